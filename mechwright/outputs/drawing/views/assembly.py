"""The views of an assembly, and where each of its parts can be seen in them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, compress

import cadquery.func as cq
import numpy as np
import shapely
from cadquery import Shape
from scipy import ndimage

from mechwright.assemblies.assembly import Assembly, Joint, Placed
from mechwright.assemblies.motion import Rotation, Turning
from mechwright.core.frames import Array, Frame, Point, as_point
from mechwright.geometry.bought.fasteners import Fastener
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Cutaway, Distance, Holes, Teeth
from mechwright.geometry.core.mesh import Mesh, triangulate
from mechwright.geometry.core.part import COARSE
from mechwright.outputs.drawing.layout.graphics import XY, Layer, Line
from mechwright.outputs.drawing.views import conventions
from mechwright.outputs.drawing.views import view as views
from mechwright.outputs.drawing.views.occlusion import covered, visible_lines
from mechwright.outputs.drawing.views.part import SECTION_FROM, only
from mechwright.outputs.drawing.views.projection import EXACT_FACE_LIMIT, Direction, intricacy
from mechwright.outputs.drawing.views.view import FRONT, LEFT, SAME, TOP, View
from mechwright.outputs.pictures.raster import Raster, rasterise

_MOST_WITH_SCREWS = 100  # members
_PIXELS, _FINE_PIXELS = 700, 1300
_NEAR = 1.0  # mm


@dataclass(frozen=True)
class VisiblePoint:
    """A point well inside what a view shows of a part, and its distance from that patch's edge."""

    view: View
    point: XY
    room: float


