"""The stages in a line along X, each with its inlet under the outlet that feeds it."""

from dataclasses import dataclass
from typing import Any

from mechwright.core.units import Millimetres
from mechwright.sizing.machines.conveyors.ports import Port
from mechwright.sizing.machines.plant.chutes import Chute
from mechwright.sizing.machines.plant.stages import Stages, port_of

_IN_LINE = (
    *("feed", "dryer", "dry_line", "dry_bin", "mill", "meal_line", "meal_bin", "press"),
    *("press_belt", "hot_belt", "cooler", "screen", "cold_belt", "elevator", "diverter", "bagger"),
)


@dataclass(frozen=True, eq=False)
class Station:
    name: str
    stage: Any
    at: tuple[Millimetres, Millimetres]  # of its origin
    number: int = 0  # of one of two that are alike

    @property
    def label(self) -> str:
        return self.name.replace("_", "-") + (f"-{self.number}" if self.number else "")

    @property
    def inlet(self) -> Port:
        return port_of(self.stage.inlet).moved(*self.at)

    @property
    def outlet(self) -> Port:
        return port_of(self.stage.outlet).moved(*self.at)


@dataclass(frozen=True)
class Link:
    upper: Station
    lower: Station
    chute: Chute


def lay_out(stages: Stages) -> tuple[list[Station], list[Link]]:
    stations, links = [Station(_IN_LINE[0], stages[_IN_LINE[0]], (0.0, 0.0))], []

    def follow(upper: Station, name: str, port: Port, aside: Millimetres = 0.0, number: int = 0) -> Station:
        own = port_of(stages[name].inlet).at
        lower = Station(name, stages[name], (port.at[0] - own[0], port.at[1] - own[1] + aside), number)
        stations.append(lower)
        links.append(Link(upper, lower, Chute(port, lower.inlet)))
        return lower

    for name in _IN_LINE[1:]:
        follow(stations[-1], name, stations[-1].outlet)
    screen, diverter = (stations[_IN_LINE.index(name)] for name in ("screen", "diverter"))
    if screen.stage.fines:
        follow(screen, "fines_line", screen.stage.fines.moved(*screen.at))
    for number, side in enumerate((-1, 1), 1):
        way = diverter.stage.way(0, side).moved(*diverter.at)
        silo = follow(diverter, "silo", way, side * (stages.silo_offset - diverter.stage.spread), number)
        follow(silo, "screw", silo.outlet, number=number)
    return stations, links
