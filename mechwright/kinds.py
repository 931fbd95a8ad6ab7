"""The kinds of design. Each is one input model, one sizing function and, if it has geometry, one builder."""

from __future__ import annotations

from dataclasses import dataclass
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, cast

if TYPE_CHECKING:
    from mechwright.assemblies.assembly import Assembly
    from mechwright.core.inputs import Inputs
    from mechwright.sizing.calculation.result import Sizing

GRAPH_BUILDER = "assemblies.graph.making.building:build"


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
        return cast("type[Inputs]", resolve_name(f"mechwright.{self.model}"))

    def size(self, inputs: Inputs) -> Sizing[Any]:
        return cast("Sizing[Any]", resolve_name(f"mechwright.{self.sizer}")(inputs))

    def assemble(self, dimensions: object) -> Assembly:
        return cast("Assembly", resolve_name(f"mechwright.{self.builder}")(dimensions))


KINDS = {
    kind.name: kind
    for kind in (
        Kind(
            "gear-pair",
            "Spur or helical gears, rated to ISO 6336, AGMA 2001 or Lewis",
            "sizing.transmissions.gears.inputs:GearPairInput",
            "sizing.transmissions.gears.pair:size_gear_pair",
            "assemblies.mechanisms.gear_pair:gear_pair_assembly",
        ),
        Kind(
            "bevel-pair",
            "Straight bevel gears at any shaft angle, rated to AGMA 2003",
            "sizing.transmissions.bevels.inputs:BevelPairInput",
            "sizing.transmissions.bevels.pair:size_bevel_pair",
            "assemblies.mechanisms.bevel_pair:bevel_pair_assembly",
        ),
        Kind(
            "worm-pair",
            "A worm and its throated wheel: efficiency, self-locking, wear, strength and heat",
            "sizing.transmissions.worms.inputs:WormPairInput",
            "sizing.transmissions.worms.pair:size_worm_pair",
            "assemblies.mechanisms.worm_pair:worm_pair_assembly",
        ),
        Kind(
            "belt-drive",
            "Narrow or classical V-belts, with their pulleys and tensions",
            "sizing.transmissions.belts.inputs:BeltDriveInput",
            "sizing.transmissions.belts.drive:size_belt_drive",
            "assemblies.mechanisms.belt_drive:belt_drive_assembly",
        ),
        Kind(
            "chain-drive",
            "ISO 606, ANSI or conveyor roller chain, with its sprockets",
            "sizing.transmissions.chains.inputs:ChainDriveInput",
            "sizing.transmissions.chains.drive:size_chain_drive",
            "assemblies.mechanisms.chain_drive:chain_drive_assembly",
        ),
        Kind(
            "shaft",
            "A stepped shaft with its bearings, keys, rings and fits",
            "sizing.supports.shafts.inputs:ShaftInput",
            "sizing.supports.shafts.shaft:size_shaft",
            "assemblies.mechanisms.shaft:shaft_assembly",
        ),
        Kind(
            "gearbox",
            "A reducer of one to three parallel, worm or bevel stages, in its housing",
            "sizing.transmissions.gearbox.inputs:GearboxInput",
            "sizing.transmissions.gearbox.gearbox:size_gearbox",
            "assemblies.mechanisms.gearbox:gearbox_assembly",
        ),
        Kind(
            "step-assembly",
            "Clearance rules, contacts and motions for a STEP assembly from any CAD system",
            "assemblies.imported.inputs:StepAssemblyInput",
            "assemblies.imported.inputs:read_rules",
            "assemblies.imported.rules:step_assembly",
        ),
        Kind(
            "cam",
            "A plate, grooved or barrel cam, with its follower, spring and shaft",
            "sizing.transmissions.cams.inputs:CamInput",
            "sizing.transmissions.cams.mechanism:size_cam",
            "assemblies.mechanisms.cam:cam_assembly",
        ),
        Kind(
            "frame",
            "A welded frame, table, portal or stand, with its cut list",
            "sizing.structures.welded_frames.inputs:WeldedFrameInput",
            "sizing.structures.welded_frames.welded_frame:size_welded_frame",
            "assemblies.mechanisms.welded_frame:welded_frame_assembly",
        ),
        Kind(
            "hopper",
            "A sheet-metal hopper or bin, with flat patterns and its stand",
            "sizing.structures.hoppers.inputs:HopperInput",
            "sizing.structures.hoppers.hopper:size_hopper",
            "assemblies.mechanisms.hopper:hopper_assembly",
        ),
        Kind(
            "geneva",
            "An external Geneva drive of 3 to 24 slots, on its shafts in a stand",
            "sizing.transmissions.geneva.inputs:GenevaInput",
            "sizing.transmissions.geneva.geneva:size_geneva",
            "assemblies.mechanisms.geneva:geneva_assembly",
        ),
        Kind(
            "bearing",
            "A rolling bearing: ISO 281 life and ISO 76 static safety",
            "sizing.supports.bearings.bearing:BearingInput",
            "sizing.supports.bearings.bearing:size_bearing",
        ),
        Kind(
            "spring",
            "A helical compression or extension spring: yield, fatigue, buckling and surge",
            "sizing.supports.springs.inputs:SpringInput",
            "sizing.supports.springs.spring:size_spring",
        ),
        Kind(
            "power-screw",
            "A trapezoidal, Acme or square-thread screw, with its nut and its supports",
            "sizing.transmissions.screws.inputs:PowerScrewInput",
            "sizing.transmissions.screws.screw:size_power_screw",
            "assemblies.mechanisms.power_screw:power_screw_assembly",
        ),
        Kind(
            "bolted-joint",
            "A group of bolts: preload, torque, opening, slip, fatigue and stripping",
            "sizing.structures.bolts.inputs:BoltedJointInput",
            "sizing.structures.bolts.joint:size_bolted_joint",
        ),
        Kind(
            "weld",
            "A group of fillet welds, static and in fatigue",
            "sizing.structures.welds.inputs:WeldInput",
            "sizing.structures.welds.weld:size_weld",
        ),
        Kind(
            "column",
            "A column or strut, loaded centrally or off centre",
            "sizing.structures.columns:ColumnInput",
            "sizing.structures.columns:size_column",
        ),
        Kind(
            "beam",
            "A beam on any supports: stress, deflection and lateral buckling",
            "sizing.structures.beams.inputs:BeamInput",
            "sizing.structures.beams.beam:size_beam",
        ),
        Kind(
            "drive",
            "An IEC motor or gearmotor for a load, with its coupling and torque limiter",
            "sizing.actuators.drives.inputs:DriveInput",
            "sizing.actuators.drives.drive:size_drive",
        ),
        Kind(
            "servo-axis",
            "A servo motor for a linear axis: peak and RMS torque, and inertia ratio",
            "sizing.actuators.drives.servo:ServoAxisInput",
            "sizing.actuators.drives.servo:size_servo_axis",
        ),
        Kind(
            "pneumatic-cylinder",
            "An ISO 15552 cylinder: force, buckling, stroke time, impact and air",
            "sizing.actuators.pneumatics.cylinder:CylinderInput",
            "sizing.actuators.pneumatics.cylinder:size_cylinder",
        ),
        Kind(
            "rotary-actuator",
            "A pneumatic actuator that swings an arm: torque, impact and air",
            "sizing.actuators.pneumatics.rotary:RotaryActuatorInput",
            "sizing.actuators.pneumatics.rotary:size_rotary_actuator",
        ),
        Kind(
            "vacuum-gripper",
            "Suction cups to lift and carry a piece",
            "sizing.actuators.pneumatics.vacuum:VacuumGripperInput",
            "sizing.actuators.pneumatics.vacuum:size_vacuum_gripper",
        ),
        Kind(
            "bottle-capper",
            "A single-head indexing capper for roll-on caps, with its cap feeder and conveyor",
            "sizing.machines.capper.inputs:CapperInput",
            "assemblies.machines.capper.kind:size_capper",
            GRAPH_BUILDER,
        ),
        Kind(
            "belt-conveyor",
            "An enclosed belt conveyor, with its drums, idlers, take-up and trestles",
            "sizing.machines.conveyors.belt:BeltConveyorInput",
            "assemblies.machines.conveyors.kinds:belt_conveyor",
            GRAPH_BUILDER,
        ),
        Kind(
            "screw-conveyor",
            "A screw conveyor in a U-trough, with the flat pattern of its flights",
            "sizing.machines.conveyors.screw:ScrewConveyorInput",
            "assemblies.machines.conveyors.kinds:screw_conveyor",
            GRAPH_BUILDER,
        ),
        Kind(
            "bucket-elevator",
            "A belt bucket elevator, with a hood that follows the throw",
            "sizing.machines.conveyors.elevator:ElevatorInput",
            "assemblies.machines.conveyors.kinds:bucket_elevator",
            GRAPH_BUILDER,
        ),
        Kind(
            "drag-conveyor",
            "A drag-chain conveyor, link by link",
            "sizing.machines.conveyors.drag:DragConveyorInput",
            "assemblies.machines.conveyors.kinds:drag_conveyor",
            GRAPH_BUILDER,
        ),
        Kind(
            "pneumatic-conveyor",
            "A suction line: duct, pressure drop, fan, and a cyclone with flat patterns",
            "sizing.machines.conveyors.pneumatic:PneumaticInput",
            "assemblies.machines.conveyors.kinds:pneumatic_conveyor",
            GRAPH_BUILDER,
        ),
        Kind(
            "silo",
            "A round welded silo with a roof, on four legs",
            "sizing.machines.conveyors.silo:SiloInput",
            "assemblies.machines.conveyors.kinds:silo",
            GRAPH_BUILDER,
        ),
        Kind(
            "lathe-table",
            "A vertical lathe for large rings: a belt-driven table and a hand-fed head",
            "assemblies.machines.lathe.inputs:LatheInput",
            "assemblies.machines.lathe.kind:size_lathe",
            GRAPH_BUILDER,
        ),
        Kind(
            "disc-cutter",
            "An automatic circle shear for sheet, with its stack, carriage, tray and scrap shredder",
            "sizing.machines.cutter.inputs:CutterInput",
            "assemblies.machines.cutter.kind:size_cutter",
            GRAPH_BUILDER,
        ),
        Kind(
            "cost",
            "What a machine costs, with its payback and net present value",
            "sizing.services.cost:CostInput",
            "sizing.services.cost:size_cost",
        ),
        Kind(
            "overhead-line",
            "An overhead assembly line: portals, rail loop, chain, carriers, take-up and reducer",
            "sizing.machines.overhead.inputs:OverheadInput",
            "assemblies.machines.overhead.kind:size_overhead_line",
            GRAPH_BUILDER,
        ),
        Kind(
            "pellet-plant",
            "A wood pellet plant: its conveyors, ducts and silos, laid out between bought machines",
            "sizing.machines.plant.inputs:PlantInput",
            "assemblies.machines.plant.kind:size_pellet_plant",
            GRAPH_BUILDER,
        ),
        Kind(
            "compressed-air",
            "A workshop's air supply: demand, compressor, receiver, main and condensate",
            "sizing.services.air:CompressedAirInput",
            "sizing.services.air:size_compressed_air",
        ),
        Kind(
            "lighting",
            "The lamps of a room, by the lumen method",
            "sizing.services.lighting:LightingInput",
            "sizing.services.lighting:size_lighting",
        ),
        Kind(
            "electrical",
            "A low-voltage supply, with its cable schedule and one-line diagram",
            "sizing.services.electrical.inputs:ElectricalInput",
            "sizing.services.electrical.supply:size_electrical",
        ),
        Kind(
            "key",
            "A DIN 6885 parallel key and its keyways",
            "sizing.supports.keys:KeyInput",
            "sizing.supports.keys:size_key",
        ),
        Kind(
            "fit",
            "An ISO 286 fit: limits and clearance",
            "sizing.standards.fits:FitInput",
            "sizing.standards.fits:size_fit",
        ),
    )
}
