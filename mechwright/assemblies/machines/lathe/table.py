"""The post with its drum, and the table with its arms, its jaws and the ring."""

import math

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.workshop.fastening import on_circle, screw, tap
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
from mechwright.geometry.transmissions.belts.rim import GroovedRim
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.machines.lathe.lathe import Lathe
from mechwright.sizing.machines.lathe.post import BOLT, BOLTS, DRUM_IRON, FLANGE, POST_STEEL, RIM, WEB, Post
from mechwright.sizing.machines.lathe.table import JACK, JAW, RISER
from mechwright.sizing.supports.bearings.seats import housing_seat, shaft_seat

_SPIGOT: Millimetres = 10.0
_POINT_GAP: Millimetres = 0.05


def add_post(jig: Jig, lathe: Lathe, deck: Piece) -> Piece:
    """The jig is on the deck. Returns the drum."""
    post, jig = lathe.post, jig.sub("spindle")
    bearing, seat = post.bearing, round_up(post.bearing.width + 3)
    shoulder = round_up(bearing.shaft_shoulder + 2)
    steps = [
        (post.flange, FLANGE),
        (shoulder, post.foot - FLANGE),
        (bearing.bore, seat),
        (bearing.bore - 1, post.length - 2 * seat),
        (bearing.bore, seat),
    ]
    fits = [(bearing.bore, shaft_seat(bearing, shaft_turns=False).name)]
    notes = [Phrase("Radius under each shoulder: {} at most", bearing.largest_fillet)]
    column = turned(jig.of(POST_STEEL), "post", Phrase("Post"), stepped(steps), fits=fits, notes=notes)
    screw(jig, column, deck, at=on_circle(post.flange - 40, BOLTS), along=DOWN, size=BOLT.diameter)
    fits = [(bearing.outside_diameter, housing_seat(bearing, shaft_turns=False).name), (_spigot(post), "h7")]
    turning = jig.spinning(1).moved(z=post.belt_level).of(DRUM_IRON)
    drum = turned(turning, "drum", Phrase("Drum"), _drum(post), fits=fits, rim=GroovedRim(post.grooves), notes=notes)
    for on in (ORIGIN.moved(z=post.foot), ORIGIN.moved(z=post.top).flipped()):
        ring = jig.add(RollingBearing(bearing=bearing), on)
        jig.join(ring, column, Joint.FIT)
        jig.join(ring, drum, Joint.FIT)
    cap = turned(jig.of(POST_STEEL), "preload-cap", Phrase("Clamp"), stepped([(shoulder, 15)], start=post.top))
    screw(jig, cap, column, at=on_circle(round(0.55 * bearing.bore), 4, post.top), along=DOWN, size=10)
    jig.join(cap, ring, Joint.SEAT)
    jig.annotate(
        Cutaway(Axis.Y, 0.0),
        Note(
            Phrase("Grind or shim the post's end for {} to {} of preload. Pack both bearings with grease", 0.03, 0.05)
        ),
    )
    return drum


def _spigot(post: Post) -> Millimetres:
    return post.bearing.outside_diameter + 25


def _drum(post: Post) -> HalfSection:
    bearing, grooves, end = post.bearing, post.grooves, post.length / 2
    seat, rib, hub = bearing.outside_diameter / 2, round_down(bearing.housing_shoulder) / 2, post.hub / 2
    rim, face, cup = round_down(grooves.root_diameter - 2 * RIM) / 2, grooves.width / 2, end - bearing.width
    outside = [(hub, WEB / 2), (rim, WEB / 2), (rim, face), (grooves.outside_diameter / 2, face)]
    upper = [
        (rib, cup),
        (seat, cup),
        (seat, end + _SPIGOT),
        (_spigot(post) / 2, end + _SPIGOT),
        (_spigot(post) / 2, end),
        (hub, end),
        *outside,
    ]
    lower = [(rib, cup), (seat, cup), (seat, end), (hub, end), *outside]
    return (*upper, *((radius, -z) for radius, z in reversed(lower)))


def add_table(jig: Jig, lathe: Lathe, drum: Piece) -> Piece:
    """The jig is on top of the drum's hub. Returns the ring."""
    table, inputs, spigot = lathe.table, lathe.inputs, _spigot(lathe.post)
    unit = jig.sub("table")
    section = stepped([(table.diameter, table.thickness)], [(spigot, table.thickness)])
    disc = turned(unit, "table-disc", Phrase("Table top"), section, fits=[(spigot, "H7")])
    between = table.arms / 4 % 1 + 0.5
    screw(
        unit,
        disc,
        drum,
        at=on_circle(lathe.post.hub - 40, table.arms, first=between),
        along=DOWN,
        size=BOLT.diameter,
        sunk=True,
    )
    cut = inputs.height / 2
    section = stepped(
        [(inputs.blank_diameter, cut), (inputs.outside_diameter, inputs.height - cut)],
        [(inputs.blank_bore, inputs.height)],
    )
    ring = jig.add(
        Workpiece(name="ring", what=Phrase("Ring"), bodies=(Round(section),)), ORIGIN.moved(z=table.work_level)
    )
    for index in range(table.arms):
        _arm(unit.turned(math.tau * index / table.arms).moved(z=table.thickness), lathe, disc, ring)
    unit.annotate(
        Note(Phrase("Skim the risers in place. Centre the ring by the jaws' screws, and tighten them evenly"))
    )
    return ring


def _arm(jig: Jig, lathe: Lathe, disc: Piece, ring: Piece) -> None:
    """Along +X."""
    table, inputs, thread = lathe.table, lathe.inputs, lathe.table.thread
    y, size, top = (-table.arm_width / 2, table.arm_width / 2), thread.diameter, table.arm_depth
    arm = block(jig, "arm", Phrase("Arm"), (table.arm_start, table.swing / 2), y, (0, top))
    inner = max(table.arm_start + 25, lathe.post.hub / 2 + 20)
    screw(jig, arm, disc, at=[(x, 0, 0) for x in (inner, table.diameter / 2 - 25)], along=DOWN, size=size, sunk=True)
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
    screw(jig, jaw, riser, arm, at=spots, along=DOWN, size=size)
    tap(jig, jaw, (back, 0, level), X, size)
    point = math.sqrt(inputs.blank_bore**2 - thread.tap_drill**2) / 2 - _POINT_GAP
    jack = jig.add(HexBolt(thread=thread, length=JACK), Frame((point - JACK, 0, level), z=(-1, 0, 0), x=(0, 1, 0)))
    jig.join(jack, jaw, Joint.FASTENING)
    jig.join(jack, ring, Joint.SEAT, gap=(0.0, 2 * _POINT_GAP))
    jig.join(ring, riser, Joint.SEAT)
