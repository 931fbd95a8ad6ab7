"""What an installed copy needs: all its files in the wheel, and all its imports declared."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder
from support.paths import ROOT

FILES = [file for file in (ROOT / "mechwright").rglob("*") if file.is_file() and "__pycache__" not in file.parts]

# Each comes with a dependency that pins its version, so a range of ours could only conflict with it.
PINNED_BY_ANOTHER = {"OCP", "distributed", "pydantic_core"}


def imported_by(file):
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.split(".")[0]


def project_name(requirement):
    return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")


def test_the_wheel_holds_every_file_of_the_package():
    in_wheel = {Path(file.distribution_path) for file in WheelBuilder(str(ROOT)).recurse_included_files()}
    assert in_wheel == {file.relative_to(ROOT) for file in FILES}
    assert {".csv", ".html", ".typed"} <= {file.suffix for file in in_wheel}


def test_every_import_is_a_declared_dependency():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = [each for name, extra in project["optional-dependencies"].items() if name != "dev" for each in extra]
    declared = set(map(project_name, project["dependencies"] + extras))
    imported = {module for file in FILES if file.suffix == ".py" for module in imported_by(file)}
    foreign = imported - sys.stdlib_module_names - PINNED_BY_ANOTHER - {"mechwright"}
    owners = packages_distributions()
    assert {
        module for module in foreign if declared.isdisjoint(map(project_name, owners.get(module, [module])))
    } == set()
