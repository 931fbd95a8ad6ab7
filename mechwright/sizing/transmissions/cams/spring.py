"""The force that keeps a follower on a plate cam: that of its return spring, or of the load alone."""

from dataclasses import replace

from mechwright.core.errors import InputError
from mechwright.core.units import FORCE, MASS, SPEED, Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.supports.springs.coil import Spring
from mechwright.sizing.supports.springs.inputs import SpringInput
from mechwright.sizing.supports.springs.spring import size_spring
from mechwright.sizing.transmissions.cams.forces import Forces
from mechwright.sizing.transmissions.cams.inputs import CamInput
from mechwright.sizing.transmissions.formulas import factored_speed

_STRONGEST = 20_000.0  # N: about what the thickest wire gives
_RESULTS = ("designation", "rate", "free_length", "installed_length", "max_force", "fatigue_safety")


def keep_contact(working: Working, forces: Forces, inputs: CamInput, rod: Millimetres) -> tuple[Forces, Spring | None]:
    """Size the spring and add its force to the others. It is guided on a `rod` of this diameter."""
    spring = _size_spring(working.about("spring"), forces, inputs, rod) if inputs.has_spring else None
    if spring:
        forces = replace(forces, preload=spring.min_force, rate=spring.rate)
    speed = working.solve(
        "Jump speed",
        f"the least speed at which inertia and drag use up the force of the {'spring' if spring else 'load'}",
        forces.jump_speed,
        SPEED,
        given={"m": (forces.mass, MASS)},
        method="rigid follower",
        result="jump_speed",
    )
    cure = "Raise spring_preload, or leave the spring to be sized" if spring else 'Set closure = "spring"'
    remedy = f"{cure}; or lower speed or follower_mass."
    least = working.record(factored_speed(inputs.jump_margin, forces.speed), title="Least jump speed")
    working.in_case(Case.RUNNING).at_least("jump_speed", speed, least, remedy=remedy)
    return forces, spring


def _size_spring(working: Working, forces: Forces, inputs: CamInput, rod: Millimetres) -> Spring:
    stroke = forces.spring_stroke
    if inputs.spring_preload and inputs.spring_rate:
        preload = working.given("Preload", inputs.spring_preload, FORCE, result="preload")
        greatest = preload + inputs.spring_rate * stroke
    else:
        preload = working.choose(
            "Preload",
            "the least that holds contact at k times the speed, and returns the follower against weight and friction",
            round_up(forces.preload_needed(inputs.jump_margin)),
            FORCE,
            given={"k": inputs.jump_margin, "m": (forces.mass, MASS)},
            result="preload",
        )
        greatest = forces.spring_growth * preload
    key = "spring_preload" if inputs.spring_preload else "speed"
    remedy = "Lower speed or follower_mass; change spring_preload and spring_rate; or use a grooved cam."
    if greatest > _STRONGEST:
        raise InputError(f"the return spring would need {greatest:.0f} N", key=key, remedy=remedy)
    duty = SpringInput(
        min_force=preload,
        max_force=greatest,
        stroke=stroke,
        frequency=forces.speed * _strokes_per_turn(forces),
        min_inside_diameter=1.05 * rod + 0.5 if rod else None,
        guided=True,
    )
    try:
        sized = size_spring(duty)
    except InputError as refusal:
        raise InputError(f"no return spring suits this cam: {refusal.cause}", key=key, remedy=remedy) from None
    return working.include(sized.with_results(*_RESULTS).with_remedy(remedy))


def _strokes_per_turn(forces: Forces) -> int:
    lifts = [segment.lift for segment in forces.programme.segments if segment.lift]
    return sum(lifts[index - 1] < 0 < lift for index, lift in enumerate(lifts))
