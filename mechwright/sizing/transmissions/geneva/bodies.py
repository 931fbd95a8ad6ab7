"""The wheel and the crank in three dimensions: their hubs, the crank's web, and the room between them."""

from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.standards.fasteners import Dowel, find_dowel
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.keys import ParallelKey
from mechwright.sizing.transmissions.cams.rollers import Roller
from mechwright.sizing.transmissions.geneva.driver import FACE_GAP, Driver
from mechwright.sizing.transmissions.geneva.hubs import Hub, KeyDuty
from mechwright.sizing.transmissions.geneva.inputs import GenevaInput
from mechwright.sizing.transmissions.geneva.loads import Loads
from mechwright.sizing.transmissions.geneva.outline import Outline

PASSING_GAP: Millimetres = 1.5  # between parts that turn past each other
_LEAST_BOSS: Millimetres = 3.0
_FLAT_WHEEL = 0.7  # the width, in bores, from which a wheel stands square with no boss


class NoRoomError(InputError):
    """The error that the parts leave no room for each other."""

    def for_design(self, inputs: GenevaInput) -> InputError:
        """Word the error again, naming the keys of this design that stand in the way."""
        keys = ("centre_distance", "driver", "driver_diameter", "wheel_bore", "crank_bore")
        given = [key for key in keys if getattr(inputs, key)]
        remedies = ["raise centre_distance"] if inputs.centre_distance else []
        remedies += [f"leave out {' and '.join(given)}"] if given else ["lower speed or the load"]
        remedy = ", or ".join(filter(None, [*remedies, self.remedy]))
        return InputError(self.cause, key=next(iter(given), "speed"), remedy=f"{remedy.capitalize()}.")


@dataclass(frozen=True, kw_only=True)
class WheelBody:
    """The body of the wheel. The star lies from Z = 0 to `width`. Any boss stands above it, away from the crank."""

    width: Millimetres
    hub: Hub

    @property
    def has_boss(self) -> bool:
        return self.hub.length > self.width


@dataclass(frozen=True, kw_only=True)
class CrankBody:
    """The body of the crank.

    From Z = 0 it has any boss, then the round web that carries the driver, then the locking disc.
    """

    hub: Hub
    overhung: bool  # its shaft ends below the wheel, with the ring in a recess
    boss_diameter: Millimetres
    boss_length: Millimetres
    web_diameter: Millimetres
    web_thickness: Millimetres
    disc_height: Millimetres
    driver: Dowel | Roller

    @property
    def web_top(self) -> Millimetres:
        return self.boss_length + self.web_thickness

    @property
    def height(self) -> Millimetres:
        return self.web_top + self.disc_height


@dataclass(frozen=True, kw_only=True)
class GenevaPair:
    """A wheel and its crank, without their shafts."""

    loads: Loads
    wheel: WheelBody
    crank: CrankBody
    wheel_key: ParallelKey
    crank_key: ParallelKey

    @property
    def outline(self) -> Outline:
        return self.loads.outline

    @property
    def driver(self) -> Driver:
        return self.loads.driver

    @property
    def material(self) -> Material:
        return self.loads.inputs.material

    @property
    def wheel_level(self) -> Millimetres:
        """Return the height from the crank's shoulder up to the wheel's."""
        return self.crank.web_top + FACE_GAP

    @property
    def room_for_wheel_shaft(self) -> Millimetres:
        """Return the greatest diameter that may pass the crank's web."""
        return _beside_web(self.outline, self.crank.web_diameter)


def require_room(outline: Outline, driver: Driver, wheel: Hub, crank: Hub) -> None:
    """Refuse a layout whose bores alone show that the parts have no room."""
    if 2 * outline.lock_radius < crank.outside_diameter:
        cause = f"the locking disc has no room between the {driver.type} and a crank bore of {crank.bore:g} mm"
        raise NoRoomError(cause, remedy="use fewer slots")
    if 2 * outline.core_radius < max(wheel.outside_diameter, wheel.ring_room) + 1:
        cause = f"the slots would run into the hub round a wheel bore of {wheel.bore:g} mm"
        raise NoRoomError(cause, remedy="use more slots")
    if outline.neck_width < outline.tip_width:
        raise NoRoomError("the slots would all but meet at their inner ends")
    if _beside_web(outline, _web_diameter(outline, driver)) < wheel.loose_seat.shoulder:
        cause = f"the crank would strike the shaft of a wheel with a bore of {wheel.bore:g} mm"
        raise NoRoomError(cause, remedy="use more slots")


def shape_wheel(width: Millimetres, bore: Millimetres, key: KeyDuty) -> WheelBody:
    flat = Hub(bore, width)
    if width >= _FLAT_WHEEL * bore and key.rate(flat).ok:
        return WheelBody(width=width, hub=flat)
    return WheelBody(width=width, hub=Hub(bore, max(key.shortest_hub(bore).length, width + _LEAST_BOSS)))


def shape_crank(outline: Outline, driver: Driver, width: Millimetres, hub: Hub) -> CrankBody:
    """Shape the crank round `hub`, which is the shortest that holds its key."""
    if not outline.relief.clears:
        raise NoRoomError(f"beside a {driver.type} of {driver.diameter:g} mm the tips would strike the locking disc")
    stock = driver.roller or _dowel(driver, width)
    disc = FACE_GAP + width
    web = stock.grip if isinstance(stock, Roller) else stock.length - disc
    overhung = outline.relief.from_axis < max(hub.bore / 2 + hub.wall, hub.ring_room / 2)
    boss_diameter = hub.outside_diameter
    if overhung:
        boss_diameter = max(boss_diameter, round_up(hub.ring_room + 2 * hub.wall))
        if 2 * outline.lock_radius < boss_diameter:
            cause = f"the locking disc has no room round the retaining ring of a crank bore of {hub.bore:g} mm"
            raise NoRoomError(cause, remedy="use fewer slots")
    underneath = driver.roller.nut_corners + 2 if driver.roller else driver.diameter + 1
    if 2 * outline.crank_radius - underneath < boss_diameter:
        raise NoRoomError(f"the {driver.type} would run into the boss round a crank bore of {hub.bore:g} mm")
    without_boss = web - hub.loose_seat.tail if overhung else web + disc
    boss = 0.0 if without_boss >= hub.length else max(_LEAST_BOSS, round_up(hub.length - without_boss))
    return CrankBody(
        hub=Hub(hub.bore, round(without_boss + boss, 6)),
        overhung=overhung,
        boss_diameter=boss_diameter,
        boss_length=boss,
        web_diameter=_web_diameter(outline, driver),
        web_thickness=round(web, 6),
        disc_height=disc,
        driver=stock,
    )


def _dowel(driver: Driver, width: Millimetres) -> Dowel:
    length = max(1.5 * driver.diameter, 0.8 * width) + FACE_GAP + width
    if length > 100 or (dowel := find_dowel(driver.diameter, length)).diameter != driver.diameter:
        raise InputError(
            f"no standard pin of {driver.diameter:g} mm is long enough for a wheel {width:g} mm wide",
            key="width",
            remedy="Give a smaller width, or a larger driver_diameter.",
        )
    return dowel


def _web_diameter(outline: Outline, driver: Driver) -> Millimetres:
    return round_up(2 * (outline.crank_radius + driver.hole / 2 + max(2.5, 0.6 * driver.hole)))


def _beside_web(outline: Outline, web_diameter: Millimetres) -> Millimetres:
    return round_down(2 * (outline.centre_distance - PASSING_GAP) - web_diameter)
