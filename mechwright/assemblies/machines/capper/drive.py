"""The central drive: camshaft, mitre gears, Geneva drive and star shaft, all on one wall."""

import math
from dataclasses import dataclass, replace

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.capper.fittings import hang_gearmotor
from mechwright.assemblies.mechanisms.bevel_pair import mesh_notes
from mechwright.assemblies.mechanisms.cam import ON_THE_FLANK, Lift
from mechwright.assemblies.mechanisms.geneva_pair import WheelAngle, place_geneva
from mechwright.assemblies.motion import Delayed, Law
from mechwright.assemblies.workshop.fastening import screw, thread_at
from mechwright.assemblies.workshop.jig import DOWN, LEFT, Jig, Piece, X
from mechwright.assemblies.workshop.shafts import MountedShaft, add_shaft, pillow_blocks
from mechwright.assemblies.workshop.stock import Span, block
from mechwright.core.frames import ORIGIN, Axis, Frame
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.bought.envelope import Box, Envelope, Round
from mechwright.geometry.core.features import Cutaway, Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.transmissions.bevels.gear import BevelGear
from mechwright.geometry.transmissions.bevels.meshing import turn_to_mesh
from mechwright.geometry.transmissions.cams.cam import Cam
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.cams import VALVE_RAMP, VALVE_ROLLER
from mechwright.sizing.machines.capper.capper import Capper
from mechwright.sizing.machines.capper.column import SCREW_CLASS
from mechwright.sizing.machines.capper.drive import CentralDrive
from mechwright.sizing.machines.capper.shafts import CAMSHAFT, GEAR_STEEL, WALL, WHEEL_WASHER
from mechwright.sizing.machines.capper.unit import ALUMINIUM
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.structures.mounts.bolts import Bolts
from mechwright.sizing.transmissions.cams.body import CamBody
from mechwright.sizing.transmissions.cams.contact import Contact

_VALVE_WINDOW: Millimetres = 9.0  # half its width
_UPRIGHT = Frame(x=(0, -1, 0))  # a shaft's Y points away from the wall


@dataclass(frozen=True)
class FittedDrive:
    star_shaft: MountedShaft
    index: Law  # the star's angle
    lift: Law
    lift_cam: Piece
    wall: Piece


def add_central_drive(jig: Jig, capper: Capper, table: Piece) -> FittedDrive:
    drive, layout, jig = capper.drive, capper.drive.layout, jig.sub("central-drive")
    wall, centres = _wall(jig, capper, table), layout.geneva.outline.centre_distance
    index = WheelAngle(layout.geneva.outline.indexing, capper.cycle.index_end / 2, sense=-1)
    wheel, crank = _geneva(jig, drive, index)
    star_shaft = _star_shaft(jig, drive, wheel, wall)
    upright = jig.moved(y=centres, z=drive.level)
    crankshaft = add_shaft(upright.at(Frame(x=crank.location.x)).riding(crank), "crankshaft", drive.crankshaft)
    crankshaft.carry(crank)
    _bearings(upright.at(_UPRIGHT), crankshaft, wall)
    bevel = BevelGear(name="mitre-gear", material=GEAR_STEEL, body=drive.bevel_body)
    driven = crankshaft.carry(crankshaft.jig.add(bevel))
    crankshaft.collars("bevel")
    level = jig.moved(z=drive.level).at(CAMSHAFT)
    teeth = drive.bevels.pinion
    keyway = turn_to_mesh(teeth, level.frame.moved(z=-centres), mate=teeth, mate_frame=driven.location)
    camshaft = add_shaft(level.spinning(1).turned(keyway), "camshaft", drive.camshaft)
    driver = camshaft.carry(camshaft.jig.add(bevel, ORIGIN.moved(z=-centres)))
    jig.join(driver, driven, Joint.MESH, gap=(0.0, drive.bevels.greatest_backlash / 2), period=1 / teeth.count)
    camshaft.collars("bevel", left=False)
    _bearings(level, camshaft, wall)
    turned_over = level.at(ORIGIN.moved(z=drive.camshaft.hub("drive").middle).flipped())
    eye = -layout.arm(drive.camshaft.unit).conjugate()
    hang_gearmotor(turned_over, camshaft, layout.gearmotor, eye, wall, spaced=False)
    start = capper.cycle.lift_start
    cam, lift = _cam(camshaft, "cam", "lift-cam", layout.cams[0], drive.cam_bodies[0], math.pi / 2 - keyway, start)
    _valve(level, capper, camshaft, keyway, wall)
    jig.annotate(
        Cutaway(Axis.X, 0.0),
        *mesh_notes(drive.bevels),
        Note(
            Phrase(
                "Time it as drawn: the driver enters its slot {}° before the lift cam's zero mark reaches the roller",
                round(360 * start, 1),
            )
        ),
        Note(
            Phrase(
                "Set the centres of the Geneva drive to {} ±{}, then dowel the bearings",
                centres,
                layout.geneva.outline.position_tolerance,
            )
        ),
    )
    return FittedDrive(star_shaft, index, lift, cam, wall)


