"""The process machines, which are bought by capacity: each is an outline on a stand, with its ports.

A machine's origin is on the floor under its inlet, and its outlet lies towards +X.
"""

from dataclasses import dataclass

from mechwright.core.units import LENGTH, POWER, Millimetres, Watts
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.ports import Port
from mechwright.sizing.machines.plant.balance import Flow
from mechwright.sizing.machines.plant.inputs import MachineStage
from mechwright.sizing.standards.sections.section import Section

LEG: Millimetres = 100.0
FINES_AT: Millimetres = 350.0  # X of a screen's second outlet, whose duct passes the legs of the cooler over it
_TYPICAL = {  # at a capacity in kg/h: the run, width and height in mm, and the power in W
    "dryer": (2000, 7000, 1700, 2000, 7080),
    "mill": (1000, 600, 1200, 1300, 73_500),
    "press": (1000, 1600, 1300, 2400, 120_000),
    "cooler": (1000, 900, 1500, 2300, 11_000),
    "screen": (1000, 1500, 1100, 900, 1500),
    "bagger": (1000, 900, 1200, 2400, 2950),
}


@dataclass(frozen=True)
class Outline:
    name: str
    flow: Flow
    run: Millimetres
    width: Millimetres
    height: Millimetres
    power: Watts


@dataclass(frozen=True)
class BoughtMachine:
    outline: Outline
    inlet: Port
    outlet: Port
    fines: Port | None = None  # a screen's second outlet

    @property
    def capacity(self) -> float:
        return self.outline.flow.capacity

    @property
    def ends(self) -> tuple[Millimetres, Millimetres]:
        """Return X of the two ends of its body."""
        last = max(port.at[0] + port.side / 2 for port in (self.outlet, self.fines) if port)
        return -self.inlet.side / 2 - 20, last + 20


def outline_of(
    name: str, flow: Flow, given: MachineStage, least_width: Millimetres = 0.0, least_run: Millimetres = 0.0
) -> Outline:
    """Scale a typical machine: its sizes by the cube root of the capacity, and its power by the capacity."""
    capacity, *sizes, power = _TYPICAL[name]
    share = flow.capacity / capacity
    run, width, height = (round_up(size * share ** (1 / 3), 50) for size in sizes)
    return Outline(
        name,
        flow,
        max(run, round_up(least_run, 50)) if given.run is None else given.run,
        given.width or max(width, round_up(least_width, 50)),
        given.height or height,
        given.power or round(power * share, -2),
    )


def stand(
    outline: Outline, pipes: tuple[Section, Section], level: Millimetres, *, sifts: bool
) -> Sizing[BoughtMachine]:
    """Put a machine on a stand, with its outlet at `level`. One that `sifts` has a second outlet."""
    working = Working()
    working.result("power", outline.power, POWER)
    working.result("outlet_height", level, LENGTH)
    working.unverified("the process machines' outlines and powers: put each maker's figures in its table")
    ports = Port((0.0, 0.0, level + outline.height), pipes[0]), Port((outline.run, 0.0, level), pipes[1])
    return working.finish(BoughtMachine(outline, *ports, Port((FINES_AT, 0.0, level), pipes[1]) if sifts else None))
