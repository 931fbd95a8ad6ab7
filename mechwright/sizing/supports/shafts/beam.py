"""Deflection, twist and first critical speed of a stepped shaft, as an Euler-Bernoulli beam on rigid supports."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres, Radians, Rpm
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.shafts.fatigue import area, second_moment
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.supports.shafts.statics import Statics

_DIVISIONS = 40  # of the length, for lumping the shaft's own mass and finding the greatest deflection
_MOST_ITERATIONS = 60


@dataclass(frozen=True)
class Curve:
    """The bent axis in one plane, at each node."""

    deflections: list[Millimetres]
    slopes: list[Radians]
    energies: list[float]  # of strain, in each element


class Beam:
    """A shaft as a beam.

    Nodes lie at every shoulder and load, so the curvature is straight between them and integrates exactly.
    """

    def __init__(self, shape: ShaftShape, material: Material, statics: Statics) -> None:
        self._statics = statics
        loads = statics.loads + statics.reactions
        for load in loads:
            if not shape.start - 1e-6 <= load.at <= shape.end + 1e-6:
                raise InputError(f"'{load.name}' acts at {load.at:g} mm, which is off the shaft")
        marks = sorted({round(at, 5) for at in (*shape.boundaries, *(load.at for load in loads))})
        self.nodes = [marks[0]]
        for start, end in pairwise(marks):
            count = math.ceil(_DIVISIONS * (end - start) / shape.length)
            self.nodes += [start + (end - start) * i / count for i in range(1, count)] + [end]
        self._lengths = [end - start for start, end in pairwise(self.nodes)]
        self._steps = [shape.step_at((start + end) / 2) for start, end in pairwise(self.nodes)]
        self._rigidities = [material.elastic_modulus * second_moment(step.core, shape.bore) for step in self._steps]
        self._poisson = material.poisson
        self._supports = sorted(self._node(reaction.at) for reaction in statics.reactions)
        self._masses = [0.0] * len(self.nodes)
        for i, (step, length) in enumerate(zip(self._steps, self._lengths, strict=True)):
            mass = 1e-9 * material.density * area((step.core + step.diameter) / 2, shape.bore) * length
            self._masses[i] += mass / 2
            self._masses[i + 1] += mass / 2
        for load in statics.loads:
            self._masses[self._node(load.at)] += load.mass
        # Two points within an element give its moment line, whatever jumps at its ends.
        inner = [(statics.moments(a + (b - a) / 4), statics.moments(b - (b - a) / 4)) for a, b in pairwise(self.nodes)]
        self._curves = [
            self._bend([((3 * p[plane] - q[plane]) / 2, (3 * q[plane] - p[plane]) / 2) for p, q in inner])
            for plane in (0, 1)
        ]

    def deflection(self, at: Millimetres) -> Millimetres:
        node = self._node(at)
        return math.hypot(*(curve.deflections[node] for curve in self._curves))

    def slope(self, at: Millimetres) -> Radians:
        node = self._node(at)
        return math.hypot(*(curve.slopes[node] for curve in self._curves))

    def deflections(self) -> list[Millimetres]:
        """Return the deflection at each node."""
        return list(map(math.hypot, *(curve.deflections for curve in self._curves)))

    def greatest_deflection(self) -> Millimetres:
        return max(self.deflections())

    def softest_steps(self) -> tuple[str, ...]:
        """Return the steps that store the most energy of bending, and so do most to let the shaft bend."""
        return self._leading_steps([x + y for x, y in zip(*(curve.energies for curve in self._curves), strict=True)])

    def twist(self) -> tuple[Radians, tuple[str, ...]]:
        """Return the greatest angle between two sections, and the steps that give the most of it."""
        # G J = E I / (1 + poisson) for a round section.
        turns = [
            self._statics.torque(start + length / 2) * length * (1 + self._poisson) / rigidity
            for start, length, rigidity in zip(self.nodes, self._lengths, self._rigidities, strict=False)
        ]
        angles = list(accumulate(turns, initial=0.0))
        return max(angles) - min(angles), self._leading_steps([abs(turn) for turn in turns])

    def critical_speed(self) -> tuple[Rpm, tuple[str, ...]]:
        """Return the first critical speed, and the steps that bend the most in that mode.

        The method is Stodola's iteration, with Rayleigh's quotient.
        """
        first, second = self._supports
        # In the first mode an overhang swings against the span, which its weight alone would not show.
        mode = [1.0 if first < node < second else -1.0 for node in range(len(self.nodes))]
        squared = 0.0
        for _ in range(_MOST_ITERATIONS):
            forces = [mass * swing for mass, swing in zip(self._masses, mode, strict=True)]
            curve = self._bend(self._moments_under(forces))
            work = sum(force * y for force, y in zip(forces, curve.deflections, strict=True))
            inertia = sum(mass * y**2 for mass, y in zip(self._masses, curve.deflections, strict=True))
            before, squared = squared, 1000 * work / inertia  # N/mm over kg
            largest = max(map(abs, curve.deflections))
            mode = [y / largest for y in curve.deflections]
            if abs(squared - before) < 1e-6 * squared:
                break
        return math.sqrt(squared) * 60 / (2 * math.pi), self._leading_steps(curve.energies)

    def _moments_under(self, forces: Sequence[float]) -> list[tuple[float, float]]:
        first, second = self._supports
        arms = [at - self.nodes[first] for at in self.nodes]
        balanced = list(forces)
        balanced[second] -= sum(force * arm for force, arm in zip(forces, arms, strict=True)) / arms[second]
        balanced[first] -= sum(balanced)
        gains = (shear * length for shear, length in zip(accumulate(balanced), self._lengths, strict=False))
        return list(pairwise(accumulate(gains, initial=0.0)))

    def _bend(self, moments: Sequence[tuple[float, float]]) -> Curve:
        """Integrate M / EI twice, given M at both ends of each element, then turn the line onto the supports."""
        deflections, slopes, energies = [0.0], [0.0], []
        for (left, right), length, rigidity in zip(moments, self._lengths, self._rigidities, strict=True):
            deflections.append(deflections[-1] + slopes[-1] * length + (2 * left + right) * length**2 / (6 * rigidity))
            slopes.append(slopes[-1] + (left + right) * length / (2 * rigidity))
            energies.append((left**2 + left * right + right**2) * length / (6 * rigidity))
        first, second = self._supports
        tilt = (deflections[second] - deflections[first]) / (self.nodes[second] - self.nodes[first])
        lift = deflections[first] - tilt * self.nodes[first]
        return Curve(
            [y - lift - tilt * at for y, at in zip(deflections, self.nodes, strict=True)],
            [slope - tilt for slope in slopes],
            energies,
        )

    def _node(self, at: Millimetres) -> int:
        return min(range(len(self.nodes)), key=lambda node: abs(self.nodes[node] - at))

    def _leading_steps(self, shares: Sequence[float]) -> tuple[str, ...]:
        """Rank the steps by their share, from the greatest down to a quarter of the greatest."""
        totals: dict[str, float] = {}
        for step, share in zip(self._steps, shares, strict=True):
            totals[step.name] = totals.get(step.name, 0.0) + share
        ranked = sorted(totals, key=lambda name: -totals[name])
        return tuple(name for name in ranked if totals[name] >= totals[ranked[0]] / 4)
