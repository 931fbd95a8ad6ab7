"""The gantry, with the carriage's rails and the servo and chain that move it."""

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.mechanisms.chain_drive import sprockets
from mechwright.assemblies.mechanisms.welded_frame import welded_frame_assembly
from mechwright.assemblies.motion import Scheduled
from mechwright.assemblies.workshop.fastening import bore, pivot, screw
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, Z
from mechwright.assemblies.workshop.slides import add_rails
from mechwright.assemblies.workshop.stock import block
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Box, Envelope, Round
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.transmissions.chains.chain import RollerChain
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.carriage import CARRIAGE_SPACING, GEARHEAD, GEARHEAD_SHAFT, RAIL_SPACING, SADDLE
from mechwright.sizing.machines.cutter.cutter import GANTRY, RAILS_BELOW, Cutter

_BED, _CHAIN_PLANE, _HOLDER = 15.0, 20.0, 8.0  # mm; the chain is so far in front of the bed
_FILM: Millimetres = 0.05


def bed_face(cutter: Cutter) -> Millimetres:
    """Y."""
    carriage = cutter.carriage
    return -carriage.reach - carriage.standoff - SADDLE - carriage.guide.height


def add_gantry(jig: Jig, cutter: Cutter, saddle: Piece) -> None:
    carriage, level = cutter.carriage, cutter.inputs.working_height - RAILS_BELOW
    jig = jig.moved(y=bed_face(cutter)).sub("gantry")
    weldment, (left, right), centres = jig.sub("gantry-weldment"), carriage.rails, carriage.chain.run.centre_distance
    members = weldment.moved(y=-_BED - GANTRY.width / 2).include(
        welded_frame_assembly(cutter.gantry, name="gantry-frame", prefix="gantry-"), grounded=True
    )
    driver, half = left - 70, RAIL_SPACING / 2 + 25
    bed = block(
        weldment,
        "gantry-bed",
        Phrase("Mounting plate"),
        (driver - 70, round_up(driver + centres + 110)),
        (-_BED, 0),
        (level - half, level + half),
    )
    weldment.weld(bed, *members[: len(cutter.gantry.bars)])
    weldment.annotate(
        Note(Phrase("Stress relieve, then machine the plates flat and parallel within {}. Drill them last", 0.05))
    )
    along = jig.at(Frame((0, 0, level), z=(1, 0, 0), x=(0, 0, -1)))
    places = [cutter.station.x + side * CARRIAGE_SPACING / 2 for side in (-1, 1)]
    add_rails(
        along, carriage.guide, bed, saddle, x=(-RAIL_SPACING / 2, RAIL_SPACING / 2), z=(left, right), carriages=places
    )
    _chain(jig.at(Frame((driver, 0, level), z=(0, 1, 0))), cutter, bed, saddle, cutter.station.x - driver)
    jig.annotate(
        Note(Phrase("Come to the cutters from one side only, so that the chain's slack does not show in the diameter"))
    )


def _chain(jig: Jig, cutter: Cutter, bed: Piece, saddle: Piece, pulled_at: Millimetres) -> None:
    """The jig is on the bed's face, on the driving sprocket's axis. Its Y points down."""
    drive, servo = cutter.carriage.chain, cutter.carriage.servo
    run, teeth, plane = drive.run, drive.run.teeth[0], ORIGIN.moved(z=_CHAIN_PLANE)
    side, length = max(80.0, servo.flange), 110 + 1.5 * servo.flange
    part = Envelope(
        name=f"servo-{servo.power:g}W",
        what=Phrase("Servo motor with gearhead"),
        order=f"{servo.designation}, planetary i={GEARHEAD:g}, keyed shaft {GEARHEAD_SHAFT:g}",
        bodies=(
            Box((-side / 2, -side / 2, -length), (side / 2, side / 2, 0)),
            Round(stepped([(GEARHEAD_SHAFT, _BED + _CHAIN_PLANE + drive.bodies[0].end)])),
        ),
        kilograms=round(side**2 * length * 3.5e-6, 1),
    )
    motor = jig.add(part, ORIGIN.moved(z=-_BED), finished=False)
    bore(jig, bed, (0, 0, 0), Z, round_up(drive.bodies[0].hub_diameter + 6))
    screw(
        jig,
        bed,
        motor,
        at=[(x * (side / 2 - 9), y * (side / 2 - 9), 0) for x in (-1, 1) for y in (-1, 1)],
        along=DOWN,
        size=6,
        sunk=True,
    )
    turning = Scheduled(cutter.cycle.travel, 2 / teeth.pitch_diameter)
    sprocket = jig.turning(turning).add(sprockets(drive, ("drive-sprocket", ""))[0], plane)
    jig.join(sprocket, motor, Joint.FIT)
    chain, far = jig.add(RollerChain(run=run), plane), jig.moved(x=run.centre_distance)
    holder = block(far, "idler-holder", Phrase("Mounting plate"), (-20, 100), (-55, 55), (0, _HOLDER))
    screw(far, holder, bed, at=[(62, y, 0) for y in (-35, 35)], along=DOWN, size=8, slot=(run.take_up / 2, 0, 0))
    hub, width = _CHAIN_PLANE - _HOLDER - 0.5, teeth.tooth_width
    idler = Envelope(
        name="idler-sprocket",
        what=Phrase("Sprocket"),
        order=f"Idler sprocket {run.designation}, {teeth.count} teeth, on a ball bearing of bore 10",
        bodies=(Round(stepped([(24, hub - width / 2), (round(teeth.tip_diameter), width)], start=-hub)),),
    )
    pivot(far, wheel := far.add(idler, plane, finished=False), holder, (0, 0, _CHAIN_PLANE), DOWN, 10)
    for each in (sprocket, wheel):
        jig.join(chain, each, Joint.SLIDING, gap=(0.0, run.chain.inner_width - width))
    above = -(teeth.pitch_diameter + run.chain.plate_height) / 2 - _FILM
    top = cutter.carriage.guide.height
    dog = block(
        jig.riding(saddle),
        "chain-dog",
        Phrase("Chain dog"),
        (pulled_at - 30, pulled_at + 30),
        (above - 20, above),
        (_HOLDER + 2, top),
    )
    screw(jig, dog, saddle, at=[(pulled_at + x, above - 10, top) for x in (-18, 18)], along=Z, size=6, sunk=True)
    jig.join(dog, chain, Joint.SLIDING, gap=(0.0, 2 * _FILM))
    jig.annotate(Note(Phrase("Fix the dog to the upper run by two attachment links")))
