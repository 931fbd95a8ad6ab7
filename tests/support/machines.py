"""What the tests of whole machines share."""

from dataclasses import replace

from pytest import approx

from mechwright.assemblies.clearance import check_clearance
from mechwright.geometry.core import kernel
from mechwright.geometry.stock.walls import thin_walls

DUTIES = {
    ("bottle-capper", "small"): {
        "throughput": "20 1/min",
        "cap_diameter": "18 mm",
        "cap_height": "12 mm",
        "bottle_diameter": "55 mm",
        "bottle_height": "180 mm",
        "slots": 6,
        "top_load": "300 N",
        "supply_time": "30 min",
    },
    ("bottle-capper", "large"): {
        "throughput": "50 1/min",
        "cap_diameter": "31.5 mm",
        "cap_height": "24 mm",
        "bottle_diameter": "90 mm",
        "bottle_height": "320 mm",
        "slots": 12,
        "top_load": "1200 N",
        "supply_time": "120 min",
    },
    ("lathe-table", "small"): {
        "outside_diameter": "600 mm",
        "inside_diameter": "520 mm",
        "height": "20 mm",
        "rated_mass": "50 kg",
        "specific_force": "970 MPa",
        "cutting_speed": "45 m/min",
        "feed": "0.2 mm",
        "depth_of_cut": "1 mm",
        "accuracy": "0.05 mm",
        "swing": "1000 mm",
    },
    ("lathe-table", "large"): {
        "outside_diameter": "2000 mm",
        "inside_diameter": "1850 mm",
        "height": "150 mm",
        "rated_mass": "1500 kg",
        "specific_force": "2330 MPa",
        "cutting_speed": "15 m/min",
        "allowance": "10 mm",
        "accuracy": "0.2 mm",
        "swing": "3000 mm",
    },
    ("disc-cutter", "small"): {
        "diameter": "300 mm",
        "thickness": "0.5 mm",
        "shear_strength": "60 MPa",
        "output": "5 1/min",
        "overlap": "0.5 mm",
        "cutter_width": "8 mm",
        "air_pressure": "5 bar",
    },
    ("disc-cutter", "large"): {
        "diameter": "840 mm",
        "thickness": "3 mm",
        "shear_strength": "130 MPa",
        "output": "2 1/min",
        "cutting_speed": "2 m/s",
        "overlap": "3 mm",
        "cutter_width": "20 mm",
        "air_pressure": "8 bar",
    },
}


def failed(outcome):
    return {check.name for check in outcome.checks if not check.ok}


def unit(outcome, name="conveyor"):
    """Return the dimensions of one component of a machine."""
    return next(
        sized.dimensions for each, sized in outcome.sizing.dimensions.progress.sized.items() if each.label == name
    )


def named(assembly, name):
    return [member for member in assembly.members if member.part.name == name]


def position(member, pose):
    return member.at(pose).origin


def only(assembly, *names):
    kept = {member for name in names for member in named(assembly, name)}
    members = tuple(member for member in assembly.members if member in kept)
    contacts = tuple(contact for contact in assembly.contacts if {contact.a, contact.b} <= kept)
    return replace(assembly, members=members, contacts=contacts, subassemblies=())


def check_whole(assembly, *subassemblies):
    assert {name for member in assembly.members for name in member.group} >= set(subassemblies)
    assert any(member.guard for member in assembly.members)
    feet = (kernel.placed(member.part.solid, member.location) for member in assembly.members if member.grounded)
    assert min(kernel.bounds(foot)[0][2] for foot in feet) == approx(0, abs=1e-6)
    assert {part.name: faults for part in assembly.quantities() if part.made and (faults := thin_walls(part))} == {}
    assert [str(finding) for finding in check_clearance(assembly).findings] == []
