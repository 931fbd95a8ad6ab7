"""The table of a power thread, for the sheets of its screw and its nut."""

import math

from mechwright.geometry.core.features import Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.transmissions.screws.thread import THREAD_ANGLES, Form, Hand, PowerThread

_STANDARDS = {Form.TRAPEZOIDAL: "ISO 2901, ISO 2903", Form.ACME: "ASME B1.5"}


def thread_table(thread: PowerThread, *, nut: bool) -> Table:
    clearance_row: tuple[Text, Text]
    if thread.form is Form.SQUARE:
        # The play between the flanks is all in the nut.
        width = round(thread.pitch / 2 + 0.05 * nut, 3)
        clearance_row = (Phrase("Width of the groove"), Phrase("{} (+{}/0)", width, 0.05))
    else:
        clearance_row = (Phrase("Profile and tolerances"), _STANDARDS[thread.form])
    rows: tuple[tuple[Text, Text], ...] = (
        (Phrase("Outside diameter of the thread"), thread.nut_root_diameter if nut else round(thread.diameter, 3)),
        (Phrase("Mean diameter of the thread"), thread.pitch_diameter),
        (Phrase("Inside diameter of the thread"), thread.nut_bore if nut else thread.root_diameter),
        (Phrase("Pitch of the thread"), round(thread.pitch, 4)),
        (Phrase("Number of thread starts"), thread.starts),
        (Phrase("Travel in one turn"), round(thread.lead, 4)),
        (Phrase("Hand of the thread"), Phrase("Right") if thread.hand is Hand.RIGHT else Phrase("Left")),
        (Phrase("Angle between the flanks"), Phrase("{}°", THREAD_ANGLES[thread.form])),
        (Phrase("Helix angle of the thread"), Phrase("{}°", round(math.degrees(thread.lead_angle), 2))),
        clearance_row,
    )
    return Table(Phrase("Thread {}", thread.designation(nut=nut)), rows)
