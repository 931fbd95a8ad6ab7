"""The pellet plant, measured on its model."""

from dataclasses import replace

import pytest
from support.conveyors import DUTIES
from support.machines import named

import mechwright
from mechwright.assemblies.clearance import check_clearance

pytestmark = pytest.mark.slow


def test_each_chute_seats_on_two_stages_and_hits_none():
    plant = mechwright.assemble("pellet-plant", DUTIES["pellet-plant", "small"])
    chutes = {m for m in plant.members if m.group and m.group[0].startswith("chute")}
    assert len({member.group[0] for member in chutes}) == 18
    kept = chutes | {member for member in plant.touching(chutes) if member.part.cut_in_section()}
    assert all(named(plant, name)[0] in kept for name in ("dryer", "mill", "press", "cooler", "screen", "bagger"))
    contacts = tuple(contact for contact in plant.contacts if {contact.a, contact.b} <= kept)
    ports = replace(plant, members=tuple(m for m in plant.members if m in kept), contacts=contacts)
    assert [str(f) for f in check_clearance(ports).findings if f.verdict != "unsupported"] == []
