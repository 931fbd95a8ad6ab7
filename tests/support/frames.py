"""Frames for the tests, in the units used inside."""

import math

from mechwright.sizing.structures.welded_frames.analysis import analyse
from mechwright.sizing.structures.welded_frames.inputs import WeldedFrameInput
from mechwright.sizing.structures.welded_frames.layouts import groups, lay_out
from mechwright.sizing.structures.welded_frames.mobility import held

E, G = 210_000, 210_000 / 2.6  # S235

TABLE = {
    "kind": "frame",
    "layout": "table",
    "length": "1148 mm",
    "width": "782 mm",
    "height": "900 mm",
    "load": "6 kN",
    "section": "SHS",
    "max_deflection": "0.5 mm",
}


def frame(nodes, members, supports, loads=(), **keys):
    """`members` maps a name of two node letters, like "ab", to a section or to a section and a roll."""
    listed = [
        {"name": name, "from": name[0], "to": name[1], **dict(zip(("section", "roll"), given, strict=False))}
        for name, each in members.items()
        for given in [each if isinstance(each, tuple) else (each,)]
    ]
    return WeldedFrameInput(
        nodes=nodes, members=listed, supports=supports, loads=loads, **{"self_weight": False} | keys
    )


def solved(inputs):
    return analyse(held(lay_out(inputs, groups(inputs))))


def cantilever(section, tip, loads=(), roll=0.0, **keys):
    return frame({"a": (0, 0, 0), "b": tip}, {"ab": (section, roll)}, {"a": "fixed"}, loads, **keys)


def beam(section, span, loads=(), **keys):
    return frame({"a": (0, 0, 0), "b": (span, 0, 0)}, {"ab": section}, {"a": "pinned", "b": "roller"}, loads, **keys)


def portal(legs, top, loads=(), span=4000, height=2500, feet="fixed", **keys):
    nodes = {"a": (0, 0, 0), "b": (0, 0, height), "c": (span, 0, height), "d": (span, 0, 0)}
    return frame(nodes, {"ab": legs, "bc": top, "dc": legs}, {"a": feet, "d": feet}, loads, **keys)


def random_layout(random):
    layout = random.choice(["table", "stand", "portal"])
    size = math.exp(random.uniform(math.log(400), math.log(4000)))
    load = round(size * math.exp(random.uniform(0, 3.5)))
    keys = {"length": round(size), "height": round(size * random.uniform(0.5, 1.4)), "load": load}
    keys["section"] = random.choice(["SHS", "RHS", "CHS", "angle", "UPN", "IPE", "IPN", "HEA"])
    if layout != "portal":
        keys["width"] = round(size * random.uniform(0.6, 1))
    if layout == "table":
        keys["crossbars"] = random.choice([0, 0, 1, 2])
    if random.random() < 0.5:
        keys["side_load"] = load / 20
    return WeldedFrameInput(layout=layout, gussets=random.random() < 0.5, **keys)


def random_frame(random):
    """A braced bay, a truss, a gable or a tower, with skew members."""
    families = ["SHS", "SHS", "RHS", "CHS", "angle", "UPN", "IPE", "HEA"]
    main = random.choice(families)
    brace = random.choice([main, main, "SHS", "CHS", "angle", "flat"])
    x, y, z = (random.randrange(900, 3000, 10) for _ in range(3))
    lean, shape = random.choice([0, random.randrange(50, 300)]), random.choice(["bay", "truss", "gable", "tower"])
    if shape == "bay":
        nodes = {"a": (0, 0, 0), "b": (lean, 0, z), "c": (x, 0, z), "d": (x, 0, 0)}
        mains, braces, feet = ["ab", "bc", "dc"], ["ac"], "ad"
    elif shape == "truss":
        nodes = {"a": (0, 0, 0), "b": (x - lean, 0, z / 2), "c": (2 * x, 0, 0), "d": (x, 0, 0)}
        mains, braces, feet = ["ac", "ab", "bc"], ["db"], "ac"
    elif shape == "gable":
        nodes = {"a": (0, 0, 0), "b": (0, 0, z), "c": (x, 0, z + y / 3), "d": (2 * x, 0, z), "e": (2 * x, 0, lean)}
        mains, braces, feet = ["ab", "bc", "ed"], ["cd"], "ae"
    else:
        corners = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
        nodes = {n: (i * (x / 2 + lean), j * (y / 2 + lean), 0) for n, (i, j) in zip("aefg", corners, strict=True)}
        nodes |= {n: (i * x / 2, j * y / 2, z) for n, (i, j) in zip("bcdh", corners, strict=True)}
        mains, braces, feet = ["bc", "cd", "dh", "hb", "ab", "ec", "fd", "gh"], ["ac", "ed"], "aefg"
    weight = math.exp(random.uniform(6, 10))
    loads = [{"node": "b", "force": (weight / 10, 0, -weight)}, {"member": "bc", "force": (0, 0, -weight / 2)}]
    members = dict.fromkeys(mains, main) | dict.fromkeys(braces, (brace, random.choice([0, 0, math.pi / 2, 0.5])))
    return frame(nodes, members, dict.fromkeys(feet, "fixed"), loads, self_weight=True)


def motion_at(solution, node):
    """Return the six motions of a node, in each load case."""
    return solution.motions[:, list(solution.structure.nodes).index(node)]
