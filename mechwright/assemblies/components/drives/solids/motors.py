"""The parts of a motor or a gearmotor. All are bought, and its output shaft is modelled at rest."""

from dataclasses import replace

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.components.drives.motor_body import MotorUnit
from mechwright.assemblies.graph.making.building import spacer_ring
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.machines.protection import SHIM_THE_REDUCER, protection_notes
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.assemblies.workshop.shafts import add_hollow_gearmotor
from mechwright.core.frames import Frame
from mechwright.geometry.bought.drives import IecMotor
from mechwright.geometry.bought.envelope import Box, Envelope, Round
from mechwright.geometry.bought.reducers import BoughtReducer
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.actuators.drives.reducers import HollowHousing
from mechwright.sizing.machines.gearmotor import Gearmotor
from mechwright.sizing.mechanics.extent import Extent


def add_motor(shop: Shop, unit: MotorUnit) -> Held:
    jig = shop.jig
    motor = body = output = jig.add(IecMotor(motor=unit.motor), unit.motor_place)
    if unit.reducer:
        part = BoughtReducer(reducer=unit.reducer, motor=unit.motor)
        body = output = jig.add(_flanged(unit, part) if unit.flanged else part)
        jig.join(motor, body, Joint.FASTENING)
    if isinstance(unit.box, HollowHousing):
        output = _plug_in_shaft(jig, unit, unit.box)
        jig.join(output, body, Joint.FIT)
    if unit.recess:
        spacer = shop.turning_body("output").add(spacer_ring(unit.seat.diameter, unit.recess), unit.seat.frame)
        jig.join(spacer, output, Joint.FIT)
    _attach(shop, unit, motor)
    return {"output": output, "feet": body}


def add_shaft_gearmotor(shop: Shop, drive: Gearmotor) -> Held:
    reducer, output = add_hollow_gearmotor(shop.jig, shop.turning_body("bore"), drive)
    replace(shop.jig, path=()).annotate(SHIM_THE_REDUCER, *protection_notes(drive))
    return {"bore": output, "feet": reducer}


def _flanged(unit: MotorUnit, footed: BoughtReducer) -> Envelope:
    flange, seat, frame_size = unit.flange, unit.seat, unit.motor.frame_size
    adapter, start, plate = frame_size.flange(unit.motor.mounting), unit.motor_place.origin[2], unit.foot.thickness
    outside = [
        (adapter.outside_diameter, 8),
        (unit.barrel, -start - 8 - plate),
        (flange.outside_diameter, plate),
        (seat.diameter, unit.neck + seat.length),
    ]
    inside = [
        (adapter.spigot, adapter.spigot_length + 1),
        (frame_size.shaft_diameter, frame_size.shaft_length - adapter.spigot_length),
    ]
    holes = [Round(stepped([(flange.hole, plate)]), Frame((x, y, -plate))) for x, y in unit.foot.holes]
    return Envelope(
        name=f"{footed.name}-{flange.name}",
        what=footed.title(),
        order=f"{footed.order_line()}, with output flange {flange.name}",
        bodies=(Round(stepped(outside, inside, start)),),
        voids=tuple(holes),
        kilograms=footed.mass(),
    )


def _plug_in_shaft(jig: Jig, unit: MotorUnit, box: HollowHousing) -> Piece:
    steps = [
        (1.5 * box.shaft_diameter, box.shaft_length),
        (1.2 * box.shaft_diameter, unit.neck),
        (unit.seat.diameter, unit.seat.length),
    ]
    end = f"Ø{unit.seat.diameter:g} x {unit.seat.length:g}"
    part = Envelope(
        name=f"output-shaft-{box.pattern}{box.size}-{unit.neck:g}",
        what=Phrase("Plug-in output shaft"),
        order=f"Keyed shaft for {box.pattern}{box.size}: neck {unit.neck:g}, end {end}",
        bodies=(Round(stepped([step for step in steps if step[1]], start=-box.shaft_length / 2)),),
        kilograms=0.0,  # it is in the reducer's
    )
    return jig.add(part)


def _attach(shop: Shop, unit: MotorUnit, motor: Piece) -> None:
    size, percent = unit.motor.frame_size.name, round(100 * unit.torque_limit)
    lines = {
        "brake": (Phrase("Motor brake"), f"Spring-applied brake {unit.brake / 1000:g} Nm, on motor IEC {size}"),
        "backstop": (Phrase("Backstop"), f"Backstop {unit.backstop / 1000:g} Nm, on motor IEC {size}"),
        "inverter": (
            Phrase("Inverter"),
            f"Vector inverter {unit.motor.power / 1000:g} kW, torque limit {percent} % of rated, on motor IEC {size}",
        ),
    }
    jig, behind = shop.jig.at(unit.motor_place), motor
    for name, (extent, mass) in unit.attachments.items():
        what, order = lines[name]
        piece = jig.add(Envelope(name=shop.name(name), what=what, order=order, bodies=(_body(extent),), kilograms=mass))
        jig.join(piece, motor if name == "inverter" else behind, Joint.FASTENING)
        behind = piece
    if unit.torque_limit:
        note = Phrase(
            "Set the torque limit of {} to {} % of the motor's rated torque. The parts do not stand more",
            shop.name("inverter"),
            percent,
        )
        replace(jig, path=()).annotate(Note(note))


def _body(extent: Extent) -> Box | Round:
    if extent.axis is None:
        return Box(extent.low, extent.high)
    return Round(stepped([(2 * extent.high[0], extent.high[2] - extent.low[2])], start=extent.low[2]))
