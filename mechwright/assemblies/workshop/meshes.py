"""The contacts of toothed wheels that are placed: with each other, and with a chain."""

from collections.abc import Iterable

from mechwright.assemblies.assembly import Joint, Placed
from mechwright.assemblies.motion import Carried, Rotation
from mechwright.assemblies.workshop.jig import Jig
from mechwright.sizing.transmissions.bevels.geometry import BevelPair
from mechwright.sizing.transmissions.chains.chain import ChainRun
from mechwright.sizing.transmissions.gears.geometry import GearPair
from mechwright.sizing.transmissions.worms.geometry import WormPair


def join_mesh(jig: Jig, pair: GearPair | BevelPair | WormPair, pinion: Placed, wheel: Placed) -> None:
    """Claim that two gears, phased by `turn_to_mesh`, are in mesh. Half the backlash lies at each flank."""
    teeth = pair.worm.starts if isinstance(pair, WormPair) else pair.pinion.count
    jig.join(pinion, wheel, Joint.MESH, gap=(0.0, pair.greatest_backlash / 2), period=_tooth_period(pinion, teeth))


def join_chain(jig: Jig, run: ChainRun, chain: Placed, sprockets: Iterable[Placed]) -> None:
    """Claim that the teeth of the small and the large sprocket run between the chain's plates."""
    for sprocket, teeth in zip(sprockets, run.teeth, strict=True):
        side_play = run.chain.inner_width - teeth.tooth_width
        jig.join(chain, sprocket, Joint.SLIDING, gap=(0.0, side_play), period=_tooth_period(sprocket, teeth.count))


def _tooth_period(wheel: Placed, teeth: int) -> float:
    """Return the share of the cycle in which one tooth passes, or 1 if the wheel does not turn steadily."""
    motion = wheel.motion.own if isinstance(wheel.motion, Carried) else wheel.motion
    turns = abs(motion.turns) if isinstance(motion, Rotation) else 0.0
    return 1 / max(1.0, turns * teeth)
