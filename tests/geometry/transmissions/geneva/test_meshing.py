"""The wheel and the crank against each other, as slices of their solids. The motion is worked out afresh here."""

import math
from functools import cache

import cadquery.func as cq
import pytest
import shapely
from pytest import approx
from shapely.affinity import rotate, translate

from mechwright.geometry.transmissions.geneva.crank import GenevaCrank
from mechwright.geometry.transmissions.geneva.wheel import GenevaWheel
from mechwright.outputs.drawing.views.projection import points_along
from mechwright.sizing.transmissions.geneva.inputs import GenevaInput
from mechwright.sizing.transmissions.geneva.pair import size_pair

pytestmark = pytest.mark.slow

CHORD = 0.002
DESIGNS = [{"slots": slots} for slots in (3, 4, 5, 6, 8, 13, 24)] + [
    {"slots": 10, "centre_distance": 56},
    {"slots": 3, "driver": "roller", "clearance": 0.5},
    {"slots": 6, "centre_distance": 50, "driver_diameter": 10, "clearance": 0.03},
    {"slots": 24, "centre_distance": 1000, "driver_diameter": 62},
]


def slice_of(solid, level):
    edges = cq.intersect(solid, cq.plane(5000, 5000).moved(z=level)).Edges()
    lines = [shapely.LineString([point[:2] for point in points_along(edge, CHORD)]) for edge in edges]
    return shapely.build_area(shapely.union_all(lines, grid_size=1e-5))


class Drive:
    """The wheel is at the origin, and the crank above it, on +Y. At a crank angle of 0 the driver is between them."""

    def __init__(self, design):
        self.sizing = size_pair(GenevaInput(**{"speed": 20, "load_inertia": 2e4} | design))
        self.pair = pair = self.sizing.dimensions
        shared = {"name": "part", "material": pair.material, "outline": pair.outline}
        self.wheel_part = GenevaWheel(**shared, body=pair.wheel)
        self.crank_part = crank = GenevaCrank(**shared, body=pair.crank, driver=pair.driver)
        self.star = slice_of(self.wheel_part.solid, pair.wheel.width / 2)
        self.disc = slice_of(crank.solid, pair.wheel_level + pair.wheel.width / 2)
        self.slots, self.centres, self.gap = design["slots"], pair.outline.centre_distance, pair.outline.clearance
        self.throw, self.radius = -crank.frames()["driver"].origin[1], pair.driver.diameter / 2
        self.entry = math.pi / 2 - math.pi / self.slots
        shapely.prepare(self.star)

    def driver(self, crank):
        return self.throw * math.sin(crank), self.centres - self.throw * math.cos(crank)

    def seen_from_wheel(self, crank, nudge=0.0):
        """The driver's centre and the disc, with the wheel turned `nudge` from where it should be."""
        turn = math.atan2(*self.driver(min(max(crank, -self.entry), self.entry))) + nudge
        disc = translate(rotate(self.disc, crank, (0, 0), use_radians=True), 0, self.centres)
        return [rotate(shape, turn, (0, 0), use_radians=True) for shape in (shapely.Point(self.driver(crank)), disc)]

    def gaps(self, crank):
        driver, disc = self.seen_from_wheel(crank)
        return self.star.distance(driver) - self.radius, self.star.distance(disc)

    def hits(self, crank, nudge):
        driver, disc = self.seen_from_wheel(crank, nudge)
        return shapely.dwithin(self.star, driver, self.radius) or self.star.intersects(disc)

    def cycle(self):
        """With many angles where the disc hands over to the driver."""
        handover = [side * (self.entry + 0.012 * step) for side in (-1, 1) for step in range(-4, 16)]
        return [math.pi * (step / 36 - 1) for step in range(72)] + handover


@cache
def drive(index):
    return Drive(DESIGNS[index])


@pytest.fixture(params=range(len(DESIGNS)), ids=lambda index: "-".join(map(str, DESIGNS[index].values())))
def made(request):
    return drive(request.param)


def test_nothing_comes_nearer_than_the_clearance_and_one_of_the_two_is_at_it(made):
    for crank in made.cycle():
        at_driver, at_disc = made.gaps(crank)
        assert (at_driver if abs(crank) <= made.entry else at_disc) == approx(made.gap, abs=3 * CHORD)
        assert min(at_driver, at_disc) > 0.9 * made.gap - 3 * CHORD


def test_the_wheel_is_always_driven_or_locked(made):
    nudge = 1.15 * made.pair.outline.greatest_play
    assert all(made.hits(crank, sense * nudge) for crank in made.cycle() for sense in (-1, 1))
    assert not all(made.hits(crank, sense * nudge / 2) for crank in made.cycle() for sense in (-1, 1))


def test_the_locked_play_is_as_stated(made):
    play = made.pair.outline.locked_play
    assert [made.hits(math.pi, share * play) for share in (-1.1, -0.85, 0.85, 1.1)] == [True, False, False, True]


def test_each_is_one_sound_piece_with_nothing_broken_through(made):
    assert made.wheel_part.solid.isValid()
    assert made.crank_part.solid.isValid()
    assert (made.star.geom_type, len(made.star.interiors), made.disc.geom_type) == ("Polygon", 1, "Polygon")
    assert made.star.exterior.distance(made.star.interiors[0]) >= 2
    # The tips are blunt: rounding them off at 0.7 mm takes only their corners.
    assert made.star.difference(made.star.buffer(-0.7).buffer(1.2)).area < 1e-6


def test_the_wheels_inertia_is_that_of_its_outline(made):
    x, y = shapely.get_coordinates(made.star.exterior).T
    cross = x[:-1] * y[1:] - x[1:] * y[:-1]
    polar = abs(sum(cross * sum(u[:-1] ** 2 + u[:-1] * u[1:] + u[1:] ** 2 for u in (x, y)))) / 12
    assert made.pair.loads.wheel_inertia == approx(polar * made.pair.wheel.width * 7850e-9, rel=0.01)


def test_the_crank_is_overhung_wherever_the_wheel_would_hit_its_shaft(made):
    room = made.centres - made.pair.outline.wheel_radius
    assert made.pair.crank.overhung or room > made.pair.crank.hub.bore / 2 + 2
    assert made.pair.crank.overhung != bool(made.disc.interiors)
