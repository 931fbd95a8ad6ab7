"""Designs written in Python: a file that declares one machine, or that defines `assembly`."""

import runpy
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path

from mechwright.core.errors import InputError, SetupError


def run_script(file: Path) -> object:
    """Run the file, as Python would. Return its `assembly`, or else its one machine."""
    if not file.is_file():
        raise InputError("there is no such file", remedy="Check the path.")
    with users_code(str(file), any_error=True):
        names = runpy.run_path(str(file))
    if "assembly" in names:
        return names["assembly"]
    from mechwright.assemblies.graph.declaring import MachineKind

    machines = list(dict.fromkeys(each for each in names.values() if isinstance(each, MachineKind)))
    machines = [each for each in machines if each.file == str(file)] or machines
    if len(machines) > 1:
        cause = f"it declares {len(machines)} machines: {', '.join(each.name for each in machines)}"
        raise InputError(cause, remedy="Keep one @mechwright.machine in each file.")
    return machines[0] if machines else None


@contextmanager
def users_code(file: str, *, any_error: bool = False) -> Iterator[None]:
    """Turn an error that passes through the user's file into a message that names the line."""
    folder = str(Path(file).resolve().parent)
    sys.path.insert(0, folder)
    try:
        with redirect_stdout(sys.stderr):  # with --json, standard output holds the JSON alone
            yield
    except SetupError:
        raise
    except (Exception, SystemExit) as error:
        lines = _lines_in(file, error)
        if not lines and not any_error:
            raise
        if isinstance(error, ImportError) and any(name in str(error) for name in ("cadquery", "OCP", "libGL", "libX")):
            load_kernel()
        where = f"line {lines[-1]}" if lines else ""
        if isinstance(error, InputError):
            raise InputError(str(error), key=where) from error
        remedy = "Run the file with Python to see its traceback." if any_error else "Correct that line."
        raise InputError(f"{type(error).__name__}: {error}", key=where, remedy=remedy) from error
    finally:
        sys.path.remove(folder)


def _lines_in(file: str, error: BaseException) -> list[int]:
    return [frame.lineno or 0 for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file]


def load_kernel() -> None:
    try:
        __import__("cadquery")
    except ImportError as error:
        raise SetupError(
            f"CadQuery could not be loaded: {error}. On a Linux with no desktop it needs libGL and libX11; "
            "on Debian or Ubuntu, run: apt-get install libgl1 libx11-6 libxrender1"
        ) from error
