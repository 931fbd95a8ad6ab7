"""The lists on a package's assembly sheets.

Each holds its own parts, and its subassemblies, which have their own sheets.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from mechwright.assemblies.assembly import Assembly, Placed
from mechwright.geometry.core.part import Part


@dataclass(eq=False)
class Listing:
    """The items of one assembly sheet.

    An item keeps its number on every sheet. Subassemblies are numbered on from the parts; the whole is 0.
    """

    assembly: Assembly
    item: int
    quantity: int = 0  # in the whole
    entries: dict[Part | Listing, list[tuple[Placed, ...]]] = field(default_factory=dict)  # each with its occurrences


def listings(whole: Assembly) -> list[Listing]:
    """Return the listing of the whole, then one for each distinct subassembly at any depth."""
    known: dict[object, Listing] = {}
    parts = len(whole.quantities())

    def listed(assembly: Assembly) -> Listing:
        key = (assembly.name, assembly.features, *((member.part, member.location) for member in assembly.members))
        listing = known.setdefault(key, Listing(assembly, parts + len(known) if known else 0))
        listing.quantity += 1
        listing.assembly, listing.entries = assembly, {}  # the entries are of its own members
        for subassembly, members in _occurrences(assembly):
            listing.entries.setdefault(listed(subassembly) if subassembly else members[0].part, []).append(members)
        return listing

    listed(whole)
    return list(known.values())


def item_of(entry: Part | Listing, items: Mapping[Part, int]) -> int:
    return entry.item if isinstance(entry, Listing) else items[entry]


def _occurrences(assembly: Assembly) -> Iterator[tuple[Assembly | None, tuple[Placed, ...]]]:
    groups: dict[tuple[str, ...], list[Placed]] = {}
    for member in assembly.members:
        groups.setdefault(member.group[:1], []).append(member)
    for group, members in groups.items():
        matching = (each for each in assembly.subassemblies if group and _is_placed_as(each, group[0], members))
        if subassembly := next(matching, None):
            yield subassembly, tuple(members)
        else:
            yield from ((None, (member,)) for member in members)


def _is_placed_as(subassembly: Assembly, group: str, members: list[Placed]) -> bool:
    named = group == subassembly.name or group.rpartition("-")[0] == subassembly.name
    if not named or [member.part for member in members] != [member.part for member in subassembly.members]:
        return False
    # Two of one name and the same parts may still be put together differently.
    moves = [(m.location @ own.location.inverse()).matrix for m, own in zip(members, subassembly.members, strict=True)]
    return all(abs(move - moves[0]).max() < 1e-6 for move in moves)
