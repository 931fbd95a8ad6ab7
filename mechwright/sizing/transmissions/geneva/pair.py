"""Size a Geneva wheel and its crank, without shafts: the least centre distance at which some driver holds."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from mechwright.core.errors import InputError
from mechwright.core.units import LENGTH, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_down, round_up, size_after
from mechwright.sizing.transmissions.cams.rollers import Roller
from mechwright.sizing.transmissions.geneva import reporting, strength
from mechwright.sizing.transmissions.geneva.bodies import (
    GenevaPair,
    NoRoomError,
    require_room,
    shape_crank,
    shape_wheel,
)
from mechwright.sizing.transmissions.geneva.driver import Driver, list_drivers
from mechwright.sizing.transmissions.geneva.hubs import BORES, Hub, KeyDuty
from mechwright.sizing.transmissions.geneva.inputs import LEAST_CRANK_BORE, LEAST_WHEEL_BORE, GenevaInput
from mechwright.sizing.transmissions.geneva.loads import Loads
from mechwright.sizing.transmissions.geneva.outline import Outline

CENTRE_DISTANCES = (
    *(40, 45, 50, 56, 63, 71, 80, 90, 100, 112, 125, 140, 160, 180, 200, 224, 250, 280, 315, 355, 400),
    *(450, 500, 560, 630, 710, 800, 900, 1000),
)
WIDTHS = (5, 6, 8, 10, 12, 15, 18, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80)
_NEAR_MISSES = 6  # tried in full, of the drivers whose contact stress is too high


@dataclass(frozen=True)
class Floors:
    """The least sizes that the shafts and bearings ask for. What the design gives overrides them."""

    centre_distance: Millimetres = 0.0
    wheel_bore: Millimetres = LEAST_WHEEL_BORE
    crank_bore: Millimetres = LEAST_CRANK_BORE
    stall_torque: NewtonMillimetres = 0.0  # on the crank, if the wheel jams in mid-index


NO_FLOORS = Floors()


def floors_of(pair: GenevaPair) -> Floors:
    """Return the sizes that a pair has now."""
    return Floors(pair.outline.centre_distance, pair.wheel.hub.bore, pair.crank.hub.bore)


def grown_floors(inputs: GenevaInput, pair: GenevaPair, *, wheel: bool, crank: bool, centres: bool) -> Floors | None:
    """Raise each bore that is asked for and is free, or failing that the centres. Return None if nothing grows."""
    now = grown = floors_of(pair)
    if wheel and not inputs.wheel_bore:
        grown = replace(grown, wheel_bore=size_after(now.wheel_bore, BORES))
    if crank and not inputs.crank_bore:
        grown = replace(grown, crank_bore=size_after(now.crank_bore, BORES))
    if grown == now and centres and not inputs.centre_distance:
        grown = replace(grown, centre_distance=size_after(now.centre_distance, CENTRE_DISTANCES))
    return None if grown == now else grown


def size_pair(inputs: GenevaInput, floors: Floors = NO_FLOORS) -> Sizing[GenevaPair]:
    """Size the smallest pair that holds, or else the one that comes nearest."""
    refusals: list[InputError] = []
    failed: list[Sizing[GenevaPair]] = []
    overloaded: list[Loads] = []
    for loads in _candidates(inputs, floors, refusals):
        if _contact_usage(loads) > 1:
            overloaded.append(loads)
        elif sizing := _try(loads, floors, refusals):
            if sizing.ok:
                return sizing
            failed.append(sizing)
    enough = len(failed) + _NEAR_MISSES
    for loads in sorted(overloaded, key=_contact_usage):
        if len(failed) < enough and (sizing := _try(loads, floors, refusals)):
            failed.append(sizing)
    if not failed:
        raise refusals[-1].for_design(inputs) if isinstance(refusals[-1], NoRoomError) else refusals[-1]
    return first_that_holds(failed)


def _contact_usage(loads: Loads) -> float:
    return strength.contact_stress(loads) / strength.contact_limit(loads)


def _candidates(inputs: GenevaInput, floors: Floors, refusals: list[InputError]) -> Iterator[Loads]:
    """List the layouts that have room for the least bores. Where none has, note the smallest driver's refusal."""
    drivers = list_drivers(inputs)
    listed = [float(size) for size in CENTRE_DISTANCES if size >= min(floors.centre_distance, CENTRE_DISTANCES[-1])]
    for centres in [inputs.centre_distance] if inputs.centre_distance else listed:
        least_hubs = [Hub(bore, bore) for bore in _least_bores(inputs, floors, centres)]
        ranked, refused = _ranked(inputs, drivers, centres), {}
        for driver in ranked:
            outline = _outline(inputs, centres, driver)
            width = inputs.width or next_size(max(driver.usual_width, outline.entry_radius / 16), WIDTHS)
            try:
                require_room(outline, driver, *least_hubs)
                _require_width(driver, width)
            except InputError as refusal:
                refused[driver] = refusal
            else:
                yield Loads(inputs=inputs, outline=outline, driver=driver, width=width)
        if refused and len(refused) == len(ranked):
            refusals.append(refused[min(refused, key=lambda driver: driver.diameter)])


