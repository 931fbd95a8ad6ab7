"""A stage of a right-hand worm and its wheel. One of the two lies under the other, which is in the split face."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from mechwright.core.inputs import Number
from mechwright.core.units import MetresPerSecond, Millimetres, NewtonMillimetres, surface_speed
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.shafts.statics import Load
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gearbox.stage import Blank, Hub, Stage
from mechwright.sizing.transmissions.gears.body import RIM_IN_DEPTHS, rim_thickness
from mechwright.sizing.transmissions.worms.body import wheel_body
from mechwright.sizing.transmissions.worms.forces import efficiency, force_on, friction_at, sliding_speed
from mechwright.sizing.transmissions.worms.geometry import WormPair

_BELOW = math.pi / 2  # seen from a shaft along Y; one along X has a single gear, so any direction serves


@formula("Loss factor of the worm", symbol="H_V")
def _loss_factor(eta: Number, mu: Number) -> Number:
    return (1 - eta) / mu


@dataclass(frozen=True, kw_only=True)
class WormStage(Stage):
    pair: WormPair

    type = StageType.WORM

    @cached_property
    def passed_share(self) -> float:
        return efficiency(self.pair)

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
        return surface_speed(self.pair.wheel.pitch_diameter, self.speed / self.ratio)

    def blank(self, *, pinion: bool) -> Blank:
        worm, wheel = self.pair.worm, self.pair.wheel
        teeth = worm if pinion else wheel
        return Blank(
            tip_diameter=worm.tip_diameter if pinion else wheel.outside_diameter,
            pitch_diameter=teeth.pitch_diameter,
            root_diameter=teeth.root_diameter,
            face_width=teeth.face_width,
            module=worm.module,
            depth=(worm.tip_diameter - worm.root_diameter) / 2,
        )

    def hub(self, *, pinion: bool, bore: Millimetres, least_length: Millimetres, fillet: Millimetres) -> Hub:
        wheel = self.pair.wheel
        length = wheel.face_width + 2 * max(0.0, round_up((least_length - wheel.face_width) / 2))
        body = wheel_body(wheel, bore, hub_length=length, shaft_fillet=fillet)
        root, spare = body.teeth.root_diameter, rim_thickness(body.teeth, bore) - RIM_IN_DEPTHS * body.teeth.depth
        return replace(Hub.of(body), rim=root / (root - 2 * spare))

    def mesh_load(self, name: str, *, on_pinion: bool, torque: NewtonMillimetres, at: Millimetres, facing: int) -> Load:
        force, (x, y) = force_on(self.pair, worm=on_pinion, torque=torque, towards=_BELOW)
        return Load.off_axis(name, (x, y, at), force)

    def friction(self, load_share: float, viscosity: float) -> Computed:
        return friction_at(sliding_speed(self.pair, self.speed))

    @property
    def loss_factor(self) -> Computed:
        return _loss_factor(self.passed_share, self.pair.friction)
