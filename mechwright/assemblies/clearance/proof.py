"""Parts with no contact declared between them: proved clear through the whole cycle, or found at their worst."""

import numpy as np
from scipy.optimize import minimize_scalar

from mechwright.assemblies.clearance.findings import Verdict
from mechwright.assemblies.clearance.pair import TOUCHING, Pair, Sample
from mechwright.assemblies.clearance.sweep import Sweep
from mechwright.assemblies.clearance.verdicts import Fault, overlap, too_close, worst
from mechwright.core.units import Millimetres

BUDGET = 20_000  # poses, for one pair on one mesh
_SEARCH_BUDGET = 2_000  # for the worst pose of a pair that is known to fail
_SCAN = 72  # poses at which a pair that hits is tried for its largest overlap
_WORTH_REFINING = 3  # times the meshes' error, from the limit


def prove(sweep: Sweep, least: Millimetres, budget: int = BUDGET) -> Fault | None:
    """Prove that a pair keeps the gap `least`, or return its fault.

    `least` is more than 0: these parts may not touch.
    """
    pair = sweep.pair
    if (is_clear := sweep.keeps(least + pair.error, budget)) is True:
        return None
    if sweep.nearest.gap < least + _WORTH_REFINING * pair.error + TOUCHING:
        if fault := _fault(sweep, least):
            return fault
        # The solids keep the gap here, by less than the facets can show.
        sweep = Sweep(pair.finer)
        error = sweep.pair.error
        if (is_clear := sweep.keeps(max(least - error - TOUCHING / 2, error), budget)) is not None:
            fault = _fault(sweep, least) if error or not is_clear else None
            if fault or is_clear:
                return fault
    cause = f"{budget} poses did not prove them clear" if is_clear is None else "they pass too near to tell"
    return Fault(Verdict.UNDECIDED, sweep.nearest.pose, sweep.nearest.place, sweep.nearest.gap, cause=cause)


def _fault(sweep: Sweep, least: Millimetres) -> Fault | None:
    pair = sweep.pair
    nearest = sweep.close_in(max(pair.error / 2, TOUCHING), _SEARCH_BUDGET)
    sample = nearest if nearest.gap > 0 else _deepest(pair, nearest)
    return overlap(pair, sample) or too_close(pair, sample, least)


def _deepest(pair: Pair, hit: Sample) -> Sample:
    step = pair.linkage.period / _SCAN
    # A brief hit can lie between the poses of the scan, so it gets a closer one of its own.
    close = np.clip(hit.pose + step * np.outer((-1, 1), 0.5 ** np.arange(12)).ravel(), 0, 1)
    poses = np.unique([*np.arange(_SCAN + 1) * step, *close, hit.pose])
    samples = pair.samples(poses)
    best = samples.index(worst(pair, samples))
    span = poses[max(best - 1, 0)], poses[min(best + 1, len(poses) - 1)]
    peak = minimize_scalar(lambda pose: -pair.common(pair.sample(pose)).volume(), bounds=span, options={"maxiter": 12})
    return worst(pair, [samples[best], pair.sample(float(peak.x))])
