"""The working of the machine as a whole: its joints, its drive trains, its load path and its balance."""

import math
from collections.abc import Sequence

from mechwright.assemblies.graph.component import Component
from mechwright.assemblies.graph.machine import Mate
from mechwright.assemblies.graph.ports import Bore, Foot, Seat
from mechwright.assemblies.graph.solver.joints import size_mate_key
from mechwright.assemblies.graph.solver.placing import frame_of
from mechwright.assemblies.graph.solver.site import Progress, Site
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame
from mechwright.core.units import FORCE, MASS, PERCENT, SPEED
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.documents import Table
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.bolts import Bolts
from mechwright.sizing.structures.mounts.welds import size_foot_weld
from mechwright.sizing.supports.keys import ParallelKey
from mechwright.sizing.transmissions.formulas import speed_error

_Row = tuple[str | float, ...]

_BALANCE = 1e-3  # of the loads
_LEVER = 1000.0  # mm
_WRENCH_COLUMNS = ("Fx, N", "Fy, N", "Fz, N", "Mx, N m", "My, N m", "Mz, N m")


def record_joints(working: Working, progress: Progress) -> dict[Mate, ParallelKey | Bolts | float]:
    """Size the key, the bolts or the weld of each mate."""
    joints: dict[Mate, ParallelKey | Bolts | float] = {}
    for mate in progress.machine.mates:
        carried, carrier = progress.shape(mate.carried), progress.shape(mate.carrier)
        site, about, name = Site(progress, mate.carried.component), working.about(str(mate.carried)), mate.carried.name
        if isinstance(carried, Bore) and isinstance(carrier, Seat) and carrier.keyed:
            joints[mate] = about.about("key").include(size_mate_key(site.spin(name), carrier, carried))
        elif isinstance(carried, Foot) and carried.holes:
            bolts = progress.size_bolts(mate)
            joints[mate] = about.about("bolts").include(bolts)
            if (
                progress.travel(mate.carried.component)
                and not progress.can_tension(mate)
                and mate.carrier.component.adapts
            ):
                about.warn("slots in this face cannot tension the belt or chain: use shims, or add a tensioner")
        elif isinstance(carried, Foot):
            joints[mate] = about.about("weld").include(
                size_foot_weld(carried, progress.backing(mate), site.carried(name))
            )
    return joints


def record_trains(working: Working, progress: Progress) -> None:
    trains = progress.trains
    if not trains or not trains.spins:
        return
    rows: list[_Row] = []
    for port, spin in trains.spins.items():
        if (mate := progress.machine.mate_at(port)) and spin.drives:
            torques = (_figure(spin.greatest_in(case) / 1000) for case in Case)
            rows.append((str(port), str(mate.other(port)), _figure(abs(spin.speed)), *torques))
    columns = ("From", "To", "Speed, rpm", *(f"{case.capitalize()}, N m" for case in Case))
    working.table(Table("Drive train", columns, tuple(rows), "Each torque is the greatest in its load case."))
    for port, demand in trains.loads.items():
        about, speed = working.about(port.component.label), trains.spins[port].speed
        about.result("speed", abs(speed), SPEED)
        if demand.speed and demand.one_way and speed * demand.speed < 0:
            remedy = "Turn it round on its shaft, or put a GearPair before it."
            raise InputError("the other loads make it turn the wrong way", key=port.component.label, remedy=remedy)
        if demand.speed:
            remedy = "Change the ratio of a stage, add a stage, or raise speed_tolerance."
            error = speed_error(abs(speed), abs(demand.speed))
            about.in_case(Case.RUNNING).at_most(
                "speed_error", error, progress.machine.speed_tolerance, PERCENT, remedy=remedy
            )


def record_load_path(working: Working, progress: Progress, order: Sequence[Component]) -> None:
    rows: list[_Row] = []
    for mate in sorted(progress.machine.mates, key=lambda mate: order.index(mate.carried.component)):
        point = Frame(frame_of(mate.carried, progress.sized, progress.places).origin)
        loads = {state: load.into(point) for state, load in progress.loads.passed[mate.carried].items()}
        for case in Case:
            if states := [state for state in loads if state.case is case]:
                state = max(states, key=lambda each: loads[each].magnitude(_LEVER))
                rows.append((str(mate.carried), str(mate.carrier), str(state), *_figures(loads[state])))
    note = (
        "Each row is what the first port puts on the second, in the worst state of a load case. "
        "The axes are the machine's, with Z up. Moments are about the first port."
    )
    if rows:
        working.table(Table("Load path", ("From", "To", "Case", *_WRENCH_COLUMNS), tuple(rows), note))


def record_floor(working: Working, progress: Progress) -> None:
    """Set the loads from outside against the reactions that the supports find by their own analysis."""
    assert progress.trains and progress.floor is not None
    about, origin = working.about("floor"), Frame((0.0, 0.0, progress.floor))
    working.result("mass", sum(sized.mass for sized in progress.sized.values()), MASS)
    rows: list[_Row] = []
    left = {}
    for state in progress.trains.states:
        loads = Wrench.total(each[state] for each in progress.loads.outside.values()).into(origin)
        reactions = _reactions(progress, state).into(origin)
        left[state] = (loads + reactions).magnitude(_LEVER) / loads.magnitude(_LEVER)
        rows += [(str(state), "Weights and loads", *_figures(loads)), (str(state), "Floor", *_figures(reactions))]
        if not state.far_end and f"floor.{state.case}.reaction" not in working.finish(None).results:
            about.about(state.case).result("reaction", reactions.force[2], FORCE)
    note = "Moments are about the point of the floor under the machine's origin."
    working.table(Table("Balance of forces at the floor", ("Case", "Of", *_WRENCH_COLUMNS), tuple(rows), note))
    worst = max(left, key=lambda state: round(left[state], 9))
    remedy = "A support's reactions do not match its loads. If it is your own component, check them; if not, report it."
    about, model = about.in_case(worst.case), "the sum of the loads and the floor's reactions, as a share of the loads"
    balance = about.solve("Load that is out of balance", model, round(left[worst], 9), PERCENT)
    about.at_most("balance", balance, _BALANCE, remedy=remedy)


def _reactions(progress: Progress, state: State) -> Wrench:
    return Wrench.total(
        sized.reactions[state].out_of(progress.places[each]) if sized.reactions else -progress.loads.totals[each][state]
        for each, sized in progress.sized.items()
        if each.stands
    )


def _figures(wrench: Wrench) -> tuple[float, ...]:
    return (*map(_figure, wrench.force), *(_figure(moment / 1000) for moment in wrench.moment))


def _figure(value: float) -> float:
    """Round to four figures, and to no finer than a hundredth."""
    return round(value, min(2, 3 - math.floor(math.log10(abs(value))))) + 0.0 if value else 0.0
