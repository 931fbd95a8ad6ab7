"""A belt bucket elevator with centrifugal discharge. It is fed from -X, and throws towards +X."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from pydantic import Field

from mechwright.core.inputs import (
    Acceleration,
    Capacity,
    Count,
    Density,
    Duration,
    Force,
    Length,
    LineMass,
    Mass,
    MassFlow,
    Number,
    Run,
    Velocity,
)
from mechwright.core.units import GRAVITY, LENGTH, Kilograms, MetresPerSecond, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.conveyors import casing as cased
from mechwright.sizing.machines.conveyors.belt import throw
from mechwright.sizing.machines.conveyors.casing import JOINT, RIM, SHEET, Casing, Spout
from mechwright.sizing.machines.conveyors.drive import size_drive_unit
from mechwright.sizing.machines.conveyors.drums import (
    CARCASSES,
    DRUMS,
    Carcass,
    check_carcass,
    check_carcass_at_stall,
    drum_seats,
    drum_wheel,
    grip_tension,
    strength_needed,
)
from mechwright.sizing.machines.conveyors.duty import (
    RESERVE,
    GearedInput,
    check_capacity,
    conveying_power,
    lifting_pull,
    record_bulk,
    tight_tension,
    turning_speed,
)
from mechwright.sizing.machines.conveyors.ports import FLANGE, Port, check_spouts, flange_side, spout_pipe
from mechwright.sizing.machines.conveyors.terminals import EndlessDuty, Terminals, size_terminals
from mechwright.sizing.machines.conveyors.track import FILM, Track

BASE: Millimetres = 12.0
LIP_HEIGHT: Millimetres = 120.0  # of the discharge lip, over the hood's flange
_WIDTHS = (100, 130, 160, 200, 250, 315, 400)
_STARTING = 1.5
_TIE_SPACING: Millimetres = 6000.0
_FEEDER: Millimetres = 150.0  # of room for the head of a conveyor over the inlet
_SLOPE = math.radians(55)  # of the chute under the lip


class ElevatorInput(GearedInput):
    starter: ClassVar[Mapping[str, object]] = {"bulk_solid": "wood pellets", "throughput": "5 t/h", "lift": "12 m"}

    lift: Length = Field(ge=3000, le=35_000, description="Height between the two drums' axes")
    fill: Number = Field(default=0.65, ge=0.3, le=0.9, description="Share of a bucket that is filled")
    bucket_width: Length | None = Field(
        default=None, ge=80, le=400, description="Width of a bucket; left out, it is sized"
    )
    bucket_pitch: Length | None = Field(
        default=None, ge=100, le=1000, description="Greatest pitch; left out, it is sized"
    )
    drum_diameter: Length | None = Field(
        default=None, ge=300, le=800, description="Diameter of the drums; left out, it is sized"
    )


@dataclass(frozen=True)
class Bucket:
    width: Millimetres
    wall: Millimetres = 4.0

    @property
    def projection(self) -> Millimetres:
        return round(40 + 0.42 * self.width)

    @property
    def depth(self) -> Millimetres:
        """Return the height of its back. The lip is as high, and the floor reaches out 0.4 of the projection."""
        return round(0.75 * self.projection)

    @property
    def litres(self) -> float:
        return (0.7 * self.projection - 2 * self.wall) * (self.depth - self.wall) * (self.width - 2 * self.wall) / 1e6

    @property
    def mass(self) -> Kilograms:
        return 0.96 * (0.7 * self.projection * self.depth * self.width / 1e6 - self.litres) + 0.04


@dataclass(frozen=True)
class Elevator:
    inputs: ElevatorInput
    bucket: Bucket
    count: int
    drum: Millimetres
    face: Millimetres
    carcass: Carcass
    track: Track  # of the buckets' backs
    terminals: Terminals
    casing: Casing  # up to the hood
    hood: tuple[tuple[Millimetres, Millimetres], ...]  # X and Z of its outside, from the head's axis; clockwise
    inlet: Spout
    outlet: Port
    capacity: float  # kg/h

    @property
    def belt_width(self) -> Millimetres:
        return self.bucket.width + 40


@formula("Load on the floor", symbol="W")
def base_load(m: Mass, q: LineMass, H: Run, g: Acceleration = GRAVITY) -> Force:
    return g * (m + q * H)


@formula("Speed of the belt", symbol="v", method="The centrifugal force is k times the weight")
def throwing_speed(D: Length, k: Number = 1.19, g: Acceleration = GRAVITY) -> Velocity:
    return math.sqrt(k * g * D / 2)


@formula("Capacity", symbol="Q_max", method="A share C of each bucket is filled")
def elevator_capacity(V: Capacity, p: Length, v: Velocity, rho: Density, C: Number) -> MassFlow:
    return v / p * V * rho * C


@formula("Pitch of the buckets", symbol="p")
def bucket_pitch(L: Run, z: Count) -> Length:
    return L / z


@formula(
    "Pull at the drum",
    symbol="F",
    method="Buckets brim full, with 5 % of the full run for friction, and 1.4 kgf for each t/h to dig",
)
def elevator_pull(
    H: Run, q_b: LineMass, q_m: LineMass, Q: MassFlow, t_dig: Duration = 1.4 / 1000, g: Acceleration = GRAVITY
) -> Force:
    return g * (H * (q_m + 0.05 * (q_b + q_m)) + t_dig * Q)


@formula("Tension of the slack side", symbol="T_2", method="The empty run and a pretension, or what grips the drum")
def slack_tension(H: Run, q_b: LineMass, T_grip: Force, q_0: LineMass = 2.5, g: Acceleration = GRAVITY) -> Force:
    return max(g * H * (q_b + q_0), T_grip)


def size_elevator(inputs: ElevatorInput) -> Sizing[Elevator]:
    working, pipe = Working(), spout_pipe(inputs)
    bulk = record_bulk(working, inputs)
    bucket, widest = _choose_bucket(inputs)
    drum = working.result("drum_diameter", _drum_for(inputs, bucket), LENGTH)
    speed = working.record(throwing_speed(drum), result="speed")
    own = bucket.mass / widest * 1000
    load = bucket.litres * bulk.heavy / widest
    carcass, pull, slack = _size_belt(working, inputs, bucket.width + 40, own, load, drum)
    track = Track.smooth(inputs.lift, drum / 2 + carcass.thickness + 2 * FILM)
    count = working.result("buckets", math.ceil(track.length / widest))
    pitch = working.record(bucket_pitch(track.length, count), result="bucket_pitch")
    capacity = _capacity(inputs, bucket, pitch)
    _check_buckets(working, inputs, bucket, pitch, capacity)
    check_spouts(working, inputs, pipe)
    working.record(conveying_power(pull, speed), result="power")
    turning = working.record(turning_speed(speed, math.pi * drum), result="drum_speed")
    face = max(bucket.width + 70, 170.0)
    width = round_up(max(face + 40, pipe.depth + 10), 10)
    inertia = (2 * own + load + 4) * inputs.lift / 1000 * drum**2 / 4
    # The load hangs at the middle of its buckets, outside the belt.
    held = lifting_pull(load, inputs.lift) * (track.radius + bucket.projection / 2)
    drive = size_drive_unit(working, inputs, pull * drum / 2, turning, inertia, _STARTING, held)
    wheel = drum_wheel(working, drum, face, slack)
    check_carcass_at_stall(working, carcass, bucket.width + 40, wheel, drive.stall_torque)
    duty = EndlessDuty(
        half=width / 2 + SHEET,
        seats=drum_seats(face, _STARTING * pull * drum / 2, drive.stall_torque),
        wheel=wheel,
        torque=_STARTING * pull * drum / 2,
        speed=turning,
        pulls=(2 * slack + pull, 2 * slack),
        centres=inputs.lift,
        incline=math.pi / 2,
    )
    terminals = size_terminals(working, inputs, duty, drive)
    tip = math.hypot(track.radius + bucket.projection, bucket.depth / 2)
    casing, inlet = _enclose(inputs, terminals, width, tip, drum)
    hood, outlet = _hood(working, inputs, casing, speed, drum / 2, tip)
    _record_base(working, inputs, casing, terminals, 2 * (own + carcass.mass_per_metre(bucket.width + 40)) + load)
    working.result("inlet_height", inlet.port.at[2], LENGTH)
    working.result("outlet_height", outlet.at[2], LENGTH)
    working.warn(f"tie the casing to a building or a tower every {_TIE_SPACING / 1000:g} m")
    return working.finish(
        Elevator(inputs, bucket, count, drum, face, carcass, track, terminals, casing, hood, inlet, outlet, capacity)
    )


def _drum_for(inputs: ElevatorInput, bucket: Bucket) -> Millimetres:
    return inputs.drum_diameter or next_size(max(3.3 * bucket.projection, 400), DRUMS)


def _capacity(inputs: ElevatorInput, bucket: Bucket, pitch: Millimetres) -> Computed:
    speed = throwing_speed(_drum_for(inputs, bucket))
    return elevator_capacity(bucket.litres, pitch, speed, inputs.bulk.light, inputs.fill)


def _choose_bucket(inputs: ElevatorInput) -> tuple[Bucket, Millimetres]:
    """Return the least bucket that takes the lumps and the throughput, and the greatest pitch that it may have."""
    buckets = [Bucket(float(width)) for width in ([inputs.bucket_width] if inputs.bucket_width else _WIDTHS)]
    takes_lumps = [each for each in buckets if each.projection >= 2.5 * inputs.bulk.particle] or buckets[-1:]
    wanted = RESERVE * inputs.throughput
    enough = (b for b in takes_lumps if _capacity(inputs, b, inputs.bucket_pitch or 2 * b.projection) >= wanted)
    bucket = next(enough, buckets[-1])
    pitch = clamp(_capacity(inputs, bucket, 1.0) / wanted, 2 * bucket.projection, 4 * bucket.projection)
    return bucket, inputs.bucket_pitch or pitch


def _check_buckets(
    working: Working, inputs: ElevatorInput, bucket: Bucket, pitch: Computed, capacity: Computed
) -> None:
    working.result("bucket_width", bucket.width, LENGTH)
    check_capacity(working, inputs, capacity, "Raise bucket_width, or lower bucket_pitch.")
    remedy = "The stream hits the bucket ahead: raise bucket_pitch."
    working.at_least("bucket_pitch", pitch, 1.9 * bucket.projection, remedy=remedy)
    row = f"typical of a bucket {bucket.width:g} mm wide"
    projection = working.look_up("Projection of a bucket", row, bucket.projection, LENGTH)
    working.at_least("projection", projection, 2.5 * inputs.bulk.particle, remedy="Raise bucket_width.")
    working.unverified("the shape of the buckets: order ones that hold as much, and project no further")


def _size_belt(
    working: Working, inputs: ElevatorInput, width: Millimetres, buckets: float, load: float, drum: Millimetres
) -> tuple[Carcass, Newtons, Newtons]:
    """Choose the belt, and return it with the pull and the tension of the slack side at the head."""

    def forces(carcass: Carcass) -> tuple[Computed, Computed]:
        own = buckets + carcass.mass_per_metre(width)
        pull = elevator_pull(inputs.lift, own, load, inputs.throughput)
        return pull, slack_tension(inputs.lift, own, grip_tension(pull, _STARTING))

    usable = [each for each in CARCASSES[1:] if each.least_drum <= drum] or [CARCASSES[1]]
    carcass = next((each for each in usable if strength_needed(sum(forces(each)), width) <= each.strength), usable[-1])
    with recording(working):
        pull, slack = forces(carcass)
    working.result("pull", pull)
    working.result("slack_tension", slack)
    check_carcass(working, carcass, working.record(tight_tension(pull, slack), result="tight_tension"), width)
    return carcass, pull, slack


def _record_base(working: Working, inputs: ElevatorInput, casing: Casing, terminals: Terminals, hung: float) -> None:
    """State the load for the foundation. `hung` is in kg/m, of both runs."""
    own = casing.mass_per_metre * (casing.joints[-1] - casing.joints[0]) / 1000
    ends = sum(lump.mass for lump in terminals.weights(casing, inputs.lift))
    working.in_case(Case.RUNNING).record(base_load(own + ends, hung, inputs.lift), result="base_load")


def _enclose(
    inputs: ElevatorInput, terminals: Terminals, width: Millimetres, tip: Millimetres, drum: Millimetres
) -> tuple[Casing, Spout]:
    pipe, level = spout_pipe(inputs), max(round_up(tip + 25, 5), *terminals.least_levels)
    start, side = -round_up(max(tip + terminals.travel / 2 + 25, terminals.take_up.lug_at + 30), 10), flange_side(pipe)
    fed, out = round_up(terminals.take_up.end + pipe.depth, 10), side / 2 + RIM + _FEEDER
    end = inputs.lift - round_up(1.2 * drum + LIP_HEIGHT, 10)
    joints = cased.split(start, fed + out + 200, end, end)
    joints = (*joints[:-2], end) if len(joints) > 3 else (start, end)
    casing = Casing(width, -level, level, joints, math.pi / 2, BASE - start)
    foot = casing.in_the_world(fed, level + SHEET)
    return casing, Spout(foot, Port((foot[0] - out, 0.0, foot[2] + out + FLANGE), pipe), on_top=True)


def _hood(
    working: Working,
    inputs: ElevatorInput,
    casing: Casing,
    speed: MetresPerSecond,
    radius: Millimetres,
    tip: Millimetres,
) -> tuple[tuple[tuple[Millimetres, Millimetres], ...], Port]:
    """Return the hood's outline and its outlet.

    Its roof follows what is thrown from the buckets' tips, and its lip lies under what leaves their backs.
    """
    pipe, wall, foot = spout_pipe(inputs), casing.top + SHEET, casing.joints[-1] + JOINT - inputs.lift
    title = "Throw from a bucket's back, down to the lip"
    nearest = working.record(throw(speed, radius - foot - LIP_HEIGHT), result="throw", title=title)
    working.at_least("throw", nearest, wall + 50, remedy="It falls back down the casing: raise drum_diameter.")
    falls = (share * (wall - foot - LIP_HEIGHT) for share in (0.04, 0.25, 0.6))
    curve = [(round(throw(speed * tip / radius, fall) + 30), round(wall - fall)) for fall in falls]
    far = max(curve[-1][0] + 40, wall + RIM + 40 + flange_side(pipe))
    floor = round(foot + LIP_HEIGHT - (far - SHEET - pipe.depth - wall) * math.tan(_SLOPE))
    chamfer = round(0.4 * wall)
    outline = (
        *((-wall, foot), (-wall, chamfer), (-chamfer, wall), (round(curve[0][0] / 3), wall)),
        *curve[:-1],
        *((far, curve[-1][1]), (far, floor)),
    )
    return outline, Port((far - SHEET - pipe.depth / 2, 0.0, casing.height + inputs.lift + floor - FLANGE), pipe)
