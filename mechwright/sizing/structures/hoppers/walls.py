"""The walls at one thickness, with the rings and brackets that they then need."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from mechwright.core.inputs import Force, Length, Stress
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.stress import permitted_stress
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.sheet_metal import Gauge
from mechwright.sizing.structures.hoppers.bin import Bin, Shape
from mechwright.sizing.structures.hoppers.brackets import UNEVENNESS, Bracket, bracket_load, lightest_bracket
from mechwright.sizing.structures.hoppers.inputs import HopperInput
from mechwright.sizing.structures.hoppers.panels import (
    SPAN_TO_DEFLECTION,
    Panel,
    axial_buckling,
    collar_panels,
    membrane_stress,
    shear_buckling,
    shell_tension,
    slope_panels,
)
from mechwright.sizing.structures.hoppers.pressures import Pressures
from mechwright.sizing.structures.hoppers.rings import Drilling, Flat, Ring, RingLoad, RingRater, RingRating, Role
from mechwright.sizing.structures.hoppers.solids import unit_weight

_CLOSEST = 150.0  # mm between rings: room for a torch
_MOST_STIFFENERS = 16
_RING_CLEARANCE = 10.0  # mm to whatever the brackets rest on
_RINGS_WEIGH = 0.5  # of the walls, for the load on the brackets
_DRILLED_RIM = 35.0  # mm

Rated = tuple[Ring, RingRating]


@formula("Stress in the collar, where its load gathers", symbol="sigma")
def _collar_stress(F: Force, L: Length, t: Length) -> Stress:
    return F / (L * t)


@dataclass(frozen=True)
class Walls:
    inputs: HopperInput
    pressures: Pressures
    gauge: Gauge
    seat: Millimetres | None  # of the brackets, if there are any

    @property
    def bin(self) -> Bin:
        return self.pressures.bin

    @property
    def thickness(self) -> Millimetres:
        return self.gauge.thickness

    @cached_property
    def material(self) -> Material:
        return self.inputs.material.at_thickness(self.thickness)

    @cached_property
    def allowed_stress(self) -> Computed:
        return permitted_stress(self.material.yield_strength, self.inputs.safety_factor)

    @cached_property
    def panels(self) -> list[Panel]:
        """List the flat panels. A round bin has none."""
        if self.bin.is_round:
            return []
        slope = [panel for bay in pairwise(self._slope_levels) for panel in slope_panels(self.pressures, *bay)]
        return slope + [panel for bay in pairwise(self._collar_levels) for panel in collar_panels(self.pressures, *bay)]

    @cached_property
    def stress(self) -> Computed:
        if self.bin.is_round:
            return membrane_stress(shell_tension(self.pressures), self.thickness)
        return max(panel.stress(self.thickness) for panel in self.panels)

    def sag(self, panel: Panel) -> float:
        """Return a panel's deflection, as a share of what is allowed."""
        return panel.deflection(self.thickness, self.material.elastic_modulus) * SPAN_TO_DEFLECTION / panel.span

    @cached_property
    def buckling(self) -> tuple[Computed, Computed] | None:
        """Return the stress in the collar where its load gathers, and the stress that would buckle it."""
        bin_, thickness = self.bin, self.thickness
        if bin_.is_round:
            load = self.pressures.drag + unit_weight(self.material.density) * thickness * bin_.wall_area
            length = bin_.top_perimeter
            if self.bracket:
                load, length = UNEVENNESS * load, min(length, 4 * (self.bracket.width + 2 * self.bracket.height))
            return _collar_stress(load, length, thickness), axial_buckling(bin_.width / 2, thickness, self.material)
        if self.bracket is None:
            return None
        bay = min(max(bin_.width, bin_.length), max(high - low for low, high in pairwise(self._collar_levels)))
        stress = _collar_stress(self.bracket.load, bin_.collar_height, thickness)
        return stress, shear_buckling(bay, thickness, self.material)

    @cached_property
    def rings(self) -> list[Rated]:
        """List the rings from the bottom up."""
        levels = self._collar_levels
        above = [self._collar_ring(index) for index in range(1, len(levels))]
        # One section for all the collar's stiffeners, so that they are one part.
        alike = max((ring.flat for ring, _ in above if ring.role is Role.STIFFENER), key=_area, default=None)
        above = [
            (replace(ring, flat=alike), self._rater().rate(alike, rating.load))
            if alike and ring.role is Role.STIFFENER
            else (ring, rating)
            for ring, rating in above
        ]
        return [self._flange, *self._slope_rings, self._girth, *above]

    @cached_property
    def bracket(self) -> Bracket | None:
        return self._bracket_over(self._girth[0].flat)

    @cached_property
    def flange_holes(self) -> Drilling:
        return Drilling.round_outlet(self.bin.outlet, self.thickness)

    @property
    def sheet_volume(self) -> float:
        return self.bin.wall_area * self.thickness

    @property
    def ring_volume(self) -> float:
        return sum(_area(ring.flat) * self.girth_of(ring) for ring, _ in self.rings)

    def girth_of(self, ring: Ring) -> Millimetres:
        length, width = self.bin.section(max(0.0, ring.level))
        return (length + width + 2 * ring.flat.depth) * (math.pi / 2 if self.bin.is_round else 2)

    @cached_property
    def failures(self) -> int:
        """Count the sorts of check that the walls fail."""
        bracket, buckling = self.bracket, self.buckling
        return [
            self.stress <= self.allowed_stress,
            bracket is None or bracket.stress_in_wall(self.thickness) <= self.allowed_stress,
            all(self.sag(panel) <= 1 for panel in self.panels),
            *(all(rating.ok for ring, rating in self.rings if ring.role is role) for role in Role),
            buckling is None or buckling[0] * self.inputs.safety_factor <= buckling[1],
            bracket is None or bracket.stress <= self.allowed_in(bracket),
        ].count(False)

    def allowed_in(self, bracket: Bracket) -> Computed:
        strength = self.inputs.material.at_thickness(bracket.thickness).yield_strength
        return permitted_stress(strength, self.inputs.safety_factor)

    def _holds(self, panels: Iterable[Panel]) -> bool:
        return all(panel.stress(self.thickness) <= self.allowed_stress and self.sag(panel) <= 1 for panel in panels)

    @property
    def _may_stiffen(self) -> bool:
        return self.inputs.stiffeners and not self.bin.is_round

    @cached_property
    def _slope_levels(self) -> list[Millimetres]:
        """Return the levels of the slope's edges and of the tops of its stiffeners.

        Each is as far below the last as the sheet can span.
        """
        levels = [self.bin.slope_height]
        while self._may_stiffen and len(levels) <= _MOST_STIFFENERS:
            top = levels[-1]
            if top < 2 * _CLOSEST or self._holds(slope_panels(self.pressures, 0.0, top)):
                break
            step = round_down(0.6 * top, 10)
            while step > _CLOSEST and not self._holds(slope_panels(self.pressures, top - step, top)):
                step = max(_CLOSEST, round_down(0.95 * step, 10))
            levels.append(top - step)
        return [0.0, *reversed(levels)]

    @cached_property
    def _collar_levels(self) -> list[Millimetres]:
        """Return the levels of the transition, the undersides of the rings above it, and the brim."""
        foot, brim = self.bin.slope_height, self.bin.height
        bays = [foot, *([foot + self._bracket_rise] if self.seat and foot + self._bracket_rise < brim else []), brim]
        levels = [foot]
        for low, high in pairwise(bays):
            count = 1
            # A bracket fills the lowest bay.
            while self._may_stiffen and not (self.seat and low == foot) and count <= _MOST_STIFFENERS:
                step = (high - low) / count
                if (high - low) / (count + 1) < _CLOSEST or self._holds(collar_panels(self.pressures, low, low + step)):
                    break
                count += 1
            levels += [*(low + round_down((high - low) * i / count, 5) for i in range(1, count)), high]
        return levels

    @cached_property
    def _bracket_rise(self) -> Millimetres:
        """Return the height from the transition to the ring above the brackets.

        On a low collar that the sheet spans, that ring is the rim.
        """
        bin_ = self.bin

        def spanned(rise: Millimetres) -> bool:
            panels = collar_panels(self.pressures, bin_.slope_height, bin_.slope_height + rise)
            return bin_.is_round or self._holds(panels)

        for_shear = self.load_on_bracket / (self.thickness * self.allowed_stress)
        rise = round_up(max(_CLOSEST, (0.4 if bin_.is_round else 0.25) * bin_.width, for_shear), 10)
        while rise > _CLOSEST and not spanned(rise):
            rise = max(_CLOSEST, round_down(0.9 * rise, 10))
        low = bin_.collar_height <= max(500, 1.5 * rise) and spanned(bin_.collar_height)
        return bin_.collar_height if low or bin_.collar_height - rise < _CLOSEST else rise

    @cached_property
    def load_on_bracket(self) -> Computed:
        own = (1 + _RINGS_WEIGH) * self.sheet_volume * unit_weight(self.material.density)
        return bracket_load(self.pressures.contents, own)

    @property
    def _girth_level(self) -> Millimetres:
        """Return the level of the girth, just clear of the bend or seam at the transition."""
        return self.bin.slope_height + round_up(self.gauge.bend_radius + 5, 5)

    def _bracket_over(self, girth: Flat) -> Bracket | None:
        if self.seat is None:
            return None
        # The hopper is lowered between its supports, so they stand clear of every ring below the brackets.
        reaches = [
            ring.flat.depth
            + self.thickness * (1 / math.sin(angle) - 1)
            - run * (1 - max(0.0, ring.top) / self.bin.slope_height)
            for ring, _ in (self._flange, *self._slope_rings)
            for run, angle in zip(self.bin.runs, self.bin.wall_angles, strict=True)
        ]
        standoff = round_up(max([girth.depth, *reaches]) + self.thickness + _RING_CLEARANCE, 5) - self.thickness
        level = self._girth_level + girth.thickness
        return lightest_bracket(
            self.inputs.material,
            self.inputs.safety_factor,
            self.load_on_bracket,
            level=level,
            height=self._collar_levels[1] - level,
            standoff=standoff,
            seat=self.seat,
        )

    def _rater(self, *, at_an_edge: bool = False) -> RingRater:
        strip = 1.56 * math.sqrt(self.bin.width / 2 * self.thickness) if self.bin.is_round else 24 * self.thickness
        return RingRater(self.inputs.material, self.inputs.safety_factor, self.thickness, strip / (1 + at_an_edge))

    def _on_collar(self, load: float, bracket: Bracket | None) -> RingLoad:
        push, offset = (bracket.push, bracket.from_corner) if bracket else (0.0, 0.0)
        if self.bin.is_round:
            return RingLoad.round(self.bin.width, load, push)
        return RingLoad.rectangular(self.bin.length, self.bin.width, load, push, offset)

    def _slope_load(self, below: Millimetres, level: Millimetres, above: Millimetres) -> float:
        """Return the load on a ring of the slope, in N/mm.

        The wall takes the rest of the pressure in its own plane, so a level ring takes more than its share.
        """
        low, high = (below + level) / 2, (level + above) / 2
        return self.pressures.greatest_on_slope(low, high) * (high - low) / math.sin(self.bin.wall_angle) ** 2

    @cached_property
    def _flange(self) -> Rated:
        """Size the outlet's flange.

        Along a slot it is also a beam. The spout leaves room for a spanner, and makes the whole height round.
        """
        bin_, holes = self.bin, self.flange_holes
        load = RingLoad.rectangular(bin_.outlet_length, bin_.outlet, self._slope_load(0, 0, self._slope_levels[1]))
        if bin_.has_round_outlet:
            load = RingLoad.round(bin_.outlet, 0.0)
        least = holes.inset + 1.5 * holes.thread.diameter - self.thickness
        rating = self._rater(at_an_edge=True).lightest(_whatever_the_flat(load), least, least_thickness=5)
        drop = 4 * holes.thread.diameter + 10 + self.thickness + rating.flat.thickness
        return Ring(Role.FLANGE, bin_.slope_height - round_up(bin_.slope_height + drop, 5), rating.flat), rating

    @cached_property
    def _slope_rings(self) -> list[Rated]:
        levels, rings = self._slope_levels, []
        for below, top, above in zip(levels, levels[1:], levels[2:], strict=False):
            line, section = self._slope_load(below, top, above), self.bin.section(top)
            load = RingLoad.rectangular(*section, line)
            if self.bin.shape is Shape.SQUARE_TO_ROUND:
                load = RingLoad.rib(max(section) - 2 * self.bin.rounding(top), line)
            rating = self._rater().lightest(_whatever_the_flat(load), 0)
            rings.append((Ring(Role.STIFFENER, top - rating.flat.thickness, rating.flat), rating))
        return rings

    @cached_property
    def _girth(self) -> Rated:
        """Size the ring at the transition.

        A cone pulls its girth inwards. Flat walls hold each other, and pass on only the pressure near it.
        """
        bin_, foot = self.bin, self.bin.slope_height
        load = self.pressures.hanging / bin_.top_perimeter / math.tan(bin_.wall_angle)
        if not bin_.is_round:
            load = self.pressures.on_collar(foot) * (self._collar_levels[1] - foot) / 2
            load += self._slope_load(self._slope_levels[-2], foot, foot)
        rating = self._rater().lightest(lambda flat: self._on_collar(load, self._bracket_over(flat)), bin_.width / 60)
        return Ring(Role.GIRTH, self._girth_level, rating.flat), rating

    def _collar_ring(self, index: int) -> Rated:
        levels = self._collar_levels
        below, level, above = levels[index - 1], levels[index], levels[min(index + 1, len(levels) - 1)]
        line = 0.0 if self.bin.is_round else self.pressures.on_collar((below + level) / 2) * (above - below) / 2
        bracket, is_rim = self.bracket if index == 1 else None, level == above
        least = max(self.bin.width / 60, _DRILLED_RIM * self.inputs.rim_holes) if is_rim else 0.0
        rating = self._rater(at_an_edge=is_rim).lightest(_whatever_the_flat(self._on_collar(line, bracket)), least)
        return Ring(Role.RIM if is_rim else Role.GIRTH if bracket else Role.STIFFENER, level, rating.flat), rating


def _area(flat: Flat) -> float:
    return flat.depth * flat.thickness


def _whatever_the_flat(load: RingLoad) -> Callable[[Flat], RingLoad]:
    return lambda _: load
