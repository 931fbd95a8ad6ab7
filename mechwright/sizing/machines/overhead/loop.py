"""The loop: a whole number of link pairs to a station, and a whole number of stations round two wheels."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from mechwright.core.inputs import Length, Number, Percent
from mechwright.core.units import LENGTH, Millimetres, Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.conveyors.links import PITCH, BushedChain, Wheels, bushed_chains
from mechwright.sizing.machines.conveyors.track import Rider, Track
from mechwright.sizing.transmissions.chains.teeth import SprocketTeeth

TROLLEY_PITCH: Millimetres = 2 * PITCH  # each outer link is a trolley
HANGERS: Millimetres = 2 * TROLLEY_PITCH  # between the two trolleys of a carrier
WHEEL_PLATE: Millimetres = 15.0


@formula("Carriers", symbol="N", method="A station has k pairs of links, and a wheel has z teeth")
def _carriers(n: Number, z: Number, k: Number) -> Number:
    return 2 * n + math.ceil(z / (2 * k))


@formula("Length of the chain", symbol="L")
def _chain_length(N: Number, s: Length) -> Length:
    return N * s


@formula("Distance between the wheels", symbol="a")
def _centres(L: Length, z: Number, p: Length = PITCH) -> Length:
    return (L - z * p) / 2


@formula("Distance between the rails", symbol="d", method="The pitch diameter of a wheel")
def _wheel_diameter(z: Number, p: Length = PITCH) -> Length:
    return p / math.sin(math.pi / z)


@formula("Chordal ripple of the speed", symbol="delta")
def _ripple(z: Number) -> Percent:
    return 1 - math.cos(math.pi / z)


@formula("Distance between a carrier's trolleys, on a wheel", symbol="c", method="They are the middles of two links")
def _chord(d: Length, z: Number, s: Length = HANGERS, p: Length = PITCH) -> Length:
    return d * math.cos(math.pi / z) * math.sin(math.pi * s / (z * p))


@dataclass(frozen=True)
class TrolleyPath(Track):
    """The track of the middles of the links, which cut across the wheels' pitch circles."""

    def at(self, place: Millimetres) -> tuple[complex, Radians]:
        return Rider(Track(self.centres, self.radius, self.turn), PITCH).at(place)


@dataclass(frozen=True)
class PlateTeeth(SprocketTeeth):
    """Teeth that are cut from plate. They are narrower than the chain, whose level is set by the rail."""

    @property
    def tooth_width(self) -> Millimetres:
        return WHEEL_PLATE


@dataclass(frozen=True)
class Loop:
    wheels: Wheels
    pairs: int  # of links, in one station

    @property
    def station(self) -> Millimetres:
        return self.pairs * TROLLEY_PITCH

    @cached_property
    def track(self) -> Track:
        return self.wheels.track

    @property
    def trolleys(self) -> int:
        return self.wheels.links // 2

    @property
    def carriers(self) -> int:
        return self.trolleys // self.pairs

    @property
    def turns(self) -> float:
        """Return the turns of a wheel in one station."""
        return self.station / self.track.turn

    @cached_property
    def carrier(self) -> Rider:
        """Return a carrier as a body on the track, with its origin under its front trolley."""
        track = self.track
        return Rider(TrolleyPath(track.centres, track.radius, track.turn), HANGERS, leads=True)

    @property
    def least_chord(self) -> Computed:
        return _chord(2 * self.track.radius, self.wheels.count)

    @property
    def loaded(self) -> range:
        """Number the carriers that are on the work run, or on either turn, at some time in a cycle."""
        half = self.track.turn / 2
        return range(-math.ceil(half / self.station), math.ceil((self.track.centres + half) / self.station))

    def place_of(self, carrier: int) -> Millimetres:
        """Return the place of a carrier's middle at the start of a cycle."""
        return carrier * self.station + PITCH / 2

    def with_chain(self, chain: BushedChain) -> "Loop":
        return replace(self, wheels=replace(self.wheels, chain=chain))


def close_loop(stations: int, target: Millimetres, teeth: int) -> Loop:
    """Return the shortest loop whose straights hold the stations."""
    pairs = round(target / TROLLEY_PITCH)
    centres = _centres(_chain_length(_carriers(stations, teeth, pairs), pairs * TROLLEY_PITCH), teeth)
    return Loop(Wheels(bushed_chains()[0], teeth, round(centres / PITCH)), pairs)


def record_loop(working: Working, stations: int, loop: Loop) -> None:
    teeth, rule = loop.wheels.count, f"the nearest whole number of link pairs, of {TROLLEY_PITCH:g} mm"
    station = working.choose("Length of a station", rule, loop.station, LENGTH, result="station_length")
    working.result("wheel_teeth", teeth)
    working.record(_wheel_diameter(teeth), result="wheel_diameter")
    carriers = working.result("carriers", round(working.record(_carriers(stations, teeth, loop.pairs))))
    length = working.record(_chain_length(carriers, station), result="chain_length")
    working.record(_centres(length, teeth), result="centre_distance")
    working.result("trolleys", loop.trolleys)
    working.record(_ripple(teeth), result="speed_ripple")
