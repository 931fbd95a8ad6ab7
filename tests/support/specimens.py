"""Parts to draw, typical and random."""

import math
import random
from datetime import date

from mechwright import find_material
from mechwright.design.common import DrawingOptions, Title
from mechwright.geometry.shafts.shaft import Shaft
from mechwright.geometry.transmissions.gears.gear import Gear
from mechwright.outputs.drawing.layout.paper import SheetInfo
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.keys import key_section
from mechwright.sizing.supports.shafts.shape import Groove, Keyseat, Role, ShaftShape, ShaftStep
from mechwright.sizing.transmissions.gears.body import gear_body, takes_bore
from mechwright.sizing.transmissions.gears.geometry import gear_pair


def sheet_info(title=None, failing=False, **options):
    return SheetInfo(Title(**title or {}), DrawingOptions(**options), date(2026, 1, 2), failing=failing)


def shaft(*steps, bore=0.0):
    steps = [
        step if isinstance(step, ShaftStep) else ShaftStep(name=f"step {number}", diameter=step[0], length=step[1])
        for number, step in enumerate(steps)
    ]
    return Shaft(name="shaft", material=find_material("C45"), shape=ShaftShape(steps=tuple(steps), bore=bore))


def journal(name, diameter, length, **more):
    fit = tolerance(diameter, "k6")
    return ShaftStep(name=name, diameter=diameter, length=length, role=Role.JOURNAL, tolerance=fit, **more)


def keyed(name, diameter, length, **more):
    key = key_section(diameter)
    seat = Keyseat(
        offset=round(0.15 * length, 1),
        length=round(0.7 * length, 1),
        width=key.width,
        depth=key.shaft_depth,
        width_tolerance=tolerance(key.width, "N9"),
        depth_tolerance=key.depth_tolerance,
    )
    fit = tolerance(diameter, "m6")
    return ShaftStep(
        name=name, diameter=diameter, length=length, role=Role.HUB_SEAT, tolerance=fit, keyseats=(seat,), **more
    )


def groove(diameter, length):
    width, bottom = round(0.6 + diameter / 50, 1), round(0.95 * diameter, 1)
    return Groove(
        offset=round(0.2 * length, 1),
        width=width,
        diameter=bottom,
        width_tolerance=Tolerance(0.14, 0, "H13"),
        diameter_tolerance=tolerance(bottom, "h11"),
        holds_left=False,
    )


def keyed_shaft():
    return shaft(
        journal("left", 25, 30, fillet=1, chamfer=1, grooves=(groove(25, 30),)),
        keyed("hub", 32, 50, fillet=0.5),
        ShaftStep(name="collar", diameter=40, length=12),
        journal("right", 25, 22, fillet=1, chamfer=1.5),
    )


def random_shaft(seed):
    """From 6 to 300 mm across, with 2 to 12 steps."""
    dice = random.Random(seed)
    size, count = 6 * 50 ** dice.random(), 2 + seed % 11
    journals = dice.sample(range(count), 2)
    steps = []
    for number in range(count):
        diameter = None
        while diameter is None or (steps and diameter == steps[-1].diameter):
            diameter = min(300, max(6, round(2 * size * dice.uniform(0.7, 1.4)) / 2))
        length = round(diameter * dice.uniform(0.7, 2.2))
        corners = {corner: round(size * dice.choice([0, 0.02, 0.04]), 1) for corner in ("fillet", "chamfer")}
        if number in journals:
            steps.append(
                journal(f"s{number}", diameter, length, grooves=(groove(diameter, length),) * (seed % 2), **corners)
            )
        elif diameter > 6 and dice.random() < 0.3:
            steps.append(keyed(f"s{number}", diameter, length, **corners))
        else:
            steps.append(
                ShaftStep(name=f"s{number}", diameter=diameter, length=round(length * dice.uniform(0.3, 1)), **corners)
            )
    return shaft(*steps, bore=round(0.4 * min(step.diameter for step in steps)) * (dice.random() < 0.2))


def gear(module=3, count=60, width=30, bore=30, helix=0.0, **body):
    teeth = gear_pair(module=module, teeth=(20, count), face_width=width, helix_angle=math.radians(helix)).wheel
    assert takes_bore(teeth, bore)
    return Gear(name="wheel", material=find_material("16MnCr5"), body=gear_body(teeth, bore, **body))


def random_gear(seed):
    """From 6 to 300 mm across."""
    dice = random.Random(seed)
    size, count = 6 * 50 ** dice.random(), dice.randint(24, 110)
    module = round(size / count, 2)
    hubs = {side: dice.choice([0, round(0.1 * size, 1)]) for side in ("hub_left", "hub_right")}
    width, bore = round(module * dice.uniform(8, 16), 1), round(size * dice.uniform(0.15, 0.35), 1)
    return gear(module, count, width, bore, dice.choice([0, 15]), **hubs)
