"""A circuit's breaker and residual-current device."""

from collections.abc import Iterator
from dataclasses import dataclass

from mechwright.core.inputs import Current, Duration, FaultCurrent, JouleIntegral, Number
from mechwright.core.units import CURRENT, FAULT_CURRENT, JOULE_INTEGRAL, RESIDUAL_CURRENT, Amperes
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.services.electrical.inputs import LARGEST_MINIATURE, CircuitInput, Curve
from mechwright.sizing.services.electrical.loads import PERSONAL_RCD, Duty

RATINGS = (
    *(6, 10, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250),
    *(315, 400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500, 3200, 4000, 5000, 6300),
)
RESIDUAL_CURRENTS = (0.03, 0.1, 0.3, 0.5, 1.0, 3.0, 10.0, 30.0)
_CAPACITIES = (6e3, 10e3, 15e3, 25e3, 36e3, 50e3, 70e3, 100e3, 150e3)
_LEAST_MOULDED, _MOST_MINIATURE = 25e3, 25e3  # A: the capacities that each sort is commonly made in
_RCD_RATINGS = (25, 40, 63, 80, 100, 125)  # beyond these, a relay trips the breaker itself
_CURVES = {Curve.B: (3, 5), Curve.C: (5, 10), Curve.D: (10, 20)}  # holds to, and trips from, so many ratings
_SETTINGS = (3, 4, 5, 6, 8, 10, 12, 14)
_TOLERANCE = 0.2  # of a magnetic setting
# A2 s at 10 kA, up to each rating.
_MINIATURE_ENERGY = {16: 84e3, 32: 110e3, 63: 150e3, LARGEST_MINIATURE: 400e3}
_MOULDED_ENERGY = {63: 200e3, 250: 400e3, 630: 1.5e6}
_OPENING_TIME = 0.05  # s, of a breaker too large to limit the current


@formula("Current at an edge of the breaker's trip band", symbol="I_m")
def _band_edge(k: Number, I_set: Current) -> Current:
    return k * I_set


@formula("Let-through", symbol="W")
def _unlimited_let_through(I_k: FaultCurrent, t: Duration) -> JouleIntegral:
    return I_k**2 * t


@formula("Let-through", method="Typical of a current-limiting breaker: that at 10 kA, scaled to the fault", symbol="W")
def _limited_let_through(k: Number, W_10: JouleIntegral) -> JouleIntegral:
    return k * W_10


@dataclass(frozen=True)
class Breaker:
    rating: Amperes
    capacity: Amperes
    curve: Curve | None = None
    magnetic: Amperes = 0.0
    delay: float = 0.0  # s

    @property
    def holds(self) -> Computed:
        if self.curve:
            return _band_edge(_CURVES[self.curve][0], self.rating)
        return _band_edge(1 - _TOLERANCE, self.magnetic)

    @property
    def trips(self) -> Computed:
        if self.curve:
            return _band_edge(_CURVES[self.curve][1], self.rating)
        return _band_edge(1 + _TOLERANCE, self.magnetic)

    @property
    def designation(self) -> str:
        release = f"curve {self.curve.name}" if self.curve else f"Im {self.magnetic:g} A"
        delay = f" after {self.delay:g} s" * bool(self.delay)
        return f"{self.rating:g} A, {release}{delay}, {self.capacity / 1000:g} kA"


@dataclass(frozen=True)
class Protection:
    breaker: Breaker
    rating: Computed  # of the breaker
    let_through: Computed  # A2 s
    rcd: Computed
    rcd_rating: Amperes


def least_of(series: tuple[float, ...], needed: float) -> float:
    """Return the least size that is enough. If none is, return the largest, whose check then fails."""
    return next((size for size in series if size >= needed * (1 - 1e-9)), series[-1])


