"""Followers, placed by the textbook's geometry, run on cams that are read back from their STEP files."""

import cmath
import math
from datetime import UTC, datetime

import cadquery.func as cq
import numpy as np
import pytest
from cadquery import Solid, importers
from pytest import approx
from support.cams import LOPSIDED, design, lopsided_lift

from mechwright.geometry.core.features import Contour
from mechwright.geometry.transmissions.cams.cam import Cam
from mechwright.outputs.files.step import write_part
from mechwright.sizing.transmissions.cams.body import CamBody
from mechwright.sizing.transmissions.cams.cam import size_cam_alone

ANGLES = (22, 45, 68, 110, 175, 215, 260)
SHORT = 0.5  # the probe is this much smaller than the follower, so that a gap and an overlap both show
WITHIN = 0.005  # square to the flank: 0.01 along the follower, up to a pressure angle of 60 degrees
ARM, PIVOT, PRIME = 100, 120, 65
LEVER = {"follower": "oscillating", "arm_length": f"{ARM} mm"}
CLOCKWISE = {"rotation": "clockwise"}


def cam(**changes):
    inputs = design(LOPSIDED, prime_radius=f"{PRIME} mm", **changes)
    body = CamBody.of(size_cam_alone(inputs).dimensions.contact, bore=25.0, hub_length=30.0)
    return Cam(name="cam", material=inputs.material, body=body)


def exported(part, folder):
    write_part(part, (0.5, 0.5, 0.5), folder / "cam.step", datetime(2000, 1, 1, tzinfo=UTC))
    solid = importers.importStep(str(folder / "cam.step")).val()
    assert solid.isValid() and len(solid.Solids()) == 1 and len(solid.Faces()) < 30
    return solid.Shells()[0]


def side_of(cylinder):
    return next(face for face in cylinder.Faces() if face.geomType() == "CYLINDER")


def on_a_slide(offset):
    return lambda lift: complex(offset, math.sqrt(PRIME**2 - offset**2) + lift)


def on_a_lever(side):
    lowest = math.acos((PIVOT**2 + ARM**2 - PRIME**2) / (2 * PIVOT * ARM))
    return lambda lift: side * PIVOT - side * cmath.rect(ARM, -side * (lowest + lift / ARM))


def roller_gaps(surface, centre, sense, keyway=0):
    """The zero mark, `keyway` degrees ahead of +Y, points at the roller at cam angle 0."""
    for angle in ANGLES:
        turn = math.radians(90 + sense * (keyway - angle)) - cmath.phase(centre(0))
        at = centre(lopsided_lift(angle)) * cmath.rect(1, turn)
        yield surface.distance(side_of(Solid.makeCylinder(15 - SHORT, 10, (at.real, at.imag, -11)))) - SHORT


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "centre", "sense", "keyway"),
    [
        ({"offset": "12 mm"}, on_a_slide(12), 1, 0),
        ({"offset": "12 mm", "keyway_angle": "70 deg", "type": "grooved", **CLOCKWISE}, on_a_slide(12), -1, 70),
        ({**LEVER, "pivot_distance": f"{PIVOT} mm"}, on_a_lever(1), 1, 0),
        ({**LEVER, "pivot_distance": f"{PIVOT} mm", "arm": "leading", "type": "grooved"}, on_a_lever(-1), 1, 0),
    ],
)
def test_a_roller_on_a_disc_follows_the_law(tmp_path, changes, centre, sense, keyway):
    assert list(roller_gaps(exported(cam(**changes), tmp_path), centre, sense, keyway)) == approx(
        [0] * len(ANGLES), abs=WITHIN
    )


@pytest.mark.slow
def test_the_other_offset_or_sense_does_not(tmp_path):
    surface = exported(cam(offset="12 mm"), tmp_path)
    for offset, sense in ((-12, 1), (12, -1)):
        assert any(abs(gap) > 0.4 for gap in roller_gaps(surface, on_a_slide(offset), sense))


@pytest.mark.slow
def test_a_flat_face_follows_the_law(tmp_path):
    surface = exported(cam(follower="flat", roller_radius=None, **CLOCKWISE), tmp_path)
    for angle in ANGLES:
        height = PRIME + lopsided_lift(angle) + SHORT
        face = cq.segment((-100, height, -5), (100, height, -5)).rotate((0, 0, 0), (0, 0, 1), angle)
        assert surface.distance(face) == approx(SHORT, abs=WITHIN)


@pytest.mark.slow
@pytest.mark.parametrize(("changes", "sense"), [({}, 1), ({**LEVER, **CLOCKWISE}, -1)])
def test_a_roller_in_a_barrel_follows_the_law_at_both_its_ends(tmp_path, changes, sense):
    surface = exported(cam(type="barrel", **changes), tmp_path)
    for angle in ANGLES[::2]:
        z, x = lopsided_lift(angle) - 12.5, 0.0
        if changes:  # the barrel's top runs towards -sense X, so a trailing lever's pivot is the other way
            z, x = ARM * math.sin(z / ARM), sense * ARM * ((1 + math.cos(12.5 / ARM)) / 2 - math.cos(z / ARM))
        for depth in (PRIME, PRIME + 10):
            rim = cq.circle(15 - SHORT).rotate((0, 0, 0), (1, 0, 0), 90).translate((x, depth, z))
            gap = surface.distance(rim.rotate((0, 0, 0), (0, 0, 1), -sense * angle))
            assert gap == approx(SHORT, abs=WITHIN)


def rows(part):
    contour = next(feature for feature in part.features() if isinstance(feature, Contour))
    return np.array(contour.rows)


def test_the_table_of_a_groove_has_its_flanks_either_side_of_the_roller():
    angle, lift, x, y, inner_x, inner_y, outer_x, outer_y = rows(cam(type="grooved")).T
    assert lift == approx([lopsided_lift(each) for each in angle], abs=6e-4)
    assert x + 1j * y == approx(1j * (PRIME + lift) * np.exp(-1j * np.radians(angle)), abs=2e-3)
    assert np.hypot(inner_x - x, inner_y - y) == approx(15, abs=2e-3)
    assert np.hypot(outer_x - inner_x, outer_y - inner_y) == approx(30.05, abs=2e-3)


def test_the_table_of_a_barrel_runs_against_its_rotation_and_down_from_its_top_face():
    part = cam(type="barrel", keyway_angle="30 deg")
    angle, lift, bearing, depth = rows(part).T
    assert np.exp(1j * np.radians(bearing)) == approx(np.exp(1j * np.radians(30 - angle)))
    assert depth == approx(part.body.length / 2 + 12.5 - lift, abs=2e-3)


def test_only_a_plate_with_no_hub_has_a_cut_file():
    plate = cam(width="30 mm")
    assert plate.blank().Area() * plate.thickness() == approx(plate.solid.Volume(), rel=1e-3)
    assert cam(width="12 mm").blank() is cam(type="grooved").blank() is None
