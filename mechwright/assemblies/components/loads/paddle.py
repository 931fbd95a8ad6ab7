"""A welded hub with flat blades, on the end of a shaft."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar

import numpy as np
from pydantic import Field

from mechwright.assemblies.components.parts import outlines
from mechwright.assemblies.components.parts.cutouts import on_circle
from mechwright.assemblies.components.parts.strips import strip_stress
from mechwright.assemblies.components.parts.welded_hub import WELD_ROOM, hub_diameter, key_cut
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import PLATE_STEEL, Bore, Mark, Seat, port
from mechwright.assemblies.graph.power import Demand
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame, as_point
from mechwright.core.inputs import Count, Force, Length, Number, Speed, Torque
from mechwright.core.units import FORCE, LENGTH, Millimetres, Newtons
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import RUNNING, State, governing
from mechwright.sizing.mechanics.stress import safety_factor
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import Family, Material, MaterialField
from mechwright.sizing.structures.mounts.welds import require_weldable, size_fillets
from mechwright.sizing.structures.welds.group import WeldGroup

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

FIT_UP: Millimetres = 0.25  # between a blade's square edge and the round hub
_PLATES = (5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0)
_CENTRE_OF_DRAG = 0.75  # of the radius, for a drag that grows with its square
_HEIGHTS_PER_DIAMETER = 6
_SHORTEST_ROOT: Millimetres = 10.0
_REMEDY = "Leave thickness out, raise blade_height, choose a stronger material, or limit the motor's torque."


@formula(
    "Force on one blade, which is also the side force on the shaft",
    symbol="F",
    method="One blade runs in a void. The others share the torque, each at 3/4 of the radius",
)
def running_force(T: Torque, z: Number, D: Length) -> Force:
    return T / ((z - 1) * 0.75 * D / 2)


@formula("Force on a jammed blade, which is also the side force on the shaft", symbol="F", method="At its tip")
def jam_force(T: Torque, D: Length) -> Force:
    return T / (D / 2)


@dataclass(frozen=True, kw_only=True)
class PaddleShape:
    """The hub starts at Z = 0, and the blades start one weld's room further on. The first blade lies along X."""

    material: Material
    diameter: Millimetres
    blades: int
    height: Millimetres
    thickness: Millimetres
    bore: Millimetres
    is_keyed: bool
    hub_length: Millimetres
    throat: Millimetres = 0.0

    @property
    def hub(self) -> Millimetres:
        """Return a diameter with room for the welds between the blades, and a gap of 1 mm at most at their corners."""
        welds = self.blades * (self.thickness + 2 * WELD_ROOM) / math.pi
        return round_up(max(hub_diameter(self.bore), welds, self.thickness**2 / 3))

    @property
    def root(self) -> Millimetres:
        """Return the length of a blade that is welded to the hub."""
        return min(self.height, self.hub_length - 2 * WELD_ROOM)

    @property
    def blade_length(self) -> Millimetres:
        """Return the length that keeps a blade's corners within the diameter."""
        tip = math.sqrt(max(self.diameter**2 - self.thickness**2, 0.0)) / 2
        return math.floor(2 * (tip - self.hub / 2 - FIT_UP)) / 2

    @property
    def middle(self) -> Millimetres:
        return WELD_ROOM + self.height / 2

    @property
    def length(self) -> Millimetres:
        return max(self.hub_length, WELD_ROOM + self.height)

    @property
    def blade(self) -> Lump:
        """Weigh the first blade."""
        centre = (self.hub / 2 + FIT_UP + self.blade_length / 2, 0.0)
        plan = outlines.box(self.blade_length, self.thickness, centre)
        return outlines.weigh(plan, self.material, WELD_ROOM, WELD_ROOM + self.height)

    @property
    def weight(self) -> Lump:
        places = on_circle(2 * self.blade.centre[0], self.blades)
        lumps = [replace(self.blade, centre=(x, y, self.middle)) for x, y in places]
        lumps.append(Lump.ring(self.material, self.hub, self.bore, 0.0, self.hub_length))
        if self.is_keyed:
            lumps.append(key_cut(self.material, self.bore, 0.0, self.hub_length))
        return Lump.total(lumps)


