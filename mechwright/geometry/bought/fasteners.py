"""Bolts, nuts, washers and dowel pins. Each bears on Z = 0, with its head or body towards +Z.

Threads are not modelled. A nut's bore and a bolt's engaged length are at the tap-drill diameter, like a tapped hole.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape, Solid

from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.base import BoughtPart, hexagon
from mechwright.geometry.core import kernel
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.fasteners import BoltType, Dowel, LockNutSize, Thread


@dataclass(frozen=True, kw_only=True)
class Fastener(BoughtPart):
    def cut_in_section(self) -> bool:
        return False


@dataclass(frozen=True, kw_only=True)
class Screw(Fastener):
    """A screw whose shank runs from under the head, at Z = 0, to Z = -length.

    Its whole thread is at the tap-drill diameter, so one part serves any depth of engagement.
    """

    thread: Thread
    length: Millimetres
    property_class: str = "8.8"

    @property
    def size(self) -> str:
        return f"{self.thread.name}x{self.length:g}"

    @property
    def plain_length(self) -> Millimetres:
        """Return the length of shank that has no thread. It must stay out of the nut or the tapped hole."""
        return 0.0

    def frames(self) -> Mapping[str, Frame]:
        return {"seat": Frame(), "tip": Frame((0, 0, -self.length))}

    def _class_suffix(self) -> str:
        return "" if self.property_class == "8.8" else f" {self.property_class}"

    def _with_shank(self, head: Solid) -> Solid:
        shank = [kernel.rod(self.thread.tap_drill, self.length, direction=(0, 0, -1))]
        if self.plain_length:
            shank.append(kernel.rod(self.thread.diameter, self.plain_length, direction=(0, 0, -1)))
        return kernel.fuse(head, *shank)


@dataclass(frozen=True, kw_only=True)
class HexBolt(Screw):
    """A hexagon bolt.

    It is threaded to the head (ISO 4017) in stocked lengths; a longer one has a plain shank (ISO 4014).
    """

    @property
    def plain_length(self) -> Millimetres:
        return BoltType.HEX.plain_length(self.thread, self.length)

    def usual_name(self) -> str:
        return f"bolt {self.size}{self._class_suffix()}"

    def title(self) -> Phrase:
        return Phrase("Hexagon head bolt")

    def order_line(self) -> str:
        return f"{BoltType.HEX.standard(self.thread, self.length)} {self.size} {self.property_class}"

    def build(self) -> Shape:
        return self._with_shank(hexagon(self.thread.hex_flats, 0, self.thread.hex_height))


@dataclass(frozen=True, kw_only=True)
class SocketScrew(Screw):
    @property
    def plain_length(self) -> Millimetres:
        return BoltType.SOCKET.plain_length(self.thread, self.length)

    def usual_name(self) -> str:
        return f"screw {self.size}{self._class_suffix()}"

    def title(self) -> Phrase:
        return Phrase("Socket head cap screw")

    def order_line(self) -> str:
        return f"{BoltType.SOCKET.standard(self.thread, self.length)} {self.size} {self.property_class}"

    def build(self) -> Shape:
        thread, height = self.thread, self.thread.diameter
        socket = hexagon(thread.socket_key, height - thread.socket_depth, height)
        return self._with_shank(kernel.cut(kernel.rod(thread.socket_diameter, height), socket))


@dataclass(frozen=True, kw_only=True)
class Nut(Fastener):
    thread: Thread
    property_class: str = "8"

    def usual_name(self) -> str:
        return f"nut {self.thread.name}{'' if self.property_class == '8' else f' {self.property_class}'}"

    def title(self) -> Phrase:
        return Phrase("Hexagon nut")

    def order_line(self) -> str:
        return f"{self.thread.nut_standard} {self.thread.name} {self.property_class}"

    def frames(self) -> Mapping[str, Frame]:
        return {"seat": Frame(), "top": Frame((0, 0, self.thread.nut_height))}

    def build(self) -> Shape:
        thread = self.thread
        body = hexagon(thread.hex_flats, 0, thread.nut_height)
        return kernel.cut(body, kernel.rod(thread.tap_drill, thread.nut_height))


@dataclass(frozen=True, kw_only=True)
class LockNut(BoughtPart):
    """A bearing's lock nut, without its spanner slots. The bevelled face, at Z = 0, goes towards the bearing."""

    size: LockNutSize

    def usual_name(self) -> str:
        return f"lock nut {self.size.designation}"

    def title(self) -> Phrase:
        return Phrase("Slotted lock nut")

    def order_line(self) -> str:
        return f"DIN 981 {self.size.designation} ({self.size.thread})"

    def frames(self) -> Mapping[str, Frame]:
        return {"seat": Frame(), "top": Frame((0, 0, self.size.width))}

    def build(self) -> Shape:
        bore, rim, width = self.size.tap_drill / 2, self.size.outside_diameter / 2, self.size.width
        return kernel.turned([(bore, 0), kernel.Corner(rim, 0, chamfer=0.3 * width), (rim, width), (bore, width)])


@dataclass(frozen=True, kw_only=True)
class Washer(Fastener):
    thread: Thread

    def usual_name(self) -> str:
        return f"washer {self.thread.name}"

    def title(self) -> Phrase:
        return Phrase("Plain washer")

    def order_line(self) -> str:
        return f"ISO 7089 {self.thread.diameter:g} 200 HV"

    def frames(self) -> Mapping[str, Frame]:
        return {"seat": Frame(), "top": Frame((0, 0, self.thread.washer_thickness))}

    def build(self) -> Shape:
        bore, rim, top = self.thread.washer_bore / 2, self.thread.washer_diameter / 2, self.thread.washer_thickness
        return kernel.turned([(bore, 0), (rim, 0), (rim, top), (bore, top)])


@dataclass(frozen=True, kw_only=True)
class DowelPin(Fastener):
    """A dowel pin, from Z = 0 to its length."""

    dowel: Dowel

    def usual_name(self) -> str:
        return f"dowel {self.dowel.diameter:g}x{self.dowel.length:g}"

    def title(self) -> Phrase:
        return Phrase("Dowel pin")

    def order_line(self) -> str:
        return self.dowel.designation

    def frames(self) -> Mapping[str, Frame]:
        length = self.dowel.length
        return {"start": Frame(), "centre": Frame((0, 0, length / 2)), "end": Frame((0, 0, length))}

    def build(self) -> Shape:
        radius, length, lead = self.dowel.diameter / 2, self.dowel.length, self.dowel.chamfer
        tip = radius - 0.27 * lead  # 15 degrees
        return kernel.turned([(0, 0), (tip, 0), (radius, lead), (radius, length - lead), (tip, length), (0, length)])
