"""The keyways of a mate, as features and as the solids that cut them."""

from cadquery import Shape

from mechwright.assemblies.graph.ports import Bore, Seat
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Box
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Keyway
from mechwright.sizing.supports.keys import ParallelKey, key_section


def seat_keyway(seat: Seat, hub: Bore, key: ParallelKey, shoulder: Millimetres = 0.0) -> Keyway:
    """Place a keyway under the middle of the hub. `shoulder` is the Z at which the seat starts."""
    section = key.section
    return Keyway(
        name="keyway",
        start=round(shoulder + hub.standoff + (hub.keyed_length - key.length) / 2, 6),
        length=key.length,
        origin=shoulder,
        width=section.width,
        depth=section.shaft_depth,
        seat_diameter=seat.diameter,
        width_tolerance=section.shaft_width_tolerance,
        depth_tolerance=section.depth_tolerance,
    )


def seat_cutter(keyway: Keyway) -> Shape:
    across, along = keyway.width / 2, keyway.length / 2
    corners = [kernel.Corner(u * across, v * along, radius=across) for u, v in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    floor = Frame((0.0, keyway.seat_diameter / 2 - keyway.depth, keyway.start + along), z=(0, 1, 0))
    return kernel.prism(kernel.outline(corners), 2 * keyway.depth, floor)


def hub_cutter(bore: Bore) -> Shape:
    """Make the solid that cuts a hub's keyway, in the coordinates of its bore."""
    key = key_section(bore.diameter)
    return kernel.block((-key.width / 2, 0, 0), (key.width / 2, bore.diameter / 2 + key.hub_depth, bore.length))


def keyway_void(bore: Millimetres, start: Millimetres, end: Millimetres) -> Box:
    """Return the keyway of a bought hub, as a void in its outline."""
    key = key_section(bore)
    return Box((-key.width / 2, 0.0, start), (key.width / 2, bore / 2 + key.hub_depth, end))
