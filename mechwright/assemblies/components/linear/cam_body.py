"""A cam mechanism's ports, weight and room. All is in the coordinates of its shaft, with Y up."""

import math
from collections.abc import Iterator

import numpy as np

from mechwright.assemblies.graph.ports import Bore, Foot, Seat
from mechwright.assemblies.mechanisms.cam_boxes import BRONZE, STAND_STEEL, Box, slide_axis, stand_boxes
from mechwright.core.frames import Frame, Point, as_point
from mechwright.core.units import Newtons
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.transmissions.cams.follower import BAR_STEEL
from mechwright.sizing.transmissions.cams.lever import LINK_PLACE
from mechwright.sizing.transmissions.cams.mechanism import CamDimensions
from mechwright.sizing.transmissions.cams.paths import Swing
from mechwright.sizing.transmissions.cams.profile import INNER, CamType
from mechwright.sizing.transmissions.cams.rollers import RUNNING_GAP
from mechwright.sizing.transmissions.gearbox.covers import SHIM

_OUTLINE = np.linspace(0.0, math.tau, 361)


def input_of(cam: CamDimensions, hub: Bore | None) -> Seat:
    """Describe the drive end. Its Z points away from the cam."""
    shaft, end = cam.stand.shaft, cam.stand.seat("drive")
    standoff = hub.standoff if hub else 0.0
    return Seat(
        frame=Frame((0.0, 0.0, end.faces[1] + standoff)).flipped(),
        diameter=end.diameter,
        length=standoff + end.width,
        material=shaft.material,
        holds_hub=True,
        key_length=shaft.keys["drive"].length,
    )


def foot_of(cam: CamDimensions) -> Foot:
    """Describe the base. On a level face the drive end points to the front, as a shaft in pillow blocks does."""
    boxes = stand_boxes(cam)
    frame = Frame((0.0, -boxes.shaft.origin[2], 0.0), z=(0, 1, 0), x=(-1, 0, 0))
    into_foot = (boxes.shaft @ frame).inverse()
    outline = _extent(boxes.base).out_of(into_foot)
    holes = (np.round((into_foot @ boxes.floor).point((x, y, 0.0)), 6) + 0.0 for x, y in boxes.anchors)
    return Foot(
        frame=frame,
        low=outline.low[:2],
        high=outline.high[:2],
        thickness=boxes.base.size[2],
        holes=tuple((float(x), float(y)) for x, y, _ in holes),
        bolt=cam.stand.screw.diameter,
        material=STAND_STEEL,
    )


def follower_load(cam: CamDimensions, force: Newtons) -> Wrench:
    """Place a force that opposes the rise. A lever takes it at its link hole, with the same moment about its pivot."""
    path = cam.body.profile.path
    if cam.lever and isinstance(path, Swing):
        link = path.pivot - path.side * LINK_PLACE * path.arm
        point = (link.real, link.imag, RUNNING_GAP + cam.lever.roller.grip / 2)
        force /= LINK_PLACE
    else:
        assert cam.slideway
        point = (cam.slideway.start.real, 0.0, cam.slideway.middle)
    return Wrench.at(point, (0.0, -force, 0.0)).out_of(_plane(cam))


def extents_of(cam: CamDimensions) -> tuple[Extent, ...]:
    boxes, stand, body = stand_boxes(cam), cam.stand, cam.body
    shape, flange = stand.shaft.shape, stand.cover.flange
    screw_heads = stand.rear_wall[1] + SHIM + flange.thickness + flange.thread.diameter
    return (
        *(_extent(box).into(boxes.shaft) for box in (boxes.base, *boxes.walls)),
        *(Extent.round(step.diameter, *shape.span(step.name)) for step in shape.steps),
        Extent.round(2 * math.ceil(body.radius), *body.ends),
        Extent.round(flange.diameter, stand.rear_wall[1], screw_heads),
        *(extent.out_of(_plane(cam)) for extent in _follower_room(cam)),
    )


def turning_parts(cam: CamDimensions) -> Lump:
    """Weigh the cam with its shaft. The cam's centre is taken to lie on the axis."""
    body, shaft, material = cam.body, cam.stand.shaft, cam.design.contact.material
    low, high = body.ends
    hub = Lump.ring(material, body.hub_diameter, body.bore, low, high - body.thickness)
    steps = (Lump.ring(shaft.material, s.diameter, 0.0, *shaft.shape.span(s.name)) for s in shaft.shape.steps)
    return Lump.total([*_cam_lumps(cam), hub, *steps])


