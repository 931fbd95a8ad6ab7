"""The design file of a power screw."""

from collections.abc import Mapping
from enum import StrEnum
from typing import ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Count, Force, Inputs, Length, Number, PressureSpeed, Speed, Stress, Time, Velocity
from mechwright.core.units import Rpm
from mechwright.sizing.standards.materials import Family, MaterialField, find_material
from mechwright.sizing.transmissions.screws.thread import Form, Hand, PowerThread


class Thrust(StrEnum):
    BEARINGS = "bearings"
    COLLAR = "collar"


class Tail(StrEnum):
    SUPPORTED = "supported"
    FREE = "free"


class PowerScrewInput(Inputs):
    load: Force = Field(ge=1, le=1e6, description="Greatest force along the screw")
    stroke: Length = Field(ge=1, le=6000, description="Travel of the nut")
    speed: Speed | None = Field(
        default=None, ge=0.01, le=6000, description="Speed of the screw; left out, turned by hand"
    )
    feed: Velocity | None = Field(default=None, ge=1e-6, le=2, description="Speed of the nut, in place of speed")
    continuous: bool = Field(default=False, description="Whether it runs for long spells, so that the nut cannot cool")
    form: Form = Field(default=Form.TRAPEZOIDAL, description="Thread form: trapezoidal, acme or square")
    diameter: Length | None = Field(
        default=None, ge=6, le=100, description="Diameter of the thread; left out, it is sized"
    )
    pitch: Length | None = Field(
        default=None,
        ge=1,
        le=25,
        description="Distance from one ridge to the next; left out, the usual one for the diameter",
    )
    starts: Count = Field(
        default=1, ge=1, le=6, description="Number of starts: the nut moves this many pitches in a turn"
    )
    hand: Hand = Field(default=Hand.RIGHT, description="Hand of the thread: right or left")
    self_locking: bool = Field(default=False, description="Whether the thread alone must hold the load")
    pulled: bool = Field(
        default=False, description="Whether the load only ever stretches the screw, so it cannot buckle"
    )
    tail: Tail = Field(default=Tail.SUPPORTED, description="The far end: supported in a bush, or free")
    thrust: Thrust = Field(
        default=Thrust.BEARINGS, description="Thrust support: two rolling bearings, or a plain collar"
    )
    collar_diameter: Length | None = Field(
        default=None, ge=10, le=400, description="Mean diameter of the collar's face; left out, it is sized"
    )
    friction: Number = Field(default=0.12, ge=0.02, le=0.4, description="Friction in the thread: 0.12 greased, 0.2 dry")
    collar_friction: Number | None = Field(
        default=None, ge=0.01, le=0.4, description="Friction of the collar; left out, as in the thread"
    )
    life: Time | None = Field(
        default=None, ge=1, le=1e6, description="Life of the bearings under the full load; left out, 1000 h"
    )
    material: MaterialField = Field(default=find_material("C45"), description="Material of the screw")
    nut_material: MaterialField = Field(
        default=find_material("CuSn12"), description="Material of the nut and the bushes"
    )
    nut_length: Length | None = Field(
        default=None, ge=5, le=400, description="Length of the nut; left out, it is sized"
    )
    pressure_limit: Stress | None = Field(
        default=None,
        ge=0.1,
        le=100,
        description="Permissible pressure on the flanks; left out, it follows from the nut's material",
    )
    pv_limit: PressureSpeed | None = Field(
        default=None, ge=0.005, le=20, description="Pressure times sliding speed; left out, by the nut's material"
    )
    safety_factor: Number = Field(
        default=2.0, ge=1, le=20, description="Least safety against yield; against buckling it is 3 or more"
    )

    starter: ClassVar[Mapping[str, object]] = {"load": "6 kN", "stroke": "300 mm", "speed": "120 rpm"}
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {"speed": ("feed",)}

    def speed_of(self, thread: PowerThread) -> Rpm:
        """Return the speed of the screw, or 0 if it is turned by hand."""
        return self.speed or 60_000 * (self.feed or 0.0) / thread.lead

    @model_validator(mode="after")
    def _is_a_screw(self) -> Self:
        if self.speed and self.feed:
            raise InputError("the feed follows from the speed", key="feed", remedy="Give one of the two.")
        for key in ("pitch", "nut_length"):
            if getattr(self, key) and not self.diameter:
                raise InputError("it means nothing without the screw's size", key=key, remedy="Give diameter too.")
        if self.pitch and self.diameter and self.pitch > self.diameter / 3:
            remedy = "Give a third of the diameter or less. For a longer lead, raise starts."
            raise InputError("so deep a thread leaves too little core", key="pitch", remedy=remedy)
        if self.nut_length and self.diameter and self.nut_length < 0.75 * self.diameter:
            remedy = "Give 0.75 diameters or more; 1.5 is usual."
            raise InputError("so short a nut tilts on the screw", key="nut_length", remedy=remedy)
        if self.material.family not in (Family.STEEL, Family.STAINLESS):
            raise InputError("the limits of wear are for a steel screw", key="material", remedy="Choose a steel.")
        if self.nut_material.family in (Family.ALUMINIUM, Family.RUBBER, Family.STAINLESS):
            remedy = "Choose a bronze, a cast iron or a plastic."
            raise InputError(f"{self.nut_material.name} seizes on a screw", key="nut_material", remedy=remedy)
        if self.pulled and self.thrust is Thrust.COLLAR:
            remedy = 'Leave it out, or set thrust = "bearings".'
            raise InputError("the collar takes only a load that compresses the screw", key="pulled", remedy=remedy)
        return self

    @model_validator(mode="after")
    def _every_key_applies(self) -> Self:
        others = ("life",) if self.thrust is Thrust.COLLAR else ("collar_diameter", "collar_friction")
        idle = dict.fromkeys(others, f"thrust is '{self.thrust}'")
        if not (self.speed or self.feed):
            idle |= dict.fromkeys(("life", "continuous", "pv_limit"), "neither speed nor feed is given")
        elif self.pv_limit:
            idle["continuous"] = "pv_limit is given"
        for key, reason in idle.items():
            if getattr(self, key) != type(self).model_fields[key].default:
                raise InputError(f"it has no effect, since {reason}", key=key, remedy="Leave it out.")
        return self
