"""A straight column or strut: the lightest section of a family that neither buckles nor yields."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Force, Inputs, Length, Number, SectionArea, Stress
from mechwright.core.units import FORCE, LENGTH, MASS, SECTION_AREA, STRESS, Millimetres, Newtons
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import bisect
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.stress import load_safety
from mechwright.sizing.mechanics.struts import END_FACTORS, Ends, critical_load, euler_load
from mechwright.sizing.standards.materials import Family, Material, MaterialField, find_material
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.beams.stock import StockField, mass_of, material_of
from mechwright.sizing.structures.welded_frames.analysis import Stresses
from mechwright.sizing.structures.welded_frames.buckling import buckling, can_tip, wall_factor

_STOUTER = "Choose a larger section, or shorten or brace the column."


class ColumnMethod(StrEnum):
    EN_1993 = "en-1993"
    EULER_JOHNSON = "euler-johnson"


class BendingAxis(StrEnum):
    WEAK = "weak"
    STRONG = "strong"


class ColumnInput(Inputs):
    load: Force = Field(ge=0.1, le=1e8, description="Greatest compression")
    length: Length = Field(ge=5, le=50_000, description="Length between the ends")
    section: StockField = Field(description='A family such as "SHS", "HEA" or "round", to be sized, or a full name')
    material: MaterialField = Field(default=find_material("S235"), description="Material of the column")
    ends: Ends | None = Field(
        default=None,
        description="End conditions: pinned-pinned, fixed-pinned, fixed-fixed, fixed-sway, pinned-sway or fixed-free",
    )
    end_factor: Number | None = Field(
        default=None, ge=0.5, le=10, description="Buckling length over length, in place of ends"
    )
    weak_length: Length | None = Field(
        default=None, ge=5, le=100_000, description="Buckling length about the weak axis, where braces shorten it"
    )
    eccentricity: Length = Field(
        default=0.0, ge=0, le=5000, description="Eccentricity of the load from the centroid, at both ends"
    )
    bending_axis: BendingAxis = Field(
        default=BendingAxis.WEAK, description="Axis that the eccentric load bends the column about"
    )
    method: ColumnMethod = Field(default=ColumnMethod.EN_1993, description="Rating method")
    safety_factor: Number | None = Field(
        default=None,
        ge=1,
        le=50,
        description="Safety factor on the load; left out, 1.5 with en-1993 and 3 with euler-johnson",
    )
    max_slenderness: Number = Field(
        default=200.0, ge=10, le=1000, description="Greatest buckling length over radius of gyration"
    )

    starter: ClassVar[Mapping[str, object]] = {
        "load": "40 kN",
        "length": "2.5 m",
        "section": "SHS",
        "ends": "fixed-free",
    }
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {"ends": ("end_factor",)}

    @model_validator(mode="after")
    def _every_key_applies(self) -> Self:
        if bool(self.ends) == bool(self.end_factor):
            raise InputError("a column needs ends or end_factor", key="ends", remedy="Give one of the two.")
        if self.bending_axis is BendingAxis.STRONG and not self.eccentricity:
            raise InputError("it has no effect without eccentricity", key="bending_axis", remedy="Leave it out.")
        return self


@formula("Slenderness", symbol="lambda_k")
def _slenderness(L_k: Length, i: Length) -> Number:
    return L_k / i


@formula("Load that it can carry", method="EN 1993-1-1", symbol="N_b")
def _centric_capacity(chi: Number, A: SectionArea, f_y: Stress) -> Force:
    return chi * A * f_y


@formula("Load that it can carry", method="EN 1993-1-1; r is e c / i^2", symbol="N_b")
def _eccentric_capacity(chi: Number, chi_LT: Number, A: SectionArea, f_y: Stress, r: Number, N_cr: Force) -> Force:
    """Solve a N + k b N = 1, where the amplification k is 1 / (1 - N / N_cr) but at most 10."""
    a = 1 / (chi * A * f_y)
    b = r / (chi_LT * A * f_y)
    B = a + b + 1 / N_cr
    return max(2 / (B + math.sqrt(B**2 - 4 * a / N_cr)), 1 / (a + 10 * b))


def size_column(inputs: ColumnInput) -> Sizing[Section]:
    return first_that_holds(_Column(inputs, section).verify() for section in inputs.section.sections)


@dataclass(frozen=True)
class _Column:
    inputs: ColumnInput
    section: Section

    @cached_property
    def material(self) -> Material:
        return material_of(self.section, self.inputs.material)

    @cached_property
    def strength(self) -> float:
        return self.material.yield_strength * wall_factor(self.section, self.material.yield_strength)

    def buckling_length(self, axis: BendingAxis) -> Millimetres:
        inputs = self.inputs
        whole = (END_FACTORS[inputs.ends] if inputs.ends else inputs.end_factor or 0.0) * inputs.length
        return inputs.weak_length or whole if axis is BendingAxis.WEAK else whole

    def gyration(self, axis: BendingAxis) -> Millimetres:
        return math.sqrt((self.section.weak if axis is BendingAxis.WEAK else self.section.strong) / self.section.area)

    def slenderness(self, axis: BendingAxis) -> Computed:
        return _slenderness(self.buckling_length(axis), self.gyration(axis))

    def euler_load(self, axis: BendingAxis) -> Computed:
        return euler_load(self.section.area, self.slenderness(axis), self.material.elastic_modulus)

    @cached_property
    def eccentricity_ratio(self) -> float:
        """Return e c / i^2, which is the stress of bending over that of compression before the column bows."""
        axis = self.inputs.bending_axis
        fibre = max(abs(point[axis is BendingAxis.STRONG]) for point in self.section.fibres)
        return self.inputs.eccentricity * fibre / self.gyration(axis) ** 2

    def verify(self) -> Sizing[Section]:
        working, inputs, section = Working(), self.inputs, self.section
        self.material.report_to(working)
        if inputs.ends and inputs.ends is not Ends.PINNED_PINNED:
            working.unverified("the design factors for a column's ends")
        working.result("section", section.name)
        working.result("mass", mass_of(section, self.material, inputs.length), MASS)
        axis = max(BendingAxis, key=self.slenderness)
        slenderness = working.record(
            self.slenderness(axis), title=f"Slenderness, about the {axis} axis", result="slenderness"
        )
        working.at_most(
            "slenderness", slenderness, inputs.max_slenderness, remedy=f"{_STOUTER} Or raise max_slenderness."
        )
        working.result("euler_load", self.euler_load(axis), FORCE)
        if inputs.method is ColumnMethod.EN_1993:
            capacities = [self._en_1993_load(working, working.record(self.euler_load(axis)))]
        else:
            capacities = [
                critical_load(working, section.area, slenderness, self.material.elastic_modulus, self.strength)
            ]
            if inputs.bending_axis is BendingAxis.STRONG and can_tip(section):
                working.warn("this method does not rate lateral buckling under the moment: en-1993 does")
        if inputs.eccentricity:
            capacities.append(self._secant_load(working))
        capacity = working.result("capacity", min(capacities))
        safety = working.record(load_safety(capacity, inputs.load), title="Safety against buckling", result="safety")
        needed = inputs.safety_factor or (1.5 if inputs.method is ColumnMethod.EN_1993 else 3.0)
        working.at_least("buckling", safety, needed, remedy=_STOUTER)
        if section.profile in (Profile.UPN, Profile.ANGLE) and not inputs.eccentricity:
            working.warn(
                "a channel or an angle that is fixed by one face is loaded off its centroid: give eccentricity"
            )
        if self.material.family in (Family.PLASTIC, Family.RUBBER):
            working.warn("the material creeps, so a lasting load buckles it far sooner")
        return working.finish(section)

    def _en_1993_load(self, working: Working, euler: Newtons) -> Computed:
        section, load, strong = self.section, self.inputs.load, self.inputs.bending_axis is BendingAxis.STRONG
        compression = load / section.area
        bending = compression * self.eccentricity_ratio
        stresses = Stresses(0, 0, 0, compression, bending if strong else 0, 0 if strong else bending, 0)
        tipping = self._critical_moment / (load * self.inputs.eccentricity) if strong else math.inf
        # The reductions are the same at any load.
        rated = buckling(section, stresses, self.material.yield_strength, euler / load, tipping, 1.0)
        rated.record_reductions(working)
        reduction = working.result("reduction_factor", rated.flexural)
        working.unverified("the coefficients of the buckling curves of EN 1993-1-1")
        if self.material.family is not Family.STEEL:
            working.warn("the buckling curves are those of structural steel")
        if not self.inputs.eccentricity:
            return working.record(_centric_capacity(reduction, section.area, self.strength))
        return working.record(
            _eccentric_capacity(reduction, rated.lateral, section.area, self.strength, self.eccentricity_ratio, euler)
        )

    @cached_property
    def _critical_moment(self) -> float:
        """Return the elastic critical moment of a beam under a uniform moment, between forks."""
        section, modulus = self.section, self.material.elastic_modulus
        length = self.inputs.weak_length or max(self.inputs.length, self.buckling_length(BendingAxis.WEAK))
        twisting = modulus / (2 * (1 + self.material.poisson)) * section.torsion_constant
        warping = (math.pi / length) ** 2 * modulus * section.warping_constant
        return math.pi / length * math.sqrt(modulus * section.weak * (twisting + warping))

    def _secant_load(self, working: Working) -> Computed:
        area, euler, load = self.section.area, self.euler_load(self.inputs.bending_axis), self.inputs.load

        def secant(force: Newtons) -> float:
            return 1 / math.cos(math.pi / 2 * math.sqrt(force / euler))

        def stress(force: Newtons) -> float:
            return force / area * (1 + self.eccentricity_ratio * secant(force))

        if load < euler:
            working.result("stress", stress(load), STRESS)
            working.result("deflection", self.inputs.eccentricity * (secant(load) - 1), LENGTH)
        return working.solve(
            "Load at which its edge yields",
            "the root P of P / A (1 + e c / i^2 sec(pi / 2 sqrt(P / Pe))) = fy",
            bisect(lambda force: stress(force) - self.strength, 0.0, euler),
            FORCE,
            given={
                "A": (area, SECTION_AREA),
                "e c / i^2": self.eccentricity_ratio,
                "Pe": (euler, FORCE),
                "fy": (self.strength, STRESS),
            },
            method="Secant formula",
            result="secant_load",
        )
