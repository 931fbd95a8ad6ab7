"""A disc cutter. One cycle takes a blank from the stack, and leaves its circle in the rack."""

import math

from mechwright.assemblies.assembly import Assembly
from mechwright.assemblies.machines.cutter.blank import place_blank
from mechwright.assemblies.machines.cutter.carriage import add_carriage
from mechwright.assemblies.machines.cutter.gantry import add_gantry, bed_face
from mechwright.assemblies.machines.cutter.head import add_head
from mechwright.assemblies.machines.cutter.scrap import add_shredder
from mechwright.assemblies.machines.cutter.stack import add_stack
from mechwright.assemblies.workshop.finishing import finish
from mechwright.assemblies.workshop.guards import control_cabinet, fence
from mechwright.assemblies.workshop.jig import Jig
from mechwright.geometry.core.features import Note, Table
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.carriage import STEEL
from mechwright.sizing.machines.cutter.cutter import Cutter
from mechwright.sizing.machines.cutter.tray import TIPPED

_STEPS = (
    (Phrase("The head goes down, grips a blank and lifts it"), "down", "up"),
    (Phrase("The arm swings in, and the pads clamp"), "arm_in", "clamp"),
    (Phrase("The carriage feeds"), "feed", "feed"),
    (Phrase("The blank is cut"), "bite", "cut"),
    (Phrase("The tray swings in"), "tray_in", "tray_in"),
    (Phrase("The carriage returns"), "back", "back"),
    (Phrase("The cups grip again, and the arm swings out"), "regrip", "arm_out"),
    (Phrase("The head lays the circle on the tray"), "lower", "rise"),
    (Phrase("The tray tips, waits and parks"), "tip", "park"),
)


def cutter_assembly(cutter: Cutter) -> Assembly:
    jig, inputs = Jig.start("disc-cutter", STEEL), cutter.inputs
    cutters, carriage = add_head(jig, cutter), add_carriage(jig, cutter)
    add_gantry(jig, cutter, carriage.saddle)
    place_blank(jig, cutter, cutters, carriage, add_stack(jig, cutter), add_shredder(jig, cutter))
    x = cutter.head_stand.x[0] - 150, round_up(max(cutter.stack_stand.x[1] + 250, cutter.carriage.rails[1] + 300), 10)
    back = max(cutter.station.hinge + (inputs.diameter + 80) * math.cos(TIPPED) + 150, 1.1 * inputs.radius + 600)
    y = -round_up(400 - bed_face(cutter), 10), round_up(back, 10)
    if inputs.guards:
        fence(jig, x, y, (150, round(inputs.working_height) + 300))
    control_cabinet(jig.moved(x[1] + 350, y[0] + 200), "a PLC, an inverter, a servo drive and the air valves")
    seconds, steps = 3600 * cutter.cycle.time, cutter.cycle.steps
    rows = (
        (what, Phrase("{} to {}", round(seconds * steps[first][0], 2), round(seconds * steps[last][1], 2)))
        for what, first, last in _STEPS
    )
    jig.annotate(
        Table(Phrase("Timing, in seconds"), tuple(rows)),
        Note(Phrase("The blanks are drawn to show their path. They are not parts of the machine")),
    )
    return finish(jig)
