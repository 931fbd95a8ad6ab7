"""The parts that move the carriage: its rails, its servo and its chain."""

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.mechanisms.chain_drive import sprockets
from mechwright.assemblies.motion import Scheduled
from mechwright.assemblies.workshop.bolting import bolt, tightening_table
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
from mechwright.sizing.machines.cutter.arm import RAIL_SPACING
from mechwright.sizing.machines.cutter.axis import (
    BED,
    CHAIN_PLANE,
    DOG,
    DRIVER_BEFORE,
    GEARHEAD,
    GEARHEAD_SHAFT,
    HOLDER,
)
from mechwright.sizing.machines.cutter.carriage import CARRIAGE_SPACING, FILM, RAILS_BELOW, Carriage
from mechwright.sizing.machines.cutter.cycle import size_cycle
from mechwright.sizing.machines.cutter.tray import Station
from mechwright.sizing.structures.mounts.bolts import Bolts
from mechwright.sizing.structures.mounts.foot import corners


def add_axis(jig: Jig, carriage: Carriage, bed: Piece, saddle: Piece, bolts: Bolts) -> None:
    """Hang the saddle on the gantry's bed. `bolts` are those of the guide blocks."""
    inputs, (left, right) = carriage.body.inputs, carriage.rails
    jig, drawn_at = jig.moved(0, carriage.bed_face, inputs.working_height - RAILS_BELOW).sub("axis"), Station(inputs).x
    places = [drawn_at + side * CARRIAGE_SPACING / 2 for side in (-1, 1)]
    along, rails = jig.at(Frame(z=(1, 0, 0), x=(0, 0, -1))), (-RAIL_SPACING / 2, RAIL_SPACING / 2)
    add_rails(
        along, carriage.guide, bed, saddle, x=rails, z=(left, right), carriages=places, grade=bolts.property_class
    )
    driver = left - DRIVER_BEFORE
    _add_chain(jig.at(Frame((driver, 0, 0), z=(0, 1, 0))), carriage, bed, saddle, drawn_at - driver)
    joints = {Phrase("Chain dog"): carriage.axis.dog_bolts, Phrase("Sprocket"): carriage.axis.holder_bolts}
    jig.annotate(
        Note(Phrase("Come to the cutters from one side only, so that the chain's slack does not show in the diameter")),
        *tightening_table(joints),
    )


def _add_chain(jig: Jig, carriage: Carriage, bed: Piece, saddle: Piece, pulled_at: Millimetres) -> None:
    """Add the servo and the chain. The jig is on the bed's face, on the servo's axis, with its Y down."""
    axis = carriage.axis
    drive, servo, (side, length) = axis.chain, axis.servo, axis.servo_size
    run, teeth, plane = drive.run, drive.run.teeth[0], ORIGIN.moved(z=CHAIN_PLANE)
    part = Envelope(
        name=f"servo-{servo.power:g}W",
        what=Phrase("Servo motor with gearhead"),
        order=f"{servo.designation}, planetary i={GEARHEAD:g}, keyed shaft {GEARHEAD_SHAFT:g}",
        bodies=(
            Box((-side / 2, -side / 2, -length), (side / 2, side / 2, 0)),
            Round(stepped([(GEARHEAD_SHAFT, BED + CHAIN_PLANE + drive.bodies[0].end)])),
        ),
        kilograms=axis.servo_mass,
    )
    motor = jig.add(part, ORIGIN.moved(z=-BED), finished=False)
    bore(jig, bed, (0, 0, 0), Z, round_up(drive.bodies[0].hub_diameter + 6))
    screw(jig, bed, motor, at=[(x, y, 0) for x, y in corners(side / 2 - 9, side / 2 - 9)], along=DOWN, sunk=True)
    turning = Scheduled(size_cycle(carriage.body.inputs).dimensions.travel, 2 / teeth.pitch_diameter)
    sprocket = jig.turning(turning).add(sprockets(drive, ("drive-sprocket", ""))[0], plane)
    jig.join(sprocket, motor, Joint.FIT)
    chain, far = jig.add(RollerChain(run=run), plane), jig.moved(x=run.centre_distance)
    spans = zip(HOLDER.low, HOLDER.high, strict=True)
    holder = block(far, "idler-holder", Phrase("Mounting plate"), next(spans), next(spans), (0, HOLDER.thickness))
    spots = [(x, y, 0.0) for x, y in HOLDER.holes]
    bolt(far, holder, bed, at=spots, along=DOWN, bolts=axis.holder_bolts, slot=(run.take_up / 2, 0, 0))
    hub, width = CHAIN_PLANE - HOLDER.thickness - 0.5, teeth.tooth_width
    idler = Envelope(
        name="idler-sprocket",
        what=Phrase("Sprocket"),
        order=f"Idler sprocket {run.designation}, {teeth.count} teeth, on a ball bearing of bore 10",
        bodies=(Round(stepped([(24, hub - width / 2), (round(teeth.tip_diameter), width)], start=-hub)),),
    )
    pivot(far, wheel := far.add(idler, plane, finished=False), holder, (0, 0, CHAIN_PLANE), DOWN, 10)
    for each in (sprocket, wheel):
        jig.join(chain, each, Joint.SLIDING, gap=(0.0, run.chain.inner_width - width))
    above = -(teeth.pitch_diameter + run.chain.plate_height) / 2 - FILM
    top, (left, right) = carriage.guide.height, (pulled_at + each[0] for each in (DOG.low, DOG.high))
    body = (left, right), (above - 20, above), (top - DOG.thickness, top)
    dog = block(jig.riding(saddle), "chain-dog", Phrase("Chain dog"), *body)
    spots = [(pulled_at + x, above - 10, top) for x, _ in DOG.holes]
    bolt(jig, dog, saddle, at=spots, along=Z, bolts=axis.dog_bolts, sunk=True)
    jig.join(dog, chain, Joint.SLIDING, gap=(0.0, 2 * FILM))
    jig.annotate(Note(Phrase("Fix the dog to the upper run by two attachment links")))
