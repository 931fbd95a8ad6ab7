"""A belt bucket elevator with centrifugal discharge. It is fed from -X, and throws towards +X."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from pydantic import Field

from mechwright.core.inputs import Length, Number
from mechwright.core.units import (
    CAPACITY,
    FORCE,
    GRAVITY,
    LENGTH,
    MASS_FLOW,
    POWER,
    SPEED,
    VELOCITY,
    Kilograms,
    MetresPerSecond,
    Millimetres,
    Newtons,
)
from mechwright.sizing.actuators.drives.train import wheel_speed
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.machines.conveyors import casing as cased
from mechwright.sizing.machines.conveyors.belt import slack_tension, throw
from mechwright.sizing.machines.conveyors.casing import JOINT, RIM, SHEET, Casing, Spout
from mechwright.sizing.machines.conveyors.drums import (
    CARCASSES,
    DRUMS,
    Carcass,
    check_carcass,
    check_carcass_at_stall,
    drum_seats,
    drum_wheel,
    strength_needed,
)
from mechwright.sizing.machines.conveyors.duty import RESERVE, GearedInput, check_capacity, record_bulk
from mechwright.sizing.machines.conveyors.ports import FLANGE, Port, check_spouts, flange_side, spout_pipe
from mechwright.sizing.machines.conveyors.terminals import LUG, Terminals, size_drive_unit, size_terminals
from mechwright.sizing.machines.conveyors.track import FILM, Track

BASE: Millimetres = 12.0
LIP_HEIGHT: Millimetres = 120.0  # of the discharge lip, over the hood's flange
_WIDTHS = (100, 130, 160, 200, 250, 315, 400)
_THROW = 1.19  # the centrifugal force at the drum, over the weight
_FRICTION, _DIGGING, _STARTING = 0.05, 1.4 * GRAVITY / 1000, 1.5  # the second in N for each kg/h
_PRETENSION = 2.5 * GRAVITY / 1000  # N for each mm of height
_TIE_SPACING: Millimetres = 6000.0
_FEEDER: Millimetres = 150.0  # of room for the head of a conveyor over the inlet
_SLOPE = math.radians(55)  # of the chute under the lip


class ElevatorInput(GearedInput):
    starter: ClassVar[Mapping[str, object]] = {"bulk_solid": "wood pellets", "throughput": "5 t/h", "lift": "12 m"}

    lift: Length = Field(ge=3000, le=35_000, description="Between the two drums' axes")
    fill: Number = Field(default=0.65, ge=0.3, le=0.9, description="Share of a bucket that is filled")
    bucket_width: Length | None = Field(default=None, ge=80, le=400, description="Left out, it is sized")
    bucket_pitch: Length | None = Field(default=None, ge=100, le=1000, description="At most; left out, it is sized")
    drum_diameter: Length | None = Field(default=None, ge=300, le=800, description="Left out, it is sized")


@dataclass(frozen=True)
class Bucket:
    width: Millimetres
    wall: Millimetres = 4.0

    @property
    def projection(self) -> Millimetres:
        return round(40 + 0.42 * self.width)

    @property
    def depth(self) -> Millimetres:
        """Of its back. The lip is as high, and the floor reaches out 0.4 of the projection."""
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


def throwing_speed(drum: Millimetres) -> MetresPerSecond:
    return math.sqrt(_THROW * GRAVITY * drum / 2000)


def elevator_capacity(litres: float, pitch: Millimetres, speed: MetresPerSecond, density: float, fill: float) -> float:
    """In kg/h."""
    return 3600 * speed / pitch * litres * density * fill


def elevator_forces(lift: Millimetres, own: float, load: float, throughput: float) -> tuple[Newtons, Newtons]:
    """The pull, and the weight of the empty run. Both masses are in kg/m."""
    empty, full = (GRAVITY * lift / 1000 * mass for mass in (own, own + load))
    return full - empty + _FRICTION * full + _DIGGING * throughput, empty


def size_elevator(inputs: ElevatorInput) -> Sizing[Elevator]:
    working, pipe = Working(), spout_pipe(inputs)
    bulk = record_bulk(working, inputs)

    def drum_for(bucket: Bucket) -> Millimetres:
        return inputs.drum_diameter or next_size(max(3.3 * bucket.projection, 400), DRUMS)

    def capacity(bucket: Bucket, pitch: Millimetres) -> float:
        return elevator_capacity(bucket.litres, pitch, throwing_speed(drum_for(bucket)), bulk.light, inputs.fill)

    buckets = [Bucket(float(width)) for width in ([inputs.bucket_width] if inputs.bucket_width else _WIDTHS)]
    takes_lumps = [each for each in buckets if each.projection >= 2.5 * bulk.particle] or buckets[-1:]
    wanted = RESERVE * inputs.throughput
    bucket = next(
        (b for b in takes_lumps if capacity(b, inputs.bucket_pitch or 2 * b.projection) >= wanted), buckets[-1]
    )
    drum = working.result("drum_diameter", drum_for(bucket), LENGTH)
    speed = working.step(
        "Speed of the belt",
        "sqrt(1.19 g r)",
        throwing_speed(drum),
        VELOCITY,
        method="the load leaves just before the top",
        result="speed",
    )
    widest = inputs.bucket_pitch or min(
        max(capacity(bucket, 1.0) / wanted, 2 * bucket.projection), 4 * bucket.projection
    )
    own = bucket.mass / widest * 1000
    load = bucket.litres * bulk.heavy / widest
    carcass, (pull, slack) = _size_belt(working, inputs, bucket.width + 40, own, load, drum)
    track = Track.smooth(inputs.lift, drum / 2 + carcass.thickness + 2 * FILM)
    count = working.result("buckets", math.ceil(track.length / widest))
    pitch = working.result("bucket_pitch", track.length / count, LENGTH)
    working.result("bucket_width", bucket.width, LENGTH)
    working.step(
        "Capacity", "v V rho fill / p", capacity(bucket, pitch), MASS_FLOW, given={"V": (bucket.litres, CAPACITY)}
    )
    check_capacity(working, inputs, capacity(bucket, pitch), "Raise bucket_width, or lower bucket_pitch.")
    working.at_least(
        "bucket_pitch",
        pitch,
        1.9 * bucket.projection,
        LENGTH,
        remedy="The stream hits the bucket ahead: raise bucket_pitch.",
    )
    working.at_least("projection", bucket.projection, 2.5 * bulk.particle, LENGTH, remedy="Raise bucket_width.")
    check_spouts(working, inputs, pipe)
    working.unverified("the shape of the buckets: order ones that hold as much, and project no further")
    working.result("power", pull * speed, POWER)
    face, turning = max(bucket.width + 70, 170.0), working.result("drum_speed", wheel_speed(speed, drum), SPEED)
    width = round_up(max(face + 40, pipe.depth + 10), 10)
    inertia = (2 * own + load + 4) * inputs.lift / 1000 * drum**2 / 4
    # The load hangs at the middle of its buckets, outside the belt.
    held = GRAVITY * load * inputs.lift / 1000 * (track.radius + bucket.projection / 2)
    drive = size_drive_unit(working, inputs, pull * drum / 2, turning, inertia, _STARTING, held)
    wheel = drum_wheel(working, drum, face, slack)
    check_carcass_at_stall(working, carcass, bucket.width + 40, wheel, drive.stall_torque)
    terminals = size_terminals(
        working,
        inputs,
        width / 2 + SHEET,
        drum_seats(face),
        drive,
        torque=_STARTING * pull * drum / 2,
        speed=turning,
        pulls=(2 * slack + pull, 2 * slack),
        centres=inputs.lift,
        wheel=wheel,
        incline=math.pi / 2,
    )
    tip = math.hypot(track.radius + bucket.projection, bucket.depth / 2)
    casing, inlet = _enclose(inputs, terminals, width, tip, drum)
    hood, outlet = _hood(working, inputs, casing, speed, drum / 2, tip)
    working.result("inlet_height", inlet.port.at[2], LENGTH)
    working.result("outlet_height", outlet.at[2], LENGTH)
    working.warn(f"tie the casing to a building or a tower every {_TIE_SPACING / 1000:g} m")
    return working.finish(
        Elevator(
            inputs,
            bucket,
            count,
            drum,
            face,
            carcass,
            track,
            terminals,
            casing,
            hood,
            inlet,
            outlet,
            capacity(bucket, pitch),
        )
    )


def _size_belt(
    working: Working, inputs: ElevatorInput, width: Millimetres, buckets: float, load: float, drum: Millimetres
) -> tuple[Carcass, tuple[Newtons, Newtons]]:
    """With the pull, and the tension of the slack side at the head."""

    def forces(carcass: Carcass) -> tuple[Newtons, Newtons]:
        pull, empty = elevator_forces(inputs.lift, buckets + carcass.mass_per_metre(width), load, inputs.throughput)
        return pull, max(empty + _PRETENSION * inputs.lift, slack_tension(_STARTING * pull))

    fitting = [each for each in CARCASSES[1:] if each.least_drum <= drum] or [CARCASSES[1]]
    carcass = next(
        (each for each in fitting if strength_needed(sum(forces(each)), width) <= each.strength), fitting[-1]
    )
    pull, slack = forces(carcass)
    working.step(
        "Pull at the drum",
        "load + 5 % of the full run + digging",
        pull,
        FORCE,
        method="buckets brim full",
        result="pull",
    )
    working.step(
        "Tension of the slack side",
        "the empty run + 2.5 kgf/m, or what grips the drum",
        slack,
        FORCE,
        result="slack_tension",
    )
    check_carcass(working, carcass, working.result("tight_tension", pull + slack, FORCE), width)
    return carcass, (pull, slack)


def _enclose(
    inputs: ElevatorInput, terminals: Terminals, width: Millimetres, tip: Millimetres, drum: Millimetres
) -> tuple[Casing, Spout]:
    pipe, level = spout_pipe(inputs), max(round_up(tip + 25, 5), terminals.least_level)
    start, side = -round_up(max(tip + terminals.travel / 2 + 25, terminals.lug_at + 30), 10), flange_side(pipe)
    fed, out = round_up(terminals.lug_at + LUG + pipe.depth, 10), side / 2 + RIM + _FEEDER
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
    """Its roof follows what is thrown from the buckets' tips, and its lip lies under what leaves their backs."""
    pipe, wall, foot = spout_pipe(inputs), casing.top + SHEET, casing.joints[-1] + JOINT - inputs.lift
    nearest = working.step(
        "Throw from a bucket's back, down to the lip",
        "v sqrt(2 y / g)",
        throw(speed, radius - foot - LIP_HEIGHT),
        LENGTH,
        result="throw",
    )
    working.at_least("throw", nearest, wall + 50, LENGTH, remedy="It falls back down the casing: raise drum_diameter.")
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
