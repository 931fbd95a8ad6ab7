"""A welded drum that winds one layer of wire rope."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from math import pi, sqrt
from typing import TYPE_CHECKING, ClassVar, Literal

from pydantic import Field

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Bore, port
from mechwright.assemblies.graph.power import Demand, from_train
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.inputs import Acceleration, Force, Length, Mass, Number, Speed, Stress, Torque, Velocity
from mechwright.core.units import FORCE, GRAVITY, LENGTH, RUN, VELOCITY, Millimetres, Newtons, surface_speed
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.stress import load_safety, safety_factor
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.structures.mounts.welds import size_fillets
from mechwright.sizing.structures.welds.group import WeldGroup

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

STEEL = find_material("S355")
ROPE_GRADE = 1770.0  # MPa
_ROPES = (4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 18, 20, 22, 24, 26, 28, 32)
# For class 6x36 with a steel core, as in the table of calculation factors of the rope maker Vornbäumen.
_ROPE_FORCE_FACTOR = 0.356
_ROPE_MASS_FACTOR = 0.00409  # kg/m for each square mm of diameter
_ROPE_ELASTIC_SHARE = 0.5  # of its breaking force
_TUBES = (114.3, 139.7, 168.3, 193.7, 219.1, 244.5, 273.0, 323.9, 355.6, 406.4, 457.0, 508.0, 610.0)
_WALLS = (5.0, 6.3, 8.0, 10.0, 12.5, 16.0, 20.0, 25.0)
_FLANGES = (8, 10, 12, 15, 20, 25, 30)
_DEAD_TURNS = 3  # stay on the drum, so that friction relieves the clamp
_PITCH = 1.05  # in rope diameters
_LONGEST = 3.0  # tube diameters
_ROOM_FOR_CLAMP: Millimetres = 30.0  # between the hub and the tube
_PULLS = {"up": pi / 2, "down": -pi / 2, "level": pi}


@formula("Ratio of drum to rope", symbol="h")
def rope_bend_ratio(D: Length, d: Length) -> Number:
    return D / d


@formula("Pull of the rope", symbol="F")
def rope_pull(m: Mass, g: Acceleration = GRAVITY) -> Force:
    return m * g


@formula("Least breaking force of the rope", symbol="F_min", method="EN 12385-4")
def breaking_force(K: Number, d: Length, R_r: Stress) -> Force:
    return K * d**2 * R_r


@formula("Speed of the drum", symbol="n")
def drum_speed(v: Velocity, D: Length) -> Speed:
    return v / (pi * D)


@formula("Torque on the drum", symbol="T")
def drum_torque(F: Force, D: Length) -> Torque:
    return F * D / 2


@formula("Length of the drum between its flanges", symbol="L")
def drum_length(travel: Length, D: Length, dead: Number, p: Length) -> Length:
    return (travel / (pi * D) + dead + 1) * p


@formula("Stress in the drum's tube", symbol="sigma", method="Von Mises: squeeze of the turns, bending and torsion")
def tube_stress(F: Force, p: Length, t: Length, D: Length, L: Length) -> Stress:
    hoop = F / (p * t)
    bending = F * L / (pi * (D - t) ** 2 * t)
    shear = F * (D + p) / (pi * (D - t) ** 2 * t)
    return sqrt(hoop**2 + bending**2 + hoop * bending + 3 * shear**2)


@dataclass(frozen=True, kw_only=True)
class Drum:
    """The first hub starts at Z = 0. Each hub stands in its flange, and reaches into the tube."""

    rope: Millimetres
    rope_length: Millimetres
    tube: Millimetres
    wall: Millimetres
    between: Millimetres  # the flanges
    bore: Millimetres
    hub_length: Millimetres
    pull: Frame  # on the axis, with X along the rope
    throats: tuple[Millimetres, Millimetres] = (0.0, 0.0)  # at the hub and at the tube

    @property
    def pitch_diameter(self) -> Millimetres:
        return self.tube + self.rope

    @property
    def hub(self) -> Millimetres:
        return round_up(max(1.6 * self.bore, self.bore + 20))

    @property
    def flange(self) -> Millimetres:
        """Return the diameter of a flange.

        It stands two rope diameters above the rope, with room for the hole that the rope's end passes.
        """
        return round_up(self.tube + 6 * self.rope + 16, 5)

    @property
    def flange_thickness(self) -> Millimetres:
        return next_size(max(self.wall, self.rope), _FLANGES)

    @property
    def boss(self) -> Millimetres:
        """Return how far a hub stands out of its flange: past the weld and the rope's clamp."""
        return round_up(self.rope + 22)

    @property
    def start(self) -> Millimetres:
        return self.boss + self.flange_thickness

    @property
    def length(self) -> Millimetres:
        return self.between + 2 * self.start

    @property
    def tail(self) -> Millimetres:
        """Return how much of the free rope is modelled."""
        return round_up(self.flange, 50)

    @property
    def rope_mass(self) -> float:
        return _ROPE_MASS_FACTOR * self.rope**2 * self.rope_length / 1000

    @cached_property
    def weight(self) -> Lump:
        end = [
            Lump.ring(STEEL, self.hub, self.bore, 0, self.hub_length),
            Lump.ring(STEEL, self.flange, self.hub, self.boss, self.start),
        ]
        far = [lump.at(z=self.length - 2 * lump.centre[2]) for lump in end]
        tube = Lump.ring(STEEL, self.tube, self.tube - 2 * self.wall, self.start, self.start + self.between)
        rope = Lump(self.rope_mass, tube.centre, self.rope_mass * self.pitch_diameter**2 / 4)
        return Lump.total([*end, *far, tube, rope])


