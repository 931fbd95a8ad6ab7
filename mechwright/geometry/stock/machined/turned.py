"""A part that is turned about Z, made from its half section."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import shapely
from cadquery import Shape

from mechwright.core.frames import Axis
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.drilling import drill
from mechwright.geometry.core.features import (
    PLAIN,
    Chamfer,
    Characteristic,
    Control,
    Cylinder,
    Distance,
    Feature,
    GeneralFinish,
    Holes,
    HubKeyway,
    Note,
    Surface,
)
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.belts.rim import GroovedRim
from mechwright.sizing.standards.fits import standard_tolerance, tolerance
from mechwright.sizing.supports.keys import key_section

HalfSection: TypeAlias = tuple[tuple[Millimetres, Millimetres], ...]  # corners, as radius and Z
Step: TypeAlias = tuple[float, ...]  # a diameter and a length; a cone adds the diameter at its far end

_BORE_CHAMFER: Millimetres = 0.5
_THREAD = re.compile(r"M\d+x|G\d/")  # with its pitch, since M7 and G7 are classes of fit


def stepped(outside: Sequence[Step], inside: Sequence[Step] = (), start: Millimetres = 0.0) -> HalfSection:
    """Make a half section from outside and inside steps, which run along Z from `start`.

    The inside is solid where its diameter is 0, and beyond its last step.
    """

    def corners(steps: Sequence[Step]) -> list[tuple[float, float]]:
        found, z = [], start
        for diameter, length, *far in steps:
            found += [(diameter / 2, z), ((far[0] if far else diameter) / 2, z := round(z + length, 6))]
        return found

    rest = round(sum(step[1] for step in outside) - sum(step[1] for step in inside), 6)
    ring = [*corners(outside), *corners([*inside, *[(0, rest)] * (rest > 0)])[::-1]]
    return tuple(shapely.Polygon(ring).normalize().simplify(1e-9).exterior.coords[:-1])


@dataclass(frozen=True, kw_only=True)
class Turned(Part):
    """A part turned about Z. Each cone must lie between two cylinders."""

    what: Phrase
    section: HalfSection
    fits: tuple[tuple[Millimetres, str], ...] = ()  # by diameter: an ISO 286 class, or a thread. The first is datum A
    keyed: bool = False  # the first of those is a bore right through, with a keyway towards +Y
    rim: GroovedRim | None = None
    holes: tuple[Holes, ...] = ()
    notes: tuple[Phrase, ...] = ()

    def title(self) -> Phrase:
        return self.what

    def cut_in_section(self) -> bool:
        return any(cylinder.inner for cylinder in self._diameters()) or any(h.through for h in self.holes)

    def build(self) -> Shape:
        bore = self.fits[0][0] if self.keyed else 0.0
        corners = [kernel.Corner(r, z, chamfer=_BORE_CHAMFER * (self.keyed and 2 * r == bore)) for r, z in self.section]
        solid = kernel.cut(kernel.turned(corners), *(self.rim.cutters() if self.rim else ()))
        if self.keyed:
            key, (low, high) = key_section(bore), self._ends
            solid = kernel.cut(
                solid, kernel.block((-key.width / 2, 0, low), (key.width / 2, bore / 2 + key.hub_depth, high))
            )
        return drill(solid, self.holes)

    def features(self) -> tuple[Feature, ...]:
        return (
            *self._diameters(),
            *self._lengths(),
            *self._keyway(),
            *((*self.rim.outline(), *self.rim.data()) if self.rim else ()),
            *self.holes,
            *map(Note, self.notes),
            Note(Phrase("Deburr all edges")),
            GeneralFinish(3.2),
        )

    @property
    def _ends(self) -> tuple[Millimetres, Millimetres]:
        return min(z for _, z in self.section), max(z for _, z in self.section)

    def _diameters(self) -> Iterator[Cylinder]:
        area, fits = shapely.Polygon(self.section), dict(self.fits)
        related = self.rim is not None or sum(not bool(_THREAD.match(fit)) for fit in fits.values()) > 1
        datum_given = False
        for (radius, first), (other, second) in pairwise((*self.section, self.section[0])):
            diameter, fit = round(2 * radius, 6), fits.get(round(2 * radius, 6), "")
            if not radius or radius != other or (self.rim and diameter == self.rim.grooves.outside_diameter):
                continue
            surface, threaded = PLAIN, bool(_THREAD.match(fit))
            if fit and not threaded:
                surface = Surface(1.6)
                if related and diameter == self.fits[0][0] and not datum_given:
                    surface, datum_given = Surface(1.6, "A"), True
                elif related:
                    run_out = Control(Characteristic.RUN_OUT, standard_tolerance(diameter, 6), ("A",))
                    surface = Surface(1.6, controls=(run_out,))
            yield Cylinder(
                name=f"Ø{diameter:g}",
                diameter=diameter,
                start=min(first, second),
                end=max(first, second),
                inner=area.contains(shapely.Point(radius + 1e-3, (first + second) / 2)),
                tolerance=tolerance(diameter, fit) if fit and not threaded else None,
                thread=fit if threaded else "",
                surface=surface,
            )

    def _lengths(self) -> Iterator[Distance]:
        """Yield the lengths. Each face is measured from the nearer end, as it is turned."""
        low, high = self._ends
        yield Distance(name="length", axis=Axis.Z, start=low, end=high)
        across = {z for holes in self.holes if not holes.direction[2] for _, _, z in holes.centres}
        for z in sorted(({z for _, z in self.section} | across) - {low, high}):
            yield Distance(name=f"face at {z:g}", axis=Axis.Z, start=low if z - low <= high - z else high, end=z)

    def _keyway(self) -> Iterator[Feature]:
        if self.keyed:
            bore = self.fits[0][0]
            key = key_section(bore)
            yield from (Chamfer(size=_BORE_CHAMFER, diameter=bore, at=z) for r, z in self.section if 2 * r == bore)
            yield HubKeyway.of(key, bore, PLAIN)
