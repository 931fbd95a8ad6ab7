"""The chain and teeth of a drive: chosen where the design leaves them out, and verified."""

import math
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.units import LENGTH, SPEED, Millimetres, NewtonMillimetres, Rpm, torque_from
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.materials import SURFACE_HARDENED, Family
from mechwright.sizing.transmissions.belts.hubs import least_bore, takes_bore
from mechwright.sizing.transmissions.belts.loop import Loop, loop_of_length, record_centres
from mechwright.sizing.transmissions.chains.catalogue import Chain
from mechwright.sizing.transmissions.chains.inputs import MOST_TEETH, ChainDriveInput
from mechwright.sizing.transmissions.chains.rating import (
    Lubrication,
    chain_speed,
    chordal_ripple,
    lubrication,
    rate,
    record_pulls,
)
from mechwright.sizing.transmissions.chains.teeth import SprocketTeeth
from mechwright.sizing.transmissions.checks import check_ratio

_DRIVE_TEETH = (19, 21, 23, 25, 17, 20, 22, 24, 18, 15, 16)  # by preference: odd counts wear evenly
_CONVEYOR_TEETH = (12, 10, 14, 16, 8)
_USUAL_CENTRES = 40  # pitches
_TIP_GAP: Millimetres = 2.0
_LARGEST_SPROCKET: Millimetres = 3000.0
_FASTEST_DRIVE, _FASTEST_CONVEYOR = 15.0, 1.0  # m/s


@dataclass(frozen=True, kw_only=True)
class ChainRun:
    teeth: tuple[SprocketTeeth, SprocketTeeth]  # the small sprocket's first
    links: int
    centre_distance: Millimetres  # with the chain taut
    lubrication: Lubrication | None  # None if the speed is not known

    @property
    def chain(self) -> Chain:
        return self.teeth[0].chain

    @property
    def designation(self) -> str:
        return self.chain.designation(self.teeth[0].strands)

    @property
    def loop(self) -> Loop:
        """Round the pitch circles."""
        return Loop(self.teeth[0].pitch_diameter, self.teeth[1].pitch_diameter, self.centre_distance)

    @property
    def take_up(self) -> Millimetres:
        """Return a travel that is enough to take two worn links out."""
        return round_up(1.5 * self.chain.pitch)


def size_chain(inputs: ChainDriveInput) -> Sizing[ChainRun]:
    """Size the smallest chain that holds, with no bores or hubs. One strand may be two sizes larger than several."""
    pairs = [
        (SprocketTeeth(chain, small, strands), SprocketTeeth(chain, large, strands))
        for chain in inputs.candidates
        for strands in ([inputs.strands] if inputs.strands else range(1, len(chain.breaking_loads) + 1))
        for small, large in _counts(inputs, chain)
    ]
    pairs = [pair for pair in pairs if pair[1].pitch_diameter <= _LARGEST_SPROCKET]
    if not pairs:
        cause = f"the large sprocket would be over {_LARGEST_SPROCKET:g} mm"
        raise InputError(cause, key="teeth", remedy="Give fewer, or a smaller chain.")
    trials = [(pair, links) for pair in pairs if (links := _links(inputs, pair))]
    if not trials:
        key = "links" if inputs.links else "centre_distance"
        raise InputError("the sprockets would touch", key=key, remedy="Raise it, or give fewer teeth.")
    trials.sort(key=lambda trial: _preference(inputs, trial[0]))
    return first_that_holds(_verify(inputs, *trial) for trial in trials)


def design_torques(
    inputs: ChainDriveInput, teeth: tuple[SprocketTeeth, SprocketTeeth]
) -> tuple[NewtonMillimetres, NewtonMillimetres]:
    torque = inputs.service_factor * torque_from(inputs.power, inputs.speed) if inputs.power and inputs.speed else 0.0
    return torque, torque * teeth[1].count / teeth[0].count


def _preference(inputs: ChainDriveInput, teeth: tuple[SprocketTeeth, SprocketTeeth]) -> tuple[float, ...]:
    small = teeth[0]
    bore = least_bore(inputs.small, design_torques(inputs, teeth)[0])
    size = small.chain.pitch * (1 + 0.6 * (small.strands - 1))
    return not takes_bore(small.rim, bore, inputs.materials[0]), size


def _counts(inputs: ChainDriveInput, chain: Chain) -> list[tuple[int, int]]:
    if inputs.teeth or not (ratio := inputs.ratio):
        return [inputs.teeth] if inputs.teeth else []
    pairs = [(small, round(small * ratio)) for small in (_CONVEYOR_TEETH if chain.conveyor else _DRIVE_TEETH)]
    pairs = [pair for pair in pairs if pair[1] <= MOST_TEETH]
    close = [pair for pair in pairs if abs(pair[1] / pair[0] / ratio - 1) <= inputs.ratio_tolerance + 1e-9]
    # A worn chain climbs out of a sprocket of over 120 teeth.
    return [pair for pair in close if pair[1] <= 120] or close or pairs


