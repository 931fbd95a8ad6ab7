"""The post with its drum, and the table with its arms, its jaws and the ring."""

import math
from dataclasses import replace

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.graph.ports import Bore
from mechwright.assemblies.machines.lathe.drum_body import DRUM_IRON, PULLEY_STEEL, SPIGOT, WEB, Casting, DrumDimensions
from mechwright.assemblies.machines.lathe.inputs import LatheInput
from mechwright.assemblies.machines.lathe.post_body import FLANGE, POST_STEEL, PostDimensions
from mechwright.assemblies.machines.lathe.table_body import JACK, JAW, RISER, STEEL, TableShape
from mechwright.assemblies.mechanisms.belt_drive import belt_settings
from mechwright.assemblies.workshop.belts import lay_belts
from mechwright.assemblies.workshop.fastening import on_circle, screw, tap, thread_for
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, X
from mechwright.assemblies.workshop.stock import block, turned
from mechwright.core.frames import ORIGIN, Axis, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.bearing import RollingBearing
from mechwright.geometry.bought.envelope import Round, Workpiece
from mechwright.geometry.bought.fasteners import HexBolt
from mechwright.geometry.core.features import Cutaway, Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import HalfSection, stepped
from mechwright.geometry.transmissions.belts.pulley import Pulley
from mechwright.geometry.transmissions.belts.rim import GroovedRim
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.structures.mounts.foot import Foot
from mechwright.sizing.supports.bearings.catalogue import Bearing
from mechwright.sizing.supports.bearings.seats import housing_seat, shaft_seat

_SPINDLE = "spindle"  # the subassembly of the post, its bearings and the drum
_POINT_GAP: Millimetres = 0.05


def add_post(shop: Shop, post: PostDimensions) -> Held:
    jig, bearing, length = shop.jig.sub(_SPINDLE).of(POST_STEEL), post.casting.bearing, post.casting.length
    seat, shoulder = round_up(bearing.width + 3), round_up(bearing.shaft_shoulder + 2)
    steps = [
        (post.flange, FLANGE),
        (shoulder, post.foot - FLANGE),
        (bearing.bore, seat),
        (bearing.bore - 1, length - 2 * seat),
        (bearing.bore, seat),
    ]
    fits = [(bearing.bore, shaft_seat(bearing, shaft_turns=False).name)]
    column = turned(jig, "post", Phrase("Post"), stepped(steps), fits=fits, notes=[_fillets(bearing)])
    places = ORIGIN.moved(z=post.foot), ORIGIN.moved(z=post.top).flipped()
    rings = [jig.add(RollingBearing(bearing=bearing), on) for on in places]
    for ring in rings:
        jig.join(ring, column, Joint.FIT)
    cap = turned(jig, "preload-cap", Phrase("Clamp"), stepped([(shoulder, 15)], start=post.top))
    # The cap takes the upper bearing's thrust, which is less than the flange's load.
    size = min(shop.site.bolt("foot"), thread_for(bearing.bore / 8))
    screw(jig, cap, column, at=on_circle(round(0.55 * bearing.bore), 4, post.top), along=DOWN, size=size)
    jig.join(cap, rings[1], Joint.SEAT)
    note = Phrase("Grind or shim the post's end for {} to {} of preload. Pack both bearings with grease", 0.03, 0.05)
    jig.annotate(Cutaway(Axis.Y, 0.0), Note(note))
    return {"seat": rings, "foot": column}


def add_drum(shop: Shop, drive: DrumDimensions) -> Held:
    casting, belts = drive.casting, drive.belts
    bearing = casting.bearing
    fits = [(bearing.outside_diameter, housing_seat(bearing, shaft_turns=False).name), (casting.spigot, "h7")]
    on_post = replace(shop.turning("large").moved(z=casting.length / 2).of(DRUM_IRON), path=(_SPINDLE,))
    rim = GroovedRim(casting.grooves)
    drum = turned(on_post, "drum", Phrase("Drum"), _drum(casting), fits=fits, rim=rim, notes=[_fillets(bearing)])
    part = Pulley(name="drive-pulley", material=PULLEY_STEEL, grooves=belts.grooves[0], body=drive.pulley)
    pulley = shop.turning("small").add(part, by="left")
    lay_belts(shop.jig, belts, pulley, drum)
    shop.jig.annotate(*belt_settings(belts)[:1], Note(Phrase("Lay the belts round the drum before the table goes on")))
    return {"small": pulley, "large": drum, "spigot": drum, "top": drum}


