"""A vertical lathe, from its duty. The table's axis is Z; the drive is towards +X, and the column towards -X."""

import math
from dataclasses import dataclass

from mechwright.core.units import ANGLE, GRAVITY, LENGTH, Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.machines.elements import check_guards, element
from mechwright.sizing.machines.lathe.drive import TableDrive, size_table_drive
from mechwright.sizing.machines.lathe.head import Head, size_head
from mechwright.sizing.machines.lathe.inputs import LatheInput
from mechwright.sizing.machines.lathe.post import SHARE, Post, size_post
from mechwright.sizing.machines.lathe.table import STEEL, Table, size_table
from mechwright.sizing.machines.processes.turning import PASSIVE_SHARE, record_turning
from mechwright.sizing.mechanics.timing import plot_timing
from mechwright.sizing.standards.sections.catalogue import sections
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.welded_frames.inputs import WeldedFrameInput
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions, size_welded_frame
from mechwright.sizing.transmissions.belts.sections import STANDARD_DIAMETERS

DECK: Millimetres = 40.0
HALF_GAUGE: Millimetres = 170.0  # from the middle to each long beam
_LEAST_DRUM: Millimetres = 450.0
_DRUM_SHARES = (0.39, 0.5, 0.62)  # of the swing
_HEAD_MASS, _DRIVE_MASS = 600.0, 200.0  # kg


@dataclass(frozen=True)
class Lathe:
    inputs: LatheInput
    table: Table
    drive: TableDrive
    post: Post
    head: Head
    beam: Section
    base: FrameworkDimensions


def size_lathe(inputs: LatheInput) -> Sizing[Lathe]:
    """A larger drum eases the post, the drive shaft and the reducer."""
    drums = {next_size(max(share * inputs.clear_swing, _LEAST_DRUM), STANDARD_DIAMETERS) for share in _DRUM_SHARES}
    return first_that_holds(
        _verify(inputs, drum) for drum in ([inputs.drum_diameter] if inputs.drum_diameter else sorted(drums))
    )


def _verify(inputs: LatheInput, drum: Millimetres) -> Sizing[Lathe]:
    working, cut = Working(), inputs.cut
    record_turning(working.about("cut"), cut, inputs.height)
    table = size_table(working.about("table"), inputs)
    drive = size_table_drive(
        working, inputs, drum, table.rotor.inertia + inputs.ring.inertia * inputs.heaviest / inputs.ring.mass
    )
    remedy = "Raise post_diameter or drum_diameter, or leave them out; or lighten the cut, or raise accuracy."
    post = element(working, "post", lambda: size_post(inputs, table, drive), "post_diameter", remedy)
    head = size_head(working.about("head"), inputs, post.top + table.work_level)
    tool = DECK + post.top + table.work_level + inputs.height

    def base_give(beam: Section) -> Millimetres:
        return (
            PASSIVE_SHARE
            * cut.force
            * (tool + beam.depth / 2) ** 2
            * abs(head.column)
            / (STEEL.elastic_modulus * 2 * beam.strong)
        )

    listed = [each for each in sections(Profile.RHS) if each.depth >= 150 and each.web >= 5]
    stiffest = max(listed, key=lambda each: each.strong)
    beam = next((each for each in listed if base_give(each) <= SHARE * inputs.accuracy), stiffest)
    working.step(
        "Give of the base",
        "Fp h^2 L / (E 2 I)",
        base_give(beam),
        LENGTH,
        given={"h": (tool, LENGTH)},
        result="base.give",
    )
    weight = (post.drum.mass + table.rotor.mass + inputs.heaviest) * GRAVITY
    base = element(
        working,
        "base",
        lambda: size_welded_frame(_base(beam, head, drive, weight, cut.force * tool)),
        "rated_mass",
        "Lower rated_mass.",
    )
    deflection = working.step(
        "Give between tool and work",
        "post + base + head",
        post.deflection + base_give(beam) + head.deflection,
        LENGTH,
        method="along the radius, under the passive force; the rest of the accuracy is left for bearings and guides",
        result="give",
    )
    working.in_case(Case.RUNNING).at_most(
        "give", deflection, 4 * SHARE * inputs.accuracy, LENGTH, remedy="Lower feed or depth_of_cut, or raise accuracy."
    )
    check_guards(working, inputs)
    plot_timing(
        working,
        1 / (60 * cut.speed),
        {"Table": (lambda pose: math.tau * pose, ANGLE), "Tool, fed down": (lambda pose: inputs.feed * pose, LENGTH)},
    )
    return working.finish(Lathe(inputs, table, drive, post, head, beam, base))


def base_ends(head: Head, drive: TableDrive) -> tuple[Millimetres, Millimetres]:
    """X of the cross members at its ends."""
    return -round_up(abs(head.column) + head.section.width / 2 + 60, 10), round_up(
        drive.belts.loop.centre_distance + drive.standoff + 150, 10
    )


def _base(beam: Section, head: Head, drive: TableDrive, weight: float, moment: float) -> WeldedFrameInput:
    left, right = base_ends(head, drive)
    stations = {"column": left, "post": 0.0, "drive": right}
    nodes = {
        f"{name}-{side}": (x, y, beam.depth / 2)
        for name, x in stations.items()
        for side, y in (("front", -HALF_GAUGE), ("back", HALF_GAUGE))
    }
    members = [{"name": f"beam-{side}", "from": f"column-{side}", "to": f"drive-{side}"} for side in ("front", "back")]
    members += [{"name": f"{name}-tie", "from": f"{name}-front", "to": f"{name}-back"} for name in stations]
    loads = [
        {"member": f"beam-{side}", "at": at - left, "force": (0.0, 0.0, -load / 2 + sense * couple / (2 * HALF_GAUGE))}
        for side, sense in (("front", 1), ("back", -1))
        for at, load, couple in (
            (-abs(head.column), _HEAD_MASS * GRAVITY, -moment),
            (0.0, weight, moment),
            (drive.belts.loop.centre_distance, _DRIVE_MASS * GRAVITY, 0.0),
        )
    ]
    supports = dict.fromkeys(nodes, "pinned")
    return WeldedFrameInput.model_validate(
        {"section": beam, "material": STEEL, "nodes": nodes, "members": members, "supports": supports, "loads": loads}
    )
