"""The power supply: closed forms, each check failing, and the range of duties."""

import math
import random

import pytest
from pytest import approx
from support.helpers import typed
from support.services import check_of, failed, figures, load, supply

import mechwright
from mechwright.core.errors import InputError
from mechwright.core.units import AIR_FLOW, APPARENT_POWER, CURRENT, JOULE_INTEGRAL, REACTIVE_POWER, RESISTIVITY
from mechwright.sizing.services.electrical.cables import grouping_factor, list_conductors, temperature_factor
from mechwright.sizing.services.electrical.earthing import rods_resistance
from mechwright.sizing.services.electrical.faults import first_crest, least_fault_current, starting_dip
from mechwright.sizing.services.electrical.inputs import ElectricalInput, Installation, Insulation, LoadInput
from mechwright.sizing.services.electrical.supply import size_electrical

ROOT_3 = math.sqrt(3)
BUILDING = ["40 m", "20 m", "8 m"]


def workshop(settings):
    return mechwright.size("electrical", settings)


def test_the_temperature_factors_are_those_of_table_b_52_14():
    pvc = [temperature_factor(Insulation.PVC, air, 30) for air in range(20, 61, 5)]
    assert pvc == [1.12, 1.06, 1, 0.94, 0.87, 0.79, 0.71, 0.61, 0.5]
    assert [temperature_factor(Insulation.XLPE, air, 30) for air in (35, 40, 45, 50, 60)] == [
        0.96,
        0.91,
        0.87,
        0.82,
        0.71,
    ]


def test_a_group_between_two_rows_takes_the_worse():
    assert [grouping_factor(Installation.CONDUIT, cables) for cables in (9, 10, 12)] == [0.5, 0.45, 0.45]
    assert grouping_factor(Installation.TRAY, 200) == 0.72


def test_the_cable_table_obeys_the_physics_of_copper():
    for conductor in list_conductors():
        assert conductor.cold_resistance * conductor.section == approx(18.5, rel=0.05)  # 17.24, and stranding
        assert 0.995 < conductor.warm_resistance / conductor.cold_resistance / (1 + 0.00393 * 50) < 1.07  # skin effect
        assert 1.18 < conductor.xlpe_air / conductor.pvc_air < 1.3  # about the root of 60 K over 40 K


def test_a_buried_cable_is_rated_for_the_soil():
    outcome = supply(load("pump", "motor", "11 kW", installation="buried", section="10 mm^2"), insulation="xlpe")
    assert figures(outcome, "loads.pump.ampacity") == approx((58 * 0.96,))


def test_a_single_phase_load_loses_voltage_both_ways():
    outcome = supply(load("heater", "sockets", "2.3 kW", "50 m", power_factor=1, section="2.5 mm^2", breaker="10 A"))
    current = 2300 / (400 / ROOT_3)
    drop, ahead = figures(outcome, "loads.heater.voltage_drop", "main.voltage_drop")
    assert drop - ahead == approx(100 * 2 * 0.05 * 8.87 * current / (400 / ROOT_3))
    assert figures(outcome, "loads.heater.cable") == ("3G2.5",)


def test_sixty_hertz_raises_the_drop_along_a_large_cable():
    motor = load("mill", "motor", "160 kW", "100 m", section="300 mm^2", power_factor=0.8, efficiency=0.95)
    drop, ahead = figures(supply(motor, frequency="60 Hz"), "loads.mill.voltage_drop", "main.voltage_drop")
    assert drop - ahead == approx(100 * 160e3 / (0.8 * 0.95) * 0.1 * (0.0765 * 0.8 + 1.2 * 0.074 * 0.6) / 400**2)


def test_the_least_fault_is_between_lines_near_the_transformer_and_to_the_neutral_far_from_it():
    assert least_fault_current(400, 0.04j, 0, neutral=True) == approx(0.95 * 400 / 0.08)
    assert least_fault_current(400, 0, 0.5, neutral=True) == approx(0.95 * 230.94, rel=1e-5)
    assert least_fault_current(400, 0, 0.5, neutral=False) == approx(0.95 * 400)


def test_the_least_fault_at_the_end_of_a_long_thin_cable():
    # The hand rule: 1.5 times the cold resistance, out and back, with the supply's own impedance next to nothing.
    outcome = supply(load("lamp", "lighting", "100 W", "200 m", section="2.5 mm^2"), transformer="630 kVA")
    assert figures(outcome, "loads.lamp.least_fault") == approx((0.95 * 231 / (2 * 0.2 * 1.5 * 7.41),), rel=0.03)


