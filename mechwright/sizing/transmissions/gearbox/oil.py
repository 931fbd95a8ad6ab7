"""The oil bath: its grade, its level and its quantity."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from mechwright.core.units import (
    CAPACITY,
    LENGTH,
    POWER,
    STRESS,
    TEMPERATURE,
    VELOCITY,
    VISCOSITY,
    Celsius,
    Litres,
    Millimetres,
    power_from,
)
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.transmissions.gearbox.covers import SETBACK
from mechwright.sizing.transmissions.gearbox.housing import Housing, highest_oil_level
from mechwright.sizing.transmissions.gearbox.parallel_stage import ParallelStage
from mechwright.sizing.transmissions.gearbox.plates import pedestal_block
from mechwright.sizing.transmissions.gearbox.quill import Quill
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gearbox.rotor import Rotor
from mechwright.sizing.transmissions.gearbox.spindle import SIDES, Spindle
from mechwright.sizing.transmissions.gearbox.stage import Stage

GRADES = (68, 100, 150, 220, 320, 460, 680)  # ISO VG: the viscosity at 40 degrees C, in mm2/s
SPLASH_SPEED = 2.0  # m/s: from this pitch speed the wheels throw oil up to the bearings
FASTEST_DIP = 15.0  # m/s: above it a bath alone may not keep oil on the teeth
_HEAVY_LOAD = 3.0  # MPa of K factor, which takes hardened flanks
_BRISK = 5.0  # m/s
_STAYS_COOL = 550.0  # W
_COLD_ROOM, _WARM_ROOM = 5.0, 35.0


@dataclass(frozen=True, kw_only=True)
class Oil:
    grade: int
    quantity: Litres

    @property
    def name(self) -> str:
        return f"CLP ISO VG {self.grade}"


def oil_grade(working: Working, stages: Sequence[Stage], service_factor: float, ambient: Celsius) -> int:
    """For the slowest mesh, whose film is the thinnest; but a worm needs a thick oil whatever else there is."""
    working.unverified("rule for the oil's viscosity")
    if ambient < _COLD_ROOM:
        working.warn(f"below {_COLD_ROOM:g} °C this mineral oil may not splash at a start: warm it, or use a synthetic")
    if any(stage.type is StageType.WORM for stage in stages):
        rule = f"460 for a worm, or 220 up to {POWER.text(_STAYS_COOL)}; one more in air above {_WARM_ROOM:g} °C"
        usual = GRADES.index(220 if stages[0].power <= _STAYS_COOL * (1 + 1e-9) else 460)
        return working.step("Oil grade, ISO VG", rule, GRADES[usual + (ambient > _WARM_ROOM)], method="rule")
    speed, fastest = min(stage.pitch_speed for stage in stages), max(stage.pitch_speed for stage in stages)
    intensity = service_factor * max((s.load_intensity for s in stages if isinstance(s, ParallelStage)), default=0.0)
    wanted = working.step(
        "Viscosity wanted at 40 °C",
        "ν40 = 500 / √v",
        500 / math.sqrt(speed),
        VISCOSITY,
        given={"v": (speed, VELOCITY)},
        method="Errichello, for the slowest mesh",
    )
    nearest = min(range(len(GRADES)), key=lambda index: abs(math.log(GRADES[index] / wanted)))
    power = power_from(stages[0].torque, stages[0].speed)
    # A small gearbox hardly warms its oil, and a fast mesh churns it: in both, a thick oil only wastes power.
    thickest = GRADES.index(150 if power <= _STAYS_COOL else 320 if fastest > _BRISK else 460)
    return working.step(
        "Oil grade, ISO VG",
        f"the nearest, one more if K > {_HEAVY_LOAD:g} MPa; at most 460, 320 if any mesh runs above {_BRISK:g} m/s, "
        f"150 up to {POWER.text(_STAYS_COOL)}; then one more in air above {_WARM_ROOM:g} °C",
        GRADES[min(nearest + (intensity > _HEAVY_LOAD), thickest) + (ambient > _WARM_ROOM)],
        given={"K": (intensity, STRESS), "fastest": (fastest, VELOCITY), "air": (ambient, TEMPERATURE)},
        method="rule",
    )


def viscosity_at(grade: int, temperature: Celsius) -> float:
    """In mm2/s, by Walther's law, for a mineral oil with a viscosity index of about 95."""
    at_40, at_100 = (math.log(math.log10(viscosity + 0.7)) for viscosity in (grade, 0.55 * grade**0.655))
    share = math.log((temperature + 273.15) / 313.15) / math.log(373.15 / 313.15)
    return math.pow(10, math.exp(at_40 + share * (at_100 - at_40))) - 0.7


def splashes(stages: Sequence[Stage]) -> bool:
    return max(stage.pitch_speed for stage in stages) >= SPLASH_SPEED


def least_dip(stage: Stage) -> Millimetres:
    return max(10.0, 2 * stage.blank(pinion=False).depth)


def _bathed(stages: Sequence[Stage], rotors: Sequence[Spindle]) -> list[Spindle]:
    """The shafts whose bearings no splash reaches. It does not get far into a cartridge."""
    return [rotor for rotor in rotors if isinstance(rotor, Quill) or not splashes(stages)]


def _lowest_tooth(wheel_shaft: Spindle) -> Millimetres:
    return wheel_shaft.z - wheel_shaft.mounts[0].teeth.tip_diameter / 2


