"""The table: a square frame with a crossbar under each column and beside the drive."""

from dataclasses import dataclass, replace

from mechwright.core.frames import Point
from mechwright.core.units import Kilograms, Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.column import Mounting, Tube
from mechwright.sizing.machines.capper.drive import CentralDrive
from mechwright.sizing.machines.capper.shared import STAINLESS, TABLE_TOP, slab_mass
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.structures.welded_frames.inputs import Layout, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.layouts import TOP, lay_out
from mechwright.sizing.structures.welded_frames.structure import Structure

OVERHANG: Millimetres = 25.0  # of the top, where the panels are screwed on
PANEL, PANEL_FOOT = 1.0, 60.0  # mm: a panel's thickness, and its height above the floor
CABINET: Point = (200.0, 400.0, 500.0)  # it stands in the back right corner
CABINET_MASS: Kilograms = 20.0
_BESIDE_THE_WALL: Millimetres = -105.0  # the X of a crossbar
_BESIDE_THE_CONVEYOR: Millimetres = 42.0  # for the brackets of its rails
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
    def weight(self) -> Lump:
        """Weigh the top, the panels and the cabinet."""
        top = slab_mass(STAINLESS, (self.side + 2 * OVERHANG) ** 2, TABLE_TOP)
        panels = 4 * slab_mass(STAINLESS, self.side, self.height - PANEL_FOOT + 2 * OVERHANG, PANEL)
        return Lump.total([Lump(top + panels).at(*self.middle[:2], self.height), Lump(CABINET_MASS, self.cabinet)])

    def is_over_a_tube(self, x: Millimetres, room: Millimetres) -> bool:
        """Tell whether a tube that runs along Y comes within `room` of this X."""
        half = self.section.width / 2
        return any(abs(x - tube) < half + room for tube in (self.x[0] + half, *self.crossbars, self.x[1] - half))


FIRST_PLAN = Plan(named_section(_SECTIONS[0]), -500.0, -500.0, 1000.0, 0.0, ())  # until the table has been sized


def list_plans(drive: CentralDrive, head: Mounting, feeder: Mounting) -> list[Plan]:
    """List a plan for each tube that may be used, lightest first."""
    return [_plan(drive, head.frame.origin, feeder.frame.origin, head.tube, named_section(name)) for name in _SECTIONS]


def _plan(drive: CentralDrive, head: Point, feeder: Point, column: Tube, section: Section) -> Plan:
    """Find the least square that holds the columns' bolts and the drive inside its tubes, and the cabinet on top."""
    star = drive.layout.star
    beyond_x, beyond_y = (hole + 12 + section.width for hole in column.foot_holes)
    left, front = -round_up(beyond_x - feeder[0], 5), -round_up(beyond_y - head[1], 5)
    motor = drive.layout.gearmotor.half_width - drive.camshaft.hub("drive").middle
    if drive.level - drive.layout.gearmotor.housing.length / 2 < _RAIL_HEIGHT + section.width:
        motor += section.width  # it hangs too low to pass over the back rail
    back = max(feeder[1] + beyond_y, motor + 5, star.half_beam - star.lane + _BESIDE_THE_CONVEYOR + CABINET[1])
    side = round_up(max(back - front, star.rim + 15 + CABINET[0] - left), 10)
    return Plan(section, left, front, side, drive.layout.underside, (round(feeder[0]), _BESIDE_THE_WALL, head[0]))


def lay_out_frame(plan: Plan) -> tuple[WeldedFrameInput, Structure]:
    """Lay out a plain table about the plan's middle, and move its crossbars to their places.

    The legs run up to the top, so that every level tube is sawn square to one length.
    """
    limits = WeldedFrameInput(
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
    table = lay_out(limits, {TOP: plan.section})
    nodes = dict(table.nodes)
    for number, x in enumerate(plan.crossbars, 1):
        for node in (f"front-{number}", f"back-{number}"):
            nodes[node] = (x - plan.middle[0], *nodes[node][1:])
    members = [
        replace(member, end=f"top of {member.name}") if member.role == "leg" else member for member in table.members
    ]
    nodes |= {member.end: (*nodes[member.start][:2], plan.height) for member in members if member.role == "leg"}
    return limits, replace(table, nodes=nodes, members=tuple(members))
