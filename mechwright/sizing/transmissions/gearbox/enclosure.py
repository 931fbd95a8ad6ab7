"""The housing that goes round a given train of shafts, and the checks of its bolts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from mechwright.core.units import FORCE, LENGTH, Kilograms, Millimetres, Newtons, power_from
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working, described
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.calculation.steps import Computed, Sort
from mechwright.sizing.mechanics.stress import load_safety
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.transmissions.gearbox import bolts
from mechwright.sizing.transmissions.gearbox.bolts import CLAMP_MARGIN, Bolting, preload
from mechwright.sizing.transmissions.gearbox.housing import PLATES, Housing
from mechwright.sizing.transmissions.gearbox.layout import side_bores
from mechwright.sizing.transmissions.gearbox.loading import LoadCase, added_mass, greatest_loads, load_cases, screw_load
from mechwright.sizing.transmissions.gearbox.oil import oil_level
from mechwright.sizing.transmissions.gearbox.plates import housing_mass
from mechwright.sizing.transmissions.gearbox.rotor import Rotor
from mechwright.sizing.transmissions.gearbox.shaping import bar_width_for_bolts, least_wall, lifting_hole, shape_housing
from mechwright.sizing.transmissions.gearbox.spindle import Spindle
from mechwright.sizing.transmissions.gearbox.train import Train

HOUSING_STEEL = find_material("S235")
_SUMP_PER_WATT = 60.0  # mm3 for each stage: about 4 litres for each kilowatt that it loses


@dataclass(frozen=True)
class Enclosure:
    train: Train
    rotors: tuple[Spindle, ...]

    @cached_property
    def cases(self) -> tuple[tuple[LoadCase, ...], ...]:
        train = self.train
        return tuple(load_cases(r, train.service, load) for r, load in zip(self.rotors, train.overhung, strict=True))

    @property
    def bearing_load(self) -> Newtons:
        return max(greatest_loads(cases)[0] for cases in self.cases)

    @property
    def bolting(self) -> Bolting:
        return self.housing.bolting

    @property
    def least_bar_width(self) -> Millimetres:
        return round_up(bar_width_for_bolts(self.housing.wall, self.bolting), 5)

    @cached_property
    def housing(self) -> Housing:
        largest = max(stage.centre_distance for stage in self.train.service.stages)
        # The anchors' load needs the size of the foot, so it is taken from a housing with the smallest anchors.
        for_stall = self.train.service.clamp_margin / CLAMP_MARGIN
        on_bearing = for_stall * self.bearing_load
        trial = self._shaped(bolts.choose_bolting(on_bearing, 0.0, largest))
        on_anchor = for_stall * self._anchor_load(trial, self.train.overhung)
        housing = self._shaped(bolts.choose_bolting(on_bearing, 1.2 * on_anchor, largest))
        return replace(housing, lifting_hole=lifting_hole(housing_mass(housing) + self._turning_mass()))

    @cached_property
    def _least_wall(self) -> Computed:
        return least_wall(self.train.service.factor * self.rotors[-1].torque)

    def _shaped(self, bolting: Bolting) -> Housing:
        rotors, service = self.rotors, self.train.service
        return shape_housing(
            side_bores(rotors),
            [rotor.crossing for rotor in rotors if rotor.crossing],
            material=HOUSING_STEEL,
            bolting=bolting,
            wall=next_size(self._least_wall, PLATES),
            bar_width=rotors[0].bar_width,
            inner_width=next(
                rotor.lanes.inner_width for rotor in rotors if isinstance(rotor, Rotor) and not rotor.crossing
            ),
            oil_level=oil_level(service.stages, rotors),
            least_sump=_SUMP_PER_WATT * len(service.stages) * power_from(rotors[0].torque, rotors[0].speed),
        )

    def _turning_mass(self) -> Kilograms:
        shafts = sum(
            0.8 * s.diameter**2 * s.length * 1e-9 * r.material.density for r in self.rotors for s in r.shape.steps
        )
        return shafts + sum(added_mass(mount) for rotor in self.rotors for mount in rotor.mounts)

    def _anchor_loads(self, housing: Housing, overhung: Sequence[Newtons]) -> Iterator[Computed]:
        """Find what the input and the output ask. A shaft along Y rocks the housing along its length."""
        factor = self.train.service.factor
        length, width = housing.end_rows[1] - housing.end_rows[0], housing.rows[1] - housing.rows[0]
        for end in (0, -1):
            rotor = self.rotors[end]
            across, along = (width, length) if rotor.crossing else (length, width)
            reach = _reach(rotor, housing)
            yield bolts.anchor_load(
                factor * rotor.torque, factor * overhung[end], reach, across, along, housing.shaft_height
            )

    def _anchor_load(self, housing: Housing, overhung: Sequence[Newtons]) -> Computed:
        return bolts.total_anchor_load(*self._anchor_loads(housing, overhung))

    def holds(self, shaft: int, load: Newtons, cases: Sequence[LoadCase]) -> bool:
        """Tell whether the bolts keep their margin with this overhung load on one shaft, which gives it these cases."""
        overhung = list(self.train.overhung)
        overhung[shaft] = load
        rotor = self.rotors[shaft]
        joints = (
            (self.bolting.bearing, greatest_loads(cases)[0]),
            (rotor.flange.thread, screw_load(rotor, cases)),
            (self.bolting.anchor, self._anchor_load(self.housing, overhung)),
        )
        return all(preload(thread) >= self.train.service.clamp_margin * force for thread, force in joints)

    def rate(self, working: Working) -> None:
        housing, peak = self.housing, self.train.service.peak_factor
        housing.material.report_to(working)
        working.record(self._least_wall)
        working.choose("Wall thickness", "the next plate, and at least 6 mm", housing.wall, LENGTH, result="wall")
        working.result("shaft_height", housing.shaft_height, LENGTH)
        working.result("length", housing.ends[1] - housing.ends[0], LENGTH)
        working.result("width", housing.width, LENGTH)
        model = "the greatest radial load of any bearing; a bolt between two bearings takes half of each"
        load = described(Sort.SOLVER, "Load on one bolt", model, self.bearing_load, FORCE)
        _rate_joint(working, "bearing_bolts", self.bolting.bearing, load, peak)
        shares = [
            working.about("anchor_bolts").record(each) for each in self._anchor_loads(housing, self.train.overhung)
        ]
        _rate_joint(working, "anchor_bolts", self.bolting.anchor, bolts.total_anchor_load(*shares), peak)
        rule = "0.6 of the bearing bolts, and at least M8; they only seal the joint"
        working.choose("Flange bolts", rule, self.bolting.flange.name, result="flange_bolts")
        for rotor, cases in zip(self.rotors, self.cases, strict=True):
            if load := screw_load(rotor, cases):
                _rate_joint(working, f"{rotor.name}_cover_screws", rotor.flange.thread, load, peak)
        for row in (self.bolting.flange, housing.dowel, housing.drain, housing.level_plug, housing.filler):
            row.report_to(working)


def _reach(rotor: Spindle, housing: Housing) -> Millimetres:
    """Return the distance from the middle of the housing to the middle of the extension."""
    if rotor.crossing:
        return rotor.extension_middle - rotor.rear_face + (housing.ends[1] - housing.ends[0]) / 2
    return abs(rotor.extension_middle - housing.inner_width / 2)


def _rate_joint(working: Working, name: str, thread: Thread, load: Computed, peak_factor: float) -> None:
    thread.report_to(working)
    working.result(name, thread.name)
    about = working.about(name)
    about.record(load)
    clamp = about.record(preload(thread), title=f"Preload of {thread.name}, class 8.8")
    about.record(bolts.tightening_torque(thread))
    margin = about.record(load_safety(clamp, load), title="Preload over the load")
    remedy = "Lower the overhung loads or service_factor."
    working.in_case(Case.RUNNING).at_least(name, margin, CLAMP_MARGIN, remedy=remedy)
    remedy = "Lower the overhung loads or peak_factor."
    about.in_case(Case.STALL).at_least("stall_clamp", bolts.stall_clamp(clamp, peak_factor, load), 1.0, remedy=remedy)
