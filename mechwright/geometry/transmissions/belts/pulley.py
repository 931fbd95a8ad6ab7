"""A grooved pulley as a part."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Frame
from mechwright.core.units import MetresPerSecond
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Feature, GeneralFinish
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.belts.rim import GroovedRim
from mechwright.geometry.transmissions.gears.gear import body_blank, body_features
from mechwright.sizing.transmissions.belts.sections import Grooves
from mechwright.sizing.transmissions.gears.body import GearBody


@dataclass(frozen=True, kw_only=True)
class Pulley(Part):
    """A pulley with its origin in the middle of the rim. The frames "left" and "right" are at the ends of the bore."""

    grooves: Grooves
    body: GearBody
    belt_speed: MetresPerSecond = 0.0  # it sets how the pulley is balanced
    bought_as: str | None = None  # the order line of a stock pulley

    def build(self) -> Shape:
        blank = body_blank(self.body, self.grooves.outside_diameter)
        return kernel.cut(blank, *GroovedRim(self.grooves).cutters())

    def title(self) -> Phrase:
        return Phrase("V-belt pulley")

    def order_line(self) -> str | None:
        return self.bought_as

    def frames(self) -> Mapping[str, Frame]:
        return {"left": Frame((0, 0, self.body.start)), "right": Frame((0, 0, self.body.end))}

    def features(self) -> tuple[Feature, ...]:
        rim = GroovedRim(self.grooves, self.belt_speed)
        return (*rim.outline(), *body_features(self.body), *rim.data(), GeneralFinish(3.2))
