"""Start, stall and hold, against closed forms. Peak ratios are those of Motive's catalogue, Delphi series."""

import math
from functools import cache

import pytest
from pytest import approx
from support.machines import DUTIES, failed, unit

import mechwright
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.machines.gearmotor import size_gearmotor
from mechwright.sizing.machines.protection import with_backstop, with_clutch
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.motors import find_motor
from mechwright.sizing.supports.keys import KeyInput, size_key
from mechwright.sizing.supports.shafts.overload import check_yield_at_stall
from mechwright.sizing.supports.shafts.shape import ShaftShape, ShaftStep
from mechwright.sizing.supports.shafts.statics import Load, Support, solve_statics

G = 9.80665
C45 = 305.0  # MPa: the yield strength of the normalised steel, from 16 to 100 mm
# DIN 6885: the key's height less the depth of the shaft's keyway, by the key's width.
FLANKS = {5: 2.0, 6: 2.5, 8: 3.0, 10: 3.0, 12: 3.0, 14: 3.5, 16: 4.0, 18: 4.0}
WHEAT_DRAG = {"bulk_solid": "wheat", "throughput": "5 t/h", "length": "6 m", "lift": "0 m"}
SAND_BELT = {"bulk_solid": "sand", "throughput": "40 t/h", "length": "20 m", "lift": "4 m"}


def torque(kilowatts, rpm):
    """In N mm."""
    return 1e6 * kilowatts / (math.tau * rpm / 60)


def crushing_safety(designation, diameter, carried, strength):
    """Of a key with round ends, to DIN 6892 method C."""
    width, _, length = map(float, designation.split()[-1].split("x"))
    return strength * FLANKS[width] * min(length - width, 1.3 * diameter) * diameter / 2 / carried


def check(outcome, name):
    return next(each for each in outcome.checks if each.name == name)


def inside(outcome, name):
    return outcome.results[name].inside


def holds_at_stall(outcome, name, expected):
    found = check(outcome, name)
    assert (found.actual, found.case) == (approx(expected, rel=1e-3), "stall")
    assert expected >= 1.25


def test_a_key_is_lengthened_for_its_peak_torque_and_a_given_one_is_verified():
    duty = KeyInput(torque=100e3, diameter=30, peak_torque=330e3)
    sized = size_key(duty)
    # 1.25 x 22 kN over a flank of 3 mm at 305 MPa needs 30.1 mm, and the round ends 8 mm more.
    assert sized.dimensions.length == 40
    assert check(sized, "stall_shear").actual == approx(check(sized, "shear").actual / 3.3)
    assert failed(size_key(duty.model_copy(update={"length": 20.0}))) == {"stall_crushing"}
    assert "stall_shear" in failed(size_key(duty.model_copy(update={"length": 12.0})))


@pytest.mark.parametrize(
    ("kind", "speed", "peak", "wheel"),
    [("gear-pair", 1450, 3.3, "pinion"), ("bevel-pair", 1450, 3.3, "pinion"), ("chain-drive", 970, 2.1, "small")],
)
def test_the_key_on_a_motor_of_7_5_kw_holds_its_peak(kind, speed, peak, wheel):
    outcome = mechwright.size(kind, {"power": "7.5 kW", "speed": f"{speed} rpm", "ratio": 3})
    key, bore = inside(outcome, f"{wheel}.key.designation"), inside(outcome, f"{wheel}.bore")
    assert not failed(outcome)
    holds_at_stall(outcome, f"{wheel}.key.stall_crushing", crushing_safety(key, bore, peak * torque(7.5, speed), C45))
    assert check(outcome, f"{wheel}.key.crushing").case == "running"


@pytest.mark.parametrize(("kind", "wheel"), [("gear-pair", "wheel"), ("belt-drive", "large"), ("chain-drive", "large")])
def test_a_given_hub_that_holds_only_in_running_fails_unless_the_torque_is_limited(kind, wheel):
    duty = {"power": "4 kW", "speed": "1450 rpm", "ratio": 3, "service_factor": 1, "material": "C45"}
    duty |= {f"{wheel}.bore": "20 mm"}
    assert failed(mechwright.size(kind, duty)) == {f"{wheel}.key.stall_crushing"}
    assert not failed(mechwright.size(kind, duty | {"peak_factor": 1.5}))


