"""The central drive, on one wall under the table.

A gearmotor turns the camshaft, which lies along Y. A pair of mitre gears takes the Geneva crank from it, and the
Geneva wheel hangs on the star's shaft. Along the camshaft, Z is minus Y; along the other two it is the height.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.units import FORCE, LENGTH, TORQUE, Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.head import STAINLESS
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.star import LOWEST_DISC, Star, star_loads
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.gearmotor import Gearmotor, size_gearmotor
from mechwright.sizing.machines.protection import clutch_setting, guard_against_jam
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle, find_unit
from mechwright.sizing.supports.shafts.line import (
    Hub,
    LineShaft,
    ShaftPlan,
    collar_width,
    end_bore,
    mounting_height,
    reach_of,
    size_line_shaft,
)
from mechwright.sizing.supports.shafts.statics import Load
from mechwright.sizing.transmissions.bevels.body import BevelBody, bevel_body
from mechwright.sizing.transmissions.bevels.forces import mesh_forces
from mechwright.sizing.transmissions.bevels.geometry import BevelPair
from mechwright.sizing.transmissions.bevels.inputs import BevelPairInput
from mechwright.sizing.transmissions.bevels.pair import size_teeth
from mechwright.sizing.transmissions.cams.body import CamBody
from mechwright.sizing.transmissions.cams.contact import Contact
from mechwright.sizing.transmissions.cams.rollers import RUNNING_GAP, Roller
from mechwright.sizing.transmissions.geneva.bodies import GenevaPair
from mechwright.sizing.transmissions.geneva.driver import FACE_GAP
from mechwright.sizing.transmissions.geneva.inputs import GenevaInput
from mechwright.sizing.transmissions.geneva.pair import NO_FLOORS, Floors, size_pair

TABLE_DROP: Millimetres = 200.0  # from the conveyor's top to the table's
STAR_FLANGE: Millimetres = 12.0
WHEEL_SPACER: Millimetres = 2.0
CROSSHEAD: Millimetres = 36.0  # along Y
GEAR_STEEL = find_material("42CrMo4")
_GENEVA_STEEL = find_material("42CrMo4 induction-hardened")
_GENEVA_FLOORS = [Floors(112.0, 20, 16), Floors(125.0, 25, 25), Floors(140.0, 30, 25), Floors(160.0, 35, 30)]
_SLIP = 1.5  # over the greatest working torque
_PIN_YIELD = 1400.0  # MPa


@dataclass(frozen=True)
class CentralDrive:
    geneva: GenevaPair
    bevels: BevelPair
    bevel_bodies: tuple[BevelBody, BevelBody]  # on the camshaft, and on the crankshaft
    lift_cam: Contact
    valve_cam: Contact
    cam_bodies: tuple[CamBody, CamBody]
    gearmotor: Gearmotor
    camshaft: LineShaft
    crankshaft: LineShaft  # its Z = 0 is the camshaft's level
    star_shaft: LineShaft

    @property
    def roller(self) -> Roller:
        assert self.lift_cam.roller
        return self.lift_cam.roller

    @property
    def star_flange_unit(self) -> BearingUnit:
        return find_unit(f"UCF{self.star_shaft.unit.size}")

    @property
    def level(self) -> Millimetres:
        """Of the camshaft, above the floor."""
        return self.star_shaft.hub("wheel").start - self.geneva.wheel_level - self.crankshaft.hub("crank").start

    @property
    def standoff(self) -> Millimetres:
        """From the wall to all three axes."""
        swept = (self.bevels.pinion.crown.radius, self.cam_bodies[1].radius, self.star_flange_unit.length / 2)
        units = (line.unit.centre for line in (self.camshaft, self.crankshaft, self.star_shaft))
        return mounting_height(round_up(max(swept) + 5), self.gearmotor.housing.height, *units)


def size_central_drive(
    working: Working, inputs: CapperInput, star: Star, cams: tuple[Contact, Contact], underside: Millimetres
) -> CentralDrive:
    """`underside` is that of the table's top. If a shaft fails, the Geneva drive is tried with larger bores."""
    first, *larger = [NO_FLOORS, *_GENEVA_FLOORS] if inputs.centre_distance else _GENEVA_FLOORS

    def trials() -> Iterator[Sizing[CentralDrive]]:
        yield _verify(inputs, star, cams, underside, first)
        for floors in larger:
            # A given centre distance may have no room for these bores.
            with suppress(InputError):
                yield _verify(inputs, star, cams, underside, floors)

    return working.include(first_that_holds(trials()))


