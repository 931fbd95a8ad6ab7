"""The carriage: it lifts a blank by suction, clamps it between two pads, and takes it to the cutters.

Its origin is in the middle of the top of the clamped blank.
"""

from dataclasses import dataclass
from functools import lru_cache

from mechwright.core.frames import Frame
from mechwright.core.units import MASS, Millimetres, Newtons
from mechwright.sizing.actuators.pneumatics.cylinder import Cylinder
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.cutter.arm import RAIL_SPACING, SADDLE, SADDLE_LENGTH, Arm, size_arm
from mechwright.sizing.machines.cutter.axis import DRIVER_BEFORE, TRAVEL_RAMP, TRAVEL_SPEED, Axis, size_axis
from mechwright.sizing.machines.cutter.head import JAM
from mechwright.sizing.machines.cutter.inputs import STEEL, CutterInput
from mechwright.sizing.machines.cutter.pick_up import CLAMP_STROKE, GUIDE_AT, PLATE, PickUp, size_pick_up
from mechwright.sizing.machines.cutter.tray import Station
from mechwright.sizing.machines.elements import element
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import RUNNING, START, State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.structures.mounts.foot import Foot, corners
from mechwright.sizing.structures.mounts.welds import size_fillets
from mechwright.sizing.structures.welds.group import WeldGroup
from mechwright.sizing.supports.guides import Guide, carriage_load, size_guide

BOOM = named_section("SHS 80x80x3")
FILM: Millimetres = 0.05  # between the blank and what holds it
CARRIAGE_SPACING: Millimetres = 200.0
RAILS_BELOW: Millimetres = 185.0  # the sheet, to their middle: their screws then miss those of the arm's bearings
_GUIDE = 25  # the least size whose screws can be sunk in the saddle
_LIGHTER = "Raise air_pressure, or lower diameter or thickness."


@dataclass(frozen=True)
class Body:
    """The parts of the carriage that travel."""

    inputs: CutterInput
    head: PickUp
    lift: Cylinder
    arm: Arm

    @property
    def mount(self) -> Millimetres:
        """Return the level of the lifting cylinder's front face."""
        lift = self.lift.size
        return CLAMP_STROKE + self.head.top_plate.high[2] + lift.thread_length + 2 + lift.rod_projection

    @property
    def pivot(self) -> Frame:
        """Return the coordinates of the arm."""
        return Frame((0.0, -self.arm.reach, -self.inputs.thickness - 2 * FILM - self.arm.pad_level))

    @property
    def saddle(self) -> Extent:
        face, half = -self.arm.reach - self.arm.standoff, SADDLE_LENGTH / 2
        return Extent(
            (-half, face - SADDLE, round(self.pivot.origin[2]) - 10), (half, face, self.mount + BOOM.depth + 15)
        )

    @property
    def shelf(self) -> Extent:
        return Extent((-55, -170, self.mount - PLATE), (55, GUIDE_AT + 35, self.mount))

    @property
    def boom(self) -> tuple[Frame, Millimetres]:
        """Return the root of the boom, whose Z runs along it, and its length."""
        face = self.saddle.high[1]
        return Frame((0, face, self.mount + BOOM.depth / 2), z=(0, 1, 0)), -face - 55

    @property
    def on_boom(self) -> Lump:
        """Weigh the boom with all that hangs on it."""
        (root, length), lift = self.boom, self.lift
        cylinder = Lump(lift.mass + lift.moving_mass, (0.0, 0.0, self.mount + (lift.size.length + lift.stroke) / 2))
        tube = Lump.bar(STEEL, BOOM.area, root.origin, root.point((0, 0, length)))
        return Lump.total([tube, Lump.filling(STEEL, self.shelf), cylinder, self.head.weight.at(z=CLAMP_STROKE)])

    @property
    def weight(self) -> Lump:
        return Lump.total([self.on_boom, Lump.filling(STEEL, self.saddle), self.arm.weight.out_of(self.pivot)])

    def work(self, state: State) -> Wrench:
        """Return the loads on it besides its own weight: the blank, and the pull of the cutters or its own inertia."""
        blank = Lump(self.inputs.blank_mass)
        if state == START:
            moving = Lump.total([self.weight, blank])
            return blank.weight + Wrench.at(moving.centre, (moving.mass * TRAVEL_SPEED / TRAVEL_RAMP, 0.0, 0.0))
        # However hard the cutters pull, the blank slips when the pads' grip is reached.
        return blank.weight + Wrench((0.0, self.head.grip if state in (RUNNING, JAM) else 0.0, 0.0))


