"""A cam's flanks for the kernel: one spline for each rise or fall, and a true arc or plane for each dwell."""

from collections.abc import Callable
from functools import partial

import cadquery.func as cq
import numpy as np
from cadquery import Edge, Face, Shape, Vector, Wire
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from scipy.interpolate import BSpline, make_interp_spline

from mechwright.core.frames import Array
from mechwright.core.units import Millimetres
from mechwright.sizing.transmissions.cams.profile import Profile

SPLINE_ERROR: Millimetres = 4e-4
_ALONG = (8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512)  # the counts of spans that are tried
_ACROSS = (3, 4, 6, 8, 12, 16, 24, 32)


def disc_outline(profile: Profile, flank: int) -> Wire:
    """Return the outline of a disc cam's flank, in the XY plane."""
    edges = []
    for index, segment in enumerate(profile.programme.segments):
        points = partial(_disc_points, profile, flank, index)
        if segment.lift:
            edges.append(_edge(_through(points, 5, _ALONG)))
        else:
            edges.append(_arc(points(np.linspace(0, 1, 3))))
    return Wire.assembleEdges(edges)


def barrel_sheet(profile: Profile, flank: int, radii: tuple[Millimetres, Millimetres]) -> Shape:
    """Make one flank, all the way round, between two radii."""
    faces = []
    for index, segment in enumerate(profile.programme.segments):
        grid = partial(_barrel_points, profile, flank, index, radii)
        faces.append(_sloping(grid) if segment.lift else _level(grid))
    return cq.shell(faces, tol=1e-5)


def _disc_points(profile: Profile, flank: int, index: int, shares: Array) -> Array:
    points = profile.disc_flank(profile.programme.within(index, shares), flank)
    return np.column_stack([points.real, points.imag, np.zeros(len(points))])


def _barrel_points(
    profile: Profile, flank: int, index: int, radii: tuple[float, float], along: Array, across: Array
) -> Array:
    travel = profile.programme.within(index, along)
    return np.stack([profile.barrel_flank(travel, flank, radius) for radius in np.interp(across, (0, 1), radii)], 1)


def _level(grid: Callable[[Array, Array], Array]) -> Face:
    inner, outer = grid(np.linspace(0, 1, 3), np.array([0.0, 1.0])).swapaxes(0, 1)
    ends = [cq.segment(Vector(*inner[end]), Vector(*outer[end])) for end in (0, -1)]
    return Face.makeFromWires(Wire.assembleEdges([_arc(inner), ends[1], _arc(outer), ends[0]]))


def _sloping(grid: Callable[[Array, Array], Array]) -> Face:
    trial = np.linspace(0, 1, 33)
    across = _through(lambda shares: grid(trial, shares).swapaxes(0, 1), 3, _ACROSS)
    rungs = np.linspace(0, 1, len(across.c))
    along = _through(lambda shares: grid(shares, rungs), 5, _ALONG)
    net = make_interp_spline(rungs, along.c.swapaxes(0, 1), 3).c.swapaxes(0, 1)
    poles = TColgp_Array2OfPnt(1, net.shape[0], 1, net.shape[1])
    for row, column in np.ndindex(net.shape[:2]):
        poles.SetValue(row + 1, column + 1, gp_Pnt(*net[row, column]))
    (u_knots, u_counts), (v_knots, v_counts) = _knots(along), _knots(across)
    surface = Geom_BSplineSurface(poles, u_knots, v_knots, u_counts, v_counts, along.k, across.k)
    return Face(BRepBuilderAPI_MakeFace(surface, 1e-7).Face())


def _through(points: Callable[[Array], Array], degree: int, counts: tuple[int, ...]) -> BSpline:
    """Return the spline over 0 to 1 with the fewest spans that stays within the error between its points too."""
    for count in counts:
        shares = np.linspace(0, 1, 4 * count + 1)
        exact = points(shares)
        spline = make_interp_spline(shares[::4], exact[::4], degree)
        if np.linalg.norm(spline(shares) - exact, axis=-1).max() <= SPLINE_ERROR:
            return spline
    raise RuntimeError(f"no spline comes within {SPLINE_ERROR:g} mm of a cam's flank")


def _arc(points: Array) -> Edge:
    return Edge.makeThreePointArc(*(Vector(*point) for point in points))


def _edge(spline: BSpline) -> Edge:
    poles = TColgp_Array1OfPnt(1, len(spline.c))
    for number, pole in enumerate(spline.c, 1):
        poles.SetValue(number, gp_Pnt(*pole))
    return Edge(BRepBuilderAPI_MakeEdge(Geom_BSplineCurve(poles, *_knots(spline), spline.k)).Edge())


def _knots(spline: BSpline) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    values, repeats = np.unique(spline.t, return_counts=True)
    knots, counts = TColStd_Array1OfReal(1, len(values)), TColStd_Array1OfInteger(1, len(values))
    for number, (value, repeat) in enumerate(zip(values, repeats, strict=True), 1):
        knots.SetValue(number, float(value))
        counts.SetValue(number, int(repeat))
    return knots, counts
