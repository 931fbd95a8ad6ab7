"""A circuit's breaker and residual-current device."""

from collections.abc import Iterator
from dataclasses import dataclass

from mechwright.core.units import CURRENT, FAULT_CURRENT, JOULE_INTEGRAL, RESIDUAL_CURRENT, Amperes
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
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


@dataclass(frozen=True)
class Breaker:
    rating: Amperes
    capacity: Amperes
    curve: Curve | None = None
    magnetic: Amperes = 0.0
    delay: float = 0.0  # s

    @property
    def holds(self) -> Amperes:
        return self.rating * _CURVES[self.curve][0] if self.curve else self.magnetic * (1 - _TOLERANCE)

    @property
    def trips(self) -> Amperes:
        return self.rating * _CURVES[self.curve][1] if self.curve else self.magnetic * (1 + _TOLERANCE)

    @property
    def designation(self) -> str:
        release = f"curve {self.curve.name}" if self.curve else f"Im {self.magnetic:g} A"
        delay = f" after {self.delay:g} s" * bool(self.delay)
        return f"{self.rating:g} A, {release}{delay}, {self.capacity / 1000:g} kA"


@dataclass(frozen=True)
class Protection:
    breaker: Breaker
    let_through: float  # A2 s
    rcd: Amperes
    rcd_rating: Amperes


def least_of(series: tuple[float, ...], needed: float) -> float:
    """The largest, if none is enough: its check then fails."""
    return next((size for size in series if size >= needed * (1 - 1e-9)), series[-1])


def size_protection(given: CircuitInput, duty: Duty, fault: Amperes) -> Sizing[Protection]:
    working = Working()
    breaker = working.include(first_that_holds(_verify(each, duty) for each in _candidates(given, duty, fault)))
    working.result("breaker", breaker.designation)
    working.result("breaker_rating", breaker.rating, CURRENT)
    working.at_least("breaking_capacity", breaker.capacity, fault, FAULT_CURRENT, remedy="Raise breaking_capacity.")
    energy = working.result(
        "let_through", given.let_through or _let_through(working, breaker, duty, fault), JOULE_INTEGRAL
    )

    working.result("rcd", duty.rcd, RESIDUAL_CURRENT)
    rcd_rating = given.rcd_rating or max(least_of(_RCD_RATINGS, breaker.rating), breaker.rating)
    working.at_least("rcd_rating", rcd_rating, breaker.rating, CURRENT, remedy="Raise rcd_rating.")
    if duty.hand_held:
        remedy = "Lower rcd: more does not protect a person who holds a faulty tool."
        working.at_most("rcd", duty.rcd, PERSONAL_RCD, RESIDUAL_CURRENT, remedy=remedy)
    if duty.rcd <= PERSONAL_RCD and breaker.rating > _RCD_RATINGS[-1]:
        working.warn("a circuit this large leaks enough to trip a 30 mA device: divide it with count and circuits")
    return working.finish(Protection(breaker, energy, duty.rcd, rcd_rating))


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


def _verify(breaker: Breaker, duty: Duty) -> Sizing[Breaker]:
    working = Working()
    working.at_least("breaker", breaker.rating, duty.current, CURRENT, remedy="Raise breaker.")
    remedy = "Raise curve or breaker." if breaker.curve else "Raise magnetic or breaker."
    working.at_least("inrush", breaker.holds, duty.inrush, CURRENT, remedy=remedy)
    return working.finish(breaker)


def _let_through(working: Working, breaker: Breaker, duty: Duty, fault: Amperes) -> float:
    energies = _MINIATURE_ENERGY if breaker.curve else _MOULDED_ENERGY
    at_10_kiloamperes = next((energy for rating, energy in energies.items() if breaker.rating <= rating), None)
    working.unverified("the typical let-through and trip bands of breakers: buy to the cable schedule's limits")
    if duty.delay or not at_10_kiloamperes:
        time = duty.delay or _OPENING_TIME
        return working.step(
            "Let-through", f"Ik² × {time} s", fault**2 * time, JOULE_INTEGRAL, given={"Ik": (fault, FAULT_CURRENT)}
        )
    # A 6 kA miniature breaker of class 3 lets through half of what a 10 kA one may.
    share = 0.5 if breaker.curve and breaker.capacity <= 6e3 else max(1, fault / 10e3)
    return working.step(
        "Let-through",
        "that at 10 kA, scaled to the fault",
        share * at_10_kiloamperes,
        JOULE_INTEGRAL,
        given={"at 10 kA": (at_10_kiloamperes, JOULE_INTEGRAL), "scale": share},
        method="Typical of a current-limiting breaker",
    )
