"""A JSON Schema of design files as they are typed, made from the input models."""

import json
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias, assert_never

from mechwright.design.keys import Form, Key, Value, common_keys, keys_of
from mechwright.kinds import KINDS, Kind

Schema: TypeAlias = dict[str, Any]

_DIALECT = "https://json-schema.org/draft/2020-12/schema"
_START = r"^\s*[-+−–]?\s*[.,]?[0-9¼½¾⅛⅜⅝⅞]"
_NUMERALS = r"\s0-9.,'/⁄¼½¾⅛⅜⅝⅞+−–-"
_FORMS: Schema = {
    "quantity": {"type": "string", "pattern": rf"{_START}.*([^{_NUMERALS}]|'')"},
    "number": {"type": ["number", "string"], "pattern": rf"{_START}[eE{_NUMERALS}]*%?$"},
}
_RANGE = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}


def schema_text(kind: Kind | None = None) -> str:
    """Return the schema for designs of one kind, or of any."""
    schema = _any_design() if kind is None else _design(kind)
    shared = _FORMS | {key.name: _key(key) for key in common_keys()}
    schema["$defs"] = shared | schema.get("$defs", {})
    return json.dumps({"$schema": _DIALECT, **schema}, indent=1) + "\n"


def _any_design() -> Schema:
    return {
        "title": "A mechwright design",
        "type": "object",
        "required": ["kind"],
        "properties": {"kind": {"enum": list(KINDS)}},
        "allOf": [
            {"if": {"required": ["kind"], "properties": {"kind": {"const": name}}}, "then": _shared(name)}
            for name in KINDS
        ],
        "$defs": {name: _design(kind) for name, kind in KINDS.items()},
    }


def _design(kind: Kind) -> Schema:
    own = _table(keys_of(kind.inputs))
    common = {key.name: _shared(key.name) for key in common_keys() if kind.builder or key.name != "prices"}
    return {
        "title": kind.summary,
        **own,
        "required": ["kind", *own.get("required", [])],
        "properties": {"kind": {"const": kind.name}, **own["properties"], **common},
    }


def _table(keys: Iterable[Key]) -> Schema:
    by_name = {key.name: key for key in keys}
    required = [name for name, key in by_name.items() if key.required]
    return {
        "type": "object",
        "additionalProperties": False,
        **({"required": required} if required else {}),
        "properties": {name: _key(key) for name, key in by_name.items()},
    }


def _key(key: Key) -> Schema:
    """Return the schema of one key.

    A schema cannot compare quantities, so bounds are also put in words, for an editor to show.
    """
    bounds = key.value.bounds()
    described = {"description": f"{key.meaning} ({bounds})" if bounds else key.meaning, **_value(key.value)}
    return described if key.default is None else {**described, "default": key.default}


def _value(value: Value) -> Schema:
    inner = [_value(each) for each in value.inner]
    match value.form:
        case Form.QUANTITY:
            return _shared("quantity")
        case Form.NUMBER:
            return _shared("number") | _limits(value, _RANGE)
        case Form.COUNT:
            return {"type": "integer"} | _limits(value, _RANGE)
        case Form.SWITCH:
            return {"type": "boolean"}
        case Form.TEXT:
            return {"type": ["string", "number"] if value.takes_digits else "string"} | _size(value, "Length")
        case Form.CHOICE:
            return {"enum": list(value.choices)}
        case Form.LIST:
            entries = {"items": inner[0]} if len(inner) == 1 else {"prefixItems": inner}
            return {"type": "array"} | entries | _size(value, "Items")
        case Form.NAMED:
            return {"type": "object", "additionalProperties": inner[0]} | _size(value, "Properties")
        case Form.TABLE:
            return _table(value.keys)
        case Form.EITHER:
            return {"anyOf": inner}
        case _:
            assert_never(value.form)


def _shared(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


def _size(value: Value, of: str) -> Schema:
    return _limits(value, {"min_length": f"min{of}", "max_length": f"max{of}"})


def _limits(value: Value, keywords: Mapping[str, str]) -> Schema:
    return {keyword: value.limits[name] for name, keyword in keywords.items() if name in value.limits}
