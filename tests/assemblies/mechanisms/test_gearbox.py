from dataclasses import replace
from functools import cache

import pytest
from support.gearboxes import conveyor, fast_and_hot, slow_three_stages, two_stages, worm_spur_bevel

from mechwright.assemblies.clearance.check import check_clearance
from mechwright.assemblies.mechanisms.gearbox import gearbox_assembly
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Note
from mechwright.geometry.shafts.shaft import Shaft
from mechwright.geometry.transmissions.gears.gear import Gear


@cache
def assembled(sizing):
    return gearbox_assembly(sizing().dimensions)


def named(assembly, name):
    return next(member for member in assembly.members if member.part.name == name)


@pytest.mark.slow
def test_only_the_base_is_grounded_and_it_stands_on_the_floor():
    (base,) = (member for member in assembled(conveyor).members if member.grounded)
    assert base.part.name == "housing-base"
    assert kernel.bounds(kernel.placed(base.part.solid, base.location))[0][2] == pytest.approx(0, abs=1e-6)


@pytest.mark.slow
def test_a_cycle_is_one_turn_of_the_output():
    assembly, results = assembled(two_stages), two_stages().results
    turns = [named(assembly, name).motion.turns for name in ("input-shaft", "layshaft1", "output-shaft")]
    assert turns == pytest.approx([results["ratio"].value, -results["stage2.ratio"].value, 1])


@pytest.mark.slow
def test_forced_cooling_is_the_first_note_on_the_sheet():
    def first_note(sizing):
        return str(next(feature.text for feature in assembled(sizing).features if isinstance(feature, Note)))

    assert "FORCED COOLING" in first_note(fast_and_hot)
    assert "FORCED COOLING" not in first_note(conveyor)


@pytest.mark.slow
@pytest.mark.parametrize("sizing", [fast_and_hot, two_stages, slow_three_stages, worm_spur_bevel])
def test_nothing_collides_and_every_contact_holds(sizing):
    assert check_clearance(assembled(sizing)).findings == ()


@pytest.mark.slow
def test_a_spigot_that_misses_its_bearing_is_found():
    gearbox = conveyor().dimensions
    short = tuple(replace(rotor, bar_width=rotor.bar_width - 1) for rotor in gearbox.rotors)
    findings = check_clearance(gearbox_assembly(replace(gearbox, rotors=short))).findings
    assert any(finding.verdict == "disengaged" and "cover" in finding.a + finding.b for finding in findings)


def wetted_volume(member, bath):
    """Teeth are taken at half their depth, from the blank: cutting their solids would take a minute."""
    part = member.part
    volume = kernel.common(kernel.placed(part.drawn_solid(), member.location), bath).Volume()
    if isinstance(part, Gear) or (isinstance(part, Shaft) and part.teeth):
        teeth = part.body.teeth if isinstance(part, Gear) else part.teeth[0]
        start = (0, 0, -teeth.face_width / 2 if isinstance(part, Gear) else part.shape.span("pinion")[0])
        band = kernel.cut(*(kernel.rod(d, teeth.face_width, start) for d in (teeth.tip_diameter, teeth.root_diameter)))
        volume -= kernel.common(kernel.placed(band, member.location), bath).Volume() / 2
    return volume


@pytest.mark.slow
@pytest.mark.parametrize("sizing", [conveyor, slow_three_stages])
def test_oil_quantity_against_the_solids(sizing):
    """The space under the level, between the cover faces, less every part that reaches into it."""
    box, assembly = sizing().dimensions.housing, assembled(sizing)
    level, floor = box.shaft_height + box.oil_level, box.foot
    sump = kernel.block((box.cavity[0], box.cavity_y[0], floor), (box.cavity[1], box.cavity_y[1], level))
    bores = [kernel.rod(b.flange.bore, box.width, (b.x, 0, box.shaft_height), (0, 1, 0)) for b in box.bores]
    under = kernel.block((box.ends[0], 0, 0), (box.ends[1], box.width, level))
    bath = kernel.common(sump.fuse(*bores), under)
    inside = [member for member in assembly.members if not member.part.name.startswith(("bolt", "shim", "dowel"))]
    measured = bath.Volume() - sum(wetted_volume(member, bath) for member in inside)
    assert sizing().results["oil_quantity"].value == pytest.approx(measured * 1e-6, rel=0.03)
