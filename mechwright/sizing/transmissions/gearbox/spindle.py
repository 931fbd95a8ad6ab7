"""The base of every shaft in a gearbox. Its Z runs from its front bearing to its rear one."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from mechwright.core.units import Millimetres, NewtonMillimetres, Rpm
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.bearings.catalogue import Bearing
from mechwright.sizing.supports.bearings.seats import shaft_seat
from mechwright.sizing.supports.keys import ParallelKey
from mechwright.sizing.supports.shafts.shape import Role, ShaftShape, ShaftStep
from mechwright.sizing.transmissions.gearbox.bores import CrossBore
from mechwright.sizing.transmissions.gearbox.covers import SHIM, CoverFlange, CoverShape
from mechwright.sizing.transmissions.gearbox.extension import Extension
from mechwright.sizing.transmissions.gearbox.mounts import Mount, end_fillet, seat_fillet
from mechwright.sizing.transmissions.gears.hubs import keyseat

Side: TypeAlias = Literal["front", "rear"]
SIDES: tuple[Side, Side] = ("front", "rear")


@dataclass(frozen=True, kw_only=True)
class Spindle(ABC):
    name: str
    x: Millimetres  # of its axis; if it lies along X, of the axis that it crosses
    speed: Rpm
    torque: NewtonMillimetres  # at the stated power, less only what a worm before it loses
    material: Material
    bearing: Bearing  # two alike, face to face
    mounts: tuple[Mount, ...]  # a wheel, then a pinion
    extension: Extension | None
    bar_width: Millimetres
    crossing: CrossBore | None = None  # if it lies along X, with its Z pointing out of the housing

    @property
    @abstractmethod
    def flange(self) -> CoverFlange: ...

    @abstractmethod
    def middle(self, mount: Mount) -> Millimetres: ...

    @abstractmethod
    def facing(self, mount: Mount) -> int:
        """Return the sign of Z from a gear's shoulder to its free face, where a bevel has its apex."""

    @abstractmethod
    def support(self, side: Side) -> Millimetres:
        """Return the Z of a bearing's pressure centre."""

    @abstractmethod
    def cover(self, side: Side) -> CoverShape: ...

    @property
    @abstractmethod
    def rear_face(self) -> Millimetres:
        """Return the Z of the housing's face."""

    @abstractmethod
    def _shape(self) -> ShaftShape: ...

    @cached_property
    def shape(self) -> ShaftShape:
        return self._shape()

    @property
    def swing(self) -> Millimetres:
        return max(mount.teeth.tip_diameter for mount in self.mounts) / 2

    @property
    def z(self) -> Millimetres:
        """Return the height of its axis over the split face."""
        return self.crossing.z if self.crossing else 0.0

    @property
    def abutment(self) -> Millimetres:
        return round_up(self.bearing.shaft_shoulder)

    @property
    def least_root_diameter(self) -> Millimetres:
        """Return the least root diameter of a pinion that is cut on the shaft, or 0 if every gear is keyed."""
        return 0.0

    @property
    def gears_are_large_enough(self) -> bool:
        """Tell whether its gears have room for their bores and their shaft. If not, they must grow."""
        rims = all(mount.hub.rim >= 1 for mount in self.mounts if mount.hub)
        return rims and self.mounts[-1].teeth.root_diameter >= self.least_root_diameter

    @property
    def keys(self) -> list[Sizing[ParallelKey]]:
        return [mount.key for mount in self.mounts if mount.key] + ([self.extension.key] if self.extension else [])

    @property
    def extension_middle(self) -> Millimetres:
        return sum(self.shape.span("extension")) / 2

    def _journal(self, side: Side, length: Millimetres, fillet: Millimetres) -> ShaftStep:
        bore = self.bearing.bore
        return ShaftStep(
            name=f"{side}_journal",
            diameter=bore,
            length=length,
            role=Role.JOURNAL,
            tolerance=shaft_seat(self.bearing),
            fillet=fillet,
            chamfer=edge_chamfer(bore),
        )

    def _outside(self, extension: Extension, start: Millimetres, face: Millimetres) -> list[ShaftStep]:
        """Make the steps outside the rear journal.

        `start` is the journal's end and `face` the housing's, both measured outwards from one point.
        """
        flange, seal, diameter = self.flange, extension.seal, extension.diameter
        # A hub against the shoulder clears the heads of the cover's screws.
        shoulder = round_up(face + flange.stand_off + SHIM + flange.thickness + flange.thread.hex_height + 3)
        land = ShaftStep(
            name="seal_land",
            diameter=seal.shaft_diameter,
            length=shoulder - start,
            role=Role.SEAL_LAND,
            tolerance=seal.shaft_tolerance,
            fillet=seat_fillet(diameter),
            chamfer=edge_chamfer(diameter),
        )
        end = ShaftStep(
            name="extension",
            diameter=diameter,
            length=extension.length,
            role=Role.HUB_SEAT,
            tolerance=tolerance(diameter, "k6" if diameter <= 50 else "m6"),
            fillet=end_fillet(diameter),
            chamfer=edge_chamfer(diameter),
            keyseats=(keyseat(extension.key.dimensions, extension.length),),
        )
        return [land, end]


def plain_step(name: str, diameter: Millimetres, length: Millimetres, role: Role) -> ShaftStep:
    return ShaftStep(name=name, diameter=diameter, length=length, role=role, fillet=seat_fillet(diameter))


def edge_chamfer(diameter: Millimetres) -> Millimetres:
    return 1.0 if diameter <= 50 else 2.0
