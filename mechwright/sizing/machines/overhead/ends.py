"""The two ends of the loop: each wheel on its upright shaft, under a deck that hangs in a four-legged frame.

X points outwards from the wheel's axis, and Z up from the middle of the chain.
"""

from dataclasses import dataclass, replace

from mechwright.core.units import GRAVITY, TORQUE, Kilograms, Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.actuators.drives.couplings import Coupling, Limiter, coupling_sizes, limiter_sizes, size_coupling
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.overhead.drive import PRETENSION, Drive
from mechwright.sizing.machines.overhead.hanging import EDGE
from mechwright.sizing.machines.overhead.inputs import OverheadInput
from mechwright.sizing.machines.overhead.loop import WHEEL_PLATE, Loop
from mechwright.sizing.machines.overhead.rail import PAD, Rail
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.keys import KeyInput, size_key
from mechwright.sizing.supports.shafts.line import (
    SHOCK,
    Hub,
    LineShaft,
    ShaftPlan,
    collar_width,
    end_bore,
    size_line_shaft,
)
from mechwright.sizing.supports.shafts.statics import Load
from mechwright.sizing.transmissions.gearbox.spindle import Spindle

STOOL, SHELF, WALL, CHEEK = 180.0, 15.0, 15.0, 10.0  # mm: the upper bearing's shelf above the deck; three plates
WHEEL_STEEL = find_material("S355")
GUARD_FLANGE: Millimetres = 30.0
# The steels of a shaft and of the hubs on it: the usual pair, and one for the longest lines.
_STEELS = [tuple(map(find_material, pair)) for pair in (("42CrMo4", "C45"), ("34CrNiMo6", "42CrMo4"))]
_REMEDY = "Leave out limiter_torque, or lower stations, station_length, payload, friction or wheel_teeth."
_LESS_POWER = "Lower motor_power, or leave it out."
_TAIL_HUB, _PAST_COVERS = 70.0, 45.0  # mm; the second leaves room for a spanner on the reducer's covers
_LEAST_SEAT: Millimetres = 40.0  # a limiter for a smaller one is too narrow for the wheel
_LEAST_COUPLING: NewtonMillimetres = 10e3  # a smaller one has hubs too short for the keys
_SHAFT_AND_HUBS: Kilograms = 30.0  # at most; they are sized with it


@dataclass(frozen=True)
class Ends:
    drive_shaft: LineShaft
    tail_shaft: LineShaft
    limiter: Limiter
    couplings: tuple[Coupling, Coupling]  # at the reducer's input, and at its output
    guard: Millimetres  # from the wheel's axis to the inside of the guards
    half: Millimetres  # from the axis to the outside of the drive's cheeks, or of the guards' flanges if that is more
    tip: Millimetres  # X of the deck's outer edge

    @property
    def inside(self) -> Millimetres:
        """Return the distance from the axis to a stringer, which leaves room for a row of bolts."""
        return self.half + 2 * EDGE + 5


def wheel_mass(loop: Loop) -> Kilograms:
    return Lump.ring(WHEEL_STEEL, 2 * loop.track.radius, 0.0, 0.0, WHEEL_PLATE).mass


def engaged(coupling: Coupling, rotor: Spindle) -> Millimetres:
    """Return how far a reducer's shaft enters its coupling."""
    assert rotor.extension
    return min(coupling.size.hub_length, rotor.extension.length)


def cheeks(drive: Drive) -> tuple[Millimetres, Millimetres]:
    """Return Y of the insides of the two plates that brace the reducer's wall."""
    box = drive.reducer.gearbox.housing
    axis = box.cross_y(box.crossings[-1])
    return -round_up(box.width - axis + _PAST_COVERS, 5), round_up(axis + _PAST_COVERS, 5)


def size_ends(working: Working, inputs: OverheadInput, loop: Loop, rail: Rail, drive: Drive) -> Ends:
    gearbox, radius = drive.reducer.gearbox, loop.track.radius
    first = gearbox.rotors[0]
    assert first.extension
    weight = GRAVITY * (wheel_mass(loop) + _SHAFT_AND_HUBS)

    def shaft(name: str, pull: Newtons, *, driven: bool) -> LineShaft:
        load = Load(name="wheel", at=0.0, force=(-pull, 0.0), axial=-weight, torque=-drive.peak * driven)
        trials = (_shaft(inputs, rail, drive, load, *steels) for steels in _STEELS)
        return element(working, name, lambda: first_that_holds(trials), "payload", _REMEDY)

    # Each is rated as if the line were jammed for its whole life.
    head = shaft("drive_shaft", drive.jam + 2 * PRETENSION, driven=True)
    tail = shaft("tail_shaft", drive.tail_load, driven=False)
    bore, steel = head.hub("wheel").bore, head.hub("wheel").material
    held = element(working, "limiter", lambda: _limiter(drive, bore, steel), "limiter_torque", _REMEDY)
    motor, bores = drive.motor.peak_torque, (first.extension.diameter, drive.motor.frame_size.shaft_diameter)
    fast = size_coupling(max(motor, _LEAST_COUPLING), drive.motor.speed, bores, 1.0)
    couplings = (
        element(working, "motor_coupling", lambda: _keyed(fast, first, motor, steel), "motor_power", _LESS_POWER),
        element(working, "wheel_coupling", lambda: _coupling(drive, bore, steel), "payload", _REMEDY),
    )
    guard = round_up(radius + rail.section.width / 2 + 50, 5)
    half = max(guard + GUARD_FLANGE, *(abs(side) + CHEEK for side in cheeks(drive)))
    tip = max(guard + GUARD_FLANGE, gearbox.housing.shaft_height + WALL + 70 + inputs.take_up / 2)
    return Ends(head, tail, held, couplings, guard, half, tip)


