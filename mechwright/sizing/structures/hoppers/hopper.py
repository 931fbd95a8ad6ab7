"""A hopper, and the stand that it rests on."""

from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.standards.fasteners import bolt_length
from mechwright.sizing.standards.materials import Family
from mechwright.sizing.standards.sheet_metal import GAUGES
from mechwright.sizing.structures.hoppers.body import HopperBody, size_body
from mechwright.sizing.structures.hoppers.brackets import UNEVENNESS, Bracket
from mechwright.sizing.structures.hoppers.inputs import HopperInput, Supports
from mechwright.sizing.structures.welded_frames.inputs import Layout, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions, size_welded_frame

_SIDE_LOAD = 0.1  # of the weight, for knocks and for standing out of plumb
_ON_ANY_BEAM = 10.0  # mm from the opening: the narrowest beam reaches this far, and a bolt may lie beyond it
_STAND_REMEDY = 'Give a lower outlet_height or a stronger stand_material, or set supports to "brackets".'
_MOST_TRIES = 4


@dataclass(frozen=True)
class Stand:
    """The stand of a hopper. Each bracket is bolted to a tapped pad, welded on the frame's top ring."""

    framework: FrameworkDimensions
    pad: Millimetres  # its thickness
    bolt_length: Millimetres


@dataclass(frozen=True)
class HopperDimensions:
    body: HopperBody
    stand: Stand | None = None
    outlet_height: Millimetres = 0.0  # of the flange's face


def size_hopper(inputs: HopperInput) -> Sizing[HopperDimensions]:
    working, sized = Working(), size_body(inputs)
    if inputs.supports is not Supports.STAND:
        dimensions = HopperDimensions(working.include(sized))
    else:
        # A bracket must span the beam that it rests on, and the beam's size follows from where the bracket is.
        stand = _size_stand(sized.dimensions, inputs)
        for _ in range(_MOST_TRIES):
            if (beam := stand.dimensions.framework.ring_width) <= _bracket(sized.dimensions).seat:
                break
            sized = size_body(inputs, seat=round_up(beam, 10))
            stand = _size_stand(sized.dimensions, inputs)
        body = working.include(sized)
        dimensions = HopperDimensions(body, working.about("stand").include(stand), inputs.outlet_height)
    if inputs.k_factor is None and not dimensions.body.bin.is_round:
        working.unverified("the K-factor of bends, after DIN 6935")
    body = dimensions.body
    working.result("height", dimensions.outlet_height + body.rings[-1].top - body.flange.level, LENGTH)
    return working.finish(dimensions)


def _bracket(body: HopperBody) -> Bracket:
    assert body.bracket
    return body.bracket


def _size_stand(body: HopperBody, inputs: HopperInput) -> Sizing[Stand]:
    bracket, (length, width) = _bracket(body), body.opening
    if inputs.stand_material.family not in (Family.STEEL, Family.STAINLESS):
        raise InputError(f"{inputs.stand_material.name} is not a steel", key="stand_material", remedy='Try "S235".')
    grip = bracket.thickness + bracket.thread.washer_thickness
    bolt = bolt_length(grip + bracket.thread.diameter)
    pad = next_size(bolt - grip + 0.5, GAUGES)
    top = round(inputs.outlet_height + bracket.level - body.flange.level - pad, 6)
    x_edge, y_edge = length / 2 + _ON_ANY_BEAM, width / 2 + _ON_ANY_BEAM
    try:
        framework = size_welded_frame(
            WeldedFrameInput(
                layout=Layout.STAND,
                length=length,
                width=width,
                height=top,
                load=UNEVENNESS * body.weight,
                load_points=tuple((clamp(x, -x_edge, x_edge), clamp(y, -y_edge, y_edge)) for x, y in body.bolts),
                side_load=_SIDE_LOAD * body.weight,
                load_height=body.bin.slope_height + body.bin.collar_height / 2 - bracket.level,
                material=inputs.stand_material,
                safety_factor=inputs.safety_factor,
            )
        )
    except ValueError as error:
        cause = f"no four-legged stand {top:.0f} mm high carries this hopper"
        raise InputError(cause, key="supports", remedy=_STAND_REMEDY) from error
    working = Working()
    return working.finish(Stand(working.include(framework.with_remedy(_STAND_REMEDY)), pad, bolt))
