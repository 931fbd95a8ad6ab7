"""The contents of a gearbox's assembly sheet: how to mount it, how to set it, and how to run it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from mechwright.assemblies.mechanisms.worm_pair import mesh_notes
from mechwright.core.frames import Axis
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Cutaway, Distance, Feature, Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.transmissions.gearbox.bevel_stage import BevelStage
from mechwright.sizing.transmissions.gearbox.blocks import Span
from mechwright.sizing.transmissions.gearbox.bolts import tightening_torque
from mechwright.sizing.transmissions.gearbox.bores import outwards
from mechwright.sizing.transmissions.gearbox.gearbox import Gearbox
from mechwright.sizing.transmissions.gearbox.heat import FAN_AIR_SPEED, OIL_LIMIT, Cooling
from mechwright.sizing.transmissions.gearbox.layout import OutputTurns, output_turns
from mechwright.sizing.transmissions.gearbox.oil import FASTEST_DIP
from mechwright.sizing.transmissions.gearbox.quill import Quill
from mechwright.sizing.transmissions.gearbox.rotor import Rotor
from mechwright.sizing.transmissions.gearbox.spindle import Spindle
from mechwright.sizing.transmissions.gearbox.worm_stage import WormStage

_TURNS = {
    OutputTurns.WITH: Phrase("Runs either way. The output turns with the input"),
    OutputTurns.AGAINST: Phrase("Runs either way. The output turns against the input"),
    OutputTurns.CLOCKWISE: Phrase("Runs either way. Each seen from its own end, input and output turn the same way"),
    OutputTurns.ANTICLOCKWISE: Phrase(
        "Runs either way. Each seen from its own end, input and output turn opposite ways"
    ),
}
_MOUNTED_LEVEL = Phrase("Mount level, feet down. Fill through the breather's hole until oil shows at the level plug")


def sheet_features(
    gearbox: Gearbox, *, duty: Table | None = None, filling: Sequence[Phrase] = (_MOUNTED_LEVEL,), anchors: bool = True
) -> tuple[Feature, ...]:
    """List the dimensions, tables and notes of the sheet.

    A machine that mounts the gearbox another way gives its own `duty` and `filling`. Without `anchors`, the machine's
    sheets state the holes for its foot, their bolts and their torque.
    """
    box = gearbox.housing
    return (
        Cutaway(Axis.Z, box.shaft_height),
        *[Cutaway(Axis.Y, box.cross_y(cross)) for cross in box.crossings if not cross.split],
        *(each for each in _mounting(gearbox) if anchors or not _starts_at_an_anchor(each)),
        duty or _duty(gearbox, anchors),
        _fits(gearbox),
        *(Note(text) for text in _notes(gearbox, filling, anchors)),
    )


def _figure(value: float, digits: int = 3) -> float:
    return float(f"{value:.{digits}g}")


def _extension(rotor: Spindle) -> tuple[Axis, Span]:
    """Return the axis that a shaft lies along, and the places of its shoulder and its end on that axis."""
    start, end = rotor.shape.span("extension")
    if cross := rotor.crossing:
        beyond_wall = (z - rotor.rear_face + rotor.bar_width for z in (start, end))
        shoulder, tip = (cross.wall + outwards(cross.end) * distance for distance in beyond_wall)
        return Axis.X, (shoulder, tip)
    # Its own Z starts at the inside of the front wall.
    shoulder, tip = sorted((rotor.bar_width + start, rotor.bar_width + end), reverse=start < 0)
    return Axis.Y, (shoulder, tip)


def _mounting(gearbox: Gearbox) -> Iterator[Distance]:
    box = gearbox.housing
    anchors = {Axis.X: box.end_rows, Axis.Y: box.rows}
    (input_axis, input_span), (output_axis, output_span) = (_extension(gearbox.rotors[i]) for i in (0, -1))
    stages = enumerate(pairwise(gearbox.rotors), 1)
    lengths: list[tuple[str, Axis, Millimetres, Millimetres]] = [
        ("length", Axis.X, *box.ends),
        ("anchors along", Axis.X, *box.end_rows),
        ("anchors to input", Axis.X, box.end_rows[0], box.bores[0].x),
        *((f"stage {n}", Axis.X, a.x, b.x) for n, (a, b) in stages if a.x != b.x),
        ("input shoulder", input_axis, anchors[input_axis][0 if input_axis is Axis.X else 1], input_span[0])
        if box.crossings
        else ("over the shafts", Axis.Y, output_span[1], input_span[1]),
        ("anchors across", Axis.Y, *box.rows),
        ("output shoulder", output_axis, anchors[output_axis][1 if output_axis is Axis.X else 0], output_span[0]),
        ("output extension", output_axis, *output_span),
        ("input extension", input_axis, *input_span),
        ("shaft height", Axis.Z, 0.0, box.shaft_height),
        *((f"{cross.end} height", Axis.Z, 0.0, box.shaft_height + cross.z) for cross in box.crossings if cross.z),
        *((f"{cross.end} axis", Axis.Y, box.rows[0], box.cross_y(cross)) for cross in box.crossings),
        ("height", Axis.Z, 0.0, box.shaft_height + box.overall_top),
    ]
    return (Distance(name=name, axis=axis, start=start, end=end) for name, axis, start, end in lengths)


def _starts_at_an_anchor(distance: Distance) -> bool:
    return distance.name.startswith("anchors") or distance.name.endswith((" shoulder", " axis"))


def _duty(gearbox: Gearbox, anchors: bool) -> Table:
    duty, box, first, last = gearbox.duty, gearbox.housing, gearbox.rotors[0], gearbox.rotors[-1]
    rows: list[tuple[Text, Text]] = [
        (Phrase("Input"), Phrase("{} kW at {} rpm", _figure(duty.power / 1000), _figure(first.speed, 4))),
        (Phrase("Output"), Phrase("{} N m at {} rpm", _figure(gearbox.output_torque / 1000), _figure(last.speed, 4))),
        (Phrase("Ratio"), _figure(first.speed / last.speed, 4)),
        (Phrase("Service factor; life"), Phrase("{}; {} h", duty.service_factor, _figure(duty.life))),
        (
            Phrase("Overhung load, input; output"),
            Phrase("{} N; {} N at most", *(float(int(load)) for load in gearbox.permitted_overhung)),
        ),
        (
            Phrase("Limit by heat alone"),
            Phrase(
                "{} kW in air at {} °C", _figure(gearbox.heat.thermal_rating / 1000), round(duty.ambient_temperature)
            ),
        ),
        (Phrase("Oil"), Phrase("{}, about {} l", gearbox.oil.name, gearbox.oil.quantity)),
        (Phrase("Oil level above the feet"), Phrase("{} mm", box.shaft_height + box.oil_level)),
    ]
    if anchors:
        anchor = box.bolting.anchor
        rows.append((Phrase("Anchor bolts"), Phrase("4 x {} 8.8, holes Ø{}", anchor.name, anchor.hole_coarse)))
    return Table(Phrase("Duty and oil"), tuple(rows))


def end_play(rotor: Spindle) -> tuple[Millimetres, Millimetres]:
    """Return the limits of the cold end play. The shaft may run 15 K warmer than the housing, and a worm 30 K."""
    between = rotor.lanes.inner_width if isinstance(rotor, Rotor) else rotor.shape.step("body").length
    growth = round(12e-6 * (30 if rotor.mounts[-1].is_worm else 15) * between, 2)
    least, band = (0.02, 0.05) if rotor.bearing.needs_pair else (0.15, 0.15)
    return round(least + growth, 2), round(least + growth + band, 2)


def _fits(gearbox: Gearbox) -> Table:
    rows: list[tuple[Text, ...]] = [
        (Phrase("Shaft"), Phrase("Bearings"), Phrase("Seats"), Phrase("Gear bores"), Phrase("End play"), Phrase("End"))
    ]
    layshafts = (Phrase("Layshaft {}", number) for number in range(1, len(gearbox.stages)))
    for name, rotor in zip((Phrase("Input"), *layshafts, Phrase("Output")), gearbox.rotors, strict=True):
        bores = dict.fromkeys(_seat(rotor, mount.name, "H7/") for mount in rotor.mounts if mount.hub)
        rows.append(
            (
                name,
                rotor.bearing.designation,
                f"{_seat(rotor, 'front_journal')}, Ø{rotor.bearing.outside_diameter:g} H7",
                ", ".join(bores) or "-",
                Phrase("{} to {}", *end_play(rotor)),
                _seat(rotor, "extension") if rotor.extension else "-",
            )
        )
    return Table(Phrase("Fits and settings"), tuple(rows))


def _seat(rotor: Spindle, name: str, hole: str = "") -> str:
    step = rotor.shape.step(name)
    assert step.tolerance
    return f"Ø{step.diameter:g} {hole}{step.tolerance.name}"


def _notes(gearbox: Gearbox, filling: Sequence[Phrase], anchors: bool) -> Iterator[Phrase]:
    box, heat = gearbox.housing, gearbox.heat
    if heat.cooling is Cooling.FAN:
        yield Phrase("FORCED COOLING: RUN ONLY WITH A FAN THAT BLOWS {} m/s OVER THE WHOLE HOUSING", FAN_AIR_SPEED)
    if heat.cooler_duty:
        yield Phrase(
            "FORCED COOLING: RUN ONLY WITH A PUMP AND AN OIL COOLER FOR {} kW AT {} °C, FROM DRAIN TO FILLER",
            heat.cooler_duty / 1000,
            OIL_LIMIT,
        )
    if any(stage.pitch_speed > FASTEST_DIP for stage in gearbox.stages):
        yield Phrase("The pitch speed is above {} m/s: pump a jet of oil into the first mesh", FASTEST_DIP)
    yield from _settings(gearbox)
    yield Phrase("Pass each seal over its shaft end on a sleeve, with its lip greased and towards the oil")
    yield Phrase("Seal the split face and the shims with liquid sealant; use no gasket. Lock all screws with compound")
    threads = {box.bolting.bearing, box.bolting.flange, *(r.flange.thread for r in gearbox.rotors)}
    if anchors:
        threads.add(box.bolting.anchor)
    torques = (
        f"{t.name}: {_figure(tightening_torque(t) / 1000, 2):.0f}" for t in sorted(threads, key=lambda t: t.diameter)
    )
    yield Phrase("Tightening torques in N m: {}", "; ".join(torques))
    yield from filling
    yield _TURNS[output_turns(gearbox.stages, gearbox.rotors)]


def _settings(gearbox: Gearbox) -> Iterator[Phrase]:
    if not gearbox.housing.crossings:
        yield Phrase("Set each shaft's end play cold, with the shims. Share them so that each pair of gears is in line")
        return
    yield Phrase("Set each shaft's end play cold, with the shims under its covers")
    if any(isinstance(rotor, Quill) for rotor in gearbox.rotors):
        yield Phrase("Face the hub of an overhung gear, or shim behind its retaining ring, so that it has no end play")
    for number, (stage, shafts) in enumerate(zip(gearbox.stages, pairwise(gearbox.rotors), strict=True), 1):
        if isinstance(stage, BevelStage):
            gears = shafts[0].mounts[-1], shafts[1].mounts[0]
            yield Phrase(
                "Stage {}: shim the cartridge, and move shims between the other shaft's covers, until the backs of "
                "pinion and wheel are {} and {} from the apex, within {}. Check the tooth contact with marking blue",
                number,
                *(round(gear.to_apex + gear.length / 2, 2) for gear in gears),
                stage.pair.mounting_tolerance.upper,
            )
        elif isinstance(stage, WormStage):
            yield from (note.text for note in mesh_notes(stage.pair))
