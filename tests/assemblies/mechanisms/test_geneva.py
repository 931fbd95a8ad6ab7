"""The Geneva drive's assembly and its package."""

import json
import math

import pytest
from pytest import approx
from support.paths import EXAMPLES
from support.reread import dxf_texts

import mechwright
from mechwright.assemblies.mechanisms.geneva import geneva_assembly
from mechwright.assemblies.mechanisms.geneva_pair import place_geneva
from mechwright.assemblies.workshop.jig import Jig
from mechwright.core.frames import Frame
from mechwright.geometry.core import kernel
from mechwright.sizing.transmissions.geneva.geneva import size_geneva
from mechwright.sizing.transmissions.geneva.inputs import GenevaInput
from mechwright.sizing.transmissions.geneva.pair import size_pair

CAPPER = GenevaInput(slots=10, centre_distance=56, speed=40, load_inertia=1e5, load_torque=500)


def pair_alone(**options):
    jig = Jig.start("pair")
    return place_geneva(jig, size_pair(CAPPER).dimensions, **options), jig.assembly()


@pytest.mark.parametrize("mid_index", [0.0, 0.3, 0.85])
def test_the_driver_stays_on_the_middle_of_a_slot_wherever_the_pair_is_put(mid_index):
    placed, assembly = pair_alone(on=Frame((5, -20, 300), z=(0, 1, 0)), mid_index=mid_index)
    (entry, leaving), locked = (contact.during for contact in assembly.contacts if contact.b is placed.wheel)
    assert locked == (leaving, entry)
    assert (leaving - entry) % 1 == approx(144 / 360)
    for pose in ((entry + 0.4 * step / 10) % 1 for step in range(11)):
        x, y, _ = (placed.wheel.at(pose).inverse() @ placed.driver.at(pose)).origin
        assert math.remainder(math.atan2(x, y), math.tau / 10) == approx(0, abs=1e-4)
    turned = (placed.wheel.at(0).inverse() @ placed.wheel.at(1)).x
    assert math.atan2(turned[1], turned[0]) == approx(-math.tau / 10)


@pytest.mark.slow
def test_a_roller_and_a_through_shaft_touch_what_they_claim_to():
    sizing = size_geneva(GenevaInput(slots=4, centre_distance=80, speed=20, load_inertia=1e4, driver="roller"))
    assert (sizing.ok, sizing.results["crank_mounting"].value) == (True, "through")
    on_the_crank = [c for c in geneva_assembly(sizing.dimensions).contacts if "crank" in (c.a.part.name, c.b.part.name)]
    assert len(on_the_crank) == 5
    for contact in on_the_crank:
        a, b = (kernel.placed(member.part.solid, member.at(0.5)) for member in (contact.a, contact.b))
        assert a.distance(b) == approx(sum(contact.gap) / 2, abs=1e-4)
        assert a.intersect(b).Volume() < 1e-4


@pytest.mark.slow
def test_the_examples_package(tmp_path):
    mechwright.build(EXAMPLES / "geneva.toml", tmp_path, jobs=1)
    manifest = json.loads((tmp_path / "manifest.json").read_text(encoding="utf-8"))
    assert (manifest["ok"], manifest["clearance"]["findings"], manifest["sheet_faults"]) == (True, [], [])
    size = {name: result["value"] for name, result in manifest["results"].items()}
    wheel, crank = (" | ".join(dxf_texts(tmp_path / "drawings" / f"{name}.dxf")) for name in ("wheel", "crank"))
    centres = f"{size['centre_distance']:g} ±0.02"
    assert all(
        words in wheel
        for words in (f"{size['slot_width']:g} H9", "60° ±", "30° ±", f"R{size['lock_radius'] + 0.1:g}", centres)
    )
    assert all(words in crank for words in (f"R{size['relief_radius']:g}", "N7", centres))
