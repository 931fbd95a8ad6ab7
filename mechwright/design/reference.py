"""The reference of kinds, in Markdown, made from the input models. Run as a module, it writes the file named."""

import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from mechwright.core.units import NUMBER
from mechwright.design.keys import Form, Key, Value, common_keys, keys_of
from mechwright.kinds import KINDS

_INTRODUCTION = """\
# Reference of kinds

<!-- Made from the input models by `make docs`. Edit those, not this page. -->

Every key of a [design file](../guide/design-files.md), with its default and its bounds. Each kind's [own
page](../../README.md#kinds) says which keys go together, and gives its results and its method.

- A quantity is text, in the unit listed or any other of its dimension: `"25 mm"`, `"1 in"`.
- A key with no default may be left out, unless it is marked required. It is then sized, computed or not used.
- A value outside its bounds is refused. One inside them can still fail a check.

## In an editor

`mechwright schema` prints these keys as a JSON Schema (draft 2020-12), of which
[design.schema.json](design.schema.json) is a copy. `mechwright schema KIND` prints that of one kind. Give it to an
editor or a validator that checks TOML against a schema.

The schema catches unknown and missing keys, wrong types, a quantity with no unit, and a plain number out of bounds.
It asks for keys and choices as they are written here, where the commands take other spellings too. Only the commands
check a quantity's dimension and bounds, the names of materials and stock, and the rules between keys.
"""


def reference_text() -> str:
    lines = [_INTRODUCTION, "## Kinds", "", ", ".join(f"[`{name}`](#{name})" for name in sorted(KINDS)) + "."]
    lines += ["", "## Every design", "", "Besides `kind`, which is required:", *_tables(common_keys())]
    for name, kind in sorted(KINDS.items()):
        lines += ["", f"## {name}", "", f"{kind.summary}.{'' if kind.builder else ' Sizing only.'}"]
        lines += _tables(keys_of(kind.inputs))
    return "\n".join(lines) + "\n"


def _tables(keys: Sequence[Key], under: str = "") -> Iterator[str]:
    """Yield the table of these keys, then those of the tables among them. Tables with the same keys are listed once."""
    yield from ("", "| Key | Takes | Default | Bounds | Meaning |", "|---|---|---|---|---|")
    yield from map(_row, keys)
    nested = [(key, inner) for key in keys if (inner := key.value.keys or _entry_keys(key.value))]
    for key, inner in nested:
        alike = [other for other, its_keys in nested if its_keys == inner]
        if key is alike[0]:
            yield from ("", f"In {', '.join(f'`{_header(each, under)}`' for each in alike)}:")
            yield from _tables(inner, f"{under}{key.name}.")


def _entry_keys(value: Value) -> tuple[Key, ...]:
    return value.inner[0].keys if value.inner else ()


def _header(key: Key, under: str) -> str:
    pattern = {Form.LIST: "[[{}]]", Form.NAMED: "[{}.NAME]"}.get(key.value.form, "[{}]")
    return pattern.format(under + key.name)


def _row(key: Key) -> str:
    default = "required" if key.required else "" if key.default is None else _code(key.default)
    cells = (f"`{key.name}`", _takes(key.value), default, key.value.bounds(), key.meaning)
    return "| " + " | ".join(_literal(cell) for cell in cells) + " |"


def _takes(value: Value) -> str:
    inner = ", ".join(map(_takes, value.inner))
    least, most = value.limits.get("min_length"), value.limits.get("max_length")
    match value.form:
        case Form.QUANTITY if value.dimension is not NUMBER:
            return f"{value.dimension.name} (`{value.dimension.shown}`)"
        case Form.CHOICE:
            return ", ".join(map(_code, value.choices))
        case Form.TEXT if most:
            return f"text of up to {most} characters"
        case Form.LIST:
            return f"list{_how_many(least, most)}, each: {inner}"
        case Form.NAMED:
            return f"table{_how_many(least, most)} by name, each: {inner}"
        case Form.EITHER:
            return "; or ".join(map(_takes, value.inner))
        case _:
            return value.form


def _how_many(least: float | None, most: float | None) -> str:
    if least and most:
        return f" of {least}" if least == most else f" of {least} to {most}"
    return f" of {least} or more" if least else f" of up to {most}" if most else ""


def _code(typed: object) -> str:
    return f"`{json.dumps(typed, ensure_ascii=False)}`"


def _literal(cell: str) -> str:
    """Escape the stars outside a cell's spans of code. Markdown would take those of kg*m**2 for emphasis."""
    spans = cell.replace("|", r"\|").split("`")
    return "`".join(span if number % 2 else span.replace("*", r"\*") for number, span in enumerate(spans))


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(reference_text(), encoding="utf-8", newline="\n")