def oil_level(stages: Sequence[Stage], rotors: Sequence[Spindle]) -> Millimetres:
    """Z from the split face. Every wheel dips, and so does every bearing that gets no splash."""
    levels = [least_dip(stage) + _lowest_tooth(rotor) for stage, rotor in zip(stages, rotors[1:], strict=True)]
    # Up to the middle of the lowest ball or roller.
    levels += [r.z - (r.bearing.bore + r.bearing.outside_diameter) / 4 for r in _bathed(stages, rotors)]
    return min(round_up(max(levels)), math.floor(highest_oil_level()))


def _wetted(diameter: Millimetres, level: Millimetres) -> float:
    """The area of a circle about a shaft's axis that lies under the oil."""
    radius, height = diameter / 2, -level
    if abs(height) >= radius:
        return 0.0 if height > 0 else math.pi * radius**2
    return radius**2 * math.acos(height / radius) - height * math.sqrt(radius**2 - height**2)


def _cylinders(rotor: Spindle) -> Iterator[tuple[Millimetres, Millimetres]]:
    """Diameters and lengths: of steel in the oil, or with a negative length, of further room for oil."""
    shape, bearing = rotor.shape, rotor.bearing
    yield from ((s.diameter, s.length) for s in shape.steps if s.name.endswith(("collar", "shoulder", "body", "neck")))
    for mount in rotor.mounts:
        teeth, hub = mount.teeth, mount.hub
        yield (teeth.tip_diameter + teeth.root_diameter) / 2, teeth.face_width
        if hub:
            yield hub.diameter, hub.length - teeth.face_width
            if isinstance(rotor, Rotor):
                yield rotor.spacer(mount).diameter, rotor.spacer(mount).length
            yield hub.recess[0], -hub.recess[1]
            yield hub.diameter, hub.recess[1]
    if isinstance(rotor, Quill):
        yield rotor.flange.seat, rotor.rear_face - rotor.bar_width - rotor.nose
        yield bearing.outside_diameter, -shape.step("body").length
    for side in SIDES:
        cover = rotor.cover(side)
        yield bearing.outside_diameter, -SETBACK
        # About half of the space between the rings is free.
        yield bearing.outer_ring_bore, -bearing.width / 2
        yield bearing.inner_ring_diameter, bearing.width / 2
        if rotor.crossing and side == "front":
            continue
        yield cover.recess_diameter, cover.web - cover.length
        if cover.seal:
            yield cover.seal.shaft_diameter, cover.length - cover.web


def sump_volume(housing: Housing, rotors: Sequence[Spindle]) -> Litres:
    level = housing.oil_level
    bath = (housing.cavity[1] - housing.cavity[0]) * housing.inner_width * (level - housing.floor)
    steel = sum(_wetted(diameter, level - r.z) * length for r in rotors for diameter, length in _cylinders(r))
    for block in (pedestal_block(housing, cross) for cross in housing.crossings if cross.pedestal):
        steel += replace(block, z=(block.z[0], min(block.z[1], level))).volume
    return (bath - steel) * 1e-6


def fill(working: Working, stages: Sequence[Stage], rotors: Sequence[Spindle], housing: Housing, grade: int) -> Oil:
    """State the level and the quantity, and check that the oil reaches every mesh and bearing."""
    level, splash = housing.oil_level, splashes(stages)
    also = (
        "; every bearing dips too"
        if not splash
        else "; so do bearings in a cartridge"
        if _bathed(stages, rotors)
        else ""
    )
    working.step(
        "Oil level above the feet",
        "every wheel dips two tooth depths, and at least 10 mm" + also,
        housing.shaft_height + level,
        LENGTH,
        result="oil_level",
    )
    volume = working.step(
        "Oil in the sump",
        "V = l b h - the parts under the level + the bearing pockets",
        sump_volume(housing, rotors),
        CAPACITY,
        given={
            "l": (housing.cavity[1] - housing.cavity[0], LENGTH),
            "b": (housing.inner_width, LENGTH),
            "h": (level - housing.floor, LENGTH),
        },
    )
    quantity = working.result("oil_quantity", round(volume, 2 if volume < 2 else 1), CAPACITY)
    working.result("bearing_lubrication", "splash" if splash else "bath")
    for number, stage in enumerate(stages, 1):
        dip, about = level - _lowest_tooth(rotors[number]), working.about(f"stage{number}")
        larger = "module" if stage.type is StageType.BEVEL else "centre_distance"
        depth = stage.blank(pinion=False).depth
        about.at_least("oil_dip", dip, depth, LENGTH, remedy=f"Raise {larger}, for a larger wheel.")
        if stage.pitch_speed > FASTEST_DIP:
            about.warn(
                f"the pitch speed is {stage.pitch_speed:.1f} m/s. Above {FASTEST_DIP:g} m/s a bath may not keep oil on "
                "the teeth, and churning is underestimated: pump a jet into the mesh"
            )
    if bathed := _bathed(stages, rotors):
        over_ring = min(rotor.bearing.outer_ring_bore / 2 + level - rotor.z for rotor in bathed)
        working.at_least("bearing_oil_dip", over_ring, 1.0, LENGTH, remedy="Give larger bearings.")
    return Oil(grade=grade, quantity=quantity)
