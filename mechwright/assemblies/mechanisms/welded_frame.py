"""A welded frame: its members and plates as separate parts, held together by their welds."""

from collections.abc import Sequence

from mechwright.assemblies.assembly import Assembly, Joint
from mechwright.assemblies.mechanisms.welded_frame_sheet import weldment_features
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.geometry.stock.weldments.parts import framework_parts
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions


def welded_frame_assembly(dimensions: FrameworkDimensions, *, name: str = "frame", prefix: str = "") -> Assembly:
    """Assemble the welded frame, with its members in the order of its bars and then its plates.

    `prefix` starts each part's name.
    """
    jig, parts = Jig.start(name), framework_parts(dimensions, prefix)
    placed = {
        piece: jig.add(part, on=place, grounded=piece in dimensions.grounded) for piece, (part, place) in parts.items()
    }
    pairs = {frozenset((join.piece, host)): (join.piece, host) for join in dimensions.joins for host in join.hosts}
    for piece, host in pairs.values():
        jig.join(placed[piece], placed[host], Joint.WELD)
    jig.annotate(*weldment_features(dimensions, {piece: part.name for piece, (part, _) in parts.items()}))
    return jig.assembly()


def top_members(members: Sequence[Piece], dimensions: FrameworkDimensions) -> tuple[Piece, ...]:
    """Pick the members whose upper faces are the top of a welded frame, wherever that has been placed."""
    return tuple(members[dimensions.bars.index(bar)] for bar in dimensions.top_bars)
