"""The cam alone, against worked cases and closed forms."""

import math

import pytest
from pydantic import ValidationError
from pytest import approx
from support.cams import CAPPER, LOPSIDED, design

from mechwright.core.errors import InputError
from mechwright.sizing.transmissions.cams.cam import size_cam_alone
from mechwright.sizing.transmissions.cams.rollers import find_roller, standard_rollers

FLAT = {"follower": "flat", "roller_radius": None}
# Harmonic motion with no dwell: under a flat face the cam is a circle, 10 mm off centre.
ECCENTRIC = CAPPER | {
    "segments": [{"motion": m, "angle": "180 deg", "lift": "20 mm", "law": "harmonic"} for m in ("rise", "fall")]
}


def results(base=CAPPER, **changes):
    return {name: figure.value for name, figure in size_cam_alone(design(base, **changes)).results.items()}


def failed(base=CAPPER, **changes):
    return [check.name for check in size_cam_alone(design(base, **changes)).checks if not check.ok]


def refusal(base=CAPPER, **changes):
    with pytest.raises((InputError, ValidationError)) as caught:
        size_cam_alone(design(base, **changes))
    return caught.value if caught.type is InputError else caught.value.errors()[0]["ctx"]["error"]


class TestBottleCapperReferenceDesign:
    def test_prime_radius(self):
        found = results()
        assert (found["least_prime_radius"], found["prime_radius"]) == (approx(55.69, abs=0.006), 56)
        assert failed() == []

    def test_a_prime_radius_of_50_is_too_steep(self):
        found = results(prime_radius="50 mm")
        assert found["peak_pressure_angle"] == approx(32.11, abs=0.005)
        assert found["least_curvature_radius"] == approx(48, abs=0.5)
        assert failed(prime_radius="50 mm") == ["pressure_angle"]

    def test_main_cam_torque(self):
        """As recomputed: the printed 25.41 and -12.90 N m carry an offset that no input explains."""
        found = results(type="grooved", damping="30 N*s/m")
        figures = [found[name] for name in ("greatest_force", "least_force", "greatest_torque", "least_torque")]
        assert figures == approx([457.25, 442.75, 19.326, -18.874], rel=1e-4)

    def test_cycle_timing(self):
        found = results(speed=None, cycle_time="1.5 s")
        assert (found["speed"], 3600 / found["cycle_time"]) == approx((40, 2400))
        assert [found[f"segment{number}.time"] for number in (1, 2, 3)] == approx([0.45, 0.6, 0.45])


class TestShape:
    def test_an_offset_eases_the_rise_on_the_side_where_the_cam_runs_upwards(self):
        def steepest(offset, rotation):
            return results(LOPSIDED, prime_radius="60 mm", offset=offset, rotation=rotation)["peak_pressure_angle"]

        def textbook(offset):
            turns = [math.tau * i / 2000 for i in range(2001)]
            return max(
                math.atan2(
                    25 / (math.pi / 2) * (1 - math.cos(turn)) - offset,
                    math.sqrt(60**2 - offset**2) + 25 * (turn - math.sin(turn)) / math.tau,
                )
                for turn in turns
            )

        assert steepest("4 mm", "anticlockwise") == approx(math.degrees(textbook(4)), abs=0.005)
        assert steepest("4 mm", "clockwise") == approx(math.degrees(textbook(-4)), abs=0.005)
        assert steepest("-4 mm", "clockwise") == approx(steepest("4 mm", "anticlockwise"))

    def test_a_barrel_is_a_ramp_wound_on_its_prime_cylinder(self):
        slope = 2 * 40 / math.radians(108)
        assert results(type="barrel")["least_prime_radius"] == approx(slope / math.tan(math.radians(30)), abs=0.002)

    def test_a_very_long_lever_is_a_slide(self):
        assert results(follower="oscillating", arm_length="1500 mm")["least_prime_radius"] == approx(55.69, rel=0.015)

    def test_a_swing_is_a_lift_along_the_rollers_arc(self):
        moves = [{"motion": motion, "angle": "180 deg", "swing": "20 deg"} for motion in ("rise", "fall")]
        found = results(follower="oscillating", arm_length="90 mm", segments=moves)
        assert (found["stroke"], found["swing"]) == approx((10 * math.pi, 20))

    @pytest.mark.parametrize("changes", [{"roller_radius": "60 mm", "prime_radius": "62 mm"}, {**FLAT}])
    def test_undercut_is_refused(self, changes):
        error = refusal(**{"prime_radius": "25 mm"} | changes)
        assert (error.key, "undercut" in error.cause) == ("prime_radius", True)

    def test_a_large_roller_makes_curvature_set_the_size(self):
        found = results(roller_radius="60 mm")
        assert 90 <= found["least_curvature_radius"] < 91
        assert failed(roller_radius="60 mm", prime_radius="80 mm") == ["curvature"]


