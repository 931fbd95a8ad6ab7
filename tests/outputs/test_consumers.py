"""Our files, opened in the programs that shops use."""

import json
import math
import os
import re
import subprocess
from dataclasses import replace
from datetime import datetime

import ezdxf
import numpy as np
import pytest
from PIL import Image
from scipy import ndimage
from support.helpers import needs
from support.solids import part, tube
from support.specimens import gear, keyed_shaft, sheet_info

from mechwright import AssemblyBuilder, Frame
from mechwright.outputs.drawing.layout.graphics import Dimension, Label
from mechwright.outputs.drawing.sheets.part import part_sheet
from mechwright.outputs.drawing.writers.dxf import write_dxf
from mechwright.outputs.drawing.writers.pdf import page_of, write_pdf
from mechwright.outputs.files import step
from mechwright.outputs.pictures.colours import colours

pytestmark = pytest.mark.slow

DATE = datetime(2026, 1, 2)


def run(*command):
    environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
    done = subprocess.run(command, env=environment, capture_output=True, encoding="utf-8", timeout=300, check=True)
    return done.stdout


@pytest.fixture(scope="module", params=["shaft", "gear"])
def sheet(request):
    subject = keyed_shaft() if request.param == "shaft" else gear(4, 70, 50, 45)
    return part_sheet(subject, sheet_info({"owner": "Taller Muñoz"}, language="es", decimal_mark=","))


def in_librecad(sheet, file, edit=lambda entity: None):
    """Where LibreCAD puts ink, after `edit` has seen each entity."""
    write_dxf(sheet, file)
    document = ezdxf.readfile(file)
    for entity in document.modelspace():
        edit(entity)
    document.save()
    paper = f"{sheet.paper.width}x{sheet.paper.height}"
    # At any other scale, LibreCAD 2.2.0 scales the lines' widths in some runs and not in others.
    run("librecad", "dxf2pdf", "--scale", "1", "--center", "--paper", paper, "-o", file.with_suffix(".pdf"), file)
    run("pdftoppm", "-r", "127", "-gray", "-singlefile", file.with_suffix(".pdf"), file.with_suffix(""))
    return np.array(Image.open(file.with_suffix(".pgm"))) < 200


def replacing(old, new):
    def edit(entity):
        if entity.dxftype() in ("TEXT", "DIMENSION"):
            entity.dxf.text = entity.dxf.text.replace(old, new)

    return edit


@needs("librecad", "librecad")
@needs("pdftoppm", "poppler-utils")
class TestLibreCad:
    def test_it_measures_the_figures_that_we_print(self, sheet, tmp_path):
        def typed(ink, figure):
            return replace(ink, template=ink.template.replace("<>", figure)) if isinstance(ink, Dimension) else ink

        ours = replace(sheet, entities=[typed(ink, getattr(ink, "figure", "")) for ink in sheet.entities])
        wrong = replace(sheet, entities=[typed(ink, "7") for ink in sheet.entities])
        measured = in_librecad(sheet, tmp_path / "a.dxf")
        assert np.array_equal(measured, in_librecad(ours, tmp_path / "b.dxf"))
        assert not np.array_equal(measured, in_librecad(wrong, tmp_path / "c.dxf"))

    def test_it_shows_each_dimensions_text_where_we_placed_it(self, sheet, tmp_path):
        def silence(entity):
            if entity.dxftype() == "DIMENSION":
                entity.dxf.text = "."

        whole = in_librecad(sheet, tmp_path / "a.dxf")
        rows, columns = np.nonzero(whole & ~ndimage.binary_dilation(in_librecad(sheet, tmp_path / "b.dxf", silence)))
        inked_rows, inked_columns = np.nonzero(whole)
        border = sheet.paper.drawing_area.grown(5)
        x = np.interp(columns, (inked_columns.min(), inked_columns.max()), (border.left, border.right))
        y = np.interp(rows, (inked_rows.min(), inked_rows.max()), (border.top, border.bottom))
        accounted = np.zeros(len(x), dtype=bool)
        for dimension in (ink for ink in sheet.entities if isinstance(ink, Dimension)):
            box = next(ink for ink in dimension.drawn if isinstance(ink, Label)).box.grown(2)
            within = (box.left < x) & (x < box.right) & (box.bottom < y) & (y < box.top)
            assert within.sum() > 15, dimension.template
            accounted |= within
        assert accounted.mean() > 0.99

    @pytest.mark.parametrize("letter", "ñóØ±°")
    def test_it_has_our_accents_and_symbols(self, sheet, tmp_path, letter):
        lacking = in_librecad(sheet, tmp_path / "b.dxf", replacing(letter, "\ue000"))  # no font has this one
        assert not np.array_equal(in_librecad(sheet, tmp_path / "a.dxf"), lacking)


@needs("pdftotext", "poppler-utils")
def test_the_pdf_is_at_true_size_and_keeps_accents_and_symbols(sheet, tmp_path):
    write_pdf([page_of(sheet)], file := tmp_path / "a.pdf", "Piñón", DATE)
    size = re.search(r"Page size: +([\d.]+) x ([\d.]+)", run("pdfinfo", file)).groups()
    assert [float(points) * 25.4 / 72 for points in size] == pytest.approx(
        [sheet.paper.width, sheet.paper.height], abs=0.01
    )
    text = run("pdftotext", "-enc", "UTF-8", file, "-")
    assert all(words in text for words in ("Taller Muñoz", "Título", "Ø", "±", "45°"))


# With its default options, FreeCAD 0.20's headless importer crashes on any program's assemblies.
READ_IN_FREECAD = """
import json, FreeCAD, Import, Part
found = {{}}
for file in {files!r}:
    shape = Part.read(file)
    Import.insert(file, FreeCAD.newDocument().Name, merge=False, useLinkGroup=True)
    names = [item.Label for item in FreeCAD.ActiveDocument.Objects]
    found[file] = dict(valid=shape.isValid(), solids=len(shape.Solids), volume=shape.Volume, names=names)
with open({answer!r}, "w") as stream:
    json.dump(list(found.values()), stream)
"""


@needs("freecadcmd", "freecad-python3")
def test_freecad_reads_valid_solids_of_the_same_volume(tmp_path):
    parts = [part("piñón", tube(30, 10, 20)), keyed_shaft(), gear(2, 40, 20, 20, helix=15)]
    builder, palette = AssemblyBuilder("all"), colours(parts)
    for number, each in enumerate(parts):
        builder.place(each, on=Frame((100 * number, 0, 0)))
        step.write_part(each, palette[each], tmp_path / f"{number}.step", DATE)
    step.write_assembly(builder.finish(), palette, 0, tmp_path / "3.step", DATE)
    files, answer = [str(tmp_path / f"{number}.step") for number in range(4)], tmp_path / "answer.json"
    (tmp_path / "read.py").write_text(READ_IN_FREECAD.format(files=files, answer=str(answer)))
    run("freecadcmd", tmp_path / "read.py")
    found = json.loads(answer.read_text())
    volumes = [4000 * math.pi, *(each.solid.Volume() for each in parts[1:])]
    assert [(each["valid"], each["solids"]) for each in found] == [(True, 1), (True, 1), (True, 1), (True, 3)]
    assert [each["volume"] for each in found] == pytest.approx([*volumes, sum(volumes)], rel=1e-4)
    assert "piñón" in found[3]["names"]
