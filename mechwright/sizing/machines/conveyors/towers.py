"""A square four-legged tower, open underneath, with a deck plate on two crossbars."""

from dataclasses import dataclass

from mechwright.core.inputs import Acceleration, Density, Force, Length, Mass
from mechwright.core.units import GRAVITY, Kilograms, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.machines.conveyors.casing import STEEL
from mechwright.sizing.structures.welded_frames.inputs import Feet, Layout, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.pieces import Bar
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions, size_welded_frame

DECK: Millimetres = 8.0


@formula("Weight on the crossbars", symbol="W", method="The deck plate spans a third of the tower")
def _deck_weight(
    m: Mass, L: Length, b: Length, t: Length = DECK, rho: Density = STEEL.density, g: Acceleration = GRAVITY
) -> Force:
    return g * (m + rho * t * b * L / 3)


@formula("Side load", symbol="H", method="An allowance for being out of plumb, and no less than a person's push")
def _side_load(W: Force, H_0: Force = 300.0) -> Force:
    return max(H_0, 0.05 * W)


@dataclass(frozen=True)
class Tower:
    span: Millimetres
    level: Millimetres  # of the framework's top
    framework: FrameworkDimensions

    @property
    def across(self) -> list[tuple[Millimetres, Bar]]:
        """Return the top members that lie along Y, each with its X, in that order."""
        bars = (bar for bar in self.framework.top_bars if abs(bar.axes[2][1]) > 0.99)
        return sorted(((float(bar.edge(1)[:, 0].mean()), bar) for bar in bars), key=lambda each: each[0])

    @property
    def opening(self) -> Millimetres:
        """Return the clear width between the two crossbars."""
        return 2 * min(abs(x) - bar.section.width / 2 for x, bar in self.across)


def size_tower(span: Millimetres, level: Millimetres, deck_width: Millimetres, mass: Kilograms) -> Sizing[Tower]:
    """Size a tower whose deck is at `level`, and bears `mass` on the middles of the two crossbars."""
    working = Working()
    weight = working.record(_deck_weight(mass, span, deck_width))
    duty = WeldedFrameInput(
        layout=Layout.TABLE,
        length=span,
        width=span,
        height=round(level - DECK, 6),
        load=weight,
        load_points=((-span / 6, 0.0), (span / 6, 0.0)),
        side_load=working.record(_side_load(weight)),
        crossbars=2,
        rail_height=0.0,
        feet=Feet.FIXED,
    )
    sizing = size_welded_frame(duty).with_results("leg.section", "max_deflection").without_warnings()
    return working.finish(Tower(span, round(level - DECK, 6), working.include(sizing)))
