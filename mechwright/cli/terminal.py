"""An outcome, and the progress towards it, in the terminal."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from mechwright.core.progress import Item
from mechwright.outputs.outcome import Outcome


def progress(items: Sequence[Item], task: str) -> Iterable[Item]:
    """Show a progress bar on a terminal, and one line per task in a log."""
    console = Console(stderr=True)
    if console.is_terminal:
        from rich.progress import track  # `size` shows no bar, and starts sooner without it

        return track(items, task, console=console, transient=True)
    if items:
        console.print(f"{task} ({len(items)})", highlight=False)
    return items


def show(outcome: Outcome, *, detailed: bool) -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    if detailed:
        console.print(_table(("Result", "Value"), ((name, str(value)) for name, value in outcome.results.items())))
    if detailed and outcome.checks:
        rows = [
            (
                check.name,
                check.case or "",
                check.dimension.text(check.actual),
                f"{check.relation} {check.dimension.text(check.bound)}",
                Text("ok", "green") if check.ok else Text("FAILS", "bold red"),
            )
            for check in outcome.checks
        ]
        console.print(_table(("Check", "Case", "Value", "Limit", ""), rows))
    lines = [("Unverified", "yellow", text) for text in outcome.sizing.unverified]
    lines += [("Warning", "yellow", text) for text in outcome.warnings]
    if outcome.clearance and outcome.clearance.least_gap:
        lines.append(("Least gap", "", f"{outcome.clearance.least_gap}."))
    if outcome.costing:
        lines.append(("Cost of the parts", "", f"{outcome.costing}."))
    lines += [("Fails", "bold red", text) for text in outcome.failures()]
    for label, style, text in lines:
        console.print(Text.assemble((f"{label}: ", style), text), soft_wrap=True)
    console.print(_verdict(outcome), soft_wrap=True)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str | Text]]) -> Table:
    table = Table(*(Column(heading, overflow="fold") for heading in headings), box=box.SIMPLE_HEAD)
    for row in rows:
        table.add_row(*row)
    return table


def _verdict(outcome: Outcome) -> Text:
    counts = []
    if outcome.checks:
        counts.append(f"{sum(check.ok for check in outcome.checks)} of {len(outcome.checks)} checks hold")
    if outcome.clearance:
        counts.append(f"{len(outcome.findings)} clearance findings in {outcome.clearance.pairs} pairs of parts")
    covered = "; ".join(counts) or "nothing to size"
    return Text.assemble(("PASS", "bold green") if outcome.ok else ("FAIL", "bold red"), f" {outcome.kind}: {covered}")
