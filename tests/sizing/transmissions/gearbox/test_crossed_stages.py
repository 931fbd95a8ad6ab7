"""Gearboxes with worm and bevel stages."""

import math
import random

import pytest
from pydantic import ValidationError
from support.gearboxes import assert_can_be_assembled, failed, sized, typed_stages
from support.helpers import read_inputs

from mechwright.sizing.transmissions.gearbox.inputs import GearboxInput
from mechwright.sizing.transmissions.gearbox.loading import Service, load_cases
from mechwright.sizing.transmissions.gearbox.ratios import StageType, split_ratio

DUTY = {"power": "1.5 kW", "input_speed": "1450 rpm"}
WORM, PARALLEL, BEVEL = StageType.WORM, StageType.PARALLEL, StageType.BEVEL


def bevel_alone(**changes):
    return sized(**DUTY | {"ratio": 3} | typed_stages("b") | changes)


def worm_alone(**changes):
    return sized(**DUTY | {"ratio": 30} | typed_stages("w") | changes)


def test_each_type_takes_its_usual_share_of_the_ratio():
    assert split_ratio(25 * 3.5 * 1.4, [None] * 3, [WORM, PARALLEL, BEVEL]) == pytest.approx([25, 3.5, 1.4])
    assert split_ratio(684, [80, 4, None], [WORM, PARALLEL, BEVEL]) == pytest.approx([80, 4, 684 / 320])
    worm, first, second = split_ratio(1000, [50, None, None], [WORM, PARALLEL, PARALLEL])
    assert (worm, first, second) == pytest.approx([50, 5, 4])


@pytest.mark.parametrize(
    ("ratio", "first", "count"), [(80, "worm", 1), (81, "worm", 2), (600, "worm", 3), (5, "bevel", 1), (40, "bevel", 3)]
)
def test_parallel_stages_follow_when_the_ratio_needs_them(ratio, first, count):
    inputs = read_inputs(GearboxInput, **DUTY, ratio=ratio, stage1={"type": first})
    assert inputs.types == (first, *["parallel"] * (count - 1))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (typed_stages("pwp") | {"ratio": 200}, "first or last"),
        (typed_stages("pbp"), "first or last"),
        (typed_stages("ww") | {"ratio": 200}, "a worm comes first"),
        (typed_stages("ppw") | {"ratio": 200}, "a worm comes first"),
        (typed_stages("w") | {"ratio": 3}, "worm stage takes 5 to 100"),
        (typed_stages("b"), "bevel stage takes 1 to 6"),
        (typed_stages("wpp") | {"ratio": 2000}, "1.5 to 1500"),
        ({"ratio": 200}, "stage1.type"),
        ({"stage1": {"type": "worm", "shift": [0, 0.5]}}, "takes no shift"),
        ({"stage1": {"type": "bevel", "centre_distance": "100 mm"}}, "takes no centre_distance"),
        ({"stage1": {"type": "worm", "wheel_material": "C45"}}, "not a bronze"),
        ({"stage1": {"teeth": [4, 30]}}, "at least 8 teeth"),
        (typed_stages("w") | {"helix_angle": "0 deg"}, "only parallel stages"),
        (typed_stages("w") | {"bearings": ["6205", "30207"]}, "too much end play"),
    ],
)
def test_refusals(keys, words):
    with pytest.raises(ValidationError, match=words):
        read_inputs(GearboxInput, **DUTY | {"ratio": 30} | keys)


def reactions(sizing, shaft):
    """With no overhung load and no service factor: each case's radial loads, and its net thrust."""
    gearbox = sizing.dimensions
    cases = load_cases(
        gearbox.rotors[shaft], Service(stages=gearbox.stages, life=20_000, factor=1.0, peak_ratio=2.0), 0.0
    )
    return [(*(duty.radial_load for duty in case.bearings), sum(x.axial for x in case.shaft.loads)) for case in cases]


@pytest.mark.slow
def test_the_bearings_of_a_worm_in_both_directions():
    sizing = worm_alone()
    shaft, pair = sizing.dimensions.rotors[0], sizing.dimensions.stages[0].pair
    radius, lead, pressure = pair.worm.pitch_diameter / 2, pair.worm.lead_angle, pair.worm.pressure_angle
    tangential = 1500 * 9549.297 / 1450 / radius
    normal = tangential / (math.cos(pressure) * math.sin(lead) + pair.friction * math.cos(lead))
    thrust = normal * (math.cos(pressure) * math.cos(lead) - pair.friction * math.sin(lead))
    span = shaft.support("rear") - shaft.support("front")
    share = (shaft.lanes.middles[0] - shaft.support("front")) / span
    for front, rear, axial in reactions(sizing, 0):
        # The thrust's couple adds to the bearing that the thrust pushes towards.
        couple, radial = math.copysign(thrust * radius / span, axial), normal * math.sin(pressure)
        assert abs(axial) == pytest.approx(thrust)
        assert front == pytest.approx(math.hypot((1 - share) * tangential, (1 - share) * radial - couple))
        assert rear == pytest.approx(math.hypot(share * tangential, share * radial + couple))
    assert sum(axial for *_, axial in reactions(sizing, 0)) == pytest.approx(0)
    assert sizing.dimensions.rotors[1].torque == pytest.approx(thrust * pair.wheel.pitch_diameter / 2)


