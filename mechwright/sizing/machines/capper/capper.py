"""A bottle capper, from its duty."""

from dataclasses import dataclass

from mechwright.core.units import GRAVITY, LENGTH, Millimetres, Newtons
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.cams import size_lift_cam, size_valve_cam
from mechwright.sizing.machines.capper.conveyor import Conveyor, size_conveyor
from mechwright.sizing.machines.capper.cycle import Cycle, size_cycle
from mechwright.sizing.machines.capper.drive import TABLE_DROP, CentralDrive, size_central_drive
from mechwright.sizing.machines.capper.feeder import Feeder, gate_point, size_feeder
from mechwright.sizing.machines.capper.head import STAINLESS, Head, size_head
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.star import Star, size_star
from mechwright.sizing.machines.elements import check_guards, element
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.structures.welded_frames.inputs import Layout, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions, size_welded_frame

_ON_THE_TABLE = 450.0  # kg, besides its top
_KNOCK: Newtons = 300.0


@dataclass(frozen=True)
class Table:
    x: tuple[Millimetres, Millimetres]
    y: tuple[Millimetres, Millimetres]
    z: tuple[Millimetres, Millimetres]  # of its top plate
    frame: FrameworkDimensions


@dataclass(frozen=True)
class Capper:
    inputs: CapperInput
    star: Star
    cycle: Cycle
    head: Head
    drive: CentralDrive
    feeder: Feeder
    conveyor: Conveyor
    table: Table


def size_capper(inputs: CapperInput) -> Sizing[Capper]:
    working = Working()
    star = size_star(working.about("star"), inputs)
    cycle = size_cycle(working.about("timing"), inputs, star)
    head = size_head(working.about("head"), inputs, cycle, TABLE_DROP + inputs.bottle_height + inputs.stroke + 200)
    force = inputs.top_load + head.closing_force
    cams = size_lift_cam(working, inputs, cycle, force), size_valve_cam(working, inputs, cycle)
    top = inputs.working_height - TABLE_DROP
    levels = top - (15 if force <= 800 else 20), top
    drive = size_central_drive(working, inputs, star, cams, levels[0])
    feeder = size_feeder(working.about("feeder"), inputs, star)
    conveyor = size_conveyor(working.about("conveyor"), inputs, star, cycle)
    column, reducer = gate_point(star, feeder.column), drive.camshaft.hub("drive")
    x = -round_up(max(180 - column.real, star.radius + 200), 10), round_up(star.radius + 130, 10)
    back = max(column.imag + 180, drive.gearmotor.half_width - reducer.middle + 80)
    y = -round_up(star.radius + head.column_offset + head.column / 2 + 60, 10), round_up(back, 10)
    remedy = "The conveyor ends over the table: raise conveyor_length, or change slots."
    working.at_least("conveyor.length", conveyor.centres / 2, 120 - x[0], LENGTH, remedy=remedy)
    plate = (x[1] - x[0]) * (y[1] - y[0]) * (levels[1] - levels[0]) * 1e-9 * STAINLESS.density
    duty = WeldedFrameInput(
        layout=Layout.TABLE,
        length=x[1] - x[0],
        width=y[1] - y[0],
        height=levels[0],
        load=(plate + _ON_THE_TABLE) * GRAVITY,
        side_load=_KNOCK,
        section=named_section("SHS 60x60x3"),
        material=STAINLESS,
        max_deflection=1.0,
    )
    frame = element(
        working, "frame", lambda: size_welded_frame(duty), "slots", "Change slots, or lower working_height."
    )
    check_guards(working, inputs)
    return working.finish(Capper(inputs, star, cycle, head, drive, feeder, conveyor, Table(x, y, levels, frame)))
