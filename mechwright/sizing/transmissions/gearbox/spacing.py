"""How far apart the shafts must be for the gearbox to be made and assembled, whatever the teeth can carry."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.transmissions.gearbox.bores import bolt_offset
from mechwright.sizing.transmissions.gearbox.layout import shares_a_lane
from mechwright.sizing.transmissions.gearbox.mounts import collar_diameter
from mechwright.sizing.transmissions.gearbox.quill import Quill
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gearbox.spindle import Spindle
from mechwright.sizing.transmissions.gearbox.stage import Stage, StageRoom
from mechwright.sizing.transmissions.gearbox.train import WORM_PASSAGE

_BETWEEN_COVERS = 2.0
_WHEEL_TO_SHAFT = 4.0


@dataclass(frozen=True)
class Spacing:
    """One reason for a least centre distance."""

    name: str
    formula: str
    distance: Millimetres


def spacings(rotors: Sequence[Spindle], stage: int, bolt: Thread) -> Iterator[Spacing]:
    driving, driven = rotors[stage], rotors[stage + 1]
    if driving.mounts[-1].type is StageType.BEVEL:
        return
    if cross := driving.crossing or driven.crossing:
        formula = f"the radius of the cover under the split face + {_BETWEEN_COVERS:g} mm"
        yield Spacing("cover_room", formula, cross.flange.diameter / 2 + _BETWEEN_COVERS)
        assert driven.mounts[0].hub
        yield Spacing("bore_room", "in proportion, a wheel that takes its bore", -cross.z / driven.mounts[0].hub.rim)
        return
    flanges = [driving.flange, driven.flange]
    yield Spacing(
        "cover_room",
        f"the radii of both covers + {_BETWEEN_COVERS:g} mm",
        sum(flange.diameter for flange in flanges) / 2 + _BETWEEN_COVERS,
    )
    yield Spacing(
        "bolt_room",
        "a bolt between the bearings, clear of both bores and of the covers' screws",
        sum(bolt_offset(flange, bolt) for flange in flanges) + 1,
    )
    if stage:
        yield from _past_the_stage_before(rotors, stage)


def _past_the_stage_before(rotors: Sequence[Spindle], stage: int) -> Iterator[Spacing]:
    """Its wheel passes the next shaft's spacer, or the shoulder in its place; or the third stage, in its own lane."""
    driving, driven = rotors[stage], rotors[stage + 1]
    passed = [driven.abutment, *(collar_diameter(mount.hub) for mount in driven.mounts[:1] if mount.hub)]
    shared = shares_a_lane([rotor.mounts[0].type for rotor in rotors[1:]])
    if shared:
        passed.append(driven.mounts[-1].teeth.tip_diameter)
    radius = max(passed) / 2
    yield Spacing(
        "wheel_room",
        f"the tip radius of the wheel before + the next shaft's radius + {_WHEEL_TO_SHAFT:g} mm",
        driving.mounts[0].teeth.tip_diameter / 2 + radius + _WHEEL_TO_SHAFT,
    )
    worm = rotors[stage - 1].crossing
    if worm and worm.pedestal:
        above = -worm.z - worm.pedestal.half_width >= radius + _WHEEL_TO_SHAFT
        if shared or not above:
            formula = f"the back of the worm's pedestal + the radius of a shaft as low + {_WHEEL_TO_SHAFT:g} mm"
            yield Spacing("pedestal_room", formula, worm.pedestal.x[1] + (0.0 if above else radius) + _WHEEL_TO_SHAFT)


def apex_room(rotors: Sequence[Spindle], stage: int) -> tuple[Millimetres, Millimetres]:
    """How near an overhung bevel and its shaft come to the apex, and how near the spacer there allows."""
    quill, crossed = sorted(rotors[stage : stage + 2], key=lambda shaft: not isinstance(shaft, Quill))
    hub = quill.mounts[0].hub
    assert hub
    return min(quill.shape.start, hub.to_apex - hub.to_toe), crossed.abutment / 2 + _BETWEEN_COVERS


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
    driving, pinion = rotors[index], rotors[index].mounts[-1]
    remedy = "Raise this stage's centre_distance, module or teeth, or leave them out."
    for spacing in spacings(rotors, index, bolt):
        working.step(f"Centre distance for {spacing.name.replace('_', ' ')}", spacing.formula, spacing.distance, LENGTH)
        distance = stage.centre_distance if stage.crossed else rotors[index + 1].x - driving.x
        working.at_least(spacing.name, distance, spacing.distance, LENGTH, remedy=remedy)
    if least := driving.least_root_diameter:
        name, why = ("worm", "It is too slender") if pinion.is_worm else ("pinion", "The cutter would hit the shaft")
        working.at_least(f"{name}.root_diameter", pinion.teeth.root_diameter, least, LENGTH, remedy=f"{why}. {remedy}")
    if pinion.is_worm and driving.crossing:
        largest = driving.bearing.outside_diameter - WORM_PASSAGE
        remedy = "It cannot pass through its bore. Leave out bearings, or give a larger one for the input shaft."
        working.at_most("worm.tip_diameter", pinion.teeth.tip_diameter, largest, LENGTH, remedy=remedy)
    if stage.type is StageType.BEVEL:
        remedy = "Raise this stage's module or teeth, or leave them out."
        working.at_least("apex_room", *apex_room(rotors, index), LENGTH, remedy=remedy)
        for mount in (pinion, rotors[index + 1].mounts[0]):
            assert mount.hub
            working.at_least(f"{mount.name}.rim", mount.hub.rim, 1.0, remedy=f"Its bore is too large. {remedy}")
