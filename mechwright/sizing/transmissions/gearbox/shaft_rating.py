"""The working of one shaft: each section and bearing in its own worst load case, and the keys and the seal."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal, TypeAlias

from mechwright.core.units import LENGTH, SPEED, surface_speed
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Value
from mechwright.sizing.supports.bearings.rating import rate_bearing
from mechwright.sizing.supports.keys import ParallelKey
from mechwright.sizing.supports.shafts.verify import verify_shaft
from mechwright.sizing.transmissions.formulas import pitch_line_speed
from mechwright.sizing.transmissions.gearbox.loading import LoadCase, rate_gear_ring
from mechwright.sizing.transmissions.gearbox.quill import Quill
from mechwright.sizing.transmissions.gearbox.spindle import SIDES, Spindle
from mechwright.sizing.transmissions.trials import worst_of

Rubber: TypeAlias = Literal["NBR", "FKM"]
_FKM_OVER_NBR = 2.0  # in permitted speed; makers allow more
_BEARING_RESULTS = ("radial_load", "axial_load", "life")


def seal_rubber(rotor: Spindle) -> Rubber:
    assert rotor.extension
    seal = rotor.extension.seal
    return "NBR" if surface_speed(seal.shaft_diameter, rotor.speed) <= seal.permitted_speed else "FKM"


def rate_rotor(working: Working, rotor: Spindle, cases: Sequence[LoadCase]) -> None:
    working.result("speed", rotor.speed, SPEED)
    working.result("bearing", rotor.bearing.designation)
    _include_worst(working, {case.name: _rate_case(rotor, case) for case in cases})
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
        speed = working.record(pitch_line_speed(seal.shaft_diameter, rotor.speed), title="Rubbing speed of the seal")
        working.in_case(Case.RUNNING).at_most(
            "seal_speed", speed, limit, remedy="Lower input_speed or the overhung load."
        )


def _include_key(working: Working, key: Sizing[ParallelKey]) -> None:
    remedy = "Leave out bearings, or give one with a larger bore; or lower service_factor or peak_factor."
    working.include(key.with_results("designation").with_remedy(remedy))


def _rate_case(rotor: Spindle, case: LoadCase) -> Sizing[None]:
    working = Working().in_case(Case.STALL)
    for side, duty in zip(SIDES, case.bearings, strict=True):
        remedy = "Leave out bearings, or give a larger one; or lower life, service_factor or the overhung load."
        rate_bearing(working.about(f"{side}_bearing"), rotor.bearing, duty, remedy=remedy)
    verify_shaft(working, rotor.shape, rotor.material, case.shaft)
    return working.finish(None)


def _include_worst(working: Working, rated: Mapping[str, Sizing[None]]) -> None:
    """Include each check from the load case that governs it. A bearing's results are those of its shortest life."""
    worst = worst_of(rated)
    results: dict[str, Value] = {}
    for side in SIDES:
        names = [f"{side}_bearing.{result}" for result in _BEARING_RESULTS]
        loaded = (sizing for sizing in rated.values() if names[-1] in sizing.results)
        shortest = min(loaded, key=lambda sizing: sizing.results[names[-1]].inside, default=worst)
        results |= shortest.with_results(*names).results
    # A bearing that is lightly loaded in one case only is not worth a warning; anything else is.
    warnings = (
        warning
        for sizing in rated.values()
        for warning in sizing.warnings
        if "skid" not in warning or all(warning in other.warnings for other in rated.values())
    )
    name = next(name for name, sizing in rated.items() if sizing.plots is worst.plots)
    plots = tuple(replace(plot, title=f"{plot.title}, {name}") for plot in worst.plots)
    working.include(replace(worst, results=results, warnings=tuple(warnings), plots=plots))
    working.result("fatigue_safety", min(check.actual for check in worst.checks if check.name.endswith(".fatigue")))
