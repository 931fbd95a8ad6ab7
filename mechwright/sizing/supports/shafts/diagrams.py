"""The report's diagrams of the loads along a shaft."""

import math

from mechwright.core.units import FORCE, LENGTH, TORQUE
from mechwright.sizing.calculation.result import Series, Working
from mechwright.sizing.supports.shafts.beam import Beam
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.supports.shafts.statics import Statics

_BESIDE = 6e-6  # mm; just more than the beam rounds its nodes by


def plot_shaft(working: Working, shape: ShaftShape, statics: Statics, beam: Beam) -> None:
    jumps = {round(at, 5) for at in (*shape.boundaries, *(load.at for load in statics.loads + statics.reactions))}
    # The curves jump at a load or a shoulder, so those nodes are taken from both sides.
    points = [
        (node + side, node - shape.start, deflection)
        for node, deflection in zip(beam.nodes, beam.deflections(), strict=True)
        for side in ((-_BESIDE, _BESIDE) if node in jumps else (0.0,))
    ]
    places, from_left, deflections = zip(*points[1:-1], strict=True)
    working.plot(
        "Loads along the shaft",
        Series.of("From the left end", from_left, LENGTH),
        Series.of("Diameter that carries load", (shape.step_at(at).core for at in places), LENGTH),
        Series.of("Shear force, resultant", (math.hypot(*statics.shears(at)) for at in places), FORCE),
        Series.of("Bending moment, resultant", (math.hypot(*statics.moments(at)) for at in places), TORQUE),
        Series.of("Torque", (abs(statics.torque(at)) for at in places), TORQUE),
        Series.of("Deflection, resultant", deflections, LENGTH),
    )
