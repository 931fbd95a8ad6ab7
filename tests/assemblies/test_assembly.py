import math

import cadquery
import cadquery.func as cq
import pytest
from support.solids import part

from mechwright import AssemblyBuilder, Frame, InputError, Joint, Rotation, SolidPart

BLOCK = part("block", cq.box(10, 10, 10))


def test_frames_compose_and_invert():
    frame = Frame((1, 2, 3), z=(1, 0, 0), x=(0, 1, 0)).turned(math.pi / 2).moved(x=5)
    assert frame.point((0, 0, 2)) == pytest.approx((3, 2, 8))
    assert frame.inverse().point((3, 2, 8)) == pytest.approx((0, 0, 2))
    assert Frame().flipped().point((1, 2, 3)) == pytest.approx((-1, 2, -3))


def test_a_subassembly_keeps_its_motion_and_contacts_wherever_it_is_placed():
    crank = AssemblyBuilder("crank")
    hub = crank.place(BLOCK, grounded=True)
    pin = crank.place(BLOCK, on=Frame((10, 0, 0)), motion=Rotation(Frame(), 1))
    crank.join(hub, pin, Joint.SLIDING)
    machine = AssemblyBuilder("machine")
    machine.include(crank.finish(), grounded=True)
    second_hub, second_pin = machine.include(crank.finish(), on=Frame((0, 0, 100), z=(0, -1, 0)))
    assembly = machine.finish()
    assert second_pin.at(0.25).origin == pytest.approx((0, 0, 110))
    assert (assembly.contacts[1].a, assembly.contacts[1].b) == (second_hub, second_pin)
    assert [member.grounded for member in assembly.members] == [True, False, False, False]
    assert {member.group for member in assembly.members} == {("crank",), ("crank-2",)}
    assert assembly.quantities() == {BLOCK: 4}


def test_one_name_cannot_mean_two_parts():
    builder = AssemblyBuilder("clash")
    builder.place(BLOCK)
    with pytest.raises(InputError, match="two different parts"):
        builder.place(part("block", cq.box(1, 1, 1)))


def test_an_unknown_frame_gets_a_suggestion():
    with pytest.raises(InputError, match="Did you mean 'origin'"):
        AssemblyBuilder("typo").place(BLOCK, by="orgin")


def test_a_users_part_may_be_a_workplane_and_a_materials_name():
    block = SolidPart(name="block", material="S235", shape=cadquery.Workplane().box(100, 100, 100))
    assert block.mass() == pytest.approx(7.85)
    with pytest.raises(InputError, match="has no solid"):
        SolidPart(name="sketch", material="S235", shape=cadquery.Workplane().circle(5))


def test_a_frame_needs_only_its_z():
    assert Frame(z=(1, 0, 0)).point((0, 0, 5)) == pytest.approx((5, 0, 0))
