"""The strength of the driver, and of the wheel beside its slots."""

import math

from mechwright.core.units import (
    FORCE,
    LENGTH,
    SPEED,
    STRESS,
    TIME,
    TORQUE,
    VELOCITY,
    Dimension,
    Megapascals,
    Millimetres,
    surface_speed,
)
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.contact_limits import ROLLING_SHARE, SLIDING_SHARE, contact_endurance, contact_modulus
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.supports.shafts import fatigue
from mechwright.sizing.transmissions.cams.rollers import Roller
from mechwright.sizing.transmissions.geneva.bodies import CrankBody
from mechwright.sizing.transmissions.geneva.driver import FACE_GAP
from mechwright.sizing.transmissions.geneva.hubs import Hub
from mechwright.sizing.transmissions.geneva.loads import Loads

DRIVER_STEEL = find_material("100Cr6")
_FASTEST_SLIDING = 1.0  # m/s, on grease
_PRESS_FIT_NOTCH, _KEYWAY_NOTCH = 2.0, 3.0
_ROLLER_STATIC_SAFETY = 2.0
_RELIABILITY = 0.99
_SECTIONS = 24
_LARGER = "Raise centre_distance or driver_diameter, or leave them out; or lower speed."


def contact_stress(loads: Loads) -> Megapascals:
    per_length = loads.design_force / loads.driver.contact_length(loads.width)
    return math.sqrt(
        per_length * contact_modulus(loads.inputs.material, DRIVER_STEEL) / (math.pi * loads.driver.diameter / 2)
    )


def contact_limit(loads: Loads) -> Megapascals:
    share = ROLLING_SHARE if loads.driver.roller else SLIDING_SHARE
    return loads.inputs.contact_limit or share * (contact_endurance(loads.inputs.material) or 0.0)


def rate_contact(working: Working, loads: Loads) -> None:
    driver = loads.driver
    stress = working.step(
        "Contact stress in the slot",
        "sqrt(F E / (pi l r))",
        contact_stress(loads),
        STRESS,
        given={
            "F": (loads.design_force, FORCE),
            "E": (contact_modulus(loads.inputs.material, DRIVER_STEEL), STRESS),
            "l": (driver.contact_length(loads.width), LENGTH),
            "r": (driver.diameter / 2, LENGTH),
        },
        method="Hertz, a cylinder on a plane",
        result="contact_stress",
    )
    limit = contact_limit(loads)
    if not loads.inputs.contact_limit:
        share = ROLLING_SHARE if driver.roller else SLIDING_SHARE
        working.step(
            "Permissible contact stress",
            "k sigma_Hlim",
            limit,
            STRESS,
            given={"k": share, "sigma_Hlim": (limit / share, STRESS)},
            method="ISO 6336-5 endurance limit, lubricated",
        )
        working.unverified("the share of the ISO 6336-5 endurance limit that a slot's flank may carry")
    remedy = f'{_LARGER} Or harden the wheel: material = "42CrMo4 induction-hardened".'
    working.at_most("contact_stress", stress, limit, STRESS, remedy=remedy)


def rate_pin(working: Working, loads: Loads, crank: CrankBody) -> None:
    inputs, force, diameter = loads.inputs, loads.design_force, loads.driver.diameter
    arm, grip = FACE_GAP + loads.width / 2, crank.web_thickness - loads.driver.end_relief
    given = {"F": (force, FORCE), "l": (arm, LENGTH), "d": (diameter, LENGTH)}
    bending = working.step(
        "Bending stress where the pin leaves the web",
        "32 F l / (pi d^3)",
        32 * force * arm / (math.pi * diameter**3),
        STRESS,
        given=given,
        method="a cantilever, loaded at the middle of the wheel",
        result="bending_stress",
    )
    strength = _fatigue_strength(working, DRIVER_STEEL, fatigue.Finish.GROUND, diameter, _PRESS_FIT_NOTCH)
    working.at_least("bending", strength / bending, inputs.safety_factor, remedy=f"Lower width. Or: {_LARGER}")
    pressure = working.step(
        "Pressure at the mouth of its hole",
        "F (6 l / s + 4) / (d s)",
        force * (6 * arm / grip + 4) / (diameter * grip),
        STRESS,
        given={**given, "s": (grip, LENGTH)},
        method="a rigid pin in an elastic hole",
    )
    # The load reverses, and would work the pin loose well below the yield point.
    bearable = inputs.material.at_thickness(crank.web_diameter).yield_strength / 2
    working.at_least("seat", bearable / pressure, inputs.safety_factor, remedy=_LARGER)
    sliding = working.step(
        "Sliding speed at entry",
        "2 pi a n",
        surface_speed(2 * loads.outline.crank_radius, inputs.speed),
        VELOCITY,
        given={"a": (loads.outline.crank_radius, LENGTH), "n": (inputs.speed, SPEED)},
    )
    working.at_most("sliding_speed", sliding, _FASTEST_SLIDING, VELOCITY, remedy='Set driver = "roller".')


