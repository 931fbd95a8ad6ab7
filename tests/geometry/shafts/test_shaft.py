"""The shaft's solid against closed forms, and its features against its solid."""

import math
import pickle
import random

import numpy as np
import pytest
from pytest import approx

from mechwright.core.errors import InputError
from mechwright.geometry.core import features as drawn
from mechwright.geometry.shafts.shaft import Shaft
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.shafts.shape import Groove, Keyseat, Role, ShaftShape, ShaftStep
from mechwright.sizing.transmissions.gears.teeth import GearTeeth

ANY = Tolerance(0.1, 0)


def shaft(*steps, **shape):
    return Shaft(name="shaft", material=find_material("C45"), shape=ShaftShape(steps=steps, **shape))


def step(name, diameter, length, **rest):
    return ShaftStep(name=name, diameter=diameter, length=length, **rest)


def keyseat(offset, length, width, depth):
    return Keyseat(offset=offset, length=length, width=width, depth=depth, width_tolerance=ANY, depth_tolerance=ANY)


def groove(offset, width, diameter, holds_left=True):
    sizes = {"offset": offset, "width": width, "diameter": diameter}
    return Groove(**sizes, width_tolerance=ANY, diameter_tolerance=ANY, holds_left=holds_left)


def stated(part, kind):
    return [feature for feature in part.features() if isinstance(feature, kind)]


def assert_every_face_is_located_once(part):
    faces = {
        round(face.Center().z, 6)
        for face in part.drawn_solid().Faces()
        if face.geomType() == "PLANE" and abs(face.normalAt().z) > 0.999
    }
    links = [(distance.start, distance.end) for distance in stated(part, drawn.Distance)]
    links += [(groove.start, groove.start + groove.width) for groove in stated(part, drawn.RingGroove)]
    links = [{round(at, 6) for at in link} for link in links]
    reached = {min(faces)}
    for _ in links:
        reached = reached.union(*(link for link in links if link & reached))
    assert reached == faces and len(links) == len(faces) - 1


def test_volume_of_a_hollow_shaft_with_a_fillet_a_chamfer_and_a_groove():
    part = shaft(step("a", 30, 40, fillet=2, chamfer=1, grooves=(groove(5, 1.6, 28),)), step("b", 40, 20), bore=10)
    tubes = math.pi / 4 * (30**2 * 40 + 40**2 * 20 - 10**2 * 60 - (30**2 - 28**2) * 1.6)
    # Pappus: the area of each corner, times the path of its centroid.
    fillet = (1 - math.pi / 4) * 2**2 * 2 * math.pi * (15 + 2 * (10 - 3 * math.pi) / (12 - 3 * math.pi))
    chamfer = 0.5 * 2 * math.pi * (15 - 1 / 3)
    assert part.solid.Volume() == approx(tubes + fillet - chamfer, rel=1e-7)


def test_a_keyway_faces_y_and_removes_its_volume():
    part = shaft(step("seat", 30, 60, keyseats=(keyseat(5, 40, 8, 4),)), start=100)
    strips = [-4 + 8 * (i + 0.5) / 2000 for i in range(2000)]
    removed = sum((math.sqrt(15**2 - x**2) - 11) * (32 + 2 * math.sqrt(16 - x**2)) * 8 / 2000 for x in strips)
    assert math.pi * 15**2 * 60 - part.solid.Volume() == approx(removed, rel=1e-4)
    assert part.frames()["seat.key"].origin == (0, 11, 125)
    assert [part.solid.isInside((0, y, 125)) for y in (10.9, 11.1, -14)] == [True, False, True]


def test_each_shoulder_of_a_necked_hollow_shaft_is_located():
    sizes = [(60, 15), (40, 34), (26, 8), (40, 34), (28, 32)]
    part = shaft(*(step(f"s{i}", *size) for i, size in enumerate(sizes)), bore=16)
    assert_every_face_is_located_once(part)
    assert [cylinder.diameter for cylinder in stated(part, drawn.Cylinder)] == [60, 40, 26, 40, 28, 16]


