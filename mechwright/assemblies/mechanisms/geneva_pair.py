"""A Geneva wheel and its crank, placed and moving, for any assembly that brings its own shafts."""

import math
from dataclasses import dataclass

from mechwright.assemblies.assembly import Joint, Placed
from mechwright.assemblies.mechanisms.geneva_law import WheelAngle
from mechwright.assemblies.motion import Rotation, Turning
from mechwright.assemblies.workshop.jig import Jig
from mechwright.core.frames import ORIGIN, Frame
from mechwright.geometry.bought.fasteners import DowelPin
from mechwright.geometry.transmissions.cams.roller import TrackRoller
from mechwright.geometry.transmissions.geneva.crank import GenevaCrank
from mechwright.geometry.transmissions.geneva.wheel import GenevaWheel
from mechwright.sizing.transmissions.cams.rollers import Roller
from mechwright.sizing.transmissions.geneva.bodies import GenevaPair

_SLACK = 0.005  # mm: the crank radius and the relief are rounded for their sheet


@dataclass(frozen=True)
class PlacedPair:
    wheel: Placed
    crank: Placed
    driver: Placed


def place_geneva(
    jig: Jig,
    pair: GenevaPair,
    *,
    on: Frame = ORIGIN,
    mid_index: float = 0.0,
    sense: int = 1,
    turns: float = 1.0,
    names: tuple[str, str] = ("wheel", "crank"),
) -> PlacedPair:
    """Place the wheel and its crank. `on` is on the wheel's axis, at its shoulder, with X towards the crank's axis.

    Put each shaft on its part's origin, with that part's motion: the keyways then line up.
    """
    outline = pair.outline
    law, crank_axis = (
        WheelAngle(outline.indexing, mid_index, sense, turns),
        on.moved(x=outline.centre_distance, z=-pair.wheel_level),
    )
    wheel = jig.add(
        GenevaWheel(name=names[0], material=pair.material, outline=outline, body=pair.wheel),
        on=on.turned(law(0.0) - math.pi / 2),
        motion=Turning(on, law),
    )
    crank = jig.add(
        GenevaCrank(name=names[1], material=pair.material, outline=outline, body=pair.crank, driver=pair.driver),
        on=crank_axis.turned(-sense * math.tau * turns * mid_index - math.pi / 2),
        motion=Rotation(crank_axis, turns=sense * turns),
    )
    driver = _place_driver(jig, pair, crank)
    index, dwell = _stretches(law)
    gap = (outline.clearance - _SLACK, outline.clearance + _SLACK)
    jig.join(driver, wheel, Joint.ROLLING if pair.driver.roller else Joint.SLIDING, gap=gap, during=index)
    jig.join(crank, wheel, Joint.SLIDING, gap=gap, during=dwell)
    return PlacedPair(wheel, crank, driver)


def _stretches(law: WheelAngle) -> tuple[tuple[float, float], tuple[float, float]]:
    """Find the poses of the first index and of the first dwell."""
    period = 1 / law.turns
    half = law.indexing.motion_angle / 2 / math.tau * period
    entry, leaving = (law.mid_index - half) % period, (law.mid_index + half) % period
    if law.turns == 1:
        return (entry, leaving), (leaving, entry)
    # The crank may not end the cycle where it began, so a stretch cannot run on past 1.
    return (entry, min(1.0, entry + 2 * half)), (leaving, min(1.0, leaving + period - 2 * half))


def _place_driver(jig: Jig, pair: GenevaPair, crank: Placed) -> Placed:
    stock, hole = pair.crank.driver, crank.frame("driver")
    if isinstance(stock, Roller):
        driver = jig.add(TrackRoller(roller=stock), on=hole.flipped(), motion=crank.motion)
    else:
        driver = jig.add(DowelPin(dowel=stock), on=hole.moved(z=-pair.crank.web_thickness), motion=crank.motion)
    jig.join(crank, driver, Joint.FIT)
    return driver
