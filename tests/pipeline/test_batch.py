import csv
import json
import math
import os
import socket
import sys

import pytest
from support.paths import EXAMPLES
from typer.testing import CliRunner

import mechwright
from mechwright import InputError
from mechwright.cli.commands import app
from mechwright.pipeline.batch import cluster, processes, run
from mechwright.pipeline.batch.jobs import Job

MIXED = """variant;torque [N*m];diameter [mm];length [mm]
small;45,5;24;
negative;-3;24;
overloaded;900;24;20
small;50;24;
../../up;160;35;
=1+1,@A1;160;35;
summary.csv;160;35;
"""


class Crash:
    """Ends the process that unpickles it, as a fault in the kernel would."""

    def __reduce__(self):
        return os._exit, (70,)


def command(*arguments):
    return CliRunner().invoke(app, ["batch", *map(str, arguments)])


def summary(folder, separator=","):
    lines = (folder / "summary.csv").read_text(encoding="utf-8-sig").splitlines()
    return list(csv.DictReader(lines, delimiter=separator))


def files(folder):
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in folder.rglob("*") if file.is_file()}


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    home = tmp_path_factory.mktemp("mixed")
    (home / "keys.csv").write_text(MIXED)
    folder = home / "a" / "out"
    return home, folder, command("key", home / "keys.csv", "-o", folder, "--jobs", 2)


def test_a_bad_row_stops_no_other_and_is_named_with_its_cell(mixed):
    home, folder, result = mixed
    rows = summary(folder, ";")
    assert [row["status"] for row in rows] == ["ok", "bad-input", "fails", "bad-input", "ok", "ok", "ok"]
    assert result.exit_code == 2
    assert f"{home / 'keys.csv'}: row 3, column B (torque [N*m]): '-3 N*m' is out of range" in result.stderr
    assert "row 5: 'small' is the name of row 2" in rows[3]["message"]
    assert "crushing" in rows[2]["message"]
    assert "4 hold, 1 fail, 2 refused" in result.stdout


def test_the_summary_is_written_as_the_table_was(mixed):
    small = summary(mixed[1], ";")[0]
    assert (small["given torque [N*m]"], small["force [N]"]) == ("45,5", "3791,666667")  # 2 T / d


def test_a_variant_is_what_build_gives(mixed):
    alone = mechwright.size("key", {"torque": "45.5 N*m", "diameter": "24 mm"})
    assert json.loads((mixed[1] / "small/manifest.json").read_text(encoding="utf-8")) == alone.manifest()


def test_names_neither_escape_nor_become_formulas(mixed):
    home, folder, _ = mixed
    stems = ["small", "overloaded", "_.._up", "_1+1__A1", "summary.csv-2"]
    packages = {f"a/out/{stem}/{name}" for stem in stems for name in ("index.html", "manifest.json")}
    assert set(files(home)) == {"keys.csv", "a/out/summary.csv", *packages}
    assert summary(folder, ";")[5]["variant"] == "'=1+1,'@A1"


def test_the_example_sizes_and_prints_json(tmp_path):
    table = EXAMPLES / "key-sizes.csv"
    result = command(EXAMPLES / "key.toml", table, "-o", tmp_path, "--size-only", "--json", "--jobs", 1)
    variants = json.loads(result.stdout)["variants"]
    assert (result.exit_code, list(files(tmp_path))) == (0, ["summary.csv"])
    assert [each["manifest"]["results"]["width"]["value"] for each in variants] == [8, 10, 10, 16]  # DIN 6885


@pytest.mark.slow
def test_a_row_with_geometry_gets_its_whole_package(tmp_path, monkeypatch):
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    (variant,) = mechwright.batch("shaft", [{"variant": "eje/1"}], tmp_path).variants
    assert (variant.message, variant.folder) == ("", tmp_path / "eje_1")
    before = files(variant.folder)
    assert {"assembly.step", "drawings.pdf", "parts/shaft.step", "drawings/shaft.dxf"} <= set(before)
    # A file that the manifest does not account for would be taken for the user's, and kept.
    mechwright.build("key", variant.folder)
    assert set(files(variant.folder)) == {"index.html", "manifest.json"}


@pytest.mark.slow
def test_a_crashed_worker_costs_one_row_and_spares_its_last_package(tmp_path, monkeypatch):
    mechwright.build("key", tmp_path / "b")
    before, job = files(tmp_path / "b"), run._job

    def crashing(loaded, settings, folder):
        return Job({"kind": Crash()}, folder, "") if folder.name == "b" else job(loaded, settings, folder)

    monkeypatch.setattr(run, "_job", crashing)
    rows = [{"variant": "a"}, {"variant": "b"}, {"Torque": "70 N*m"}]
    done = mechwright.batch("key", rows, tmp_path, {"torque": "35 N*m"}, jobs=1)
    assert ([each.status for each in done.variants], done.status) == (["ok", "fault", "ok"], "fault")
    assert "row 2: Its process crashed or was killed (exit status 70)" in done.variants[1].message
    assert "The package in b is from an earlier run" in done.variants[1].message
    assert [done.variants[i].manifest["results"]["force"]["value"] for i in (0, 2)] == [2000, 4000]
    assert files(tmp_path / "b") == before


