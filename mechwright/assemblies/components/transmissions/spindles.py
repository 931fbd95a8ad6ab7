"""A stepped shaft in two bearings inside a closed component, rated in one state."""

from collections.abc import Mapping
from dataclasses import replace

from mechwright.assemblies.graph.states import State
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.bearings.catalogue import Ratings
from mechwright.sizing.supports.bearings.rating import BearingDuty, rate_bearing
from mechwright.sizing.supports.shafts.duty import ShaftDuty
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.supports.shafts.verify import verify_shaft

_STATIC_STEPS = ("Bearing reaction", "Greatest bending", "Greatest torque", "Yield safety", "Notch factor")


def rate_spindle(
    state: State, shape: ShaftShape, material: Material, duty: ShaftDuty, bearings: Mapping[str, Ratings]
) -> Sizing[None]:
    """Rate a shaft and its bearings. Fatigue, stiffness and life count only while it runs."""
    is_running = state.case is Case.RUNNING
    verdict = verify_shaft(bar := Working(), shape, material, replace(duty, yield_safety_factor=state.safety))
    rated = bar.finish(None).with_results("fatigue_safety")
    if not is_running:
        checks = tuple(check for check in rated.checks if check.name.endswith(".yield"))
        steps = tuple(step for step in rated.steps if step.title.startswith(_STATIC_STEPS))
        rated = replace(rated, checks=checks, steps=steps)
    working = Working().in_case(state.case)
    working.include(rated)
    for reaction in verdict.statics.reactions:
        carried = BearingDuty(
            radial_load=max(reaction.radial, 1.0),
            axial_load=abs(reaction.axial),
            speed=duty.speed if is_running else 0.0,
            life=duty.life,
        )
        rate_bearing(bearing := Working(), bearings[reaction.name], carried)
        # Its warnings, of skidding and the like, are for a bearing under a steady load.
        working.about(reaction.name).include(bearing.finish(None).without_warnings().with_results("radial_load"))
    return working.finish(None)
