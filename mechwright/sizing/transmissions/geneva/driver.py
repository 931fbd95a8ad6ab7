"""The driver that works in the slots: a hardened dowel pin pressed into the crank, or a track roller on its stud."""

from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.transmissions.cams.rollers import Roller, standard_rollers
from mechwright.sizing.transmissions.geneva.inputs import DriverType, GenevaInput

FACE_GAP: Millimetres = 2.0  # between the crank's web and the wheel


@dataclass(frozen=True)
class Driver:
    diameter: Millimetres
    end_relief: Millimetres = 0.0  # a pin's chamfer
    roller: Roller | None = None

    @property
    def type(self) -> DriverType:
        return DriverType.ROLLER if self.roller else DriverType.PIN

    @property
    def hole(self) -> Millimetres:
        return self.roller.stud if self.roller else self.diameter

    @property
    def friction(self) -> float:
        """Return the friction in a greased slot."""
        return 0.02 if self.roller else 0.12

    @property
    def usual_width(self) -> Millimetres:
        """Return the usual width of the wheel. It covers a roller, so that nothing above the wheel can meet it."""
        return self.roller.width + self.roller.collar - FACE_GAP if self.roller else 1.6 * self.diameter

    def contact_length(self, width: Millimetres) -> Millimetres:
        """Return the length of the line of contact. A pin ends level with the far face of the wheel."""
        return min(width, self.roller.width - FACE_GAP) if self.roller else width - self.end_relief


def list_drivers(inputs: GenevaInput) -> list[Driver]:
    """List the drivers that suit what is given."""
    pins = [Driver(float(row["diameter"]), float(row["chamfer"])) for row in read_table("iso8734_dowels")]
    rollers = [Driver(roller.diameter, roller=roller) for roller in standard_rollers()]
    drivers = [driver for driver in pins + rollers if inputs.driver in (None, driver.type)]
    if (given := inputs.driver_diameter) is None:
        return drivers
    if matching := [driver for driver in drivers if abs(driver.diameter - given) < 1e-6]:
        return matching
    nearest = min(drivers, key=lambda driver: abs(driver.diameter - given))
    raise InputError(
        f"no standard {inputs.driver or 'pin or roller'} has a diameter of {given:g} mm",
        key="driver_diameter",
        remedy=f"The nearest is a {nearest.type} of {nearest.diameter:g} mm.",
    )
