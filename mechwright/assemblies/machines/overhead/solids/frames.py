"""The members of a portal or an end frame, and a jig for what is welded to one."""

from dataclasses import replace

from mechwright.assemblies.mechanisms.welded_frame import welded_frame_assembly
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions


def stand_frame(jig: Jig, name: str, framework: FrameworkDimensions) -> dict[str, Piece]:
    """Stand a frame on the jig, and return its bars by name."""
    members = jig.include(welded_frame_assembly(framework, name=f"{name}-frame", prefix=f"{name}-"), grounded=True)
    return {bar.name: piece for bar, piece in zip(framework.bars, members, strict=False)}


def in_weldment_of(jig: Jig, bar: Piece) -> Jig:
    """Return a jig whose parts are shown on the sheet of the frame that has this bar."""
    return replace(jig, path=bar.group[:-1])
