"""A made gearbox in a welded housing, as one closed component."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar, Literal

from pydantic import Field

from mechwright.assemblies.components.drives.bought_hub import RUNNING_GAP
from mechwright.assemblies.components.drives.motors import overhung_load
from mechwright.assemblies.components.transmissions import gearbox_body as body
from mechwright.assemblies.components.transmissions.duties import peak_factor, running_torque, two_figures
from mechwright.assemblies.components.transmissions.gearbox_body import ENDS, EndKey
from mechwright.assemblies.components.transmissions.wheels import open_ratio
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Bore, Foot, Seat, port
from mechwright.assemblies.graph.power import Link
from mechwright.assemblies.graph.solver.joints import size_mate_key
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.mechanisms.gearbox_phasing import phased_axes, shaft_axis
from mechwright.assemblies.motion import Law, Steady
from mechwright.core.errors import InputError
from mechwright.core.inputs import Angle, Count, Number
from mechwright.core.units import FORCE, LENGTH, Millimetres, NewtonMillimetres, Newtons, Watts, power_from, torque_from
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.stress import load_safety
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.supports.bearings.rating import rate_bearing
from mechwright.sizing.transmissions.gearbox import gearbox as reducer
from mechwright.sizing.transmissions.gearbox.bolts import preload
from mechwright.sizing.transmissions.gearbox.inputs import RATIOS, GearboxInput, OverhungInput
from mechwright.sizing.transmissions.gearbox.layout import shaft_turns
from mechwright.sizing.transmissions.gearbox.loading import Service, load_cases, screw_load
from mechwright.sizing.transmissions.gearbox.overhung import usual_overhung_load
from mechwright.sizing.transmissions.gearbox.stage_inputs import PinionSteel
from mechwright.sizing.transmissions.trials import only_checks, worst_of

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_LEAST_POWER: Watts = 100.0
_OIL_DENSITY = 0.9  # kg / l
_LEVEL = 1e-3
_MOST_TRIALS = 4
_REMEDY = "Raise service_factor or stages, use larger wheels on its shaft ends, or limit the motor's torque."
_PUBLISHED = ("stages", "ratio", "output_speed", "efficiency", "oil_grade", "oil_temperature", "cooling")

_size_gearbox = lru_cache(maxsize=16)(reducer.size_gearbox)  # it is slow, and most rounds ask the same


@dataclass(frozen=True, kw_only=True)
class GearboxLink(Link):
    name: str  # of its component

    def reversed(self) -> Link:
        remedy = f"Drive {self.name}.input. To raise a speed, use a BeltDrive, a ChainDrive or a GearPair."
        raise InputError("it is designed to lower the speed only", key=self.name, remedy=remedy)

    def torque_out(self, torque: NewtonMillimetres) -> NewtonMillimetres:
        """Take off no loss at a jam, since most of it comes from speed."""
        return torque * abs(self.ratio)

    def law_out(self, law: Law) -> Law:
        if not isinstance(law, Steady):
            raise InputError("its input must turn steadily", key=self.name, remedy="Put it before the indexing stage.")
        return super().law_out(law)


@dataclass(frozen=True)
class GearboxDimensions:
    duty: GearboxInput
    keys: Mapping[str, EndKey]
    gearbox: reducer.Gearbox = field(compare=False)  # it follows from the duty


class Gearbox(Component):
    """A reducer with helical or bevel gears in a welded housing, made from drawings. It stands level, in an oil bath.

    Ports: `input` and `output` are its shaft ends, and `feet` is the foot of its housing.

    >>> reducer = mw.Gearbox(ratio=12, first_stage="bevel")
    """

    ratio: Number | None = Field(
        default=None, ge=1, le=100, description="Speed ratio; left out, whatever gives the load its speed"
    )
    stages: Count | None = Field(
        default=None, ge=1, le=3, description="Number of stages; left out, it follows from the ratio"
    )
    first_stage: Literal["parallel", "bevel"] = Field(
        default="parallel", description="Type of the first stage; bevels turn the drive by 90 deg"
    )
    helix_angle: Angle | None = Field(
        default=None, ge=0, le=math.radians(30), description="Helix angle; left out, 15 deg"
    )
    service_factor: Number = Field(default=1.25, ge=1, le=3, description="Factor for shocks; it multiplies every load")
    gear_material: PinionSteel = Field(
        default=find_material("20MnCr5"), description='Material of the gears; "42CrMo4" needs no grinding'
    )

    input: ClassVar = port(Seat)
    output: ClassVar = port(Seat)
    feet: ClassVar = port(Foot)

    def size(self, site: Site) -> Sized:
        if site.down[2] > _LEVEL - 1:
            remedy = "Stand it on a level face. For a vertical shaft, use a Gearmotor with a flange."
            raise InputError("its gears dip in oil, so it must stand level with its feet down", remedy=remedy)
        gearbox = site.working.include(self._choose(site))
        keys = {end: body.end_key(gearbox.rotors[at], site.partner(end, Bore)) for end, at in ENDS.items()}
        seats = {end: body.end_seat(gearbox, gearbox.rotors[at], keys[end]) for end, at in ENDS.items()}
        weight = body.weight_of(gearbox)
        return Sized(
            ports={**seats, "feet": body.foot_of(gearbox)},
            mass=round(weight.mass + _OIL_DENSITY * gearbox.oil.quantity, 6),
            centre=weight.centre,
            extents=body.extents_of(gearbox),
            inertia={"input": body.input_inertia(gearbox)},
            links=(self._link(gearbox),),
            dimensions=GearboxDimensions(gearbox.duty, keys, gearbox),
        )

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.transmissions.solids.gearbox import add_gearbox

        return add_gearbox(shop, sized.dimensions)

    def _link(self, gearbox: reducer.Gearbox) -> Link:
        first, last = gearbox.rotors[0], gearbox.rotors[-1]
        ratio = shaft_turns(gearbox.stages, gearbox.rotors)[0] * body.outward(first) * body.outward(last)
        x, y, _ = (shaft_axis(gearbox.housing, last).inverse() @ phased_axes(gearbox)[-1]).x
        offset = round(body.outward(last) * math.atan2(y, x), 12)
        efficiency = math.floor(100 * gearbox.heat.efficiency) / 100
        return GearboxLink("input", "output", ratio, efficiency, offset=offset, name=self.label)

    def _choose(self, site: Site) -> Sizing[reducer.Gearbox]:
        """Size it for its loads. Where an end's key or thrust does not hold, size that end for more overhung load."""
        duty = self._duty(site)
        for _ in range(_MOST_TRIALS):
            working = Working()
            gearbox = working.include(_published(_size_gearbox(duty)))
            weak = [end for end in ENDS if not _rate_end(site, working.about(end), gearbox, end)]
            if not weak:
                break
            doubled = {f"{end}_overhung": OverhungInput(force=2 * _overhung(duty, end)) for end in weak}
            duty = duty.model_copy(update=doubled)
        return working.finish(gearbox)

    def _duty(self, site: Site) -> GearboxInput:
        spin = site.spin("input")
        speed = abs(spin.speed)
        if not speed:
            raise InputError("nothing turns its input", remedy=f"Join {self.input} to a motor, with a Coupling.")
        last = site.at_least.dimensions.duty if site.at_least else None
        power = max(two_figures(power_from(running_torque(spin), speed)), _LEAST_POWER, last.power if last else 0.0)
        torque = torque_from(power, speed)
        peak = max(peak_factor(spin, torque), (last and last.peak_factor) or 1.0)
        ratio = self.ratio or max(open_ratio(site, ("input", "output"), RATIOS[1]), RATIOS[0])
        duty: dict[str, object] = {
            "power": power,
            "input_speed": speed,
            "ratio": ratio,
            "life": max(site.life, 100.0),
            "peak_factor": peak,
            "service_factor": self.service_factor,
            "stages": self.stages,
            "gear_material": self.gear_material,
        }
        if self.first_stage != "parallel":
            duty["stage1"] = {"type": self.first_stage}
        if self.helix_angle is not None:
            duty["helix_angle"] = self.helix_angle
        for end, carried in zip(ENDS, (torque, torque * ratio), strict=True):
            pull = _as_running({s: _pull(site, end, load) for s, load in _on_end(site, end).items()}, peak)
            least = max(usual_overhung_load(end, carried), _overhung(last, end) if last else 0.0)
            duty[f"{end}_overhung"] = OverhungInput(force=two_figures(max(pull, least)))
        return GearboxInput.model_validate(duty)


