"""A rotary actuator and its coupling, on the end of a shaft."""

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.workshop.fastening import bore, screw
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, Z
from mechwright.assemblies.workshop.shafts import MountedShaft
from mechwright.core.frames import ORIGIN
from mechwright.geometry.bought.drives import JawCoupling
from mechwright.geometry.bought.pneumatics import RotaryActuatorBody
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.machines.cutter.swing import Swing, coupling_start


def add_actuator(jig: Jig, swing: Swing, shaft: MountedShaft, shelf: Piece) -> None:
    """Screw the actuator to the shelf at Z = 0, with its length along X, and couple it to the shaft."""
    size, body = swing.actuator.size, jig.add(RotaryActuatorBody(actuator=swing.actuator))
    bore(jig, shelf, (0, 0, 0), Z, size.shaft_diameter + 6)
    spots = [(x * size.bolt_spacing / 2, y * size.bolt_spacing / 2, 0.0) for x in (-1, 1) for y in (-1, 1)]
    screw(jig, shelf, body, at=spots, along=DOWN, size=size.bolt, depth=2 * size.bolt)
    start = coupling_start(swing.actuator, swing.coupling.size.hub_length)
    coupling = shaft.carry(shaft.jig.add(JawCoupling(coupling=swing.coupling), ORIGIN.moved(z=start)))
    jig.join(coupling, body, Joint.FIT)
    jig.annotate(Note(Phrase("Order the coupling with clamping hubs, and set the swing by the actuator's stops")))
