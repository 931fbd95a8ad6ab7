"""The places of a gearbox's shafts, and the angles at which their teeth mesh. They need no CAD kernel."""

import math

from mechwright.core.frames import Frame
from mechwright.core.units import Radians
from mechwright.geometry.transmissions.bevels import meshing as bevel_meshing
from mechwright.geometry.transmissions.gears import meshing as gear_meshing
from mechwright.geometry.transmissions.worms import meshing as worm_meshing
from mechwright.sizing.transmissions.gearbox.bevel_stage import BevelStage
from mechwright.sizing.transmissions.gearbox.bores import outwards
from mechwright.sizing.transmissions.gearbox.gearbox import Gearbox
from mechwright.sizing.transmissions.gearbox.housing import Housing
from mechwright.sizing.transmissions.gearbox.mounts import Mount
from mechwright.sizing.transmissions.gearbox.parallel_stage import ParallelStage
from mechwright.sizing.transmissions.gearbox.spindle import Spindle
from mechwright.sizing.transmissions.gearbox.stage import Stage
from mechwright.sizing.transmissions.gearbox.worm_stage import WormStage


def shaft_axis(box: Housing, rotor: Spindle) -> Frame:
    """Return a shaft's own frame, with its keyways on top. The housing stands on Z = 0."""
    cross = rotor.crossing
    if not cross:
        return Frame((rotor.x, box.bar_width, box.shaft_height), z=(0.0, 1.0, 0.0)).turned(math.pi)
    origin = (box.end_face(cross.end), box.cross_y(cross), box.shaft_height + cross.z)
    face = Frame(origin, z=(float(outwards(cross.end)), 0.0, 0.0), x=(0.0, 1.0, 0.0))
    return face.moved(z=-rotor.rear_face).turned(math.pi if cross.end == "input" else 0.0)


def phased_axes(gearbox: Gearbox) -> list[Frame]:
    """List each shaft's frame, turned to mesh with the shaft before it. The input has its keyways on top."""
    first, *others = gearbox.rotors
    axes = [shaft_axis(gearbox.housing, first)]
    for stage, before, rotor in zip(gearbox.stages, gearbox.rotors, others, strict=False):
        axis = shaft_axis(gearbox.housing, rotor)
        wheel = _gear_frame(axis, rotor, rotor.mounts[0])
        turn = _turn_wheel(stage, wheel, _gear_frame(axes[-1], before, before.mounts[-1]))
        axes.append(axis.turned(math.copysign(1, (axis.inverse() @ wheel).z[2]) * turn))
    return axes


def _gear_frame(axis: Frame, rotor: Spindle, mount: Mount) -> Frame:
    """Return the frame in the middle of the teeth; or at a bevel's apex, pointing to its back."""
    frame = axis.moved(z=rotor.middle(mount) + rotor.facing(mount) * mount.to_apex)
    return frame.flipped() if mount.to_apex and rotor.facing(mount) > 0 else frame


def _turn_wheel(stage: Stage, wheel: Frame, pinion: Frame) -> Radians:
    if isinstance(stage, WormStage):
        return worm_meshing.turn_to_mesh(stage.pair, wheel, pinion)
    if isinstance(stage, BevelStage):
        return bevel_meshing.turn_to_mesh(stage.pair.wheel, wheel, mate=stage.pair.pinion, mate_frame=pinion)
    assert isinstance(stage, ParallelStage)
    return gear_meshing.turn_to_mesh(stage.pair.wheel, wheel, mate=stage.pair.pinion, mate_frame=pinion)
