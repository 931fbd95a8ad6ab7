"""The keys that any design may carry."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from mechwright.core.inputs import Inputs
from mechwright.sizing.services.cost import Currency, Money


def _one_line(value: object) -> object:
    if isinstance(value, int) and not isinstance(value, bool):
        return str(value)
    if isinstance(value, str):
        return " ".join("".join(letter if letter.isprintable() else " " for letter in value).split())
    return value


def _choice(value: object) -> object:
    return value.strip().lower().removesuffix("-angle").removesuffix(" angle") if isinstance(value, str) else value


Line = Annotated[str, Field(max_length=120), BeforeValidator(_one_line)]


class Title(Inputs):
    """The entries of the title block. Anything left out stays blank."""

    name: Line = Field("", description="Name of the machine or job")
    number: Line = Field("", description="Drawing number; parts add their item number to it")
    owner: Line = Field("", description="Legal owner of the drawings")
    creator: Line = Field("", description="Person who made the design")
    approver: Line = Field("", description="Person who approved the design")
    revision: Line = Field("", description="Revision index")


class DrawingOptions(Inputs):
    """The options for sheets and cut files."""

    projection: Annotated[Literal["first", "third"], BeforeValidator(_choice)] = Field(
        "first", description="First-angle or third-angle projection"
    )
    language: Annotated[Literal["en", "es"], BeforeValidator(_choice)] = Field(
        "en", description="Language of the sheets"
    )
    decimal_mark: Literal[".", ","] = Field(".", description="Decimal mark on the sheets")
    general_tolerance: Annotated[str, Field(max_length=40), BeforeValidator(_one_line)] = Field(
        "ISO 2768-m", description="Tolerance of each dimension that states none"
    )
    cut_dxf_version: Literal["R2010", "R12"] = Field("R2010", description="DXF version of the cut files")


class Prices(Inputs):
    """The prices for the bill of materials."""

    currency: Currency = Field("", description="Currency, printed beside the total")
    per_kg: dict[str, Money] = Field(
        default_factory=dict, description="Price per kg of finished made parts, by material"
    )
    each: dict[str, Money] = Field(
        default_factory=dict, description="Price of one part, by its name; * stands for any letters"
    )
