import math
import random
from dataclasses import replace

import pytest
from support.hoppers import SHAPES, failed, random_design, sized

from mechwright.core.errors import InputError
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.tables import read_table

CAPS = {"bulk_density": "120 kg/m**3", "piece_volume": "1.199e-5 m**3", "piece_rate": "40 1/min", "supports": "none"}


def test_the_bottle_cappers_hopper_lasts_66_minutes():
    """Bottle capper reference design: 0.053 m3 holds 2652.21 caps, for 66.305 min."""
    results = sized(capacity="0.053 m**3", wall_angle="55 deg", packing=0.6, **CAPS).results
    assert results["piece_count"].value == pytest.approx(2652.21, rel=0.005)
    assert 60 * results["supply_time"].value == pytest.approx(66.305, rel=0.005)
    assert (results["width"].value, results["thickness"].value, results["stiffeners"].value) == (450, 1.5, 0)


@pytest.mark.parametrize(
    ("demand", "volume"),
    [
        ({"stored_mass": "1.3 t"}, 2),
        ({"stored_mass": "1.3 t", "fill": 0.8}, 2.5),
        ({"supply_time": "4 h", "feed_rate": "0.13 t/h"}, 0.8),
        ({"supply_time": "2 h", **CAPS}, 0.053 * 120 / 66.305),
        ({"capacity": "900 l", "stored_mass": "65 kg"}, 0.9),
    ],
)
def test_the_capacity_is_just_above_the_greatest_demand(demand, volume):
    assert volume <= sized(**{"capacity": None} | demand).results["capacity"].value < 1.02 * volume


def test_given_sizes_are_kept_and_verified():
    sizing = sized(shape="cone", width="1000 mm", collar_height="200 mm", wall_angle="45 deg")
    volume = math.pi * 0.4 / 3 * (0.5**2 + 0.5 * 0.1 + 0.1**2) + math.pi * 0.5**2 * 0.2
    assert sizing.results["capacity"].value == pytest.approx(volume)
    assert failed(sizing) == {"capacity"}


def test_stiffeners_save_sheet_on_a_large_flat_wall():
    stiffened, plain = (sized(capacity="4 m**3", supports="none", stiffeners=flag) for flag in (True, False))
    assert stiffened.ok and plain.ok
    assert plain.results["stiffeners"].value == 0 < stiffened.results["stiffeners"].value
    assert plain.results["thickness"].value >= 2 * stiffened.results["thickness"].value


def test_the_pellet_plants_silo():
    """Pellet plant reference design: 160 t take 246 m3, in a silo of about 6.4 m."""
    sizing = sized(shape="cone", capacity=None, stored_mass="160 t", outlet="400 mm", material="S235")
    assert sizing.ok
    assert sizing.results["capacity"].value == pytest.approx(246, rel=0.005)
    assert sizing.results["width"].value == pytest.approx(6400, rel=0.15)
    assert 6 <= sizing.results["thickness"].value <= 10
    assert any("structural engineer" in warning for warning in sizing.warnings)


LIMP = replace(find_material("S235"), elastic_modulus=0.01)
HEAVY = {"bulk_density": "3000 kg/m**3", "capacity": "30 m**3"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "checks"),
    [
        ({"thickness": "1 mm", "stiffeners": False}, {"wall.stress", "wall.deflection"}),
        ({**HEAVY, "shape": "cone", "thickness": "0.8 mm"}, {"wall.stress", "wall.buckling"}),
        (
            {**HEAVY, "collar_height": "80 mm", "thickness": "3 mm"},
            {"bracket.stress", "bracket.wall_shear", "wall.buckling", "girth.stress", "rim.stress", "rim.deflection"},
        ),
        (
            {**HEAVY, "shape": "wedge", "width": "2 m", "length": "8 m", "material": "5754", "thickness": "15 mm"},
            {"stiffener.stress", "girth.deflection", "flange.stress"},
        ),
        ({"shape": "wedge", "material": LIMP, "thickness": "3 mm"}, {"stiffener.deflection", "flange.deflection"}),
    ],
)
def test_each_check_on_strength_can_fail(changes, checks):
    assert failed(sized(**changes)) >= checks


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"capacity": None}, "capacity"),
        ({"bulk_density": None}, "bulk_density"),
        ({"bulk_solid": "weat"}, "bulk_solid"),
        ({"outlet": None}, "outlet"),
        ({"outlet": None, "bulk_solid": "cement"}, "outlet"),
        ({"supply_time": "1 h"}, "supply_time"),
        ({"piece_rate": "40 1/min"}, "piece_rate"),
        ({"stored_mass": "900 t"}, "stored_mass"),
        ({"width": "250 mm"}, "width"),
        ({"width": "300 mm"}, "width"),
        ({"length": "4 m"}, "length"),
        ({"shape": "cone", "length": "1 m"}, "length"),
        ({"outlet_height": "1 m"}, "outlet_height"),
        ({"flow_factor": 1.4}, "flow_factor"),
        ({"flow_function": [["5 kPa", "1 kPa"], ["2 kPa", "2 kPa"]]}, "flow_function"),
        ({"wall_friction": "40 deg"}, "wall_friction"),
        ({"wall_friction": "34 deg", "wall_angle": None}, "wall_angle"),
        ({"material": "POM"}, "material"),
        ({"thickness": "30 mm", "outlet": "50 mm"}, "thickness"),
    ],
)
def test_bad_input_is_refused_by_its_key(changes, key):
    with pytest.raises(ValueError) as raised:
        sized(**changes)
    error = raised.value if isinstance(raised.value, InputError) else raised.value.errors()[0]["ctx"]["error"]
    assert error.key == key
    assert error.remedy


def test_every_listed_solid_gives_a_cone_in_mass_flow():
    for row in read_table("bulk_solids")[1:]:
        sizing = sized(shape="cone", bulk_solid=row["name"], bulk_density=None, wall_angle=None, outlet="300 mm")
        assert sizing.ok
        assert 45 <= sizing.results["wall_angle"].value <= 85


@pytest.mark.parametrize("shape", SHAPES)
def test_the_pellet_bin_passes(shape):
    sizing = sized(shape=shape)
    assert sizing.ok
    assert 0.5 <= sizing.results["capacity"].value < 0.51


@pytest.mark.slow
def test_a_sweep_holds_what_it_should_or_is_refused():
    passed = 0
    for seed in range(60):
        design = random_design(random.Random(seed), most=300)
        try:
            sizing = sized(**design)
        except ValueError as error:
            assert isinstance(error, InputError) or "length" in str(error)
            continue
        assert "capacity" not in failed(sizing)
        assert all(math.isfinite(check.actual + check.bound) for check in sizing.checks)
        passed += sizing.ok
    assert passed > 36