def _verify(
    inputs: CapperInput, star: Star, cams: tuple[Contact, Contact], underside: Millimetres, floors: Floors
) -> Sizing[CentralDrive]:
    working = Working()
    speed, (inertia, drag) = inputs.throughput / 60, star_loads(working.about("star"), inputs, star)
    remedy = "Raise centre_distance and driver_diameter, or leave them out; or lower throughput."
    geneva = element(working, "geneva", lambda: _size_geneva(inputs, inertia, drag, floors), "centre_distance", remedy)
    forces = cams[0].forces
    lifting = working.result("lift_torque", float(abs(forces.total * forces.programme.samples.v).max()), TORQUE)
    torque = max(lifting, geneva.loads.peak_crank_torque)
    drive = element(
        working,
        "main_drive",
        lambda: size_gearmotor(
            torque, speed, frequency=inputs.frequency, inertia=inertia / 4, power=inputs.motor_power
        ),
        "motor_power",
        "Raise motor_power or leave it out, or lower top_load.",
    )
    setting = clutch_setting(drive, torque, _SLIP) if inputs.overload_clutch else None
    drive = guard_against_jam(working.about("main_drive"), drive, torque, setting, "Set overload_clutch to true.")
    if drive.stall_torque > floors.stall_torque:
        # The Geneva's keys take it, and its size bears on the setting. That rises in steps, so this ends.
        # If a given drive has no room for such keys, the checks of its shafts fail below.
        with suppress(InputError):
            return _verify(inputs, star, cams, underside, replace(floors, stall_torque=drive.stall_torque))
    _check_jam(working, geneva, drive.stall_torque)
    layout = _Layout(inputs, star, cams, geneva, drive, torque, underside)
    remedy = "Lower top_load, throughput or life, or set overload_clutch to true."

    def shaft(name: str, lay_out: Callable[[BearingUnit], ShaftPlan]) -> LineShaft:
        return element(
            working,
            name,
            lambda: size_line_shaft(UnitStyle.UCP, lay_out, speed=speed, life=inputs.life),
            "top_load",
            remedy,
        )

    camshaft = shaft("camshaft", layout.camshaft)
    bevels = element(working, "bevels", lambda: layout.bevels(camshaft.diameter), "throughput", remedy)
    star_shaft = shaft("star_shaft", layout.star_shaft)
    crank = star_shaft.hub("wheel").start - geneva.wheel_level
    crankshaft = shaft("crankshaft", lambda unit: layout.crankshaft(unit, bevels, crank))
    bodies = _bevel(bevels, camshaft.diameter), _bevel(bevels, end_bore(crankshaft.diameter))
    sized = CentralDrive(
        geneva, bevels, bodies, *cams, layout.cam_bodies(camshaft.diameter), drive, camshaft, crankshaft, star_shaft
    )
    floor = sized.level - max(sized.cam_bodies[0].radius, 130)
    working.at_least("floor_clearance", floor, 20.0, LENGTH, remedy="The cam reaches the floor: raise working_height.")
    return working.finish(sized)


def _size_geneva(inputs: CapperInput, inertia: float, drag: NewtonMillimetres, floors: Floors) -> Sizing[GenevaPair]:
    duty = GenevaInput(
        slots=inputs.slots,
        speed=inputs.throughput / 60,
        load_inertia=inertia,
        load_torque=drag,
        centre_distance=inputs.centre_distance,
        driver_diameter=inputs.driver_diameter,
        material=_GENEVA_STEEL,
        life=inputs.life,
    )
    return size_pair(duty, floors)


def _check_jam(working: Working, geneva: GenevaPair, stall: NewtonMillimetres) -> None:
    driver, radius = geneva.driver, geneva.outline.crank_radius
    force = working.step(
        "Force on the Geneva's driver, if the star jams in mid-index",
        "T / r",
        stall / radius,
        FORCE,
        given={"T": (stall, TORQUE), "r": (radius, LENGTH)},
        method="T is the clutch's setting, or without one the most that the motor gives",
        result="jam_force",
    )
    bending = _PIN_YIELD * math.pi * driver.diameter**3 / 32 / (FACE_GAP + geneva.loads.width / 2)
    limit = driver.roller.static_rating if driver.roller else bending / 2
    remedy = "Set overload_clutch to true, or raise centre_distance."
    working.in_case(Case.STALL).at_most("jam_force", force, limit, FORCE, remedy=remedy)
    working.warn(
        "near either end of an index the Geneva drive multiplies the torque, so no clutch guards the star there"
    )


def _bevel(pair: BevelPair, bore: Millimetres) -> BevelBody:
    return bevel_body(pair.pinion, bore, least_length=bore + 6, shaft_fillet=0.4)


