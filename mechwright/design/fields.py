"""The contents of an input field's annotation, however deeply it is wrapped."""

from collections.abc import Iterator
from typing import get_args, get_origin

from pydantic.fields import FieldInfo

from mechwright.core.inputs import In, Inputs
from mechwright.core.units import NUMBER, Dimension


def dimension_of(field: FieldInfo) -> Dimension:
    return next((piece.dimension for piece in _pieces(field) if isinstance(piece, In)), NUMBER)


def model_of(field: FieldInfo) -> type[Inputs] | None:
    """Return the model of a field that is a table, or a list of tables."""
    return next((piece for piece in _pieces(field) if isinstance(piece, type) and issubclass(piece, Inputs)), None)


def holds_list(field: FieldInfo) -> bool:
    return any(get_origin(piece) is tuple for piece in _pieces(field))


def holds_numbers(field: FieldInfo) -> bool:
    return any(piece is float or piece is int for piece in _pieces(field))


def fields_of(model: type[Inputs]) -> dict[str, FieldInfo]:
    """Return a model's fields, by the key that a design uses."""
    return {field.alias or name: field for name, field in model.model_fields.items()}


def _pieces(field: FieldInfo) -> Iterator[object]:
    pending: list[object] = [field.annotation, *field.metadata]
    while pending:
        yield (piece := pending.pop(0))
        pending += get_args(piece)
