"""Forces and losses at the stated duty; then wear, the strength of the teeth, and the worm as a beam."""

import math

from mechwright.core.units import (
    ANGLE,
    FORCE,
    LENGTH,
    POWER,
    STRESS,
    TIME,
    TORQUE,
    VELOCITY,
    Millimetres,
    NewtonMillimetres,
    Watts,
    power_from,
    surface_speed,
    torque_from,
)
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.stall import LOWER_THE_PEAK, STALL_SAFETY, yield_safety
from mechwright.sizing.standards.materials import SURFACE_HARDENED
from mechwright.sizing.standards.peak_factor import peak_factor_of, record_peak_factor
from mechwright.sizing.transmissions.gears.overload import check_root_at_stall
from mechwright.sizing.transmissions.worms import agma
from mechwright.sizing.transmissions.worms.forces import WormForces, efficiency, mesh_forces, sliding_speed
from mechwright.sizing.transmissions.worms.geometry import WormPair
from mechwright.sizing.transmissions.worms.inputs import Casting, WormPairInput

_AGMA = "AGMA 6034"
_LEWIS_FORM = ((14.5, 0.100), (20.0, 0.125), (25.0, 0.150), (30.0, 0.175))  # y, by the normal pressure angle
_BENDING_SHARE = 0.4  # of the tensile strength
_SOFT_WORM = 0.63  # the share of the load that a worm with no hardened surface may pass
_ROOT_SHARE = 0.2  # of the tensile strength: half of it in reversed bending, over 2.5 for the notch and for safety
_WORTH_CASTING = 1.4  # the gain in load at which a better casting is pointed out
_LARGER = "Raise module or centre_distance, or leave them out"


def worm_torque(pair: WormPair, inputs: WormPairInput) -> NewtonMillimetres:
    """With no service factor; nil where there is no duty."""
    if inputs.power and inputs.speed:
        return torque_from(inputs.power, inputs.speed)
    return (inputs.output_torque or 0.0) / (pair.ratio * efficiency(pair))


def _input_power(pair: WormPair, inputs: WormPairInput) -> Watts:
    return inputs.power or power_from(worm_torque(pair, inputs), inputs.speed or 0.0)


def peak_ratio(pair: WormPair, inputs: WormPairInput) -> float:
    """Return the torque at a stall over the running torque, or 0 where there is no duty."""
    return peak_factor_of(inputs.peak_factor, _input_power(pair, inputs), inputs.speed)


def power_loss(pair: WormPair, inputs: WormPairInput) -> Watts:
    """In the mesh alone."""
    return power_from(worm_torque(pair, inputs), inputs.speed or 0.0) * (1 - efficiency(pair))


def bearing_span(pair: WormPair, inputs: WormPairInput) -> Millimetres:
    """Unless given, the wheel's diameter, or what leaves room for bearings beside the thread."""
    beside = pair.worm.face_width + 2 * pair.worm.root_diameter + 6
    return inputs.bearing_span or round_up(max(pair.wheel.pitch_diameter, beside), 2)


def rate(working: Working, pair: WormPair, inputs: WormPairInput) -> None:
    working = working.in_case(Case.RUNNING)
    forces = _record_loads(working, pair, inputs)
    record_peak_factor(working, inputs.peak_factor, _input_power(pair, inputs), inputs.speed)
    _wear(working.about("wheel"), pair, inputs, forces)
    _bending(working.about("wheel"), pair, inputs, forces)
    _worm_as_beam(working.about("worm"), pair, inputs, forces)


def _record_loads(working: Working, pair: WormPair, inputs: WormPairInput) -> WormForces:
    torque = worm_torque(pair, inputs)
    forces = mesh_forces(pair, torque)
    power = working.result("power", power_from(torque, inputs.speed or 0.0), POWER)
    working.result("input_torque", torque, TORQUE)
    output = working.step(
        "Torque at the wheel",
        "T2 = T1 u η",
        torque * pair.ratio * efficiency(pair),
        TORQUE,
        given={"T1": (torque, TORQUE), "u": pair.ratio, "η": efficiency(pair)},
        result="output_torque",
    )
    working.step(
        "Loss in the mesh",
        "P (1 - η)",
        power_loss(pair, inputs),
        POWER,
        given={"P": (power, POWER), "η": efficiency(pair)},
        result="power_loss",
    )
    for name, title, formula, force, values in (
        (
            "worm.tangential_force",
            "Tangential force on the worm, and thrust on the wheel",
            "Ft1 = 2 T1 / dw1",
            forces.worm_tangential,
            {"T1": (torque, TORQUE), "dw1": (pair.working_diameter, LENGTH)},
        ),
        (
            "wheel.tangential_force",
            "Tangential force on the wheel, and thrust on the worm",
            "Ft2 = 2 T2 / d2",
            forces.wheel_tangential,
            {"T2": (output, TORQUE), "d2": (pair.wheel.pitch_diameter, LENGTH)},
        ),
        (
            "radial_force",
            "Separating force",
            "Fr = Ft2 sin αn / (cos αn cos γ - μ sin γ)",
            forces.radial,
            {"αn": (pair.working_pressure_angle, ANGLE), "γ": (pair.working_lead_angle, ANGLE)},
        ),
        ("friction_force", "Friction force", "Ff = μ Fr / sin αn", forces.friction, {"Fr": (forces.radial, FORCE)}),
    ):
        working.step(title, formula, force, FORCE, given=values, result=name)
    return forces


