"""The keys, hub walls and journals that gears, bevels, worms, pulleys and sprockets have in common."""

import math

from mechwright.core.errors import InputError
from mechwright.core.inputs import Length
from mechwright.core.units import Megapascals, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.stall import check_torsion_at_stall, torsion_stress
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.keys import KeyInput, ParallelKey, key_torques, size_key
from mechwright.sizing.supports.shafts.shape import Keyseat, Role, ShaftStep
from mechwright.sizing.transmissions.checks import limit_in_proportion
from mechwright.sizing.transmissions.formulas import permissible_shear
from mechwright.sizing.transmissions.gears.body import keyway_corner, keyway_sizes
from mechwright.sizing.transmissions.gears.inputs import GearInput

BORES = (2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, *range(35, 100, 5), *range(100, 501, 10))
JOURNALS = (3, 4, 5, 6, 8, 10, 12, 15, 17, *range(20, 110, 5), *range(110, 501, 10))  # the bores of rolling bearings
SHAFT_SHEAR = 30.0  # MPa: low enough to leave room for bending and notches in a steel shaft not yet designed
LEAST_HUB_WALL = 0.1  # over the keyway, in bores
NO_KEY_WARNING = "the bore is too small for a DIN 6885 key: pin, bond or press the gear to its shaft"
_TORSION_SAFETY = 3.0  # against yield, which leaves the same room


@formula("Wall over the keyway", symbol="s")
def _wall_over_keyway(D: Length, d: Length, t_2: Length, b: Length) -> Length:
    return D / 2 - keyway_corner(d, t_2, b)


def diameter_for_torque(torque: NewtonMillimetres, shear: Megapascals = SHAFT_SHEAR) -> Millimetres:
    """Return the diameter of a plain shaft that has this shear stress."""
    return math.cbrt(16 * torque / (math.pi * shear))


def size_bore_key(
    bore: Millimetres,
    material: Material,
    hub_length: Millimetres | None,
    torque: NewtonMillimetres,
    peak: NewtonMillimetres,
) -> Sizing[ParallelKey]:
    """Size the key of a hub. With no `hub_length`, the key may be as long as it needs."""
    return size_key(KeyInput(**key_torques(torque, peak), diameter=bore, hub_length=hub_length, hub_material=material))


def check_rim(
    working: Working, root_diameter: Millimetres, bore: Millimetres, share: float, depth: Millimetres, remedy: str
) -> None:
    """Check that `share` of the teeth's depth is left between their roots and the keyway."""
    rim = working.record(_wall_over_keyway(root_diameter, bore, *keyway_sizes(bore)), title="Rim under the teeth")
    working.at_least("rim", rim, limit_in_proportion(working, "Least rim", share, depth), remedy=remedy)


def check_hub_wall(
    working: Working, hub_diameter: Millimetres, bore: Millimetres, remedy: str, share: float = LEAST_HUB_WALL
) -> None:
    """Check that `share` of the bore is left as a wall over the keyway."""
    wall = working.record(_wall_over_keyway(hub_diameter, bore, *keyway_sizes(bore)))
    working.at_least(
        "hub_wall", wall, limit_in_proportion(working, "Least wall of the hub", share, bore), remedy=remedy
    )


def refuse_hub_sizes(name: str, given: GearInput) -> None:
    """Refuse the sizes of a hub for a gear that has no bore."""
    for size in ("hub_length", "hub_diameter"):
        if getattr(given, size):
            remedy = f"Leave it out, or give {name}.bore."
            raise InputError(f"the {name} is too small for a bore, so has no hub", key=f"{name}.{size}", remedy=remedy)


def check_torsion(
    working: Working,
    diameter: Millimetres,
    steel: Material,
    torque: NewtonMillimetres,
    peak: NewtonMillimetres,
    remedy: str,
) -> None:
    """Check a plain shaft whose bending is not known. `torque` has the service factor in it."""
    if not torque:
        return
    shear = working.record(torsion_stress(torque, diameter), title="Shear stress in the shaft, with the service factor")
    allowed = working.record(permissible_shear(steel.yield_strength, _TORSION_SAFETY))
    working.in_case(Case.RUNNING).at_most("torsion", shear, allowed, remedy=remedy)
    if peak:
        check_torsion_at_stall(working, peak, diameter, steel.yield_strength, remedy)


def journal_corners(diameter: Millimetres, least: Millimetres = 3.0) -> tuple[Millimetres, Millimetres]:
    """Return the fillet and the chamfer of a journal. One that is thinner than `least` has neither."""
    chamfer = 0.0 if diameter < least else 0.2 if diameter < 10 else 0.5 if diameter < 30 else 1.0
    return min(chamfer, 0.3 if diameter < 17 else 1.0), chamfer


def journal_step(side: str, diameter: Millimetres, length: Millimetres) -> ShaftStep:
    fillet, chamfer = journal_corners(diameter)
    return ShaftStep(
        name=f"{side} journal",
        diameter=diameter,
        length=length,
        role=Role.JOURNAL,
        tolerance=tolerance(diameter, "k6"),
        fillet=fillet,
        chamfer=chamfer,
    )


def keyseat(key: ParallelKey, length: Millimetres, start: Millimetres = 0.0) -> Keyseat:
    """Make a keyseat in the middle of this length of a step."""
    section = key.section
    return Keyseat(
        offset=round(start + (length - key.length) / 2, 1),
        length=key.length,
        width=section.width,
        depth=section.shaft_depth,
        width_tolerance=section.shaft_width_tolerance,
        depth_tolerance=section.depth_tolerance,
    )
