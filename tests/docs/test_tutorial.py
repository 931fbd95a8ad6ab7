"""The tutorial, run from its own page."""

import re

import pytest
from support.paths import ROOT

import mechwright

PAGE = (ROOT / "docs" / "guide" / "tutorial.md").read_text(encoding="utf-8")
PROGRAM = "\n".join(re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL))


def lines(text):
    return [line for line in text.splitlines() if line]


def test_its_blocks_make_up_the_example():
    _docstring, program = (ROOT / "examples" / "winch.py").read_text(encoding="utf-8").split("\n\n", 1)
    assert lines(program) == lines(PROGRAM)


def test_the_pages_on_machines_name_only_the_public_api():
    pages = " ".join(page.read_text(encoding="utf-8") for page in ROOT.glob("docs/*/*.md"))
    assert set(re.findall(r"\bmw\.(\w+)", pages)) <= set(mechwright.__all__)


def test_a_missing_mate_gives_the_message_shown(tmp_path):
    (file := tmp_path / "winch.py").write_text(PROGRAM.replace("    m.mate(shaft.feet, base.top)\n", ""))
    with pytest.raises(mechwright.InputError) as refusal:
        mechwright.size(file)
    assert str(refusal.value) == f"{file}: {re.search(r'```text.(.*?).```', PAGE, re.DOTALL)[1]}"
