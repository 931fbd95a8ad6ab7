import math

import pytest
from pytest import approx
from support.helpers import read_inputs, typed

from mechwright.core.errors import InputError
from mechwright.core.units import FORCE, STRESS
from mechwright.sizing.standards.fasteners import find_class, fine_threads, threads
from mechwright.sizing.standards.materials import MaterialInput
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.structures.bolts.inputs import BoltedJointInput
from mechwright.sizing.structures.bolts.joint import size_bolted_joint

PULLED = {"force": (0, 0, 5000), "plates": (20, 20)}
SNUG = {"preloaded": False, "property_class": "4.6", "bolt": "hex-shank", "washers": False, "plates": (10, 40)}
SQUARE = ((50, 50), (-50, 50), (-50, -50), (50, -50))


def sized(**keys):
    return size_bolted_joint(BoltedJointInput(**keys))


def figures(*names, **keys):
    results = sized(**keys).results
    return tuple(results[name].inside for name in names)


def failing(**keys):
    return {check.name for check in sized(**keys).checks if not check.ok}


def plates_of(modulus):
    return MaterialInput(like="C45", elastic_modulus=modulus).to_material("plates")


@pytest.mark.parametrize(("friction", "preload"), [(0.10, 30_300), (0.12, 29_600), (0.14, 28_800)])
def test_vdi_2230_preload_of_an_m10(friction, preload):
    """Pfeiffer Vacuum's handbook, Table 3.10, as transcribed."""
    assert figures("preload", **PULLED, thread="M10", thread_friction=friction) == approx((preload,), rel=0.005)


@pytest.mark.parametrize(
    ("thread", "grade", "kilonewtons", "newton_metres"),
    [
        ("M8x1", "8.8", 20.2, 26.1),
        ("M10x1.25", "10.9", 46.4, 75),
        ("M12x1.25", "12.9", 82.5, 155),
        ("M16x1.5", "8.8", 87.6, 218),
        ("M20x1.5", "8.8", 148, 454),
        ("M24x2", "10.9", 297, 1095),
    ],
)
def test_preloads_and_torques_of_fine_threads(thread, grade, kilonewtons, newton_metres):
    """VDI 2230's table at a friction of 0.12, as transcribed in Mastik's catalogue."""
    joint = {"thread": thread, "property_class": grade, "washers": False, "pressure_limit": 1500}
    preload, torque = figures("preload", "tightening_torque", **PULLED, **joint)
    assert preload == approx(1000 * kilonewtons, rel=0.005)
    assert torque == approx(1000 * newton_metres, rel=0.015)


def test_vdi_2230_example_b2_a_flange_coupling():
    """As transcribed. Its holes are 17 mm and ours 17.5, which softens the plates by a tenth."""
    joint = {"moment": (0, 0, 13e6), "count": 12, "circle_diameter": 258, "plates": (30, 30), "washers": False}
    joint |= {"material": plates_of(110_000), "outer_diameter": 99, "pressure_limit": 900, "embedding": 0.011}
    joint |= {"bolt": "hex-shank", "property_class": "10.9", "joint_friction": 0.15, "tightening_factor": 1.6}
    results = {name: value.inside for name, value in sized(**joint, safety_factor=1.2).results.items()}
    assert results["designation"] == "ISO 4014 M16x80 10.9"
    assert (results["bolt_shear"], 1 / results["bolt_stiffness"]) == approx((8400, 2.249e-6), rel=0.002)
    assert 1 / results["member_stiffness"] == approx(0.781e-6, rel=0.12)
    assert (results["preload"], results["tightening_torque"]) == approx((118_800, 302_000), rel=0.01)
    assert (results["least_preload"], results["slip_safety"]) == approx((70_620, 1.26), rel=0.005)


def test_vdi_2230_example_b1_a_piston_on_its_rod():
    """As transcribed, with its load factor."""
    joint = {"force": (0, 0, 24_900), "load_ratio": 0, "plates": (42,), "tapped_material": "C45 QT", "washers": False}
    joint |= {"thread": "M12", "length": 60, "bolt": "socket", "property_class": "10.9", "thread_friction": 0.1}
    joint |= {"pressure_limit": 1300, "load_share": 0.056}
    names = ("preload", "tightening_torque", "stress", "stress_amplitude", "endurance_limit", "engagement")
    assert figures(*names, **joint) == approx((64_800, 108_000, 819, 8.3, 48.9, 14.5), rel=0.01)
    assert figures("bolt_stiffness", **joint) == approx((1 / 2.95e-6,), rel=0.003)


