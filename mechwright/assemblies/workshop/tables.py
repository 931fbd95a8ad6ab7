"""A welded frame with a plate on top, for other things to be screwed to."""

from collections.abc import Sequence

from mechwright.assemblies.mechanisms.welded_frame import top_members, welded_frame_assembly
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.assemblies.workshop.stock import Span, block
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions


def topped_framework(
    jig: Jig,
    name: str,
    framework: FrameworkDimensions,
    x: Span,
    y: Span,
    z: Span,
    *,
    windows: Sequence[Sequence[Span]] = (),
) -> Piece:
    """Centre a welded frame of the table layout under a plate, weld the two together, and return the plate."""
    jig = jig.sub(f"{name}-weldment")
    middle = jig.moved(sum(x) / 2, sum(y) / 2)
    members = middle.include(welded_frame_assembly(framework, name=f"{name}-frame", prefix=f"{name}-"), grounded=True)
    top = block(jig, f"{name}-top", Phrase("Table top"), x, y, z, windows=windows)
    for member in top_members(members, framework):
        jig.weld(member, top)
    jig.annotate(Note(Phrase("Weld the top on in short runs, 50 in every 200, so that it stays flat")))
    return top
