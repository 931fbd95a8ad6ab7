"""Gears, shafts and housing, sized together.

Each needs something of the others: covers need a centre distance, the gears' rating needs
a bearing span, the shaft ends must clear the housing. So they are sized in rounds, until each has what it needs.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.supports.bearings.catalogue import Bearing, find_bearing
from mechwright.sizing.transmissions.gearbox.enclosure import Enclosure
from mechwright.sizing.transmissions.gearbox.heat import Cooling, overheating
from mechwright.sizing.transmissions.gearbox.inputs import GearboxInput
from mechwright.sizing.transmissions.gearbox.loading import Service
from mechwright.sizing.transmissions.gearbox.losses import LossModel
from mechwright.sizing.transmissions.gearbox.oil import oil_grade
from mechwright.sizing.transmissions.gearbox.overhung import design_overhung_load
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gearbox.spacing import stage_room
from mechwright.sizing.transmissions.gearbox.stage import Stage, StageRoom
from mechwright.sizing.transmissions.gearbox.teeth import size_stages
from mechwright.sizing.transmissions.gearbox.train import Train, usable_bearings

_MOST_ROUNDS = 100
_MOST_GROWTH = 2.5  # of a worm's centre distance, for the sake of heat


class Settled(NamedTuple):
    gears: list[Sizing[object]]
    enclosure: Enclosure
    oil_grade: int


@dataclass(frozen=True, kw_only=True)
class _Needs:
    """The sizes that one round finds, and that the next one starts from."""

    stages: tuple[StageRoom, ...]
    bar_width: Millimetres = 0.0
    bolt: Millimetres = 8.0  # beside the bearings; only shafts along X depend on it
    oil_grade: int = 220

    def at_least(self, other: "_Needs") -> "_Needs":
        """Take the harder of each need. A thicker oil counts as harder, since it is then the one that is filled."""
        return _Needs(
            stages=tuple(mine.at_least(theirs) for mine, theirs in zip(self.stages, other.stages, strict=True)),
            bar_width=max(self.bar_width, other.bar_width),
            bolt=max(self.bolt, other.bolt),
            oil_grade=max(self.oil_grade, other.oil_grade),
        )


def settle(inputs: GearboxInput) -> Settled:
    """Size the gears, shafts and housing together.

    If the cooling is given and falls short, a worm that is free to do so grows, and the housing with it.
    """
    strongest = settled = _in_rounds(inputs, 0.0)
    worm = next((index for index, type in enumerate(inputs.types) if type is StageType.WORM), None)
    if worm is None or inputs.cooling is None or inputs.cooling is Cooling.OIL_COOLER:
        return settled
    if inputs.stage_inputs[worm].centre_distance or inputs.stage_inputs[worm].module:
        return settled
    least = strongest.enclosure.train.service.stages[worm].centre_distance
    while (excess := overheating(loss_model(*settled[1:]), inputs.ambient_temperature, inputs.cooling)) > 1:
        distance = settled.enclosure.train.service.stages[worm].centre_distance * max(1.04, math.sqrt(excess))
        if distance > _MOST_GROWTH * least:
            return strongest
        settled = _in_rounds(inputs, distance)
    return settled


def loss_model(enclosure: Enclosure, grade: int) -> LossModel:
    train = enclosure.train
    return LossModel(
        service=train.service, rotors=enclosure.rotors, overhung=train.overhung, housing=enclosure.housing, grade=grade
    )


def _in_rounds(inputs: GearboxInput, least_worm: Millimetres) -> Settled:
    count = len(inputs.stage_inputs)
    floors = [StageRoom(centre_distance=least_worm if type is StageType.WORM else 0.0) for type in inputs.types]
    needs = _Needs(stages=(StageRoom(),) * count)
    bearings: tuple[Bearing, ...] = tuple(map(find_bearing, inputs.bearings or ())) or usable_bearings()[:1] * (
        count + 1
    )
    tried, circling = set(), False
    for _ in range(_MOST_ROUNDS):
        # Once the rounds go in a circle, sizes may only grow.
        circling |= (needs, bearings) in tried
        tried.add((needs, bearings))
        rooms = [room.at_least(floor) for room, floor in zip(needs.stages, floors, strict=True)]
        sized = size_stages(inputs, rooms, needs.oil_grade)
        train = _train(inputs, tuple(stage for stage, _ in sized), needs)
        chosen = bearings if inputs.bearings else train.choose_bearings(bearings, only_larger=circling)
        enclosure = Enclosure(train, train.rotors(chosen))
        learned = _learn(inputs, enclosure)
        if circling:
            learned = learned.at_least(needs)
        if (learned, chosen) == (needs, bearings):
            return Settled([sizing for _, sizing in sized], enclosure, needs.oil_grade)
        needs, bearings = learned, chosen
    raise RuntimeError("the sizes of gears, shafts and housing did not settle")


def _train(inputs: GearboxInput, stages: tuple[Stage, ...], needs: _Needs) -> Train:
    on_input = design_overhung_load("input", inputs.input_overhung, stages[0].torque)
    on_output = design_overhung_load("output", inputs.output_overhung, stages[-1].wheel_torque)
    return Train(
        service=Service(stages=stages, life=inputs.life, factor=inputs.service_factor, peak_ratio=inputs.peak_ratio),
        shaft_material=inputs.shaft_material,
        overhung=(on_input, *(0.0 for _ in stages[1:]), on_output),
        least_bar_width=needs.bar_width,
        bolt=find_thread(needs.bolt),
    )


def _learn(inputs: GearboxInput, enclosure: Enclosure) -> _Needs:
    rotors, stages, bolt = enclosure.rotors, enclosure.train.service.stages, enclosure.bolting.bearing
    return _Needs(
        stages=tuple(stage_room(rotors, index, bolt) for index in range(len(stages))),
        bar_width=enclosure.least_bar_width,
        bolt=enclosure.bolting.bearing.diameter if enclosure.housing.crossings else _Needs.bolt,
        oil_grade=oil_grade(Working(), stages, inputs.service_factor, inputs.ambient_temperature),
    )
