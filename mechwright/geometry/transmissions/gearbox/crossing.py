"""The features of a housing half for a shaft that leaves by one of its ends."""

from collections.abc import Iterator

from mechwright.core.frames import Axis, Frame
from mechwright.geometry.core.features import (
    Characteristic,
    Control,
    Distance,
    Feature,
    FlatFace,
    Holes,
    Note,
    Surface,
    Weld,
)
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.standards.fits import standard_tolerance, tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.gearbox.bores import CrossBore, outwards
from mechwright.sizing.transmissions.gearbox.housing import Housing, weld_throat
from mechwright.sizing.transmissions.gearbox.plates import pedestal_block

_LOCATED = Tolerance.plus_minus(0.1)  # which the shims make up


def face_frame(box: Housing, cross: CrossBore) -> Frame:
    """Return the frame on the axis, in the face of the end bar, pointing out. Its X lies level."""
    origin = (box.end_face(cross.end), box.cross_y(cross), cross.z)
    return Frame(origin, z=(float(outwards(cross.end)), 0.0, 0.0), x=(0.0, 1.0, 0.0))


def cross_holes(box: Housing, cross: CrossBore, side: int, datum: str) -> Iterator[Holes]:
    """Yield the holes for a crossing shaft. `datum` is the bore of the shaft that this one crosses."""
    (x, y, z), inwards = face_frame(box, cross).origin, (-float(outwards(cross.end)), 0.0, 0.0)
    size, tapping, pedestal = cross.flange.seat, cross.flange.tapping, cross.pedestal
    controls = (
        Control(Characteristic.CYLINDRICITY, round(standard_tolerance(size, 5), 3)),
        Control(Characteristic.PERPENDICULARITY, 0.02, (datum,)),
    )
    yield Holes(
        name=f"{cross.end} bore",
        centres=((x, y, z),),
        direction=inwards,
        diameter=size,
        depth=pedestal.shoulder - x if pedestal else box.bar_width,
        through=not pedestal,
        tolerance=tolerance(size, "H7"),
        surface=Surface(1.6, controls=controls),
        remark=Phrase("In line, through the end bar and into the pedestal") if pedestal else None,
    )
    if pedestal:
        yield Holes(
            name="pedestal opening",
            centres=((pedestal.shoulder, y, z),),
            direction=inwards,
            diameter=pedestal.opening,
            depth=pedestal.x[1] - pedestal.shoulder,
            through=True,
            remark=Phrase("In the pedestal"),
        )
    yield Holes(
        name=f"{cross.end} cover screws",
        centres=tuple((x, y + along, z + up) for along, up in sorted(cross.flange.screw_places) if (z + up) * side > 0),
        direction=inwards,
        diameter=tapping.thread.tap_drill,
        depth=tapping.depth,
        thread=tapping.thread.name,
        thread_depth=tapping.thread_depth,
    )


def cross_features(box: Housing, cross: CrossBore, side: int, limits: Tolerance) -> Iterator[Feature]:
    """Yield the dimensions for a crossing shaft.

    `limits` are those of a worm's centre distance, or of the offset between the axes of bevels.
    """
    (x, y, z), bar = face_frame(box, cross).origin, box.cross_bar(cross)
    yield Distance(name=f"{cross.end} axis", axis=Axis.Y, start=0.0, end=y, tolerance=_LOCATED)
    yield Distance(name=f"{cross.end} bar", axis=Axis.Y, start=0.0, end=bar[0])
    yield Distance(name=f"{cross.end} bar width", axis=Axis.Y, start=bar[0], end=bar[1])
    square = Surface(3.2, controls=(Control(Characteristic.PERPENDICULARITY, 0.05, ("A", "B")),))
    corner = (x, bar[0] + 2, side * (box.bar_height - 2))
    yield FlatFace(name=f"{cross.end} cover face", axis=Axis.X, point=corner, surface=square)
    if cross.split:
        text = Phrase(
            "The axis of the bore in the end bar meets that of the shaft beside it within {} mm", limits.upper
        )
        yield Note(text)
    else:
        yield Distance(name=f"{cross.end} centre distance", axis=Axis.Z, start=0.0, end=z, tolerance=limits)
    if cross.pedestal:
        block = pedestal_block(box, cross)
        yield Distance(name="pedestal", axis=Axis.X, start=x, end=block.x[0])
        yield Distance(name="pedestal thickness", axis=Axis.X, start=block.x[0], end=block.x[1])
        yield Distance(name="pedestal side", axis=Axis.Y, start=0.0, end=block.y[0])
        yield Distance(name="pedestal width", axis=Axis.Y, start=block.y[0], end=block.y[1])
        yield Distance(name="pedestal top", axis=Axis.Z, start=0.0, end=block.z[1])
        yield Weld(name="pedestal", point=(block.x[0], y, box.floor), throat=2 * weld_throat(box.wall), all_round=True)
        yield Note(
            Phrase("Weld the pedestal to the foot before the walls. Hold the depth of its bore within {} mm", 0.2)
        )
