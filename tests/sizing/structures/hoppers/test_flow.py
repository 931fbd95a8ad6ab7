import math

import pytest
from support.hoppers import failed, sized

from mechwright.sizing.structures.hoppers.bin import Bin, Shape
from mechwright.sizing.structures.hoppers.flow import (
    beverloo,
    conical_limit,
    critical_strength,
    flow_factor,
    plane_limit,
)

# A published tutorial's chart readings for a cone: at a wall friction of 16 deg, the half angle is 29.5 deg with a
# margin of 3 deg, and ff is 1.5. With a critical strength of 1.82 kPa and 900 kg/m3 the outlet is 514 mm. The figures
# are as transcribed, which omits the internal friction: 40 deg is the one chart that gives that angle.
TUTORIAL = {"shape": "cone", "capacity": "8 m**3", "bulk_density": "900 kg/m**3", "wall_angle": None}
TUTORIAL |= {"wall_friction": "16 deg", "internal_friction": "40 deg", "outlet": None}
THROUGH_CRITICAL = [["1 kPa", "1.301 kPa"], ["4.46 kPa", "2.339 kPa"]]  # 1.82 kPa at 1.5 x 1.82


def test_the_tutorials_cone():
    sizing = sized(**TUTORIAL, flow_function=THROUGH_CRITICAL, flow_factor=1.5)
    assert sizing.results["mass_flow_angle"].value == pytest.approx(90 - 29.5, abs=0.5)
    assert sizing.results["arching_outlet"].value == pytest.approx(514, rel=0.025)  # its H is 2 + theta / 60
    assert (sizing.results["outlet"].value, sizing.results["flow_pattern"].value) == (700, "mass")
    assert sizing.ok


def test_the_flow_factor_is_that_of_the_tutorials_chart():
    angles = map(math.radians, (29.5, 16, 40))
    assert flow_factor(*angles, slot=False) == pytest.approx(1.5, abs=0.1)  # the chart's contours are 0.1 apart


@pytest.mark.parametrize("wall", [10, 15, 20, 25])
def test_a_wedge_may_be_flatter_than_a_cone(wall):
    angles = math.radians(wall), math.radians(45)
    assert 5 < math.degrees(plane_limit(*angles) - conical_limit(*angles)) < 15


def test_the_critical_strength_is_where_the_lines_cross():
    assert critical_strength([(1, 1.5), (3, 2.5)], 1.25) == pytest.approx(8 / 3)  # 1 + s / 2 = 0.8 s
    assert critical_strength([(1, 0.1), (2, 0.2)], 1.5) == 0
    assert critical_strength([(1, 1), (2, 2)], 1.5) is None


def test_beverloo_for_a_hole_and_for_a_slot():
    hole = 0.58 * 800 * math.sqrt(9.80665) * (0.1 - 1.4 * 0.005) ** 2.5
    assert beverloo(Bin(Shape.CONE, 900, 900, 100, 500, 300), 800, 5) == pytest.approx(3600 * hole)
    slot = 1.03 * 800 * math.sqrt(9.80665) * 8 * 0.05**1.5  # Myers and Sellers
    assert beverloo(Bin(Shape.WEDGE, 900, 8000, 50, 500, 300), 800, 0) == pytest.approx(3600 * slot, rel=0.015)
    assert beverloo(Bin(Shape.CONE, 900, 900, 100, 500, 300), 800, 90) == 0


@pytest.mark.parametrize(("shape", "valley"), [("pyramid", 50.768), ("cone", 60), ("wedge", 60)])
def test_the_valley_of_walls_at_60_deg(shape, valley):
    assert sized(shape=shape).results["valley_angle"].value == pytest.approx(valley, abs=1e-3)  # cot2 v = 2 cot2 60


@pytest.mark.parametrize("shape", ["pyramid", "wedge", "cone", "square-to-round"])
def test_a_wall_angle_left_out_is_the_least_whole_one_for_mass_flow(shape):
    results = sized(shape=shape, wall_angle=None).results
    assert results["flow_pattern"].value == "mass"
    flatter = {"wall_angle": f"{results['wall_angle'].value - 1:.0f} deg", "width": str(results["width"])}
    assert sized(shape=shape, **flatter).results["flow_pattern"].value == "funnel"


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"wall_angle": "35 deg"}, "wall.emptying"),
        ({"particle_size": "40 mm"}, "outlet.interlocking"),
        ({"feed_rate": "200 t/h"}, "outlet.rate"),
        ({"wall_angle": None, "flow_function": THROUGH_CRITICAL}, "outlet.arching"),
        ({"wall_angle": None, "flow_function": [["1 kPa", "1 kPa"], ["2 kPa", "2 kPa"]]}, "outlet.arching"),
        ({"flow_function": [["1 kPa", "0.3 kPa"], ["5 kPa", "0.9 kPa"]]}, "outlet.ratholing"),
    ],
)
def test_each_check_on_flow_can_fail(changes, check):
    assert failed(sized(**changes)) == {check}


def test_an_outlet_left_out_passes_the_rate():
    sizing = sized(outlet=None, particle_size="5 mm", feed_rate="60 t/h")
    assert sizing.ok
    assert sizing.results["outlet"].value == 200
    assert failed(sized(outlet="150 mm", particle_size="5 mm", feed_rate="60 t/h")) == {"outlet.rate"}


def test_what_is_not_known_about_the_solid_is_said():
    assert any("shear tests" in warning for warning in sized().warnings)
    assert any("cohesive" in warning for warning in sized(bulk_solid="Cement").warnings)
    assert "properties of wood pellets" in sized(bulk_solid="wood-pellets").unverified
