"""The head's four rockers. A cone pushes each one through a sprung tip, so the spring sets the force on the glass.

Levels are above the top of the cap at full lift, when the rockers stand upright. Radii are from the head's axis.
"""

from dataclasses import dataclass
from math import atan2, cbrt, ceil, cos, pi, sqrt, tan

from mechwright.core.inputs import Angle, Force, Length, Mass, Number, Speed, Stiffness, Stress, Torque
from mechwright.core.units import Kilograms, Millimetres, NewtonMillimetres, Newtons, Radians, Rpm
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.shared import STAINLESS, bar_mass, slab_mass
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.processes.capping import ROLLERS, Cap
from mechwright.sizing.standards.contact_limits import contact_modulus
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.supports.springs.coil import Spring
from mechwright.sizing.supports.springs.inputs import SpringInput
from mechwright.sizing.supports.springs.spring import size_spring

HARD_STEEL = find_material("100Cr6")
UNDERSIDE, PIVOT_LEVEL, TIP_LEVEL = 2.0, 19.0, 43.0
THREAD_LEVEL: Millimetres = -6.5  # of the underside of a thread roller's rim, before it follows the thread down
TIP_RADIUS, TIP_HEAD, TIP_SHANK = 7.5, 6.0, 10.0  # the round nose, its length with the spring's collar, a diameter
CONE_LEVELS, CONE_RADII = (38.0, 52.0), (9.0, 4.5)
CONE_ANGLE: Radians = atan2(CONE_RADII[0] - CONE_RADII[1], CONE_LEVELS[1] - CONE_LEVELS[0])
TIP_CENTRE = CONE_RADII[0] - (TIP_LEVEL - CONE_LEVELS[0]) * tan(CONE_ANGLE) + TIP_RADIUS / cos(CONE_ANGLE)
OVERTRAVEL: Millimetres = 1.2  # of a tip after its roller meets the cap, so that the roller can sink into the thread
PIN, PIN_HEAD = 6.0, 4.0  # of the shoulder screws on which rockers and rollers turn
SHOULDERS = (10, 12, 16, 20, 25, 30, 40, 50)  # their lengths in ISO 7379
_OVERSIZE: Millimetres = 0.5  # that a neck may stand out towards one roller
_PRELOAD = 0.85  # of a tuck rocker's spring, over its force at full lift
_MOST_ON_GLASS = 1.25  # over roller_force
_COARSEST_PITCH: Millimetres = 4.3  # a neck with a longer lead has more than one start
_CONE_FRICTION = 0.1
_TIP_STRESS, _WIRE_STRESS = 2500.0, 1000.0  # MPa
_OPENING_MARGIN = 1.5


@formula("Force of a rocker's spring at full lift", method="moments about the pivot", symbol="F_s")
def _spring_force(F_r: Force, a: Length, b: Length) -> Force:
    return F_r * a / b


@formula("Force of a roller on a neck that stands out by e", symbol="F")
def _glass_force(F_s: Force, k: Stiffness, e: Length, a: Length, b: Length) -> Force:
    return (F_s + k * e * b / a) * b / a


@formula(
    "Stress where a tuck rocker's tip rides on the cone",
    method="Hertz, with the geometric mean of the two relative radii; tips and cone are parts that wear",
    symbol="p",
)
def _cone_stress(F_s: Force, gamma: Angle, E_c: Stress, r_t: Length, r_c: Length) -> Stress:
    F = F_s / cos(gamma)
    R = sqrt(r_t / (1 / r_t + 1 / r_c))
    return E_c * cbrt(6 * F / (pi**3 * R**2 * E_c))


@formula("Force to close the rollers", method="every rocker is taken to push like a tuck rocker", symbol="F")
def _closing_force(n: Number, F_s: Force, gamma: Angle, mu: Number) -> Force:
    return n * F_s * (tan(gamma) + mu)


@formula("Float of a thread roller", method="from the spring's length as fitted to its least", symbol="s")
def _roller_float(L_1: Length, L_2: Length) -> Length:
    return L_1 - L_2


@formula("Moment that opens a rocker", method="k times that of the spin, with no help from the roller", symbol="M")
def _opening_moment(k: Number, m: Mass, z: Length, r: Length, n: Speed) -> Torque:
    return k * m * z * r * (2 * pi * n) ** 2


@formula("Least wire of the opening spring", method="bending, with 1.2 for the coil's curvature", symbol="d")
def _least_wire(M: Torque, sigma: Stress) -> Length:
    return cbrt(1.2 * 32 * M / (pi * sigma))


