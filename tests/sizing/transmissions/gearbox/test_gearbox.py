import math
import random

import pytest
from pydantic import ValidationError
from support.gearboxes import CONVEYOR, assert_can_be_assembled, conveyor, failed, sized, two_stages
from support.helpers import read_inputs, typed

from mechwright.core.errors import InputError
from mechwright.core.units import FORCE, POWER, TORQUE
from mechwright.sizing.transmissions.gearbox.inputs import GearboxInput
from mechwright.sizing.transmissions.gearbox.ratios import split_ratio, stage_count


def test_the_conveyor_passes_at_its_speed():
    sizing = conveyor()
    assert sizing.ok
    assert sizing.results["output_speed"].value == pytest.approx(231, rel=0.02)
    assert sizing.results["stages"].value == 1
    assert sizing.results["cooling"].value == "natural"


def test_output_torque_against_the_pellet_plant():
    # The reference design takes 1.47 hp out at 230.95 rpm, from a flat 98 %. Seals and oil cost a small gearbox more.
    published = typed("462.18 kgf*cm", TORQUE)
    assert 0.97 * published < conveyor().results["output_torque"].inside < published


def test_design_power_against_the_pellet_plant():
    sizing = conveyor(service_factor=1.712)
    assert sizing.ok
    assert sizing.results["design_power"].inside == pytest.approx(typed("2.568 hp", POWER), rel=0.005)


def test_belt_pull_against_the_pellet_plant():
    pulley = {"pitch_diameter": "112 mm", "drive_factor": 1.8}
    sizing = conveyor(power="1.47 hp", output_speed="230.95 rpm", output_overhung=pulley)
    pull = sizing.results["output_shaft.overhung_load"].inside
    # The pull goes with the torque, and so with the speed that whole teeth give.
    at_the_stated_speed = pull * sizing.results["output_speed"].value / 230.95
    assert at_the_stated_speed == pytest.approx(typed("148.56 kgf", FORCE), rel=0.005)
    assert sizing.ok
    assert sizing.results["output_shaft.permitted_overhung_load"].inside >= pull


def test_ratio_of_the_bottle_capper():
    # Its reference design wants 37.5 rpm from 1800 rpm: a ratio of 48.
    inputs = read_inputs(GearboxInput, power="0.37 kW", input_speed="1800 rpm", output_speed="37.5 rpm")
    assert inputs.wanted_ratio == pytest.approx(48)
    assert len(inputs.stage_inputs) == 3


@pytest.mark.parametrize("ratio", [1.5, 7.2, 7.3, 20, 32, 33, 100])
def test_split_ratio_multiplies_out_and_falls(ratio):
    parts = split_ratio(ratio, [None] * stage_count(ratio))
    assert math.prod(parts) == pytest.approx(ratio)
    assert list(parts) == sorted(parts, reverse=True)
    assert 1.5 <= min(parts) <= max(parts) <= 7.2


def test_split_ratio_keeps_what_is_fixed():
    assert split_ratio(40, [None, 2, None]) == pytest.approx((5, 2, 4))


def test_given_dimensions_take_the_same_path():
    first = conveyor()
    pair = first.dimensions.stages[0].pair
    stage = {
        "module": f"{pair.pinion.module} mm",
        "teeth": [pair.pinion.count, pair.wheel.count],
        "face_width": f"{pair.face_width} mm",
        "centre_distance": f"{pair.centre_distance} mm",
    }
    again = conveyor(stage1=stage, bearings=[rotor.bearing.designation for rotor in first.dimensions.rotors])
    assert again.dimensions.housing == first.dimensions.housing
    assert [check.name for check in again.checks] == [check.name for check in first.checks]
    assert [check.value for check in again.checks] == pytest.approx([check.value for check in first.checks], rel=1e-3)


def test_a_centre_distance_alone_is_kept():
    sizing = conveyor(stage1={"centre_distance": "125 mm"})
    assert sizing.ok
    assert sizing.results["stage1.centre_distance"].value == 125


def test_weak_and_cramped_teeth_fail():
    stage = {"module": "0.8 mm", "teeth": [17, 100], "face_width": "8 mm"}
    assert failed(conveyor(stage1=stage, bearings=["6204", "6206"])) >= {
        "output_speed_error",
        "stage1.pinion.pitting",
        "stage1.pinion.bending",
        "stage1.pinion.root_diameter",
        "stage1.cover_room",
        "stage1.bolt_room",
    }


def test_small_bearings_and_shafts_fail():
    pull = {"force": "4 kN"}
    assert failed(conveyor(power="5 kW", bearings=["6203", "6203"], output_overhung=pull)) >= {
        "input_shaft.rear_bearing.life",
        "output_shaft.front_bearing.life",
        "output_shaft.front_bearing.static_safety",
        "output_shaft.front_bearing.slope",
        "output_shaft.front_journal.fatigue",
        "output_shaft.extension.yield",
        "output_shaft.wheel.slope",
        "output_shaft.wheel.deflection",
        "output_shaft.extension_key.crushing",
        "output_shaft.wheel_key.crushing",
    }


