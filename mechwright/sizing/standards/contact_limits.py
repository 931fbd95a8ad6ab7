"""Line contact of a roller or a slider on its track: the joint modulus, and what a surface can bear."""

from mechwright.core.units import Megapascals
from mechwright.sizing.standards.materials import SURFACE_HARDENED, Family, Material, Treatment
from mechwright.sizing.standards.tables import read_table

ROLLING_SHARE, SLIDING_SHARE = 0.8, 0.55  # of the endurance limit


def contact_modulus(first: Material, second: Material) -> Megapascals:
    return 1 / sum((1 - each.poisson**2) / each.elastic_modulus for each in (first, second))


def contact_endurance(material: Material) -> Megapascals | None:
    """Return the contact endurance limit of ISO 6336-5, or None for a material other than steel and iron.

    Where a treatment has two groups, the lower is taken.
    """
    hardness = material.at_thickness(100).hardness or material.tensile_strength / 3.4
    if material.family in (Family.GREY_IRON, Family.DUCTILE_IRON):
        group = material.family.value
    elif material.family is not Family.STEEL:
        return None
    elif material.treatment in SURFACE_HARDENED:
        group = "case-hardened-ml" if material.treatment is Treatment.CASE_HARDENED else material.treatment.value
        hardness = 10 * (material.surface_hardness or 0.0)  # near the Vickers figure, and under it from 50 HRC up
    elif material.treatment is Treatment.QUENCHED_AND_TEMPERED:
        group = "alloy" if hardness >= 230 else "carbon"
    else:
        group = "normalised"
    row = next(row for row in read_table("iso6336_materials") if row["group"] == group)
    softest, hardest = float(row["softest"]), float(row["hardest"])
    within = float(row["contact_slope"]) * min(max(hardness, softest), hardest) + float(row["contact_base"])
    return within * min(1.0, hardness / softest)
