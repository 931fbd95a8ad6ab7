"""The `geneva` kind: a wheel and its crank, on their shafts in a stand."""

from dataclasses import dataclass

from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.transmissions.geneva.bodies import GenevaPair, NoRoomError
from mechwright.sizing.transmissions.geneva.inputs import GenevaInput
from mechwright.sizing.transmissions.geneva.pair import Floors, grown_floors, size_pair
from mechwright.sizing.transmissions.geneva.shafts import Spindle, size_crank_shaft, size_wheel_shaft
from mechwright.sizing.transmissions.geneva.stand import Stand, rate_stand, size_stack, stand_for
from mechwright.sizing.transmissions.trials import grow


@dataclass(frozen=True, kw_only=True)
class GenevaDimensions:
    pair: GenevaPair
    wheel_shaft: Spindle
    crank_shaft: Spindle
    stand: Stand


def size_geneva(inputs: GenevaInput) -> Sizing[GenevaDimensions]:
    """Size the pair, then grow its bores and centres for as long as the shafts and the stand ask for more."""
    tried = grow(Floors(), lambda floors: _mount(size_pair(inputs, floors)), lambda sizing: _grown(inputs, sizing))
    if not (buildable := [sizing for sizing in tried if _bearings_have_room(sizing.dimensions.stand)]):
        wheel, crank = (bearing.designation for bearing in tried[0].dimensions.stand.bearings)
        cause = f"the bearings that the shafts need, a {wheel} and a {crank}, have no room side by side"
        raise NoRoomError(cause).for_design(inputs)
    return first_that_holds(buildable)


def _mount(sized: Sizing[GenevaPair]) -> Sizing[GenevaDimensions]:
    working = Working()
    pair = working.include(sized)
    stack = size_stack(pair)
    wheel_shaft = working.about("wheel_shaft").include(size_wheel_shaft(pair, stack.levels))
    crank_shaft = working.about("crank_shaft").include(size_crank_shaft(pair, stack.levels))
    stand = stand_for(pair, stack, wheel_shaft.bearing, crank_shaft.bearing)
    rate_stand(working.about("stand"), stand, pair)
    return working.finish(GenevaDimensions(pair=pair, wheel_shaft=wheel_shaft, crank_shaft=crank_shaft, stand=stand))


def _bearings_have_room(stand: Stand) -> bool:
    return stand.web >= stand.least_web


def _grown(inputs: GenevaInput, sizing: Sizing[GenevaDimensions]) -> Floors | None:
    drive = sizing.dimensions
    failing = {check.name.partition(".")[0] for check in sizing.checks if not check.ok}
    is_cramped = "stand" in failing or not _bearings_have_room(drive.stand)
    return grown_floors(
        inputs, drive.pair, wheel="wheel_shaft" in failing, crank="crank_shaft" in failing, centres=is_cramped
    )
