"""Holes that leave too thin a wall. Each wall is worked out by hand beside its case."""

import json

import pytest

import mechwright as mw
from mechwright.geometry.core.features import Holes
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.block import Block
from mechwright.geometry.stock.machined.turned import Turned, stepped
from mechwright.geometry.stock.sheet_metal.part import FlatSheet
from mechwright.geometry.stock.sheet_metal.pattern import Hole, circle, rectangle
from mechwright.geometry.stock.walls import thin_walls
from mechwright.outputs.files.junit import junit_xml
from mechwright.sizing.standards.fits import tolerance

NAMED = {"name": "piece", "material": mw.find_material("C45")}
X, Z = (1, 0, 0), (0, 0, 1)


def hole(centre, diameter=10, direction=Z, depth=20, **options):
    return Holes(name="", centres=(centre,), direction=direction, diameter=diameter, depth=depth, **options)


def block(*holes):
    return Block(**NAMED, what=Phrase("Block"), size=(100, 60, 20), holes=holes)


def flange(*holes):
    return Turned(**NAMED, what=Phrase("Flange"), section=stepped([(100, 20), (50, 30)], [(30, 50)]), holes=holes)


def disc(*holes, **options):
    holes = tuple(Hole(*each) for each in holes)
    return FlatSheet(**NAMED, description=Phrase("Disc"), sheet=5, outline=circle(2000), holes=holes, **options)


MIDDLE = hole((50, 30, 0))
SET_SCREW = hole((0, 30, 10), 5, X, 50, thread="M6", through=True)


@pytest.mark.parametrize(
    ("part", "walls"),
    [
        (block(MIDDLE, hole((60.8, 30, 0))), []),
        (block(MIDDLE, hole((60.5, 30, 0))), [(0.5, False)]),
        (block(MIDDLE, hole((59, 30, 0))), [(0, True)]),
        (block(hole((50, 5.3, 0))), [(0.3, False)]),
        (block(hole((50, 57, 0))), [(0, True)]),
        (block(hole((50, 6.5, 0), 10.2, thread="M12")), [(0.5, False)]),  # 6.5 - 12 / 2
        (block(hole((50, 9.4, 0), counterbore=(18, 5))), [(0.4, False)]),
        (block(hole((50, 30, 0), depth=8), hole((55, 30, 20), direction=(0, 0, -1), depth=8)), []),
        (block(MIDDLE, hole((0, 40.6, 10), direction=X, depth=100)), [(0.6, False)]),
        (block(MIDDLE, hole((0, 30, 10), direction=X, depth=44.7)), [(0.3, False)]),  # its bottom: 45 - 44.7
        (block(MIDDLE, SET_SCREW), [(0, True)]),
        (block(hole((50, 30, 0), tolerance=tolerance(10, "H7")), SET_SCREW), []),
        (flange(hole((30, 0, 0))), []),  # it runs beside the hub, and ends below it
        (flange(hole((0, 44.5, 0))), [(0.5, False)]),
        (flange(hole((19, 0, 0))), [(0, True)]),
        (flange(hole((-25, 0, 44.6), direction=X, depth=25)), [(0.4, False)]),
        (disc((596.4, 795.2, 10)), []),  # 994 from the centre
        (disc((596.7, 795.6, 10)), [(0.5, False)]),
        (disc((1100, 0, 10)), [(0, True)]),
        (disc((0, 0, 6.8), (8.2, 0, 6.8), finishes=("M8", "M8")), [(0.2, False)]),
        (disc((55.4, 0, 10), openings=(rectangle(100, 40),)), [(0.4, False)]),
    ],
)
def test_the_wall_round_a_hole_is_measured(part, walls):
    assert [(wall.wall_mm, wall.breaks_out) for wall in thin_walls(part)] == walls


def assembly_of(part):
    builder = mw.AssemblyBuilder("one")
    builder.place(part, grounded=True)
    return builder.finish()


def test_a_thin_wall_is_a_warning():
    assert mw.check(assembly_of(block(MIDDLE))).warnings == ()
    outcome = mw.check(assembly_of(block(hole((50, 5.3, 0)))))
    assert outcome.ok
    assert outcome.manifest()["warnings"] == [
        "piece: the Ø10 hole at (50, 5.3, 0) leaves a wall of 0.3 mm to the edge, and 0.8 mm is the least advised. "
        "Move the hole or make it smaller, or make the part larger."
    ]


@pytest.mark.slow
def test_a_hole_that_breaks_through_fails_the_design(tmp_path):
    outcome = mw.build(assembly_of(block(MIDDLE, hole((59, 30, 0)))), tmp_path)
    words = "piece: the Ø10 hole at (50, 30, 0) breaks through to the Ø10 hole at (59, 30, 0)."
    manifest = json.loads((tmp_path / "manifest.json").read_text("utf-8"))
    assert not manifest["ok"]
    assert [wall["breaks_out"] for wall in manifest["thin_walls"]] == [True]
    assert outcome.failures()[0].startswith(words)
    assert words in (tmp_path / "index.html").read_text("utf-8")
    assert words in junit_xml(outcome).decode()
