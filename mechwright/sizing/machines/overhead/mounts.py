"""The bolts and welds that hold the reducer and the wheels' bearings on their decks."""

from dataclasses import dataclass, replace

from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.machines.conveyors.drive import include_bolts
from mechwright.sizing.machines.overhead.carrier import STEEL
from mechwright.sizing.machines.overhead.ends import CHEEK, SHELF, WALL, cheeks
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.machines.overhead.loads import chain_pull, reducer_weight
from mechwright.sizing.machines.overhead.rail import PAD
from mechwright.sizing.mechanics.masses import DOWN
from mechwright.sizing.mechanics.states import RUNNING, STALL
from mechwright.sizing.mechanics.wrench import Wrench, summed
from mechwright.sizing.structures.mounts.bolts import CLASSES, Bolts, bolt_down, size_bolts
from mechwright.sizing.structures.mounts.foot import Backing, Foot
from mechwright.sizing.structures.mounts.welds import size_fillets
from mechwright.sizing.structures.welds.group import WeldGroup
from mechwright.sizing.supports.bearings.feet import unit_foot
from mechwright.sizing.supports.shafts.line import LineShaft
from mechwright.sizing.supports.shafts.reactions import bearing_loads
from mechwright.sizing.supports.shafts.statics import Load


@dataclass(frozen=True)
class Mounts:
    reducer_bolts: Bolts
    bearing_bolts: tuple[Bolts, Bolts]  # of the tail's shaft, and of the drive's
    throat: Millimetres  # of the fillets between the drive's deck and its cheeks


def size_mounts(line: OverheadLine, ribs: tuple[float, float]) -> Sizing[Mounts]:
    """Size the joints in the deck's coordinates. The cheeks run between the `ribs`."""
    drive, ends = line.drive, line.ends
    working, box, sides = Working(), drive.reducer.gearbox.housing, cheeks(drive)
    twists = {state: Wrench.twist(chain_pull(line, "drive", state).moment[2]) for state in (RUNNING, STALL)}
    on_wall = {state: reducer_weight(drive).weight + twist for state, twist in twists.items()}
    # The housing stands on end, with its feet on the wall. Its Y is the deck's -Y.
    place = Frame((box.shaft_height, box.cross_y(box.crossings[-1]), 0.0), z=(-1, 0, 0), x=DOWN)
    foot = Foot(
        frame=place,
        low=(box.ends[0], 0.0),
        high=(box.ends[1], box.width),
        thickness=box.foot,
        holes=box.anchors,
        bolt=box.bolting.anchor.diameter,
        material=box.material,
    )
    anchors = include_bolts(working, "reducer_bolts", bolt_down(foot, Backing((WALL,)), on_wall))
    shafts = {
        "tail": _in_running(ends.tail_shaft, chain_pull(line, "take_up", RUNNING)),
        "drive": _in_running(ends.drive_shaft, chain_pull(line, "drive", RUNNING)),
    }
    tail, head = (
        working.include(first_that_holds(_bolt_bearings(name, shaft, grade) for grade in CLASSES))
        for name, shaft in shafts.items()
    )
    upper = {
        state: load.out_of(Frame((0, 0, line.hung.rail.chain_from_deck)))
        for state, load in bearing_loads(shafts["drive"])[1].items()
    }
    fillets = WeldGroup(tuple(((ribs[0] + CHEEK, y), (ribs[1] - CHEEK, y)) for y in sides))
    weld = size_fillets(fillets, summed(on_wall, upper), (CHEEK, PAD), STEEL)
    return working.finish(Mounts(anchors, (tail, head), working.about("cheek_weld").include(weld)))


def _in_running(shaft: LineShaft, pull: Wrench) -> LineShaft:
    """Give a shaft the chain's `pull` in running. The loads that it was sized for are those of its stall."""
    wheel = Load(name="wheel", at=0.0, force=pull.force[:2], axial=shaft.plan.loads[0].axial)
    return replace(shaft, plan=replace(shaft.plan, loads=(wheel,), stall_loads=shaft.plan.loads))


def _bolt_bearings(name: str, shaft: LineShaft, grade: str) -> Sizing[Bolts]:
    """Rate the bolts of a shaft's two bearings. The lower one hangs under the deck."""
    working = Working()
    lower, upper = (Frame((0.0, 0.0, z)) for z in shaft.plan.bearings)
    places = ("lower", lower.flipped(), PAD), ("upper", upper, SHELF)
    for (which, place, plate), loads in zip(places, bearing_loads(shaft), strict=True):
        foot = unit_foot(shaft.unit, place)
        rated = size_bolts(
            foot, Backing((plate,)), {state: load.into(foot.frame) for state, load in loads.items()}, grade=grade
        )
        bolts = include_bolts(working, f"{name}_{which}_bolts", rated)
    return working.finish(bolts)
