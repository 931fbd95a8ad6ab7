"""The loop: a whole number of link pairs to a station, and a whole number of stations round two wheels."""

import math
from dataclasses import dataclass, replace

from mechwright.core.units import LENGTH, PERCENT, Millimetres, Radians
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.machines.conveyors.links import PITCH, BushedChain, Wheels, bushed_chains
from mechwright.sizing.machines.conveyors.track import Rider, Track
from mechwright.sizing.transmissions.chains.teeth import SprocketTeeth

TROLLEY_PITCH: Millimetres = 2 * PITCH  # each outer link is a trolley
HANGERS: Millimetres = 2 * TROLLEY_PITCH  # between the two trolleys of a carrier
WHEEL_PLATE: Millimetres = 15.0


@dataclass(frozen=True)
class TrolleyPath(Track):
    """That of the middles of the links, which cut across the wheels' pitch circles."""

    def at(self, place: Millimetres) -> tuple[complex, Radians]:
        return Rider(Track(self.centres, self.radius, self.turn), PITCH).at(place)


@dataclass(frozen=True)
class PlateTeeth(SprocketTeeth):
    """Cut from plate. They are narrower than the chain, whose level is set by the rail."""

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

    @property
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
        """Of a wheel, in one station."""
        return self.station / self.track.turn

    @property
    def carrier(self) -> Rider:
        """Its origin is under its front trolley."""
        track = self.track
        return Rider(TrolleyPath(track.centres, track.radius, track.turn), HANGERS, leads=True)

    @property
    def least_chord(self) -> Millimetres:
        """Between a carrier's trolleys, when both are on a wheel."""
        track = self.track
        return 2 * track.radius * math.cos(math.pi / self.wheels.count) * math.sin(math.pi * HANGERS / track.turn)

    @property
    def loaded(self) -> range:
        """The carriers that are on the work run, or on either turn, at some time in a cycle."""
        half = self.track.turn / 2
        return range(-math.ceil(half / self.station), math.ceil((self.track.centres + half) / self.station))

    def place_of(self, carrier: int) -> Millimetres:
        """Of its middle, at the start of a cycle."""
        return carrier * self.station + PITCH / 2

    def with_chain(self, chain: BushedChain) -> "Loop":
        return replace(self, wheels=replace(self.wheels, chain=chain))


def close_loop(stations: int, target: Millimetres, teeth: int) -> Loop:
    """The shortest whose straights hold the stations."""
    pairs = round(target / TROLLEY_PITCH)
    carriers = 2 * stations + math.ceil(teeth / (2 * pairs))
    return Loop(Wheels(bushed_chains()[0], teeth, pairs * carriers - teeth // 2), pairs)


def record_loop(working: Working, loop: Loop) -> None:
    track, teeth = loop.track, loop.wheels.count
    given = {"p": (TROLLEY_PITCH, LENGTH)}
    working.step("Station", "p round(target / p)", loop.station, LENGTH, given=given, result="station_length")
    working.result("wheel_teeth", teeth)
    given = {"p": (PITCH, LENGTH)}
    working.step("Between the rails", "p / sin(pi / z)", 2 * track.radius, LENGTH, given=given, result="wheel_diameter")
    working.step("Carriers", "2 stations + ceil(z p / station)", loop.carriers, given=given, result="carriers")
    working.step("Chain", "carriers x station", track.length, LENGTH, result="chain_length")
    working.step("Between the wheels", "(chain - z p) / 2", track.centres, LENGTH, result="centre_distance")
    working.result("trolleys", loop.trolleys)
    working.step("Chordal ripple", "1 - cos(pi / z)", 1 - math.cos(math.pi / teeth), PERCENT, result="speed_ripple")