def test_a_chain_at_a_stall_is_held_to_half_its_breaking_load():
    duty = {"power": "1.5 kW", "speed": "140 rpm", "chain": "12B", "strands": 1, "teeth": [19, 38]}
    pull = 1500 / (19 * 0.01905 * 140 / 60)
    low, high = (mechwright.size("chain-drive", duty | {"peak_factor": factor}) for factor in (2, 10))
    assert check(high, "stall_pull").actual - check(low, "stall_pull").actual == approx(8 * pull)
    assert check(high, "stall_pull").bound == approx(29_000 / 2, rel=0.01)
    assert (check(low, "stall_pull").ok, check(high, "stall_pull").ok) == (True, False)


def test_lewis_teeth_at_a_stall_are_held_to_yield():
    duty = {
        "power": "4 kW",
        "module": "3 mm",
        "teeth": [20, 60],
        "face_width": "30 mm",
        "material": "C45",
        "method": "lewis",
    }
    outcome = mechwright.size("gear-pair", duty | {"pinion.geometry_factor": 0.32, "factors.dynamic": 1})
    stress = 3.2 * torque(4, 1450) / 30 / (30 * 3 * 0.32)
    holds_at_stall(outcome, "pinion.stall_bending", C45 / stress)


def test_iso_teeth_at_a_stall_have_the_static_life_factors():
    """ISO 6336 gives 1.6 for the flanks of through-hardened steel, and 2.5 for its roots."""
    outcome = mechwright.size("gear-pair", {"pinion.contact_limit": "700 MPa", "pinion.bending_limit": "290 MPa"})
    flank, root = (inside(outcome, f"pinion.{mode}_stress") for mode in ("contact", "bending"))
    holds_at_stall(outcome, "pinion.stall_contact", (1.6 * 700 / flank) ** 2 / 3.2)
    assert 0.85 <= check(outcome, "pinion.stall_bending").actual / (2 * 290 * 2.5 / (3.2 * root)) <= 1


@pytest.mark.parametrize(
    ("kind", "method", "names"),
    [
        ("gear-pair", {"method": "iso"}, {"pinion.stall_bending", "pinion.stall_contact"}),
        ("gear-pair", {"method": "agma"}, {"pinion.stall_bending"}),
        ("gear-pair", {"method": "agma", "material": "20MnCr5"}, {"pinion.stall_bending"}),
        ("bevel-pair", {}, {"pinion.stall_bending"}),
    ],
)
def test_teeth_are_sized_for_a_hard_stall_and_given_ones_fail_it(kind, method, names):
    usual = mechwright.size(kind, method)
    given = {"module": f"{inside(usual, 'module')} mm", "face_width": f"{inside(usual, 'face_width')} mm"}
    given["teeth"] = [int(inside(usual, f"{gear}.teeth")) for gear in ("pinion", "wheel")]
    duty = {"power": "4 kW", "peak_factor": 25} | method
    assert failed(mechwright.size(kind, duty | given)) >= names
    assert not failed(mechwright.size(kind, duty)) & names


@pytest.mark.slow
def test_a_gearbox_takes_its_motors_peak():
    outcome = mechwright.size("gearbox", {"power": "7.5 kW", "input_speed": "1450 rpm", "ratio": 12})
    layshaft = outcome.sizing.dimensions.rotors[1]
    seat = layshaft.mounts[0].hub.bore
    peak = 3.3 * torque(7.5, 1450) * inside(outcome, "stage1.wheel.teeth") / inside(outcome, "stage1.pinion.teeth")
    steels = find_material("C45 cold-drawn").at_thickness(8), layshaft.material.at_thickness(seat)
    steels += (layshaft.mounts[0].material.at_thickness(1.6 * seat),)
    key, weakest = inside(outcome, "layshaft1.wheel_key.designation"), min(each.yield_strength for each in steels)
    assert not failed(outcome)
    holds_at_stall(outcome, "layshaft1.wheel_key.stall_crushing", crushing_safety(key, seat, peak, weakest))
    clamp = check(outcome, "housing.anchor_bolts").actual
    assert check(outcome, "housing.anchor_bolts.stall_clamp").actual == approx(clamp * 1.25 / 3.3)


