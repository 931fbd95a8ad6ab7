"""The package of an assembly from another CAD system. With no materials known, it has no sheets."""

from itertools import cycle
from pathlib import Path

from mechwright.assemblies.assembly import Assembly
from mechwright.design.reading import Heading
from mechwright.outputs.dates import package_date
from mechwright.outputs.files import step
from mechwright.outputs.files.bom import write_bom
from mechwright.outputs.outcome import Outcome
from mechwright.outputs.package.folder import staged
from mechwright.outputs.pictures.colours import PALETTE
from mechwright.outputs.pictures.picture import pictures
from mechwright.outputs.report.writing import write_report


def write_inspection(outcome: Outcome, assembly: Assembly, heading: Heading, folder: Path, pose: float) -> Outcome:
    palette = dict(zip(assembly.quantities(), cycle(PALETTE), strict=False))
    with staged(folder) as scratch:
        step.write_assembly(assembly, palette, pose, scratch / "assembly.step", package_date())
        write_bom(outcome.parts or (), scratch / "bom.csv")
        write_report(outcome, heading, scratch, pictures(assembly, palette, pose), (assembly, palette, pose))
    return outcome
