"""Kinds that users declare with `@machine`, in a file or in an installed package."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from mechwright.core.errors import InputError, suggest
from mechwright.design.scripts import users_code
from mechwright.kinds import GRAPH_BUILDER, KINDS, Kind

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

    from mechwright.assemblies.assembly import Assembly
    from mechwright.assemblies.graph.declaring import MachineKind
    from mechwright.core.inputs import Inputs
    from mechwright.sizing.calculation.result import Sizing

ENTRY_POINTS = "mechwright.kinds"


@dataclass(frozen=True, kw_only=True)
class UserKind(Kind):
    declared: MachineKind[Any]

    @classmethod
    def of(cls, declared: MachineKind[Any], name: str = "") -> UserKind:
        return cls(name or declared.name, declared.summary, "", "", GRAPH_BUILDER, declared=declared)

    @property
    def inputs(self) -> type[Inputs]:
        return self.declared.inputs

    def size(self, inputs: Inputs) -> Sizing[Any]:
        with users_code(self.declared.file):
            return self.declared.size(inputs)

    def assemble(self, dimensions: object) -> Assembly:
        with users_code(self.declared.file):
            return super().assemble(dimensions)


def installed() -> dict[str, EntryPoint]:
    """List the kinds that other packages offer. A built-in kind keeps its name."""
    from importlib.metadata import entry_points  # it takes time, which a built-in kind need not spend

    return {each.name.lower(): each for each in entry_points(group=ENTRY_POINTS) if each.name.lower() not in KINDS}


def is_kind(name: str) -> bool:
    return name in KINDS or ("." not in name and name in installed())


def find_kind(name: str) -> Kind:
    """Look a kind up among the built-in ones, and then among the installed ones."""
    folded = name.strip().lower()
    if kind := KINDS.get(folded):
        return kind
    if entry := installed().get(folded):
        return _load(folded, entry)
    raise InputError(f"'{name}' is not a kind", key="kind", remedy=suggest(name, [*KINDS, *installed()]))


def _load(name: str, entry: EntryPoint) -> UserKind:
    from mechwright.assemblies.graph.declaring import MachineKind

    remedy = f"Correct or remove the package that offers it as '{entry.value}'."
    try:
        declared = entry.load()
    except Exception as error:
        raise InputError(
            f"'{name}' cannot be loaded: {type(error).__name__}: {error}", key="kind", remedy=remedy
        ) from error
    if not isinstance(declared, MachineKind):
        raise InputError(f"'{name}' is not a function under @mechwright.machine", key="kind", remedy=remedy)
    return UserKind.of(declared, name)
