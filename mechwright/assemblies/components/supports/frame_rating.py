"""The lightest frame that holds in every state, with its reactions at the floor."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from mechwright.assemblies.components.supports.frame_structure import datum, structure_of
from mechwright.assemblies.graph.solver.loads import DOWN
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame, as_point
from mechwright.core.units import FORCE
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Check, Sizing, Working
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.welded_frames.analysis import Solution, analyse
from mechwright.sizing.structures.welded_frames.inputs import WeldedFrameInput
from mechwright.sizing.structures.welded_frames.rating import Rating
from mechwright.sizing.structures.welded_frames.structure import Structure
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions, record_rating

if TYPE_CHECKING:
    from mechwright.assemblies.components.supports.frame import Trial, WeldedFrame

_SIZES_PER_DEFLECTION = 500
_FLOOR_FRICTION = 0.3  # steel on dry concrete, on the low side
_REMEDY = "Leave section out, lower the frame, choose a stronger material, or limit the motor's torque."


@dataclass(frozen=True)
class RatedFramework:
    trial: Trial
    members: FrameworkDimensions
    weight: Lump
    reactions: Mapping[State, Wrench]  # of the floor on the frame
    anchors: tuple[str, ...]
    foot_loads: tuple[tuple[str, float, float, float], ...]


def choose_framework(
    framework: WeldedFrame, states: Sequence[State], trials: Iterable[Trial]
) -> Sizing[RatedFramework]:
    # The first state gives the masses for the natural frequency, so it is the one with the motor off.
    states = sorted(states, key=lambda state: (state.case is not Case.HOLD, not state.unloaded))
    last: tuple[Trial, Rating] | None = None
    refusal = None
    for trial in trials:
        structure = structure_of(
            trial.layout, trial.floor, framework.material, [trial.loads(state) for state in states]
        )
        limit = framework.max_deflection or structure.greatest_size / _SIZES_PER_DEFLECTION
        inputs = WeldedFrameInput.model_construct(
            material=framework.material, max_deflection=limit, min_frequency=framework.min_frequency, gussets=False
        )
        rating = Rating(inputs, analyse(structure))
        try:
            holds = rating.members_hold() and rating.joints_hold()
        except InputError as error:
            refusal = error
            continue
        last = trial, rating
        if holds:
            break
    if last is None:
        assert refusal
        raise refusal
    return _record(framework, states, *last)


def _record(framework: WeldedFrame, states: Sequence[State], trial: Trial, rating: Rating) -> Sizing[RatedFramework]:
    solution, structure = rating.solution, rating.structure
    working = Working()
    rated = rate_in_states(rating, states).with_results("max_deflection", "max_stress", "natural_frequency")
    members = working.include(rated.with_remedy(_REMEDY))
    feet = {node: solution.reaction(node)[:, :3] for node in structure.supports}
    foot_loads = tuple(
        (
            node,
            float(max(0, forces[:, 2].max())),
            float(max(0, -forces[:, 2].min())),
            float(np.hypot(*forces.T[:2]).max()),
        )
        for node, forces in feet.items()
    )
    anchors = tuple(rating.fit_up.feet[node].thread.name for node in feet)
    if framework.anchored:
        working.result("anchors", ", ".join(f"{4 * anchors.count(size)} x {size}" for size in dict.fromkeys(anchors)))
        working.result("greatest_uplift", max(pull for _, _, pull, _ in foot_loads), FORCE)
        working.warn("the anchors are rated as steel only: choose their depth from the loads on the assembly drawing")
    else:
        _rate_standing(working, states, np.array(list(feet.values())))
    first_foot = datum(trial.layout, trial.floor)
    base_plates = Lump.total(base_plate_masses(members, structure)).at(*first_foot.origin)
    own = Lump.total(
        [Lump.total(member_masses(structure)).at(*first_foot.origin), base_plates, *trial.plates().values()]
    )
    reactions = floor_reactions(solution, states, first_foot, base_plates)
    return working.finish(RatedFramework(trial, members, own, reactions, anchors, foot_loads))


def rate_in_states(rating: Rating, states: Sequence[State]) -> Sizing[FrameworkDimensions]:
    """Record the rating of a structure that has a case for each state, with each check in the case that governs it."""
    rated = record_rating(rating, rating.structure)
    checks = tuple(replace(check, case=states[_worst(check, rating.solution)].case) for check in rated.checks)
    return replace(rated, checks=checks)


def floor_reactions(
    solution: Solution, states: Sequence[State], datum: Frame, base_plates: Lump
) -> dict[State, Wrench]:
    """Add up what the floor puts on a structure whose coordinates are `datum`, and on its base plates."""
    structure = solution.structure
    return {
        state: Wrench.total(
            Wrench.at(datum.point(structure.nodes[node]), *map(as_point, np.split(solution.reaction(node)[case], 2)))
            for node in structure.supports
        )
        - Wrench.weight(base_plates.mass, base_plates.centre, DOWN)
        for case, state in enumerate(states)
    }


def _worst(check: Check, solution: Solution) -> int:
    """Find the state that loads the member or the foot of a check most."""
    subject = check.name.partition(".")[0]
    if subject in solution.structure.supports:
        x, y, z = solution.reaction(subject).T[:3]
        pushes = np.maximum(z, 0) if check.name.endswith("plate") else 0
        return int(np.argmax(np.sqrt(np.maximum(-z, pushes) ** 2 + 3 * (x**2 + y**2))))
    if subject == "natural_frequency":
        return 0
    if subject == "max_deflection":
        return int(np.linalg.norm(solution.motions[..., :3], axis=-1).max(axis=1).argmax())
    members = [each for each in solution.structure.members if each.role == subject] or solution.structure.members
    return int(np.max([[case.equivalent for case in solution.stresses[each]] for each in members], axis=0).argmax())


def _rate_standing(working: Working, states: Sequence[State], forces: np.ndarray) -> None:
    """Check that a frame with no anchors neither tips nor slides. `forces` are the floor's, by foot and state."""
    remedy = "Set anchored=True, or make the frame longer and wider."
    least = forces[:, :, 2].min(axis=0)
    worst = int(least.argmin())
    model = "the frame's analysis, at the foot that carries least"
    load = working.solve("Least load on a foot", model, float(least[worst]), FORCE)
    working.in_case(states[worst].case).at_least("least_foot_load", load, 0.0, remedy=remedy)
    totals = forces.sum(axis=0)
    sliding = np.hypot(totals[:, 0], totals[:, 1])
    grip = _FLOOR_FRICTION * totals[:, 2] / [state.safety for state in states]
    worst = int((sliding - grip).argmax())
    push = working.solve("Force along the floor", "the sum over the feet", float(sliding[worst]), FORCE)
    working.in_case(states[worst].case).at_most("sliding", push, float(grip[worst]), remedy=remedy)


def member_masses(structure: Structure) -> list[Lump]:
    """Weigh the members from node to node, as the analysis does."""
    return [
        Lump(
            1e-9 * structure.material.density * member.section.area * structure.length(member),
            as_point(np.add(structure.nodes[member.start], structure.nodes[member.end]) / 2),
        )
        for member in structure.members
    ]


def base_plate_masses(members: FrameworkDimensions, structure: Structure) -> list[Lump]:
    return [
        Lump(
            1e-9 * structure.material.density * float(np.prod(np.ptp(plate.outline, axis=0))) * plate.gauge,
            plate.origin,
        )
        for plate in members.plates
        if plate.anchor
    ]
