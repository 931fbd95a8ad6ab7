"""The design file of a vertical lathe."""

from collections.abc import Mapping
from typing import ClassVar, Self

from pydantic import Field, field_validator, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Count, Length, Mass, Number, Power, Stress, Velocity
from mechwright.core.units import Kilograms, Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.elements import MachineInput
from mechwright.sizing.machines.processes.turning import Turning
from mechwright.sizing.machines.screws import ScrewList
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.supports.bearings.catalogue import Bearing, BearingType, list_bearings
from mechwright.sizing.transmissions.belts.inputs import MOST_BELTS, listed_name
from mechwright.sizing.transmissions.belts.sections import sections

_STEEL = find_material("S235")  # only its density counts
_THINNEST_RING: Millimetres = 25.0
_LEAST_POST: Millimetres = 70.0
SHARE = 0.15  # of the accuracy, for each of post, base, column and tool bar; the rest is for bearings and guides
SCREWS = ScrewList({6: (12, 30, 45), 8: (20, 35, 60), 10: (), 12: (30, 60, 90), 16: (50, 80, 100), 20: (), 24: ()})


def post_bearings() -> list[Bearing]:
    return [each for each in list_bearings(BearingType.TAPERED) if each.series == "320" and each.bore >= _LEAST_POST]


class LatheInput(MachineInput):
    starter: ClassVar[Mapping[str, object]] = {
        "outside_diameter": "1550 mm",
        "inside_diameter": "1450 mm",
        "height": "40 mm",
        "rated_mass": "600 kg",
        "specific_force": "2250 MPa",
        "cutting_speed": "15 m/min",
    }

    outside_diameter: Length = Field(ge=500, le=2300, description="Outside diameter of the finished ring")
    inside_diameter: Length = Field(ge=400, le=2250, description="Bore of the finished ring")
    height: Length = Field(ge=20, le=200, description="Height of the ring")
    allowance: Length = Field(default=5.0, ge=1, le=20, description="Stock on each diameter")
    blank_inside_diameter: Length | None = Field(
        default=None, ge=380, le=2270, description="Bore of the blank; left out, by the allowance"
    )
    swing: Length | None = Field(default=None, ge=800, le=3000, description="Greatest diameter; left out, 1.28 rings")
    rated_mass: Mass | None = Field(default=None, ge=5, le=3000, description="Heaviest work; left out, the ring's")
    specific_force: Stress = Field(ge=400, le=3500, description="Cutting force on a chip of 1 by 1 mm")
    chip_exponent: Number = Field(default=0.2, ge=0, le=0.4, description="Kienzle's z")
    cutting_speed: Velocity = Field(ge=3 / 60, le=2, description="Speed at the ring's outside")
    feed: Length = Field(default=0.4, ge=0.03, le=1.5, description="Feed in each turn")
    depth_of_cut: Length = Field(default=2.0, ge=0.2, le=6, description="Depth of the roughing cut")
    accuracy: Length = Field(
        default=0.1, ge=0.02, le=1, description="Greatest deflection between tool and work in that cut"
    )
    drill_diameter: Length = Field(default=10.0, ge=3, le=16, description="Largest drill of the head's spindle")

    arms: Count | None = Field(
        default=None, ge=4, le=12, description="Number of arms; left out, enough to keep the ring round"
    )
    post_diameter: Length | None = Field(default=None, ge=50, le=150, description="Bore of the post's bearings")
    drum_diameter: Length | None = Field(default=None, ge=300, le=1600, description="Datum diameter of the drum")
    pulley_diameter: Length | None = Field(default=None, ge=63, le=400, description="Datum diameter of the pulley")
    belt_section: str = Field(default="narrow", description="Belt section: narrow, or a section such as SPB")
    belts: Count | None = Field(default=None, ge=1, le=MOST_BELTS, description="Number of belts")
    belt_length: Length | None = Field(default=None, ge=1000, le=12_500, description="Datum length of the belts")
    reducer_ratio: Number | None = Field(default=None, ge=7.5, le=100, description="Ratio of the worm gearmotor")
    motor_power: Power | None = Field(
        default=None, ge=60, le=15_000, description="Motor power; left out, the least that serves"
    )
    poles: Count | None = Field(default=None, ge=2, le=6, description="Poles of the motor: 2, 4 or 6")

    @field_validator("belt_section")
    @classmethod
    def _is_listed(cls, name: str) -> str:
        return listed_name(name, ("narrow", *sections()), "section")

    @model_validator(mode="after")
    def _is_a_ring(self) -> Self:
        if self.outside_diameter - self.inside_diameter < 2 * _THINNEST_RING:
            remedy = f"Leave a wall of {_THINNEST_RING:g} mm, for the ring to rest on beside the tool."
            raise InputError("the ring is too thin", key="inside_diameter", remedy=remedy)
        if self.blank_bore > self.outside_diameter - 1.5 * _THINNEST_RING:
            raise InputError("it leaves no wall", key="blank_inside_diameter", remedy="Give a smaller one.")
        if self.clear_swing < self.blank_diameter:
            raise InputError("the blank does not fit in it", key="swing", remedy="Raise it, or leave it out.")
        if self.post_diameter not in (None, *(bores := [each.bore for each in post_bearings()])):
            remedy = f"Its bearings come with bores of {', '.join(f'{bore:g}' for bore in bores)} mm."
            raise InputError("no bearing has this bore", key="post_diameter", remedy=remedy)
        if self.poles and self.poles % 2:
            raise InputError("poles come in pairs", key="poles", remedy="Give 2, 4 or 6.")
        return self

    @property
    def blank_diameter(self) -> Millimetres:
        return self.outside_diameter + self.allowance

    @property
    def blank_bore(self) -> Millimetres:
        return self.blank_inside_diameter or self.inside_diameter - self.allowance

    @property
    def clear_swing(self) -> Millimetres:
        return self.swing or min(max(round_up(1.28 * self.outside_diameter, 100), 800), 3000)

    @property
    def ring(self) -> Lump:
        return Lump.ring(_STEEL, self.blank_diameter, self.blank_bore, 0.0, self.height)

    @property
    def heaviest(self) -> Kilograms:
        return max(self.rated_mass or 0.0, self.ring.mass)

    @property
    def work_inertia(self) -> float:
        """Return the inertia of the heaviest work, as a ring of this one's diameters."""
        return self.ring.inertia * self.heaviest / self.ring.mass

    @property
    def cut(self) -> Turning:
        return Turning(
            self.blank_diameter,
            self.cutting_speed,
            self.feed,
            self.depth_of_cut,
            self.specific_force,
            self.chip_exponent,
        )
