"""The gears of each type of stage: their parts, their phase and their mesh."""

from mechwright.assemblies.mechanisms.gearbox_bearings import label
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.assemblies.workshop.meshes import join_mesh
from mechwright.geometry.core.part import Part
from mechwright.geometry.shafts.shaft import Shaft
from mechwright.geometry.transmissions.bevels.gear import BevelGear
from mechwright.geometry.transmissions.gears.gear import Gear
from mechwright.geometry.transmissions.worms.wheel import WormWheel
from mechwright.sizing.transmissions.bevels.body import BevelBody
from mechwright.sizing.transmissions.gearbox.bevel_stage import BevelStage
from mechwright.sizing.transmissions.gearbox.gearbox import Gearbox
from mechwright.sizing.transmissions.gearbox.mounts import Mount
from mechwright.sizing.transmissions.gearbox.parallel_stage import ParallelStage
from mechwright.sizing.transmissions.gearbox.spindle import Spindle
from mechwright.sizing.transmissions.gearbox.stage import Stage
from mechwright.sizing.transmissions.gearbox.worm_stage import WormStage
from mechwright.sizing.transmissions.gears.teeth import GearTeeth
from mechwright.sizing.transmissions.worms.geometry import Worm


def shaft_part(gearbox: Gearbox, rotor: Spindle) -> Shaft:
    stage = gearbox.stages[rotor.mounts[-1].stage]
    teeth: tuple[GearTeeth | Worm, ...] = ()
    if isinstance(stage, WormStage | ParallelStage) and not rotor.mounts[-1].hub:
        teeth = (stage.pair.worm if isinstance(stage, WormStage) else stage.pair.pinion,)
    return Shaft(name=label(rotor), material=rotor.material, shape=rotor.shape, teeth=teeth)


def place_gear(jig: Jig, stage: Stage, mount: Mount, shaft: Piece, facing: int) -> Piece:
    """Place a gear against its shoulder, from the side that it faces."""
    assert mount.hub
    name, shoulder = f"stage{mount.stage + 1}-{mount.name}", "right" if facing < 0 else "left"
    on, body = shaft.frame(f"{mount.name}.{shoulder}"), mount.hub.body
    part: Part
    if isinstance(body, BevelBody):
        part = BevelGear(name=name, material=mount.material, body=body)
        on, shoulder = on if facing < 0 else on.flipped(), "back"
    elif isinstance(stage, WormStage):
        part = WormWheel(name=name, material=mount.material, wheel=stage.pair.wheel, body=body)
    else:
        part = Gear(name=name, material=mount.material, body=body)
    return jig.add(part, on=on, by=shoulder, motion=shaft.motion, group=shaft.group[0])


def join_stage(jig: Jig, stage: Stage, pinion: Piece, wheel: Piece) -> None:
    assert isinstance(stage, ParallelStage | BevelStage | WormStage)
    join_mesh(jig, stage.pair, pinion, wheel)
