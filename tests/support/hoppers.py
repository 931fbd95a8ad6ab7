"""Hoppers for the tests."""

from mechwright.sizing.structures.hoppers.hopper import size_hopper
from mechwright.sizing.structures.hoppers.inputs import HopperInput
from support.helpers import read_inputs

SHAPES = ("pyramid", "wedge", "cone", "square-to-round")
PELLET_BIN = {
    "capacity": "0.5 m**3",
    "bulk_density": "650 kg/m**3",
    "outlet": "200 mm",
    "wall_angle": "60 deg",
    "material": "AISI 304",
    "supports": "brackets",
}


def sized(**changes):
    """The pellet bin without its stand. None leaves a key out."""
    keys = {key: value for key, value in (PELLET_BIN | changes).items() if value is not None}
    return size_hopper(read_inputs(HopperInput, **keys))


def failed(sizing):
    return {check.name for check in sizing.checks if not check.ok}


def random_design(random, most=20.0):
    """Anywhere from a cupful to `most` m3, and not always sensible."""
    volume = 0.005 * (most / 0.005) ** random.random()
    design = {
        "shape": random.choice(SHAPES),
        "capacity": f"{volume:.4f} m**3",
        "bulk_density": f"{random.randint(50, 2000)} kg/m**3",
        "outlet": f"{random.choice([40, 63.5, 100, 200, 333, 600])} mm",
        "wall_angle": random.choice([None, f"{random.uniform(30, 85):.1f} deg"]),
        "material": random.choice(["S235", "AISI 304", "S355", "5754"]),
        "stock_sheet": random.choice([["1500 mm", "3000 mm"], ["1000 mm", "2000 mm"], ["500 mm", "1000 mm"]]),
        "rim_holes": random.random() < 0.3,
        "supports": random.choice(["brackets", "none"]),
    }
    if design["shape"] != "cone" and random.random() < 0.3:
        design["length"] = f"{volume ** (1 / 3) * random.uniform(1300, 2000):.0f} mm"
    return design