class Paddle(Component):
    """A hub with flat blades that stirs. It is a load: give it to `Machine.drive`.

    Ports: `bore` goes on a shaft, and `tip` is its far end on the axis, for `Machine.align`.

    >>> paddle = mw.Paddle(diameter="500 mm", speed="40 rpm", torque="60 N*m")
    """

    diameter: Length = Field(ge=80, le=5000, description="Diameter over the blades")
    speed: Speed = Field(ge=0.1, le=1500, description="Speed of the paddle")
    torque: Torque = Field(ge=10, le=1e8, description="Torque with which the contents resist it while it runs")
    blades: Count = Field(default=4, ge=2, le=8, description="Number of blades, equally spaced")
    blade_height: Length | None = Field(
        default=None, ge=15, le=2000, description="Height of a blade; left out, 1/6 of the diameter"
    )
    thickness: Length | None = Field(
        default=None, ge=3, le=50, description="Thickness of the blades; left out, it is sized"
    )
    material: MaterialField = Field(default=PLATE_STEEL, description="A steel or a stainless steel")

    bore: ClassVar = port(Bore)
    tip: ClassVar = port(Mark)

    def size(self, site: Site) -> Sized:
        if self.material.family is Family.ALUMINIUM:
            remedy = "Choose a steel or a stainless steel."
            raise InputError("welding softens aluminium at the roots of the blades", key="material", remedy=remedy)
        require_weldable(self.material, self.material, "Choose a steel or a stainless steel as its material.")
        working = site.working
        shape = working.include(first_that_holds(self._rate(site, each) for each in self._shapes(site)))
        if shape.blade_length < shape.thickness and site.partner("bore", Seat):
            raise InputError(
                f"its hub of {shape.hub:g} mm leaves no room for blades", key="diameter", remedy="Raise it."
            )
        with recording(None):
            working.result("side_force", self._force(site, RUNNING), FORCE)
            working.result("greatest_side_force", max(self._force(site, state) for state in site.states), FORCE)
        working.unverified("the side force of a paddle, which is a rule of thumb on the safe side")
        working.warn("the blades and their welds are rated against yield, and not for fatigue or wear")
        weight = shape.weight
        bore = Bore(diameter=shape.bore, length=shape.hub_length, material=self.material)
        return Sized(
            ports={
                "bore": replace(bore, overrun=shape.length - shape.hub_length),
                "tip": Mark(frame=Frame((0.0, 0.0, shape.length))),
            },
            mass=weight.mass,
            centre=weight.centre,
            extents=(Extent.round(self.diameter, 0.0, shape.length),),
            inertia={"bore": outlines.about_z(weight)},
            demands={"bore": Demand(torque=self.torque, speed=self.speed)},
            travels=True,
            dimensions=shape,
        )

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        """Return the side force. It turns, so it is taken once where it adds to the weight, and once across that."""
        shape: PaddleShape = sized.dimensions
        x, y, _ = site.down
        angle = math.atan2(y, x) if math.hypot(x, y) > 1e-6 else 0.0
        if state.far_end:
            angle += math.pi / 2
        with recording(None):
            force = self._force(site, state) * np.array([math.cos(angle), math.sin(angle), 0.0])
        return Wrench.at((0.0, 0.0, self._level(shape, state)), as_point(force))

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.loads.solids.paddle import add_paddle

        return add_paddle(shop, sized.dimensions)

    def _force(self, site: Site, state: State) -> Newtons:
        torque = site.spin("bore").torques.get(state, 0.0)
        if state.jam == self.label:
            return jam_force(torque, self.diameter)
        return running_force(torque, self.blades, self.diameter)

    def _level(self, shape: PaddleShape, state: State) -> Millimetres:
        """Return the Z at which the load acts.

        A jam may catch the far corner of a blade, which bends the shaft most and twists the blade.
        """
        return WELD_ROOM + shape.height if state.jam == self.label else shape.middle

    def _shapes(self, site: Site) -> Iterator[PaddleShape]:
        height = self.blade_height or round_up(self.diameter / _HEIGHTS_PER_DIAMETER, 5)
        bore, length = site.hub("bore", self.material)
        seat = site.partner("bore", Seat)
        if not (seat and seat.fixed):
            length = max(length, height + 2 * WELD_ROOM)
        if length < _SHORTEST_ROOT + 2 * WELD_ROOM:
            cause = f"a seat of {length:g} mm is too short for a hub with blades"
            raise InputError(cause, key="bore", remedy="Put the paddle on a Shaft.")
        least = site.at_least.dimensions.thickness if site.at_least else 0.0
        for thickness in [self.thickness] if self.thickness else [each for each in _PLATES if each >= least]:
            yield PaddleShape(
                material=self.material,
                diameter=self.diameter,
                blades=self.blades,
                height=height,
                thickness=thickness,
                bore=bore,
                is_keyed=seat is None or seat.keyed,
                hub_length=length,
            )

    def _rate(self, site: Site, shape: PaddleShape) -> Sizing[PaddleShape]:
        working = Working()
        working.result("thickness", shape.thickness, LENGTH)
        working.result("blade_height", shape.height, LENGTH)
        working.about("hub").result("diameter", shape.hub, LENGTH)
        working.about("hub").result("length", shape.hub_length, LENGTH)
        if shape.blade_length < shape.thickness:
            length = working.choose("Length of a blade", "from the hub to the rim", shape.blade_length, LENGTH)
            working.at_least("blade_length", length, shape.thickness, remedy="Raise diameter.")
            return working.finish(shape)
        rated = {state: self._rate_root(site, shape, state) for state in site.states if not state.far_end}
        working.about("blade").include(governing(rated))
        x, y = shape.thickness / 2, shape.root / 2
        fillets = WeldGroup((((-x, -y), (-x, y)), ((x, -y), (x, y))))
        loads = {state: each.dimensions for state, each in rated.items()}
        weld = size_fillets(fillets, loads, (shape.thickness, (shape.hub - shape.bore) / 2), self.material)
        return working.finish(replace(shape, throat=working.about("weld").include(weld.with_remedy(_REMEDY))))

    def _rate_root(self, site: Site, shape: PaddleShape, state: State) -> Sizing[Wrench]:
        """Rate a blade's root, and return its load. There X lies across the blade, Y along the hub and Z outwards."""
        with recording(working := Working()):
            force = self._force(site, state)
            radius = self.diameter / 2 * (1.0 if state.jam == self.label else _CENTRE_OF_DRAG)
            root = Frame((shape.hub / 2, 0.0, WELD_ROOM + shape.root / 2), z=(1.0, 0.0, 0.0), x=(0.0, 1.0, 0.0))
            # The blade is level, and on a level shaft its weight adds to the force.
            down = (0.0, math.hypot(*site.down[:2]), site.down[2])
            load = Wrench.at((radius, 0.0, self._level(shape, state)), (0.0, force, 0.0))
            load = (load + Wrench.weight(shape.blade.mass, shape.blade.centre, down)).into(root)
            edgewise, flatwise, twist = (abs(each) for each in load.moment)
            stress = strip_stress(abs(load.force[2]), flatwise, edgewise, twist, shape.root, shape.thickness)
        strength = self.material.at_thickness(shape.thickness).yield_strength
        working.at_least("yield", safety_factor(strength, stress), state.safety, remedy=_REMEDY)
        return working.finish(load)
