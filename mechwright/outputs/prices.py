"""The cost of an assembly's parts, from the prices that the design gives."""

import math
from dataclasses import replace
from fnmatch import fnmatchcase

from mechwright.assemblies.assembly import Assembly
from mechwright.design.common import Prices
from mechwright.geometry.core.part import Part
from mechwright.outputs.outcome import Costing, Outcome


def priced(outcome: Outcome, assembly: Assembly, prices: Prices) -> Outcome:
    if not prices.each and not prices.per_kg:
        return outcome
    records, used, unpriced = [], set(), []
    for part, record in zip(assembly.quantities(), outcome.parts or (), strict=True):
        if part.is_workpiece() or part.comes_with_another():
            records.append(record)
        elif found := _price(part, record.mass_kg, prices):
            used.add(found[0])
            records.append(
                replace(record, price=round(found[1], 2), cost=round(record.quantity * round(found[1], 2), 2))
            )
        else:
            unpriced.append(part.name)
            records.append(record)
    keys = [f"{table}.{key}" for table in ("each", "per_kg") for key in getattr(prices, table)]
    warnings = [
        f"prices.{key}: no part takes this price. Use a name or a material from bom.csv"
        for key in keys
        if key not in used
    ]
    if unpriced:
        warnings.append(f"prices: {len(unpriced)} parts have no price, and are left out of the total")
    costing = Costing(prices.currency, round(math.fsum(record.cost or 0.0 for record in records), 2), tuple(unpriced))
    return replace(outcome, parts=tuple(records), costing=costing, warnings=(*outcome.warnings, *warnings))


def _price(part: Part, mass: float, prices: Prices) -> tuple[str, float] | None:
    """Return a part's price, with the key that gave it.

    A full name comes before a pattern, and either before a price by weight.
    """
    name = part.name.casefold()
    for pattern in sorted(prices.each, key=lambda pattern: pattern.casefold() != name):
        if pattern.casefold() == name or fnmatchcase(name, pattern.casefold()):
            return f"each.{pattern}", prices.each[pattern]
    for material in (part.material.name, part.material.grade) if part.made else ():
        for key, price in prices.per_kg.items():
            if key.casefold() == material.casefold():
                return f"per_kg.{key}", price * mass
    return None
