"""A line shaft: a ground bar in two housed bearings, with keyed hubs on it and on its turned-down ends."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import chain

from mechwright.core.errors import InputError
from mechwright.core.units import LENGTH, Hours, Millimetres, NewtonMillimetres, Rpm
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.stall import LOWER_THE_PEAK
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.supports.bearings.rating import BearingDuty, rate_bearing
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle, list_units
from mechwright.sizing.supports.keys import KeyInput, ParallelKey, size_key
from mechwright.sizing.supports.rings import RetainingRing, find_ring
from mechwright.sizing.supports.shafts.duty import ShaftDuty
from mechwright.sizing.supports.shafts.overload import check_yield_at_stall
from mechwright.sizing.supports.shafts.shape import Groove, Keyseat, Role, ShaftShape, ShaftStep
from mechwright.sizing.supports.shafts.statics import Load, Support, solve_statics
from mechwright.sizing.supports.shafts.verify import verify_shaft

SHAFT_STEEL = find_material("C45")
_FILLET: Millimetres = 0.4  # it clears the least chamfer of a hub
_KEY_MARGIN: Millimetres = 2.0
SHOCK = 1.5  # the service factor of a key in running


@dataclass(frozen=True)
class Hub:
    """A part on a line shaft. One with a smaller bore than the bar sits on an end, against a shoulder."""

    name: str
    start: Millimetres
    length: Millimetres
    bore: Millimetres
    torque: NewtonMillimetres  # 0 for no key
    ringed: bool = False  # a retaining ring holds it on its end
    material: Material = SHAFT_STEEL
    peak: NewtonMillimetres = 0.0  # its torque at a stall; 0 where that is no more than in running

    @property
    def end(self) -> Millimetres:
        return self.start + self.length

    @property
    def middle(self) -> Millimetres:
        return self.start + self.length / 2


@dataclass(frozen=True)
class ShaftPlan:
    bearings: tuple[Millimetres, Millimetres]
    hubs: tuple[Hub, ...]  # from left to right
    loads: tuple[Load, ...]
    stall_loads: tuple[Load, ...] = ()  # none where a jam adds nothing

    def stalling_at(self, factor: float) -> "ShaftPlan":
        """Return the plan with a stall in which every load is `factor` times as great."""
        hubs = tuple(replace(hub, peak=factor * hub.torque) for hub in self.hubs)
        return replace(self, hubs=hubs, stall_loads=tuple(load.times(factor) for load in self.loads))


@dataclass(frozen=True)
class LineShaft:
    unit: BearingUnit
    plan: ShaftPlan
    shape: ShaftShape
    material: Material
    keys: tuple[tuple[Hub, ParallelKey], ...]
    rings: tuple[tuple[Hub, RetainingRing], ...]

    @property
    def diameter(self) -> Millimetres:
        return self.unit.insert.bore

    def hub(self, name: str) -> Hub:
        return next(hub for hub in self.plan.hubs if hub.name == name)


def reach_of(unit: BearingUnit) -> Millimetres:
    """Return the distance along the shaft from the balls to just past either end of the unit."""
    return round_up(max(unit.insert.width - unit.insert.offset, unit.depth / 2) + 2)


def collar_width(bar: Millimetres) -> Millimetres:
    return round_up(10 + bar / 6)


def collar_diameter(bar: Millimetres) -> Millimetres:
    return round_up(1.35 * bar + 6)


def spacer_diameter(shaft: Millimetres) -> Millimetres:
    """Return the outside diameter of a spacer ring or an end washer."""
    return round_up(1.25 * shaft + 3)


def mounting_height(*heights: Millimetres) -> Millimetres:
    """Return the height of a shaft over its base, for units of these heights.

    Each unit then needs no packer, or one of 3 mm or more.
    """
    top = max(heights)
    return top if all(top == each or top - each >= 3 for each in heights) else round_up(top + 3)


def end_bore(bar: Millimetres) -> Millimetres:
    """Return the largest bore for a turned-down end that leaves a shoulder."""
    return bar - 5 if bar > 20 else 16.0


def size_line_shaft(
    style: UnitStyle,
    lay_out: Callable[[BearingUnit], ShaftPlan],
    *,
    speed: Rpm,
    life: Hours,
    diameter: Millimetres | None = None,
    material: Material = SHAFT_STEEL,
) -> Sizing[LineShaft]:
    """Choose the least bar on which the shaft, its keys and its bearings hold. `lay_out` places the parts for each."""
    units = [unit for unit in list_units() if unit.style is style and diameter in (None, unit.insert.bore)]
    plans = ((unit, lay_out(unit)) for unit in units)
    large_enough = ((unit, plan) for unit, plan in plans if unit.insert.bore >= max(map(_least_bar, plan.hubs)))
    if (first := next(large_enough, None)) is None:
        raise InputError("no housed bearing takes it with its hubs: bores run from 20 to 90 mm, in steps of 5")
    return first_that_holds(_verify(unit, plan, speed, life, material) for unit, plan in chain([first], large_enough))


def _least_bar(hub: Hub) -> Millimetres:
    return hub.bore + 3 * hub.ringed


def _verify(unit: BearingUnit, plan: ShaftPlan, speed: Rpm, life: Hours, material: Material) -> Sizing[LineShaft]:
    working = Working()
    running = working.in_case(Case.RUNNING)
    working.result("diameter", unit.insert.bore, LENGTH)
    working.result("bearings", unit.designation)
    keys = {}
    for hub in (hub for hub in plan.hubs if hub.torque):
        room = hub.length - 2 * _KEY_MARGIN
        duty = KeyInput(
            torque=SHOCK * hub.torque,
            peak_torque=hub.peak or None,
            diameter=hub.bore,
            hub_length=room,
            shaft_material=material,
            hub_material=hub.material,
        )
        keys[hub] = working.about(f"{hub.name}.key").include(size_key(duty, Case.RUNNING).with_results("designation"))
    rings = {hub: find_ring(hub.bore) for hub in plan.hubs if hub.ringed}
    shape = _shape(unit, plan, keys, rings)
    supports = (
        Support(name="bearing1", at=plan.bearings[0], locates=True),
        Support(name="bearing2", at=plan.bearings[1]),
    )
    verdict = verify_shaft(
        running, shape, material, ShaftDuty(loads=plan.loads, supports=supports, speed=speed, life=life)
    )
    for reaction in verdict.statics.reactions:
        carried = BearingDuty(
            radial_load=max(reaction.radial, 1.0), axial_load=abs(reaction.axial), speed=speed, life=life
        )
        # A lightly loaded insert is no fault at these speeds, so its warnings are left out.
        rate_bearing(bearing := Working(), unit.ratings, carried)
        running.about(reaction.name).include(
            bearing.finish(None).without_warnings().with_results("radial_load", "life")
        )
    if plan.stall_loads:
        stalled = solve_statics(plan.stall_loads, supports)
        check_yield_at_stall(working, shape, material, stalled, f"Use a stronger material. {LOWER_THE_PEAK}")
        for reaction in stalled.reactions:
            _rate_bearing_at_stall(working.about(f"{reaction.name}.stall"), unit, reaction)
    return working.finish(LineShaft(unit, plan, shape, material, tuple(keys.items()), tuple(rings.items())))


def _rate_bearing_at_stall(working: Working, unit: BearingUnit, reaction: Load) -> None:
    duty = BearingDuty(radial_load=reaction.radial, axial_load=abs(reaction.axial), speed=0.0)
    rate_bearing(bearing := Working(), unit.ratings, duty)
    working.include(bearing.finish(None).with_results().in_case(Case.STALL))


def _shape(
    unit: BearingUnit, plan: ShaftPlan, keys: dict[Hub, ParallelKey], rings: dict[Hub, RetainingRing]
) -> ShaftShape:
    bar, reach = unit.insert.bore, reach_of(unit)
    on_bar = [hub for hub in plan.hubs if hub.bore == bar]
    ends = [hub for hub in plan.hubs if hub.bore < bar]
    left, right = ([hub for hub in ends if (hub.start < plan.bearings[0]) == side] for side in (True, False))
    start = left[0].end if left else min([plan.bearings[0] - reach, *(hub.start for hub in on_bar)])
    end = right[0].start if right else max([plan.bearings[1] + reach, *(hub.end for hub in on_bar)])

    def keyseats(hubs: list[Hub], origin: Millimetres) -> tuple[Keyseat, ...]:
        return tuple(_keyseat(keys[hub], hub.middle - origin) for hub in hubs if hub in keys)

    def seat(hub: Hub, *, on_left: bool) -> ShaftStep:
        ring = rings.get(hub)
        tail = round_up(ring.groove_width + ring.edge_margin + 1) if ring else 0.0
        offset = (
            tail - ring.thickness
            if ring and on_left
            else hub.length + (ring.thickness - ring.groove_width if ring else 0)
        )
        return ShaftStep(
            name=hub.name,
            diameter=hub.bore,
            length=round(hub.length + tail, 6),
            role=Role.HUB_SEAT,
            tolerance=tolerance(hub.bore, "h6"),
            fillet=_FILLET,
            chamfer=0.5,
            keyseats=keyseats([hub], hub.start - tail * on_left),
            grooves=(_groove(ring, offset, holds_left=not on_left),) if ring else (),
        )

    middle = ShaftStep(
        name="bar",
        diameter=bar,
        length=round(end - start, 6),
        role=Role.JOURNAL,
        tolerance=tolerance(bar, "h6"),
        chamfer=0.5,
        keyseats=keyseats(on_bar, start),
    )
    before = [seat(hub, on_left=True) for hub in left]
    steps = (*before, middle, *(seat(hub, on_left=False) for hub in right))
    return ShaftShape(steps=steps, start=round(start - sum(step.length for step in before), 6))


def _keyseat(key: ParallelKey, middle: Millimetres) -> Keyseat:
    return Keyseat(
        offset=round(middle - key.length / 2, 6),
        length=key.length,
        width=key.section.width,
        depth=key.section.shaft_depth,
        width_tolerance=key.section.shaft_width_tolerance,
        depth_tolerance=key.section.depth_tolerance,
    )


def _groove(ring: RetainingRing, offset: Millimetres, *, holds_left: bool) -> Groove:
    return Groove(
        offset=round(offset, 6),
        width=ring.groove_width,
        diameter=ring.groove_diameter,
        width_tolerance=ring.groove_width_tolerance,
        diameter_tolerance=ring.groove_diameter_tolerance,
        holds_left=holds_left,
    )
