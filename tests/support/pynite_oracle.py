"""An independent solution of a frame, from PyNiteFEA, to test the product's solver against."""

import math

import numpy as np

from mechwright.sizing.structures.welded_frames.mesh import Mesh
from mechwright.sizing.structures.welded_frames.structure import Array

_DIRECTIONS = ("FX", "FY", "FZ", "MX", "MY", "MZ")


def solve_with_pynite(mesh: Mesh) -> tuple[Array, Array]:
    """Return the displacements and the reactions, by case, point and motion."""
    from Pynite import FEModel3D  # it takes most of a second to load

    model, material = FEModel3D(), mesh.structure.material
    modulus = material.elastic_modulus
    model.add_material("steel", modulus, modulus / (2 * (1 + material.poisson)), material.poisson, 0)
    for number, member in enumerate(mesh.structure.members):
        section = member.section
        model.add_section(f"s{number}", section.area, section.strong, section.weak, section.torsion_constant)
    for number, (point, held) in enumerate(zip(mesh.points, mesh.held, strict=True)):
        # Rounded, because its test for a vertical member allows no noise about zero.
        model.add_node(f"n{number}", *np.round(point, 7).tolist())
        model.def_support(f"n{number}", *held.tolist())
    for number, ((start, end), owner, axes) in enumerate(zip(mesh.ends, mesh.owner, mesh.axes, strict=True)):
        element = model.members[model.add_member(f"e{number}", f"n{start}", f"n{end}", "steel", f"s{owner}")]
        # It takes Y to be up. Whatever axes that gives the element, turn them into ours.
        _, y, z = element.T()[:3, :3]
        element.rotation = math.degrees(math.atan2(axes[1] @ z, axes[1] @ y))
    cases = [f"c{number}" for number in range(len(mesh.point_loads))]
    for case, point_loads, line_loads in zip(cases, mesh.point_loads, mesh.all_line_loads, strict=True):
        model.add_load_combo(case, {case: 1.0})
        for number, way in np.argwhere(point_loads):
            model.add_node_load(f"n{number}", _DIRECTIONS[way], point_loads[number, way], case)
        for number, way in np.argwhere(line_loads):
            model.add_member_dist_load(f"e{number}", _DIRECTIONS[way], *[line_loads[number, way]] * 2, case=case)
    model.analyze_linear(check_stability=False)

    def gathered(*names: str) -> Array:
        return np.array(
            [[[getattr(node, name)[case] for name in names] for node in model.nodes.values()] for case in cases]
        )

    return gathered("DX", "DY", "DZ", "RX", "RY", "RZ"), gathered(*(f"Rxn{name}" for name in _DIRECTIONS))
