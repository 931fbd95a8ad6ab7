"""Bevel solids, their meshes and their sheets."""

import math

import numpy as np
import pytest
from pytest import approx
from support.helpers import read_inputs
from support.specimens import sheet_info

from mechwright.geometry.core import kernel
from mechwright.geometry.transmissions.bevels.gear import BevelGear
from mechwright.outputs.drawing.sheets.part import part_sheet
from mechwright.sizing.transmissions.bevels.inputs import BevelPairInput
from mechwright.sizing.transmissions.bevels.pair import size_bevel_pair

MITRE = {"module": "6 mm", "teeth": [17, 17], "face_width": "24 mm", "backlash": "0.2 mm"}
SHANKED = {"module": "2.5 mm", "teeth": [14, 43], "power": "4 kW", "speed": "1450 rpm", "life": "1000 h"}
UNDERCUT = {"module": "0.5 mm", "teeth": [9, 12], "system": "standard", "shaft_angle": "60 deg"}


def pinion(design):
    dimensions = size_bevel_pair(read_inputs(BevelPairInput, **design)).dimensions
    return BevelGear(name="pinion", material=dimensions.materials[0], body=dimensions.bodies[0])


def test_the_solid_has_the_tooth_thickness_of_its_module_less_half_the_backlash():
    gear = pinion(MITRE)
    half_angle = (6 * math.pi / 2 - 0.1 / math.cos(math.radians(20))) / 102
    flanks = [face for face in gear.solid.Faces() if face.geomType() == "BSPLINE"]
    assert len(flanks) == 4 * 17
    near = [face for face in flanks if all(abs(corner.X) < 8 and corner.Y > 0 for corner in face.Vertices())]
    for radius, side in ((50.9, 1), (35, -1)):  # on the pitch cone, at the heel and at the toe
        point = (side * radius * math.sin(half_angle), radius * math.cos(half_angle), radius)
        assert any(kernel.lies_on(face, point, 5e-4) for face in near)
    assert max(math.hypot(v.X, v.Y) for v in gear.solid.Vertices()) == approx(51 + 6 * math.sqrt(0.5))


@pytest.mark.slow
@pytest.mark.parametrize("design", [MITRE, SHANKED, UNDERCUT])
def test_one_valid_solid_and_a_mesh_within_its_deflection(design):
    gear = pinion(design)
    assert gear.solid.isValid()
    assert 0.6 * gear.drawn_solid().Volume() < gear.solid.Volume() < gear.drawn_solid().Volume()
    deflection = 0.004 * gear.body.teeth.module
    mesh = gear.mesh(deflection)
    corners = mesh.vertices[mesh.triangles]
    assert np.linalg.det(corners).sum() / 6 == approx(gear.solid.Volume(), abs=deflection * gear.solid.Area())
    faces = [(face, np.array(kernel.rough_bounds(face))) for face in gear.solid.Faces()]
    for point in np.random.default_rng(1).choice(corners, 30).mean(axis=1):
        near = (face for face, (low, high) in faces if (np.maximum(low - point, point - high) < deflection).all())
        assert any(kernel.lies_on(face, tuple(point), deflection) for face in near)


@pytest.mark.slow
@pytest.mark.parametrize("design", [MITRE, SHANKED])
def test_the_sheet_defines_the_blank(design):
    assert part_sheet(pinion(design), sheet_info()).faults == ()
