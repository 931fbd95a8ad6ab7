"""TOML as people type it. Valid TOML is never altered; a slip is mended only where it can mean one thing."""

import re
import tomllib
from pathlib import Path
from typing import Any

from mechwright.core.errors import InputError
from mechwright.design.text import read_text

_ENDS_A_STRING = r"(?=[^\S\n]*(?:[,\]}\#=]|$))"
_PIECE = re.compile(
    rf"""
      (?P<sound>\#.* | \"{{3}}[\s\S]*?\"{{3}} | '{{3}}[\s\S]*?'{{3}} | (?:"(?:[^"\\\n]|\\.)*" | '[^'\n]*')(?![^\W]))
    | ["“”„«](?P<double>[^\n]{{0,500}}?)["“”»]{_ENDS_A_STRING}
    | ['‘’](?P<single>[^\n']{{0,500}}?)['‘’]{_ENDS_A_STRING}
    | (?P<key>^[\w. \t-]+=[ \t]*)(?P<decimal>[+−-]?[0-9]+,[0-9]+)(?=[ \t]*(?:\#|$))
    | (?P<truth>\b(?:True|TRUE|False|FALSE)\b){_ENDS_A_STRING}
    | (?P<space>[\u00a0\u2007\u2009\u202f\u200b\ufeff])
    | (?P<minus>[−–](?=[0-9]))
    """,
    re.VERBOSE | re.MULTILINE,
)


def read_toml(file: Path, warnings: list[str]) -> dict[str, Any]:
    text = read_text(file, warnings, what="a design file", save_as="plain text")
    try:
        return parse_toml(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"is not valid TOML: {error}", remedy=_remedy(text, str(error))) from error
    except (RecursionError, ValueError) as error:
        raise InputError(
            "is nested too deeply, or holds a number with too many digits", remedy="Check the file."
        ) from error


def parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return tomllib.loads(_PIECE.sub(_mended, text))


def _mended(piece: re.Match[str]) -> str:
    match piece.lastgroup:
        case "double":
            return f'"{piece["double"]}"'
        case "single":
            return f"'{piece['single']}'"
        case "decimal":  # as text, so that 1,450 meets the same doubt as anywhere else
            return f'{piece["key"]}"{piece["decimal"]}"'
        case "truth":
            return piece[0].lower()
        case "space":
            return " "
        case "minus":
            return "-"
    return piece[0]


def _remedy(text: str, complaint: str) -> str:
    found = re.search(r"line (\d+)", complaint)
    line = text.split("\n")[int(found[1]) - 1].strip()[:100] if found else ""
    if not line:
        return "Check for an unclosed quote or bracket."
    if "overwrite" in complaint or "twice" in complaint:
        return f"Give {line.partition('=')[0].strip()} only once."
    if bare := re.fullmatch(r"""([\w.-]+)\s*=\s*([^"'“”‘’\[{#=]+?)\s*(#.*)?""", line):
        return f'Put the value in quotes: {bare[1]} = "{bare[2]}"'
    if re.search(r"\[.*;", line.partition("#")[0]):
        return f'Put commas between the entries of a list, and quotes round a decimal comma ("0,5"), in: {line}'
    if re.search("[“”‘’]", line):
        return f'Use straight quotes (") in: {line}'
    if re.match(r"[^\W\d][^=\[\]\"']*$", line):
        return f"Write key = value, or put # before a heading or a note: {line}"
    return f"Check this line: {line}"
