"""The check of every pair of an assembly's parts against the rule that applies to it."""

import functools
import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from mechwright.assemblies.assembly import Assembly, ContactRule, Placed
from mechwright.assemblies.clearance.contacts import POSES, hold, is_sampled, out_of_range, straying
from mechwright.assemblies.clearance.exact import KernelError
from mechwright.assemblies.clearance.findings import Clearance, Finding, Verdict
from mechwright.assemblies.clearance.least_gap import least_gap
from mechwright.assemblies.clearance.models import CHORD_ERROR
from mechwright.assemblies.clearance.pair import TOUCHING, Pair
from mechwright.assemblies.clearance.proof import BUDGET, prove
from mechwright.assemblies.clearance.scene import Scene
from mechwright.assemblies.clearance.shadows import between_boxes
from mechwright.assemblies.clearance.shortcuts import surely_no_overlap
from mechwright.assemblies.clearance.sweep import Sweep
from mechwright.assemblies.clearance.verdicts import Fault, overlap, too_close, touch
from mechwright.core.cache import Cache
from mechwright.core.frames import Array, as_point
from mechwright.core.progress import Progress, silent
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel


def check_clearance(
    assembly: Assembly,
    *,
    clearance: Millimetres = 0.0,
    progress: Progress = silent,
    budget: int = BUDGET,
    cache: Cache | None = None,
) -> Clearance:
    """Check an assembly through its cycle.

    `clearance` is the gap that parts must keep if they move against each other with no declared contact.

    A `cache` keeps the parts' meshes, which pairs have passed, and how near they come.
    """
    return _Check(assembly, max(clearance, assembly.rules.clearance), progress, budget, cache or Cache()).run()