@pytest.mark.slow
def test_the_bearings_of_an_overhung_bevel_pinion():
    sizing = bevel_alone()
    shaft, results = sizing.dimensions.rotors[0], sizing.results
    module, face, cone = (results[f"stage1.{name}"].inside for name in ("module", "face_width", "cone_distance"))
    angle = math.asin(module * results["stage1.pinion.teeth"].inside / 2 / cone)
    radius, at = (cone - face / 2) * math.sin(angle), (cone - face / 2) * math.cos(angle)
    tangential = 1500 * 9549.297 / 1450 / radius
    radial, thrust = (tangential * math.tan(math.radians(20)) * part(angle) for part in (math.cos, math.sin))
    span, overhang = shaft.support("rear") - shaft.support("front"), shaft.support("front") - at
    far = tangential * overhang / span, (radial * overhang - thrust * radius) / span
    expected = math.hypot(tangential + far[0], radial + far[1]), math.hypot(*far), thrust
    assert reactions(sizing, 0) == [pytest.approx(expected)] * 2


@pytest.mark.slow
@pytest.mark.parametrize(("order", "ratio"), [("wp", 100), ("pw", 60)])
def test_helical_thrust_opposes_that_of_the_worm_stage(order, ratio):
    gearbox = sized(**DUTY | {"ratio": ratio} | typed_stages(order)).dimensions
    for case in load_cases(
        gearbox.rotors[1], Service(stages=gearbox.stages, life=20_000, factor=1.0, peak_ratio=2.0), 0.0
    ):
        assert math.prod(load.axial for load in case.shaft.loads) < 0


def test_a_worm_box_loses_more_than_its_mesh_and_its_torque_follows():
    results = worm_alone().results
    efficiency = results["efficiency"].inside
    assert 0.85 < efficiency / results["stage1.efficiency"].inside < 1
    assert results["output_torque"].inside == pytest.approx(efficiency * 1500 * 9549.297 / 1450 * 30)


@pytest.mark.slow
def test_a_box_whose_drag_takes_all_of_its_power_fails():
    assert failed(worm_alone(power="0.1 kW", input_speed="3600 rpm", ratio=100)) == {"efficiency"}


@pytest.mark.slow
def test_a_worm_grows_until_the_given_cooling_is_enough():
    hot = {"ambient_temperature": "40 degC"}
    strong, cool = worm_alone(**hot), worm_alone(**hot, cooling="natural")
    distance = strong.results["stage1.centre_distance"].inside
    assert strong.results["cooling"].value != "natural"
    assert cool.ok
    assert cool.results["stage1.centre_distance"].inside > distance
    given = worm_alone(**hot, cooling="natural", stage1={"type": "worm", "centre_distance": f"{distance} mm"})
    assert "thermal_rating" in failed(given)


@pytest.mark.slow
def test_given_gears_and_bearings_that_cannot_be_assembled_fail():
    small = bevel_alone(
        power="0.1 kW", stage1={"type": "bevel", "module": "1.5 mm", "teeth": [16, 48]}, bearings=["30206", "30212"]
    )
    assert failed(small) >= {"stage1.pinion.rim", "stage1.apex_room"}
    assert "stage1.worm.tip_diameter" in failed(worm_alone(bearings=["30203", "32008"]))
    slender = worm_alone(
        power="0.1 kW",
        stage1={"type": "worm", "centre_distance": "40 mm", "module": "2 mm"},
        bearings=["30208", "30205"],
    )
    assert failed(slender) >= {"stage1.worm.root_diameter", "stage1.cover_room"}


@pytest.mark.slow
def test_the_reducer_of_the_overhead_line_reference_design():
    """Its worm, spur and bevel tooth counts, and its worm."""
    sizing = sized(
        power="0.37 kW",
        input_speed="900 rpm",
        ratio=684.2,
        peak_factor=1.2,  # behind a torque limiter
        helix_angle="0 deg",
        stage1={"type": "worm", "teeth": [1, 80], "module": "3 mm", "centre_distance": "142 mm"},
        stage2={"teeth": [16, 65]},
        stage3={"type": "bevel", "teeth": [19, 40]},
    )
    assert not failed(sizing)
    names = ("output_speed", "stage1.worm.pitch_diameter")
    assert [sizing.results[name].inside for name in names] == pytest.approx([1.315, 44], rel=1e-3)


def _duties():
    """Each order once, with a seeded duty inside its range."""
    ratios = {"w": (5, 80), "b": (1, 5), "wp": (40, 300), "wpp": (300, 1200), "bp": (4, 20), "bpp": (25, 100)}
    ratios |= {"pw": (30, 250), "pb": (3, 18), "wpb": (100, 800), "bw": (20, 150)}
    draw, duties = random.Random(6), []
    for order, (least, most) in ratios.items():
        ratio, speed = round(least * (most / least) ** draw.random(), 1), draw.choice([720, 960, 1450, 2900])
        power = max(0.12, min(0.2 * 60 ** draw.random(), 4000 * speed / (9549 * ratio)))
        duties.append((order, {"power": f"{power:.2f} kW", "input_speed": f"{speed} rpm", "ratio": ratio}))
    return duties


@pytest.mark.slow
@pytest.mark.parametrize(("order", "duty"), _duties(), ids=[order for order, _ in _duties()])
def test_every_order_passes(order, duty):
    sizing = sized(**duty | typed_stages(order))
    assert not failed(sizing)
    assert all(isinstance(result.value, str) or math.isfinite(result.value) for result in sizing.results.values())
    assert_can_be_assembled(sizing.dimensions)
