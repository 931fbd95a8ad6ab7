"""ISO metric threads, the bolts, nuts and washers that go with them, and dowel pins."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache
from typing import Any

from mechwright.core.errors import InputError
from mechwright.core.inputs import Length, SectionArea
from mechwright.core.units import Megapascals, Millimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tables.sourced import Sourced, unless_checked

BOLT_LENGTHS = (
    *(6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 80, 90, 100, 110, 120, 130, 140, 150, 160),
    *(180, 200, 220, 240, 260, 280, 300, 320, 340, 360),
)
DOWEL_LENGTHS = (*range(8, 34, 2), *range(35, 105, 5))


@formula("Stress area", method="ISO 898-1", symbol="A_s")
def _stress_area(d: Length, P: Length) -> SectionArea:
    return math.pi / 4 * (d - 0.938194 * P) ** 2


@dataclass(frozen=True, kw_only=True)
class Thread(Sourced):
    """One size of thread, with the sizes of its fasteners."""

    diameter: Millimetres
    pitch: Millimetres
    tap_drill: Millimetres
    hole_fine: Millimetres  # clearance holes, ISO 273
    hole_medium: Millimetres
    hole_coarse: Millimetres
    hex_flats: Millimetres  # across the flats of a head (ISO 4014, ISO 4017) or a nut (ISO 4032)
    hex_height: Millimetres
    socket_diameter: Millimetres  # of the head, which is one diameter high (ISO 4762)
    socket_key: Millimetres
    socket_depth: Millimetres
    nut_height: Millimetres
    washer_bore: Millimetres  # ISO 7089
    washer_diameter: Millimetres
    washer_thickness: Millimetres
    fine: bool = False

    @property
    def name(self) -> str:
        return f"M{self.diameter:g}x{self.pitch:g}" if self.fine else f"M{self.diameter:g}"

    @property
    def pitch_diameter(self) -> Millimetres:
        return self.diameter - 0.649519 * self.pitch

    @property
    def root_diameter(self) -> Millimetres:
        return self.diameter - 1.226869 * self.pitch

    @property
    def nut_bore(self) -> Millimetres:
        return self.diameter - 1.082532 * self.pitch

    @property
    def nut_standard(self) -> str:
        return "ISO 8673" if self.fine else "ISO 4032"

    @property
    def hex_corners(self) -> Millimetres:
        return self.hex_flats / math.cos(math.pi / 6)

    @property
    def stress_area(self) -> Computed:
        """Return the area in mm2 at the mean of the pitch and root diameters."""
        return _stress_area(self.diameter, self.pitch)

    def proof_load(self, property_class: str = "8.8") -> Newtons:
        return self.stress_area * find_class(property_class, self.diameter).proof_stress

    def threaded_length(self, length: Millimetres) -> Millimetres:
        """Return the threaded length of a hexagon bolt with a shank (ISO 4014)."""
        return min(length, 2 * self.diameter + (6 if length <= 125 else 12 if length <= 200 else 25))


class BoltType(StrEnum):
    HEX = "hex"  # threaded to the head while that is stocked
    HEX_SHANK = "hex-shank"
    SOCKET = "socket"

    def plain_length(self, thread: Thread, length: Millimetres) -> Millimetres:
        """Return the length of the shank that has no thread."""
        if self is BoltType.SOCKET:
            return max(0.0, length - (2 * thread.diameter + 12))
        if self is BoltType.HEX and length <= min(10 * thread.diameter, 200):
            return 0.0
        plain = length - thread.threaded_length(length)
        return plain if plain >= 1.5 * thread.diameter else 0.0  # a shorter bolt is not made with a shank

    def standard(self, thread: Thread, length: Millimetres) -> str:
        if self is BoltType.SOCKET:
            return "ISO 12474" if thread.fine else "ISO 4762"
        if self.plain_length(thread, length):
            return "ISO 8765" if thread.fine else "ISO 4014"
        return "ISO 8676" if thread.fine else "ISO 4017"


@dataclass(frozen=True, kw_only=True)
class PropertyClass(Sourced):
    """The least strengths of a bolt (ISO 898-1, ISO 3506-1)."""

    name: str
    tensile_strength: Megapascals
    yield_strength: Megapascals
    proof_stress: Megapascals
    nut: str  # the class of nut that is as strong


def find_class(name: str, diameter: Millimetres = 0.0) -> PropertyClass:
    rows = read_table("bolt_classes")
    for row in rows:
        if row["class"] == name.strip().upper() and diameter <= float(row["up_to"]):
            return PropertyClass(
                name=row["class"],
                tensile_strength=float(row["tensile"]),
                yield_strength=float(row["yield"]),
                proof_stress=float(row["proof"]),
                nut=row["nut"],
                unverified=unless_checked(row, f"strength of class {row['class']} in M{diameter:g}"),
            )
    known = ", ".join(dict.fromkeys(row["class"] for row in rows))
    raise InputError(f"'{name}' is not a property class", remedy=f"Choose from: {known}.")


@cache
def threads() -> tuple[Thread, ...]:
    """Return the first-choice coarse sizes, smallest first."""
    found = []
    for row in read_table("metric_fasteners"):
        sizes: dict[str, Any] = {key: float(row[key]) for key in row if key not in ("fine_pitches", "unchecked")}
        found.append(Thread(unverified=unless_checked(row, f"fasteners M{row['diameter']}"), **sizes))
    return tuple(found)


@cache
def fine_threads() -> tuple[Thread, ...]:
    """List the fine threads, smallest first. Of one diameter, the usual pitch comes first."""
    return tuple(
        replace(coarse, pitch=pitch, tap_drill=round(coarse.diameter - pitch + 0.01, 1), fine=True)
        for coarse, row in zip(threads(), read_table("metric_fasteners"), strict=True)
        for pitch in map(float, row["fine_pitches"].split())
    )


def find_thread(size: str | Millimetres) -> Thread:
    """Find a thread by name, "M8" or "M8x1", or by the diameter of a coarse one."""
    typed = size if isinstance(size, str) else f"M{size:g}"
    name = typed.replace(" ", "").upper().translate(str.maketrans("X×,", "xx."))
    listed = (*threads(), *fine_threads())
    for thread in listed:
        if name in (thread.name, f"M{thread.diameter:g}x{thread.pitch:g}"):
            return thread
    raise InputError(f"'{name}' is not a listed thread", remedy=f"Choose from: {', '.join(t.name for t in listed)}.")


def thread_at_least(diameter: Millimetres) -> Thread:
    for thread in threads():
        if thread.diameter >= diameter - 1e-9:
            return thread
    raise InputError(f"a bolt of {diameter:.3g} mm is beyond {threads()[-1].name}", remedy="Use more bolts.")


def bolt_length(at_least: Millimetres) -> Millimetres:
    """Return the next standard length, under the head."""
    for length in BOLT_LENGTHS:
        if length >= at_least - 1e-9:
            return float(length)
    raise InputError(f"no standard bolt is {at_least:g} mm long", remedy="Use a stud, or clamp less.")


@dataclass(frozen=True, kw_only=True)
class Dowel(Sourced):
    """A hardened parallel pin, m6, for a reamed H7 hole (ISO 8734)."""

    diameter: Millimetres
    length: Millimetres
    chamfer: Millimetres

    @property
    def designation(self) -> str:
        return f"ISO 8734 {self.diameter:g}x{self.length:g}"


def find_dowel(diameter: Millimetres, length: Millimetres) -> Dowel:
    """Return the smallest standard pin that is at least this thick and this long."""
    for row in read_table("iso8734_dowels"):
        if float(row["diameter"]) >= diameter - 1e-9 and float(row["longest"]) >= length - 1e-9:
            return Dowel(
                diameter=float(row["diameter"]),
                length=next(float(n) for n in DOWEL_LENGTHS if n >= max(length - 1e-9, float(row["shortest"]))),
                chamfer=float(row["chamfer"]),
                unverified=unless_checked(row, f"ISO 8734 dowel pin {row['diameter']}"),
            )
    raise InputError(f"no standard dowel pin is {diameter:g} x {length:g} mm", remedy="The largest is 20 x 100 mm.")


@dataclass(frozen=True, kw_only=True)
class FineThreaded(Sourced):
    """A catalogue part whose metric thread is named with its pitch."""

    diameter: Millimetres  # of the thread
    pitch: Millimetres

    @property
    def thread(self) -> str:
        return f"M{self.diameter:g}x{self.pitch:g}"

    @property
    def tap_drill(self) -> Millimetres:
        return self.diameter - self.pitch


@dataclass(frozen=True, kw_only=True)
class LockNutSize(FineThreaded):
    """A slotted round nut for a bearing (DIN 981)."""

    designation: str
    outside_diameter: Millimetres
    width: Millimetres


@cache
def lock_nuts() -> tuple[LockNutSize, ...]:
    return tuple(
        LockNutSize(
            designation=row["designation"],
            unverified=unless_checked(row, f"lock nut {row['designation']}"),
            **{key: float(row[key]) for key in ("diameter", "pitch", "outside_diameter", "width")},
        )
        for row in read_table("din981_lock_nuts")
    )