def _wear(working: Working, pair: WormPair, inputs: WormPairInput, forces: WormForces) -> None:
    given, life = inputs.factors, inputs.life or agma.NOMINAL_LIFE
    diameter = 2 * pair.centre_distance - pair.worm.pitch_diameter
    sliding = sliding_speed(pair, inputs.speed or 0.0)
    hardened = inputs.worm.material.treatment in SURFACE_HARDENED
    factors = 1.0
    for title, own, computed, formula, values, method in (
        (
            "Materials factor Cs",
            given.material,
            agma.material_factor(inputs.wheel.casting, diameter, pair.centre_distance),
            f"for a {inputs.wheel.casting} casting",
            {"dm2": (diameter, LENGTH), "a": (pair.centre_distance, LENGTH)},
            _AGMA,
        ),
        ("Ratio factor Cm", given.ratio, agma.ratio_factor(pair.ratio), "by the ratio", {}, _AGMA),
        (
            "Velocity factor Cv",
            given.velocity,
            agma.velocity_factor(sliding),
            "by the sliding speed",
            {"vs": (sliding, VELOCITY)},
            _AGMA,
        ),
        (
            "Life factor CL",
            given.life,
            agma.life_factor(life),
            "(25000 h / L)^(1/3), at most 1",
            {"L": (life, TIME)},
            "after ISO/TR 14521",
        ),
        ("Worm factor CW", given.worm, 1.0 if hardened else _SOFT_WORM, "1 if its flanks are hardened", {}, ""),
    ):
        if own:
            factors *= working.step(title, "given", own)
        else:
            factors *= working.step(title, formula, computed, given=values, method=method)
    width = min(pair.wheel.face_width, 2 * pair.worm.pitch_diameter / 3)
    allowed = working.step(
        "Tangential force that the flanks bear",
        "Fw = Cs Cm Cv CL CW dm2^0.8 be / 75.95, with be at most 2/3 d1",
        agma.allowed_load(factors, diameter, width),
        FORCE,
        given={"dm2": (diameter, LENGTH), "be": (width, LENGTH)},
        method=_AGMA,
        result="wear_load",
    )
    working.result("rated_torque", allowed * pair.wheel.pitch_diameter / 2, TORQUE)
    safety = working.step(
        "Safety against pitting and wear",
        "Fw / (KA Ft2)",
        allowed / (inputs.service_factor * forces.wheel_tangential),
        given={"KA": inputs.service_factor, "Ft2": (forces.wheel_tangential, FORCE)},
    )
    remedy = f'{_LARGER}; or set wheel.casting = "centrifugal", or harden the worm.'
    working.at_least("wear", safety, inputs.wear_safety, remedy=remedy)
    _warn_of_range(working, pair, inputs, hardened=hardened)


def _warn_of_range(working: Working, pair: WormPair, inputs: WormPairInput, *, hardened: bool) -> None:
    given, bronze = inputs.factors, inputs.wheel.material
    if not hardened and not given.worm:
        working.unverified("load factor for a worm that is not hardened")
        working.warn(
            f"AGMA 6034 takes a hardened, ground worm: with this one the load allowed is cut to {_SOFT_WORM:.0%}, "
            "and friction may be higher than stated"
        )
    if not given.life and (inputs.life or 0) > agma.NOMINAL_LIFE:
        working.unverified("life factor of a worm wheel beyond 25000 h")
    if not given.material and not bronze.grade.startswith("CuSn1"):
        working.warn(f"the materials factor is that of a bronze with 10 to 12 % tin: for {bronze.name}, give your own")
    sizes = pair.wheel.pitch_diameter, pair.centre_distance
    gain = agma.material_factor(Casting.CENTRIFUGAL, *sizes) / agma.material_factor(inputs.wheel.casting, *sizes)
    if not given.material and gain > _WORTH_CASTING:
        working.warn(f'with casting = "centrifugal" its flanks would bear {gain - 1:.0%} more')
    if not given.ratio and pair.ratio > 100:
        working.warn("the ratio factor is carried beyond a ratio of 100")


