"""A round silo of welded sheet, with a roof, on four legs."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from pydantic import Field

from mechwright.core.errors import InputError
from mechwright.core.inputs import Angle, Force, Length, Mass, Number, Pressure, SectionArea, Stress, Torque
from mechwright.core.units import LENGTH, Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.machines.conveyors.duty import SolidInput
from mechwright.sizing.machines.conveyors.ports import FLANGE, Port, spout_pipe
from mechwright.sizing.machines.elements import element
from mechwright.sizing.mechanics.struts import Ends
from mechwright.sizing.standards.fasteners import Thread, find_thread
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.sections.catalogue import named_section, sections
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.standards.sheet_metal import GAUGES
from mechwright.sizing.structures.columns import ColumnInput, size_column
from mechwright.sizing.structures.hoppers.bin import Shape
from mechwright.sizing.structures.hoppers.body import HopperBody, size_body
from mechwright.sizing.structures.hoppers.brackets import UNEVENNESS
from mechwright.sizing.structures.hoppers.inputs import HopperInput, Supports

GATE, CAP, ROOF = 60.0, 30.0, 3.0  # mm: the slide gate's height, and the thicknesses of a leg's cap and of the roof
ROOF_SLOPE = math.radians(25)
NECK: Millimetres = 100.0
LEG_STEEL = find_material("S355")
_CAP_MARGIN: Millimetres = 16.0
_HEAVY_LEGS = ("300x300x12", "350x350x12", "400x400x14", "450x450x16", "500x500x16", "600x600x20")
_ANCHORS = (16, 20, 24, 30, 36)
_WIDER_FEET = range(0, 301, 20)  # mm, if the stoutest anchors would not hold


class SiloInput(SolidInput):
    starter: ClassVar[Mapping[str, object]] = {
        "bulk_solid": "wood pellets",
        "stored_mass": "20 t",
        "throughput": "5 t/h",
    }

    stored_mass: Mass = Field(ge=50, le=3e5, description="Least mass that it must hold")
    diameter: Length | None = Field(
        default=None, ge=1000, le=8000, description="Inside diameter; left out, it is sized"
    )
    wall_angle: Angle | None = Field(
        default=None,
        ge=math.radians(35),
        le=math.radians(80),
        description="Slope of the cone from level; left out, steep enough for mass flow",
    )
    outlet_height: Length = Field(
        default=1000.0, ge=300, le=8000, description="Height from the floor to under its gate"
    )
    wind_pressure: Pressure = Field(default=0.0008, ge=0, le=0.004, description="Pressure of the gust; 0 kPa indoors")


@dataclass(frozen=True)
class Legs:
    section: Section
    height: Millimetres  # over the cap
    foot: tuple[Millimetres, Millimetres]  # its side and thickness
    anchor: Thread


@dataclass(frozen=True)
class Silo:
    inputs: SiloInput
    body: HopperBody
    legs: Legs
    eaves: Millimetres  # the level of the rim's top
    inlet: Port
    outlet: Port
    capacity: float  # kg

    @property
    def roof(self) -> tuple[Millimetres, Millimetres, Millimetres]:
        """Return the roof's diameters at the eaves and at the neck, and its height."""
        return _roof(self.body, self.inlet.pipe)

    @property
    def reach(self) -> Millimetres:
        """Return the distance from the axis to the outside of its rings and feet."""
        rings = self.body.bin.width / 2 + self.body.gauge.thickness + max(ring.flat.depth for ring in self.body.rings)
        return max(rings, math.hypot(*self.body.bolts[0]) + self.legs.foot[0] / 2)


@formula("Side load", symbol="H", method="The wind on a cylinder, and 2 % of the weight for being out of plumb")
def side_load(q: Pressure, D: Length, h: Length, W: Force, c_f: Number = 0.8) -> Force:
    return c_f * q * D * h + 0.02 * W


@formula("Force on a leg from tipping", symbol="F_t", method="The side load acts e from the brackets, at radius r")
def _tipping(H: Force, e: Length, r: Length) -> Force:
    return H * e / (2 * r)


@formula("Load on the worst leg", symbol="F")
def _leg_load(W: Force, F_t: Force, k: Number = UNEVENNESS) -> Force:
    return k * W / 4 + F_t


@formula("Moment at the foot of a leg", symbol="M")
def _foot_moment(H: Force, L: Length) -> Torque:
    return H * L / 4


@formula("Pull on an anchor", symbol="F_a", method="Two anchors at 0.8 of the side, with no help from the weight")
def _anchor_pull(M: Torque, b: Length, F_t: Force) -> Force:
    return M / (2 * 0.8 * b) + F_t / 4


@formula("Pull that an anchor takes", symbol="F_max", method="Class 5.6")
def _anchor_rating(A_s: SectionArea, sigma: Stress = 200.0) -> Force:
    return sigma * A_s


@formula("Least thickness of the base plate", symbol="t", method="Its overhang, under the floor's pressure or anchors")
def _plate_thickness(F: Force, M: Torque, F_a: Force, b: Length, a: Length, d: Length, R_e: Stress) -> Length:
    c = (b - a) / 2
    p = F / b**2 + 6 * M / b**3
    m = max(p * c**2 / 2, 2 * F_a * (c - 1.5 * d) / b)
    return math.sqrt(6 * m * 1.5 / R_e)


