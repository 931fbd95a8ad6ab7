"""The two like columns that carry the head and the feeder. Each has two split clamps, and a third as a collar."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from mechwright.core.frames import Frame, Point, as_point
from mechwright.core.inputs import Force, Length, Number, Torque
from mechwright.core.units import Millimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.shared import ALUMINIUM, SCREWS, STAINLESS, bar_mass, slab_mass
from mechwright.sizing.machines.elements import element
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import HOLD, State, governing
from mechwright.sizing.mechanics.struts import Ends
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.structures.columns import ColumnInput, size_column
from mechwright.sizing.structures.mounts.foot import Foot, corners

CLAMP: Millimetres = 30.0  # its height
FOOT: Millimetres = 12.0  # its thickness
_SCREW_CLASS = "8.8"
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
    def thread(self) -> Thread:
        """Return the thread of the screw that closes a clamp, which passes through half its width."""
        return SCREWS.for_grip(self.half_width)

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

    @property
    def plate_foot(self) -> Foot:
        """Return the face of the plate that is screwed to the two clamps."""
        tube, (lower, upper) = self.tube, self.clamps
        x, y = tube.half_width, (upper - lower + CLAMP) / 2
        return Foot(
            frame=self.frame @ Frame((0, tube.face, (lower + upper) / 2), z=(0, 1, 0)),
            low=(-x, -y),
            high=(x, y),
            thickness=self.plate,
            holes=corners(tube.screws, (upper - lower) / 2),
            material=self.material,
            own_bolts=True,
        )

    @property
    def foot(self) -> Foot:
        x, y = self.tube.foot
        holes, on_table = corners(*self.tube.foot_holes), Frame(self.frame.origin)
        return Foot(
            frame=on_table, low=(-x, -y), high=(x, y), thickness=FOOT, holes=holes, material=STAINLESS, tapped=True
        )

    def push(self, centre: Point) -> Wrench:
        """Return the load of a person who leans on a unit whose centre of mass is at `centre`.

        The two worst ways are taken together: at the top where the column already leans, and round it at full reach.
        """
        top = self.frame.point((0.0, 0.0, self.top))
        lean = np.subtract(centre, top) * (1, 1, 0)
        return Wrench.at(top, as_point(_PUSH * lean / np.linalg.norm(lean))) + Wrench.twist(_PUSH * self.reach)

    def weight(self, length: Millimetres) -> Lump:
        """Weigh a column of this length, with its foot and its clamps."""
        tube = self.tube
        clamp = slab_mass(ALUMINIUM, 2 * tube.half_width, tube.face + tube.back, CLAMP)
        lumps = (
            Lump(slab_mass(STAINLESS, 4 * math.prod(tube.foot), FOOT)),
            Lump.bar(STAINLESS, tube.section.area, (0.0, 0.0, FOOT), (0.0, 0.0, length)),
            Lump(3 * (clamp - bar_mass(ALUMINIUM, tube.section.depth, CLAMP))).at(z=self.clamps[0]),
        )
        return Lump.total(lumps).out_of(self.frame)


def rate_column(working: Working, mounting: Mounting, loads: Mapping[State, Wrench]) -> None:
    """Rate the tube as a strut, and the clamps' grip on it with no help from the height screw."""
    section, proof = mounting.tube.section, mounting.tube.thread.proof_load(_SCREW_CLASS)
    on_top = {state: load.into(mounting.frame.moved(z=mounting.top)) for state, load in loads.items()}
    weight = abs(on_top[HOLD].force[2])
    duty = ColumnInput(
        load=weight,
        length=mounting.top,
        section=section,
        material=STAINLESS,
        ends=Ends.FIXED_FREE,
        eccentricity=math.hypot(*on_top[HOLD].moment[:2]) / weight,
    )
    element(working, "column", lambda: size_column(duty), "supply_time", "Lower supply_time.")

    def grip(state: State) -> Sizing[None]:
        rating, along, twist = Working(), abs(on_top[state].force[2]), on_top[state].moment[2]
        safety = _clamp_safety(2, _CLAMP_FRICTION, _SURE_PRELOAD, proof, along, twist, section.depth)
        rating.at_least("grip", safety, state.safety, remedy="Lower top_load or supply_time.")
        return rating.finish(None)

    working.about("clamp").include(governing({state: grip(state) for state in loads}))
