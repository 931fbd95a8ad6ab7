"""The grooved drum that carries the table, with the belts and the pulley that drive it."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, ClassVar

from mechwright.assemblies.components.transmissions.belt_drive import EFFICIENCY, BeltDrive, size_belts_once
from mechwright.assemblies.components.transmissions.wheels import wheel_body, wheel_bore
from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.ports import Bore, Face, Seat, Shape, port
from mechwright.assemblies.graph.power import Link
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.machines.built_in import KeyRemedy
from mechwright.assemblies.machines.lathe.drum_body import DRUM_IRON, PULLEY_STEEL, SPIGOT, Casting, DrumDimensions
from mechwright.assemblies.machines.lathe.inputs import LatheInput, post_bearings
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import LENGTH, Millimetres, power_from
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.structures.mounts.foot import Backing
from mechwright.sizing.transmissions.belts.belts import Belts
from mechwright.sizing.transmissions.belts.inputs import BeltDriveInput, PulleyInput
from mechwright.sizing.transmissions.belts.loop import Loop
from mechwright.sizing.transmissions.belts.sections import STANDARD_DIAMETERS
from mechwright.sizing.transmissions.masses import wheel_mass

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

SERVICE_FACTOR = 1.3
_RATIO = 4.5
_USUAL_DRUM = 0.4  # of the swing; a larger one keeps the pulley, for a greater ratio
_BESIDE_THE_SWING: Millimetres = 20.0  # to the gearmotor
_LINE = ORIGIN.turned(math.pi / 2)  # the drum lies away from the feet of the drive shaft
_RESULTS = ("belt", "belts", "belts_needed", "centre_distance", "small.diameter", "large.diameter", "shaft_load")


class Drum(BeltDrive):
    """A belt drive whose large pulley is a cast drum, which turns on the bearings of a post.

    Ports: `small` is the pulley's bore, and `large` that of the drum. The table goes on `spigot` and `top`.
    """

    duty: LatheInput

    spigot: ClassVar = port(Seat)
    top: ClassVar = port(Face)

    def size(self, site: Site) -> Sized:
        chosen = self._choose(site)
        belts = site.working.include(chosen.with_results(*_RESULTS))
        loop, (small, large), post = belts.loop, belts.grooves, site.mated("large")
        casting = Casting(post.dimensions.casting.bearing if post else post_bearings()[0], large)
        pulley = wheel_body(site, "small", small.rim, PULLEY_STEEL, 0.0, "")
        dimensions = DrumDimensions(
            loop=loop,
            line=_LINE,
            wheels=(wheel_mass(pulley, PULLEY_STEEL, small.datum_diameter), casting.weight),
            belts=belts,
            pulley=pulley,
            casting=casting,
            static=belts.count * float(chosen.results["static_tension"].inside),
            centrifugal=belts.count * float(chosen.results["centrifugal_tension"].inside),
        )
        axis, half = Frame((0.0, loop.centre_distance, 0.0), x=(0, -1, 0)), casting.length / 2
        bearings = casting.bearing.outside_diameter
        ports: dict[str, Shape] = {
            "small": wheel_bore(pulley, ORIGIN, small.rim, PULLEY_STEEL, 0.0, small.width / 2),
            "large": Bore(frame=axis.moved(z=-half), diameter=bearings, length=casting.length, holds_itself=True),
            "spigot": Seat(frame=axis.moved(z=half), diameter=casting.spigot, length=SPIGOT, keyed=False),
            "top": Face(frame=axis.moved(z=half), backing=Backing((60.0,), tapped=True, material=DRUM_IRON)),
        }
        travel = max(belts.take_up, belts.fitting_allowance)
        return Sized(
            ports=ports,
            mass=dimensions.weight.mass,
            centre=dimensions.weight.centre,
            extents=tuple(
                Extent.round(grooves.outside_diameter, -grooves.width / 2, grooves.width / 2, y=y)
                for grooves, y in ((small, 0.0), (large, loop.centre_distance))
            ),
            inertia={"small": dimensions.wheels[0].inertia, "large": casting.weight.inertia},
            links=(Link("small", "large", loop.large / loop.small, EFFICIENCY), Link("large", "spigot")),
            take_up={"small": (0.0, travel, 0.0)},
            dimensions=dimensions,
        )

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.lathe.solids.table import add_drum

        return add_drum(shop, sized.dimensions)

    def _choose(self, site: Site) -> Sizing[Belts]:
        """Choose the belts, in the shortest stock length that keeps the drive outside the swing."""
        inputs, drum = self.duty, self.duty.drum_diameter
        assert drum
        usual = min(drum, _USUAL_DRUM * inputs.clear_swing)
        small = inputs.pulley_diameter or next_size(max(usual / _RATIO, 125), STANDARD_DIAMETERS)
        drive = max((extent.high[1] for extent in site.room_beyond("small")), default=0.0)
        least = Loop(small, drum, inputs.clear_swing / 2 + drive + _BESIDE_THE_SWING).length
        if site.at_least:
            least = max(least, site.at_least.dimensions.loop.length - 1)
        if inputs.belt_length:
            remedy = KeyRemedy("The drive would stand within the swing: raise belt_length, or leave it out.")
            length = site.working.given("Length of the belts", inputs.belt_length, LENGTH)
            site.working.at_least("length", length, least, remedy=remedy)
        duty = BeltDriveInput(
            power=power_from(max(site.spin("spigot").running, inputs.cut.torque), inputs.cut.speed),
            speed=inputs.cut.speed * drum / small,
            service_factor=SERVICE_FACTOR,
            section=inputs.belt_section,
            belts=inputs.belts,
            length=round(least),
            small=PulleyInput(diameter=small),
            large=PulleyInput(diameter=drum),
        )
        section = size_belts_once(duty).dimensions.section
        listed = (each for each in (inputs.belt_length or 0.0, *section.lengths) if each >= least)
        chosen = {"length": next(listed, round_up(least, 100)), "section": section.name}
        return size_belts_once(duty.model_copy(update=chosen))
