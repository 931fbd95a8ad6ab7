"""The mass of a wheel, from its dimensions."""

from mechwright.core.units import Millimetres
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.transmissions.gears.body import GearBody


def wheel_mass(body: GearBody, material: Material, diameter: Millimetres) -> Lump:
    """Weigh a gear, a pulley or a sprocket whose teeth or grooves weigh as much as a rim of this diameter."""
    half = body.teeth.face_width / 2
    lumps = [
        Lump.ring(material, body.hub_diameter, body.bore, body.start, body.end),
        Lump.ring(material, diameter, body.web.rim_bore if body.web else body.hub_diameter, -half, half),
    ]
    if web := body.web:
        lumps.append(Lump.ring(material, web.rim_bore, body.hub_diameter, -web.thickness / 2, web.thickness / 2))
    return Lump.total(lumps)
