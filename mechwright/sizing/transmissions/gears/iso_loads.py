"""The load factors of a gear pair, to ISO 6336-1:2006."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.units import MetresPerSecond, Millimetres, Newtons
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.checks import given_or
from mechwright.sizing.transmissions.formulas import pitch_line_speed, tangential_force
from mechwright.sizing.transmissions.gears import iso_factors as iso
from mechwright.sizing.transmissions.gears.accuracy import (
    helix_slope_tolerance,
    profile_form_tolerance,
    single_pitch_tolerance,
)
from mechwright.sizing.transmissions.gears.duty import LoadedPair
from mechwright.sizing.transmissions.gears.iso_materials import Endurance
from mechwright.sizing.transmissions.gears.teeth import DEDENDUM

# A lighter load counts as this in Kv and KHbeta, as in DIN 3990-11: both would otherwise grow without bound.
LEAST_LINE_LOAD = 100.0  # N/mm
_SHAFT_PER_PINION = 0.75  # the diameter of a pinion's shaft, where no bore says otherwise
_FACE_STIFFNESS = 0.85  # of the mesh stiffness


@dataclass(frozen=True)
class Loads:
    tangential: Newtons  # at the reference circle
    velocity: MetresPerSecond
    contact: float  # KA Kv KHbeta KHalpha
    bending: float  # KA Kv KFbeta KFalpha
    sharing: float  # Z_epsilon


@dataclass(frozen=True, kw_only=True)
class _Mesh:
    """The values that the three load factors share. Loads are in N/mm, and stiffnesses in MPa."""

    loaded: LoadedPair
    limits: Sequence[Endurance]
    velocity: MetresPerSecond
    true_line_load: float  # KA Ft / b
    line_load: float
    single_stiffness: float
    stiffness: float

    @cached_property
    def pitch_deviation(self) -> Computed:
        """Return the base pitch deviation that is left after running in."""
        wheel = self.loaded.pair.wheel
        return self.run_in(single_pitch_tolerance(wheel) * math.cos(wheel.transverse_pressure_angle), share=0.5)

    def run_in(self, deviation: Millimetres, *, share: float = 1.0) -> Computed:
        """Return what running in leaves of a helix deviation. Pitch and profile deviations lose half as much."""
        wear = []
        for limit in self.limits:
            kind = limit.group.running_in
            rate = {"soft": min(1.0, 320 / limit.contact), "iron": 0.55, "hard": 0.15}[kind]
            most = 0.04 if kind == "hard" or self.velocity > 10 else 0.08 if self.velocity > 5 else deviation
            wear += [share * rate, most]
        return iso.after_running_in(deviation, *wear)


def load_factors(working: Working, loaded: LoadedPair, limits: Sequence[Endurance]) -> Loads:
    pair, service = loaded.pair, loaded.inputs.service_factor
    diameter = pair.pinion.pitch_diameter
    tangential = working.record(tangential_force(loaded.torque, diameter), title="Nominal load at the reference circle")
    velocity = working.record(pitch_line_speed(diameter, loaded.speed), title="Speed at the reference circle")
    single = _single_stiffness(working, loaded)
    mesh = _Mesh(
        loaded=loaded,
        limits=limits,
        velocity=velocity,
        true_line_load=service * tangential / pair.face_width,
        single_stiffness=single,
        stiffness=working.record(iso.mesh_stiffness(single, pair.contact_ratio)),
        line_load=working.record(iso.line_load(service, tangential, pair.face_width, LEAST_LINE_LOAD)),
    )
    working.record(mesh.pitch_deviation, title="Base pitch deviation after running in")
    dynamic = _dynamic_factor(working, mesh)
    face = _face_load_factor(working, mesh, mesh.line_load * dynamic)
    sharing = working.record(iso.contact_ratio_factor(pair.contact_ratio, pair.overlap_ratio))
    transverse, transverse_at_root = _transverse_factors(working, mesh, mesh.true_line_load * dynamic * face, sharing)
    face_at_root = working.record(iso.root_face_factor(face, pair.face_width, max(gear.depth for gear in pair.gears)))
    contact = working.record(iso.load_factor(service, dynamic, face, transverse), title="Load factor for pitting")
    bending = iso.load_factor(service, dynamic, face_at_root, transverse_at_root)
    return Loads(tangential, velocity, contact, working.record(bending, title="Load factor for bending"), sharing)


def _single_stiffness(working: Working, loaded: LoadedPair) -> Computed:
    pinion, wheel = loaded.pair.gears
    theoretical = working.record(
        iso.theoretical_stiffness(pinion.virtual_count, pinion.shift, wheel.virtual_count, wheel.shift)
    )
    moduli = (gear.material.elastic_modulus for gear in loaded.gears)
    return working.record(
        iso.single_stiffness(theoretical, DEDENDUM, pinion.pressure_angle, pinion.helix_angle, *moduli)
    )


def _dynamic_factor(working: Working, mesh: _Mesh) -> Computed:
    loaded, pair, pinion = mesh.loaded, mesh.loaded.pair, mesh.loaded.pair.pinion
    ratio = iso.resonance_ratio(
        n_1=loaded.speed,
        z_1=pinion.count,
        c_gamma=mesh.stiffness,
        d_m1=(pinion.tip_diameter + pinion.root_diameter) / 2,
        d_b1=pinion.base_diameter,
        rho_1=loaded.gears[0].material.density,
        rho_2=loaded.gears[1].material.density,
        u=pair.ratio,
    )
    working.record(ratio)
    profile = mesh.run_in(profile_form_tolerance(pair.wheel), share=0.5)
    working.record(profile, title="Profile deviation after running in")
    relief = 1.0
    if pinion.accuracy_class <= 5:
        first, second = (limit.contact for limit in mesh.limits)
        relief = working.record(iso.relief_effect(first, second, mesh.single_stiffness, mesh.line_load))
    in_range = iso.subcritical_factor
    if ratio > 0.5 + 0.35 * math.sqrt(min(1, mesh.true_line_load / 100)):
        in_range = iso.resonant_factor
        working.warn(f"the mesh runs at {ratio:.2f} times its resonant speed: have its vibration analysed")
    factor = in_range(
        ratio, mesh.single_stiffness, mesh.line_load, mesh.pitch_deviation, profile, relief, pair.total_contact_ratio
    )
    return given_or(working, loaded.inputs.factors.dynamic, factor, result="dynamic_factor")


def _face_load_factor(working: Working, mesh: _Mesh, line_load: float) -> Computed:
    """Record KHbeta for flanks with no crowning. The bending of the shaft and the errors of making add up."""
    pair, inputs = mesh.loaded.pair, mesh.loaded.inputs
    if inputs.factors.face_load:
        return working.given("Face load factor", inputs.factors.face_load, result="face_load_factor")
    diameter, span, offset = pair.pinion.pitch_diameter, inputs.bearing_span or 0.0, inputs.pinion_offset
    shaft, layout = (inputs.pinion.bore, 0.8) if inputs.pinion.bore else (_SHAFT_PER_PINION * diameter, 0.48)
    if offset > 0.5 * span:
        layout = 1.33  # overhung
    if offset > 0.3 * span:
        working.warn("the pinion is more than 0.3 bearing spans off centre, where KHbeta is only an estimate")
    bending = working.record(iso.shaft_misalignment(line_load, layout, span, offset, diameter, shaft, pair.face_width))
    making = math.hypot(*map(helix_slope_tolerance, pair.gears))
    initial = working.record(iso.initial_misalignment(bending, making, line_load))
    misalignment = working.record(mesh.run_in(initial), title="Misalignment after running in")
    factor = iso.face_load_factor(misalignment, _FACE_STIFFNESS * mesh.stiffness, line_load)
    title = "" if span else "Face load factor, for a pinion midway between its bearings"
    return working.record(factor, title=title, result="face_load_factor")


def _transverse_factors(working: Working, mesh: _Mesh, line_load: float, sharing: float) -> tuple[Computed, Computed]:
    """Record the factors for the flank and for the root. At worst, one pair of teeth carries all of the load."""
    pair = mesh.loaded.pair
    if given := mesh.loaded.inputs.factors.transverse_load:
        both = working.given("Transverse load factor", given, result="transverse_load_factor")
        return both, both
    transverse, total = pair.contact_ratio, pair.total_contact_ratio
    factor = working.record(iso.transverse_factor(total, mesh.stiffness, mesh.pitch_deviation, line_load))
    if pair.overlap_ratio and mesh.true_line_load < LEAST_LINE_LOAD:
        factor = working.record(iso.light_load_factor(factor, transverse, pair.pinion.base_helix_angle))
    flank = working.record(
        iso.flank_transverse_factor(factor, total, transverse, sharing), result="transverse_load_factor"
    )
    return flank, working.record(iso.root_transverse_factor(factor, total, transverse))
