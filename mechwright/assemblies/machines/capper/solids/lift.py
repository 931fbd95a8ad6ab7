"""The bottle lift: a flat ram with the cam's roller at its foot and the pad on its head, in two guides on the wall."""

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.mechanisms.cam import ON_THE_FLANK, Lift
from mechwright.assemblies.motion import Delayed, Law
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
from mechwright.sizing.machines.capper.cycle import Cycle
from mechwright.sizing.machines.capper.drive import RAM_WIDTH, CentralDrive
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.standards.materials import find_material

_PAD, _GUIDE, _PLAY = 12.0, 30.0, 0.1  # mm: two thicknesses, and the ram's play on each side
_SLIPPERY = find_material("POM")


def pad_diameter(inputs: CapperInput) -> Millimetres:
    return max(42.0, round_down(0.8 * inputs.bottle_diameter, 2))


def lift_of(cycle: Cycle, drive: CentralDrive) -> Law:
    """Return the law of the pad's height."""
    return Delayed(Lift(drive.layout.cams[0].profile), cycle.lift_start)


def add_lift(jig: Jig, cycle: Cycle, drive: CentralDrive, cam: Piece, wall: Piece) -> Piece:
    """Build the lift, and return its pad."""
    roller, lift = drive.layout.roller, lift_of(cycle, drive)
    jig = jig.sub("lift").moved(y=-cycle.star.radius)
    moving = jig.sliding((0, 0, 1), lift).moved(z=lift(0))
    centre, head = drive.level + drive.layout.cams[0].profile.prime_radius, cycle.inputs.working_height - _PAD
    x, y = RAM_WIDTH / 2, roller.grip / 2
    ram = block(moving, "lift-ram", Phrase("Lift ram"), (-x, x), (-y, y), (centre - x, head))
    bore(moving, ram, (0, 0, centre), Y, roller.stud, "H7")
    follower = moving.add(TrackRoller(roller=roller), Frame.along((0, -1, 0), (0, y, centre)))
    jig.join(follower, ram, Joint.FASTENING)
    jig.join(cam, follower, Joint.ROLLING, gap=ON_THE_FLANK)
    pad = turned(
        moving, "lift-pad", Phrase("Lift pad"), stepped([(pad_diameter(cycle.inputs), _PAD)]), Frame((0, 0, head))
    )
    screw(moving, pad, ram, at=[(0, 0, head)], along=DOWN, sunk=True)

    window = (-x - _PLAY, x + _PLAY), (-y - _PLAY, y + _PLAY)
    for level in (round_up(drive.level + drive.cam_bodies[0].radius + 8), drive.wall_z[1] - 35 - _GUIDE):
        spans = (-drive.standoff, x + 8), (-y - 23, y + 23), (level, level + _GUIDE)
        guide = block(jig.of(_SLIPPERY), "lift-guide", Phrase("Guide bush"), *spans, windows=[window])
        screw(jig, guide, wall, at=[(0, side * (y + 12), level + _GUIDE / 2) for side in (-1, 1)], along=LEFT)
        jig.join(ram, guide, Joint.SLIDING, gap=(0.0, 2 * _PLAY))
    jig.annotate(Note(Phrase("File each guide's window square, and ease it until the ram has {} of play", 2 * _PLAY)))
    jig.annotate(Note(Phrase("Shim under the pad until it lies level with the dead plate, or up to {} below it", 0.2)))
    return pad
