"""The data of a worm's thread and a wheel's teeth, for their sheets."""

import math
from collections.abc import Iterator

from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.core.features import Characteristic, Control, Feature, Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.transmissions.gears.data import heat_treatment, tip_and_teeth
from mechwright.sizing.standards.fits import standard_tolerance
from mechwright.sizing.standards.materials import SURFACE_HARDENED, Family, Material
from mechwright.sizing.transmissions.gears.teeth import Hand
from mechwright.sizing.transmissions.worms.geometry import CLEARANCE, Wheel, Worm
from mechwright.sizing.transmissions.worms.inputs import Casting
from mechwright.sizing.transmissions.worms.measurement import (
    Limits,
    over_wires,
    pitch_tolerance,
    thread_thickness,
    wheel_chord,
)

_Rows = Iterator[tuple[Text, Text]]
_CASTINGS = {
    Casting.SAND: Phrase("Blank: sand cast, chill cast or centrifugally cast"),
    Casting.CHILL: Phrase("Blank: chill cast or centrifugally cast, never sand cast"),
    Casting.CENTRIFUGAL: Phrase("Blank: centrifugally cast only"),
}


def thread_features(
    worm: Worm, material: Material, *, start: Millimetres, datums: tuple[str, ...] = (), name: str = "thread"
) -> tuple[Feature, ...]:
    """List the tip cylinder, the thread, its data and its heat treatment. `datums` name the axis: ("A-B",)."""
    run_out = (Control(Characteristic.RUN_OUT, standard_tolerance(worm.tip_diameter, 6), datums),) if datums else ()
    return (
        *tip_and_teeth(worm, name, start, run_out),
        Table(Phrase("Worm data"), tuple(_worm_rows(worm, material))),
        *(Note(text) for text in heat_treatment(worm, material)),
        Note(Phrase("Cut back and round the thread's ends to at least {} thick", round(worm.module / 2, 1))),
    )


def wheel_data(wheel: Wheel, material: Material, casting: Casting) -> tuple[Feature, ...]:
    return (
        Table(Phrase("Worm wheel data"), tuple(_wheel_rows(wheel))),
        *([Note(_CASTINGS[casting])] if material.family is Family.BRONZE else []),
        Note(Phrase("Hob with the form of the mating worm, {} thicker along its axis", round(wheel.worm.thinning, 3))),
        Note(Phrase("Blue against the worm: contact over half the flank or more, towards the leaving side")),
        Note(Phrase("Deburr the ends of the teeth")),
    )


def _degrees(angle: Radians) -> Phrase:
    return Phrase("{}°", round(math.degrees(angle), 4))


def _diameter(size: Millimetres) -> Phrase:
    return Phrase("Ø{}", round(size, 3))


def _limits(limits: Limits) -> Phrase:
    return Phrase("{} to {}", round(limits.lower, 3), round(limits.upper, 3))


def _thread_rows(worm: Worm) -> _Rows:
    yield Phrase("Flank form, DIN 3975"), Phrase("ZA, straight in the axial section")
    yield Phrase("Axial module of the worm"), round(worm.module, 5)
    yield Phrase("Starts of the worm"), worm.starts
    yield Phrase("Hand of helix"), Phrase("Right") if worm.hand is Hand.RIGHT else Phrase("Left")
    yield Phrase("Lead angle of the worm"), _degrees(worm.lead_angle)
    yield Phrase("Axial pressure angle"), _degrees(worm.axial_pressure_angle)
    yield Phrase("Normal pressure angle"), _degrees(worm.pressure_angle)


def _setting_rows(worm: Worm) -> _Rows:
    yield Phrase("Centre distance"), Phrase("{} ±{}", round(worm.centre_distance, 3), worm.centre_tolerance.upper)
    yield Phrase("Normal backlash of the pair"), _limits(Limits(*worm.backlash_range))


def _worm_rows(worm: Worm, material: Material) -> _Rows:
    yield from _thread_rows(worm)
    yield Phrase("Axial pitch"), Phrase("{} ±{}", round(worm.axial_pitch, 4), pitch_tolerance(worm))
    yield Phrase("Lead of the thread"), round(worm.lead, 4)
    yield Phrase("Reference diameter"), _diameter(worm.pitch_diameter)
    yield Phrase("Root diameter, at most"), _diameter(worm.root_diameter)
    yield Phrase("Root radius, at most"), round(CLEARANCE * worm.addendum, 2)
    yield Phrase("Axial thickness at depth {}", round(worm.addendum, 3)), _limits(thread_thickness(worm))
    if wires := over_wires(worm):
        yield Phrase("Size over 3 wires Ø{}", wires[0]), _limits(wires[1])
    yield Phrase("Flank roughness Ra"), 0.4 if material.treatment in SURFACE_HARDENED else 0.8
    yield Phrase("Teeth of mating gear"), worm.wheel_teeth
    yield from _setting_rows(worm)


def _wheel_rows(wheel: Wheel) -> _Rows:
    worm = wheel.worm
    yield Phrase("Number of teeth"), wheel.count
    yield Phrase("Reference diameter"), _diameter(wheel.pitch_diameter)
    yield Phrase("Profile shift coefficient"), round(wheel.shift, 5)
    yield Phrase("Root diameter, at most"), _diameter(wheel.root_diameter)
    depth, chord = wheel_chord(wheel)
    yield Phrase("Mid-plane normal chord, depth {}", round(depth, 3)), _limits(chord)
    yield Phrase("Single pitch deviation"), Phrase("±{}", pitch_tolerance(worm))
    yield Phrase("Run-out of throat and teeth to A"), standard_tolerance(min(wheel.throat_diameter, 3150), 7)
    yield Phrase("Flank roughness Ra"), 1.6
    yield from _thread_rows(worm)
    yield Phrase("Reference diameter of the worm"), _diameter(worm.pitch_diameter)
    yield from _setting_rows(worm)
