"""The parts of the stack's guides, of the tray over them, and of the rack."""

import math

from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.machines.cutter.solids.swing import add_actuator
from mechwright.assemblies.motion import Scheduled
from mechwright.assemblies.workshop.fastening import bore, on_circle, screw
from mechwright.assemblies.workshop.guards import foot
from mechwright.assemblies.workshop.jig import Jig, Piece, Z
from mechwright.assemblies.workshop.shafts import MountedShaft, add_shaft, flange_unit
from mechwright.assemblies.workshop.stock import block, plate, turned
from mechwright.core.frames import ORIGIN, Frame
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import polygon
from mechwright.sizing.machines.cutter.cycle import size_cycle
from mechwright.sizing.machines.cutter.tray import (
    ALUMINIUM,
    GUIDE_GAP,
    GUIDE_WIDTH,
    HUB,
    HUB_DIAMETER,
    OVER_THE_HINGE,
    RIB,
    RIB_DEPTH,
    TRAY,
    WALL,
    RackShape,
    Station,
    Tray,
)
from mechwright.sizing.supports.shafts.line import SHAFT_STEEL


def add_tray(shop: Shop, tray: Tray) -> Held:
    unit, station, line = shop.jig.sub("stack"), tray.station, tray.swing.shaft
    _add_guides(unit, station, *shop.under("near_upstand"))
    jig, angle = unit.at(tray.axis), Scheduled(size_cycle(station.inputs).dimensions.tray)
    shaft = add_shaft(jig.turning(angle).turned(angle(0)), "tray-shaft", line)
    held = {}
    for name, plate_ in tray.upstands.items():
        part = "actuator-upstand" if name == "actuator_upstand" else "tray-upstand"
        held[name] = block(jig, part, Phrase("Mounting plate"), *plate_.spans)
    near, far = tray.upstands["near_upstand"].low[2], tray.upstands["far_upstand"].high[2]
    flange_unit(jig.at(ORIGIN.moved(z=near).flipped()), shaft, line.unit, held["near_upstand"])
    flange_unit(jig.moved(z=far), shaft, line.unit, held["far_upstand"])
    add_actuator(jig, tray.swing, shaft, held["actuator_upstand"])
    return {**held, "sheet": _add_sheet(station, shaft)}


def _add_guides(jig: Jig, station: Station, table: Piece) -> None:
    face, half = -station.inputs.radius - GUIDE_GAP, GUIDE_WIDTH / 2
    spans = (face - WALL, face), (-half, half), (0, station.inputs.stack_height + 10)
    for quarter in (0, 1, 3):
        side = jig.moved(station.x, 0, station.base).turned(quarter * math.pi / 2)
        guide = block(side, "stack-guide", Phrase("Guide plate"), *spans)
        screw(side, table, guide, at=[(face - WALL / 2, y, 0) for y in (20 - half, half - 20)], along=Z)
    jig.annotate(Note(Phrase("For a smaller blank, screw the two side guides nearer the middle. The end guide stays")))


def _add_sheet(station: Station, shaft: MountedShaft) -> Piece:
    """Add the tray on two ribs, each screwed to the outer face of a keyed hub."""
    (width, length), bar, under = station.tray_size, shaft.line.diameter, OVER_THE_HINGE - TRAY
    tray, middle = shaft.jig.sub("tray").of(ALUMINIUM), sum(shaft.line.plan.bearings) / 2
    across = middle - width / 2, middle + width / 2
    sheet = block(tray, "tray-sheet", Phrase("Tray"), (-10, length), (under, OVER_THE_HINGE), across)
    heel = (-RIB_DEPTH, 14), (-RIB_DEPTH, -RIB_DEPTH), (40, -RIB_DEPTH)
    outline = polygon(*heel, (length, under - 12), (length, under), (-10, under))
    section, note = stepped([(HUB_DIAMETER, HUB)], [(bar, HUB)]), Phrase("The holes lie at {}° to the keyway", 45)
    for name, is_far in (("hub1", False), ("hub2", True)):
        seat = shaft.line.hub(name)
        on = shaft.jig.of(SHAFT_STEEL).at(ORIGIN.moved(z=seat.end).flipped() if is_far else ORIGIN.moved(z=seat.start))
        hub = shaft.carry(turned(on, "tray-hub", Phrase("Hub"), section, fits=[(bar, "H7")], keyed=True, notes=[note]))
        place = ORIGIN.moved(z=seat.end if is_far else seat.start - RIB)
        rib = tray.weld(plate(tray, "tray-rib", Phrase("Rib"), outline, RIB, place), sheet)
        bore(tray, rib, (0, 0, seat.middle), Z, bar + 4)
        screw(on, rib, hub, at=on_circle(HUB_DIAMETER - 14, 4), along=Z)
        shaft.collars(name, left=is_far, right=not is_far)
    return sheet


def add_rack(jig: Jig, rack: RackShape) -> Piece:
    jig = jig.sub("rack")
    slope, (middle, side), ((x, near, high), (_, far, low)) = jig.at(rack.slope), rack.foot, rack.web
    sheet = block(slope, "rack-sheet", Phrase("Tray"), *rack.sheet.spans)
    slope.weld(block(slope, "rack-stop", Phrase("Stop"), *rack.stop.spans), sheet)
    corners = (near, 10), (far, 10), (far, low), (near, high)
    outline = polygon(*((round(y - middle, 6), round(z, 6)) for y, z in corners))
    web = plate(jig, "rack-web", Phrase("Rib"), outline, 8, Frame((x - 4, middle, 0), z=(1, 0, 0), x=(0, 1, 0)))
    jig.weld(web, foot(jig.moved(x, middle), "rack-foot", side), sheet)
    return sheet
