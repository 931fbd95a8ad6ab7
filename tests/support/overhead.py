"""What the tests of the overhead line share."""

from functools import cache

from mechwright.assemblies.machines.overhead.kind import size_overhead_line
from mechwright.sizing.machines.overhead.inputs import OverheadInput

SECOND = 1 / 3600
REFERENCE = {"stations": 10, "station_length": 2500.0, "payload": 200.0, "station_time": 300 * SECOND}
SHORT = {
    "stations": 4,
    "station_length": 1500.0,
    "payload": 50.0,
    "station_time": 45 * SECOND,
    "span": 2500.0,
    "height": 2300.0,
    "portal_spacing": 3000.0,
    "working_height": 800.0,
    "life": 20_000.0,
    "load_length": 1200.0,
    "load_width": 500.0,
    "load_height": 800.0,
}


def reference(**changes):
    return OverheadInput(**REFERENCE | changes)


def short(**changes):
    return OverheadInput(**SHORT | changes)


@cache
def short_line():
    return size_overhead_line(short())


def component(sizing, name):
    return next(each for each in sizing.dimensions.progress.machine.components if each.label == name)


def line_of(sizing):
    return component(sizing, "track").line
