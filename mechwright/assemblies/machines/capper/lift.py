"""The bottle lift: a roller in the cam's groove, on a frame of two rods that carries the pad."""

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.capper.drive import FittedDrive
from mechwright.assemblies.mechanisms.cam import ON_THE_FLANK
from mechwright.assemblies.mechanisms.cam_stand import BRONZE
from mechwright.assemblies.workshop.fastening import bore, on_circle, screw
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, Y, Z
from mechwright.assemblies.workshop.stock import block, turned
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.transmissions.cams.roller import TrackRoller
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.machines.capper.capper import Capper
from mechwright.sizing.machines.capper.drive import CROSSHEAD

_ROD, _BUSH, _SPREAD = 20.0, 32.0, 48.0  # mm; the last from the middle to each rod
_PAD, _BRIDGE = 8.0, 20.0  # thicknesses


def pad_diameter(capper: Capper) -> Millimetres:
    return round_down(0.8 * capper.inputs.bottle_diameter, 2)


def add_lift(jig: Jig, capper: Capper, table: Piece, drive: FittedDrive) -> Piece:
    """Returns the pad."""
    inputs, roller = capper.inputs, capper.drive.roller
    jig = jig.sub("lift").moved(y=-capper.star.radius)
    moving = jig.sliding(Z, drive.lift).moved(z=drive.lift(0))
    centre, recess = capper.drive.level + capper.drive.lift_cam.profile.prime_radius, round_up(roller.nut_corners + 8)
    x, y, z = (
        (-_SPREAD - 15, _SPREAD + 15),
        (-CROSSHEAD / 2, CROSSHEAD / 2),
        (centre - recess / 2 - 6, centre + recess / 2 + 6),
    )
    crosshead = block(moving, "crosshead", Phrase("Crosshead"), x, y, z)
    bore(moving, crosshead, (0, 0, centre), Y, roller.stud, "H7", counterbore=(recess, CROSSHEAD - roller.grip))
    follower = moving.add(TrackRoller(roller=roller), Frame.along((0, -1, 0), (0, y[1], centre)))
    jig.join(follower, crosshead, Joint.FASTENING)
    jig.join(drive.lift_cam, follower, Joint.ROLLING, gap=ON_THE_FLANK)
    level = inputs.working_height - inputs.stroke - 20 - _BRIDGE
    bridge = block(moving, "lift-bridge", Phrase("Crosshead"), x, (-15, 15), (level, level + _BRIDGE))
    steps = [(24, inputs.working_height - _PAD - level - _BRIDGE), (pad_diameter(capper), _PAD)]
    pad = turned(moving, "lift-pad", Phrase("Lift pad"), stepped(steps), Frame((0, 0, level + _BRIDGE)))
    screw(moving, bridge, pad, at=[(0, 0, level)], along=Z, size=8)
    top, bottom = capper.table.z[1], round_up(z[1] + inputs.stroke + 8)
    for side in (-_SPREAD, _SPREAD):
        section = stepped([(_ROD, round(level - z[1], 3))])
        rod = turned(moving, "lift-rod", Phrase("Guide rod"), section, Frame((side, 0, z[1])), fits=[(_ROD, "f7")])
        screw(moving, crosshead, rod, at=[(side, 0, z[1])], along=Z, size=8)
        screw(moving, bridge, rod, at=[(side, 0, level)], along=DOWN, size=8, sunk=True)
        here = jig.moved(side, 0, top).of(BRONZE)
        section = stepped([(_BUSH, top - bottom), (58, 8)], [(_ROD, top - bottom + 8)], start=bottom - top)
        bush = turned(here, "lift-bush", Phrase("Guide bush"), section, fits=[(_ROD, "H8"), (_BUSH, "h7")])
        bore(here, table, (0, 0, 0), Z, _BUSH, "H8")
        screw(here, bush, table, at=on_circle(46, 3, 4, first=0.25), along=DOWN, size=5)
        jig.join(rod, bush, Joint.SLIDING)
    jig.annotate(Note(Phrase("Shim under the pad until it lies level with the dead plate, or up to {} below it", 0.2)))
    return pad
