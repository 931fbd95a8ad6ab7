"""The correction of keys that are typed in another case, or with spaces or hyphens."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, get_origin

from pydantic.fields import FieldInfo

from mechwright.core.errors import InputError, suggest
from mechwright.core.inputs import Inputs
from mechwright.design.common import DrawingOptions, Prices, Title
from mechwright.design.fields import fields_of, holds_list, model_of
from mechwright.sizing.standards.materials import MaterialInput

_COMMON: dict[str, Any] = {
    "kind": str,
    "decimal_mark": str,
    "title": Title,
    "drawing": DrawingOptions,
    "materials": dict[str, MaterialInput],
    "prices": Prices,
}
COMMON_KEYS = tuple(_COMMON)

Fields = Mapping[str, FieldInfo]


@dataclass(frozen=True)
class Key:
    """A dotted key, as far as the models know it."""

    dotted: str
    field: FieldInfo | None  # None if the key is unknown
    remedy: str = ""  # for an unknown one


def design_fields(model: type[Inputs]) -> Fields:
    return fields_of(model) | {key: FieldInfo.from_annotation(annotation) for key, annotation in _COMMON.items()}


def known_spelling(word: Any, known: Iterable[str]) -> Any:
    """Return the known key that `word` plainly means, or else `word`."""
    return next((key for key in known if _folded(key) == _folded(str(word))), word)


def find_key(typed: str, fields: Fields) -> Key:
    """Find the key that typed text means.

    The names that the user chose, of stations, nodes or materials, keep their case.
    """
    words, field, named = typed.split("."), None, False
    for place, word in enumerate(words):
        if named:
            named = False
        elif field and not fields:  # inside a plain list or value, where only the design can tell
            break
        else:
            words[place] = known_spelling(word, fields)
            if (field := fields.get(words[place])) is None:
                return Key(".".join(words), None, suggest(word, fields))
            named = holds_list(field) or get_origin(field.annotation) is dict
            fields = fields_of(model) if (model := model_of(field)) else {}
    return Key(".".join(words), field)


def respell(table: dict[str, Any], fields: Fields, under: str = "") -> dict[str, Any]:
    """Correct the spelling of a table's keys. Unknown keys stay as they are, for validation to refuse."""
    typed: dict[str, str] = {}
    for word in table:
        if (key := word if word in fields else known_spelling(word, fields)) in typed:
            raise InputError(f"is given twice, as '{typed[key]}' and '{word}'", key=under + key, remedy="Keep one.")
        typed[key] = word
    return {key: _inside(table[word], fields.get(key), f"{under}{key}.") for key, word in typed.items()}


def _inside(value: Any, field: FieldInfo | None, under: str) -> Any:
    if field is None:
        return value
    if isinstance(value, dict) and value and holds_list(field) and get_origin(field.annotation) is not dict:
        numbers = [str(number) for number in range(1, len(value) + 1)]
        if value.keys() == set(numbers):  # teeth.1 and teeth.2, set where the design has no teeth
            value = [value[number] for number in numbers]
    if (model := model_of(field)) is None:
        return value

    def table(entry: Any, name: str) -> Any:
        return respell(entry, fields_of(model), under + name) if isinstance(entry, dict) else entry

    if isinstance(value, list):
        return [table(entry, f"{number}.") for number, entry in enumerate(value, 1)]
    if isinstance(value, dict) and get_origin(field.annotation) is dict:
        return {name: table(entry, f"{name}.") for name, entry in value.items()}
    return table(value, "")


def _folded(word: str) -> str:
    return re.sub(r"[\s_-]+", "_", word.strip().casefold())
