"""A user's own solid or STEP file, given ports by naming its faces."""

from __future__ import annotations

import inspect
import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Self

import numpy as np
from cadquery import Shape
from pydantic import Field, PrivateAttr, model_validator

from mechwright.assemblies.components.parts import outlines, own_ports
from mechwright.assemblies.components.parts.solid_faces import one_shape, reach
from mechwright.assemblies.components.parts.solid_ports import Measured, measure, thread_in
from mechwright.assemblies.components.parts.turned_part import section_safety
from mechwright.assemblies.components.parts.welded_hub import key_cut
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import SHAFT_STEEL, Backing, Bore, Face, Foot, Seat, Terminal
from mechwright.assemblies.graph.ports import Shape as PortShape
from mechwright.assemblies.graph.power import Link, Source, from_train
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import ORIGIN, as_point
from mechwright.core.inputs import Inertia, Mass, Number, Power, Speed, Torque
from mechwright.core.units import MASS, TORQUE
from mechwright.geometry.bought.base import STEEL
from mechwright.geometry.core import kernel
from mechwright.geometry.core.part import MatedSolid
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.materials import Material, MaterialField, find_material

_SORTS: dict[str, type[PortShape]] = {"foot": Foot, "face": Face, "seat": Seat, "bore": Bore}
_CASTING = find_material("EN-GJL-200")
_BRAKE_SAFETY = 2.0
_HOLES_AGREE = 0.2  # mm


@formula("Rated torque of the motor", symbol="T_n")
def rated_torque(P: Power, n: Speed) -> Torque:
    return P / (2 * math.pi * n)


@formula("Peak torque of the motor", symbol="T_peak", method="As its maker gives it")
def stated_peak_torque(k: Number, T_n: Torque) -> Torque:
    return k * T_n


