"""The base of every row of a standard table, which knows whether it was checked."""

from dataclasses import dataclass, field

from mechwright.sizing.calculation.result import Working


@dataclass(frozen=True, kw_only=True)
class Sourced:
    unverified: str = field(default="", compare=False)  # names what was not checked against a source

    def report_to(self, working: Working) -> None:
        """Report the row if it was not checked. Call this wherever sizing relies on the row."""
        if self.unverified:
            working.unverified(self.unverified)


def unless_checked(row: dict[str, str], what: str) -> str:
    """Return the `unverified` text for a row. Its `unchecked` column is empty, "all", or names the figures in doubt."""
    doubt = row["unchecked"]
    return "" if not doubt else what if doubt == "all" else f"{what}: {doubt}"
