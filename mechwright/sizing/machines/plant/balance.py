"""The plant's mass balance, its stocks, and what each stage must be able to take. Flows are in kg/h."""

from dataclasses import dataclass

from mechwright.core.units import MASS, MASS_FLOW, TIME, VOLUME, Hours, Kilograms
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.duty import find_bulk
from mechwright.sizing.machines.plant.inputs import MachineStage, PlantInput

_RATED_IN = 50.0  # a bought machine's capacity is a multiple of this


@dataclass(frozen=True)
class Flow:
    arriving: float  # the most that the machines before it can deliver
    capacity: float


@dataclass(frozen=True)
class Balance:
    feed: float
    machines: dict[str, Flow]
    silo: Kilograms  # in each
    loading: float


def stock(rate: float, working_time: Hours, days: float) -> Kilograms:
    return rate * working_time * days


def size_balance(working: Working, inputs: PlantInput) -> Balance:
    output, pressed = inputs.output, inputs.output * (1 + inputs.fines)
    feed = working.step("Wet feed", "wet_ratio × output", inputs.wet_ratio * output, MASS_FLOW, result="wet_feed")
    working.step("Water that the dryer drives off", "wet feed − output", feed - output, MASS_FLOW, result="water")
    working.step("Fines, fed back to the mill", "fines × output", pressed - output, MASS_FLOW, result="fines")
    working.step("Through the mill and the press", "output + fines", pressed, MASS_FLOW, result="pressed")
    # The fines rejoin after the dryer, and are counted from there.
    yields = {"dryer": pressed / feed, "mill": 1.0, "press": 1.0, "cooler": 1.0, "screen": output / pressed}
    machines, arriving = {}, feed
    for name, share in (yields | {"bagger": 1.0}).items():
        stage: MachineStage = getattr(inputs, name)
        capacity = stage.capacity or round_up(arriving, _RATED_IN)
        machines[name] = Flow(arriving, capacity)
        # A machine that is too small fails its own check. Those after it are still sized for the duty.
        arriving = share * max(capacity, arriving)
    day = {"t": (inputs.working_time, TIME)}
    raw = stock(feed, inputs.working_time, inputs.raw_stock / 24)
    kept = stock(output, inputs.working_time, inputs.pellet_stock / 24)
    working.step("Raw stock", "wet feed × t × days", raw, MASS, given=day, result="raw_stock")
    density = find_bulk(inputs.feedstock, inputs.feed_density).light
    working.step("Room for it", "m / rho", 1e9 * raw / density, VOLUME, result="raw_store")
    working.step("Stock of pellets", "output × t × days", kept, MASS, given=day, result="pellet_stock")
    loading = working.step(
        "Flow into a truck", "truck_load / loading_time", inputs.truck_load / inputs.loading_time, MASS_FLOW
    )
    return Balance(feed, machines, kept / 2, loading)
