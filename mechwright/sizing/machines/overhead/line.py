"""The loop, the carriers, the drive and the services of an overhead line. None of them depends on its supports."""

from dataclasses import dataclass

from mechwright.core.frames import Frame
from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.elements import check_guards
from mechwright.sizing.machines.overhead.drive import Drive, size_line_drive, with_its_chain
from mechwright.sizing.machines.overhead.ends import Ends, size_ends
from mechwright.sizing.machines.overhead.inputs import OverheadInput
from mechwright.sizing.machines.overhead.loop import Loop, record_loop
from mechwright.sizing.machines.overhead.rail import PAD, Hung, crossbeams, size_rail
from mechwright.sizing.machines.overhead.services import Services, size_services
from mechwright.sizing.machines.overhead.sweep import Swept, check_loads, choose_loop, plot_turn


@dataclass(frozen=True)
class OverheadLine:
    """The line, with X from the tail wheel's axis to the drive wheel's, and the work run at -Y."""

    inputs: OverheadInput
    loop: Loop
    swept: Swept
    crossbeams: tuple[Millimetres, ...]  # X of those that hold the rails; the first and last are the end frames'
    bay: Millimetres  # from one to the next
    hung: Hung
    drive: Drive
    ends: Ends
    services: Services

    @property
    def portals(self) -> tuple[Millimetres, ...]:
        """List X of the portals. A short line has none between its end frames."""
        return self.crossbeams[1:-1]

    @property
    def end_beams(self) -> tuple[Millimetres, Millimetres]:
        """Return X of an end frame's two crossbeams, outwards from its wheel's axis."""
        return -self.crossbeams[0], round_up(self.ends.tip + self.inputs.take_up / 2 + 60, 10)

    @property
    def decks(self) -> dict[str, Frame]:
        """Return the place of each deck's top, on its wheel's axis and with X outwards."""
        level = self.inputs.height - PAD
        return {"take_up": Frame((0, 0, level), x=(-1, 0, 0)), "drive": Frame((self.loop.track.centres, 0, level))}


def size_line(inputs: OverheadInput) -> Sizing[OverheadLine]:
    working, swept = Working(), choose_loop(inputs)
    loop = with_its_chain(inputs, swept.loop)
    record_loop(working, inputs.stations, loop)
    check_loads(working, swept)
    plot_turn(working, inputs, swept)
    beams = crossbeams(inputs, loop)
    working.result("portals", len(beams) - 2)
    bay = working.result("longest_bay", round(beams[1] - beams[0], 6), LENGTH)
    hung = working.include(size_rail(inputs, loop, bay))
    drive = size_line_drive(working, inputs, loop, hung.carrier.mass)
    ends = size_ends(working, inputs, loop, hung.rail, drive)
    services = size_services(working, inputs, swept, drive.motor)
    check_guards(working, inputs)
    return working.finish(OverheadLine(inputs, loop, swept, beams, bay, hung, drive, ends, services))
