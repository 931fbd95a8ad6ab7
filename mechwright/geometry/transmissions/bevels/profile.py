"""The curves of one tooth, as points. The tooth lies along +X, and these are on its anticlockwise side."""

import math
from collections.abc import Iterable

import numpy as np

from mechwright.core.frames import Array
from mechwright.sizing.calculation.numerics import bisect
from mechwright.sizing.transmissions.bevels.flank import Ray
from mechwright.sizing.transmissions.bevels.teeth import BevelTeeth

SAMPLES = np.linspace(0, 1, 97)
_OFF_THE_CUSP = 0.002  # in modules: how far up a flank starts at least, since no face may hold its cusp


def on_back_cone(teeth: BevelTeeth, rays: Iterable[Ray] | Array) -> Array:
    polar, azimuth = np.array(list(rays)).T
    directions = np.column_stack([np.sin(polar) * np.cos(azimuth), np.sin(polar) * np.sin(azimuth), np.cos(polar)])
    return np.asarray(directions * (teeth.cone_distance / np.cos(polar - teeth.pitch_angle))[:, None])


def flank_rolls(teeth: BevelTeeth) -> tuple[float, float]:
    """Return the roll angles from the fillet to the tip at the heel."""
    octoid = teeth.octoid
    start = octoid.flank(octoid.form[1]).polar + _OFF_THE_CUSP * teeth.module / teeth.cone_distance
    return octoid.roll_at(start), teeth.tip_roll(teeth.cone_distance)


def flank(teeth: BevelTeeth, parameters: Array = SAMPLES) -> Array:
    """Return points of the flank at the heel, from the root upwards."""
    first, last = flank_rolls(teeth)
    return on_back_cone(teeth, (teeth.octoid.flank(first + (last - first) * at) for at in parameters))


def fillet(teeth: BevelTeeth) -> tuple[Array, Array]:
    """Return points of the fillet at the heel, from the root to the flank, and their parameters.

    The parameters give the tightly curved part a fair share.
    """
    octoid = teeth.octoid
    points = on_back_cone(teeth, (octoid.fillet(octoid.form[0] * at) for at in SAMPLES))
    # It is carried on to where the flank starts.
    start = flank(teeth, SAMPLES[:1])[0]
    lengths = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))])
    along = lengths / lengths[-1]
    rays = rays_of(points) + np.outer(along**4, rays_of(start[None])[0] - rays_of(points[-1:])[0])
    return on_back_cone(teeth, rays), (along + SAMPLES) / 2


def tip_edge(teeth: BevelTeeth) -> tuple[Array, Array]:
    """Return the edge where the flank meets the face cone, from toe to heel.

    It is given as the flank's parameter and the share of the cone distance.

    Unless that cone has its apex at the pitch apex, the teeth are stubbier at the toe, and the edge is curved.
    """
    first, last = flank_rolls(teeth)
    distances = teeth.toe_distance + teeth.face_width * SAMPLES[::4]

    def roll(polar: float) -> float:
        return bisect(lambda at: teeth.octoid.flank(at).polar - polar, first, last)

    rolls = np.array([roll(math.atan2(*teeth.tip(distance))) for distance in distances])
    return (rolls - first) / (last - first), distances / teeth.cone_distance


def rays_of(points: Array) -> Array:
    x, y, z = points.T
    return np.column_stack([np.arctan2(np.hypot(x, y), z), np.arctan2(y, x)])
