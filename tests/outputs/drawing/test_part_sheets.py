import math
import re
from dataclasses import replace

import cadquery
import cadquery.func as cq
import ezdxf
import pytest
from support.reread import dxf_dimensions, dxf_texts
from support.solids import described, part
from support.specimens import gear, keyed, keyed_shaft, random_gear, random_shaft, shaft, sheet_info

from mechwright.core.frames import Axis
from mechwright.geometry.core import features as f
from mechwright.geometry.core import kernel
from mechwright.geometry.core.drilling import drill
from mechwright.outputs.drawing.checks.legibility import illegible
from mechwright.outputs.drawing.layout.graphics import Arc, Dimension, Hatch, Label, Layer, Line, extent, plain
from mechwright.outputs.drawing.sheets.part import part_sheet
from mechwright.outputs.drawing.views import projection
from mechwright.outputs.drawing.views import view as views
from mechwright.outputs.drawing.writers.dxf import write_dxf
from mechwright.sizing.supports.shafts.shape import ShaftStep


@pytest.fixture
def drawn(tmp_path):
    def draw(subject, **options):
        sheet = part_sheet(subject, sheet_info(**options))
        assert sheet.faults == ()
        write_dxf(sheet, tmp_path / "sheet.dxf")
        return tmp_path / "sheet.dxf"

    return draw


def printed(file):
    return [text for text, _ in dxf_dimensions(file)]


def bracket():
    plate = cadquery.Workplane().box(120, 80, 10, centered=False).translate((500, 300, 0))
    plate = plate.cut(cq.compound(*(cq.cylinder(9, 10).moved(x=x, y=320) for x in (515, 605))))
    return part("escuadra", plate.cut(cq.cylinder(22, 4).moved(x=560, y=355, z=6)).val())


def test_dimensions_are_native_in_millimetres_and_print_what_they_measure(drawn):
    file = drawn(keyed_shaft())
    document = ezdxf.readfile(file)
    assert document.units == 4
    assert not document.audit().has_errors
    assert {"DIMENSION", "HATCH", "LEADER", "TEXT"} <= {entity.dxftype() for entity in document.modelspace()}
    for text, measured in dxf_dimensions(file):
        assert float(re.search(r"[\d.]+", text)[0]) == pytest.approx(measured, abs=5e-4)
    # ISO 286-2 for the classes, DIN 6885 for the keyway.
    assert {"Ø25 k6 (+0.015/+0.002)", "Ø32 m6 (+0.025/+0.009)", "10 N9 (0/-0.036)", "5 (+0.2/0)", "35", "114"} <= set(
        printed(file)
    )
    assert {"Ra 0.8", "A-B", "1.5×45°", "R0.5"} <= set(dxf_texts(file))


def test_every_shoulder_of_a_necked_hollow_shaft_is_located(drawn):
    file = drawn(shaft((60, 15), (40, 34), (26, 8), (40, 34), (28, 32), bore=16))
    # From the right-hand end, the shoulders are 32, 66, 74 and 108 away.
    assert sorted(printed(file)) == sorted(["Ø60", "Ø40", "Ø26", "Ø40", "Ø28", "Ø16", "32", "66", "74", "108", "123"])


def test_small_sizes_are_not_rounded_away(drawn):
    ends = (
        ShaftStep(name="a", diameter=1.25, length=10, chamfer=0.3),
        ShaftStep(name="b", diameter=3, length=6, chamfer=0.5),
    )
    file = drawn(shaft(ends[0], (2, 4), ends[1]))
    assert {"Ø1.25", "10"} <= set(printed(file))
    assert {"0.3×45°", "0.5×45°"} <= {word for text in dxf_texts(file) for word in text.split()}


def defining(subject):
    kinds = f.Cylinder | f.Distance | f.Chamfer | f.Fillet | f.Keyway | f.HubKeyway | f.RingGroove
    return [pytest.param(subject, x, id=type(x).__name__) for x in subject.features() if isinstance(x, kinds)]


