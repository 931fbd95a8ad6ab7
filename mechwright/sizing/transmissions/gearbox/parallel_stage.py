"""A stage of spur or helical gears."""

import math
from dataclasses import dataclass

from mechwright.core.units import Megapascals, MetresPerSecond, Millimetres, NewtonMillimetres, surface_speed
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.shafts.statics import Load
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gearbox.stage import Blank, Hub, Stage, mesh_friction, tooth_loss_factor
from mechwright.sizing.transmissions.gears.accuracy import flank_roughness
from mechwright.sizing.transmissions.gears.body import gear_body
from mechwright.sizing.transmissions.gears.forces import force_on, mesh_forces
from mechwright.sizing.transmissions.gears.geometry import GearPair
from mechwright.sizing.transmissions.gears.teeth import GearTeeth


@dataclass(frozen=True, kw_only=True)
class ParallelStage(Stage):
    """A pinion that drives a wheel on the next shaft along X."""

    pair: GearPair

    type = StageType.PARALLEL

    @property
    def ratio(self) -> float:
        return self.pair.ratio

    @property
    def centre_distance(self) -> Millimetres:
        return self.pair.centre_distance

    @property
    def centre_tolerance(self) -> Tolerance:
        return self.pair.centre_tolerance

    @property
    def pitch_speed(self) -> MetresPerSecond:
        return surface_speed(self.pair.working_diameter(self.pair.pinion), self.speed)

    @property
    def load_intensity(self) -> Megapascals:
        """Return the K factor, Ft (u + 1) / (b d1 u). The flank pressure grows as its square root."""
        pair = self.pair
        area = pair.face_width * pair.working_diameter(pair.pinion)
        return mesh_forces(pair, self.torque).tangential / area * (self.ratio + 1) / self.ratio

    def blank(self, *, pinion: bool) -> Blank:
        teeth = self.pair.pinion if pinion else self.pair.wheel
        return Blank(
            tip_diameter=teeth.tip_diameter,
            pitch_diameter=teeth.pitch_diameter,
            root_diameter=teeth.root_diameter,
            face_width=teeth.face_width,
            module=teeth.module,
            depth=teeth.depth,
        )

    def hub(self, *, pinion: bool, bore: Millimetres, least_length: Millimetres, fillet: Millimetres) -> Hub:
        teeth = self.pair.pinion if pinion else self.pair.wheel
        stand_out = max(0.0, round_up((least_length - teeth.face_width) / 2))
        # The thrust of the teeth would tilt the rim of a slender wheel on a thin web.
        webbed = teeth.face_width >= teeth.pitch_diameter / 6
        body = gear_body(teeth, bore, hub_left=stand_out, hub_right=stand_out, shaft_fillet=fillet, webbed=webbed)
        return Hub.of(body)

    def mesh_load(self, name: str, *, on_pinion: bool, torque: NewtonMillimetres, at: Millimetres, facing: int) -> Load:
        gear, towards = (self.pair.pinion, 0.0) if on_pinion else (self.pair.wheel, math.pi)
        force, (x, y) = force_on(self.pair, gear, torque=torque, towards=towards)
        return Load.off_axis(name, (x, y, at), force)

    @property
    def loss_factor(self) -> Computed:
        pinion, wheel = self.pair.gears
        shares = map(self._addendum_contact_ratio, self.pair.gears)
        return tooth_loss_factor(pinion.count, wheel.count, pinion.base_helix_angle, *shares)

    def friction(self, load_share: float, viscosity: float) -> Computed:
        pair, angle = self.pair, self.pair.working_pressure_angle
        line_load = 2 * load_share * self.torque / (pair.pinion.base_diameter * pair.face_width)
        speed_sum = 2 * self.pitch_speed * math.sin(angle)
        radius = pair.working_diameter(pair.pinion) / 2 * math.sin(angle) * self.ratio / (self.ratio + 1)
        curvature = radius / math.cos(pair.pinion.base_helix_angle)
        return mesh_friction(line_load, speed_sum, curvature, viscosity, flank_roughness(pair.pinion) / 1000)

    def _addendum_contact_ratio(self, gear: GearTeeth) -> float:
        return (self.pair.active_rolls(gear)[1] - gear.roll_at(self.pair.working_diameter(gear))) / gear.base_pitch
