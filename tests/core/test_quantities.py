import math

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mechwright.core import units as u
from mechwright.core.errors import InputError
from mechwright.core.quantities import Reading, read_number, read_quantity
from mechwright.core.quantities.everyday import FACTORS
from mechwright.core.quantities.numerals import split_number

KGF = 9.80665
LBF = 4.4482216


@pytest.mark.parametrize(
    ("text", "dimension", "inside"),
    [
        ("1,5 kW", u.POWER, 1500),
        ("1,5KW", u.POWER, 1500),
        ("1.450,5 mm", u.LENGTH, 1450.5),
        ("1,450.5 mm", u.LENGTH, 1450.5),
        ("1.200.000 mm", u.LENGTH, 1.2e6),
        ("0,125 mm", u.LENGTH, 0.125),
        ("1 450 rpm", u.SPEED, 1450),
        ("1\u00a0450,5 rpm", u.SPEED, 1450.5),
        ("1 1/2 in", u.LENGTH, 38.1),
        ('1-1/2"', u.LENGTH, 38.1),
        ("1½ pulg", u.LENGTH, 38.1),
        ("3/8 in", u.LENGTH, 9.525),
        ("25 µm", u.LENGTH, 0.025),
        ("25 MM", u.LENGTH, 25),
        ("1450 1/min", u.SPEED, 1450),
        ("1 1/min", u.SPEED, 1),
        ("1450/min", u.SPEED, 1450),
        ("1450 min^-1", u.SPEED, 1450),
        ("1450 min⁻¹", u.SPEED, 1450),
        ("1450 min-1", u.SPEED, 1450),
        ("1450 rev/min", u.SPEED, 1450),
        ("1450 r/min", u.SPEED, 1450),
        ("1450 r.p.m.", u.SPEED, 1450),
        ("1450 RPM", u.SPEED, 1450),
        ("25 Hz", u.SPEED, 1500),
        ("10 rad/s", u.SPEED, 300 / math.pi),
        ("2 Nm", u.TORQUE, 2000),
        ("2 N.m", u.TORQUE, 2000),
        ("−2 N·m", u.TORQUE, -2000),
        ("2 N m", u.TORQUE, 2000),
        ("2 kNm", u.TORQUE, 2e6),
        ("2 KN*M", u.TORQUE, 2e6),
        ("1 kgm", u.TORQUE, 1000 * KGF),
        ("1 lbf-ft", u.TORQUE, LBF * 304.8),
        ("1 PS", u.POWER, 735.5),
        ("1 CV", u.POWER, 735.5),
        ("1 HP", u.POWER, 745.7),
        ("1 kp", u.FORCE, KGF),
        ("1 tf", u.FORCE, 1000 * KGF),
        ("1 t", u.MASS, 1000),
        ("20º", u.ANGLE, math.radians(20)),
        ("20°", u.ANGLE, math.radians(20)),
        ("100 kgf/cm2", u.STRESS, KGF),
        ("5 N/mm²", u.STRESS, 5),
        ("1 kpsi", u.STRESS, 6.894757),
        ("2300 psi**0.5", u.ROOT_STRESS, 190.98),
        ("8 / inch", u.PER_LENGTH, 8 / 25.4),
        ("2e4 horas", u.TIME, 20000),
        ("40 ºC", u.TEMPERATURE, 40),
        ("104 °F", u.TEMPERATURE, 40),
        ("220 cSt", u.VISCOSITY, 220),
    ],
)
def test_reads_what_people_type(text, dimension, inside):
    reading = Reading()
    assert read_quantity(text, dimension, reading) == pytest.approx(inside, rel=1e-5)
    assert reading.warnings == []


@pytest.mark.parametrize(
    ("value", "dimension", "says"),
    [
        ("1,450 rpm", u.SPEED, "1.45 or 1450"),
        ("1 ton", u.MASS, "Write t "),
        ("100 kg/cm2", u.STRESS, '"100 kgf/cm2"'),
        ("100 kg", u.FORCE, '"100 kgf"'),
        ("100 lb", u.FORCE, '"100 lbf"'),
        (30, u.LENGTH, '"30 mm"'),
        ("20", u.ANGLE, '"20 deg"'),
        ("20 percent", u.ANGLE, "not a unit of angle"),
        ("3 kW", u.LENGTH, "not a unit of length"),
        ("3 rpm", u.ANGLE, "not a unit of angle"),
        ("3 blips", u.LENGTH, "not a known unit"),
        ("1 45 mm", u.LENGTH, "not a known unit"),
        ("2 mm + 3 mm", u.LENGTH, "not a known unit"),
        ("2 mm**9**9**9", u.LENGTH, "not a known unit"),
        ("1.4.5 mm", u.LENGTH, "separators"),
        ("1/0 in", u.LENGTH, "fraction"),
        ("nan mm", u.LENGTH, "start with a number"),
        ("1e999 mm", u.LENGTH, "range"),
        (True, u.LENGTH, "not a length"),
    ],
)
def test_refuses_with_the_cause(value, dimension, says):
    with pytest.raises(InputError) as refusal:
        read_quantity(value, dimension, Reading())
    assert says in str(refusal.value)


def test_a_point_before_three_digits_is_decimal_with_a_warning():
    reading = Reading()
    assert read_quantity("1.450 rpm", u.SPEED, reading) == 1.45
    assert "1.45, not 1450" in reading.warnings[0]


@pytest.mark.parametrize(
    ("mark", "text", "speed"),
    [(",", "1,450 rpm", 1.45), (",", "1.450 rpm", 1450), (".", "1,450 rpm", 1450), (".", "1.450 rpm", 1.45)],
)
def test_decimal_mark_settles_it(mark, text, speed):
    reading = Reading(decimal_mark=mark)
    assert read_quantity(text, u.SPEED, reading) == speed
    assert reading.warnings == []


def test_takes_quantities_from_the_callers_own_registry():
    registry = pint.UnitRegistry()
    assert read_quantity(2 * registry.inch, u.LENGTH, Reading()) == pytest.approx(50.8)
    assert read_quantity(25 * registry.Hz, u.SPEED, Reading()) == pytest.approx(1500)
    assert read_quantity(3 * registry("kgf/mm**2"), u.STRESS, Reading()) == pytest.approx(3 * KGF)


def test_surface_speed_counts_turns():
    assert u.surface_speed(100, 60) == pytest.approx(0.314, rel=1e-3)


@pytest.mark.parametrize("value", [math.nan, math.inf, True, "2 mm", [1]])
def test_pure_numbers_are_finite_and_bare(value):
    with pytest.raises(InputError):
        read_number(value, Reading())


@given(st.text("0123456789.,/ -*^()emkNWin°", max_size=14))
def test_any_text_is_read_or_refused(text):
    try:
        assert math.isfinite(read_quantity(text, u.LENGTH, Reading()))
    except InputError as refusal:
        assert refusal.remedy


def test_the_everyday_factors_are_pints():
    registry = pint.get_application_registry()
    for inside, factors in FACTORS.items():
        for spelling, factor in factors.items():
            turns = "*turn" if inside == "rpm" and spelling != "rpm" else ""
            exact = registry.Quantity(1.0, registry.parse_units(spelling + turns)).to(inside).magnitude
            assert factor == pytest.approx(exact, rel=1e-15), spelling


@pytest.mark.parametrize("text", ["1.600E+03", "1,600E+03"])
@pytest.mark.parametrize("mark", [".", ",", None])
def test_the_separator_of_a_mantissa_is_its_decimal_mark(text, mark):
    assert split_number(text, Reading(mark)) == (1600, "")
