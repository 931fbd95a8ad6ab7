"""The features that a drawing must state about a part, in the part's own coordinates.

Features say what is there and what it is for. Views and the places of annotations are the sheet engine's
business. A turned part lies along Z, and its keyways face +Y.
"""

from dataclasses import dataclass
from enum import StrEnum
from typing import TypeAlias

from mechwright.core.frames import Axis, Point
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.standards.fits import standard_tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.key_sizes import KeySection

Micrometres: TypeAlias = float


class Characteristic(StrEnum):
    FLATNESS = "flatness"
    CYLINDRICITY = "cylindricity"
    PARALLELISM = "parallelism"
    PERPENDICULARITY = "perpendicularity"
    POSITION = "position"
    COAXIALITY = "coaxiality"
    SYMMETRY = "symmetry"
    RUN_OUT = "run-out"
    PROFILE = "profile of a surface"


@dataclass(frozen=True)
class Control:
    """A geometric tolerance (ISO 1101). A common datum is written "A-B"."""

    characteristic: Characteristic
    zone: Millimetres
    datums: tuple[str, ...] = ()
    round_zone: bool = False


@dataclass(frozen=True)
class Surface:
    """The finish, datum letter and geometric tolerances of a working surface."""

    roughness: Micrometres | None = None  # Ra
    datum: str = ""
    controls: tuple[Control, ...] = ()


PLAIN = Surface()


@dataclass(frozen=True, kw_only=True)
class Cylinder:
    """A diameter about Z, from `start` to `end`: a journal, a spigot or, if `inner`, a bore."""

    name: str
    diameter: Millimetres
    start: Millimetres
    end: Millimetres
    inner: bool = False
    tolerance: Tolerance | None = None
    thread: str = ""  # such as "M30x1.5", printed in place of the diameter
    surface: Surface = PLAIN


@dataclass(frozen=True, kw_only=True)
class Distance:
    """A distance from the coordinate `start` to `end` along an axis. Each end is at a face, a corner or a centre.

    `start` is the datum that a machinist would measure from. Give each face once, so that no chain closes.
    """

    name: str
    axis: Axis
    start: Millimetres
    end: Millimetres
    tolerance: Tolerance | None = None
    reference: bool = False  # follows from the others; printed in brackets
    rough: bool = False  # an overall size or a weldment's: printed to 0.1 from 30 mm, and to 1 from 400 mm
    near: Point | None = None  # a point on the `end` face, where several faces share that coordinate


@dataclass(frozen=True, kw_only=True)
class Angle:
    """The smaller angle at `vertex` between the lines to `first` and to `second`, seen along `axis`.

    It defines a slanting face or a cone that one of those lines lies in. Each line ends where its face does.
    On a turned part, give a cone's angle along X.
    """

    name: str
    axis: Axis
    vertex: Point
    first: Point
    second: Point
    tolerance: Radians = 0.0  # either way
    reference: bool = False


@dataclass(frozen=True, kw_only=True)
class Centre:
    """A centre mark for an arc whose axis lies along `axis`, so that a `Distance` can end on it."""

    axis: Axis
    point: Point
    radius: Millimetres


@dataclass(frozen=True, kw_only=True)
class PitchCircle:
    """A circle about Z that the centres of arcs lie on, drawn as a chain line with its diameter."""

    name: str
    diameter: Millimetres
    tolerance: Tolerance | None = None


@dataclass(frozen=True, kw_only=True)
class Repeats:
    """A set of faces that repeats `count` times, equally spaced about Z, as `text` says.

    The set nearest +Y is the one to dimension.
    """

    count: int
    text: Phrase


@dataclass(frozen=True, kw_only=True)
class Row:
    """A set of faces that repeats `count` times, `pitch` apart along Z, as `text` says.

    The set with the lowest Z is the one to dimension.
    """

    count: int
    pitch: Millimetres
    text: Phrase


