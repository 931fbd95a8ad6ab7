"""Hidden lines from the depth buffer."""

import cadquery.func as cq
import shapely
from pytest import approx

from mechwright.geometry.core.mesh import triangulate
from mechwright.outputs.drawing.views.occlusion import covered, visible_lines
from mechwright.outputs.drawing.views.view import FRONT
from mechwright.outputs.pictures.raster import rasterise


def seen(*solids):
    meshes = [triangulate(solid, 0.1) for solid in solids]
    raster = rasterise(meshes, FRONT, 500)
    lines = shapely.MultiLineString([line.points for line in visible_lines(meshes, FRONT, raster)])
    return shapely.union_all(lines), raster


def test_a_bar_shows_in_front_of_a_plate_and_is_hidden_behind_it():
    plate, bar = cq.box(100, 10, 100), cq.box(200, 10, 20).moved(z=40)
    behind, raster = seen(plate, bar.moved(y=50))
    in_front, _ = seen(plate, bar.moved(y=-50))
    assert behind.length == approx(400 + 2 * (2 * 50 + 20), abs=8 * raster.pixel)
    assert in_front.length == approx(440 + 400 - 2 * 20, abs=8 * raster.pixel)
    assert not behind.intersects(shapely.box(-48, 2, 48, 98))
    assert behind.bounds == approx((-100, 0, 100, 100), abs=1e-3)
    assert covered(raster).contains(behind)
