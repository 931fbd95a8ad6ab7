"""The report's diagrams, its tables of motion, and what a notebook is given."""

import base64
import io
import math
import re
from xml.etree import ElementTree

import cadquery.func as cq
import numpy as np
import pytest
from PIL import Image
from support.solids import part

import mechwright as mw
from mechwright.assemblies.motion import Law, Steady
from mechwright.core.units import INERTIA, LENGTH, NUMBER, ROOT_STRESS, TEMPERATURE, TORQUE
from mechwright.design.reading import Heading
from mechwright.outputs.report.chapters import share_used
from mechwright.outputs.report.typesetting import figure_text
from mechwright.outputs.report.viewer.motions import tabulate
from mechwright.outputs.report.writing import write_report
from mechwright.sizing.calculation.result import Check, Series, Working
from mechwright.sizing.supports.shafts.duty import ShaftDuty
from mechwright.sizing.supports.shafts.shape import ShaftShape, ShaftStep
from mechwright.sizing.supports.shafts.statics import Load, Support
from mechwright.sizing.supports.shafts.verify import verify_shaft


def report_of(working, folder):
    write_report(mw.Outcome("test", working.finish(None), ()), Heading(), folder)
    return (folder / "index.html").read_text(encoding="utf-8")


def test_a_shafts_diagrams_are_those_of_a_simply_supported_beam():
    """2 kN at the middle of 400 mm, as 1.2 and 1.6 kN in the two planes; 50 N m from there to the right end."""
    steel, loads = mw.find_material("C45"), (Load(at=300, force=(1200, 1600), torque=5e4), Load(at=500, torque=-5e4))
    shape = ShaftShape(steps=(ShaftStep(name="bar", diameter=30, length=400),), start=100)
    supports = Support(name="left", at=100), Support(name="right", at=500)
    verify_shaft(working := Working(), shape, steel, ShaftDuty(loads=loads, supports=supports, speed=100, life=1000))
    (plot,) = working.finish(None).plots
    x, (diameter, shear, moment, torque, deflection) = np.array(plot.against.values), (c.values for c in plot.curves)
    arm, rigidity, half = np.minimum(x, 400 - x), steel.elastic_modulus * math.pi * 30**4 / 64, len(x) // 2
    assert (x[0], x[half - 1], x[half], x[-1]) == (0, 200, 200, 400)
    assert set(diameter) == {30}
    assert shear == pytest.approx([1000] * len(x))
    assert moment == pytest.approx(1000 * arm, abs=0.01)
    assert torque == (0,) * half + (5e4,) * half
    assert deflection == pytest.approx(2000 * arm * (3 * 400**2 - 4 * arm**2) / (48 * rigidity), abs=1e-9)


def test_a_gearbox_draws_each_shaft_once_in_the_case_that_its_steps_follow():
    sizing = mw.size("gearbox").sizing
    greatest = {step.subject: step.result.inside for step in sizing.steps if step.title == "Greatest bending moment"}
    drawn = [(plot.title.partition(":")[0], max(plot.curves[2].values)) for plot in sizing.plots]
    assert len(drawn) >= 2
    assert drawn == [(shaft, pytest.approx(moment, rel=1e-5)) for shaft, moment in greatest.items()]


def test_a_servos_timing_covers_the_stroke_out_and_back():
    outcome = mw.size("servo-axis", {"stroke": "400 mm", "speed": "0.4 m/s", "ramp_time": "0.1 s", "dwell": "0.5 s"})
    (plot,) = outcome.sizing.plots
    seconds, speeds = 3600 * np.array(plot.against.values), np.array(plot.curves[0].values)
    assert seconds[-1] == pytest.approx(2 * (1.1 + 0.5))
    assert [np.trapezoid(each, seconds) for each in (speeds.clip(0), speeds)] == pytest.approx([0.4, 0])


