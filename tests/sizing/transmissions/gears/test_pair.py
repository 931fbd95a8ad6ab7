"""The kind `gear-pair`: what is sized, what is checked and what is refused."""

import math
import random

import pytest
from pydantic import ValidationError
from pytest import approx
from support.helpers import read_inputs

from mechwright.core.errors import InputError
from mechwright.sizing.transmissions.gears.body import GearBody
from mechwright.sizing.transmissions.gears.inputs import GearPairInput
from mechwright.sizing.transmissions.gears.pair import size_gear_pair
from mechwright.sizing.transmissions.gears.selection import MODULES

SHIFTED = {"module": "3 mm", "teeth": [12, 24], "shift": [0.6, 0.36], "face_width": "30 mm", "backlash": "0.1 mm"}
PLAIN = {"module": "2 mm", "teeth": [20, 41]}
DUTY = {"power": "4 kW", "speed": "1450 rpm", "life": "20000 h"}


def sized(*designs, **changes):
    values = {key: value for design in (*designs, changes) for key, value in design.items()}
    return size_gear_pair(read_inputs(GearPairInput, **values))


def failed(sizing):
    return {check.name for check in sizing.checks if not check.ok}


def test_geometry_alone():
    sizing = sized(SHIFTED)
    assert sizing.ok
    assert not sizing.warnings
    assert sizing.results["centre_distance"].value == approx(56.4999, abs=1e-4)
    assert sizing.results["contact_ratio"].value == approx(1.202, abs=5e-4)
    assert [sizing.results[f"{name}.tip_diameter"].value for name in ("pinion", "wheel")] == [44.84, 79.4]


@pytest.mark.parametrize("method", ["iso", "agma", "lewis"])
@pytest.mark.parametrize("helix", ["0 deg", "15 deg"])
def test_a_sized_pair_passes_only_just_and_passes_again_when_given(method, helix):
    design = DUTY | {"method": method, "helix_angle": helix}
    sizing = sized(design, ratio=3.5)
    pair = sizing.dimensions.pair
    teeth = [gear.count for gear in pair.gears]
    assert sizing.ok
    assert pair.pinion.module in MODULES
    assert pair.ratio == approx(3.5, rel=0.02)
    assert math.gcd(*teeth) == 1
    assert pair.centre_distance % 0.5 == 0
    given = {
        "module": f"{pair.pinion.module} mm",
        "teeth": teeth,
        "face_width": f"{pair.face_width} mm",
        "centre_distance": f"{pair.centre_distance} mm",
    }
    assert sized(design, given).dimensions == sizing.dimensions
    assert not sized(design, given, power="8 kW").ok


@pytest.mark.parametrize(
    ("given", "name", "value"),
    [
        ({"module": "2.25 mm"}, "module", 2.25),
        ({"diametral_pitch": "10 / inch"}, "module", 2.54),
        ({"backlash": "1 mm"}, "backlash", 1),
        ({"pinion": {"bore": "60 mm"}}, "pinion.bore", 60),
        ({"wheel": {"hub_length": "30 mm"}}, "wheel.hub_length", 30),
        ({"face_width": "22 mm"}, "face_width", 22),
        ({"centre_distance": "140 mm"}, "centre_distance", 140),
        ({"shift": [0.3, -0.3]}, "wheel.shift", -0.3),
        ({"teeth": [18, 54]}, "wheel.teeth", 54),
        ({"ratio": 3.14, "ratio_tolerance": 0}, "wheel.teeth", 157),
        ({"wheel": {"bore": "40 mm"}}, "wheel.bore", 40),
        ({"wheel": {"material": "EN-GJS-600-3"}}, "wheel.material", "EN-GJS-600-3"),
    ],
)
def test_what_is_given_is_kept(given, name, value):
    sizing = sized(DUTY, {"ratio": 3}, given)
    assert sizing.ok
    assert sizing.results[name].value == approx(value)


def test_room_is_made_where_asked():
    sizing = sized(DUTY, ratio=3, least_centre_distance="200 mm", least_root_diameter="100 mm")
    assert sizing.ok
    assert 200 <= sizing.results["centre_distance"].value < 240
    assert 100 <= sizing.results["pinion.root_diameter"].value < 110


def test_the_shift_is_solved_for_a_centre_distance():
    """KHK table 4.9 backwards: 125 mm needs shifts that add up to 0.09809."""
    pair = sized(module="3 mm", teeth=[12, 60], helix_angle="30 deg", centre_distance="125 mm").dimensions.pair
    assert pair.pinion.shift + pair.wheel.shift == approx(0.09809, abs=2e-5)
    assert pair.backlash == approx(2 * pair.pinion.thinning)