def rate_roller(working: Working, loads: Loads, roller: Roller) -> None:
    inputs, outline, force = loads.inputs, loads.outline, loads.design_force
    travel = 2 * (outline.entry_radius - loads.reach(0.0))
    mean_speed = inputs.speed * max(1.0, travel / (math.pi * roller.diameter))
    life = working.step(
        "Rating life, as if always at the greatest load",
        "L10h = 1e6 (C / F)^(10/3) / (60 n)",
        1e6 * (roller.dynamic_rating / force) ** (10 / 3) / (60 * mean_speed),
        TIME,
        given={"C": (roller.dynamic_rating, FORCE), "F": (force, FORCE), "n": (mean_speed, SPEED)},
        method="ISO 281, with the rating as a track roller, and at least one turn in each index",
        result="life",
    )
    working.at_least("life", life, inputs.life, TIME, remedy=_LARGER)
    working.at_least("static_safety", roller.static_rating / force, _ROLLER_STATIC_SAFETY, remedy=_LARGER)
    fastest = inputs.speed * outline.crank_radius / roller.radius
    working.at_most("speed", fastest, roller.speed_limit, SPEED, remedy="Lower speed or centre_distance.")


def rate_wheel(working: Working, loads: Loads, hub: Hub) -> None:
    """Each tip is a cantilever between its slot and its locking arc; each arm, one between two slots."""
    inputs, outline, width = loads.inputs, loads.outline, loads.width
    pushes = [(inputs.service_factor * loads.force(crank), loads.reach(crank)) for crank in loads.pushing]
    end, depth = outline.slot_end, outline.entry_radius - outline.slot_end

    def bend(title: str, name: str, sections: list[tuple[Millimetres, Millimetres, float]]) -> Megapascals:
        """The worst of every push on every section: its place along the slot, its thickness and its notch factor."""
        stress, force, arm, thickness, notch = max(
            (notch * 6 * force * (reach - at) / (width * thickness**2), force, reach - at, thickness, notch)
            for force, reach in pushes
            for at, thickness, notch in sections
        )
        sizes = {"l": (arm, LENGTH), "b": (width, LENGTH), "t": (thickness, LENGTH)}
        given: dict[str, float | tuple[float, Dimension]] = {"Kt": notch, "F": (force, FORCE), **sizes}
        method = "a tapered cantilever; Neuber's deep notch at the end of the slot"
        return working.step(title, "Kt 6 F l / (b t^2)", stress, STRESS, given=given, method=method, result=name)

    # The sections crowd towards the tip, where the thickness changes fastest for its size.
    places = [outline.entry_radius - depth * (i / _SECTIONS) ** 2 for i in range(1, _SECTIONS)]
    root, neck, notch_radius = outline.thickness_at(end), outline.neck_width, outline.slot_width / 2
    tips = [*((at, outline.thickness_at(at), 1.0) for at in places), (end, root, _deep_notch(root, notch_radius))]
    necks = [(end * math.cos(outline.half_pitch) ** 2, neck, _deep_notch(neck, notch_radius))]
    stresses = {
        "tip": bend("Bending stress in a tip, at its worst section", "tip_stress", tips),
        "neck": bend("Bending stress between the ends of two slots", "neck_stress", necks),
        "core": _core_stress(working, loads, hub),
    }
    material = inputs.material.at_thickness(2 * width)
    material.report_to(working)
    strength = _fatigue_strength(working, material, fatigue.Finish.MACHINED, width, 1.0)
    remedy = "Raise width or centre_distance, or choose a stronger material."
    for name, stress in stresses.items():
        working.at_least(name, strength / stress, inputs.safety_factor, remedy=remedy)


def _core_stress(working: Working, loads: Loads, hub: Hub) -> Megapascals:
    """With few slots little is left round the bore. The thinnest part of that ring is taken to carry all the torque."""
    outer, inner = loads.outline.core_radius, hub.bore / 2 + hub.keyway.hub_depth
    middle, wall, torque = (outer + inner) / 2, outer - inner, loads.design_wheel_torque
    sizes = {"r": (middle, LENGTH), "t": (wall, LENGTH), "b": (loads.width, LENGTH)}
    return working.step(
        "Stress between the keyway and the end of a slot",
        "Kt T / (r t b)",
        _KEYWAY_NOTCH * torque / (middle * wall * loads.width),
        STRESS,
        given={"Kt": _KEYWAY_NOTCH, "T": (torque, TORQUE), **sizes},
    )


def _deep_notch(thickness: Millimetres, radius: Millimetres) -> float:
    """Neuber's factor for a plate in bending between two deep notches."""
    sharpness = thickness / 2 / radius
    root = math.sqrt(sharpness)
    return 4 * sharpness * root / (3 * (root + (sharpness - 1) * math.atan(root)))


def _fatigue_strength(
    working: Working, material: Material, finish: fatigue.Finish, size: Millimetres, notch: float
) -> Megapascals:
    endurance = fatigue.ENDURANCE[material.family]
    specimen = min(endurance.share * material.tensile_strength, endurance.ceiling)
    factors = {
        "ka": fatigue.surface_factor(finish, material.tensile_strength),
        "kb": fatigue.size_factor(size),
        "ke": fatigue.reliability_factor(_RELIABILITY),
    }
    return working.step(
        "Fatigue strength in reversed bending",
        "Se' ka kb ke / Kf",
        specimen * math.prod(factors.values()) / notch,
        STRESS,
        given={"Se'": (specimen, STRESS), **factors, "Kf": notch},
        method="Marin",
    )