@pytest.mark.slow
def test_a_wheel_that_hits_the_next_shaft_fails():
    first, second = {"module": "2 mm", "teeth": [20, 100]}, {"module": "2 mm", "teeth": [20, 80]}
    sizing = sized(power="0.2 kW", input_speed="1450 rpm", ratio=20, stage1=first, stage2=second)
    assert failed(sizing) == {"stage2.wheel_room"}


def test_a_load_beyond_all_bolts_and_seals_fails():
    sizing = conveyor(
        input_speed="3600 rpm",
        output_speed="900 rpm",
        bearings=["6230", "6204"],
        output_overhung={"force": "400 kN"},
    )
    assert failed(sizing) >= {"housing.bearing_bolts", "housing.anchor_bolts", "input_shaft.seal_speed"}
    assert sizing.results["output_shaft.permitted_overhung_load"].value < 1000


def test_thrust_can_fail_the_cover_screws():
    sizing = conveyor(bearings=["6204", "30204"], output_overhung={"force": "50 kN"})
    assert "housing.output_shaft_cover_screws" in failed(sizing)


@pytest.mark.slow
@pytest.mark.parametrize(("shaft", "key"), [(0, "input_overhung"), (1, "output_overhung")])
def test_the_permitted_overhung_load_is_the_limit(shaft, key):
    gearbox = conveyor().dimensions
    bearings = [rotor.bearing.designation for rotor in gearbox.rotors]
    permitted = gearbox.permitted_overhung[shaft]
    assert conveyor(bearings=bearings, **{key: {"force": f"{permitted} N"}}).ok
    assert not conveyor(bearings=bearings, **{key: {"force": f"{1.02 * permitted + 10} N"}}).ok


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"power": "60 kW"}, "0.1 to 50 kW"),
        ({"power": "50 W"}, "0.1 to 50 kW"),
        ({"output_speed": "1200 rpm"}, "1.5 to 100"),
        ({"output_speed": "10 rpm"}, "1.5 to 100"),
        ({"power": "50 kW", "output_speed": "50 rpm"}, "up to 8000 N"),
        ({"ratio": 6.3}, "only one"),
        ({"output_speed": None}, "only one"),
        ({"output_speed": "30 rpm", "stages": 1}, "would need a ratio"),
        ({"stages": 1, "stage2": {"module": "2 mm"}}, "no such stage"),
        ({"stages": 1, "bearings": ["6204", "6205", "6206"]}, "2 shafts"),
        ({"bearings": ["6200", "6206"]}, "does not suit"),
        ({"stage1": {"teeth": [100, 20]}}, "pinion's teeth first"),
        ({"stage1": {"teeth": [20, 126], "ratio": 6.3}}, "not both"),
        ({"output_overhung": {"pitch_diameter": "100 mm"}}, "two ways"),
        ({"output_overhung": {"force": "1 kN", "drive_factor": 2}}, "two ways"),
        ({"shaft_material": "PA6"}, "not a steel"),
        ({"gear_material": "AISI 304"}, "not a carbon or alloy steel"),
        ({"stage1": {"wheel_material": "CuSn12"}}, "or a cast iron"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(ValidationError, match=words):
        read_inputs(GearboxInput, **CONVEYOR | changes)


def test_a_fault_in_a_stage_names_the_stage():
    with pytest.raises(InputError) as refusal:
        conveyor(stage1={"module": "2 mm", "teeth": [20, 126], "centre_distance": "100 mm"})
    assert refusal.value.key.startswith("stage1.")


def test_small_gearboxes_can_be_assembled():
    assert_can_be_assembled(conveyor().dimensions)
    assert_can_be_assembled(two_stages().dimensions)


def _duties():
    """The corners of the range, where power, ratio and torque are at their limits, and seeded points inside it."""
    corners = [(0.1, 3000, 1.5), (0.1, 700, 100), (50, 3000, 1.5), (50, 700, 1.5), (50, 3000, 52), (50, 400, 6.8)]
    corners += [(6.2, 700, 100), (25, 960, 32)]
    duties = [{"power": f"{p} kW", "input_speed": f"{n} rpm", "ratio": i} for p, n, i in corners]
    draw = random.Random(2)
    while len(duties) < 14:
        power, ratio, speed = 0.1 * 500 ** draw.random(), 1.5 * (100 / 1.5) ** draw.random(), draw.randint(700, 3000)
        duty = {"power": f"{power:.2f} kW", "input_speed": f"{speed} rpm", "ratio": round(ratio, 1)}
        other = draw.choice([{}, {"helix_angle": "0 deg"}, {"gear_material": "42CrMo4"}, {"life": "60000 h"}])
        if 9549 * power * ratio / speed <= 8000:
            duties.append(duty | other | {"service_factor": draw.choice([1, 1.5, 2])})
    return duties


@pytest.mark.slow
@pytest.mark.parametrize("duty", _duties(), ids=lambda duty: " ".join(map(str, duty.values())))
def test_the_whole_range_passes(duty):
    sizing = sized(**duty)
    assert not failed(sizing)
    assert all(isinstance(result.value, str) or math.isfinite(result.value) for result in sizing.results.values())
    assert_can_be_assembled(sizing.dimensions)