@pytest.mark.parametrize(
    ("design", "checks"),
    [
        (SHIFTED | {"centre_distance": "56 mm"}, {"backlash"}),
        (SHIFTED | {"centre_distance": "55.9 mm"}, {"backlash", "tip_clearance"}),
        (SHIFTED | {"centre_distance": "57.5 mm"}, {"engagement", "contact_ratio"}),
        (PLAIN | DUTY | {"centre_distance": "70 mm"}, {"engagement", "contact_ratio"}),
        (PLAIN | {"centre_distance": "40 mm"}, {"backlash"}),
        (PLAIN | {"teeth": [12, 60], "shift": [0.9, -0.9]}, {"pinion.tip_thickness"}),
        (PLAIN | {"teeth": [8, 40]}, {"contact_ratio"}),
        (PLAIN | {"teeth": [30, 60], "shift": [-0.6, -0.8]}, {"pinion.interference"}),
        (PLAIN | {"ratio": 3}, {"ratio"}),
        (PLAIN | {"least_centre_distance": "70 mm"}, {"least_centre_distance"}),
        (PLAIN | {"pinion": {"bore": "25 mm"}}, {"pinion.rim"}),
        (PLAIN | {"wheel": {"bore": "25 mm", "hub_diameter": "35 mm"}}, {"wheel.hub_wall"}),
        (PLAIN | DUTY | {"wheel": {"bore": "10 mm"}}, {"wheel.key.crushing"}),
        (PLAIN | DUTY | {"power": "400 kW"}, {"pinion.pitting", "wheel.pitting", "pinion.bending", "pinion.torsion"}),
        (PLAIN | DUTY | {"power": "400 kW", "method": "agma"}, {"pinion.pitting", "wheel.bending"}),
        (PLAIN | DUTY | {"material": "POM", "method": "lewis"}, {"pinion.bending"}),
    ],
)
def test_each_check_can_fail(design, checks):
    assert checks <= failed(sized(design))


def test_undercut_is_reported_but_does_not_fail_by_itself():
    sizing = sized(PLAIN, teeth=[14, 41])
    assert sizing.ok
    assert sizing.results["pinion.undercut"].value == approx(0.181, abs=1e-3)
    assert any("undercut" in warning for warning in sizing.warnings)
    assert any("undercut" in warning for warning in sized(module="0.5 mm", teeth=[6, 30]).warnings)


def test_a_face_too_narrow_for_the_span_is_said_to_be():
    warnings = sized(PLAIN, helix_angle="30 deg", face_width="15 mm").warnings
    assert [warning.split(":")[0] for warning in warnings if "span needs" in warning] == ["wheel"]


def test_a_pinion_too_small_for_a_bore_is_cut_on_its_shaft():
    pinion, wheel = sized(DUTY, module="2 mm", teeth=[13, 50], material="16MnCr5").dimensions.bodies
    assert isinstance(wheel, GearBody)
    assert pinion.steps[0].diameter < pinion.step("teeth").root_diameter


@pytest.mark.parametrize(
    ("design", "key"),
    [
        ({"module": "2 mm"}, "teeth"),
        ({"teeth": [20, 40]}, "module"),
        (PLAIN | {"diametral_pitch": "8 / inch"}, "diametral_pitch"),
        (PLAIN | {"power": "1 kW"}, "speed"),
        (PLAIN | {"method": "agma"}, "method"),
        (PLAIN | {"ratio_tolerance": 0.01}, "ratio_tolerance"),
        (PLAIN | {"backlash": "2 mm"}, "backlash"),
        (PLAIN | {"pinion": {"bore": "34 mm"}}, "pinion.bore"),
        (PLAIN | {"face_width": "20 mm", "wheel": {"hub_length": "5 mm"}}, "wheel.hub_length"),
        (PLAIN | {"wheel": {"hub_diameter": "90 mm"}}, "wheel.hub_diameter"),
        (PLAIN | DUTY | {"teeth": [41, 20]}, "teeth"),
        (PLAIN | DUTY | {"pinion": {"geometry_factor": 0.3}}, "pinion.geometry_factor"),
        (PLAIN | DUTY | {"pinion_offset": "10 mm"}, "bearing_span"),
        (DUTY | {"ratio": 3.14159, "ratio_tolerance": 0}, "ratio"),
        (DUTY | {"ratio": 3, "centre_distance": "5 mm"}, "centre_distance"),
    ],
)
def test_bad_input_names_its_key(design, key):
    with pytest.raises((InputError, ValidationError)) as caught:
        sized(design)
    error = caught.value if caught.type is InputError else caught.value.errors()[0]["ctx"]["error"]
    assert error.key == key


@pytest.mark.slow
def test_random_designs_give_finite_figures_or_a_reason():
    chance = random.Random(1)
    for _ in range(150):
        pinion = chance.randint(5, 40)
        design = {
            "module": 10 ** chance.uniform(-1, 1.6),
            "teeth": (pinion, chance.randint(pinion, 200)),
            "shift": (chance.uniform(-1, 1.5), chance.uniform(-1, 1.5)),
            "pressure_angle": math.radians(chance.uniform(10, 30)),
            "helix_angle": chance.choice([0, math.radians(chance.uniform(0, 45))]),
            "power": 10 ** chance.uniform(-2, 6),
            "speed": 10 ** chance.uniform(-1, 4.5),
            "life": 10 ** chance.uniform(0, 6),
            "method": chance.choice(["iso", "agma", "lewis"]),
        }
        try:
            sizing = size_gear_pair(GearPairInput(**design))
        except InputError:
            continue
        figures = [value.inside for value in sizing.results.values() if not isinstance(value.inside, str)]
        assert all(map(math.isfinite, figures)), design
        assert all(value.inside > 0 for name, value in sizing.results.items() if name.endswith("_safety")), design