def test_the_peak_of_a_fault_runs_from_no_offset_to_a_full_one():
    assert (first_crest(1, 0, 1), first_crest(1, 100, 1)) == approx((2 * math.sqrt(2), 1.02 * math.sqrt(2)))


def test_a_start_divides_the_voltage_between_the_supply_and_the_motor():
    # A motor that would draw 1 MVA, wholly lagging, from a supply whose fault level is 9 MVA.
    assert starting_dip(400, 1e6j / (ROOT_3 * 400), 1j * 400**2 / 9e6) == approx(0.1)


def test_earth_rods():
    assert rods_resistance(100, 1) == approx(100 / 3, rel=0.01)  # the rule of thumb, resistivity over length
    assert 1 / 6 < rods_resistance(40, 6) / rods_resistance(40, 1) < 0.24  # the pellet plant's figure, at 4 m apart
    assert figures(workshop({"building": BUILDING}), "earth.resistance")[0] < 10


def test_the_sized_terminals_keep_the_sphere_off_the_roof():
    outcome = workshop({"building": BUILDING})
    along, across = map(int, figures(outcome, "lightning.grid")[0].split(" x "))
    sag = 20 - math.sqrt(20**2 - (math.hypot(40 / along, 20 / across) / 2) ** 2)
    assert sag < 3
    assert figures(outcome, "lightning.level", "lightning.terminals", "lightning.down_conductors") == ("I", 6, 12)
    assert failed(workshop({"building": BUILDING, "lightning.terminals": 4})) == {"lightning.radius"}


@pytest.mark.parametrize(("density", "level"), [(0.5, "none"), (1.5, "IV"), (6, "III"), (12, "II"), (30, "I")])
def test_the_level_of_protection_follows_the_risk(density, level):
    # The building collects from 5490 m2, so it has as many strikes as are accepted at a density of 1.
    outcome = workshop({"building": BUILDING, "lightning": {"flash_density": density, "risk_factor": 1}})
    assert figures(outcome, "lightning.level") == (level,)


def test_lamps_and_sockets_are_divided_among_circuits_of_16_amperes():
    outcome = supply(load("lamps", "lighting", "120 W", count=570), load("sockets", "sockets", "2 kW", count=12))
    assert figures(outcome, "loads.lamps.circuits", "loads.sockets.circuits") == (8, 4)
    assert figures(outcome, "loads.lamps.breaker_rating", "loads.sockets.breaker_rating") == (16, 16)


def test_an_inverter_needs_no_capacitors_and_a_mixed_board_is_warned_of_resonance():
    fan = load("fan", "motor", "55 kW", starter="inverter")
    assert figures(supply(fan), "capacitors.rating") == (0,)
    assert any("detuning" in warning for warning in supply(fan, load("mill", "motor", "90 kW")).warnings)


def test_lamps_on_a_690_volt_supply_are_warned_of():
    assert any("398 V" in warning for warning in workshop({"voltage": "690 V"}).warnings)


def test_a_hard_start_takes_a_larger_transformer():
    ratings = [
        figures(supply(load("mill", "motor", "75 kW", starter=starter)), "transformer.rating")[0]
        for starter in ("inverter", "direct")
    ]
    # Seven times 94 kVA through 4 % dips the board by 9.5 % at 250 kVA, before the main and the network add theirs.
    assert ratings == [160, 315]


def test_a_given_cable_that_is_too_thin_does_not_inflate_the_transformer():
    outcome = workshop({"loads.conveyor.section": "2.5 mm^2", "loads.conveyor.length": "250 m"})
    assert "loads.conveyor.least_fault" in failed(outcome)
    assert figures(outcome, "transformer.rating") == (100,)


