"""A bottle capper, sized unit by unit from its duty."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from mechwright.core.inputs import Length
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.machines.capper.cams import size_lift_cam, size_valve_cam
from mechwright.sizing.machines.capper.column import Columns, Mounting, size_columns
from mechwright.sizing.machines.capper.conveyor import Conveyor, size_conveyor
from mechwright.sizing.machines.capper.cycle import Cycle, size_cycle
from mechwright.sizing.machines.capper.drive import CentralDrive, size_central_drive, size_wall_screws
from mechwright.sizing.machines.capper.feeder import Feeder, size_feeder
from mechwright.sizing.machines.capper.head import Head, size_head
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.star import Star, StarDuty, size_star, size_star_duty
from mechwright.sizing.machines.capper.table import Table, size_table
from mechwright.sizing.machines.capper.unit import HEAD_JAM, STAR_JAM, Loading, Lump
from mechwright.sizing.machines.elements import check_guards, element
from mechwright.sizing.mechanics.states import RUNNING
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.bolts import Bolts


@formula("Distance from the star to each shaft of the conveyor", symbol="x")
def _half_length(a: Length) -> Length:
    return a / 2


@dataclass(frozen=True)
class Capper:
    inputs: CapperInput
    star: Star
    star_duty: StarDuty
    cycle: Cycle
    head: Head
    drive: CentralDrive
    wall_bolts: Bolts
    feeder: Feeder
    conveyor: Conveyor
    columns: Columns
    table: Table
    mountings: Mapping[str, Mounting] = field(hash=False)  # of the head and the feeder
    units: Mapping[str, Loading] = field(hash=False)  # what each puts on the table


def size_capper(inputs: CapperInput) -> Sizing[Capper]:
    working = Working()
    star = size_star(working.about("star"), inputs)
    cycle = size_cycle(working.about("timing"), inputs, star)
    duty = size_star_duty(working.about("star"), inputs, star, cycle.star_acceleration)
    head, head_mounting = size_head(working.about("head"), inputs, star, cycle)
    cams = size_lift_cam(working, inputs, cycle, head.force), size_valve_cam(working, inputs, cycle)
    drive = size_central_drive(working, inputs, star, duty, cams)
    feeder, feeder_mounting = size_feeder(working.about("feeder"), inputs, star, head_mounting.tube)
    conveyor = size_conveyor(working.about("conveyor"), inputs, star, cycle)

    mountings = {"head": head_mounting, "feeder": feeder_mounting}
    units = _loadings(inputs, head, drive, feeder, conveyor)
    units |= {name: mounting.loading(units[name]) for name, mounting in mountings.items()}
    for name, loading in units.items():
        loading.record(working.about(name))
    hanging = Loading(
        (*units["drive"].lumps, *units["star"].lumps), {**units["drive"].applied, **units["star"].applied}
    )
    wall_bolts = size_wall_screws(working.about("drive.wall"), drive, hanging)
    columns = size_columns(working, {name: (mounting, units[name]) for name, mounting in mountings.items()})
    remedy = "Lower top_load, supply_time or working_height."
    table = element(working, "frame", lambda: size_table(drive, mountings, units), "slots", remedy)

    remedy = "The conveyor ends over the table: raise conveyor_length, or change slots."
    reach = max(map(abs, table.plan.x)) + 120
    working.at_least("conveyor.length", _half_length(conveyor.centres), reach, remedy=remedy)
    check_guards(working, inputs)
    sized = Capper(
        inputs, star, duty, cycle, head, drive, wall_bolts, feeder, conveyor, columns, table, mountings, units
    )
    return working.finish(sized)


def _loadings(
    inputs: CapperInput, head: Head, drive: CentralDrive, feeder: Feeder, conveyor: Conveyor
) -> dict[str, Loading]:
    """Give each unit its masses and forces. What one unit puts on another, the other puts back on it."""
    layout, star = drive.layout, drive.layout.star
    forming = Wrench.at(head.frame.origin, (0.0, 0.0, head.force))
    on_head = {RUNNING: forming, HEAD_JAM: forming * (layout.gearmotor.stall_torque / layout.torque)}
    disc = inputs.working_height + star.levels[0]
    on_guide = Wrench.at((0.0, -star.radius, disc), (layout.star_jam / star.radius, 0.0, 0.0))
    return {
        "head": Loading(head.lumps, on_head),
        "drive": Loading(drive.lumps, {state: -load for state, load in on_head.items()}),
        "star": Loading((Lump(star.mass, (0.0, 0.0, disc)),), {STAR_JAM: -on_guide}),
        "guides": Loading(star.guide_lumps(inputs), {STAR_JAM: on_guide}),
        "feeder": Loading(feeder.lumps),
        "conveyor": Loading((conveyor.on_table,)),
    }
