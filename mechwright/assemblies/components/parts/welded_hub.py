"""The proportions of a keyed hub that plates are welded to."""

from mechwright.assemblies.components.parts import outlines
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.keys import key_section

WELD_ROOM: Millimetres = 8.0  # from a plate to the end of its hub
_LEAST_KEYED: Millimetres = 6.0


def hub_diameter(bore: Millimetres) -> Millimetres:
    return round_up(max(1.6 * bore, bore + 20))


def key_cut(material: Material, bore: Millimetres, start: Millimetres, end: Millimetres) -> Lump:
    """Weigh what a keyway takes from a hub."""
    if bore <= _LEAST_KEYED:
        return Lump(0.0)
    key = key_section(bore)
    slot = outlines.box(key.width, key.hub_depth, (0.0, (bore + key.hub_depth) / 2))
    return outlines.removed(outlines.weigh(slot, material, start, end))