def test_mott_example_20_1():
    """As transcribed: 4928 lbf on the worst bolt, which needs 0.599 in at 17.5 kpsi."""
    allowed = typed("17.5 kpsi", STRESS)
    inputs = read_inputs(
        BoltedJointInput,
        force=["0 N", "-3500 lbf", "0 N"],
        at=["12 in", "0 in", "0 in"],
        positions=[[f"{x} in", f"{y} in"] for x in (2, -2) for y in (1.5, -1.5)],
        **SNUG | {"plates": ["20 mm", "60 mm"], "safety_factor": 240 / math.sqrt(3) / allowed},
    )
    results = size_bolted_joint(inputs).results
    assert results["bolt_shear"].inside == approx(typed("4928 lbf", FORCE), rel=0.001)
    assert results["thread"].inside == "M16"
    assert 16 * math.sqrt(results["shear_stress"].inside / allowed) == approx(0.599 * 25.4, rel=0.001)


def test_the_bottle_cappers_drum_flange():
    """The reference design takes the tension on the shank; we take it on the thread."""
    joint = {"force": (0, -80, 0), "at": (0, 0, 35), "moment": (0, 0, 31_560), "count": 4, "circle_diameter": 60}
    names = ("bolt_shear", "bolt_tension", "shear_stress", "stress", "static_safety")
    assert figures(*names, **joint, **SNUG, thread="M8") == approx((283, 46.667, 5.6301, 9.7957, 24.5), rel=0.005)


def test_the_bottle_cappers_chute_stay():
    """The reference design's safety of 137.1 is by Tresca."""
    stress, safety = figures("shear_stress", "static_safety", force=(24.748, 0, 0), **SNUG, thread="M6")
    assert (stress, safety * math.sqrt(3) / 2) == approx((0.87529, 137.1), rel=0.001)


def test_the_bottle_cappers_conveyor_bracket():
    joint = {"force": (0, -559.17, 0), "moment": (0, 0, 142_610), "positions": ((-50, 0), (0, 0), (50, 0))}
    joint |= SNUG | {"plates": (15, 10, 15), "shear_planes": 2, "thread": "M8"}
    names = ("bolt_shear", "shear_stress", "stress", "static_safety", "hole_pressure")
    assert figures(*names, **joint) == approx((2 * 806.24, 16.040, 27.782, 8.6388, 2 * 806.24 / 80), rel=0.001)


def test_the_bottle_cappers_foot_thread():
    """Its rule of thumb shears half the cylinder at half of yield. Brought to yield, ours allows a third more."""
    joint = SNUG | {"bolt": "hex", "plates": (5,), "tapped_material": "S235", "engagement": 3, "thread": "M12"}
    (load,) = figures("stripping_load", force=(0, 0, 286.76), **joint)
    assert 1 < load * 240 / 400 / 286.76 / 23.664 < 1.5


def test_the_lathe_tables_bolts_in_shear():
    corners = tuple((x * 233.35 / 100, y * 233.35 / 100) for x, y in SQUARE)
    assert figures("bolt_shear", moment=(0, 0, 960_170), positions=corners, plates=(9, 9)) == approx((1454.77,), 1e-4)
    turning = {"force": (0, 1800, 0), "at": (780, 0, 0), "count": 4, "circle_diameter": 330.006, "plates": (9, 9)}
    assert figures("bolt_shear", **turning) == approx((2577.23,), rel=1e-4)


LATHE = {"method": "shigley", "thread": "M20x1.5", "bolt": "hex-shank", "length": 88.26, "plates": (47,), "count": 4}
LATHE |= {"washers": False, "tapped_material": "S235", "force": (0, 0, 635_722.48), "pressure_limit": 1000}


def test_the_lathe_tables_preload_and_stiffnesses():
    modulus = typed("30 Mpsi", STRESS)
    names = ("preload", "bolt_stiffness", "member_stiffness", "load_share")
    expected = (122_400, 158.975 / 30 * modulus, 572.342 / 30 * modulus, 0.217381)
    assert figures(*names, **LATHE, material=plates_of(modulus)) == approx(expected, rel=0.002)


def test_the_lathe_tables_count_of_bolts():
    """With the reference design's joint constant, four are too few: it needs 4.75."""
    (factor,) = figures("load_factor", **LATHE, load_share=0.12194)
    assert (factor, 4 * 2.5 / factor) == approx((2.10526, 4.75), rel=0.003)
    assert "load_factor" in failing(**LATHE, load_share=0.12194, safety_factor=2.5)


