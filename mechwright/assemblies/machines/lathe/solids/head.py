"""The parts of the machining head. The jig is on the table's axis under the ring, and the tool is on -X."""

from __future__ import annotations

from typing import TYPE_CHECKING

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.machines.lathe.inputs import LatheInput
from mechwright.assemblies.machines.lathe.slides import (
    BAR_GRIP,
    CLAMP,
    DRILL_HOLES,
    OVERRUN,
    PLATE,
    SHANK,
    TOOL_REACH,
    Slides,
    bar_holes,
    clamp_holes,
)
from mechwright.assemblies.machines.lathe.table_body import STEEL
from mechwright.assemblies.workshop.bolting import bolt, tightening_table
from mechwright.assemblies.workshop.fastening import screw
from mechwright.assemblies.workshop.jig import Jig, Piece, Y, Z
from mechwright.assemblies.workshop.slides import add_slide
from mechwright.assemblies.workshop.spindle import add_spindle
from mechwright.assemblies.workshop.stock import Span, block, tube
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Envelope, Prism, Round
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import polygon
from mechwright.sizing.machines.spindle import NOSE

if TYPE_CHECKING:
    from mechwright.assemblies.machines.lathe.head import HeadDimensions

_NOSE_LEVEL: Millimetres = 75.0  # above the ram's lower edge
_FILM: Millimetres = 0.05


def add_head(shop: Shop, inputs: LatheInput, whole: HeadDimensions) -> Held:
    jig, head = shop.jig.of(STEEL).at(whole.facing).sub("head"), whole.slides
    radial, vertical, collar = head.radial, head.vertical, head.collar
    foot, face = _column(jig, whole, (collar + radial.ends[0], collar + radial.ends[1]))
    along = jig.at(Frame((collar, head.face, head.arm_level), z=(1, 0, 0), x=(0, 0, 1)))
    half = head.saddle_height / 2

    def saddle(on: Jig) -> Piece:
        return block(on, "saddle", Phrase("Saddle"), (-half, half), (0, PLATE), (0, radial.saddle_length))

    out = head.reach[1] - inputs.outside_diameter / 2 - _FILM
    _, carrier = add_slide(
        along.sub("radial-slide"), "radial", radial, face, saddle, at=out, feed=0.0, wheel=radial.gap + 2 * PLATE - 6
    )
    middle = -inputs.outside_diameter / 2 - _FILM - TOOL_REACH - head.bar / 2
    top = head.arm_level + half + vertical.ends[0]
    down = jig.at(Frame((middle, head.face - radial.gap - PLATE, top), z=(0, 0, -1), x=(1, 0, 0)))

    def ram(on: Jig) -> Piece:
        return block(
            on, "ram", Phrase("Ram"), (-vertical.width / 2, vertical.width / 2), (0, PLATE), (0, vertical.saddle_length)
        )

    lowest = top - vertical.screw.nut_start - vertical.screw.stroke - vertical.saddle_length
    raised = inputs.height / 2 + inputs.feed + _FILM + OVERRUN
    _, slider = add_slide(
        down.sub("vertical-slide"),
        "vertical",
        vertical,
        carrier,
        ram,
        at=vertical.screw.stroke - raised,
        feed=inputs.feed,
        wheel=vertical.gap + 2 * PLATE - 6,
    )
    edge = jig.riding(slider).moved(middle, 0, lowest + raised)
    _drill(edge.moved(y=head.bar / 2), inputs, head, slider)
    note = Note(Phrase("Set both slides true to the table's axis, within {} in 300", 0.02))
    jig.annotate(note, *tightening_table({Phrase("Tool bar"): head.bar_bolts, Phrase("Clamp"): head.clamp_bolts}))
    return {"foot": foot, "work": _tool(edge, head, slider, -OVERRUN - lowest)}


