"""The dimensions of a coupling."""

from __future__ import annotations

from dataclasses import dataclass

from mechwright.assemblies.components.drives.slipping import SetLimiter
from mechwright.assemblies.graph.ports import Bore
from mechwright.core.units import Millimetres
from mechwright.sizing.actuators.drives.couplings import CouplingSize
from mechwright.sizing.mechanics.masses import Lump

HUBS = ("driver", "driven")


@dataclass(frozen=True)
class CouplingDimensions:
    """The dimensions of a coupling, which starts at Z = 0. A limiter takes the place of the first hub's barrel."""

    size: CouplingSize
    limiter: SetLimiter | None
    bores: tuple[Bore, Bore]

    @property
    def barrels(self) -> list[tuple[Millimetres, Millimetres]]:
        """List the outside diameter and the length of each step."""
        size = self.size
        if self.limiter is None:
            return [(size.outside_diameter, size.length)]
        first = self.limiter.size
        return [(first.outside_diameter, first.length), (size.outside_diameter, size.length - size.hub_length)]

    @property
    def length(self) -> Millimetres:
        return sum(length for _, length in self.barrels)

    @property
    def weight(self) -> Lump:
        masses = [self.limiter.size.mass, self.size.mass] if self.limiter else [self.size.mass]
        lumps, start = [], 0.0
        for mass, (diameter, length) in zip(masses, self.barrels, strict=True):
            lumps.append(Lump(mass, (0.0, 0.0, start + length / 2), mass * diameter**2 / 8))
            start += length
        return Lump.total(lumps)

    @property
    def designation(self) -> str:
        bores = "/".join(f"{bore.diameter:g}" for bore in self.bores)
        jaws = f"{self.size.size} 92 ShA TKN>={self.size.torque / 1000:g} Nm, steel hubs, d={bores} H7 DIN 6885"
        return f"{self.limiter.designation}, with jaw coupling {jaws}" if self.limiter else jaws
