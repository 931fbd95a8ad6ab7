"""A roller chain, as a still body round its sprockets."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from cadquery import Face, Shape, Solid

from mechwright.core.frames import Frame
from mechwright.core.units import Kilograms
from mechwright.geometry.bought.base import BoughtPart
from mechwright.geometry.core import kernel
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.belts.belt import path
from mechwright.sizing.transmissions.belts.loop import Loop
from mechwright.sizing.transmissions.chains.chain import ChainRun


@dataclass(frozen=True, kw_only=True)
class RollerChain(BoughtPart):
    """A chain, as the room that its plates and pins sweep on either side of each row of teeth.

    One pin in each run ties them.

    Its middle is at Z = 0. The frames "small" and "large" are on the sprockets' axes.
    """

    run: ChainRun

    def build(self) -> Shape:
        chain, middles = self.run.chain, self.run.teeth[0].middles
        edge, swept = middles[-1] + chain.width / 2, self._swept()
        faces = [-edge, *(middle + side * chain.inner_width / 2 for middle in middles for side in (-1, 1)), edge]
        plates = [
            kernel.prism(swept, end - start, Frame((0, 0, start)))
            for start, end in zip(faces[::2], faces[1::2], strict=True)
        ]
        return kernel.fuse(*plates, *self._ties(edge - (chain.width - chain.inner_width) / 4))

    def title(self) -> Phrase:
        return Phrase("Conveyor chain") if self.run.chain.conveyor else Phrase("Roller chain")

    def usual_name(self) -> str:
        return f"chain {self.run.designation} x {self.run.links}"

    def order_line(self) -> str:
        run = self.run
        return f"Chain {run.designation}, pitch {run.chain.pitch:g} mm, {run.links} links with the connecting link"

    def frames(self) -> Mapping[str, Frame]:
        return {"small": Frame(), "large": Frame((self.run.centre_distance, 0, 0))}

    def mass(self) -> Kilograms:
        return self.run.chain.mass * self.run.teeth[0].strands * self.run.links * self.run.chain.pitch / 1000

    def _swept(self) -> Face:
        """Return the face that the plates sweep.

        A plate is a chord of the pitch circle, so its middle dips inside it.
        """
        run, height = self.run, self.run.chain.plate_height
        outer = [teeth.pitch_diameter + height for teeth in run.teeth]
        inner = [teeth.pitch_diameter * math.cos(math.pi / teeth.count) - height for teeth in run.teeth]
        outside, inside = (path(Loop(small, large, run.centre_distance)) for small, large in (outer, inner))
        return Face.makeFromWires(outside, [inside])

    def _ties(self, reach: float) -> Iterator[Solid]:
        """Yield one pin for each run, midway between the places where the run leaves the two tip circles."""
        loop, chain = self.run.loop, self.run.chain
        near, far = (math.sqrt(max(0.0, t.tip_diameter**2 - t.pitch_diameter**2)) / 2 for t in self.run.teeth)
        point = complex((near + loop.span - far) / 2, loop.small / 2) * complex(
            math.cos(loop.slope), math.sin(loop.slope)
        )
        for y in (point.imag, -point.imag):
            yield kernel.rod(min(chain.roller, chain.plate_height) / 2, 2 * reach, (point.real, y, -reach))
