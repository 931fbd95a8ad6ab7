"""The gears of each stage, sized or verified as a pair of its type, within what the shafts and housing ask of them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import TypeAlias, TypedDict, TypeVar, cast

from pydantic import ValidationError

from mechwright.core.errors import InputError
from mechwright.core.inputs import Inputs
from mechwright.core.units import NewtonMillimetres, Rpm, torque_from
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.calculation.rounding import round_down
from mechwright.sizing.standards.materials import Material, Treatment, find_material
from mechwright.sizing.transmissions.bevels.inputs import BevelInput, BevelPairInput
from mechwright.sizing.transmissions.bevels.pair import size_teeth as size_bevels
from mechwright.sizing.transmissions.gearbox.bevel_stage import BevelStage
from mechwright.sizing.transmissions.gearbox.inputs import GearboxInput
from mechwright.sizing.transmissions.gearbox.parallel_stage import ParallelStage
from mechwright.sizing.transmissions.gearbox.ratios import StageType, split_ratio
from mechwright.sizing.transmissions.gearbox.stage import Stage, StageRoom
from mechwright.sizing.transmissions.gearbox.stage_inputs import StageInput
from mechwright.sizing.transmissions.gearbox.worm_stage import WormStage
from mechwright.sizing.transmissions.gears.geometry import GearPair, tight_centre_distance
from mechwright.sizing.transmissions.gears.inputs import GearInput, GearPairInput
from mechwright.sizing.transmissions.gears.pair import size_teeth
from mechwright.sizing.transmissions.gears.teeth import Hand
from mechwright.sizing.transmissions.worms.inputs import WheelInput, WormInput, WormPairInput
from mechwright.sizing.transmissions.worms.pair import size_teeth as size_worm

_GIVEN_DIMENSIONS = ("module", "teeth", "shift", "face_width", "centre_distance")
_LEAST_MODULE = 1.5  # finer teeth are too thin to case harden, and ask too much of a welded housing
_LEAST_WIDTH = 0.2  # in centre distances, so that the wheel is stiff and stays flat when it is hardened
_BEVEL_CLASS = 8  # straight bevels are seldom ground
_WORM_BRONZE = find_material("CuSn12")

_Keys: TypeAlias = dict[str, object]
_Items: TypeAlias = tuple[tuple[str, object], ...]
_Model = TypeVar("_Model", bound=Inputs)
_Pair = TypeVar("_Pair")


class _Duty(TypedDict):
    pinion_material: Material
    wheel_material: Material
    speed: Rpm
    torque: NewtonMillimetres


def size_stages(inputs: GearboxInput, rooms: Sequence[StageRoom], oil_grade: int) -> list[tuple[Stage, Sizing[object]]]:
    """Size the stages from the input on.

    What whole teeth miss of one stage's ratio is passed on to the later stages.
    """
    tables = inputs.stage_inputs
    ratios = [table.fixed_ratio for table in tables]
    speed, power = inputs.input_speed, inputs.power
    sized = []
    for index, (table, room) in enumerate(zip(tables, rooms, strict=True)):
        keys: _Keys = {"power": power, "speed": speed, "life": inputs.life, "service_factor": inputs.service_factor}
        keys["peak_factor"] = inputs.peak_ratio
        if not table.teeth:
            keys["ratio"] = max(1.0, split_ratio(inputs.wanted_ratio, ratios, inputs.types)[index])
            keys["ratio_tolerance"] = _ratio_tolerance(table, made_up_later=None in ratios[index + 1 :])
        wheel = _WORM_BRONZE if table.type is StageType.WORM else inputs.gear_material
        duty: _Duty = {
            "pinion_material": table.pinion_material or inputs.gear_material,
            "wheel_material": table.wheel_material or wheel,
            "speed": speed,
            "torque": torque_from(power, speed),
        }
        name = f"stage{index + 1}"
        if table.type is StageType.WORM:
            stage, sizing = _worm(name, table, room, keys, duty)
        elif table.type is StageType.BEVEL:
            keys |= {"accuracy_class": inputs.accuracy_class or _BEVEL_CLASS}
            stage, sizing = _bevel(name, table, room, keys, duty)
        else:
            accuracy = inputs.accuracy_class or _usual_class(duty["pinion_material"], duty["wheel_material"])
            keys |= {
                "accuracy_class": accuracy,
                "viscosity": float(oil_grade),
                "helix_angle": inputs.helix_angle if table.helix_angle is None else table.helix_angle,
                "hand": _hand(inputs.types, index),
            }
            stage, sizing = _parallel(name, table, room, keys, duty)
        sized.append((stage, sizing))
        ratios[index], speed, power = stage.ratio, speed / stage.ratio, power * stage.passed_share
    return sized


def _hand(types: Sequence[StageType], index: int) -> Hand:
    """Choose the hand of a helical pinion.

    A layshaft's two gears have one hand, so that their thrusts oppose; a worm's is right.
    """
    worm = types.index(StageType.WORM) if StageType.WORM in types else -1
    return Hand.RIGHT if (index - worm - (1 if index > worm else 0)) % 2 == 0 else Hand.LEFT


def _parallel(name: str, table: StageInput, room: StageRoom, keys: _Keys, duty: _Duty) -> tuple[Stage, Sizing[object]]:
    gears = {"pinion": GearInput(material=duty["pinion_material"]), "wheel": GearInput(material=duty["wheel_material"])}
    sizing = _size_for_housing(name, table, keys | gears | _dimension_keys(table, room))
    return ParallelStage(pair=sizing.dimensions, **duty), sizing


def _worm(name: str, table: StageInput, room: StageRoom, keys: _Keys, duty: _Duty) -> tuple[Stage, Sizing[object]]:
    keys = keys | {
        "worm": WormInput(material=duty["pinion_material"]),
        "wheel": WheelInput(material=duty["wheel_material"]),
        "module": table.module,
        "face_width": table.face_width,
        "centre_distance": table.centre_distance,
        "least_centre_distance": None if table.centre_distance else room.centre_distance,
        "least_root_diameter": room.root_diameter,
        "bearing_span": room.bearing_span or None,
    }
    if table.teeth:
        keys |= {"starts": table.teeth[0], "teeth": table.teeth[1]}
    sizing = _size(name, WormPairInput, size_worm, tuple(keys.items()))
    return WormStage(pair=sizing.dimensions, **duty), _with_remedy(sizing, "centre_distance or module")


def _bevel(name: str, table: StageInput, room: StageRoom, keys: _Keys, duty: _Duty) -> tuple[Stage, Sizing[object]]:
    keys = keys | {
        "pinion": BevelInput(material=duty["pinion_material"]),
        "wheel": BevelInput(material=duty["wheel_material"]),
        "module": table.module,
        "teeth": table.teeth,
        "face_width": table.face_width,
        "least_pinion_diameter": room.pitch_diameter,
        "overhung": 1,
    }
    sizing = _size(name, BevelPairInput, size_bevels, tuple(keys.items()))
    return BevelStage(pair=sizing.dimensions, **duty), _with_remedy(sizing, "module or teeth")


def _with_remedy(sizing: Sizing[_Pair], keys: str) -> Sizing[_Pair]:
    """Replace a pair's own remedies, which name keys that a gearbox does not have."""
    remedy = f"Raise this stage's {keys}, or leave out what is given for it; or lower power, life or input_speed."
    return sizing.with_remedy(remedy)


