"""The central drive: camshaft, mitre gears, Geneva drive and star shaft, all on one wall."""

import math
from dataclasses import dataclass, replace

from mechwright.assemblies.assembly import AssemblyBuilder, Joint
from mechwright.assemblies.machines.protection import protection_notes
from mechwright.assemblies.mechanisms.bevel_pair import mesh_notes
from mechwright.assemblies.mechanisms.cam import ON_THE_FLANK, Lift
from mechwright.assemblies.mechanisms.geneva_pair import WheelAngle, place_geneva
from mechwright.assemblies.motion import Delayed, Law
from mechwright.assemblies.workshop.fastening import screw
from mechwright.assemblies.workshop.jig import DOWN, FRONT, Jig, Piece, X
from mechwright.assemblies.workshop.shafts import FittedShaft, add_shaft, flange_unit, gearmotor, pillow_blocks
from mechwright.assemblies.workshop.stock import block, turned
from mechwright.core.frames import ORIGIN, Axis, Frame
from mechwright.core.units import Radians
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
from mechwright.sizing.machines.capper.drive import GEAR_STEEL, WHEEL_SPACER
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.transmissions.cams.body import CamBody
from mechwright.sizing.transmissions.cams.contact import Contact

MILD_STEEL = find_material("S235")
_WALL = 20.0  # mm
_UPRIGHT = Frame(x=(0, -1, 0))  # a shaft's Y points away from the wall


@dataclass(frozen=True)
class FittedDrive:
    star_shaft: FittedShaft
    index: Law  # the star's angle
    lift: Law
    lift_cam: Piece


def add_central_drive(jig: Jig, capper: Capper, table: Piece) -> FittedDrive:
    drive, jig = capper.drive, jig.sub("central-drive").of(MILD_STEEL)
    wall, centres = _wall(jig, capper, table), drive.geneva.outline.centre_distance
    index = WheelAngle(drive.geneva.outline.indexing, capper.cycle.index_end / 2, sense=-1)
    wheel, crank = _geneva(jig, capper, index)
    star_shaft = _star_shaft(jig, capper, wheel, wall, table)
    upright = jig.moved(y=centres, z=drive.level)
    crankshaft = add_shaft(upright.at(Frame(x=crank.location.x)).riding(crank), "crankshaft", drive.crankshaft)
    crankshaft.carry(crank)
    pillow_blocks(upright.at(_UPRIGHT), crankshaft, wall, drive.standoff)
    driven = crankshaft.carry(
        crankshaft.jig.add(BevelGear(name="crank-bevel", material=GEAR_STEEL, body=drive.bevel_bodies[1]))
    )
    level = jig.at(Frame((0, 0, drive.level), z=(0, -1, 0), x=(0, 0, -1)))
    teeth = drive.bevels.pinion
    keyway = turn_to_mesh(teeth, level.frame.moved(z=-centres), mate=teeth, mate_frame=driven.location)
    camshaft = add_shaft(level.spinning(1).turned(keyway), "camshaft", drive.camshaft)
    bevel = BevelGear(name="camshaft-bevel", material=GEAR_STEEL, body=drive.bevel_bodies[0])
    driver = camshaft.carry(camshaft.jig.add(bevel, ORIGIN.moved(z=-centres)))
    jig.join(driver, driven, Joint.MESH, gap=(0.0, drive.bevels.greatest_backlash / 2), period=1 / teeth.count)
    camshaft.collars("bevel", left=False)
    pillow_blocks(level, camshaft, wall, drive.standoff)
    gearmotor(level, camshaft, drive.gearmotor, wall, drive.standoff, reverse=True)
    start = capper.cycle.lift_start
    cam, lift = _cam(camshaft, "cam", "lift-cam", drive.lift_cam, drive.cam_bodies[0], math.pi / 2 - keyway, start)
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
                drive.geneva.outline.position_tolerance,
            )
        ),
        Note(Phrase("Shim each reducer to its shaft before tightening its feet")),
        *protection_notes(drive.gearmotor),
    )
    return FittedDrive(star_shaft, index, lift, cam)