def _rolled(teeth: tuple[SprocketTeeth, SprocketTeeth]) -> tuple[Millimetres, Millimetres]:
    """Return the diameters of circles as long as the polygons that the chain lies on."""
    return teeth[0].count * teeth[0].chain.pitch / math.pi, teeth[1].count * teeth[1].chain.pitch / math.pi


def _links(inputs: ChainDriveInput, teeth: tuple[SprocketTeeth, SprocketTeeth]) -> int | None:
    pitch, closest = teeth[0].chain.pitch, (teeth[0].tip_diameter + teeth[1].tip_diameter) / 2 + _TIP_GAP
    if inputs.links:
        return inputs.links if inputs.links * pitch >= Loop(*_rolled(teeth), closest).length else None
    usual = max(_USUAL_CENTRES * pitch, 1.05 * (teeth[1].pitch_diameter - teeth[0].pitch_diameter), closest + pitch)
    centres = inputs.centre_distance or usual
    return int(round_up(Loop(*_rolled(teeth), centres).length / pitch - 1e-4, 2)) if centres >= closest else None


def _verify(inputs: ChainDriveInput, teeth: tuple[SprocketTeeth, SprocketTeeth], links: int) -> Sizing[ChainRun]:
    working, small = Working(), teeth[0]
    small.chain.report_to(working)
    centres = loop_of_length(*_rolled(teeth), links * small.chain.pitch).centre_distance
    oil = lubrication(small.chain, chain_speed(small, inputs.speed)) if inputs.speed else None
    run = ChainRun(teeth=teeth, links=links, centre_distance=centres, lubrication=oil)
    _record_teeth(working, inputs, run)
    _record_layout(working, inputs, run)
    running = working.in_case(Case.RUNNING)
    if inputs.speed:
        _record_speeds(running, inputs, run, inputs.speed)
    if inputs.power and inputs.speed:
        rate(running, inputs, small, links, inputs.power, inputs.speed)
        record_pulls(running, inputs, small, run.loop, inputs.power, chain_speed(small, inputs.speed))
    return working.finish(run)


def _record_teeth(working: Working, inputs: ChainDriveInput, run: ChainRun) -> None:
    small, large = run.teeth
    working.result("chain", run.designation)
    working.result("pitch", run.chain.pitch, LENGTH)
    working.result("strands", small.strands)
    for name, teeth in (("small", small), ("large", large)):
        own = working.about(name)
        own.result("teeth", teeth.count)
        own.record(teeth.pitch_diameter, result="pitch_diameter")
        own.result("tip_diameter", teeth.tip_diameter, LENGTH)
        own.result("root_diameter", teeth.root_diameter, LENGTH)
    working.unverified("sprockets: the coefficients and tolerances of the ISO 606 tooth form")
    ratio = working.result("ratio", large.count / small.count)
    check_ratio(working, ratio, inputs.ratio, inputs.ratio_tolerance, "Change teeth, or raise ratio_tolerance.")
    ripple = working.record(chordal_ripple(small.count), result="speed_ripple")
    if ripple > 0.03:
        working.warn(f"with {small.count} teeth the chain's speed swings by {100 * ripple:.0f} % at every link")
    if large.count > 120:
        working.warn("a worn chain soon climbs out of a sprocket of over 120 teeth: two stages are better")


def _record_layout(working: Working, inputs: ChainDriveInput, run: ChainRun) -> None:
    pitch = run.chain.pitch
    working.result("links", run.links)
    working.result("length", run.links * pitch, LENGTH)
    taut = Loop(*_rolled(run.teeth), run.centre_distance)
    centres = record_centres(working, "Centre distance, with the chain taut on circles as long as its polygons", taut)
    if inputs.centre_distance and abs(centres - inputs.centre_distance) > 0.05:
        working.warn(f"{run.links} links need centres of {centres:.1f} mm, not {inputs.centre_distance:g} mm")
    if not run.chain.conveyor and centres > 80 * pitch:
        working.warn("the centres are over 80 pitches: carry the runs on guides")
    working.result("take_up", run.take_up, LENGTH)
    wrap = working.record(run.loop.wrap, result="wrap_angle")
    working.at_least("wrap", wrap, math.radians(120), remedy="Raise centre_distance or links.")


def _record_speeds(working: Working, inputs: ChainDriveInput, run: ChainRun, speed: Rpm) -> None:
    small, large = run.teeth
    working.result("large.speed", speed * small.count / large.count, SPEED)
    mean = working.record(chain_speed(small, speed), result="chain_speed")
    fastest = _FASTEST_CONVEYOR if run.chain.conveyor else _FASTEST_DRIVE
    working.at_most("chain_speed", mean, fastest, remedy="Lower speed or teeth, or choose a smaller chain.")
    working.result("lubrication", str(run.lubrication))
    if mean > 3 and small.count < 25 and inputs.materials[0].treatment not in SURFACE_HARDENED:
        working.warn('at this speed the small sprocket needs hard teeth: try small.material = "C45 induction-hardened"')
    if inputs.power and any(material.family is not Family.STEEL for material in inputs.materials):
        working.warn("the rating supposes steel sprockets: the strength and wear of other teeth are not checked")
