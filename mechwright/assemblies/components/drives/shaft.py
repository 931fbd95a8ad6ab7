"""A shaft of ground bar in two housed bearings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar, Literal, NamedTuple

from pydantic import Field, PrivateAttr

from mechwright.assemblies.components.drives.shaft_layout import BEARINGS, Entry, ShaftLayout, lay_out
from mechwright.assemblies.components.transmissions.spindles import rate_spindle
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.machine import read
from mechwright.assemblies.graph.ports import SHAFT_STEEL, Bore, Foot, Port, Seat, Terminal, port
from mechwright.assemblies.graph.power import Link
from mechwright.assemblies.graph.solver.joints import reject_for_joints
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.inputs import Length
from mechwright.core.units import LENGTH
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import Material, MaterialField
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle, list_units
from mechwright.sizing.supports.shafts.duty import ShaftDuty
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.supports.shafts.statics import Load, Support, solve_statics

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_STYLES = {"pillow-block": UnitStyle.UCP, "flange": UnitStyle.UCF}
_HUB_SLOPE = 0.003  # rad, while running; more makes a sprocket or a paddle wobble
_FATIGUE_SAFETY = 1.5
_SET_SCREW_THRUST = 1000.0  # N; above this the designer is warned
_RESULTS = ("bending_moment", "fatigue_safety", "yield_safety", "deflection", "twist", "critical_speed")
_REMEDY = "Leave diameter out, choose a stronger material, shorten the shaft, or limit the motor's torque."


class Shaft(Component):
    """A shaft in two housed bearings, sized with them. List what is on it with `carry`.

    Ports: `bearing_a` and `bearing_b` are the feet of its bearings, and `feet` is both. The first takes the thrust.

    >>> shaft = mw.Shaft(bearings="pillow-block", material="C45")
    """

    bearings: Literal["pillow-block", "flange"] = Field(
        default="pillow-block", description="Type of bearing units: UCP or UCF"
    )
    diameter: Length | None = Field(
        default=None, ge=20, le=90, description="Diameter of the bar; left out, the least that holds"
    )
    material: MaterialField = Field(default=SHAFT_STEEL, description="Material of the bar")

    bearing_a: ClassVar = port(Foot)
    bearing_b: ClassVar = port(Foot)

    _entries: list[Entry] = PrivateAttr(default_factory=list)

    @property
    def feet(self) -> tuple[Port, Port]:
        """Return the feet of both bearings."""
        return self.bearing_a, self.bearing_b

    def carry(self, *items: object) -> None:
        """List the bores and the two bearings, from one end to the other. Each bore is mated with a seat.

        A length between two of them is the least clear distance there. With none, they are set as close as they fit.
        """
        machine = self._machine
        if machine is None:
            raise InputError("this Shaft is not in the machine", remedy="Add it first, with add().")
        if self._entries:
            raise InputError("carry is called twice", key=self.label, remedy="List all that it carries in one call.")
        gap = 0.0
        for item in items:
            if isinstance(item, Component):
                raise InputError(f"'{item.label}' is a component, not a port", key=self.label, remedy="Give its bore.")
            if not isinstance(item, Port):
                gap += read(item, LENGTH, self.label, least=0)
                continue
            seats = sum(entry.name not in BEARINGS for entry in self._entries)
            self._entries.append(Entry(item.name if item in self.feet else f"seat{seats + 1}", gap))
            gap = 0.0
            if item not in self.feet:
                machine.mate(item, self.port(self._entries[-1].name))
        if sorted(entry.name for entry in self._entries if entry.name in BEARINGS) != list(BEARINGS):
            remedy = f"List {self.bearing_a} and {self.bearing_b} once each, where they lie among the bores."
            raise InputError("carry does not say where the bearings are", key=self.label, remedy=remedy)

    def terminals(self) -> Mapping[str, Terminal]:
        seats = {entry.name: Terminal(Seat, optional=False) for entry in self._entries if entry.name not in BEARINGS}
        return {**super().terminals(), **seats}

    def size(self, site: Site) -> Sized:
        if len(self._entries) < 3:
            remedy = f"Call {self.label}.carry(), with its two bearings and the bores that are on it."
            raise InputError("it carries nothing", remedy=remedy)
        received = {name: site.received(name) for name in self.terminals() if name not in BEARINGS}
        layout = site.working.include(
            first_that_holds(self._rate(site, each, received) for each in self._layouts(site))
        )
        first, *others = layout.hubs
        weight = Lump.total([layout.turning, *(Lump(layout.unit.mass, (0, 0, z)) for z in layout.bearings.values())])
        return Sized(
            ports={**{hub.name: hub.seat for hub in layout.hubs}, **layout.feet},
            mass=weight.mass,
            centre=weight.centre,
            extents=layout.extents,
            inertia={first.name: layout.turning.inertia},
            links=tuple(Link(first.name, hub.name, 1.0 if hub.flipped == first.flipped else -1.0) for hub in others),
            dimensions=layout,
        )

    def passed(self, site: Site, sized: Sized, state: State, total: Wrench) -> Mapping[str, Wrench]:
        layout: ShaftLayout = sized.dimensions
        units = Wrench.total(Wrench.weight(layout.unit.mass, (0, 0, z), site.down) for z in layout.bearings.values())
        return _on_feet(site, layout, total - units)

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.drives.solids.shaft import add_shaft

        return add_shaft(shop, sized.dimensions)

    def _layouts(self, site: Site) -> Iterator[ShaftLayout]:
        least = site.at_least.dimensions.unit.insert.bore if site.at_least else 0.0
        units = [unit for unit in list_units() if unit.style is _STYLES[self.bearings] and unit.insert.bore >= least]
        units = [unit for unit in units if self.diameter in (None, unit.insert.bore)]
        if not units:
            raise InputError(
                "no housed bearing has this bore", key="diameter", remedy="Give 20 to 90 mm, in steps of 5."
            )
        refusals = []
        for unit in units:
            try:
                yield lay_out(site, self._entries, unit, self.material)
            except InputError as refusal:
                refusals.append(refusal)
        if len(refusals) == len(units):
            raise refusals[0]

    def _rate(
        self, site: Site, layout: ShaftLayout, received: Mapping[str, Mapping[State, Wrench]]
    ) -> Sizing[ShaftLayout]:
        working = Working()
        working.result("diameter", layout.unit.insert.bore, LENGTH)
        working.result("length", layout.shape.length, LENGTH)
        working.result("span", abs(layout.bearings["bearing_b"] - layout.bearings["bearing_a"]), LENGTH)
        working.result("bearings", layout.unit.designation)
        speed = abs(site.spin(layout.hubs[0].name).speed)
        loads = {state: list(_loads(site, layout, received, state)) for state in site.states}
        bar = _Bar(layout.shape, layout.material, layout.unit, _supports(layout))
        rated = {state: _rate_in(state, bar, tuple(loads[state]), speed, site.life) for state in site.states}
        running = governing({state: each for state, each in rated.items() if state.case is Case.RUNNING})
        working.include(replace(governing(rated), results=running.results, plots=running.plots))
        totals = {state: Wrench.total(map(_wrench, each)) for state, each in loads.items()}
        on_feet = {state: _on_feet(site, layout, total) for state, total in totals.items()}
        _warn(working, layout.unit, on_feet)
        sizing = working.finish(layout)
        # The mates rate the keys and the bolts, but only a larger shaft can make them hold.
        joints = all(hub.key_holds for hub in layout.hubs) and all(
            site.bolts_hold(name, foot, {state: each[name] for state, each in on_feet.items()})
            for name, foot in layout.feet.items()
        )
        if sizing.ok and not joints and not self.diameter and layout.unit is not _largest(layout.unit.style):
            reject_for_joints(working, _REMEDY)
        return working.finish(layout)


def _largest(style: UnitStyle) -> BearingUnit:
    return [unit for unit in list_units() if unit.style is style][-1]


def _supports(layout: ShaftLayout) -> tuple[Support, Support]:
    first, second = BEARINGS
    return Support(name=first, at=layout.bearings[first], locates=True), Support(
        name=second, at=layout.bearings[second]
    )


def _wrench(load: Load) -> Wrench:
    return Wrench.at((0.0, 0.0, load.at), (*load.force, load.axial), (*load.couple, load.torque))


def _on_feet(site: Site, layout: ShaftLayout, total: Wrench) -> dict[str, Wrench]:
    """Share the load on the bar between the bearings. The torque that is left over is their friction."""
    friction = Wrench.twist(total.moment[2] / 2)
    return {
        each.name: friction - _wrench(each) + Wrench.weight(layout.unit.mass, (0, 0, each.at), site.down)
        for each in solve_statics([Load.of("", 0.0, total)], _supports(layout)).reactions
    }


def _loads(
    site: Site, layout: ShaftLayout, received: Mapping[str, Mapping[State, Wrench]], state: State
) -> Iterator[Load]:
    """List the loads on the bar. Each is taken about its seat as that now lies, since a trial moves the seats."""
    for hub in layout.hubs:
        was = site.shape(hub.name, Seat) or hub.seat
        wrench = received[hub.name][state].into(was.frame).out_of(hub.seat.frame)
        mass = site.mass_on(hub.name)
        first, *second = hub.middles
        if second:  # a drum's two hubs share its load as two supports would
            far = solve_statics(
                [Load.of("", 0.0, wrench)], (Support(name="", at=first), Support(name="", at=second[0]))
            )
            share = replace(Load.of(f"{hub.label}.far", second[0], -_wrench(far.reactions[1])), mass=mass / 2)
            yield share
            wrench -= _wrench(share)
        bore = site.partner(hub.name, Bore)
        tilt = (bore and bore.tilt) or _HUB_SLOPE
        yield replace(Load.of(hub.label, first, wrench), mass=mass / len(hub.middles), slope_limit=tilt)
    turning = layout.turning
    yield Load.of("weight", turning.centre[2], Wrench.weight(turning.mass, turning.centre, site.down))
    for point, wrench in site.applied_loads():
        yield Load.of("applied", min(max(point[2], layout.shape.start), layout.shape.end), wrench)


class _Bar(NamedTuple):
    shape: ShaftShape
    material: Material
    unit: BearingUnit
    supports: tuple[Support, Support]


@lru_cache(maxsize=256)  # most rounds ask the same again
def _rate_in(state: State, layout: _Bar, loads: tuple[Load, ...], speed: float, life: float) -> Sizing[None]:
    """Rate the shaft and its bearings in one state."""
    duty = ShaftDuty(
        loads=loads,
        supports=layout.supports,
        speed=max(speed, 1.0),
        life=life,
        safety_factor=_FATIGUE_SAFETY,
        remedy=_REMEDY,
        stiffness_remedy="Leave diameter out, or bring the loads nearer to the bearings.",
    )
    bearings = {support.name: layout.unit.ratings for support in layout.supports}
    return rate_spindle(
        state,
        layout.shape,
        layout.material,
        duty,
        bearings,
        results=_RESULTS,
        bearing_results=("radial_load", "life"),
        bearing_remedy=_REMEDY,
    )


def _warn(working: Working, unit: BearingUnit, on_feet: Mapping[State, Mapping[str, Wrench]]) -> None:
    forces = [wrench.force for feet in on_feet.values() for wrench in feet.values()]
    if (thrust := max(abs(force[2]) for force in forces)) > _SET_SCREW_THRUST:
        working.warn(
            f"set screws hold a thrust of {thrust:.0f} N: ask the bearing's maker, or dimple the shaft under them"
        )
    if unit.style is UnitStyle.UCP and (lift := max(force[1] for force in forces)) > 0.1 * unit.insert.static_rating:
        working.warn(f"{lift:.0f} N pulls a pillow block off its base: ask its maker about the strength of the casting")