FAILURES = {
    "transformer.rating": {"transformer": "100 kVA", "reserve": 0.77},
    "transformer.overload": {"transformer": "100 kVA", "main.breaker": "200 A"},
    "main.breaker": {"main.breaker": "100 A", "reserve": 0.3},
    "main.inrush": {"main.magnetic": "300 A"},
    "main.breaking_capacity": {"main.breaking_capacity": "1 kA"},
    "main.rcd_rating": {"main.rcd_rating": "63 A"},
    "main.ampacity": {"main.section": "25 mm^2"},
    "main.voltage_drop": {"main.section": "35 mm^2", "main.length": "60 m"},
    "main.let_through": {"main.section": "35 mm^2", "main.let_through": "2e7 A^2*s"},
    "main.least_fault": {"transformer": "100 kVA", "main.magnetic": "3000 A"},
    "main.selectivity": {"main.breaker": "100 A", "loads.press.breaker": "80 A"},
    "main.rcd_selectivity": {"main.rcd": "500 mA"},
    "busbar.current": {"busbar": "12x5", "board_temperature": "60 degC"},
    "busbar.let_through": {"busbar": "12x5", "main.let_through": "7e7 A^2*s"},
    "capacitors.power_factor": {"capacitors.rating": "10 kvar"},
    "earth.resistance": {"earth_rods": 1, "soil_resistivity": "300 ohm*m"},
    "lightning.radius": {"building": BUILDING, "lightning.terminals": 1},
    "loads.press.efficiency": {"loads.press.efficiency": 1},
    "loads.press.breaker": {"loads.press.breaker": "50 A"},
    "loads.press.inrush": {"loads.press.curve": "b", "loads.press.breaker": "63 A"},
    "loads.press.breaking_capacity": {"loads.press.breaking_capacity": "1 kA"},
    "loads.press.rcd_rating": {"loads.press.rcd_rating": "40 A"},
    "loads.press.ampacity": {"loads.press.section": "16 mm^2"},
    "loads.press.board_dip": {"transformer": "100 kVA", "loads.press.starter": "direct"},
    "loads.press.start_drop": {"transformer": "100 kVA", "max_start_drop": 0.05},
    "loads.press.conduit_fill": {"loads.press.installation": "conduit", "loads.press.conduit_bore": "32 mm"},
    "loads.lamps.voltage_drop": {"loads.lamps.section": "2.5 mm^2", "loads.lamps.length": "130 m"},
    "loads.lamps.let_through": {"loads.lamps.section": "1.5 mm^2"},
    "loads.conveyor.least_fault": {"loads.conveyor.section": "2.5 mm^2", "loads.conveyor.length": "150 m"},
    "loads.sockets.rcd": {"loads.sockets.rcd": "100 mA"},
}


@pytest.mark.parametrize("name", FAILURES)
def test_each_check_can_fail_alone(name):
    assert failed(workshop(FAILURES[name])) == {name}


def test_no_sort_of_check_is_left_out_of_those():
    def sort(name):
        return name.rpartition(".")[2]

    everything = workshop({"building": BUILDING, **FAILURES["loads.press.conduit_fill"], "loads.press.efficiency": 0.9})
    assert {sort(check.name) for check in everything.sizing.checks} == set(map(sort, FAILURES))


def test_a_sized_conduit_is_the_least_that_is_filled_to_35_percent():
    outcome = workshop({"loads.press.installation": "conduit"})
    assert figures(outcome, "loads.press.cable", "loads.press.conduit_bore") == ("4G25", 63)  # 80 A x 0.87
    assert check_of(outcome, "loads.press.conduit_fill").value == approx(100 * (30 / 63) ** 2)


def test_a_bank_can_be_refused_where_the_utility_does_not_ask_for_one():
    outcome = workshop({"capacitors.target": 0.8})
    assert outcome.ok
    assert "capacitors" not in [row[1] for row in outcome.sizing.tables[0].rows]


@pytest.mark.parametrize("kilowatts", [0.12, 4, 22, 110, 550])
@pytest.mark.parametrize("starter", [None, "direct", "inverter"])
def test_any_motor_at_the_end_of_a_long_run_is_met(kilowatts, starter):
    motor = LoadInput(name="motor", type="motor", power=1000 * kilowatts, length=120_000, starter=starter)
    assert size_electrical(ElectricalInput(loads=(motor,))).ok


