import math
import pickle

import pytest

from mechwright.geometry.bought.bearing import RollingBearing
from mechwright.geometry.bought.fasteners import DowelPin, HexBolt, Nut, SocketScrew, Washer
from mechwright.geometry.bought.key import Key
from mechwright.geometry.bought.plugs import Breather, ScrewPlug
from mechwright.geometry.bought.ring import ShaftRing
from mechwright.geometry.bought.seal import LipSeal
from mechwright.geometry.core import kernel
from mechwright.geometry.core.kernel import Corner
from mechwright.sizing.standards.fasteners import bolt_length, find_dowel, find_thread, threads
from mechwright.sizing.standards.plugs import list_plugs
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.supports.bearings.catalogue import find_bearing, list_bearings
from mechwright.sizing.supports.keys import ParallelKey, key_section
from mechwright.sizing.supports.rings import find_ring, retaining_rings
from mechwright.sizing.supports.seals import find_seal, list_seals


def shortest_key(diameter, form="A"):
    section = key_section(diameter)
    return Key.of(ParallelKey(section=section, length=section.lengths[0], diameter=diameter, form=form))


def every_part():
    yield from (RollingBearing(bearing=bearing) for bearing in list_bearings())
    yield from (shortest_key(float(row["up_to"]), form) for row in read_table("din6885_keys") for form in "AB")
    yield from (ShaftRing(ring=ring) for ring in retaining_rings())
    yield from (LipSeal(seal=seal) for seal in list_seals())
    yield from (DowelPin(dowel=find_dowel(float(row["diameter"]), 1)) for row in read_table("iso8734_dowels"))
    for plug in list_plugs():
        yield from (ScrewPlug(plug=plug), ScrewPlug(plug=plug, socket=True), Breather(plug=plug))
    for thread in threads():
        yield from (Nut(thread=thread), Washer(thread=thread))
        for length in (bolt_length(2 * thread.diameter), bolt_length(min(11 * thread.diameter, 300))):
            yield from (HexBolt(thread=thread, length=length), SocketScrew(thread=thread, length=length))


def overlap(a, b):
    return a.intersect(b).Volume()


def extent(part):
    low, high = kernel.bounds(part.solid)
    return [*low, *high]


@pytest.mark.slow
def test_every_row_of_every_table_builds():
    for part in every_part():
        assert part.solid.isValid(), part.name
        assert len(part.solid.Faces()) <= 16, part.name
        assert part.mass() > 0


@pytest.mark.slow
def test_bearings_fill_their_envelopes_and_weigh_about_right():
    for bearing in list_bearings()[::5]:
        part, radius = RollingBearing(bearing=bearing), bearing.outside_diameter / 2
        assert extent(part) == pytest.approx([-radius, -radius, 0, radius, radius, bearing.width], abs=1e-4)
        assert 0.9 < part.solid.Volume() * 7.85e-6 / bearing.mass < 1.5, part.name


def test_different_parts_have_different_names_and_all_are_bought():
    parts = set(every_part())
    assert len({part.name for part in parts}) == len(parts)
    assert not any(part.made for part in parts)
    assert all(str(part.title()) for part in parts)
    assert pickle.loads(pickle.dumps(parts)) == parts


@pytest.mark.parametrize("designation", ["608", "6005", "6310", "7208", "30302", "32012", "32320"])
@pytest.mark.slow
def test_a_bearing_seats_on_a_filleted_shoulder_and_in_its_housing(designation):
    bearing = find_bearing(designation)
    solid, width = RollingBearing(bearing=bearing).solid, bearing.width
    bore, shoulder = bearing.bore / 2, bearing.shaft_shoulder / 2
    outside, lip = bearing.outside_diameter / 2, bearing.housing_shoulder / 2
    corner = Corner(bore, 0, bearing.corner_radius)
    shaft = kernel.turned([(0, -5), (shoulder, -5), (shoulder, 0), corner, (bore, 99), (0, 99)])
    corner = Corner(outside, width, bearing.outer_corner_radius)
    housing = kernel.turned([(outside, 0), (200, 0), (200, 99), (lip, 99), (lip, width), corner])
    assert overlap(solid, shaft) + overlap(solid, housing) == pytest.approx(0, abs=1e-6)
    assert overlap(solid, shaft.translate((0, 0, 0.01))) > 1e-3
    assert overlap(solid, housing.translate((0, 0, -0.01))) > 1e-3


def test_frames_of_a_tapered_bearing():
    """30206: T 17.25, B 16, C 14, a 14."""
    frames = RollingBearing(bearing=find_bearing("30206")).frames()
    names = ("inner_back", "inner_front", "outer_front", "outer_back", "pressure_centre")
    assert [frames[name].origin[2] for name in names] == [0, 16, 3.25, 17.25, 3.25]


def test_a_key_stands_on_its_floor():
    key = shortest_key(35)
    assert extent(key) == pytest.approx([-5, 0, 0, 5, 8, 22], abs=1e-6)
    assert key.solid.Volume() == pytest.approx(8 * (10 * 12 + math.pi * 25))
    assert key == shortest_key(32)
    assert (key.order_line(), key.cut_in_section()) == ("DIN 6885 A 10x8x22", False)


def test_a_ring_grips_its_groove_and_stays_inside_its_swept_circle():
    ring = find_ring(25)
    solid = ShaftRing(ring=ring).solid
    assert overlap(solid, kernel.rod(23.9, 5)) == pytest.approx(0, abs=1e-6)
    assert overlap(solid, kernel.rod(23.92, 5)) > 0.5
    assert overlap(solid, kernel.rod(ring.outside_diameter + 1e-3, 5)) == pytest.approx(solid.Volume())


def test_a_bolt_touches_its_nut_but_a_plain_shank_does_not_enter_it():
    thread = find_thread("M8")
    nut, bolt = Nut(thread=thread).solid, HexBolt(thread=thread, length=100)
    assert bolt.order_line() == "ISO 4014 M8x100 8.8"
    assert HexBolt(thread=thread, length=30).order_line() == "ISO 4017 M8x30 8.8"
    assert overlap(bolt.solid, nut.translate((0, 0, -95))) == pytest.approx(0, abs=1e-6)
    assert overlap(bolt.solid, nut.translate((0, 0, -70))) > 10


def test_a_seal_touches_its_shaft():
    seal = LipSeal(seal=find_seal(45))
    assert extent(seal) == pytest.approx([-30, -30, 0, 30, 30, 8], abs=1e-4)
    assert overlap(seal.solid, kernel.rod(45, 8)) == pytest.approx(0, abs=1e-6)
    assert overlap(seal.solid, kernel.rod(45.02, 8)) > 0.5