def size_silo(inputs: SiloInput) -> Sizing[Silo]:
    bulk, pipe = inputs.bulk, spout_pipe(inputs)

    def hopper(seat: Millimetres) -> Sizing[HopperBody]:
        duty = HopperInput(
            shape=Shape.CONE,
            bulk_solid=inputs.bulk_solid,
            bulk_density=inputs.bulk_density,
            particle_size=bulk.particle,
            stored_mass=inputs.stored_mass,
            feed_rate=inputs.throughput,
            outlet=math.ceil(pipe.depth - 2 * pipe.web),
            width=inputs.diameter,
            wall_angle=inputs.wall_angle,
            supports=Supports.BRACKETS,
        )
        return size_body(duty, seat)

    # A bracket must span its leg, and the leg's size follows from the bracket's place.
    seat = 0.0
    while True:
        working, remedy = Working(), "Lower stored_mass, or change diameter, wall_angle or port_diameter."
        body = element(working, "", partial(hopper, seat), "stored_mass", remedy)
        throat = inputs.outlet_height + GATE - body.flange.level
        eaves = throat + body.rings[-1].top
        top = working.result("height", eaves + _roof(body, pipe)[2] + NECK + FLANGE, LENGTH)
        assert body.bracket
        legs = _size_legs(working, inputs, body, throat + body.bracket.level, (inputs.outlet_height, top))
        if legs.section.depth + _CAP_MARGIN <= seat:
            break
        seat = round_up(legs.section.depth + _CAP_MARGIN, 10)
    ports = Port((0.0, 0.0, top), pipe), Port((0.0, 0.0, inputs.outlet_height), pipe)
    working.warn(
        "its roof bears no snow and no people; vents, explosion relief, ladders and foundations are yours to design"
    )
    return working.finish(Silo(inputs, body, legs, eaves, *ports, body.bin.volume * 1e-9 * bulk.light))


def _roof(body: HopperBody, pipe: Section) -> tuple[Millimetres, Millimetres, Millimetres]:
    eaves, neck = body.bin.width + 2 * body.gauge.thickness + 10, pipe.depth + 1
    return eaves, neck, round((eaves - neck) / 2 * math.tan(ROOF_SLOPE))


def _size_legs(
    working: Working, inputs: SiloInput, body: HopperBody, height: Millimetres, levels: tuple[float, float]
) -> Legs:
    """Size the legs as posts that are fixed at the floor. The wind tips the silo on to one of them."""
    exposed = levels[1] - levels[0]
    wind = working.record(side_load(inputs.wind_pressure, body.bin.width, exposed, body.weight), result="side_load")
    tipping = working.record(_tipping(wind, abs(sum(levels) / 2 - height), math.hypot(*body.bolts[0])))
    load, moment = working.record(_leg_load(body.weight, tipping)), working.record(_foot_moment(wind, height))
    listed = [each for each in sections(Profile.SHS) if each.depth >= 80 and each.web >= 4]

    def leg(section: Section) -> Sizing[Section]:
        duty = ColumnInput(
            load=load,
            length=height,
            section=section,
            material=LEG_STEEL,
            ends=Ends.FIXED_FREE,
            eccentricity=min(moment / load, 5000),
        )
        rated = size_column(duty).with_results("section", "safety").without_warnings()
        (own := Working()).include(rated)
        return own.finish(section)

    section = element(
        working,
        "leg",
        lambda: first_that_holds(map(leg, (*listed, *(named_section(f"SHS {size}") for size in _HEAVY_LEGS)))),
        "stored_mass",
        "Lower stored_mass or outlet_height.",
    )
    return Legs(section, height, *_size_foot(working, section, load, moment, tipping))


def _size_foot(
    working: Working, leg: Section, load: Newtons, moment: NewtonMillimetres, uplift: Newtons
) -> tuple[tuple[Millimetres, Millimetres], Thread]:
    """Return the side and thickness of a leg's base plate, and its anchors."""
    anchors, least = [find_thread(size) for size in _ANCHORS], round_up(leg.depth + max(160, 0.6 * leg.depth), 20)
    pulls = {side: _anchor_pull(moment, side, uplift) for side in (least + more for more in _WIDER_FEET)}
    side = next((side for side in pulls if pulls[side] <= _anchor_rating(anchors[-1].stress_area)), max(pulls))
    pull = working.record(pulls[side], result="anchor_pull")
    anchor = next((each for each in anchors if _anchor_rating(each.stress_area) >= pull), anchors[-1])
    working.choose("Anchors", "the least that take the pull", f"4 x {anchor.name} 5.6", result="anchors")
    rating = working.record(_anchor_rating(anchor.stress_area))
    working.at_most("anchor_pull", pull, rating, remedy="Lower outlet_height.")
    strength = LEG_STEEL.at_thickness(40).yield_strength
    thickness = working.record(_plate_thickness(load, moment, pull, side, leg.depth, anchor.diameter, strength))
    if thickness > 100:
        raise InputError(
            "no base plate carries its legs", key="stored_mass", remedy="Lower stored_mass or outlet_height."
        )
    return (side, working.result("base_plate", next_size(max(thickness, 12), GAUGES), LENGTH)), anchor
