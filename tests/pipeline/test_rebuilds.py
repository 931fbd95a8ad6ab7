"""A rebuild gives the files of a clean build, and the cache serves nothing stale."""

import math
import os
import sqlite3
import subprocess
import sys
from dataclasses import dataclass, replace

import cadquery.func as cq
import fcl
import pytest
from support.solids import part

import mechwright
from mechwright import AssemblyBuilder, Frame, Joint, Rotation
from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.motion import Steady
from mechwright.core import cache
from mechwright.outputs.package.drafter import Drafter


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("MECHWRIGHT_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")


@pytest.fixture
def drawn(monkeypatch):
    names, draw = [], Drafter.__call__

    def counting(self, index, failing):
        names.append(self.stems[self.subjects[index]])
        return draw(self, index, failing)

    monkeypatch.setattr(Drafter, "__call__", counting)
    return names


def stand(post=30, sunk=0):
    builder = AssemblyBuilder("stand")
    base = builder.place(part("base", cq.box(80, 60, 10)), grounded=True)
    builder.join(base, builder.place(part("post", cq.box(10, 10, post)), on=Frame((0, 0, 10 - sunk))), Joint.SEAT)
    return builder.finish()


def files(folder):
    return {str(file.relative_to(folder)): file.read_bytes() for file in folder.rglob("*") if file.is_file()}


@pytest.mark.slow
def test_a_rebuild_draws_what_changed_and_equals_a_clean_build(tmp_path, monkeypatch, drawn):
    mechwright.build(stand(), tmp_path / "again")
    drawn.clear()
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000060")
    mechwright.build(stand(post=35), tmp_path / "again")
    assert sorted(drawn) == ["assembly", "post"]
    monkeypatch.setenv("MECHWRIGHT_CACHE", "off")
    mechwright.build(stand(post=35), tmp_path / "clean")
    assert files(tmp_path / "again") == files(tmp_path / "clean")


@pytest.mark.slow
def test_a_pair_that_passed_is_judged_again_once_it_moves_and_every_sheet_is_stamped(tmp_path):
    assert mechwright.build(stand(), tmp_path / "out").ok
    outcome = mechwright.build(stand(sunk=0.01), tmp_path / "out")
    assert [finding.verdict for finding in outcome.findings] == ["overlap"]
    assert b"DO NOT MAKE" in (tmp_path / "out/drawings/base.dxf").read_bytes()


def test_the_least_gap_is_kept_until_a_part_moves(monkeypatch):
    def least_gap(post):
        builder = AssemblyBuilder("sweeper")
        builder.place(part("arm", cq.box(100, 2, 5)), motion=Rotation(Frame(), 1), grounded=True)
        builder.place(part("post", cq.box(10, 10, 5)), on=Frame((0, post, 0)), grounded=True)
        with cache.opened() as store:
            return check_clearance(builder.finish(), cache=store).least_gap.gap_mm

    corner = math.hypot(50, 1)
    assert (least_gap(60), least_gap(58)) == pytest.approx((55 - corner, 53 - corner), abs=1e-3)
    monkeypatch.setattr(fcl, "distance", None)
    assert least_gap(60) == pytest.approx(55 - corner, abs=1e-3)


@pytest.mark.slow
def test_two_runs_give_the_same_bytes_however_many_processes_draw(tmp_path):
    for jobs in ("1", "2"):
        command = [sys.executable, "-m", "mechwright", "build", "power-screw", "-o", tmp_path / jobs, "--jobs", jobs]
        settings = {"PYTHONHASHSEED": jobs, "MECHWRIGHT_CACHE": "off"}
        subprocess.run(command, check=True, capture_output=True, env=os.environ | settings)
    first, second = files(tmp_path / "1"), files(tmp_path / "2")
    assert first.keys() == second.keys()
    assert [name for name in first if first[name] != second[name]] == []


def test_a_key_follows_every_value_the_product_itself_and_nothing_else(monkeypatch):
    block = part("block", cq.box(1, 2, 3))
    others = (
        replace(block, name="other"),
        replace(block, shape=cq.box(1, 2, 3.000001)),
        replace(block, material="C45"),
    )
    with cache.opened() as store:
        assert store.key(block) == store.key(part("block", cq.box(1, 2, 3)))
        assert len({store.key(each) for each in (block, *others, 1, 1.0, "1", (1,), [1], Steady(1))}) == 10
        before = store.key(block)
        monkeypatch.setattr(cache, "_product", lambda: b"another release")
        assert store.key(block) != before


def test_what_rests_on_the_users_own_code_gets_no_key():
    @dataclass(frozen=True)
    class Own(Steady):
        pass

    with cache.opened() as store:
        assert store.key(Steady(1))
        assert store.key((Own(1),)) is store.key(lambda: 1) is None


def test_the_oldest_entries_make_room(monkeypatch):
    monkeypatch.setattr(cache, "_MOST_BYTES", 2500)
    for number in range(3):
        with cache.opened() as store:
            store.put(store.key(number), os.urandom(1000))
    with cache.opened() as store:
        assert [store.get(store.key(number)) is not None for number in range(3)] == [False, True, True]


def test_a_damaged_cache_is_as_good_as_none(tmp_path):
    with cache.opened() as store:
        store.put(key := store.key("sheet"), "store")
    file = tmp_path / "cache" / "builds.sqlite"
    with sqlite3.connect(file) as database:
        database.execute("UPDATE kept SET value = substr(value, 1, length(value) - 1)")
    database.close()
    with cache.opened() as store:
        assert store.get(key) is None
    file.write_bytes(b"not a database" * 100)
    with cache.opened() as store:
        assert store.key("sheet") is None
