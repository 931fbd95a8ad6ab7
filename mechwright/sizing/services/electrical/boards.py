"""The sharing of circuits among boards, each with its own transformer."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.units import Amperes
from mechwright.sizing.services.electrical.inputs import ElectricalInput
from mechwright.sizing.services.electrical.loads import Load

_LARGEST_BOARD: Amperes = 3200
_MOST_CIRCUITS = 1000


@dataclass(frozen=True)
class Board:
    circuits: tuple[tuple[Load, int], ...]  # each load, and which of its circuits, from 0

    @property
    def phasor(self) -> complex:
        return sum(load.demand for load, _ in self.circuits)

    @property
    def current(self) -> Amperes:
        """Return the board's current. Diversity cannot bring it below that of one circuit."""
        return max(abs(self.phasor), *(load.duty.current for load, _ in self.circuits))

    @property
    def draw(self) -> complex:
        return sum(load.draw for load, _ in self.circuits)

    @property
    def motor_current(self) -> Amperes:
        """Return the current of the motors that would feed a fault."""
        return sum(load.duty.current for load, _ in self.circuits if load.feeds_faults)


def share_out(inputs: ElectricalInput, loads: Sequence[Load]) -> tuple[Board, ...]:
    total = sum(load.circuits for load in loads)
    if total > _MOST_CIRCUITS:
        remedy = f"Lower count, or divide the plant into designs of at most {_MOST_CIRCUITS} circuits."
        raise InputError(f"they need {total} circuits", key="loads", remedy=remedy)
    if (inputs.transformers or 1) > total:
        raise InputError("there are more of them than circuits", key="transformers", remedy=f"Give at most {total}.")
    circuits = [(load, number) for load in loads for number in range(load.circuits)]
    if inputs.transformers or inputs.transformer:
        return _deal(circuits, inputs.transformers or 1)
    room = _LARGEST_BOARD / (1 + inputs.reserve)
    count = min(total, math.ceil(abs(Board(tuple(circuits)).phasor) / room))
    while True:
        boards = _deal(circuits, count)
        if all(board.current <= room or len(board.circuits) == 1 for board in boards):
            return boards
        count = min(total, count + 1 + count // 20)


def _deal(circuits: Sequence[tuple[Load, int]], count: int) -> tuple[Board, ...]:
    """Share the circuits out, the largest first, each to the board that has least."""
    places: list[list[int]] = [[] for _ in range(count)]
    currents = [0.0] * count
    for place in sorted(range(len(circuits)), key=lambda place: -abs(circuits[place][0].demand)):
        lightest = currents.index(min(currents))
        places[lightest].append(place)
        currents[lightest] += abs(circuits[place][0].demand)
    return tuple(Board(tuple(circuits[place] for place in sorted(board))) for board in places)
