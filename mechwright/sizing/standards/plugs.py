"""Screw plugs with a collar: DIN 910 with a hexagon head, DIN 908 with a socket. Breathers take the same threads."""

from dataclasses import dataclass
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres
from mechwright.sizing.standards.fasteners import FineThreaded
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tables.sourced import unless_checked


@dataclass(frozen=True, kw_only=True)
class Plug(FineThreaded):
    collar_diameter: Millimetres
    collar_height: Millimetres
    thread_length: Millimetres
    hex_flats: Millimetres  # DIN 910
    hex_length: Millimetres  # DIN 910, overall
    socket_key: Millimetres  # DIN 908
    socket_depth: Millimetres

    @property
    def head_height(self) -> Millimetres:
        """Return the height of the head of a DIN 910 plug, from the sealing face."""
        return self.hex_length - self.thread_length

    @property
    def breather_height(self) -> Millimetres:
        """Return the room for a breather, from the sealing face. Breathers follow no standard, and makers differ."""
        return self.head_height + self.diameter


@cache
def list_plugs() -> tuple[Plug, ...]:
    return tuple(
        Plug(
            unverified=unless_checked(row, f"screw plug M{row['diameter']}x{row['pitch']}"),
            **{key: float(text) for key, text in row.items() if key != "unchecked"},
        )
        for row in read_table("screw_plugs")
    )


def find_plug(diameter: Millimetres) -> Plug:
    """Find the smallest plug with a thread of at least this diameter."""
    for plug in list_plugs():
        if plug.diameter >= diameter - 1e-9:
            return plug
    raise InputError(f"no listed plug is {diameter:g} mm across", remedy=f"The largest is {list_plugs()[-1].thread}.")