@dataclass(frozen=True)
class Carriage:
    body: Body
    guide: Guide
    axis: Axis
    boom_throat: Millimetres
    rails: tuple[Millimetres, Millimetres]  # the X of their ends, in the machine

    @property
    def bed_face(self) -> Millimetres:
        """Return the Y of the face that the rails are screwed to."""
        return self.body.saddle.low[1] - self.guide.height

    @property
    def foot(self) -> Foot:
        """Return the back of the saddle, with the screws of its four guide blocks."""
        guide, blocks = self.guide, corners(CARRIAGE_SPACING / 2, RAIL_SPACING / 2)
        screws = corners(guide.bolt_length / 2, guide.bolt_width / 2)
        half = (CARRIAGE_SPACING + guide.bolt_length) / 2 + 10, (RAIL_SPACING + guide.width) / 2
        return Foot(
            frame=_on_guides(self.body),
            low=(-half[0], -half[1]),
            high=half,
            thickness=SADDLE - 1.5 * guide.bolt,  # the heads are sunk
            holes=tuple((x + u, y + v) for x, y in blocks for u, v in screws),
            bolt=guide.bolt,
            own_bolts=True,
        )


@lru_cache(maxsize=4)
def size_carriage(inputs: CutterInput, drag: Newtons) -> Sizing[Carriage]:
    working, station = Working(), Station(inputs)
    head, lift = size_pick_up(working, inputs, drag, inputs.working_height + CLAMP_STROKE - station.base)
    arm = element(working, "arm", lambda: size_arm(inputs, head.clamp_force, head.grip), "diameter", _LIGHTER)
    body, travel = Body(inputs, head, lift, arm), station.x - inputs.radius
    model = "the sum of its plates, bars and bought parts"
    mass = working.about("carriage").solve("Mass", model, body.weight.mass, MASS, result="mass")
    load = max(_on_a_block(body, state) for state in (RUNNING, START))
    distance = 2 * travel * inputs.output * inputs.life
    guide = element(working, "guide", lambda: size_guide(load, distance, size=_GUIDE), "life", "Lower life.")
    throat = element(working, "carriage.boom_weld", lambda: _weld_boom(body), "diameter", _LIGHTER)
    rails = inputs.least_diameter / 2 - SADDLE_LENGTH / 2 - 10, station.x + SADDLE_LENGTH / 2 + 10
    axis = size_axis(working, mass + inputs.blank_mass, travel, rails[1] - rails[0] + 2 * DRIVER_BEFORE)
    return working.finish(Carriage(body, guide, axis, throat, rails))


def _on_guides(body: Body) -> Frame:
    """Return coordinates amid the guide blocks, on the back of the saddle. Their X runs along the rails."""
    return Frame((0.0, body.saddle.low[1], -RAILS_BELOW), z=(0, 1, 0))


def _on_a_block(body: Body, state: State) -> Computed:
    load = (body.weight.weight + body.work(state)).into(_on_guides(body))
    _, lateral, normal = load.force
    return carriage_load(normal, lateral, *load.moment, RAIL_SPACING, CARRIAGE_SPACING)


def _weld_boom(body: Body) -> Sizing[Millimetres]:
    """Size the weld of the boom to the saddle. The clamp pushes it up, and a start swings what hangs on it."""
    (root, _), hanging = body.boom, Lump.total([body.on_boom, Lump(body.inputs.blank_mass)])
    loads = {
        RUNNING: body.on_boom.weight + Wrench((0.0, body.head.grip / 2, body.head.clamp_force)),
        START: hanging.weight + Wrench.at(hanging.centre, (hanging.mass * TRAVEL_SPEED / TRAVEL_RAMP, 0.0, 0.0)),
    }
    group = WeldGroup.around(corners(BOOM.width / 2, BOOM.depth / 2))
    return size_fillets(group, {state: load.into(root) for state, load in loads.items()}, (BOOM.web, SADDLE), STEEL)
