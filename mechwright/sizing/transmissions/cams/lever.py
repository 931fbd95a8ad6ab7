"""The lever that carries an oscillating follower, with its pivot pin and bush."""

from dataclasses import dataclass

from mechwright.core.inputs import Force, Length, Stress
from mechwright.core.units import Megapascals, Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.supports.rings import RetainingRing, find_ring
from mechwright.sizing.transmissions.cams.cam import CamDesign
from mechwright.sizing.transmissions.cams.follower import CLEAR, LIGHTER, PERMISSIBLE, RODS
from mechwright.sizing.transmissions.cams.paths import Swing
from mechwright.sizing.transmissions.cams.rollers import RUNNING_GAP, Roller
from mechwright.sizing.transmissions.formulas import pin_edge_pressure, pin_stress

LINK_PLACE = 0.5  # of the hole for the user's link, as a share of a lever's arm
_BUSH_PRESSURE: Megapascals = 15.0


@formula("Bending stress in the lever, at its link hole", symbol="sigma")
def lever_stress(N: Force, a: Length, w: Length, t: Length, d: Length) -> Stress:
    return 6 * N * a * w / (t * (w**3 - d**3))


@dataclass(frozen=True, kw_only=True)
class LeverShape:
    arm: Millimetres
    width: Millimetres
    roller: Roller
    pin: Millimetres  # the pivot's diameter

    @property
    def bush(self) -> Millimetres:
        return self.pin + round_up(0.25 * self.pin + 1, 2)

    @property
    def ring(self) -> RetainingRing:
        return find_ring(self.pin)

    @property
    def pin_end(self) -> Millimetres:
        """Return how far the pin runs on past its bush."""
        return round_up(self.ring.thickness + self.ring.edge_margin + 2)

    @property
    def depth(self) -> Millimetres:
        """Return the depth that gives the bush its length."""
        return max(RUNNING_GAP + self.roller.length + CLEAR, round_up(1.5 * self.pin))


def size_lever(working: Working, design: CamDesign, swing: Swing, roller: Roller, depth: Millimetres) -> LeverShape:
    """Size a lever and its pin. The load is taken to come through the link hole, which bends the lever most."""
    force = float(design.contact.normal_force.max())
    for pin in (rod for rod in RODS if rod >= roller.stud):
        overhang = max(depth, 1.5 * pin, roller.length + RUNNING_GAP + CLEAR) + roller.width / 2
        bush = overhang - roller.width / 2
        bending = pin_stress(force, overhang, pin)
        pressure = pin_edge_pressure(force, overhang - bush, pin, bush)
        if bending <= PERMISSIBLE and pressure <= _BUSH_PRESSURE:
            break
    arm = (1 - LINK_PLACE) * swing.arm
    width = round_up(max(2 * roller.stud, 1.25 * pin + 12), 5)
    while (stress := lever_stress(force, arm, width, roller.grip, roller.stud)) > PERMISSIBLE:
        width += 5
    running = working.in_case(Case.RUNNING)
    running.at_most(
        "pin", running.record(bending, title="Bending stress in the pivot pin"), PERMISSIBLE, remedy=LIGHTER
    )
    running.at_most("bush", running.record(pressure, title="Edge pressure in the bush"), _BUSH_PRESSURE, remedy=LIGHTER)
    running.record(stress)
    return LeverShape(arm=swing.arm, width=width, roller=roller, pin=float(pin))
