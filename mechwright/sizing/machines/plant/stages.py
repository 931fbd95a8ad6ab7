"""The stages, sized from the last to the first: an outlet must lie above the inlet that it feeds."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Protocol, TypeAlias, TypeVar

from mechwright.core.units import LENGTH, Megapascals, Millimetres
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.belt import BeltConveyor, BeltConveyorInput, size_belt_conveyor
from mechwright.sizing.machines.conveyors.drag import DragConveyorInput, size_drag_conveyor
from mechwright.sizing.machines.conveyors.ducts import DuctInput
from mechwright.sizing.machines.conveyors.duty import Bulk, SlopedInput, find_bulk
from mechwright.sizing.machines.conveyors.elevator import ElevatorInput, size_elevator
from mechwright.sizing.machines.conveyors.pneumatic import PneumaticConveyor, PneumaticInput, size_pneumatic_conveyor
from mechwright.sizing.machines.conveyors.ports import Port, flange_side, least_bore, pipe_for
from mechwright.sizing.machines.conveyors.screw import ScrewConveyorInput, size_screw_conveyor
from mechwright.sizing.machines.conveyors.silo import Silo, SiloInput, size_silo
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.plant.balance import Balance
from mechwright.sizing.machines.plant.bought import FINES_AT, LEG, BoughtMachine, outline_of, stand
from mechwright.sizing.machines.plant.chutes import DIVERTER, DROP, Diverter, drop_for
from mechwright.sizing.machines.plant.fines import size_fines_line
from mechwright.sizing.machines.plant.inputs import PlantInput, StageInput
from mechwright.sizing.standards.sections.section import Section

_ROUND_THE_BIN: Millimetres = 400.0  # a tower is this much wider
_LEAST_AISLE: Millimetres = 1000.0  # from the line's axis to the air main, past the belts' gearmotors
_FIBROUS_PIPE, _PELLET_PIPE = 219.0, 168.0  # mm, at least
_BELT, _DRAG, _SCREW, _BIN_CONE = map(math.radians, (16, 25, 24, 65))
_SHORTEST, _OVER_THE_TRUCK, _BAG = 4000.0, 1300.0, 900.0  # mm
_OVER_THE_TAIL: Millimetres = 1300.0  # a belt that feeds another has no trestle so near its outlet
_LEAST_FINES = 10.0  # kg/h, that a duct is sized for
_MOST_AIR = 3000.0  # kg/h; a line that has more solid than this is loaded more densely, to keep its fan small
_TRIES = 8
_DRYER_AIR = 110.0  # deg C


class Stage(Protocol):
    @property
    def inlet(self) -> Any: ...
    @property
    def outlet(self) -> Any: ...
    @property
    def capacity(self) -> float: ...


Sized = TypeVar("Sized", bound=Stage)
Keys: TypeAlias = Mapping[str, Any]


def port_of(end: Any) -> Port:
    """Return the port of a casing's spout, or a port itself."""
    return end if isinstance(end, Port) else port_of(end.port)


def above(stage: Stage) -> Millimetres:
    """Return the level of an outlet that feeds the stage. It is not rounded, so that the chutes are alike."""
    return round(port_of(stage.inlet).at[2] + DROP, 6)


@dataclass(frozen=True)
class Solid:
    """The solid in a stretch of the plant, and the one size of pipe that it runs in."""

    name: str
    density: float | None
    flow: float
    least_pipe: Millimetres

    @property
    def bulk(self) -> Bulk:
        return find_bulk(self.name, self.density)

    @property
    def pipe(self) -> Section:
        return pipe_for(least_bore(self.bulk, self.flow), self.least_pipe)

    def duty(self, flow: float) -> Keys:
        pipe = min(self.pipe.depth, 500)
        return {"bulk_solid": self.name, "bulk_density": self.density, "throughput": flow, "port_diameter": pipe}


