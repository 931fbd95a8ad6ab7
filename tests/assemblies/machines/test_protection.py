"""A clutch's setting and a backstop reach the bill and the sheets."""

import pytest
from support.machines import unit

import mechwright
from mechwright.assemblies.machines.protection import protection_notes
from mechwright.geometry.bought.reducers import BoughtReducer


@pytest.mark.slow
@pytest.mark.parametrize(("lift", "backstop"), [("0 m", False), ("1 m", True)])
def test_a_conveyor_orders_and_states_its_devices(lift, backstop):
    settings = {"length": "4 m", "lift": lift}
    outcome, assembly = mechwright.size("belt-conveyor", settings), mechwright.assemble("belt-conveyor", settings)
    (reducer,) = (part for part in assembly.quantities() if isinstance(part, BoughtReducer))
    assert f"slip clutch set to {outcome.results['drive.slip_torque'].value:g} Nm" in reducer.order_line()
    assert ("backstop" in reducer.order_line()) == backstop
    notes = protection_notes(unit(outcome).terminals.gearmotor)
    head = next(each for each in assembly.subassemblies if each.name == "head")
    assert len(notes) == (2 if backstop else 1)
    assert all(note in head.features for note in notes)
