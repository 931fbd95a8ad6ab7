"""The table: a disc, radial arms, and on each arm a jaw whose screw pushes on the ring's bore."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Bore, Mark, Shape, port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.machines.built_in import KeyRemedy
from mechwright.assemblies.machines.lathe.inputs import LatheInput
from mechwright.assemblies.machines.lathe.table_body import ARM_WIDTHS, JAW, STEEL, TableShape
from mechwright.core.frames import Frame
from mechwright.core.inputs import Acceleration, Count, Force, Length, Mass, Number, Stress, Torque
from mechwright.core.units import GRAVITY, LENGTH, MASS, TORQUE, Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import next_size, round_down, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.structures.mounts.foot import Foot

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_ARM_DEPTHS = (30, 35, 40, 45, 50, 60, 70, 80, 90, 100)
_ARM_COUNTS = (4, 6, 8, 12)
_WIDE_FROM: Millimetres = 1400.0  # the swing from which the narrow arms are too slender


@formula("Stock in the bore", symbol="s")
def bore_stock(d: Length, d_0: Length) -> Length:
    return d - d_0


@formula("Force of each jaw", symbol="F_j")
def jaw_force(T_c: Torque, z: Count, d_0: Length, S: Number = 2.0, mu: Number = 0.2) -> Force:
    return S * T_c / (z * mu * d_0 / 2)


@formula("Force that a jaw's two screws hold by friction", symbol="F_hold", method="Tightened to 70 % of proof")
def jaw_hold(F_p: Force, mu: Number = 0.15, S: Number = 1.3) -> Force:
    return 2 * mu * 0.7 * F_p / S


@formula("Lobing of the ring under its jaws", symbol="y", method="A thin ring under equal radial loads, after Roark")
def lobing(F_j: Force, z: Count, D: Length, d: Length, h: Length, E: Stress) -> Length:
    theta = math.pi / z
    k = (theta + math.sin(theta) * math.cos(theta)) / (2 * math.sin(theta) ** 2) - 1 / theta
    I_x = h * ((D - d) / 2) ** 3 / 12
    return 1.9 * k * F_j * ((D + d) / 4) ** 3 / (2 * E * I_x)


@formula("Sag of an arm, with the heaviest work at its end", symbol="y")
def arm_sag(m: Mass, z: Count, L: Length, E: Stress, b: Length, h: Length, g: Acceleration = GRAVITY) -> Length:
    return 4 * m * g * L**3 / (z * E * b * h**3)


@formula("Radius inside the jaws", symbol="r")
def jaw_room(r_j: Length, L: Length) -> Length:
    return r_j - L / 2


@lru_cache(maxsize=4)
def table_shape(inputs: LatheInput) -> TableShape:
    """Choose the arms and their screws. They depend on the duty alone."""
    with recording(None):
        swing = inputs.clear_swing
        arms = inputs.arms or next(
            (z for z in _ARM_COUNTS if _lobing(inputs, z) <= inputs.accuracy / 2), _ARM_COUNTS[-1]
        )
        force = jaw_force(inputs.cut.torque, arms, inputs.blank_bore)
        small, large = map(find_thread, ARM_WIDTHS)
        thread = small if swing < _WIDE_FROM and jaw_hold(small.proof_load()) >= force else large
        jaw_at = round_down(inputs.blank_bore / 2 - JAW / 2 - 20, 5)
        table = TableShape(
            round_up(0.65 * swing, 10), round_up(max(30, swing / 50), 5), arms, 30.0, swing, jaw_at, thread
        )
        depth = table.arm_depth * (_sag(inputs, table) / inputs.accuracy) ** (1 / 3)
        return replace(table, arm_depth=next_size(depth, _ARM_DEPTHS))


def _lobing(inputs: LatheInput, arms: int) -> Computed:
    force = jaw_force(inputs.cut.torque, arms, inputs.blank_bore)
    return lobing(force, arms, inputs.outside_diameter, inputs.inside_diameter, inputs.height, STEEL.elastic_modulus)


def _sag(inputs: LatheInput, table: TableShape) -> Computed:
    overhang = (table.swing - table.diameter) / 2
    return arm_sag(inputs.heaviest, table.arms, overhang, STEEL.elastic_modulus, table.arm_width, table.arm_depth)


class Table(Component):
    """The table, with the ring in its jaws. The cut acts on it as it does on `tool`, the other way.

    Ports: `bore` centres it on the drum, `foot` is bolted to the drum, and `work` is on its axis under the ring.
    """

    duty: LatheInput
    tool: Component

    bore: ClassVar = port(Bore)
    foot: ClassVar = port(Foot)
    work: ClassVar = port(Mark)

    def size(self, site: Site) -> Sized:
        table, drum = table_shape(self.duty), site.mated("bore")
        with recording(None):
            self._rate(site.working, table)
        spigot, hub = (drum.dimensions.casting.spigot, drum.dimensions.casting.hub) if drum else (150.0, 250.0)
        between_arms = (math.tau * (index + 0.5) / table.arms for index in range(table.arms))
        radius = hub / 2 - 20
        holes = tuple((round(radius * math.cos(turn), 6), round(radius * math.sin(turn), 6)) for turn in between_arms)
        ports: dict[str, Shape] = {
            "bore": Bore(diameter=spigot, length=table.thickness, holds_itself=True),
            "foot": Foot(
                low=(-hub / 2, -hub / 2),
                high=(hub / 2, hub / 2),
                thickness=table.thickness,
                holes=holes,
                material=STEEL,
            ),
            "work": Mark(frame=Frame((0, 0, table.work_level))),
        }
        weight = table.weight
        return Sized(
            ports=ports,
            mass=weight.mass,
            centre=weight.centre,
            extents=(Extent.round(table.swing, 0, table.work_level + self.duty.height),),
            inertia={"bore": weight.inertia},
            dimensions=table,
        )

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        """Return the cut, and the couple of friction and inertia that makes up the rest of the driving torque."""
        cut = -site.work_of(self.tool, state)
        return cut + Wrench.twist(-site.spin("bore").on_component(state) - cut.moment[2])

    def passed(self, site: Site, sized: Sized, state: State, total: Wrench) -> Mapping[str, Wrench]:
        return {"bore": Wrench(), "foot": total}

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.lathe.solids.table import add_table

        return add_table(shop, self.duty, sized)

    def _rate(self, working: Working, table: TableShape) -> None:
        inputs, running = self.duty, working.in_case(Case.RUNNING)
        working.result("swing", table.swing, LENGTH)
        working.result("arms", table.arms)
        working.result("ring_mass", inputs.ring.mass, MASS)
        stock = working.result("bore_stock", bore_stock(inputs.inside_diameter, inputs.blank_bore))
        remedy = KeyRemedy("The bore cannot clean up: give a smaller blank_inside_diameter, or leave it out.")
        working.at_least("bore_stock", stock, inputs.allowance, remedy=remedy)
        force = working.result("jaw_force", jaw_force(inputs.cut.torque, table.arms, inputs.blank_bore))
        working.result("jaw_torque", 0.2 * force * table.thread.diameter, TORQUE)
        running.at_most("jaw_force", force, working.record(jaw_hold(table.thread.proof_load())), remedy="")
        running.at_most("lobing", working.result("lobing", _lobing(inputs, table.arms)), inputs.accuracy / 2, remedy="")
        remedy = KeyRemedy("The jaws do not fit inside the ring: lower arms or swing.")
        working.at_least("jaw_room", jaw_room(table.jaw_at, JAW), table.innermost, remedy=remedy)
        running.at_most("arm_sag", working.result("arm_sag", _sag(inputs, table)), inputs.accuracy, remedy="")
