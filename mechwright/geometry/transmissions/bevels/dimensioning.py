"""The dimensions on a bevel gear's sheet. Lengths run from the face that takes the thrust."""

import math
from collections.abc import Iterator

from mechwright.core.frames import Axis, Point
from mechwright.geometry.core.features import (
    Angle,
    Chamfer,
    Characteristic,
    Control,
    Cylinder,
    Distance,
    Feature,
    Fillet,
    FlatFace,
    GeneralFinish,
    HubKeyway,
    Note,
    Surface,
    Table,
    Teeth,
)
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.transmissions.bores import datum_bore
from mechwright.geometry.transmissions.gears.data import heat_treatment
from mechwright.sizing.standards.fits import standard_tolerance, tolerance
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.bevels.body import BevelBody, Shank
from mechwright.sizing.transmissions.bevels.geometry import mounting_tolerance
from mechwright.sizing.transmissions.bevels.teeth import BevelTeeth, Rim, System
from mechwright.sizing.transmissions.gears.accuracy import flank_roughness, run_out_tolerance, span_tolerance
from mechwright.sizing.transmissions.gears.teeth import GearTeeth

_FACE_TOLERANCE, _BACK_TOLERANCE = math.radians(0.1), math.radians(0.5)


def bevel_features(body: BevelBody, material: Material) -> tuple[Feature, ...]:
    teeth = body.teeth
    # Tolerances and depths of case are those of a spur gear of the same module and diameter.
    spur = GearTeeth(
        module=teeth.module, count=teeth.count, face_width=teeth.face_width, accuracy_class=teeth.accuracy_class
    )
    crowning = [Note(Phrase("Crown the teeth lengthwise, to bear on the middle half of the face"))] * teeth.crowned
    return (
        *_cones(body),
        *_lengths(body),
        *(_shank(body, body.shank) if body.shank else _bore(body)),
        Table(Phrase("Gear data"), (*_cutting(teeth), *_inspection(teeth, spur))),
        *(Note(text) for text in heat_treatment(spur, material)),
        *crowning,
        Note(Phrase("Tooth sizes are at the large end")),
        Note(Phrase("Deburr the ends of the teeth")),
        GeneralFinish(3.2),
    )


def _point(rim: Rim, side: int = 1) -> Point:
    return 0.0, side * rim.radius, rim.z


def _cones(body: BevelBody) -> Iterator[Feature]:
    teeth = body.teeth
    toe, crown, ends = teeth.toe, teeth.crown, (teeth.toe_distance, teeth.cone_distance)
    yield Teeth(
        name="teeth",
        start=toe.z,
        end=crown.z,
        root_diameter=teeth.root_diameter,
        pitch_diameter=teeth.pitch_diameter,
        tip_diameter=teeth.tip_diameter,
        bevel=(teeth.rim(ends[1]), teeth.root(ends[0]), teeth.root(ends[1]), crown, toe),
    )
    limits = tolerance(teeth.tip_diameter, "h9") if teeth.tip_diameter <= 3150 else None
    yield Cylinder(name="crown", diameter=teeth.tip_diameter, start=crown.z, end=crown.z, tolerance=limits)
    yield Cylinder(name="toe", diameter=2 * toe.radius, start=toe.z, end=toe.z)
    # Each cone is set against a line along the axis, as the top slide of a lathe is.
    for name, vertex, along, side, allowed in (
        ("face angle", toe, crown, 1, _FACE_TOLERANCE),
        ("back angle", crown, body.back, 1, _BACK_TOLERANCE),
        ("front angle", toe, body.front, -1, 0.0),
    ):
        level = Rim(vertex.radius, vertex.z + 1e-3 * teeth.module)
        first, second = _point(along, side), _point(level, side)
        yield Angle(name=name, axis=Axis.X, vertex=_point(vertex, side), first=first, second=second, tolerance=allowed)