@pytest.mark.slow
def test_a_gearbox_on_given_bearings_fails_a_harder_stall():
    usual = mechwright.size("gearbox")
    bearings = [rotor.bearing.designation for rotor in usual.sizing.dimensions.rotors]
    names = failed(mechwright.size("gearbox", {"bearings": bearings, "peak_factor": 60}))
    assert names >= {"output_shaft.extension_key.stall_crushing", "housing.output_shaft_cover_screws.stall_clamp"}


def test_a_gearmotor_is_chosen_for_its_motors_peak_unless_that_is_limited():
    duty = {"torque": "60 N*m", "speed": "48 rpm", "motor_power": "1.5 kW", "gearmotor": "worm"}
    direct, limited = mechwright.size("drive", duty), mechwright.size("drive", duty | {"peak_factor": 2})
    reducer = direct.sizing.dimensions.reducer
    assert inside(direct, "gearmotor.stall_torque") == approx(2.7 * torque(1.5, 1425) * 30 * reducer.efficiency)
    assert inside(limited, "gearmotor.stall_torque") == approx(120e3)
    assert limited.sizing.dimensions.reducer.torque < inside(direct, "gearmotor.stall_torque") / 2 <= reducer.torque
    assert "starting_torque" in failed(mechwright.size("drive", duty | {"peak_factor": 1.1}))


def test_a_gearmotor_whose_gears_cannot_take_a_stall_asks_for_a_limiter():
    duty = {"torque": "400 N*m", "speed": "15 rpm", "gearmotor": "worm"}
    assert failed(mechwright.size("drive", duty)) == {"gearmotor.stall_torque"}
    assert not failed(mechwright.size("drive", duty | {"peak_factor": 2.5}))


@pytest.mark.parametrize(("force", "holds"), [(1000.0, True), (5000.0, False)])
def test_a_plain_shaft_at_a_stall(force, holds):
    shape = ShaftShape(steps=(ShaftStep(name="bar", diameter=25.0, length=400.0),))
    loads = Load(at=200.0, force=(force, 0.0), torque=300e3), Load(at=390.0, torque=-300e3)
    statics = solve_statics(loads, (Support(name="a", at=0.0), Support(name="b", at=400.0)))
    check_yield_at_stall(working := Working(), shape, find_material("C45"), statics, "")
    stress = 32 / (math.pi * 25**3) * math.sqrt((force * 100) ** 2 + 0.75 * 300e3**2)
    (found,) = working.finish(None).checks
    assert (found.actual, found.ok) == (approx(C45 / stress), holds)


@cache
def drag(**changes):
    return mechwright.size("drag-conveyor", WHEAT_DRAG | changes)


@pytest.mark.slow
def test_a_drag_conveyors_clutch_guards_its_shaft_and_key():
    outcome = drag()
    conveyor, slip = unit(outcome), inside(outcome, "drive.slip_torque")
    assert not failed(outcome)
    assert slip == approx(1.25 * 1.5 * inside(outcome, "pull") * 101.6 / (2 * math.sin(math.pi / 10)), abs=1000)
    head = conveyor.terminals.head.bracket.shaft
    hub, key = next(pair for pair in head.keys if pair[0].name == "drive")
    holds_at_stall(
        outcome, "head_shaft.drive.key.stall_crushing", crushing_safety(key.designation, hub.bore, slip, C45)
    )
    # Torsion alone, with no notch, bounds the shaft's safety from above.
    plain = (
        head.material.at_thickness(head.diameter).yield_strength * math.pi * hub.bore**3 / (16 * math.sqrt(3) * slip)
    )
    assert 1.25 <= check(outcome, "head_shaft.stall_yield").actual < plain