@dataclass
class Stages:
    inputs: PlantInput
    balance: Balance
    sized: dict[str, Sizing[Any]] = field(default_factory=dict)
    solids: dict[str, Solid] = field(default_factory=dict)  # that each takes in
    arriving: dict[str, float] = field(default_factory=dict)
    aisle: Millimetres = 0.0  # from the axis of the last stages to the air main
    silo_offset: Millimetres = 0.0

    def __getitem__(self, name: str) -> Any:
        return self.sized[name].dimensions

    def size(self) -> None:
        inputs, flows = self.inputs, {name: flow.arriving for name, flow in self.balance.machines.items()}
        wet, dry = (Solid(inputs.feedstock, inputs.feed_density, flows[n], _FIBROUS_PIPE) for n in ("dryer", "mill"))
        meal = Solid("sawdust", None, flows["press"], _FIBROUS_PIPE)
        pellets = Solid("wood pellets", inputs.pellet_density, flows["screen"], _PELLET_PIPE)
        self._dispatch(pellets, flows["bagger"])
        cold = self._belt("cold_belt", pellets, flows["bagger"], above(self["elevator"]))
        screen = self._screen(pellets, cold)
        cooler = self._machine("cooler", pellets, pellets, above(screen), screen.outline.width + 2 * LEG + 100)
        hot = self._belt("hot_belt", pellets, flows["cooler"], above(cooler))
        short = self._belt("press_belt", pellets, flows["cooler"], above(hot), _OVER_THE_TAIL)
        press = self._machine("press", meal, pellets, above(short), _straddling(short))
        # The second line is sized again when the first one's tower, which it passes under, and its branch are known.
        line = self._line("meal_line", meal, self._bin("meal_bin", meal, press, press.outline.width))
        mill = self._machine("mill", dry, meal, above(line), 1100)
        # The branch passes the legs of the mill's bin, on its way to the mill's outlet.
        dry_bin = self._bin("dry_bin", dry, mill, max(mill.outline.width, 2 * mill.outline.run + 100))
        first = self._line("dry_line", dry, dry_bin, temperature=_DRYER_AIR)
        past = first.tower.span / 2
        self._line("meal_line", meal, self["meal_bin"], past=past, branch_loss=self._fines(pellets, past))
        dryer = self._machine("dryer", wet, dry, above(first), 1100)
        self._sloped("feed", DragConveyorInput, size_drag_conveyor, wet, flows["dryer"], above(dryer), _DRAG)

    def _dispatch(self, pellets: Solid, flow: float) -> None:
        """Size the stages from the elevator to the trucks."""
        inputs, loading = self.inputs, self.balance.loading
        stored = Solid(pellets.name, pellets.density, max(loading, flow), pellets.pipe.depth)
        screw = self._sloped(
            "screw",
            ScrewConveyorInput,
            size_screw_conveyor,
            stored,
            loading,
            inputs.truck_height,
            _SCREW,
            _OVER_THE_TRUCK,
        )
        keys = {**stored.duty(stored.flow), "stored_mass": self.balance.silo, "outlet_height": above(screw)}
        remedy = "Lower pellet_stock, or change the table silo."
        silo = self._record("silo", stored, flow, lambda: size_silo(SiloInput(**keys, **inputs.silo.given())), remedy)
        bagger = self._machine("bagger", pellets, pellets, _BAG, 0.0)
        widest = max(
            outline_of(n, f, getattr(inputs, n)).width for n, f in self.balance.machines.items() if n != "dryer"
        )
        self.aisle = max(_LEAST_AISLE, round_up(widest / 2 + 300, 50))
        self.silo_offset = round_up(silo.reach + self.aisle + 200, 100)
        spread = Diverter(Port((0, 0, 0), pellets.pipe), flow).spread
        ways = silo.inlet.at[2] + drop_for(self.silo_offset - spread, pellets.pipe, pellets.bulk)
        level = max(ways, above(bagger)) + DIVERTER + DROP
        elevator = self._reaching(
            "elevator", pellets, flow, level, level, lambda keys: size_elevator(ElevatorInput(**keys))
        )
        diverter = Diverter(Port((0.0, 0.0, elevator.outlet.at[2] - DROP), pellets.pipe), flow)
        self._record("diverter", pellets, flow, lambda: Working().finish(diverter), "")

    def _record(self, name: str, solid: Solid, flow: float, size: Callable[[], Sizing[Sized]], remedy: str) -> Sized:
        working = Working()
        key = name if name in PlantInput.model_fields else "buffer_time"
        self.sized[name] = working.finish(sized := element(working, name, size, key, remedy))
        self.solids[name], self.arriving[name] = solid, flow
        return sized

    def _machine(
        self, name: str, solid: Solid, made: Solid, level: Millimetres, width: Millimetres, run: Millimetres = 0.0
    ) -> BoughtMachine:
        """Stand a bought machine with its outlet at `level`. A size that is not given is at least `width` or `run`."""
        flow, pipes = self.balance.machines[name], (solid.pipe, made.pipe)
        outline = outline_of(name, flow, getattr(self.inputs, name), width, run)
        sifts = name == "screen" and self.inputs.fines > 0
        return self._record(name, solid, flow.arriving, lambda: stand(outline, pipes, level, sifts=sifts), "")

    def _screen(self, pellets: Solid, belt: BeltConveyor) -> BoughtMachine:
        """Stand the screen over the tail of the belt, and over the pick-up of the fines behind that."""
        tail = port_of(belt.inlet).at[0] - belt.casing.joints[0]
        least = FINES_AT + flange_side(pellets.pipe) / 2 + 150 + tail if self.inputs.fines else 0.0
        screen = self._machine("screen", pellets, pellets, above(belt), _straddling(belt), least)
        (working := Working()).include(self.sized["screen"])
        own = working.about("screen")
        run = own.choose("Run", "as given, or else typical and long enough", screen.outline.run, LENGTH)
        own.at_least("run", run, least, remedy="The fines have no room under it: raise screen.run, or leave it out.")
        self.sized["screen"] = working.finish(screen)
        return screen

    def _fines(self, pellets: Solid, past: Millimetres) -> Megapascals:
        """Size the branch for the fines, if there are any, and return its loss. It runs outside both towers."""
        if not self.inputs.fines:
            return 0.0
        main, between = self["meal_line"], [self[name] for name in ("press", "press_belt", "hot_belt", "cooler")]
        back = sum(port_of(each.outlet).at[0] - port_of(each.inlet).at[0] for each in between)
        back += _line_length(self["meal_bin"], past) + FINES_AT
        aside = round_up(max(main.tower.span / 2, past + main.axis[1], self.aisle) + 500, 100)
        fines = Solid("sawdust", None, max(self.balance.fines, _LEAST_FINES), pellets.pipe.depth)
        duty = DuctInput(**fines.duty(fines.flow), **self.inputs.fines_line.given())
        remedy = "Change or leave out the keys of the tables fines_line and meal_line, or lower fines."
        size = partial(size_fines_line, duty, main, back, aside)
        return self._record("fines_line", fines, self.balance.fines, size, remedy).loss

    def _reaching(
        self,
        name: str,
        solid: Solid,
        flow: float,
        level: Millimetres,
        lift: Millimetres,
        size: Callable[[Keys], Sizing[Sized]],
    ) -> Sized:
        """Size a conveyor. A lift that is not given moves from a first guess until the outlet is just above `level`."""
        given: StageInput = getattr(self.inputs, name)
        keys = {**solid.duty(flow), "life": self.inputs.life, "frequency": self.inputs.frequency, **given.given()}
        remedy = remedy_for(name)
        for attempt in range(_TRIES):
            sized = self._record(name, solid, flow, partial(size, {"lift": round_up(lift, 10), **keys}), remedy)
            short = level - port_of(sized.outlet).at[2]
            if "lift" in keys or -50 * (attempt + 1) < short <= 0:
                break
            lift = max(lift + short + 10, 0)
        return sized

    def _belt(
        self, name: str, solid: Solid, flow: float, level: Millimetres, overhang: Millimetres = 0.0
    ) -> BeltConveyor:
        return self._sloped(name, BeltConveyorInput, size_belt_conveyor, solid, flow, level, _BELT, overhang)

    def _sloped(
        self,
        name: str,
        model: type[SlopedInput],
        size: Callable[[Any], Sizing[Sized]],
        solid: Solid,
        flow: float,
        level: Millimetres,
        slope: float,
        overhang: Millimetres = 0.0,
    ) -> Sized:
        def at_its_slope(keys: Keys) -> Sizing[Sized]:
            length = round_up(max(keys["lift"] / math.sin(slope), _SHORTEST), 100)
            length = keys.get("length", length)
            return size(model(**{"length": length, "overhang": min(overhang, length / 3), **keys}))

        return self._reaching(name, solid, flow, level, level, at_its_slope)

    def _bin(self, name: str, solid: Solid, fed: BoughtMachine, clear: Millimetres) -> Silo:
        """Size a bin, at least so wide that its legs leave a square of side `clear` for the machine under it."""
        stored = solid.flow * self.inputs.buffer_time
        keys: Keys = {**solid.duty(solid.flow), "stored_mass": stored, "outlet_height": above(fed), "wind_pressure": 0}
        roomy = 1100 * (stored / solid.bulk.light) ** (1 / 3)
        diameter = round_up(max(math.sqrt(2) * (clear + 200), roomy), 100)
        remedy = "Lower buffer_time or output."
        duty = partial(SiloInput, **keys, diameter=diameter, wall_angle=_BIN_CONE)
        return self._record(name, solid, solid.flow, lambda: size_silo(duty()), remedy)

    def _line(
        self,
        name: str,
        solid: Solid,
        silo: Silo,
        *,
        temperature: float = 20.0,
        past: Millimetres = 0.0,
        branch_loss: Megapascals = 0.0,
    ) -> PneumaticConveyor:
        """Size a suction line, whose tower straddles its bin."""
        keys = {"length": _line_length(silo, past), "tower_span": _tower_span(silo), "temperature": temperature}
        keys["loading"] = max(1.0, solid.flow / _MOST_AIR)
        lift = self[name].inputs.lift if past else above(silo) + 2000
        return self._reaching(
            name,
            solid,
            solid.flow,
            above(silo),
            lift,
            lambda own: size_pneumatic_conveyor(PneumaticInput(**keys, **own), branch_loss),
        )


def remedy_for(conveyor: str) -> str:
    duty = "truck_load or truck_height, or raise loading_time" if conveyor == "screw" else "output"
    return f"Change or leave out the keys of the table {conveyor}, or lower {duty}."


def _tower_span(silo: Silo) -> Millimetres:
    return round_up(2 * silo.reach + _ROUND_THE_BIN, 100)


def _line_length(silo: Silo, past: Millimetres) -> Millimetres:
    """Return the length of a line to this bin, whose riser stands beyond `past`."""
    return round_up(past + _tower_span(silo) / 2 + 2500, 100)


def _straddling(belt: BeltConveyor) -> Millimetres:
    """Return the width of a stand over the belt's tail."""
    return 2 * (belt.casing.half + 220 + LEG)
