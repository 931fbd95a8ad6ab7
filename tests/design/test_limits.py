"""No key of any kind takes an absurd value, and the refusal comes before any sizing."""

from typing import Annotated, get_args, get_origin

import pytest
from pydantic import Field
from pydantic.fields import FieldInfo
from support.designs import read_design

from mechwright import InputError
from mechwright.core.inputs import Count, In, Inputs, Length
from mechwright.design.common import Prices
from mechwright.kinds import KINDS
from mechwright.sizing.standards.materials import MaterialInput

# Their own validators hold these, and the refusals below show it.
HELD_BY_A_VALIDATOR = {
    "GearboxInput.bearings",
    "GearboxInput.power",
    "ElectricalInput.frequency",
    "MotionInput.axis",
    "MotionInput.range",
}
# Held by the size of the file, and quick at any length.
OF_ANY_LENGTH = {
    "HopperInput.flow_function",
    "Prices.per_kg",
    "Prices.each",
    "MotionInput.parts",
    "WeldedFrameInput.supports",
}


def unbounded(annotation, marks=(), name=""):
    """The keys under `annotation` that take a number or a list of any size, or a float that skips our reader."""

    def has(*bounds):
        return any(getattr(mark, bound, None) is not None for mark in marks for bound in bounds)

    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        own = [each for mark in arguments[1:] for each in (mark.metadata if isinstance(mark, FieldInfo) else [mark])]
        return unbounded(arguments[0], (*marks, *own), name)
    if isinstance(annotation, type) and issubclass(annotation, Inputs):
        fields = annotation.model_fields.items()
        return set().union(*(unbounded(f.annotation, f.metadata, f"{annotation.__name__}.{key}") for key, f in fields))
    if annotation in (int, float):
        is_read = annotation is int or any(isinstance(mark, In) for mark in marks)
        return set() if is_read and has("gt", "ge") and has("lt", "le") else {name}
    if origin in (tuple, dict):
        endless = (origin is dict or ... in arguments) and not has("max_length")
        return ({name} if endless else set()).union(*(unbounded(each, (), name) for each in arguments))
    return set().union(*(unbounded(each, marks, name) for each in arguments))


@pytest.mark.parametrize("name", [*KINDS, Prices, MaterialInput])
def test_every_number_and_list_has_its_limits(name):
    model = KINDS[name].inputs if name in KINDS else name
    assert unbounded(model) - HELD_BY_A_VALIDATOR - OF_ANY_LENGTH == set()


def test_a_key_without_limits_would_be_found():
    class Loose(Inputs):
        sound: Length | None = Field(None, gt=0, le=10)
        open_above: Length = Field(gt=0)
        raw: float = Field(gt=0, le=10)
        pair: tuple[Count, Count]
        endless: tuple[Annotated[Length, Field(gt=0, le=10)], ...]

    assert unbounded(Loose) == {"Loose.open_above", "Loose.raw", "Loose.pair", "Loose.endless"}


@pytest.mark.parametrize(
    ("kind", "key", "value", "says"),
    [
        ("gear-pair", "teeth", [17, 1_000_000], "out of range. It must be at most"),
        ("gear-pair", "teeth", ["-17", 40], "out of range. It must be at least"),
        ("gear-pair", "teeth", [float("nan"), 40], "teeth.1: nan"),
        ("gear-pair", "power", "-2 kW", "out of range"),
        ("key", "safety_factor", float("nan"), "nan is not a number"),
        ("key", "safety_factor", float("inf"), "too large or too small"),
        ("key", "torque", "1e400 N*m", "too large or too small"),
        ("key", "count", 10**400, "out of range"),
        ("gearbox", "power", "-2 kW", "0.1 to 50 kW"),
        ("gearbox", "power", "1e6 kW", "0.1 to 50 kW"),
        ("gearbox", "bearings", ["6204"] * 1000, "two to four shafts"),
        ("electrical", "frequency", "-50 Hz", "50 or 60 Hz"),
        ("step-assembly", "motions.1.axis", [0, 0, 1e11], "has no direction"),
        ("step-assembly", "motions.1.range", ["0 deg", "1e9 deg"], "out of range"),
    ],
)
def test_absurd_values_are_refused_on_reading(kind, key, value, says):
    with pytest.raises(InputError, match=says) as refusal:
        read_design(kind, {key: value})
    assert refusal.value.key.startswith(key)


def test_a_file_of_a_gigabyte_is_refused_unread(tmp_path):
    with (file := tmp_path / "big.toml").open("wb") as stream:
        stream.truncate(10**9)
    with pytest.raises(InputError, match="over 1 MB"):
        read_design(file, {})
