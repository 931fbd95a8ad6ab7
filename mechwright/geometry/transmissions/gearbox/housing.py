"""The two halves of a welded housing. Each has its origin where the first bore's axis meets the front cover face."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from cadquery import Solid

from mechwright.core.frames import Axis, Frame, Point
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import (
    Characteristic,
    Control,
    Distance,
    Feature,
    FlatFace,
    Holes,
    Note,
    Rounding,
    Surface,
    Weld,
)
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.gearbox.cut_list import boss_stock
from mechwright.geometry.transmissions.gearbox.half import HousingHalf, at_height, distance
from mechwright.sizing.mechanics.masses import DOWN
from mechwright.sizing.standards.plugs import Plug
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.gearbox.bores import outwards
from mechwright.sizing.transmissions.gearbox.housing import BOSS_HEIGHT, Place, weld_throat
from mechwright.sizing.transmissions.gearbox.plates import Plate, base_plates, top_plates

_UP, _ALONG = (0.0, 0.0, 1.0), (1.0, 0.0, 0.0)


@dataclass(frozen=True, kw_only=True)
class HousingBase(HousingHalf):
    """The lower half of a housing. Further frames: "foot", under the origin; "drain" and "level"; "dowelN"."""

    side = -1

    def title(self) -> Phrase:
        return Phrase("Housing base")

    def frames(self) -> Mapping[str, Frame]:
        box = self.housing
        out, face = (float(outwards(box.plug_end)), 0.0, 0.0), box.end_face(box.plug_end)
        return {
            **super().frames(),
            "foot": Frame((0.0, 0.0, -box.shaft_height)),
            "drain": Frame.along(out, (face, box.plug_y, box.drain_height)),
            "level": Frame.along(out, (face, box.plug_y, box.level_plug_height)),
            **_numbered("dowel", box.dowels, 0.0),
        }

    def plates(self) -> tuple[Plate, ...]:
        return base_plates(self.housing)

    def _own_holes(self) -> Iterator[Holes]:
        box = self.housing
        tapping = box.bearing_tapping
        yield Holes(
            name="bearing bolts",
            centres=at_height(box.bearing_bolts, 0.0),
            direction=DOWN,
            diameter=tapping.thread.tap_drill,
            depth=tapping.depth,
            thread=tapping.thread.name,
            thread_depth=tapping.thread_depth,
        )
        yield Holes(
            name="flange bolts",
            centres=at_height(box.flange_bolts, 0.0),
            direction=DOWN,
            diameter=box.bolting.flange.tap_drill,
            depth=box.flange,
            through=True,
            thread=box.bolting.flange.name,
        )
        yield Holes(
            name="anchors",
            centres=at_height(box.anchors, -box.shaft_height),
            direction=_UP,
            diameter=box.bolting.anchor.hole_coarse,
            depth=box.foot,
            through=True,
        )
        for name, plug, remark in (
            ("drain", box.drain, Phrase("Drain")),
            ("level", box.level_plug, Phrase("Oil level")),
        ):
            inwards = (-float(outwards(box.plug_end)), 0.0, 0.0)
            yield _plug_hole(name, plug, self.frames()[name].origin, inwards, box.bar_width, remark)

    def _own_features(self) -> Iterator[Feature]:
        box = self.housing
        sole, middle = -box.shaft_height, box.width / 2
        # Below size only, so that the gearbox can always be shimmed up to its neighbour.
        height = Tolerance(0.0, -0.5)
        yield Distance(name="shaft height", axis=Axis.Z, start=0.0, end=sole, tolerance=height)
        yield distance("foot", Axis.Z, sole, box.floor)
        yield distance("rib", Axis.X, box.ends[1], box.rib[1])
        yield distance("rib thickness", Axis.X, box.rib[1], box.rib[0])
        yield distance("plug bar", Axis.Y, 0.0, box.plug_bar[0])
        yield distance("plug bar width", Axis.Y, *box.plug_bar)
        flat = (Control(Characteristic.FLATNESS, 0.1), Control(Characteristic.PARALLELISM, 0.2, ("A",)))
        yield FlatFace(name="foot", axis=Axis.Z, point=(box.cavity[1], middle, sole), surface=Surface(3.2, "", flat))
        between_plugs = (
            box.end_face(box.plug_end),
            box.plug_bar[0] + 1,
            (box.drain_height + box.level_plug_height) / 2,
        )
        yield FlatFace(name="plug face", axis=Axis.X, point=between_plugs, surface=Surface(3.2))
        throat = weld_throat(box.wall)
        beside_bars = box.walls_y[0] + 3 if box.crossings else middle
        yield Weld(name="walls to foot", point=(box.walls_x[1], beside_bars, box.floor), throat=throat, all_round=True)
        rib_middle = (box.rib[1], box.walls_y[0], (box.floor - box.bar_height) / 2)
        yield Weld(name="ribs", point=rib_middle, throat=throat, both_sides=True)
        yield Note(
            Phrase("The plug bar is one piece, let into foot, wall and flange, so that no thread crosses a seam")
        )


@dataclass(frozen=True, kw_only=True)
class HousingTop(HousingHalf):
    """The upper half of a housing.

    Further frames: "filler"; "bearing_boltN" and "flange_boltN", under the bolts' heads.
    """

    side = 1

    def title(self) -> Phrase:
        return Phrase("Housing top")

    def frames(self) -> Mapping[str, Frame]:
        box = self.housing
        return {
            **super().frames(),
            "filler": Frame((*box.filler_place, box.roof + BOSS_HEIGHT)),
            **_numbered("bearing_bolt", box.bearing_bolts, box.bar_height),
            **_numbered("flange_bolt", box.flange_bolts, box.flange),
        }

    def plates(self) -> tuple[Plate, ...]:
        return top_plates(self.housing)

    def weldment(self) -> Solid:
        box = self.housing
        boss = kernel.rod(box.boss_diameter, BOSS_HEIGHT, (*box.filler_place, box.roof))
        return kernel.fuse(super().weldment(), boss)

    def _own_holes(self) -> Iterator[Holes]:
        box = self.housing
        for name, places, thread, depth in (
            ("bearing bolts", box.bearing_bolts, box.bolting.bearing, box.bar_height),
            ("flange bolts", box.flange_bolts, box.bolting.flange, box.flange),
        ):
            centres = at_height(places, 0.0)
            yield Holes(
                name=name, centres=centres, direction=_UP, diameter=thread.hole_medium, depth=depth, through=True
            )
        yield Holes(
            name="jacking screws",
            centres=at_height(box.jacking_holes, 0.0),
            direction=_UP,
            diameter=box.bolting.flange.tap_drill,
            depth=box.flange,
            through=True,
            thread=box.bolting.flange.name,
            remark=Phrase("For jacking screws"),
        )
        filler = self.frames()["filler"].origin
        yield _plug_hole("filler", box.filler, filler, DOWN, BOSS_HEIGHT + box.wall, Phrase("Filler and breather"))
        if box.lifting_hole:
            yield Holes(
                name="lifting holes",
                centres=((box.walls_x[0], box.width / 2, box.roof + 1.25 * box.lifting_hole),),
                direction=_ALONG,
                diameter=box.lifting_hole,
                depth=box.walls_x[1] - box.walls_x[0],
                through=True,
                remark=Phrase("For lifting, in both end walls"),
            )

    def _own_features(self) -> Iterator[Feature]:
        box = self.housing
        x, y = box.filler_place
        radius, boss_top = box.boss_diameter / 2, box.roof + BOSS_HEIGHT
        yield distance("height", Axis.Z, 0.0, box.roof)
        yield distance("roof", Axis.Z, box.roof, box.headroom)
        yield distance("boss", Axis.Z, box.roof, boss_top)
        if box.lifting_hole:
            yield distance("end walls", Axis.Z, 0.0, box.lug_top)
        seat = ((box.bearing_bolts[0][0] + box.bearing_bolts[1][0]) / 2, box.edge_distance, box.bar_height)
        yield FlatFace(name="bolt seats", axis=Axis.Z, point=seat, surface=Surface(6.3))
        yield Rounding(name="boss", radius=radius, axis=Axis.Z, point=(x, y, boss_top))
        yield FlatFace(name="boss face", axis=Axis.Z, point=(x + radius - 2, y, boss_top), surface=Surface(3.2))
        yield boss_stock(box)
        yield Weld(name="boss", point=(x + radius, y, box.roof), throat=weld_throat(box.wall), all_round=True)


def _numbered(name: str, places: tuple[Place, ...], z: Millimetres) -> dict[str, Frame]:
    return {f"{name}{index}": Frame(point) for index, point in enumerate(at_height(places, z))}


def _plug_hole(name: str, plug: Plug, entry: Point, direction: Point, depth: Millimetres, remark: Phrase) -> Holes:
    threaded = plug.thread_length + 4
    return Holes(
        name=name,
        centres=(entry,),
        direction=direction,
        diameter=plug.tap_drill,
        depth=depth,
        through=True,
        thread=plug.thread,
        thread_depth=threaded if threaded + 4 < depth else None,
        remark=remark,
    )
