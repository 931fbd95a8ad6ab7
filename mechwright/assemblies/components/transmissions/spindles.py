"""The rating of a shaft and its two bearings in one state."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.bearings.catalogue import Ratings
from mechwright.sizing.supports.bearings.rating import BearingDuty, rate_bearing
from mechwright.sizing.supports.shafts.duty import ShaftDuty
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.supports.shafts.statics import Load
from mechwright.sizing.supports.shafts.verify import verify_shaft
from mechwright.sizing.transmissions.trials import only_checks

_STATIC_STEPS = ("Bearing reaction", "Greatest bending", "Greatest torque", "Notch factor", "Greatest stress")


def load_at(name: str, wrench: Wrench, at: Millimetres) -> Load:
    """Turn a wrench into a load on a shaft, at one point of its axis. Its torque is left out."""
    fx, fy, fz = wrench.force
    mx, my, _ = wrench.moment_about((0.0, 0.0, at))
    return Load(name=name, at=at, force=(fx, fy), axial=fz, couple=(mx, my))


def rate_spindle(
    state: State,
    shape: ShaftShape,
    material: Material,
    duty: ShaftDuty,
    bearings: Mapping[str, Ratings],
    *,
    results: Sequence[str] = ("fatigue_safety",),
    bearing_results: Sequence[str] = ("radial_load",),
    bearing_remedy: str = "Choose a larger bearing.",
) -> Sizing[None]:
    """Rate a shaft and its bearings, and keep these results. Fatigue, stiffness and life count only while it runs."""
    is_running = state.case is Case.RUNNING
    verdict = verify_shaft(bar := Working(), shape, material, replace(duty, yield_safety_factor=state.safety))
    rated = bar.finish(None).with_results(*results)
    if not is_running:
        rated = only_checks(rated, lambda name: name.endswith(".yield"))
        sources = {check.step.identity for check in rated.checks if check.step}
        steps = (step for step in rated.steps if step.identity in sources or step.title.startswith(_STATIC_STEPS))
        rated = replace(rated, steps=tuple(steps))
    working = Working()
    working.include(rated)
    for reaction in verdict.statics.reactions:
        carried = BearingDuty(
            radial_load=max(reaction.radial, 1.0),
            axial_load=abs(reaction.axial),
            speed=duty.speed if is_running else 0.0,
            life=duty.life,
        )
        rate_bearing(bearing := Working(), bearings[reaction.name], carried, remedy=bearing_remedy)
        # Its warnings, of skidding and the like, are for a bearing under a steady load.
        working.about(reaction.name).include(bearing.finish(None).without_warnings().with_results(*bearing_results))
    return working.finish(None)
