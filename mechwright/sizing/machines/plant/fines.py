"""The branch that sucks the screen's fines back into the pick-up of the mill's line, whose fan and cyclone it shares.

Its origin is on the floor under its own pick-up. Its duct is level: out along -Y, back along -X, and in along +Y.
"""

from dataclasses import dataclass

from mechwright.core.inputs import Length, Run
from mechwright.core.units import LENGTH, Megapascals, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.machines.conveyors.ducts import Duct, DuctInput, record_loss, size_duct
from mechwright.sizing.machines.conveyors.duty import record_bulk
from mechwright.sizing.machines.conveyors.pneumatic import PneumaticConveyor, pick_up_port
from mechwright.sizing.machines.conveyors.ports import Port, check_spouts, spout_pipe


@dataclass(frozen=True)
class FinesLine:
    duct: Duct
    lane: Millimetres  # Y of its long run
    inlet: Port
    outlet: Port  # at the middle of the other line's pick-up
    loss: Megapascals

    @property
    def capacity(self) -> float:
        return self.duct.capacity


@formula("Length of the branch", symbol="L", method="It runs b to one side, and returns to y")
def _length(a: Length, b: Length, y: Length) -> Run:
    return a + 2 * b + y


def size_fines_line(
    inputs: DuctInput, main: PneumaticConveyor, back: Millimetres, aside: Millimetres
) -> Sizing[FinesLine]:
    """Size a branch that runs `back` to the pick-up of `main`, and `aside` from the axis of that line's cyclone."""
    working, pipe = Working(), spout_pipe(inputs)
    record_bulk(working, inputs)
    duct = size_duct(working, inputs)
    check_spouts(working, inputs, pipe)
    length = working.record(_length(back, aside, -main.axis[1]), result="length")
    loss = working.result("pressure", record_loss(working, duct, inputs.throughput, length, 0.0))
    working.at_most("air_flow", duct.air, main.duct.air, remedy="")
    working.at_most(
        "entry", working.choose("Bore of the entry", "that of the branch", duct.bore, LENGTH), main.duct.bore, remedy=""
    )
    outlet = Port((-back, -main.axis[1], main.level), pipe)
    return working.finish(FinesLine(duct, -aside, pick_up_port(duct, main.level, pipe), outlet, loss))
