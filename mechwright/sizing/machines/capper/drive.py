"""The central drive and the bottle lift, all on one wall under the table.

A gearmotor turns the camshaft, which lies along Y. A pair of mitre gears takes the Geneva crank from it, and the
Geneva wheel hangs on the star's shaft. The shafts have one diameter, so all six bearings stand on the bare wall.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from mechwright.core.errors import InputError
from mechwright.core.frames import Frame
from mechwright.core.inputs import Force, Length, Number, Stress, Torque
from mechwright.core.units import TORQUE, Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.cams import size_lift_cam, size_valve_cam
from mechwright.sizing.machines.capper.cycle import Cycle
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.shafts import WALL, Layout, bevel_on
from mechwright.sizing.machines.capper.shared import (
    ALUMINIUM,
    ARM_BUSH,
    HEAD_JAM,
    STAINLESS,
    STAR_JAM,
    bar_mass,
    slab_mass,
)
from mechwright.sizing.machines.capper.star import Star, StarDuty, size_star_duty
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.gearmotor import size_gearmotor
from mechwright.sizing.machines.protection import clutch_setting, guard_against_jam
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import RUNNING, State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.structures.mounts.foot import Foot
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import LineShaft, ShaftPlan, end_bore, size_line_shaft
from mechwright.sizing.supports.shafts.reactions import shaft_mass
from mechwright.sizing.transmissions.bevels.body import BevelBody
from mechwright.sizing.transmissions.bevels.geometry import BevelPair
from mechwright.sizing.transmissions.cams.body import CamBody
from mechwright.sizing.transmissions.cams.contact import Contact
from mechwright.sizing.transmissions.geneva.bodies import GenevaPair
from mechwright.sizing.transmissions.geneva.driver import FACE_GAP
from mechwright.sizing.transmissions.geneva.inputs import GenevaInput
from mechwright.sizing.transmissions.geneva.pair import Floors, size_pair

RAM_WIDTH: Millimetres = 36.0
_GENEVA_STEEL = find_material("42CrMo4 induction-hardened")
_CENTRES = {25.0: 112.0, 30.0: 125.0, 35.0: 140.0, 40.0: 160.0}  # the Geneva drive's least, by the shafts' diameter
_SLIP = 1.5  # over the greatest working torque
_PIN_YIELD = 1400.0  # MPa
_WALL_SCREWS = 6


@formula(
    "Torque on the crank when the star's clutch lets go",
    method="in mid-index, where the star turns fastest; everywhere else it is less",
    symbol="T_c",
)
def _crank_jam_torque(T_s: Torque, z: Number) -> Torque:
    k = math.sin(math.pi / z)
    return T_s * k / (1 - k)


@formula("Force on the Geneva's driver, if the star jams in mid-index", symbol="F")
def _jam_force(T_c: Torque, r: Length) -> Force:
    return T_c / r


@formula("Force that a pin may take", method="half of that at which it yields in bending", symbol="F")
def _pin_limit(sigma_y: Stress, d: Length, a: Length) -> Force:
    return sigma_y * math.pi * d**3 / (32 * a) / 2


@formula("Height of the lift cam and the wall above the floor", symbol="h")
def _floor_clearance(z: Length, r_c: Length, h_w: Length) -> Length:
    return z - max(r_c, h_w)


@dataclass(frozen=True)
class CentralDrive:
    layout: Layout
    limiter: NewtonMillimetres  # the setting of the star's detent clutch; 0 if it has a plain hub
    bevels: BevelPair
    camshaft: LineShaft  # its Z is the machine's -Y
    crankshaft: LineShaft  # its Z = 0 is the camshaft's level
    star_shaft: LineShaft

    @property
    def bevel_body(self) -> BevelBody:
        return bevel_on(self.bevels, self.camshaft.diameter)

    @property
    def cam_bodies(self) -> tuple[CamBody, CamBody]:
        return self.layout.cam_bodies(self.camshaft.diameter)

    @property
    def level(self) -> Millimetres:
        """Return the camshaft's height above the floor."""
        return self.star_shaft.hub("wheel").start - self.layout.geneva.wheel_level - self.crankshaft.hub("crank").start

    @property
    def standoff(self) -> Millimetres:
        """Return the distance from the wall to all three axes."""
        return self.camshaft.unit.centre

    @property
    def wall_y(self) -> tuple[Millimetres, Millimetres]:
        """Return the wall's ends: beyond the lift's guides, and against the torque arm."""
        arm = self.camshaft.hub("drive").middle + self.layout.gearmotor.housing.width / 2 + ARM_BUSH
        return -round_up(self.layout.star.radius + self.layout.roller.grip / 2 + 26), -arm

    @property
    def wall_z(self) -> tuple[Millimetres, Millimetres]:
        below = max(self.layout.arm(self.camshaft.unit).real + 15, self.camshaft.unit.length / 2 + 5)
        return self.layout.underside - round_up(self.layout.underside - self.level + below), self.layout.underside

    @property
    def wall_edge(self) -> Foot:
        """Return the wall's top edge, by which it hangs from the table's top."""
        front, back = self.wall_y
        pitch = (back - front - 40) // (_WALL_SCREWS - 1)
        return Foot(
            frame=Frame((-self.standoff - WALL / 2, 0, self.wall_z[1]), z=(0, 0, -1), x=(0, 1, 0)),
            low=(front, -WALL / 2),
            high=(back, WALL / 2),
            thickness=WALL,
            holes=tuple((front + 20 + index * pitch, 0.0) for index in range(_WALL_SCREWS)),
            material=ALUMINIUM,
            tapped=True,
        )

    @property
    def weight(self) -> Lump:
        layout, geneva, (front, back), (bottom, top) = self.layout, self.layout.geneva, self.wall_y, self.wall_z
        cam, pad = layout.cam_mass(self.camshaft.diameter), layout.inputs.working_height
        wheel = self.star_shaft.hub("wheel").middle
        crank = bar_mass(geneva.material, geneva.crank.web_diameter, geneva.crank.web_top)
        gears = 2 * bar_mass(geneva.material, self.bevel_body.hub_diameter, self.bevel_body.length)
        wall = slab_mass(ALUMINIUM, back + self.camshaft.hub("cam").start, top - bottom, WALL)
        ram = slab_mass(STAINLESS, RAM_WIDTH, layout.roller.grip, pad - self.level)
        lumps = (
            Lump(wall, (-self.standoff - WALL / 2, (front + back) / 2, (bottom + top) / 2)),
            Lump(layout.gearmotor.mass, (0, -self.camshaft.hub("drive").middle, self.level)),
            Lump(shaft_mass(self.camshaft), (0, 0, self.level)),
            Lump(cam, (0, -self.camshaft.hub("cam").middle, self.level)),
            Lump(shaft_mass(self.crankshaft) + crank + gears, (0, geneva.outline.centre_distance, self.level)),
            Lump(shaft_mass(self.star_shaft) + geneva.loads.wheel_mass, (0, 0, wheel)),
            Lump(ram, (0, -layout.star.radius, (pad + self.level) / 2)),
            Lump(layout.star.mass, (0, 0, self.star_shaft.hub("star").middle)),
        )
        return Lump.total(lumps)

    def on_head(self, force: Newtons, state: State) -> Wrench:
        """Return the push of the lifted bottle on a head that needs `force` to form a cap."""
        layout = self.layout
        times = {RUNNING: 1.0, HEAD_JAM: layout.gearmotor.stall_torque / layout.torque}.get(state, 0.0)
        return Wrench.at((0.0, -layout.star.radius, 0.0), (0.0, 0.0, force)) * times

    def on_guides(self, state: State) -> Wrench:
        """Return the push of the star on a bottle that is jammed in the guides, under the head."""
        layout, star = self.layout, self.layout.star
        if state != STAR_JAM:
            return Wrench()
        bottle = 0.0, -star.radius, layout.inputs.working_height + star.levels[0]
        return Wrench.at(bottle, (layout.star_jam / star.radius, 0.0, 0.0))


