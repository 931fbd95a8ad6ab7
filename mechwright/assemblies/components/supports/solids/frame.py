"""The parts of a welded frame: its members, pads and sheets, and its anchors."""

from collections.abc import Iterable
from dataclasses import replace

import shapely

from mechwright.assemblies.components.supports.frame import WeldedFrameDimensions
from mechwright.assemblies.components.supports.frame_layout import SHEET, Level
from mechwright.assemblies.components.supports.frame_sheet import sheet_outlines
from mechwright.assemblies.components.supports.frame_structure import bar_name, datum, stub_name
from mechwright.assemblies.components.supports.solids.anchors import anchor, anchor_loads
from mechwright.assemblies.components.supports.solids.pads import FLAT_PADS, add_pad
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.mechanisms.welded_frame import welded_frame_assembly
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.assemblies.workshop.stock import plate
from mechwright.core.frames import Frame, as_point
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.pattern import Loop, polygon
from mechwright.sizing.standards.fasteners import find_thread


def add_framework(shop: Shop, framework: WeldedFrameDimensions) -> Held:
    outside = shop.jig.at(framework.way).of(framework.material)
    jig, members = outside.sub(shop.name()), framework.members
    first_foot = datum(framework.layout, framework.floor)
    tubes = welded_frame_assembly(members, name=shop.name("tubes"), prefix=f"{shop.name()}-")
    placed = jig.at(first_foot).include(tubes, grounded=True)
    pieces = dict(zip((piece.name for piece in (*members.bars, *members.plates)), placed, strict=True))
    held: dict[str, Piece] = {}
    for level in framework.layout.levels:
        held |= _pads(jig, shop, framework, level, pieces) | _sheets(jig, shop, framework, level, pieces)
    jig.annotate(FLAT_PADS)
    if framework.is_anchored:
        for base in (each for each in members.plates if each.anchor):
            for point in base.placed([(x, y, 0.0) for x, y in base.holes]):  # type: ignore[arg-type]
                anchor(outside.at(first_foot), pieces[base.name], as_point(point), base.gauge, find_thread(base.anchor))
    names = {node: framework.way.point(point) for node, point in members.nodes}
    rows = [(names[node], push, pull, shear) for node, push, pull, shear in framework.foot_loads]
    replace(jig, path=()).annotate(anchor_loads(shop.name(), rows))
    return held


def _pads(
    jig: Jig, shop: Shop, framework: WeldedFrameDimensions, level: Level, pieces: dict[str, Piece]
) -> dict[str, Piece]:
    section = framework.layout.section
    held: dict[str, Piece] = {}
    for number, pad in enumerate(level.pads):
        stubs = [stub_name(level, number, index) for index in range(len(pad.points(section)))]
        hosts = stubs if pad.stub else [bar_name(level, x) for x in pad.bars]
        held |= dict.fromkeys(pad.mounts, add_pad(jig, shop, pad, section, [pieces[host] for host in hosts]))
    return held


def _sheets(
    jig: Jig, shop: Shop, framework: WeldedFrameDimensions, level: Level, pieces: dict[str, Piece]
) -> dict[str, Piece]:
    layout = framework.layout
    held: dict[str, Piece] = {}
    flat = layout.section.width / 2 - layout.section.root
    for outline in sheet_outlines(layout, level, whole=framework.has_top_plate and level.name == "top"):
        left, front = outline.bounds[:2]
        loops = [_loop(ring.coords, left, front) for ring in (outline.exterior, *outline.interiors)]
        name, on = shop.name(f"{level.name}-plate"), Frame((left, front, level.top))
        piece = plate(jig, name, Phrase("Cover plate"), loops[0], SHEET, on, openings=loops[1:])
        under = [
            x
            for x in level.bars
            if outline.intersection(shapely.box(x - flat, layout.y[0], x + flat, layout.y[1])).area
        ]
        jig.weld(piece, *(pieces[bar_name(level, x)] for x in under), throat=3.0)
        held.setdefault(level.name, piece)
    if held:
        jig.annotate(Note(Phrase("Weld the cover plate on in short runs, 50 in every 200, so that it stays flat")))
    return held


def _loop(corners: Iterable[tuple[float, ...]], left: float, front: float) -> Loop:
    ring = shapely.LinearRing([(round(x - left, 3), round(y - front, 3)) for x, y in corners])
    return polygon(*(ring.coords[:-1] if ring.is_ccw else ring.coords[:0:-1]))
