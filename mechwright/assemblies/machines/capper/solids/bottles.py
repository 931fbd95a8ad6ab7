"""The bottles and caps. In one cycle each takes the place of the one ahead of it."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import TYPE_CHECKING

import shapely

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.graph.component import Component
from mechwright.assemblies.graph.making.shop import Shop, pieces_at
from mechwright.assemblies.machines.capper.solids.chute import HOOK_GAP, WAITING, gate_opening, passing
from mechwright.assemblies.machines.capper.solids.drive import index_of
from mechwright.assemblies.machines.capper.solids.lift import lift_of, pad_diameter
from mechwright.assemblies.machines.capper.solids.rocker import ON_THE_FILM
from mechwright.assemblies.motion import Between, Scheduled, Steady
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, X, Z
from mechwright.core.frames import ORIGIN, Axis, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.base import supplied_steel
from mechwright.geometry.bought.envelope import Round, Workpiece
from mechwright.geometry.core.features import Distance, Note, Table
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.machines.capper.conveyor import size_conveyor
from mechwright.sizing.machines.capper.cycle import Cycle
from mechwright.sizing.machines.capper.feeder import FLOOR_GAP, GATE_LEVEL, GATE_TILT, Feeder
from mechwright.sizing.machines.capper.head import FILM
from mechwright.sizing.machines.capper.star import GUIDE_WIDTH
from mechwright.sizing.mechanics.timing import Move, Timeline

if TYPE_CHECKING:
    from mechwright.assemblies.machines.capper.units import Bottles

_QUEUE_GAP = 0.5  # mm
_POSES = 180
_ALUMINIUM, _GLASS = supplied_steel("aluminium"), supplied_steel("glass")  # only their names are used


@dataclass(frozen=True)
class _Line:
    jig: Jig
    cycle: Cycle
    half_length: Millimetres  # of the conveyor, to each shaft
    surfaces: tuple[Piece, Piece, Piece]  # chain, dead plate, pad

    @property
    def cap(self) -> Workpiece:
        cap = self.cycle.inputs.cap
        section = stepped([(cap.diameter, cap.height)], [(cap.diameter - 2 * cap.wall, cap.height - cap.wall)])
        return Workpiece(
            name="cap", what=Phrase("Cap"), bodies=(Round(section),), kilograms=cap.mass, material=_ALUMINIUM
        )

    @property
    def seated(self) -> float:
        """Return the level of a cap's rim, above the mouth."""
        return FILM + self.cycle.inputs.cap_wall - self.cycle.inputs.cap_height

    def bottle(self, jig: Jig, at: complex, *, capped: bool) -> tuple[Piece, Piece | None]:
        inputs = self.cycle.inputs
        body, neck, finish = inputs.bottle_diameter, inputs.neck_diameter, inputs.cap_height + 6
        mouth = round((inputs.cap_diameter - 2 * inputs.cap_wall) * math.cos(GATE_TILT) - 0.8, 1)
        steps = [(body, inputs.body_height), (body, inputs.neck_start - inputs.body_height, neck)]
        steps += [(neck, inputs.bottle_height - inputs.neck_start - finish), (mouth, finish)]
        part = Workpiece(
            name="bottle",
            what=Phrase("Bottle"),
            bodies=(Round(stepped(steps)),),
            kilograms=inputs.full_mass,
            material=_GLASS,
        )
        on = Frame((at.real, at.imag, inputs.working_height + FILM))
        bottle, cap = jig.add(part, on), None
        self._stand(bottle)
        if capped:
            jig.join(
                cap := jig.add(self.cap, on.moved(z=inputs.bottle_height + self.seated)),
                bottle,
                Joint.SEAT,
                gap=ON_THE_FILM,
            )
        return bottle, cap

    def _stand(self, bottle: Piece) -> None:
        """Claim each surface for the longest stretch of the cycle that the bottle stands on it."""
        star, pad = (
            self.cycle.star,
            shapely.Point(0, -self.cycle.star.radius).buffer(pad_diameter(self.cycle.inputs) / 2),
        )
        half = self.half_length
        beside = shapely.box(-half, -half, half, -star.lane - star.half_beam)
        dead = (
            shapely.Point(0, 0).buffer(star.guide_radius + GUIDE_WIDTH).intersection(beside).difference(pad.buffer(1))
        )
        areas = shapely.box(-half, -star.lane - star.slat / 2, half, star.slat / 2 - star.lane), dead, pad
        poses = [step / _POSES for step in range(_POSES + 1)]
        places = [bottle.motion.displacement(pose).point(bottle.location.origin) for pose in poses]
        for surface, area in zip(self.surfaces, areas, strict=True):
            rise = [surface.motion.displacement(pose).origin[2] for pose in poses]
            level = self.cycle.inputs.working_height + FILM + (self.cycle.height(0) if area is pad else 0)
            standing = [
                abs(z - level - up) < FILM / 2 and area.distance(shapely.Point(x, y)) < star.bottle / 2 - 2
                for (x, y, z), up in zip(places, rise, strict=True)
            ]
            runs = [
                [pose for pose, _ in run]
                for on, run in groupby(zip(poses, standing, strict=True), lambda each: each[1])
                if on
            ]
            if runs:
                longest = max(runs, key=len)
                self.jig.join(bottle, surface, Joint.SLIDING, gap=ON_THE_FILM, during=(longest[0], longest[-1]))


