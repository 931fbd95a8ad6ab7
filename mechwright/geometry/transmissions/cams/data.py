"""The data on a cam's sheet."""

import math
from collections.abc import Iterator

import numpy as np

from mechwright.core.frames import Array, Axis, Point, as_point
from mechwright.geometry.core.features import (
    Angle,
    Characteristic,
    Contour,
    Control,
    Cylinder,
    Diagram,
    Distance,
    Feature,
    FlatFace,
    GeneralFinish,
    HubKeyway,
    Note,
    Pointer,
    Spin,
    Surface,
    Table,
)
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.transmissions.bores import datum_bore
from mechwright.sizing.standards.fits import standard_tolerance
from mechwright.sizing.standards.materials import Material, Treatment
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.cams.body import CamBody
from mechwright.sizing.transmissions.cams.cam import PROFILE_ZONE
from mechwright.sizing.transmissions.cams.laws import MotionLaw
from mechwright.sizing.transmissions.cams.paths import Swing
from mechwright.sizing.transmissions.cams.profile import INNER, OUTER, CamType, Profile
from mechwright.sizing.transmissions.cams.programme import Programme, Travel

_ROWS_PER_DEGREE = 4
_PRINTED_EVERY = 10  # degrees
_UNDER_THE_EDGE = 0.02  # mm: a point there lies on a flank alone
_LAWS = {
    MotionLaw.HARMONIC: Phrase("Harmonic"),
    MotionLaw.CYCLOIDAL: Phrase("Cycloidal"),
    MotionLaw.MODIFIED_SINE: Phrase("Modified sine"),
    MotionLaw.MODIFIED_TRAPEZOID: Phrase("Modified trapezoid"),
    MotionLaw.POLYNOMIAL_345: Phrase("Polynomial {}", "3-4-5"),
    MotionLaw.POLYNOMIAL_4567: Phrase("Polynomial {}", "4-5-6-7"),
}


def cam_features(body: CamBody, material: Material) -> tuple[Feature, ...]:
    return (
        *_bore(body),
        *_outside(body),
        _contour(body),
        *_zero_mark(body),
        Spin(anticlockwise=body.profile.turning > 0),
        _diagram(body.profile.programme),
        Table(Phrase("Cam data"), tuple(_data(body))),
        Table(Phrase("Motion of the follower"), tuple(_segments(body.profile))),
        *map(Note, _notes(body)),
        *map(Note, hardening(material, Phrase("the working flanks"))),
        GeneralFinish(3.2),
    )


def hardening(material: Material, where: Phrase) -> Iterator[Phrase]:
    hardness = round(material.surface_hardness or 0)
    if material.treatment is Treatment.INDUCTION_HARDENED:
        yield Phrase(
            "Induction harden {} to {}-{} HRC, at least {} deep; then finish", where, hardness, hardness + 4, 1.5
        )
    elif material.treatment is Treatment.CASE_HARDENED:
        yield Phrase(
            "Case harden {} to {}-{} HRC, at least {} deep after finishing", where, hardness, hardness + 4, 0.8
        )
    elif material.treatment is Treatment.NITRIDED:
        yield Phrase("Nitride {} when finished, to at least {} HRC and {} deep", where, hardness, 0.4)


def _degrees(angle: float) -> float:
    return round(math.degrees(angle), 3)


def _bore(body: CamBody) -> Iterator[Feature]:
    key = body.keyway
    yield from datum_bore(body.bore, *body.ends, body.chamfer)
    central = Control(Characteristic.SYMMETRY, standard_tolerance(key.width, 8), ("A",))
    yield HubKeyway.of(key, body.bore, Surface(datum="C", controls=(central,)))