@dataclass(frozen=True, kw_only=True)
class Contour:
    """Free-form faces, given by a table. The sheet prints one row in `every`, and a CSV file beside it holds all.

    It defines the faces that `points` lie on. Each must lie on one; take them from the rows.
    """

    name: str
    title: Phrase
    heading: tuple[Text, ...]
    rows: tuple[tuple[float, ...], ...]
    every: int
    points: tuple[Point, ...]
    tolerance: Millimetres  # the width of the profile's zone (ISO 1101)
    surface: Surface = PLAIN


@dataclass(frozen=True, kw_only=True)
class Pointer:
    """Words on a leader to one of `points`, which lie on edges: "Stamp 0 here"."""

    text: Phrase
    points: tuple[Point, ...]


@dataclass(frozen=True, kw_only=True)
class Spin:
    """An arrow for the sense in which the part turns about Z."""

    anticlockwise: bool  # seen from +Z


@dataclass(frozen=True, kw_only=True)
class Diagram:
    """A curve, with a figure and a grid line at each mark."""

    title: Phrase
    x_title: Phrase
    y_title: Phrase
    points: tuple[tuple[float, float], ...]
    x_marks: tuple[float, ...]
    y_marks: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class FlatFace:
    """A working face, square to `axis`, through `point`."""

    name: str
    axis: Axis
    point: Point
    surface: Surface


@dataclass(frozen=True, kw_only=True)
class Chamfer:
    """A chamfer of 45 degrees on the circular edge of this diameter about Z."""

    size: Millimetres
    diameter: Millimetres
    at: Millimetres


@dataclass(frozen=True, kw_only=True)
class Fillet:
    """A fillet in the circular corner of this diameter about Z."""

    radius: Millimetres
    diameter: Millimetres
    at: Millimetres


@dataclass(frozen=True, kw_only=True)
class Rounding:
    """An arc whose axis lies along `axis`, through `point`: a plate's corner, the outside of a boss."""

    name: str
    radius: Millimetres
    axis: Axis
    point: Point
    count: int = 1
    tolerance: Tolerance | None = None
    surface: Surface = PLAIN


@dataclass(frozen=True, kw_only=True)
class RingGroove:
    """A groove round a shaft, from `start` to `start + width`. A `Distance` must locate its loaded flank."""

    name: str
    start: Millimetres
    width: Millimetres
    diameter: Millimetres
    seat_diameter: Millimetres
    width_tolerance: Tolerance
    diameter_tolerance: Tolerance


@dataclass(frozen=True, kw_only=True)
class Keyway:
    """A round-ended keyway in a shaft, from `start` to `start + length`, located from the face at `origin`."""

    name: str
    start: Millimetres
    length: Millimetres
    origin: Millimetres
    width: Millimetres
    depth: Millimetres
    seat_diameter: Millimetres
    width_tolerance: Tolerance
    depth_tolerance: Tolerance
    surface: Surface = PLAIN


@dataclass(frozen=True, kw_only=True)
class HubKeyway:
    """A keyway right through a bore. Its top is `bore + depth` from the far side of the bore."""

    name: str
    bore: Millimetres
    width: Millimetres
    depth: Millimetres
    width_tolerance: Tolerance
    depth_tolerance: Tolerance
    surface: Surface = PLAIN

    @classmethod
    def of(cls, key: KeySection, bore: Millimetres, surface: Surface | None = None) -> "HubKeyway":
        """Make the keyway for a standard key. With no `surface`, it is held symmetric to datum A, the bore."""
        symmetry = Control(Characteristic.SYMMETRY, standard_tolerance(key.width, 9), ("A",))
        return cls(
            name="keyway",
            bore=bore,
            width=key.width,
            depth=key.hub_depth,
            width_tolerance=key.hub_width_tolerance,
            depth_tolerance=key.depth_tolerance,
            surface=surface or Surface(controls=(symmetry,)),
        )


