"""The oil bath: its grade, its level and its quantity."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from mechwright.core.inputs import Capacity, Length, Temperature, Velocity, Viscosity
from mechwright.core.units import CAPACITY, LENGTH, POWER, TEMPERATURE, Celsius, Litres, Millimetres, power_from
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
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


@formula(
    "Viscosity wanted at 40 °C",
    method="Errichello, for the slowest mesh",
    symbol="nu_40",
    units={"v": "m/s", "return": "mm**2/s"},
)
def _wanted_viscosity(v: Velocity) -> Viscosity:
    return 500 / math.sqrt(v)


@formula(
    "Viscosity in service",
    method="Walther, for a mineral oil with a viscosity index of about 95",
    symbol="nu",
    units={"nu_40": "mm**2/s", "theta": "degC", "return": "mm**2/s"},
)
def viscosity_at(nu_40: Viscosity, theta: Temperature) -> Viscosity:
    W_40 = math.log(math.log10(nu_40 + 0.7))
    W_100 = math.log(math.log10(0.55 * math.pow(nu_40, 0.655) + 0.7))
    k = math.log((theta + 273.15) / 313.15) / math.log(373.15 / 313.15)
    return math.pow(10, math.exp(W_40 + k * (W_100 - W_40))) - 0.7


@formula("Depth in the oil", method="Heights are from the split face", symbol="e")
def _dip(z_oil: Length, z_axis: Length, d: Length) -> Length:
    return z_oil - z_axis + d / 2


@formula("Oil in the sump", method="V_parts is the steel under the level, less the bearing pockets", symbol="V")
def _sump_volume(L: Length, B: Length, h: Length, V_parts: Capacity) -> Capacity:
    return L * B * h - V_parts


@dataclass(frozen=True, kw_only=True)
class Oil:
    grade: int
    quantity: Litres

    @property
    def name(self) -> str:
        return f"CLP ISO VG {self.grade}"


def oil_grade(working: Working, stages: Sequence[Stage], service_factor: float, ambient: Celsius) -> int:
    """Choose the oil for the slowest mesh, whose film is the thinnest. A worm needs a thick oil in any case."""
    working.unverified("rule for the oil's viscosity")
    if ambient < _COLD_ROOM:
        working.warn(f"below {_COLD_ROOM:g} °C this mineral oil may not splash at a start: warm it, or use a synthetic")
    if any(stage.type is StageType.WORM for stage in stages):
        rule = f"460 for a worm, or 220 up to {POWER.text(_STAYS_COOL)}"
        usual = GRADES.index(220 if stages[0].power <= _STAYS_COOL * (1 + 1e-9) else 460)
        return _choose_grade(working, rule, usual, ambient)
    speed, fastest = min(stage.pitch_speed for stage in stages), max(stage.pitch_speed for stage in stages)
    intensity = service_factor * max((s.load_intensity for s in stages if isinstance(s, ParallelStage)), default=0.0)
    wanted = working.record(_wanted_viscosity(speed))
    nearest = min(range(len(GRADES)), key=lambda index: abs(math.log(GRADES[index] / wanted)))
    power = power_from(stages[0].torque, stages[0].speed)
    # A small gearbox hardly warms its oil, and a fast mesh churns it: in both, a thick oil only wastes power.
    thickest = GRADES.index(150 if power <= _STAYS_COOL else 320 if fastest > _BRISK else 460)
    rule = (
        f"the nearest, or one more if the K factor is over {_HEAVY_LOAD:g} MPa (it is {intensity:.3g}); at most 460, "
        f"or 320 if any mesh runs above {_BRISK:g} m/s, or 150 up to {POWER.text(_STAYS_COOL)}"
    )
    for_load = nearest + 1 if intensity > _HEAVY_LOAD else nearest
    return _choose_grade(working, rule, min(for_load, thickest), ambient)


def _choose_grade(working: Working, rule: str, index: int, ambient: Celsius) -> int:
    grade = GRADES[index + 1 if ambient > _WARM_ROOM else index]
    rule = f"{rule}; then one more in air above {_WARM_ROOM:g} °C"
    working.choose("Oil grade, ISO VG", rule, grade, given={"theta_air": (ambient, TEMPERATURE)})
    return grade


def splashes(stages: Sequence[Stage]) -> bool:
    return max(stage.pitch_speed for stage in stages) >= SPLASH_SPEED


def least_dip(stage: Stage) -> Millimetres:
    return max(10.0, 2 * stage.blank(pinion=False).depth)


def _bathed(stages: Sequence[Stage], rotors: Sequence[Spindle]) -> list[Spindle]:
    """List the shafts whose bearings no splash reaches. Splash does not get far into a cartridge."""
    return [rotor for rotor in rotors if isinstance(rotor, Quill) or not splashes(stages)]


def _lowest_tooth(wheel_shaft: Spindle) -> Millimetres:
    return wheel_shaft.z - wheel_shaft.mounts[0].teeth.tip_diameter / 2


def oil_level(stages: Sequence[Stage], rotors: Sequence[Spindle]) -> Millimetres:
    """Return the level's Z from the split face. Every wheel dips, and so does every bearing that gets no splash."""
    levels = [least_dip(stage) + _lowest_tooth(rotor) for stage, rotor in zip(stages, rotors[1:], strict=True)]
    # Up to the middle of the lowest ball or roller.
    levels += [r.z - (r.bearing.bore + r.bearing.outside_diameter) / 4 for r in _bathed(stages, rotors)]
    return min(round_up(max(levels)), math.floor(highest_oil_level()))


