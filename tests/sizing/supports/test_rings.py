import math

import pytest

from mechwright.core.errors import InputError
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import MaterialInput
from mechwright.sizing.supports.bearings.catalogue import list_bearings
from mechwright.sizing.supports.rings import find_ring, rate_ring, retaining_rings


def thrust_check(diameter, load, yield_strength, chamfer=0.0):
    working = Working()
    shaft = MaterialInput(yield_strength=yield_strength, tensile_strength=2000).to_material("shaft")
    rate_ring(working, find_ring(diameter), axial_load=load, shaft=shaft, chamfer=chamfer)
    return working.finish(None).checks[0]


def test_the_table_agrees_with_its_own_geometry():
    for ring in retaining_rings():
        depth = (ring.shaft_diameter - ring.groove_diameter) / 2
        flank = math.pi / 4 * (ring.shaft_diameter**2 - ring.groove_diameter**2)
        assert ring.edge_margin == pytest.approx(3 * depth, abs=0.051)
        assert ring.groove_capacity == pytest.approx(200 * flank / 1.2, rel=0.04)  # the standard's load factor is 1.2
        assert 0.09 < ring.groove_width - ring.thickness < 0.16


def test_every_bearing_bore_has_a_ring():
    assert all(find_ring(bearing.bore) for bearing in list_bearings())
    with pytest.raises(InputError, match="nearest is for 42 mm"):
        find_ring(43)


@pytest.mark.parametrize(("diameter", "chamfer", "capacity"), [(20, 1.5, 3850), (50, 2, 14400), (100, 3.5, 29000)])
def test_capacity_against_a_chamfered_part(diameter, chamfer, capacity):
    """FRg of DIN 471, as transcribed."""
    assert thrust_check(diameter, capacity, 1000, chamfer).actual == pytest.approx(1, rel=0.03)


def test_a_soft_shaft_gives_way_at_the_groove():
    assert thrust_check(25, 4000, 200).ok
    assert not thrust_check(25, 5000, 200).ok
    assert thrust_check(25, 5000, 300).ok
