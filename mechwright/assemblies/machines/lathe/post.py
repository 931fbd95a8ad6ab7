"""The fixed post and its two tapered bearings. Its origin is under its flange."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING, ClassVar

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Seat, port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.machines.lathe.drum_body import Casting
from mechwright.assemblies.machines.lathe.inputs import SHARE, LatheInput, post_bearings
from mechwright.assemblies.machines.lathe.post_body import FLANGE, POST_STEEL, PostDimensions
from mechwright.assemblies.machines.lathe.table import table_shape
from mechwright.core.frames import Frame
from mechwright.core.inputs import Force, Frequency, Inertia, Length, Mass, Number, Speed, Stress, Torque
from mechwright.core.units import INERTIA, LENGTH, MASS, Kilograms
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.stall import yield_safety
from mechwright.sizing.mechanics.states import RUNNING, State, governing
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.foot import Foot
from mechwright.sizing.supports.bearings.loads import pair_axial_loads
from mechwright.sizing.supports.bearings.rating import BearingDuty, rate_bearing
from mechwright.sizing.supports.shafts.statics import Load, Support, solve_statics
from mechwright.sizing.transmissions.belts.sections import Grooves, sections

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_BOLTS = 8
_FIRST_GROOVES = Grooves(sections()["SPA"], 800.0, 4)  # until the belts are chosen
_RUNNING_SAFETY = 3.0  # against yield, and of the bearings at rest
_SEPARATION = 0.2
_SOFTER = 0.75  # the bearings and the deck may lower the first mode to this share


@formula("Stress in the post", symbol="sigma", method="At its foot, doubled for the shoulder")
def post_stress(M: Torque, d: Length) -> Stress:
    return 2 * 32 * M / (math.pi * d**3)


@formula("Deflection of the post at the tool", symbol="y_post", method="The post is L long, and rigid above that")
def post_deflection(F_p: Force, h: Length, L: Length, E: Stress, d: Length) -> Length:
    I_x = math.pi * d**4 / 64
    return F_p * (h**3 - (h - L) ** 3) / (3 * E * I_x)


@formula("First mode, with the heaviest work", symbol="f_1", method="A rigid table that rocks on the bending post")
def rocking_frequency(E: Stress, d: Length, L: Length, J: Inertia, m: Mass, e: Length) -> Frequency:
    I_x = math.pi * d**4 / 64
    return math.sqrt(E * I_x / (L * (J / 2 + m * e**2))) / (2 * math.pi)


@formula("Separation of the motor's speed from the mode", symbol="s", method="The mode lies between f_low and f_high")
def motor_separation(n: Speed, f_low: Frequency, f_high: Frequency) -> Number:
    return max(0, (f_low - n) / n, (n - f_high) / n)


class Post(Component):
    """A solid post with two tapered bearings, back to back.

    Ports: `seat` is the outside of its bearings, and `foot` its flange.
    """

    duty: LatheInput
    drive: Component
    drive_shaft: Component

    seat: ClassVar = port(Seat)
    foot: ClassVar = port(Foot)

    def size(self, site: Site) -> Sized:
        drum = site.mated("seat")
        was = site.sized.dimensions if site.sized else None
        least = was.casting.bearing.bore if site.at_least and was else 0.0
        bearings = [
            each for each in post_bearings() if self.duty.post_diameter in (None, each.bore) and each.bore >= least
        ]
        if not (drum and was):
            post = PostDimensions(Casting(bearings[0], _FIRST_GROOVES), FLANGE)
        else:
            # The belts run high enough for the drive's lower bearing.
            lowest = min(extent.low[2] for extent in site.room(self.drive_shaft))
            belt_level = was.belt_level - lowest + 10
            castings = (replace(drum.dimensions.casting, bearing=bearing) for bearing in bearings)
            posts = (PostDimensions(c, max(FLANGE + 25, round_up(belt_level - c.length / 2, 5))) for c in castings)
            with recording(None):
                stiffness = [self._rate_stiffness(site, each) for each in posts]
                stiff = [each for each in stiffness if each.ok] or [first_that_holds(stiffness)]
                post = site.working.include(first_that_holds(self._rate(site, each, was) for each in stiff))
        bearing, half = post.casting.bearing, post.flange / 2
        turns = (math.tau * (index + 0.5) / _BOLTS for index in range(_BOLTS))
        holes = tuple(
            (round((half - 22) * math.cos(turn), 6), round((half - 22) * math.sin(turn), 6)) for turn in turns
        )
        seat = Seat(
            frame=Frame((0, 0, post.foot)), diameter=bearing.outside_diameter, length=post.casting.length, keyed=False
        )
        foot = Foot(low=(-half, -half), high=(half, half), thickness=FLANGE, holes=holes, material=POST_STEEL)
        weight = Lump.total(
            [Lump.ring(POST_STEEL, post.flange, 0, 0, FLANGE), Lump.ring(POST_STEEL, bearing.bore, 0, FLANGE, post.top)]
        )
        return Sized(ports={"seat": seat, "foot": foot}, mass=weight.mass, centre=weight.centre, dimensions=post)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.lathe.solids.table import add_post

        return add_post(shop, sized.dimensions)

    def _rate(self, site: Site, stiffness: Sizing[PostDimensions], was: PostDimensions) -> Sizing[PostDimensions]:
        """Add the post's strength in each state. The loads were found with its last size, and rise with the belts."""
        working = Working()
        post = working.include(stiffness)
        lift = Frame((0, 0, post.belt_level - was.belt_level))
        rated = {state: self._rate_in(state, post, load.out_of(lift)) for state, load in site.received("seat").items()}
        working.include(replace(governing(rated), results=rated[RUNNING].results))
        return working.finish(post)

    def _rate_stiffness(self, site: Site, post: PostDimensions) -> Sizing[PostDimensions]:
        working, inputs, casting = Working(), self.duty, post.casting
        working.result("diameter", casting.bearing.bore, LENGTH)
        working.result("bearings", casting.bearing.designation)
        casting.bearing.report_to(working)
        rotor = self._rotor(post, inputs.heaviest)
        working.result("turning_mass", rotor.mass, MASS)
        working.result("inertia", rotor.inertia, INERTIA)
        running, modulus = working.in_case(Case.RUNNING), POST_STEEL.elastic_modulus
        tool = post.top + table_shape(inputs).work_level + inputs.height
        bent = post_deflection(
            inputs.cut.passive_force, tool - FLANGE, post.top - FLANGE, modulus, casting.bearing.bore
        )
        running.at_most("give", working.result("give", bent), SHARE * inputs.accuracy, remedy="")
        self._check_resonance(site, running, post)
        room = working.choose(
            "Bore of the drum's rim", "under the grooves, by the rim's thickness", casting.rim_bore, LENGTH
        )
        working.at_least("drum_room", room, casting.hub + 20, remedy="")
        return working.finish(post)

    def _rate_in(self, state: State, post: PostDimensions, load: Wrench) -> Sizing[None]:
        working, bearing, is_running = Working(), post.casting.bearing, state.case is Case.RUNNING
        stress = working.record(post_stress(max(math.hypot(*load.moment[:2]), 1.0), bearing.bore))
        safety = yield_safety(POST_STEEL.at_thickness(post.flange).yield_strength, stress)
        working.record(safety, title="Safety against yield")
        working.at_least("stress", safety, _RUNNING_SAFETY if is_running else state.safety, remedy="")
        outward = bearing.pressure_centre - bearing.width
        supports = (
            Support(name="lower_bearing", at=post.foot - outward, locates=True),
            Support(name="upper_bearing", at=post.top + outward),
        )
        on_axis = Load(at=0.0, force=load.force[:2], axial=load.force[2], couple=load.moment[:2])
        lower, upper = solve_statics([on_axis], supports).reactions
        axial = pair_axial_loads(bearing, lower.radial, bearing, upper.radial, -load.force[2])
        for reaction, along in zip((lower, upper), axial, strict=True):
            duty = BearingDuty(
                radial_load=reaction.radial,
                axial_load=along,
                speed=self.duty.cut.speed if is_running else 0.0,
                life=self.duty.life,
                static_safety=_RUNNING_SAFETY if is_running else None,
            )
            rate_bearing(own := Working(), bearing, duty)
            rated = own.finish(None).without_warnings().with_results("radial_load", "axial_load", "life")
            working.about(reaction.name).include(rated)
        return working.finish(None)

    def _rotor(self, post: PostDimensions, work: Kilograms) -> Lump:
        """Weigh all that turns, with work of this mass."""
        inputs, table = self.duty, table_shape(self.duty)
        level = post.top + table.work_level + inputs.height / 2
        ring = Lump(work, (0.0, 0.0, level), work * inputs.ring.inertia / inputs.ring.mass)
        return Lump.total([post.casting.weight.at(z=post.belt_level), table.weight.at(z=post.top), ring])

    def _check_resonance(self, site: Site, working: Working, post: PostDimensions) -> None:
        """Keep the motor's speed out of the band that the mode sweeps as the work's mass changes."""

        def mode(work: Kilograms) -> Computed:
            rotor, pivot = self._rotor(post, work), (post.belt_level + FLANGE) / 2
            bore, length = post.casting.bearing.bore, post.top - FLANGE
            return rocking_frequency(
                POST_STEEL.elastic_modulus, bore, length, rotor.inertia, rotor.mass, rotor.centre[2] - pivot
            )

        drive = site.of(self.drive).sized
        assert drive and drive.source
        low = working.record(mode(self.duty.heaviest), result="natural_frequency")
        apart = motor_separation(
            drive.source.speed * drive.dimensions.reducer.ratio, _SOFTER * low, mode(self.duty.ring.mass)
        )
        working.at_least("motor_separation", working.result("motor_separation", apart), _SEPARATION, remedy="")
