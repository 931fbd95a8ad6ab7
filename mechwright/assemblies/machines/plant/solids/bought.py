"""The outlines of the process machines and of the diverter, with their flanges."""

from mechwright.assemblies.machines.conveyors.solids.spouts import Flanges
from mechwright.assemblies.workshop.jig import Jig
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Body, Box, Envelope, Round
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.machines.conveyors.ports import Port
from mechwright.sizing.machines.plant.bought import LEG, BoughtMachine
from mechwright.sizing.machines.plant.chutes import DIVERTER, Diverter

_NECK, _FLANGE = 100.0, 10.0  # mm
_MASS = 400e-9  # kg in each mm3 of a machine's body
_WHAT = {
    "dryer": Phrase("Rotary dryer"),
    "mill": Phrase("Hammer mill"),
    "press": Phrase("Pellet press, with feeder and conditioner"),
    "cooler": Phrase("Counterflow cooler"),
    "screen": Phrase("Vibrating screen"),
    "bagger": Phrase("Bagging machine"),
}


def add_machine(jig: Jig, machine: BoughtMachine) -> Flanges:
    outline, (start, end) = machine.outline, machine.ends
    half, bottom, top = outline.width / 2, machine.outlet.at[2] + _NECK, machine.inlet.at[2] - _NECK
    bodies: list[Body] = [Box((start, -half, bottom), (end, half, top))]
    if outline.name == "dryer" and outline.run > 2000:
        drum, hood = min(outline.width, top - bottom) - 100, -2 * start
        axis = Frame((start + hood, 0, (bottom + top) / 2), z=(1, 0, 0), x=(0, 1, 0))
        bodies = [Box((x, -half, bottom), (x + hood, half, top)) for x in (start, end - hood)]
        bodies.append(Round(stepped([(drum, end - start - 2 * hood)]), axis))
    legs = [Box((x, y, 0), (x + LEG, y + LEG, bottom)) for x in (start, end - LEG) for y in (-half, half - LEG)]
    ends = [_neck(machine.inlet, -1), *(_neck(port, 1) for port in (machine.outlet, machine.fines) if port)]
    part = Envelope(
        name=outline.name,
        what=_WHAT[outline.name],
        order=f"{machine.capacity:g} kg/h, {outline.power / 1000:g} kW, "
        f"on a stand with its outlet at {machine.outlet.at[2]:.0f}",
        bodies=(*bodies, *legs, *(each for neck, _ in ends for each in neck)),
        voids=tuple(bore for _, bore in ends),
        kilograms=round(_MASS * (end - start) * outline.width * (top - bottom), -1),
    )
    (piece := jig.add(part, finished=False)).grounded = True
    return Flanges(piece, piece)


def add_diverter(jig: Jig, diverter: Diverter) -> Flanges:
    level, half, spread = diverter.inlet.at[2], diverter.inlet.side / 2, diverter.spread
    body = Box((-half, -spread - half, level - DIVERTER + _NECK), (spread + half, spread + half, level - _NECK))
    ends = [_neck(diverter.inlet, -1), *(_neck(diverter.way(*way), 1) for way in ((1, 0), (0, -1), (0, 1)))]
    part = Envelope(
        name="diverter",
        what=Phrase("Diverter"),
        order=f"Three-way diverter Ø{diverter.inlet.bore:g}",
        bodies=(body, *(each for neck, _ in ends for each in neck)),
        voids=tuple(bore for _, bore in ends),
        kilograms=80.0,
    )
    return Flanges(piece := jig.add(part, finished=False), piece)


def _neck(port: Port, inwards: int) -> tuple[tuple[Body, Body], Body]:
    """Return the flange and the pipe of a port, and its bore."""
    (x, y, z), half = port.at, port.side / 2

    def rod(diameter: Millimetres) -> Round:
        return Round(stepped([(diameter, _NECK)]), Frame((x, y, min(z, z + inwards * _NECK))))

    low, high = sorted((z, z + inwards * _FLANGE))
    return (Box((x - half, y - half, low), (x + half, y + half, high)), rod(port.pipe.depth)), rod(port.bore)