def test_a_curve_reads_true_against_its_printed_scales(tmp_path):
    places, moments = [0, 130, 130, 470], [0, 37_000, -12_000, 0]
    (working := Working()).plot("A <b>", Series.of("x", places, LENGTH), Series.of("Moment", moments, TORQUE))
    svg = ElementTree.fromstring(re.search("<svg.*</svg>", report_of(working, tmp_path), re.DOTALL)[0])
    points = np.array([pair.split(",") for pair in svg.find("g/polyline").get("points").split()], dtype=float)

    def read(ticks, axis, column):
        scale = np.polyfit([float(tick.get(axis)) for tick in ticks], [float(tick.text) for tick in ticks], 1)
        return np.polyval(scale, points[:, column])

    assert read(svg.findall("g[@text-anchor='middle']/text"), "x", 0) == pytest.approx(places, abs=0.1)
    assert read(svg.findall("g/g/text"), "y", 1) == pytest.approx([0, 37, -12, 0], abs=0.1)
    assert [text.text for text in svg.findall("g[1]/text")] == ["Moment (N·m)", "from -12 to 37"]
    assert svg.get("aria-label") == "A <b>"


@pytest.mark.parametrize("values", [(0, 0), (5, 5), (-1e-15, 1e-15), (1, math.inf), (math.nan, math.nan)])
def test_a_flat_or_unbounded_curve_stays_in_its_panel(tmp_path, values):
    (working := Working()).plot("Flat", Series.of("x", (2, 2)), Series.of("y", values))
    (points,) = re.findall(r'<polyline points="([^"]*)"', report_of(working, tmp_path))
    heights = [float(pair.split(",")[1]) for pair in points.split()]
    assert [0 <= height <= 84 for height in heights] == [True for value in values if math.isfinite(value)]


@pytest.mark.parametrize(
    ("actual", "relation", "bound", "dimension", "share"),
    [
        (3, ">=", 1.5, NUMBER, 0.5),
        (120, "<=", 100, LENGTH, 1.2),
        (0, ">=", 1, NUMBER, None),
        (0.2, ">=", 0, LENGTH, None),
        (40, "<=", 80, TEMPERATURE, None),
    ],
)
def test_the_share_of_a_limit(actual, relation, bound, dimension, share):
    assert share_used(Check("it", actual, relation, bound, dimension, "")) == share


def test_units_are_typeset():
    printed = [figure_text(2e6, INERTIA), figure_text(190, ROOT_STRESS), figure_text(40, TEMPERATURE)]
    assert [text.split("\N{NO-BREAK SPACE}") for text in printed] == [["2", "kg·m²"], ["190", "MPa^0.5"], ["40", "°C"]]


class Cycloid(Law):
    """A rise of 40 within a twentieth of the cycle. It never reverses, so nothing says where to look."""

    def __call__(self, pose):
        share = min(max((pose - 0.53) / 0.05, 0), 1)
        return 7 + 40 * (share - math.sin(math.tau * share) / math.tau)

    def reversals(self):
        return ()


def test_a_table_of_motion_finds_a_short_move_and_spends_nothing_on_a_steady_one():
    table, poses = tabulate(Cycloid(), 0.01), np.linspace(0, 1, 4001)
    true = [Cycloid()(pose) - 7 for pose in poses]
    assert np.interp(poses, table["poses"], table["changes"]) == pytest.approx(true, abs=0.012)
    assert len(table["poses"]) < 150
    assert tabulate(Steady(-250), 0.01) == {"poses": [0, 1], "changes": [0, -250]}


def test_a_notebook_that_runs_no_script_gets_a_picture_and_a_line():
    builder, block = mw.AssemblyBuilder("pair"), part("block", cq.box(10, 10, 10))
    assert builder.finish()._repr_mimebundle_() == {"text/plain": "pair: 0 parts, 0 distinct"}
    builder.place(block)
    builder.place(block, on=mw.Frame((40, 0, 0)))
    shown = builder.finish()._repr_mimebundle_(include=None, exclude=None)
    assert shown["text/plain"] == "pair: 2 parts, 1 distinct"
    inked = (np.array(Image.open(io.BytesIO(base64.b64decode(shown["image/png"])))) < 250).any(axis=(0, 2))
    assert np.count_nonzero(np.diff(inked)) == 4  # two blocks, side by side