def _ratio_tolerance(table: StageInput, *, made_up_later: bool) -> float:
    """Choose a tolerance that keeps the output speed within 2 %, even if all three stages have their ratios given."""
    return 0.006 if table.ratio else 0.03 if made_up_later else 0.015


def _size_for_housing(stage: str, table: StageInput, keys: dict[str, object]) -> Sizing[GearPair]:
    """Size a pair for a gearbox. The smallest one that carries the load may be too fine or too slender for that."""
    sizing = _size_pair(stage, tuple(keys.items()))
    if sizing.dimensions.pinion.module < _LEAST_MODULE and not (table.module or table.centre_distance):
        sizing = _size_pair(stage, tuple((keys | {"module": _LEAST_MODULE}).items()))
    pair = sizing.dimensions
    width = round_down(min(_LEAST_WIDTH * pair.centre_distance, 0.8 * pair.pinion.pitch_diameter))
    if table.face_width or pair.face_width >= width:
        return sizing
    same_teeth = {
        "module": pair.pinion.module,
        "teeth": (pair.pinion.count, pair.wheel.count),
        "shift": (pair.pinion.shift, pair.wheel.shift),
        "centre_distance": pair.centre_distance,
        "face_width": width,
    }
    wider = _size_pair(stage, tuple((keys | same_teeth).items()))
    return wider if wider.ok else sizing


