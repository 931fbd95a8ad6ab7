import math

from pytest import approx

from mechwright.geometry.bought.spring import CompressionSpring
from mechwright.sizing.supports.springs.inputs import SpringInput
from mechwright.sizing.supports.springs.spring import size_spring


def test_the_body_is_the_tube_that_the_coils_fill_and_the_mass_is_the_wires():
    inputs = SpringInput(wire_diameter=2, mean_diameter=20, active_coils=8, free_length=50, max_force=40)
    part = CompressionSpring(spring=size_spring(inputs).dimensions, length=35)
    assert part.solid.Volume() == approx(math.pi * (11**2 - 9**2) * 35)
    assert part.mass() == approx(10 * math.pi * 20 * math.pi * 7850e-9)
    assert part.order_line() == "2x20x50 (d x Dm x L0), 10 coils, 2.53 N/mm, ASTM A228, closed and ground"