@pytest.mark.slow
def test_without_a_clutch_the_shafts_take_the_motors_peak_or_fail():
    outcome = drag(peak_factor=100, motor_power="7.5 kW")
    reducer = unit(outcome).terminals.gearmotor.reducer
    assert "drive.slip_torque" not in outcome.results
    assert inside(outcome, "drive.stall_torque") == approx(
        3.3 * find_motor(7500).torque * reducer.ratio * reducer.efficiency
    )
    assert failed(outcome) >= {"drive.stall_torque", "head_shaft.stall_yield", "head_shaft.drive.key.stall_crushing"}
    slower = drag(peak_factor=100, motor_power="7.5 kW", speed="0.2 m/s")
    (tail,) = (check for check in slower.checks if check.name == "tail_shaft.bearing1.stall.static_safety")
    assert tail.case == "stall"
    assert inside(slower, "tail_shaft.diameter") > 60 > inside(drag(speed="0.2 m/s"), "tail_shaft.diameter")


@pytest.mark.slow
def test_a_clutch_that_slips_at_each_start_fails():
    assert failed(drag(peak_factor=1.2)) == {"drive.slip_torque"}


def test_a_screw_is_checked_at_its_whole_stall_torque():
    outcome = mechwright.size("screw-conveyor")
    slip, journal = inside(outcome, "drive.slip_torque"), unit(outcome).journal
    assert slip == approx(1.25 * 1.7 * inside(outcome, "torque"), abs=1000)
    assert check(outcome, "stall_journal_stress").actual == approx(16 * slip / (math.pi * journal**3))
    assert not failed(outcome)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "changes", "names"),
    [
        (
            "screw-conveyor",
            {"motor_power": "7.5 kW", "throughput": "1 t/h"},
            {"stall_journal_stress", "stall_core_stress"},
        ),
        ("belt-conveyor", {"motor_power": "7.5 kW", "speed": "0.3 m/s", "throughput": "1 t/h"}, {"stall_pull"}),
        (
            "bucket-elevator",
            {"motor_power": "15 kW", "throughput": "4 t/h"},
            {"stall_pull"},
        ),
    ],
)
def test_a_large_motor_needs_its_clutch(kind, changes, names):
    assert failed(mechwright.size(kind, changes | {"peak_factor": 100})) >= names
    assert not failed(mechwright.size(kind, changes)) & names


def test_an_inclined_belt_has_a_backstop_and_a_level_one_has_none():
    outcome = mechwright.size("belt-conveyor", SAND_BELT)
    held = G * 40_000 / 3600 / 1.0 * 4 * inside(outcome, "drum_diameter") / 2
    assert inside(outcome, "drive.hold_torque") == approx(held)
    assert (check(outcome, "drive.backstop").bound, check(outcome, "drive.backstop").case) == (
        approx(1.5 * held),
        "hold",
    )
    assert unit(outcome).terminals.gearmotor.reducer.backstop_torque >= 1.5 * held
    assert not failed(outcome)
    level = mechwright.size("belt-conveyor", SAND_BELT | {"lift": "0 m"})
    assert not unit(level).terminals.gearmotor.reducer.backstop_torque


def test_an_elevator_holds_its_full_buckets():
    outcome = mechwright.size("bucket-elevator")
    elevator = unit(outcome)
    weight = G * elevator.bucket.litres / 1000 * elevator.inputs.bulk.heavy * 12_000 / inside(outcome, "bucket_pitch")
    arm = inside(outcome, "drive.hold_torque") / weight
    assert elevator.drum / 2 < arm < elevator.drum / 2 + elevator.bucket.projection
    assert check(outcome, "drive.backstop").ok


def test_a_load_cannot_hang_on_a_clutch_that_is_set_too_low():
    working = Working()
    drive = with_clutch(working, size_gearmotor(100e3, 40.0, frequency=50.0).dimensions, 100e3, "")
    with_backstop(working, drive, 100e3, "")
    assert failed(working.finish(None)) == {"backstop"}


