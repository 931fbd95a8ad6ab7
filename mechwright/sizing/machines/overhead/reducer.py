"""The worm, spur and bevel reducer. It is a `gearbox` stood on its output end, and filled with oil."""

from dataclasses import dataclass, replace
from functools import lru_cache

from mechwright.core.inputs import (
    Capacity,
    Length,
)
from mechwright.core.units import (
    CAPACITY,
    LENGTH,
    TORQUE,
    Hours,
    Kilograms,
    Litres,
    Millimetres,
    NewtonMillimetres,
    Rpm,
    power_from,
    torque_from,
)
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.overhead.inputs import Pair
from mechwright.sizing.transmissions.gearbox.gearbox import Gearbox, size_gearbox
from mechwright.sizing.transmissions.gearbox.inputs import GearboxInput, OverhungInput
from mechwright.sizing.transmissions.gearbox.loading import added_mass
from mechwright.sizing.transmissions.gearbox.overhung import usual_overhung_load
from mechwright.sizing.transmissions.gearbox.plates import base_plates, top_plates
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gearbox.stage_inputs import StageInput

LEAST_RATIO, MOST_RATIO = 200.0, 1470.0  # the gearbox may miss its ratio by 2 %
_LEAST_POWER = 100.0  # W
# By the whole ratio. A long worm stage and a short spur stage keep the housing small.
_WORM = ((200, 40.0), (700, 80.0), (1000, 100.0))
_BEVEL = ((200, 1.8), (700, 2.2), (1150, 2.2), (1470, 2.8))
_PASSED = ((200, 0.62), (1000, 0.52))  # a first guess at the worm's efficiency
_OTHER_LOSSES = 0.94  # in the spur and bevel stages, and their bearings
# The limiter slips at up to 1.2 times the rated torque, and a worm at rest needs more still at its input.
_PEAK_FACTOR = 2.0
_BELOW_THE_BREATHER: Millimetres = 20.0  # from its axis
_RESULTS = ("ratio", "module", "centre_distance", "cone_distance", "teeth", "starts", "bearing", "starting_efficiency")
_OF_A_LEVEL_BATH = ("Oil level above the feet", "Oil in the sump")


@formula("Room for oil, standing on end", symbol="V", method="The housing up to its breather; the gears take some")
def _oil_room(h: Length, b: Length, d: Length) -> Capacity:
    return h * b * d


@dataclass(frozen=True)
class Reducer:
    gearbox: Gearbox
    starting_efficiency: float  # of all three stages. It is also taken for running, which is slow

    @property
    def ratio(self) -> float:
        return self.gearbox.rotors[0].speed / self.gearbox.rotors[-1].speed

    @property
    def rated_torque(self) -> NewtonMillimetres:
        """Return the torque under which the output shaft and its gear last their life."""
        return self.gearbox.rotors[-1].torque

    @property
    def drag(self) -> NewtonMillimetres:
        """Return the torque of seals, bearings and oil, at the input."""
        box = self.gearbox
        return box.rotors[0].torque * max(0.0, box.stages[0].passed_share - box.heat.efficiency)

    @property
    def oil_level(self) -> Millimetres:
        """Return the oil's level in the housing's X, which points down from the worm's mesh."""
        return self.gearbox.housing.filler_place[0] + _BELOW_THE_BREATHER

    @property
    def oil_depth(self) -> Millimetres:
        """Return the depth from the housing's upper end down to the oil."""
        return self.oil_level - self.gearbox.housing.ends[0]

    @property
    def oil_room(self) -> Computed:
        box = self.gearbox.housing
        return _oil_room(box.cavity[1] - self.oil_level, box.inner_width, box.headroom - box.floor)

    @property
    def oil(self) -> Litres:
        return round_up(self.oil_room, 5)

    @property
    def mass(self) -> Kilograms:
        """Return the mass with the oil. The shafts count twice, for their bearings, covers and bolts."""
        box, rotors = self.gearbox.housing, self.gearbox.rotors
        plates = sum(block.volume for plate in (*base_plates(box), *top_plates(box)) for block in plate.blocks)
        gears = sum(added_mass(mount) for rotor in rotors for mount in rotor.mounts)
        shafts = sum(step.diameter**2 * step.length for rotor in rotors for step in rotor.shape.steps)
        return 1e-9 * box.material.density * (plates + 2 * shafts) + gears + 0.9 * self.oil


def size_reducer(
    ratio: float, teeth: tuple[Pair, Pair, Pair] | None, speed: Rpm, torque: NewtonMillimetres, life: Hours
) -> Sizing[Reducer]:
    """Size a reducer that carries `torque` for its whole life, at the input `speed` that the mains would give."""
    power = power_from(torque, speed / ratio) / interpolate(ratio, _PASSED)
    for _ in range(3):
        sizing = _gearbox(ratio, teeth, speed, power := max(_LEAST_POWER, round_up(power, 10)), life)
        if (rated := sizing.dimensions.rotors[-1].torque) >= torque:
            break
        power *= 1.03 * torque / rated
    working = Working()
    names = [name for name in sizing.results if name.rpartition(".")[2] in _RESULTS]
    # Its bath is that of a level gearbox, and its warnings are of speeds and loads that it does not run at here.
    upright = replace(
        sizing.with_results(*names).without_warnings(),
        steps=tuple(step for step in sizing.steps if step.title not in _OF_A_LEVEL_BATH),
        checks=tuple(check for check in sizing.checks if not check.name.endswith("oil_dip")),
    )
    efficiency = _OTHER_LOSSES * float(sizing.results["stage1.starting_efficiency"].inside)
    reducer = Reducer(working.include(upright), efficiency)
    working.result("rated_torque", reducer.rated_torque, TORQUE)
    working.result("oil_grade", reducer.gearbox.oil.name)
    working.record(reducer.oil_room)
    working.choose("Oil", "that room, to the next 5 l", reducer.oil, CAPACITY, result="oil")
    over = working.solve("Depth of oil over the worm's mesh", "the housing's layout", -reducer.oil_level, LENGTH)
    working.at_least("oil_over_the_worm", over, 0.0, remedy="")
    return working.finish(reducer)


@lru_cache(maxsize=8)  # it takes seconds, and many lines share the least one
def _gearbox(
    ratio: float, teeth: tuple[Pair, Pair, Pair] | None, speed: Rpm, power: float, life: Hours
) -> Sizing[Gearbox]:
    types = (StageType.WORM, StageType.PARALLEL, StageType.BEVEL)
    shares = (round(interpolate(ratio, _WORM)), None, interpolate(ratio, _BEVEL))
    worm, spur, bevel = (
        StageInput(type=type, teeth=teeth[index]) if teeth else StageInput(type=type, ratio=shares[index])
        for index, type in enumerate(types)
    )
    # Both ends drive through couplings, which get the allowance that an input has.
    coupled = usual_overhung_load("input", 0.6 * ratio * torque_from(power, speed))
    duty = GearboxInput(
        power=power,
        input_speed=speed,
        ratio=ratio,
        life=life,
        service_factor=1.0,
        peak_factor=_PEAK_FACTOR,
        helix_angle=0.0,
        stage1=worm,
        stage2=spur,
        stage3=bevel,
        output_overhung=OverhungInput(force=round_up(coupled, 10)),
    )
    return size_gearbox(duty)