class RopeDrum(Component):
    """A drum with its wire rope, which lifts a load on one fall. The load runs back, so its motor gets a brake.

    Port: `bore` goes on a shaft.

    >>> drum = mw.RopeDrum(load="500 kg", speed="8 m/min", travel="6 m")
    """

    load: Mass = Field(ge=1, le=20_000, description="Load on the rope, with the hook")
    speed: Velocity = Field(ge=1e-3, le=5, description="Speed of the rope")
    travel: Length = Field(ge=100, le=200_000, description="Travel of the rope")
    pull: Literal["up", "down", "level"] = Field(
        default="up", description="Direction in which the rope leaves the drum"
    )
    rope_safety: Number = Field(default=5.0, ge=3, le=20, description="Least breaking force over the pull")
    bend_ratio: Number = Field(default=18.0, ge=11, le=100, description="Least pitch diameter over rope diameter")
    rope_diameter: Length | None = Field(
        default=None, ge=3, le=40, description="Rope diameter; left out, the least that holds"
    )
    diameter: Length | None = Field(
        default=None, ge=80, le=1000, description="Diameter of the tube; left out, it is sized"
    )

    bore: ClassVar = port(Bore)

    def size(self, site: Site) -> Sized:
        working = site.working
        pull = working.result("pull", rope_pull(self.load), FORCE)
        spin = site.spin("bore")
        # Each state's pull follows from its torque. Their ratios to the running torque hold for any size of drum.
        pulls = {
            state: pull * torque / spin.running for state, torque in spin.torques.items() if spin.running and torque
        }
        last = site.at_least.dimensions if site.at_least else None
        ropes = [self.rope_diameter] if self.rope_diameter else [d for d in _ROPES if not last or d >= last.rope]
        rope = working.about("rope").include(first_that_holds(self._rate_rope(d, pull, pulls) for d in ropes))
        drum = working.include(first_that_holds(self._rate_drum(each, pulls) for each in self._drums(site, rope, last)))
        working.unverified("wire rope: its elastic limit, and the usual safety and bend ratio")
        working.warn("a hoist falls under the rules for lifting gear: it also needs limit switches and a proof test")
        speed = drum_speed(self.speed, drum.pitch_diameter)
        torque = drum_torque(pull, drum.pitch_diameter)
        drum_length(self.travel, drum.pitch_diameter, _DEAD_TURNS, _PITCH * rope)
        working.about("rope").result("length", drum.rope_length, RUN)
        working.about("rope").result("speed", surface_speed(drum.pitch_diameter, abs(spin.speed)), VELOCITY)
        radius, end = drum.pitch_diameter / 2, drum.start + drum.between
        tail = Extent((0.0, -radius - rope / 2, drum.start), (drum.tail, -radius + rope / 2, end))
        demand = Demand(torque=torque, speed=-speed, inertia=self.load * radius**2, holding=torque, one_way=True)
        return Sized(
            ports={"bore": Bore(diameter=drum.bore, length=drum.length, material=STEEL, second_hub=drum.hub_length)},
            mass=drum.weight.mass,
            centre=drum.weight.centre,
            extents=(Extent.round(drum.flange, 0, drum.length), tail.out_of(drum.pull)),
            inertia={"bore": drum.weight.inertia},
            demands={"bore": demand},
            travels=True,
            dimensions=drum,
        )

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        drum: Drum = sized.dimensions
        radius = drum.pitch_diameter / 2
        pull = site.spin("bore").torques.get(state, 0.0) / radius
        z = drum.start + drum.between if state.far_end else drum.start
        return Wrench.at((0.0, -radius, z), (pull, 0.0, 0.0)).out_of(drum.pull)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.loads.solids.rope_drum import add_rope_drum

        return add_rope_drum(shop, sized.dimensions)

    def _rate_rope(self, diameter: Millimetres, pull: Newtons, pulls: Mapping[State, Newtons]) -> Sizing[Millimetres]:
        working, remedy = Working(), "Leave rope_diameter out, or limit the motor's torque with inverter=True."
        working.result("diameter", diameter, LENGTH)
        with recording(working):
            breaking = breaking_force(_ROPE_FORCE_FACTOR, diameter, ROPE_GRADE)
        working.in_case(Case.RUNNING).at_least("breaking", load_safety(breaking, pull), self.rope_safety, remedy=remedy)
        if pulls:
            state = max(pulls, key=lambda each: pulls[each])
            limit = _ROPE_ELASTIC_SHARE * breaking / state.safety
            peak = from_train("Greatest pull of the rope", pulls[state], FORCE)
            working.in_case(state.case).at_most("peak_pull", peak, limit, remedy=remedy)
        return working.finish(float(diameter))

    def _drums(self, site: Site, rope: Millimetres, last: Drum | None) -> Iterator[Drum]:
        bore, keyed = site.hub("bore", STEEL)
        tubes = [self.diameter] if self.diameter else [tube for tube in _TUBES if not last or tube >= last.tube]
        roomy = False
        for tube in tubes:
            with recording(None):
                between = round_up(drum_length(self.travel, tube + rope, _DEAD_TURNS, _PITCH * rope), 5)
            for wall in _WALLS:
                drum = Drum(
                    rope=rope,
                    # The rest reaches a sheave overhead, and makes the eye.
                    rope_length=round_up(2 * self.travel + (_DEAD_TURNS + 1) * pi * (tube + rope), 1000),
                    tube=tube,
                    wall=wall,
                    between=max(between, round_up(2 * keyed, 5)),
                    bore=bore,
                    hub_length=max(keyed, round_up(rope + 22) + next_size(max(wall, rope), _FLANGES) + 10),
                    pull=ORIGIN.turned(_PULLS[self.pull]),
                )
                if tube - 2 * wall >= drum.hub + 2 * _ROOM_FOR_CLAMP:
                    roomy = True
                    yield drum
        if not roomy:
            raise InputError(
                f"the tube has no room for a hub on a shaft of {bore:g} mm", key="diameter", remedy="Raise it."
            )

    def _rate_drum(self, drum: Drum, pulls: Mapping[State, Newtons]) -> Sizing[Drum]:
        working, remedy = Working(), "Leave diameter out, or shorten the travel: the drum takes one layer."
        working.result("diameter", drum.tube, LENGTH)
        working.result("wall", drum.wall, LENGTH)
        rule = "the travel and the spare turns, in one layer"
        length = working.choose("Length between the flanges", rule, drum.between, LENGTH, result="length")
        working.at_least("bend_ratio", rope_bend_ratio(drum.pitch_diameter, drum.rope), self.bend_ratio, remedy=remedy)
        working.at_most("length", length, _LONGEST * drum.tube, remedy=remedy)
        if not pulls or (not working.finish(None).ok and drum.tube != (self.diameter or _TUBES[-1])):
            return working.finish(drum)
        working.about("tube").include(
            governing({state: _rate_tube(drum, state, each) for state, each in pulls.items()})
        )
        loads = {
            state: Wrench.at((0.0, drum.pitch_diameter / 2, 0.0), (each, 0.0, 0.0)) for state, each in pulls.items()
        }
        walls = (drum.flange_thickness, (drum.hub - drum.bore) / 2), (drum.wall, drum.flange_thickness)
        hub = working.about("hub_weld").include(size_fillets(_circle(drum.hub), loads, walls[0], STEEL))
        tube = working.about("tube_weld").include(size_fillets(_circle(drum.tube), loads, walls[1], STEEL))
        return working.finish(replace(drum, throats=(hub, tube)))


def _rate_tube(drum: Drum, state: State, pull: Newtons) -> Sizing[None]:
    with recording(working := Working()):
        stress = tube_stress(pull, _PITCH * drum.rope, drum.wall, drum.tube, drum.between)
    safety = safety_factor(STEEL.at_thickness(drum.wall).yield_strength, stress)
    working.at_least("yield", safety, state.safety, remedy="Leave diameter out, or limit the motor's torque.")
    return working.finish(None)


def _circle(diameter: Millimetres) -> WeldGroup:
    angles = [math.tau * step / 24 for step in range(24)]
    return WeldGroup.around([(diameter / 2 * math.cos(angle), diameter / 2 * math.sin(angle)) for angle in angles])