def test_a_level_belts_tail_bearings_carry_the_drum():
    outcome = mechwright.size("belt-conveyor", {"lift": "0 m"})
    drum, face = inside(outcome, "drum_diameter"), unit(outcome).face
    bore = drum - 16
    mass = 7.85e-6 * math.pi / 4 * ((drum**2 - bore**2) * face + 2 * 12 * bore**2)
    reaction = next(
        s for s in outcome.sizing.steps if (s.subject, s.title) == ("tail_shaft.bearing1", "Bearing reaction")
    )
    assert reaction.result.inside == approx(math.hypot(inside(outcome, "slack_tension"), G * mass / 2), rel=1e-3)


@pytest.mark.slow
def test_the_cappers_crankshaft_takes_what_the_stars_clutch_lets_through():
    outcome = mechwright.size("bottle-capper")
    # In mid-index a wheel of ten slots turns at 0.4472 times its crank's speed, and at less everywhere else.
    slip, shaft = 0.44721 * inside(outcome, "star.limiter_torque"), outcome.sizing.dimensions.drive.crankshaft
    assert len(shaft.keys) == 2
    for hub, key in shaft.keys:
        expected = crushing_safety(key.designation, hub.bore, slip, C45)
        holds_at_stall(outcome, f"crankshaft.{hub.name}.key.stall_crushing", expected)


@pytest.mark.slow
@pytest.mark.parametrize(
    "kind",
    [
        *("gear-pair", "bevel-pair", "worm-pair", "belt-drive", "chain-drive", "gearbox", "shaft", "cam", "geneva"),
        *("belt-conveyor", "screw-conveyor", "drag-conveyor", "bucket-elevator"),
        *("bottle-capper", "lathe-table", "disc-cutter", "overhead-line"),
    ],
)
def test_each_check_of_a_drive_names_its_case(kind):
    cases = {}
    for each in mechwright.size(kind).checks:
        cases.setdefault(each.name.rpartition(".")[2], set()).add(each.case)
    for name, found in cases.items():
        if name in ("fatigue", "life", "pitting", "wear"):
            assert found == {"running"}, name
        elif name.startswith("stall_"):
            assert found == {"stall"}, name
        elif name in ("crushing", "shear", "yield", "static_safety"):
            assert None not in found, name
        elif name in ("hub_wall", "rim", "backlash", "ratio", "length", "wrap", "slides_on"):
            assert found == {None}, name


@pytest.mark.slow
def test_a_lathes_clutch_slips_before_its_tables_bolts():
    outcome = mechwright.size("lathe-table")
    ratio = inside(outcome, "belt.large.diameter") / inside(outcome, "belt.small.diameter")
    train = next(table for table in outcome.sizing.tables if table.title == "Drive train")
    stall = next(row[5] for row in train.rows if row[1] == "table.bore")
    assert 1000 * stall == approx(0.95 * ratio * inside(outcome, "drive.slip_torque"), rel=1e-3)
    assert check(outcome, "table.foot.bolts.slip").case == "stall"
    assert not failed(outcome)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "settings", "names"),
    [
        (
            "lathe-table",
            DUTIES["lathe-table", "large"] | {"depth_of_cut": "4 mm", "post_diameter": "70 mm"},
            {"post.stress"},
        ),
        ("bottle-capper", {"bottle_mass": "5 kg", "bottle_diameter": "50 mm"}, {"conveyor.stall_pull"}),
    ],
)
def test_a_machines_own_stall_checks_can_fail(kind, settings, names):
    assert failed(mechwright.size(kind, settings)) >= names


@pytest.mark.slow
def test_either_disc_of_the_cutter_takes_the_whole_setting_of_its_clutch():
    outcome = mechwright.size("disc-cutter")
    slip, seat = inside(outcome, "drive.slip_torque"), inside(outcome, "lower_shaft.diameter") - 5
    for name in ("lower_shaft", "upper_shaft"):
        key = inside(outcome, f"{name}.cutter.key.designation")
        holds_at_stall(outcome, f"{name}.cutter.key.stall_crushing", crushing_safety(key, seat, slip, C45))
