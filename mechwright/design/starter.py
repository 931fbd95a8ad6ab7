"""Commented starter files, made from the input models."""

import json
from collections.abc import Iterator, Mapping
from typing import Any, get_origin

from pydantic.fields import FieldInfo

from mechwright.core.inputs import Inputs
from mechwright.core.units import NUMBER, Dimension
from mechwright.design.common import DrawingOptions, Title
from mechwright.design.fields import dimension_of, fields_of, model_of
from mechwright.kinds import Kind
from mechwright.sizing.standards.materials import Material


def starter_text(kind: Kind) -> str:
    lines = [
        f"# {kind.summary}.",
        "# Quantities go in quotes, with their unit. A dimension that you give is verified; one left out is sized.",
        f'kind = "{kind.name}"',
        "",
        *_table(kind.inputs, kind.inputs.starter, explain=True),
    ]
    if kind.builder:
        lines += ["", "[title]", *_table(Title, {}, explain=True)]
        lines += ["", "[drawing]", *_table(DrawingOptions, {}, explain=True)]
    return "\n".join(lines) + "\n"


def _table(model: type[Inputs], values: Mapping[str, Any], *, explain: bool) -> Iterator[str]:
    fields = fields_of(model)
    nested = {key: inner for key, field in fields.items() if (inner := model_of(field))}
    for key, value in values.items():
        if key not in nested:
            yield _commented(f"{key} = {_toml(value)}", fields[key]) if explain else f"{key} = {_toml(value)}"
    for key, field in fields.items():
        if explain and key not in values and key not in nested:
            yield _commented(f"# {key} = {_default(field)}", field)
    for key, inner in nested.items():
        is_list = get_origin(fields[key].annotation) is tuple
        header = f"[[{key}]]" if is_list else f"[{key}]"
        entries = (values[key] if is_list else [values[key]]) if key in values else []
        for number, entry in enumerate(entries):
            yield from ("", header, *_table(inner, entry, explain=number == 0))
        if not entries and explain:
            yield from ("", _commented(f"# {header}", fields[key]), *_table(inner, {}, explain=True))


def _commented(line: str, field: FieldInfo) -> str:
    return f"{line:<36}  # {field.description}" if field.description else line


def _default(field: FieldInfo) -> str:
    default = None if field.is_required() else field.get_default(call_default_factory=True)
    dimension = dimension_of(field)
    if default is None:
        return "..." if dimension is NUMBER else f'"... {dimension.shown}"'
    return _toml(default, dimension)


def _toml(value: object, dimension: Dimension = NUMBER) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{key} = {_toml(entry)}" for key, entry in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(_toml(entry, dimension) for entry in value) + "]"
    if isinstance(value, Material):
        value = value.name
    elif isinstance(value, int | float) and dimension is not NUMBER:
        value = dimension.text(value)
    return json.dumps(value, ensure_ascii=False)
