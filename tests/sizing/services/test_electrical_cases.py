"""The worked calculations of the two reference supplies: the overhead line's and the pellet plant's."""

import math
from functools import cache

from pytest import approx
from support.paths import EXAMPLES
from support.services import check_of, failed, figures, load, step_of, supply

import mechwright
from mechwright.sizing.services.electrical.cables import MAX_FILL, least_bore
from mechwright.sizing.services.electrical.faults import fault_current, network_impedance, transformer_impedance

ROOT_3 = math.sqrt(3)
LINE_SUPPLY = {
    "voltage": "380 V",
    "secondary_voltage": "400 V",
    "transformer": "200 kVA",
    "impedance_voltage": 0.04,
    "load_loss": "2 kW",
}


@cache
def plant():
    return mechwright.size(EXAMPLES / "mistakes" / "electrical.toml")


def drawing(name, amperes, **more):
    """A balanced load at 380 V and a power factor of 0.85."""
    return load(name, "sockets", f"{ROOT_3 * 380 * amperes * 0.85} W", phases=3, power_factor=0.85, **more)


def test_the_lines_load_currents_and_their_phasor_sum():
    outcome = supply(
        load("lamps", "lighting", "120 W", count=10, phases=3, power_factor=0.9, efficiency=0.8),
        load("conveyor", "motor", "373 W", power_factor=0.8, efficiency=1),
        load("sockets", "sockets", "500 W", count=20, phases=3, power_factor=0.8, simultaneity=0.8),
        load("compressor", "motor", "55950 W", power_factor=0.8, efficiency=1),
        **LINE_SUPPLY,
    )
    names = [f"loads.{name}.current" for name in ("lamps", "conveyor", "sockets", "compressor")]
    assert figures(outcome, *names) == approx((2.53224, 0.708394, 15.1934, 106.259), rel=1e-5)
    assert figures(outcome, "current", "design_current") == approx((124.647, 149.577), rel=1e-5)
    assert failed(outcome) == {"loads.conveyor.efficiency", "loads.compressor.efficiency"}


def test_single_phase_sockets_load_one_phase_more_than_the_balanced_figure():
    outcome = supply(load("sockets", "sockets", "500 W", count=20), voltage="380 V")
    assert figures(outcome, "loads.sockets.current") == approx((15.1934 * 7 / (20 / 3),), rel=1e-5)


def test_the_lines_transformer_and_its_fault_current():
    impedance = transformer_impedance(400, 200e3, 0.04, 2000)
    assert (abs(impedance), impedance.real, impedance.imag) == approx((0.032, 0.008, 0.0309839), rel=1e-5)
    assert fault_current(380, impedance, 1.05) == approx(7198.84, rel=1e-5)
    # The design adds the network, 0.35 mohm, and IEC 60909's correction of the transformer.
    corrected = 0.95 * 1.05 / (1 + 0.6 * 0.03873) * complex(8, 30.9839) + complex(0.035, 0.350)
    outcome = supply(load("lamps", "lighting", "1 kW"), **LINE_SUPPLY)
    expected = (288.675, 7.19884 * 32 / abs(corrected))
    assert figures(outcome, "transformer.current", "transformer.fault") == approx(expected, rel=1e-4)


def test_the_fault_at_the_lines_compressor():
    impedance = complex(0.008, 0.0309) + 0.010 * complex(0.464, 0.0777)
    assert fault_current(380, impedance) == approx(6432.73, rel=1e-5)
    assert fault_current(380, impedance) / 125 == approx(51.4619, rel=1e-5)


def test_the_cable_of_the_lines_compressor():
    given = {"power_factor": 0.8, "efficiency": 0.98, "grouped": 1, "let_through": "1e5 A^2*s"}
    compressor = load("compressor", "motor", f"{0.98 * 55950} W", **given)
    outcome = supply(compressor, **LINE_SUPPLY)
    names = (f"loads.compressor.{name}" for name in ("breaker_rating", "section", "ampacity"))
    assert figures(outcome, *names) == approx((125, 50, 133), rel=1e-3)
    assert check_of(outcome, "loads.compressor.let_through").limit == approx(3.30625e7)
    own_drop = figures(outcome, "loads.compressor.voltage_drop")[0] - figures(outcome, "main.voltage_drop")[0]
    assert own_drop == approx(100 * ROOT_3 * 106.26 * 0.01 * (0.464 * 0.8 + 0.0777 * 0.6) / 380, rel=0.01)
    assert outcome.ok
    thinner = supply(compressor | {"section": "35 mm^2"}, **LINE_SUPPLY)
    assert failed(thinner) == {"loads.compressor.ampacity"}
    assert figures(thinner, "loads.compressor.ampacity") == approx((110,), rel=0.005)


def test_the_lines_300_milliamperes_do_not_protect_its_sockets():
    sockets = load("sockets", "sockets", "500 W", "25 m", count=20, rcd="300 mA")
    assert failed(supply(sockets, **LINE_SUPPLY)) == {"loads.sockets.rcd"}


