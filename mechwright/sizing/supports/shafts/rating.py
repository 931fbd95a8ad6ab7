"""The checks of one layout: the shaft, its bearings, keys and rings, and its assembly."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from mechwright.core.inputs import Length
from mechwright.core.units import GRAVITY, LENGTH, MASS, Kilograms, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.bearings.loads import axial_load_in_pair
from mechwright.sizing.supports.bearings.rating import BearingDuty, rate_bearing
from mechwright.sizing.supports.keys import KeyInput, ParallelKey, size_key
from mechwright.sizing.supports.rings import rate_ring
from mechwright.sizing.supports.shafts.duty import SLOPE_LIMITS, GivenFactors, ShaftDuty
from mechwright.sizing.supports.shafts.fatigue import TorqueCycle, area
from mechwright.sizing.supports.shafts.inputs import FactorsInput, ShaftInput, StationInput
from mechwright.sizing.supports.shafts.layout import Layout
from mechwright.sizing.supports.shafts.notches import Concentration
from mechwright.sizing.supports.shafts.seats import Seat
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.supports.shafts.statics import Load, Statics, Support, solve_statics
from mechwright.sizing.supports.shafts.verify import Verdict, verify_shaft

_KEY_SAFETY = 1.5
_REVERSING_KEY_SAFETY = 3.0


@dataclass(frozen=True, kw_only=True)
class ShaftDimensions:
    material: Material
    shape: ShaftShape
    layout: Layout
    keys: Mapping[str, ParallelKey]  # by station
    locating: str | None  # None for an adjusted pair

    @property
    def mass(self) -> Kilograms:
        """Return the mass before keyways and grooves are cut."""
        volume = sum(area(step.diameter, self.shape.bore) * step.length for step in self.shape.steps)
        return 1e-9 * self.material.density * volume


def rate_layout(layout: Layout, inputs: ShaftInput) -> tuple[Sizing[ShaftDimensions], Verdict]:
    working = Working().in_case(Case.STALL if inputs.peak_factor > 1 else Case.RUNNING)
    layout.require_room()
    material = bar_material(layout, inputs)
    rated_keys = {seat.name: rate_key(seat, material, inputs) for seat in layout.seats if seat.station.torque}
    keys = {name: rated.dimensions for name, rated in rated_keys.items()}
    shape = layout.shape(keys, inputs.bore)
    duty = _duty(layout, inputs)
    locating = next(support.name for support in duty.supports if support.locates)
    working.result("length", shape.length, LENGTH)
    working.result("largest_diameter", shape.largest_diameter, LENGTH)
    verdict = verify_shaft(working, shape, inputs.material, duty)
    thrusts = {load.name: load.axial for load in verdict.statics.loads + verdict.statics.reactions}
    bearing_duties = _bearing_duties(working, layout, verdict.statics, inputs)
    for seat in layout.seats:
        here = working.about(seat.name)
        _check_seat(here.in_case(None), seat, shape, rests_right=layout.rests_right(seat))
        if seat.bearing:
            remedy = "Give a larger bearing or diameter, or leave them out; or try bearing_type = 'tapered'."
            rate_bearing(here, seat.bearing, bearing_duties[seat.name], remedy=remedy)
        if seat.name in rated_keys:
            here.about("key").include(rated_keys[seat.name])
        if seat.ring:
            on_ring = _ring_load(thrusts[seat.name], inputs, rests_right=layout.rests_right(seat))
            remedy = "Give this station a larger diameter, or let the other bearing locate."
            rate_ring(
                here.about("ring"), seat.ring, axial_load=on_ring, shaft=material, chamfer=seat.corner, remedy=remedy
            )
    dimensions = ShaftDimensions(
        material=inputs.material,
        shape=shape,
        layout=layout,
        keys=keys,
        locating=working.result("locating_bearing", locating) if layout.bearings[0].ring else None,
    )
    _warn_of_omissions(working, dimensions, verdict.statics, inputs)
    return working.finish(dimensions), verdict


def bar_material(layout: Layout, inputs: ShaftInput) -> Material:
    """Return the material with the strength of the shaft's bar, whatever the diameter of a seat."""
    return replace(inputs.material.at_thickness(layout.largest_diameter), strengths=())


