"""The servo and the chain that move the carriage along the gantry."""

from dataclasses import dataclass

from mechwright.core.units import GRAVITY, Kilograms, Millimetres
from mechwright.sizing.actuators.drives.servo import Servo, ServoAxisInput, size_servo_axis
from mechwright.sizing.actuators.drives.train import wheel_speed
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.machines.cutter.arm import SADDLE
from mechwright.sizing.machines.cutter.inputs import SCREWS
from mechwright.sizing.machines.elements import element
from mechwright.sizing.mechanics.states import STALL
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.bolts import Bolts, size_bolts
from mechwright.sizing.structures.mounts.foot import Backing, Foot
from mechwright.sizing.transmissions.belts.hubs import HubInput
from mechwright.sizing.transmissions.chains.drive import ChainDriveDimensions, size_chain_drive
from mechwright.sizing.transmissions.chains.inputs import ChainDriveInput

TRAVEL_SPEED, TRAVEL_RAMP = 1.0, 0.4  # m/s and s
GEARHEAD, GEARHEAD_SHAFT = 8.0, 16.0  # its ratio, and its shaft in mm
BED, CHAIN_PLANE = 15.0, 20.0  # mm: the gantry's plate, and how far the chain is in front of it
DRIVER_BEFORE: Millimetres = 70.0  # from the driving sprocket to the rails, and from those to the idler
# Both have the chain along their X. The idler turns at the holder's origin.
HOLDER = Foot(low=(-20, -55), high=(100, 55), thickness=8.0, holes=((62, -35), (62, 0), (62, 35)), largest_bolt=12.0)
DOG = Foot(low=(-50, -10), high=(50, 10), thickness=30.0, holes=((-36, 0), (0, 0), (36, 0)), largest_bolt=8.0)
_SPROCKET_TEETH, _SPROCKET = 19, 57.87  # of 06B chain, and its pitch diameter in mm
_LIGHTER = "Lower diameter or thickness."


@dataclass(frozen=True)
class Axis:
    servo: Servo
    chain: ChainDriveDimensions
    dog_bolts: Bolts
    holder_bolts: Bolts

    @property
    def servo_size(self) -> tuple[Millimetres, Millimetres]:
        """Return the side and the length of the servo with its gearhead."""
        return max(80.0, self.servo.flange), 110 + 1.5 * self.servo.flange

    @property
    def servo_mass(self) -> Kilograms:
        side, length = self.servo_size
        return round(side**2 * length * 3.5e-6, 1)


def size_axis(working: Working, mass: Kilograms, travel: Millimetres, centres: Millimetres) -> Axis:
    axis = ServoAxisInput(
        mass=mass,
        stroke=travel,
        speed=TRAVEL_SPEED,
        ramp_time=TRAVEL_RAMP / 3600,
        dwell=3 / 3600,
        wheel_diameter=_SPROCKET,
        ratio=GEARHEAD,
        inertia=300,
    )
    servo = element(working, "servo", lambda: size_servo_axis(axis), "diameter", _LIGHTER)
    pull = mass * (TRAVEL_SPEED / TRAVEL_RAMP + 0.02 * GRAVITY)
    peak = servo.peak_torque * GEARHEAD / (_SPROCKET / 2)
    duty = ChainDriveInput(
        power=pull * TRAVEL_SPEED,
        peak_factor=max(1.0, peak / pull),
        speed=wheel_speed(TRAVEL_SPEED, _SPROCKET),
        chain="06B",
        strands=1,
        teeth=(_SPROCKET_TEETH, _SPROCKET_TEETH),
        centre_distance=centres,
        small=HubInput(bore=GEARHEAD_SHAFT),
    )
    chain = element(
        working,
        "chain",
        lambda: size_chain_drive(duty).with_results("chain", "links", "centre_distance").without_warnings(),
        "diameter",
        _LIGHTER,
    )
    # Against an end stop the servo gives its peak. The chain then pulls on the idler with both runs.
    dog = _bolt(
        working,
        "chain.dog_bolts",
        DOG,
        Backing((SADDLE,), tapped=True),
        Wrench.at((0.0, 15.0, CHAIN_PLANE), (peak, 0.0, 0.0)),
    )
    on_idler = Wrench.at((0.0, 0.0, CHAIN_PLANE), (-2 * peak, 0.0, 0.0))
    return Axis(servo, chain, dog, _bolt(working, "chain.idler_bolts", HOLDER, Backing((BED,), tapped=True), on_idler))


def _bolt(working: Working, name: str, foot: Foot, backing: Backing, load: Wrench) -> Bolts:
    bolts = size_bolts(foot, backing, {STALL: load}, sizes=SCREWS.sizes).with_results("size", "tightening_torque")
    return working.about(name).include(bolts.in_case(Case.STALL).with_remedy(_LIGHTER))