@dataclass(frozen=True)
class Rockers:
    cap: Cap
    tuck_spring: Spring
    thread_spring: Spring
    spring_length: Millimetres  # of both, at full lift
    float_spring: Spring
    closing_force: Newtons  # that the cone adds to the top load

    @property
    def roller_radius(self) -> Millimetres:
        return max(10.0, 25 - self.cap.diameter / 2)

    @property
    def radius(self) -> Millimetres:
        """Return the radius of the pivots, and of the rollers' axes."""
        return self.cap.diameter / 2 + self.roller_radius

    @property
    def spring_seat(self) -> Millimetres:
        return TIP_CENTRE - TIP_RADIUS + TIP_HEAD + self.spring_length

    @property
    def faces(self) -> tuple[Millimetres, Millimetres]:
        """Return the radii of a rocker's inner and outer faces."""
        return min(self.radius - 7, round(self.spring_seat) - 2), round_up(max(self.radius + 7, self.spring_seat + 11))

    @property
    def width(self) -> Millimetres:
        return round_up(self.tuck_spring.outside_diameter + 4)

    @property
    def top(self) -> Millimetres:
        return TIP_LEVEL + self.width / 2

    @property
    def roller_pin(self) -> Millimetres:
        """Return the length of the one shoulder screw that serves both kinds of roller."""
        floating = self.float_spring.installed_length - THREAD_LEVEL
        return next_size(UNDERSIDE + max(self.cap.height, floating), SHOULDERS)

    @property
    def mass(self) -> Kilograms:
        """Return the mass of one rocker. Its tip and spring about fill their holes."""
        inner, outer = self.faces
        tip = bar_mass(HARD_STEEL, TIP_SHANK, inner - TIP_CENTRE + TIP_RADIUS)
        return slab_mass(STAINLESS, outer - inner, self.width, self.top - UNDERSIDE) + tip


@dataclass(frozen=True)
class OpeningSpring:
    """A torsion spring on a rocker's pivot. Without it, the spin would close the rollers."""

    moment: NewtonMillimetres
    wire: Millimetres


def size_rockers(working: Working, inputs: CapperInput) -> Rockers:
    above = TIP_LEVEL - PIVOT_LEVEL
    arms = {"tuck": PIVOT_LEVEL + inputs.cap_height, "thread": PIVOT_LEVEL - THREAD_LEVEL - 3}
    forces = {
        name: working.about(f"{name}_spring").record(_spring_force(inputs.roller_force, arm, above))
        for name, arm in arms.items()
    }
    stroke = OVERTRAVEL + _OVERSIZE * above / arms["thread"]
    rate = (1 - _PRELOAD) * forces["tuck"] / OVERTRAVEL
    least = _PRELOAD * forces["tuck"]
    duty = {"min_force": least, "max_force": least + rate * stroke, "min_inside_diameter": TIP_SHANK + 0.4}
    tuck = _spring(working, inputs, "tuck_spring", stroke, duty)
    length = round(tuck.length(forces["tuck"]), 2)
    # A thread roller has the shorter lever, so its spring is wound alike but shorter. Then the rockers are one part.
    wound = {
        "wire_diameter": tuck.wire.diameter,
        "mean_diameter": tuck.mean_diameter,
        "active_coils": tuck.active_coils,
    }
    free = round(length + forces["thread"] / tuck.rate, 1)
    duty = {"min_force": forces["thread"] - tuck.rate * OVERTRAVEL, "free_length": free, **wound}
    thread = _spring(working, inputs, "thread_spring", stroke, duty)

    running = working.in_case(Case.RUNNING)
    glass = max(_glass_force(forces[name], tuck.rate, _OVERSIZE, arm, above) for name, arm in arms.items())
    working.record(glass, result="glass_force")
    running.at_most("glass_force", glass, _MOST_ON_GLASS * inputs.roller_force, remedy="Use a lower cap.")
    cone = TIP_CENTRE / cos(CONE_ANGLE) - TIP_RADIUS
    stress = _cone_stress(forces["tuck"], CONE_ANGLE, contact_modulus(HARD_STEEL, HARD_STEEL), TIP_RADIUS, cone)
    running.at_most("cone_stress", stress, _TIP_STRESS, remedy="Lower roller_force.")
    closing = working.record(
        _closing_force(ROLLERS, forces["tuck"], CONE_ANGLE, _CONE_FRICTION), result="closing_force"
    )
    return Rockers(inputs.cap, tuck, thread, length, _float_spring(working, inputs), closing)


def size_opening_spring(working: Working, rockers: Rockers, speed: Rpm) -> OpeningSpring:
    height = (rockers.top + UNDERSIDE) / 2 - PIVOT_LEVEL
    moment = working.record(_opening_moment(_OPENING_MARGIN, rockers.mass, height, sum(rockers.faces) / 2, speed))
    return OpeningSpring(round_up(moment, 10), round_up(working.record(_least_wire(moment, _WIRE_STRESS)), 0.1))


def _float_spring(working: Working, inputs: CapperInput) -> Spring:
    """Size the light spring that lifts a thread roller back after it has followed the thread down."""
    pitch = inputs.thread_lead / ceil(inputs.thread_lead / _COARSEST_PITCH)
    duty = {"min_force": 1.0, "max_force": 3.0, "min_inside_diameter": PIN + 0.4, "max_outside_diameter": PIN + 4}
    spring = _spring(working, inputs, "float_spring", round_up(pitch + 0.5, 0.5), duty)
    travel = working.record(_roller_float(spring.installed_length, spring.working_length), result="roller_float")
    working.at_least("roller_float", travel, pitch, remedy="Lower thread_lead.")
    return spring


def _spring(working: Working, inputs: CapperInput, name: str, stroke: Millimetres, duty: dict[str, float]) -> Spring:
    given = {"stroke": stroke, "frequency": inputs.throughput / 60, "guided": True, **duty}
    return element(
        working,
        name,
        lambda: size_spring(SpringInput.model_validate(given)).with_results("designation", "rate"),
        "roller_force",
        "Change roller_force.",
    )
