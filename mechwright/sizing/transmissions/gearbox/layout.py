"""The layout of the shafts.

Most lie along Y in the split face, and pass through both sides. A worm or bevel stage comes first or last, and its
outer shaft lies along X and leaves by that end: in the split face for bevels, and below it for a worm or its wheel.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum
from itertools import accumulate, pairwise
from typing import TypedDict

from mechwright.core.units import Millimetres, NewtonMillimetres, Rpm
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.bearings.catalogue import Bearing
from mechwright.sizing.transmissions.gearbox.blocks import Span
from mechwright.sizing.transmissions.gearbox.bores import ENDS, Bore, CrossBore, End, Pedestal, bar_reach, outwards
from mechwright.sizing.transmissions.gearbox.covers import CoverFlange, cover_flange, least_bar_width
from mechwright.sizing.transmissions.gearbox.extension import Extension
from mechwright.sizing.transmissions.gearbox.mounts import LANE_GAP, Lanes, Mount, lay_lanes
from mechwright.sizing.transmissions.gearbox.quill import Quill, cartridge_flange, nose_distance
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gearbox.rotor import Rotor
from mechwright.sizing.transmissions.gearbox.shaping import least_cavity, running_clearance
from mechwright.sizing.transmissions.gearbox.spindle import Spindle
from mechwright.sizing.transmissions.gearbox.stage import Stage

_BESIDE_THREAD = 12.0  # from a worm's thread to a wall, for the grinding wheel to run out before the shoulder
_PLUG_ROOM = 60.0  # beside a shaft in the input end


class OutputTurns(StrEnum):
    WITH = "with the input"
    AGAINST = "against the input"
    CLOCKWISE = "clockwise for a clockwise input, each seen from its end"
    ANTICLOCKWISE = "anticlockwise for a clockwise input, each seen from its end"


class Carried(TypedDict):
    """The fields of a shaft, without its place."""

    name: str
    speed: Rpm
    torque: NewtonMillimetres
    material: Material
    bearing: Bearing
    mounts: tuple[Mount, ...]
    extension: Extension | None


def lies_along_x(stages: Sequence[Stage], shaft: int) -> bool:
    return stages[0].crossed if shaft == 0 else shaft == len(stages) > 1 and stages[-1].crossed


def shaft_turns(stages: Sequence[Stage], shafts: Sequence[Spindle]) -> list[float]:
    """List the turns of each shaft about its own Z, for one turn of the output."""
    ratios = []
    for stage, (driving, driven) in zip(stages, pairwise(shafts), strict=True):
        sense = -1
        if stage.type is StageType.BEVEL:
            # Seen from their backs, bevels turn opposite ways.
            sense = -driving.facing(driving.mounts[-1]) * driven.facing(driven.mounts[0])
        elif stage.type is StageType.WORM and driven.crossing:
            # A right-hand worm that turns anticlockwise about its Z pushes the teeth towards its -Z.
            sense = 1
        ratios.append(sense * stage.ratio)
    return [math.prod(ratios[index:]) for index in range(len(shafts))]


def output_turns(stages: Sequence[Stage], shafts: Sequence[Spindle]) -> OutputTurns:
    alike = shaft_turns(stages, shafts)[0] > 0
    if not any(shaft.crossing for shaft in shafts):
        return OutputTurns.WITH if alike else OutputTurns.AGAINST
    # The input leaves along its +Z, and so does the output only if it lies along X.
    return OutputTurns.CLOCKWISE if alike == bool(shafts[-1].crossing) else OutputTurns.ANTICLOCKWISE


def shares_a_lane(types: Sequence[StageType]) -> bool:
    """Tell whether the third stage runs beside the first, behind the second.

    Bevels are wide, and so keep the shafts short there.
    """
    return len(types) == 3 and types[-1] is StageType.BEVEL


def side_bores(shafts: Sequence[Spindle]) -> list[Bore]:
    return [Bore(x=shaft.x, flange=shaft.flange, swing=shaft.swing) for shaft in shafts if not shaft.crossing]


def lay_out(
    stages: Sequence[Stage], carried: Sequence[Carried], least_width: Millimetres, bolt: Thread
) -> tuple[Spindle, ...]:
    """Place the shafts. `least_width` is that of the bearing bars, and `bolt` stands beside each split bore."""
    places = list(accumulate((0.0 if stage.crossed else stage.centre_distance for stage in stages), initial=0.0))
    gap = running_clearance(max(stage.blank(pinion=False).tip_diameter for stage in stages) / 2)
    lanes = _lanes(stages, [_lane(stages, number, carried, bolt) for number in range(len(stages))], gap)
    seats = [least_bar_width(c["bearing"], c["extension"].seal if c["extension"] else None) for c in carried]
    width = round_up(max(least_width, *seats), 5)
    rotors = [
        Rotor(**shaft, x=places[index], lanes=lanes, bar_width=width)
        for index, shaft in enumerate(carried)
        if not lies_along_x(stages, index)
    ]
    first, last = rotors[0], rotors[-1]
    pedestal = _pedestal(stages[0], carried[0], gap) if stages[0].type is StageType.WORM else None
    cavity = least_cavity(side_bores(rotors), bolt, pedestal)
    shafts: list[Spindle] = list(rotors)
    if lies_along_x(stages, 0):
        bore = replace(_cross_bore("input", stages[0], carried[0], first, cavity, bolt), pedestal=pedestal)
        shafts.insert(0, _worm(carried[0], first, bore) if pedestal else _quill(carried[0], first, bore))
    if lies_along_x(stages, len(stages)):
        shafts.append(_quill(carried[-1], last, _cross_bore("output", stages[-1], carried[-1], last, cavity, bolt)))
    return tuple(shafts)


def _cross_flange(shaft: Carried) -> CoverFlange:
    return cover_flange(shaft["bearing"]) if shaft["mounts"][0].is_worm else cartridge_flange(shaft["bearing"])


def _half_bar(shaft: Carried, bolt: Thread) -> Millimetres:
    split = shaft["mounts"][0].type is StageType.BEVEL
    return round_up(bar_reach(_cross_flange(shaft), bolt if split else None), 5)


def _lanes(stages: Sequence[Stage], reaches: Sequence[Span], gap: Millimetres) -> Lanes:
    if not shares_a_lane([stage.type for stage in stages]):
        return lay_lanes(reaches, gap)
    first, second, third = reaches
    lanes = lay_lanes([second, (0.0, max(sum(first) + (_PLUG_ROOM if stages[0].crossed else 0.0), sum(third)))], gap)
    front, start = lanes.middles
    return replace(lanes, middles=(start + first[0], front, start + third[0]))


def _lane(stages: Sequence[Stage], number: int, carried: Sequence[Carried], bolt: Thread) -> Span:
    """Return how far a stage reaches to the front and to the rear of the middle of its gears that turn about Y."""
    driving, driven = carried[number], carried[number + 1]
    if not stages[number].crossed:
        half = round_up(max(driving["mounts"][-1].length, driven["mounts"][0].length), 2) / 2
        return half, half
    crossing, mate = (driving, driven["mounts"][0]) if number == 0 else (driven, driving["mounts"][-1])
    # Measured from the crossing axis in whole millimetres, since the housing is bored there.
    beyond = round_up(max(_half_bar(crossing, bolt), crossing["mounts"][0].teeth.tip_diameter / 2))
    behind = round_up(max(beyond, mate.to_apex + mate.length / 2))
    reach = beyond + mate.to_apex, behind - mate.to_apex
    # A bevel faces the end that it goes on from, which is the front only if a gear lies behind it.
    in_front = number == 0 and len(stages) > 1 and not shares_a_lane([stage.type for stage in stages])
    return reach if in_front else (reach[1], reach[0])


def _cross_bore(end: End, stage: Stage, shaft: Carried, crossed: Rotor, cavity: Span, bolt: Thread) -> CrossBore:
    mount, mate = shaft["mounts"][0], crossed.mounts[0 if end == "input" else -1]
    room = mount.length / 2 + _BESIDE_THREAD if mount.is_worm else nose_distance(mount, mate) + LANE_GAP / 2
    to_wall = max(round_up(room), abs(cavity[ENDS.index(end)] - crossed.x))
    return CrossBore(
        end=end,
        wall=crossed.x + outwards(end) * to_wall,
        lane=round(crossed.middle(mate) + crossed.facing(mate) * mate.to_apex, 6),
        z=0.0 - stage.centre_distance,
        flange=_cross_flange(shaft),
        half_bar=_half_bar(shaft, bolt),
        swing=mount.teeth.tip_diameter / 2,
    )


def _pedestal(stage: Stage, worm: Carried, gap: Millimetres) -> Pedestal:
    """Place the pedestal as near to the wheel as its top corner allows."""
    pedestal = Pedestal(start=0.0, bearing=worm["bearing"])
    top = max(0.0, stage.centre_distance - pedestal.half_width)
    clear = math.sqrt(max(0.0, (stage.blank(pinion=False).tip_diameter / 2 + gap) ** 2 - top**2))
    return replace(pedestal, start=round_up(max(clear, worm["mounts"][0].length / 2 + _BESIDE_THREAD)))


def _worm(shaft: Carried, crossed: Rotor, bore: CrossBore) -> Rotor:
    """Make a worm's shaft. Its front bearing is in the pedestal, and its rear one in the end of the housing."""
    assert bore.pedestal
    between = Lanes((bore.pedestal.start,), bore.pedestal.start - bore.wall)
    return Rotor(**shaft, x=crossed.x, lanes=between, bar_width=crossed.bar_width, crossing=bore)


def _quill(shaft: Carried, crossed: Rotor, bore: CrossBore) -> Quill:
    nose = nose_distance(shaft["mounts"][0], crossed.mounts[0 if bore.end == "input" else -1])
    return Quill(**shaft, x=crossed.x, nose=nose, bar_width=crossed.bar_width, crossing=bore)
