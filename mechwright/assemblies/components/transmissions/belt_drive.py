"""V-belts on two pulleys."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from pydantic import Field

from mechwright.assemblies.components.transmissions.loop_drive import WHEELS, LoopDimensions, LoopDrive, axle
from mechwright.assemblies.components.transmissions.wheels import (
    ROOM_FOR_A_GUARD,
    keyed_bore,
    least_centres,
    least_floor,
    wheel_body,
    wheel_bore,
)
from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.power import Link, from_train
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.inputs import Angle, Count, Force, Length, Number, Torque
from mechwright.core.units import TORQUE, Millimetres, Newtons, power_from, surface_speed
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.calculation.rounding import next_size
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.standards.materials import MaterialField, find_material
from mechwright.sizing.transmissions.belts.belts import Belts, size_belts
from mechwright.sizing.transmissions.belts.drive import BeltDriveDimensions
from mechwright.sizing.transmissions.belts.inputs import MOST_BELTS, BeltDriveInput, PulleyInput
from mechwright.sizing.transmissions.belts.loop import Loop
from mechwright.sizing.transmissions.belts.sections import STANDARD_DIAMETERS, Grooves
from mechwright.sizing.transmissions.belts.tension import NEW_BELT, RATED_FRICTION, running_tensions
from mechwright.sizing.transmissions.masses import wheel_mass

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

EFFICIENCY = 0.95
_REMEDY = "Leave section, belts and small_diameter out, raise centre_distance, or put the belts on a faster shaft."
_PUBLISHED = (
    "belt",
    "belts",
    "small.diameter",
    "large.diameter",
    "ratio",
    "centre_distance",
    "belt_speed",
    "shaft_load",
)

size_belts_once = lru_cache(maxsize=16)(size_belts)  # most rounds ask the same


@formula("Torque at which run-in belts slip on the small pulley", symbol="T_slip", method="Euler")
def slip_torque(F_0: Force, f: Number, wrap: Angle, d: Length) -> Torque:
    return F_0 * d * math.tanh(f * wrap / 2)


@dataclass(frozen=True, kw_only=True)
class BeltDimensions(LoopDimensions):
    drive: BeltDriveDimensions
    static: Newtons  # in one run of all the belts, run in and at rest
    centrifugal: Newtons  # the part of that which the pulleys do not feel while they run


class BeltDrive(LoopDrive):
    """V-belts on two pulleys. One side gets slots to tension them. Their slip is not counted on at a jam.

    Ports: `small` and `large` are the bores of its pulleys. Either may drive.

    >>> belts = mw.BeltDrive(ratio=2.5, direction="90 deg")
    """

    section: str = Field(default="narrow", description="Belt section: narrow, classical, or one section such as SPA")
    belts: Count | None = Field(
        default=None, ge=1, le=MOST_BELTS, description="Number of belts; left out, as many as it takes"
    )
    small_diameter: Length | None = Field(default=None, ge=40, le=3000, description="Datum diameter; left out, sized")
    service_factor: Number = Field(
        default=1.2, ge=1, le=5, description="Factor for shocks and long hours: 1.0 light, to 1.8 severe"
    )
    material: MaterialField = Field(default=find_material("EN-GJL-250"), description="Material of the pulleys")

    def size(self, site: Site) -> Sized:
        chosen, slider = self._choose(site), self.slider(site)
        belts = site.working.include(chosen.with_results(*_PUBLISHED))
        loop, half = belts.loop, belts.grooves[0].width / 2
        line = self.line(site)
        bodies, bores, wheels = [], {}, []
        for name, grooves in zip(WHEELS, belts.grooves, strict=True):
            bodies.append(body := wheel_body(site, name, grooves.rim, self.material, ROOM_FOR_A_GUARD, _REMEDY))
            bores[name] = wheel_bore(body, axle(line, loop, name), grooves.rim, self.material, ROOM_FOR_A_GUARD, half)
            belt = belts.section.mass * belts.count * loop.length / 2000
            riding = Lump(belt, inertia=belt * grooves.datum_diameter**2 / 4)
            wheels.append(Lump.total([wheel_mass(body, self.material, _solid_diameter(grooves)), riding]))
        speed = surface_speed(loop.small, abs(site.spin("small").speed))
        dimensions = BeltDimensions(
            loop=loop,
            line=line,
            wheels=(wheels[0], wheels[1]),
            drive=BeltDriveDimensions(belts, (self.material, self.material), (bodies[0], bodies[1]), speed),
            static=belts.count * float(chosen.results["static_tension"].inside),
            centrifugal=belts.count * float(chosen.results["centrifugal_tension"].inside),
        )
        _record_grip(site, dimensions)
        small, large = (grooves.outside_diameter for grooves in belts.grooves)
        travel, link = _travel(belts), Link("small", "large", loop.large / loop.small, EFFICIENCY)
        extents = dimensions.extents((small, large), half, travel, slider, bodies)
        return dimensions.sized(bores, extents, link, slider, travel)

    def tensions(self, sized: Sized, state: State, pull: Newtons) -> tuple[Newtons, Newtons]:
        """Take run-in belts while it runs, and new belts otherwise. A pull beyond their grip tightens both runs."""
        dimensions: BeltDimensions = sized.dimensions
        mean = NEW_BELT * dimensions.static
        if state.case is Case.RUNNING:
            mean = dimensions.static - dimensions.centrifugal
        slack = max(mean - pull / 2, running_tensions(pull, dimensions.loop.wrap, RATED_FRICTION)[1])
        return slack + pull, slack

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.transmissions.solids.belt_drive import add_belt_drive

        return add_belt_drive(shop, sized.dimensions.drive)

    def _choose(self, site: Site) -> Sizing[Belts]:
        """Choose the pulleys at their usual centres, then the shortest stock belt that the machine has room for."""
        spin, ratio = site.spin("small"), self.wanted_ratio(site)
        speed = abs(spin.speed) or 1.0
        duty: dict[str, object] = {
            "power": max(power_from(spin.running, speed), 0.1),
            "speed": speed,
            "service_factor": self.service_factor,
            "belts": self.belts,
            "material": self.material,
        }
        small = PulleyInput(diameter=self.small_diameter, bore=keyed_bore(site, "small"))
        free = {"ratio": ratio, "section": self.section, "small": small}
        usual = size_belts_once(BeltDriveInput.model_validate(duty | free)).dimensions
        least = max(least_floor(site, "small"), least_floor(site, "large") / ratio)
        if not self.small_diameter and usual.grooves[0].root_diameter < least:  # it must clear a torque limiter
            larger = PulleyInput(diameter=next_size(least + 2 * usual.section.below, STANDARD_DIAMETERS))
            free |= {"section": usual.section.name, "small": larger}
            usual = size_belts_once(BeltDriveInput.model_validate(duty | free)).dimensions
        if site.at_least and (last := site.at_least.dimensions.drive.belts).loop.small > usual.loop.small:
            usual = last
        fixed = {
            "section": usual.section.name,
            "small": PulleyInput(diameter=usual.loop.small),
            "large": PulleyInput(diameter=usual.loop.large),
        }
        spacing = (
            {"centre_distance": self.centre_distance} if self.centre_distance else {"length": self._length(site, usual)}
        )
        return size_belts_once(BeltDriveInput.model_validate(duty | fixed | spacing)).with_remedy(_REMEDY)

    def _length(self, site: Site, usual: Belts) -> Millimetres:
        least = least_centres(site, self.line(site), WHEELS)
        for length in sorted(each for each in usual.section.lengths if each >= usual.loop.length - 1e-3):
            travel = max(_travel(usual), 0.02 * length)
            if length >= Loop(usual.loop.small, usual.loop.large, max(least + travel, usual.loop.large / 2)).length:
                return length
        remedy = "Choose a larger section, or use a ChainDrive."
        raise InputError(f"no {usual.section.name} belt spans the {least:.0f} mm between its shafts", remedy=remedy)


def _travel(belts: Belts) -> Millimetres:
    return max(belts.take_up, belts.fitting_allowance)


def _solid_diameter(grooves: Grooves) -> Millimetres:
    """Return the diameter of a plain rim that weighs as much as this grooved one."""
    outside, root = grooves.outside_diameter, grooves.root_diameter
    cut = len(grooves.middles) * grooves.groove_width((outside + root) / 2) / grooves.width
    return math.sqrt(outside**2 - cut * (outside**2 - root**2))


def _record_grip(site: Site, dimensions: BeltDimensions) -> None:
    working, loop = site.working, dimensions.loop
    grip = slip_torque(dimensions.static - dimensions.centrifugal, RATED_FRICTION, loop.wrap, loop.small)
    working.result("slip_torque", grip, TORQUE)
    working.unverified(f"the efficiency of {EFFICIENCY:g} of a V-belt drive")
    if site.spin("small").demand.holding:
        remedy = "A load that runs back falls if the belts slip or break. Use a ChainDrive or a GearPair."
        holding = from_train("Torque with the motor off", site.spin("small").greatest_in(Case.HOLD))
        working.in_case(Case.HOLD).at_most("load_that_runs_back", holding, 0.0, remedy=remedy)
