"""A cam on its shaft and stand, with its follower. One cycle is one turn of the cam."""

import math
from dataclasses import dataclass, field

import numpy as np

from mechwright.assemblies.assembly import Assembly, Joint
from mechwright.assemblies.mechanisms.cam_blocks import Blank
from mechwright.assemblies.mechanisms.cam_boxes import BRONZE, slide_axis
from mechwright.assemblies.mechanisms.cam_sheet import mounting
from mechwright.assemblies.mechanisms.cam_stand import Layout, lay_out
from mechwright.assemblies.motion import Law, Rotation, Sliding, Turning
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.assemblies.workshop.seats import add_key, add_ring
from mechwright.core.frames import ORIGIN
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.bought.bearing import BEARING_STEEL, RollingBearing
from mechwright.geometry.bought.fasteners import HexBolt
from mechwright.geometry.bought.ring import ShaftRing
from mechwright.geometry.bought.spring import CompressionSpring
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.shafts.shaft import Shaft
from mechwright.geometry.stock.machined.sleeve import Sleeve
from mechwright.geometry.transmissions.cams.cam import Cam
from mechwright.geometry.transmissions.cams.lever import Lever
from mechwright.geometry.transmissions.cams.roller import TrackRoller
from mechwright.geometry.transmissions.cams.slide import Slide
from mechwright.geometry.transmissions.gearbox.covers import Cover, Shim
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.shafts.shape import Groove, Role, ShaftShape, ShaftStep
from mechwright.sizing.transmissions.cams.contact import FOLLOWER_STEEL
from mechwright.sizing.transmissions.cams.follower import BAR_STEEL, Slideway
from mechwright.sizing.transmissions.cams.lever import LeverShape
from mechwright.sizing.transmissions.cams.mechanism import CamDimensions
from mechwright.sizing.transmissions.cams.paths import Swing
from mechwright.sizing.transmissions.cams.profile import CamType, Profile
from mechwright.sizing.transmissions.cams.rollers import RUNNING_GAP, Roller

FILM: Millimetres = 0.003  # a follower stands this far off its flank, since the kernel is unsure of exact tangents
ON_THE_FLANK = (0.0, 0.01)
_BUSH_PROUD: Millimetres = 1.0
_SPRING_SHORT: Millimetres = 0.02  # the rigid spring stops this far from its moving seat at full lift


@dataclass(frozen=True)
class Timing:
    """The way that the cam turns through the cycle of a machine."""

    start: Radians = 0.0  # the cam angle at which the cycle starts, from 0 to one turn
    turns: float = 1.0  # in one cycle

    @classmethod
    def keyed(cls, profile: Profile, keyway: Radians, turns: float) -> "Timing":
        """Start with the keyway at this angle from the top, anticlockwise as seen onto the drive end."""
        beside = math.pi / 2 if profile.type is CamType.BARREL else 0.0  # a barrel's follower is not on top
        return cls(round(profile.turning * (profile.phase + beside - keyway), 12) % math.tau, turns)


ONE_TURN = Timing()


@dataclass(frozen=True)
class Lift(Law):
    """The follower's displacement."""

    profile: Profile
    timing: Timing = field(default=ONE_TURN, kw_only=True)

    def __call__(self, pose: float) -> float:
        angle = self.timing.start + math.tau * self.timing.turns * pose
        lift = self.profile.programme.at(np.array([angle])).s[0]
        return float(lift) - FILM * self.profile.working_flank

    def reversals(self) -> tuple[float, ...]:
        start, turns = self.timing.start, self.timing.turns
        joints = [(joint - start) / math.tau for joint in self.profile.programme.joints[:-1]]
        poses = ((turn + joint) / turns for turn in range(math.ceil(turns) + 1) for joint in joints)
        return tuple(pose for pose in poses if 0 <= pose < 1)


@dataclass(frozen=True)
class LeverAngle(Lift):
    """The lever's angle, anticlockwise in the follower's plane from where it is at half stroke."""

    swing: Swing

    def __call__(self, pose: float) -> float:
        return -self.swing.side * float(self.swing.tilt(np.array(super().__call__(pose))))


@dataclass(frozen=True)
class PlungerHeight(Lift):
    swing: Swing

    def __call__(self, pose: float) -> float:
        return float(self.swing.plunger_nose(np.array(super().__call__(pose)))) + FILM