def _outside(body: CamBody) -> Iterator[Feature]:
    (low, high), kind = body.ends, body.profile.type
    yield Distance(name="length", axis=Axis.Z, start=high, end=low, tolerance=Tolerance(0.0, -0.1))
    square = Surface(1.6, "B", (Control(Characteristic.RUN_OUT, 0.03, ("A",)),))
    on_face = (body.bore / 2 + body.chamfer + body.hub_diameter / 2) / 2
    yield FlatFace(name="face", axis=Axis.Z, point=(0.0, -on_face, high), surface=square)
    if body.length > body.thickness:
        yield Cylinder(name="hub", diameter=body.hub_diameter, start=low, end=-body.thickness)
        yield Distance(name="thickness", axis=Axis.Z, start=0.0, end=-body.thickness)
    if kind is not CamType.PLATE:
        yield Cylinder(name="rim", diameter=2 * body.radius, start=high - body.thickness, end=high)
    if kind is CamType.GROOVED:
        yield Distance(name="groove", axis=Axis.Z, start=0.0, end=-body.groove_depth, tolerance=Tolerance(0.3, 0.0))
    if kind is CamType.BARREL:
        half = body.profile.programme.stroke / 2 + body.profile.roller_radius
        yield Cylinder(name="floor", diameter=2 * (body.radius - body.groove_depth), start=-half, end=half)


def _contour(body: CamBody) -> Contour:
    profile = body.profile
    angles = np.arange(360 * _ROWS_PER_DEGREE) / _ROWS_PER_DEGREE
    travel = profile.programme.at(np.radians(angles))
    columns = [(Phrase("Cam angle"), angles), (Phrase("Lift"), travel.s), *_coordinates(body, travel)]
    rows = np.round(np.column_stack([values for _, values in columns]), 3) + 0.0
    return Contour(
        name="the cam's profile",
        title=Phrase("Cam profile"),
        heading=tuple(heading for heading, _ in columns),
        rows=tuple(map(tuple, rows.tolist())),
        every=_PRINTED_EVERY * _ROWS_PER_DEGREE,
        points=tuple(_points_on_flanks(body)),
        tolerance=PROFILE_ZONE,
        surface=Surface(0.8 if profile.roller_radius else 0.4),
    )


def _coordinates(body: CamBody, travel: Travel) -> Iterator[tuple[Phrase, Array]]:
    profile = body.profile
    if profile.type is CamType.BARREL:
        centre = profile.path.place(travel.s)[0]
        yield Phrase("Roller {}", "C"), np.degrees(profile.turning * (profile.keyway_angle - travel.angle)) % 360
        if isinstance(profile.path, Swing):
            yield Phrase("Roller {}", "E"), centre.real
        yield Phrase("Roller {}", "Z"), body.ends[1] - centre.imag
        return
    if profile.roller_radius:
        centres = profile.centres(travel)
        yield from ((Phrase("Roller {}", "X"), centres.real), (Phrase("Roller {}", "Y"), centres.imag))
    inner = profile.disc_flank(travel, INNER)
    if profile.type is CamType.PLATE:
        yield from ((Phrase("Cam {}", "X"), inner.real), (Phrase("Cam {}", "Y"), inner.imag))
        return
    outer = profile.disc_flank(travel, OUTER)
    yield from ((Phrase("Inner {}", "X"), inner.real), (Phrase("Inner {}", "Y"), inner.imag))
    yield from ((Phrase("Outer {}", "X"), outer.real), (Phrase("Outer {}", "Y"), outer.imag))


