"""The working of one shaft: each section and bearing in its own worst load case, and the keys and the seal."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Literal, TypeAlias, TypeVar

from mechwright.core.units import LENGTH, SPEED, VELOCITY, surface_speed
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Check, Sizing, Working
from mechwright.sizing.supports.bearings.rating import rate_bearing
from mechwright.sizing.supports.shafts.verify import verify_shaft
from mechwright.sizing.transmissions.gearbox.loading import LoadCase, rate_gear_ring
from mechwright.sizing.transmissions.gearbox.quill import Quill
from mechwright.sizing.transmissions.gearbox.spindle import SIDES, Spindle

Sized = TypeVar("Sized")
Rubber: TypeAlias = Literal["NBR", "FKM"]
_FKM_OVER_NBR = 2.0  # in permitted speed; makers allow more
_BEARING_RESULTS = ("radial_load", "axial_load", "life")


def with_results(sizing: Sizing[Sized], names: Collection[str]) -> Sizing[Sized]:
    """All of its working, but only these of its results."""
    return replace(sizing, results={name: value for name, value in sizing.results.items() if name in names})


def seal_rubber(rotor: Spindle) -> Rubber:
    assert rotor.extension
    seal = rotor.extension.seal
    return "NBR" if surface_speed(seal.shaft_diameter, rotor.speed) <= seal.permitted_speed else "FKM"


def rate_rotor(working: Working, rotor: Spindle, cases: Sequence[LoadCase]) -> None:
    working.result("speed", rotor.speed, SPEED)
    working.result("bearing", rotor.bearing.designation)
    _include_worst(working, [(case.name, _rate_case(rotor, case)) for case in cases])
    for mount in rotor.mounts:
        if mount.key:
            _include_key(working.about(f"{mount.name}_key"), mount.key)
    if isinstance(rotor, Quill):
        working.about("ring").in_case(Case.STALL).include(rate_gear_ring(rotor, cases))
    if extension := rotor.extension:
        working.result("extension_diameter", extension.diameter, LENGTH)
        working.result("extension_length", extension.length, LENGTH)
        _include_key(working.about("extension_key"), extension.key)
        seal, rubber = extension.seal, seal_rubber(rotor)
        seal.report_to(working)
        working.result("seal", f"{seal.designation} {rubber}")
        limit = seal.permitted_speed * (_FKM_OVER_NBR if rubber == "FKM" else 1)
        speed = surface_speed(seal.shaft_diameter, rotor.speed)
        working.in_case(Case.RUNNING).at_most(
            "seal_speed", speed, limit, VELOCITY, remedy="Lower input_speed or the overhung load."
        )


def _include_key(working: Working, key: Sizing[Sized]) -> None:
    remedy = "Leave out bearings, or give one with a larger bore; or lower service_factor or peak_factor."
    checks = tuple(replace(check, remedy=remedy) for check in key.checks)
    working.include(replace(with_results(key, ("designation",)), checks=checks))


def _rate_case(rotor: Spindle, case: LoadCase) -> Sizing[None]:
    working = Working().in_case(Case.STALL)
    for side, duty in zip(SIDES, case.bearings, strict=True):
        remedy = "Leave out bearings, or give a larger one; or lower life, service_factor or the overhung load."
        rate_bearing(working.about(f"{side}_bearing"), rotor.bearing, duty, remedy=remedy)
    verify_shaft(working, rotor.shape, rotor.material, case.shaft)
    return working.finish(None)


def _usage(check: Check) -> float:
    return check.bound / check.actual if check.relation == ">=" else check.actual / check.bound


def _include_worst(working: Working, rated: Sequence[tuple[str, Sizing[None]]]) -> None:
    """Every check at its worst. The steps of each subject come from the case that is hardest on that subject."""
    worst: dict[str, Check] = {}
    for check in (check for _, sizing in rated for check in sizing.checks):
        worst[check.name] = max(worst.get(check.name, check), check, key=_usage)
    for subject in dict.fromkeys(step.subject for _, sizing in rated for step in sizing.steps):
        name, sizing = max(rated, key=lambda case: _hardship(case[1], subject))
        working.about(subject).step("Governing load case", f"the worst of {len(rated)}", name)
        results = [f"{subject}.{result}" for result in _BEARING_RESULTS]
        steps = tuple(step for step in sizing.steps if step.subject == subject)
        plots = () if subject else tuple(replace(plot, title=f"{plot.title}, {name}") for plot in sizing.plots)
        working.include(replace(with_results(sizing, results), steps=steps, checks=(), warnings=(), plots=plots))
    # A bearing that is lightly loaded in one case only is not worth a warning; anything else is.
    warnings = [w for _, s in rated for w in s.warnings if "skid" not in w or all(w in o.warnings for _, o in rated)]
    working.include(Sizing(None, {}, (), tuple(worst.values()), tuple(warnings), ()))
    working.result("fatigue_safety", min(check.actual for check in worst.values() if check.name.endswith(".fatigue")))


def _hardship(sizing: Sizing[None], subject: str) -> float:
    """A bearing's life if it is one, or else the subject's highest usage; the whole shaft's, if it has no check."""
    own = [check for check in sizing.checks if subject and check.name.startswith(f"{subject}.")]
    life = [check for check in own if check.name.endswith(".life")]
    return max(map(_usage, life or own or sizing.checks))