def test_a_tiny_shaft_keeps_its_chamfers():
    part = shaft(step("a", 1.25, 4, chamfer=0.3), step("b", 1.25, 4, chamfer=0.5))
    assert [(chamfer.size, chamfer.diameter) for chamfer in stated(part, drawn.Chamfer)] == [(0.3, 1.25), (0.5, 1.25)]
    assert part.solid.isValid() and sum(face.geomType() == "CONE" for face in part.solid.Faces()) == 2


def test_journals_are_the_datums_and_seats_run_true_to_them():
    part = shaft(
        step("left", 30, 20, role=Role.JOURNAL, tolerance=tolerance(30, "k6")),
        step("gear", 36, 50, role=Role.HUB_SEAT),
        step("collar", 42, 10),
        step("right", 30, 16, role=Role.JOURNAL),
        step("seal", 30, 20, role=Role.SEAL_LAND, tolerance=tolerance(30, "h11")),
    )
    surfaces = {cylinder.name: cylinder.surface for cylinder in stated(part, drawn.Cylinder)}
    assert {name: surface.datum for name, surface in surfaces.items() if surface.datum} == {"left": "A", "right": "B"}
    assert surfaces["gear"].controls == (drawn.Control(drawn.Characteristic.RUN_OUT, 0.016, ("A-B",)),)
    assert [(d.start, d.end) for d in stated(part, drawn.Distance) if d.tolerance] == [(20, 80)]
    assert "Ø30 h11 applies from 96 to 116 from the left end" in [str(note.text) for note in stated(part, drawn.Note)]
    assert_every_face_is_located_once(part)
    assert pickle.loads(pickle.dumps(part)) == part and not part.cut_in_section()


def test_a_pinion_is_cut_on_its_shaft_and_drawn_as_its_blank():
    teeth = GearTeeth(module=2, count=17, face_width=30, helix_angle=math.radians(15))
    pinion = step("pinion", teeth.tip_diameter, 30, role=Role.TEETH, root_diameter=teeth.root_diameter, chamfer=1)
    journals = [step(name, 25, 40, role=Role.JOURNAL, fillet=1) for name in ("left", "right")]
    shape = ShaftShape(steps=(journals[0], pinion, journals[1]), start=-7)
    part = Shaft(name="shaft", material=find_material("C45"), shape=shape, teeth=(teeth,))
    gaps = part.drawn_solid().Volume() - part.solid.Volume()
    assert part.solid.isValid()
    assert gaps == approx(math.pi / 8 * (teeth.tip_diameter**2 - teeth.root_diameter**2) * 30, rel=0.15)
    mesh = part.mesh(0.01)
    assert np.linalg.det(mesh.vertices[mesh.triangles]).sum() / 6 == approx(part.solid.Volume(), rel=0.003)
    assert [(found.start, found.end) for found in stated(part, drawn.Teeth)] == [(33, 63)]
    assert len(stated(part, drawn.Cylinder)) == 3
    assert_every_face_is_located_once(part)
    with pytest.raises(InputError, match="do not match"):
        Shaft(name="shaft", material=part.material, shape=shape)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_random_shapes_are_valid_and_fully_located(seed):
    rng = random.Random(seed)
    scale = rng.choice([6, 20, 60, 150])
    steps = []
    for i in range(rng.randint(2, 12)):
        d, length = round(scale * rng.uniform(1, 2)), round(scale * rng.uniform(0.2, 3), 1)
        cuts = {}
        if length > 1.2 * d:
            cuts = {
                "keyseats": (keyseat(0.1 * length, 0.6 * length, d / 4, d / 8),),
                "grooves": (groove(0.8 * length, 0.05 * d, 0.94 * d, rng.random() < 0.5),),
            }
        role = rng.choice([role for role in Role if role is not Role.TEETH])
        steps.append(
            step(f"s{i}", d, length, role=role, fillet=rng.choice([0, 1, 5]), chamfer=rng.choice([0, 2]), **cuts)
        )
    part = shaft(*steps, bore=rng.choice([0, scale / 2]))
    assert part.solid.isValid()
    assert_every_face_is_located_once(part)
    corners = [face.geomType() for face in part.solid.Faces()]
    assert corners.count("TORUS") == len(stated(part, drawn.Fillet))
    assert corners.count("CONE") == len(stated(part, drawn.Chamfer))
