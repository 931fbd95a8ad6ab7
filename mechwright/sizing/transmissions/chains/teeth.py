"""The teeth of a sprocket.

A gap is a seating arc between two flank arcs. For a drive chain they lie midway between the least and the greatest
gaps of ISO 606. That form does not hold for long pitches or under 9 teeth; there the flank leans back from the arc
on which the roller swings in.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.inputs import Length, Number
from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import bisect, interpolate
from mechwright.sizing.calculation.rounding import round_down
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.transmissions.belts.hubs import Rim
from mechwright.sizing.transmissions.chains.catalogue import Chain

_FEWEST_ISO_TEETH = 9
_LEAN = ((6, 10.0), (10, 14.0), (16, 20.0), (28, 25.0))  # degrees, by the number of teeth
_NARROWEST_LAND = 0.1  # in roller diameters


@formula("Pitch diameter", symbol="d")
def pitch_diameter(p: Length, z: Number) -> Length:
    return p / math.sin(math.pi / z)


@dataclass(frozen=True)
class SprocketTeeth:
    """The teeth of a sprocket, about Z, with the middle of the rim at Z = 0.

    Points are x + iy. A tooth points along +Y, over the keyway.
    """

    chain: Chain
    count: int
    strands: int = 1

    @property
    def iso_form(self) -> bool:
        return not self.chain.conveyor and self.count >= _FEWEST_ISO_TEETH

    @cached_property
    def pitch_diameter(self) -> Computed:
        return pitch_diameter(self.chain.pitch, self.count)

    @property
    def root_diameter(self) -> Millimetres:
        return self.pitch_diameter - self.chain.roller

    @property
    def seating_radius(self) -> Millimetres:
        roller = self.chain.roller
        return round(0.505 * roller + (0.5 if self.iso_form else 1) * 0.069 * math.cbrt(roller), 2)

    @property
    def seating_angle(self) -> Radians:
        z = self.count
        degrees = 130 - 90 / z if self.iso_form else 180 - 360 / z - 2 * interpolate(z, _LEAN)
        return math.radians(round(degrees, 1))

    @property
    def flank_radius(self) -> Millimetres:
        roller, z = self.chain.roller, self.count
        if self.iso_form:
            return round((0.12 * roller * (z + 2) + 0.008 * roller * (z**2 + 180)) / 2, 1)
        return round_down(self.chain.pitch - self.seating_radius, 0.5)

    @cached_property
    def tip_diameter(self) -> Millimetres:
        """Return the usual tip diameter, or less where the tooth would come to a point."""
        pitch, roller, z = self.chain.pitch, self.chain.roller, self.count
        if not self.iso_form:
            usual = self.pitch_diameter + min(0.8 * roller, 0.3 * pitch)
        elif self.chain.series == "iso":
            usual = self.pitch_diameter + pitch * (1.125 - 0.8 / z) - roller
        else:
            usual = pitch * (0.6 + 1 / math.tan(math.pi / z))
        if self._land(usual) < (land := _NARROWEST_LAND * roller):
            usual = bisect(lambda diameter: self._land(diameter) - land, usual, 2 * abs(self._seat_end))
            return round(round_down(usual, 0.1), 1)
        return round(usual, 1)

    @property
    def shroud_diameter(self) -> Millimetres:
        """Return the largest hub, or floor between rows, that the plates clear."""
        under_plates = self.chain.pitch / math.tan(math.pi / self.count) - 1.04 * self.chain.plate_height - 0.76
        return round_down(min(under_plates, self.root_diameter - 1), 0.5)

    @property
    def tooth_width(self) -> Millimetres:
        share = (0.93 if self.chain.pitch <= 12.7 else 0.95) - (0.02 if self.strands > 1 else 0)
        return round(round_down(share * self.chain.inner_width, 0.1), 1)

    @property
    def width(self) -> Millimetres:
        return round((self.strands - 1) * self.chain.transverse_pitch + self.tooth_width, 3)

    @property
    def middles(self) -> tuple[Millimetres, ...]:
        return tuple((row - (self.strands - 1) / 2) * self.chain.transverse_pitch for row in range(self.strands))

    @property
    def relief(self) -> Millimetres:
        """Return what is taken off each side of the tip, to lead the chain on."""
        return round(min(0.125 * self.chain.pitch, 0.22 * self.tooth_width), 1)

    @property
    def relief_diameter(self) -> Millimetres:
        """Return where the relief starts. Below it the tooth has its whole width, and guides the plates."""
        lowest = max(self.root_diameter + 0.3 * self.chain.roller, self.pitch_diameter - self.chain.plate_height / 2)
        return round(min(max(self.tip_diameter - self.chain.pitch, lowest), self.tip_diameter - 0.3), 1)

    @property
    def over_pins(self) -> Millimetres:
        """Return the size over two pins as large as the roller, in gaps as nearly opposite as there are."""
        return self.pitch_diameter * (math.cos(math.pi / (2 * self.count)) if self.count % 2 else 1) + self.chain.roller

    @property
    def rim(self) -> Rim:
        return Rim(self.shroud_diameter, self.width, max(8.0, min(self.chain.pitch / 2, self.chain.plate_height)))

    def arcs(self) -> list[tuple[complex, complex, complex]]:
        """Return the outline, anticlockwise, each arc by its start, middle and end."""
        root, seat, tip = self.root_diameter / 2, self._seat_end, self._on_flank(self.tip_diameter)
        flank = self._on_flank(self.tip_diameter / 2 + abs(seat))
        half = cmath.rect(1, math.pi / self.count)
        one = (
            (tip.conjugate(), flank.conjugate(), seat.conjugate()),
            (seat.conjugate(), root, seat),
            (seat, flank, tip),
            (tip, self.tip_diameter / 2 * half, tip.conjugate() * half**2),
        )
        turns = (1j * cmath.rect(1, math.pi * (2 * gap + 1) / self.count) for gap in range(self.count))
        return [(start * turn, middle * turn, end * turn) for turn in turns for start, middle, end in one]

    def _from_seat(self, distance: Millimetres) -> complex:
        """Return the point in the gap on +X at this distance from the seating arc's centre, through its end."""
        centre = self.root_diameter / 2 + self.seating_radius
        return centre + cmath.rect(distance, math.pi - self.seating_angle / 2)

    @property
    def _seat_end(self) -> complex:
        return self._from_seat(self.seating_radius)

    def _on_flank(self, diameter: Millimetres) -> complex:
        centre, radius = self._from_seat(self.seating_radius + self.flank_radius), diameter / 2
        cosine = (radius**2 + abs(centre) ** 2 - self.flank_radius**2) / (2 * radius * abs(centre))
        return cmath.rect(radius, cmath.phase(centre) - math.acos(min(1.0, cosine)))

    def _land(self, diameter: Millimetres) -> Millimetres:
        return diameter * (math.pi / self.count - cmath.phase(self._on_flank(diameter)))
