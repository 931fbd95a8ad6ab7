"""The features of the bore by which a wheel or a cam sits on its shaft."""

from collections.abc import Iterator

from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Chamfer, Cylinder, Feature, Surface
from mechwright.sizing.standards.fits import tolerance


def datum_bore(diameter: Millimetres, start: Millimetres, end: Millimetres, chamfer: Millimetres) -> Iterator[Feature]:
    """Yield an H7 bore that is datum A, and the chamfers at both its ends if it has any."""
    fit, datum = tolerance(diameter, "H7"), Surface(1.6, datum="A")
    yield Cylinder(name="bore", diameter=diameter, start=start, end=end, inner=True, tolerance=fit, surface=datum)
    if chamfer:
        yield from (Chamfer(size=chamfer, diameter=diameter, at=at) for at in (start, end))
