"""The places and the loads of the parts on the central drive's three shafts."""

import math
from dataclasses import dataclass, replace
from functools import cache

from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Hours, Millimetres, NewtonMillimetres, Rpm
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.shared import TABLE_DROP, TABLE_TOP, arm_length, driving, turning, weighing
from mechwright.sizing.machines.capper.star import Star
from mechwright.sizing.machines.gearmotor import Gearmotor
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.supports.bearings.units import BearingUnit
from mechwright.sizing.supports.shafts.line import Hub, ShaftPlan, collar_width, end_bore, reach_of
from mechwright.sizing.supports.shafts.statics import Load
from mechwright.sizing.transmissions.bevels.body import BevelBody, bevel_body
from mechwright.sizing.transmissions.bevels.forces import force_on
from mechwright.sizing.transmissions.bevels.geometry import BevelPair
from mechwright.sizing.transmissions.bevels.inputs import BevelPairInput
from mechwright.sizing.transmissions.bevels.pair import size_teeth
from mechwright.sizing.transmissions.cams.body import CamBody
from mechwright.sizing.transmissions.cams.contact import Contact
from mechwright.sizing.transmissions.cams.rollers import RUNNING_GAP, Roller
from mechwright.sizing.transmissions.geneva.bodies import GenevaPair

CAMSHAFT = Frame(z=(0, -1, 0), x=(0, 0, -1))  # its Y points away from the wall
WALL: Millimetres = 25.0
WHEEL_WASHER: Millimetres = 2.0
STAR_FLANGE: Millimetres = 12.0
GEAR_STEEL = find_material("42CrMo4")
_UNDER_THE_FRAME: Millimetres = 70.0  # from the table's top plate down to clear of its tubes
_UNDER_THE_SCREWS: Millimetres = 44.0  # from the wall's top edge to a bearing, clear of the holes in that edge
_VALVE_TORQUE: NewtonMillimetres = 1000.0


def bevel_on(pair: BevelPair, bar: Millimetres) -> BevelBody:
    """Return the body of both mitre gears."""
    return bevel_body(pair.pinion, bar, least_length=bar + 6)


