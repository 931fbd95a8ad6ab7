"""The dotted keys of `--set KEY=VALUE`, which replace values of a design."""

import tomllib
from typing import Any

from mechwright.core.errors import InputError, suggest
from mechwright.design.toml import parse_toml


def parse_setting(setting: str) -> tuple[str, object]:
    """Split KEY=VALUE. The value is TOML if it can be, and text otherwise, so `power=2 kW` needs no inner quotes."""
    key, equals, text = (piece.strip() for piece in setting.partition("="))
    if not equals or not key or not text:
        raise InputError(f"--set '{setting}' is not KEY=VALUE", remedy='Write it like --set "power=2 kW".')
    if key.lower().startswith("title.") and text[0] not in "\"'":
        return key, text  # revision 1.10 is not the number 1.1
    parse = parse_toml if text[0] in "[{" else tomllib.loads  # what is not a list needs no mending: it is text
    try:
        return key, parse(f"value = {text}")["value"]
    except (ValueError, RecursionError) as error:
        if text[0] in "[{":
            remedy = f"""Quote any text inside it, like --set '{key}=["10 mm", "20 mm"]'."""
            raise InputError(f"'{text}' is not a TOML list or table", key=key, remedy=remedy) from error
        return key, text


def override(design: dict[str, Any], key: str, value: object) -> None:
    """Set a dotted key. An entry of a list goes by its `name`, or by its number from 1."""
    *path, last = key.split(".")
    holder: Any = design
    for word in path:
        slot = _slot(holder, word, key)
        holder = holder.setdefault(slot, {}) if isinstance(holder, dict) else holder[slot]
    holder[_slot(holder, last, key)] = value


def _slot(holder: object, word: str, key: str) -> str | int:
    if isinstance(holder, dict):
        return word
    if not isinstance(holder, list):
        raise InputError(f"what comes before '{word}' is not a table", key=key, remedy="Set the whole value instead.")
    slots = {str(index + 1): index for index in range(len(holder))}
    slots |= {str(entry["name"]): i for i, entry in enumerate(holder) if isinstance(entry, dict) and "name" in entry}
    alike = [name for name in slots if name.casefold() == word.casefold()]
    if word not in slots and len(alike) == 1:
        return slots[alike[0]]
    if word not in slots:
        raise InputError(f"the list has no entry '{word}'", key=key, remedy=suggest(word, slots))
    return slots[word]