def rate_key(seat: Seat, shaft: Material, inputs: ShaftInput) -> Sizing[ParallelKey]:
    rated = size_key(
        KeyInput(
            torque=min(max(inputs.peak_factor * abs(seat.station.torque), 1e-3), 1e10),
            diameter=seat.diameter,
            hub_length=seat.key_room,
            shaft_material=shaft,
            hub_material=seat.station.material,
            safety_factor=_REVERSING_KEY_SAFETY if inputs.torque_cycle is TorqueCycle.REVERSING else _KEY_SAFETY,
        )
    )
    remedy = "Give this station a greater width or diameter, or the hub and the shaft a stronger material."
    return replace(
        rated,
        results={"designation": rated.results["designation"]},
        checks=tuple(replace(check, remedy=remedy) for check in rated.checks if check.name != "length"),
    )


def _duty(layout: Layout, inputs: ShaftInput) -> ShaftDuty:
    left, right = layout.bearings
    span = right.station.at - left.station.at
    loads = tuple(_hub_load(seat.station, span) for seat in layout.seats if not seat.bearing)
    first, second = (
        Support(
            name=seat.name,
            at=layout.pressure_centre(seat),
            slope_limit=seat.station.slope_limit or SLOPE_LIMITS[inputs.type_of_bearings],
        )
        for seat in layout.bearings
    )
    if _left_locates(left.station, right.station, solve_statics(loads, (first, second))):
        supports = replace(first, locates=True), second
    else:
        supports = first, replace(second, locates=True)
    return ShaftDuty(
        loads=loads,
        supports=supports,
        speed=inputs.speed,
        life=inputs.life,
        safety_factor=inputs.safety_factor,
        peak_factor=inputs.peak_factor,
        criterion=inputs.criterion,
        torque_cycle=inputs.torque_cycle,
        reliability=inputs.reliability,
        critical_speed_margin=inputs.critical_speed_margin,
        twist_limit=inputs.twist_limit,
        factors=_given_factors(inputs.factors or FactorsInput()),
        remedy="Give this station a larger diameter, or leave it out; or choose a stronger material.",
        stiffness_remedy="Give larger diameters, or leave them out; or move the hubs nearer to the bearings.",
    )


def _hub_load(station: StationInput, span: Millimetres) -> Load:
    thrust = Load.off_axis(station.name, (*station.axial_force_at, station.at), (0, 0, station.axial_force))
    return replace(
        thrust,
        force=(station.force[0], station.force[1] - GRAVITY * station.mass),
        torque=station.torque,
        mass=station.mass,
        deflection_limit=station.deflection_limit or max(0.25, span / 3000),
        slope_limit=station.slope_limit,
    )


def _left_locates(left: StationInput, right: StationInput, statics: Statics) -> bool:
    """Return whether the left bearing locates the shaft.

    Unless the design says which does, it is the bearing that the thrust pushes towards, or else the one with the lower
    load.
    """
    if "locating" in left.model_fields_set:
        return left.locating
    if "locating" in right.model_fields_set:
        return not right.locating
    thrust = sum(load.axial for load in statics.loads)
    return thrust < 0 if abs(thrust) > 1e-6 else statics.reactions[0].radial <= statics.reactions[1].radial + 1e-6


def _given_factors(given: FactorsInput) -> GivenFactors:
    shoulder, keyway, groove = (
        Concentration(*pair, axial=pair[0]) if pair else None for pair in (given.shoulder, given.keyway, given.groove)
    )
    return GivenFactors(surface=given.surface, size=given.size, shoulder=shoulder, keyway=keyway, groove=groove)


