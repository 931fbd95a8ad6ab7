"""An ISO 15552 pneumatic cylinder, with a plate on its rod."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, ClassVar, Literal, Self

from pydantic import Field, model_validator

from mechwright.assemblies.components.linear.cylinder_body import CylinderUnit, RodEnd
from mechwright.assemblies.components.linear.cylinder_rating import rate_flange, rate_rod, rate_rod_end
from mechwright.assemblies.components.linear.sliding_face import Riding, moved, sliding_face, warn_of_loads_at_rest
from mechwright.assemblies.components.supports.bracket import Bracket
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Face, Foot, port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.inputs import Duration, Force, Length, Number, Pressure, Rate, Velocity
from mechwright.core.units import GRAVITY, LENGTH, MASS, Millimetres, Newtons
from mechwright.sizing.actuators.pneumatics import cylinder as pneumatics
from mechwright.sizing.actuators.pneumatics.cylinder import (
    Cushioning,
    CylinderInput,
    CylinderSize,
    Direction,
    cylinder_sizes,
)
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.states import RUNNING, State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.standards.materials import Family, MaterialField, find_material
from mechwright.sizing.structures.welded_frames.feet import GAUGES
from mechwright.sizing.transmissions.trials import only_checks

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_SHARED = ("stroke", "pressure", "speed", "ramp_time", "cycle_rate", "cushioning", "load_factor")
_PUBLISHED = ("designation", "bore", "port", "extend_force", "retract_force", "stroke_time", "air_per_cycle", "air_use")
_REMEDIES = {
    "rod.buckling": "Shorten stroke, or use a larger bore at a lower pressure.",
    "force": "Raise pressure, raise bore or leave it out, or lighten the load.",
}
_HUB_WALL: Millimetres = 7.0
_GAP: Millimetres = 5.0  # from the heads of the mounting bolts to the plate on the rod
_LEAST_TWIST = 50.0  # N mm: the seals hold less than this
_TAPPED = {Family.STEEL: 1.6, Family.STAINLESS: 1.6, Family.ALUMINIUM: 1.8}  # diameters of thread


class Cylinder(Component):
    """A double-acting pneumatic cylinder. It needs no motor, and nothing guides its rod.

    Ports: `feet` is its front face or its rear flange, and `rod` is the plate on the rod's end.

    >>> pusher = mw.Cylinder(stroke="200 mm", force="500 N", pressure="6 bar")
    """

    stroke: Length = Field(ge=10, le=2000, description="Travel of the rod")
    force: Force = Field(default=0.0, ge=0, le=1e6, description="Force of the work, besides what the moved mass needs")
    direction: Direction = Field(default=Direction.EXTEND, description="The stroke that works: extend, retract or both")
    pressure: Pressure = Field(default=0.6, ge=0.1, le=1, description="Gauge pressure at the cylinder")
    speed: Velocity = Field(default=0.3, ge=0.005, le=3, description="Speed that the flow controls are set to")
    ramp_time: Duration = Field(
        default=0.1 / 3600, ge=0.005 / 3600, le=10 / 3600, description="Time to reach that speed"
    )
    cycle_rate: Rate | None = Field(
        default=None, gt=0, le=60_000, description="Rate of double strokes, for the use of air"
    )
    bore: Length | None = Field(default=None, ge=1, le=1000, description="Bore; left out, the least that serves")
    mounting: Literal["front", "rear"] = Field(
        default="front", description="Mounting: by its front face, or on a rear flange"
    )
    cushioning: Cushioning = Field(
        default=Cushioning.AIR, description="Cushioning: air, bumper, or external shock absorbers"
    )
    load_factor: Number = Field(default=0.7, ge=0.1, le=1, description="Share of the force to use; 0.5 for quick moves")
    reach: Length = Field(
        default=0.0, ge=0, le=300, description="Least distance from the front face to the rod's plate"
    )
    material: MaterialField = Field(default=find_material("EN AW-6082"), description="Material of the plate on the rod")

    feet: ClassVar = port(Foot)
    rod: ClassVar = port(Face)

    @model_validator(mode="after")
    def _can_be_made(self) -> Self:
        if not self._sizes(0.0):
            listed = ", ".join(f"{size.bore:g}" for size in cylinder_sizes())
            raise InputError("no such bore is listed", key="bore", remedy=f"Choose from: {listed} mm.")
        if self.material.family not in _TAPPED:
            remedy = "Choose a steel or an aluminium alloy."
            raise InputError(f"threads in {self.material.name} are not rated here", key="material", remedy=remedy)
        return self

    def size(self, site: Site) -> Sized:
        riding = Riding.on(site, "rod")
        unit = site.working.include(first_that_holds(self._trials(site, riding)))
        self._warn(site, riding, unit)
        weight = unit.weight
        room = (*unit.extents, *riding.swept(unit.face, self.stroke))
        return Sized(
            ports={
                "feet": self._foot(site, unit, room),
                "rod": sliding_face(unit.face, self.stroke, unit.end.thickness, self.material),
            },
            mass=weight.mass,
            centre=weight.centre,
            extents=room,
            travels=True,
            dimensions=unit,
        )

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        riding, unit = Riding.on(site, "rod"), sized.dimensions
        return self._blocked(site, riding, unit, state) - riding.load(state, unit.face, unit.moving, site)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.linear.solids.cylinder import add_cylinder_unit

        return add_cylinder_unit(shop, sized)

    def _sizes(self, least: Millimetres) -> list[CylinderSize]:
        listed = (size for size in cylinder_sizes() if size.bore >= least)
        return [size for size in listed if math.isclose(size.bore, self.bore or size.bore)]

    def _foot(self, site: Site, unit: CylinderUnit, room: tuple[Extent, ...]) -> Foot:
        """Widen the outline of a front face on a bracket, so that the gussets and the foot clear all on the rod."""
        mate = site.machine.mate_at(self.feet)
        if unit.flange or not (mate and isinstance(mate.carrier.component, Bracket)):
            return unit.foot
        outline = Extent.around(room).into(unit.foot.frame)
        return replace(unit.foot, low=outline.low[:2], high=outline.high[:2])

    def _blocked(self, site: Site, riding: Riding, unit: CylinderUnit, state: State) -> Wrench:
        """Return the load on a rod that is blocked. Along the rod, that is the piston's whole force.

        At the far end it is blocked on the stroke that pulls on the mounting bolts, and at the near end on the other.
        """
        size, carried = unit.cylinder.size, riding.load(state, unit.face, unit.moving, site)
        extends = state.far_end == (self.mounting == "front")
        along = -self.pressure * size.piston_area if extends else self.pressure * size.ring_area
        return moved(carried, self.stroke if state.far_end else 0.0) + Wrench((0.0, 0.0, along - carried.force[2]))

    def _trials(self, site: Site, riding: Riding) -> Iterator[Sizing[CylinderUnit]]:
        least = site.at_least.dimensions.cylinder.size.bore if site.at_least else 0.0
        for size in self._sizes(least):
            yield self._rate(site, riding, size)

    def _rate(self, site: Site, riding: Riding, size: CylinderSize) -> Sizing[CylinderUnit]:
        working, push = Working(), self.pressure * size.piston_area
        unit = working.about("rod_end").include(self._with_rod_end(site, riding, size))
        working.include(self._rate_strokes(site, riding, unit))
        working.about("rod").include(rate_rod(unit, self._furthest(site, riding, unit), push))
        barrel = Wrench.weight(unit.weight.mass, unit.weight.centre, site.down)
        barrel -= Wrench.weight(unit.moving.mass, unit.moving.centre, site.down)
        loads = {state: self._blocked(site, riding, unit, state) + barrel for state in site.states}
        if unit.flange:
            unit = replace(unit, tightening=round(working.about("flange").include(rate_flange(unit, loads))))
        if not self.bore and size != cylinder_sizes()[-1] and not site.bolts_hold("feet", unit.foot, loads):
            # The mate rates the bolts, but only a larger cylinder has larger ones.
            holds = working.solve("Bolts of the mounting", "1 if they hold in every state, and otherwise 0", 0.0)
            working.at_least("joints", holds, 1.0, remedy="Lower pressure, or lighten what is on the rod.")
        return working.finish(unit)

    def _furthest(self, site: Site, riding: Riding, unit: CylinderUnit) -> dict[State, Wrench]:
        return {state: moved(riding.load(state, unit.face, unit.moving, site), self.stroke) for state in site.states}

    def _with_rod_end(self, site: Site, riding: Riding, size: CylinderSize) -> Sizing[CylinderUnit]:
        """Make the plate on the rod wide enough for the bolts of its foot, and as thick as it must be."""
        hub, thread = size.thread + 2 * _HUB_WALL, find_thread(size.bolt)
        radii = [math.hypot(*hole) for hole in riding.holes] or [hub / 2 + riding.bolt]
        if min(radii) < (hub + riding.bolt) / 2:
            remedy = f"Make the part on it larger, so that its bolts lie outside a circle of {hub + riding.bolt:g} mm."
            raise InputError("the bolts of the foot on it run into the hub on the rod", key="rod", remedy=remedy)
        underside = max(self.reach, size.rod_projection + size.thread_length + 1)
        if self.mounting == "front":
            heads = thread.washer_thickness + thread.diameter
            underside = max(underside, sum(site.backing("feet").plates) + heads + _GAP)
        last = site.at_least.dimensions.end if site.at_least else None
        hub_length = max(round_up(underside - size.rod_projection), last.hub_length if last else 0.0)
        cylinder = pneumatics.Cylinder(size, self.stroke, self.cushioning)
        flange = next_size(2 * size.bolt + 3, GAUGES) if self.mounting == "rear" else 0.0

        def rate(thickness: Millimetres) -> Sizing[CylinderUnit]:
            diameter = round_up(2 * max(radii) + 2.5 * riding.bolt, 2)
            end = RodEnd(material=self.material, hub=hub, hub_length=hub_length, diameter=diameter, thickness=thickness)
            working, unit = Working(), CylinderUnit(cylinder=cylinder, end=end, flange=flange)
            working.result("diameter", diameter, LENGTH)
            working.result("thickness", thickness, LENGTH)
            push, arm = self.pressure * size.piston_area, max(radii) - hub / 2
            working.include(rate_rod_end(unit, self._furthest(site, riding, unit), push, arm))
            return working.finish(unit)

        least = max(_TAPPED[self.material.family] * riding.bolt, last.thickness if last else 0.0)
        return first_that_holds(rate(float(each)) for each in GAUGES if each >= min(least, GAUGES[-1]))

    def _rate_strokes(self, site: Site, riding: Riding, unit: CylinderUnit) -> Sizing[None]:
        """Rate the force of each stroke. A weight or a load that helps a stroke is not counted on."""
        working, size = Working(), unit.cylinder.size
        mass = working.result("moving_mass", riding.weight(unit.face, unit.rod_end).mass, MASS)
        weight = (mass + unit.cylinder.moving_mass) * GRAVITY * site.down[2]
        applied = riding.load(RUNNING, unit.face, unit.moving, site).force[2] - weight
        strokes = {}
        for direction, way in ((Direction.EXTEND, 1.0), (Direction.RETRACT, -1.0)):
            work: Newtons = self.force if self.direction in (direction, Direction.BOTH) else 0.0
            duty = {
                "force": work + round(max(0.0, -way * applied), 3),
                "mass": mass,
                "incline": math.asin(min(1.0, max(0.0, -way * site.down[2]))),
                "friction": 0.0,
                "direction": direction,
                "bore": size.bore,
            }
            inputs = CylinderInput.model_validate({name: getattr(self, name) for name in _SHARED} | duty)
            rated = pneumatics.size_cylinder(inputs)
            checks = tuple(replace(check, remedy=_REMEDIES.get(check.name, check.remedy)) for check in rated.checks)
            strokes[direction] = replace(rated, checks=checks)
        # The steps that both strokes share are shown once, with the checks that do not depend on the stroke.
        extend, retract = strokes.values()
        shared = [step for step in extend.steps if step in retract.steps]
        for direction, rated in strokes.items():
            force = only_checks(rated, lambda name: name == "force").with_results("load").without_warnings()
            working.about(direction.value).include(
                replace(force, steps=tuple(s for s in force.steps if s not in shared))
            )
        rest = only_checks(replace(extend, steps=tuple(shared)), lambda name: name != "force")
        working.include(rest.with_results(*_PUBLISHED))
        return working.finish(None)

    def _warn(self, site: Site, riding: Riding, unit: CylinderUnit) -> None:
        working = site.working
        working.unverified("the alloy of a cylinder's ends, and the depth of their threads")
        warn_of_loads_at_rest(site, "rod")
        twist = max(abs(load.moment[2]) for load in self._furthest(site, riding, unit).values())
        if twist > _LEAST_TWIST:
            working.warn(f"{twist / 1000:.3g} N m turns the rod, and nothing holds it: guide what is on the rod")
        elif riding.foot:
            working.warn("the rod is free to turn: guide what is on it, if its angle matters")
        if riding.foot:
            working.warn("the work acts on the rod's plate: the part on that plate and its bolts are not rated for it")
        if abs(site.down[2]) > 1e-6:
            working.warn("what is on the rod falls if the air fails: fit a rod lock or pilot-operated check valves")