class TestStrength:
    def test_hertz_stress_of_a_cylinder_on_a_plane(self):
        given = {"prime_radius": "30 mm", "width": "10 mm", "closure": "load", "speed": "1 rpm", "service_factor": 1}
        found = results(ECCENTRIC, **FLAT, **given)
        assert found["least_curvature_radius"] == approx(40)
        assert found["contact_stress"] == approx(0.418 * math.sqrt(450 * 210_000 / (10 * 40)), rel=1e-3)

    def test_hertz_stress_of_a_roller_on_a_dwell(self):
        moves = [{"motion": motion, "angle": "170 deg", "lift": "1 mm"} for motion in ("rise", "fall")]
        held = {"motion": "dwell", "angle": "20 deg", "load": "2000 N"}
        for sign, track in (("", 45), ("-", -75)):  # a pull puts the roller on the hollow outer flank
            segments = [*moves, held | {"load": f"{sign}2000 N"}]
            found = results(type="grooved", prime_radius="60 mm", segments=segments, service_factor=1)
            expected = 0.418 * math.sqrt(2000 * 210_000 / 12 * (1 / 15 + 1 / track))
            assert found["contact_stress"] == approx(expected, rel=1e-3)

    def test_contact_stress_can_set_the_size_and_can_fail(self):
        assert results(contact_limit="470 MPa")["prime_radius"] > 56
        assert failed(contact_limit="470 MPa") == []
        assert failed(contact_limit="470 MPa", prime_radius="56 mm") == ["contact_stress"]

    def test_a_plastic_needs_its_limit_given(self):
        assert refusal(material="POM").key == "material"

    def test_the_life_of_a_roller_on_a_nearly_round_cam(self):
        moves = [{"motion": motion, "angle": "180 deg", "lift": "0.1 mm"} for motion in ("rise", "fall")]
        found = results(prime_radius="60 mm", segments=moves, closure="load")
        turns_per_hour = 60 * 40 * 45.05 / 15
        assert found["roller.life"] == approx(1e6 * (6400 / (1.5 * 450)) ** (10 / 3) / turns_per_hour, rel=1e-3)

    def test_a_roller_is_chosen_and_a_given_one_can_fail(self):
        assert failed(roller_radius=None, load="3000 N") == []
        assert {"roller.life", "roller.static_safety"} <= set(failed(load="3000 N"))
        assert "roller.speed" in failed(type="grooved", speed="1500 rpm", follower_mass="0.01 kg")

    def test_a_radius_that_is_not_sold_gets_a_tyre(self):
        assert (find_roller(15).has_tyre, find_roller(12.5).has_tyre, find_roller(12.5).series) == (
            False,
            True,
            "KR 22",
        )
        assert refusal(roller_radius="5.5 mm").key == "roller_radius"

    def test_every_stud_takes_its_nut(self):
        assert all(roller.grip + roller.nut_height < roller.length for roller in standard_rollers())


class TestJump:
    def test_a_load_alone_holds_until_inertia_equals_it(self):
        omega = math.sqrt(450 / (3 * 0.010))
        assert results(ECCENTRIC, closure="load")["jump_speed"] == approx(omega * 60 / math.tau)
        assert failed(ECCENTRIC, closure="load", load="0 N") == ["jump_speed"]

    def test_a_spring_holds_without_the_load(self):
        found = results(ECCENTRIC, spring_preload="100 N", spring_rate="5 N/mm")
        assert found["spring.rate"] == approx(5, rel=0.02)
        omega = math.sqrt((100 + 20 * found["spring.rate"]) / (3 * 0.010))
        assert found["jump_speed"] == approx(omega * 60 / math.tau)

    def test_a_sized_spring_just_gives_the_margin_and_a_weak_one_fails(self):
        assert results(speed="300 rpm", damping="200 N*s/m")["jump_speed"] == approx(1.3 * 300, rel=0.01)
        assert "jump_speed" in failed(speed="300 rpm", spring_preload="40 N", spring_rate="2 N/mm")

    def test_a_spring_overcomes_a_load_that_pulls(self):
        assert results(load="-200 N")["least_force"] > 0

    def test_a_force_that_reverses_in_a_groove_is_warned_of(self):
        assert size_cam_alone(design(type="grooved")).warnings == ()
        assert "reverses" in size_cam_alone(design(type="grooved", load="0 N")).warnings[0]


def test_the_report_gets_displacement_velocity_acceleration_and_jerk():
    curves = size_cam_alone(design()).plots[0].curves
    peaks = [40, 2 * 0.04 / 0.45, math.tau * 0.04 / 0.45**2, math.tau**2 * 0.04 / 0.45**3]
    assert [max(curve.values) for curve in curves] == approx(peaks)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({**FLAT, "type": "grooved"}, "follower"),
        ({**FLAT, "type": "barrel"}, "follower"),
        ({"follower": "flat"}, "roller_radius"),
        ({**FLAT, "offset": "5 mm"}, "offset"),
        ({"type": "barrel", "offset": "5 mm"}, "offset"),
        ({"type": "grooved", "spring_preload": "50 N", "spring_rate": "2 N/mm"}, "spring_preload"),
        ({"spring_preload": "50 N"}, "spring_rate"),
        ({"arm_length": "100 mm"}, "arm_length"),
        ({"follower": "oscillating", "arm_length": "30 mm"}, "arm_length"),
        ({"follower": "oscillating", "arm_length": "100 mm", "pivot_distance": "900 mm"}, "pivot_distance"),
        ({"cycle_time": "1 s"}, "cycle_time"),
        ({"speed": None}, "speed"),
        ({"offset": "60 mm", "prime_radius": "56 mm"}, "prime_radius"),
        ({"segments": CAPPER["segments"][:2]}, "segments"),
        ({"segments": [CAPPER["segments"][i] for i in (0, 1, 0)]}, "segments"),
        ({"segments": [{"motion": "dwell", "angle": "180 deg"}] * 2}, "segments"),
        ({"segments": [{"motion": "dwell", "angle": "180 deg", "lift": "1 mm"}] * 2}, "lift"),
    ],
)
def test_what_makes_no_sense_is_refused_by_its_key(changes, key):
    assert refusal(**changes).key == key
