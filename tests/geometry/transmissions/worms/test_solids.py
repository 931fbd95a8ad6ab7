"""The solids and meshes of worms and wheels, measured."""

import math

import numpy as np
import pytest
from cadquery import Vertex
from pytest import approx
from support.specimens import sheet_info
from support.worms import KHK, SMALL, STEEP, sized
from trimesh import Trimesh
from trimesh.triangles import closest_point

from mechwright.assemblies.mechanisms.worm_pair import worm_pair_assembly
from mechwright.geometry.core.mesh import triangulate
from mechwright.outputs.drawing.sheets.part import part_sheet

pytestmark = pytest.mark.slow


def members(design, **changes):
    return worm_pair_assembly(sized(design, **changes).dimensions).members


def points_on(faces):
    return np.concatenate([triangulate(face, 0.01).vertices for face in faces])


def turn(turns):
    cosine, sine = math.cos(math.tau * turns), math.sin(math.tau * turns)
    return np.array([[cosine, -sine, 0, 0], [sine, cosine, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])


def axial_gap(worm, points):
    """From each point to the nearest flank, along the axis, with the thread written out as a screwed trapezium."""
    x, y, z = points.T
    pitch, lead_angle = math.pi * worm.module, math.atan(worm.starts * worm.module / worm.pitch_diameter)
    climb = (np.arctan2(y, x) - math.pi / 2) / math.tau * worm.starts * pitch * (1 if worm.hand == "right" else -1)
    slope = math.tan(worm.pressure_angle) / math.cos(lead_angle)
    thinning = worm.backlash / math.cos(worm.pressure_angle) / math.cos(lead_angle)
    half = (pitch / 2 - thinning) / 2 - (np.hypot(x, y) - worm.pitch_diameter / 2) * slope
    return np.abs((z - climb + pitch / 2) % pitch - pitch / 2) - half


@pytest.mark.parametrize("design", [SMALL | {"starts": 1}, STEEP])
def test_the_thread_is_a_screwed_trapezium(design):
    part = members(design)[0].part
    (worm,) = part.teeth
    assert part.solid.isValid()
    flanks = [face for face in part.solid.Faces() if face.geomType() == "BSPLINE"]
    assert axial_gap(worm, points_on(flanks[::3])) == approx(0, abs=1e-4)
    radii = np.linspace(worm.root_diameter / 2, worm.tip_diameter / 2, 2001)
    spaces = np.trapezoid(math.tau * radii * (1 - worm.thickness_at(radii) / worm.axial_pitch), radii) * worm.face_width
    assert part.drawn_solid().Volume() - part.solid.Volume() == approx(spaces, rel=1e-3)


@pytest.mark.parametrize("design", [KHK, STEEP])
def test_a_wire_of_the_stated_size_rests_on_the_flanks(design):
    results, part = sized(design).results, members(design)[0].part
    wire, over = results["worm.wire_diameter"].value, results["worm.over_wires"].value
    centre = Vertex.makeVertex(0, (over - wire) / 2, results["worm.axial_pitch"].value / 2)
    assert over > results["worm.tip_diameter"].value
    assert part.solid.Shells()[0].distance(centre) == approx(wire / 2, abs=1e-4)


@pytest.mark.parametrize("design", [KHK, STEEP])
def test_every_point_of_a_flank_is_grazed_by_the_hob_and_none_is_cut(design):
    """The hob is the worm with its backlash put back, so each point passes half the thinning from the real thread."""
    shaft, rim = members(design)
    wheel, worm = rim.part.wheel, rim.part.wheel.worm
    assert rim.part.solid.isValid()
    assert len(rim.part.solid.Faces()) < 6 * wheel.count + 16
    flanks = [face for face in rim.part.solid.Faces() if face.geomType() == "BSPLINE"][:2]
    points = points_on(flanks)[::5]
    nearest = np.full(len(points), np.inf)
    under = rim.location.inverse().point((0, 0, 0))
    start = (math.atan2(under[1], under[0]) - math.atan2(*points.mean(axis=0)[1::-1])) / math.tau / rim.motion.turns
    placing = np.linalg.inv(shaft.location.matrix) @ rim.location.matrix
    for pose in start + np.linspace(-0.13, 0.13, 1500):
        move = turn(-pose * shaft.motion.turns) @ placing @ turn(pose * rim.motion.turns)
        seen = points @ move[:3, :3].T + move[:3, 3]
        beside = (axial_gap(worm, seen) - worm.thinning / 2) * math.cos(worm.axial_pressure_angle)
        nearest = np.minimum(nearest, np.maximum(beside, np.hypot(*seen.T[:2]) - wheel.hob_radius))
    assert nearest == approx(0, abs=0.003 * worm.module)


@pytest.mark.parametrize(("design", "member"), [(KHK, 0), (STEEP, 0), (SMALL, 1), (STEEP, 1)])
def test_the_light_mesh_is_closed_and_within_its_chord_error(design, member):
    part = members(design)[member].part
    mesh = part.mesh(0.01)
    surface = Trimesh(mesh.vertices, mesh.triangles, process=False)
    assert surface.is_watertight
    assert len(mesh.triangles) < 100_000
    assert surface.volume == approx(part.solid.Volume(), abs=0.004 * surface.area)
    exact = points_on(part.solid.Faces()[:6])
    exact = exact[np.random.default_rng(1).choice(len(exact), 250)]
    low, high = surface.triangles.min(axis=1) - 0.01, surface.triangles.max(axis=1) + 0.01
    nearby = ((low <= exact.max(axis=0)) & (high >= exact.min(axis=0))).all(axis=1)
    triangles, low, high = surface.triangles[nearby], low[nearby], high[nearby]
    for point in exact:
        near = triangles[((low <= point) & (point <= high)).all(axis=1)]
        assert np.linalg.norm(closest_point(near, np.tile(point, (len(near), 1))) - point, axis=1).min() <= 0.01


def test_both_sheets_define_their_parts():
    assert [part_sheet(member.part, sheet_info()).faults for member in members(KHK)] == [(), ()]
