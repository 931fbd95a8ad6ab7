"""A welded frame, sized: its sections, its pieces as they are cut, and its welds."""

from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.units import MASS, Millimetres
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.materials import Material, Treatment
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.welded_frames import reporting
from mechwright.sizing.structures.welded_frames.analysis import analyse
from mechwright.sizing.structures.welded_frames.inputs import Layout, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.layouts import LEGS, TOP, groups, lay_out
from mechwright.sizing.structures.welded_frames.mobility import held
from mechwright.sizing.structures.welded_frames.pieces import Bar, Plate
from mechwright.sizing.structures.welded_frames.rating import Rating
from mechwright.sizing.structures.welded_frames.seams import Join
from mechwright.sizing.structures.welded_frames.selection import Choice, choose_sections
from mechwright.sizing.structures.welded_frames.structure import Structure, Vector

_FIRST_ORDER = 10.0  # from this critical load factor up, axial forces add under a tenth to a sway
_STRONGEST_WELDED = 560.0  # MPa


@dataclass(frozen=True)
class FrameworkDimensions:
    material: Material
    layout: Layout | None
    nodes: tuple[tuple[str, Vector], ...]
    bars: tuple[Bar, ...]
    plates: tuple[Plate, ...]
    joins: tuple[Join, ...]
    grounded: tuple[str, ...]  # the pieces at the supports

    @property
    def top(self) -> Millimetres:
        """Return the level of the highest face."""
        return round(max(float(bar.edge(end)[:, 2].max()) for bar in self.bars for end in (-1, 1)), 6)

    @property
    def bottom(self) -> Millimetres:
        """Return the level of the underside of its base plates."""
        return min(float(plate.vertices[:, 2].min()) for plate in self.plates)

    @property
    def top_bars(self) -> tuple[Bar, ...]:
        """Return the level bars that reach the top, which a machine stands on."""
        level, top = [bar for bar in self.bars if abs(bar.axes[2][2]) < 1e-9], self.top
        return tuple(bar for bar in level if bar.edge(1)[:, 2].max() > top - 1e-5)

    @property
    def ring_width(self) -> Millimetres:
        """Return the width of a layout's top members."""
        return self.top_bars[0].section.width


def size_welded_frame(inputs: WeldedFrameInput) -> Sizing[FrameworkDimensions]:
    chosen = choose_sections(inputs)
    given = lay_out(inputs, chosen)
    rating = Rating(inputs, analyse(held(given)))
    _refuse_unjoinable(rating, chosen)
    return record_rating(rating, given)


def record_rating(rating: Rating, given: Structure) -> Sizing[FrameworkDimensions]:
    """Record the working of a frame whose sections are chosen, and list its pieces."""
    working, fit_up, inputs = Working(), rating.fit_up, rating.inputs
    reporting.record_framework(working, rating)
    working.solve("Mass of the members, from node to node", "the sum over the members", given.mass, MASS, result="mass")
    reporting.record_members(working, rating)
    reporting.record_joins(working, rating)
    reporting.record_supports(working, rating)
    _warn(working, rating, given)
    grounded = [name for name, plate in fit_up.plates.items() if plate.anchor]
    grounded += [bar.name for node in given.supports if node not in fit_up.feet for bar in fit_up.bars_at(node)]
    plates = (*fit_up.plates.values(), *(gusset.plate for gusset in rating.gussets))
    pieces = tuple(fit_up.bars.values()), plates, tuple(rating.joins), tuple(grounded)
    return working.finish(FrameworkDimensions(inputs.material, inputs.layout, tuple(given.nodes.items()), *pieces))


def _refuse_unjoinable(rating: Rating, chosen: Choice) -> None:
    inputs = rating.inputs
    if inputs.layout is Layout.STAND and LEGS in chosen and chosen[LEGS].depth > chosen[TOP].width:
        raise InputError(
            f"legs of {chosen[LEGS].name} are wider than a ring of {chosen[TOP].name}, and would stand in its opening",
            key="leg_section" if inputs.leg_section else "section",
            remedy="Use narrower legs, or a wider ring.",
        )
    try:
        _ = rating.fit_up  # joining the members raises an error where they cannot meet
    except InputError as error:
        if not rating.members_hold() and not all(isinstance(each, Section) for each in groups(inputs).values()):
            remedy = "Lower the loads, allow more deflection, add members, or choose another family of sections."
            raise InputError("no listed section both fits the frame and passes", key="section", remedy=remedy) from None
        error.key = "section" if inputs.layout else "members"
        raise


def _warn(working: Working, rating: Rating, given: Structure) -> None:
    material, members = rating.inputs.material, given.members
    if rating.structure.supports != given.supports:
        working.warn("the supports are taken to stop the beam from turning about its own length.")
    if (factor := min(rating.flexural_factors)) < _FIRST_ORDER and factor > 1:
        working.warn(f"axial forces may make sideways deflections {factor / (factor - 1):.2f} times those reported.")
    if material.treatment not in (Treatment.NONE, Treatment.ANNEALED) or material.tensile_strength > _STRONGEST_WELDED:
        working.warn(f"{material.name} may crack or soften when it is welded. Use a structural steel, like S355.")
    if rating.inputs.gussets and not rating.gussets:
        working.warn("no gussets fit: they need flat faces, in a square corner at the top of a column.")
    allowed = {m: rating.material(m).yield_strength / rating.inputs.safety_factor for m in members}
    busy = [m for m in members if not m.section.hollow and rating.stress(m).normal > allowed[m] / 2]
    if any(member.section.profile in (Profile.UPN, Profile.ANGLE) for member in busy):
        working.warn("channels and angles twist when they are loaded off their shear centres; that is not included.")
    if busy and len(members) > 1:
        working.warn(
            "flanges and webs are not checked locally at the joints of open sections. They may need stiffeners."
        )
