"""An overhead assembly line, from its duty."""

from dataclasses import dataclass

from mechwright.core.units import LENGTH
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.machines.elements import check_guards
from mechwright.sizing.machines.overhead.drive import Drive, size_line_drive, with_its_chain
from mechwright.sizing.machines.overhead.ends import Ends, size_ends
from mechwright.sizing.machines.overhead.inputs import OverheadInput
from mechwright.sizing.machines.overhead.loop import Loop, record_loop
from mechwright.sizing.machines.overhead.mounts import Mounts, size_mounts
from mechwright.sizing.machines.overhead.rail import Hung, crossbeams, size_rail
from mechwright.sizing.machines.overhead.services import Services, size_services
from mechwright.sizing.machines.overhead.supports import Supports, longest_bay, size_supports
from mechwright.sizing.machines.overhead.sweep import check_loads, choose_loop, plot_turn


@dataclass(frozen=True)
class OverheadLine:
    inputs: OverheadInput
    loop: Loop
    hung: Hung
    drive: Drive
    ends: Ends
    supports: Supports
    mounts: Mounts
    services: Services


def size_overhead_line(inputs: OverheadInput) -> Sizing[OverheadLine]:
    working, swept = Working(), choose_loop(inputs)
    loop = with_its_chain(inputs, swept.loop)
    record_loop(working, inputs.stations, loop)
    check_loads(working, swept)
    plot_turn(working, inputs, swept)
    beams = crossbeams(inputs, loop)
    working.result("portals", len(beams) - 2)
    hung = working.include(size_rail(inputs, loop, working.result("longest_bay", longest_bay(beams), LENGTH)))
    drive = size_line_drive(working, inputs, loop, hung.carrier.mass)
    ends = size_ends(working, inputs, loop, hung.rail, drive)
    services = size_services(working, inputs, swept, drive.motor)
    supports = size_supports(working, inputs, loop, swept, hung, drive, ends, services.weight)
    mounted = size_mounts(loop, hung.rail, drive, ends, supports.deck.plan.ribs).without_warnings()
    mounts = working.about("mounts").include(mounted.with_remedy("Lower payload, friction or limiter_torque."))
    check_guards(working, inputs)
    return working.finish(OverheadLine(inputs, loop, hung, drive, ends, supports, mounts, services))