@dataclass(frozen=True)
class _Layout:
    inputs: CapperInput
    star: Star
    cams: tuple[Contact, Contact]
    geneva: GenevaPair
    drive: Gearmotor
    torque: NewtonMillimetres
    underside: Millimetres

    @property
    def jam_force(self) -> Newtons:
        """Return the force on the Geneva's driver, if the star jams in mid-index."""
        return self.drive.stall_torque / self.geneva.outline.crank_radius

    def bevels(self, bar: Millimetres) -> Sizing[BevelPair]:
        """They are large enough for the camshaft to pass the end of the crankshaft."""
        torque = self.geneva.loads.design_crank_torque
        return _size_bevels(torque, self.drive.stall_torque, self.inputs.throughput / 60, self.inputs.life, bar)

    def cam_bodies(self, bar: Millimetres) -> tuple[CamBody, CamBody]:
        return CamBody.of(self.cams[0], end_bore(bar), round_up(1.5 * bar)), CamBody.of(self.cams[1], bar, bar + 2)

    def camshaft(self, unit: BearingUnit) -> ShaftPlan:
        bar, reach, apex = unit.insert.bore, reach_of(unit), -self.geneva.outline.centre_distance
        (lift, valve), turning = self.cam_bodies(bar), self.geneva.loads.design_crank_torque
        pair = self.bevels(bar).dimensions
        body, face = _bevel(pair, bar), self.star.radius - CROSSHEAD / 2 - RUNNING_GAP
        stall = self.drive.stall_torque
        cam = Hub("cam", face - lift.length, lift.length, lift.bore, self.torque, ringed=True, peak=stall)
        bevel = Hub("bevel", apex + body.front.z, body.length, bar, turning, peak=stall)
        valve_cam = Hub("valve_cam", round_up(bevel.end + 2 * collar_width(bar) + 10), valve.length, bar, 1000.0)
        bearings = round(apex - 88 - reach), cam.start - reach - 3
        drive = self.drive.hub(0.0, self.torque)
        drive = self.drive.hub(round(bearings[0] - reach - 3 - self.drive.half_width - drive.length / 2), self.torque)
        force = float(abs(self.cams[0].forces.total).max())
        side = force * math.tan(float(self.cams[0].profile.pitch.pressure_angle.max()))
        mesh = mesh_forces(pair.pinion, turning)
        loads = (
            Load(name="drive", at=drive.middle, torque=self.torque),
            Load(name="bevel", at=bevel.middle, force=(mesh.radial, mesh.tangential), axial=mesh.axial),
            Load(name="cam", at=face, force=(force, side), torque=-self.torque, deflection_limit=0.1),
        )
        # A jam of the star and one of the head are taken together, which covers each.
        at_drive, _, at_cam = (load.times(stall / self.torque) for load in loads)
        stall_loads = at_drive, loads[1].times(stall / turning), at_cam
        return ShaftPlan(bearings, (drive, bevel, valve_cam, cam), loads, stall_loads)

    def crankshaft(self, unit: BearingUnit, pair: BevelPair, crank_level: Millimetres) -> ShaftPlan:
        """It is long enough for the motor, which stands on the camshaft, to keep under the table."""
        reach, loads, hub = reach_of(unit), self.geneva.loads, self.geneva.crank.hub
        body, torque = _bevel(pair, end_bore(unit.insert.bore)), loads.design_crank_torque
        stall = self.drive.stall_torque
        bevel = Hub("bevel", body.front.z, body.length, body.bore, torque, ringed=True, peak=stall)
        lower = round_up(bevel.end + reach + 3)
        upper = max(lower + 55, round_up(crank_level - self.underside + self.drive.reach + 10 - reach - 3))
        crank = Hub("crank", upper + reach + 3, hub.length, hub.bore, torque, ringed=True, peak=stall)
        mesh = mesh_forces(pair.pinion, torque)
        carried = (
            Load(name="bevel", at=bevel.start, force=(mesh.radial, mesh.tangential), axial=mesh.axial, torque=torque),
            Load(name="crank", at=crank.end, force=(0.0, loads.design_force), torque=-torque),
        )
        jammed = carried[0].times(stall / torque), replace(carried[1], force=(0.0, self.jam_force), torque=-stall)
        return ShaftPlan((lower, upper), (bevel, crank), carried, jammed)

    def star_shaft(self, unit: BearingUnit) -> ShaftPlan:
        loads, hub, bore = self.geneva.loads, self.geneva.wheel.hub, end_bore(unit.insert.bore)
        upper = self.underside - find_unit(f"UCF{unit.size}").centre
        lower, torque, length = upper - 80, loads.design_wheel_torque, hub.length + WHEEL_SPACER
        stall = self.jam_force * loads.reach(0.0)
        wheel = Hub("wheel", lower - reach_of(unit) - 3 - length, length, hub.bore, torque, ringed=True, peak=stall)
        foot = self.inputs.working_height + LOWEST_DISC - STAR_FLANGE
        star = Hub("star", foot, round_up(1.6 * bore + 8), bore, torque, ringed=True, material=STAINLESS, peak=stall)
        carried = (
            Load(name="wheel", at=wheel.start, force=(0.0, loads.design_force), torque=torque),
            Load(name="star", at=star.end, force=(0.0, -torque / self.star.radius), axial=-200, torque=-torque),
        )
        jammed = replace(carried[0], force=(0.0, self.jam_force), torque=stall), carried[1].times(stall / torque)
        return ShaftPlan((lower, upper), (wheel, star), carried, jammed)


@cache
def _size_bevels(
    torque: NewtonMillimetres, stall: NewtonMillimetres, speed: float, life: float, bar: Millimetres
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
