"""The setting of a torque limiter, and the choice of its size."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeVar

from mechwright.assemblies.components.drives.bought_hub import check_speed_and_bore
from mechwright.assemblies.components.transmissions.duties import two_figures
from mechwright.assemblies.graph.power import Spin, from_train
from mechwright.core.inputs import Number, Torque
from mechwright.core.units import TORQUE, Millimetres, NewtonMillimetres
from mechwright.sizing.actuators.drives.couplings import LimiterSize, limiter_sizes
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working

Chosen = TypeVar("Chosen")


class LimiterType(StrEnum):
    FRICTION = "friction"
    BALL_DETENT = "ball-detent"


_SCATTER = {LimiterType.FRICTION: 0.25, LimiterType.BALL_DETENT: 0.1}  # of the slip torque about the setting
_BREAKAWAY = 1.3  # the load's torque at rest over its running torque
_MARGIN = 1.15
_FAR_ABOVE = 1.5
_NO_SIZE = "No listed limiter serves. Put it on another shaft, or ask a maker."


@formula("Torque that the limiter must pass", symbol="T", method="The peak while running, or the torque to break away")
def torque_to_pass(T_run: Torque, k: Number, T_load: Torque) -> Torque:
    return max(T_run, k * T_load)


@formula("Least setting of the limiter", symbol="T_set")
def least_setting(T: Torque, margin: Number, scatter: Number) -> Torque:
    return margin * T / (1 - scatter)


@formula("Least torque at which it slips", symbol="T_min")
def least_slip_torque(T_set: Torque, scatter: Number) -> Torque:
    return (1 - scatter) * T_set


@formula("Greatest torque that it passes", symbol="T_max")
def greatest_slip_torque(T_set: Torque, scatter: Number) -> Torque:
    return (1 + scatter) * T_set


@dataclass(frozen=True)
class SetLimiter:
    size: LimiterSize
    type: LimiterType
    setting: NewtonMillimetres
    limit: NewtonMillimetres  # the most that it passes

    @property
    def designation(self) -> str:
        sort = "Friction" if self.type is LimiterType.FRICTION else "Ball-detent (one position)"
        return f"{sort} torque limiter D{self.size.outside_diameter:g}, set to {self.setting / 1000:g} Nm"


def rate_limiters(
    spin: Spin, sort: LimiterType, setting: NewtonMillimetres | None, bore: Millimetres, least: LimiterSize | None
) -> Iterator[Sizing[SetLimiter]]:
    """Set and rate each listed size, from `least` up."""
    for size in limiter_sizes():
        if least is None or size.torque >= least.torque:
            yield _rate(size, spin, sort, setting, bore)


def first_that_suits(trials: Iterable[tuple[Sizing[Chosen], bool]]) -> Sizing[Chosen]:
    """Choose the first that holds and that suits its shafts. If none suits, their own checks will say so."""
    tried = []
    for sizing, suits in trials:
        if sizing.ok and suits:
            return sizing
        tried.append((sizing, suits))
    # A check that no size passes, such as that of a given setting, must not make the choice worse.
    fewest = min(_failures(sizing) for sizing, _ in tried)
    suited = [sizing for sizing, suits in tried if suits and _failures(sizing) == fewest]
    return first_that_holds(suited or [sizing for sizing, _ in tried])


def _failures(sizing: Sizing[Chosen]) -> int:
    return sum(1 for check in sizing.checks if not check.ok)


def _rate(
    size: LimiterSize, spin: Spin, sort: LimiterType, given: NewtonMillimetres | None, bore: Millimetres
) -> Sizing[SetLimiter]:
    working, scatter = Working(), _SCATTER[sort]
    size.report_to(working)
    working.unverified(f"the scatter of {100 * scatter:g} % in the slip torque of a {sort} limiter")
    with recording(working):
        needed = torque_to_pass(spin.running, _BREAKAWAY, spin.demand.torque)
        wanted = least_setting(needed, _MARGIN, scatter)
        setting = given or two_figures(max(wanted, size.least_torque))
        lowest, highest = least_slip_torque(setting, scatter), greatest_slip_torque(setting, scatter)
    limiter = SetLimiter(size, sort, setting, highest)
    working.result("designation", limiter.designation)
    rule = "a margin over the torque of a start, unless it is given"
    setting = working.choose("Setting", rule, setting, TORQUE, result="setting")
    working.result("greatest_torque", highest, TORQUE)
    remedy = "It would slip in normal work. Raise setting, or leave it out."
    working.in_case(Case.START).at_least("slip_torque", lowest, needed, TORQUE, remedy=remedy)
    remedy = "No limiter for this shaft can be set so low. Raise setting, or leave it out."
    working.at_least("least_setting", setting, size.least_torque, TORQUE, remedy=remedy)
    working.at_most("greatest_setting", setting, size.torque, TORQUE, remedy=_NO_SIZE)
    check_speed_and_bore(working, size, spin, bore, _NO_SIZE)
    if spin.demand.holding:
        remedy = (
            "The limiter is between the brake and a load that runs back, so the load falls when it slips. "
            "Remove it, and set inverter=True on the motor."
        )
        held = from_train("Torque with the motor off", spin.demand.holding)
        working.in_case(Case.HOLD).at_most("load_that_runs_back", held, 0.0, remedy=remedy)
    if not given and size.least_torque > _FAR_ABOVE * wanted:
        cause = f"the load needs {wanted / 1000:.3g} N m, but this size starts at {size.least_torque / 1000:g} N m"
        working.warn(f"{cause}: a thinner hub or shaft would take a smaller limiter")
    if sort is LimiterType.BALL_DETENT and spin.greatest_in(Case.START) > lowest:
        working.warn("a direct start under load can open it: start with a ramp, or while an index table dwells")
    return working.finish(limiter)
