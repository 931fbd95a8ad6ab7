"""Toothed solids, measured."""

import math
import random

import numpy as np
import pytest
import shapely
from cadquery import Vertex, importers
from OCP.BRepAdaptor import BRepAdaptor_Surface
from pytest import approx
from support.solids import toothed_solid

from mechwright.core.errors import InputError
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Cylinder, Note, Table
from mechwright.geometry.transmissions.gears.gear import Gear
from mechwright.geometry.transmissions.gears.profile import Arc, tooth_outline
from mechwright.geometry.transmissions.gears.toothing import cut_teeth
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.transmissions.gears.body import gear_body
from mechwright.sizing.transmissions.gears.teeth import GearTeeth, Hand


def make(module, count, width=10.0, helix=0.0, pressure=20.0, **others):
    angles = {"helix_angle": math.radians(helix), "pressure_angle": math.radians(pressure)}
    return GearTeeth(module=module, count=count, face_width=width, **angles, **others)


def gear(teeth, bore, material="C45", **body):
    return Gear(name="gear", material=find_material(material), body=gear_body(teeth, bore, **body))


def face_points(face, count=9):
    surface, (u0, u1, v0, v1) = BRepAdaptor_Surface(face.wrapped), face.uvBounds()
    return np.array(
        [surface.Value(u, v).Coord() for u in np.linspace(u0, u1, count) for v in np.linspace(v0, v1, count)]
    )


def flank_errors(solid, teeth):
    """From the textbook involute helicoid, for each free-form face that reaches the tip."""
    m, z, normal, helix = teeth.module, teeth.count, teeth.pressure_angle, teeth.helix_angle
    transverse, radius = math.atan(math.tan(normal) / math.cos(helix)), m * z / math.cos(helix) / 2
    base = radius * math.cos(transverse)
    thickness = m * (math.pi / 2 + 2 * teeth.shift * math.tan(normal)) - teeth.thinning / math.cos(normal)
    turn = math.tan(helix) / radius * (1 if teeth.hand is Hand.RIGHT else -1)
    errors = []
    for face in solid.Faces():
        if face.geomType() not in ("PLANE", "CYLINDER"):
            x, y, height = face_points(face).T
            if np.hypot(x, y).max() > teeth.tip_diameter / 2 - 1e-3:
                angle = np.arctan2(y, x) - math.pi / 2 - turn * (height - teeth.face_width / 2)
                from_middle = np.abs((angle + math.pi / z) % (math.tau / z) - math.pi / z)
                pressure = np.arccos(base / np.hypot(x, y))
                wanted = thickness / (m * z) + math.tan(transverse) - transverse - np.tan(pressure) + pressure
                errors.append(base * np.abs(from_middle - wanted).max())
    return errors


@pytest.mark.parametrize(
    "teeth",
    [
        make(3, 12, shift=0.6, thinning=0.05),
        make(0.5, 6),
        make(40, 17, 300),
        make(1.5, 22, 12, helix=40, pressure=14),
        make(10, 9, 400, helix=45, shift=0.3, hand=Hand.LEFT),
    ],
)
def test_flanks_are_involutes_to_a_tenth_of_the_two_micrometres_allowed(teeth):
    solid = toothed_solid(teeth)
    errors = flank_errors(solid, teeth)
    assert solid.isValid()
    assert len(errors) == 2 * teeth.count
    assert max(errors) < 2e-4


@pytest.mark.slow
def test_a_helical_gear_survives_step(tmp_path):
    teeth = make(2, 13, 30, helix=30)
    solid = toothed_solid(teeth)
    solid.exportStep(str(tmp_path / "gear.step"))
    (read,) = importers.importStep(str(tmp_path / "gear.step")).solids().vals()
    assert read.isValid()
    assert read.Volume() == approx(solid.Volume(), rel=1e-5)
    assert max(flank_errors(read, teeth)) < 2e-4


def hobbed(teeth):
    """The space after a tooth along +X, as a rack cuts it from the blank in many small steps."""
    m, normal, stretch = teeth.module, teeth.pressure_angle, 1 / math.cos(teeth.helix_angle)
    radius, rounding = teeth.pitch_diameter / 2, teeth.cutter_radius
    half = [(math.pi * m / 4 + h * math.tan(normal), h + teeth.shift * m) for h in (-1.25 * m, 3 * m)]
    sharp = shapely.Polygon([*half, *((-u, v) for u, v in reversed(half))])
    u, v = np.array(sharp.buffer(-rounding).buffer(rounding, quad_segs=48).exterior.coords).T
    cuts = (
        (radius + v + 1j * (u * stretch - radius * roll)) * np.exp(1j * (roll + math.pi / teeth.count))
        for roll in np.linspace(-5 * m / radius, 5 * m / radius, 700)
    )
    return shapely.union_all([shapely.Polygon(np.column_stack([cut.real, cut.imag])) for cut in cuts])


@pytest.mark.parametrize(
    "teeth", [make(0.5, 6), make(1, 8, pressure=14.5), make(1, 15, helix=35, shift=-0.4), make(1, 30, shift=1)]
)
def test_fillet_and_undercut_are_what_a_rack_cuts(teeth):
    flank, fillet, _ = tooth_outline(teeth)[3:]
    points = np.concatenate([side.at(np.linspace(0, 1, 60)) for side in (flank, fillet)])
    assert shapely.distance(hobbed(teeth).boundary, shapely.points(points.real, points.imag)).max() < 1e-3