def _column(jig: Jig, whole: HeadDimensions, x: Span) -> tuple[Piece, Piece]:
    """Add the column and its arm, and return its foot and the plate on the arm's face."""
    head, stand, floor = whole.slides, jig.sub("column"), -whole.drop
    section, centre, half = whole.section, whole.column, whole.section.width / 2
    foot, reach = stand.moved(centre.real, centre.imag, floor), whole.foot.high[0]
    square = stand.at(whole.facing.inverse() @ whole.foot.frame)
    base = block(square, "column-foot", Phrase("Base plate"), (-reach, reach), (-reach, reach), (0, PLATE))
    height = head.arm_level + half + 20 - floor - 30
    post = stand.weld(tube(foot, "column-tube", section, ORIGIN.moved(z=30), height), base, throat=whole.throat)
    stand.weld(
        block(
            foot,
            "column-cap",
            Phrase("Cap plate"),
            (5 - half, half - 5),
            (5 - half, half - 5),
            (30 + height, 40 + height),
        ),
        post,
    )
    start = centre.real + half
    arm = stand.weld(
        tube(
            stand,
            "arm-tube",
            section,
            Frame((start, centre.imag, head.arm_level), z=(1, 0, 0), x=(0, 1, 0)),
            round(x[1] - start),
        ),
        post,
        throat=whole.throat,
    )
    z = head.arm_level - head.radial.width / 2, head.arm_level + head.radial.width / 2
    face = stand.weld(block(stand, "arm-face", Phrase("Mounting plate"), x, (head.face, head.face + PLATE), z), arm)
    stand.annotate(
        Note(Phrase("Stress relieve, then machine the foot and the face plate square within {}. Drill them last", 0.05))
    )
    return base, face


def _tool(jig: Jig, head: Slides, ram: Piece, point: Millimetres) -> Piece:
    """Add the tool bar, and return the tool, whose level is `point`. The jig is on the bar at the ram's lower edge."""
    half = head.bar / 2
    bar = block(jig, "tool-bar", Phrase("Tool bar"), (-half, half), (-half, half), (point + SHANK, BAR_GRIP))
    bolt(jig, bar, ram, at=[(x, 0, z) for x, z in bar_holes(head.bar)], along=Y, bolts=head.bar_bolts, sunk=True)
    tip, side = half + TOOL_REACH, SHANK / 2
    outline = polygon((-half, -side), (tip - 12, -side), (tip, 0), (tip - 12, side), (-half, side))
    part = Envelope(
        name="turning-tool",
        what=Phrase("Turning tool"),
        order=f"Turning tool, shank {SHANK:g}x{SHANK:g}",
        bodies=(Prism(outline, SHANK),),
    )
    tool = jig.add(part, ORIGIN.moved(z=point))
    clamp = block(jig, "tool-clamp", Phrase("Clamp"), (-half, half), (-half, half), (point - CLAMP, point))
    spots, bolts = [(x, y, point) for x, y in clamp_holes(head.bar)], head.clamp_bolts
    screw(jig, clamp, bar, at=spots, along=Z, size=bolts.thread, property_class=bolts.property_class, apart=True)
    for holder in (bar, clamp):
        jig.join(tool, holder, Joint.SEAT)
    return tool


def _drill(jig: Jig, inputs: LatheInput, head: Slides, ram: Piece) -> None:
    """Add the drilling spindle. The jig is on the ram's face, at its lower edge."""
    spindle = head.spindle
    nose_level = max(_NOSE_LEVEL, BAR_GRIP + 5 - spindle.plate_bottom)
    jig = jig.at(Frame((0, -spindle.plate - spindle.height, nose_level), x=(-1, 0, 0))).sub("drilling-head")
    fitted = add_spindle(
        jig, "drill-spindle", spindle, turns=0, left=-90, bottom=BAR_GRIP + 5 - nose_level, guards=inputs.guards
    )
    lower = spindle.line.plan.bearings[0]
    spots = [(x, -spindle.height, lower + 65 + z) for x, z in DRILL_HOLES]
    bolt(jig, fitted.plate, ram, at=spots, along=(0, -1, 0), bolts=head.drill_bolts)
    nose = spindle.line.hub("nose").bore
    chuck = Envelope(
        name="drill-chuck",
        what=Phrase("Drill chuck"),
        order=f"Drill chuck for {inputs.drill_diameter:g} mm, on an adaptor with a clamped bore of {nose:g}",
        bodies=(Round(stepped([(20, 15, 44), (44, 50 + NOSE - 1)], [(0, 65), (nose, NOSE - 1)], start=-65)),),
    )
    fitted.shaft.carry(jig.add(chuck))
    jig.annotate(Note(Phrase("Take the tool bar off to drill")))
