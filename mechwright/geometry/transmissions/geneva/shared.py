"""The features that both the wheel and the crank have: a keyed bore, and hardened working faces."""

from collections.abc import Iterator

from cadquery import Solid

from mechwright.core.frames import Axis
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import (
    Chamfer,
    Characteristic,
    Control,
    Feature,
    FlatFace,
    HubKeyway,
    Note,
    Surface,
)
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.transmissions.bores import datum_bore
from mechwright.sizing.standards.fits import standard_tolerance
from mechwright.sizing.standards.materials import SURFACE_HARDENED, Material
from mechwright.sizing.transmissions.geneva.hubs import Hub
from mechwright.sizing.transmissions.geneva.outline import Outline


def bore_cutters(hub: Hub) -> tuple[Solid, Solid]:
    """Make the cutters of the keyed bore.

    It starts at Z = 0, where a chamfer clears the shaft's fillet. The far edge stays sharp, for the ring.
    """
    radius, keyway = hub.bore / 2, hub.keyway
    corner = hub.loose_seat.corner
    section = [(0, 0), (radius + corner, 0), (radius, corner), (radius, hub.length), (0, hub.length)]
    slot = kernel.block((-keyway.width / 2, 0, 0), (keyway.width / 2, radius + keyway.hub_depth, hub.length))
    return kernel.turned(section), slot


def bore_features(hub: Hub) -> Iterator[Feature]:
    keyway = hub.keyway
    yield from datum_bore(hub.bore, 0.0, hub.length, chamfer=0.0)
    yield Chamfer(size=hub.loose_seat.corner, diameter=hub.bore, at=0.0)
    yield HubKeyway.of(keyway, hub.bore)
    square = Control(Characteristic.PERPENDICULARITY, standard_tolerance(hub.outside_diameter, 7), ("A",))
    point = (0.0, -(hub.bore / 2 + hub.loose_seat.corner + hub.outside_diameter / 2) / 2, 0.0)
    yield FlatFace(name="shoulder face", axis=Axis.Z, point=point, surface=Surface(controls=(square,)))


def hardening(material: Material, faces: Phrase) -> Iterator[Note]:
    if material.treatment in SURFACE_HARDENED and material.surface_hardness:
        yield Note(Phrase("Harden {} to at least {} HRC, then finish all fits", faces, material.surface_hardness))


def pair_rows(outline: Outline) -> tuple[tuple[Text, ...], ...]:
    centres = round(outline.centre_distance, 3)
    return (
        (Phrase("Number of slots"), outline.slots),
        (Phrase("Centre distance"), Phrase("{} ±{}", centres, outline.position_tolerance)),
        (Phrase("Diameter of pin or roller"), outline.driver_diameter),
        (Phrase("Clearance, each side and at the lock"), outline.clearance),
    )
