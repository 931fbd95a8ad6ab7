"""A disc cutter, from its duty. X runs from the cutting plane through the blank to the stack; the carriage is at -Y."""

import math
from dataclasses import dataclass

from mechwright.core.units import GRAVITY, LENGTH, MASS, MASS_FLOW, Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter import carriage as moving
from mechwright.sizing.machines.cutter.carriage import CLAMP_STROKE, Carriage, size_carriage
from mechwright.sizing.machines.cutter.cycle import Cycle, size_cycle
from mechwright.sizing.machines.cutter.head import CutterHead, size_cutter_head
from mechwright.sizing.machines.cutter.inputs import CutterInput
from mechwright.sizing.machines.cutter.swing import Swing
from mechwright.sizing.machines.cutter.tray import TIPPED, Station, size_tray
from mechwright.sizing.machines.elements import check_guards, element
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.structures.hoppers.hopper import HopperDimensions, size_hopper
from mechwright.sizing.structures.hoppers.inputs import HopperInput, Supports
from mechwright.sizing.structures.welded_frames.inputs import Layout, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions, size_welded_frame

TOP: Millimetres = 12.0  # of both tables
RAILS_BELOW: Millimetres = 185.0  # the sheet, to their middle: their screws then miss those of the arm's bearings
GANTRY = named_section("SHS 120x120x5")
Span = tuple[Millimetres, Millimetres]


@dataclass(frozen=True)
class Stand:
    x: Span
    y: Span
    level: Millimetres  # of its top
    frame: FrameworkDimensions


@dataclass(frozen=True)
class Cutter:
    inputs: CutterInput
    head: CutterHead
    station: Station
    carriage: Carriage
    tray: Swing
    cycle: Cycle
    hopper: HopperDimensions
    scrap_rate: float  # kg/h
    head_stand: Stand
    stack_stand: Stand
    gantry: FrameworkDimensions


def size_cutter(inputs: CutterInput) -> Sizing[Cutter]:
    working, station = Working(), Station(inputs)
    working.result("blank_mass", inputs.blank_mass, MASS)
    head = working.include(size_cutter_head(inputs))
    lowest = min(station.base - 160, station.tray_level - (inputs.diameter + 130) * math.sin(TIPPED) - 90)
    working.at_least(
        "floor_clearance", lowest, 0.0, LENGTH, remedy="Stack or rack reach the floor: raise working_height."
    )
    carriage = size_carriage(
        working, inputs, head.shear.drag, inputs.working_height + CLAMP_STROKE - station.base, station.x
    )
    tray = element(
        working,
        "tray",
        lambda: size_tray(inputs, station),
        "air_pressure",
        "Raise air_pressure, or lower diameter or thickness.",
    )
    cycle = size_cycle(working.about("timing"), inputs, station)
    hopper, rate = _size_scrap(working, inputs)
    half, reducer = max(200.0, round_up(head.lower.unit.length / 2 + 100, 10)), head.lower.hub("drive")
    x = -round_up(head.gearmotor.half_width + 70 - reducer.middle, 10), 60 - head.throat
    level = inputs.working_height + head.shear.overlap - head.shear.disc / 2 - head.drop
    head_stand = _size_stand(working, "head_stand", x, (-half, half), level, 150.0)
    beyond = tray.shaft.plan.bearings[0] + tray.shaft.unit.centre + 27
    x = station.x - inputs.radius - 100, station.x + inputs.radius + round_up(beyond + 60, 10)
    stack = inputs.blank_mass * inputs.stack_height / inputs.thickness
    stack_stand = _size_stand(
        working, "stack_stand", x, (-inputs.radius - 80, station.hinge + 130), station.base, stack + 60
    )
    gantry = element(
        working, "gantry", lambda: size_welded_frame(_gantry(inputs, carriage)), "diameter", "Lower diameter."
    )
    check_guards(working, inputs)
    return working.finish(
        Cutter(inputs, head, station, carriage, tray, cycle, hopper, rate, head_stand, stack_stand, gantry)
    )


def _size_scrap(working: Working, inputs: CutterInput) -> tuple[HopperDimensions, float]:
    rate = working.step(
        "Scrap", "rho t (L^2 - pi D^2 / 4) output", inputs.scrap_mass * inputs.output, MASS_FLOW, result="scrap_rate"
    )
    if inputs.shredder_capacity:
        working.in_case(Case.RUNNING).at_least(
            "shredder.capacity", inputs.shredder_capacity, rate, MASS_FLOW, remedy="Raise shredder_capacity."
        )
    needed = round_up(1.05 * inputs.radius + 30, 10)
    inlet = working.result("shredder.inlet", inputs.shredder_inlet or needed, LENGTH)
    working.at_least(
        "shredder.inlet",
        inlet,
        needed,
        LENGTH,
        remedy="An offcut would bridge it: raise shredder_inlet, or leave it out.",
    )
    working.warn(
        "the shredder is drawn as an outline, with the inlet and capacity to ask for: take its sizes from its maker"
    )
    duty = HopperInput(
        outlet=inlet,
        width=inlet + 120,
        collar_height=80,
        wall_angle=math.radians(60),
        bulk_density=300,
        stiffeners=False,
        supports=Supports.NONE,
    )
    return element(
        working,
        "hopper",
        lambda: size_hopper(duty).with_results().without_warnings(),
        "shredder_inlet",
        "Leave out shredder_inlet.",
    ), rate


def _size_stand(working: Working, name: str, x: Span, y: Span, level: Millimetres, mass: float) -> Stand:
    def size() -> Sizing[FrameworkDimensions]:
        plate = (x[1] - x[0]) * (y[1] - y[0]) * TOP * 7.85e-6
        duty = WeldedFrameInput(
            layout=Layout.TABLE,
            length=x[1] - x[0],
            width=y[1] - y[0],
            height=round(level - TOP, 6),
            load=(mass + plate) * GRAVITY,
            side_load=300,
            section=named_section("SHS 50x50x3"),
            max_deflection=1.5,
        )
        return size_welded_frame(duty).with_results("max_deflection", "max_stress")

    return Stand(x, y, level, element(working, name, size, "working_height", "Change working_height or stack_height."))


def _gantry(inputs: CutterInput, carriage: Carriage) -> WeldedFrameInput:
    """A portal in the XZ plane, with the carriage hanging in front of the middle of its beam."""
    (left, right), z = carriage.rails, inputs.working_height - RAILS_BELOW
    left, right, weight = left + GANTRY.width, right - GANTRY.width, (moving.MASS + inputs.blank_mass + 80) * GRAVITY
    push = moving.MASS * moving.TRAVEL_SPEED / moving.TRAVEL_RAMP
    return WeldedFrameInput.model_validate(
        {
            "section": GANTRY,
            "nodes": {"foot-1": (left, 0, 0), "top-1": (left, 0, z), "top-2": (right, 0, z), "foot-2": (right, 0, 0)},
            "members": [
                {"name": "beam", "from": "top-1", "to": "top-2"},
                {"name": "post-1", "from": "foot-1", "to": "top-1"},
                {"name": "post-2", "from": "foot-2", "to": "top-2"},
            ],
            "supports": {"foot-1": "fixed", "foot-2": "fixed"},
            "loads": [
                {
                    "member": "beam",
                    "at": (right - left) / 2,
                    "force": (push, 0, -weight),
                    "moment": (-0.35 * weight * carriage.reach, 0, 0),
                }
            ],
            "max_deflection": 0.5,
        }
    )