@pytest.mark.slow
@pytest.mark.parametrize(
    "teeth",
    [
        make(3, 8, pressure=14.5),
        make(3, 88, pressure=14.5),
        make(3, 100, pressure=14.5),
        make(2, 40),
        make(2, 150),
    ],
)
def test_gears_whose_base_circle_is_over_or_under_the_root(teeth):
    solid = toothed_solid(teeth)
    radii = [math.hypot(vertex.X, vertex.Y) for vertex in solid.Vertices()]
    assert solid.isValid()
    assert len(solid.Faces()) == 6 * teeth.count + 2
    assert (2 * min(radii), 2 * max(radii)) == approx([teeth.module * (teeth.count + k) for k in (-2.5, 2)])


@pytest.mark.slow
def test_random_teeth_give_one_valid_solid():
    chance, built = random.Random(2), 0
    while built < 25:
        module = 10 ** chance.uniform(-1, 1.6)
        teeth = make(
            module,
            chance.randint(5, 40),
            module * chance.uniform(1, 30),
            helix=chance.choice([0, chance.uniform(0, 45)]),
            pressure=chance.uniform(10, 30),
            shift=chance.uniform(-1, 1.5),
            thinning=module * chance.uniform(0, 0.1),
            hand=chance.choice(list(Hand)),
        )
        try:
            teeth.require_cuttable("gear")
        except InputError:
            continue
        built += 1
        along = np.linspace(0, 1, 100)
        pitch = np.concatenate(
            [
                (s.radius * np.exp(1j * (s.start + s.sweep * along)) if isinstance(s, Arc) else s.at(along))[:-1]
                for s in tooth_outline(teeth)
            ]
        )
        ring = np.outer(np.exp(1j * math.tau * np.arange(teeth.count) / teeth.count), pitch).ravel()
        section = shapely.Polygon(np.column_stack([ring.real, ring.imag]))
        solid = toothed_solid(teeth)
        assert section.is_valid and solid.isValid(), teeth
        assert solid.Volume() == approx(section.area * teeth.face_width, rel=1e-3), teeth


def test_bore_keyway_and_hub():
    teeth = make(2, 25, 20, helix=12)
    part = gear(teeth, 20, hub_right=10, shaft_fillet=0.8)
    hub = math.pi / 4 * part.body.hub_diameter**2 * 10
    keyway = 6 * 12.8 - 3 * math.sqrt(91) - 100 * math.asin(0.3)  # DIN 6885: 6 wide, 2.8 deep
    chamfers = 2 * math.pi * (10 + 1 / 3) * (1 - math.asin(0.3) / math.pi)
    assert part.body.chamfer == 1
    assert part.solid.isValid()
    expected = toothed_solid(teeth).Volume() + hub - (100 * math.pi + keyway) * 30 - chamfers
    assert part.solid.Volume() == approx(expected, abs=1)
    assert part.solid.isInside((0, teeth.tip_diameter / 2 - 0.1, 0))  # a tooth stands over the keyway
    assert len(part.drawn_solid().Faces()) < 15


@pytest.mark.slow
def test_a_large_wheel_is_lighter_for_its_web():
    webbed, plain = (gear(make(6, 50, 60), 60, webbed=webbed) for webbed in (True, False))
    assert webbed.solid.isValid()
    assert webbed.mass() < 0.7 * plain.mass()
    stated = {feature.diameter for feature in webbed.features() if isinstance(feature, Cylinder)}
    faces = [face for face in webbed.drawn_solid().Faces() if face.geomType() == "CYLINDER"]
    assert {round(2 * BRepAdaptor_Surface(face.wrapped).Cylinder().Radius(), 6) for face in faces} == stated


@pytest.mark.slow
@pytest.mark.parametrize("helix", [0, 30])
def test_the_mesh_lies_on_the_solid(helix):
    part = gear(make(3, 14, 25, helix=helix, hand=Hand.LEFT), 12)
    mesh = part.mesh(0.01)
    corners = mesh.vertices[mesh.triangles]
    middles = ((corners + np.roll(corners, 1, axis=1)) / 2).reshape(-1, 3)
    shell = part.solid.Shells()[0]
    assert max(shell.distance(Vertex.makeVertex(*p)) for p in np.random.default_rng(3).choice(middles, 15)) < 0.01
    assert np.linalg.det(corners).sum() / 6 == approx(part.solid.Volume(), rel=1e-3)


def test_a_blank_that_hides_the_roots_is_refused():
    teeth = make(2, 20)
    with pytest.raises(ValueError, match="below the root circle"):
        cut_teeth(kernel.turned([(0, 0), (22, 0), (22, 10), (18, 10), (18, 15), (0, 15)]), teeth, 0)


def test_the_sheet_says_how_to_cut_measure_and_harden():
    def words(teeth):
        features = gear(teeth, 20, "16MnCr5").features()
        (table,) = (feature for feature in features if isinstance(feature, Table))
        notes = " ".join(str(feature.text) for feature in features if isinstance(feature, Note))
        return {str(name): str(value) for name, value in table.rows}, notes

    rows, notes = words(make(3, 24, 30, shift=0.4))
    assert rows["Span over 4 teeth"].endswith("to 32.827")  # KHK's example
    assert "58-62 HRC" in notes
    rows, _ = words(make(3, 60, 10, helix=30, hand=Hand.LEFT))
    assert rows["Hand of helix"] == "Left"
    assert not any(name.startswith("Span") for name in rows)
    assert any(name.startswith("Size over 2 balls") for name in rows)