def _wall(jig: Jig, capper: Capper, table: Piece) -> Piece:
    """Hang the wall from the table's top. Whatever sweeps wider than the bearings are high has a window in it."""
    drive, geneva, level = capper.drive, capper.drive.layout.geneva, capper.drive.level
    centres, lift, valve = geneva.outline.centre_distance, *drive.cam_bodies
    crown, hub = round_up(drive.bevels.pinion.crown.radius + 3), round_up(drive.bevel_body.mounting_distance + 3)
    valve_y = valve.thickness / 2 - drive.camshaft.hub("valve_cam").end
    valve_z = round_up(math.sqrt(max((valve.radius + 4) ** 2 - drive.standoff**2, 12**2)))
    windows: list[tuple[Span, Span]] = [
        (
            (-round_up(geneva.outline.wheel_radius + 4), round_up(centres + geneva.crank.web_diameter / 2 + 4)),
            (round(level + drive.crankshaft.hub("crank").start - 2), round(drive.star_shaft.hub("wheel").end + 2)),
        ),
        ((centres - hub, centres + crown), (level - crown, level + hub)),
        ((valve_y - _VALVE_WINDOW, valve_y + _VALVE_WINDOW), (level - valve_z, level + valve_z)),
        ((drive.wall_y[0], 3 - drive.camshaft.hub("cam").start), (drive.wall_z[0], round_up(level + lift.radius + 3))),
    ]
    x = -drive.standoff - WALL, -drive.standoff
    wall = block(
        jig.of(ALUMINIUM), "drive-wall", Phrase("Mounting plate"), x, drive.wall_y, drive.wall_z, windows=windows
    )
    spots = [(sum(x) / 2, y, drive.wall_z[1]) for y in drive.wall_screws]
    screw(jig, table, wall, at=spots, along=DOWN, size=capper.wall_bolts.thread.diameter)
    return wall


def _bearings(jig: Jig, shaft: MountedShaft, wall: Piece) -> None:
    unit = shaft.line.unit
    pillow_blocks(jig, shaft, wall, unit.centre, bolts=Bolts(find_thread(thread_at(jig, unit.hole)), SCREW_CLASS, 0.0))


def _geneva(jig: Jig, drive: CentralDrive, index: WheelAngle) -> tuple[Piece, Piece]:
    builder, names = Jig.start("geneva"), ("geneva-wheel", "geneva-crank")
    on = Frame((0, 0, drive.star_shaft.hub("wheel").start), x=(0, 1, 0))
    place_geneva(builder, drive.layout.geneva, on=on, mid_index=index.mid_index, sense=index.sense, names=names)
    wheel, crank, _ = jig.adopt(builder.assembly())
    return wheel, crank


def _star_shaft(jig: Jig, drive: CentralDrive, wheel: Piece, wall: Piece) -> MountedShaft:
    hub = drive.star_shaft.hub("wheel")
    shaft = add_shaft(jig.at(Frame(x=wheel.location.x)).riding(wheel), "star-shaft", drive.star_shaft)
    shaft.carry(wheel)
    # The wheel's bore is chamfered only on its underside, so a washer keeps it off the shoulder's fillet.
    washer = Envelope(
        name="wheel-washer",
        what=Phrase("Plain washer"),
        order=f"DIN 988 support washer, bore {hub.bore + 2:g}, {WHEEL_WASHER:g} thick",
        bodies=(Round(stepped([(hub.bore + 10, WHEEL_WASHER)], [(hub.bore + 2, WHEEL_WASHER)])),),
    )
    jig.join(shaft.jig.add(washer, ORIGIN.moved(z=hub.end - WHEEL_WASHER)), wheel, Joint.SEAT)
    _bearings(jig.at(_UPRIGHT), shaft, wall)
    return shaft


def _cam(
    shaft: MountedShaft, hub: str, name: str, contact: Contact, body: CamBody, follower: Radians, start: float
) -> tuple[Piece, Law]:
    """Key a cam so that its rise begins at the pose `start`. `follower` is the follower's angle from the keyway."""
    profile = replace(contact.profile, keyway_angle=round((follower - math.tau * start) % math.tau, 9))
    part = Cam(name=name, material=contact.material, body=replace(body, profile=profile))
    return shaft.carry(shaft.jig.add(part, ORIGIN.moved(z=shaft.line.hub(hub).end))), Delayed(Lift(profile), start)


def _valve(jig: Jig, capper: Capper, camshaft: MountedShaft, keyway: Radians, wall: Piece) -> None:
    """Screw the stop's valve to the back of the wall. Its roller reaches the cam through a window."""
    drive, body = capper.drive, capper.drive.cam_bodies[1]
    start = capper.cycle.stop.moves[0].start - VALVE_RAMP / 2 / math.tau
    cam, lift = _cam(camshaft, "valve_cam", "valve-cam", drive.layout.cams[1], body, math.pi - keyway, start)
    camshaft.collars("valve_cam")
    jig = jig.turned(-math.pi / 2).moved(
        x=body.profile.prime_radius, z=camshaft.line.hub("valve_cam").end - body.thickness / 2
    )
    back = drive.standoff + WALL - body.profile.prime_radius
    valve = Envelope(
        name="roller-valve",
        what=Phrase("Roller valve"),
        order="5/2 roller-plunger valve G1/8 with a front flange, spring return, 4 mm travel",
        bodies=(Box((0, -12, -26), (6, 12, 26)), Box((0, -12, -12), (45, 12, 12))),
        voids=(Box((0, -9, -5), (9, 9, 5)), Box((0, -3, -3), (36, 3, 3))),
        kilograms=0.15,
    )
    plunger = Envelope(
        name="valve-plunger",
        what=Phrase("Supplied plunger"),
        order="(roller-plunger valve)",
        bodies=(Round(stepped([(2 * VALVE_ROLLER, 8)], start=-4)), Box((0, -3, -3), (back + 28, 3, 3))),
        kilograms=0.0,
    )
    housing = jig.add(valve, ORIGIN.moved(x=back), finished=False)
    tappet = jig.sliding(X, lift).moved(x=lift(0)).add(plunger)
    jig.join(tappet, housing, Joint.SLIDING)
    jig.join(tappet, cam, Joint.ROLLING, gap=ON_THE_FLANK)
    screw(jig, housing, wall, at=[(back, 0, z) for z in (-19, 19)], along=LEFT)