@pytest.mark.slow
@pytest.mark.parametrize(("subject", "removed"), defining(keyed_shaft()))
def test_a_sheet_that_lacks_any_one_dimension_is_reported_and_stamped(subject, removed):
    rest = [feature for feature in subject.features() if feature != removed]
    sheet = part_sheet(described("shaft", subject.solid, rest), sheet_info())
    assert any("is not stated" in fault or "is not located" in fault for fault in sheet.faults)
    assert any(isinstance(graphics, Label) and graphics.text.startswith("INCOMPLETE") for graphics in sheet.entities)


def test_a_missing_dimension_is_named_and_so_is_a_wrong_or_a_spare_one():
    subject = shaft((20, 30), (30, 40))
    whole = subject.features()

    def faults(features):
        return part_sheet(described("shaft", subject.solid, features), sheet_info()).faults

    shoulder = next(feature for feature in whole if isinstance(feature, f.Distance) and feature.end == 30)
    assert faults(whole) == ()
    assert faults(x for x in whole if x != shoulder) == ("the face at Z = 30 is not located",)
    assert "no view shows both ends" in faults(replace(x, end=31) if x == shoulder else x for x in whole)[0]
    spare = f.Distance(name="spare", axis=Axis.Z, start=30, end=70)
    assert faults([*whole, spare]) == ("spare closes a chain of dimensions",)


@pytest.mark.parametrize(
    ("other", "fault"),
    [
        (Label(((2, 1),), Layer.TEXT, "25"), "text 'Ø30' is printed over '25'"),
        (Line(((-5, -5), (9, 5)), Layer.THIN), "text 'Ø30' is printed over a line"),
        (Hatch(((-9, -9), (30, -9), (9, 30)), Layer.HATCH, (), 45, 2), "text 'Ø30' is printed over a line"),
        (Line(((-5, -1), (9, -1)), Layer.THIN), None),
    ],
)
def test_overprinting_is_reported(other, fault):
    assert illegible([Label(((0, 0),), Layer.TEXT, "Ø30"), other]) == ([fault] if fault else [])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("make", "seed"), [*((random_shaft, n) for n in range(22)), *((random_gear, n) for n in range(12))]
)
def test_random_shafts_and_gears_get_complete_legible_sheets(make, seed):
    sheet = part_sheet(
        make(seed), sheet_info(language="es" if seed % 3 else "en", projection="first" if seed % 4 else "third")
    )
    assert sheet.faults == ()
    assert min(graphics.height for graphics in plain(sheet.entities) if isinstance(graphics, Label)) >= 2.5
    frame = sheet.paper.drawing_area
    inside = extent(
        graphics for graphics in sheet.entities if graphics.layer in (Layer.VISIBLE, Layer.DIMENSION, Layer.SYMBOL)
    )
    assert frame.left < inside.left < inside.right < frame.right
    assert frame.bottom < inside.bottom < inside.top < frame.top


def test_a_gear_has_its_bore_keyway_and_data(drawn):
    file = drawn(gear(module=3, count=30, width=30, bore=30))
    assert {"Ø30 H7 (+0.021/0)", "8 JS9 ±0.018", "33.3 (+0.2/0)", "Ø96 h9 (0/-0.087)"} <= set(printed(file))
    assert {"Gear data", "Normal module", "Case hardened"} <= set(dxf_texts(file))


def test_a_users_solid_gets_views_overall_sizes_and_holes_from_its_corner(drawn):
    file = drawn(bracket())
    assert sorted(printed(file)) == ["10", "120", "80"]
    table = " ".join(dxf_texts(file))
    assert re.search(r"2× Ø9 through (\w)1 15 20 - (?:\1)2 105 20 -", table)
    assert re.search(r"Ø22, 4 deep \w1 60 55 -", table)


