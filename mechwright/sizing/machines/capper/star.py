"""The plan of the star wheel and the conveyor. The star's axis is Z; the head is at -Y; bottles run along +X."""

import math
from dataclasses import dataclass

from mechwright.core.units import GRAVITY, INERTIA, LENGTH, NUMBER, TORQUE, Millimetres, NewtonMillimetres, Radians
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.standards.materials import find_material

DISC: Millimetres = 20.0
LOWEST_DISC: Millimetres = 25.0  # above the conveyor
POCKET_GAP: Millimetres = 1.0
GUIDE_WIDTH: Millimetres = 40.0
SIDE_PLATE: Millimetres = 5.0
HDPE = find_material("HDPE")
_SLAT_WIDTHS = (82.5, 88.9, 114.3)
_SHAFT_ROOM, _LIFT_ROOM, _LAND = 24.0, 50.0, 25.0  # mm: beside the conveyor, on each side; and between pockets
_BOTTLE_FRICTION = 0.3


@dataclass(frozen=True)
class Star:
    pockets: int
    steps: int  # from the infeed to the discharge; the head is halfway
    radius: Millimetres  # of the pockets' centres
    bottle: Millimetres  # diameter
    slat: Millimetres  # the chain's width
    levels: tuple[Millimetres, Millimetres]  # of the body discs' undersides, above the conveyor
    neck_level: Millimetres | None  # None if the neck is too short for a disc

    @property
    def step(self) -> Radians:
        return math.tau / self.pockets

    @property
    def half_span(self) -> Radians:
        return self.steps * self.step / 2

    @property
    def flare(self) -> Radians:
        """Of a pocket's flanks, so that a bottle runs straight in and out."""
        return math.pi / 2 - self.half_span

    @property
    def rim(self) -> Millimetres:
        return self.radius + round(self.bottle / 10)

    @property
    def lane(self) -> Millimetres:
        """From the axis to the middle of the conveyor."""
        return self.radius * math.cos(self.half_span)

    @property
    def crossing(self) -> Millimetres:
        """X of the discharge; the infeed is at minus that."""
        return self.radius * math.sin(self.half_span)

    @property
    def half_beam(self) -> Millimetres:
        """Over the conveyor's side plates."""
        return _half_beam(self.slat)

    @property
    def guide_radius(self) -> Millimetres:
        return self.radius + self.bottle / 2 + POCKET_GAP

    @property
    def stop_distance(self) -> Millimetres:
        """From a waiting bottle to the infeed. The stop's bracket must be clear of the rim."""
        beside = math.sqrt(self.rim**2 - max(0.0, self.lane - 130) ** 2)
        return round_up(max(self.bottle + 15, beside + 42 + 0.36 * self.bottle - self.crossing))

    def station(self, index: float) -> Radians:
        """Its bearing; 0 is the infeed."""
        return -math.pi / 2 - self.half_span + index * self.step


def size_star(working: Working, inputs: CapperInput) -> Star:
    bottle, step = inputs.bottle_diameter, math.tau / inputs.slots
    slat = next_size(bottle, _SLAT_WIDTHS)

    def least_radius(steps: int) -> Millimetres:
        half, beam = steps * step / 2, _half_beam(slat)
        mouth = (bottle + 2 * POCKET_GAP) / math.sin(half) + 0.2 * bottle / math.tan(half)
        limits = (beam + _SHAFT_ROOM) / math.cos(half), (beam + _LIFT_ROOM) / (1 - math.cos(half))
        return round_up(max(*limits, (mouth + _LAND) / (2 * math.sin(step / 2)), 220), 5)

    steps = min((count for count in (2, 4) if count * step < 0.9 * math.pi), key=least_radius)
    radius = working.step(
        "Radius of the pockets",
        "the least at which the shaft and the lift clear the conveyor, and the pockets each other",
        least_radius(steps),
        LENGTH,
        result="radius",
    )
    neck = round_up(inputs.neck_start + inputs.stroke + 3)
    fits = neck + DISC <= inputs.bottle_height - inputs.cap_height - 8
    if not fits:
        working.warn("the neck is too short for a disc of its own, so the body alone centres the bottle")
    levels = LOWEST_DISC, inputs.body_height - DISC - 5
    return Star(inputs.slots, steps, radius, bottle, slat, levels, neck if fits else None)


def star_loads(working: Working, inputs: CapperInput, star: Star) -> tuple[float, NewtonMillimetres]:
    """Its inertia, and the torque that friction takes."""
    discs, mass = 2 + (star.neck_level is not None), inputs.full_mass
    disc = math.pi / 2 * star.rim**4 * DISC * 1e-9 * HDPE.density
    sizes = {"R": (star.radius, LENGTH), "bottles": (star.steps, NUMBER)}
    inertia = working.step(
        "Inertia of the star and its bottles",
        "1.1 discs (pi / 2) rho t R^4 + bottles m R^2",
        1.1 * discs * disc + star.steps * mass * star.radius**2,
        INERTIA,
        given={"discs": discs, **sizes},
        method="a tenth is added for the hub and pillars",
        result="inertia",
    )
    return inertia, working.step(
        "Drag of the bottles",
        "bottles mu m g R",
        star.steps * _BOTTLE_FRICTION * mass * GRAVITY * star.radius,
        TORQUE,
        given={"mu": _BOTTLE_FRICTION, **sizes},
        result="drag",
    )


def _half_beam(slat: Millimetres) -> Millimetres:
    return round_up(slat / 2 + 2) + SIDE_PLATE
