"""The cable schedule and the one-line diagram, as written to their files and shown in the report."""

import base64
import csv
import json
import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextToPath
from support.paths import EXAMPLES
from support.services import load
from typer.testing import CliRunner

import mechwright
from mechwright.cli.commands import app
from mechwright.outputs.files.documents import write_tables
from mechwright.sizing.calculation.documents import Table
from mechwright.sizing.calculation.result import Working

SVG = "{http://www.w3.org/2000/svg}"


def build(folder, *loads, **more):
    mechwright.build({"kind": "electrical", "loads": list(loads), **more}, folder)
    return folder


def read(folder, file):
    return (folder / file).read_text(encoding="utf-8-sig")


def schedule(folder):
    return list(csv.DictReader(read(folder, "cable-schedule.csv").splitlines()))


def diagram(folder, file="one-line-diagram.svg"):
    return ElementTree.fromstring(read(folder, file))


def words(drawing):
    return [text.text for text in drawing.iter(f"{SVG}text")]


def box_of(text):
    """In DejaVu Sans, which is wider than the fonts that browsers choose."""
    size = float(text.get("font-size", 12))
    font = FontProperties(family="DejaVu Sans", size=size, weight=text.get("font-weight", "normal"))
    width, _, _ = TextToPath().get_text_width_height_descent(text.text, font, ismath=False)
    left = float(text.get("x")) - width * {"middle": 0.5, "end": 1}.get(text.get("text-anchor"), 0)
    return left, float(text.get("y")) - 0.76 * size, left + width, float(text.get("y")) + 0.2 * size


@pytest.fixture(scope="module")
def workshop(tmp_path_factory):
    folder = tmp_path_factory.mktemp("workshop")
    mechwright.build(EXAMPLES / "electrical.toml", folder)
    return folder


@pytest.mark.parametrize("kind", ["compressed-air", "lighting", "electrical"])
def test_each_example_is_its_starter_and_passes_and_its_report_names_its_rules(kind, tmp_path):
    def run(*arguments):
        return CliRunner().invoke(app, list(map(str, arguments))).exit_code

    example = EXAMPLES / f"{kind}.toml"
    assert run("new", kind, "-o", tmp_path / "new.toml") == 0
    assert read(tmp_path, "new.toml") == example.read_text(encoding="utf-8")
    assert (run("size", example), run("check", example), run("build", example, "-o", tmp_path)) == (0, 0, 0)
    rule = {"compressed-air": "EN 13480-3", "lighting": "lumen method", "electrical": "IEC 60364-5-52"}[kind]
    assert re.search(f"Local codes govern.*?<li>[^<]*{rule}", read(tmp_path, "index.html"), re.DOTALL)
    assert rule in " ".join(json.loads(read(tmp_path, "manifest.json"))["rules"])


def test_a_kind_that_follows_no_code_says_nothing_of_codes(tmp_path):
    mechwright.build("bearing", tmp_path)
    assert "Local codes" not in read(tmp_path, "index.html")
    assert not {"rules", "documents"} & set(json.loads(read(tmp_path, "manifest.json")))


def test_the_schedule_has_a_row_for_each_circuit_with_the_manifests_figures(workshop):
    rows = schedule(workshop)
    feeds = ["board 1", "press", "conveyor (1 of 2)", "conveyor (2 of 2)", "lamps", "sockets", "capacitors"]
    assert [(row["circuit"], row["feeds"]) for row in rows] == [(f"W1.{n}", name) for n, name in enumerate(feeds)]
    assert {row["checks"] for row in rows} == {"hold"}
    results = json.loads(read(workshop, "manifest.json"))["results"]
    columns = {"current": "current (A)", "ampacity": "ampacity (A)", "voltage_drop": "drop (%)"}
    for name, column in columns.items():
        assert float(rows[1][column]) == pytest.approx(results[f"loads.press.{name}"]["value"], rel=0.01)
    assert (rows[1]["load"], float(rows[1]["length (m)"])) == ("30 kW", 25)
    assert [row["breaker"][:2] for row in rows] == ["4P", "3P", "3P", "3P", "4P", "4P", "3P"]


def test_the_diagram_shows_every_device_of_the_schedule(workshop):
    drawing, rows = diagram(workshop), schedule(workshop)
    symbols = [group.get("class") for group in drawing.iter(f"{SVG}g")]
    counts = {"breaker": 7, "rcd": 7, "cable": 7, "motor": 3, "starter": 3, "lamp": 1, "socket": 1, "capacitor": 1}
    once = dict.fromkeys(["network", "fuse", "transformer", "isolator"], 1)
    assert {symbol: symbols.count(symbol) for symbol in symbols} == counts | once | {"earth": 2}
    for row in rows:
        assert {row["circuit"], row["breaker"], f"{row['cable']}, {float(row['length (m)']):g} m"} <= set(
            words(drawing)
        )
    assert not [text for text in words(drawing) if "FAILS" in text]