def _bending(working: Working, pair: WormPair, inputs: WormPairInput, forces: WormForces) -> None:
    worm, wheel, given = pair.worm, pair.wheel, inputs.wheel
    if not given.bending_limit:
        given.material.report_to(working)
    bronze = given.material.at_thickness(wheel.face_width)
    limit = working.step(
        "Bending stress allowed",
        "given" if given.bending_limit else "0.4 Rm",
        given.bending_limit or _BENDING_SHARE * bronze.tensile_strength,
        STRESS,
    )
    form = given.geometry_factor or math.pi * interpolate(math.degrees(worm.pressure_angle), _LEWIS_FORM)
    if not given.geometry_factor and abs(math.degrees(worm.pressure_angle) - 20) > 1:
        working.unverified("Lewis factor of a worm wheel, other than at 20 deg")
    module = worm.module * math.cos(worm.lead_angle)
    strength = working.step(
        "Tangential force that one tooth bears",
        "Fs = σ b Y mn",
        limit * wheel.face_width * form * module,
        FORCE,
        given={"σ": (limit, STRESS), "b": (wheel.face_width, LENGTH), "Y": form, "mn": (module, LENGTH)},
        method="Lewis, Buckingham",
        result="bending_load",
    )
    speed = surface_speed(wheel.pitch_diameter, (inputs.speed or 0.0) / pair.ratio)
    load = working.step(
        "Dynamic load",
        "Fd = KA Ft2 (6.1 m/s + v2) / 6.1 m/s",
        inputs.service_factor * forces.wheel_tangential * (1 + speed / 6.1),
        FORCE,
        given={"KA": inputs.service_factor, "Ft2": (forces.wheel_tangential, FORCE), "v2": (speed, VELOCITY)},
        method="Barth",
        result="dynamic_load",
    )
    remedy = f"{_LARGER}; or raise face_width, or choose a stronger wheel.material."
    working.at_least("bending", strength / load, inputs.bending_safety, remedy=remedy)
    stress = limit * load / strength
    check_root_at_stall(working, bronze.yield_strength, stress, inputs.service_factor, peak_ratio(pair, inputs))


def _worm_as_beam(working: Working, pair: WormPair, inputs: WormPairInput, forces: WormForces) -> None:
    """A bar of the root diameter on two simple supports, with the mesh midway."""
    root, span = pair.worm.root_diameter, working.result("bearing_span", bearing_span(pair, inputs), LENGTH)
    steel = inputs.worm.material.at_thickness(pair.worm.tip_diameter)
    steel.report_to(working)
    tangential, thrust, radial, _ = (inputs.service_factor * force for force in forces)
    across = math.hypot(tangential, radial)
    deflection = working.step(
        "Deflection at the mesh",
        "δ = F L³ / (48 E I), with F = KA √(Ft1² + Fr²) and I = π df1⁴ / 64",
        across * span**3 / (48 * steel.elastic_modulus * math.pi * root**4 / 64),
        LENGTH,
        given={"F": (across, FORCE), "L": (span, LENGTH), "df1": (root, LENGTH), "E": (steel.elastic_modulus, STRESS)},
    )
    working.unverified("limits on a worm's deflection and root stress")
    limit = working.step("Deflection allowed", "0.025 √px", 0.025 * math.sqrt(pair.worm.axial_pitch), LENGTH)
    remedy = "Raise worm.pitch_diameter, or lower bearing_span."
    working.at_most("deflection", deflection, limit, LENGTH, remedy=remedy)
    arm = pair.working_diameter / 2
    moment = math.hypot(radial * span / 4 + thrust * arm / 2, tangential * span / 4)
    normal = 32 * moment / (math.pi * root**3) + 4 * thrust / (math.pi * root**2)
    shear = 16 * tangential * arm / (math.pi * root**3)
    stress = working.step(
        "Stress at the root of the thread",
        "√(σ² + 3 τ²), from bending, thrust and torque",
        math.hypot(normal, math.sqrt(3) * shear),
        STRESS,
        given={"M": (moment, TORQUE), "σ": (normal, STRESS), "τ": (shear, STRESS)},
    )
    working.at_most("root_stress", stress, _ROOT_SHARE * steel.tensile_strength, STRESS, remedy=remedy)
    with recording(working):
        safety = yield_safety(steel.yield_strength, stress * peak_ratio(pair, inputs) / inputs.service_factor)
    working.in_case(Case.STALL).at_least("stall_yield", safety, STALL_SAFETY, remedy=f"{remedy} {LOWER_THE_PEAK}")
