import pytest

from mechwright.core.errors import InputError
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.shafts.shape import Groove, Keyseat, Role, ShaftShape, ShaftStep

ANY = Tolerance(0.1, 0)


def step(name="a", diameter=30, length=40, **rest):
    return ShaftStep(name=name, diameter=diameter, length=length, **rest)


def keyseat(offset=5, length=20, width=8, depth=4):
    return Keyseat(offset=offset, length=length, width=width, depth=depth, width_tolerance=ANY, depth_tolerance=ANY)


def groove(offset=30, diameter=28.6):
    return Groove(
        offset=offset, width=1.6, diameter=diameter, width_tolerance=ANY, diameter_tolerance=ANY, holds_left=True
    )


def test_steps_follow_one_another_from_the_start():
    shape = ShaftShape(steps=(step("a"), step("b", 36, 10), step("c", 36, 5)), start=-10)
    assert (shape.span("b"), shape.end, shape.step_at(41).name) == ((30, 40), 45, "c")
    assert [(shoulder.at, shoulder.rising) for shoulder in shape.shoulders] == [(30, True)]


def test_a_fillet_and_a_chamfer_are_cut_back_to_leave_a_face():
    (roomy,) = ShaftShape(steps=(step(fillet=1), step("b", 40, chamfer=2))).shoulders
    (low,) = ShaftShape(steps=(step(fillet=1), step("b", 32, chamfer=2))).shoulders
    assert (roomy.fillet, roomy.chamfer, low.fillet, low.chamfer) == (1, 2, 0.8, 0)


@pytest.mark.parametrize(
    ("steps", "bore", "words"),
    [
        ((), 0, "one or more"),
        ((step(), step()), 0, "own name"),
        ((step(length=0),), 0, "positive"),
        ((step(keyseats=(keyseat(length=36),)),), 0, "meet each other or its ends"),
        ((step(keyseats=(keyseat(),), grooves=(groove(24),)),), 0, "meet each other or its ends"),
        ((step(keyseats=(keyseat(depth=0.5),)),), 0, "too wide"),
        ((step(grooves=(groove(diameter=30),)),), 0, "no depth"),
        ((step(keyseats=(keyseat(),)),), 22, "no wall"),
        ((step(role=Role.TEETH),), 0, "root diameter"),
        ((step(), step("b", 36, role=Role.TEETH, root_diameter=27)), 0, "reaches the roots"),
    ],
)
def test_a_shape_that_cannot_be_made_is_refused(steps, bore, words):
    with pytest.raises(InputError, match=words):
        ShaftShape(steps=steps, bore=bore)