def test_a_worker_ends_when_its_caller_does():
    process = processes.Worker()._started()
    process.stdin.close()
    assert process.wait(timeout=60) != 0


@pytest.mark.parametrize(
    ("design", "options", "says"),
    [
        ({"kind": "key", "diametr": "30 mm"}, {}, "diametr: unknown key"),
        ("key", {"settings": {"safety_factor": math.nan}}, "key: safety_factor: nan is not a number"),
        pytest.param(EXAMPLES / "crank.py", {}, "has no keys to vary", marks=pytest.mark.slow),
        ("key", {"jobs": 0}, "jobs: 0 is out of range"),
        ("key", {"decimal_mark": ";"}, "not a decimal mark"),
        ("key", {"scheduler": ""}, "scheduler: is empty"),
    ],
)
def test_what_spoils_every_row_is_said_once_and_writes_nothing(tmp_path, design, options, says):
    with pytest.raises(InputError, match=says):
        mechwright.batch(design, [{"torque": "1 N*m"}, {"torque": "2 N*m"}], tmp_path / "out", **options)
    assert not list(tmp_path.iterdir())


def test_a_table_named_like_the_summary_is_not_overwritten(tmp_path):
    (table := tmp_path / "summary.csv").write_text("count\n1\n")
    result = command("key", table, "-o", tmp_path)
    assert (result.exit_code, table.read_text()) == (2, "count\n1\n")
    assert "would be overwritten" in result.stderr


def test_a_scheduler_without_dask_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(mechwright.MechwrightError, match="pip install"):
        mechwright.batch("key", [{}], tmp_path, scheduler="unused")


@pytest.fixture
def dask_cluster():
    distributed = pytest.importorskip("distributed")
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=1,
        processes=False,
        protocol="tcp://",
        scheduler_kwargs={"dashboard": False},
        **loopback,
    ) as started:
        yield started


@pytest.mark.slow
def test_a_cluster_gives_the_files_that_local_processes_give(dask_cluster, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    rows = [{"torque": torque, "length": "40 mm"} for torque in ("50 N*m", "-1 N*m", "5000 N*m")]
    done = mechwright.batch("key", rows, tmp_path / "far", scheduler=dask_cluster.scheduler_address)
    mechwright.batch("key", rows, tmp_path / "near", jobs=1)
    assert [each.status for each in done.variants] == ["ok", "bad-input", "fails"]
    assert files(tmp_path / "far") == files(tmp_path / "near")
    assert b"2023-11-14" in files(tmp_path / "far")["row-1/index.html"]
    assert dask_cluster.scheduler.n_tasks == 2


def test_a_task_that_the_cluster_loses_costs_one_row(dask_cluster, tmp_path, monkeypatch):
    def lost(worker, job):
        raise ConnectionResetError("gone")

    monkeypatch.setattr(processes.Worker, "run", lost)
    done = mechwright.batch("key", [{}], tmp_path, scheduler=dask_cluster.scheduler_address)
    assert "row 1: The cluster could not run it: ConnectionResetError" in summary(tmp_path)[0]["message"]
    assert done.status == "fault"


def test_a_worker_of_another_release_refuses_the_job():
    answer, package = cluster._remote((Job({"kind": "key"}, None, ""), True, "0.0.1"))
    assert (answer.status, package, "not 0.0.1" in answer.message) == ("fault", {}, True)


@pytest.mark.slow
def test_a_cluster_that_cannot_work_is_bad_input_and_spares_the_last_summary(dask_cluster, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 0.5)
    (tmp_path / "summary.csv").write_text("row,variant,status,folder\n")
    with socket.socket() as silent, pytest.raises(InputError, match="no Dask scheduler answers"):
        silent.bind(("127.0.0.1", 0))  # ours, and not listening
        mechwright.batch("key", [{}], tmp_path, scheduler=f"tcp://127.0.0.1:{silent.getsockname()[1]}")
    monkeypatch.setattr(cluster, "PATIENCE", 2)
    dask_cluster.scale(0)
    dask_cluster.sync(dask_cluster._correct_state)
    with pytest.raises(InputError, match="has no workers"):
        mechwright.batch("key", [{}], tmp_path, scheduler=dask_cluster.scheduler_address)
    assert list(files(tmp_path)) == ["summary.csv"]