class _Check:
    def __init__(
        self, assembly: Assembly, clearance: Millimetres, progress: Progress, budget: int, cache: Cache
    ) -> None:
        self.assembly, self.clearance, self.progress, self.budget = assembly, clearance, progress, budget
        self.cache, self.scene = cache, Scene(assembly, progress, cache)
        self.index = {member: index for index, member in enumerate(self.scene.members)}
        self.in_contact: set[frozenset[int]] = set()
        self.faults: dict[Fault, Finding] = {}
        self.tested: dict[bool, dict[tuple[str, str], None]] = {False: {}, True: {}}  # by whether sampled
        # Pairs that lie and move alike are one object, so each of these runs once for them all.
        self.straying = functools.cache(straying)
        self.verdict: Callable[..., Fault | None] = functools.cache(self._unless_passed)

    def run(self) -> Clearance:
        for contact in self.progress(self.assembly.contacts, "Checking contacts"):
            if contact.a in self.index and contact.b in self.index:
                self._hold(self.index[contact.a], self.index[contact.b], contact.gap, contact.period, contact.during)
        for rule in self.assembly.rules.contacts:
            self._hold_any(rule)
        reach = max([self.clearance, *(rule.clearance for rule in self.assembly.rules.clearances)]) + TOUCHING
        for i, j in self.progress([(i, j) for _, i, j in self.scene.near(reach)], "Checking pairs"):
            if frozenset((i, j)) not in self.in_contact:
                self._keep_clear(i, j)
        members, models = self.assembly.members, self.scene.models
        open_parts = [member for member in members if member not in self.index]
        findings = (
            *_of_single_parts(open_parts, Verdict.UNDECIDED, "it is not a closed solid"),
            *self.faults.values(),
            *_of_single_parts(_unsupported(self.assembly), Verdict.UNSUPPORTED),
        )
        proved, sampled = tuple(self.tested[False]), tuple(self.tested[True])
        error = max(CHORD_ERROR, *(model.error for model in models.values()))
        least = None  # it means nothing once parts overlap
        if not any(finding.verdict is Verdict.OVERLAP for finding in findings):
            least = least_gap(self.scene, self.in_contact, self.cache, at_rest=self.assembly.rules.imported)
        return Clearance(findings, math.comb(len(members), 2), proved, sampled, least, error, members)

    def _unless_passed(self, test: Callable[..., Fault | None], pair: Pair, *rule: object) -> Fault | None:
        key = self.cache.key(test.__name__, pair.a.part, pair.b.part, pair.linkage, rule, self.budget)
        if self.cache.get(key):
            return None
        if (fault := _or_undecided(test, pair, *rule)) is None:
            self.cache.put(key, True)
        return fault

    def _hold(self, i: int, j: int, gap: tuple[Millimetres, Millimetres], *timing: object) -> None:
        self.in_contact.add(frozenset((i, j)))
        pair = self.scene.pair(i, j)
        self._record(i, j, self.verdict(hold, pair, gap, *timing), sampled=is_sampled(pair, gap))

    def _hold_any(self, rule: ContactRule) -> None:
        """Check that at every pose some matching pair is within the range. Pairs that never are stay ordinary pairs."""
        sides = [{self.index[member] for member in side if member in self.index} for side in (rule.first, rule.second)]
        strays: dict[tuple[int, int], Array] = {}
        for reach in self.scene.widening(rule.gap[1] + TOUCHING):
            for _, i, j in self.scene.near(reach):
                ends = next(((a, b) for a, b in ((i, j), (j, i)) if a in sides[0] and b in sides[1]), None)
                if ends:
                    strays[ends] = self.straying(self.scene.pair(*ends), rule.gap)
            if strays:
                break
        if not strays:
            return
        table = np.array(list(strays.values()))
        step = int(table.min(axis=0).argmax())
        for (i, j), stray in strays.items():
            if not stray.all():
                self._hold(i, j, (rule.gap[0], math.inf))
        if table[:, step].all():
            i, j = list(strays)[int(table[:, step].argmin())]
            self._record(i, j, self.verdict(_out_of_range_at, self.scene.pair(i, j), step / POSES, rule.gap))

    def _keep_clear(self, i: int, j: int) -> None:
        pair, least = self.scene.pair(i, j), self._least_allowed(i, j)
        if pair.moves:
            self._record(i, j, self.verdict(self._prove, pair, least))
        else:
            may_touch = self.scene.at_rest(i, j) and not self._ruled(i, j)
            self._record(i, j, self.verdict(_clear_at_rest, pair, least, may_touch))

    def _prove(self, pair: Pair, least: Millimetres) -> Fault | None:
        if between_boxes(pair) > least + pair.error:
            return None
        return prove(Sweep(pair), least, self.budget)

    def _least_allowed(self, i: int, j: int) -> Millimetres:
        if ruled := self._ruled(i, j):
            return max(*ruled, TOUCHING)
        if self.scene.at_rest(i, j):
            return self.clearance if self.assembly.rules.imported else 0.0
        return max(self.clearance, TOUCHING)

    def _ruled(self, i: int, j: int) -> list[Millimetres]:
        a, b = self.scene.members[i], self.scene.members[j]
        return [rule.clearance for rule in self.assembly.rules.clearances if rule.covers(a, b)]

    def _record(self, i: int, j: int, fault: Fault | None, *, sampled: bool = False) -> None:
        if sampled or not fault:
            self.tested[sampled][self.scene.members[i].part.name, self.scene.members[j].part.name] = None
        if fault in self.faults:
            self.faults[fault] = replace(self.faults[fault], count=self.faults[fault].count + 1)
        elif fault:
            where = self.scene.encounter(i, j, fault.pose, fault.place, fault.gap)
            self.faults[fault] = Finding(**where, verdict=fault.verdict, overlap_mm3=fault.volume, cause=fault.cause)


def _or_undecided(test: Callable[..., Fault | None], pair: Pair, *rule: object) -> Fault | None:
    try:
        return test(pair, *rule)
    except KernelError:
        sample = pair.sample(0.0)
        cause = "they lie within the meshes' error of the limit, and the exact kernel failed on them"
        return Fault(Verdict.UNDECIDED, 0.0, sample.place, sample.gap, cause=cause)


def _clear_at_rest(pair: Pair, least: Millimetres, may_touch: bool) -> Fault | None:
    if not least and surely_no_overlap(pair, pair.linkage.start):
        return None
    sample = pair.sample(0.0)
    if fault := overlap(pair, sample):
        return fault
    return None if may_touch and least and touch(pair, sample) else too_close(pair, sample, least)


def _out_of_range_at(pair: Pair, pose: float, gap: tuple[Millimetres, Millimetres]) -> Fault | None:
    return out_of_range(pair, [pair.sample(pose)], gap)


def _of_single_parts(members: list[Placed], verdict: Verdict, cause: str = "") -> Iterator[Finding]:
    counts = Counter(member.part for member in members)
    for part, member in {member.part: member for member in reversed(members)}.items():
        middle = member.location.point(as_point(np.mean(kernel.rough_bounds(part.solid), axis=0)))
        single = functools.partial(Finding, a=part.name, b="", at_mm=middle, members=(member,))
        yield single(verdict=verdict, count=counts[part], cause=cause)


def _unsupported(assembly: Assembly) -> list[Placed]:
    held = {member for member in assembly.members if member.grounded}
    while reached := assembly.touching(held):
        held |= reached
    return [member for member in assembly.members if member not in held]
