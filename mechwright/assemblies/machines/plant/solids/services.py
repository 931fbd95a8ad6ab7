"""The branch that returns the fines, and the compressed air."""

import math

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.conveyors.solids.pneumatic import add_pick_up, lay_duct, shoe_reach, support_duct
from mechwright.assemblies.machines.conveyors.solids.spouts import Flanges
from mechwright.assemblies.workshop.guards import foot
from mechwright.assemblies.workshop.jig import Jig, Piece, X
from mechwright.assemblies.workshop.stock import block, tube
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Box, Envelope, Round
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.ducts import duct_velocity
from mechwright.sizing.machines.conveyors.pneumatic import PneumaticConveyor
from mechwright.sizing.machines.overhead.services import pipe_mass
from mechwright.sizing.machines.plant.air import MAIN_LEVEL, AirSystem
from mechwright.sizing.machines.plant.fines import FinesLine
from mechwright.sizing.standards.sections.catalogue import named_section

_POST = named_section("SHS 60x60x3")
_FOOT, _CAP = 10.0, 8.0  # mm thick
_DROP, _DROP_END, _BEFORE_THE_POST = 17.2, 1500.0, 100.0  # mm: a drop's diameter, its lower end, and its place
_SKID, _CABINET = 100.0, 1000.0  # mm: the levels of their tops


def add_fines_line(jig: Jig, line: FinesLine, main: PneumaticConveyor, shoe: Piece) -> Flanges:
    """Add the branch, from its own pick-up to the side of the `shoe` of the main line."""
    duct, (x, y, level) = line.duct, line.outlet.at
    pick_up = add_pick_up(jig.turned(math.pi / 2), duct, level, line.inlet)
    start, end = -shoe_reach(duct, line.inlet), y - shoe_reach(main.duct, main.inlet)
    route = (0.0, start, level), (0.0, line.lane, level), (x, line.lane, level), (x, end, level)
    _, long, _ = lay_duct(jig, duct, route, pick_up, shoe)
    clear = duct.bend + 100
    support_duct(jig.moved(y=line.lane), duct, long, (x + clear, -clear), level, both_ends=True)
    speed = round(duct_velocity(duct.air, duct.bore), 1)
    jig.annotate(Note(Phrase("Close the damper under the mill until the air of the fines runs at {} m/s", speed)))
    return Flanges(pick_up, pick_up)


def add_air(jig: Jig, air: AirSystem) -> None:
    """Stand the compressor on the floor, and lay the main from it over a row of posts."""
    jig, pipe = jig.moved(*air.at).sub("compressed-air"), air.supply.pipe
    outside, long = pipe.outside_diameter, air.posts[-1] + _POST.width
    axis, half = MAIN_LEVEL + outside / 2 + 5, outside / 2 + 5
    pipes = [(0.0, outside - 2, _CABINET), *((x - _BEFORE_THE_POST, _DROP, _DROP_END) for x in air.drops)]
    part = Envelope(
        name="air-main",
        what=Phrase("Air main"),
        order=f"Pipe {pipe.designation}, {long:.0f} long, with a riser, clamps and {len(air.drops)} drops",
        bodies=(
            Round(stepped([(outside, long + outside)]), Frame.along(X, (-outside, 0, axis))),
            *(Box((x - 15, -half, MAIN_LEVEL), (x + 15, half, axis + half)) for x in air.posts),
            *(Round(stepped([(diameter, axis - end)]), Frame((x, 0, end))) for x, diameter, end in pipes),
        ),
        kilograms=round(pipe_mass(pipe) * (long + len(pipes) * (axis - _DROP_END)) / 1000, 1),
    )
    main = jig.add(part)
    jig.join(main, _compressor(jig, air), Joint.FASTENING)
    for x in air.posts:
        jig.join(main, _post(jig.moved(x).sub("air-post")), Joint.FASTENING)


def _compressor(jig: Jig, air: AirSystem) -> Piece:
    """Add a skid with a cabinet for the compressor and its dryer, and an upright receiver three diameters high."""
    power, litres = air.supply.compressor_power, air.supply.receiver
    side = round_up(500 * (power / 1000) ** (1 / 3), 50)
    diameter: Millimetres = round_up((4e6 * litres / (3 * math.pi)) ** (1 / 3), 10)
    half, middle = max(side, diameter + 50) / 2, side + diameter / 2
    part = Envelope(
        name="compressor",
        what=Phrase("Compressor with dryer and receiver"),
        order=f"Compressor of {power / 1000:g} kW, with a refrigerated dryer and a receiver of {litres:g} l",
        bodies=(
            Box((-half, -100, 0), (half, side + diameter + 25, _SKID)),
            Box((-side / 2, -100, _SKID), (side / 2, side - 100, _CABINET)),
            Round(stepped([(diameter, 3 * diameter)]), Frame((0, middle, _SKID))),
        ),
        kilograms=round(0.04 * power + 0.35 * litres + 50, -1),
    )
    (piece := jig.add(part)).grounded = True
    return piece


def _post(jig: Jig) -> Piece:
    """Stand a post on the floor, and return its cap."""
    post = tube(jig, "air-post-tube", _POST, Frame((0, 0, _FOOT)), MAIN_LEVEL - _FOOT - _CAP)
    jig.weld(post, foot(jig, "air-post-foot", 200, _FOOT))
    sides = (-_POST.width / 2 - 10, _POST.width / 2 + 10)
    return jig.weld(
        block(jig, "air-post-cap", Phrase("Cap plate"), sides, sides, (MAIN_LEVEL - _CAP, MAIN_LEVEL)), post
    )