def cam_assembly(dimensions: CamDimensions, name: str = "", timing: Timing = ONE_TURN) -> Assembly:
    """Assemble the mechanism. In a machine, `name` starts the names of its made parts, and `timing` times it."""
    jig, layout = Jig.start(name or "cam-mechanism"), lay_out(dimensions, f"{name}-" if name else "")
    blocks = layout.blocks.place(jig, grounded=layout.base)
    cam = _place_camshaft(jig, dimensions, layout, blocks, timing)
    profile, roller = dimensions.body.profile, dimensions.design.contact.roller
    way = dimensions.slideway
    slide = _place_slide(jig, dimensions, way, layout, blocks, timing) if way else None
    carrier = slide
    if dimensions.lever and isinstance(profile.path, Swing):
        law = LeverAngle(profile, profile.path, timing=timing)
        carrier = _place_lever(jig, dimensions, dimensions.lever, law, layout, blocks[layout.carrier])
        if slide:
            jig.join(slide, carrier, Joint.SLIDING, gap=ON_THE_FLANK)
    if carrier and roller:
        jig.join(cam, _place_roller(jig, roller, carrier, layout.prefix), Joint.ROLLING, gap=ON_THE_FLANK)
    elif carrier:
        jig.join(cam, carrier, Joint.SLIDING, gap=ON_THE_FLANK)
    jig.annotate(*mounting(dimensions, layout, timing.start))
    return jig.assembly()


def _place_camshaft(
    jig: Jig, dimensions: CamDimensions, layout: Layout, blocks: dict[Blank, Piece], timing: Timing
) -> Piece:
    """Place the shaft with its cam and bearings.

    The cam is placed from the follower's plane and the bearings from the shaft, so their contacts prove the stack.
    """
    stand, sized, group = dimensions.stand, dimensions.stand.shaft, "camshaft"
    sense = dimensions.body.profile.turning
    turning = Rotation(layout.shaft, turns=sense * timing.turns)
    at_start = layout.shaft.turned(sense * timing.start) @ layout.shaft.inverse() if timing.start else ORIGIN
    part = Cam(name=f"{layout.prefix}cam", material=dimensions.design.contact.material, body=dimensions.body)
    cam = jig.add(part, on=at_start @ layout.plane, by="follower", motion=turning, group=group)
    bar = Shaft(name=f"{layout.prefix}camshaft", material=sized.material, shape=sized.shape)
    shaft = jig.add(bar, on=cam.location, motion=turning, group=group)
    held = {"cam": cam}
    for name, wall, bearing in zip(("front", "rear"), (layout.front, layout.rear), stand.bearings, strict=True):
        on = layout.shaft.moved(z=stand.seat(name).faces[0])
        held[name] = jig.add(RollingBearing(bearing=bearing), on=on, group=group)
        jig.join(held[name], blocks[wall], Joint.FIT)
    for seat in sized.layout.seats:
        if seat.name in held:
            jig.join(shaft, held[seat.name], Joint.FIT)
        if seat.name in sized.keys:
            add_key(jig, shaft, seat.name, sized.keys[seat.name], group)
        add_ring(jig, shaft, sized.layout, seat, held.get(seat.name), group)
    _place_cover(jig, dimensions, layout, blocks[layout.rear], held["rear"])
    return cam


def _place_cover(jig: Jig, dimensions: CamDimensions, layout: Layout, wall: Piece, bearing: Piece) -> None:
    on = layout.shaft.moved(z=dimensions.stand.rear_wall[1])
    shape, group = dimensions.stand.cover, "stand"
    shim = jig.add(
        Shim(name=f"{layout.prefix}shim", material=find_material("DC01"), flange=shape.flange), on=on, group=group
    )
    cover = jig.add(
        Cover(name=f"{layout.prefix}cover", material=BAR_STEEL, shape=shape), on=shim.frame("top"), group=group
    )
    for a, b in ((wall, shim), (shim, cover), (cover, bearing)):
        jig.join(a, b, Joint.SEAT)
    jig.join(cover, wall, Joint.FIT)
    bolt = HexBolt(thread=shape.flange.thread, length=shape.flange.tapping.screw_length)
    for index in range(shape.flange.screws):
        screw = jig.add(bolt, on=cover.frame(f"screw{index}"), group=group)
        jig.join(screw, cover, Joint.SEAT)
        jig.join(screw, wall, Joint.FASTENING)


def _place_slide(
    jig: Jig,
    dimensions: CamDimensions,
    way: Slideway,
    layout: Layout,
    blocks: dict[Blank, Piece],
    timing: Timing,
) -> Piece:
    profile, shape, axis, group = dimensions.body.profile, way.slide, slide_axis(layout.plane, way), "follower"
    if isinstance(profile.path, Swing):
        law: Lift = PlungerHeight(profile, profile.path, timing=timing)
        name, start = "plunger", law(0)
    else:
        law = Lift(profile, timing=timing)
        name, start = "slide", way.start.imag + law(0)
    part = Slide(name=layout.prefix + name, material=BAR_STEEL if shape.roller else FOLLOWER_STEEL, shape=shape)
    slide = jig.add(part, on=axis.moved(z=start), motion=Sliding(axis, law), group=group)
    for guide in layout.guides:
        jig.join(slide, blocks[guide], Joint.SLIDING)
    if spring := dimensions.design.spring:
        seat = Sleeve(
            name=f"{layout.prefix}spring-seat",
            material=BAR_STEEL,
            what=Phrase("Spring seat"),
            bore=shape.tail,
            diameter=way.girth,
            length=way.seat,
            bore_class="H11",
        )
        washer = jig.add(seat, on=slide.frame("shoulder"), motion=slide.motion, group=group)
        coil = CompressionSpring(spring=spring, length=round(way.spring_room - _SPRING_SHORT, 2))
        fixed = jig.add(coil, on=axis.moved(z=way.round_guide[0]), by="end", group=group)
        jig.join(slide, washer, Joint.FIT)
        jig.join(fixed, blocks[layout.guides[-1]], Joint.SEAT)
        jig.join(fixed, washer, Joint.SEAT, gap=(0.0, way.stroke + 2 * _SPRING_SHORT))
    return slide


