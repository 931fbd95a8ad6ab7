"""The pellet plant, measured on its model."""

from dataclasses import replace

import pytest
from support.conveyors import DUTIES
from support.machines import named

import mechwright
from mechwright.assemblies.clearance import check_clearance

pytestmark = pytest.mark.slow


def test_each_chute_and_the_fines_duct_seat_on_two_stages_and_hit_none():
    plant = mechwright.assemble("pellet-plant", DUTIES["pellet-plant", "small"])
    chutes = {m for m in plant.members if m.group and m.group[0].startswith("chute")}
    assert len({member.group[0] for member in chutes}) == 20
    ducts = chutes | {m for m in plant.members if m.group == ("fines-line",) and m.part.cut_in_section()}
    tested = ducts | {member for member in plant.touching(ducts) if member.part.cut_in_section()}
    assert all(named(plant, name)[0] in tested for name in ("dryer", "mill", "press", "cooler", "screen", "bagger"))
    contacts = tuple(contact for contact in plant.contacts if {contact.a, contact.b} <= tested)
    ports = replace(plant, members=tuple(m for m in plant.members if m in tested), contacts=contacts)
    assert [str(f) for f in check_clearance(ports).findings if f.verdict != "unsupported"] == []
