"""Two solids, placed and moving, through the clearance check."""

import math
from dataclasses import dataclass

from mechwright import AssemblyBuilder, Frame, Joint, Rotation
from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.motion import STILL, Law
from support.solids import part

TURNING = Rotation(Frame(), 1)


@dataclass(frozen=True)
class Stroke(Law):
    length: float

    def __call__(self, pose):
        return self.length * math.sin(math.pi * pose)

    def reversals(self):
        return (0.5,)


def checked(first, second, *, at=(0, 0, 0), turn=0.0, motion=STILL, other=STILL, gap=None, during=(0, 1), **options):
    builder = AssemblyBuilder("pair")
    a = builder.place(part("a", first), motion=other, grounded=True)
    b = builder.place(part("b", second), on=Frame(at).turned(turn), motion=motion, grounded=True)
    if gap is not None:
        builder.join(a, b, Joint.FIT, gap=gap, during=during)
    return check_clearance(builder.finish(), **options)


def findings(*solids, **arrangement):
    return checked(*solids, **arrangement).findings


def verdicts(*solids, **arrangement):
    return [finding.verdict for finding in findings(*solids, **arrangement)]
