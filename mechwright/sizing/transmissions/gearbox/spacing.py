"""The distances between shafts that let a gearbox be made and assembled, whatever the teeth can carry."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mechwright.core.inputs import Length, Number
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.transmissions.bevels.body import bore_room
from mechwright.sizing.transmissions.checks import chosen_size
from mechwright.sizing.transmissions.gearbox.bevel_stage import BevelStage
from mechwright.sizing.transmissions.gearbox.bores import bolt_offset
from mechwright.sizing.transmissions.gearbox.layout import shares_a_lane
from mechwright.sizing.transmissions.gearbox.mounts import collar_diameter
from mechwright.sizing.transmissions.gearbox.parallel_stage import ParallelStage
from mechwright.sizing.transmissions.gearbox.quill import Quill
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gearbox.spindle import Spindle
from mechwright.sizing.transmissions.gearbox.stage import Stage, StageRoom
from mechwright.sizing.transmissions.gearbox.train import WORM_PASSAGE
from mechwright.sizing.transmissions.gearbox.worm_stage import WormStage

_BETWEEN_COVERS = 2.0
_WHEEL_TO_SHAFT = 4.0


@formula("Least centre distance", symbol="a_min")
def _side_by_side(r_1: Length, r_2: Length, c: Length) -> Length:
    return r_1 + r_2 + c


@formula("Least centre distance", method="k is the wheel's root diameter over what its bore needs", symbol="a_min")
def _scaled_to_bore(a: Length, k: Number) -> Length:
    return a / k


@formula("Distance from the apex to the bevel's toe or the end of its shaft", symbol="t")
def _apex_distance(t_shaft: Length, t_toe: Length) -> Length:
    return min(t_shaft, t_toe)


@dataclass(frozen=True)
class Spacing:
    """One reason for a least centre distance."""

    name: str
    reason: str  # completes "Centre distance for"
    distance: Computed


def spacings(rotors: Sequence[Spindle], stage: int, bolt: Thread) -> Iterator[Spacing]:
    driving, driven = rotors[stage], rotors[stage + 1]
    if driving.mounts[-1].type is StageType.BEVEL:
        return
    if cross := driving.crossing or driven.crossing:
        distance = _side_by_side(cross.flange.diameter / 2, 0.0, _BETWEEN_COVERS)
        yield Spacing("cover_room", "the cover under the split face", distance)
        assert driven.mounts[0].hub
        yield Spacing("bore_room", "a wheel that takes its bore", _scaled_to_bore(-cross.z, driven.mounts[0].hub.rim))
        return
    first, second = driving.flange, driven.flange
    yield Spacing("cover_room", "both covers", _side_by_side(first.diameter / 2, second.diameter / 2, _BETWEEN_COVERS))
    distance = _side_by_side(bolt_offset(first, bolt), bolt_offset(second, bolt), 1.0)
    yield Spacing("bolt_room", "a bolt between the bearings, clear of both bores and of the covers' screws", distance)
    if stage:
        yield from _past_the_stage_before(rotors, stage)


def _past_the_stage_before(rotors: Sequence[Spindle], stage: int) -> Iterator[Spacing]:
    """List the room that the stage before needs.

    Its wheel passes the next shaft's spacer or shoulder, or the third stage if that shares its lane.
    """
    driving, driven = rotors[stage], rotors[stage + 1]
    passed = [driven.abutment, *(collar_diameter(mount.hub) for mount in driven.mounts[:1] if mount.hub)]
    shared = shares_a_lane([rotor.mounts[0].type for rotor in rotors[1:]])
    if shared:
        passed.append(driven.mounts[-1].teeth.tip_diameter)
    radius = max(passed) / 2
    distance = _side_by_side(driving.mounts[0].teeth.tip_diameter / 2, radius, _WHEEL_TO_SHAFT)
    yield Spacing("wheel_room", "the wheel of the stage before to pass the next shaft", distance)
    worm = rotors[stage - 1].crossing
    if worm and worm.pedestal:
        above = -worm.z - worm.pedestal.half_width >= radius + _WHEEL_TO_SHAFT
        if shared or not above:
            distance = _side_by_side(worm.pedestal.x[1], 0.0 if above else radius, _WHEEL_TO_SHAFT)
            yield Spacing("pedestal_room", "the next shaft to pass behind the worm's pedestal", distance)


def apex_room(rotors: Sequence[Spindle], stage: int) -> tuple[Computed, Millimetres]:
    """Return how near an overhung bevel and its shaft come to the apex, and how near the spacer there allows."""
    quill, crossed = sorted(rotors[stage : stage + 2], key=lambda shaft: not isinstance(shaft, Quill))
    hub = quill.mounts[0].hub
    assert hub
    return _apex_distance(quill.shape.start, hub.to_apex - hub.to_toe), crossed.abutment / 2 + _BETWEEN_COVERS


def stage_room(rotors: Sequence[Spindle], stage: int, bolt: Thread) -> StageRoom:
    rotor, pinion = rotors[stage], rotors[stage].mounts[-1]
    if pinion.type is StageType.BEVEL:
        # Bevels grow in proportion, until both take their bores and clear the shaft at the apex.
        rims = [mount.hub.rim for mount in (pinion, rotors[stage + 1].mounts[0]) if mount.hub]
        nearest, allowed = apex_room(rotors, stage)
        growth = max(1 / min(rims), allowed / max(nearest, allowed / 2))
        return StageRoom(pitch_diameter=round_up(growth * pinion.teeth.pitch_diameter))
    front, rear = rotor.support("front"), rotor.support("rear")
    return StageRoom(
        centre_distance=max(need.distance for need in spacings(rotors, stage, bolt)),
        root_diameter=rotor.least_root_diameter,
        bearing_span=round_up(rear - front, 5),
        pinion_offset=round_up(abs(rotor.middle(pinion) - (front + rear) / 2), 5),
    )


def check_spacing(working: Working, rotors: Sequence[Spindle], stage: Stage, index: int, bolt: Thread) -> None:
    driving = rotors[index]
    remedy = "Raise this stage's centre_distance, module or teeth, or leave them out."
    centres = chosen_size("Centre distance", stage.centre_distance)
    for spacing in spacings(rotors, index, bolt):
        least = working.record(spacing.distance, title=f"Centre distance for {spacing.reason}")
        working.at_least(spacing.name, centres, least, remedy=remedy)
    if isinstance(stage, ParallelStage) and (root := driving.least_root_diameter):
        remedy = f"The cutter would hit the shaft. {remedy}"
        working.at_least("pinion.root_diameter", stage.pair.pinion.root_diameter, root, remedy=remedy)
    elif isinstance(stage, WormStage):
        worm = stage.pair.worm
        remedy = f"It is too slender. {remedy}"
        working.at_least("worm.root_diameter", worm.root_diameter, driving.least_root_diameter, remedy=remedy)
        if driving.crossing:
            largest = driving.bearing.outside_diameter - WORM_PASSAGE
            remedy = "It cannot pass through its bore. Leave out bearings, or give a larger one for the input shaft."
            working.at_most("worm.tip_diameter", worm.tip_diameter, largest, remedy=remedy)
    elif isinstance(stage, BevelStage):
        remedy = "Raise this stage's module or teeth, or leave them out."
        working.at_least("apex_room", *apex_room(rotors, index), remedy=remedy)
        for mount, teeth in zip((driving.mounts[-1], rotors[index + 1].mounts[0]), stage.pair.gears, strict=True):
            assert mount.hub
            room = bore_room(teeth, mount.hub.bore)
            working.about(mount.name).at_least("rim", room, 1.0, remedy=f"Its bore is too large. {remedy}")
