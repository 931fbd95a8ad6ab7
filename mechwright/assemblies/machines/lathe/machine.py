"""A vertical lathe. One cycle is one turn of the table, with the tool halfway down the ring's outside."""

import math
from collections.abc import Mapping

import mechwright as mw
from mechwright.assemblies.machines.lathe.base import Base
from mechwright.assemblies.machines.lathe.drum import SERVICE_FACTOR, Drum
from mechwright.assemblies.machines.lathe.fence import LatheFence
from mechwright.assemblies.machines.lathe.head import Head
from mechwright.assemblies.machines.lathe.inputs import SHARE, LatheInput
from mechwright.assemblies.machines.lathe.post import Post
from mechwright.assemblies.machines.lathe.table import Table


@mw.formula("Torque at the table", symbol="T", method="With 3 % for the bearings, and for the inverter's slow start")
def table_torque(T_c: mw.Torque) -> mw.Torque:
    return 1.03 * T_c


@mw.formula(
    "Deflection between tool and work",
    symbol="y",
    method="Along the radius, under the passive force; the rest of the accuracy is left for bearings and guides",
)
def total_deflection(y_post: mw.Length, y_base: mw.Length, y_head: mw.Length) -> mw.Length:
    return y_post + y_base + y_head


def lathe(m: mw.Machine, duty: LatheInput) -> None:
    """Declare the lathe. The table's axis is Z, the drive is towards +X, and the column towards -X."""
    gearmotor = mw.ShaftGearmotor(
        power=duty.motor_power, ratio=duty.reducer_ratio, poles=duty.poles, peak_factor=SERVICE_FACTOR
    )
    drive = m.add("drive", gearmotor)
    shaft = m.add("drive_shaft", mw.Shaft(material="42CrMo4"))
    stand = m.add("stand", mw.Bracket(facing=-math.pi / 2))
    drum = m.add("belt", Drum(duty=duty))
    post = m.add("post", Post(duty=duty, drive=drive, drive_shaft=shaft))
    head = m.add("head", Head(duty=duty, post=post, drum=drum))
    table = m.add("table", Table(duty=duty, tool=head))
    base = m.add("base", Base(duty=duty, head=head))
    m.add("fence", LatheFence(duty=duty, head=head, base=base))

    m.mate(post.foot, base.top)
    m.mate(drum.large, post.seat)
    m.mate(table.bore, drum.spigot)
    m.mate(table.foot, drum.top)
    shaft.carry(shaft.bearing_a, drum.small, shaft.bearing_b, drive.bore)
    m.mate(shaft.feet, stand.face)
    m.mate(drive.feet, stand.face)
    m.mate(stand.foot, base.top)
    m.mate(head.foot, base.top)
    m.align(head.work, table.work)

    torque = m.result("table_torque", table_torque(duty.cut.torque))
    m.drive(drive, table.bore, speed=duty.cut.speed, torque=torque, inertia=duty.work_inertia)
    m.load(table, mass=duty.heaviest)

    @m.after
    def review(results: Mapping[str, float]) -> None:
        deflection = m.result(
            "give", total_deflection(results["post.give"], results["base.give"], results["head.give"])
        )
        remedy = "Lower feed or depth_of_cut, or raise accuracy."
        m.check("give", deflection, at_most=4 * SHARE * duty.accuracy, case="running", remedy=remedy)
