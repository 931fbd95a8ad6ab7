"""The rail, in simple spans from portal to portal, and the levels of what hangs from it."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import (
    Force,
    Length,
    Number,
    Stress,
)
from mechwright.core.units import GRAVITY, LENGTH, Kilograms, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.links import PITCH
from mechwright.sizing.machines.overhead.carrier import (
    STEEL,
    SUNK,
    Carrier,
    allowed_stress,
    rate_trolleys,
    size_carrier,
)
from mechwright.sizing.machines.overhead.inputs import DEEPEST_RAIL, SHALLOWEST_RAIL, OverheadInput
from mechwright.sizing.machines.overhead.loop import HANGERS, TROLLEY_PITCH, Loop
from mechwright.sizing.mechanics.states import usage
from mechwright.sizing.standards.sections.catalogue import sections
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.beams.beam import size_beam
from mechwright.sizing.structures.beams.inputs import BeamInput, BeamLoadInput

PAD: Millimetres = 12.0  # of the plates under a crossbeam, and of those on a rail that are bolted to them
BRIDGE: Millimetres = 10.0  # the thickness of the two bars that carry trolleys over the take-up's gap
YOKE, BESIDE = 10.0, 8.0  # mm: a trolley's thickness under the rail, and the gap that it keeps
PENDANT, GUARD = 62.0, 45.0  # mm below the chain's middle: the top of a load bar, and the guards' lower edge
TROLLEY: Kilograms = 4.0
_SAFETY, _BRIDGE_SAFETY = 1.5, 2.0
_HEADROOM, _OVER_THE_LOAD, _TOES = 2000.0, 100.0, 120.0  # mm


@dataclass(frozen=True)
class Rail:
    section: Section
    top: Millimetres  # its level
    bridge: Millimetres  # the depth of those bars, from the running face down
    chain_width: Millimetres

    @property
    def running(self) -> Millimetres:
        """Return the level of the face that the wheels roll on."""
        return round(self.top - self.section.depth + self.section.flange, 6)

    @property
    def chain(self) -> Millimetres:
        """Return the level of the chain's middle."""
        return float(math.floor(self.running - self.bridge - BESIDE - YOKE - 5 - self.chain_width / 2))

    @property
    def chain_from_deck(self) -> Millimetres:
        """Return Z of the chain's middle, from the top of a deck."""
        return self.chain - self.top - PAD

    @property
    def weight(self) -> float:
        """Return its weight in N/mm."""
        return self.section.area * 1e-9 * STEEL.density * GRAVITY


@dataclass(frozen=True)
class Hung:
    """The rail, with what runs on it."""

    rail: Rail
    carrier: Carrier
    trolley_rating: Kilograms


@formula("Stress in the lower flange, under a wheel", symbol="sigma_f", method="A wheel at the toe, after EN 1993-6")
def _flange_stress(sigma: Stress, F: Force, t: Length, c: Number = 2.3) -> Stress:
    return sigma + c * F / t**2


@formula("Stress in a bar that bridges the rail's gap", symbol="sigma", method="A cantilever as long as the stroke")
def _bridge_stress(F: Force, s: Length, h: Length, t: Length = BRIDGE) -> Stress:
    return 6 * F * s / (t * h**2)


@formula("Clear height", symbol="h")
def clear_height(z_upper: Length, z_lower: Length) -> Length:
    return z_upper - z_lower


def chain_weight(loop: Loop) -> float:
    """Return the weight of the chain with its trolleys, in N/mm."""
    return (loop.wheels.chain.mass / 1000 + TROLLEY / TROLLEY_PITCH) * GRAVITY


def end_reach(inputs: OverheadInput) -> Millimetres:
    """Return the distance from a wheel's axis to the nearest crossbeam. The sliding joint lies between them."""
    return PITCH * math.ceil(max(500.0, 1.5 * inputs.take_up + 150) / PITCH)


def crossbeams(inputs: OverheadInput, loop: Loop) -> tuple[Millimetres, ...]:
    """List X of the crossbeams. The bays are equal, so that all the rails are one part."""
    reach = end_reach(inputs)
    length = loop.track.centres - 2 * reach
    bays = math.ceil(length / inputs.portal_spacing - 1e-9)
    return tuple(round(reach + length * index / bays, 6) for index in range(bays + 1))


