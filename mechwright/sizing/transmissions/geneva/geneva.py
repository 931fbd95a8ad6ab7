"""The `geneva` kind: a wheel and its crank, on their shafts in a stand."""

from dataclasses import dataclass, replace

from mechwright.core.errors import InputError
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import size_after
from mechwright.sizing.transmissions.geneva.bodies import GenevaPair, NoFitError
from mechwright.sizing.transmissions.geneva.hubs import BORES
from mechwright.sizing.transmissions.geneva.inputs import GenevaInput
from mechwright.sizing.transmissions.geneva.pair import CENTRE_DISTANCES, Floors, shortfall, size_pair
from mechwright.sizing.transmissions.geneva.shafts import Spindle, size_crank_shaft, size_wheel_shaft
from mechwright.sizing.transmissions.geneva.stand import Stand, rate_stand, size_stack


@dataclass(frozen=True, kw_only=True)
class GenevaDimensions:
    pair: GenevaPair
    wheel_shaft: Spindle
    crank_shaft: Spindle
    stand: Stand


def size_geneva(inputs: GenevaInput) -> Sizing[GenevaDimensions]:
    """Size the pair, then grow its bores and centres for as long as the shafts and the stand ask for more."""
    floors: Floors | None = Floors()
    tried: list[Sizing[GenevaDimensions]] = []
    while floors:
        try:
            sizing = _mount(size_pair(inputs, floors))
        except InputError:
            if not tried:
                raise
            break
        tried.append(sizing)
        floors = _grown(inputs, sizing)
    if not (buildable := [sizing for sizing in tried if _bearings_fit(sizing.dimensions.stand)]):
        wheel, crank = (bearing.designation for bearing in tried[0].dimensions.stand.bearings)
        cause = f"the bearings that the shafts need, a {wheel} and a {crank}, do not fit side by side"
        raise NoFitError(cause).for_design(inputs)
    return min(buildable, key=shortfall)


def _mount(sized: Sizing[GenevaPair]) -> Sizing[GenevaDimensions]:
    working = Working()
    pair = working.include(sized)
    stack = size_stack(pair)
    wheel_shaft = working.about("wheel_shaft").include(size_wheel_shaft(pair, stack.levels))
    crank_shaft = working.about("crank_shaft").include(size_crank_shaft(pair, stack.levels))
    stand = Stand(
        stack=stack,
        centre_distance=pair.outline.centre_distance,
        centre_tolerance=pair.outline.position_tolerance,
        bearings=(wheel_shaft.bearing, crank_shaft.bearing),
    )
    rate_stand(working.about("stand"), stand, pair)
    return working.finish(GenevaDimensions(pair=pair, wheel_shaft=wheel_shaft, crank_shaft=crank_shaft, stand=stand))


def _bearings_fit(stand: Stand) -> bool:
    return stand.web >= stand.least_web


def _grown(inputs: GenevaInput, sizing: Sizing[GenevaDimensions]) -> Floors | None:
    """None once all holds, or nothing that is left free can grow."""
    pair = sizing.dimensions.pair
    now = Floors(pair.outline.centre_distance, pair.wheel.hub.bore, pair.crank.hub.bore)
    failing = {check.name.partition(".")[0] for check in sizing.checks if not check.ok}
    grown = now
    if "wheel_shaft" in failing and not inputs.wheel_bore:
        grown = replace(grown, wheel_bore=size_after(now.wheel_bore, BORES))
    if "crank_shaft" in failing and not inputs.crank_bore:
        grown = replace(grown, crank_bore=size_after(now.crank_bore, BORES))
    cramped = not _bearings_fit(sizing.dimensions.stand) or "stand" in failing
    if grown == now and cramped and not inputs.centre_distance:
        grown = replace(grown, centre_distance=size_after(now.centre_distance, CENTRE_DISTANCES))
    return None if grown == now else grown
