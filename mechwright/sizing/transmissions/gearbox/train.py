"""The shafts of a gear train. Each follows from one choice, its bearing: the smallest that passes every check."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain, groupby

from mechwright.core.units import Millimetres, NewtonMillimetres, Newtons, Rpm
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.bearings.catalogue import Bearing, BearingType, list_bearings
from mechwright.sizing.transmissions.gearbox.extension import extension_for
from mechwright.sizing.transmissions.gearbox.layout import Carried, lay_out, lies_along_x
from mechwright.sizing.transmissions.gearbox.loading import Service, bearings_hold, load_cases, shaft_holds
from mechwright.sizing.transmissions.gearbox.mounts import Mount, mount_gear
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gearbox.spindle import Spindle

SMALLEST_BORE, SMALLEST_OUTSIDE = 17.0, 40.0  # for a keyed end of 14 mm, and a level plug that can wet the bearing
WORM_PASSAGE = 1.0  # in diameter, between a worm and the bore that it goes in through
_TAPERED_COST = 1.25  # a ball bearing is simpler to set and runs cooler, so it may be this much larger


@cache
def usable_bearings() -> tuple[Bearing, ...]:
    """List the bearings by rising bore, and for each bore in the order of preference."""
    usable = [
        bearing
        for bearing in list_bearings()
        if bearing.type is not BearingType.ANGULAR_CONTACT
        and bearing.bore >= SMALLEST_BORE
        and bearing.outside_diameter >= SMALLEST_OUTSIDE
    ]
    return tuple(sorted(usable, key=lambda b: (b.bore, b.outside_diameter * (_TAPERED_COST if b.needs_pair else 1))))


def needs_tapered(types: Sequence[StageType], shaft: int) -> bool:
    """Tell whether a shaft needs tapered bearings. A bevel or a worm keeps its mesh only with next to no end play."""
    return any(type is not StageType.PARALLEL for type in types[max(0, shaft - 1) : shaft + 1])


def shaft_names(stages: int) -> tuple[str, ...]:
    return ("input_shaft", *(f"layshaft{number}" for number in range(1, stages)), "output_shaft")


@dataclass(frozen=True, kw_only=True)
class Train:
    """All that sets the shafts, except for their bearings. Shafts are numbered from 0 at the input."""

    service: Service
    shaft_material: Material
    overhung: tuple[Newtons, ...]  # on each shaft
    least_bar_width: Millimetres
    bolt: Thread  # beside the bearings

    def torque(self, shaft: int) -> NewtonMillimetres:
        stages = self.service.stages
        return stages[shaft - 1].wheel_torque if shaft else stages[0].torque

    def speed(self, shaft: int) -> Rpm:
        stages = self.service.stages
        return stages[shaft - 1].speed / stages[shaft - 1].ratio if shaft else stages[0].speed

    def rotors(self, bearings: Sequence[Bearing]) -> tuple[Spindle, ...]:
        carried = [self._carried(shaft, bearing) for shaft, bearing in enumerate(bearings)]
        return lay_out(self.service.stages, carried, self.least_bar_width, self.bolt)

    def _carried(self, shaft: int, bearing: Bearing) -> Carried:
        count, mounts = len(self.service.stages), self._mounts(shaft, bearing)
        material = next((mount.material for mount in mounts if not mount.hub), self.shaft_material)
        torque = self.service.factor * self.torque(shaft)
        peak = self.service.peak_ratio * self.torque(shaft)
        return Carried(
            name=shaft_names(count)[shaft],
            speed=self.speed(shaft),
            torque=self.torque(shaft),
            material=material,
            bearing=bearing,
            mounts=mounts,
            extension=extension_for(bearing.bore, torque, peak, material) if shaft in (0, count) else None,
        )

    def _mounts(self, shaft: int, bearing: Bearing) -> tuple[Mount, ...]:
        stages = self.service.stages
        gears = [(number, number == shaft) for number in (shaft - 1, shaft) if 0 <= number < len(stages)]
        torque = self.service.factor * self.torque(shaft)
        mounts: tuple[Mount, ...] = ()
        material = self.shaft_material
        # The pinion comes first: if it is cut on the shaft, the wheel's keyway is in the pinion's steel.
        for number, pinion in reversed(gears):
            mount = mount_gear(
                stages[number],
                number,
                pinion=pinion,
                alone=len(stages) == 1,
                overhung=lies_along_x(stages, shaft),
                journal=bearing.bore,
                torque=torque,
                peak=self.service.peak_ratio * self.torque(shaft),
                shaft_material=material,
            )
            mounts, material = (mount, *mounts), material if mount.hub else mount.material
        return mounts

    def choose_bearings(self, present: Sequence[Bearing], *, only_larger: bool) -> tuple[Bearing, ...]:
        """Choose each bearing once.

        The shafts share the housing's width, so the caller repeats this until none changes.
        """
        bearings = list(present)
        for shaft in reversed(range(len(bearings))):
            candidates = usable_bearings()
            if only_larger:
                candidates = candidates[candidates.index(present[shaft]) :]
            suitable = [bearing for bearing in candidates if self._suits(shaft, bearing)]
            bearings[shaft] = self._choose(shaft, bearings, suitable or candidates[-1:])
        return tuple(bearings)

    def _suits(self, shaft: int, bearing: Bearing) -> bool:
        stages = self.service.stages
        worm = stages[0].blank(pinion=True).tip_diameter if shaft == 0 and stages[0].type is StageType.WORM else 0.0
        tapered = needs_tapered([stage.type for stage in stages], shaft)
        return bearing.outside_diameter >= worm + WORM_PASSAGE and (bearing.needs_pair or not tapered)

    def _choose(self, shaft: int, bearings: Sequence[Bearing], candidates: Sequence[Bearing]) -> Bearing:
        """Choose the first bearing that passes, or else the last that is fast enough, whose checks then fail."""
        fast_enough = [bearing for bearing in candidates if bearing.limiting_speed >= self.speed(shaft)] or candidates[
            :1
        ]
        for _, of_one_bore in groupby(fast_enough, key=lambda bearing: bearing.bore):
            rotors = (self.rotors([*bearings[:shaft], b, *bearings[shaft + 1 :]])[shaft] for b in of_one_bore)
            first = next(rotors)
            if not all(key.ok for key in first.keys):
                continue
            loaded = (
                (rotor, load_cases(rotor, self.service, self.overhung[shaft])) for rotor in chain([first], rotors)
            )
            rotor, cases = next((pair for pair in loaded if bearings_hold(*pair)), (first, ()))
            # A pinion that is too small for this shaft must grow first, which lowers its loads.
            if not rotor.gears_are_large_enough or (cases and shaft_holds(rotor, cases)):
                return rotor.bearing
        return fast_enough[-1]