def size_rail(inputs: OverheadInput, loop: Loop, bay: Millimetres) -> Sizing[Hung]:
    """Size the rail with the carrier, since a deeper rail shortens the carrier, whose weight it bears."""
    family = (each for each in sections(Profile.IPE) if SHALLOWEST_RAIL <= each.depth <= DEEPEST_RAIL)
    listed = [inputs.rail] if isinstance(inputs.rail, Section) else family
    # What no rail can mend is checked afterwards.
    section = first_that_holds(_bending(inputs, loop, each, bay) for each in listed)
    working, (rail, carrier) = Working(), _hang(inputs, loop, section.dimensions)
    working.about("carrier").include(carrier)
    load, rating = rate_trolleys(working, inputs, carrier.dimensions)
    working.about("rail").include(section)
    _check_bridge(working.about("take_up"), inputs, rail, load / 2)
    _check_levels(working, inputs, rail, carrier.dimensions)
    return working.finish(Hung(rail, carrier.dimensions, rating))


def _hang(inputs: OverheadInput, loop: Loop, section: Section) -> tuple[Rail, Sizing[Carrier]]:
    # No trolley carries more than the payload and a carrier.
    unit_stress = _bridge_stress((inputs.payload + 40) * GRAVITY / 2, inputs.take_up, 1.0)
    bridge = max(30.0, round_up(math.sqrt(unit_stress / allowed_stress(STEEL.yield_strength, _BRIDGE_SAFETY)), 5))
    rail = Rail(section, inputs.height - 2 * PAD, bridge, loop.wheels.chain.width)
    return rail, size_carrier(inputs, loop, rail.chain - PENDANT - inputs.load_top + SUNK)


def _bending(inputs: OverheadInput, loop: Loop, section: Section, bay: Millimetres) -> Sizing[Section]:
    working, carrier = Working(), _hang(inputs, loop, section)[1].dimensions
    half = (inputs.payload + carrier.mass) * GRAVITY / 2

    def loaded(shift: Millimetres) -> Sizing[Section]:
        middles = (bay / 2 + shift + loop.station * index for index in range(-3, 4))
        places = (middle + side * HANGERS / 2 for middle in middles for side in (-1, 1))
        loads = [BeamLoadInput(at=at, force=half) for at in places if 10 < at < bay - 10]
        spread = BeamLoadInput(per_length=chain_weight(loop))
        beam = BeamInput(length=bay, section=section.name, material=STEEL, loads=(*loads, spread))
        return size_beam(beam).in_case(Case.RUNNING)

    # One carrier is in the middle; or two stand as for the greatest moment, or the greatest sag.
    cases = [loaded(share * loop.station) for share in (0, 0.25, 0.5)]
    worst = max(cases, key=lambda case: max(usage(check) for check in case.checks))
    remedy = "Lower portal_spacing or payload, or leave out rail."
    working.include(worst.with_results("section", "deflection", "bending_stress").with_remedy(remedy))
    wheel, overall = rate_trolleys(Working(), inputs, carrier)[0] / 2, max(_stress(case) for case in cases)
    working.unverified("the coefficient for a flange's bending under a wheel, after EN 1993-6")
    stress = working.record(_flange_stress(overall, wheel, section.flange), result="flange_stress")
    allowed = working.record(allowed_stress(STEEL.yield_strength, _SAFETY))
    working.in_case(Case.RUNNING).at_most("flange", stress, allowed, remedy=remedy)
    return working.finish(section)


def _stress(case: Sizing[Section]) -> float:
    return float(case.results["bending_stress"].inside)


def _check_bridge(working: Working, inputs: OverheadInput, rail: Rail, wheel: Newtons) -> None:
    remedy = "A pair of links could not be taken out of a worn chain: raise take_up."
    stroke = working.given("Stroke of the take-up", inputs.take_up, LENGTH)
    working.at_least("stroke", stroke, PITCH + 10, remedy=remedy)
    stress = working.record(_bridge_stress(wheel, stroke, rail.bridge), result="bridge_stress")
    allowed = working.record(allowed_stress(STEEL.yield_strength, _BRIDGE_SAFETY))
    working.in_case(Case.RUNNING).at_most("bridge", stress, allowed, remedy="Lower take_up.")


def _check_levels(working: Working, inputs: OverheadInput, rail: Rail, carrier: Carrier) -> None:
    working.result("chain_level", rail.chain, LENGTH)
    headroom = working.record(clear_height(rail.chain - GUARD, 0.0), title="Height under the guards", result="headroom")
    working.at_least("headroom", headroom, _HEADROOM, remedy="Chain and wheels are too low: raise height.")
    over = working.record(clear_height(rail.chain - PENDANT - carrier.bar, inputs.load_top), title="Gap over the load")
    remedy = "Raise height, or lower working_height or load_height."
    working.at_least("over_the_load", over, _OVER_THE_LOAD, remedy=remedy)
    under = working.record(clear_height(inputs.load_bottom, 0.0), title="Gap under the load")
    working.at_least("floor_clearance", under, _TOES, remedy="Raise working_height.")