@pytest.mark.parametrize("seed", range(6))
def test_a_plant_in_a_large_hall_is_met_and_every_circuit_is_scheduled(seed):
    chance = random.Random(seed)
    powers = [0.12, 0.75, 3, 7.5, 22, 75, 160, 315, 550][: 4 + seed]
    motors = [
        LoadInput(name=f"motor {number}", type="motor", power=1000 * power, length=chance.uniform(5e3, 120e3))
        for number, power in enumerate(chance.choices(powers, k=24))
    ]
    lamps = LoadInput(name="lamps", type="lighting", power=120, count=81, length=120_000)
    inputs = ElectricalInput(loads=(*motors, lamps), frequency=(50, 60)[seed % 2], building=(120e3, 55e3, 16e3))
    sizing = size_electrical(inputs)
    assert sizing.ok
    (schedule,) = sizing.tables
    fed = sorted(row[1] for row in schedule.rows if not row[1].startswith(("board", "capacitors")))
    assert fed == sorted(each.name for each in inputs.loads)
    assert len({row[0] for row in schedule.rows}) == len(schedule.rows)
    assert len(sizing.diagrams) == len(sizing.dimensions.boards)


def test_the_main_breaker_is_rated_for_no_less_than_its_board():
    outcome = supply(load("press", "motor", "315 kW", count=3))
    assert check_of(outcome, "main.breaking_capacity").limit > figures(outcome, "board.fault")[0]


def test_a_demand_too_large_for_one_board_is_shared_evenly():
    outcome = supply(load("press", "motor", "550 kW", count=4))
    each, boards, current = figures(outcome, "loads.press.current", "transformers", "current")
    assert (boards, current, outcome.ok) == (2, approx(2 * each), True)


@pytest.mark.parametrize(
    ("text", "dimension", "inside"),
    [
        ("0.5 MVA", APPARENT_POWER, 5e5),
        ("200 KVA", APPARENT_POWER, 2e5),
        ("50 kVAr", REACTIVE_POWER, 5e4),
        ("30mA", CURRENT, 0.03),
        ("15 KA", CURRENT, 15e3),
        ("84000 A²s", JOULE_INTEGRAL, 84e3),
        ("40 Ω·m", RESISTIVITY, 40),
        ("10 cfm", AIR_FLOW, 10 * 28.316847 * 60),
    ],
)
def test_units_as_the_trades_write_them(text, dimension, inside):
    assert typed(text, dimension) == approx(inside)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"frequency": "55 Hz"}, "frequency: 55 Hz is not a mains frequency"),
        ({"loads.press.power": "30 kVA"}, "loads.press.power: 'kVA' is not a unit of active power"),
        ({"transformer": "100 kW"}, "transformer: 'kW' is not a unit of apparent power"),
        ({"capacitors.rating": "20 kVA"}, "capacitors.rating: 'kVA' is not a unit of reactive power"),
        ({"loads.press.section": "7 mm^2"}, "loads.press.section: no such cable is listed. Choose from: 1.5"),
        ({"loads.lamps.starter": "direct"}, "loads.lamps.starter: only a motor has one"),
        ({"loads.press.phases": 1}, "loads.press.phases: each motor has one three-phase circuit"),
        ({"loads.lamps.phases": 2}, "loads.lamps.phases: 2 is not a choice"),
        ({"loads.lamps.circuits": 19}, "loads.lamps.circuits: there are more circuits than lamps"),
        ({"loads.press.name": "Lamps"}, "loads: two are named 'Lamps'"),
        ({"loads.press.conduit_bore": "50 mm"}, "conduit_bore: the cable is in no conduit"),
        ({"loads.press.curve": "c", "loads.press.magnetic": "500 A"}, "magnetic: a breaker with a curve has no"),
        ({"loads.press.curve": "c", "loads.press.breaker": "160 A"}, "curve: curves end at 125 A"),
        ({"loads.press.count": 5000}, "loads: they need 5004 circuits"),
        ({"main.curve": "c"}, "main.curve: a miniature breaker cannot wait"),
        ({"busbar": "81x10"}, "busbar: no such bar is listed. Did you mean '80x10'"),
        ({"transformers": 9}, "transformers: there are more of them than circuits"),
        ({"secondary_voltage": "230 V"}, "secondary_voltage: it does not suit voltage"),
        ({"load_loss": "2 kW"}, "load_loss: it needs transformer"),
        ({"transformer": "100 kVA", "load_loss": "5 kW"}, "load_loss: the loss is more than the impedance allows"),
        ({"lightning.terminals": 1}, "lightning: it has no effect without building"),
    ],
)
def test_bad_input_names_its_key(settings, message):
    with pytest.raises(InputError, match=message):
        workshop(settings)
