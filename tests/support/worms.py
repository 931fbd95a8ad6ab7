"""Worm pairs for the tests."""

from mechwright.sizing.transmissions.worms.inputs import WormPairInput
from mechwright.sizing.transmissions.worms.pair import size_teeth, size_worm_pair
from support.helpers import read_inputs

KHK = {"module": "3 mm", "starts": 2, "teeth": 30, "worm": {"pitch_diameter": "44 mm"}}
SMALL = {"module": "1 mm", "starts": 2, "teeth": 24, "worm": {"pitch_diameter": "10 mm"}}
STEEP = {"module": "1.25 mm", "starts": 5, "teeth": 23, "hand": "left", "shift": 0.3}


def sized(design, **changes):
    return size_worm_pair(read_inputs(WormPairInput, **design | changes))


def teeth_of(design, **changes):
    return size_teeth(read_inputs(WormPairInput, **design | changes))
