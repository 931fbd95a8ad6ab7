"""Values checked against an input model, with pydantic's complaints put in the designer's terms."""

import re
from collections.abc import Iterable
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from mechwright.core.errors import InputError, suggest
from mechwright.core.inputs import DesignContext, Inputs
from mechwright.design.fields import dimension_of, fields_of, model_of

Model = TypeVar("Model", bound=Inputs)

_BOUNDS = {"gt": "more than", "ge": "at least", "lt": "less than", "le": "at most"}
_SHAPES = {
    "tuple_type": "a list in square brackets",
    "list_type": "a list in square brackets",
    "model_type": "a table",
    "dict_type": "a table",
    "string_type": "text in quotes",
    "int_type": "a whole number",
    "int_from_float": "a whole number",
    "int_parsing": "a whole number",
    "bool_type": "true or false",
    "bool_parsing": "true or false",
}


def validate(
    model: type[Model], values: object, context: DesignContext, *, under: str = "", other_keys: Iterable[str] = ()
) -> Model:
    try:
        return model.model_validate(values, context=context)
    except ValidationError as error:
        # A misspelt key also leaves the right one missing; the misspelling is the cause.
        first = min(error.errors(), key=lambda detail: detail["type"] != "extra_forbidden")
        raise _explain(first, model, values, under, other_keys) from error


def _explain(detail: ErrorDetails, model: type[Inputs], values: Any, under: str, others: Iterable[str]) -> InputError:
    words, field, known = [under], None, list(others)
    table: type[Inputs] | None = model
    for step in detail["loc"]:
        if isinstance(step, int):
            values = values[step] if isinstance(values, list | tuple) and step < len(values) else None
            words.append(str(values.get("name", step + 1)) if isinstance(values, dict) else str(step + 1))
        elif table and isinstance(values, dict) and (step in values or step in fields_of(table)):
            known = [*fields_of(table), *(others if table is model else ())]
            field, values = fields_of(table).get(step), values.get(step)
            table = model_of(field) if field else None
            words.append(step)
        elif not table and isinstance(values, dict) and step in values:  # a table whose keys are the user's names
            values = values[step]
            words.append(step)
    if isinstance(ours := detail.get("ctx", {}).get("error"), InputError):
        words += [ours.key] if ours.key not in words else []
        cause, remedy = ours.cause, ours.remedy
    elif detail["type"] == "extra_forbidden":
        cause, remedy = "unknown key", suggest(words[-1], known)
    else:
        cause, remedy = _cause_and_remedy(detail, field, values)
    return InputError(cause, key=".".join(filter(None, words)), remedy=remedy)


def _cause_and_remedy(detail: ErrorDetails, field: FieldInfo | None, given: object) -> tuple[str, str]:
    limits = detail.get("ctx", {})
    typed = repr(detail["input"] if given is None else given)[:60]
    if detail["type"] == "missing":
        return "is missing", f"Add it ({field.description})." if field and field.description else "Add it."
    for name, words in _BOUNDS.items():
        if name in limits:
            bound = dimension_of(field).text(limits[name]) if field else limits[name]
            return f"{typed} is out of range", f"It must be {words} {bound}."
    if "expected" in limits:
        choices = re.findall("'(.*?)'", limits["expected"]) or re.findall(r"\d+", limits["expected"])
        return f"{typed} is not a choice here", suggest(str(detail["input"]), choices)
    if detail["type"] in _SHAPES:
        return f"{typed} is of the wrong type", f"It must be {_SHAPES[detail['type']]}."
    return f"{typed} is not accepted", re.sub("^Tuple", "The list", detail["msg"]).replace(
        " after validation", ""
    ) + "."
