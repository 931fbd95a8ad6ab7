"""A wheel's teeth as faces: two flanks, the root and three tip faces for each."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from cadquery import Shape, Solid
from OCP.Geom import Geom_CylindricalSurface, Geom_ToroidalSurface
from OCP.gp import gp, gp_Trsf

from mechwright.core.frames import Array
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.transmissions.gears.splines import Spline, spline_through
from mechwright.geometry.transmissions.worms.flank import DEGREES, Flank, edge_error, flank_surface
from mechwright.geometry.transmissions.worms.patches import (
    Patch,
    Side,
    Span,
    axes,
    circle,
    line,
    rising_curve,
    rising_surface,
    screw,
    set_into,
)
from mechwright.sizing.transmissions.worms.geometry import Wheel

_ALONG = np.linspace(0, 1, 161)
_END_FOR_END = gp_Trsf()
_END_FOR_END.SetRotation(gp.OX_s(), math.pi)


@dataclass(frozen=True, eq=False)
class _Rail:
    """The edge where the flank meets the root or a tip face. It rises over `span`."""

    curve: Any
    span: Span
    on_flank: Spline
    on_land: Spline  # the angle about Z, and i times Z on a cylinder or the angle about the worm's axis on a torus


def cut_wheel_teeth(blank: Shape, wheel: Wheel) -> Solid:
    """Cut the teeth in the throated rim of a blank."""
    pitch, half = math.tau / wheel.count, wheel.face_width / 2
    pattern = list(_one_pitch(flank_surface(wheel)))
    patches = [patch.moved(screw(math.pi / 2 + (i + 0.5) * pitch)) for i in range(wheel.count) for patch in pattern]
    return set_into(blank, patches, (-half, half), wheel.root_diameter / 2, 4 * edge_error(wheel))


def _one_pitch(flank: Flank) -> Iterator[Patch]:
    """Yield the faces of a space along +X, and the tip of the tooth anticlockwise of it."""
    wheel = flank.wheel
    half, throat = wheel.face_width / 2, wheel.throat_width / (2 * wheel.face_width)
    root = _rail(flank, _ALONG, np.zeros_like(_ALONG), wheel.hob_radius)
    stretches = [low + (high - low) * _ALONG for low, high in pairwise((0, 0.5 - throat, 0.5 + throat, 1))]
    hollows = (0.0, wheel.throat_radius, 0.0)
    tips = [_rail(flank, v, flank.tips(v), hollow) for v, hollow in zip(stretches, hollows, strict=True)]
    low, high = tips[0].on_flank.poles[0], tips[-1].on_flank.poles[-1]
    bottom, top = (Spline(flank.poles[:, end], DEGREES[0]) for end in (0, -1))
    face = Patch(
        rising_surface(flank.poles, DEGREES, (-half, half)),
        (
            Side(rising_curve(bottom, (-half, -half)), line(0, low), True, low.real),
            *(Side(tip.curve, tip.on_flank, True) for tip in tips),
            Side(rising_curve(top, (half, half)), line(1j, high), False, high.real),
            Side(root.curve, root.on_flank, False),
        ),
    )
    yield from (face, face.moved(_END_FOR_END), _land(wheel, root, root, 0.0, wheel.hob_radius))
    for tip, opposite, hollow in zip(tips, reversed(tips), hollows, strict=True):
        yield _land(wheel, tip, opposite, math.tau / wheel.count, hollow)


def _rail(flank: Flank, v: Array, u: Array, hollow: Millimetres) -> _Rail:
    """Make a rail. `hollow` is the minor radius of the torus that it lies on, or 0 on a cylinder."""
    wheel, error = flank.wheel, edge_error(flank.wheel)
    points, offsets = flank.at(u[:, None], v)[:, 0], flank.offsets(v)
    span, radius = (float(offsets[0]), float(offsets[-1])), wheel.outside_diameter / 2
    across = np.arcsin(offsets / hollow) if hollow else offsets
    # Each is fitted in millimetres, and scaled back.
    land = spline_through(radius * np.angle(points) + 1j * (hollow or 1) * across, _ALONG, error)
    poles = np.asarray(land.poles.real / radius + 1j * land.poles.imag / (hollow or 1), dtype=np.complex128)
    on_flank = spline_through(u + 1j * v, _ALONG, error / (6 * wheel.worm.module))
    return _Rail(rising_curve(spline_through(points, _ALONG, error), span), span, on_flank, Spline(poles, land.degree))


def _land(wheel: Wheel, rail: _Rail, opposite: _Rail, pitch: Radians, hollow: Millimetres) -> Patch:
    """Make the face from a rail to another that is turned end for end.

    It goes across the root, or on by a `pitch` across a tip.
    """
    own, other = rail.on_land.poles, pitch - opposite.on_land.poles

    def on_surface(poles: Any, degree: int = 1) -> Spline:
        """Map the poles to the surface's parameters.

        Both seams are put opposite the face. On the inside of a torus, v falls as Z rises.
        """
        poles = np.asarray(poles)
        return Spline(poles.real + math.pi + 1j * (math.pi - poles.imag if hollow else poles.imag), degree)

    def arc(height: Millimetres, start: complex, end: complex, *, forward: bool) -> Side:
        radius = wheel.tip_at(height) if pitch else wheel.root_at(height)
        return Side(circle(radius, start.real, height), on_surface([start, end]), forward, end.real - start.real)

    turned = opposite.curve.Transformed(_END_FOR_END).Transformed(screw(pitch))
    rising = Side(rail.curve, on_surface(own, rail.on_land.degree), forward=not pitch)
    falling = Side(turned, on_surface(other, opposite.on_land.degree), forward=not pitch)
    first, second = (own, other[::-1]) if pitch else (other[::-1], own)
    near, far = (rising, falling) if pitch else (falling, rising)
    return Patch(
        Geom_ToroidalSurface(axes(math.pi), wheel.worm.centre_distance, hollow)
        if hollow
        else Geom_CylindricalSurface(axes(math.pi), wheel.outside_diameter / 2),
        (
            arc(rail.span[0], first[0], second[0], forward=True),
            far,
            arc(rail.span[1], first[-1], second[-1], forward=False),
            near,
        ),
        hollow=bool(hollow),
    )
