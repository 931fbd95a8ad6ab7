"""A gearbox from its duty."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from mechwright.core.inputs import Number, Power, Speed, Torque
from mechwright.core.units import FORCE, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down
from mechwright.sizing.standards.peak_factor import record_peak_factor
from mechwright.sizing.transmissions.formulas import design_power, speed_error
from mechwright.sizing.transmissions.gearbox.enclosure import Enclosure
from mechwright.sizing.transmissions.gearbox.heat import Heat, balance_heat
from mechwright.sizing.transmissions.gearbox.housing import Housing
from mechwright.sizing.transmissions.gearbox.inputs import GearboxInput
from mechwright.sizing.transmissions.gearbox.layout import output_turns
from mechwright.sizing.transmissions.gearbox.loading import bearings_hold, load_cases, shaft_holds
from mechwright.sizing.transmissions.gearbox.oil import Oil, fill, oil_grade
from mechwright.sizing.transmissions.gearbox.overhung import design_overhung_load, greatest_load, usual_overhung_load
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gearbox.rounds import loss_model, settle
from mechwright.sizing.transmissions.gearbox.shaft_rating import rate_rotor
from mechwright.sizing.transmissions.gearbox.spacing import check_spacing
from mechwright.sizing.transmissions.gearbox.spindle import Spindle
from mechwright.sizing.transmissions.gearbox.stage import Stage

SPEED_TOLERANCE = 0.02
_GEARS = tuple(
    f"{gear}.{name}" for gear in ("pinion", "wheel") for name in ("teeth", "shift", "pitting_safety", "bending_safety")
)
_STAGE_RESULTS = {
    StageType.PARALLEL: ("ratio", "centre_distance", "module", "face_width", "pitch_line_speed", *_GEARS),
    StageType.BEVEL: ("ratio", "cone_distance", "module", "face_width", "pitch_line_speed", *_GEARS),
    StageType.WORM: (
        *("ratio", "centre_distance", "module", "face_width", "starts", "teeth", "lead_angle", "worm.pitch_diameter"),
        *("sliding_speed", "efficiency", "starting_efficiency", "self_locking"),
    ),
}


@formula("Ratio", method="A stage that the gearbox does not have counts as 1", symbol="i")
def _total_ratio(u_1: Number, u_2: Number = 1.0, u_3: Number = 1.0) -> Number:
    return u_1 * u_2 * u_3


@formula("Output speed", symbol="n_2")
def _output_speed(n_1: Speed, i: Number) -> Speed:
    return n_1 / i


@formula("Output torque", symbol="T_2")
def _output_torque(eta: Number, P: Power, n_2: Speed) -> Torque:
    return eta * P / (2 * math.pi * n_2)


@dataclass(frozen=True, kw_only=True)
class Gearbox:
    duty: GearboxInput
    stages: tuple[Stage, ...]
    rotors: tuple[Spindle, ...]  # from the input
    housing: Housing
    oil: Oil
    heat: Heat
    output_torque: NewtonMillimetres
    permitted_overhung: tuple[Newtons, Newtons]  # at the input and the output


def size_gearbox(inputs: GearboxInput) -> Sizing[Gearbox]:
    working = Working()
    gears, enclosure, grade = settle(inputs)
    train, rotors, housing = enclosure.train, enclosure.rotors, enclosure.housing
    stages = train.service.stages
    _record_speeds(working, inputs, stages, rotors)
    record_peak_factor(working, inputs.peak_factor, inputs.power, inputs.input_speed)
    for index, pair in enumerate(gears):
        about = working.about(f"stage{index + 1}")
        about.include(pair.with_results(*_STAGE_RESULTS[stages[index].type]))
        check_spacing(about, rotors, stages[index], index, housing.bolting.bearing)
    for rotor, cases in zip(rotors, enclosure.cases, strict=True):
        rate_rotor(working.about(rotor.name), rotor, cases)
    enclosure.rate(working.about("housing"))
    permitted = (_permit_overhung(working, inputs, enclosure, 0), _permit_overhung(working, inputs, enclosure, -1))
    by_rule = oil_grade(working, stages, inputs.service_factor, inputs.ambient_temperature)
    reason = "that grade" if grade == by_rule else "the thicker grade that the gears were sized with"
    working.choose("Oil to fill", reason, f"ISO VG {grade}", result="oil_grade")
    oil = fill(working, stages, rotors, housing, grade)
    model = loss_model(enclosure, grade)
    heat = balance_heat(working.in_case(Case.RUNNING), model, inputs.ambient_temperature, inputs.cooling)
    torque = working.record(_output_torque(heat.efficiency, inputs.power, rotors[-1].speed), result="output_torque")
    gearbox = Gearbox(
        duty=inputs,
        stages=stages,
        rotors=rotors,
        housing=housing,
        oil=oil,
        heat=heat,
        output_torque=torque,
        permitted_overhung=permitted,
    )
    sizing = working.finish(gearbox)
    # The results of the gearbox as a whole come first.
    return replace(sizing, results=dict(sorted(sizing.results.items(), key=lambda result: "." in result[0])))


def _record_speeds(working: Working, inputs: GearboxInput, stages: Sequence[Stage], rotors: Sequence[Spindle]) -> None:
    working.result("stages", len(stages))
    ratio = working.record(_total_ratio(*(stage.ratio for stage in stages)), result="ratio")
    speed = working.record(_output_speed(inputs.input_speed, ratio), result="output_speed")
    error = speed_error(speed, inputs.input_speed / inputs.wanted_ratio)
    remedy = "Change the teeth or ratio given for a stage, leave them out for one stage, or raise stages."
    working.at_most("output_speed_error", error, SPEED_TOLERANCE, remedy=remedy)
    working.result("output_turns", output_turns(stages, rotors).value)
    losses = "less the loss of a worm before them" if StageType.WORM in inputs.types else "with no loss taken off"
    title = f"Power that the parts are rated for, {losses}"
    working.record(design_power(inputs.service_factor, inputs.power), title=title, result="design_power")


def _permit_overhung(working: Working, inputs: GearboxInput, enclosure: Enclosure, shaft: int) -> Newtons:
    """Find the overhung load that one extension permits, with the other at its own design load."""
    train, rotor = enclosure.train, enclosure.rotors[shaft]
    about = working.about(rotor.name)
    end, given = ("output", inputs.output_overhung) if shaft else ("input", inputs.input_overhung)
    design = design_overhung_load(end, given, rotor.torque)
    about.record(design, title="Overhung load that the shaft is sized for", result="overhung_load")

    def holds(load: Newtons) -> bool:
        cases = load_cases(rotor, train.service, load)
        return bearings_hold(rotor, cases) and enclosure.holds(shaft, load, cases) and shaft_holds(rotor, cases)

    greatest = greatest_load(holds, design or usual_overhung_load("input", rotor.torque))
    return about.choose(
        "Permitted overhung load, in the middle of the extension",
        "the greatest, in any direction, that passes every check of bearings, shaft and bolts",
        max(round_down(greatest, 10), min(greatest, design)),
        FORCE,
        result="permitted_overhung_load",
    )
