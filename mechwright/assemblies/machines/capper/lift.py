"""The bottle lift: a flat ram with the cam's roller at its foot and the pad on its head, in two guides on the wall."""

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.capper.drive import FittedDrive
from mechwright.assemblies.mechanisms.cam import ON_THE_FLANK
from mechwright.assemblies.workshop.fastening import bore, screw
from mechwright.assemblies.workshop.jig import DOWN, LEFT, Jig, Piece, Y
from mechwright.assemblies.workshop.stock import block, turned
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.transmissions.cams.roller import TrackRoller
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.machines.capper.capper import Capper
from mechwright.sizing.machines.capper.drive import RAM_WIDTH
from mechwright.sizing.standards.materials import find_material

_PAD, _GUIDE, _PLAY = 12.0, 30.0, 0.1  # mm: two thicknesses, and the ram's play on each side
_SLIPPERY = find_material("POM")


def pad_diameter(capper: Capper) -> Millimetres:
    return max(42.0, round_down(0.8 * capper.inputs.bottle_diameter, 2))


def add_lift(jig: Jig, capper: Capper, fitted: FittedDrive) -> Piece:
    """Build the lift, and return its pad."""
    drive, roller = capper.drive, capper.drive.layout.roller
    jig = jig.sub("lift").moved(y=-capper.star.radius)
    moving = jig.sliding((0, 0, 1), fitted.lift).moved(z=fitted.lift(0))
    centre, head = drive.level + drive.layout.cams[0].profile.prime_radius, capper.inputs.working_height - _PAD
    x, y = RAM_WIDTH / 2, roller.grip / 2
    ram = block(moving, "lift-ram", Phrase("Lift ram"), (-x, x), (-y, y), (centre - x, head))
    bore(moving, ram, (0, 0, centre), Y, roller.stud, "H7")
    follower = moving.add(TrackRoller(roller=roller), Frame.along((0, -1, 0), (0, y, centre)))
    jig.join(follower, ram, Joint.FASTENING)
    jig.join(fitted.lift_cam, follower, Joint.ROLLING, gap=ON_THE_FLANK)
    pad = turned(moving, "lift-pad", Phrase("Lift pad"), stepped([(pad_diameter(capper), _PAD)]), Frame((0, 0, head)))
    screw(moving, pad, ram, at=[(0, 0, head)], along=DOWN, sunk=True)

    window = (-x - _PLAY, x + _PLAY), (-y - _PLAY, y + _PLAY)
    for level in (round_up(drive.level + drive.cam_bodies[0].radius + 8), drive.wall_z[1] - 35 - _GUIDE):
        spans = (-drive.standoff, x + 8), (-y - 23, y + 23), (level, level + _GUIDE)
        guide = block(jig.of(_SLIPPERY), "lift-guide", Phrase("Guide bush"), *spans, windows=[window])
        screw(jig, guide, fitted.wall, at=[(0, side * (y + 12), level + _GUIDE / 2) for side in (-1, 1)], along=LEFT)
        jig.join(ram, guide, Joint.SLIDING, gap=(0.0, 2 * _PLAY))
    jig.annotate(Note(Phrase("File each guide's window square, and ease it until the ram has {} of play", 2 * _PLAY)))
    jig.annotate(Note(Phrase("Shim under the pad until it lies level with the dead plate, or up to {} below it", 0.2)))
    return pad