def test_the_presss_current_without_and_with_its_efficiency():
    outcome = supply(load("press", "motor", "110.99 kW", power_factor=0.85, efficiency=1), voltage="380 V")
    assert figures(outcome, "loads.press.current", "demand") == approx((198.39, 130.58), rel=1e-4)
    assert figures(plant(), "loads.press.current") == approx((211,), rel=1e-3)


def test_a_socket_board():
    outcome = supply(drawing("board", (63 + 32 + 16) / 3, count=3, circuits=1, simultaneity=0.7), voltage="380 V")
    assert figures(outcome, "loads.board.current", "demand") == approx((77.7, 51.141), rel=1e-4)


def test_the_plants_demand_and_transformer():
    machines = (2.0, 12.65, 2.94, 131.38, 28.58, 198.38, 22.34, 4.67, 5.26, 7.54, 0.06)
    outcome = supply(
        *(drawing(f"machine {number}", amperes) for number, amperes in enumerate(machines)),
        drawing("lighting", 77.85),
        drawing("socket boards", 77.7, count=10, diversity=0.3),
        voltage="380 V",
        reserve=0,
    )
    names = "current", "demand", "transformer.rating", "main.breaker_rating"
    assert figures(outcome, "busbar.size") == ("80x10",)
    assert figures(outcome, *names) == approx((726.75, 478.33, 500, 800), rel=1e-4)
    # The reference reads 0.67 from the chart. Our fit gives 0.66, on the safe side.
    assert 1194 < figures(outcome, "busbar.table_current")[0] < 1.02 * 1194
    assert figures(outcome, "busbar.withstand") == approx((1.1635e10,), rel=1e-4)


def test_the_presss_cable():
    assert figures(plant(), "loads.press.ampacity") == approx((208.8,), rel=1e-3)


def test_the_weighbridges_cable_needs_the_next_section():
    check = check_of(plant(), "loads.weighbridge.let_through")
    assert (check.limit, check.value / check.limit) == approx((82656, 1.0163), rel=1e-4)
    sized = supply(load("weighbridge", "sockets", "15 W", "6 m", breaker="10 A", let_through="84000 A^2*s"))
    assert figures(sized, "loads.weighbridge.section") == (4,)


def test_the_plants_fault_currents():
    transformer = network_impedance(400, 500e6) + transformer_impedance(400, 500e3, 0.04, 0.0105 * 500e3)
    busbar = transformer + 0.016 * complex(0.15, 0.072) / 3 + 1.5 / (56 * 799)
    end = busbar + 0.051 * complex(0.184, 0.0729)
    assert [fault_current(400, each) for each in (transformer, busbar, end)] == approx([17566, 16794, 10679], rel=1e-3)
    assert abs(end) == approx(0.021625, rel=1e-3)


def test_the_running_motors_add_to_the_plants_fault():
    motors = dict(step_of(plant(), "board", "Greatest fault").given)["I_m"].value
    assert motors == approx(14.43 + 140.51 + 31.78 + 211.05 + 24.88 + 5.53 + 6.23 + 8.71, rel=1e-3)  # no inverters
    # The rest is the reference's 16.8 kA, but for IEC 60909's correction and a main that is colder and 3 m shorter.
    assert 16.794 < figures(plant(), "board.fault")[0] - 1.05 * 5 * motors / 1000 < 1.04 * 16.794


def test_the_plants_conduit():
    areas = [math.pi / 4 * least_bore(diameter, MAX_FILL) ** 2 for diameter in (17, 6.8)]
    assert sum(areas) == approx(752.28, rel=1e-5)


def test_the_plants_lightning_risk():
    names = (f"lightning.{name}" for name in ("collection_area", "strikes", "accepted", "efficiency"))
    assert figures(plant(), "lightning.level") == ("I",)
    assert figures(plant(), *names) == approx((27316, 0.21853, 0.00055, 0.99748), rel=1e-4)
    assert check_of(plant(), "lightning.radius").limit == approx(math.hypot(98, 55) / 2)


def test_the_plants_capacitor_bank():
    outcome = supply(load("plant", "sockets", "359.4 kW", power_factor=0.85), capacitors={"target": 0.9})
    assert figures(outcome, "capacitors.required") == approx((48.671,), rel=1e-4)
    # Six steps of 8.11 kvar would do, but are not made.
    assert figures(outcome, "capacitors.rating", "capacitors.steps") == (50, 5)
    assert figures(outcome, "capacitors.current") == approx((1.43 * 50e3 / (ROOT_3 * 400),))


def test_the_published_plant_fails_on_its_known_errors_and_no_others():
    assert failed(plant()) == {
        "loads.press.rcd_rating",
        "loads.socket boards.rcd_rating",
        "loads.press line.ampacity",
        "loads.store lamps.ampacity",
        "loads.cooler and screen.ampacity",
        "main.ampacity",
        "loads.drag conveyor.breaking_capacity",
        "loads.weighbridge.let_through",
        "loads.press.breaker",
        "loads.press.ampacity",
        "lightning.radius",
    }
    names = "loads.store lamps.ampacity", "loads.cooler and screen.ampacity"
    assert figures(plant(), *names) == approx((28.9, 23.4), rel=0.015)  # its own tables are rounded at 40 C
