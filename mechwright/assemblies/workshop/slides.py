"""Saddles on profile rails. The jig is on the base's face, with Y towards the saddle and Z along the travel."""

from collections.abc import Callable, Sequence

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.mechanisms.power_screw import power_screw_assembly
from mechwright.assemblies.motion import Steady
from mechwright.assemblies.workshop.bolting import bolt
from mechwright.assemblies.workshop.fastening import bore, screw, set_screw, thread_for
from mechwright.assemblies.workshop.jig import FRONT, Jig, Piece, X, Z
from mechwright.assemblies.workshop.stock import Span, block, turned
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.supports import GuideCarriage, GuideRail
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.transmissions.screws.nut import FlangedBush, FlangedNut
from mechwright.sizing.machines.slide import Slide
from mechwright.sizing.supports.guides import Guide
from mechwright.sizing.transmissions.screws.ends import TAIL_GAP


def add_rails(
    jig: Jig,
    guide: Guide,
    base: Piece,
    saddle: Piece,
    *,
    x: Sequence[float],
    z: Span,
    carriages: Sequence[float],
    riser: Millimetres = 0.0,
    name: str = "rail-riser",
    grade: str = "8.8",
) -> None:
    """Add a rail at each `x`, with a carriage under the saddle at each place along it.

    `name` is that of a riser, and `grade` is the class of the carriages' screws.
    """
    rail = GuideRail(guide=guide, length=round(z[1] - z[0], 6))
    for across in x:
        side = across - guide.rail_width / 2 - 2, across + guide.rail_width / 2 + 2
        packer = [block(jig, name, Phrase("Packer"), side, (0, riser), z)] if riser else []
        track = jig.add(rail, Frame((across, riser, z[0])))
        spots = [(across, riser, z[0] + place) for place in rail.hole_places]
        screw(jig, track, *packer, base, at=spots, along=FRONT, size=thread_for(guide.rail_hole), sunk=True)
        for along in carriages:
            carriage = jig.riding(saddle).add(GuideCarriage(guide=guide), Frame((across, riser, along)))
            jig.join(carriage, track, Joint.SLIDING)
            top = riser + guide.height
            spots = [
                (across + u * guide.bolt_width / 2, top, along + w * guide.bolt_length / 2)
                for u in (-1, 1)
                for w in (-1, 1)
            ]
            screw(
                jig,
                saddle,
                carriage,
                at=spots,
                along=FRONT,
                size=guide.bolt,
                sunk=True,
                depth=guide.bolt_depth,
                property_class=grade,
            )


def add_slide(
    jig: Jig,
    name: str,
    slide: Slide,
    base: Piece,
    saddle_at: Callable[[Jig], Piece],
    *,
    at: Millimetres,
    feed: Millimetres,
    wheel: Millimetres,
) -> tuple[Jig, Piece]:
    """Add a slide, and return its saddle with a jig that moves with it.

    `saddle_at` gets that jig, which is on the saddle's underside at the end nearest the hand wheel.
    """
    start, gap = slide.screw.nut_start + at, slide.gap
    moving = (jig.sliding(Z, Steady(feed)) if feed else jig).moved(y=gap, z=start)
    saddle, spare = saddle_at(moving), (slide.saddle_length - slide.carriage_spacing) / 2
    add_rails(
        jig,
        slide.guide,
        base,
        saddle,
        x=(-slide.rail_spacing / 2, slide.rail_spacing / 2),
        z=(round(slide.screw.nut_start) - 2, slide.ends[1]),
        carriages=(start + spare, start + spare + slide.carriage_spacing),
        riser=gap - slide.guide.height,
    )
    _lead_screw(jig.moved(y=gap / 2), name, slide, base, saddle, at, feed, wheel)
    return moving, saddle


def _lead_screw(
    jig: Jig, name: str, slide: Slide, base: Piece, saddle: Piece, at: float, feed: float, wheel: float
) -> None:
    sized, half = slide.screw, slide.gap / 2
    assembly = power_screw_assembly(sized, prefix=f"{name}-", at=at, feed=feed)
    spindle, *others = jig.at(Frame(z=(0, 1, 0), x=(0, 0, 1))).adopt(assembly)
    wide, spots = (-half - 17, half + 17), slide.housing_holes
    assert sized.tail and slide.bolts
    tail = sized.shape.span("tail")[0] + TAIL_GAP
    seats = (
        (slide.ends[0], -slide.bush.flange_thickness),
        (tail + sized.tail.flange_thickness, tail + sized.tail.length),
    )
    for piece, z in zip((each for each in others if isinstance(each.part, FlangedBush)), seats, strict=True):
        assert isinstance(piece.part, FlangedBush)
        housing = block(jig, "screw-housing", Phrase("Housing"), wide, (-half, half - 3), z)
        bore(jig, housing, (0, 0, z[0]), Z, piece.part.shape.diameter, "H7")
        holes = [(x, -half, sum(z) / 2) for x in spots]
        if z == seats[0]:
            bolt(jig, housing, base, at=holes, along=FRONT, bolts=slide.bolts, sunk=True)
        else:  # the tail takes no thrust, and its housing is short
            screw(jig, housing, base, at=holes, along=FRONT, size=thread_for((z[1] - z[0]) / 2), sunk=True)
        jig.join(piece, housing, Joint.FIT)
    nut, seat = (
        next(each for each in others if isinstance(each.part, FlangedNut)),
        sized.nut_start + at + sized.nut.flange_thickness,
    )
    assert isinstance(nut.part, FlangedNut)
    holder = block(
        jig.riding(saddle),
        "nut-housing",
        Phrase("Housing"),
        wide,
        (3 - half, half),
        (seat, seat + max(25, sized.nut.length - sized.nut.flange_thickness)),
    )
    bore(jig, holder, (0, 0, seat), Z, sized.nut.diameter, "H9")
    holes = [(jig.frame.inverse() @ nut.location).point(centre) for centre in nut.part.holes.centres]
    screw(jig, nut, holder, at=holes, along=Z, size=sized.nut.bolt, sunk=True)
    bolt(jig, saddle, holder, at=[(x, half, seat + 12) for x in spots], along=FRONT, bolts=slide.bolts, sunk=True)
    (outer, inner), size = sized.shape.span("drive"), sized.end.key.diameter
    turning = jig.at(jig.frame.inverse() @ spindle.location).riding(spindle)
    section = stepped([(wheel, 12), (size + 20, max(12, inner - outer - 13))], [(size, max(24, inner - outer - 1))])
    hub = ORIGIN.moved(z=inner - 1 - max(24, inner - outer - 1))
    notes = [Phrase("Knurl the rim, and divide it into {} steps of {}", round(sized.thread.lead / 0.05), 0.05)]
    hand = turned(
        turning, "hand-wheel", Phrase("Hand wheel"), section, hub, fits=[(size, "H7")], keyed=True, notes=notes
    )
    jig.join(hand, spindle, Joint.FIT)
    set_screw(turning, hand, spindle, (0, 0, inner - 7), X, 5, size / 2)