def _place_lever(
    jig: Jig,
    dimensions: CamDimensions,
    shape: LeverShape,
    law: LeverAngle,
    layout: Layout,
    wall: Piece,
) -> Piece:
    """Place the lever. It is pressed on a long bush, which turns on a pin between the wall and a ring."""
    swing = law.swing
    pivot = layout.plane.moved(swing.pivot.real, swing.pivot.imag)
    motion, group = Turning(pivot, law), "follower"
    on = pivot.moved(z=RUNNING_GAP).turned(law(0) + math.pi * (swing.side > 0))
    steel = FOLLOWER_STEEL if dimensions.slideway else BAR_STEEL  # a plunger rubs on it
    lever = jig.add(Lever(name=f"{layout.prefix}lever", material=steel, shape=shape), on=on, motion=motion, group=group)
    sleeve = Sleeve(
        name=f"{layout.prefix}bush",
        material=BRONZE,
        what=Phrase("Pivot bush"),
        bore=shape.pin,
        diameter=shape.bush,
        length=dimensions.depth - RUNNING_GAP + _BUSH_PROUD,
        bore_class="F7",
        diameter_class="s6",
        length_tolerance=Tolerance(-0.1, -0.2),
        roughness=0.8,
        notes=(Phrase("Press into the lever to stand {} proud on the roller's side; then ream", _BUSH_PROUD),),
    )
    bush = jig.add(sleeve, on=on.moved(z=-_BUSH_PROUD), motion=motion, group=group)
    back = layout.carrier.span(layout.plane)[1]
    bar = Shaft(
        name=f"{layout.prefix}pivot-pin", material=BAR_STEEL, shape=_pin(shape, back - RUNNING_GAP + _BUSH_PROUD)
    )
    pin = jig.add(bar, on=pivot.moved(z=back).flipped(), group=group)
    ring = jig.add(ShaftRing(ring=shape.ring), on=pin.frame("pin.ring"), by="end", group=group)
    for a, b in ((lever, bush), (pin, wall), (pin, ring)):
        jig.join(a, b, Joint.FIT)
    for still in (pin, ring, wall):
        jig.join(bush, still, Joint.SLIDING)
    return lever


def _pin(shape: LeverShape, to_ring: Millimetres) -> ShaftShape:
    ring = shape.ring
    groove = Groove(
        offset=round(to_ring + ring.thickness - ring.groove_width, 6),
        width=ring.groove_width,
        diameter=ring.groove_diameter,
        width_tolerance=ring.groove_width_tolerance,
        diameter_tolerance=ring.groove_diameter_tolerance,
        holds_left=True,
    )
    step = ShaftStep(
        name="pin",
        diameter=shape.pin,
        length=to_ring + shape.pin_end,
        role=Role.JOURNAL,
        tolerance=tolerance(shape.pin, "h6"),
        chamfer=0.5,
        grooves=(groove,),
    )
    return ShaftShape(steps=(step,))


def _place_roller(jig: Jig, roller: Roller, carrier: Piece, prefix: str) -> Piece:
    """Place the roller, and return the part that runs on the cam. It is round, so its spin is left out."""
    motion, group = carrier.motion, "follower"
    bought = jig.add(TrackRoller(roller=roller), on=carrier.frame("roller"), motion=motion, group=group)
    jig.join(bought, carrier, Joint.FASTENING)
    if not roller.has_tyre:
        return bought
    sleeve = Sleeve(
        name=f"{prefix}tyre",
        material=BEARING_STEEL,
        what=Phrase("Roller tyre"),
        bore=roller.diameter,
        diameter=2 * roller.radius,
        length=roller.width,
        bore_class="K6",
        diameter_class="h6",
        roughness=0.4,
        notes=(
            Phrase("Harden right through to {}-{} HRC; then grind", 58, 62),
            Phrase("Fit on the track roller with retaining compound, and see that it still turns freely"),
        ),
    )
    tyre = jig.add(sleeve, on=bought.frame("ring"), motion=motion, group=group)
    jig.join(tyre, bought, Joint.FIT)
    return tyre
