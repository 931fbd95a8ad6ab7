"""The gantry: a portal in the XZ plane, with a machined bed on the front of its beam."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Face, port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.machines.standing import Standing, choose_standing, stout_tubes
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.arm import RAIL_SPACING
from mechwright.sizing.machines.cutter.axis import BED, DRIVER_BEFORE
from mechwright.sizing.machines.cutter.carriage import RAILS_BELOW, Carriage
from mechwright.sizing.machines.cutter.inputs import STEEL, CutterInput
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump, Span
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.structures.mounts.foot import Backing
from mechwright.sizing.structures.welded_frames.inputs import WeldedFrameInput
from mechwright.sizing.structures.welded_frames.layouts import lay_out
from mechwright.sizing.structures.welded_frames.structure import Load, Structure

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_MOST_DEFLECTION: Millimetres = 0.5


@dataclass(frozen=True)
class GantryDimensions:
    bed: Extent
    framework: Standing


class Gantry(Component):
    """The portal that `carriage` runs along.

    Ports: `bed` takes the carriage's guide blocks.
    """

    duty: CutterInput
    carriage: Component

    adapts: ClassVar[bool] = True

    bed: ClassVar = port(Face)

    @property
    def stands(self) -> bool:
        return True

    def attitude(self, face: str) -> Frame:
        return Frame(z=(0, 1, 0))

    def size(self, site: Site) -> Sized:
        sized = site.of(self.carriage).sized
        assert sized
        carriage: Carriage = sized.dimensions
        (left, right), level, axis = carriage.rails, self.duty.working_height - RAILS_BELOW, carriage.axis
        driver, half, face = left - DRIVER_BEFORE, RAIL_SPACING / 2 + 25, carriage.bed_face
        end = round_up(driver + axis.chain.run.centre_distance + 110)
        bed = Extent((driver - 70, face - BED, level - half), (end, face, level + half))
        rails = 2 * carriage.guide.rail_mass * (right - left) / 1000 + 4 * carriage.guide.mass
        servo = Lump(axis.servo_mass, (driver, face - BED - axis.servo_size[1] / 2, level))
        fixed = Lump.total([Lump.filling(STEEL, bed), Lump(rails, (bed.middle[0], face, level)), servo])
        datum = Frame((0.0, face - BED, 0.0))
        loads = [(load + fixed.weight).into(datum) for load in site.received("bed").values()]
        with recording(None):
            trials = (_lay_out(tube, carriage.rails, level, loads) for tube in stout_tubes(100, 4))
            framework = site.working.include(choose_standing(trials, site.states, datum, fixed))
        backing = Backing((carriage.guide.bolt_depth,), tapped=True, material=find_material("C45"))
        room = Extent((bed.low[0], face - BED - max(2 * framework.section.width, axis.servo_size[1]), 0.0), bed.high)
        return framework.sized({"bed": Face(backing=backing)}, room, GantryDimensions(bed, framework))

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.cutter.solids.gantry import add_gantry

        return {"bed": add_gantry(shop.jig, sized.dimensions)}


def _lay_out(
    tube: Section, rails: Span, level: Millimetres, loads: Sequence[Wrench]
) -> tuple[WeldedFrameInput, Structure]:
    """Lay out the portal behind Y = 0, with each load in the middle of its beam."""
    left, right, y = rails[0] + tube.width, rails[1] - tube.width, -tube.width / 2
    nodes = {"foot-1": (left, y, 0), "top-1": (left, y, level), "top-2": (right, y, level), "foot-2": (right, y, 0)}
    ends = {"beam": ("top-1", "top-2"), "post-1": ("foot-1", "top-1"), "post-2": ("foot-2", "top-2")}
    limits = WeldedFrameInput.model_validate(
        {
            "section": tube,
            "nodes": nodes,
            "members": [{"name": name, "from": start, "to": end} for name, (start, end) in ends.items()],
            "supports": {"foot-1": "fixed", "foot-2": "fixed"},
            "max_deflection": _MOST_DEFLECTION,
        }
    )
    middle = (left + right) / 2, y, level
    cases = tuple((Load("beam", load.force, (right - left) / 2, load.moment_about(middle)),) for load in loads)
    return limits, replace(lay_out(limits, {tube.name: tube}), cases=cases)