def _ranked(inputs: GenevaInput, drivers: list[Driver], centres: Millimetres) -> list[Driver]:
    """Rank the drivers: a pin before a roller, then from the usual size up, and lastly down."""
    crank_radius = centres * math.sin(math.pi / inputs.slots)
    usual = min(0.3 * crank_radius, 0.09 * centres, 0.24 * (centres - crank_radius))
    if not inputs.centre_distance and centres < CENTRE_DISTANCES[-1]:
        # A larger drive is better than one whose driver is out of all proportion.
        drivers = [driver for driver in drivers if driver.diameter <= (2.2 if driver.roller else 1.8) * usual]
    return sorted(drivers, key=lambda d: (bool(d.roller), d.diameter < usual, abs(d.diameter - usual)))


def _require_width(driver: Driver, width: Millimetres) -> None:
    least = driver.usual_width if driver.roller else driver.diameter / 2
    if width < least:
        cause = f"a {driver.type} of {driver.diameter:g} mm needs a wheel at least {least:g} mm wide"
        raise InputError(cause, key="width", remedy="Raise it, or leave it out.")


def _outline(inputs: GenevaInput, centres: Millimetres, driver: Driver) -> Outline:
    clearance = inputs.clearance or round(clamp(round_up(centres / 1250, 0.05), 0.1, 0.5), 2)
    crank_radius = centres * math.sin(math.pi / inputs.slots)
    tip = max(1.5, driver.diameter / 3, crank_radius / 16)
    return Outline(
        slots=inputs.slots,
        centre_distance=centres,
        driver_diameter=driver.diameter,
        lock_radius=round_down(crank_radius - driver.diameter / 2 - 2 * clearance - tip, 0.5),
        clearance=clearance,
    )


def _least_bores(inputs: GenevaInput, floors: Floors, centres: Millimetres) -> tuple[Millimetres, Millimetres]:
    """Choose bores in proportion to the parts that they carry, however light the load."""
    half_pitch = math.pi / inputs.slots
    wheel, crank = (
        max(floor, *(bore for bore in BORES if bore <= max(BORES[0], stoutness * math.sqrt(radius))))
        for floor, stoutness, radius in (
            (floors.wheel_bore, 2.0, centres * math.cos(half_pitch)),
            (floors.crank_bore, 2.45, centres * math.sin(half_pitch)),
        )
    )
    return inputs.wheel_bore or float(wheel), inputs.crank_bore or float(crank)


def _try(loads: Loads, floors: Floors, refusals: list[InputError]) -> Sizing[GenevaPair] | None:
    try:
        return _verify(loads, floors)
    except InputError as refusal:
        refusals.append(refusal)
        return None


def _verify(loads: Loads, floors: Floors) -> Sizing[GenevaPair]:
    inputs, outline, driver = loads.inputs, loads.outline, loads.driver
    wheel_stall = floors.stall_torque * loads.reach(0.0) / outline.crank_radius
    on_wheel = KeyDuty(loads.design_wheel_torque, inputs.shaft_material, inputs.material, wheel_stall)
    on_crank = KeyDuty(loads.design_crank_torque, inputs.shaft_material, inputs.material, floors.stall_torque)
    wheel_bore, crank_bore = _least_bores(inputs, floors, outline.centre_distance)
    wheel = shape_wheel(loads.width, inputs.wheel_bore or on_wheel.least_bore(wheel_bore), on_wheel)
    crank_hub = on_crank.shortest_hub(inputs.crank_bore or on_crank.least_bore(crank_bore))
    require_room(outline, driver, wheel.hub, crank_hub)
    crank = shape_crank(outline, driver, loads.width, crank_hub)
    wheel_key = on_wheel.rate(wheel.hub, "Raise wheel_bore, or leave it out; or choose a stronger shaft_material.")
    crank_key = on_crank.rate(crank.hub, "Raise crank_bore, or leave it out; or choose a stronger shaft_material.")
    pair = GenevaPair(
        loads=loads, wheel=wheel, crank=crank, wheel_key=wheel_key.dimensions, crank_key=crank_key.dimensions
    )
    working = Working()
    reporting.record_geometry(working, pair)
    reporting.record_motion(working, loads)
    reporting.record_loads(working, loads)
    reporting.plot_cycle(working, loads)
    running = working.in_case(Case.RUNNING)
    strength.rate_contact(running, loads)
    _rate_driver(running.about("driver"), pair)
    strength.rate_wheel(running.about("wheel"), loads, wheel.hub)
    working.about("wheel.key").include(wheel_key)
    working.about("crank.key").include(crank_key)
    return working.finish(pair)


def _rate_driver(working: Working, pair: GenevaPair) -> None:
    working.result("type", pair.driver.type.value)
    working.result("diameter", pair.driver.diameter, LENGTH)
    stock = pair.crank.driver
    stock.report_to(working)
    if isinstance(stock, Roller):
        working.result("designation", stock.series)
        strength.rate_roller(working, pair.loads, stock)
    else:
        working.result("designation", stock.designation)
        strength.rate_pin(working, pair.loads, pair.crank)
