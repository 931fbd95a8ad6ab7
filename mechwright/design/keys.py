"""The keys of an input model as a design file spells them, for the schema and the reference."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, StrEnum
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BeforeValidator, PlainValidator
from pydantic.fields import FieldInfo

from mechwright.core.inputs import In, Inputs
from mechwright.core.quantities import DecimalMark
from mechwright.core.units import NUMBER, Dimension
from mechwright.design.common import DrawingOptions, Prices, Title
from mechwright.design.fields import dimension_of
from mechwright.sizing.standards.materials import MaterialInput

_BOUNDS = {"ge": "at least", "gt": "over", "le": "at most", "lt": "under"}
_LIMITS = (*_BOUNDS, "min_length", "max_length")


class Form(StrEnum):
    QUANTITY = "quantity"
    NUMBER = "number"
    COUNT = "whole number"
    SWITCH = "true or false"
    TEXT = "text"
    CHOICE = "choice"
    LIST = "list"
    NAMED = "table by name"
    TABLE = "table"
    EITHER = "either"


@dataclass(frozen=True)
class Value:
    """The values that a key takes."""

    form: Form
    limits: Mapping[str, float] = field(default_factory=dict)  # by pydantic's names, in the units used inside
    dimension: Dimension = NUMBER  # NUMBER on a quantity: another key decides it
    choices: tuple[object, ...] = ()
    inner: tuple["Value", ...] = ()  # the entries, one for all or one for each place; or the alternatives
    keys: tuple["Key", ...] = ()
    takes_digits: bool = False  # text that may also be typed bare, as 6205 or 8.8

    def bounds(self) -> str:
        """Describe the bounds in words, and in the unit that is shown."""
        ends = {name: self.dimension.text(self.limits[name]) for name in _BOUNDS if name in self.limits}
        if ends.keys() == {"ge", "le"}:
            return f"{ends['ge'].removesuffix(self.dimension.shown).rstrip()} to {ends['le']}"
        own = [", ".join(f"{_BOUNDS[name]} {end}" for name, end in ends.items())]
        return "; ".join(dict.fromkeys(filter(None, own + [inner.bounds() for inner in self.inner])))


@dataclass(frozen=True)
class Key:
    name: str
    meaning: str
    value: Value
    required: bool = False
    default: object = None  # as it would be typed; None if there is none


def keys_of(model: type[Inputs]) -> tuple[Key, ...]:
    read_as_text = {
        name
        for validator in model.__pydantic_decorators__.field_validators.values()
        if validator.info.mode == "before"
        for name in validator.info.fields
    }
    return tuple(
        Key(
            info.alias or name,
            info.description or "",
            _value(info.annotation, info.metadata, converted=name in read_as_text),
            info.is_required(),
            None if info.is_required() else _as_typed(info.get_default(call_default_factory=True), dimension_of(info)),
        )
        for name, info in model.model_fields.items()
    )


def common_keys() -> tuple[Key, ...]:
    """Return the keys that a design of any kind may carry, besides `kind`."""
    material = Value(Form.TABLE, keys=keys_of(MaterialInput))
    mark = Value(Form.CHOICE, choices=get_args(DecimalMark))
    return (
        Key("decimal_mark", "Settles whether 1,450 and 1.450 are decimals or thousands", mark),
        Key("title", "The title block", Value(Form.TABLE, keys=keys_of(Title))),
        Key("drawing", "How sheets and cut files are written", Value(Form.TABLE, keys=keys_of(DrawingOptions))),
        Key("materials", "Materials of your own", Value(Form.NAMED, inner=(material,))),
        Key(
            "prices",
            "Prices for the bill of materials, in a kind that has parts",
            Value(Form.TABLE, keys=keys_of(Prices)),
        ),
    )


def _as_typed(default: Any, dimension: Dimension) -> object:
    if default is None or isinstance(default, Inputs) or default in ((), {}, ""):
        return None
    if isinstance(default, tuple):
        return [_as_typed(entry, dimension) for entry in default]
    if isinstance(default, Enum):
        return default.value
    if isinstance(default, float | int) and dimension is not NUMBER:
        return dimension.text(default)
    if isinstance(default, float) and default.is_integer():
        return int(default)
    return getattr(default, "name", default)  # a material, a section or a thread goes by its name


def _value(annotation: Any, marks: Sequence[Any] = (), *, converted: bool = False) -> Value:
    """Describe the values that an annotation allows.

    `marks` are what `Annotated` and `Field` attach. With `converted`, a validator sees the value before its type does.
    """
    marks = [each for mark in marks for each in (mark.metadata if isinstance(mark, FieldInfo) else [mark])]
    origin, arguments = get_origin(annotation), get_args(annotation)
    if own_reader := next((mark for mark in marks if isinstance(mark, PlainValidator)), None):
        return _value(own_reader.json_schema_input_type, converted=annotation is str)
    if origin is Annotated:
        return _value(arguments[0], [*arguments[1:], *marks], converted=converted)
    if origin in (Union, UnionType):
        given = tuple(_value(each, marks, converted=converted) for each in arguments if each is not NoneType)
        return given[0] if len(given) == 1 else Value(Form.EITHER, inner=given)
    if origin is Literal:
        return Value(Form.CHOICE, choices=arguments)
    limits = {name: limit for mark in marks for name in _LIMITS if (limit := getattr(mark, name, None)) is not None}
    prepared = any(isinstance(mark, BeforeValidator) for mark in marks)
    if origin in (tuple, list):
        entries = _list(arguments, limits, fixed=origin is tuple and ... not in arguments)
        return Value(Form.EITHER, inner=(*entries.inner, entries)) if prepared else entries
    if origin is dict:
        return Value(Form.NAMED, limits, inner=(_value(arguments[1]),))
    if annotation is str:
        return Value(Form.TEXT, limits, takes_digits=converted or prepared)
    return _plain(annotation, limits, marks)


def _list(arguments: Sequence[Any], limits: Mapping[str, float], *, fixed: bool) -> Value:
    entries = tuple(_value(argument) for argument in arguments if argument is not ...)
    if fixed:
        limits = {"min_length": len(entries), "max_length": len(entries)}
    return Value(Form.LIST, limits, inner=entries[:1] if all(entry == entries[0] for entry in entries) else entries)


def _plain(annotation: type, limits: Mapping[str, float], marks: Iterable[object]) -> Value:
    if annotation is float:
        dimension = next((mark.dimension for mark in marks if isinstance(mark, In)), None)
        return Value(Form.NUMBER if dimension is NUMBER else Form.QUANTITY, limits, dimension or NUMBER)
    if annotation is int:
        return Value(Form.COUNT, limits)
    if annotation is bool:
        return Value(Form.SWITCH)
    if issubclass(annotation, Enum):
        return Value(Form.CHOICE, choices=tuple(choice.value for choice in annotation))
    if issubclass(annotation, Inputs):
        return Value(Form.TABLE, keys=keys_of(annotation))
    raise TypeError(f"a design file has no way to write {annotation!r}")
