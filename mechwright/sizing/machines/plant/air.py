"""The plant's compressed air. The main runs along the +Y aisle, from a compressor by the hot belt to the bagger."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mechwright.core.inputs import AirFlow, Capacity, Mass, MassFlow
from mechwright.core.units import AIR_FLOW, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.plant.inputs import AirStage
from mechwright.sizing.machines.plant.layout import Station
from mechwright.sizing.services.air import AirSupply, size_compressed_air
from mechwright.sizing.services.air_inputs import CompressedAirInput, ToolInput

MAIN_LEVEL: Millimetres = 2500.0  # of its underside, over people's heads
_LONGEST_SPAN: Millimetres = 3000.0  # of a steel pipe between posts
_BLOW_GUN, _DIVERTER = 12_000.0, 3600.0  # l/h of free air, while they work


@dataclass(frozen=True)
class AirSystem:
    supply: AirSupply
    at: tuple[Millimetres, Millimetres]  # where the main rises from the compressor
    posts: tuple[Millimetres, ...]  # X, from there
    drops: tuple[Millimetres, ...]  # X of the posts that have one


@formula("Air that the bagger uses", symbol="Q_b", method="It takes V of free air for each bag of mass m")
def _bagger_air(Q: MassFlow, V: Capacity = 60.0, m: Mass = 20.0) -> AirFlow:
    return Q / m * V


def size_air(working: Working, given: AirStage, stations: Sequence[Station], aisle: Millimetres) -> AirSystem:
    """Size the air for the bagger, the diverter, and a blow gun at each of the hot belt and the screen."""
    belt, screen, bagger = (next(each for each in stations if each.name == n) for n in ("hot_belt", "screen", "bagger"))
    own = working.about("air")
    if given.bagger_flow:
        bagging = own.given("Air that the bagger uses", given.bagger_flow, AIR_FLOW)
    else:
        bagging = own.record(_bagger_air(bagger.stage.capacity))
        own.unverified("the air that the bagger uses: put its maker's figure in air.bagger_flow")
    start = round(belt.inlet.at[0])
    spans = math.ceil((bagger.inlet.at[0] - start) / _LONGEST_SPAN)
    span = round_up((bagger.inlet.at[0] - start) / spans, 10)
    posts = tuple(span * number for number in range(1, spans + 1))
    drops = sorted({posts[0], min(posts, key=lambda x: abs(start + x - screen.inlet.at[0])), posts[-1]})
    duty = CompressedAirInput(
        tools=(
            ToolInput(name="bagger", flow=bagging, use=1.0),
            ToolInput(name="diverter", flow=_DIVERTER, use=0.05),
            ToolInput(name="blow gun", flow=_BLOW_GUN, count=2, use=0.1),
        ),
        length=posts[-1] + MAIN_LEVEL,
        drops=len(drops),
        compressor_power=given.compressor_power,
        receiver=given.receiver,
    )
    supply = element(working, "air", lambda: size_compressed_air(duty), "air", "Change the keys of the table air.")
    return AirSystem(supply, (start, belt.inlet.at[1] + aisle), posts, tuple(drops))
