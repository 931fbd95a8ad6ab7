"""A machine while it is being fitted together: its pieces, its subassemblies, and the places to work from."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from mechwright.assemblies.assembly import WHOLE_CYCLE, Assembly, Joint
from mechwright.assemblies.motion import STILL, Carried, Law, Motion, Rotation, Sliding, Turning
from mechwright.core.frames import ORIGIN, Frame, Point
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.core.features import Feature, Holes
from mechwright.geometry.core.part import Part
from mechwright.geometry.stock.sheet_metal.pattern import Loop
from mechwright.sizing.standards.materials import Material

X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
LEFT, FRONT, DOWN = (-1.0, 0.0, 0.0), (0.0, -1.0, 0.0), (0.0, 0.0, -1.0)


@dataclass(eq=False)
class Piece:
    """A placed part. Unless it is `finished`, fastenings still drill it. Holes and slots are in its own frame."""

    part: Part
    location: Frame
    motion: Motion
    path: tuple[str, ...]
    finished: bool = True
    grounded: bool = False
    guard: bool = False
    holes: list[Holes] = field(default_factory=list)
    slots: list[Loop] = field(default_factory=list)


@dataclass(frozen=True)
class Claim:
    a: Piece
    b: Piece
    joint: Joint
    gap: tuple[Millimetres, Millimetres]
    period: float
    during: tuple[float, float]
    throat: Millimetres = 0.0


@dataclass
class Subassembly:
    name: str
    frame: Frame  # its sheet is drawn in these coordinates
    features: list[Feature] = field(default_factory=list)
    source: Assembly | None = None  # if it came whole


@dataclass
class Machine:
    subassemblies: dict[tuple[str, ...], Subassembly]
    pieces: list[Piece] = field(default_factory=list)
    claims: dict[frozenset[Piece], Claim] = field(default_factory=dict)


@dataclass(frozen=True)
class Jig:
    """Where to work: coordinates, and the subassembly, motion and material of whatever is placed from them."""

    machine: Machine
    material: Material
    path: tuple[str, ...] = ()
    frame: Frame = ORIGIN
    motion: Motion = STILL
    guard: bool = False

    @classmethod
    def start(cls, name: str, material: Material) -> Jig:
        return cls(Machine({(): Subassembly(name, ORIGIN)}), material)

    def sub(self, name: str) -> Jig:
        """A new subassembly within this one. It gets a sheet, drawn in the present coordinates."""
        taken = self.machine.subassemblies
        paths = ((*self.path, each) for each in (name, *(f"{name}-{i + 2}" for i in range(len(taken)))))
        path = next(path for path in paths if path not in taken)
        taken[path] = Subassembly(name, self.frame)
        return replace(self, path=path)

    def at(self, frame: Frame) -> Jig:
        return replace(self, frame=self.frame @ frame)

    def moved(self, x: Millimetres = 0, y: Millimetres = 0, z: Millimetres = 0) -> Jig:
        return self.at(Frame((x, y, z)))

    def turned(self, angle: Radians) -> Jig:
        return self.at(ORIGIN.turned(angle))

    def of(self, material: Material) -> Jig:
        return replace(self, material=material)

    def guarding(self) -> Jig:
        return replace(self, guard=True)

    def riding(self, carrier: Jig | Piece) -> Jig:
        return replace(self, motion=carrier.motion)

    def sliding(self, along: Point, travel: Law) -> Jig:
        return self._with(Sliding(self.frame @ Frame.along(along), travel))

    def turning(self, angle: Law) -> Jig:
        """About its own Z."""
        return self._with(Turning(self.frame, angle))

    def spinning(self, turns: float) -> Jig:
        return self._with(Rotation(self.frame, turns)) if turns else self

    def add(self, part: Part, on: Frame = ORIGIN, *, by: str = "", finished: bool = True) -> Piece:
        """Put the part's origin, or its frame `by`, on the frame `on`."""
        location = self.frame @ on @ (part.frames()[by].inverse() if by else ORIGIN)
        self.machine.pieces.append(piece := Piece(part, location, self.motion, self.path, finished, guard=self.guard))
        return piece

    def adopt(self, assembly: Assembly, *, grounded: bool = False) -> list[Piece]:
        """Take over an assembly's members and contacts, as parts of this subassembly."""
        pieces = {
            member: Piece(
                member.part,
                self.frame @ member.location,
                self._with(member.motion.within(self.frame)).motion if member.motion != STILL else self.motion,
                (*self.path, *member.group),
                grounded=grounded and member.grounded,
            )
            for member in assembly.members
        }
        self.machine.pieces += pieces.values()
        for c in assembly.contacts:
            self.join(pieces[c.a], pieces[c.b], c.joint, gap=c.gap, period=c.period, during=c.during)
        return list(pieces.values())

    def include(self, assembly: Assembly, *, grounded: bool = False) -> list[Piece]:
        """The same, as a subassembly with its own sheet."""
        inner = self.sub(assembly.name)
        self.machine.subassemblies[inner.path].source = assembly
        return inner.adopt(assembly, grounded=grounded)

    def join(
        self,
        a: Piece,
        b: Piece,
        joint: Joint,
        *,
        gap: tuple[Millimetres, Millimetres] = (0.0, 0.0),
        period: float = 1.0,
        during: tuple[float, float] = WHOLE_CYCLE,
    ) -> None:
        self.machine.claims.setdefault(frozenset((a, b)), Claim(a, b, joint, gap, period, during))

    def weld(self, piece: Piece, *hosts: Piece, gap: Millimetres = 0.0, throat: Millimetres = 0.0) -> Piece:
        """Weld a piece to its hosts. With no `throat`, the sheet gives one in proportion to the thinner wall."""
        for host in hosts:
            claim = Claim(piece, host, Joint.WELD, (0.0, gap), 1.0, WHOLE_CYCLE, throat)
            self.machine.claims.setdefault(frozenset((piece, host)), claim)
        return piece

    def annotate(self, *features: Feature) -> None:
        """On this subassembly's sheet, in the coordinates that it was started in."""
        self.machine.subassemblies[self.path].features += features

    def _with(self, own: Motion) -> Jig:
        return replace(self, motion=own if self.motion == STILL else Carried(own, self.motion))
