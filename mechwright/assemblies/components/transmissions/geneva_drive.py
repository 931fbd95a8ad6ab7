"""A Geneva drive in its stand, as one closed component."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar

from pydantic import Field

from mechwright.assemblies.components.transmissions import geneva_body as body
from mechwright.assemblies.components.transmissions.geneva_link import GenevaLink
from mechwright.assemblies.components.transmissions.geneva_rating import REMEDY, loads_in, rate_geneva_shaft, rate_peak
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import SHAFT_STEEL, Bore, Foot, Seat, port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.inputs import Count, Length, Number, Speed
from mechwright.core.units import LENGTH, PERCENT, Rpm
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.states import governing
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import MaterialField, find_material
from mechwright.sizing.transmissions.formulas import speed_error
from mechwright.sizing.transmissions.geneva.geneva import GenevaDimensions, size_geneva
from mechwright.sizing.transmissions.geneva.hubs import KeyDuty
from mechwright.sizing.transmissions.geneva.inputs import DriverType, GenevaInput
from mechwright.sizing.transmissions.geneva.pair import Floors, floors_of, grown_floors, size_pair
from mechwright.sizing.transmissions.geneva.shafts import size_crank_shaft, size_wheel_shaft
from mechwright.sizing.transmissions.geneva.stand import rate_stand, size_stack, stand_for
from mechwright.sizing.transmissions.trials import grow

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_FIRST_SPEED: Rpm = 20.0  # until a load says how fast it must turn
_FAR_OFF = 0.5  # a motor that misses the speed by more than this share has not been sized for it yet
_PUBLISHED = (
    *("centre_distance", "wheel_diameter", "width", "wheel_bore", "crank_bore", "driver.type", "driver.designation"),
    *("index_angle", "motion_time", "dwell_time", "locked_play", "wheel_torque", "crank_torque", "driver_force"),
)

_size_pair = lru_cache(maxsize=32)(size_pair)  # the search is slow, and most rounds ask the same


class GenevaDrive(Component):
    """A Geneva wheel and its crank, on their shafts in a stand. One turn of the crank is the machine's cycle.

    Ports: `input` is the crank's shaft, under the base; `output` is the wheel's, on top; `feet` is the base.

    >>> index = mw.GenevaDrive(slots=6, speed="20 rpm")
    """

    slots: Count = Field(ge=3, le=24, description="Stops in one turn of the wheel")
    speed: Speed | None = Field(default=None, ge=0.1, le=1000, description="Speed of the crank; one turn is one index")
    centre_distance: Length | None = Field(
        default=None, ge=30, le=1000, description="Centre distance; left out, it is sized"
    )
    driver: DriverType | None = Field(
        default=None, description="Driver: pin or roller; left out, a pin where one holds"
    )
    wheel_bore: Length | None = Field(
        default=None, ge=12, le=120, description="Bore of the wheel; left out, it is sized"
    )
    crank_bore: Length | None = Field(
        default=None, ge=8, le=120, description="Bore of the crank; left out, it is sized"
    )
    material: MaterialField = Field(default=find_material("42CrMo4"), description="Material of the wheel and the crank")
    shaft_material: MaterialField = Field(default=SHAFT_STEEL, description="Material of both shafts")
    service_factor: Number = Field(
        default=2.0, ge=1, le=10, description="Factor on its own running loads, for the jolts"
    )
    input_drop: Length = Field(
        default=50.0, ge=10, le=500, description="Distance from the base down to the hub on the input"
    )

    input: ClassVar = port(Seat)
    output: ClassVar = port(Seat)
    feet: ClassVar = port(Foot)

    def size(self, site: Site) -> Sized:
        inputs = self._inputs(site)
        drive = site.working.include(self._choose(site, inputs))
        self._check_train(site)
        weight, indexing = body.weight_of(drive), drive.pair.outline.indexing
        link = GenevaLink(
            "input",
            "output",
            self.slots,
            paces=True,
            name=self.label,
            indexing=indexing,
            friction=drive.pair.driver.friction,
            speed=inputs.speed,
            wanted_speed=self.speed,
        )
        return Sized(
            ports={**self._seats(site, drive), "feet": body.foot_of(drive)},
            mass=weight.mass,
            centre=weight.centre,
            extents=body.extents_of(drive),
            inertia={"input": body.crank_side(drive).inertia, "output": drive.pair.loads.wheel_inertia},
            links=(link,),
            dimensions=drive,
        )

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.transmissions.solids.geneva_drive import add_geneva

        return add_geneva(shop, sized.dimensions)

    def _inputs(self, site: Site) -> GenevaInput:
        crank, load = site.spin("input"), site.spin("output").demand
        wanted = self.speed or abs(load.speed or 0.0) * self.slots or _FIRST_SPEED
        is_real = abs(abs(crank.speed) / wanted - 1) <= max(_FAR_OFF, site.machine.speed_tolerance)
        own = ("slots", "centre_distance", "driver", "wheel_bore", "crank_bore", "material", "shaft_material")
        duty = {
            "speed": abs(crank.speed) if is_real else wanted,
            "load_inertia": max(load.inertia, 1.0),
            "load_torque": load.torque,
            "service_factor": self.service_factor,
            "life": site.life,
        }
        return GenevaInput.model_validate({name: getattr(self, name) for name in own} | duty)

    def _check_train(self, site: Site) -> None:
        working, speed = site.working, abs(site.spin("input").speed)
        if not speed:
            raise InputError("nothing turns its crank", remedy=f"Join {self.input} to a motor, with a Coupling.")
        if self.speed:
            remedy = "Change the ratio of a stage, add a stage, or raise speed_tolerance."
            error, limit = speed_error(speed, self.speed), site.machine.speed_tolerance
            working.in_case(Case.RUNNING).at_most("speed_error", error, limit, PERCENT, remedy=remedy)
        remedy = (
            "If the load jams as the driver enters a slot, even a weak motor breaks the drive. "
            f'Put a TorqueLimiter(type="ball-detent") between {self.output} and each load.'
        )
        count = len(site.spin("output").unbounded)
        unprotected = working.solve(
            "Loads with no torque limiter", "counted along the drive train from the wheel", count
        )
        working.in_case(Case.STALL).at_most("loads_with_no_limiter", unprotected, 0, remedy=remedy)

    def _choose(self, site: Site, inputs: GenevaInput) -> Sizing[GenevaDimensions]:
        """Grow the bores and the centre distance until all holds, or until nothing that is left free can grow."""
        least = floors_of(site.at_least.dimensions.pair) if site.at_least else _floors_alone(inputs)
        tried = grow(
            least, lambda floors: self._rate(site, inputs, floors), lambda last: self._grown(site, inputs, last)
        )
        return tried[-1] if tried[-1].ok else first_that_holds(tried)

    def _grown(self, site: Site, inputs: GenevaInput, sizing: Sizing[GenevaDimensions]) -> Floors | None:
        drive = sizing.dimensions
        failing = [check.name for check in sizing.checks if not check.ok]
        wheel = any(name.startswith(("wheel_shaft", "wheel.key")) for name in failing)
        crank = any(name.startswith(("crank_shaft", "crank.key")) for name in failing)
        if not failing and not self.wheel_bore:
            wheel = not self._bolts_hold(site, drive)  # the stand and its bolts grow with the wheel's bore
        return grown_floors(inputs, drive.pair, wheel=wheel, crank=crank, centres=bool(failing))

    def _bolts_hold(self, site: Site, drive: GenevaDimensions) -> bool:
        was = site.shape("feet", Foot)
        foot = body.foot_of(drive)
        loads = {state: load.out_of(was.frame) for state, load in site.carried("feet").items()} if was else {}
        return site.bolts_hold("feet", foot, loads)

    def _rate(self, site: Site, inputs: GenevaInput, floors: Floors) -> Sizing[GenevaDimensions]:
        working = Working()
        running = _size_pair(inputs, floors).with_results(*_PUBLISHED).with_remedy(REMEDY).in_case(Case.RUNNING)
        pair = working.include(running)
        stack = size_stack(pair)
        wheel, crank = size_wheel_shaft(pair, stack.levels).dimensions, size_crank_shaft(pair, stack.levels).dimensions
        stand = stand_for(pair, stack, wheel.bearing, crank.bearing)
        working.at_least("stand.web", stand.web, stand.least_web, remedy=REMEDY)
        rate_stand(working.about("stand").in_case(Case.RUNNING), stand, pair)
        drive = GenevaDimensions(pair=pair, wheel_shaft=wheel, crank_shaft=crank, stand=stand)
        drive = self._with_ends(site, working, drive)
        self._rate_states(site, working, drive)
        return working.finish(drive)

    def _with_ends(self, site: Site, working: Working, drive: GenevaDimensions) -> GenevaDimensions:
        loads = drive.pair.loads
        ends = {
            "output": ("wheel_shaft", loads.design_wheel_torque, body.output_shoulder(drive)),
            "input": ("crank_shaft", loads.design_crank_torque, -self.input_drop),
        }
        for end, (name, torque, shoulder) in ends.items():
            hub = site.partner(end, Bore)
            duty = KeyDuty(torque, self.shaft_material, hub.material if hub else SHAFT_STEEL)
            spindle = body.with_end(getattr(drive, name), duty, hub, shoulder)
            room = body.keyed_length(spindle.seat("end"))
            about = working.about(f"{name}.end")
            about.result("diameter", room.bore, LENGTH)
            about.about("key").include(duty.rate(room, REMEDY).in_case(Case.RUNNING))
            # The mate rates this key in the other states, but only a larger shaft can make it hold.
            peak = max((state.safety * each for state, each in site.spin(end).torques.items()), default=0.0)
            if not (at_peak := replace(duty, torque=peak / 2).rate(room, REMEDY)).ok:
                about.about("key.peak").include(at_peak.with_results())
            drive = replace(drive, **{name: spindle})  # type: ignore[arg-type]
        return drive

    def _rate_states(self, site: Site, working: Working, drive: GenevaDimensions) -> None:
        wheel, crank = site.spin("output").torques, site.spin("input").torques
        # A state with no torque on the wheel is milder than running.
        states = [state for state in site.states if state.case is Case.RUNNING or wheel.get(state)]
        loads = {state: loads_in(drive, state, wheel.get(state, 0.0)) for state in states}
        if loaded := [state for state in states if state.case is not Case.RUNNING]:
            working.include(governing({each: rate_peak(drive, each, loads[each], crank[each]) for each in loaded}))
        seats = self._seats(site, drive)
        shafts = {
            "output": ("wheel_shaft", drive.wheel_shaft, body.wheel_side(drive), ORIGIN),
            "input": ("crank_shaft", drive.crank_shaft, body.crank_side(drive), _crank_axis(drive)),
        }
        for end, (name, spindle, own, axis) in shafts.items():
            was, received, rated = site.shape(end, Seat) or seats[end], site.received(end), {}
            weight = Wrench.weight(own.mass, own.centre, site.down)
            for state, each in loads.items():
                torque = each.design_wheel_torque
                if end == "input":
                    torque = each.design_crank_torque if state.case is Case.RUNNING else crank.get(state, 0.0)
                outside = received[state].into(was.frame).out_of(seats[end].frame).into(axis)
                rated[state] = rate_geneva_shaft(
                    drive, spindle, state, each, torque, (weight, outside), site.mass_on(end)
                )
            running = next(each for state, each in rated.items() if state.case is Case.RUNNING)
            working.about(name).include(replace(governing(rated), results=running.results, plots=running.plots))
            working.about(name).result("bearing", spindle.bearing.designation)

    def _seats(self, site: Site, drive: GenevaDimensions) -> dict[str, Seat]:
        # The output's keyway lies as it does in the dwell in which the cycle starts.
        wheel_axis = ORIGIN.turned(-math.pi / 2 - math.pi / self.slots)
        ends = {"input": (drive.crank_shaft, _crank_axis(drive)), "output": (drive.wheel_shaft, wheel_axis)}
        return {
            name: body.end_port(spindle, axis, self.shaft_material, site.partner(name, Bore))
            for name, (spindle, axis) in ends.items()
        }


def _crank_axis(drive: GenevaDimensions) -> Frame:
    return Frame((drive.stand.centre_distance, 0.0, 0.0))


@lru_cache(maxsize=16)
def _floors_alone(inputs: GenevaInput) -> Floors:
    """Find the sizes that its running load asks for. The machine's other loads can only raise them."""
    alone = size_geneva(inputs)
    return floors_of(alone.dimensions.pair) if alone.ok else Floors()
