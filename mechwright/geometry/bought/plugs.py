"""Screw plugs and breathers. Each seals on Z = 0, with its thread, at the tap-drill diameter, towards -Z."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape, Solid

from mechwright.core.frames import Frame
from mechwright.geometry.bought.base import hexagon
from mechwright.geometry.bought.fasteners import Fastener
from mechwright.geometry.core import kernel
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.plugs import Plug


@dataclass(frozen=True, kw_only=True)
class ScrewPlug(Fastener):
    plug: Plug
    socket: bool = False  # DIN 908, which stands out by its collar only

    def usual_name(self) -> str:
        return f"{'socket ' if self.socket else ''}plug M{self.plug.diameter:g}"

    def title(self) -> Phrase:
        return Phrase("Screw plug with sealing ring")

    def order_line(self) -> str:
        return f"DIN {908 if self.socket else 910} {self.plug.thread} + DIN 7603 A"

    def frames(self) -> Mapping[str, Frame]:
        return {"seat": Frame(), "tip": Frame((0, 0, -self.plug.thread_length))}

    def build(self) -> Shape:
        plug, top = self.plug, self.plug.collar_height
        if self.socket:
            return kernel.cut(_collar_and_thread(plug), hexagon(plug.socket_key, top - plug.socket_depth, top))
        return kernel.fuse(_collar_and_thread(plug), hexagon(plug.hex_flats, top, plug.head_height))


@dataclass(frozen=True, kw_only=True)
class Breather(Fastener):
    """The room that a breather takes: a hexagon plug under a cap as wide as its collar."""

    plug: Plug

    def usual_name(self) -> str:
        return f"breather M{self.plug.diameter:g}"

    def title(self) -> Phrase:
        return Phrase("Breather with sealing ring")

    def order_line(self) -> str:
        return f"{self.plug.thread} + DIN 7603 A"

    def frames(self) -> Mapping[str, Frame]:
        return {"seat": Frame(), "tip": Frame((0, 0, -self.plug.thread_length))}

    def build(self) -> Shape:
        plug = self.plug
        cap = kernel.rod(plug.collar_diameter, plug.breather_height - plug.head_height, (0, 0, plug.head_height))
        return kernel.fuse(_collar_and_thread(plug), hexagon(plug.hex_flats, plug.collar_height, plug.head_height), cap)


def _collar_and_thread(plug: Plug) -> Solid:
    core, collar, tip, top = plug.tap_drill / 2, plug.collar_diameter / 2, -plug.thread_length, plug.collar_height
    return kernel.turned([(0, tip), (core, tip), (core, 0), (collar, 0), (collar, top), (0, top)])
