"""The length of a screw in a tapped hole. The rating and the model both use it."""

from mechwright.core.units import Millimetres
from mechwright.sizing.standards.fasteners import BOLT_LENGTHS, Thread, bolt_length
from mechwright.sizing.standards.materials import Family, Material

_ENGAGEMENT, _LEAST_ENGAGEMENT, _IN_PLASTIC = 1.2, 0.7, 2.0  # in diameters


def tapped_length(thread: Thread, grip: Millimetres, room: Millimetres, material: Material, *, blind: bool) -> float:
    """Choose a length that holds, and if it can be, stays within `room`. In a blind hole it must stay within it."""
    size = thread.diameter
    wanted = size * (_IN_PLASTIC if material.family is Family.PLASTIC else _ENGAGEMENT)
    within = [length for length in BOLT_LENGTHS if _LEAST_ENGAGEMENT * size <= length - grip <= room + 1e-6]
    holding = [length for length in within if length - grip >= wanted]
    length = holding[0] if holding else within[-1] if within else bolt_length(grip + min(room, wanted))
    if blind and length - grip > room:
        length = max((each for each in BOLT_LENGTHS if each - grip <= room), default=length)
    return float(length)
