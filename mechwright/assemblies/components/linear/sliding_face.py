"""A face that slides along its component's Z, and what rides on it. Loads and room are found at the near end."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from mechwright.assemblies.components.parts.own_ports import foot_on
from mechwright.assemblies.graph.ports import Backing, Face, Foot
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.motion import Sliding
from mechwright.assemblies.strokes import OutAndBack
from mechwright.core.errors import InputError
from mechwright.core.frames import ORIGIN, Frame, as_point
from mechwright.core.units import Millimetres
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import Material

_USUAL_BOLT: Millimetres = 8.0


@dataclass(frozen=True)
class Riding:
    """The parts and loads that ride on a face.

    They are in the face's coordinates, so they hold wherever the face lies.
    """

    loads: Mapping[State, Wrench]
    masses: tuple[Lump, ...]
    room: tuple[Extent, ...]
    foot: Foot | None

    @classmethod
    def on(cls, site: Site, port: str) -> Riding:
        was = site.shape(port, Face)
        frame = was.frame if was else ORIGIN
        at_the_face = Wrench.total(load for point, load in site.applied_loads() if point == frame.origin)
        return cls(
            loads={state: (load + at_the_face).into(frame) for state, load in site.received(port).items()},
            masses=tuple(Lump(mass, frame.inverse().point(at)) for mass, at in site.riding_masses(port)),
            room=tuple(extent.into(frame) for each in site.riders(port) for extent in site.room(each)),
            foot=_foot(site, port),
        )

    @property
    def holes(self) -> list[XY]:
        """List where the bolts of its foot enter the face."""
        return [self.foot.frame.point((x, y, 0.0))[:2] for x, y in self.foot.holes] if self.foot else []

    @property
    def bolt(self) -> Millimetres:
        return (self.foot.bolt if self.foot else None) or _USUAL_BOLT

    def load(self, state: State, face: Frame, own: Lump, site: Site) -> Wrench:
        """Add the weight of the component's `own` moving parts to the load on the face."""
        return self.loads[state].out_of(face) + Wrench.weight(own.mass, own.centre, site.down)

    def weight(self, face: Frame, own: Lump) -> Lump:
        """Add up all that moves."""
        return Lump.total([own, *(Lump(each.mass, face.point(each.centre)) for each in self.masses)])

    def swept(self, face: Frame, stroke: Millimetres) -> list[Extent]:
        return [swept(extent.out_of(face), stroke) for extent in self.room]


def sliding_face(frame: Frame, stroke: Millimetres, thickness: Millimetres, material: Material) -> Face:
    """Make a face with tapped holes, which runs out and back in each cycle."""
    motion = Sliding(ORIGIN, OutAndBack(stroke))
    return Face(frame=frame, backing=Backing((thickness,), tapped=True, material=material), motion=motion)


def swept(extent: Extent, stroke: Millimetres) -> Extent:
    """Stretch an extent over the stroke."""
    high = as_point(np.add(extent.high, (0.0, 0.0, stroke)))
    return Extent(extent.low, high, 2 if extent.axis == 2 else None)


def moved(load: Wrench, travel: Millimetres) -> Wrench:
    """Return a load as it acts once the face has travelled."""
    return load.out_of(Frame((0.0, 0.0, travel)))


def warn_of_loads_at_rest(site: Site, port: str) -> None:
    if any(each.component is site.component and each.port is None for each in site.machine.applied):
        site.working.warn(f"a load on it stays at rest: to move that load, put it on {site.component.port(port)}")


def _foot(site: Site, port: str) -> Foot | None:
    found = foot_on(site, port)
    if found is None:
        return None
    name, foot = found
    if not foot.holes:
        raise InputError(f"{name} is welded, and this face takes only bolts", key=port, remedy="Bolt that foot.")
    if foot.opening:
        remedy = "Choose a mounting that needs no opening."
        raise InputError(f"{name} needs an opening, and nothing can pass through this face", key=port, remedy=remedy)
    return foot
