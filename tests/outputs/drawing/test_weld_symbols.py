import pytest

from mechwright.geometry.core.features import Seam, Weld
from mechwright.outputs.drawing.annotate.features.welds import weld_block
from mechwright.outputs.drawing.layout.graphics import Label, Layer
from mechwright.outputs.drawing.terms import Wording


def entities(**keys):
    return weld_block(Weld(name="seam", point=(0, 0, 0), **keys), Wording("en", ".")).entities


@pytest.mark.parametrize(
    ("keys", "figures"),
    [
        ({"throat": 3, "both_sides": True}, ["a3", "a3"]),
        ({"throat": 3, "stitches": (4, 30, 70)}, ["a3", "4 × 30 (70)"]),
        ({"throat": 0, "seam": Seam.V_BUTT}, []),
        ({"throat": 5, "seam": Seam.BEVEL_BUTT}, ["s5"]),
        ({"throat": 8, "seam": Seam.PLUG}, ["d8"]),
    ],
)
def test_sizes_carry_the_letter_of_their_seam(keys, figures):
    assert [graphics.text for graphics in entities(**keys) if isinstance(graphics, Label)] == figures


def test_only_a_weld_on_one_side_has_the_dashed_line():
    assert [
        any(graphics.layer is Layer.HIDDEN for graphics in entities(throat=3, both_sides=b)) for b in (False, True)
    ] == [
        True,
        False,
    ]


def test_each_seam_has_its_own_symbol():
    assert len({repr(entities(throat=0, seam=seam)) for seam in Seam}) == len(Seam)
