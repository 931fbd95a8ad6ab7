"""A design, read from a TOML file, a kind's name or a mapping."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from mechwright.core.errors import InputError, suggest
from mechwright.core.inputs import DesignContext, Inputs
from mechwright.core.quantities import Reading
from mechwright.design.common import DrawingOptions, Prices, Title
from mechwright.design.overrides import override
from mechwright.design.spelling import COMMON_KEYS, design_fields, find_key, known_spelling, respell
from mechwright.design.toml import read_toml
from mechwright.design.user_kinds import find_kind, is_kind
from mechwright.design.validation import validate
from mechwright.kinds import KINDS, Kind
from mechwright.sizing.standards.materials import MaterialInput

STEP_SUFFIXES = (".step", ".stp", ".p21")


@dataclass(frozen=True)
class Heading:
    """The part of a design that is not about its mechanism."""

    source: str = ""
    title: Title = field(default_factory=Title)
    drawing: DrawingOptions = field(default_factory=DrawingOptions)
    typed: tuple[tuple[str, str], ...] = ()  # the inputs as given, for the report
    warnings: tuple[str, ...] = ()
    prices: Prices = field(default_factory=Prices)


@dataclass(frozen=True)
class Design:
    kind: Kind
    inputs: Inputs
    heading: Heading
    values: Mapping[str, object]  # as typed, with the settings in place: the same design, with no file to read


@dataclass(frozen=True)
class Loaded:
    """A design as loaded, before any setting replaces its values and before they are checked."""

    source: str
    values: Mapping[str, object]
    folder: Path = Path()
    warnings: tuple[str, ...] = ()
    is_starter: bool = False
    own_kind: Kind | None = None  # of a machine that a Python file declares

    @classmethod
    def starter(cls, source: str, kind: Kind, *, is_own: bool = False) -> "Loaded":
        values = {"kind": kind.name, **kind.inputs.starter}
        return cls(source, values, is_starter=True, own_kind=kind if is_own else None)

    def kind(self, settings: Mapping[str, object]) -> Kind:
        names = [
            name for key, name in (*self.values.items(), *settings.items()) if known_spelling(key, ["kind"]) == "kind"
        ]
        if not names or not isinstance(names[-1], str):
            remedy = f'Start the design with kind = "...", one of: {", ".join(KINDS)}.'
            raise InputError("is missing", key="kind", remedy=remedy, file=self.source)
        if self.own_kind and names[-1] != self.own_kind.name:
            raise InputError(
                "cannot be set for a machine that is declared in Python",
                key="kind",
                remedy="Leave it out.",
                file=self.source,
            )
        with naming_file(self.source):
            return self.own_kind or find_kind(names[-1])

    def finish(self, settings: Mapping[str, object]) -> Design:
        kind = self.kind(settings)
        context = DesignContext(Reading(warnings=list(self.warnings)), folder=self.folder)
        fields = design_fields(kind.inputs)
        changes = [(find_key(key, fields).dotted, _plain(value)) for key, value in settings.items()]
        with naming_file(self.source):
            values = respell(_plain(self._remaining_values(key for key, _ in changes)), fields)
            for key, value in changes:
                override(values, key, value)
            values = respell(values, fields)  # a setting may be a whole table
            _read_decimal_mark(values, context)
            _read_materials(values, context)
            if "prices" in values and not kind.builder:
                raise InputError(f"a {kind.name} has no parts to price", key="prices", remedy="Remove it.")
            own = {key: value for key, value in values.items() if key not in COMMON_KEYS}
            inputs = validate(kind.inputs, own, context, other_keys=COMMON_KEYS)
            return Design(kind, inputs, _heading(self.source, values, context), values)

    def _remaining_values(self, set_keys: Iterable[str]) -> Mapping[str, object]:
        yields_to = self.kind({}).inputs.starter_yields_to if self.is_starter else {}
        touched = {key.split(".")[0] for key in set_keys}
        return {key: value for key, value in self.values.items() if touched.isdisjoint(yields_to.get(key, ()))}


@contextmanager
def naming_file(source: str) -> Iterator[None]:
    """Name the design's file in any input error raised inside."""
    try:
        yield
    except InputError as error:
        error.file = error.file or source
        raise


def load_design(design: str | os.PathLike[str] | Mapping[str, object]) -> Loaded:
    if isinstance(design, Mapping):
        return Loaded("", design)
    source = os.fspath(design)
    if not Path(source).is_file() and is_kind(source):
        return Loaded.starter(source, find_kind(source))
    if not os.path.lexists(source):
        remedy = "Check the path." if Path(source).suffix else suggest(source, KINDS)
        raise InputError("there is no such file or kind", remedy=remedy, file=source)
    if Path(source).suffix.lower() in STEP_SUFFIXES:
        return Loaded(source, {"kind": "step-assembly", "file": source})
    warnings: list[str] = []
    with naming_file(source):
        values = read_toml(Path(source), warnings)
    return Loaded(source, values, Path(source).parent, tuple(warnings))


def read_heading(source: str, settings: Mapping[str, object]) -> Heading:
    """Read the heading of an assembly made in Python, which takes only `[title]`, `[drawing]` and `[prices]`."""
    values: dict[str, Any] = {}
    with naming_file(source):
        for key, value in settings.items():
            if key.split(".")[0] not in ("title", "drawing", "prices"):
                raise InputError(
                    "unknown key", key=key, remedy="An assembly takes only title.*, drawing.* and prices.* keys."
                )
            override(values, key, _plain(value))
        return _heading(source, values, DesignContext())


def _heading(source: str, values: Mapping[str, Any], context: DesignContext) -> Heading:
    prices = validate(Prices, values.get("prices", {}), context, under="prices")
    return Heading(
        source,
        validate(Title, values.get("title", {}), context, under="title"),
        validate(DrawingOptions, values.get("drawing", {}), context, under="drawing"),
        tuple(_flatten({key: value for key, value in values.items() if key not in ("title", "drawing")}, "")),
        tuple(dict.fromkeys(context.reading.warnings)),
        prices,
    )


def _read_decimal_mark(values: Mapping[str, Any], context: DesignContext) -> None:
    mark = values.get("decimal_mark")
    if mark not in (None, ".", ","):
        raise InputError(f"{mark!r} is not a decimal mark", key="decimal_mark", remedy='Write "." or ",".')
    context.reading.decimal_mark = mark


def _read_materials(values: Mapping[str, Any], context: DesignContext) -> None:
    tables = values.get("materials", {})
    if not isinstance(tables, dict):
        remedy = "Define each under its own heading, [materials.NAME]. To choose one, the key is 'material'."
        raise InputError("is not a table of materials", key="materials", remedy=remedy)
    for name, table in tables.items():
        defined = validate(MaterialInput, table, context, under=f"materials.{name}")
        try:
            context.materials[name] = defined.to_material(name)
        except InputError as error:
            error.key = f"materials.{name}.{error.key}".rstrip(".")
            raise


def _plain(value: Any) -> Any:
    """Make a copy in dicts and lists, so that overrides never touch the caller's own."""
    if isinstance(value, Mapping):
        return {key: _plain(entry) for key, entry in value.items()}
    return [_plain(entry) for entry in value] if isinstance(value, list | tuple) else value


def _flatten(value: Any, key: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, list) and any(isinstance(entry, dict) for entry in value):
        value = {str(number): entry for number, entry in enumerate(value, 1)}
    if isinstance(value, dict):
        for word, entry in value.items():
            yield from _flatten(entry, f"{key}.{word}".lstrip("."))
    else:
        yield key, "; ".join(map(str, value)) if isinstance(value, list) else str(value)