def _published(sized: Sizing[reducer.Gearbox]) -> Sizing[reducer.Gearbox]:
    """Leave out the keys of the shaft ends. Each is made to suit its hub, and its mate rates it."""
    names = [name for name in sized.results if name in _PUBLISHED or name.endswith((".bearing", "overhung_load"))]
    rest = only_checks(sized.with_results(*names), lambda name: "extension_key" not in name).with_remedy(_REMEDY)
    return replace(rest, steps=tuple(step for step in rest.steps if "extension_key" not in step.subject))


def _overhung(duty: GearboxInput, end: str) -> Newtons:
    return float(getattr(duty, f"{end}_overhung").force)


def _on_end(site: Site, end: str) -> dict[State, Wrench]:
    """List the loads on a shaft end, about the start of its seat."""
    seat = site.shape(end, Seat)
    return {state: load.into(seat.frame) for state, load in site.received(end).items()} if seat else {}


def _pull(site: Site, end: str, load: Wrench) -> Newtons:
    seat = site.shape(end, Seat)
    assert seat
    return overhung_load(math.hypot(*load.force[:2]), math.hypot(*load.moment[:2]), seat.length)


def _as_running(forces: Mapping[State, Newtons], peak: float) -> Newtons:
    """Find the running force that covers every state, since the gearbox multiplies it by `peak` for a stall."""
    return max((force / (1.0 if state.case is Case.RUNNING else peak) for state, force in forces.items()), default=0.0)