@lru_cache(maxsize=8)  # each round of the machine's sizing asks the same again
def size_central_drive(cycle: Cycle, force: Newtons) -> Sizing[CentralDrive]:
    """Size the drive with the least shafts on which everything holds. `force` is that of the head on the bottle."""
    working, inputs, star = Working(), cycle.inputs, cycle.star
    duty = size_star_duty(working.about("star"), inputs, star, cycle.star_acceleration)
    cams = size_lift_cam(working, cycle, force), size_valve_cam(working, cycle)

    def trials() -> Iterator[Sizing[CentralDrive]]:
        refusals = []
        for bar in _CENTRES:
            try:
                yield _verify(inputs, star, duty, cams, bar)
            except InputError as refusal:
                refusals.append(refusal)
        if len(refusals) == len(_CENTRES):
            raise refusals[0]

    return working.finish(working.include(first_that_holds(trials())))


def _verify(
    inputs: CapperInput, star: Star, duty: StarDuty, cams: tuple[Contact, Contact], bar: Millimetres
) -> Sizing[CentralDrive]:
    working, speed = Working(), inputs.throughput / 60
    crank_jam = working.record(_crank_jam_torque(duty.limiter, inputs.slots)) if duty.limiter else 0.0
    remedy = "Raise centre_distance and driver_diameter, or leave them out; or lower throughput."
    geneva = element(working, "geneva", lambda: _size_geneva(inputs, duty, bar, crank_jam), "centre_distance", remedy)
    forces = cams[0].forces
    lifting = float(abs(forces.total * forces.programme.samples.v).max())
    model = "the greatest product of the follower's force and its travel per radian, over the cycle"
    lifting = working.solve("Torque of the lift cam", model, lifting, TORQUE, result="lift_torque")
    torque = max(lifting, geneva.loads.peak_crank_torque)
    drive = element(
        working,
        "main_drive",
        lambda: size_gearmotor(
            torque, speed, frequency=inputs.frequency, inertia=duty.inertia / 4, power=inputs.motor_power
        ),
        "motor_power",
        "Raise motor_power or leave it out, or lower top_load.",
    )
    setting = clutch_setting(drive, torque, _SLIP) if inputs.overload_clutch else None
    drive = guard_against_jam(working.about("main_drive"), drive, torque, setting, "Set overload_clutch to true.")
    layout = Layout(inputs, star, cams, geneva, drive, torque, crank_jam or drive.stall_torque)
    _check_jam(working, geneva, layout.crank_jam)
    remedy = "Lower top_load, throughput or life, or set overload_clutch to true."

    def shaft(name: str, lay_out: Callable[[BearingUnit], ShaftPlan]) -> LineShaft:
        return element(
            working,
            name,
            lambda: size_line_shaft(UnitStyle.UCP, lay_out, speed=speed, life=inputs.life, diameter=bar),
            "top_load",
            remedy,
        )

    bevels = element(working, "bevels", lambda: layout.bevels(bar), "throughput", remedy)
    camshaft = shaft("camshaft", lambda unit: layout.camshaft(unit, bevels))
    star_shaft = shaft("star_shaft", layout.star_shaft)
    crank = star_shaft.hub("wheel").start - geneva.wheel_level
    crankshaft = shaft("crankshaft", lambda unit: layout.crankshaft(unit, bevels, crank))
    sized = CentralDrive(layout, duty.limiter, bevels, camshaft, crankshaft, star_shaft)
    floor = _floor_clearance(sized.level, sized.cam_bodies[0].radius, sized.level - sized.wall_z[0])
    working.at_least("floor_clearance", floor, 20.0, remedy="The cam reaches the floor: raise working_height.")
    return working.finish(sized)