def size_protection(given: CircuitInput, duty: Duty, fault: Amperes) -> Sizing[Protection]:
    working = Working()
    trials = (_verify(each, given, duty) for each in _candidates(given, duty, fault))
    breaker, rating = working.include(first_that_holds(trials))
    working.result("breaker", breaker.designation)
    working.result("breaker_rating", rating)
    rule = "as given" if given.breaking_capacity else "the least standard capacity for the fault"
    capacity = working.choose("Breaking capacity", rule, breaker.capacity, FAULT_CURRENT)
    working.at_least("breaking_capacity", capacity, fault, remedy="Raise breaking_capacity.")
    if given.let_through:
        energy = working.given("Let-through", given.let_through, JOULE_INTEGRAL, result="let_through")
    else:
        energy = working.record(_let_through(working, breaker, duty, fault), result="let_through")

    rule = "as given" if given.rcd else "the usual one for this circuit"
    rcd = working.choose("Residual current", rule, duty.rcd, RESIDUAL_CURRENT, result="rcd")
    rule = "as given" if given.rcd_rating else "the least that is not under the breaker's"
    rcd_rating = given.rcd_rating or max(least_of(_RCD_RATINGS, breaker.rating), breaker.rating)
    chosen = working.choose("Rating of the residual-current device", rule, rcd_rating, CURRENT)
    working.at_least("rcd_rating", chosen, breaker.rating, remedy="Raise rcd_rating.")
    if duty.hand_held:
        remedy = "Lower rcd: more does not protect a person who holds a faulty tool."
        working.at_most("rcd", rcd, PERSONAL_RCD, remedy=remedy)
    if duty.rcd <= PERSONAL_RCD and breaker.rating > _RCD_RATINGS[-1]:
        working.warn("a circuit this large leaks enough to trip a 30 mA device: divide it with count and circuits")
    return working.finish(Protection(breaker, rating, energy, rcd, rcd_rating))


def _candidates(given: CircuitInput, duty: Duty, fault: Amperes) -> Iterator[Breaker]:
    capacity = given.breaking_capacity or least_of(_CAPACITIES, fault)
    moulded = given.breaking_capacity or max(capacity, _LEAST_MOULDED)
    listed = [rating for rating in RATINGS if rating <= LARGEST_MINIATURE or not given.curve]
    enough = [rating for rating in listed if rating >= max(duty.current, duty.least_breaker)] or listed[-1:]
    for rating in [given.breaker] if given.breaker else enough:
        if given.curve:
            yield Breaker(rating, capacity, given.curve)
        elif given.magnetic:
            yield Breaker(rating, moulded, None, given.magnetic, duty.delay)
        elif rating <= 63 and capacity <= _MOST_MINIATURE and not duty.delay:
            yield from (Breaker(rating, capacity, curve) for curve in (Curve.C, Curve.D))
        else:
            # Small frames have fixed releases, of ten ratings or more; one that can wait is electronic.
            settings = [times for times in _SETTINGS if times >= 10 or rating > LARGEST_MINIATURE or duty.delay]
            yield from (Breaker(rating, moulded, None, times * rating, duty.delay) for times in settings)


def _verify(breaker: Breaker, given: CircuitInput, duty: Duty) -> Sizing[tuple[Breaker, Computed]]:
    working = Working()
    rule = "as given" if given.breaker else "the least standard rating that carries the load and holds its inrush"
    rating = working.choose("Rating of the breaker", rule, breaker.rating, CURRENT)
    working.at_least("breaker", rating, duty.current, remedy="Raise breaker.")
    remedy = "Raise curve or breaker." if breaker.curve else "Raise magnetic or breaker."
    holds = working.record(breaker.holds, title="Current that the breaker holds")
    working.at_least("inrush", holds, duty.inrush, remedy=remedy)
    return working.finish((breaker, rating))


def _let_through(working: Working, breaker: Breaker, duty: Duty, fault: Amperes) -> Computed:
    energies = _MINIATURE_ENERGY if breaker.curve else _MOULDED_ENERGY
    at_10_kiloamperes = next((energy for rating, energy in energies.items() if breaker.rating <= rating), None)
    working.unverified("the typical let-through and trip bands of breakers: buy to the cable schedule's limits")
    if duty.delay or not at_10_kiloamperes:
        return _unlimited_let_through(fault, (duty.delay or _OPENING_TIME) / 3600)
    # A 6 kA miniature breaker of class 3 lets through half of what a 10 kA one may.
    share = 0.5 if breaker.curve and breaker.capacity <= 6e3 else max(1, fault / 10e3)
    return _limited_let_through(share, at_10_kiloamperes)
