"""The load factors of ISO 6336-1:2006. As there, deviations are in micrometres and stiffnesses in N / (mm um)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mechwright.core.units import FORCE, LENGTH, SPEED, TORQUE, VELOCITY, MetresPerSecond, Newtons, surface_speed
from mechwright.sizing.calculation.numerics import clamp, interpolate
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.transmissions.gears.accuracy import (
    helix_slope_tolerance,
    profile_form_tolerance,
    single_pitch_tolerance,
)
from mechwright.sizing.transmissions.gears.duty import LoadedPair, given_or
from mechwright.sizing.transmissions.gears.geometry import DEDENDUM, GearPair
from mechwright.sizing.transmissions.gears.iso_materials import Endurance

_METHOD = "ISO 6336-1 method B"
# N/mm. A lighter load counts as this in Kv and KHbeta, as in DIN 3990-11: both would otherwise grow without bound.
_LEAST_LINE_LOAD = 100.0
_STEEL_MODULUS = 206_000.0
_SHAFT_PER_PINION = 0.75  # the diameter of a pinion's shaft, where no bore says otherwise


@dataclass(frozen=True)
class Loads:
    tangential: Newtons  # at the reference circle
    velocity: MetresPerSecond
    contact: float  # KA Kv KHbeta KHalpha
    bending: float  # KA Kv KFbeta KFalpha


@dataclass(frozen=True)
class _Mesh:
    """What the three factors share."""

    loaded: LoadedPair
    limits: Sequence[Endurance]
    velocity: MetresPerSecond
    true_line_load: float  # KA Ft / b, in N / mm
    single_stiffness: float

    @property
    def line_load(self) -> float:
        return max(self.true_line_load, _LEAST_LINE_LOAD)

    @property
    def stiffness(self) -> float:
        return self.single_stiffness * (0.75 * self.loaded.pair.contact_ratio + 0.25)

    @property
    def pitch_deviation(self) -> float:
        """The base pitch deviation that is left after running in."""
        wheel = self.loaded.pair.wheel
        return self.run_in(1000 * single_pitch_tolerance(wheel) * math.cos(wheel.transverse_pressure_angle), share=0.5)

    def run_in(self, deviation: float, *, share: float = 1.0) -> float:
        """What is left of a helix deviation. Pitch and profile deviations lose half as much."""
        worn = 0.0
        for limit in self.limits:
            kind = limit.group.running_in
            rate = {"soft": min(1.0, 320 / limit.contact), "iron": 0.55, "hard": 0.15}[kind]
            most = 40 if kind == "hard" or self.velocity > 10 else 80 if self.velocity > 5 else math.inf
            worn += share * rate * min(deviation, most) / len(self.limits)
        return deviation - worn


def theoretical_stiffness(pair: GearPair) -> float:
    """Of one pair of solid steel spur teeth."""
    (z1, x1), (z2, x2) = ((gear.virtual_count, gear.shift) for gear in pair.gears)
    of_pinion = 0.15551 / z1 - 0.00635 * x1 - 0.11654 * x1 / z1 + 0.00529 * x1**2
    of_wheel = 0.25791 / z2 - 0.00193 * x2 - 0.24188 * x2 / z2 + 0.00182 * x2**2
    return 1 / max(0.03, 0.04723 + of_pinion + of_wheel)


def contact_ratio_factor(pair: GearPair) -> float:
    """Z_epsilon of ISO 6336-2."""
    transverse, overlap = max(1.0, pair.contact_ratio), min(1.0, pair.overlap_ratio)
    return math.sqrt((4 - transverse) / 3 * (1 - overlap) + overlap / transverse)


def bending_face_factor(pair: GearPair, face_load: float) -> float:
    """K_Fbeta from K_Hbeta."""
    slenderness = max(3.0, pair.face_width / max(gear.depth for gear in pair.gears))
    return math.pow(face_load, slenderness**2 / (1 + slenderness + slenderness**2))


def load_factors(working: Working, loaded: LoadedPair, limits: Sequence[Endurance]) -> Loads:
    pair, service = loaded.pair, loaded.inputs.service_factor
    diameter = pair.pinion.pitch_diameter
    tangential = working.step(
        "Nominal load at the reference circle",
        "Ft = 2 T / d1",
        2 * loaded.torque / diameter,
        FORCE,
        given={"T": (loaded.torque, TORQUE), "d1": (diameter, LENGTH)},
    )
    velocity = working.step(
        "Speed at the reference circle",
        "v = pi d1 n1",
        surface_speed(diameter, loaded.speed),
        VELOCITY,
        given={"d1": (diameter, LENGTH), "n1": (loaded.speed, SPEED)},
    )
    line_load = service * tangential / pair.face_width
    mesh = _Mesh(loaded, limits, velocity, line_load, _single_stiffness(working, loaded))
    working.step(
        "Line load for Kv and KHbeta, in N/mm",
        f"w = max(KA Ft / b, {_LEAST_LINE_LOAD:g})",
        mesh.line_load,
        given={"KA": service, "Ft": (tangential, FORCE), "b": (pair.face_width, LENGTH)},
        method="DIN 3990-11",
    )
    dynamic = _dynamic_factor(working, mesh)
    face = _face_load_factor(working, mesh, mesh.line_load * dynamic)
    transverse, transverse_at_root = _transverse_factors(working, mesh, line_load * dynamic * face)
    face_at_root = working.step(
        "Face load factor at the root",
        "KFbeta = KHbeta^((b/h)^2 / (1 + b/h + (b/h)^2))",
        bending_face_factor(pair, face),
        given={"KHbeta": face, "b": (pair.face_width, LENGTH), "h": (pair.pinion.depth, LENGTH)},
        method=_METHOD,
    )
    contact, bending = (
        working.step(
            f"Load factor for {mode}",
            f"K{mark} = KA Kv K{mark}beta K{mark}alpha",
            service * dynamic * along * across,
            given={"KA": service, "Kv": dynamic, f"K{mark}beta": along, f"K{mark}alpha": across},
        )
        for mode, mark, along, across in (
            ("pitting", "H", face, transverse),
            ("bending", "F", face_at_root, transverse_at_root),
        )
    )
    return Loads(tangential, velocity, contact, bending)


def _single_stiffness(working: Working, loaded: LoadedPair) -> float:
    pinion = loaded.pair.pinion
    rack = (1 + 0.5 * (1.2 - DEDENDUM)) * (1 - 0.02 * (20 - math.degrees(pinion.pressure_angle)))
    modulus = 2 / sum(1 / gear.material.elastic_modulus for gear in loaded.gears) / _STEEL_MODULUS
    theoretical = theoretical_stiffness(loaded.pair)
    return working.step(
        "Stiffness of one pair of teeth, in N/(mm um)",
        "c' = 0.8 c'th CB cos(beta) (E / E_steel)",
        0.8 * theoretical * rack * math.cos(pinion.helix_angle) * modulus,
        given={"c'th": theoretical, "CB": rack, "E / E_steel": modulus},
        method=_METHOD,
    )


def _resonance_ratio(mesh: _Mesh) -> float:
    """The pinion's speed over that at which two solid discs would ring on the teeth's stiffness."""
    pair = mesh.loaded.pair
    mean = (pair.pinion.tip_diameter + pair.pinion.root_diameter) / 2
    first, second = (1e-9 * gear.material.density for gear in mesh.loaded.gears)
    mass = math.pi / 8 * (mean**2 / pair.pinion.base_diameter) ** 2 / (1 / first + 1 / (second * pair.ratio**2))
    return mesh.loaded.speed / (30_000 / (math.pi * pair.pinion.count) * math.sqrt(mesh.stiffness / mass))


def _dynamic_factor(working: Working, mesh: _Mesh) -> float:
    pair, given = mesh.loaded.pair, mesh.loaded.inputs.factors.dynamic
    total, per_deviation = pair.total_contact_ratio, mesh.single_stiffness / mesh.line_load
    pitch = per_deviation * mesh.pitch_deviation
    profile = per_deviation * mesh.run_in(1000 * profile_form_tolerance(pair.wheel), share=0.5)
    worn_relief = sum((limit.contact / 97 - 18.45) ** 2 / 18 + 1.5 for limit in mesh.limits) / 2
    relief = abs(1 - per_deviation * worn_relief) if pair.pinion.accuracy_class <= 5 else 1.0
    cv2, cv3, cv4, cv6 = 0.34, 0.23, 0.90, 0.47
    if total > 2:
        cv2, cv3, cv6 = 0.57 / (total - 0.3), 0.096 / (total - 1.56), 0.12 / (total - 1.74)
        cv4 = max(0.0, 0.57 - 0.05 * total) / (total - 1.44)
    cv7 = 0.875 + 0.125 * math.sin(math.pi * (clamp(total, 1.5, 2.5) - 2))
    ratio, onset = _resonance_ratio(mesh), 0.5 + 0.35 * math.sqrt(min(1, mesh.true_line_load / 100))
    if ratio <= onset:
        formula = "Kv = 1 + N (Cv1 Bp + Cv2 Bf + Cv3 Bk)"
        factor = 1 + ratio * (0.32 * pitch + cv2 * profile + cv3 * relief)
    else:
        formula = "Kv = 1 + Cv1 Bp + Cv2 Bf + Cv4 Bk up to N = 1.15; Cv5 Bp + Cv6 Bf + Cv7 from N = 1.5"
        resonant, beyond = 1 + 0.32 * pitch + cv2 * profile + cv4 * relief, 0.47 * pitch + cv6 * profile + cv7
        factor = max(1.0, interpolate(ratio, ((1.15, resonant), (1.5, beyond))))
        working.warn(f"the mesh runs at {ratio:.2f} times its resonant speed: have its vibration analysed")
    return given_or(
        working,
        given,
        "Dynamic factor",
        formula,
        factor,
        values={"N": ratio, "Bp": pitch, "Bf": profile, "Bk": relief, "Cv1": 0.32, "Cv2": cv2, "Cv3": cv3},
        method=_METHOD,
        result="dynamic_factor",
    )


def _face_load_factor(working: Working, mesh: _Mesh, line_load: float) -> float:
    """For flanks with no crowning, taking the bending of the shaft and the errors of making to add up."""
    pair, inputs = mesh.loaded.pair, mesh.loaded.inputs
    diameter, span, offset = pair.pinion.pitch_diameter, inputs.bearing_span or 0.0, inputs.pinion_offset
    shaft, layout = (inputs.pinion.bore, 0.8) if inputs.pinion.bore else (_SHAFT_PER_PINION * diameter, 0.48)
    if offset > 0.5 * span:
        layout = 1.33  # overhung
    if offset > 0.3 * span and inputs.factors.face_load is None:
        working.warn("the pinion is more than 0.3 bearing spans off centre, where KHbeta is only an estimate")
    bending = layout * span * offset / diameter**2 * (diameter / shaft) ** 4
    deflection = 0.023 * line_load * (1 + bending) * (pair.face_width / diameter) ** 2
    making = 1000 * math.hypot(*map(helix_slope_tolerance, pair.gears))
    misalignment = mesh.run_in(max(1.33 * deflection + making, 0.005 * line_load))
    stiffness = 0.85 * mesh.stiffness
    skew = misalignment * stiffness / (2 * line_load)
    return given_or(
        working,
        inputs.factors.face_load,
        "Face load factor" if span else "Face load factor, for a pinion midway between its bearings",
        "KHbeta = 1 + Fby c / (2 Kv w)" if skew < 1 else "KHbeta = sqrt(2 Fby c / (Kv w))",
        1 + skew if skew < 1 else 2 * math.sqrt(skew),
        values={
            "fsh, um": deflection,
            "fma, um": making,
            "Fby = 1.33 fsh + fma, run in, um": misalignment,
            "c, N/(mm um)": stiffness,
            "Kv w, N/mm": line_load,
        },
        method="ISO 6336-1 method C",
        result="face_load_factor",
    )


def _transverse_factors(working: Working, mesh: _Mesh, line_load: float) -> tuple[float, float]:
    """For the flank and for the root. At worst, one pair of teeth carries all."""
    pair, given = mesh.loaded.pair, mesh.loaded.inputs.factors.transverse_load
    transverse, total = pair.contact_ratio, pair.total_contact_ratio
    error = mesh.stiffness * mesh.pitch_deviation / line_load
    if total <= 2:
        formula, factor = "KHalpha = eps / 2 (0.9 + 0.4 q)", total / 2 * (0.9 + 0.4 * error)
    else:
        formula = "KHalpha = 0.9 + 0.4 q sqrt(2 (eps - 1) / eps)"
        factor = 0.9 + 0.4 * error * math.sqrt(2 * (total - 1) / total)
    most = total / (transverse * contact_ratio_factor(pair) ** 2)
    if pair.overlap_ratio and mesh.true_line_load < _LEAST_LINE_LOAD:
        # The value that DIN 3990-11 gives for lightly loaded helical gears; for spur gears it gives Kmax.
        factor = min(factor, max(1.4, transverse / math.cos(pair.pinion.base_helix_angle) ** 2))
        formula += ", limited for a light load"
    flank = given_or(
        working,
        given,
        "Transverse load factor",
        f"{formula}, from 1 up to Kmax",
        max(1.0, min(factor, most)),
        values={"eps": total, "q = c fpb b / (KA Kv KHbeta Ft)": error, "Kmax": most},
        method=_METHOD,
        result="transverse_load_factor",
    )
    return flank, given or max(1.0, min(factor, total / (0.25 * transverse + 0.75)))
