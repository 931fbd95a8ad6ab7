"""The kinds of design. Each is one input model, one sizing function and, if it has geometry, one builder."""

from __future__ import annotations

from dataclasses import dataclass
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, cast

if TYPE_CHECKING:
    from mechwright.assemblies.assembly import Assembly
    from mechwright.inputs import Inputs
    from mechwright.sizing.result import Sizing


@dataclass(frozen=True)
class Kind:
    """The pieces are named, not imported, so that `list` and `size` never load the CAD kernel."""

    name: str
    summary: str
    model: str
    sizer: str
    builder: str | None = None

    @property
    def inputs(self) -> type[Inputs]:
        return cast("type[Inputs]", resolve_name(f"mechwright.sizing.{self.model}"))

    def size(self, inputs: Inputs) -> Sizing[Any]:
        return cast("Sizing[Any]", resolve_name(f"mechwright.sizing.{self.sizer}")(inputs))

    def assemble(self, dimensions: object) -> Assembly:
        return cast("Assembly", resolve_name(f"mechwright.assemblies.{self.builder}")(dimensions))


KINDS = {
    kind.name: kind
    for kind in (
        Kind(
            "gear-pair",
            "Spur or helical gears, rated to ISO 6336, AGMA 2001 or Lewis",
            "gears.inputs:GearPairInput",
            "gears.pair:size_gear_pair",
            "mechanisms.gear_pair:gear_pair_assembly",
        ),
        Kind(
            "bevel-pair",
            "Straight bevel gears at any shaft angle, rated to AGMA 2003",
            "bevels.inputs:BevelPairInput",
            "bevels.pair:size_bevel_pair",
            "mechanisms.bevel_pair:bevel_pair_assembly",
        ),
        Kind(
            "worm-pair",
            "A worm and its throated wheel: efficiency, self-locking, wear, strength and heat",
            "worms.inputs:WormPairInput",
            "worms.pair:size_worm_pair",
            "mechanisms.worm_pair:worm_pair_assembly",
        ),
        Kind(
            "belt-drive",
            "Narrow or classical V-belts, with their pulleys and tensions",
            "belts.inputs:BeltDriveInput",
            "belts.drive:size_belt_drive",
            "mechanisms.belt_drive:belt_drive_assembly",
        ),
        Kind(
            "chain-drive",
            "ISO 606, ANSI or conveyor roller chain, with its sprockets",
            "chains.inputs:ChainDriveInput",
            "chains.drive:size_chain_drive",
            "mechanisms.chain_drive:chain_drive_assembly",
        ),
        Kind(
            "shaft",
            "A stepped shaft with its bearings, keys, rings and fits",
            "shafts.inputs:ShaftInput",
            "shafts.shaft:size_shaft",
            "mechanisms.shaft:shaft_assembly",
        ),
        Kind(
            "gearbox",
            "A reducer of one to three parallel, worm or bevel stages, in its housing",
            "gearbox.inputs:GearboxInput",
            "gearbox.gearbox:size_gearbox",
            "mechanisms.gearbox:gearbox_assembly",
        ),
        Kind(
            "step-assembly",
            "Clearance rules, contacts and motions for a STEP assembly from any CAD system",
            "step_assembly:StepAssemblyInput",
            "step_assembly:read_rules",
            "imported.rules:step_assembly",
        ),
        Kind(
            "cam",
            "A plate, grooved or barrel cam, with its follower, spring and shaft",
            "cams.inputs:CamInput",
            "cams.mechanism:size_cam",
            "mechanisms.cam:cam_assembly",
        ),
        Kind(
            "frame",
            "A welded frame, table, portal or stand, with its cut list",
            "frames.inputs:FrameInput",
            "frames.frame:size_frame",
            "mechanisms.frame:frame_assembly",
        ),
        Kind(
            "hopper",
            "A sheet-metal hopper or bin, with flat patterns and its stand",
            "hoppers.inputs:HopperInput",
            "hoppers.hopper:size_hopper",
            "mechanisms.hopper:hopper_assembly",
        ),
        Kind(
            "geneva",
            "An external Geneva drive of 3 to 24 slots, on its shafts in a stand",
            "geneva.inputs:GenevaInput",
            "geneva.geneva:size_geneva",
            "mechanisms.geneva:geneva_assembly",
        ),
        Kind(
            "bearing",
            "A rolling bearing: ISO 281 life and ISO 76 static safety",
            "bearings.bearing:BearingInput",
            "bearings.bearing:size_bearing",
        ),
        Kind(
            "spring",
            "A helical compression or extension spring: yield, fatigue, buckling and surge",
            "springs.inputs:SpringInput",
            "springs.spring:size_spring",
        ),
        Kind(
            "power-screw",
            "A trapezoidal, Acme or square-thread screw, with its nut and its supports",
            "screws.inputs:PowerScrewInput",
            "screws.screw:size_power_screw",
            "mechanisms.power_screw:power_screw_assembly",
        ),
        Kind(
            "bolted-joint",
            "A group of bolts: preload, torque, opening, slip, fatigue and stripping",
            "bolts.inputs:BoltedJointInput",
            "bolts.joint:size_bolted_joint",
        ),
        Kind(
            "weld", "A group of fillet welds, static and in fatigue", "welds.inputs:WeldInput", "welds.weld:size_weld"
        ),
        Kind(
            "column", "A column or strut, loaded centrally or off centre", "columns:ColumnInput", "columns:size_column"
        ),
        Kind(
            "beam",
            "A beam on any supports: stress, deflection and lateral buckling",
            "beams.inputs:BeamInput",
            "beams.beam:size_beam",
        ),
        Kind(
            "drive",
            "An IEC motor or gearmotor for a load, with its coupling and torque limiter",
            "drives.inputs:DriveInput",
            "drives.drive:size_drive",
        ),
        Kind(
            "servo-axis",
            "A servo motor for a linear axis: peak and RMS torque, and inertia ratio",
            "drives.servo:ServoAxisInput",
            "drives.servo:size_servo_axis",
        ),
        Kind(
            "pneumatic-cylinder",
            "An ISO 15552 cylinder: force, buckling, stroke time, impact and air",
            "pneumatics.cylinder:CylinderInput",
            "pneumatics.cylinder:size_cylinder",
        ),
        Kind(
            "rotary-actuator",
            "A pneumatic actuator that swings an arm: torque, impact and air",
            "pneumatics.rotary:RotaryActuatorInput",
            "pneumatics.rotary:size_rotary_actuator",
        ),
        Kind(
            "vacuum-gripper",
            "Suction cups to lift and carry a piece",
            "pneumatics.vacuum:VacuumGripperInput",
            "pneumatics.vacuum:size_vacuum_gripper",
        ),
        Kind(
            "bottle-capper",
            "A single-head indexing capper for roll-on caps, with its cap feeder and conveyor",
            "machines.capper.inputs:CapperInput",
            "machines.capper.capper:size_capper",
            "machines.capper.capper:capper_assembly",
        ),
        Kind(
            "belt-conveyor",
            "An enclosed belt conveyor, with its drums, idlers, take-up and trestles",
            "conveyors.belt:BeltConveyorInput",
            "conveyors.belt:size_belt_conveyor",
            "conveyors.belt:belt_conveyor_assembly",
        ),
        Kind(
            "screw-conveyor",
            "A screw conveyor in a U-trough, with the flat pattern of its flights",
            "conveyors.screw:ScrewConveyorInput",
            "conveyors.screw:size_screw_conveyor",
            "conveyors.screw:screw_conveyor_assembly",
        ),
        Kind(
            "bucket-elevator",
            "A belt bucket elevator, with a hood that follows the throw",
            "conveyors.elevator:ElevatorInput",
            "conveyors.elevator:size_elevator",
            "conveyors.elevator:elevator_assembly",
        ),
        Kind(
            "drag-conveyor",
            "A drag-chain conveyor, link by link",
            "conveyors.drag:DragConveyorInput",
            "conveyors.drag:size_drag_conveyor",
            "conveyors.drag:drag_conveyor_assembly",
        ),
        Kind(
            "pneumatic-conveyor",
            "A suction line: duct, pressure drop, fan, and a cyclone with flat patterns",
            "conveyors.pneumatic:PneumaticInput",
            "conveyors.pneumatic:size_pneumatic_conveyor",
            "conveyors.pneumatic:pneumatic_conveyor_assembly",
        ),
        Kind(
            "silo",
            "A round welded silo with a roof, on four legs",
            "conveyors.silo:SiloInput",
            "conveyors.silo:size_silo",
            "conveyors.silo:silo_assembly",
        ),
        Kind(
            "lathe-table",
            "A vertical lathe for large rings: a belt-driven table and a hand-fed head",
            "machines.lathe.inputs:LatheInput",
            "machines.lathe.lathe:size_lathe",
            "machines.lathe.lathe:lathe_assembly",
        ),
        Kind(
            "disc-cutter",
            "An automatic circle shear for sheet, with its stack, carriage, tray and scrap shredder",
            "machines.cutter.inputs:CutterInput",
            "machines.cutter.cutter:size_cutter",
            "machines.cutter.cutter:cutter_assembly",
        ),
        Kind(
            "cost", "What a machine costs, with its payback and net present value", "cost:CostInput", "cost:size_cost"
        ),
        Kind(
            "overhead-line",
            "An overhead assembly line: portals, rail loop, chain, carriers, take-up and reducer",
            "overhead.inputs:OverheadInput",
            "overhead.line:size_overhead_line",
            "overhead.line:overhead_line_assembly",
        ),
        Kind(
            "pellet-plant",
            "A wood pellet plant: its conveyors, ducts and silos, laid out between bought machines",
            "plant.inputs:PlantInput",
            "plant.plant:size_plant",
            "plant.plant:plant_assembly",
        ),
        Kind(
            "compressed-air",
            "A workshop's air supply: demand, compressor, receiver, main and condensate",
            "services.air:CompressedAirInput",
            "services.air:size_compressed_air",
        ),
        Kind(
            "lighting",
            "The lamps of a room, by the lumen method",
            "services.lighting:LightingInput",
            "services.lighting:size_lighting",
        ),
        Kind(
            "electrical",
            "A low-voltage supply, with its cable schedule and one-line diagram",
            "services.electrical.inputs:ElectricalInput",
            "services.electrical.supply:size_electrical",
        ),
        Kind("key", "A DIN 6885 parallel key and its keyways", "keys:KeyInput", "keys:size_key"),
        Kind("fit", "An ISO 286 fit: limits and clearance", "fits:FitInput", "fits:size_fit"),
    )
}