def _size_geneva(inputs: CapperInput, duty: StarDuty, bar: Millimetres, jam: NewtonMillimetres) -> Sizing[GenevaPair]:
    geneva = GenevaInput(
        slots=inputs.slots,
        speed=inputs.throughput / 60,
        load_inertia=duty.inertia,
        load_torque=duty.drag,
        centre_distance=inputs.centre_distance,
        driver_diameter=inputs.driver_diameter,
        material=_GENEVA_STEEL,
        life=inputs.life,
    )
    try:
        return size_pair(geneva, Floors(_CENTRES[bar], end_bore(bar), end_bore(bar), jam))
    except InputError:  # a given centre distance may have no room for these bores
        return size_pair(geneva)


def _check_jam(working: Working, geneva: GenevaPair, torque: NewtonMillimetres) -> None:
    driver, stalled = geneva.driver, working.in_case(Case.STALL)
    force = stalled.record(_jam_force(torque, geneva.outline.crank_radius), result="jam_force")
    if driver.roller:
        limit = driver.roller.static_rating
    else:
        limit = stalled.record(_pin_limit(_PIN_YIELD, driver.diameter, FACE_GAP + geneva.loads.width / 2))
    stalled.at_most("jam_force", force, limit, remedy="Set overload_clutch to true, or raise centre_distance.")
