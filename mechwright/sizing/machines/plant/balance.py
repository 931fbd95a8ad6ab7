"""The plant's mass balance, its stocks, and what each stage must be able to take. Flows are in kg/h."""

from dataclasses import dataclass

from mechwright.core.inputs import Density, Mass, MassFlow, Number, Time, Volume
from mechwright.core.units import MASS, Kilograms
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.machines.conveyors.duty import find_bulk
from mechwright.sizing.machines.plant.inputs import MachineStage, PlantInput
from mechwright.sizing.structures.hoppers.inputs import MOST_CAPACITY

_RATED_IN = 50.0  # a bought machine's capacity is a multiple of this


@dataclass(frozen=True)
class Flow:
    arriving: float  # the most that the machines before it can deliver
    capacity: float


@dataclass(frozen=True)
class Balance:
    fines: float  # the most that the screen takes out
    machines: dict[str, Flow]
    silo: Kilograms  # in each
    loading: float


@formula("Wet feed", symbol="Q_w")
def _wet_feed(r_w: Number, Q: MassFlow) -> MassFlow:
    return r_w * Q


@formula("Water that the dryer drives off", symbol="Q_d")
def _water(Q_w: MassFlow, Q: MassFlow) -> MassFlow:
    return Q_w - Q


@formula("Fines that are fed back", symbol="Q_f")
def _fines(r_f: Number, Q: MassFlow) -> MassFlow:
    return r_f * Q


@formula("Flow through the press", symbol="Q_p")
def _pressed(Q: MassFlow, Q_f: MassFlow) -> MassFlow:
    return Q + Q_f


@formula("Stock", symbol="m", method="The plant works for t in each of n days")
def _stock(Q: MassFlow, t: Time, n: Number) -> Mass:
    return Q * t * n


@formula("Room for the stock", symbol="V")
def _store(m: Mass, rho: Density) -> Volume:
    return m / rho


@formula("Stock in bags", symbol="m_b", method="What the two silos do not hold")
def _bagged(m: Mass, m_s: Mass) -> Mass:
    return m - 2 * m_s


@formula("Flow into a truck", symbol="Q_t")
def _loading(m: Mass, t: Time) -> MassFlow:
    return m / t


def size_balance(working: Working, inputs: PlantInput) -> Balance:
    output = inputs.output
    feed = working.record(_wet_feed(inputs.wet_ratio, output), result="wet_feed")
    working.record(_water(feed, output), result="water")
    pressed = working.record(
        _pressed(output, working.record(_fines(inputs.fines, output), result="fines")), result="pressed"
    )
    # The fines rejoin after the mill, and are counted from there.
    yields = {"dryer": output / feed, "mill": pressed / output, "press": 1.0, "cooler": 1.0, "screen": output / pressed}
    machines = {}
    arriving: float = feed
    for name, share in (yields | {"bagger": 1.0}).items():
        stage: MachineStage = getattr(inputs, name)
        capacity = stage.capacity or round_up(arriving, _RATED_IN)
        machines[name] = Flow(arriving, capacity)
        # A machine that is too small fails its own check. Those after it are still sized for the duty.
        arriving = share * max(capacity, arriving)
    raw = working.record(
        _stock(feed, inputs.working_time, inputs.raw_stock / 24), title="Raw stock", result="raw_stock"
    )
    working.record(_store(raw, find_bulk(inputs.feedstock, inputs.feed_density).light), result="raw_store")
    pellets = _stock(output, inputs.working_time, inputs.pellet_stock / 24)
    working.record(pellets, title="Stock of pellets", result="pellet_stock")
    largest = round_down(1e-9 * MOST_CAPACITY * inputs.pellet_density - 1, 1000)
    silo = working.choose("Stock in each silo", "half of it, up to the largest silo", min(pellets / 2, largest), MASS)
    if bagged := working.record(_bagged(pellets, silo), result="bagged_stock"):
        working.warn(f"two silos hold {2 * silo / 1000:g} t of pellets: store the other {bagged / 1000:g} t in bags")
    screened = max(machines["screen"].capacity, machines["screen"].arriving)
    fines = _fines(inputs.fines, screened * yields["screen"])
    return Balance(fines, machines, silo, working.record(_loading(inputs.truck_load, inputs.loading_time)))
