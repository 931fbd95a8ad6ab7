"""A keyed hub, between a shoulder and a retaining ring."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.units import Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.keys import (
    USEFUL_LENGTH,
    KeyInput,
    KeySection,
    ParallelKey,
    key_section,
    key_torques,
    size_key,
)
from mechwright.sizing.supports.rings import find_ring
from mechwright.sizing.supports.shafts.inputs import StationInput
from mechwright.sizing.supports.shafts.seats import HUB_BORES, Seat
from mechwright.sizing.transmissions.gears.body import keyway_reach
from mechwright.sizing.transmissions.geneva.inputs import GREATEST_BORE

BORES = tuple(float(bore) for bore in HUB_BORES if bore <= GREATEST_BORE)
_KEY_SAFETY = 2.0  # over the service factor, since the torque reverses in every index


@dataclass(frozen=True)
class Hub:
    bore: Millimetres
    length: Millimetres

    def seat(self, name: str = "hub", start: Millimetres = 0.0) -> Seat:
        station = StationInput(name=name, type="hub", at=start + self.length / 2, width=self.length)
        return Seat(station=station, diameter=self.bore)

    @cached_property
    def loose_seat(self) -> Seat:
        """Return its seat, for the sizes that do not depend on where it is."""
        return self.seat()

    @property
    def keyway(self) -> KeySection:
        return key_section(self.bore)

    @property
    def wall(self) -> Millimetres:
        return max(2.0, 0.2 * self.bore)

    @property
    def outside_diameter(self) -> Millimetres:
        """Return the diameter that leaves a wall beyond the corners of the keyway."""
        return round_up(2 * (keyway_reach(self.bore) + self.wall))

    @property
    def ring_room(self) -> Millimetres:
        """Return the diameter that its ring needs, opened to pass over the shaft."""
        return round_up(self.bore + 2 * find_ring(self.bore).lug + 1)


@dataclass(frozen=True)
class KeyDuty:
    torque: NewtonMillimetres
    shaft: Material
    hub: Material
    peak: NewtonMillimetres = 0.0  # at a stall, if that is known

    def rate(self, hub: Hub, remedy: str = "") -> Sizing[ParallelKey]:
        """Rate the longest key that the hub takes and that is of any use."""
        room, keyway = hub.loose_seat.key_room, hub.keyway
        useful = next_size(USEFUL_LENGTH * hub.bore + keyway.width, keyway.lengths)
        rated = self._size(hub.bore, room, max((n for n in keyway.lengths if n <= min(room, useful)), default=None))
        return rated.with_results("designation").with_remedy(remedy)

    def shortest_hub(self, bore: Millimetres) -> Hub:
        """Return the shortest hub that holds its key. It is no shorter than its bore, so that it stands square."""
        margins = bore - Hub(bore, bore).loose_seat.key_room
        return Hub(bore, round_up(max(bore, self._size(bore).dimensions.length + margins)))

    def least_bore(self, at_least: Millimetres) -> Millimetres:
        """Choose the first bore on which a key holds, or else the largest."""
        hopeless = math.cbrt(self.torque / self.shaft.yield_strength)
        bores = (bore for bore in BORES if bore >= max(at_least, hopeless))
        return next((bore for bore in bores if self._size(bore).ok), BORES[-1])

    def _size(
        self, bore: Millimetres, room: Millimetres | None = None, length: Millimetres | None = None
    ) -> Sizing[ParallelKey]:
        return size_key(
            KeyInput(
                **key_torques(self.torque, self.peak),
                diameter=bore,
                length=length,
                hub_length=room,
                shaft_material=self.shaft,
                hub_material=self.hub,
                safety_factor=_KEY_SAFETY,
            ),
            Case.RUNNING,
        )
