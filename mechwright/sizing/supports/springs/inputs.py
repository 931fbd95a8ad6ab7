"""The inputs of a spring: its duty, and any sizes that are already known."""

from collections.abc import Mapping
from enum import StrEnum
from typing import ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Force, Inputs, Length, Number, Speed, Stress
from mechwright.sizing.supports.springs.coil import Ends
from mechwright.sizing.supports.springs.wire import Grade


class SpringType(StrEnum):
    COMPRESSION = "compression"
    EXTENSION = "extension"


class SpringMethod(StrEnum):
    NORTON = "norton"
    SHIGLEY = "shigley"


class SpringInput(Inputs):
    type: SpringType = Field(default=SpringType.COMPRESSION, description="Type of spring: compression or extension")
    min_force: Force = Field(default=0.0, ge=0, le=1e5, description="Force as installed")
    max_force: Force | None = Field(default=None, ge=0.01, le=1e5, description="Force at the end of the stroke")
    stroke: Length | None = Field(default=None, ge=0.01, le=2000, description="Travel between the two forces")
    static: bool = Field(
        default=False, description="Whether it is worked under 10 000 times in its life, so fatigue is not rated"
    )
    frequency: Speed | None = Field(
        default=None, ge=0.01, le=1e5, description="Strokes per minute, for the check on surge"
    )
    wire: Grade | None = Field(
        default=None, description="Grade of wire; left out, music wire to 6.5 mm and oil-tempered beyond"
    )
    peened: bool = Field(default=False, description="Whether the wire is shot-peened (compression)")
    wire_diameter: Length | None = Field(
        default=None, ge=0.1, le=12.7, description="Wire diameter; left out, it is sized"
    )
    mean_diameter: Length | None = Field(
        default=None,
        ge=0.5,
        le=300,
        description="Mean diameter of the coil, at the wire's centre; left out, it is sized",
    )
    active_coils: Number | None = Field(
        default=None, ge=1, le=500, description="Coils that flex; give it in place of stroke or of max_force"
    )
    free_length: Length | None = Field(
        default=None, ge=1, le=5000, description="Unloaded length (compression); left out, it is sized"
    )
    min_inside_diameter: Length | None = Field(
        default=None, ge=0.1, le=280, description="Least bore of the coil, with its clearance over any rod"
    )
    max_outside_diameter: Length | None = Field(
        default=None, ge=1, le=400, description="Greatest outside diameter of the coil"
    )
    ends: Ends | None = Field(
        default=None,
        description="Form of the ends; left out, closed-and-ground on a compression spring and hooks on the other",
    )
    guided: bool = Field(
        default=False, description="Whether the spring is on a rod or in a bore, so that it cannot buckle (compression)"
    )
    end_constant: Number = Field(
        default=0.5, ge=0.5, le=2, description="Buckling: 0.5 between parallel plates, 1 both ends pivoted, 2 one free"
    )
    initial_tension: Force | None = Field(
        default=None, ge=0, le=1e5, description="Force that parts the coils (extension); left out, what winds easily"
    )
    hook_bend_radius: Length | None = Field(
        default=None, ge=0.1, le=150, description="Mean radius where a hook leaves the body; left out, 2.5 wires"
    )
    method: SpringMethod = Field(default=SpringMethod.NORTON, description="Rating method")
    safety_factor: Number = Field(default=1.2, ge=1, le=20, description="Least safety against yield and fatigue")
    tensile_strength: Stress | None = Field(
        default=None, ge=100, le=4000, description="Tensile strength of the wire at its size, in place of the table's"
    )
    shear_modulus: Stress | None = Field(
        default=None, ge=1e4, le=2e5, description="Shear modulus, in place of the table's"
    )
    yield_fraction: Number | None = Field(
        default=None, ge=0.2, le=0.75, description="Torsional yield over tensile strength, in place of the table's"
    )
    endurance_limit: Stress | None = Field(
        default=None,
        ge=10,
        le=1000,
        description="Endurance limit of the wire in fully reversed torsion, in place of the method's",
    )

    starter: ClassVar[Mapping[str, object]] = {"min_force": "100 N", "max_force": "250 N", "stroke": "20 mm"}
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {"stroke": ("active_coils",)}

    @property
    def pulled(self) -> bool:
        return self.type is SpringType.EXTENSION

    @model_validator(mode="after")
    def _duty_is_stated_once(self) -> Self:
        missing = [key for key in ("max_force", "stroke", "active_coils") if getattr(self, key) is None]
        if len(missing) != 1:
            raise InputError(
                "any two of max_force, stroke and active_coils fix the third",
                key=missing[0] if missing else "active_coils",
                remedy="Give exactly two of them.",
            )
        if self.max_force is not None and self.max_force <= self.min_force:
            raise InputError("it is not above min_force", key="max_force", remedy="Raise it, or lower min_force.")
        if self.active_coils and not (self.wire_diameter and self.mean_diameter):
            raise InputError(
                "a count of coils means nothing without their size",
                key="active_coils",
                remedy="Give wire_diameter and mean_diameter too, or give max_force and stroke instead.",
            )
        if self.wire_diameter and self.mean_diameter and self.mean_diameter < 2.5 * self.wire_diameter:
            raise InputError(
                "wire cannot be wound so tightly", key="mean_diameter", remedy="Give 4 to 12 wire diameters."
            )
        if self.tensile_strength and not self.wire_diameter:
            raise InputError(
                "the strength of wire depends on its size", key="tensile_strength", remedy="Give wire_diameter too."
            )
        return self

    @model_validator(mode="after")
    def _every_key_applies(self) -> Self:
        pushed_only = ("peened", "free_length", "guided", "end_constant")
        idle = dict.fromkeys(
            pushed_only if self.pulled else ("initial_tension", "hook_bend_radius"), f"type is {self.type}"
        )
        if self.static:
            idle |= dict.fromkeys(("peened", "endurance_limit"), "the spring is static")
        if self.guided:
            idle["end_constant"] = "the spring is guided"
        for key, reason in idle.items():
            if getattr(self, key) != type(self).model_fields[key].default:
                raise InputError(f"it has no effect, since {reason}", key=key, remedy="Leave it out.")
        if self.ends and (self.ends is Ends.HOOKS) != self.pulled:
            raise InputError(f"'{self.ends}' does not suit the type '{self.type}'", key="ends", remedy="Leave it out.")
        if self.wire is Grade.PHOSPHOR_BRONZE and not (self.static or self.endurance_limit):
            raise InputError(
                "the fatigue data are for steel", key="endurance_limit", remedy="Give it, or set static = true."
            )
        if self.pulled and not self.min_force:
            raise InputError(
                "an extension spring hangs slack without a force",
                key="min_force",
                remedy="Give the force as installed.",
            )
        if self.initial_tension and self.initial_tension > self.min_force:
            raise InputError(
                "the coils would not have parted at min_force",
                key="initial_tension",
                remedy="Lower it, or raise min_force.",
            )
        return self
