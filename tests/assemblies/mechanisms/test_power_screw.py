"""The power screw's parts, its assembly and its package."""

import json
import math

import pytest
from pytest import approx
from support.paths import EXAMPLES
from support.reread import dxf_texts

import mechwright
from mechwright.assemblies.mechanisms.power_screw import power_screw_assembly
from mechwright.geometry.bought.fasteners import HexBolt, LockNut, Nut
from mechwright.geometry.core import kernel
from mechwright.sizing.standards.fasteners import fine_threads, lock_nuts
from mechwright.sizing.transmissions.screws.inputs import PowerScrewInput
from mechwright.sizing.transmissions.screws.screw import size_power_screw
from mechwright.sizing.transmissions.screws.thread import Form, standard_sizes


def assembled(**keys):
    dimensions = size_power_screw(PowerScrewInput(**{"load": 300, "stroke": 50} | keys)).dimensions
    assembly = power_screw_assembly(dimensions, prefix="x-")
    return dimensions, assembly, {member.part.name: member for member in assembly.members}


@pytest.mark.parametrize(("hand", "sense"), [("right", 1), ("left", -1)])
def test_the_nut_follows_the_helix_through_its_stroke_and_stays_on_the_thread(hand, sense):
    dimensions, _, members = assembled(diameter=20, starts=2, hand=hand)
    screw, nut = members["x-screw"], members["x-nut"]
    for pose in (0.05, 0.2, 0.5, 0.9):
        relative = screw.at(pose).inverse() @ nut.at(pose)
        turned, advance = math.atan2(relative.x[1], relative.x[0]), relative.origin[2] - dimensions.nut_start
        assert math.remainder(turned - sense * math.tau * advance / 8, math.tau) == approx(0, abs=1e-6)
    start, end = dimensions.shape.span("thread")
    near, far = nut.at(0).origin[0], nut.at(0.5).origin[0]
    assert (far - near, near - start, end - far - dimensions.nut.length) == approx((50, 8, 8))


@pytest.mark.slow
@pytest.mark.parametrize("form", [Form.TRAPEZOIDAL, Form.ACME])
def test_every_listed_thread_builds(form):
    for diameter, pitch in standard_sizes(form):
        dimensions, _, members = assembled(form=form, diameter=diameter)
        assert all(member.part.solid.isValid() for name, member in members.items() if name.startswith("x-"))
        assert members["x-screw"].part.drawn_solid().isValid()
        assert (
            dimensions.tail.bore < diameter - pitch and dimensions.end.key.diameter < dimensions.end.lock_nut.tap_drill
        )


@pytest.mark.slow
def test_every_lock_nut_and_fine_thread_builds():
    for size in lock_nuts():
        ring = math.pi / 4 * (size.outside_diameter**2 - size.tap_drill**2) * size.width
        assert 0.85 * ring < LockNut(size=size).solid.Volume() < ring
    for thread in fine_threads():
        bolt, nut = HexBolt(thread=thread, length=40), Nut(thread=thread)
        assert bolt.solid.isValid() and nut.solid.isValid()
        assert (bolt.order_line(), nut.order_line()) == (f"ISO 8676 {thread.name}x40 8.8", f"ISO 8673 {thread.name} 8")


@pytest.mark.slow
def test_a_collar_and_a_free_tail_touch_what_they_claim_to():
    _, assembly, members = assembled(diameter=12, thrust="collar", tail="free")
    assert "x-thrust-bush" in members and "x-tail-bush" not in members
    for contact in assembly.contacts:
        a, b = (kernel.placed(member.part.solid, member.at(0.3)) for member in (contact.a, contact.b))
        assert contact.gap[0] - 1e-4 <= a.distance(b) <= contact.gap[1] + 1e-4
        assert a.intersect(b).Volume() < 1e-4


@pytest.mark.slow
def test_the_examples_package(tmp_path):
    mechwright.build(EXAMPLES / "power-screw.toml", tmp_path, jobs=1)
    manifest = json.loads((tmp_path / "manifest.json").read_text(encoding="utf-8"))
    assert (manifest["ok"], manifest["clearance"]["findings"], manifest["sheet_faults"]) == (True, [], [])
    screw, nut = (" | ".join(dxf_texts(tmp_path / "drawings" / f"{name}.dxf")) for name in ("screw", "nut"))
    assert "Tr20×4-7e" in screw and "-6g" in screw and "Ø16 (Tr20×4-7H)" in nut
