"""The manual's pages: generated ones are current, links lead somewhere, and the designs shown can be read."""

import re
import tomllib

import pytest
from support.designs import read_design
from support.paths import ROOT

from mechwright.design.reference import reference_text
from mechwright.design.schema import schema_text
from mechwright.kinds import KINDS

PAGES = {page: page.read_text(encoding="utf-8") for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*/*.md"))]}


def anchors(page):
    headings = re.findall(r"^#+ (.+)$", PAGES[page], re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = (page.parent / path).resolve() if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


@pytest.mark.parametrize(("name", "generate"), [("keys.md", reference_text), ("design.schema.json", schema_text)])
def test_the_generated_files_are_current(name, generate):
    current = (ROOT / "docs" / "reference" / name).read_text(encoding="utf-8") == generate()
    assert current, f"docs/reference/{name} is stale: run make docs"


def test_the_reference_gives_a_keys_unit_default_bounds_and_meaning():
    gearbox = reference_text().split("\n## gearbox\n")[1].split("\n## ")[0]
    assert '| `helix_angle` | angle (`deg`) | `"15 deg"` | 0 to 30 deg | Helix angle; 0 deg for spur gears |' in gearbox
    assert "| `input_speed` | rotational speed (`rpm`) | required | 10 to 3600 rpm |" in gearbox
    assert "In `[stage1]`, `[stage2]`, `[stage3]`:" in gearbox


def test_every_link_leads_somewhere():
    links = [(page, link) for page, text in PAGES.items() for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", text)]
    assert [f"{page.name}: {link}" for page, link in links if not leads_somewhere(page, link)] == []


def test_the_readme_names_every_kind_and_page():
    readme = PAGES[ROOT / "README.md"]
    names = [f"`{kind}`" for kind in KINDS] + [
        f"({page.relative_to(ROOT).as_posix()})" for page in PAGES if page.parent != ROOT
    ]
    assert [name for name in names if name not in readme] == []


def test_every_design_shown_can_be_read():
    blocks = [block for text in PAGES.values() for block in re.findall(r"```toml\n(kind = .*?)```", text, re.DOTALL)]
    designs = [design for design in map(tomllib.loads, blocks) if "file" not in design]  # that file is the reader's
    assert len(designs) > 20
    assert [read_design(design, {}).kind.name for design in designs] == [design["kind"] for design in designs]
