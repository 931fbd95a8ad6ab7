"""The speed of the clearance check, as ratios within one run: python benchmarks/clearance.py"""

import multiprocessing
import resource
import sys
import time
from dataclasses import replace

import cadquery.func as cq

import mechwright as mw
from mechwright.assemblies.assembly import Assembly
from mechwright.assemblies.clearance import check_clearance
from mechwright.assemblies.clearance.contacts import POSES
from mechwright.geometry.core import kernel

PAIR = {"module": "2 mm", "teeth": [20, 60], "face_width": "20 mm", "power": "0.5 kW"}
EXACT_POSES = 5
PARTS_PER_STATION = 4


def meshing_pair() -> tuple[float, float]:
    """Seconds per pose: ours with its meshing, and the kernel's boolean plus distance."""
    assembly = mw.assemble("gear-pair", PAIR)
    pinion, wheel = assembly.members
    solids = pinion.part.solid, wheel.part.solid
    # Told nothing of the tooth period, the check samples the whole cycle evenly.
    assembly = replace(assembly, contacts=(replace(assembly.contacts[0], period=1.0),))
    start = time.process_time()
    assert check_clearance(assembly).ok
    ours = (time.process_time() - start) / POSES
    start = time.process_time()
    for step in range(EXACT_POSES):
        pose = (step + 0.37) / EXACT_POSES / 7
        first, second = (kernel.placed(s, m.at(pose)) for s, m in zip(solids, (pinion, wheel), strict=True))
        assert not kernel.common(first, second).Solids() and first.distance(second) > 0
    return ours, (time.process_time() - start) / EXACT_POSES


def plant(parts: int, *, distinct: bool) -> Assembly:
    """A field of stations, each a plate, a pivot, a turning arm and a post. If `distinct`, no two share a part."""
    builder = mw.AssemblyBuilder("plant")
    made: dict[int, list[mw.SolidPart]] = {}
    for number in range(parts // PARTS_PER_STATION):
        variant = number if distinct else 0
        if variant not in made:
            more = variant / 1000
            shapes = {
                "plate": cq.cut(cq.box(100, 100, 10 + more), cq.cylinder(10, 20)),
                "pivot": cq.cylinder(10, 30 + more),
                "arm": cq.cut(cq.box(50, 16, 6).moved(x=15 + more, z=15), cq.cylinder(10, 30)),
                "post": cq.box(4, 4, 15).moved(x=-45, z=10 + more),
            }
            made[variant] = [mw.SolidPart(name=f"{n}-{variant}", material="S235", shape=s) for n, s in shapes.items()]
        at = mw.Frame((100 * (number % 25), 100 * (number // 25), 0))
        plate, pivot, post = (builder.place(made[variant][i], on=at, grounded=True) for i in (0, 1, 3))
        arm = builder.place(made[variant][2], on=at, motion=mw.Rotation(at, 1))
        builder.join(plate, pivot, mw.Joint.FIT)
        builder.join(pivot, arm, mw.Joint.SLIDING)
        builder.join(plate, post, mw.Joint.WELD)
    return builder.finish()


def scaling(parts: int, distinct: bool) -> tuple[float, float]:
    """Seconds, and the process's peak memory in GB."""
    assembly = plant(parts, distinct=distinct)
    start = time.process_time()
    assert check_clearance(assembly, clearance=1.0).ok
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6)
    return time.process_time() - start, peak


def main() -> None:
    ours, exact = meshing_pair()
    print(f"Meshing pair: {1000 * ours:.1f} ms a pose against {exact:.2f} s, {exact / ours:.0f} times (target 300)")
    for distinct in (False, True):
        with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
            (few, _), (many, peak) = (pool.apply(scaling, (parts, distinct)) for parts in (200, 2000))
        print(
            f"{'Distinct' if distinct else 'Repeated'} parts, 200 to 2000: {few:.1f} s to {many:.1f} s, "
            f"{many / few:.1f} times (target 15); peak {peak:.2f} GB (target 2)"
        )


if __name__ == "__main__":
    main()
