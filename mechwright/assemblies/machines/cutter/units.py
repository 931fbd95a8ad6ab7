"""The units of the disc cutter, as components of the machine graph."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, ClassVar

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.machines.built_in import Unit, edge_foot, shared_among
from mechwright.assemblies.machines.fence import Fence
from mechwright.core.frames import Frame
from mechwright.core.units import MASS
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.machines.cutter.carriage import Carriage, size_carriage
from mechwright.sizing.machines.cutter.cycle import size_cycle
from mechwright.sizing.machines.cutter.head import JAM, CutterHead, size_cutter_head
from mechwright.sizing.machines.cutter.inputs import CutterInput as CutterInput
from mechwright.sizing.machines.cutter.scrap import MOTOR_LENGTH, size_scrap
from mechwright.sizing.machines.cutter.tray import RackShape, Tray, size_tray
from mechwright.sizing.machines.cutter.tray import Station as Station
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.states import START, State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.foot import Foot

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop


class Head(Unit):
    """Two geared shafts with the cutters on their noses, and their gearmotor."""

    duty: CutterInput

    front_wall: ClassVar = port(Foot)
    rear_wall: ClassVar = port(Foot)
    drive_feet: ClassVar = port(Foot)

    def size(self, site: Site) -> Sized:
        head = site.working.include(size_cutter_head(self.duty))
        drive, place = head.gearmotor, head.axis.moved(z=head.lower.hub("drive").middle)
        packer = head.drop - drive.housing.height
        under = (place @ drive.foot.frame).moved(z=-packer)
        feet = {name: edge_foot(wall, screws=5) for name, wall in head.walls.items()}
        feet["drive_feet"] = replace(drive.foot, frame=under, thickness=drive.foot.thickness + packer, own_bolts=True)
        room = Extent((0.0, 0.0, -drive.half_width), (drive.reach, drive.rise, drive.half_width)).out_of(place)
        weight = head.weight
        return Sized(
            ports=feet, mass=weight.mass, centre=weight.centre, extents=(room,), states=(JAM,), dimensions=head
        )

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        head: CutterHead = sized.dimensions
        return head.cut(state)

    def passed(self, site: Site, sized: Sized, state: State, total: Wrench) -> Mapping[str, Wrench]:
        """Give the gearmotor's feet its weight and its torque. The walls take the rest, between the two shafts."""
        head: CutterHead = sized.dimensions
        on_drive = head.drive_weight.weight + Wrench.twist(head.torque(state)).out_of(head.axis)
        walls = {name: wall.middle for name, wall in head.walls.items()}
        return {"drive_feet": on_drive, **shared_among(walls, total - on_drive, self.duty.working_height)}

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.cutter.solids.head import add_head

        return add_head(shop, self.duty, sized.dimensions)


class CarriageUnit(Unit):
    """The carriage with its rails and its servo. It is rated in the middle of the gantry, which is weakest there."""

    duty: CutterInput
    head: Head

    blocks: ClassVar = port(Foot)

    def size(self, site: Site) -> Sized:
        head = site.of(self.head).sized
        assert head
        carriage = site.working.include(size_carriage(self.duty, float(head.dimensions.shear.drag)))
        place, corner = self._place(carriage), self.duty.corner
        weight = carriage.body.weight.out_of(place)
        return Sized(
            ports={"blocks": replace(carriage.foot, frame=place @ carriage.foot.frame)},
            mass=weight.mass,
            centre=weight.centre,
            extents=(Extent.round(2 * corner, place.origin[2], place.origin[2], x=self.duty.radius),),
            states=(START,),
            dimensions=carriage,
        )

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        carriage: Carriage = sized.dimensions
        return carriage.body.work(state).out_of(self._place(carriage))

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.cutter.solids.carriage import add_carriage

        return add_carriage(shop, sized.dimensions)

    def _place(self, carriage: Carriage) -> Frame:
        return Frame((sum(carriage.rails) / 2, 0.0, self.duty.working_height))


class TrayUnit(Unit):
    """The tray that tips each circle into the rack, and the guides of the stack under it."""

    duty: CutterInput

    near_upstand: ClassVar = port(Foot)
    far_upstand: ClassVar = port(Foot)
    actuator_upstand: ClassVar = port(Foot)

    def size(self, site: Site) -> Sized:
        tray = site.working.include(size_tray(self.duty))
        feet = {name: edge_foot(plate.out_of(tray.axis)) for name, plate in tray.upstands.items()}
        size = tray.swing.actuator.size
        room = Extent.round(size.length, -size.height, 0.0).out_of(tray.axis)
        return Sized(ports=feet, mass=tray.weight.mass, centre=tray.weight.centre, extents=(room,), dimensions=tray)

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        return Station(self.duty).circle_weight.weight

    def passed(self, site: Site, sized: Sized, state: State, total: Wrench) -> Mapping[str, Wrench]:
        """Give the actuator's plate its weight and all the torque about the hinge. The bearings take the rest."""
        tray: Tray = sized.dimensions
        torque = Wrench.twist(total.into(tray.axis).moment[2]).out_of(tray.axis)
        on_actuator = tray.swing.actuator_weight.out_of(tray.axis).weight + torque
        bearings = {name: sized.ports[name].frame.origin for name in ("near_upstand", "far_upstand")}
        return {"actuator_upstand": on_actuator, **shared_among(bearings, total - on_actuator, tray.axis.origin[2])}

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.cutter.solids.stack import add_tray

        return add_tray(shop, sized.dimensions)


class Rack(Unit):
    """The slope on which the circles pile up."""

    duty: CutterInput

    def size(self, site: Site) -> Sized:
        rack = RackShape(Station(self.duty))
        room = rack.sheet.out_of(rack.slope)
        return Sized(ports={}, mass=rack.weight.mass, centre=rack.weight.centre, extents=(room,), dimensions=rack)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.cutter.solids.stack import add_rack

        return {"sheet": add_rack(shop.jig, sized.dimensions)}


class Shredder(Unit):
    """The scrap hopper, on a bought shredder over a bin."""

    duty: CutterInput

    def size(self, site: Site) -> Sized:
        scrap = site.working.include(size_scrap(self.duty))
        (x, y), half = scrap.middle, scrap.half
        room = Extent((x - half, y - half, 0.0), (x + half, y + half + MOTOR_LENGTH, scrap.top))
        return Sized(ports={}, mass=scrap.mass, centre=room.middle, extents=(room,), floor=0.0, dimensions=scrap)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.cutter.solids.scrap import add_shredder

        return {"blades": add_shredder(shop.jig, sized.dimensions)}


class Blank(Unit):
    """The blank on its way through the machine, with the timing of that way."""

    duty: CutterInput
    path: tuple[Component, CarriageUnit, Head, Shredder, TrayUnit, Rack]  # the first is the stack's table

    def size(self, site: Site) -> Sized:
        site.working.result("blank_mass", self.duty.blank_mass, MASS)
        return Sized(ports={}, mass=0.0, dimensions=site.working.about("timing").include(size_cycle(self.duty)))

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.cutter.solids.blank import place_blank

        place_blank(shop, self)
        return {}


class CutterFence(Fence):
    """The fence round the whole machine."""

    duty: CutterInput

    controls: ClassVar[str] = "a PLC, an inverter, a servo drive and the air valves"

    def room(self, site: Site) -> Extent:
        x, y, _ = Extent.around(extent for _, extent in site.others()).grown(150).spans
        low = round_down(x[0], 100), round_down(y[0], 100), 150.0
        return Extent(low, (round_up(x[1], 100), round_up(y[1], 100), round(self.duty.working_height) + 300))
