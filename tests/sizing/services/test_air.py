"""Compressed air. The reference design is the overhead line's supply, in examples/mistakes."""

import math

import fluids
import pytest
from pytest import approx
from support.paths import EXAMPLES
from support.services import failed, figures

import mechwright
from mechwright.core.errors import InputError
from mechwright.sizing.services.air import CompressedAirInput, ToolInput, size_compressed_air
from mechwright.sizing.services.air_main import list_pipes, pressure_drop

PUBLISHED = EXAMPLES / "mistakes" / "compressed-air.toml"
M3_PER_HOUR = 1000 / 60  # l/min


def published(**settings):
    return mechwright.size(PUBLISHED, settings)


def test_the_reference_demand_is_divided_by_the_load_factor():
    expected = tuple(M3_PER_HOUR * flow for flow in (270, 297, 424.286))
    assert figures(published(), "net_demand", "demand", "required_delivery") == approx(expected, rel=1e-5)


def test_the_reference_receiver_comes_from_a_band_that_no_compressor_has():
    outcome = published(pressure_band="7 bar")
    assert figures(outcome, "least_receiver") == approx((1201.43,), rel=1e-5)
    assert failed(outcome) == {"pressure_band", "max_pressure", "compressor_power"}  # it would cut out at 14.9 bar


def test_the_published_sizes_fail_on_the_receiver_alone():
    assert failed(published()) == {"receiver"}
    assert figures(published(), "least_receiver") == approx((8410,))
    assert published(receiver="10000 l").ok


def test_the_reference_main_loses_what_its_empirical_rule_says():
    # D = (3.47 L Q^1.82 / dp)^0.21 gives a bore of 33.63 mm for 0.5 bar. It knows neither pressure nor roughness.
    outcome = published(pipe_diameter="38.83 mm")
    assert figures(outcome, "main.equivalent_length", "main.bore") == approx((84.8, 33.63))
    assert figures(outcome, "main.pressure_drop") == approx((0.5,), rel=0.1)


def test_the_reference_wall():
    got = figures(published(max_pressure="7 bar"), "main.design_stress", "main.pressure_wall", "main.least_wall")
    assert got == approx((93.3333, 0.158406, (0.158406 + 1.5) / 0.875), rel=1e-5)


@pytest.mark.parametrize(("flow", "bore", "length"), [(5, 16.1, 5), (297, 37.2, 85), (3000, 105.3, 400)])
def test_the_drop_agrees_with_colebrook_and_isothermal_flow_in_fluids(flow, bore, length):
    drop = 1e6 * pressure_drop(1000 * flow, bore, 1000 * length, 0.6)
    mass, diameter = flow / 3600 * 1e5 / (287.05 * 293.15), bore / 1000
    friction = fluids.friction_factor(4 * mass / (math.pi * diameter * 1.81e-5), 0.15 / bore)
    inlet = 7e5 + drop
    carried = fluids.isothermal_gas(inlet / (287.05 * 293.15), friction, P1=inlet, P2=7e5, L=length, D=diameter)
    assert carried == approx(mass, rel=0.01)


def test_slow_flow_follows_poiseuille():
    flow = 0.1 / 3600 / 7  # m3/s, at 7 bar absolute
    expected = 128 * 1.82e-5 * 10 * flow / (math.pi * 0.02**4)
    assert 1e6 * pressure_drop(100, 20, 10_000, 0.6) == approx(expected, rel=1e-3)


def test_the_speed_is_that_of_the_compressed_air():
    assert figures(published(), "main.velocity") == approx((297 / 3600 / 8 / (math.pi / 4 * 0.0372**2),))


def test_condensate_from_the_steam_tables():
    # Water's vapour pressure is 3.170 kPa at 25 C, 5.629 at 35 C and 0.758 at 3 C; at 25 C it weighs 23.07 g/m3.
    intake, at_cut_out = 297 * 0.7 * 0.02307, 297 * 0.02307 / 3.170 / 9.9
    expected = (intake, intake - 5.629 * at_cut_out, (5.629 - 0.758) * at_cut_out, intake - 0.758 * at_cut_out)
    names = (f"condensate.{name}" for name in ("intake", "aftercooler", "dryer", "total"))
    assert figures(published(), *names) == approx(expected, rel=0.01)


def test_dry_air_drains_nothing():
    assert figures(published(humidity=0.01), "condensate.total") == approx((0,), abs=1e-12)


