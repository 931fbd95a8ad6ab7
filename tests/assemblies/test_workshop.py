"""Pieces that are drilled by what fastens them."""

import math

import pytest
from pytest import approx
from support.machines import thin_walls
from support.solids import STEEL

from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.workshop.fastening import bore, pillars, screw
from mechwright.assemblies.workshop.finishing import finish
from mechwright.assemblies.workshop.jig import DOWN, Jig, X, Z
from mechwright.assemblies.workshop.stock import block
from mechwright.geometry.core.phrase import Phrase


def slab(jig, name, bottom, top, x=0):
    return block(jig, name, Phrase("Shelf"), (x, x + 100), (0, 60), (bottom, top))


def stack(base=40, **how):
    jig = Jig.start("stack", STEEL)
    lid, under = slab(jig, "lid", 0, 10), slab(jig, "base", -base, 0)
    under.grounded = True
    screw(jig, lid, under, at=[(20, 30, 0), (80, 30, 0)], along=DOWN, size=8, **how)
    return finish(jig)


def parts(assembly):
    return {part.name: part for part in assembly.quantities()}


def test_a_screw_drills_a_clearance_hole_and_a_blind_tapped_one_and_holds_the_pieces():
    made = parts(assembly := stack())
    assert set(made) == {"lid", "base", "bolt-M8x20"}
    assert made["lid"].solid.Volume() == approx(60_000 - 2 * 10 * math.pi / 4 * 9**2)  # ISO 273, medium
    (holes,) = made["base"].holes
    assert (holes.thread, holes.diameter, holes.through) == ("M8", approx(6.8, abs=0.05), False)
    assert 10 < holes.thread_depth < holes.depth
    assert check_clearance(assembly).findings == ()


@pytest.mark.parametrize(
    ("how", "names"), [({"nut": True}, {"bolt-M8x30", "nut-M8"}), ({"sunk": True}, {"screw-M8x12"})]
)
def test_the_screws_length_follows_from_what_it_passes(how, names):
    assembly = stack(base=10, **how) if "nut" in how else stack(**how)
    assert set(parts(assembly)) == {"lid", "base", *names}
    assert check_clearance(assembly).findings == ()


def test_pieces_drilled_alike_are_one_part_even_if_mirrored_and_others_are_numbered():
    jig = Jig.start("three", STEEL)
    for x, hole in ((0, 20), (200, 80), (400, 30)):
        bore(jig, slab(jig, "plate", 0, 10, x), (x + hole, 30, 0), Z, 10)
    assert {part.name: count for part, count in finish(jig).quantities().items()} == {"plate": 2, "plate-2": 1}


def test_pillars_are_as_long_as_the_gap():
    jig = Jig.start("shelf", STEEL)
    low, high = slab(jig, "low", 0, 10), slab(jig, "high", 133, 143)
    low.grounded = True
    pillars(jig, "pillar", low, high, at=[(50, 30, 10)], along=Z, size=8)
    assembly = finish(jig)
    assert parts(assembly)["pillar"].solid.BoundingBox().zlen == approx(123)
    assert check_clearance(assembly).findings == ()


def test_a_hole_that_misses_its_piece_is_an_error():
    jig = Jig.start("miss", STEEL)
    with pytest.raises(ValueError, match="misses 'plate'"):
        bore(jig, slab(jig, "plate", 0, 10), (150, 30, 0), Z, 10)


@pytest.mark.parametrize(
    ("thickness", "at", "along", "faults"),
    [(10, (70, 30, 0), Z, 0), (10, (60, 30, 0), Z, 1), (10, (70, 5, 0), Z, 1), (45, (0, 36, 20), X, 1)],
)
def test_the_search_for_thin_walls_can_fail(thickness, at, along, faults):
    jig = Jig.start("holes", STEEL)
    piece = slab(jig, "plate", 0, thickness)
    bore(jig, piece, (50, 30, 0), Z, 10)
    bore(jig, piece, at, along, 10)
    assert len(thin_walls(parts(finish(jig))["plate"])) == faults
