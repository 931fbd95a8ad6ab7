"""The output folder: safe file names, and a package that replaces the last one only once it is whole."""

import filecmp
import json
import logging
import os
import re
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from mechwright.core.errors import InputError
from mechwright.outputs.package.moves import Move, claimed, clear_away, move_together

_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", re.IGNORECASE)  # devices, on Windows
_PART_FILE = re.compile(r"parts/[^/\\]+\.step|drawings/[^/\\]+\.(dxf|csv)|cut/[^/\\]+\.dxf")
_DOCUMENT = re.compile(r"[a-z0-9-]+\.(csv|svg)")
_STAGING = ".mechwright-staging-"
_MANIFEST = "manifest.json"


def file_stems(names: Iterable[str]) -> dict[str, str]:
    """Return a file name for each part, distinct even where the file system ignores case."""
    stems: dict[str, str] = {}
    taken = {"assembly"}
    for name in names:
        safe = re.sub(r"[^\w .+()-]", "_", name)[:60].strip(". ") or "part"
        stem = base = f"_{safe}" if _RESERVED.fullmatch(safe) else safe
        number = 1
        while stem.casefold() in taken:
            number += 1
            stem = f"{base}-{number}"
        taken.add(stem.casefold())
        stems[name] = stem
    return stems


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """Yield a scratch folder whose files replace the package in `folder` if all goes well."""
    with writing_to(folder), claimed(folder) as alone:
        for abandoned in folder.glob(f"{_STAGING}*") if alone else ():  # by a build that was killed
            clear_away(abandoned)
        staging = Path(tempfile.mkdtemp(prefix=_STAGING, dir=folder))
        try:
            (staging / "new").mkdir()
            yield staging / "new"
            _move_in(staging, folder)
        finally:
            clear_away(staging)


@contextmanager
def writing_to(folder: Path) -> Iterator[None]:
    """Make the folder, and explain any failure to write in it."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        yield
    except OSError as error:
        remedy = "Choose another folder, make room on its disk, or close the program that has its files open."
        raise InputError(f"cannot be written: {error.strerror}", file=str(folder), remedy=remedy) from error


def _move_in(staging: Path, folder: Path) -> None:
    """Replace the package.

    All the old files go before any new ones come, so the two never mix. The manifest goes first and comes last.
    """
    new = staging / "new"
    fresh = {file.relative_to(new).as_posix() for file in new.rglob("*") if file.is_file()}
    # Those not replaced go too: a sheet of a part that is no longer in the design could still reach the shop.
    ours = {name for name in _listed_files(folder) if (folder / name).is_file()}
    gone = {(folder / name).lstat().st_ino for name in ours}  # Piñón is piñón where case is ignored
    in_the_way = [name for name in sorted(fresh - ours) if os.path.lexists(folder / name)]
    theirs = [name for name in in_the_way if (folder / name).lstat().st_ino not in gone]
    ours |= {name for name in theirs if (folder / name).is_file() and filecmp.cmp(folder / name, new / name, False)}
    backups: list[Move] = [(folder / name, _spare_name(folder / name)) for name in theirs if name not in ours]
    old = sorted(ours, key=lambda name: (name != _MANIFEST, name))
    move_together(
        [
            *((folder / name, staging / "old" / name) for name in old),
            *backups,
            *((new / name, folder / name) for name in sorted(fresh, key=lambda name: (name == _MANIFEST, name))),
        ],
        staging,
    )
    for file, spare in backups:
        logging.getLogger("mechwright").warning(
            "Warning: %s was not part of the last package; it was renamed to %s", file, spare.name
        )


def _spare_name(file: Path) -> Path:
    spares = (file.with_name(f"{file.name}.bak{number if number > 1 else ''}") for number in count(1))
    return next(spare for spare in spares if not os.path.lexists(spare))


def _listed_files(folder: Path) -> set[str]:
    """Return the files that the manifest in `folder` says were written with it."""
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
        manifest = json.loads((folder / _MANIFEST).read_text(encoding="utf-8"))
        if "parts" in manifest or {"format", "kind", "checks"} <= manifest.keys():
            parts = [*manifest.get("parts", ()), *manifest.get("subassemblies", ())]
            paths = [part[key] for part in parts for key in ("step", "drawing", "cut", "coordinates") if part.get(key)]
            return {
                _MANIFEST,
                "index.html",
                *(("assembly.step", "bom.csv") if "parts" in manifest else ()),
                *(("drawings/assembly.dxf", "drawings.pdf") if "sheet_faults" in manifest else ()),
                *filter(_PART_FILE.fullmatch, paths),
                *filter(_DOCUMENT.fullmatch, manifest.get("documents", ())),
            }
    return set()
