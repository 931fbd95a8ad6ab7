"""A stage of straight bevels at a right angle. Both axes lie in the split face, and both gears are keyed."""

import math
from dataclasses import dataclass

from mechwright.core.units import MetresPerSecond, Millimetres, NewtonMillimetres, surface_speed
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.shafts.statics import Load
from mechwright.sizing.transmissions.bevels.body import bevel_body, bore_room
from mechwright.sizing.transmissions.bevels.forces import force_on, mesh_forces
from mechwright.sizing.transmissions.bevels.geometry import BevelPair
from mechwright.sizing.transmissions.bevels.teeth import BevelTeeth
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gearbox.stage import Blank, Hub, Stage, mesh_friction, tooth_loss_factor

_ROUGHNESS: Millimetres = 0.0016  # Ra of flanks that are left as cut


@dataclass(frozen=True, kw_only=True)
class BevelStage(Stage):
    pair: BevelPair

    type = StageType.BEVEL

    @property
    def ratio(self) -> float:
        return self.pair.ratio

    @property
    def centre_distance(self) -> Millimetres:
        return 0.0

    @property
    def centre_tolerance(self) -> Tolerance:
        """Let the axes miss each other by as much as a gear may miss its place."""
        return self.pair.mounting_tolerance

    @property
    def pitch_speed(self) -> MetresPerSecond:
        return surface_speed(2 * self.pair.pinion.mean.radius, self.speed)

    def blank(self, *, pinion: bool) -> Blank:
        teeth = self._teeth(pinion)
        return Blank(
            tip_diameter=teeth.tip_diameter,
            pitch_diameter=teeth.pitch_diameter,
            root_diameter=teeth.root_diameter,
            face_width=teeth.root(teeth.cone_distance).z - teeth.toe.z,
            module=teeth.module,
            depth=teeth.depth,
        )

    def hub(self, *, pinion: bool, bore: Millimetres, least_length: Millimetres, fillet: Millimetres) -> Hub:
        teeth = self._teeth(pinion)
        body = bevel_body(teeth, bore, least_length=least_length, shaft_fillet=fillet)
        middle = body.mounting_distance - body.length / 2
        return Hub(
            body=body,
            bore=bore,
            length=body.length,
            diameter=body.hub_diameter,
            chamfer=body.chamfer,
            to_apex=middle,
            to_load=middle - teeth.mean.z,
            to_toe=middle - teeth.toe.z,
            rim=bore_room(teeth, bore),
        )

    def mesh_load(self, name: str, *, on_pinion: bool, torque: NewtonMillimetres, at: Millimetres, facing: int) -> Load:
        towards = 0.0 if on_pinion else math.pi
        (fx, fy, thrust), (x, y, _) = force_on(self._teeth(on_pinion), torque=torque, towards=towards)
        return Load.off_axis(name, (x, y, at), (fx, fy, -facing * thrust))

    def friction(self, load_share: float, viscosity: float) -> Computed:
        """Return the friction of the spur gears that the back cones unroll into, in the middle of the face."""
        pair, angle = self.pair, self.pair.pinion.pressure_angle
        line_load = mesh_forces(pair.pinion, load_share * self.torque).tangential / (pair.face_width * math.cos(angle))
        curvature = math.sin(angle) / sum(math.cos(gear.pitch_angle) / gear.mean.radius for gear in pair.gears)
        return mesh_friction(line_load, 2 * self.pitch_speed * math.sin(angle), curvature, viscosity, _ROUGHNESS)

    @property
    def loss_factor(self) -> Computed:
        """Return Ohlendorf's factor for the spur gears that the back cones unroll into."""
        pair = self.pair
        shares = [pair.reach(gear) * pair.cone_distance / (math.pi * gear.module) for gear in pair.gears]
        return tooth_loss_factor(pair.pinion.virtual_count, pair.wheel.virtual_count, 0.0, *shares)

    def _teeth(self, pinion: bool) -> BevelTeeth:
        return self.pair.pinion if pinion else self.pair.wheel
