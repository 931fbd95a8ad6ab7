"""The examples of the first release, unchanged, still open whole."""

import math
import runpy
import tomllib
from pathlib import Path

import pytest
from support.designs import read_design
from support.paths import EXAMPLES

import mechwright as mw

RELEASED = Path(__file__).parent / "format-1"
UNSAFE = ("worm-pair.toml",)  # its key yields at the motor's peak torque, which the first release did not check
DESIGNS = sorted(str(file.relative_to(RELEASED)) for file in RELEASED.rglob("*.toml"))


@pytest.mark.parametrize("name", DESIGNS)
def test_each_design_file_opens_whole(name):
    typed = tomllib.loads((RELEASED / name).read_text(encoding="utf-8"))
    design = read_design(RELEASED / name, {})
    assert (design.kind.name, design.values) == (typed["kind"], typed)
    today = EXAMPLES / name
    if not today.exists() or today.read_bytes() != (RELEASED / name).read_bytes():  # if not, other tests size it
        assert mw.size(RELEASED / name).ok is not (name.startswith("mistakes") or name in UNSAFE)


@pytest.mark.slow
def test_the_dial_table_is_clear_and_its_dial_steps_one_station_in_a_cycle():
    names = runpy.run_path(str(RELEASED / "dial-table.py"))
    assert mw.check(names["assembly"]).failures() == []
    before, after = (names["dial"].at(pose).x for pose in (0, 1))
    assert math.dist(before, after) == pytest.approx(2 * math.sin(math.pi / 6))


@pytest.mark.slow
def test_the_crank_is_clear():
    assert mw.check(RELEASED / "crank.py").ok