def _wall(jig: Jig, capper: Capper, table: Piece) -> Piece:
    drive, geneva = capper.drive, capper.drive.geneva
    camshaft, face = drive.camshaft, -drive.standoff
    y = (
        -round(camshaft.plan.bearings[1] + camshaft.unit.depth / 2 + 2),
        round_up(drive.gearmotor.housing.width / 2 + 10 - camshaft.hub("drive").middle),
    )
    window = (
        (
            -round_up(geneva.outline.wheel_radius + 5),
            round_up(geneva.outline.centre_distance + geneva.crank.web_diameter / 2 + 5),
        ),
        (round(drive.level + drive.crankshaft.hub("crank").start - 3), round(drive.star_shaft.hub("wheel").end + 3)),
    )
    z = round(drive.level - 125), capper.table.z[0]
    wall = block(jig, "drive-wall", Phrase("Mounting plate"), (face - _WALL, face), y, z, windows=[window])
    along = [round(y[0] + 20 + share * (y[1] - y[0] - 40) / 4) for share in range(5)]
    screw(jig, table, wall, at=[(face - _WALL / 2, at, z[1]) for at in along], along=DOWN, size=10)
    return wall


def _geneva(jig: Jig, capper: Capper, index: WheelAngle) -> tuple[Piece, Piece]:
    builder, names = AssemblyBuilder("geneva"), ("geneva-wheel", "geneva-crank")
    on = Frame((0, 0, capper.drive.star_shaft.hub("wheel").start), x=(0, 1, 0))
    place_geneva(builder, capper.drive.geneva, on=on, mid_index=index.mid_index, sense=index.sense, names=names)
    wheel, crank, _ = jig.adopt(builder.finish())
    return wheel, crank


def _star_shaft(jig: Jig, capper: Capper, wheel: Piece, wall: Piece, table: Piece) -> FittedShaft:
    drive, hub = capper.drive, capper.drive.star_shaft.hub("wheel")
    shaft = add_shaft(jig.at(Frame(x=wheel.location.x)).riding(wheel), "star-shaft", drive.star_shaft)
    shaft.carry(wheel)
    # The wheel's bore is chamfered only on its underside.
    washer = stepped([(hub.bore + 12, WHEEL_SPACER)], [(hub.bore + 1, WHEEL_SPACER)], start=hub.end - WHEEL_SPACER)
    jig.join(turned(shaft.jig, "wheel-spacer", Phrase("Spacer"), washer), wheel, Joint.SEAT)
    pillow_blocks(jig.at(_UPRIGHT), shaft, wall, drive.standoff, count=1)
    flange_unit(jig.at(ORIGIN.moved(z=capper.table.z[0]).flipped()), shaft, drive.star_flange_unit, table)
    return shaft


def _cam(
    shaft: FittedShaft, hub: str, name: str, contact: Contact, body: CamBody, follower: Radians, start: float
) -> tuple[Piece, Law]:
    """Its keyway is cut where it makes the rise begin at the pose `start`. `follower` is turned from the keyway."""
    profile = replace(contact.profile, keyway_angle=round((follower - math.tau * start) % math.tau, 9))
    part = Cam(name=name, material=contact.material, body=replace(body, profile=profile))
    return shaft.carry(shaft.jig.add(part, ORIGIN.moved(z=shaft.line.hub(hub).end))), Delayed(Lift(profile), start)


def _valve(jig: Jig, capper: Capper, camshaft: FittedShaft, keyway: Radians, wall: Piece) -> None:
    """It stands under its cam, which is towards the jig's +X."""
    drive, body = capper.drive, capper.drive.cam_bodies[1]
    start = capper.cycle.stop.moves[0].start - VALVE_RAMP / 2 / math.tau
    cam, lift = _cam(camshaft, "valve_cam", "valve-cam", drive.valve_cam, body, -math.pi / 2 - keyway, start)
    camshaft.collars("valve_cam")
    jig = jig.moved(x=body.profile.prime_radius, z=camshaft.line.hub("valve_cam").end - body.thickness / 2)
    valve = Envelope(
        name="roller-valve",
        what=Phrase("Roller valve"),
        order="5/2 roller-plunger valve G1/8, spring return, 4 mm travel",
        bodies=(Box((18, -12, -16), (58, 12, 16)),),
        voids=(Box((18, -3, -3), (36, 3, 3)),),
        kilograms=0.15,
    )
    plunger = Envelope(
        name="valve-plunger",
        what=Phrase("Supplied plunger"),
        order="(roller-plunger valve)",
        bodies=(Round(stepped([(2 * VALVE_ROLLER, 8)], start=-4)), Box((0, -3, -3), (30, 3, 3))),
        kilograms=0.0,
    )
    housing, tappet = jig.add(valve, finished=False), jig.sliding(X, lift).moved(x=lift(0)).add(plunger)
    jig.join(tappet, housing, Joint.SLIDING)
    jig.join(tappet, cam, Joint.ROLLING, gap=ON_THE_FLANK)
    packer = block(jig, "valve-packer", Phrase("Packer"), (38, 58), (-drive.standoff, -12), (-16, 16))
    screw(jig, housing, packer, wall, at=[(48, 0, z) for z in (-9, 9)], along=FRONT, size=5)
