import math

import numpy as np
import pytest
from cadquery import Vertex
from pytest import approx
from support.frames import frame, portal

from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Distance, Table
from mechwright.geometry.stock.weldments.member import SawnMember
from mechwright.geometry.stock.weldments.parts import framework_parts
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.sections.catalogue import find_section, sections
from mechwright.sizing.standards.sections.section import Profile
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.structures.welded_frames.pieces import Cut
from mechwright.sizing.structures.welded_frames.welded_frame import size_welded_frame

SQUARE_ENDS = (Cut((0, 0, -1), 0), Cut((0, 0, 1), 100))


def parts_of(inputs):
    return {name: part for name, (part, _) in framework_parts(size_welded_frame(inputs).dimensions, "").items()}


def tee(host, branch, lean=0):
    nodes = {"a": (0, 0, 0), "b": (2000, 0, 0), "m": (1000, 0, 0), "t": (1000 + lean, 600, 0)}
    return parts_of(frame(nodes, {"ab": host, "mt": branch}, {"a": "fixed", "b": "fixed"}))["mt"]


def tables(part):
    return [feature.rows[1:] for feature in part.features() if isinstance(feature, Table)]


@pytest.mark.slow
@pytest.mark.parametrize("profile", Profile)
def test_every_listed_section_builds_with_the_area_in_its_table(profile):
    published = {f"{row['family']} {row['size']}": 100 * float(row["area"]) for row in read_table("sections_rolled")}
    for section in sections(profile):
        solid = SawnMember(name="bar", material=find_material("S235"), section=section, cuts=SQUARE_ENDS).solid
        assert solid.isValid(), section.name
        assert solid.Volume() / 100 == approx(section.area, rel=3e-4), section.name
        assert solid.Volume() / 100 == approx(published.get(section.name, section.area), rel=5e-3), section.name
        assert solid.Center().toTuple() == approx((0, 0, 50), abs=0.01), section.name


def test_mitres_are_listed_over_their_points():
    parts = parts_of(portal("RHS 80x40x3", "RHS 80x40x3", span=1000, height=800))
    beam, leg = parts["bc"].stock(), parts["ab"].stock()
    assert (beam.length, beam.end_angles) == (1080, (45, 45))
    assert str(beam.remark) == "Ends slope opposite ways, across the 80 side"
    assert (leg.length, sorted(leg.end_angles)) == (840 - parts["a.plate"].gauge, [45, 90])
    assert parts["bc"].solid.Volume() == approx(1000 * find_section("RHS 80x40x3").area, rel=3e-4)
    assert parts["ab"] is parts["dc"]
    assert not parts["bc"].features()


def test_a_beam_is_notched_to_reach_the_web_of_another():
    branch = tee("IPE 200", "IPE 200")
    sizes = {round(abs(f.end - f.start), 3) for f in branch.features() if isinstance(f, Distance)}
    # To the web; the flange's outstand; the flange and its root radius, to the next millimetre.
    assert sizes == {600 - 5.6 / 2, (100 - 5.6) / 2, math.ceil(8.5 + 12), 100, 200}


def test_a_beam_that_passes_between_the_flanges_is_only_sawn():
    branch = tee("IPE 200", "IPE 100")
    assert (branch.stock().length, branch.features()) == (597.2, ())


def test_the_template_of_a_tube_follows_the_tube_that_it_meets():
    ((*rows,),) = tables(tee("CHS 60.3x3", "CHS 48.3x3"))
    lengths = [row[3] - row[2] for row in rows]
    expected = [600 - math.sqrt(30.15**2 - (24.15 * math.sin(math.radians(15 * n))) ** 2) for n in range(24)]
    assert sorted(lengths) == approx(sorted(expected), abs=0.11)
    assert rows[6][1] == approx(math.pi * 48.3 / 4, abs=0.05)


@pytest.mark.parametrize(
    ("host", "branch"), [("UPN 160", "UPN 140"), ("CHS 88.9x4", "SHS 50x3"), ("IPE 200", "IPE 180")]
)
def test_the_cut_line_of_a_skew_cope_lies_on_the_solid(host, branch):
    part = tee(host, branch, lean=400)
    low, high = kernel.bounds(part.solid)
    (table,) = (feature for feature in part.features() if isinstance(feature, Table))
    at_start = str(table.title).endswith("A")
    points = np.array([(low[0] + x, low[1] + y, low[2] + z if at_start else high[2] - z) for x, y, z in table.rows[1:]])
    edges = part.solid.Edges()
    assert max(min(edge.distance(Vertex.makeVertex(*point)) for edge in edges) for point in points[::4]) < 0.1
