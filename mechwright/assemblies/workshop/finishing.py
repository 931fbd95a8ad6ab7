"""The assembly that a machine's pieces become, with like parts merged and a sheet for each subassembly."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count

import numpy as np

from mechwright.assemblies.assembly import Assembly, Joint, Placed
from mechwright.assemblies.workshop.drilled import finished_part
from mechwright.assemblies.workshop.jig import Bench, Jig, Piece
from mechwright.assemblies.workshop.weldment import weldment_features
from mechwright.core.frames import Frame
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Feature, Note, Table
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase

_MOST_FEET = 40


def finish(jig: Jig) -> Assembly:
    """Drill every piece, merge the parts that came out alike, and return the assembly."""
    bench = jig.bench
    return _assembly(bench, (), dict(zip(bench.pieces, _finished(bench.pieces), strict=True)))


def _finished(pieces: Sequence[Piece]) -> Iterator[tuple[Part, Frame]]:
    """Finish each piece, and number the pieces of one name that came out different."""
    known: dict[Part, Part] = {}
    names: set[str] = set()
    for part, location in map(finished_part, pieces):
        if part not in known:
            name = next(n for i in count(1) if (n := part.name if i == 1 else f"{part.name}-{i}") not in names)
            names.add(name)
            known[part] = part if name == part.name else replace(part, name=name)
        yield known[part], location


def _assembly(bench: Bench, path: tuple[str, ...], finished: Mapping[Piece, tuple[Part, Frame]]) -> Assembly:
    own, depth = bench.subassemblies[path], len(path)
    into = own.frame.inverse()
    members: dict[Placed, Placed] = {
        piece: Placed(
            part,
            (into @ location).rounded(),
            piece.motion.within(into) if path else piece.motion,
            piece.group[depth:],
            piece.grounded,
            piece.guard,
        )
        for piece, (part, location) in finished.items()
        if piece.group[:depth] == path
    }
    contacts = tuple(
        replace(c, a=members[c.a], b=members[c.b]) for c in bench.contacts if c.a in members and c.b in members
    )
    inner = [each for each in bench.subassemblies if each[:-1] == path and each]
    features = list(own.source.features if own.source else ())
    welds = [c for c in contacts if c.joint is Joint.WELD and not c.a.part.is_workpiece()]
    welds = [c for c in welds if not (c.a.group and c.a.group[:1] == c.b.group[:1])]
    if welds and not own.source:
        features += weldment_features(tuple(members.values()), welds)
    # A plant has too many feet for one table, so each of its machines lists its own.
    crowded = sum(piece.grounded for piece in bench.pieces) > _MOST_FEET
    if depth == crowded and len(grounded := [member for member in members.values() if member.grounded]) > 1:
        features += [] if own.source else _floor_plan(grounded)
    subassemblies = tuple(_assembly(bench, each, finished) for each in inner)
    return Assembly(own.name, tuple(members.values()), contacts, (*features, *own.features), subassemblies)


def _floor_plan(grounded: Sequence[Placed]) -> list[Feature]:
    """List where to anchor what stands on the floor. Each is located by its sole, since a drive may overhang that."""
    soles = (kernel.placed(each.part.solid, each.location).faces("<Z") for each in grounded)
    middles = np.array([np.mean(kernel.bounds(sole), axis=0) for sole in soles])
    places = (np.round(middles - middles.min(axis=0), 1) + 0.0).tolist()
    rows = sorted((each.part.name, x, y) for each, (x, y, _) in zip(grounded, places, strict=True))
    return [
        Table(Phrase("Middles of what stands on the floor"), ((Phrase("Name"), "X", "Y"), *rows)),
        Note(Phrase("In the front view X runs right and Y away. Level and align the machine before grouting its feet")),
    ]
