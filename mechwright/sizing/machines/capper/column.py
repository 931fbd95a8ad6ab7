"""The two like columns that carry the head and the feeder. Each has two split clamps, and a third as a collar."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from mechwright.core.frames import Frame, Point
from mechwright.core.inputs import Force, Length, Number, Torque
from mechwright.core.units import Millimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.unit import (
    ALUMINIUM,
    SCREWS,
    STAINLESS,
    STATES,
    TABLE_TOP,
    Loading,
    Lump,
    bar_mass,
    slab_mass,
)
from mechwright.sizing.mechanics.states import HOLD, governing
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.structures.mounts.bolts import Bolts, size_bolts
from mechwright.sizing.structures.mounts.foot import Backing, Foot, corners

CLAMP: Millimetres = 30.0  # its height
FOOT: Millimetres = 12.0  # its thickness
SCREW_CLASS = "8.8"
_PUSH: Newtons = 300.0  # of a person who leans on a unit
_CLAMP_FRICTION = 0.15
_SURE_PRELOAD = 0.5  # of the proof load, from a torque wrench


@formula("Safety of the clamps against slip", method="each of n clamps grips the tube on two lines", symbol="S")
def _clamp_safety(n: Number, mu: Number, k: Number, F_p: Force, F_z: Force, T: Torque, D: Length) -> Number:
    return 2 * n * mu * k * F_p / math.hypot(F_z, 2 * T / D)


@dataclass(frozen=True)
class Tube:
    """A column's tube, and the sizes of foot and clamp that follow from it. The clamp's face is towards +Y."""

    section: Section

    @property
    def radius(self) -> Millimetres:
        return round_up(self.section.depth / 2)

    @property
    def face(self) -> Millimetres:
        """Return the distance from the axis to the plate that the clamps hold."""
        return self.radius + 10

    @property
    def screws(self) -> Millimetres:
        """Return the distance from the axis to each screw in the clamp's face."""
        return self.radius + 8

    @property
    def half_width(self) -> Millimetres:
        return self.screws + 11

    @property
    def back(self) -> Millimetres:
        return self.radius + 26

    @property
    def foot_holes(self) -> tuple[Millimetres, Millimetres]:
        return self.radius + 16, self.radius - 9

    @property
    def foot(self) -> tuple[Millimetres, Millimetres]:
        """Return half the foot's sides, along the machine's X and Y."""
        return self.radius + 31, self.radius + 11


@dataclass(frozen=True)
class Mounting:
    """The place of a column, and the plate that it holds."""

    tube: Tube
    frame: Frame  # on the table's top and the column's axis, with Y towards the plate
    clamps: tuple[Millimetres, Millimetres]  # the heights of their middles, above the table
    plate: Millimetres
    material: Material
    reach: Millimetres  # from the axis to the far edge of what it carries

    @property
    def top(self) -> Millimetres:
        return round_up(self.clamps[1] + 45, 10)

    def loading(self, carried: Loading) -> Loading:
        """Add the column's own mass, and a push at its top in the direction that it already leans."""
        tube = self.tube
        clamp = slab_mass(ALUMINIUM, 2 * tube.half_width, tube.face + tube.back, CLAMP)
        lumps = (
            Lump(slab_mass(STAINLESS, 4 * math.prod(tube.foot), FOOT), self._at(0)),
            Lump(slab_mass(STAINLESS, tube.section.area, self.top), self._at(self.top / 2)),
            Lump(3 * (clamp - bar_mass(ALUMINIUM, tube.section.depth, CLAMP)), self._at(self.clamps[0])),
        )
        lean = complex(*carried.centre[:2]) - complex(*self.frame.origin[:2])
        push = _PUSH * lean / abs(lean)
        pushed = Wrench.at(self._at(self.top), (push.real, push.imag, 0.0))
        return Loading((*carried.lumps, *lumps), {**carried.applied, HOLD: pushed})

    def _at(self, height: Millimetres) -> Point:
        return self.frame.point((0.0, 0.0, height))


@dataclass(frozen=True)
class Columns:
    length: Millimetres  # from the table
    foot_bolts: Bolts
    clamp_bolts: Bolts


def size_columns(working: Working, units: Mapping[str, tuple[Mounting, Loading]]) -> Columns:
    """Choose one length and one set of screws that serve every unit, so that the columns are made alike."""

    def choose(joint: str, rate: Callable[[Working, Mounting, Loading, Thread], Bolts]) -> Bolts:
        def rate_all(thread: Thread) -> Sizing[Bolts]:
            trial = Working()
            trial.choose(f"Thread of the {joint} screws", "the least on the machine's list that holds", thread.name)
            rated = [rate(trial.about(f"{name}.{joint}"), *unit, thread) for name, unit in units.items()]
            return trial.finish(max(rated, key=lambda bolts: bolts.tightening))

        return working.include(SCREWS.least_that_holds(rate_all).with_remedy("Lower top_load or supply_time."))

    foot, clamp = choose("foot", _rate_foot), choose("clamp", _rate_clamps)
    return Columns(max(mounting.top for mounting, _ in units.values()), foot, clamp)


def _rate_foot(working: Working, mounting: Mounting, loading: Loading, thread: Thread) -> Bolts:
    x, y = mounting.tube.foot
    holes = corners(*mounting.tube.foot_holes)
    foot = Foot(low=(-x, -y), high=(x, y), thickness=FOOT, holes=holes, bolt=thread.diameter, material=STAINLESS)
    loads = loading.on_face(Frame(mounting.frame.origin))
    return working.include(size_bolts(foot, Backing((TABLE_TOP,), material=STAINLESS), loads, grade=SCREW_CLASS))


def _rate_clamps(working: Working, mounting: Mounting, loading: Loading, thread: Thread) -> Bolts:
    """Rate the screws that hold the plate, and the grip on the tube with no help from the height screw."""
    tube, (lower, upper) = mounting.tube, mounting.clamps
    x, y = tube.half_width, (upper - lower + CLAMP) / 2
    holes = corners(tube.screws, (upper - lower) / 2)
    foot = Foot(low=(-x, -y), high=(x, y), thickness=mounting.plate, holes=holes, material=mounting.material)
    loads = loading.on_face(mounting.frame @ Frame((0, tube.face, (lower + upper) / 2), z=(0, 1, 0)))
    backing = Backing((CLAMP,), tapped=True, material=ALUMINIUM)
    # The rating takes the shortest screw that holds. The listed one is longer, so a warning of its thread is dropped.
    rated = size_bolts(replace(foot, bolt=thread.diameter), backing, loads, grade=SCREW_CLASS)
    bolts = working.include(rated.without_warnings())
    grips = {}
    for state in STATES:
        along = abs(loading.in_state(state).force[2])
        twist = _PUSH * mounting.reach if state is HOLD else 0.0
        proof = thread.proof_load(SCREW_CLASS)
        safety = _clamp_safety(2, _CLAMP_FRICTION, _SURE_PRELOAD, proof, along, twist, tube.section.depth)
        (rating := Working()).at_least("grip", safety, state.safety, remedy="")
        grips[state] = rating.finish(None)
    working.include(governing(grips))
    return bolts
