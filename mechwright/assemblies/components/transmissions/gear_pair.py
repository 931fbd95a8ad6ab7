"""Two open gears on parallel shafts."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar

from pydantic import Field

from mechwright.assemblies.components.drives.torque_limiter import ClampSeat
from mechwright.assemblies.components.transmissions.duties import peak_factor, running_torque, two_figures
from mechwright.assemblies.components.transmissions.two_shafts import TwoShafts
from mechwright.assemblies.components.transmissions.wheels import ROOM_FOR_A_GUARD, least_centres, open_ratio
from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.ports import Bore, Seat, port
from mechwright.assemblies.graph.power import Link
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.inputs import Angle, Count, Deviation, Length, Number, Slope
from mechwright.core.units import Millimetres, NewtonMillimetres, power_from
from mechwright.geometry.transmissions.gears.meshing import turn_to_mesh
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import Material, MaterialField, find_material
from mechwright.sizing.transmissions.formulas import tangential_force
from mechwright.sizing.transmissions.gearbox.loading import MESH_SLOPE
from mechwright.sizing.transmissions.gears import geometry
from mechwright.sizing.transmissions.gears.accuracy import helix_slope_tolerance
from mechwright.sizing.transmissions.gears.body import GearBody, takes_bore
from mechwright.sizing.transmissions.gears.forces import force_on
from mechwright.sizing.transmissions.gears.inputs import FactorsInput, GearInput, GearPairInput
from mechwright.sizing.transmissions.gears.iso_factors import face_load_factor, line_load
from mechwright.sizing.transmissions.gears.iso_loads import LEAST_LINE_LOAD
from mechwright.sizing.transmissions.gears.mounting import mount
from mechwright.sizing.transmissions.gears.pair import size_teeth
from mechwright.sizing.transmissions.gears.selection import MODULES
from mechwright.sizing.transmissions.gears.teeth import GearTeeth, Hand
from mechwright.sizing.transmissions.masses import wheel_mass

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

GEARS = ("pinion", "wheel")
ALIGNMENT = 0.0005  # rad, within which the fitter sets the two shafts parallel
_EFFICIENCY = 0.97
_GREATEST_RATIO = 10.0
_MESH_STIFFNESS = 17_000.0  # MPa: 0.85 of the usual 20 N / (mm um)
_FACE_LOADS = (1.5, 10.0)  # where the search starts, and the most that the rating takes
_USUAL_FACE_LOAD = 3.0
_MOST_TEETH = 240  # on both gears together, unless they are given
_REMEDY = "Leave module, teeth, face_width and centre_distance out, choose a harder material, or limit the torque."
_PUBLISHED = (
    *("module", "ratio", "face_width", "centre_distance", "backlash", "tangential_force", "axial_force"),
    *(f"{gear}.{name}" for gear in GEARS for name in ("teeth", "pitting_safety", "bending_safety")),
)

_size_teeth = lru_cache(maxsize=32)(size_teeth)  # most rounds ask the same


@formula("Mismatch of the flanks, from tilt and from making", method="With no running in", symbol="F_beta")
def _flank_mismatch(b: Length, theta: Slope, f_ma: Deviation) -> Deviation:
    return b * theta + f_ma


@dataclass(frozen=True)
class GearDimensions:
    """The sizes of a gear pair. The middle of both faces is Z = 0, and the pinion is on the Z axis."""

    pair: geometry.GearPair
    line: Frame  # its X is the line of centres
    bodies: tuple[GearBody, ...]
    weights: tuple[Lump, ...]  # each about its own axis
    material: Material


class GearPair(TwoShafts):
    """Two spur or helical gears, each keyed to its own shaft. They set the distance between those shafts.

    Ports: `pinion` and `wheel` are their bores. Either may drive.

    >>> gears = mw.GearPair(teeth=(20, 60), helix_angle="15 deg")
    """

    ratio: Number | None = Field(
        default=None, ge=1, le=10, description="Speed ratio; left out, whatever gives the load its speed"
    )
    teeth: tuple[Count, Count] | None = Field(default=None, description="Teeth of [pinion, wheel], in place of ratio")
    module: Length | None = Field(default=None, ge=1, le=50, description="Normal module; left out, it is sized")
    face_width: Length | None = Field(default=None, ge=5, le=1000, description="Face width; left out, it is sized")
    helix_angle: Angle = Field(
        default=0.0, ge=0, le=math.radians(30.001), description="Helix angle; 0 deg for spur gears"
    )
    hand: Hand = Field(default=Hand.RIGHT, description="Hand of the pinion's helix: right or left")
    centre_distance: Length | None = Field(
        default=None, ge=20, le=5000, description="Distance between the shafts; left out, the least that has room"
    )
    service_factor: Number = Field(default=1.25, ge=1, le=5, description="Factor for shocks")
    material: MaterialField = Field(default=find_material("42CrMo4"), description="Material of both gears")

    pinion: ClassVar = port(Bore)
    wheel: ClassVar = port(Bore)

    def size(self, site: Site) -> Sized:
        pair = site.working.include(self._choose(site))
        line = self.line(site)
        axles = _axles(line, pair)
        bodies = [self._body(site, name, teeth) for name, teeth in zip(GEARS, pair.gears, strict=True)]
        weights = [wheel_mass(body, self.material, _mean_diameter(body.teeth)) for body in bodies]
        weight = Lump.total(each.at(*axle.origin) for each, axle in zip(weights, axles, strict=True))
        half = pair.face_width / 2
        extents = (
            extent.out_of(axle)
            for body, axle in zip(bodies, axles, strict=True)
            for extent in (
                Extent.round(body.teeth.tip_diameter, -half, half),
                Extent.round(body.hub_diameter, body.start, body.end),
            )
        )
        offset = turn_to_mesh(pair.wheel, axles[1], mate=pair.pinion, mate_frame=axles[0])
        return Sized(
            ports={name: self._bore(body, axle) for name, body, axle in zip(GEARS, bodies, axles, strict=True)},
            mass=weight.mass,
            centre=weight.centre,
            extents=tuple(extents),
            inertia={name: each.inertia for name, each in zip(GEARS, weights, strict=True)},
            links=(Link(*GEARS, -pair.ratio, _EFFICIENCY, offset=offset),),
            dimensions=GearDimensions(pair, line, tuple(bodies), tuple(weights), self.material),
        )

    def passed(self, site: Site, sized: Sized, state: State, total: Wrench) -> Mapping[str, Wrench]:
        """Find the tooth force from the driver's torque, so that no loss is taken off the shaft loads."""
        dimensions: GearDimensions = sized.dimensions
        pair, wheel = dimensions.pair, dimensions.weights[1]
        torque = site.spin("pinion").on_component(state)
        if site.spin("pinion").drives:
            torque = site.spin("wheel").on_component(state) / pair.ratio
        towards = math.atan2(dimensions.line.x[1], dimensions.line.x[0])
        force, (x, y) = force_on(pair, pair.pinion, torque=-torque, towards=towards)
        on_wheel = Wrench.weight(wheel.mass, _axles(dimensions.line, pair)[1].point(wheel.centre), site.down)
        on_wheel -= Wrench.at((x, y, 0.0), force)
        return {"pinion": total - on_wheel, "wheel": on_wheel}

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.transmissions.solids.gear_pair import add_gear_pair

        return add_gear_pair(shop, sized.dimensions)

    def _choose(self, site: Site) -> Sizing[geometry.GearPair]:
        """Size the teeth again until the face load factor covers the width that they come to."""
        spin = site.spin("pinion")
        torque, factor = two_figures(running_torque(spin)), _FACE_LOADS[0]
        inputs = _with_module(self._inputs(site, torque))
        while True:
            sized = _size_teeth(inputs.model_copy(update={"factors": FactorsInput(face_load=factor)}))
            working = Working()
            needed = _record_face_load(working, sized.dimensions, self.service_factor, torque)
            if needed <= factor or factor == _FACE_LOADS[1]:
                break
            factor = min(round_up(needed, 0.25), _FACE_LOADS[1])
        working.at_most("face_load_factor", needed, factor, remedy="Give a smaller face_width.")
        working.unverified(f"the usual stiffness of a mesh, and the efficiency of {_EFFICIENCY:g} of open gears")
        working.warn("the teeth are rated as if in oil: keep them greased and clean, under a guard")
        return working.finish(working.include(sized.with_results(*_PUBLISHED).with_remedy(_REMEDY)))

    def _inputs(self, site: Site, torque: NewtonMillimetres) -> GearPairInput:
        spin = site.spin("pinion")
        speed = abs(spin.speed) or 1.0
        room = round_up(least_centres(site, self.line(site), GEARS))
        if site.at_least:
            room = max(room, site.at_least.dimensions.pair.centre_distance - 1e-6)
        own = ("teeth", "module", "face_width", "helix_angle", "hand", "centre_distance", "service_factor", "material")
        given = {name: getattr(self, name) for name in own}
        if not self.teeth:
            given["ratio"] = self.ratio or open_ratio(site, GEARS, _GREATEST_RATIO)
        if not self.centre_distance:
            given["least_centre_distance"] = room
        for name in GEARS:
            if isinstance(site.partner(name, Seat), ClampSeat):
                remedy = "Use a Coupling with a limiter on one of the two shafts."
                raise InputError("a gear does not run true enough on a TorqueLimiter", key=name, remedy=remedy)
            given[name] = GearInput(bore=site.hub(name, self.material)[0])
        duty = {"power": power_from(torque, speed), "speed": speed, "life": site.life}
        return GearPairInput.model_validate(given | duty | {"peak_factor": peak_factor(spin, torque)})

    def _body(self, site: Site, name: str, teeth: GearTeeth) -> GearBody:
        bore, length = site.hub(name, self.material, ROOM_FOR_A_GUARD)
        given = GearInput(bore=bore, hub_length=max(length, teeth.face_width))
        body = mount(hub := Working(), name, teeth, self.material, given, 0.0)
        assert isinstance(body, GearBody)
        site.working.about(name).include(hub.finish(None).with_results("bore", "hub_length").with_remedy(_REMEDY))
        return body

    def _bore(self, body: GearBody, axle: Frame) -> Bore:
        return Bore(
            frame=axle.moved(z=body.start),
            diameter=body.bore,
            length=round(body.length, 6),
            material=self.material,
            greatest=max(bore for bore in range(8, 501) if bore == 8 or takes_bore(body.teeth, bore)),
            standoff=ROOM_FOR_A_GUARD,
            overrun=max(0.0, ROOM_FOR_A_GUARD - body.hub_right),
            tilt=MESH_SLOPE,
        )


