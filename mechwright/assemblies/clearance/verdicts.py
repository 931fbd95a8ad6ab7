"""The verdict on two parts at one pose. Meshes decide what they can; within their error, the exact kernel does."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold

from mechwright.assemblies.clearance.exact import exact_gap, exact_overlap, is_more_than_a_film
from mechwright.assemblies.clearance.findings import Verdict
from mechwright.assemblies.clearance.models import as_mesh
from mechwright.assemblies.clearance.pair import TOUCHING, Pair, Sample
from mechwright.core.frames import Array
from mechwright.core.units import Millimetres

_SOLID_ENOUGH = 20  # times the meshes' error: an overlap so thick has its volume from the meshes
_QUICK_FOR_THE_KERNEL = 100  # faces; on more, it is asked only what the meshes cannot tell


@dataclass(frozen=True, eq=False)
class Fault:
    """A finding, before it is given names. Its place is in the first part's frame."""

    verdict: Verdict
    pose: float
    place: Array
    gap: Millimetres = 0.0
    volume: float = 0.0
    cause: str = ""


def overlap(pair: Pair, sample: Sample) -> Fault | None:
    if sample.gap > pair.error:
        return None
    common = pair.common(sample)
    volume, place = common.volume(), sample.place
    intricate = len(pair.a.faces) + len(pair.b.faces) > _QUICK_FOR_THE_KERNEL
    if not pair.error:
        pieces = [p for p in common.decompose() if is_more_than_a_film(p.volume(), p.surface_area())]
        volume = sum(piece.volume() for piece in pieces)
        place = _middle(common) if pieces else place
    elif 2 * volume > _SOLID_ENOUGH * pair.error * common.surface_area() or (intricate and pair.is_deep(sample)):
        place = _middle(common)
    else:
        exact, place = exact_overlap(pair, sample)
        # The kernel can miss an overlap between faces that nearly coincide. One this deep is certain.
        volume, place = (volume, _middle(common)) if not exact and pair.is_deep(sample) else (exact, place)
    return Fault(Verdict.OVERLAP, sample.pose, place, volume=volume) if volume else None


def too_close(pair: Pair, sample: Sample, least: Millimetres) -> Fault | None:
    if not least or sample.gap >= least + pair.error:
        return None
    gap = sample.gap if sample.gap < least - TOUCHING - pair.error else exact_gap(pair, sample)
    return Fault(Verdict.TOO_CLOSE, sample.pose, sample.place, gap) if gap < least - TOUCHING / 2 else None


def disengaged(pair: Pair, sample: Sample, most: Millimetres) -> Fault | None:
    most += TOUCHING
    if sample.gap + pair.error <= most or pair.is_deep(sample):
        return None
    gap = sample.gap if sample.gap > most + pair.error else exact_gap(pair, sample, enough=most)
    return Fault(Verdict.DISENGAGED, sample.pose, sample.place, gap) if gap > most else None


def touch(pair: Pair, sample: Sample) -> bool:
    return disengaged(pair, sample, 0.0) is None


def worst(pair: Pair, samples: Sequence[Sample]) -> Sample:
    """Return the largest overlap that is surely one, or else the largest film, or else the least gap."""
    ranked = sorted(samples, key=lambda sample: round(sample.gap - pair.common(sample).volume(), 9))
    return next((sample for sample in ranked if pair.is_deep(sample)), ranked[0])


def _middle(common: Manifold) -> Array:
    """Return a point of the largest piece, near its middle."""
    piece = max(common.decompose(), key=lambda piece: piece.volume())
    mesh = as_mesh(piece)
    middle = mesh.bounds.mean(axis=0)
    if piece.winding_number(middle[None])[0]:
        return np.asarray(middle)
    return np.asarray(mesh.vertices[np.linalg.norm(mesh.vertices - middle, axis=1).argmin()])
