"""Long-pitch bushed chain, link by link, and its wheels."""

import math
from dataclasses import dataclass
from functools import cache, partial

from mechwright.core.units import Kilograms, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.conveyors.track import Track
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tables.sourced import unless_checked
from mechwright.sizing.supports.shafts.line import SHOCK
from mechwright.sizing.transmissions.belts.hubs import HubInput, mount
from mechwright.sizing.transmissions.chains.catalogue import Chain
from mechwright.sizing.transmissions.chains.teeth import SprocketTeeth
from mechwright.sizing.transmissions.gears.body import GearBody

PITCH: Millimetres = 101.6
SIDE_PLAY: Millimetres = 0.5
WHEEL_STEEL = find_material("C45")
SAFETY = 10.0  # on the breaking load, in running


@dataclass(frozen=True, kw_only=True)
class BushedChain(Chain):
    plate: Millimetres  # its thickness
    pin: Millimetres


@dataclass(frozen=True)
class Wheels:
    """Two equal wheels, with the chain round them."""

    chain: BushedChain
    count: int  # of teeth, which is even
    pitches: int  # between their centres

    @property
    def teeth(self) -> SprocketTeeth:
        return SprocketTeeth(self.chain, self.count)

    @property
    def track(self) -> Track:
        return Track(self.pitches * PITCH, self.teeth.pitch_diameter / 2, self.count * PITCH)

    @property
    def links(self) -> int:
        return 2 * self.pitches + self.count

    @property
    def mass(self) -> Kilograms:
        """Return the mass of one wheel, as a full disc that fills the chain. Its hub makes up for the teeth."""
        return math.pi / 4 * self.teeth.tip_diameter**2 * self.chain.inner_width * 1e-9 * WHEEL_STEEL.density

    def body(self, bore: Millimetres, torque: NewtonMillimetres, peak: NewtonMillimetres = 0.0) -> GearBody:
        """Return the body of a wheel, whose hub is a little longer than its key."""
        hub = partial(mount, Working(), "wheel", self.teeth.rim, WHEEL_STEEL, torque=SHOCK * torque, peak=peak)
        return hub(HubInput(bore=bore, hub_length=hub(HubInput(bore=bore)).length + 5))


@cache
def bushed_chains() -> tuple[BushedChain, ...]:
    def chain(row: dict[str, str]) -> BushedChain:
        sizes = {key: float(row[key]) for key in ("roller", "inner_width", "plate_height", "plate", "pin", "mass")}
        return BushedChain(
            name=row["name"],
            series="conveyor",
            pitch=PITCH,
            width=round(sizes["inner_width"] + 4 * sizes["plate"] + 2 * SIDE_PLAY, 3),
            breaking_loads=(1000 * float(row["breaking"]),),
            unverified=unless_checked(row, f"chain {row['name']}"),
            **sizes,
        )

    return tuple(map(chain, read_table("drag_chains")))


def check_chain(working: Working, chain: BushedChain, tension: Computed, remedy: str) -> None:
    chain.report_to(working)
    working.result("chain", chain.name)
    most = chain.breaking_loads[0] / SAFETY
    working.in_case(Case.RUNNING).at_most("chain_tension", tension, most, remedy=remedy)