def test_tipping_loads_the_far_side_and_a_reversal_the_near_one():
    lopsided = {"positions": ((-50, 0), (50, 0), (0, 90)), "plates": (9, 9), "moment": (-9e5, 0, 0)}
    assert figures("bolt_tension", **lopsided) == approx((5000,))
    assert figures("bolt_tension", **lopsided, load_ratio=-1) == approx((10_000,))


def test_one_row_tips_about_its_heel():
    row = {"positions": ((-50, 0), (50, 0)), "plates": (9, 9), "moment": (2e5, 0, 0)}
    assert figures("bolt_tension", **row, heel=30) == approx((2e5 / (2 * 20),))
    assert figures("bolt_tension", **row | {"moment": (0, 2e5, 0)}) == approx((2000,))


def test_a_torque_gives_back_its_preload_and_a_soft_face_lowers_both():
    preload, torque = figures("preload", "tightening_torque", **PULLED, thread="M12")
    assert figures("preload", **PULLED, thread="M12", tightening_torque=torque / 2) == approx((preload / 2,))
    soft = sized(**PULLED, thread="M12", material="6060", washers=False)
    assert soft.results["preload"].inside < preload / 2 and "below the usual" in soft.warnings[0]


def test_aluminium_needs_a_longer_engagement_than_steel():
    joint = {"force": (0, 0, 5000), "plates": (12,), "thread": "M10"}
    steel, aluminium = (figures("engagement", **joint, tapped_material=name)[0] for name in ("C45", "6060"))
    assert 8 <= steel <= 12 and 20 <= aluminium <= 30  # as the usual rules have it


def test_the_smallest_bolt_that_holds_is_chosen():
    names = [thread.name for thread in threads()]
    for force in (3e3, 2e4, 1e5):
        joint = {"force": (force / 5, 0, force), "positions": SQUARE, "plates": (25, 25), "load_ratio": 0}
        index = names.index(figures("thread", **joint)[0])
        assert not failing(**joint) and (index == 2 or failing(**joint, thread=names[index - 1]))
    assert figures("designation", "nut", **PULLED, fine=True) == ("ISO 8676 M8x1x55 8.8", "ISO 8673 M8x1 8")


def test_every_thread_and_every_class_is_rated():
    for thread in (*threads(), *fine_threads()):
        assert not failing(force=(0, 0, 10 * thread.stress_area), plates=(2 * thread.diameter,) * 2, thread=thread)
    for row in read_table("bolt_classes"):
        diameter = min(36, float(row["up_to"]))
        grade = find_class(row["class"], diameter)
        assert 0.87 * grade.yield_strength <= grade.proof_stress <= grade.yield_strength < grade.tensile_strength
        assert not failing(**PULLED, thread=f"M{diameter:g}", property_class=row["class"])


@pytest.mark.parametrize(
    ("check", "changes"),
    [
        ("separation", {"force": (0, 0, 12_000)}),
        ("slip", {"force": (2000, 0, 0)}),
        ("yield", {"force": (0, 0, 90_000)}),
        ("yield", {"force": (20_000, 0, 0), "preloaded": False}),
        ("fatigue", {"preloaded": False, "load_ratio": 0}),
        ("preload", {"preload": 40_000}),
        ("head_pressure", {"preload": 29_000, "material": "6060"}),
        ("stripping", {"tapped_material": "6060", "engagement": 5}),
        ("engagement", {"tapped_material": "C45", "length": 45}),
        ("hole_bearing", {"force": (4000, 0, 0), "plates": (2, 2), "preloaded": False}),
        ("length", {"length": 50}),
        ("plain_length", {"length": 90, "bolt": "socket"}),
        ("spacing", {"positions": ((0, 0), (20, 0))}),
        ("outer_diameter", {"outer_diameter": 13}),
    ],
)
def test_each_check_can_fail(check, changes):
    assert not failing(**PULLED, thread="M10")
    assert check in failing(**PULLED | changes, thread="M10")


@pytest.mark.parametrize(
    ("words", "changes"),
    [
        ("no load", {"force": (0, 0, 0)}),
        ("one row", {"moment": (1e5, 0, 0)}),
        ("no pattern", {"moment": (0, 0, 1e5), "count": 4}),
        ("no effect", {"heel": 20}),
        ("no effect", {"engagement": 10}),
        ("no effect", {"preloaded": False, "joint_friction": 0.3}),
        ("twice", {"positions": SQUARE, "count": 4}),
        ("meet in 0 faces", {"plates": (10,)}),
        ("creep", {"material": "POM"}),
        ("not a listed thread", {"thread": "M10x2"}),
        ("not a property class", {"property_class": "7.7"}),
    ],
)
def test_bad_input_is_refused(words, changes):
    with pytest.raises((InputError, ValueError), match=words):
        sized(**PULLED | changes)