def _bearing_duties(working: Working, layout: Layout, statics: Statics, inputs: ShaftInput) -> dict[str, BearingDuty]:
    on_left, on_right = statics.reactions
    axial_loads = [abs(on_left.axial), abs(on_right.axial)]
    left, right = (seat.bearing for seat in layout.bearings if seat.bearing)
    if left.needs_pair:
        leftward = on_left.axial + on_right.axial
        pair = ((left, on_left), (right, on_right))
        for side, (bearing, reaction) in enumerate(pair):
            opposite, opposite_reaction = pair[1 - side]
            here = working.about(reaction.name)
            here.look_up(
                "Pressure centre, where the reaction acts",
                f"{bearing.designation}: a from the back face of the outer ring, towards the other bearing",
                reaction.at,
                LENGTH,
                given={"a": (bearing.pressure_centre, LENGTH)},
                method="adjusted pair, face to face",
                result="pressure_centre",
            )
            thrust = -leftward if side else leftward
            if inputs.torque_cycle is TorqueCycle.REVERSING:
                thrust = abs(thrust)
            with recording(here):
                axial_loads[side] = axial_load_in_pair(
                    bearing, reaction.radial, opposite, opposite_reaction.radial, thrust
                )
    return {
        reaction.name: BearingDuty(
            radial_load=reaction.radial,
            axial_load=axial,
            speed=inputs.speed,
            life=inputs.life,
            peak_factor=inputs.peak_factor,
        )
        for reaction, axial in zip(statics.reactions, axial_loads, strict=True)
    }


def _ring_load(thrust: Newtons, inputs: ShaftInput, *, rests_right: bool) -> Newtons:
    """Return the peak thrust on a retaining ring.

    A part that pushes the shaft towards its shoulder leaves its ring idle.
    """
    idle = (thrust > 0) == rests_right and inputs.torque_cycle is not TorqueCycle.REVERSING
    return 0.0 if idle or abs(thrust) < 1e-6 else inputs.peak_factor * abs(thrust)


@formula("Diameter of the bearing's cage", symbol="d_m")
def _cage_diameter(d: Length, D: Length) -> Length:
    return (d + D) / 2


def _check_seat(working: Working, seat: Seat, shape: ShaftShape, *, rests_right: bool) -> None:
    from_its_end = shape.steps if rests_right else shape.steps[::-1]
    place = [step.name for step in from_its_end].index(seat.name)
    rule = "as given" if seat.station.given_diameter else "the smallest standard seat at which every check holds"
    diameter = working.choose("Diameter of the seat", rule, seat.diameter, LENGTH, result="diameter")
    working.result("tolerance", seat.tolerance.name)
    if seat.bearing and seat.tolerance.upper <= 0:
        working.warn(f"the inner ring turns against its load, so it will creep on a seat of {seat.tolerance.name}")
    shoulder = working.result("shoulder_diameter", from_its_end[place + 1].diameter, LENGTH)
    if place:
        working.at_least(
            "slides_on",
            diameter,
            max(step.diameter for step in from_its_end[:place]),
            remedy="It cannot pass the steps outside it. Let the diameters rise from each end, or leave them out.",
        )
    if seat.station.shoulder_diameter:
        remedy = "Change shoulder_diameter, or leave it out."
        given = working.given("Diameter of the shoulder", shoulder, LENGTH)
        working.at_least("abutment", given, seat.least_shoulder, remedy=remedy)
        if seat.bearing:
            middle = working.record(_cage_diameter(seat.bearing.bore, seat.bearing.outside_diameter))
            working.at_most("clears_cage", given, middle, remedy=remedy)


def _warn_of_omissions(working: Working, dimensions: ShaftDimensions, statics: Statics, inputs: ShaftInput) -> None:
    if GRAVITY * dimensions.mass > 0.1 * sum(reaction.radial for reaction in statics.reactions):
        working.warn(
            f"the shaft's own weight, {MASS.text(round(dimensions.mass, 2))}, is left out but is not negligible"
        )
    massless = [station.name for station in inputs.in_order if station.type == "hub" and not station.mass]
    if massless and inputs.speed > 500:
        working.warn(f"the critical speed is too high if {' or '.join(massless)} weighs much: give its mass")
    if dimensions.keys and inputs.torque_cycle is TorqueCycle.REVERSING:
        working.warn("keys are held to twice their usual safety, but frequent reversals call for a tight hub as well")
