import math

import pytest
from support.gearboxes import conveyor, fast_and_hot

import mechwright
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Stock
from mechwright.geometry.transmissions.gearbox.housing import HousingBase, HousingTop
from mechwright.sizing.transmissions.gearbox.plates import cooling_area, top_plates


def halves(gearbox):
    box, limits = gearbox.housing, tuple(stage.pair.centre_tolerance for stage in gearbox.stages)
    return [
        half(name="half", material=box.material, housing=box, centre_tolerances=limits)
        for half in (HousingBase, HousingTop)
    ]


def boss_volume(box):
    return math.pi / 4 * box.boss_diameter**2 * 10


# The second has bars that run its whole length, and so no side flanges.
@pytest.mark.parametrize("sizing", [conveyor, fast_and_hot])
@pytest.mark.slow
def test_the_plates_neither_overlap_nor_leave_a_gap(sizing):
    box = sizing().dimensions.housing
    base, top = halves(sizing().dimensions)
    closed = kernel.fuse(base.weldment(), top.weldment())
    pieces = sum(block.volume for half in (base, top) for plate in half.plates() for block in plate.blocks)
    assert closed.Volume() == pytest.approx(pieces + boss_volume(box))
    outside, inside = sorted(closed.Shells(), key=lambda shell: -shell.Area())
    assert kernel.bounds(inside) == tuple(pytest.approx(corner) for corner in zip(*box.inside.spans, strict=True))
    sole = (box.ends[1] - box.ends[0]) * box.width
    assert cooling_area(box) == pytest.approx(outside.Area() - sole - math.pi * box.boss_diameter * 10)


def test_the_cut_list_holds_every_plate_with_stock_to_machine():
    for half in halves(conveyor().dimensions):
        plates = [line for line in half.features() if isinstance(line, Stock) and len(line.section.values) == 2]
        assert sum(line.quantity for line in plates) == len(half.plates())
        cut = sum(line.quantity * line.length * math.prod(line.section.values) for line in plates)
        assert 1.05 < cut / half.weldment().Volume() < 1.35


@pytest.mark.slow
@pytest.mark.parametrize(
    "settings", [{}, {"stage1.type": "bevel"}, {"stage1.type": "worm", "power": "0.75 kW", "ratio": 100}]
)
def test_the_cut_list_has_no_sliver_and_its_plates_make_the_housing(settings):
    box = mechwright.size("gearbox", settings).sizing.dimensions.housing
    base = HousingBase(name="base", material=box.material, housing=box, centre_tolerances=())
    assert min(plate.stock[1] for plate in (*base.plates(), *top_plates(box))) >= 25
    assert base.weldment().Volume() == pytest.approx(
        sum(block.volume for each in base.plates() for block in each.blocks)
    )
