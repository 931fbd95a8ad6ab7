"""The rules that the design files of gears, belts and chains have in common."""

from collections.abc import Iterable, Iterator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Inputs
from mechwright.core.units import Millimetres


def refuse_both(inputs: Inputs, first: str, second: str) -> None:
    """Refuse two keys that set the same thing."""
    if getattr(inputs, first) and getattr(inputs, second):
        raise InputError(f"{first} sets it already", key=second, remedy="Give one of the two.")


def refuse_tolerance_without_ratio(inputs: Inputs, ratio: float | None) -> None:
    if "ratio_tolerance" in inputs.model_fields_set and not ratio:
        raise InputError("it has no effect, since no ratio is given", key="ratio_tolerance", remedy="Give ratio too.")


def refuse_wide_backlash(backlash: Millimetres | None, module: Millimetres | None) -> None:
    if backlash and module and backlash > 0.5 * module:
        raise InputError("it is more than half the module", key="backlash", remedy="About 0.04 modules is usual.")


def refuse_rating_keys(keys: Iterable[str], duty: str) -> None:
    """Refuse keys that only a rating uses, in a design with no duty. `duty` names the keys that would give one."""
    for key in keys:
        raise InputError("only a rating uses it", key=key, remedy=f"Give {duty}, or leave it out.")


def require_duty(inputs: Inputs, keys: Iterable[str], duty: str) -> None:
    """Require the keys that a rating needs. `duty` names them all."""
    for key in keys:
        if getattr(inputs, key) is None:
            raise InputError("it is missing", key=key, remedy=f"A rating needs {duty}.")


def require_tooth_size(*sources: float | None) -> None:
    """Require one of the values from which the module can follow."""
    if not any(sources):
        remedy = "Give it, or power, speed and life."
        raise InputError("nothing sets the size of the teeth", key="module", remedy=remedy)


def require_pinion_first(teeth: tuple[int, int] | None) -> None:
    if teeth and teeth[0] > teeth[1]:
        remedy = "Put the smaller number first, and give that gear's speed."
        raise InputError("the pinion is the smaller gear, whichever drives", key="teeth", remedy=remedy)


def given_keys(inputs: Inputs, *tables: str) -> Iterator[str]:
    """List the keys that a design gives, at its top level and in the named tables."""
    for prefix, table in (("", inputs), *((f"{name}.", getattr(inputs, name)) for name in tables)):
        yield from (prefix + key for key in sorted(table.model_fields_set) if getattr(table, key) is not None)
