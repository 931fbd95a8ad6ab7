"""The bottles and caps. In one cycle each takes the place of the one ahead of it."""

import cmath
import math
from dataclasses import dataclass
from itertools import groupby

import shapely

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.capper.chute import HOOK_GAP, WAITING, Gate, passing
from mechwright.assemblies.machines.capper.drive import FittedDrive
from mechwright.assemblies.machines.capper.head import FittedHead
from mechwright.assemblies.machines.capper.lift import pad_diameter
from mechwright.assemblies.machines.capper.rocker import ON_THE_FILM
from mechwright.assemblies.motion import Between, Scheduled, Steady
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, X, Z
from mechwright.core.frames import ORIGIN, Frame
from mechwright.geometry.bought.base import supplied_steel
from mechwright.geometry.bought.envelope import Round, Workpiece
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.machines.capper.capper import Capper
from mechwright.sizing.machines.capper.feeder import FLOOR_GAP, GATE_LEVEL, GATE_TILT
from mechwright.sizing.machines.capper.head import FILM
from mechwright.sizing.machines.capper.star import GUIDE_WIDTH
from mechwright.sizing.mechanics.timing import Move, Timeline

_QUEUE_GAP = 0.5  # mm
_POSES = 180
_ALUMINIUM, _GLASS = supplied_steel("aluminium"), supplied_steel("glass")  # only their names are used


@dataclass(frozen=True)
class _Line:
    jig: Jig
    capper: Capper
    surfaces: tuple[Piece, Piece, Piece]  # chain, dead plate, pad

    @property
    def cap(self) -> Workpiece:
        cap = self.capper.inputs.cap
        section = stepped([(cap.diameter, cap.height)], [(cap.diameter - 2 * cap.wall, cap.height - cap.wall)])
        return Workpiece(
            name="cap", what=Phrase("Cap"), bodies=(Round(section),), kilograms=cap.mass, material=_ALUMINIUM
        )

    @property
    def seated(self) -> float:
        """Return the level of a cap's rim, above the mouth."""
        return FILM + self.capper.inputs.cap_wall - self.capper.inputs.cap_height

    def bottle(self, jig: Jig, at: complex, *, capped: bool) -> tuple[Piece, Piece | None]:
        inputs = self.capper.inputs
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
        star, pad = self.capper.star, shapely.Point(0, -self.capper.star.radius).buffer(pad_diameter(self.capper) / 2)
        half = self.capper.conveyor.centres / 2
        beside = shapely.box(-half, -half, half, -star.lane - star.half_beam)
        dead = (
            shapely.Point(0, 0).buffer(star.guide_radius + GUIDE_WIDTH).intersection(beside).difference(pad.buffer(1))
        )
        areas = shapely.box(-half, -star.lane - star.slat / 2, half, star.slat / 2 - star.lane), dead, pad
        poses = [step / _POSES for step in range(_POSES + 1)]
        places = [bottle.motion.displacement(pose).point(bottle.location.origin) for pose in poses]
        for surface, area in zip(self.surfaces, areas, strict=True):
            rise = [surface.motion.displacement(pose).origin[2] for pose in poses]
            level = self.capper.inputs.working_height + FILM + (self.capper.cycle.height(0) if area is pad else 0)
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


def place_bottles(
    jig: Jig,
    capper: Capper,
    drive: FittedDrive,
    surfaces: tuple[Piece, Piece, Piece],
    finger: Piece,
    head: FittedHead,
    gate: Gate,
) -> None:
    star, cycle, line = capper.star, capper.cycle, _Line(jig, capper, surfaces)
    waiting, pitch = complex(-star.crossing - star.stop_distance, -star.lane), star.bottle + _QUEUE_GAP
    for place, distance in enumerate((star.stop_distance, pitch, pitch)):
        bottle, _ = line.bottle(
            jig.sliding(X, Scheduled(cycle.carried(distance))), waiting - place * pitch, capped=False
        )
        if place == 0:
            jig.join(bottle, finger, Joint.SEAT, gap=(0.0, 0.5), during=(0.0, cycle.stop.moves[0].start))
    leaving = Between(Steady(cycle.advance), cycle.release)
    for station in range(star.steps):
        rises = station == star.steps // 2 - 1
        carrier = (
            jig.sliding(Z, drive.lift).moved(z=drive.lift(0))
            if rises
            else jig.sliding(X, leaving)
            if station == star.steps - 1
            else jig
        )
        at = cmath.rect(star.radius, star.station(station))
        bottle, cap = line.bottle(carrier.turning(drive.index), at, capped=station > 0)
        cap = cap or _pick_up(carrier, line, drive, gate, bottle)
        for tool in (head.pad, *head.rollers) if rises else ():
            jig.join(
                cap, tool, Joint.SEAT if tool is head.pad else Joint.ROLLING, gap=ON_THE_FILM, during=cycle.forming
            )
    for gone in range(2):
        at = complex(star.crossing + (gone + 1 - cycle.release) * cycle.advance, -star.lane)
        if at.real + cycle.advance < capper.conveyor.centres / 2:
            line.bottle(jig.sliding(X, Steady(cycle.advance)), at, capped=True)
    _next_cap(jig, line, gate)


def _pick_up(carrier: Jig, line: _Line, drive: FittedDrive, gate: Gate, bottle: Piece) -> Piece:
    """Place the cap that the bottle's mouth draws out of the gate. It then levels, and drops on."""
    capper, radius = line.capper, line.capper.inputs.cap_diameter / 2
    level = Timeline(Move(passing(capper, 2), passing(capper, 12), -GATE_TILT))
    drop = Timeline(
        Move(passing(capper, radius + 10), seated := passing(capper, radius + 34), GATE_LEVEL - line.seated)
    )
    moving = carrier.turning(Between(drive.index, passing(capper, 0))).at(gate.jig.frame).sliding(DOWN, Scheduled(drop))
    hinge = Frame((0, 0, GATE_LEVEL), z=(0, 1, 0))
    cap = moving.at(hinge).turning(Scheduled(level)).at(hinge.inverse()).add(line.cap, WAITING)
    carrier.join(cap, bottle, Joint.SEAT, gap=ON_THE_FILM, during=(seated, 1.0))
    for finger in gate.fingers:
        carrier.join(cap, finger, Joint.SEAT, gap=(0.0, 2 * HOOK_GAP), during=(0.0, gate.opens))
    return cap


def _next_cap(jig: Jig, line: _Line, gate: Gate) -> None:
    """Place the cap that slides down once the fingers have shut."""
    feeder, radius = line.capper.feeder, line.capper.inputs.cap_diameter / 2
    (x, z), behind = feeder.bend_centre, (radius + 1) / feeder.bend
    centre = jig.at(gate.jig.frame @ Frame((x, 0, z), z=(0, 1, 0)))
    slide = Timeline(Move(gate.shut, gate.shut + 0.1, -(2 * radius - 1) / feeder.bend))
    upright = centre.turning(Scheduled(slide)).turned(GATE_TILT + behind).at(Frame(z=(0, -1, 0)))
    cap = upright.add(line.cap, ORIGIN.moved(z=FLOOR_GAP - math.sqrt(feeder.bend**2 - radius**2)))
    jig.join(cap, gate.floor, Joint.SLIDING, gap=(0.0, 2 * FLOOR_GAP), during=(0.0, gate.shut))
