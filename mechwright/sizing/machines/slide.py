"""A hand-fed slide: two rails on risers, with a lead screw between them. Z runs along it from the screw's collar."""

import math
from dataclasses import dataclass, replace

from mechwright.core.units import Kilograms, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.states import RUNNING
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.bolts import Bolts, size_bolts
from mechwright.sizing.structures.mounts.foot import Backing, Foot
from mechwright.sizing.supports.guides import Guide, carriage_load, size_guide
from mechwright.sizing.transmissions.screws.ends import BushShape
from mechwright.sizing.transmissions.screws.inputs import PowerScrewInput, Thrust
from mechwright.sizing.transmissions.screws.screw import PowerScrew, size_power_screw

_LEAST_GUIDE, _LEAST_SCREW = 25, 20.0  # for stiffness, however light the load
_PLATE: Millimetres = 30.0  # of base and saddle
_STEEL = 7.85e-6  # kg/mm3
_TRAVEL: Millimetres = 1e8  # that the guides must last


@dataclass(frozen=True)
class Slide:
    guide: Guide
    screw: PowerScrew
    carriage_spacing: Millimetres
    bolts: Bolts | None = None  # of the housings of the screw and the nut, once they are sized

    @property
    def bush(self) -> BushShape:
        assert isinstance(self.screw.end.support, BushShape)
        return self.screw.end.support

    @property
    def gap(self) -> Millimetres:
        """Return the distance from the base to the saddle."""
        return round_up(
            max(self.screw.nut.flange_diameter + 6, self.bush.flange_diameter + 6, self.guide.height + 10), 2
        )

    @property
    def rail_spacing(self) -> Millimetres:
        return round_up(self.gap + 40 + self.guide.width, 10)

    @property
    def width(self) -> Millimetres:
        return self.rail_spacing + self.guide.width + 10

    @property
    def saddle_length(self) -> Millimetres:
        return round_up(self.carriage_spacing + self.guide.length, 2)

    @property
    def housing_holes(self) -> tuple[Millimetres, Millimetres]:
        """Return where a housing's screws lie, across the slide."""
        return -self.gap / 2 - 8, self.gap / 2 + 8

    @property
    def mass(self) -> Kilograms:
        """Return the mass of the rails, risers, carriages and screw, without the base and the saddle."""
        guide, length = self.guide, self.ends[1] - self.ends[0]
        risers = 2 * (guide.rail_width + 4) * (self.gap - guide.height)
        screw = math.pi / 4 * self.screw.thread.diameter**2
        housings = 3 * 25 * self.gap * (self.gap + 34)
        steel = _STEEL * ((risers + screw) * length + housings)
        return steel + 2 * guide.rail_mass * length / 1000 + 4 * guide.mass

    @property
    def ends(self) -> tuple[Millimetres, Millimetres]:
        """Return the two ends of the base."""
        return 1 - self.bush.length, round_up(self.screw.nut_start + self.screw.stroke + self.saddle_length + 3)


def size_slide(
    stroke: Millimetres, carriage_spacing: Millimetres, *, thrust: Newtons, force: Newtons, lever: Millimetres
) -> Sizing[Slide]:
    """Size the screw and the guides. `force` may act in any direction, at `lever` from the middle of the saddle."""
    working = Working()
    duty = {"load": thrust, "stroke": stroke, "thrust": Thrust.COLLAR, "self_locking": True}
    sized = size_power_screw(PowerScrewInput.model_validate(duty))
    if sized.dimensions.thread.diameter < _LEAST_SCREW:
        sized = size_power_screw(PowerScrewInput.model_validate(duty | {"diameter": _LEAST_SCREW}))
    screw = working.about("screw").include(
        sized.with_results("designation", "thread", "raising_torque").without_warnings()
    )
    spacing = screw.nut.flange_diameter + 90
    load = carriage_load(force, 0.0, force * lever, force * lever, 0.0, spacing, carriage_spacing)
    guides = size_guide(load, _TRAVEL)
    guide = working.about("guide").include(
        guides if guides.dimensions.size >= _LEAST_GUIDE else size_guide(load, _TRAVEL, size=_LEAST_GUIDE)
    )
    slide = Slide(guide, screw, carriage_spacing)
    return working.finish(replace(slide, bolts=working.about("housing_bolts").include(_bolt_housing(slide, thrust))))


def _bolt_housing(slide: Slide, thrust: Newtons) -> Sizing[Bolts]:
    """Size the screws of the housing that takes the thrust. The nut's housing is longer, and gets the same."""
    half = slide.gap / 2 + 17, (slide.bush.length - slide.bush.flange_thickness - 1) / 2
    holes = tuple((x, 0.0) for x in slide.housing_holes)
    foot = Foot(low=(-half[0], -half[1]), high=half, thickness=slide.gap - 12, holes=holes, largest_bolt=8.0)
    loads = {RUNNING: Wrench.at((0.0, 0.0, slide.gap / 2), (0.0, thrust, 0.0))}
    bolts = size_bolts(foot, Backing((_PLATE,), tapped=True), loads)
    return bolts.with_results("size", "tightening_torque").in_case(Case.RUNNING)
