"""The overhead line as a kind, with the remedies of its joints in its own keys."""

from mechwright.assemblies.graph.machine import Machine
from mechwright.assemblies.machines.built_in import BuiltIn
from mechwright.assemblies.machines.overhead.machine import overhead_line
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.machines.overhead.hanging import SCREWS
from mechwright.sizing.machines.overhead.inputs import OverheadInput
from mechwright.sizing.machines.overhead.line import size_line

_ADVICE = {
    "track": ("payload", "A rail's bolts are overloaded: lower portal_spacing, payload or limiter_torque."),
    "decks": ("payload", "A deck's bolts are overloaded: lower payload, limiter_torque or wheel_teeth."),
}


def _declare(m: Machine, duty: OverheadInput) -> None:
    with recording(None):
        overhead_line(m, m.working.include(size_line(duty)))


size_overhead_line = BuiltIn("overhead-line", _declare, _ADVICE, screws=SCREWS).size