@dataclass
class AssemblyViews:
    assembly: Assembly
    _meshed: dict[int, tuple[Shape, Mesh]] = field(default_factory=dict)
    _rasters: dict[View, Raster] = field(default_factory=dict)

    @cached_property
    def _drawn(self) -> list[Placed]:
        """List the members to draw.

        A large machine's sheet leaves out the screws that its subassemblies' sheets show.
        """
        members = self.assembly.members
        if not self.assembly.subassemblies or len(members) <= _MOST_WITH_SCREWS:
            return list(members)
        return [member for member in members if not (member.group and isinstance(member.part, Fastener))]

    @cached_property
    def guards(self) -> dict[Placed, Shape]:
        """Return the guards that are drawn in thin outline, so that what they cover can be seen."""
        covering = {member: shape for member, shape in self.shapes.items() if member.guard}
        return covering if len(covering) < len(self.shapes) else {}

    @cached_property
    def uncovered(self) -> dict[Placed, Shape]:
        return {member: shape for member, shape in self.shapes.items() if member not in self.guards}

    @cached_property
    def _whole(self) -> dict[Placed, Shape]:
        return {member: kernel.placed(member.part.drawn[0], member.location) for member in self._drawn}

    @cached_property
    def shapes(self) -> dict[Placed, Shape]:
        shapes = dict(self._whole)
        # Blanks on crossed axes run into each other, and each would hide the other's outline there.
        for mesh in self.assembly.contacts:
            if mesh.joint is Joint.MESH and abs(np.dot(mesh.a.location.z, mesh.b.location.z)) < 0.999:
                shapes[mesh.b] = shapes[mesh.b].cut(shapes[mesh.a])
        return shapes

    @cached_property
    def scenes(self) -> dict[View, dict[Placed, Shape]]:
        """Return each view, with the shapes that it shows. A section takes the place of its outside view."""
        planes = only(Cutaway, self.assembly.features)
        cut_from = [SECTION_FROM[plane.axis] for plane in planes]
        scenes = {
            self.outside(self.uncovered, direction): self.uncovered
            for direction in (FRONT, TOP, LEFT)
            if direction not in cut_from
        }
        scenes.update(map(self._section, planes))
        for view in scenes:
            self._add_conventions(view)
            if self.guards:
                outlines = self.outside(self.guards, view.direction).edges
                view.edges += [replace(edge, layer=Layer.THIN) for edge in outlines]
        return dict(sorted(scenes.items(), key=lambda scene: scene[0].direction != FRONT))

    def visible_points(self, members: Sequence[Placed]) -> list[VisiblePoint]:
        """List visible points on any of these members.

        If no view shows one, the first is drawn dashed in the main view.
        """
        if found := [visible_point for member in members for visible_point in self._in_sight[member]]:
            return found
        main, shape = next(iter(self.scenes)), self.shapes[members[0]]
        if members[0] in self.guards:
            corners = {vertex.toTuple() for vertex in shape.Vertices()}
            return [
                VisiblePoint(view, view.direction.flat(at), 0.0)
                for at in sorted(corners)[:: len(corners) // 2]
                for view in self.scenes
            ]
        main.conventions += [Line(edge.path(), Layer.HIDDEN) for edge in views.outside([shape], main.direction).edges]
        return [visible_point for _, visible_point in self._find_visible_points(main, {members[0]: shape})]

    @cached_property
    def _in_sight(self) -> dict[Placed, list[VisiblePoint]]:
        found: dict[Placed, list[VisiblePoint]] = {member: [] for member in self.assembly.members}
        for view, scene in self.scenes.items():
            for member, visible_point in self._find_visible_points(view, scene):
                found[member].append(visible_point)
        return found

    def outside(self, scene: dict[Placed, Shape], direction: Direction) -> View:
        if self._is_plain(scene):
            return views.outside(list(scene.values()), direction)
        meshes = self._meshes(scene)
        raster = rasterise(meshes, direction, _FINE_PIXELS)
        view = View(direction, visible_lines(meshes, direction, raster), shapes=list(scene.values()))
        view.silhouette, self._rasters[view] = covered(raster), raster
        return view

    def bounds(self) -> tuple[Point, Point]:
        """Return the assembly's bounding box.

        Only the parts whose meshes come near the outside are measured exactly.
        """
        boxes = np.array([mesh.bounds for mesh in self._meshes(self.shapes)])
        near = (boxes[:, 0] < boxes[:, 0].min(axis=0) + _NEAR) | (boxes[:, 1] > boxes[:, 1].max(axis=0) - _NEAR)
        return kernel.bounds(cq.compound(*compress(self.shapes.values(), near.any(axis=1))))

    def _is_plain(self, scene: dict[Placed, Shape]) -> bool:
        """Tell whether a view is simple enough to draw exactly.

        A weldment is drawn so if it can be, since it is dimensioned to its edges.
        """
        most = EXACT_FACE_LIMIT if all(member.part.made for member in scene) else EXACT_FACE_LIMIT / 3
        counts = Counter(member.part for member in scene)
        return all(faces <= most for faces in accumulate(n * intricacy(part.drawn[0]) for part, n in counts.items()))

    def _meshes(self, scene: dict[Placed, Shape]) -> list[Mesh]:
        for member, shape in scene.items():
            if id(shape) not in self._meshed:
                whole = shape is self._whole[member]
                self._meshed[id(shape)] = (
                    shape,
                    member.part.drawn[1].moved(member.location) if whole else triangulate(shape, COARSE),
                )
        return [self._meshed[id(shape)][1] for shape in scene.values()]

    def _section(self, plane: Cutaway) -> tuple[View, dict[Placed, Shape]]:
        """Make a section. Shafts and fasteners that lie in the plane stay whole, with the keys in them."""
        direction = SECTION_FROM[plane.axis]
        depths = {member: views.depth_range(shape, direction, plane) for member, shape in self.shapes.items()}
        whole = {
            member
            for member, (back, front) in depths.items()
            if back < 0 < front and not member.part.cut_in_section() and abs(member.location.z[plane.axis]) < 0.01
        }
        whole |= {member for member in self.assembly.touching(whole) if not member.part.cut_in_section()}
        rests = {m: each if m in whole else views.behind(each, direction, plane) for m, each in self.uncovered.items()}
        scene = {member: rest for member, rest in rests.items() if rest is not None}
        view = self.outside(scene, direction)
        view.plane = plane
        view.cuts = [
            views.cut_region(rest, direction, plane) for m, rest in scene.items() if rest is not self.shapes[m]
        ]
        return view, scene

    def _add_conventions(self, view: View) -> None:
        """Draw centre lines for what turns, gear teeth by convention, and the holes that dimensions end on."""
        for teeth, location in self._teeth:
            conventions.draw_teeth(view, teeth, location)
        for start, end, radius in (*self._axes, *self._dimensioned_holes):
            conventions.draw_axis(view, start, end, radius)

    @cached_property
    def _teeth(self) -> list[tuple[Teeth, Frame]]:
        teeth = {part: only(Teeth, part.features()) for part in self.assembly.quantities()}
        return [(each, member.location) for member in self.shapes for each in teeth[member.part]]

    @cached_property
    def _axes(self) -> list[tuple[Point, Point, float]]:
        spans: dict[Frame, list[Array]] = {}
        for member, mesh in zip(self.shapes, self._meshes(self.shapes), strict=True):
            if isinstance(member.motion, Rotation | Turning):
                spans.setdefault(member.motion.axis, []).extend(mesh.moved(member.motion.axis.inverse()).bounds)
        ends = ((axis, np.min(corners, axis=0), np.max(corners, axis=0)) for axis, corners in spans.items())
        return [(axis.point((0, 0, low[2])), axis.point((0, 0, high[2])), 0.4 * high[0]) for axis, low, high in ends]

    @cached_property
    def _dimensioned_holes(self) -> list[tuple[Point, Point, float]]:
        """List the best located holes at each dimension's end: the anchor holes, not all that are in line."""
        ends = {(d.axis, at) for d in only(Distance, self.assembly.features) for at in (d.start, d.end)}
        located = {}
        for member in (member for member in self.assembly.members if member.grounded):
            for holes in only(Holes, member.part.features()):
                for centre in holes.centres:
                    bottom = as_point(np.add(centre, np.multiply(holes.direction, holes.depth)))
                    start, end = member.location.point(centre), member.location.point(bottom)
                    on = {(axis, at) for axis, at in ends if max(abs(start[axis] - at), abs(end[axis] - at)) < SAME}
                    located[start, end, holes.diameter / 2] = on
        best = {at: max((len(on) for on in located.values() if at in on), default=0) for at in ends}
        return [hole for hole, on in located.items() if any(len(on) == best[at] for at in on)]

    def _find_visible_points(self, view: View, scene: dict[Placed, Shape]) -> Iterator[tuple[Placed, VisiblePoint]]:
        raster = self._rasters.pop(view, None) or rasterise(self._meshes(scene), view.direction, _PIXELS)
        for (index, member), window in zip(
            enumerate(scene), ndimage.find_objects(raster.owner + 1, len(scene)), strict=True
        ):
            if view.plane and scene[member] is not self.shapes[member]:
                # On the hatching: what shows of a hollow part behind the cut looks like empty space.
                for piece in shapely.get_parts(views.cut_region(scene[member], view.direction, view.plane)):
                    widest = shapely.maximum_inscribed_circle(piece)
                    yield member, VisiblePoint(view, widest.coords[0], widest.length)
                continue
            if window is None:
                continue
            patches, count = ndimage.label(raster.owner[window] == index)
            room = ndimage.distance_transform_edt(np.pad(patches > 0, 1))[1:-1, 1:-1]
            for patch in range(1, min(count, 12) + 1):
                row, column = _widest(room, patches == patch)
                x, y = raster.corner + raster.pixel * np.add((column + window[1].start, row + window[0].start), 0.5)
                yield member, VisiblePoint(view, (float(x), float(y)), float(room[row, column] * raster.pixel))


def _widest(room: Array, patch: Array) -> tuple[int, int]:
    """Return the row and column of a patch's widest place. On a ridge, the middle one of those that are as wide."""
    places = np.flatnonzero(patch)
    widths = room.ravel()[places]
    ridge = places[widths == widths.max()]
    return divmod(int(ridge[len(ridge) // 2]), len(room[0]))
