"""The table: a square frame with a crossbar under each column and beside the drive, rated for what stands on it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from mechwright.core.frames import Point, as_point
from mechwright.core.units import Kilograms, Millimetres
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.column import Mounting
from mechwright.sizing.machines.capper.drive import CentralDrive
from mechwright.sizing.machines.capper.unit import STAINLESS, STATES, TABLE_TOP, Loading, Lump, slab_mass
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.structures.welded_frames.analysis import analyse
from mechwright.sizing.structures.welded_frames.inputs import Layout, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.layouts import TOP, lay_out
from mechwright.sizing.structures.welded_frames.rating import Rating
from mechwright.sizing.structures.welded_frames.structure import Load, Structure
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions, record_rating

OVERHANG: Millimetres = 25.0  # of the top, where the panels are screwed on
PANEL, PANEL_FOOT = 1.0, 60.0  # mm: a panel's thickness, and its height above the floor
CABINET: Point = (200.0, 400.0, 500.0)  # it stands in the back right corner
CABINET_MASS: Kilograms = 20.0
_BESIDE_THE_WALL: Millimetres = -105.0  # the X of a crossbar
_RAIL_HEIGHT: Millimetres = 150.0
_SECTIONS = ("SHS 40x40x2", "SHS 50x50x2", "SHS 50x50x3", "SHS 60x60x3", "SHS 60x60x5")
_MOST_DEFLECTION: Millimetres = 0.6


@dataclass(frozen=True)
class Plan:
    """The frame's outline and its crossbars, which run along Y."""

    section: Section
    left: Millimetres
    front: Millimetres
    side: Millimetres
    height: Millimetres  # to the underside of the top
    crossbars: tuple[Millimetres, ...]

    @property
    def x(self) -> tuple[Millimetres, Millimetres]:
        return self.left, self.left + self.side

    @property
    def y(self) -> tuple[Millimetres, Millimetres]:
        return self.front, self.front + self.side

    @property
    def middle(self) -> Point:
        return self.left + self.side / 2, self.front + self.side / 2, 0.0

    @property
    def cabinet(self) -> Point:
        """Return the middle of the control cabinet's floor."""
        return self.x[1] - CABINET[0] / 2, self.y[1] - CABINET[1] / 2, self.height + TABLE_TOP

    @property
    def loading(self) -> Loading:
        """Return the masses of the top, the panels and the cabinet."""
        top = slab_mass(STAINLESS, (self.side + 2 * OVERHANG) ** 2, TABLE_TOP)
        panels = 4 * slab_mass(STAINLESS, self.side, self.height - PANEL_FOOT + 2 * OVERHANG, PANEL)
        return Loading((Lump(top + panels, (*self.middle[:2], self.height)), Lump(CABINET_MASS, self.cabinet)))

    def is_over_a_tube(self, x: Millimetres, room: Millimetres) -> bool:
        """Tell whether a tube that runs along Y comes within `room` of this X."""
        half = self.section.width / 2
        return any(abs(x - tube) < half + room for tube in (self.x[0] + half, *self.crossbars, self.x[1] - half))


@dataclass(frozen=True)
class Table:
    plan: Plan
    frame: FrameworkDimensions


def size_table(drive: CentralDrive, columns: Mapping[str, Mounting], units: Mapping[str, Loading]) -> Sizing[Table]:
    """Choose the lightest listed tube that holds. A unit that is not in `columns` rests on the two middle crossbars."""
    for name in _SECTIONS:
        plan = _plan(drive, columns, named_section(name))
        duty = WeldedFrameInput(
            layout=Layout.TABLE,
            length=plan.side,
            width=plan.side,
            height=plan.height,
            load=0,
            rail_height=_RAIL_HEIGHT,
            crossbars=len(plan.crossbars),
            section=plan.section,
            material=STAINLESS,
            max_deflection=_MOST_DEFLECTION,
        )
        bare = _structure(duty, plan)
        seats = {unit: [(round(at.frame.origin[0]), at.frame.origin[1])] for unit, at in columns.items()}
        beside_wall = [(x, y) for x in plan.crossbars[1:] for y in drive.wall_y]
        carried = [(loading, seats.get(unit, beside_wall)) for unit, loading in units.items()]
        cases = {state: tuple(_loads(bare, plan, carried, state)) for state in STATES}
        rating = Rating(duty, analyse(replace(bare, cases=tuple(cases.values()))))
        if rating.members_hold() and rating.joints_hold():
            break
    # Plates and welds are sized for all states at once. Each check is then given the state where it is worst.
    whole = record_rating(rating, rating.structure)
    states = {state: replace(bare, cases=(loads,)) for state, loads in cases.items()}
    alone = governing({state: record_rating(Rating(duty, analyse(s)), s) for state, s in states.items()})
    worst = {check.name: check.case for check in alone.checks}
    working = Working()
    frame = working.include(replace(whole, checks=tuple(replace(c, case=worst.get(c.name)) for c in whole.checks)))
    return working.finish(Table(plan, frame))


