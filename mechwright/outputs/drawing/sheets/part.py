"""A part's sheet: its features, stated on its views, then checked against its solid."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from cadquery import Face, Shape

from mechwright.core.frames import Axis, Point
from mechwright.geometry.core import features as f
from mechwright.geometry.core import kernel
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.stock.sheet_metal.part import SheetPart
from mechwright.outputs.drawing.annotate.draft import Draft, scale_for
from mechwright.outputs.drawing.annotate.features import (
    angles,
    balloons,
    distances,
    holes,
    seats,
    shapes,
    surfaces,
    turned,
    welds,
)
from mechwright.outputs.drawing.annotate.features.planes import annotate_cutting_plane
from mechwright.outputs.drawing.checks.alike import faces_to_dimension
from mechwright.outputs.drawing.checks.completeness import closed_chains, undefined
from mechwright.outputs.drawing.checks.survey import survey
from mechwright.outputs.drawing.layout.paper import SheetInfo, Subject
from mechwright.outputs.drawing.sheets.sheet import Sheet, compose
from mechwright.outputs.drawing.sheets.sheet_metal.sheet import sheet_metal_sheet
from mechwright.outputs.drawing.views import conventions
from mechwright.outputs.drawing.views import view as views
from mechwright.outputs.drawing.views.breaks import Break, draw_breaks, shorten
from mechwright.outputs.drawing.views.part import ALONG_SHAFT, choose_views, is_turned, only
from mechwright.outputs.drawing.views.projection import Direction
from mechwright.sizing.standards.materials import Treatment

_TURNED_PICTURE = Direction.looking_from((-1, 0.9, 0.75), up=(0, 1, 0))
_FACES_WITH_HIDDEN_LINES = 120  # beyond this, they confuse more than they tell
_THINNEST_ON_PAPER = 10.0  # mm, for the largest diameter of a long shaft
_TREATMENTS: dict[Treatment, Text] = {
    Treatment.NONE: "",
    Treatment.ANNEALED: Phrase("Annealed"),
    Treatment.NORMALISED: Phrase("Normalised"),
    Treatment.COLD_DRAWN: Phrase("Cold drawn"),
    Treatment.QUENCHED_AND_TEMPERED: Phrase("Quenched and tempered"),
    Treatment.INDUCTION_HARDENED: Phrase("Induction hardened"),
    Treatment.CASE_HARDENED: Phrase("Case hardened"),
    Treatment.NITRIDED: Phrase("Nitrided"),
}


def part_sheet(part: Part, sheet_info: SheetInfo) -> Sheet:
    title = sheet_info.wording(part.title())
    subject = Subject(
        part.name,
        title if title.casefold() == part.name.casefold() else f"{title} ({part.name})",
        Phrase("Part drawing"),
        part.mass(),
        part.material.grade,
        _TREATMENTS[part.material.treatment],
    )
    if isinstance(part, SheetPart):
        return sheet_metal_sheet(part, sheet_info, subject)
    solid, declared = part.drawn_solid(), part.features()
    features, origin = (declared, (0.0, 0.0, 0.0)) if declared else survey(solid)
    features = (*map(f.Note, part.remarks()), *features)
    drawn = shorten(solid, features) if declared and is_turned(features) else (solid, features, ())
    drawing = _PartDrawing(*drawn, origin, sheet_info, surveyed=not declared)
    picture = views.outside([solid], _TURNED_PICTURE if is_turned(features) else views.ISOMETRIC)
    return compose(drawing.draft, drawing.least_scale(), subject, picture)


@dataclass
class _PartDrawing:
    solid: Shape
    features: Sequence[f.Feature]
    breaks: Sequence[Break]
    origin: Point
    sheet_info: SheetInfo
    surveyed: bool

    @cached_property
    def patterns(self) -> list[holes.Pattern]:
        return holes.patterns(only(f.Holes, self.features))

    @cached_property
    def whole_views(self) -> list[views.View]:
        chosen = choose_views(self.solid, self.features, self.patterns)
        if self.surveyed and len(self.solid.Faces()) <= _FACES_WITH_HIDDEN_LINES:
            for view in chosen:
                view.conventions += [] if view.plane else view.hidden
        for view in chosen:
            if view.direction.running(Axis.Z):
                draw_breaks(view, self.breaks)
        return chosen

    @cached_property
    def keyway_sections(self) -> dict[f.Keyway, views.View]:
        sections = {}
        for keyway in only(f.Keyway, self.features):
            sections[keyway] = views.removed_section(self.solid, ALONG_SHAFT, seats.keyway_plane(keyway))
            conventions.draw_cross(sections[keyway], (0, 0), keyway.seat_diameter / 2)
        return sections

    @cached_property
    def lengths(self) -> list[f.Distance]:
        for_keyways = [d for keyway in only(f.Keyway, self.features) for d in seats.keyway_distances(keyway)]
        return only(f.Distance, self.features) + for_keyways

    @cached_property
    def faces_to_dimension(self) -> tuple[list[Face], list[str]]:
        return faces_to_dimension(self.solid, self.features)

    def least_scale(self) -> float:
        """Return the least readable scale. A part with more annotations needs more paper."""
        low, high = kernel.bounds(self.solid)
        count = len(self.lengths) + len(only(f.Cylinder, self.features)) + len(self.patterns)
        count += sum(len(pattern.holes.centres) for pattern in self.patterns) // 4
        count += 2 * sum(isinstance(x, f.Angle | f.Contour | f.PitchCircle | f.Repeats) for x in self.features)
        count += min(30, len(self.solid.Faces()) // 10) if self.surveyed else 0
        scale = scale_for(max(b - a for a, b in zip(low, high, strict=True)), min(25 + 5 * count, 110 + count))
        diameters = [cylinder.diameter for cylinder in only(f.Cylinder, self.features)]
        return max(scale, scale_for(max(diameters), _THINNEST_ON_PAPER)) if diameters else scale

    def draft(self, scale: float) -> Draft:
        draft = Draft(self.sheet_info, scale, self._datum_letters(), self.breaks)
        for view in self.whole_views:
            draft.add_view(view)
        distances.expect_distances(draft, self.lengths)
        for angle in only(f.Angle, self.features):
            angles.annotate_angle(draft, angle)
        if is_turned(self.features):
            self._annotate_turned(draft)
        else:
            distances.annotate_distances(draft, self.lengths)
            for figure in draft.figures:
                if figure.view.plane:
                    figure.caption = annotate_cutting_plane(draft, figure.view.plane, figure.view.direction)
        for face in only(f.FlatFace, self.features):
            surfaces.annotate_flat_face(draft, face)
        self._annotate_holes(draft)
        for rounding in only(f.Rounding, self.features):
            surfaces.annotate_rounding(draft, rounding)
        self._annotate_shapes(draft)
        for weld in only(f.Weld, self.features):
            welds.annotate_weld(draft, weld)
        balloons.annotate_cut_list(draft, only(f.Stock, self.features))
        for finish in only(f.GeneralFinish, self.features):
            surfaces.annotate_general_finish(draft, finish)
        draft.write_out(self.features)
        if not self.surveyed:
            faces, untrue = self.faces_to_dimension
            draft.faults += untrue + undefined(faces, draft.facts)
            draft.faults += closed_chains(self.features) if is_turned(self.features) else []
        return draft

    def _annotate_turned(self, draft: Draft) -> None:
        """Put diameters and finishes above the axis, and lengths below it."""
        cylinders, grooves = only(f.Cylinder, self.features), only(f.RingGroove, self.features)
        for keyway, section in self.keyway_sections.items():
            seats.annotate_keyway(draft, keyway, section)
        seats.annotate_groove_widths(draft, grooves)
        for cylinder in sorted([*map(seats.groove_bottom, grooves), *cylinders], key=lambda c: c.diameter):
            turned.annotate_diameter(draft, cylinder)
        distances.annotate_distances(draft, self.lengths, top_cost=45)
        for hub_keyway in only(f.HubKeyway, self.features):
            seats.annotate_hub_keyway(draft, hub_keyway, draft.looking_along(Axis.Z)[0])
        for what, options in draft.later:
            draft.annotate(what, options)
        for cylinder in cylinders:
            turned.annotate_cylinder_surface(draft, cylinder)
        turned.annotate_corners(draft, [*only(f.Chamfer, self.features), *only(f.Fillet, self.features)])

    def _annotate_shapes(self, draft: Draft) -> None:
        for circle in only(f.PitchCircle, self.features):
            shapes.annotate_pitch_circle(draft, circle)
        for contour in only(f.Contour, self.features):
            shapes.annotate_contour(draft, contour, sorted(filter(None, self._datum_letters())))
        for pointer in only(f.Pointer, self.features):
            shapes.annotate_pointer(draft, pointer)
        for spin in only(f.Spin, self.features):
            shapes.annotate_spin(draft, spin)

    def _annotate_holes(self, draft: Draft) -> None:
        ends = {axis: [at for d in self.lengths if d.axis is axis for at in (d.start, d.end)] for axis in Axis}
        for axis in Axis:
            centred = any(d.axis is axis and abs(d.start + d.end) < views.SAME for d in self.lengths)
            ends[axis] += [0.0] if centred or (axis is not Axis.Z and is_turned(self.features)) else []
        tabled = []
        for pattern in self.patterns:
            if pattern.holes.circle and is_turned(self.features):
                holes.annotate_on_bolt_circle(draft, pattern, pattern.holes.circle)
                continue
            located = holes.located_by(pattern, ends)
            if located or holes.is_precise(pattern.holes):
                holes.annotate_on_leader(draft, pattern)
            if not located:
                tabled.append(pattern)
        holes.annotate_in_table(draft, tabled, self.origin)

    def _datum_letters(self) -> set[str]:
        return {getattr(feature, "surface", f.PLAIN).datum for feature in self.features}