def _with_module(inputs: GearPairInput) -> GearPairInput:
    """Choose many small teeth, which can be narrow, where the room between the shafts sets the size."""
    if inputs.module or inputs.teeth or not (room := inputs.least_centre_distance):
        return inputs
    strongest = {"least_centre_distance": None, "factors": FactorsInput(face_load=_USUAL_FACE_LOAD)}
    compact = _size_teeth(inputs.model_copy(update=strongest)).dimensions
    if compact.centre_distance >= room:
        return inputs
    return inputs.model_copy(update={"module": next_size(max(compact.pinion.module, 2 * room / _MOST_TEETH), MODULES)})


def _axles(line: Frame, pair: geometry.GearPair) -> tuple[Frame, Frame]:
    return ORIGIN, Frame(line.point((pair.centre_distance, 0.0, 0.0)))


def _mean_diameter(teeth: GearTeeth) -> Millimetres:
    return (teeth.root_diameter + teeth.tip_diameter) / 2


def _record_face_load(
    working: Working, pair: geometry.GearPair, service_factor: float, torque: NewtonMillimetres
) -> Computed:
    """Let both shafts tilt as far as they may, and add what the fitter leaves."""
    making = math.hypot(*map(helix_slope_tolerance, pair.gears))
    mismatch = working.record(_flank_mismatch(pair.face_width, 2 * MESH_SLOPE + ALIGNMENT, making))
    force = tangential_force(torque, pair.pinion.pitch_diameter)
    load = working.record(line_load(service_factor, force, pair.face_width, LEAST_LINE_LOAD))
    return working.record(
        face_load_factor(mismatch, _MESH_STIFFNESS, load), title="Face load factor on separate bearings"
    )
