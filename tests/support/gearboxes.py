"""Gearboxes that several test files use. Each is sized once."""

import math
from functools import cache
from itertools import combinations

from mechwright.sizing.supports.shafts.shape import Role
from mechwright.sizing.transmissions.gearbox.bolts import spanner_radius
from mechwright.sizing.transmissions.gearbox.gearbox import size_gearbox
from mechwright.sizing.transmissions.gearbox.inputs import GearboxInput
from support.helpers import read_inputs

# The drag-chain conveyor of the pellet plant reference design, which examples/gearbox.toml builds.
CONVEYOR = {"power": "1.5 hp", "input_speed": "1455 rpm", "output_speed": "231 rpm", "service_factor": 1.6}


@cache
def _sized(inputs):
    return size_gearbox(inputs)


def sized(**keys):
    return _sized(read_inputs(GearboxInput, **keys))


def conveyor(**changes):
    return sized(**CONVEYOR | changes)


def two_stages():
    return sized(power="4 kW", input_speed="1450 rpm", ratio=20)


def slow_three_stages():
    """Too slow to splash, so its bearings stand in the oil."""
    return sized(power="0.1 kW", input_speed="700 rpm", ratio=100)


def fast_and_hot(**changes):
    """Its pinion is large enough to be keyed, and still air cannot cool it."""
    return sized(power="50 kW", input_speed="2900 rpm", ratio=1.5, **changes)


def typed_stages(order):
    """The keys for stages such as "wpb": worm, parallel, bevel."""
    names = {"w": "worm", "p": "parallel", "b": "bevel"}
    return {"stages": len(order)} | {f"stage{n}": {"type": names[letter]} for n, letter in enumerate(order, 1)}


def worm_spur_bevel():
    return sized(power="0.18 kW", input_speed="1400 rpm", ratio=100, helix_angle="0 deg", **typed_stages("wpb"))


def assert_can_be_assembled(gearbox):
    """What the clearance check cannot see: ways in, room for tools, and steel between holes."""
    box = gearbox.housing
    for rotor in gearbox.rotors:
        # From the largest step, diameters only fall towards each end, so every part slides into place.
        worm = ("front_body", "pinion", "rear_body") if rotor.mounts[-1].is_worm else ()
        diameters = [step.core for step in rotor.shape.steps if step.name not in worm]
        peak = diameters.index(max(diameters))
        assert diameters[: peak + 1] == sorted(diameters[: peak + 1])
        assert diameters[peak:] == sorted(diameters[peak:], reverse=True)
        for step in rotor.shape.steps:
            assert step.role is not Role.JOURNAL or step.diameter == rotor.bearing.bore
        assert rotor.bearing.shaft_shoulder <= rotor.abutment < rotor.bearing.inner_ring_diameter + 1
        cover = rotor.cover("front")
        assert rotor.bearing.outer_ring_bore <= cover.recess_diameter < rotor.bearing.housing_shoulder + 1
        assert cover.flange.tapping.depth <= box.bar_width - 5
        assert min(abs(up) for _, up in cover.flange.screw_places) >= 1.5 * cover.flange.thread.diameter
        assert cover.flange.diameter / 2 <= rotor.z - box.floor
        centre = box.cross_y(rotor.crossing) if rotor.crossing else rotor.x
        beside = [y if rotor.crossing else x for x, y in box.bearing_bolts if (y in box.rows) != bool(rotor.crossing)]
        for place in beside if rotor.z == 0 else ():
            hole = box.bolting.bearing.hole_medium / 2
            assert abs(place - centre) - hole >= cover.flange.bore / 2 + 3
            for along, _ in cover.flange.screw_places:
                assert abs(place - centre - along) - hole - cover.flange.thread.diameter / 2 >= 2
    heads = [(place, box.bolting.bearing) for place in box.bearing_bolts]
    heads += [(place, box.bolting.flange) for place in (*box.flange_bolts, *box.jacking_holes, *box.dowels)]
    for (first, one), (second, other) in combinations(heads, 2):
        assert math.dist(first, second) >= spanner_radius(one) + other.hex_corners / 2
    for (x, y), thread in (*heads, *((place, box.bolting.anchor) for place in box.anchors)):
        from_wall = max(box.walls_x[0] - x, x - box.walls_x[1], box.walls_y[0] - y, y - box.walls_y[1])
        assert from_wall >= spanner_radius(thread) + 4
    for x, _ in box.flange_bolts:
        assert max(box.cavity[0] - x, x - box.bar_end) >= spanner_radius(box.bolting.flange) + 4
    for end in ("input", "output"):
        edges = [box.walls_y[0], *(edge for bar in box.end_bars(end) for edge in bar), box.walls_y[1]]
        assert edges == sorted(edges)
    assert box.bearing_tapping.depth <= box.bar_height - 5
    assert -box.floor - box.flange >= box.foot + 3 * box.bolting.anchor.diameter  # an anchor bolt drops in
    assert box.drain_height - box.drain.tap_drill / 2 < box.floor
    assert box.drain_height - box.drain.collar_diameter / 2 > -box.shaft_height
    assert box.level_plug_height + box.level_plug.collar_diameter / 2 < 0
    assert box.level_plug_height - box.drain_height > box.drain.collar_diameter + 4


def failed(sizing):
    return {check.name for check in sizing.checks if not check.ok}
