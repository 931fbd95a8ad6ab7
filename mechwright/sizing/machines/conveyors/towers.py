"""A four-legged frame for a machine to stand on, open underneath."""

from dataclasses import dataclass

from mechwright.core.units import GRAVITY, Kilograms, Millimetres
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.structures.welded_frames.inputs import Feet, Layout, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.pieces import Bar
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions, size_welded_frame

DECK: Millimetres = 8.0
_SIDE_LOAD = 0.05  # of the weight


@dataclass(frozen=True)
class Tower:
    size: tuple[Millimetres, Millimetres]
    level: Millimetres  # of the frame's top
    frame: FrameworkDimensions

    @property
    def across(self) -> list[tuple[Millimetres, Bar]]:
        """The top members that lie along Y, each with its X, in that order."""
        bars = (bar for bar in self.frame.top_bars if abs(bar.axes[2][1]) > 0.99)
        return sorted(((float(bar.edge(1)[:, 0].mean()), bar) for bar in bars), key=lambda each: each[0])

    @property
    def opening(self) -> Millimetres:
        """Along X, between the two top members that lie nearest its middle."""
        return 2 * min(abs(x) - bar.section.width / 2 for x, bar in self.across)


def size_tower(
    size: tuple[Millimetres, Millimetres], level: Millimetres, mass: Kilograms, *, crossbars: int = 0
) -> Sizing[Tower]:
    """With crossbars, `level` is that of a deck on them."""
    level = round(level - DECK * bool(crossbars), 6)
    duty = WeldedFrameInput(
        layout=Layout.TABLE,
        length=size[0],
        width=size[1],
        height=level,
        load=mass * GRAVITY * (1 + bool(crossbars)),  # it is taken as spread, but a deck bears on their middles
        side_load=max(300.0, _SIDE_LOAD * mass * GRAVITY),
        crossbars=crossbars,
        rail_height=0.0,
        feet=Feet.FIXED,
    )
    working = Working()
    frame = working.include(size_welded_frame(duty).with_results("leg.section", "max_deflection").without_warnings())
    return working.finish(Tower(size, level, frame))