def _hub_on_seat(site: Site, end: str, length: Millimetres) -> Bore | None:
    """Foresee the hub on a seat of this length. The one that is known was made for the last seat."""
    hub, was = site.partner(end, Bore), site.shape(end, Seat)
    if hub is None or (was and hub.standoff + hub.length == length == was.length):
        return hub
    if hub.holds_itself:
        return replace(hub, standoff=max(length - hub.length, RUNNING_GAP))
    standoff = min(hub.standoff, length / 2)
    return replace(hub, standoff=standoff, length=length - standoff)


def _rate_end(site: Site, working: Working, gearbox: reducer.Gearbox, end: str) -> bool:
    """Rate an end under thrust from outside, and tell whether that and its key hold."""
    rotor, duty = gearbox.rotors[ENDS[end]], gearbox.duty
    hub = _hub_on_seat(site, end, body.seat_length(rotor))
    seat = body.end_seat(gearbox, rotor, body.end_key(rotor, hub))
    working.result("diameter", seat.diameter, LENGTH)
    thrusts = {state: abs(load.force[2]) for state, load in _on_end(site, end).items()}
    thrust = _rate_thrust(gearbox, end, _as_running(thrusts, duty.peak_ratio))
    working.about("thrust").include(thrust)
    if hub is None:
        working.about("key").include(size_mate_key(site.spin(end), seat, Bore(diameter=seat.diameter, length=math.inf)))
    return thrust.ok and (hub is None or size_mate_key(site.spin(end), seat, hub).ok)


def _rate_thrust(gearbox: reducer.Gearbox, end: str, thrust: Newtons) -> Sizing[None]:
    """Add a thrust to the load of each bearing of one shaft, and to the screws of its covers."""
    if thrust < 1:
        return Working().finish(None)
    rotor, duty = gearbox.rotors[ENDS[end]], gearbox.duty
    service = Service(stages=gearbox.stages, life=duty.life, factor=duty.service_factor, peak_ratio=duty.peak_ratio)
    pushed, trials = [], {}
    for case in load_cases(rotor, service, _overhung(duty, end)):
        front, rear = (replace(each, axial_load=each.axial_load + service.factor * thrust) for each in case.bearings)
        pushed.append(replace(case, bearings=(front, rear)))
        for side, carried in (("front", front), ("rear", rear)):
            rate_bearing(trial := Working(), rotor.bearing, carried)
            trials[f"the {side} bearing, {case.name}"] = trial.finish(None)
    working = Working()
    working.result("force", thrust, FORCE)
    working.include(worst_of(trials).with_results().without_warnings())
    clamp = load_safety(working.record(preload(rotor.flange.thread)), working.record(screw_load(rotor, pushed)))
    working.record(clamp, title="Preload over the load")
    working.in_case(Case.STALL).at_least("cover_screws", clamp, service.clamp_margin, remedy="")
    return working.finish(None).with_remedy("Carry the thrust on a Shaft, and drive it through a Coupling.")
