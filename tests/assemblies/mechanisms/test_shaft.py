"""The shaft assembly, measured on its solids."""

from itertools import combinations

import pytest
from pytest import approx
from support.helpers import read_inputs

from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.mechanisms.shaft import shaft_assembly
from mechwright.geometry.core import kernel
from mechwright.sizing.supports.shafts.inputs import ShaftInput
from mechwright.sizing.supports.shafts.shaft import size_shaft

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module", params=["deep-groove", "angular-contact", "tapered"])
def assembly(request):
    inputs = read_inputs(ShaftInput, **ShaftInput.starter, bearing_type=request.param)
    return shaft_assembly(size_shaft(inputs).dimensions)


def solids(assembly):
    return {member: kernel.placed(member.part.solid, member.location) for member in assembly.members}


def test_parts_lie_at_their_stations(assembly):
    middles = {"bearing": [], "key": []}
    for member, solid in solids(assembly).items():
        low, high = kernel.bounds(solid)
        middles.get(member.part.name.split("-")[0], []).append((low[0] + high[0]) / 2)
        assert member.grounded == member.part.name.startswith("bearing")
    assert middles == {"bearing": approx([0, 160], abs=1e-3), "key": approx([60, 230], abs=1e-3)}


def test_declared_contacts_touch_and_nothing_overlaps(assembly):
    placed = solids(assembly)
    assert all(placed[contact.a].distance(placed[contact.b]) < 1e-6 for contact in assembly.contacts)
    assert all(a.intersect(b).Volume() < 1e-4 for a, b in combinations(placed.values(), 2))


def test_it_turns_clear(assembly):
    assert check_clearance(assembly).findings == ()
