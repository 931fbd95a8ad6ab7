"""The `shaft` kind: grow each seat through the standard sizes until every check holds."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.supports.bearings.catalogue import BearingType
from mechwright.sizing.supports.shafts.inputs import ShaftInput
from mechwright.sizing.supports.shafts.layout import Layout, NoRoomError
from mechwright.sizing.supports.shafts.rating import ShaftDimensions, bar_material, rate_key, rate_layout
from mechwright.sizing.supports.shafts.seats import Seat, standard_seats
from mechwright.sizing.supports.shafts.verify import Usage, Verdict

_SHORT_OF_THE_ESTIMATE = 0.8  # a leap by the cube law stops early, so as not to pass the smallest size that holds


def size_shaft(inputs: ShaftInput) -> Sizing[ShaftDimensions]:
    """Try the collar in each gap. Of the layouts that fail least, the one from the thinnest bar wins."""
    choices = {station.name: standard_seats(station, inputs) for station in inputs.in_order}
    sizings, refusals = [], []
    for collar in _collar_places(inputs):
        try:
            sizings.append(_Search(inputs, choices, collar).run())
        except NoRoomError as refusal:
            refusals.append(refusal)
    if not sizings:
        raise InputError(refusals[0].cause, key=refusals[0].key, remedy=refusals[0].remedy)
    return min(sizings, key=_merit)


def _collar_places(inputs: ShaftInput) -> list[int]:
    """List the gaps in which the collar may lie.

    An adjusted pair needs it between the bearings. Those places come first, so that a refusal speaks of the usual
    layout.
    """
    left, right = (index for index, station in enumerate(inputs.in_order) if station.type == "bearing")
    between = list(range(left + 1, right + 1))
    if inputs.type_of_bearings is not BearingType.DEEP_GROOVE:
        return between
    return between + [place for place in range(1, len(inputs.stations)) if place not in between]


def _merit(sizing: Sizing[ShaftDimensions]) -> tuple[float, ...]:
    failed = [check.name for check in sizing.checks if not check.ok]
    jams = sum(name.endswith(".slides_on") for name in failed)
    layout = sizing.dimensions.layout
    # With the collar between them, a bearing can be changed without taking off the other one.
    from_one_end = len({layout.rests_right(seat) for seat in layout.bearings}) == 1
    return jams, len(failed), layout.largest_diameter, from_one_end, sizing.dimensions.mass


class _Search:
    """The search for the seats' sizes. Seats only ever grow, so the search ends."""

    def __init__(self, inputs: ShaftInput, choices: dict[str, tuple[Seat, ...]], collar: int) -> None:
        self._inputs, self._choices, self._collar = inputs, choices, collar
        self._seats = {name: seats[0] for name, seats in choices.items()}
        self._key_leaps: dict[str, tuple[Millimetres, Millimetres]] = {}  # from and to, made for a key's sake
        names = list(choices)
        self._sides = names[:collar], names[collar:][::-1]  # each from its end to the collar

    def run(self) -> Sizing[ShaftDimensions]:
        while True:
            layout = self._layout_with_room()
            sizing, verdict = rate_layout(layout, self._inputs)
            # Stiffness comes last, since it belongs to no one step and often follows from the rest.
            if not (self._strengthen(verdict) | self._uprate_parts(sizing, layout) or self._stiffen(verdict)):
                return replace(sizing, warnings=(*sizing.warnings, *self._remarks(passes=sizing.ok)))

    def _layout_with_room(self) -> Layout:
        """Return a layout in which the parts have room.

        A bearing that is too wide gives way to the next, which may be a narrower one of larger bore.
        """
        first_refusal = None
        while True:
            for side in self._sides:
                for outer, inner in pairwise(side):
                    self._thicken(inner, self._seats[outer].shoulder)
            layout = Layout(tuple(self._seats.values()), self._collar)
            try:
                layout.require_room()
            except NoRoomError as refusal:
                first_refusal = first_refusal or refusal
                widest_first = sorted(refusal.seats, key=lambda seat: -seat.width)
                if not any(seat.bearing and self._next_choice(seat.name) for seat in widest_first):
                    raise first_refusal from None
            else:
                return layout

    def _strengthen(self, verdict: Verdict) -> bool:
        worst: dict[str, Usage] = {}
        for usage in verdict.usages:
            if usage.share > 1 and not usage.of_stiffness:
                worst.setdefault(usage.step.partition(".")[0], usage)
        grown = [self._enlarge(usage.step, _SHORT_OF_THE_ESTIMATE * math.cbrt(usage.share)) for usage in worst.values()]
        return any(grown)

    def _stiffen(self, verdict: Verdict) -> bool:
        failing = (usage for usage in verdict.usages if usage.share > 1 and usage.of_stiffness)
        return any(self._enlarge(step) for usage in failing for step in (usage.step, *usage.others))

    def _uprate_parts(self, sizing: Sizing[ShaftDimensions], layout: Layout) -> bool:
        failed = {check.name for check in sizing.checks if not check.ok}
        changed = False
        for seat in layout.seats:
            name = seat.name
            if self._seats[name] is not seat:
                continue
            if failed & {f"{name}.{check}" for check in ("life", "static_safety", "axial_load", "ring.thrust")}:
                changed |= self._next_choice(name)
            elif failed & {f"{name}.key.shear", f"{name}.key.crushing"}:
                # In a short hub a larger key may be no better, since its round ends take up more of it.
                material = bar_material(layout, self._inputs)
                larger = (other for other in self._choices[name] if other.diameter > seat.diameter)
                if better := next((other for other in larger if rate_key(other, material, self._inputs).ok), None):
                    self._key_leaps[name] = seat.diameter, better.diameter
                    changed |= self._thicken(name, better.diameter)
        return changed

    def _enlarge(self, step: str, factor: float = 1.0) -> bool:
        name, _, is_shoulder = step.partition(".")
        seat = self._seats[name]
        if is_shoulder and (raised := seat.with_higher_shoulder(self._ceiling(name))):
            self._seats[name] = raised
            return True
        if is_shoulder and seat.shoulder >= self._ceiling(name):
            return False
        return self._thicken(name, max(factor * seat.diameter, seat.diameter + 0.5))

    def _ceiling(self, name: str) -> Millimetres:
        """Return the smallest bore that is bound to pass over this station's shoulder."""
        side = next(side for side in self._sides if name in side)
        return min((self._choices[inner][-1].diameter for inner in side[side.index(name) + 1 :]), default=math.inf)

    def _thicken(self, name: str, least: Millimetres) -> bool:
        """Grow a seat to the first size that reaches `least`, or else to the largest. Return whether it changed."""
        least = min(least, self._choices[name][-1].diameter)
        if self._seats[name].diameter >= least:
            return False
        self._seats[name] = next(seat for seat in self._choices[name] if seat.diameter >= least)
        return True

    def _next_choice(self, name: str) -> bool:
        choices, seat = self._choices[name], self._seats[name]
        place = [(other.diameter, other.bearing) for other in choices].index((seat.diameter, seat.bearing))
        if place + 1 < len(choices):
            self._seats[name] = choices[place + 1]
        return place + 1 < len(choices)

    def _remarks(self, *, passes: bool) -> Iterator[str]:
        for name, seat in self._seats.items():
            enough, needed = self._key_leaps.get(name, (0.0, 0.0))
            if seat.diameter == needed > 1.2 * enough:
                yield f"{name}: the key sets the diameter, so a longer or stronger hub may allow a smaller one"
            if not passes and not seat.station.given_diameter and seat.diameter == self._choices[name][-1].diameter:
                part = "bearing" if seat.bearing else "ring, and a key that fits the hub's width"
                yield f"{name}: {seat.diameter:g} mm is the largest seat for which there is a standard {part}"