@dataclass(frozen=True, kw_only=True)
class Teeth:
    """Teeth about Z, drawn by convention (ISO 2203). Their tip diameter is a `Cylinder`, their data a `Table`."""

    name: str
    start: Millimetres
    end: Millimetres
    root_diameter: Millimetres
    pitch_diameter: Millimetres
    tip_diameter: Millimetres
    worm_axis: Millimetres = 0.0  # how far off a worm's axis is: the root and pitch lines are then arcs about it
    # On a bevel whose apex is the origin, as (radius, z): the pitch circle at the heel, then a tooth's four corners,
    # which are the root at toe and heel, and the tip at heel and toe.
    bevel: tuple[tuple[Millimetres, Millimetres], ...] = ()


@dataclass(frozen=True)
class BoltCircle:
    """A circle on which holes are equally spaced."""

    centre: Point
    diameter: Millimetres


@dataclass(frozen=True, kw_only=True)
class Holes:
    """Equal holes with flat bottoms. They enter at `centres` and run along `direction`, which is along X, Y or Z.

    The sheet locates them from the part's origin, so that must lie on its datum faces or axes.
    """

    name: str
    centres: tuple[Point, ...]
    direction: Point
    diameter: Millimetres  # of a tapped hole: the tap drill
    depth: Millimetres  # as modelled, even if `through`
    through: bool = False
    tolerance: Tolerance | None = None
    thread: str = ""
    thread_depth: Millimetres | None = None  # None: the whole hole
    counterbore: tuple[Millimetres, Millimetres] | None = None  # diameter, depth
    circle: BoltCircle | None = None
    surface: Surface = PLAIN
    remark: Phrase | None = None


class Seam(StrEnum):
    FILLET = "fillet"
    SQUARE_BUTT = "square butt"
    V_BUTT = "single-V butt"
    BEVEL_BUTT = "single-bevel butt"
    PLUG = "plug"
    EDGE = "edge"


@dataclass(frozen=True, kw_only=True)
class Weld:
    """A weld (ISO 2553) on the joint through `point`.

    `throat` is a fillet's throat, a plug's diameter, or the depth of any other seam: 0 if it goes right through.
    """

    name: str
    point: Point
    throat: Millimetres
    all_round: bool = False
    both_sides: bool = False
    seam: Seam = Seam.FILLET
    flush: bool = False  # finished flat
    stitches: tuple[int, Millimetres, Millimetres] | None = None  # count, length of each, gap between
    remark: Phrase | None = None  # in the tail, such as how many joints are alike
    elsewhere: tuple[Point, ...] = ()  # like joints, at which the arrow may point instead


@dataclass(frozen=True, kw_only=True)
class Stock:
    """A line of a weldment's cut list, for equal pieces. Its balloon leads to one of `points`, which lie on them."""

    name: Phrase
    section: Text  # such as Phrase("Plate {} x {}", thickness, width), as cut, with any machining allowance
    length: Millimetres
    quantity: int
    points: tuple[Point, ...]
    end_angles: tuple[float, float] = (90, 90)  # degrees
    remark: Phrase | None = None  # such as which way its mitres face


@dataclass(frozen=True)
class Cutaway:
    """A section plane, square to `axis` at this coordinate, that shows the mechanism inside."""

    axis: Axis
    at: Millimetres


@dataclass(frozen=True)
class Table:
    title: Phrase
    rows: tuple[tuple[Text, ...], ...]


@dataclass(frozen=True)
class Note:
    text: Phrase


@dataclass(frozen=True)
class GeneralFinish:
    """The roughness of machined surfaces that state none."""

    roughness: Micrometres


Feature: TypeAlias = (
    Cylinder
    | Distance
    | Angle
    | Centre
    | PitchCircle
    | Repeats
    | Row
    | Contour
    | Pointer
    | Spin
    | Diagram
    | FlatFace
    | Chamfer
    | Fillet
    | Rounding
    | RingGroove
    | Keyway
    | HubKeyway
    | Teeth
    | Holes
    | Weld
    | Stock
    | Cutaway
    | Table
    | Note
    | GeneralFinish
)
