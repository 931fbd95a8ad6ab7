"""The data of the 3D view, as one compressed text. `scene.js` reads it."""

import json
import zlib
from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from mechwright.assemblies.assembly import Assembly
from mechwright.assemblies.clearance.findings import Encounter
from mechwright.core.frames import Array
from mechwright.geometry.core.mesh import Mesh
from mechwright.geometry.core.part import Part
from mechwright.outputs.pictures.colours import Colour
from mechwright.outputs.pictures.picture import covers
from mechwright.outputs.report.viewer.cards import Card
from mechwright.outputs.report.viewer.motions import Motions, rounded

_LEVELS = 2**16 - 1  # along each side of a part's box


@dataclass(frozen=True)
class Scene:
    assembly: Assembly
    colours: Mapping[Part, Colour]
    pose: float
    cards: Sequence[Card]  # in the order of the assembly's quantities
    findings: Sequence[Encounter] = ()
    least_gap: Encounter | None = None

    def packed(self) -> str:
        """Return base 64 of deflated bytes: the length of a JSON text, that text, and the meshes, each stored once."""
        meshes = [part.coarse_mesh for part in self.assembly.quantities()]
        text = json.dumps(self._description(), separators=(",", ":")).encode()
        return b64encode(zlib.compress(len(text).to_bytes(4, "little") + text + _packed_meshes(meshes), 5)).decode()

    def _description(self) -> dict[str, Any]:
        members, motions = self.assembly.members, Motions(self.assembly.members)
        parts = {part: number for number, part in enumerate(self.assembly.quantities())}
        numbers = {member: number for number, member in enumerate(members)}
        places = [*self.findings, *([self.least_gap] if self.least_gap else [])]
        return {
            "pose": self.pose,
            "parts": [
                {
                    "card": vars(card),
                    "colour": self.colours[part],
                    "box": [rounded(corner, 4) for corner in _box(part.coarse_mesh)],
                    "vertices": len(part.coarse_mesh.vertices),
                    "triangles": len(part.coarse_mesh.triangles),
                }
                for part, card in zip(parts, self.cards, strict=True)
            ],
            "members": [
                {
                    "part": parts[member.part],
                    "body": body,
                    "location": rounded(member.location.matrix[:3].flat, 7),
                    "group": "/".join(member.group),
                }
                for member, body in zip(members, motions.body_of, strict=True)
            ],
            "bodies": motions.bodies,
            "laws": motions.laws,
            "covers": {
                name: sorted(numbers[member] for member in cover)
                for name, cover in covers(self.assembly, self.pose).items()
            },
            "places": [
                {
                    "members": [numbers[member] for member in place.members],
                    "pose": place.pose,
                    "at": rounded(place.at_mm, 3),
                    "text": str(place) if number < len(self.findings) else f"Least gap: {place}",
                    "fails": number < len(self.findings),
                }
                for number, place in enumerate(places)
            ],
        }


def _box(mesh: Mesh) -> Array:
    """Return a mesh's bounding box. An imported solid may have no face that the kernel can mesh."""
    return mesh.bounds if len(mesh.vertices) else np.zeros((2, 3))


def _packed_meshes(meshes: Sequence[Mesh]) -> bytes:
    """Pack each mesh's X, Y and Z levels, then its corners.

    Neighbours are alike, so each number is stored as its step from the last, with the sign in its lowest bit. The
    first bytes of all come first, then the second bytes, and so on, which leaves long runs of zeros to deflate.
    """
    columns = []
    for mesh in meshes:
        low, high = _box(mesh)
        levels = np.rint((mesh.vertices - low) * _LEVELS / np.maximum(high - low, 1e-9))
        columns += [levels.T.ravel().astype(np.int32), mesh.triangles.ravel().astype(np.int32)]
    steps = np.diff(np.concatenate(columns), prepend=np.int32(0))
    return ((steps << 1) ^ (steps >> 31)).astype("<i4").view(np.uint8).reshape(-1, 4).T.tobytes()
