"""The load cases of a shaft, and its bearings and sections held to the worst of them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from mechwright.core.units import Hours, Kilograms, Newtons
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.supports.bearings.loads import pair_axial_loads
from mechwright.sizing.supports.bearings.rating import BearingDuty, carries
from mechwright.sizing.supports.rings import rate_ring
from mechwright.sizing.supports.shafts.duty import SLOPE_LIMITS, ShaftDuty
from mechwright.sizing.supports.shafts.statics import Load, Support, solve_statics
from mechwright.sizing.supports.shafts.verify import verify_shaft
from mechwright.sizing.transmissions.gearbox.bolts import CLAMP_MARGIN, cover_screw_load, preload
from mechwright.sizing.transmissions.gearbox.mounts import Mount
from mechwright.sizing.transmissions.gearbox.quill import Quill
from mechwright.sizing.transmissions.gearbox.spindle import Spindle
from mechwright.sizing.transmissions.gearbox.stage import Stage
from mechwright.sizing.transmissions.trials import Trial

FATIGUE_SAFETY, YIELD_SAFETY = 2.0, 1.5
MESH_SLOPE = 0.0005  # rad, for teeth that are not crowned (Shigley, Table 7-2)
CROSSED_SLOPE = 0.001  # for bevels, which are cut with a local bearing, and worm wheels, which bed in
MESH_DEFLECTION = 0.02  # in modules, which keeps the change of backlash small


@dataclass(frozen=True, kw_only=True)
class Service:
    """The duty of every shaft. The service factor multiplies every load, overhung ones too."""

    stages: tuple[Stage, ...]
    life: Hours
    factor: float
    peak_ratio: float  # the torque at a stall, over the running torque

    @property
    def peak_factor(self) -> float:
        """Return the loads at a stall over the design loads, which have the service factor in them."""
        return max(1.0, self.peak_ratio / self.factor)

    @property
    def clamp_margin(self) -> float:
        """Return the least preload of a bolt over its design load. No joint may open or shift at a stall."""
        return max(CLAMP_MARGIN, self.peak_factor)


@dataclass(frozen=True, kw_only=True)
class LoadCase:
    name: str
    shaft: ShaftDuty
    bearings: tuple[BearingDuty, BearingDuty]  # front, rear


def load_cases(rotor: Spindle, service: Service, overhung: Newtons) -> tuple[LoadCase, ...]:
    """List both directions of rotation, each with the overhung load along and against each bearing's reaction.

    With one gear on the shaft, the bending moment at any section lies in the plane of one of the two reactions.
    So these directions hold the worst for each bearing and each section.
    """
    cases = []
    for sense, turning in ((1, "anticlockwise"), (-1, "clockwise")):
        name = f"turning {turning}, seen from the rear"
        loads = tuple(_gear_loads(rotor, service, sense))
        if not rotor.extension:
            cases.append(_case(name, rotor, service, loads))
            continue
        drive = Load(name="extension", at=rotor.extension_middle, torque=-sum(load.torque for load in loads))
        if not overhung:
            cases.append(_case(name, rotor, service, (*loads, drive)))
            continue
        for reaction in solve_statics(loads, _supports(rotor, 0.0)).reactions:
            for sign, relation in ((1, "along"), (-1, "against")):
                angle, size = math.atan2(reaction.force[1], reaction.force[0]), sign * service.factor * overhung
                pulled = replace(drive, force=(size * math.cos(angle), size * math.sin(angle)))
                title = f"{name}; overhung load {relation} the reaction at the {reaction.name.replace('_', ' ')}"
                cases.append(_case(title, rotor, service, (*loads, pulled)))
    return tuple(cases)


def _gear_loads(rotor: Spindle, service: Service, sense: int) -> Iterator[Load]:
    for mount in rotor.mounts:
        driving = mount.name == "pinion"
        torque = (-sense if driving else sense) * service.factor * rotor.torque
        stage, facing = service.stages[mount.stage], rotor.facing(mount)
        at = rotor.middle(mount) + facing * (mount.hub.to_load if mount.hub else 0.0)
        load = stage.mesh_load(mount.name, on_pinion=driving, torque=torque, at=at, facing=facing)
        slope = CROSSED_SLOPE if stage.crossed else MESH_SLOPE
        yield replace(
            load, mass=added_mass(mount), slope_limit=slope, deflection_limit=MESH_DEFLECTION * mount.teeth.module
        )


def added_mass(mount: Mount) -> Kilograms:
    """Return the mass of a keyed gear, taken as a full disc."""
    if not mount.hub:
        return 0.0
    ring = math.pi / 4 * max(0.0, mount.teeth.pitch_diameter**2 - mount.hub.bore**2)
    return ring * mount.teeth.face_width * 1e-9 * mount.material.density


def _supports(rotor: Spindle, thrust: Newtons) -> tuple[Support, Support]:
    """Make the two supports. The bearing that the thrust pushes towards takes it."""
    slope = SLOPE_LIMITS[rotor.bearing.type]
    return (
        Support(name="front_bearing", at=rotor.support("front"), locates=thrust < 0, slope_limit=slope),
        Support(name="rear_bearing", at=rotor.support("rear"), locates=thrust >= 0, slope_limit=slope),
    )


def _case(name: str, rotor: Spindle, service: Service, loads: tuple[Load, ...]) -> LoadCase:
    thrust = sum(load.axial for load in loads)
    supports = _supports(rotor, thrust)
    radial = [reaction.radial for reaction in solve_statics(loads, supports).reactions]
    axial = pair_axial_loads(rotor.bearing, radial[0], rotor.bearing, radial[1], -thrust)
    front, rear = (
        BearingDuty(
            radial_load=fr, axial_load=fa, speed=rotor.speed, life=service.life, peak_factor=service.peak_factor
        )
        for fr, fa in zip(radial, axial, strict=True)
    )
    remedy = "Leave out bearings, or give a larger one; lower the overhung load or service_factor."
    shaft = ShaftDuty(
        loads=loads,
        supports=supports,
        speed=rotor.speed,
        life=service.life,
        safety_factor=FATIGUE_SAFETY,
        yield_safety_factor=YIELD_SAFETY,
        peak_factor=service.peak_factor,
        remedy=f"{remedy} A stronger shaft_material, or gear_material for a pinion shaft, helps too.",
        stiffness_remedy=remedy,
    )
    return LoadCase(name=name, shaft=shaft, bearings=(front, rear))


def bearings_hold(rotor: Spindle, cases: Sequence[LoadCase]) -> bool:
    return all(carries(rotor.bearing, duty) for case in cases for duty in case.bearings)


def shaft_usage(rotor: Spindle, case: LoadCase) -> float:
    """Return the share of its limits that the shaft uses. Over 1, a check of strength or stiffness fails."""
    return verify_shaft(Trial(), rotor.shape, rotor.material, case.shaft).utilisation


def shaft_holds(rotor: Spindle, cases: Sequence[LoadCase]) -> bool:
    if isinstance(rotor, Quill):
        margin = max(CLAMP_MARGIN, cases[0].shaft.peak_factor)
        clamped = preload(rotor.flange.thread) >= margin * screw_load(rotor, cases)
        if not (clamped and rate_gear_ring(rotor, cases).ok):
            return False
    return all(shaft_usage(rotor, case) <= 1 for case in cases)


def screw_load(rotor: Spindle, cases: Sequence[LoadCase]) -> Computed:
    """Return the load on one screw of a cover.

    A cartridge's screws take all of its tilt, with no help from its spigot.
    """
    flange, moment = rotor.flange, 0.0
    if isinstance(rotor, Quill):
        for case in cases:
            reactions = solve_statics(case.shaft.loads, case.shaft.supports).reactions
            planes = (sum(r.force[plane] * (r.at - rotor.rear_face) for r in reactions) for plane in (0, 1))
            moment = max(moment, math.hypot(*planes))
    return cover_screw_load(greatest_loads(cases)[1], moment, flange.screw_circle, flange.screws)


def rate_gear_ring(quill: Quill, cases: Sequence[LoadCase]) -> Sizing[None]:
    """Rate the retaining ring of an overhung gear.

    A bevel thrusts only against its shoulder; a worm wheel, in one direction of rotation, against its ring.
    """
    working, hub = Working(), quill.mounts[0].hub
    assert hub
    thrust = max(0.0, *(-case.shaft.peak_factor * load.axial for case in cases for load in case.shaft.loads))
    remedy = "Leave out bearings, or give one with a larger bore."
    rate_ring(working, quill.ring, axial_load=thrust, shaft=quill.material, chamfer=hub.chamfer, remedy=remedy)
    return working.finish(None)


def greatest_loads(cases: Sequence[LoadCase]) -> tuple[Newtons, Newtons]:
    """Return the greatest radial and axial loads, on either bearing in any case."""
    duties = [duty for case in cases for duty in case.bearings]
    return max(duty.radial_load for duty in duties), max(duty.axial_load for duty in duties)
