"""A cam with its shaft, follower and stand, as one closed component."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from mechwright.assemblies.components.linear import cam_body as body
from mechwright.assemblies.components.linear.cam_jam import rate_jam
from mechwright.assemblies.components.linear.cam_shaft import REMEDY, rate_camshaft, torques_of, with_end
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Bore, Foot, Seat, port
from mechwright.assemblies.graph.power import Demand
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.motion import Steady
from mechwright.core.errors import InputError
from mechwright.core.inputs import Inertia, Length, Mass
from mechwright.core.units import LENGTH, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import size_after
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.supports.shafts.seats import HUB_BORES
from mechwright.sizing.transmissions.cams.cam import PLATES
from mechwright.sizing.transmissions.cams.follower import screw_for
from mechwright.sizing.transmissions.cams.inputs import CamInput, Follower
from mechwright.sizing.transmissions.cams.jam import jammed
from mechwright.sizing.transmissions.cams.mechanism import CamDimensions, size_cam
from mechwright.sizing.transmissions.cams.profile import CamType
from mechwright.sizing.transmissions.cams.rollers import standard_rollers
from mechwright.sizing.transmissions.cams.stand import LEAST_TORQUE
from mechwright.sizing.transmissions.trials import grow

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_FAR_OFF = 0.5  # a motor that misses the speed by more than this share has not been sized for it yet
_ENDS = tuple(bore for bore in HUB_BORES if bore <= 120)
_SCREWS = (6, 8, 10, 12, 16, 20, 24)
_CURED_BY_THE_FOLLOWER = (
    *("jam.flank", "jam.roller", "jam.stud", "jam.pivot", "jam.lever"),
    *("contact_stress", "roller.life", "roller.static_safety"),
)


@formula("Inertia at the input, where the follower is fastest", symbol="J", method="v is ds/dtheta")
def input_inertia(J_cam: Inertia, m: Mass, v: Length) -> Inertia:
    return J_cam + m * v**2


@dataclass(frozen=True)
class _Floors:
    """The least sizes that the loads of the machine ask for. With 0, the running loads alone set a size."""

    end: Millimetres = 0.0  # the diameter of the drive end; the other seats follow it
    follower: Millimetres = 0.0  # the radius of the roller, or the width of the cam under a flat face
    screw: Millimetres = 0.0
    jam: NewtonMillimetres = 0.0  # the torque with which the slide may be blocked


@dataclass(frozen=True)
class CamUnit:
    cam: CamDimensions
    floors: _Floors


class Cam(Component, CamInput):
    """A plate, grooved or barrel cam on its shaft, with its follower, in a stand. It is a load that knows its speed.

    Its options are the keys of the kind `cam`. Ports: `input` is the keyed end of its shaft, and `feet` is its base.

    >>> rise = {"motion": "rise", "angle": "180 deg", "lift": "20 mm"}
    >>> fall = {"motion": "fall", "angle": "180 deg", "lift": "20 mm"}
    >>> cam = mw.Cam(segments=[rise, fall], speed="60 rpm", follower_mass="2 kg")
    """

    input: ClassVar = port(Seat)
    feet: ClassVar = port(Foot)

    def size(self, site: Site) -> Sized:
        unit = site.working.include(self._choose(site, self._inputs(site)))
        self._check_train(site)
        cam, forces = unit.cam, unit.cam.design.contact.forces
        weight, steepest = body.weight_of(cam), float(np.abs(forces.programme.samples.v).max())
        demand = Demand(
            torque=max(float(np.abs(forces.torque).max()), LEAST_TORQUE),
            speed=-cam.body.profile.turning * self.cam_speed,  # the input points away from face B
            inertia=input_inertia(body.turning_parts(cam).inertia, self.follower_mass, steepest),
            one_way=True,
        )
        pulls_up = float((forces.total - forces.spring).min()) < 0 or self.type is not CamType.PLATE
        return Sized(
            ports={"input": body.input_of(cam, site.partner("input", Bore)), "feet": body.foot_of(cam)},
            mass=weight.mass,
            centre=weight.centre,
            extents=body.extents_of(cam),
            demands={"input": demand},
            travels=pulls_up,
            dimensions=unit,
        )

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        """Return the greatest force against the rise, or at the far end the least. The spring's force stays inside."""
        cam: CamDimensions = sized.dimensions.cam
        forces = cam.design.contact.forces
        if self._is_jammed(state):
            along = jammed(cam.design, site.spin("input").torques.get(state, 0.0)).contact.forces.total
        elif state.case is Case.HOLD:
            along = np.zeros(1) if state.unloaded else forces.programme.loads
        else:
            along = forces.total - forces.spring
        return body.follower_load(cam, float(along.min() if state.far_end and sized.travels else along.max()))

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.linear.solids.cam import add_cam

        return add_cam(shop, sized.dimensions.cam)

    def _is_jammed(self, state: State) -> bool:
        return state.case is Case.STALL and state.jam == self.label

    def _inputs(self, site: Site) -> CamInput:
        speed = abs(site.spin("input").speed) if site.shape("input", Seat) else 0.0
        is_real = speed and abs(speed / self.cam_speed - 1) <= max(_FAR_OFF, site.machine.speed_tolerance)
        given = {name: getattr(self, name) for name in self.model_fields_set - {"cycle_time"}}
        return CamInput.model_validate({"life": site.life} | given | {"speed": speed if is_real else self.cam_speed})

    def _check_train(self, site: Site) -> None:
        spin = site.spin("input")
        if not isinstance(spin.law, Steady):
            cause = "it is driven in steps, and is sized only for a steady speed"
            raise InputError(cause, remedy=f"Drive {self.input} from the motor's side of the indexing stage.")
        if abs(spin.law.per_cycle) < math.tau * (1 - 1e-6):
            site.working.warn(
                "it makes less than one turn in the machine's cycle, so clearance is checked over only that part of "
                "its turn: add the slowest load to the machine first"
            )
        site.working.warn(
            "with the motor off, the follower's load and spring can turn the cam: give the motor brake=True "
            "if it must stay where it stops"
        )

    def _choose(self, site: Site, inputs: CamInput) -> Sizing[CamUnit]:
        """Grow the shaft, the follower and the screws until all holds, or until nothing that is free can grow."""

        def grown(last: Sizing[CamUnit]) -> _Floors | None:
            larger = self._grown(site, last)
            return None if larger == last.dimensions.floors else larger

        least = site.at_least.dimensions.floors if site.at_least else _Floors()
        return first_that_holds(reversed(grow(least, lambda floors: self._rate(site, inputs, floors), grown)))

    def _jam_torque(self, site: Site) -> NewtonMillimetres:
        return site.spin("input").torques.get(State(Case.STALL, self.label), 0.0)

    def _grown(self, site: Site, sizing: Sizing[CamUnit]) -> _Floors:
        cam, floors = sizing.dimensions.cam, sizing.dimensions.floors
        failing = [check.name for check in sizing.checks if not check.ok]
        contact, screw, end = cam.design.contact, cam.stand.screw.diameter, cam.stand.seat("drive").diameter
        if any(name.startswith("shaft.") for name in failing) and not any("slides_on" in name for name in failing):
            # With any floor the seats rise from the end to the cam, which is often enough.
            floors = replace(floors, end=end if floors.end < end else size_after(floors.end, _ENDS))
        if "jam.slide" in failing:
            floors = replace(floors, jam=max(floors.jam, self._jam_torque(site), LEAST_TORQUE))
        is_weak = any(name in _CURED_BY_THE_FOLLOWER for name in failing)
        if is_weak and contact.roller and not self.roller_radius:
            radii = (roller.radius for roller in standard_rollers() if roller.series.startswith("KR"))
            floors = replace(floors, follower=size_after(contact.roller.radius, radii))
        elif is_weak and not contact.roller and not self.width:
            floors = replace(floors, follower=size_after(contact.width, PLATES))
        if floors != sizing.dimensions.floors:
            return floors
        # The screws come last, since the stand grows with them.
        blocked = jammed(cam.design, self._jam_torque(site)).contact
        for_jam = screw_for(float(blocked.normal_force.max()), screw).diameter
        if for_jam > screw:
            return replace(floors, screw=for_jam)
        return floors if self._bolts_hold(site, cam) else replace(floors, screw=size_after(screw, _SCREWS))

    def _bolts_hold(self, site: Site, cam: CamDimensions) -> bool:
        foot = body.foot_of(cam)
        loads = {state: load.out_of(foot.frame) for state, load in site.carried("feet").items()}
        return site.bolts_hold("feet", foot, loads)

    def _rate(self, site: Site, inputs: CamInput, floors: _Floors) -> Sizing[CamUnit]:
        working = Working()
        cam = working.include(_size_running(inputs, floors))
        torques, hub = torques_of(site, cam.design.contact), site.partner("input", Bore)
        shaft = working.about("shaft")
        last_length = site.at_least.dimensions.cam.stand.seat("drive").width if site.at_least else 0.0
        cam = with_end(shaft, cam, hub, torques, last_length)
        seat = body.input_of(cam, hub)
        was, received, rated = site.shape("input", Seat) or seat, site.received("input"), {}
        for state, torque in torques.items():
            contact = jammed(cam.design, torque).contact if self._is_jammed(state) else cam.design.contact
            outside = received[state].into(was.frame).out_of(seat.frame)
            rated[state] = rate_camshaft(site, cam, state, contact, torque, outside, inputs.life)
        running = next(each for state, each in rated.items() if state.case is Case.RUNNING)
        shaft.include(replace(governing(rated), results=running.results, plots=running.plots))
        shaft.result("drive.diameter", seat.diameter, LENGTH)
        for name, bearing in zip(("front", "rear"), cam.stand.bearings, strict=True):
            shaft.result(f"{name}.designation", bearing.designation)
        if stalls := [torque for state, torque in torques.items() if self._is_jammed(state)]:
            working.about("jam").include(rate_jam(cam, max(stalls)))
        return working.finish(CamUnit(cam, floors))


@lru_cache(maxsize=64)  # the search is slow, and most rounds ask the same
def _size_running(inputs: CamInput, floors: _Floors) -> Sizing[CamDimensions]:
    """Size it as the kind does. Drop the rating of its shaft, which knows nothing of the loads on the input."""
    if floors.follower:
        inputs = inputs.model_copy(
            update={"width" if inputs.follower is Follower.FLAT else "roller_radius": floors.follower}
        )
    sizing = size_cam(inputs, least_end=floors.end, least_screw=floors.screw, jam=floors.jam)
    of_shaft = [check for check in sizing.checks if check.name.startswith("shaft.")]
    passing = [replace(check, remedy=REMEDY) for check in of_shaft if check.name.endswith(".slides_on")]
    return replace(
        sizing,
        results={name: value for name, value in sizing.results.items() if not name.startswith("shaft.")},
        steps=tuple(step for step in sizing.steps if not step.subject.startswith("shaft")),
        checks=(*(check for check in sizing.checks if check not in of_shaft), *passing),
        plots=tuple(plot for plot in sizing.plots if not plot.title.startswith("shaft")),
    )