def place_bottles(shop: Shop, bottles: Bottles) -> None:
    (conveyor, guides, feeder, drive, head), jig, cycle = bottles.path, shop.jig, bottles.cycle

    def pieces(unit: Component, name: str) -> list[Piece]:
        return pieces_at(shop.pieces_of(unit), unit, name)

    surfaces = pieces(conveyor, "chain")[0], pieces(guides, "dead_plate")[0], pieces(drive, "pad")[0]
    line = _Line(jig, cycle, size_conveyor(cycle).dimensions.centres / 2, surfaces)
    _queue(line, *pieces(conveyor, "finger"))
    star, lift = cycle.star, lift_of(cycle, drive.sizing.dimensions)
    leaving = Between(Steady(cycle.advance), cycle.release)
    carriers = {star.steps - 1: jig.sliding(X, leaving), star.steps // 2 - 1: jig.sliding(Z, lift).moved(z=lift(0))}
    caps = []
    for station in range(star.steps):
        carrier, at = carriers.get(station, jig), cmath.rect(star.radius, star.station(station))
        bottle, cap = line.bottle(carrier.turning(index_of(cycle)), at, capped=station > 0)
        caps.append(cap or _pick_up(carrier, line, feeder.sizing.dimensions, pieces(feeder, "fingers"), bottle))
    for name, joint in (("pad", Joint.SEAT), ("rollers", Joint.ROLLING)):
        for tool in pieces(head, name):
            jig.join(caps[star.steps // 2 - 1], tool, joint, gap=ON_THE_FILM, during=cycle.forming)
    _next_cap(line, feeder.sizing.dimensions, *pieces(feeder, "floor"))
    jig.annotate(
        Distance(name="the working height", axis=Axis.Z, start=0.0, end=cycle.inputs.working_height),
        _timing(cycle),
        Note(Phrase("Bottles and caps are drawn to show their path. They are not parts of the machine")),
    )


def _queue(line: _Line, finger: Piece) -> None:
    """Place the bottles that wait at the stop, and those that have left the star."""
    jig, cycle, star = line.jig, line.cycle, line.cycle.star
    waiting, pitch = complex(-star.crossing - star.stop_distance, -star.lane), star.bottle + _QUEUE_GAP
    for place, distance in enumerate((star.stop_distance, pitch, pitch)):
        bottle, _ = line.bottle(
            jig.sliding(X, Scheduled(cycle.carried(distance))), waiting - place * pitch, capped=False
        )
        if place == 0:
            jig.join(bottle, finger, Joint.SEAT, gap=(0.0, 0.5), during=(0.0, cycle.stop.moves[0].start))
    for gone in range(2):
        at = complex(star.crossing + (gone + 1 - cycle.release) * cycle.advance, -star.lane)
        if at.real + cycle.advance < line.half_length:
            line.bottle(jig.sliding(X, Steady(cycle.advance)), at, capped=True)


def _pick_up(carrier: Jig, line: _Line, feeder: Feeder, fingers: Sequence[Piece], bottle: Piece) -> Piece:
    """Place the cap that the bottle's mouth draws out of the gate. It then levels, and drops on."""
    cycle, radius = line.cycle, feeder.cap.diameter / 2
    level = Timeline(Move(passing(cycle, 2), passing(cycle, 12), -GATE_TILT))
    drop = Timeline(Move(passing(cycle, radius + 10), seated := passing(cycle, radius + 34), GATE_LEVEL - line.seated))
    moving = (
        carrier.turning(Between(index_of(cycle), passing(cycle, 0))).at(feeder.frame).sliding(DOWN, Scheduled(drop))
    )
    hinge = Frame((0, 0, GATE_LEVEL), z=(0, 1, 0))
    cap = moving.at(hinge).turning(Scheduled(level)).at(hinge.inverse()).add(line.cap, WAITING)
    carrier.join(cap, bottle, Joint.SEAT, gap=ON_THE_FILM, during=(seated, 1.0))
    for finger in fingers:
        carrier.join(cap, finger, Joint.SEAT, gap=(0.0, 2 * HOOK_GAP), during=(0.0, gate_opening(cycle).moves[0].start))
    return cap


def _next_cap(line: _Line, feeder: Feeder, floor: Piece) -> None:
    """Place the cap that slides down once the fingers have shut."""
    jig, radius, shut = line.jig, feeder.cap.diameter / 2, gate_opening(line.cycle).moves[1].end
    (x, z), behind = feeder.bend_centre, (radius + 1) / feeder.bend
    centre = jig.at(feeder.frame @ Frame((x, 0, z), z=(0, 1, 0)))
    slide = Timeline(Move(shut, shut + 0.1, -(2 * radius - 1) / feeder.bend))
    upright = centre.turning(Scheduled(slide)).turned(GATE_TILT + behind).at(Frame(z=(0, -1, 0)))
    cap = upright.add(line.cap, ORIGIN.moved(z=FLOOR_GAP - math.sqrt(feeder.bend**2 - radius**2)))
    jig.join(cap, floor, Joint.SLIDING, gap=(0.0, 2 * FLOOR_GAP), during=(0.0, shut))


def _timing(cycle: Cycle) -> Table:
    stretches = (
        (Phrase("The star indexes"), 0.0, cycle.index_end),
        (Phrase("The bottle rises"), cycle.lift_start, cycle.forming[0]),
        (Phrase("The rollers form the cap"), *cycle.forming),
        (Phrase("The bottle drops"), cycle.forming[1], cycle.lift_end),
        (Phrase("The stop lets one bottle pass"), cycle.stop.moves[0].start, cycle.stop.moves[1].end),
    )
    rows = (
        (what, Phrase("{}° to {}°", *(round(math.degrees(math.tau * at), 1) for at in ends)))
        for what, *ends in stretches
    )
    return Table(Phrase("Timing, by the camshaft's angle"), tuple(rows))
