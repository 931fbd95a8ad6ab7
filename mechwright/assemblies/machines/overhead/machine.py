"""An overhead assembly line. In one cycle each carrier takes the place of the one ahead."""

import mechwright as mw
from mechwright.assemblies.machines.overhead.frames import EndFrames, Portals
from mechwright.assemblies.machines.overhead.units import Decks, OverheadLine, Track


def overhead_line(m: mw.Machine, line: OverheadLine) -> None:
    """Hang the line from its frames. X runs from the take-up to the drive, and the stations are at -Y."""
    decks = m.add("decks", Decks(line=line))
    track = m.add("track", Track(line=line, decks=decks))
    portals = m.add("portal", Portals(line=line)) if line.portals else None
    end_frames = m.add("end_frame", EndFrames(line=line, portals=portals))

    m.mate([decks.drive, decks.take_up], end_frames.stringers)
    m.mate(track.at_end_frames, end_frames.crossbeams)
    if portals:
        m.mate(track.at_a_portal, portals.crossbeams)
