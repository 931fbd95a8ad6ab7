"""The choice of the guides, the bolts and the plates round a slide's screw."""

from __future__ import annotations

import math
from dataclasses import replace

from mechwright.assemblies.components.linear.slide_body import SlideBody
from mechwright.assemblies.components.linear.slide_loads import SlideLoads
from mechwright.assemblies.components.linear.slide_rating import rate_base, rate_guides, rate_housing_bolts, rate_saddle
from mechwright.assemblies.components.linear.sliding_face import Riding
from mechwright.core.errors import InputError
from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, size_after
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.structures.welded_frames.feet import GAUGES
from mechwright.sizing.supports.guides import Guide

HOUSING_BOLTS = (8, 10, 12, 16, 20, 24, 30)
_TAPPED = 1.6  # diameters: a thread in mild steel must be this long to match its bolt
_WEB: Millimetres = 2.0  # between two holes
_SPREADS = range(0, 101, 10)


def size_structure(least: SlideBody, loads: SlideLoads, guides: list[Guide], travel: Millimetres) -> Sizing[SlideBody]:
    """Grow the parts of `least` until all hold. Each one changes the levers of the others, so all are rated anew."""
    body = _with_room(least, loads.riding)
    while True:
        parts = {
            "guide": rate_guides(body, loads, travel),
            "saddle": rate_saddle(body, loads),
            "base": rate_base(body, loads),
        }
        grown = body
        if not parts["guide"].ok:
            grown = replace(grown, guide=next((each for each in guides if each.size > body.guide.size), body.guide))
        if not parts["saddle"].ok:
            grown = replace(grown, saddle_thickness=size_after(body.saddle_thickness, GAUGES))
        if not parts["base"].ok:
            grown = replace(grown, base_thickness=size_after(body.base_thickness, GAUGES))
        bolts = rate_housing_bolts(body, loads)
        if not all(each.ok for each in bolts.values()):
            grown = replace(grown, bolt=find_thread(size_after(body.bolt.diameter, HOUSING_BOLTS)))
        if grown == body:
            break
        body = _with_room(grown, loads.riding)
    working = Working()
    for name, rated in parts.items():
        working.about(name).include(rated)
    working.about("saddle").result("thickness", body.saddle_thickness, LENGTH)
    working.about("base").result("thickness", body.base_thickness, LENGTH)
    joints = tuple(working.about(f"{name}.bolts").include(rated) for name, rated in bolts.items())
    return working.finish(replace(body, joints=joints))


def _with_room(body: SlideBody, riding: Riding) -> SlideBody:
    """Make the plates thick enough for their threads, and keep the saddle's holes clear of those of its foot."""
    sunk = 2 * body.guide.bolt + 6  # the carriages' screws have their heads in the saddle
    saddle = max(body.saddle_thickness, sunk, _TAPPED * max(body.bolt.diameter, riding.bolt))
    base = max(body.base_thickness, _TAPPED * body.bolt.diameter, 1.2 * body.guide.rail_hole)
    body = replace(body, saddle_thickness=next_size(saddle, GAUGES), base_thickness=next_size(base, GAUGES))
    for spread in _SPREADS:
        trial = replace(body, spread=float(spread))
        holes = trial.saddle_holes
        webs = (math.dist(at, own) - (size + riding.bolt) / 2 for at in riding.holes for own, size in holes)
        if min(webs, default=_WEB) >= _WEB:
            return trial
    remedy = "Change the size of the part on it, or put a PlatePart between them."
    raise InputError("the bolts of the foot on it run into the saddle's own screws", key="carriage", remedy=remedy)
