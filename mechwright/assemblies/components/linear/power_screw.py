"""A slide on two profile rails, driven by a power screw, as one closed component."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, ClassVar, Self

from pydantic import Field, model_validator

from mechwright.assemblies.components.linear import slide_loads
from mechwright.assemblies.components.linear.slide_body import SlideBody
from mechwright.assemblies.components.linear.slide_loads import SlideLoads
from mechwright.assemblies.components.linear.slide_rating import LARGER_SCREW, rate_core, rate_supports, size_slide_nut
from mechwright.assemblies.components.linear.slide_structure import HOUSING_BOLTS, size_structure
from mechwright.assemblies.components.linear.sliding_face import Riding, moved, sliding_face, warn_of_loads_at_rest
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import PLATE_STEEL, SHAFT_STEEL, Bore, Face, Foot, Seat, port
from mechwright.assemblies.graph.power import Demand
from mechwright.assemblies.graph.solver.joints import size_hub_key
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.inputs import Count, Force, Length, Number, Velocity
from mechwright.core.units import FORCE, LENGTH, MASS, VELOCITY, Newtons, Rpm
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.states import HOLD, State
from mechwright.sizing.mechanics.wrench import NIL, Wrench
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.standards.materials import MaterialField, find_material
from mechwright.sizing.supports.guides import Guide, list_guides
from mechwright.sizing.transmissions.screws.ends import (
    ROLLING_FRICTION,
    check_lock_nut,
    size_driven_end,
    tail_bush,
    thrust_friction,
)
from mechwright.sizing.transmissions.screws.inputs import PowerScrewInput
from mechwright.sizing.transmissions.screws.nut import size_nut
from mechwright.sizing.transmissions.screws.screw import threads_for
from mechwright.sizing.transmissions.screws.thread import Form, Hand, PowerThread, screw_efficiency

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_SHARED = (
    "stroke",
    "continuous",
    "form",
    "diameter",
    "pitch",
    "starts",
    "hand",
    "friction",
    "material",
    "nut_material",
)
_THINNEST_SCREW = 12.0  # mm: a thinner one is too easily bent
_THINNEST_PLATE = 12.0  # mm
_MOST_ROUNDS = 8
_NOISE: Newtons = 1e-3


class PowerScrew(Component):
    """A saddle on two profile rails, moved by a screw and its nut. It is a load, so a motor must drive it.

    Ports: `input` is the screw's keyed end, `feet` is the base, and `carriage` is the top of the saddle.
    The outward stroke leads away from the input.

    >>> slide = mw.PowerScrew(stroke="300 mm", speed="20 mm/s", force="2 kN")
    """

    stroke: Length = Field(ge=10, le=3000, description="Travel of the saddle")
    speed: Velocity = Field(ge=1e-4, le=0.5, description="Speed of the saddle")
    force: Force = Field(default=0.0, ge=0, le=2e5, description="Force of the work, against the outward stroke")
    force_height: Length = Field(
        default=0.0, ge=0, le=2000, description="Height of that force, or a block, over the saddle"
    )
    continuous: bool = Field(default=False, description="Whether it runs for long spells, so that the nut cannot cool")
    form: Form = Field(default=Form.TRAPEZOIDAL, description="Thread form: trapezoidal, acme or square")
    diameter: Length | None = Field(
        default=None, ge=10, le=100, description="Diameter of the thread; left out, it is sized"
    )
    pitch: Length | None = Field(
        default=None, ge=1, le=25, description="Pitch; left out, the usual one for the diameter"
    )
    starts: Count = Field(
        default=1, ge=1, le=6, description="Number of starts: the saddle moves this many pitches in a turn"
    )
    hand: Hand = Field(default=Hand.RIGHT, description="Hand of the thread: right or left")
    friction: Number = Field(default=0.12, ge=0.02, le=0.4, description="Friction in the thread: 0.12 greased, 0.2 dry")
    least_friction: Number = Field(
        default=0.04, ge=0.01, le=0.4, description="Least friction in the thread, for a stall and for running back"
    )
    material: MaterialField = Field(default=SHAFT_STEEL, description="Material of the screw")
    nut_material: MaterialField = Field(
        default=find_material("CuSn12"), description="Material of the nut and the tail's bush"
    )
    guide: Count | None = Field(default=None, description="The size of the rails, such as 20; left out, it is sized")

    input: ClassVar = port(Seat)
    feet: ClassVar = port(Foot)
    carriage: ClassVar = port(Face)

    @model_validator(mode="after")
    def _is_a_slide(self) -> Self:
        if not self._guides():
            listed = ", ".join(str(each.size) for each in list_guides())
            raise InputError("no guide of this size is listed", key="guide", remedy=f"Choose from: {listed}.")
        if self.least_friction > self.friction:
            raise InputError("it is more than friction", key="least_friction", remedy="Lower it, or raise friction.")
        threads_for(self._inputs(1.0))
        return self

    def size(self, site: Site) -> Sized:
        loads = self._loads(site)
        thread = first_that_holds(self._trials(loads)).dimensions.nut.thread
        body = site.working.include(self._rate(self._least(thread, loads), loads))
        last = site.at_least.dimensions.foot_bolt if site.at_least else 0.0
        body = replace(body, foot_bolt=max(site.bolt("feet"), last))
        self._warn(site)
        weight = body.weight
        return Sized(
            ports={
                "input": body.seat,
                "feet": body.foot,
                "carriage": sliding_face(body.face, self.stroke, body.saddle_thickness, PLATE_STEEL),
            },
            mass=weight.mass,
            centre=weight.centre,
            extents=(*body.extents, *loads.riding.swept(body.face, self.stroke)),
            inertia={"input": body.turning.inertia},
            demands={"input": self._demand(body, loads)},
            travels=True,
            dimensions=body,
        )

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        loads, body = self._loads(site), sized.dimensions
        carried = loads.carried(body, state)
        return moved(carried + loads.resisting(body, state), self.stroke if state.far_end else 0.0) - carried

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.linear.solids.power_screw import add_power_screw

        return add_power_screw(shop, sized)

    def _loads(self, site: Site) -> SlideLoads:
        return SlideLoads(
            site=site,
            riding=Riding.on(site, "carriage"),
            force=self.force,
            height=self.force_height,
            least_friction=self.least_friction,
        )

    def _inputs(self, load: Newtons) -> PowerScrewInput:
        own = {name: getattr(self, name) for name in _SHARED}
        return PowerScrewInput.model_validate(own | {"load": max(load, 1.0), "feed": self.speed})

    def _guides(self) -> list[Guide]:
        return [each for each in list_guides() if self.guide in (None, each.size)]

    def _threads(self, site: Site) -> list[PowerThread]:
        least = site.at_least.dimensions.nut.thread.diameter if site.at_least else self.diameter or _THINNEST_SCREW
        return [each for each in threads_for(self._inputs(1.0)) if each.diameter >= least - 0.02]

    def _wanted_speed(self, thread: PowerThread) -> Rpm:
        return 60_000 * self.speed / thread.lead

    def _speed(self, site: Site, thread: PowerThread) -> Rpm:
        """Return the real speed, or the wanted one while the motor is still one that suits another lead."""
        real, wanted = abs(site.spin("input").speed), self._wanted_speed(thread)
        return real if abs(real / wanted - 1) <= site.machine.speed_tolerance else wanted

    def _scale(self, site: Site, thread: PowerThread) -> float:
        """Find how the torques will change, at the same power, once the drive suits this lead."""
        return abs(site.spin("input").speed) / self._speed(site, thread)

    def _trials(self, loads: SlideLoads) -> Iterator[Sizing[SlideBody]]:
        """Rate each thread. The structure is slow to size, so it is sized only round a screw that holds alone."""
        for thread in self._threads(loads.site):
            own = replace(loads, scale=self._scale(loads.site, thread))
            screw = self._size_screw(self._least(thread, own), own)
            yield self._size_screw(self._structure(screw.dimensions, own).dimensions, own) if screw.ok else screw

    def _rate(self, least: SlideBody, loads: SlideLoads) -> Sizing[SlideBody]:
        """Size the screw and the structure in turn, since each changes the other, until the screw stays as it is."""
        screw = self._size_screw(least, loads)
        for _ in range(_MOST_ROUNDS):
            structure = self._structure(screw.dimensions, loads)
            screw = self._size_screw(structure.dimensions, loads)
            if screw.dimensions == structure.dimensions:
                break
        else:
            raise InputError(
                "the sizes of its screw and its structure do not settle", remedy="Give diameter and guide."
            )
        working = Working()
        working.include(screw)
        return working.finish(working.include(structure))

    def _structure(self, body: SlideBody, loads: SlideLoads) -> Sizing[SlideBody]:
        feed = self._speed(loads.site, body.nut.thread) * body.nut.thread.lead  # mm/min
        return size_structure(body, loads, self._guides(), 60 * feed * loads.site.life)

    def _least(self, thread: PowerThread, loads: SlideLoads) -> SlideBody:
        """Make the lightest slide on this thread, which sizing then only grows."""
        site, inputs, foot = loads.site, self._inputs(1.0), loads.riding.foot
        outline = foot.extent if foot else Extent(NIL, NIL)
        width, length = (2 * max(-outline.low[axis], outline.high[axis]) for axis in (0, 1))
        tail = tail_bush(inputs, thread)
        assert tail
        last = site.at_least.dimensions if site.at_least else None
        return SlideBody(
            stroke=self.stroke,
            material=self.material,
            nut=size_nut(inputs, thread).dimensions,
            end=size_driven_end(inputs, thread).dimensions,
            tail=tail,
            guide=last.guide if last else self._guides()[0],
            bolt=last.bolt if last else find_thread(HOUSING_BOLTS[0]),
            saddle_thickness=last.saddle_thickness if last else _THINNEST_PLATE,
            base_thickness=last.base_thickness if last else _THINNEST_PLATE,
            table=(width, length),
        )

    def _size_screw(self, body: SlideBody, loads: SlideLoads) -> Sizing[SlideBody]:
        """Size the nut and the ends for the state that asks most, and rate wear, whirl and life while it runs."""
        working, site, thread = Working(), loads.site, body.nut.thread
        speed = self._speed(site, thread)
        state, thrust = loads.peak(body)
        running = self._inputs(working.record(loads.running(body))).model_copy(update={"feed": None, "speed": speed})
        working.record(loads.from_torque(thread, state))
        working.result("thread", thread.designation())
        working.result("feed", speed * thread.lead / 60_000, VELOCITY)
        working.result("thrust", running.load, FORCE)
        working.result("peak_thrust", thrust, FORCE)
        update = {"load": thrust, "speed": None, "friction": self.least_friction, "safety_factor": state.safety}
        peak = running.model_copy(update=update)
        nut = working.about("nut").include(size_slide_nut(thread, running, peak, state.case))
        end = size_driven_end(peak, thread)
        steel = self.material.at_thickness(thread.diameter)
        check_lock_nut(working.in_case(state.case), end.dimensions.lock_nut, steel, thrust, state.safety, LARGER_SCREW)
        body = replace(body, nut=nut, end=replace(end.dimensions, torque=0.0))
        working.result("length", body.screw.shape.length, LENGTH)
        working.include(rate_core(body, running, peak, state))
        working.include(rate_supports(body, loads, speed))
        # The mate rates the key, but only a larger screw can make it hold.
        hub, key = site.partner("input", Bore), body.end.key
        spin = replace(site.spin("input"), torques={each: loads.torque(each) for each in site.states})
        hub_material = hub.material if hub else SHAFT_STEEL
        rated = size_hub_key(spin, key.diameter, None, body.screw.material, hub_material, key.length)
        if not rated.ok:
            working.about("key").include(rated.with_results().with_remedy(LARGER_SCREW))
        return working.finish(body)

    def _demand(self, body: SlideBody, loads: SlideLoads) -> Demand:
        site, thread = loads.site, body.nut.thread
        thrust = loads.running(body)
        lost = site.working.record(thrust_friction(thrust, ROLLING_FRICTION, body.bearing.bore))
        torque = thread.raising_torque(thrust, self.friction, lost)
        site.working.record(torque, title="Torque to drive the screw", result="torque")
        efficiency = site.working.record(screw_efficiency(thrust, thread.lead, torque), result="efficiency")
        mass = site.working.result("moving_mass", loads.riding.weight(body.face, body.moving).mass, MASS)
        is_locking = thread.lead_angle <= thread.friction_angle(self.least_friction)
        site.working.result("self_locking", "yes" if is_locking else "no")
        along = abs(loads.carried(body, HOLD if HOLD in site.states else site.states[0]).force[2])
        runs_back = along > _NOISE and not is_locking
        speed = self._wanted_speed(thread)
        return Demand(
            torque=round(torque, 3),
            speed=speed if self.hand is Hand.RIGHT else -speed,
            inertia=round(slide_loads.sliding_inertia(mass, thread.lead, efficiency), 3),
            holding=round(slide_loads.running_back_torque(along, thread.lead), 3) if runs_back else 0.0,
        )

    def _warn(self, site: Site) -> None:
        working, hub = site.working, site.partner("input", Bore)
        working.unverified("the least friction of a greased thread, and the drag of the guides and their seals")
        working.warn("it has no end stops: fit limit switches that stop the motor at both ends of the stroke")
        warn_of_loads_at_rest(site, "carriage")
        if site.partner("carriage", Foot):
            working.warn("the work acts on the saddle: the part on the saddle and its bolts are not rated for it")
        if hub and not hub.holds_itself:
            working.warn("the screw's end is not rated for fatigue under the pull of a belt, a chain or a gear")
