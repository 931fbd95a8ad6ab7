"""What the tests of whole machines share."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import shapely
from pytest import approx

from mechwright.assemblies.clearance import check_clearance
from mechwright.geometry.core import kernel
from mechwright.geometry.stock.machined.block import Block
from mechwright.geometry.stock.machined.turned import Turned
from mechwright.geometry.stock.sheet_metal.part import SheetPart
from mechwright.geometry.stock.sheet_metal.pattern import along, edges

LEAST_WALL = 0.8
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


def thin_walls(part):
    """Holes that break into each other, or out of their part. The clearance check cannot see these."""
    if isinstance(part, SheetPart):
        return _in_a_pattern(part.pattern)
    if not isinstance(part, Block | Turned):
        return []
    bores = [
        (np.array(centre), np.array(holes.direction), diameter / 2, depth, holes)
        for holes in part.holes
        for centre in holes.centres
        for diameter, depth in filter(None, [(holes.diameter, holes.depth), holes.counterbore])
    ]
    faults = [f"{a[4].name} and {b[4].name}" for a, b in combinations(bores, 2) if _run_together(a, b)]
    for centre, direction, radius, _, holes in bores if isinstance(part, Block) else ():
        across = direction == 0
        if min(*centre[across], *(np.array(part.size) - centre)[across]) < radius + LEAST_WALL:
            faults.append(f"{holes.name} and an edge")
    return faults


def _run_together(first, second):
    (a, u, r, length, one), (b, v, s, other_length, other) = first, second
    if abs(u @ v) > 0.5:
        aside = np.linalg.norm(np.cross(b - a, u))
        low, high = sorted(((b - a) @ u, (b - a) @ u + other_length * (u @ v)))
        return 1e-3 < aside < r + s + LEAST_WALL and low < length and high > 0
    aside = abs((b - a) @ np.cross(u, v))
    if aside < 1e-3 and any(hole.thread for hole in (one, other)) and any(hole.tolerance for hole in (one, other)):
        meant = any(hole.thread and hole.through for hole in (one, other))  # a set screw, onto what is in a bore
        if meant:
            return False
    reach = np.sqrt(max(0.0, (r + s + LEAST_WALL) ** 2 - aside**2))
    return (
        reach > 0
        and -min(s, reach) < (b - a) @ u < length + min(s, reach)
        and (-min(r, reach) < (a - b) @ v < other_length + min(r, reach))
    )


def _in_a_pattern(pattern):
    def ring(loop):
        points = (along(start, end, step / 24) for start, end in edges(loop) for step in range(24))
        return shapely.Polygon([(point.real, point.imag) for point in points])

    outline = ring(pattern.outline)
    cuts = [*map(ring, pattern.openings), *(shapely.Point(x, y).buffer(size / 2) for x, y, size in pattern.holes)]
    faults = [f"two cuts at {a.centroid}" for a, b in combinations(cuts, 2) if a.distance(b) < LEAST_WALL]
    inner = outline.buffer(-LEAST_WALL)
    return faults + [f"the edge and a cut at {cut.centroid}" for cut in cuts if not inner.contains(cut)]
