"""Shaded pictures of an assembly."""

from collections.abc import Mapping, Sequence
from io import BytesIO

import numpy as np
from PIL import Image

from mechwright.assemblies.assembly import Assembly, Placed
from mechwright.assemblies.motion import STILL
from mechwright.core.frames import Array
from mechwright.geometry.core.features import Cutaway
from mechwright.geometry.core.mesh import Mesh
from mechwright.geometry.core.part import Part
from mechwright.outputs.drawing.views.projection import Direction
from mechwright.outputs.pictures.colours import Colour
from mechwright.outputs.pictures.raster import Raster, rasterise

VIEW = Direction.looking_from((-0.85, -1, 0.95), up=(0, 0, 1))
_LIGHT = np.array([-0.2, 0.5, 0.84])
_PIXELS = 1600
_CREASE = 0.8  # cosine of the angle between neighbouring facets that counts as an edge


def pictures(assembly: Assembly, colours: Mapping[Part, Colour], pose: float) -> list[bytes]:
    """Return PNG files of the whole and, if its mechanism is hidden, of the same with the lid or the guards off."""
    shown = {member: member.part.coarse_mesh.moved(member.at(pose)) for member in assembly.members}
    scenes = [[member for member in shown if member not in off] for off in (set(), *covers(assembly, pose).values())]
    return [_png([shown[m] for m in scene], [colours[m.part] for m in scene]) for scene in scenes if scene]


def covers(assembly: Assembly, pose: float) -> dict[str, set[Placed]]:
    """Return the parts that hide the mechanism, by name: the lid and the guards, each with its bolts."""
    has_works = any(member.motion != STILL for member in assembly.members)
    planes = [feature for feature in assembly.features if isinstance(feature, Cutaway) and has_works][:1]
    lid = {member for member in assembly.members for plane in planes if _is_lid(member, pose, plane)}
    lid = lid if any(member.part.cut_in_section() for member in lid) else set()  # screws alone hide nothing
    guards = {member for member in assembly.members if member.guard}
    return {
        name: cover | {member for member in assembly.touching(cover) if not member.part.cut_in_section()}
        for name, cover in (("lid", lid), ("guards", guards))
        if cover
    }


def _is_lid(member: Placed, pose: float, plane: Cutaway) -> bool:
    """Tell whether a member stands still, wholly on the viewer's side of the plane."""
    bounds = member.part.coarse_mesh.moved(member.at(pose)).bounds
    back = ((bounds[:, plane.axis] - plane.at) * np.sign(VIEW.toward[plane.axis])).min()
    return member.motion == STILL and bool(back > -0.01)


def _png(meshes: Sequence[Mesh], colours: Sequence[Colour]) -> bytes:
    image = shaded(rasterise(meshes, VIEW, _PIXELS), colours)
    picture = Image.fromarray((255 * np.clip(image[::-1], 0, 1)).astype(np.uint8)).reduce(2)
    picture.save(stream := BytesIO(), "PNG")
    return stream.getvalue()


def shaded(raster: Raster, colours: Sequence[Colour]) -> Array:
    """Shade a raster, as red, green and blue from 0 to 1, on white, with dark edges."""
    light = 0.55 + 0.55 * np.clip(raster.normal @ _LIGHT, 0, 1)
    image = np.array([*colours, (1, 1, 1)])[raster.owner] * light[..., None]
    image[raster.owner < 0] = 1
    for axis in (0, 1):
        owner, depth, normal = (np.roll(layer, 1, axis) for layer in (raster.owner, raster.depth, raster.normal))
        slope = np.maximum(1 / raster.normal[..., 2], 1 / normal[..., 2])
        broken = ((normal * raster.normal).sum(axis=2) < _CREASE) | (np.abs(depth - raster.depth) > 2 + slope)
        image[(owner != raster.owner) | (broken & (owner >= 0))] *= 0.4
    return np.asarray(image)
