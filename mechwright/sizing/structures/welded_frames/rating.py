"""A frame with its sections chosen, held to its limits. Each figure is worked out only when it is asked for."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.units import Millimetres
from mechwright.sizing.mechanics.stress import permitted_deflection
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.structures.welded_frames import modes
from mechwright.sizing.structures.welded_frames.analysis import Solution, Stresses
from mechwright.sizing.structures.welded_frames.buckling import Buckling, buckling, can_tip
from mechwright.sizing.structures.welded_frames.fit_up import FitUp
from mechwright.sizing.structures.welded_frames.gussets import Gusset, add_gussets
from mechwright.sizing.structures.welded_frames.inputs import Layout, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.joints import join_members
from mechwright.sizing.structures.welded_frames.seams import Join, size_joins, throat_strength
from mechwright.sizing.structures.welded_frames.structure import Member, Structure

LEAST_CRITICAL_FACTOR = 3.0  # below it, amplified first-order moments no longer describe the frame
_SPANS_PER_DEFLECTION = 300


@dataclass(frozen=True)
class Rating:
    inputs: WeldedFrameInput
    solution: Solution

    @property
    def structure(self) -> Structure:
        return self.solution.structure

    @property
    def deflection_limit(self) -> Millimetres:
        given = (self.inputs.length or 0, self.inputs.width or 0, self.inputs.height or 0)
        size = max(given) or self.structure.greatest_size
        return self.inputs.max_deflection or permitted_deflection(size, _SPANS_PER_DEFLECTION)

    @property
    def least_critical_factor(self) -> float:
        return max(LEAST_CRITICAL_FACTOR, self.inputs.safety_factor)

    def material(self, member: Member) -> Material:
        return self.structure.material.at_thickness(member.section.flange)

    def stress(self, member: Member) -> Stresses:
        return max(self.solution.stresses[member])

    @cached_property
    def flexural_factors(self) -> list[float]:
        return modes.flexural_factors(self.solution)

    @cached_property
    def lateral_factors(self) -> list[float]:
        if any(can_tip(member.section) for member in self.structure.members):
            return modes.lateral_factors(self.solution)
        return [math.inf] * len(self.structure.cases)

    def buckling(self, member: Member) -> Buckling:
        strength, safety = self.material(member).yield_strength, self.inputs.safety_factor
        cases = zip(self.solution.stresses[member], self.flexural_factors, self.lateral_factors, strict=True)
        rated = (
            buckling(member.section, stresses, strength, bowing, tipping, safety) for stresses, bowing, tipping in cases
        )
        return max(rated, key=lambda each: each.usage)

    @cached_property
    def frequency(self) -> float:
        return modes.first_frequency(self.solution)

    @cached_property
    def fit_up(self) -> FitUp:
        return join_members(self.solution, self.inputs.safety_factor)

    @cached_property
    def gussets(self) -> list[Gusset]:
        usual = self.inputs.layout in (Layout.PORTAL, Layout.STAND)
        return add_gussets(self.fit_up) if (usual if self.inputs.gussets is None else self.inputs.gussets) else []

    @cached_property
    def joins(self) -> list[Join]:
        return size_joins(self.fit_up, self.gussets)

    def members_hold(self) -> bool:
        """Return whether the members pass every check. The cheapest tests come first."""
        members, safety = self.structure.members, self.inputs.safety_factor
        return (
            self.solution.deflection <= self.deflection_limit
            and all(safety * self.stress(m).equivalent <= self.material(m).yield_strength for m in members)
            and min(self.flexural_factors) >= self.least_critical_factor
            and all(safety * self.buckling(member).usage <= 1 for member in members)
            and (not self.inputs.min_frequency or self.frequency >= self.inputs.min_frequency)
        )

    def joints_hold(self) -> bool:
        safety, strength = self.inputs.safety_factor, throat_strength(self.fit_up)
        joins = size_joins(self.fit_up, ())
        return all(safety * j.line_force <= strength * j.throat and safety * j.wall_usage <= 1 for j in joins)