@pytest.mark.parametrize(("angle", "sense"), [("first", -1), ("third", 1)])
def test_the_view_from_above_goes_where_the_projection_puts_it(angle, sense):
    sheet = part_sheet(bracket(), sheet_info(projection=angle))
    (hole,) = (
        graphics
        for graphics in sheet.entities
        if isinstance(graphics, Arc) and math.isclose(graphics.radius, 11 * sheet.scale)
    )
    (thickness,) = (
        graphics for graphics in sheet.entities if isinstance(graphics, Dimension) and graphics.figure == "10"
    )
    assert sense * (hole.points[0][1] - thickness.points[0][1]) > 0


def test_spanish_and_the_decimal_comma(drawn):
    file = drawn(shaft((20.5, 30), (30, 40)), language="es", decimal_mark=",", title={"owner": "Taller Muñoz"})
    assert "Ø20,5" in printed(file)
    assert {"Eje (shaft)", "Tolerancia general", "Taller Muñoz", "Ra 3,2"} <= set(dxf_texts(file))


def test_a_users_text_is_never_read_as_a_code_and_long_text_is_kept(drawn):
    name, owner = r"100%%c \U+0041 \P {x} a^b", "Talleres Mecánicos de Precisión Muñoz y Compañía " * 2
    everything = "".join(dxf_texts(drawn(shaft((20, 30)), title={"name": name, "owner": owner})))
    assert name in everything
    assert owner.replace(" ", "") in everything.replace(" ", "")


@pytest.mark.slow
def test_hidden_lines_of_three_thousand_faces_come_from_a_mesh():
    studs = cq.compound(*(cq.box(4, 4, 6).moved(x=8 * i, y=8 * j) for i in range(25) for j in range(20)))
    assert len(studs.Faces()) == 3000 > projection.EXACT_FACE_LIMIT
    front = views.outside([studs], views.FRONT)
    assert front.lines.length == pytest.approx(25 * 20, rel=1e-3)  # the front row hides the rest


def test_threads_and_counterbores_are_stated_and_a_forgotten_hole_is_reported(drawn):
    down = {"direction": (0, 0, -1)}
    holes = [
        f.Holes(name="tapped", centres=((20, 20, 25),), diameter=8.5, depth=18, thread="M10", thread_depth=14, **down),
        f.Holes(
            name="sunk", centres=((60, 20, 25),), diameter=9, depth=25, through=True, counterbore=(15, 8.6), **down
        ),
    ]
    solid = drill(kernel.block((0, 0, 0), (80, 40, 25)), holes)
    sizes = [f.Distance(name="side", axis=axis, start=0, end=end) for axis, end in zip(Axis, (80, 40, 25), strict=True)]
    words = " ".join(dxf_texts(drawn(described("block", solid, [*holes, *sizes]))))
    assert "M10, 14 deep; drill Ø8.5, 18 deep" in words
    assert "Ø9 through; counterbore Ø15, 8.6 deep" in words
    faults = part_sheet(described("block", solid, [holes[1], *sizes]), sheet_info()).faults
    assert set(faults) == {
        "the diameter 8.5 at (20, 20, 16) is not stated",
        "the centre at X = 20 is not located",
        "the face at Z = 7 is not located",
    }


def test_a_threaded_end_prints_its_thread(drawn):
    subject = shaft((20, 30), (30, 40))
    threaded = [replace(x, thread="M20x1.5") if getattr(x, "diameter", 0) == 20 else x for x in subject.features()]
    assert "M20×1,5" in printed(drawn(described("stud", subject.solid, threaded), decimal_mark=","))


@pytest.mark.parametrize("bore", [0, 10])
@pytest.mark.slow
def test_a_long_shaft_is_drawn_broken_and_dimensioned_at_its_true_lengths(drawn, bore):
    file = drawn(shaft((30, 60), (40, 2400), (36, 900), keyed("end", 30, 80), bore=bore))
    dimensions = ezdxf.readfile(file).modelspace().query("DIMENSION")
    assert sorted(d.dxf.text for d in dimensions if d.dxf.layer == "DIM-BROKEN") == ["3440", "980"]
    assert {"60", "80", "56", "12", "Ø40", "Ø36"} <= set(printed(file))
    assert max(measured for _, measured in dxf_dimensions(file)) < 500