def weight_of(cam: CamDimensions) -> Lump:
    """Weigh all. A screw is taken to weigh as much as its hole removes."""
    boxes, stand = stand_boxes(cam), cam.stand
    flange, back = stand.cover.flange, stand.rear_wall[1]
    lumps = [turning_parts(cam), Lump.ring(BAR_STEEL, flange.diameter, 0.0, back, back + SHIM + flange.thickness)]
    for material, blocks in ((STAND_STEEL, (boxes.base, *boxes.walls)), (BRONZE, boxes.guides)):
        lumps += [_solid(material, math.prod(box.size), _extent(box).into(boxes.shaft).middle) for box in blocks]
    for bearing, wall in zip(stand.bearings, (stand.front_wall, stand.rear_wall), strict=True):
        lumps.append(Lump.ring(STAND_STEEL, 0.0, bearing.outside_diameter, *wall))
        lumps.append(Lump(bearing.mass, (0.0, 0.0, sum(wall) / 2)))
    return Lump.total([*lumps, *(Lump(each.mass, _plane(cam).point(each.centre)) for each in _follower_lumps(cam))])


def _cam_lumps(cam: CamDimensions) -> Iterator[Lump]:
    body, profile, material = cam.body, cam.body.profile, cam.design.contact.material
    top, travel = body.ends[1], profile.programme.at(_OUTLINE)
    if profile.type is CamType.PLATE:
        flank = profile.disc_flank(travel, INNER)
        area = abs(float((flank[:-1].conj() * flank[1:]).imag.sum())) / 2
        yield Lump.ring(material, math.sqrt(4 * area / math.pi), body.bore, top - body.thickness, top)
        return
    yield Lump.ring(material, 2 * body.radius, body.bore, top - body.thickness, top)
    pace = profile.pitch_at(travel, body.radius - body.groove_depth / 2).pace
    groove = math.tau * float(pace.mean()) * 2 * profile.roller_radius * body.groove_depth
    yield _solid(material, -groove, (0.0, 0.0, 0.0))


def _follower_lumps(cam: CamDimensions) -> Iterator[Lump]:
    """Weigh the follower, in the coordinates of its plane."""
    path, spring = cam.body.profile.path, cam.design.spring
    if roller := cam.design.contact.roller:
        centre = complex(cam.body.profile.pitch.point.mean())
        tyre = Lump.ring(BAR_STEEL, 2 * roller.radius, roller.diameter, 0.0, roller.width)
        yield Lump(roller.mass + tyre.mass, (centre.real, centre.imag, 0.0))
    if way := cam.slideway:
        slide, axis = way.slide, slide_axis(Frame(), way)
        yield _solid(BAR_STEEL, slide.volume, axis.point((0.0, 0.0, way.start.imag + slide.length / 2)))
        for section, (start, end) in (
            (slide.side**2, way.square_guide),
            (slide.tail**2 * math.pi / 4, way.round_guide),
        ):
            yield _solid(BRONZE, -section * (end - start), axis.point((0.0, 0.0, (start + end) / 2)))
        if spring:
            yield Lump(spring.mass, axis.point((0.0, 0.0, way.round_guide[0] - way.spring_room / 2)))
    if (lever := cam.lever) and isinstance(path, Swing):
        middle = path.pivot - path.side * path.arm / 2
        volume = (lever.arm + lever.width) * lever.width * lever.roller.grip
        yield _solid(BAR_STEEL, volume, (middle.real, middle.imag, RUNNING_GAP + lever.roller.grip / 2))
        yield Lump.ring(BRONZE, lever.bush, 0.0, RUNNING_GAP, cam.depth).at(path.pivot.real, path.pivot.imag)


def _follower_room(cam: CamDimensions) -> Iterator[Extent]:
    """List the room that the follower sweeps, in the coordinates of its plane."""
    profile, roller = cam.body.profile, cam.design.contact.roller
    if way := cam.slideway:
        slide, line = way.slide, way.start.real
        half = max(way.half_width, slide.foot.length / 2 if slide.foot else 0.0)
        nearest = way.middle - max(slide.side / 2 + way.cap + way.screw.diameter, way.girth / 2)
        low = way.start.imag if slide.foot else way.start.imag - slide.side / 2
        yield Extent((line - half, low, nearest), (line + half, way.start.imag + way.stroke + slide.length, cam.depth))
    if roller:
        points, edge, nearest = profile.pitch.point, roller.radius, RUNNING_GAP - roller.collar - roller.width
        if (lever := cam.lever) and isinstance(profile.path, Swing):
            points, edge = np.append(points, profile.path.pivot), max(edge, lever.width / 2)
            nearest = min(nearest, -lever.pin_end)
        corner = as_point((points.real.min() - edge, points.imag.min() - edge, nearest))
        yield Extent(corner, as_point((points.real.max() + edge, points.imag.max() + edge, cam.depth)))


def _plane(cam: CamDimensions) -> Frame:
    boxes = stand_boxes(cam)
    return boxes.shaft.inverse() @ boxes.plane


def _extent(box: Box) -> Extent:
    return Extent((0.0, 0.0, 0.0), box.size).out_of(box.location)


def _solid(material: Material, volume: float, centre: Point) -> Lump:
    return Lump(1e-9 * material.density * volume, centre)
