"""The features of gear teeth, whether they are on a bored gear or cut on a shaft."""

import math
from collections.abc import Iterator

from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Characteristic, Control, Cylinder, Feature, Note, Surface, Table, Teeth
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import Family, Material, Treatment
from mechwright.sizing.transmissions.gears.accuracy import flank_roughness, run_out_tolerance
from mechwright.sizing.transmissions.gears.measurement import chord, over_pins, span
from mechwright.sizing.transmissions.gears.teeth import ADDENDUM, DEDENDUM, GearTeeth, Hand
from mechwright.sizing.transmissions.worms.geometry import Worm


def teeth_features(
    teeth: GearTeeth, material: Material, *, start: Millimetres, datums: tuple[str, ...] = (), name: str = "teeth"
) -> tuple[Feature, ...]:
    """List the tip cylinder, the teeth, their data and their heat treatment. `datums` name the axis: ("A-B",)."""
    # The cutter is trued to the tip, which must therefore run better than the teeth are to.
    run_out = (Control(Characteristic.RUN_OUT, round(0.6 * run_out_tolerance(teeth), 3), datums),) if datums else ()
    return (
        *tip_and_teeth(teeth, name, start, run_out),
        Table(Phrase("Gear data"), (*_cutting(teeth), *_inspection(teeth), *_mate(teeth))),
        *(Note(text) for text in heat_treatment(teeth, material)),
        Note(Phrase("Deburr the ends of the teeth")),
    )


def _degrees(angle: float) -> Phrase:
    return Phrase("{}°", round(math.degrees(angle), 4))


def _limits(upper: Millimetres, lower: Millimetres) -> Phrase:
    return Phrase("{} to {}", round(lower, 3), round(upper, 3))


def tip_and_teeth(
    teeth: GearTeeth | Worm, name: str, start: Millimetres, controls: tuple[Control, ...]
) -> tuple[Cylinder, Teeth]:
    """Return the tip cylinder, with these geometric controls, and the teeth that are cut in it."""
    end, tip = start + teeth.face_width, teeth.tip_diameter
    limits, surface = tolerance(tip, "h9") if tip <= 3150 else None, Surface(controls=controls)
    return (
        Cylinder(name=f"{name} tip", diameter=tip, start=start, end=end, tolerance=limits, surface=surface),
        Teeth(
            name=name,
            start=start,
            end=end,
            root_diameter=teeth.root_diameter,
            pitch_diameter=teeth.pitch_diameter,
            tip_diameter=tip,
        ),
    )


def _cutting(teeth: GearTeeth) -> Iterator[tuple[Text, Text]]:
    yield Phrase("Normal module"), round(teeth.module, 5)
    yield Phrase("Number of teeth"), teeth.count
    yield Phrase("Normal pressure angle"), _degrees(teeth.pressure_angle)
    yield Phrase("Helix angle"), _degrees(teeth.helix_angle)
    if teeth.helix_angle:
        yield Phrase("Hand of helix"), Phrase("Right") if teeth.hand is Hand.RIGHT else Phrase("Left")
    rack = Phrase("{} / {} / {}", ADDENDUM, DEDENDUM, round(teeth.cutter_radius / teeth.module, 2))
    yield Phrase("Rack addendum / dedendum / radius"), rack
    yield Phrase("Profile shift coefficient"), round(teeth.shift, 5) + 0.0
    yield Phrase("Reference diameter"), Phrase("Ø{}", round(teeth.pitch_diameter, 3))
    yield Phrase("Root diameter, at most"), Phrase("Ø{}", round(teeth.root_diameter, 3))


def _inspection(teeth: GearTeeth) -> Iterator[tuple[Text, Text]]:
    yield Phrase("Flank class, ISO 1328-1"), teeth.accuracy_class
    yield Phrase("Flank roughness Ra"), flank_roughness(teeth)
    over_teeth, pins = span(teeth), over_pins(teeth)
    if spanned := over_teeth and over_teeth.face_needed <= teeth.face_width:
        yield Phrase("Span over {} teeth", over_teeth.teeth), _limits(over_teeth.upper, over_teeth.lower)
    if pins:
        over = (
            Phrase("Size over 2 balls Ø{}", pins.pin) if teeth.helix_angle else Phrase("Size over 2 pins Ø{}", pins.pin)
        )
        yield over, _limits(pins.upper, pins.lower)
    if not (spanned and pins):
        across = chord(teeth)
        yield Phrase("Chordal thickness at depth {}", round(across.height, 3)), _limits(across.upper, across.lower)


def _mate(teeth: GearTeeth) -> Iterator[tuple[Text, Text]]:
    if mate := teeth.mate:
        yield Phrase("Teeth of mating gear"), mate.count
        yield Phrase("Centre distance"), Phrase("{} ±{}", round(mate.centre_distance, 3), mate.centre_tolerance.upper)


def heat_treatment(teeth: GearTeeth | Worm, material: Material) -> Iterator[Phrase]:
    surface = round(material.surface_hardness or 0)
    if material.treatment is Treatment.CASE_HARDENED:
        # The optimum depth against pitting is about 0.15 m; deeper cases make thin tips brittle.
        depth = max(0.1, round(0.15 * teeth.module, 1))
        case = surface, surface + 4, depth, round(max(depth + 0.1, 1.5 * depth), 1)
        if isinstance(teeth, Worm):
            yield Phrase("Case harden the thread to {}-{} HRC, {} to {} deep after finishing", *case)
        else:
            yield Phrase("Case harden the teeth to {}-{} HRC, {} to {} deep after finishing", *case)
        yield Phrase("Finish the flanks and all fits after hardening")
    elif material.treatment is Treatment.INDUCTION_HARDENED:
        yield Phrase("Induction harden flanks and roots to {}-{} HRC", surface, surface + 4)
        if isinstance(teeth, Worm):
            yield Phrase("Finish the flanks and all fits after hardening")
    elif material.treatment is Treatment.NITRIDED:
        depth = min(0.6, max(0.1, round(0.16 * math.sqrt(teeth.module), 2)))
        yield Phrase("Nitride the finished teeth to at least {} HRC, at least {} deep", surface, depth)
    elif material.family is not Family.PLASTIC and (core := material.at_thickness(teeth.tip_diameter).hardness):
        yield Phrase("Hardness at the teeth at least {} HBW", math.ceil(core))
