"""The dimensions and tolerances on a shaft's sheet."""

from collections.abc import Iterator

from mechwright.core.frames import Axis
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import (
    Chamfer,
    Characteristic,
    Control,
    Cylinder,
    Distance,
    Feature,
    Fillet,
    FlatFace,
    GeneralFinish,
    Keyway,
    Note,
    RingGroove,
    Surface,
)
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.fits import standard_tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.seals import TRACK_ROUGHNESS
from mechwright.sizing.supports.shafts.shape import Role, ShaftShape, ShaftStep

# Ra in micrometres, and the ISO 286 grade whose width is the run-out permitted.
_WORKING_SURFACES = {Role.JOURNAL: (0.8, 5), Role.HUB_SEAT: (1.6, 6), Role.SEAL_LAND: (TRACK_ROUGHNESS, 7)}
# The diameter of the end that each serves up to, and its pilot and countersink.
_CENTRE_HOLES = ((10, 1.0, 2.12), (16, 1.6, 3.35), (25, 2.0, 4.25), (40, 2.5, 5.3), (63, 3.15, 6.7), (100, 4.0, 8.5))
_LARGEST_CENTRE_HOLE = (6.3, 13.2)
_RING_PLAY = Tolerance(0.1, 0.0)  # plus only, so that the ring always enters its groove


def shaft_features(shape: ShaftShape) -> tuple[Feature, ...]:
    """List all the features of a shaft but its teeth, which have their own."""
    return (
        *_diameters(shape),
        *_lengths(shape),
        *_corners(shape),
        *_abutments(shape),
        *(feature for step in shape.steps for feature in _cuts(shape, step)),
        *_notes(shape),
        GeneralFinish(3.2),
    )


def _datums(shape: ShaftShape) -> dict[str, str]:
    """Return the datum letters of the outermost journals."""
    journals = [step.name for step in shape.steps if step.role is Role.JOURNAL]
    return dict(zip(dict.fromkeys(journals[:1] + journals[-1:]), "AB", strict=False))


def axis_datums(shape: ShaftShape) -> tuple[str, ...]:
    """Return the datums by which a geometric tolerance names the axis of rotation. A shaft with no journal has none."""
    return ("-".join(letters.values()),) if (letters := _datums(shape)) else ()


def _to_axis(kind: Characteristic, size: Millimetres, grade: int, shape: ShaftShape) -> tuple[Control, ...]:
    return (Control(kind, standard_tolerance(size, grade), axis),) if (axis := axis_datums(shape)) else ()


def _diameters(shape: ShaftShape) -> Iterator[Cylinder]:
    datums = _datums(shape)
    for step in shape.steps:
        if step.role is Role.TEETH:
            continue
        surface = Surface()
        if step.role in _WORKING_SURFACES:
            roughness, grade = _WORKING_SURFACES[step.role]
            own_datum = list(datums) == [step.name]
            run_out = () if own_datum else _to_axis(Characteristic.RUN_OUT, step.diameter, grade, shape)
            surface = Surface(roughness, datums.get(step.name, ""), run_out)
        start, end = shape.span(step.name)
        yield Cylinder(
            name=step.name, diameter=step.diameter, start=start, end=end, tolerance=step.tolerance, surface=surface
        )
    if shape.bore:
        yield Cylinder(name="bore", diameter=shape.bore, start=shape.start, end=shape.end, inner=True)


def _lengths(shape: ShaftShape) -> Iterator[Distance]:
    """Yield the lengths. Each side of the largest step is turned in one setting, so it is measured from its own end.

    The shoulders of the two journals set the bearings' spacing, so the second is measured from the first.
    What lies between them is measured from the nearer, so that gears line up; and a pinion's width is given whole.
    """
    yield Distance(name="length", axis=Axis.Z, start=shape.start, end=shape.end)
    crest = shape.span(max(shape.steps, key=lambda step: step.diameter).name)[0]
    abutments = [shoulder.at for shoulder in shape.shoulders if shoulder.small.role is Role.JOURNAL]
    for shoulder in shape.shoulders:
        start, tolerance = shape.start if shoulder.at <= crest else shape.end, None
        if len(abutments) > 1 and shoulder.at == abutments[-1]:
            start, tolerance = abutments[0], Tolerance.plus_minus(0.1 if shoulder.at - abutments[0] <= 400 else 0.2)
        elif shoulder.large.role is Role.TEETH and not shoulder.rising:
            start = shape.span(shoulder.large.name)[0]
        elif len(abutments) > 1 and abutments[0] < shoulder.at < abutments[-1]:
            start = min(abutments[0], abutments[-1], key=lambda at: abs(at - shoulder.at))
        name = f"{shoulder.small.name} to {shoulder.large.name}"
        yield Distance(name=name, axis=Axis.Z, start=start, end=shoulder.at, tolerance=tolerance)