class Solid(Component):
    """A CadQuery solid or a STEP file, made or bought. A bought one with `power` is a motor.

    Ports: `foot`, `face`, `seat` and `bore`, for those that `ports` names.

    >>> import cadquery as cq
    >>> shape = cq.Workplane().rect(80, 50).circle(5).extrude(50)
    >>> lever = mw.Solid(shape=shape, ports={"bore": "10 mm"}, material="S355")
    """

    shape: Any = Field(repr=False, description="A CadQuery solid, or the path of a STEP file")
    ports: dict[str, str | tuple[str, ...]] = Field(
        description='The selector of each of foot, face, seat and bore that it has, as {"foot": "<Z"}'
    )
    material: MaterialField | None = Field(
        default=None, description="Material of a made part, or of a bought one's body"
    )
    order: str | None = Field(
        default=None, min_length=1, max_length=200, description="Text to order it by, if it is bought"
    )
    mass: Mass | None = Field(default=None, gt=0, le=1e5, description="Mass of a bought part")
    welded: bool = Field(default=False, description="Whether its foot is welded all round; if not, it is bolted")
    power: Power | None = Field(default=None, ge=1, le=1e6, description="Power of a motor, at its seat")
    speed: Speed | None = Field(default=None, ge=0.1, le=30_000, description="Speed of a motor's seat, at that power")
    peak_ratio: Number | None = Field(default=None, ge=1, le=10, description="A motor's greatest over its rated torque")
    inertia: Inertia = Field(
        default=0.0, ge=0, description="Inertia of a motor's rotor, at its seat; 0 is on the safe side"
    )
    brake: Torque = Field(default=0.0, ge=0, description="The torque that a motor's brake holds, at its seat")

    _measured: Measured = PrivateAttr()

    @model_validator(mode="after")
    def _measure(self) -> Self:
        self._require_options()
        given = _beside_the_caller(self.shape) if isinstance(self.shape, str | os.PathLike) else self.shape
        shape = one_shape(given)
        if not self.order and len(shape.Solids()) > 1:
            remedy = "Join them, or give each a Solid of its own."
            raise InputError(f"a made part is one solid, and this is {len(shape.Solids())}", key="shape", remedy=remedy)
        selectors = {name: (each,) if isinstance(each, str) else each for name, each in self.ports.items()}
        self._measured = measure(shape, selectors, is_bought=bool(self.order))
        return self

    @property
    def drives(self) -> bool:  # type: ignore[override]
        return self.power is not None

    def terminals(self) -> Mapping[str, Terminal]:
        return {name: Terminal(_SORTS[name], optional=True) for name in self.ports}

    def size(self, site: Site) -> Sized:
        measured = self._measured
        if measured.bore and measured.foot:
            own_ports.require_one_of(site, "bore", "foot")
        turns = "bore" in site.held_by
        found: dict[str, PortShape] = {}
        if measured.foot:
            found["foot"] = self._foot(site, measured.foot)
        if measured.top:
            found["face"] = replace(self._face(site), turns_with="bore" if turns else "")
        if measured.seat:
            found["seat"] = seat = replace(measured.seat, material=SHAFT_STEEL if self.order else self._body)
            if own_ports.is_mated(site, "seat"):
                loads = {state: load.into(seat.frame) for state, load in site.received("seat").items()}
                site.working.include(governing({state: _rate_seat(seat, state, loads[state]) for state in loads}))
        bore = None
        if measured.bore:
            found["bore"] = bore = self._bore(site, measured.bore) if turns else measured.bore
        weight, inertia = self._weigh(site, bore if turns else None)
        site.working.result("mass", weight.mass, MASS)
        self._warn(site.working)
        extents = measured.extents
        if bore and turns:
            low, high = kernel.bounds(kernel.placed(measured.shape, bore.frame.inverse()))
            sweep = Extent.round(round_up(2 * reach(measured.shape, bore.frame)), round(low[2], 3), round(high[2], 3))
            extents = [sweep.out_of(bore.frame), *own_ports.swept(site, bore.frame)]
            own_ports.warn_of_unbalance(site, replace(weight, centre=bore.frame.inverse().point(weight.centre)))
        return Sized(
            ports=found,
            mass=weight.mass,
            centre=weight.centre,
            extents=tuple(extents),
            inertia={"bore": inertia} if turns else {},
            links=self._links() if turns else (),
            source=self._source(site),
        )

    def solids(self, sized: Sized) -> MatedSolid:
        material, shape = self.material or STEEL, self._measured.shape
        return MatedSolid(name="", material=material, shape=shape, bought_as=self.order, kilograms=self.mass)

    @property
    def _body(self) -> Material:
        return self.material or _CASTING

    def _require_options(self) -> None:
        for name in self.ports.keys() - _SORTS.keys():
            raise InputError(
                f"'{name}' is not a sort of port", key="ports", remedy=f"Choose from: {', '.join(_SORTS)}."
            )
        if not (self.mass if self.order else self.material and not self.mass):
            remedy = "Give material for a part that is made, or order and mass for one that is bought."
            raise InputError("it is not clear whether it is made or bought", remedy=remedy)
        motor = (self.power, self.speed, self.peak_ratio)
        if any((*motor, self.inertia, self.brake)) and not (all(motor) and self.order):
            raise InputError("a motor's data are not complete", remedy="Give power, speed, peak_ratio and order.")
        if self.power and self.ports.keys() & {"foot", "seat", "bore"} != {"foot", "seat"}:
            raise InputError("a motor has a foot and a seat, and no bore", key="ports", remedy="Name those two.")

    def _foot(self, site: Site, measured: Foot) -> Foot:
        foot, sole = replace(measured, material=self._body), self._measured.sole
        assert sole
        if "foot" not in site.held_by:
            return foot
        if self.welded:
            if sole.region.geom_type != "Polygon":
                raise InputError("a welded foot is one face", key="foot", remedy="Name one, or leave welded out.")
            inner = sole.region.representative_point()
            wall = self._measured.thickness_under(sole, inner.x, inner.y)
            line = [(x, y) for x, y in sole.region.exterior.coords[:-1]]
            return own_ports.welded_foot(site, replace(foot, thickness=wall, holes=(), bolt=None), line)
        if foot.holes:
            return foot
        if self.order:
            remedy = "Name the face that has them. Slots are not found: model them as round holes."
            raise InputError("a bought part is not drilled, and this face has no bolt holes", key="foot", remedy=remedy)

        def places(thread: Thread) -> Sequence[XY]:
            return self._measured.bolt_places(thread)[0]

        def thickness(thread: Thread) -> float:
            return self._measured.bolt_places(thread)[1]

        remedy = "Model a flat flange round it, model its holes, or set welded=True."
        return own_ports.bolted_foot(site, foot, places, remedy, thickness)

    def _face(self, site: Site) -> Face:
        top = self._measured.top
        assert top
        frame, holes = top.frame.flipped(), top.holes
        name, foot = own_ports.foot_on(site, "face") or ("", None)
        # The flat is measured from behind, where X is mirrored.
        wanted = [(-x, y) for x, y, _ in (foot.frame.point((u, v, 0.0)) for u, v in foot.holes)] if foot else []
        if self.order and wanted:
            assert foot
            is_there = all(any(math.dist(at, hole) < _HOLES_AGREE for hole in holes.places) for at in wanted)
            if not is_there or foot.bolt != thread_in(holes):
                remedy = "Give the mate a turn, or put a part between them that has the holes of both."
                cause = f"a bought part is not drilled, and its holes are not those of {name}"
                raise InputError(cause, key="face", remedy=remedy)
            return Face(frame=frame, backing=Backing((holes.depth,), tapped=holes.is_blind, material=self._body))
        if foot:
            mirrored = replace(foot, frame=ORIGIN.flipped() @ foot.frame)
            own_ports.require_room(top.region, own_ports.cuts_for(name, mirrored), [(name, mirrored)])
        inner = top.region.representative_point()
        depth = min(self._measured.thickness_under(top, x, y) for x, y in wanted or [(inner.x, inner.y)])
        return Face(frame=frame, backing=Backing((depth,), tapped=True, material=self._body))

    def _bore(self, site: Site, measured: Bore) -> Bore:
        remedy = "Shorten its hub, or put it on a Shaft."
        bore = replace(measured, material=self._body)
        if self.order:
            sized = own_ports.bore_for(site, replace(bore, exact=True), remedy)
            site.working.warn("order it with a keyway to DIN 6885: the model is given one")
            return replace(sized, diameter=measured.diameter)
        greatest = own_ports.greatest_bore(self._measured.wall, keyed=own_ports.is_keyed(site))
        bore = own_ports.bore_for(site, replace(bore, greatest=greatest), remedy)
        if site.partner("bore", Seat) and bore.diameter < measured.diameter:
            cause = f"its hole is {measured.diameter:g} mm, and its seat is only {bore.diameter:g} mm"
            raise InputError(cause, key="bore", remedy="Model a smaller hole, and the mate bores it out.")
        return bore

    def _weigh(self, site: Site, bore: Bore | None) -> tuple[Lump, float]:
        """Weigh it as evenly dense. Also return its inertia about its bore."""
        shape = self._measured.shape
        volume = shape.Volume()
        density = self.mass / volume if self.mass else self._body.density * 1e-9
        whole = Lump(density * volume, as_point(np.round(Shape.centerOfMass(shape).toTuple(), 6) + 0.0))
        if not bore:
            return whole, 0.0
        assert self._measured.bore
        axis = bore.frame.matrix[:3, 2]
        spread = density * float(axis @ np.array(Shape.matrixOfInertia(shape)) @ axis)
        lumps = [Lump(whole.mass, bore.frame.inverse().point(whole.centre), spread)]
        if not self.order and site.partner("bore", Seat):
            pilot = self._measured.bore.diameter
            lumps.append(outlines.removed(Lump.ring(self._body, bore.diameter, pilot, 0.0, bore.length)))
            if own_ports.is_keyed(site):
                lumps.append(key_cut(self._body, bore.diameter, 0.0, bore.length))
        total = Lump.total(lumps)
        return Lump(total.mass, bore.frame.point(total.centre)), outlines.about_z(total)

    def _links(self) -> tuple[Link, ...]:
        seat, bore = self._measured.seat, self._measured.bore
        if not (seat and bore):
            return ()
        own = bore.frame.inverse() @ seat.frame
        if math.hypot(*own.origin[:2]) > 0.01 or abs(own.z[2]) < 1 - 1e-9:
            raise InputError("its seat and its bore are not on one axis", key="ports", remedy="Name only one of them.")
        return (Link("bore", "seat", math.copysign(1.0, own.z[2])),)

    def _source(self, site: Site) -> Source | None:
        if not (self.power and self.speed and self.peak_ratio):
            return None
        working, demand = site.working, site.spin("seat").demand
        rated = working.result("rated_torque", rated_torque(self.power, self.speed), TORQUE)
        peak = working.result("peak_torque", stated_peak_torque(self.peak_ratio, rated), TORQUE)
        remedy = "Choose a motor of more power, or take more of the ratio in a later stage."
        working.in_case(Case.RUNNING).at_most(
            "torque", from_train("Running torque", demand.torque), rated, remedy=remedy
        )
        if demand.holding:
            remedy = "The load runs back when the motor is off: choose a brake motor, and give its torque as brake."
            needed = _BRAKE_SAFETY * demand.holding
            brake = working.given("Torque of the brake", self.brake, TORQUE)
            working.in_case(Case.HOLD).at_least("holding_torque", brake, needed, remedy=remedy)
        working.warn("ask its maker about the overhung load, the thrust and the starting time that it permits")
        return Source(port="seat", speed=self.speed, peak_torque=peak, inertia=max(self.inertia, 1e-6))

    def _warn(self, working: Working) -> None:
        working.warn("the solid itself is not rated for strength; only its seat, keys, bolts and welds are")
        if self.order and not self.material:
            working.unverified(f"the material of a bought solid: its body is taken as {_CASTING.name}")
        if self.order and "seat" in self.ports:
            working.unverified(f"the shaft of a bought solid, which is taken as {SHAFT_STEEL.name}")


def _rate_seat(seat: Seat, state: State, load: Wrench) -> Sizing[None]:
    """Rate a shaft end under a load that is given about its shoulder."""
    strength = seat.material.at_thickness(seat.diameter).yield_strength
    bending = max(math.hypot(*load.moment[:2]), 1.0)
    with recording(working := Working()):
        safety = section_safety(strength, abs(load.force[2]), bending, abs(load.moment[2]), seat.diameter, 0.0)
    remedy = "Choose a larger shaft end, or carry the hub on a Shaft and drive it through a Coupling."
    working.at_least("seat.yield", safety, state.safety, remedy=remedy)
    return working.finish(None)


def _beside_the_caller(path: str | os.PathLike[str]) -> Path:
    """Start a relative path from the file that gives it. A notebook has no file, so there it stays as it is."""
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in ("mechwright", "pydantic"):
        frame = frame.f_back
    file = frame.f_globals.get("__file__") if frame else None
    return Path(file).parent / path if file else Path(path)
