"""The card of a part that is clicked, and the links to its files."""

from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import quote

from mechwright.core.units import number_text
from mechwright.outputs.outcome import Outcome, PartRecord

WHOLE_SHEET = "drawings/assembly.dxf"


@dataclass(frozen=True)
class Card:
    name: str
    facts: tuple[tuple[str, str], ...]
    links: tuple[tuple[str, str], ...]  # label, address


def sheet_pages(outcome: Outcome) -> dict[str, int]:
    """Return the page of drawings.pdf for each DXF: the whole, the subassemblies, then the parts with own sheets."""
    if outcome.sheet_faults is None:
        return {}
    files = [WHOLE_SHEET, *(each.drawing for each in outcome.subassemblies)]
    files += [part.drawing for part in outcome.parts or () if part.drawing]
    return {file: page for page, file in enumerate(dict.fromkeys(files), 1)}


def sheet_links(drawing: str | None, pages: Mapping[str, int]) -> tuple[tuple[str, str], ...]:
    if drawing is None or drawing not in pages:
        return ()
    return (f"Sheet {pages[drawing]}", f"drawings.pdf#page={pages[drawing]}"), ("DXF", quote(drawing))


def card_of(part: PartRecord, pages: Mapping[str, int]) -> Card:
    facts = {
        "Item": str(part.item),
        "Description": "" if part.description == part.name else part.description,
        "Order": part.order,
        "Material": part.material,
        "Mass": part.material and f"{number_text(part.mass_kg, 3)} kg" + " each" * (part.quantity > 1),
        "Quantity": str(part.quantity),
    }
    files = {"STEP": part.step, "Cut file": part.cut, "Coordinates": part.coordinates}
    return Card(
        part.name,
        tuple((label, fact) for label, fact in facts.items() if fact),
        (*sheet_links(part.drawing, pages), *((label, quote(file)) for label, file in files.items() if file)),
    )