def _usual_class(*materials: Material) -> int:
    """Choose the accuracy class.

    Case hardening distorts teeth, so they are ground afterwards. Others are left as hobbed.
    """
    return 6 if any(material.treatment is Treatment.CASE_HARDENED for material in materials) else 7


def _dimension_keys(table: StageInput, room: StageRoom) -> dict[str, object]:
    """Return the given keys, and the room that is asked of whatever is still free."""
    keys: dict[str, object] = {key: getattr(table, key) for key in _GIVEN_DIMENSIONS}
    if room.bearing_span:
        keys |= {"bearing_span": room.bearing_span, "pinion_offset": room.pinion_offset}
    if not (table.module and table.teeth):
        keys["least_root_diameter"] = room.root_diameter
        keys["least_centre_distance"] = None if table.centre_distance else room.centre_distance
    return keys


def _size(stage: str, model: type[_Model], size: Callable[[_Model], Sizing[_Pair]], keys: _Items) -> Sizing[_Pair]:
    """Size one pair, and word its errors in the gearbox's own keys."""
    try:
        sizing = cast("Sizing[_Pair]", _remembered(size, model.model_validate(dict(keys))))
    except (InputError, ValidationError) as raised:
        error = _fault(raised) if isinstance(raised, ValidationError) else raised
        own = "teeth" if error.key == "starts" else error.key
        key = f"{stage}.{own}" if own in StageInput.model_fields else stage
        remedy = f"Change or leave out some of what is given for {stage}." if "ratio_tol" in error.remedy else ""
        raise InputError(error.cause, key=key, remedy=remedy or error.remedy) from raised
    # The gearbox checks the room itself, reason by reason, and the ratio as a whole.
    return replace(sizing, checks=tuple(c for c in sizing.checks if c.name != "ratio" and "least_" not in c.name))


@lru_cache(maxsize=64)
def _remembered(size: Callable[[Inputs], object], inputs: Inputs) -> object:
    return size(inputs)


def _fault(raised: ValidationError) -> InputError:
    first = raised.errors()[0]
    error = first.get("ctx", {}).get("error")
    key = str(first["loc"][0]) if first["loc"] else ""
    return (
        error if isinstance(error, InputError) else InputError(f"{key}: {first['msg']}", key=key, remedy="Change it.")
    )


def _size_pair(stage: str, keys: _Items) -> Sizing[GearPair]:
    sizing = _size(stage, GearPairInput, size_teeth, keys)
    pair = sizing.dimensions
    if abs(pair.centre_distance - (tight := tight_centre_distance(*pair.gears))) > pair.pinion.module:
        raise InputError(
            f"these teeth mesh at about {tight:.1f} mm, not at {pair.centre_distance:g} mm",
            key=f"{stage}.centre_distance",
            remedy="Leave it out, or leave out module or teeth.",
        )
    return sizing
