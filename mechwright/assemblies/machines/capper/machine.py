"""A bottle capper. One cycle steps the star by one pocket, and closes one bottle."""

import mechwright as mw
from mechwright.assemblies.machines.capper.supports import CapperTable, Column, Legs
from mechwright.assemblies.machines.capper.units import (
    Bottles,
    CapperInput,
    ConveyorUnit,
    DriveUnit,
    FeederUnit,
    GuideUnit,
    HeadUnit,
)


def bottle_capper(m: mw.Machine, duty: CapperInput) -> None:
    """Declare the capper. Z is the star's axis, the head is at -Y, and the bottles run along +X."""
    drive = m.add("central_drive", DriveUnit(duty=duty))
    head = m.add("head_unit", HeadUnit(duty=duty, drive=drive))
    feeder = m.add("cap_feeder", FeederUnit(duty=duty, head=head))
    guides = m.add("guides", GuideUnit(duty=duty, drive=drive))
    conveyor = m.add("slat_conveyor", ConveyorUnit(duty=duty))
    head_column = m.add("head_column", Column(carries=head, like=feeder))
    feeder_column = m.add("feeder_column", Column(carries=feeder, like=head))
    table = m.add("frame", CapperTable(duty=duty, drive=drive, columns=(head_column, feeder_column)))
    legs = m.add("legs", Legs(table=table, column=head_column))
    m.add("bottles", Bottles(duty=duty, path=(conveyor, guides, feeder, drive, head)))

    m.mate(head.plate, head_column.clamps)
    m.mate(feeder.plate, feeder_column.clamps)
    m.mate([head_column.foot, feeder_column.foot, drive.wall, guides.pillars, conveyor.posts], table.top)
    m.mate([conveyor.infeed_posts, conveyor.discharge_posts], legs.caps)