@dataclass(frozen=True)
class Layout:
    inputs: CapperInput
    star: Star
    cams: tuple[Contact, Contact]  # the lift's and the valve's
    geneva: GenevaPair
    gearmotor: Gearmotor
    torque: NewtonMillimetres  # the greatest of the camshaft, in running
    crank_jam: NewtonMillimetres  # on the crank, when the star jams

    @property
    def underside(self) -> Millimetres:
        """Return the level of the underside of the table's top."""
        return self.inputs.working_height - TABLE_DROP - TABLE_TOP

    @property
    def roller(self) -> Roller:
        assert self.cams[0].roller
        return self.cams[0].roller

    @property
    def star_jam(self) -> NewtonMillimetres:
        return self.crank_jam / self.geneva.outline.crank_radius * self.geneva.loads.reach(0.0)

    def arm(self, unit: BearingUnit) -> complex:
        """Return the eye of the torque arm in the camshaft's coordinates. It is screwed to the end of the wall."""
        aside = unit.centre + WALL / 2
        return complex(math.sqrt(arm_length(self.gearmotor) ** 2 - aside**2), -aside)

    def bevels(self, bar: Millimetres) -> Sizing[BevelPair]:
        """Size mitre gears that are large enough for the camshaft to pass the end of the crankshaft."""
        torque = self.geneva.loads.design_crank_torque
        return _size_bevels(torque, self.crank_jam, self.inputs.throughput / 60, self.inputs.life, bar)

    def cam_bodies(self, bar: Millimetres) -> tuple[CamBody, CamBody]:
        return CamBody.of(self.cams[0], end_bore(bar), round_up(1.2 * bar)), CamBody.of(self.cams[1], bar, bar + 2)

    def camshaft(self, unit: BearingUnit, pair: BevelPair) -> ShaftPlan:
        bar, reach, apex = unit.insert.bore, reach_of(unit), -self.geneva.outline.centre_distance
        (lift, valve), body, motor = self.cam_bodies(bar), bevel_on(pair, bar), self.gearmotor
        face, indexing = self.star.radius - self.roller.grip / 2 - RUNNING_GAP, self.geneva.loads.design_crank_torque
        cam = Hub("cam", face - lift.length, lift.length, lift.bore, self.torque, ringed=True, peak=motor.stall_torque)
        bevel = Hub("bevel", apex + body.front.z, body.length, bar, indexing, peak=self.crank_jam)
        valve_cam = Hub("valve_cam", round_up(bevel.end + 2 * collar_width(bar) + 10), valve.length, bar, _VALVE_TORQUE)
        bearings = apex - round_up(pair.pinion.crown.radius + 8) - reach, cam.start - reach - 1
        middle = bearings[0] - reach - 3 - motor.half_width
        drive = motor.hub(round(middle - motor.hub(0.0, 0.0).length / 2), self.torque)
        force = float(abs(self.cams[0].forces.total).max())
        side = force * math.tan(float(self.cams[0].profile.pitch.pressure_angle.max()))
        # The roller is above the cam, where its side force takes the cam's torque.
        roller = Load.off_axis("cam", (-self.torque / side, 0.0, face - lift.width / 2), (force, side, 0.0))

        def loads(lifting: float, crank: NewtonMillimetres) -> tuple[Load, ...]:
            at_cam = replace(roller.times(lifting), deflection_limit=0.1)
            driven = at_cam, _mesh(pair, apex, -crank), weighing("cam's weight", face, self.cam_mass(bar), CAMSHAFT)
            return driving(motor, drive.middle, self.arm(unit), CAMSHAFT, *driven)

        # A jam of the star and one of the head are taken together, which covers each.
        jammed = loads(motor.stall_torque / self.torque, self.crank_jam)
        return ShaftPlan(bearings, (drive, bevel, valve_cam, cam), loads(1.0, indexing), jammed)

    def cam_mass(self, bar: Millimetres) -> float:
        return 1e-9 * self.cams[0].material.density * self.cam_bodies(bar)[0].volume

    def crankshaft(self, unit: BearingUnit, pair: BevelPair, crank_level: Millimetres) -> ShaftPlan:
        """Lay out a shaft that is long enough for the motor, which stands on the camshaft, to keep under the table."""
        bar, reach, loads, hub = unit.insert.bore, reach_of(unit), self.geneva.loads, self.geneva.crank.hub
        body, torque, collar = bevel_on(pair, bar), loads.design_crank_torque, collar_width(bar)
        bevel = Hub("bevel", body.front.z, body.length, bar, torque, peak=self.crank_jam)
        lower = round_up(bevel.end + collar + reach + 3)
        under_motor = crank_level - self.underside + _UNDER_THE_FRAME + self.gearmotor.reach
        upper = max(lower + 55, round_up(under_motor - reach - 3))
        crank = Hub("crank", upper + reach + 3, hub.length, hub.bore, torque, ringed=True, peak=self.crank_jam)

        def carried(torque: NewtonMillimetres, lever: Millimetres) -> tuple[Load, ...]:
            return _mesh(pair, 0.0, torque), turning("crank", crank.end, complex(lever), -torque)

        hubs = Hub("collar", bevel.start - collar, collar, bar, 0.0), bevel, crank
        running = carried(torque, torque / loads.design_force)
        return ShaftPlan((lower, upper), hubs, running, carried(self.crank_jam, self.geneva.outline.crank_radius))

    def star_shaft(self, unit: BearingUnit) -> ShaftPlan:
        loads, hub, bore, reach = self.geneva.loads, self.geneva.wheel.hub, end_bore(unit.insert.bore), reach_of(unit)
        upper, torque, length = self.underside - _UNDER_THE_SCREWS, loads.design_wheel_torque, hub.length + WHEEL_WASHER
        lower, jam = upper - 80, self.star_jam
        wheel = Hub("wheel", lower - reach - 3 - length, length, hub.bore, torque, ringed=True, peak=jam)
        foot = self.inputs.working_height + self.star.levels[0] - STAR_FLANGE
        star = Hub("star", foot, round_up(1.6 * bore + 20), bore, torque, ringed=True, peak=jam)

        def carried(torque: NewtonMillimetres) -> tuple[Load, ...]:
            return (
                turning("wheel", wheel.start, 1j * loads.reach(0.0), torque),
                turning("star", star.end, -1j * self.star.radius, -torque),
                weighing("weight", star.start, self.star.mass + loads.wheel_mass, ORIGIN),
            )

        return ShaftPlan((lower, upper), (wheel, star), carried(torque), carried(jam))


def _mesh(pair: BevelPair, apex: Millimetres, torque: NewtonMillimetres) -> Load:
    """Make the load of a mitre gear whose mate lies towards -X."""
    force, (x, y, z) = force_on(pair.pinion, torque=torque, towards=math.pi)
    return Load.off_axis("bevel", (x, y, apex + z), force)


@cache
def _size_bevels(
    torque: NewtonMillimetres, stall: NewtonMillimetres, speed: Rpm, life: Hours, bar: Millimetres
) -> Sizing[BevelPair]:
    duty = BevelPairInput(
        torque=torque,
        peak_factor=max(1.0, stall / torque),
        speed=speed,
        life=life,
        ratio=1,
        material=GEAR_STEEL,
        least_pinion_diameter=2.4 * bar + 30,
    )
    return size_teeth(duty)