def _shaft(
    inputs: OverheadInput, rail: Rail, drive: Drive, wheel: Load, steel: Material, hub_steel: Material
) -> Sizing[LineShaft]:
    keyed = max(-wheel.torque / SHOCK, 1000.0)  # no shock passes the limiter

    def lay_out(unit: BearingUnit) -> ShaftPlan:
        bore, deck = max(end_bore(unit.insert.bore), _LEAST_SEAT), rail.top - rail.chain
        bearings = deck - unit.centre, deck + PAD + STOOL + SHELF + unit.centre
        length = _limiter(drive, bore, hub_steel).dimensions.size.length if wheel.torque else _TAIL_HUB
        hub = Hub("wheel", -(length / 2 + WHEEL_PLATE) / 2, length, bore, keyed, ringed=True, material=hub_steel)
        # The shaft hangs by a collar on the upper bearing, and not by the bearings' set screws.
        bar = unit.insert.bore
        collar = Hub("collar", bearings[1] + unit.insert.width - unit.insert.offset, collar_width(bar), bar, 0.0)
        if not wheel.torque:
            return ShaftPlan(bearings, (hub, collar), (wheel,))
        length = _coupling(drive, bore, hub_steel).dimensions.size.hub_length
        coupled = Hub("coupling", round_up(collar.end + 5), length, bore, keyed, material=hub_steel)
        driving = Load(name="coupling", at=coupled.middle, torque=-wheel.torque)
        return ShaftPlan(bearings, (hub, collar, coupled), (wheel, driving))

    sizing = size_line_shaft(UnitStyle.UCF, lay_out, speed=drive.speed, life=inputs.life, material=steel)
    # Its loads are those of a jam, so its static checks are too.
    static = (".yield", ".shear", ".crushing", ".static_safety", ".axial_load")
    checks = tuple(replace(each, case=Case.STALL) if each.name.endswith(static) else each for each in sizing.checks)
    return replace(sizing, checks=checks).with_results("diameter", "bearings").without_warnings()


def _takes_its_key(drive: Drive, bore: Millimetres, length: Millimetres, steel: Material) -> bool:
    duty = KeyInput(torque=drive.peak, diameter=bore, hub_length=length - 4, shaft_material=steel, hub_material=steel)
    return size_key(duty).ok


def _limiter(drive: Drive, bore: Millimetres, steel: Material) -> Sizing[Limiter]:
    """Choose the least limiter whose hub is long enough for its key. If none is, the key's check fails."""
    listed = [each for each in limiter_sizes() if each.greatest_bore >= bore and each.torque >= drive.setting]
    listed = [each for each in listed if each.least_torque <= drive.setting] or listed[:1] or [limiter_sizes()[-1]]
    size = next((each for each in listed if _takes_its_key(drive, bore, each.length, steel)), listed[-1])
    working, limiter = Working(), Limiter(size, bore, drive.setting)
    size.report_to(working)
    working.result("designation", limiter.designation)
    setting = working.choose("Setting to order", "that of the drive", drive.setting, TORQUE)
    working.at_least("least_setting", setting, size.least_torque, remedy="")
    working.in_case(Case.STALL).at_most("torque", setting, size.torque, remedy="")
    return working.finish(limiter)


def _coupling(drive: Drive, bore: Millimetres, steel: Material) -> Sizing[Coupling]:
    """Choose the coupling of the wheel's shaft. Its keys may call for a larger one than its torque does."""
    output = drive.reducer.gearbox.rotors[-1]
    assert output.extension
    torques = [drive.setting, *(size.torque for size in coupling_sizes() if size.torque > drive.setting)]
    sized = [size_coupling(each, drive.speed, (bore, output.extension.diameter), 1.0) for each in torques]
    long = [each for each in sized if _takes_its_key(drive, bore, each.dimensions.size.hub_length, steel)]
    return first_that_holds(_keyed(each, output, drive.peak, steel) for each in long or sized[:1])


def _keyed(sizing: Sizing[Coupling], rotor: Spindle, torque: NewtonMillimetres, steel: Material) -> Sizing[Coupling]:
    """Rate the key of a reducer's shaft. A hub that is shorter than the shaft bears on only a part of it."""
    assert rotor.extension
    working, key = Working(), rotor.extension.key.dimensions
    coupling = working.include(sizing.with_results("designation"))
    within = min(key.length, engaged(coupling, rotor) - (rotor.extension.length - key.length) / 2)
    steels = {"shaft_material": rotor.material, "hub_material": steel}
    duty = KeyInput.model_validate({"torque": torque, "diameter": key.diameter, "length": within, **steels})
    working.about("key").include(size_key(duty, Case.STALL).with_results().without_warnings())
    return working.finish(coupling)