def _lengths(body: BevelBody) -> Iterator[Feature]:
    teeth, end = body.teeth, body.mounting_distance
    yield Distance(name="mounting distance", axis=Axis.Z, start=end, end=0.0, tolerance=mounting_tolerance(teeth))
    # The cutter's depth is set from the crown.
    low = Tolerance(0.0, -0.05 if teeth.module <= 2.5 else -0.1)
    yield Distance(name="crown to back", axis=Axis.Z, start=end, end=teeth.crown.z, tolerance=low)
    clamped = None if body.shank else Tolerance(0.0, -0.1)
    yield Distance(name="length", axis=Axis.Z, start=end, end=body.front.z, tolerance=clamped)
    yield Distance(name="toe to back", axis=Axis.Z, start=end, end=teeth.toe.z, reference=True, rough=True)
    if body.has_back_face:
        yield Distance(name="hub", axis=Axis.Z, start=end, end=body.back.z)
    yield Cylinder(name="hub", diameter=body.hub_diameter, start=body.back.z, end=end)
    inside = body.shank.diameter / 2 + body.shank.fillet if body.shank else body.bore / 2 + body.chamfer
    run_out = Control(Characteristic.RUN_OUT, standard_tolerance(body.hub_diameter, 6), ("A",))
    point = (0.0, -(inside + body.hub_diameter / 2) / 2, end)
    yield FlatFace(name="mounting face", axis=Axis.Z, point=point, surface=Surface(1.6, controls=(run_out,)))


def _bore(body: BevelBody) -> Iterator[Feature]:
    yield from datum_bore(body.bore, body.front.z, body.mounting_distance, body.chamfer)
    if key := body.keyway:
        yield HubKeyway.of(key, body.bore)


def _shank(body: BevelBody, shank: Shank) -> Iterator[Feature]:
    start, end = body.mounting_distance, body.mounting_distance + shank.length
    fit, ground = tolerance(shank.diameter, "k6"), Surface(0.8, datum="A")
    yield Cylinder(name="shank", diameter=shank.diameter, start=start, end=end, tolerance=fit, surface=ground)
    yield Distance(name="shank", axis=Axis.Z, start=start, end=end)
    if shank.fillet:
        yield Fillet(radius=shank.fillet, diameter=shank.diameter, at=start)
        yield Chamfer(size=shank.chamfer, diameter=shank.diameter, at=end)


def _degrees(angle: float) -> Phrase:
    return Phrase("{}°", round(math.degrees(angle), 3))


def _cutting(teeth: BevelTeeth) -> Iterator[tuple[Text, Text]]:
    yield Phrase("Module"), round(teeth.module, 5)
    yield Phrase("Number of teeth"), teeth.count
    yield Phrase("Pressure angle"), _degrees(teeth.pressure_angle)
    yield Phrase("Tooth proportions"), Phrase("Gleason") if teeth.system is System.GLEASON else Phrase("Standard")
    yield Phrase("Reference diameter"), Phrase("Ø{}", round(teeth.pitch_diameter, 3))
    yield Phrase("Pitch cone angle"), _degrees(teeth.pitch_angle)
    yield Phrase("Root cone angle"), _degrees(teeth.root_angle)
    yield Phrase("Cone distance"), round(teeth.cone_distance, 3)
    yield Phrase("Face width along the cone"), round(teeth.face_width, 3)
    yield Phrase("Addendum / whole depth"), Phrase("{} / {}", round(teeth.addendum, 3), round(teeth.depth, 3))
    yield Phrase("Tool edge radius"), round(teeth.edge_radius, 2)


def _inspection(teeth: BevelTeeth, spur: GearTeeth) -> Iterator[tuple[Text, Text]]:
    (thickness, height), spread = teeth.chord, span_tolerance(spur)
    yield Phrase("Accuracy grade, ISO 17485"), teeth.accuracy_class
    yield Phrase("Run-out of the teeth to A"), round(run_out_tolerance(spur), 3)
    yield Phrase("Flank roughness Ra"), flank_roughness(spur)
    limits = Phrase("{} to {}", round(thickness - spread, 3), round(thickness, 3))
    yield Phrase("Chordal thickness at depth {}", round(height, 3)), limits
    yield Phrase("Teeth of mating gear"), teeth.mate_count
    yield Phrase("Shaft angle"), _degrees(teeth.shaft_angle)
    yield Phrase("Normal backlash of the pair, at least"), round(teeth.backlash, 3)
