"""Triangles for a bevel. Its flanks are ruled towards the apex, so each chord of the profile needs only two."""

import math
from collections.abc import Sequence

import numpy as np
from manifold3d import CrossSection, Manifold

from mechwright.core.frames import Array
from mechwright.core.units import Millimetres
from mechwright.geometry.core.kernel import Corner
from mechwright.geometry.core.mesh import Mesh
from mechwright.geometry.transmissions.bevels import profile
from mechwright.sizing.transmissions.bevels.body import BevelBody
from mechwright.sizing.transmissions.bevels.teeth import BevelTeeth

_NEAR, _FAR = 0.3, 2.0  # the cutter's ends, in cone distances: well clear of the toe and the heel
_PLOT = 1000.0  # the section is laid out in milliradians, since its library rounds


def facets(body: BevelBody, section: Sequence[Corner], deflection: Millimetres) -> Mesh:
    """Mesh the gear whose blank has this half section. The kernel's mesher is slow on cones, so it is not used."""
    ring = np.array([(corner.u, corner.v) for corner in section])
    outline = [
        point
        for corner, before, after in zip(section, np.roll(ring, 1, axis=0), np.roll(ring, -1, axis=0), strict=True)
        for point in _eased(corner, before, after, deflection / 2)
    ]
    segments = max(24, math.ceil(math.pi / math.sqrt(1.8 * deflection / body.teeth.crown.radius)))
    blank = CrossSection([np.array(outline)]).revolve(segments)
    if key := body.keyway:
        slot = Manifold.cube((key.width, body.bore / 2 + key.hub_depth, body.length + 2))
        blank -= slot.translate((-key.width / 2, 0, body.front.z - 1))
    result = (blank - _cutter(body.teeth, deflection)).to_mesh64()
    return Mesh(np.asarray(result.vert_properties)[:, :3], np.asarray(result.tri_verts, dtype=np.int64))


def _eased(corner: Corner, before: Array, after: Array, sag: Millimetres) -> list[Array]:
    """List the points of a chamfered or rounded corner. A blank has these only where its corners are square."""
    at, size = np.array([corner.u, corner.v]), corner.chamfer or corner.radius
    if not size:
        return [at]
    back, ahead = (size * (to - at) / np.linalg.norm(to - at) for to in (before, after))
    steps = 1 if corner.chamfer else math.ceil(math.pi / 2 / math.sqrt(8 * sag / size))
    return [at + (1 - math.sin(t)) * back + (1 - math.cos(t)) * ahead for t in np.linspace(0, math.pi / 2, steps + 1)]


def _cutter(teeth: BevelTeeth, deflection: Millimetres) -> Manifold:
    """Make the spaces between the teeth, as pyramids from the apex, each carried on to outside the face cone."""
    pitch, sag = math.tau / teeth.count, 0.9 * deflection
    side = np.concatenate([_chords(profile.fillet(teeth)[0], sag)[:-1], _chords(profile.flank(teeth), sag)])
    polar, azimuth = profile.rays_of(side).T
    steps = math.ceil((pitch - 2 * azimuth[0]) / math.sqrt(16 * sag / teeth.root_diameter))
    root = [(at, polar[0]) for at in np.linspace(azimuth[0], pitch - azimuth[0], steps + 1)[1:-1]]
    outside = polar[-1] + teeth.module / (2 * teeth.cone_distance)
    over = [(at, outside) for at in np.linspace(pitch - azimuth[-1], azimuth[-1], 5)]
    loop = np.array(
        [*zip(azimuth[::-1], polar[::-1], strict=True), *root, *zip(pitch - azimuth, polar, strict=True), *over]
    )
    loops = [_PLOT * (loop + np.array([math.pi / 2 + i * pitch, 0])) for i in range(teeth.count)]

    def wrap(points: Array) -> Array:
        # The far end is the section's bottom, which keeps the solid right side out.
        on_cone = profile.on_back_cone(teeth, points[:, 1::-1] / _PLOT)
        return np.asarray(on_cone * (_FAR + (_NEAR - _FAR) * points[:, 2:]))

    return CrossSection(loops).extrude(1.0).warp_batch(wrap)


def _chords(points: Array, sag: Millimetres) -> Array:
    """Return those of the points that keep the chords within `sag` of the others."""
    chord = points[-1] - points[0]
    away = np.linalg.norm(np.cross(points - points[0], chord), axis=1) / np.linalg.norm(chord)
    if away[worst := int(away.argmax())] <= sag:
        return points[[0, -1]]
    return np.concatenate([_chords(points[: worst + 1], sag)[:-1], _chords(points[worst:], sag)])