def _points_on_flanks(body: CamBody) -> Iterator[Point]:
    profile, programme = body.profile, body.profile.programme
    count = max(2, 48 // len(programme.segments) // len(profile.flanks))
    for flank in profile.flanks:
        for index in range(len(programme.segments)):
            travel = programme.within(index, (np.arange(count) + 0.5) / count)
            if profile.type is CamType.BARREL:
                yield from map(as_point, profile.barrel_flank(travel, flank, body.radius - _UNDER_THE_EDGE))
            else:
                yield from (as_point((p.real, p.imag, -_UNDER_THE_EDGE)) for p in profile.disc_flank(travel, flank))


def _zero_mark(body: CamBody) -> Iterator[Feature]:
    profile, top, radius = body.profile, body.ends[1], body.radius
    if profile.type is CamType.PLATE:
        edge = profile.disc_flank(profile.programme.at(np.linspace(0, math.tau, 7200, endpoint=False)), INNER)
        radius = float(np.interp(profile.zero_mark, np.angle(edge), np.abs(edge), period=math.tau))
    mark = (radius * math.cos(profile.zero_mark), radius * math.sin(profile.zero_mark), top)
    yield Pointer(text=Phrase("Zero mark: scribe a line and 0 on face B"), points=(mark,))
    if abs(math.sin(profile.keyway_angle)) > math.sin(math.radians(5)):
        keyway = (0.0, body.bore / 2 + body.keyway.hub_depth, top)
        yield Angle(name="keyway angle", axis=Axis.Z, vertex=(0.0, 0.0, top), first=keyway, second=mark)


def _diagram(programme: Programme) -> Diagram:
    samples = programme.samples
    points = np.round(np.column_stack([np.degrees(samples.angle), samples.s]), 3)
    return Diagram(
        title=Phrase("Displacement of the follower"),
        x_title=Phrase("Cam angle"),
        y_title=Phrase("Lift"),
        points=tuple((angle, lift) for angle, lift in points.tolist()),
        x_marks=tuple(round(math.degrees(joint), 2) for joint in programme.joints),
        y_marks=tuple(sorted({round(level, 2) for level in programme.levels})),
    )


def _data(body: CamBody) -> Iterator[tuple[Text, Text]]:
    profile, path = body.profile, body.profile.path
    if profile.roller_radius:
        yield Phrase("Roller diameter"), 2 * profile.roller_radius
    else:
        yield Phrase("Follower"), Phrase("Flat face")
    yield Phrase("Prime radius"), round(profile.prime_radius, 3)
    if isinstance(path, Swing):
        yield Phrase("Lever, from pivot to roller"), round(path.arm, 3)
        yield Phrase("From the axis to the pivot"), round(abs(path.pivot), 3)
        yield Phrase("The lever is"), Phrase("Trailing") if path.side == profile.upstream else Phrase("Leading")
    elif path.start.real:
        yield Phrase("Offset to the right, seen onto face B"), round(path.start.real, 3)
    sense = Phrase("Anticlockwise") if profile.turning > 0 else Phrase("Clockwise")
    yield Phrase("Rotation, seen onto face B"), sense
    yield Phrase("Keyway behind the zero mark by"), Phrase("{}°", _degrees(profile.keyway_angle))
    if profile.type is not CamType.PLATE:
        yield Phrase("Groove width"), round(2 * profile.roller_radius + profile.play, 3)
    elif hollow := profile.tightest_hollow:
        yield Phrase("Least concave radius"), math.floor(10 * hollow) / 10


def _segments(profile: Profile) -> Iterator[tuple[Text, ...]]:
    programme = profile.programme
    yield Phrase("Cam angle"), Phrase("Motion"), Phrase("Law or size")
    for index, segment in enumerate(programme.segments):
        span = Phrase("{}° to {}°", *map(_degrees, programme.joints[index : index + 2]))
        if segment.lift:
            lift = round(abs(segment.lift), 3)
            yield span, Phrase("Rise {}", lift) if segment.lift > 0 else Phrase("Fall {}", lift), _LAWS[segment.law]
        else:
            yield span, Phrase("Dwell"), _dwell_size(profile, programme.within(index, np.zeros(1)))


def _dwell_size(profile: Profile, travel: Travel) -> Text:
    if profile.type is CamType.BARREL:
        return Phrase("Flat")
    sizes = [round(2 * float(abs(profile.disc_flank(travel, flank)[0])), 3) for flank in profile.flanks]
    return Phrase("Ø{}", *sizes) if len(sizes) == 1 else Phrase("Ø{} and Ø{}", *sizes)


def _notes(body: CamBody) -> Iterator[Phrase]:
    profile = body.profile
    if profile.type is not CamType.BARREL:
        yield Phrase("Coordinates are from the axis, seen onto face B, with Y through the keyway and X to its right")
    else:
        yield Phrase("The table places the roller's axis: C from the keyway, anticlockwise seen onto face B; Z from B")
        if isinstance(profile.path, Swing):
            yield Phrase("E shifts that axis sideways, parallel to itself, towards greater C")
        yield Phrase("Cut the groove with a cutter of the roller's diameter, since a smaller one gives another shape")
        near = Phrase("nearer to") if profile.working_flank == INNER else Phrase("further from")
        yield Phrase("Then take {} more off the flank that is {} face B", profile.play, near)
    if profile.type is CamType.PLATE and body.length == body.thickness:
        yield Phrase("The cut file is at finished size, for wire erosion or milling. Add {} for flame or laser", 2)
