"""A Python file with one `@machine` is a design, as a built-in kind is."""

import json
import re
import subprocess
import sys

import pytest
from typer.testing import CliRunner

import mechwright as mw
from mechwright.cli.commands import app

pytestmark = pytest.mark.slow

FAN = '''
import mechwright as mw


class Fan(mw.Inputs):
    torque: mw.Torque = "4 N*m"
    speed: mw.Speed = "1400 rpm"


@mw.formula("Speed of the blade's tip <b>", symbol="v", method="My notes")
def tip_speed(D: mw.Length, n: mw.Speed) -> mw.Velocity:
    return 3.14159265 * D * n


@mw.machine(Fan)
def test_fan(m, duty):
    """A motor on a plate."""
    print("declaring")
    motor = m.add("motor", mw.Motor())
    m.mate(motor.feet, m.add("base", mw.BasePlate()).top)
    m.drive(motor, motor.output, speed=duty.speed, torque=duty.torque)
    m.check("tip_speed", tip_speed("500 mm", duty.speed), at_most="40 m/s", remedy="Lower speed.", case="running")
'''


@pytest.fixture
def fan(tmp_path):
    (file := tmp_path / "fan_machine.py").write_text(FAN)
    return file


def command(*arguments):
    return CliRunner().invoke(app, [str(each) for each in arguments])


def test_set_replaces_an_input_and_the_users_check_is_in_the_manifest(fan):
    result = command("size", fan, "--json", "--set", "torque=8 N*m")
    manifest = json.loads(result.stdout)
    assert (result.exit_code, manifest["kind"], manifest["results"]["motor.power"]["value"]) == (0, "test-fan", 1.5)
    (own,) = (check for check in manifest["checks"] if check["name"] == "tip_speed")
    assert (own["value"], own["unit"], own["limit"], own["case"]) == (pytest.approx(36.652, 1e-4), "m/s", 40, "running")


def test_the_users_check_can_fail_the_design(fan):
    outcome = mw.size(fan, {"speed": "1530 rpm"})
    assert outcome.failures() == ["tip_speed is 40.0553 m/s, and must be at most 40 m/s. Lower speed."]


@pytest.mark.parametrize(
    ("change", "setting", "words"),
    [
        (None, "torqe=1 N*m", ["torqe", "Did you mean 'torque'?"]),
        (None, "torque=5", ["torque", "unit"]),
        (None, "kind=key", ["cannot be set for a machine"]),
        (("mw.Motor()", "mw.Motor(poles=1 / 0)"), None, ["line 19", "ZeroDivisionError"]),
        (("motor.feet,", "motor.output,"), None, ["line 20", "cannot mate"]),
        (('= "4 N*m"', '= "4 kg"'), None, ["torque", "'kg' is not a unit of torque"]),
        (("@mw.machine(Fan)", "@mw.machine"), None, ["line 15", "class of its inputs"]),
        (("@mw.machine(Fan)", ""), None, ["@mechwright.machine"]),
        (("@mw.machine(Fan)", "other = mw.machine()(lambda m, d: 0)\n@mw.machine(Fan)"), None, ["2 machines"]),
    ],
)
def test_bad_input_gets_one_message(fan, change, setting, words):
    fan.write_text(FAN.replace(*change) if change else FAN)
    result = command("size", fan, *(["--set", setting] if setting else []))
    assert result.exit_code == 2
    assert [word for word in [fan.name, *words] if word not in " ".join(result.stderr.split())] == [], result.stderr


def test_a_batch_varies_its_inputs(fan, tmp_path):
    rows = [{"torque": "2 N*m"}, {"torque": "12 N*m"}, {"torque": "2 m"}]
    done = mw.batch(fan, rows, tmp_path / "out", size_only=True, jobs=1)
    assert [variant.status for variant in done.variants] == ["ok", "ok", "bad-input"]
    assert [variant.manifest["results"]["motor.power"]["value"] for variant in done.variants[:2]] == [0.37, 2.2]


def test_its_report_shows_the_users_formula_and_a_second_build_comes_from_the_cache(fan, tmp_path, monkeypatch):
    monkeypatch.setenv("MECHWRIGHT_CACHE", str(tmp_path / "cache"))
    assert mw.build(fan, tmp_path / "first").ok
    monkeypatch.setattr("mechwright.outputs.package.drafter.Drafter.__call__", None)  # a sheet drawn again would fail
    assert mw.build(fan, tmp_path / "second").ok
    report = (tmp_path / "second" / "index.html").read_text(encoding="utf-8")
    for text in ("tip &lt;b&gt;", "My notes", "Load path", "Balance of forces at the floor"):
        assert text in report
    assert "v=3.14159265·D·n" in re.sub(r"</?m[^>]*>", "", report)  # without its MathML tags


def test_an_installed_package_offers_a_kind_through_an_entry_point(fan, tmp_path, monkeypatch):
    (info := tmp_path / "fans-1.0.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: fans\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[mechwright.kinds]\nfan = fan_machine:test_fan\nbroken = nowhere:machine\n")
    monkeypatch.syspath_prepend(tmp_path)
    listed = " ".join(command("list").stdout.split())
    assert "fan A motor on a plate" in listed
    assert "'broken' cannot be loaded" in listed
    assert command("new", "fan", "-o", tmp_path / "mine.toml").exit_code == 0
    assert mw.size(tmp_path / "mine.toml", {"torque": "8 N*m"}).results["motor.power"].value == 1.5
    assert mw.size("fan").kind == "fan"
    assert "torque" in json.loads(command("schema", "fan").stdout)["properties"]


def test_sizing_it_does_not_load_the_cad_kernel(fan):
    program = (
        "import sys, mechwright as mw\n"
        "[getattr(mw, name) for name, home in mw._HOMES.items() if '.components.' in home and name != 'Solid']\n"
        "assert mw.size(sys.argv[1]).ok\n"
        "print(sorted({'cadquery', 'OCP'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", program, fan], capture_output=True, text=True).stdout == "[]\n"