def _fillets(bearing: Bearing) -> Phrase:
    return Phrase("Radius under each shoulder: {} at most", bearing.largest_fillet)


def _drum(casting: Casting) -> HalfSection:
    bearing, grooves, end = casting.bearing, casting.grooves, casting.length / 2
    seat, rib, hub = bearing.outside_diameter / 2, round_down(bearing.housing_shoulder) / 2, casting.hub / 2
    rim, face, cup = round_down(casting.rim_bore) / 2, grooves.width / 2, end - bearing.width
    outside = [(hub, WEB / 2), (rim, WEB / 2), (rim, face), (grooves.outside_diameter / 2, face)]
    upper = [
        (rib, cup),
        (seat, cup),
        (seat, end + SPIGOT),
        (casting.spigot / 2, end + SPIGOT),
        (casting.spigot / 2, end),
        (hub, end),
        *outside,
    ]
    lower = [(rib, cup), (seat, cup), (seat, end), (hub, end), *outside]
    return (*upper, *((radius, -z) for radius, z in reversed(lower)))


def add_table(shop: Shop, inputs: LatheInput, sized: Sized) -> Held:
    table, bore, foot = sized.dimensions, sized.ports["bore"], sized.ports["foot"]
    assert isinstance(bore, Bore) and isinstance(foot, Foot)
    jig = shop.turning_body("bore").of(STEEL)
    unit = jig.sub("table")
    section = stepped([(table.diameter, table.thickness)], [(bore.diameter, table.thickness)])
    disc = turned(unit, "table-disc", Phrase("Table top"), section, fits=[(bore.diameter, "H7")])
    cut = inputs.height / 2
    section = stepped(
        [(inputs.blank_diameter, cut), (inputs.outside_diameter, inputs.height - cut)],
        [(inputs.blank_bore, inputs.height)],
    )
    ring = jig.add(
        Workpiece(name="ring", what=Phrase("Ring"), bodies=(Round(section),)), ORIGIN.moved(z=table.work_level)
    )
    for index in range(table.arms):
        _arm(
            unit.turned(math.tau * index / table.arms).moved(z=table.thickness), inputs, table, foot.high[0], disc, ring
        )
    unit.annotate(
        Note(Phrase("Skim the risers in place. Centre the ring by the jaws' screws, and tighten them evenly"))
    )
    jig.annotate(Note(Phrase("The ring is drawn to show the cut. It is not a part of the machine")))
    return {"bore": disc, "foot": disc, "work": ring}


def _arm(jig: Jig, inputs: LatheInput, table: TableShape, hub: Millimetres, disc: Piece, ring: Piece) -> None:
    """Add an arm along +X, with its jaw. `hub` is the radius of the drum's hub under the disc."""
    thread = table.thread
    y, size, top = (-table.arm_width / 2, table.arm_width / 2), thread.diameter, table.arm_depth
    arm = block(jig, "arm", Phrase("Arm"), (table.arm_start, table.swing / 2), y, (0, top))
    inner = max(table.arm_start + 25, hub + 20)
    screw(jig, arm, disc, at=[(x, 0, 0) for x in (inner, table.diameter / 2 - 25)], along=DOWN, size=thread, sunk=True)
    side, back = round(y[1] - 1.15 * size), table.jaw_at - JAW / 2
    for x in table.jaw_holes:
        for across in (-side, side):
            tap(jig, arm, (x, across, top), DOWN, size)
    riser = block(
        jig, "riser", Phrase("Riser"), (back, round_down(inputs.outside_diameter / 2 - 12)), y, (top, top + RISER)
    )
    level = top + RISER + min(max(inputs.height / 2, 0.75 * size), 20)
    jaw = block(jig, "jaw", Phrase("Jaw"), (back, back + JAW), y, (top + RISER, round_up(level + size)))
    spots = [(table.jaw_at, across, top) for across in (-side, side)]
    screw(jig, jaw, riser, arm, at=spots, along=DOWN, size=thread)
    tap(jig, jaw, (back, 0, level), X, size)
    point = math.sqrt(inputs.blank_bore**2 - thread.tap_drill**2) / 2 - _POINT_GAP
    jack = jig.add(HexBolt(thread=thread, length=JACK), Frame((point - JACK, 0, level), z=(-1, 0, 0), x=(0, 1, 0)))
    jig.join(jack, jaw, Joint.FASTENING)
    jig.join(jack, ring, Joint.SEAT, gap=(0.0, 2 * _POINT_GAP))
    jig.join(ring, riser, Joint.SEAT)
