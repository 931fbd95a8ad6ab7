"""The machines on the page about a user's own parts pass their checks."""

import re

import pytest
from support.own_parts import makers_motor
from support.paths import ROOT

import mechwright as mw

PAGE = (ROOT / "docs" / "guide" / "own-parts.md").read_text(encoding="utf-8")
BLOCKS = {re.findall(r"def (\w+)\(m: ", block)[0]: block for block in re.findall(r"```python\n(.*?)```", PAGE, re.S)}


@pytest.mark.slow
@pytest.mark.parametrize("name", BLOCKS)
def test_each_machine_passes(name, tmp_path):
    (design := tmp_path / f"{name}.py").write_text(BLOCKS[name], encoding="utf-8")
    if "motor.step" in BLOCKS[name]:
        makers_motor().export(str(tmp_path / "motor.step"))
    outcome = mw.check(design) if name in ("crank", "feed") else mw.size(design)  # other tests assemble such parts
    assert outcome.failures() == []
    assert len(outcome.checks) > 5