def _corners(shape: ShaftShape) -> Iterator[Chamfer | Fillet]:
    ends = ((shape.steps[0], shape.start), (shape.steps[-1], shape.end))
    for size, (step, at) in zip(shape.end_chamfers, ends, strict=True):
        if size:
            yield Chamfer(size=size, diameter=step.diameter, at=at)
    for shoulder in shape.shoulders:
        if shoulder.fillet:
            yield Fillet(radius=shoulder.fillet, diameter=shoulder.small.diameter, at=shoulder.at)
        if shoulder.chamfer:
            yield Chamfer(size=shoulder.chamfer, diameter=shoulder.large.diameter, at=shoulder.at)


def _abutments(shape: ShaftShape) -> Iterator[FlatFace]:
    for shoulder in shape.shoulders:
        if shoulder.small.role is Role.JOURNAL:
            radius = (shoulder.small.diameter / 2 + shoulder.fillet + shoulder.large.core / 2 - shoulder.chamfer) / 2
            yield FlatFace(
                name=f"{shoulder.small.name} against {shoulder.large.name}",
                axis=Axis.Z,
                point=(0.0, radius, shoulder.at),
                surface=Surface(1.6, controls=_to_axis(Characteristic.RUN_OUT, shoulder.small.diameter, 6, shape)),
            )


def _cuts(shape: ShaftShape, step: ShaftStep) -> Iterator[Feature]:
    """Yield the keyways and grooves, each measured from the shoulder that its part rests on."""
    start, end = shape.span(step.name)
    left, right = _faces_beside(shape, start, end)
    rests_right = any(shoulder.at == right and shoulder.rising for shoulder in shape.shoulders)
    for keyseat in step.keyseats:
        yield Keyway(
            name=f"{step.name} keyway",
            start=start + keyseat.offset,
            length=keyseat.length,
            origin=right if rests_right else left,
            width=keyseat.width,
            depth=keyseat.depth,
            seat_diameter=step.diameter,
            width_tolerance=keyseat.width_tolerance,
            depth_tolerance=keyseat.depth_tolerance,
            surface=Surface(controls=_to_axis(Characteristic.SYMMETRY, keyseat.width, 9, shape)),
        )
    for groove in step.grooves:
        yield RingGroove(
            name=f"{step.name} groove",
            start=start + groove.offset,
            width=groove.width,
            diameter=groove.diameter,
            seat_diameter=step.diameter,
            width_tolerance=groove.width_tolerance,
            diameter_tolerance=groove.diameter_tolerance,
        )
        yield Distance(
            name=f"{step.name} ring",
            axis=Axis.Z,
            start=left if groove.holds_left else right,
            end=start + groove.loaded_flank,
            tolerance=_RING_PLAY,
        )


def _faces_beside(shape: ShaftShape, start: Millimetres, end: Millimetres) -> tuple[Millimetres, Millimetres]:
    faces = [shape.boundaries[0], *(shoulder.at for shoulder in shape.shoulders), shape.end]
    return max(at for at in faces if at <= start), min(at for at in faces if at >= end)


def _notes(shape: ShaftShape) -> Iterator[Note]:
    for step in shape.steps:
        start, end = shape.span(step.name)
        left, right = _faces_beside(shape, start, end)
        if step.tolerance and (left, right) != (start, end):
            # No shoulder shows where this tolerance stops.
            size = f"Ø{step.diameter:g} {step.tolerance.name}".rstrip()
            limits = round(start - shape.start, 3), round(end - shape.start, 3)
            yield Note(Phrase("{} applies from {} to {} from the left end", size, *limits))
    # The fatigue rating relies on these corners not being sharp.
    if any(step.grooves for step in shape.steps):
        yield Note(Phrase("Corner radius in grooves: a tenth of the ring's thickness"))
    if any(step.keyseats for step in shape.steps):
        yield Note(Phrase("Corner radius in keyways to DIN 6885"))
    if any(step.role is Role.SEAL_LAND for step in shape.steps):
        yield Note(Phrase("Plunge grind the seal lands, leaving no lead"))
    end_face = min(shape.steps[0].diameter, shape.steps[-1].diameter)
    if not shape.bore and end_face >= 6:
        pilot, countersink = next((hole[1:] for hole in _CENTRE_HOLES if end_face <= hole[0]), _LARGEST_CENTRE_HOLE)
        yield Note(Phrase("Centre holes ISO 6411-A {}/{} may remain in both ends", pilot, countersink))
    yield Note(Phrase("Deburr all edges"))