def test_an_estimated_delivery_is_a_little_under_the_reference_compressors():
    tools = [{"name": "a", "flow": "1 l/s"}]
    outcome = mechwright.size("compressed-air", {"compressor_power": "75 hp", "tools": tools})
    assert 0.85 * 8410 < figures(outcome, "compressor_delivery")[0] < 8410


def test_a_lone_tool_gets_its_whole_flow_however_seldom_it_runs():
    outcome = mechwright.size("compressed-air", {"tools": [{"name": "blaster", "flow": "2000 l/min", "use": 0.05}]})
    assert figures(outcome, "demand", "required_delivery") == approx((110, 2200))


def test_the_relief_valve_is_set_clear_of_the_cut_out():
    assert figures(mechwright.size("compressed-air"), "cut_in", "cut_out", "max_pressure") == approx((7, 8, 10))


def test_each_size_is_the_least_that_holds():
    outcome = mechwright.size("compressed-air")
    assert figures(outcome, "compressor_power", "receiver", "main.pipe") == (18.5, 3000, "DN 20, 26.9 x 2.6")
    for key, smaller in {"compressor_power": "15 kW", "receiver": "2000 l", "pipe_diameter": "21.3 mm"}.items():
        assert not mechwright.size("compressed-air", {key: smaller}).ok


FAILURES = {
    "pressure_band": {"pressure_band": "2.5 bar"},
    "max_pressure": {"max_pressure": "8 bar"},
    "delivery": {"compressor_power": "7.5 kW"},
    "compressor_power": {"compressor_power": "5 kW", "compressor_delivery": "2500 l/min"},
    "receiver": {"receiver": "500 l"},
    "main.pressure_drop": {"pipe_diameter": "26.9 mm", "length": "100 m"},
    "main.velocity": {"pipe_diameter": "26.9 mm", "max_velocity": "6 m/s"},
    "main.wall": {"pipe_diameter": "33.7 mm", "pipe_wall": "1.5 mm"},
}


@pytest.mark.parametrize("name", FAILURES)
def test_each_check_can_fail_alone(name):
    assert failed(mechwright.size("compressed-air", FAILURES[name])) == {name}


def test_no_check_is_left_out_of_those():
    assert {check.name for check in published().sizing.checks} == set(FAILURES)


@pytest.mark.parametrize(("flow", "count", "length"), [(50, 1, 3), (600, 10, 60), (1500, 50, 600)])
def test_a_small_a_middling_and_a_large_duty_are_met(flow, count, length):
    tools = (ToolInput(name="tool", flow=60 * flow, count=count),)
    sizing = size_compressed_air(CompressedAirInput(tools=tools, length=1000 * length, drops=count))
    assert sizing.ok
    # Compressors take 5 to 9 kW for each m3/min at 8 bar; small ones take the most.
    assert 5 < sizing.dimensions.compressor_power / (sizing.dimensions.compressor_delivery / 60) < 9.5


def test_the_walls_are_those_of_bs_1387_in_fluids():
    nominals, _, _, walls = fluids.piping.schedule_lookup["BS1387MEDIUM"]
    checked = {pipe.nominal: pipe.wall for pipe in list_pipes() if not pipe.unverified}
    assert checked == {nominal: wall for nominal, wall in zip(nominals, walls, strict=True) if nominal >= 15}


def test_a_pipe_whose_wall_was_not_checked_says_so():
    assert (
        "steel pipe DN 200: wall" in mechwright.size("compressed-air", {"pipe_diameter": "219.1 mm"}).sizing.unverified
    )


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"pipe_diameter": "40 mm"}, "pipe_diameter: no such pipe is listed. Give pipe_wall, or choose from: 21.3"),
        ({"pipe_wall": "2 mm"}, "pipe_wall: it needs pipe_diameter"),
        ({"pipe_diameter": "20 mm", "pipe_wall": "10 mm"}, "pipe_wall: it is too thick"),
        ({"yield_strength": "400 MPa"}, "yield_strength: it is above tensile_strength"),
        ({"tools": []}, "tools: .* at least 1 item"),
        ({"tools": [{"name": "a\nb", "flow": "1 l/s"}]}, "name: is blank, or holds a control character"),
        ({"tools": [{"name": "a", "flow": "1 Nm3/h"}]}, "flow: 'Nm3/h' is not a unit of volume flow"),
    ],
)
def test_bad_input_names_its_key(settings, message):
    with pytest.raises(InputError, match=message):
        mechwright.size("compressed-air", settings)