def _plan(drive: CentralDrive, columns: Mapping[str, Mounting], section: Section) -> Plan:
    """Find the least square that holds the columns' nuts and the drive inside its tubes, and the cabinet on top."""
    star, (head, feeder) = drive.layout.star, (columns[name].frame.origin for name in ("head", "feeder"))
    beyond_x, beyond_y = (hole + 12 + section.width for hole in columns["head"].tube.foot_holes)
    left, front = -round_up(beyond_x - feeder[0], 5), -round_up(beyond_y - head[1], 5)
    motor = drive.layout.gearmotor.half_width - drive.camshaft.hub("drive").middle
    if drive.level - drive.layout.gearmotor.housing.length / 2 < _RAIL_HEIGHT + section.width:
        motor += section.width  # it hangs too low to pass over the back rail
    back = max(feeder[1] + beyond_y, motor + 5, star.half_beam - star.lane + 25 + CABINET[1])
    side = round_up(max(back - front, star.rim + 15 + CABINET[0] - left), 10)
    return Plan(section, left, front, side, drive.layout.underside, (round(feeder[0]), _BESIDE_THE_WALL, head[0]))


def _structure(duty: WeldedFrameInput, plan: Plan) -> Structure:
    """Lay out a plain table about the plan's middle, and move its crossbars to their places.

    The legs run up to the top, so that every level tube is sawn square to one length.
    """
    table = lay_out(duty, {TOP: plan.section})
    nodes = dict(table.nodes)
    for number, x in enumerate(plan.crossbars, 1):
        for node in (f"front-{number}", f"back-{number}"):
            nodes[node] = (x - plan.middle[0], *nodes[node][1:])
    members = [
        replace(member, end=f"top of {member.name}") if member.role == "leg" else member for member in table.members
    ]
    nodes |= {member.end: (*nodes[member.start][:2], plan.height) for member in members if member.role == "leg"}
    return replace(table, nodes=nodes, members=tuple(members))


def _loads(
    bare: Structure, plan: Plan, carried: Sequence[tuple[Loading, Sequence[tuple[float, float]]]], state: State
) -> Iterator[Load]:
    level, half = bare.nodes["corner-1"][2], plan.section.width / 2
    for loading, seats in carried:
        for (x, y), share in zip(seats, _shares(loading.in_state(state), seats, level), strict=True):
            member = f"crossbar-{plan.crossbars.index(x) + 1}"
            yield Load(member, share.force, y - plan.front - half, share.moment)
    ring = [member for member in bare.members if member.role.startswith("top")]
    middles = [np.add(bare.nodes[member.start], bare.nodes[member.end]) / 2 + plan.middle for member in ring]
    shares = _shares(plan.loading.in_state(state), [(x, y) for x, y, _ in middles], level)
    yield from (Load(member.name, share.force) for member, share in zip(ring, shares, strict=True))


def _shares(load: Wrench, seats: Sequence[tuple[float, float]], level: Millimetres) -> list[Wrench]:
    """Share a load among seats as equal springs would, each about its own seat. One seat takes the moment too."""
    points = [(x, y, level) for x, y in seats]
    if len(points) == 1:
        return [Wrench(load.force, load.moment_about(points[0]))]
    unit_loads = [Wrench.at(point, as_point(axis)) for point in points for axis in np.eye(3)]
    balance = np.array([(*each.force, *each.moment) for each in unit_loads]).T
    forces = np.linalg.pinv(balance) @ (*load.force, *load.moment)
    return [Wrench(as_point(force)) for force in forces.reshape(-1, 3)]