def test_the_report_holds_both_and_links_their_files(workshop):
    report = read(workshop, "index.html")
    (embedded,) = re.findall(r"svg\+xml;base64,([^\"]+)", report)
    assert base64.b64decode(embedded) == (workshop / "one-line-diagram.svg").read_bytes()
    assert "<td>conveyor (2 of 2)</td>" in report
    files = json.loads(read(workshop, "manifest.json"))["documents"]
    assert re.findall(r'<a href="([^"#]+)"', report) == files[::-1] == ["one-line-diagram.svg", "cable-schedule.csv"]


def test_an_inverter_asks_for_type_b_in_its_own_rcd_and_in_the_main(tmp_path):
    rows = schedule(build(tmp_path, load("fan", "motor", "3 kW", starter="inverter"), load("saw", "motor", "3 kW")))
    assert [row["RCD"].split(", ", 2)[2] for row in rows] == ["type B, delayed", "type B", "type A"]


def test_a_failing_supply_is_stamped_on_both(tmp_path):
    build(tmp_path, load("saw", "motor", "11 kW", section="4 mm^2", breaker="32 A"), load("saw.2", "motor", "1 kW"))
    verdicts = {row["feeds"]: row["checks"] for row in schedule(tmp_path)}
    assert verdicts.pop("saw") == "FAILS ampacity"
    assert set(verdicts.values()) == {"SUPPLY FAILS ELSEWHERE"}
    assert "FAILS ITS CHECKS - DO NOT INSTALL" in words(diagram(tmp_path))


def test_no_text_overprints_another_or_leaves_the_sheet(tmp_path):
    loads = [
        load("W" * 40, "motor", "550 kW", "120.5 m", starter="direct", count=2),
        load("soft", "motor", "315 kW", "1000 m"),
        load("fan", "motor", "0.12 kW", starter="inverter"),
        load("lamps of the hall, the store and yard", "lighting", "120 W", count=100),
    ]
    drawing = diagram(build(tmp_path, *loads, insulation="xlpe", transformers=1, earth_rods=1))
    boxes = [box_of(text) for text in drawing.iter(f"{SVG}text")]
    width, height = float(drawing.get("width")), float(drawing.get("height"))
    assert [box for box in boxes if min(box) < 0 or box[2] > width or box[3] > height] == []
    assert [
        (a, b) for a, b in combinations(boxes, 2) if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
    ] == []


def test_a_users_text_stays_text(tmp_path):
    names = ["<script>alert(1)</script>", '=HYPERLINK("x") & more', "piñón, ]]> {{ 7*7 }}"]
    build(tmp_path, *(load(name, "motor", "1 kW") for name in names))
    assert set(names) <= set(words(diagram(tmp_path)))
    assert not list(diagram(tmp_path).iter(f"{SVG}script"))
    assert "<script>" not in read(tmp_path, "index.html")
    assert "&lt;script&gt;alert(1)" in read(tmp_path, "index.html")
    assert [row["feeds"] for row in schedule(tmp_path)][1:4] == [names[0], "'" + names[1], names[2]]


@pytest.mark.parametrize(
    ("cell", "written"),
    [("=1", "'=1"), ("+1", "'+1"), ("-a", "'-a"), ("@a", "'@a"), ("\t=1", "'\t=1"), ("a;=1", "a;'=1"), (-1.5, "-1.5")],
)
def test_no_cell_is_a_formula_whichever_separator_the_spreadsheet_takes(cell, written, tmp_path):
    write_tables([Table("List", ("a-b",), ((cell,),))], tmp_path)
    assert list(csv.reader(read(tmp_path, "list.csv").splitlines())) == [["a-b"], [written]]


def test_titles_make_safe_and_distinct_file_names(tmp_path):
    tables = [Table(title, ("a",), ()) for title in ("../List", "list", "BOM", "?")]
    files = ["list.csv", "list-2.csv", "bom-2.csv", "untitled.csv"]
    assert list(write_tables(tables, tmp_path)) == files
    assert {file.name for file in tmp_path.iterdir()} == set(files)


def test_a_rebuild_removes_the_diagram_of_a_board_that_is_gone_and_no_file_of_the_users(tmp_path):
    motors = load("saw", "motor", "11 kW", count=2)
    build(tmp_path, motors, transformers=2)
    assert "Q2.1" in words(diagram(tmp_path, "one-line-diagram-board-2.svg"))
    (tmp_path / "mine.svg").write_text("<svg/>")
    build(tmp_path, motors)
    assert {file.name for file in tmp_path.glob("*.svg")} == {"one-line-diagram.svg", "mine.svg"}


def test_a_machine_that_includes_a_supply_takes_over_its_documents_and_rules():
    own, working = mechwright.size("electrical").sizing, Working()
    working.about("power").include(own)
    whole = working.finish(None)
    assert [each.title for each in whole.tables + whole.diagrams] == [
        "power: Cable schedule",
        "power: One-line diagram",
    ]
    assert whole.rules == own.rules
