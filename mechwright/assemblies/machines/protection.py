"""What an assembly's sheet says of a gearmotor's slip clutch and backstop."""

from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.machines.gearmotor import Gearmotor

SHIM_THE_REDUCER = Note(Phrase("Shim each reducer to its shaft before tightening its feet"))


def protection_notes(drive: Gearmotor) -> list[Note]:
    """Return a note for each of the two devices that the reducer has."""
    notes = []
    if drive.slip_torque:
        setting = drive.slip_torque / 1000
        notes.append(Note(Phrase("Set the reducer's slip clutch to {} N m at the output", setting)))
    if drive.reducer.backstop_torque:
        notes.append(Note(Phrase("The reducer has a backstop. Check the motor's direction before you mount the motor")))
    return notes
