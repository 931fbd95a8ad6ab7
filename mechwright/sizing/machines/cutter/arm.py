"""The arm that swings under the blank, and carries the lower pad. Its Z is up its pivot, from the actuator's face."""

import math
from dataclasses import dataclass, replace

from mechwright.core.frames import Frame
from mechwright.core.inputs import Angle, Force, Length, SecondMoment, Stress
from mechwright.core.units import Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.actuators.pneumatics.rotary import RotaryActuatorInput
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.inputs import SCREWS, STEEL, CutterInput
from mechwright.sizing.machines.cutter.pick_up import PAD_HEIGHT, PAD_MASS
from mechwright.sizing.machines.cutter.swing import SHELF, Carried, Swing, size_swing
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import RUNNING
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.structures.mounts.bolts import Bolts, size_bolts
from mechwright.sizing.structures.mounts.foot import Backing, Foot, corners
from mechwright.sizing.structures.mounts.welds import size_fillets
from mechwright.sizing.structures.welds.group import WeldGroup
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import Hub, end_bore, mounting_height, reach_of
from mechwright.sizing.supports.shafts.reactions import bolt_bearings
from mechwright.sizing.supports.shafts.statics import Load

ARM = named_section("RHS 80x40x3")
ARM_TIME = 0.9  # s
SADDLE, SADDLE_LENGTH, RAIL_SPACING = 25.0, 280.0, 220.0  # mm
ROOT, ROOT_SIDE, FLANGE, FLANGE_DIAMETER = 10.0, 100.0, 14.0, 120.0  # mm: the arm's root plate, and its hub's flange
ROOT_HOLES = corners(35.0, 35.0)
BEHIND: Millimetres = 45.0  # the length of the tube behind its pivot
_MOST_SAG: Millimetres = 2.0
_MOST_TILT = 0.001  # rad


@formula("Sag of the lower pad", symbol="y", method="The arm, the saddle between its rails, and the tilt of the pivot")
def pad_sag(
    F_c: Force, L: Length, E: Stress, I_x: SecondMoment, s: Length, b: Length, t: Length, theta: Angle
) -> Length:
    y_arm = F_c * L**3 / (3 * E * I_x)
    y_saddle = 12 * F_c * L**2 * s / (E * b * t**3)
    return y_arm + y_saddle + theta * L


@dataclass(frozen=True)
class Arm:
    reach: Millimetres
    swing: Swing
    bearing_bolts: Bolts
    root_bolts: Bolts
    root_throat: Millimetres

    @property
    def standoff(self) -> Millimetres:
        """Return the distance from the pivot to the saddle."""
        actuator = round_up(max(self.swing.actuator.size.width / 2 + 3, 75))
        return mounting_height(actuator, self.swing.shaft.unit.centre)

    @property
    def pad_level(self) -> Millimetres:
        return self.swing.shaft.hub("arm").end + ROOT + ARM.depth + 22 + PAD_HEIGHT

    @property
    def weight(self) -> Lump:
        """Weigh it swung in, with its pad towards +Y."""
        hub, unit = self.swing.shaft.hub("arm"), self.swing.shaft.unit
        level, half = hub.end + ROOT + ARM.depth / 2, self.swing.actuator.size.bolt_spacing / 2 + 20
        packers = (
            (-unit.length / 2, unit.length / 2),
            (-self.standoff, -unit.centre),
            (hub.start - 2 * unit.depth, hub.start),
        )
        lumps = [
            self.swing.weight,
            Lump.block(STEEL, *packers),
            Lump.block(STEEL, (-half, half), (-self.standoff, half), (0.0, SHELF)),
            Lump.ring(STEEL, FLANGE_DIAMETER, hub.bore, hub.end - FLANGE, hub.end + ROOT),
            Lump.bar(STEEL, ARM.area, (0.0, -BEHIND, level), (0.0, self.reach, level)),
            Lump(PAD_MASS, (0.0, self.reach, self.pad_level)),
        ]
        return Lump.total(lumps)


def size_arm(inputs: CutterInput, force: Newtons, grip: Newtons) -> Sizing[Arm]:
    """Size the arm for the clamp's `force`, and for the `grip` with which the cutters can pull the pad along it."""
    working, reach = Working(), round_up(inputs.corner + 70, 5)
    tube = Lump.bar(STEEL, ARM.area, (0.0, 0.0, 0.0), (0.0, reach, 0.0))
    duty = RotaryActuatorInput(
        angle=math.pi / 2,
        swing_time=ARM_TIME / 3600,
        arm_length=reach,
        tip_mass=PAD_MASS,
        arm_mass=tube.mass,
        lifts=False,
        pressure=inputs.air_pressure,
        cycle_rate=inputs.output,
    )
    # Each pad takes half of the grip.
    on_pad = Wrench.at((0.0, reach, ROOT + ARM.depth + 22 + PAD_HEIGHT), (0.0, grip / 2, -force))
    on_root = on_pad + tube.weight + Lump(PAD_MASS, (0.0, reach, 0.0)).weight

    def carried(unit: BearingUnit, first: Millimetres, torque: NewtonMillimetres) -> Carried:
        bore, second = end_bore(unit.insert.bore), first + 130
        hub = Hub("arm", second + reach_of(unit) + 3, round_up(bore + 10), bore, torque, ringed=True)
        load = Load.of("arm", hub.middle, (on_root + Wrench.twist(-torque)).out_of(Frame((0.0, 0.0, hub.end))))
        return second, (hub,), (replace(load, slope_limit=_MOST_TILT),)

    swing = working.include(size_swing(duty, UnitStyle.UCP, carried, inputs.life))
    sag = pad_sag(force, reach, STEEL.elastic_modulus, ARM.strong, RAIL_SPACING, SADDLE_LENGTH, SADDLE, _MOST_TILT)
    running = working.in_case(Case.RUNNING)
    running.at_most("sag", running.record(sag, result="sag"), _MOST_SAG, remedy="")
    loads = {RUNNING: on_root + Wrench.twist(swing.torque)}
    half = ROOT_SIDE / 2
    root = Foot(low=(-half, -half), high=(half, half), thickness=ROOT, holes=ROOT_HOLES, largest_bolt=12.0)
    bolts = size_bolts(root, Backing((FLANGE,), tapped=True), loads, sizes=SCREWS.sizes)
    sides = WeldGroup(tuple(((x, -BEHIND), (x, half)) for x in (-ARM.width / 2, ARM.width / 2)))
    arm = Arm(
        reach,
        swing,
        running.about("bearing_bolts").include(bolt_bearings([swing.shaft], SADDLE)),
        running.about("root_bolts").include(bolts.with_results("size", "tightening_torque")),
        running.about("root_weld").include(size_fillets(sides, loads, (ROOT, ARM.web), STEEL)),
    )
    return working.finish(arm)
