"""An assembly while it is being put together: its pieces, its subassemblies, and the places to work from."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from mechwright.assemblies.assembly import WHOLE_CYCLE, Assembly, Contact, Joint, Placed, named_frame
from mechwright.assemblies.motion import STILL, Carried, Law, Motion, Rotation, Sliding, Turning
from mechwright.core.frames import ORIGIN, Frame, Point
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.core.features import Feature, Holes
from mechwright.geometry.core.part import Part
from mechwright.geometry.stock.sheet_metal.pattern import Loop
from mechwright.sizing.machines.screws import ScrewList
from mechwright.sizing.mechanics.masses import DOWN as DOWN
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.structures.mounts.foot import PLATE_STEEL

X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
LEFT, FRONT = (-1.0, 0.0, 0.0), (0.0, -1.0, 0.0)


@dataclass(eq=False)
class Piece(Placed):
    """A placed part that is being worked on. Unless it is `finished`, fastenings still drill it."""

    finished: bool = True
    holes: list[Holes] = field(default_factory=list)  # in the part's own frame, as the slots are
    slots: list[Loop] = field(default_factory=list)


@dataclass
class Subassembly:
    name: str
    frame: Frame  # its sheet is drawn in these coordinates
    features: list[Feature] = field(default_factory=list)
    source: Assembly | None = None  # if it came whole


@dataclass
class Bench:
    """All that has been placed so far. The jigs of one assembly share it."""

    subassemblies: dict[tuple[str, ...], Subassembly]
    screws: ScrewList | None = None  # the short list that its screws come from
    pieces: list[Piece] = field(default_factory=list)
    contacts: list[Contact] = field(default_factory=list)
    _joined: set[object] = field(default_factory=set)

    def add(self, contact: Contact) -> None:
        self._joined.add(_stretch(contact))
        self.contacts.append(contact)

    def claim(self, contact: Contact) -> None:
        """Add a contact, unless its two parts have one for that stretch of the cycle."""
        if _stretch(contact) not in self._joined:
            self.add(contact)


def _stretch(contact: Contact) -> object:
    return frozenset((contact.a, contact.b)), contact.during


@dataclass(frozen=True)
class Jig:
    """A place to work from: coordinates, and the subassembly, motion and material of whatever is placed from them."""

    bench: Bench
    material: Material
    path: tuple[str, ...] = ()
    frame: Frame = ORIGIN
    motion: Motion = STILL
    guard: bool = False

    @classmethod
    def start(cls, name: str, material: Material = PLATE_STEEL, screws: ScrewList | None = None) -> Jig:
        """Start a new assembly."""
        return cls(Bench({(): Subassembly(name, ORIGIN)}, screws), material)

    def sub(self, name: str) -> Jig:
        """Start a subassembly within this one. It gets a sheet, drawn in the present coordinates."""
        taken = {*self.bench.subassemblies, *(piece.group for piece in self.bench.pieces)}
        paths = ((*self.path, each) for each in (name, *(f"{name}-{i + 2}" for i in range(len(taken)))))
        path = next(path for path in paths if path not in taken)
        self.bench.subassemblies[path] = Subassembly(name, self.frame)
        return replace(self, path=path)

    def at(self, frame: Frame) -> Jig:
        """Return a jig whose coordinates are `frame`, given in the present ones."""
        return replace(self, frame=self.frame @ frame)

    def moved(self, x: Millimetres = 0, y: Millimetres = 0, z: Millimetres = 0) -> Jig:
        return self.at(Frame((x, y, z)))

    def turned(self, angle: Radians) -> Jig:
        return self.at(ORIGIN.turned(angle))

    def of(self, material: Material) -> Jig:
        """Return a jig whose stock is of this material."""
        return replace(self, material=material)

    def guarding(self) -> Jig:
        """Return a jig whose pieces are marked as guards."""
        return replace(self, guard=True)

    def riding(self, carrier: Jig | Piece) -> Jig:
        """Return a jig whose pieces move with `carrier`."""
        return replace(self, motion=carrier.motion)

    def sliding(self, along: Point, travel: Law) -> Jig:
        """Return a jig that slides in the direction `along`."""
        return self._with(Sliding(self.frame @ Frame.along(along), travel))

    def turning(self, angle: Law) -> Jig:
        """Return a jig that turns about its own Z."""
        return self._with(Turning(self.frame, angle))

    def spinning(self, turns: float) -> Jig:
        """Return a jig that makes `turns` about its own Z in each cycle, at a steady speed."""
        return self._with(Rotation(self.frame, turns)) if turns else self

    def add(
        self,
        part: Part,
        on: Frame = ORIGIN,
        *,
        by: str = "",
        finished: bool = True,
        motion: Motion | None = None,
        group: str = "",
        grounded: bool = False,
    ) -> Piece:
        """Put the part's origin, or its frame `by`, on the frame `on`.

        A `motion`, in the assembly's coordinates, replaces the jig's. A `group` is a folder with no sheet.
        """
        location = self.frame @ on @ (named_frame(part, by).inverse() if by else ORIGIN)
        path = (*self.path, group) if group else self.path
        piece = Piece(part, location, motion or self.motion, path, grounded, self.guard, finished)
        self.bench.pieces.append(piece)
        return piece

    def adopt(self, assembly: Assembly, *, grounded: bool = False) -> list[Piece]:
        """Take over an assembly's members and contacts, as parts of this subassembly."""
        pieces = {
            member: Piece(
                member.part,
                self.frame @ member.location,
                self._with(member.motion.within(self.frame)).motion if member.motion != STILL else self.motion,
                (*self.path, *member.group),
                grounded and member.grounded,
                member.guard,
            )
            for member in assembly.members
        }
        self.bench.pieces += pieces.values()
        for contact in assembly.contacts:
            self.bench.add(replace(contact, a=pieces[contact.a], b=pieces[contact.b]))
        return list(pieces.values())

    def include(self, assembly: Assembly, *, grounded: bool = False) -> list[Piece]:
        """Take over an assembly as a subassembly, with its own sheet."""
        inner = self.sub(assembly.name)
        self.bench.subassemblies[inner.path].source = assembly
        return inner.adopt(assembly, grounded=grounded)

    def join(
        self,
        a: Placed,
        b: Placed,
        joint: Joint,
        *,
        gap: tuple[Millimetres, Millimetres] = (0.0, 0.0),
        period: float = 1.0,
        during: tuple[float, float] = WHOLE_CYCLE,
    ) -> None:
        """Claim a contact, which the clearance check tests."""
        self.bench.claim(Contact(a, b, joint, gap, period, during))

    def weld(self, piece: Piece, *hosts: Piece, gap: Millimetres = 0.0, throat: Millimetres = 0.0) -> Piece:
        """Weld a piece to its hosts. With no `throat`, the sheet gives one in proportion to the thinner wall."""
        for host in hosts:
            self.bench.claim(Contact(piece, host, Joint.WELD, (0.0, gap), throat=throat))
        return piece

    def annotate(self, *features: Feature) -> None:
        """Add features to this subassembly's sheet, in the coordinates that it was started in."""
        self.bench.subassemblies[self.path].features += features

    def assembly(self) -> Assembly:
        """Return all that is placed, as it stands. Where pieces are still to be drilled, `finish` is used instead."""
        bench, own = self.bench, self.bench.subassemblies[()]
        alike: dict[Part, Part] = {}
        for piece in bench.pieces:  # the first of equal parts stands for them all, so that its solid is built once
            piece.part = alike.setdefault(piece.part, piece.part)
        included = {id(each.source): each.source for each in bench.subassemblies.values() if each.source}
        contents = tuple(bench.pieces), tuple(bench.contacts), tuple(own.features), tuple(included.values())
        return Assembly(own.name, *contents)

    def _with(self, own: Motion) -> Jig:
        return replace(self, motion=own if self.motion == STILL else Carried(own, self.motion))