def _wetted(diameter: Millimetres, level: Millimetres) -> float:
    """Return the area of a circle about a shaft's axis that lies under the oil."""
    radius, height = diameter / 2, -level
    if abs(height) >= radius:
        return 0.0 if height > 0 else math.pi * radius**2
    return radius**2 * math.acos(height / radius) - height * math.sqrt(radius**2 - height**2)


def _cylinders(rotor: Spindle) -> Iterator[tuple[Millimetres, Millimetres]]:
    """List the diameters and lengths of the steel in the oil. A negative length is further room for oil."""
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


def sump_volume(housing: Housing, rotors: Sequence[Spindle]) -> Computed:
    level = housing.oil_level
    steel = sum(_wetted(diameter, level - r.z) * length for r in rotors for diameter, length in _cylinders(r))
    for block in (pedestal_block(housing, cross) for cross in housing.crossings if cross.pedestal):
        steel += replace(block, z=(block.z[0], min(block.z[1], level))).volume
    return _sump_volume(housing.cavity[1] - housing.cavity[0], housing.inner_width, level - housing.floor, 1e-6 * steel)


def fill(working: Working, stages: Sequence[Stage], rotors: Sequence[Spindle], housing: Housing, grade: int) -> Oil:
    """State the level and the quantity, and check that the oil reaches every mesh and bearing."""
    level, splash = housing.oil_level, splashes(stages)
    rule = "every wheel dips two tooth depths, and at least 10 mm"
    if not splash:
        rule += "; every bearing dips too"
    elif _bathed(stages, rotors):
        rule += "; so do bearings in a cartridge"
    working.choose("Oil level above the feet", rule, housing.shaft_height + level, LENGTH, result="oil_level")
    volume = working.record(sump_volume(housing, rotors))
    quantity = working.result("oil_quantity", round(volume, 2 if volume < 2 else 1), CAPACITY)
    working.result("bearing_lubrication", "splash" if splash else "bath")
    for number, stage in enumerate(stages, 1):
        about, rotor = working.about(f"stage{number}"), rotors[number]
        dip = about.record(
            _dip(level, rotor.z, rotor.mounts[0].teeth.tip_diameter), title="Depth of the wheel in the oil"
        )
        larger = "module" if stage.type is StageType.BEVEL else "centre_distance"
        depth = stage.blank(pinion=False).depth
        about.at_least("oil_dip", dip, depth, remedy=f"Raise {larger}, for a larger wheel.")
        if stage.pitch_speed > FASTEST_DIP:
            about.warn(
                f"the pitch speed is {stage.pitch_speed:.1f} m/s. Above {FASTEST_DIP:g} m/s a bath may not keep oil on "
                "the teeth, and churning is underestimated: pump a jet into the mesh"
            )
    if bathed := _bathed(stages, rotors):
        over_ring = min(_dip(level, rotor.z, rotor.bearing.outer_ring_bore) for rotor in bathed)
        working.record(over_ring, title="Least depth of oil over a bearing's outer ring")
        working.at_least("bearing_oil_dip", over_ring, 1.0, remedy="Give larger bearings.")
    return Oil(grade=grade, quantity=quantity)
