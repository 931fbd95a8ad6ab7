"""Line shafts with their bearings, keys, rings and gearmotors. The jig's Z is the shaft's axis."""

from dataclasses import dataclass

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.workshop.bolting import bolt
from mechwright.assemblies.workshop.fastening import bore, screw, thread_at, thread_for
from mechwright.assemblies.workshop.jig import DOWN, FRONT, Jig, Piece, Y, Z
from mechwright.assemblies.workshop.stock import block
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.drives import IecMotor
from mechwright.geometry.bought.envelope import Envelope, Round
from mechwright.geometry.bought.key import Key
from mechwright.geometry.bought.reducers import BoughtReducer, HollowShaft
from mechwright.geometry.bought.ring import ShaftRing
from mechwright.geometry.bought.supports import HousedBearing
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.shafts.shaft import Shaft
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.machines.gearmotor import Gearmotor
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.structures.mounts.bolts import Bolts
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import LineShaft, collar_diameter, collar_width


@dataclass(frozen=True)
class MountedShaft:
    jig: Jig  # it turns with the shaft, and has the keyways towards +Y
    line: LineShaft
    piece: Piece

    def carry(self, hub: Piece) -> Piece:
        """Claim a fit between the shaft and a part on it, and return that part."""
        self.jig.join(self.piece, hub, Joint.FIT)
        return hub

    def collars(self, name: str, *, left: bool = True, right: bool = True) -> None:
        """Add set collars against the ends of a hub that is on the bar."""
        hub, bar = self.line.hub(name), self.line.diameter
        for z in [hub.start - collar_width(bar)] * left + [hub.end] * right:
            self.carry(self.jig.add(set_collar(bar), ORIGIN.moved(z=z)))


def set_collar(bar: Millimetres) -> Envelope:
    width, outside = collar_width(bar), collar_diameter(bar)
    return Envelope(
        name=f"collar-{bar:g}",
        what=Phrase("Set collar"),
        order=f"Set collar, bore {bar:g}, at most Ø{outside:g} x {width:g}",
        bodies=(Round(stepped([(outside, width)], [(bar, width)])),),
    )


def add_shaft(jig: Jig, name: str, line: LineShaft) -> MountedShaft:
    """Add a line shaft with its keys and retaining rings."""
    shaft = MountedShaft(jig, line, jig.add(Shaft(name=name, material=line.material, shape=line.shape)))
    for hub, key in line.keys:
        shaft.carry(jig.add(Key.of(key), Frame((0, key.floor, hub.middle)), by="centre"))
    for hub, ring in line.rings:
        z = hub.start - ring.thickness if hub.start < line.plan.bearings[0] else hub.end
        shaft.carry(jig.add(ShaftRing(ring=ring), Frame((0, 0, z))))
    return shaft


def pillow_blocks(
    jig: Jig, shaft: MountedShaft, base: Piece, height: Millimetres, *, count: int = 2, bolts: Bolts | None = None
) -> None:
    """Bolt the shaft's bearings on a base whose face is at Y = -height, with packers where the units are lower."""
    unit = shaft.line.unit
    for z in shaft.line.plan.bearings[:count]:
        bearing = shaft.carry(jig.add(HousedBearing(unit=unit), Frame((0, 0, z))))
        packer = _packer(jig.moved(z=z), unit.length, unit.depth, unit.centre, height)
        feet = [(side * unit.bolt_spacing / 2, -unit.centre, z) for side in (-1, 1)]
        bolt(jig, bearing, *packer, base, at=feet, along=FRONT, bolts=bolts or _filling(jig, unit.hole))


def flange_unit(
    jig: Jig,
    shaft: MountedShaft,
    unit: BearingUnit,
    wall: Piece,
    *,
    thin: bool = False,
    slot: Millimetres = 0.0,
    bolts: Bolts | None = None,
) -> Piece:
    """Bolt a flange unit on the face of a wall at Z = 0, standing towards +Z. An oval one and a slot lie along X.

    A thin wall takes bolts from behind, with nuts on the unit.
    """
    piece, holes = shaft.carry(jig.add(HousedBearing(unit=unit), by="mounting")), flange_holes(unit)
    bore(jig, wall, (0, 0, 0), Z, unit.insert.bore + 4 + 2 * slot)
    shift = (slot, 0.0, 0.0) if slot else None
    if not thin:
        bolt(jig, piece, wall, at=holes, along=DOWN, bolts=bolts or _filling(jig, unit.hole))
    elif bolts:
        bolt(jig, wall, piece, at=holes, along=Z, bolts=bolts, nut=True, slot=shift)
    else:
        screw(jig, wall, piece, at=holes, along=Z, size=thread_for(unit.hole), nut=True, slot=shift)
    return piece


def _filling(jig: Jig, hole: Millimetres) -> Bolts:
    """Return the largest of the machine's bolts that pass a bought part's holes."""
    return Bolts(find_thread(thread_at(jig, hole)), "8.8", 0.0)


def flange_holes(unit: BearingUnit) -> list[tuple[float, float, float]]:
    at = unit.bolt_spacing / 2
    return [(x, y, 0.0) for x in (-at, at) for y in ((-at, at) if unit.style is UnitStyle.UCF else (0.0,))]


def gearmotor(
    jig: Jig,
    shaft: MountedShaft,
    drive: Gearmotor,
    base: Piece,
    height: Millimetres,
    *,
    reverse: bool = False,
    bolts: Bolts | None = None,
) -> Piece:
    """Put a gearmotor on the shaft's hub "drive", and bolt it to a base at Y = -height.

    The motor lies towards +X, or with `reverse` towards -X.
    """
    box, middle = drive.housing, shaft.line.hub("drive").middle
    jig = jig.at(ORIGIN.moved(z=middle).flipped() if reverse else ORIGIN.moved(z=middle))
    reducer, output = add_hollow_gearmotor(jig, shaft.jig.moved(z=middle), drive)
    shaft.carry(output)
    packer = _packer(jig, box.length, box.width + 4, box.height, height)
    feet = [(x * box.foot_length / 2, -box.height, z * box.foot_width / 2) for x in (-1, 1) for z in (-1, 1)]
    if bolts:
        bolt(jig, base, *packer, reducer, at=feet, along=Y, bolts=bolts, nut=True)
    else:
        screw(jig, base, *packer, reducer, at=feet, along=Y, size=thread_for(box.foot_hole), nut=True)
    return reducer


def add_hollow_gearmotor(jig: Jig, turning: Jig, drive: Gearmotor) -> tuple[Piece, Piece]:
    """Add a gearmotor, and return its reducer and its hollow output, which goes on the jig `turning`."""
    part = BoughtReducer(reducer=drive.reducer, motor=drive.motor, slip_torque=drive.slip_torque)
    reducer, output = jig.add(part), turning.add(HollowShaft(housing=drive.housing))
    jig.join(jig.add(IecMotor(motor=drive.motor), part.frames()["motor"]), reducer, Joint.FASTENING)
    jig.join(output, reducer, Joint.FIT)
    return reducer, output


def _packer(jig: Jig, length: Millimetres, depth: Millimetres, own: Millimetres, height: Millimetres) -> list[Piece]:
    if height - own < 1e-6:
        return []
    return [block(jig, "packer", Phrase("Packer"), (-length / 2, length / 2), (-height, -own), (-depth / 2, depth / 2))]
