"""The last package stays whole, and the user's files stay, whatever becomes of a build."""

import json
import os
import signal
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

from mechwright import InputError
from mechwright.outputs.files.documents import escape_formula
from mechwright.outputs.package.folder import staged


def package(release, *parts):
    manifest = {"parts": [{"step": f"parts/{part}.step"} for part in parts], "sheet_faults": [], "of": release}
    names = ["index.html", "drawings.pdf", *(f"parts/{part}.step" for part in parts)]
    return {"manifest.json": json.dumps(manifest)} | dict.fromkeys(names, release)


OLD, NEW = package("old", "pinion", "spacer"), package("new", "pinion", "wheel")
MINE = {"notes.txt": "mine", "parts/wheel.step": "mine"}
AFTER = NEW | {"notes.txt": "mine", "parts/wheel.step.bak": "mine"}

SIGNALLED = """
import os, pathlib, sys
from mechwright.outputs.package.folder import staged
replace, calls = pathlib.Path.replace, []
def interrupted(source, target):
    calls.append(source)
    if len(calls) == {move}:
        os.kill(os.getpid(), {signal})
    return replace(source, target)
pathlib.Path.replace = interrupted
with staged(pathlib.Path(sys.argv[1])) as scratch:
    (scratch / "parts").mkdir()
    for name, text in {files}.items():
        (scratch / name).write_text(text)
"""


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def build(folder, files):
    with staged(folder) as scratch:
        write(scratch, files)


def held(folder, *, hidden=True):
    files = {file.relative_to(folder).as_posix(): file.read_text() for file in folder.rglob("*") if file.is_file()}
    return {name: text for name, text in files.items() if hidden or name[0] != "."}


@pytest.fixture
def folder(tmp_path):
    write(tmp_path, OLD | MINE)
    return tmp_path


def signalled(folder, number, move):
    program = SIGNALLED.format(signal=int(number), move=move, files=NEW)
    assert subprocess.run([sys.executable, "-c", program, folder], check=False).returncode == -number


def test_a_users_file_in_the_way_is_kept_and_named(folder, caplog):
    build(folder, NEW)
    assert held(folder) == AFTER
    assert "wheel.step was not part of the last package; it was renamed to wheel.step.bak" in caplog.text


def test_a_folder_that_holds_no_package_loses_nothing(tmp_path):
    theirs = {"index.html": "site", "index.html.bak": "older", "manifest.json": '{"name": "app"}', "bom.csv": "mine"}
    write(tmp_path, theirs)
    build(tmp_path, NEW)
    kept = {"index.html.bak2": "site", "index.html.bak": "older", "manifest.json.bak": '{"name": "app"}'}
    assert held(tmp_path) == NEW | kept | {"bom.csv": "mine"}


def test_drawings_beside_a_package_that_had_none_are_the_users(tmp_path):
    write(tmp_path, {"manifest.json": '{"parts": []}', "bom.csv": "old", "drawings.pdf": "mine"})
    build(tmp_path, {"manifest.json": "new"})
    assert held(tmp_path) == {"manifest.json": "new", "drawings.pdf": "mine"}


def test_a_file_that_cannot_be_moved_at_any_step_leaves_all_as_it_was(folder, monkeypatch):
    replace = Path.replace
    for failing in count():
        calls = count()

        def locked(source, target, calls=calls, failing=failing):
            if next(calls) == failing:
                raise PermissionError(13, "Permission denied")
            return replace(source, target)

        monkeypatch.setattr(Path, "replace", locked)
        try:
            build(folder, NEW)
        except InputError as refusal:
            assert "close the program" in refusal.remedy
            assert held(folder) == OLD | MINE
        else:
            break
    assert failing > len(OLD) + len(NEW)
    assert held(folder) == AFTER


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_a_request_to_stop_waits_until_the_package_is_whole(folder):
    signalled(folder, signal.SIGTERM, move=4)
    assert held(folder, hidden=False) == AFTER


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize("move", [1, 4, 10])
def test_a_killed_build_never_mixes_two_packages_and_the_next_one_restores_the_last(folder, move):
    signalled(folder, signal.SIGKILL, move)
    left = held(folder, hidden=False)
    assert left == OLD | MINE if move == 1 else "manifest.json" not in left
    assert not {"old", "new"} <= set(left.values())
    with pytest.raises(ZeroDivisionError), staged(folder):
        raise ZeroDivisionError
    assert held(folder) == OLD | MINE


def test_a_second_build_in_the_same_folder_is_refused_and_spoils_nothing(folder):
    with staged(folder) as scratch:
        write(scratch, NEW)
        with pytest.raises(InputError, match="another build is writing here"):
            build(folder, OLD)
    assert held(folder) == AFTER


def test_a_second_line_of_a_name_is_no_formula():
    assert escape_formula("a\n=1+1") == "a\n'=1+1"


def test_a_journal_that_names_a_file_outside_the_folder_moves_nothing(tmp_path):
    (staging := tmp_path / "out" / ".mechwright-staging-x").mkdir(parents=True)
    (tmp_path / "mine.txt").write_text("mine")
    (staging / "moves.json").write_text('[[".mechwright-staging-x/taken", "../mine.txt"]]')
    with staged(tmp_path / "out") as scratch:
        (scratch / "index.html").write_text("new")
    assert (tmp_path / "mine.txt").read_text() == "mine"
