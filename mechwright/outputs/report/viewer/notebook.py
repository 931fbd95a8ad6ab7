"""A part or an assembly as a notebook shows it."""

from base64 import b64encode
from html import escape
from itertools import cycle

from mechwright.assemblies.assembly import Assembly, Placed
from mechwright.core.frames import ORIGIN
from mechwright.geometry.core.part import Part
from mechwright.outputs.files.bom import list_parts
from mechwright.outputs.pictures.colours import PALETTE, colours
from mechwright.outputs.pictures.picture import pictures
from mechwright.outputs.report.page import render
from mechwright.outputs.report.viewer.cards import card_of
from mechwright.outputs.report.viewer.scene import Scene


def draw(subject: Part | Assembly) -> dict[str, str]:
    """Return the 3D view in an iframe, a picture for notebooks that run no script, and a line of text."""
    assembly = subject if isinstance(subject, Assembly) else Assembly(subject.name, (Placed(subject, ORIGIN),))
    parts = assembly.quantities()
    count = f"{len(assembly.members)} parts, {len(parts)} distinct"
    text = f"{subject.name}: {count if isinstance(subject, Assembly) else subject.title()}"
    if not parts:
        return {"text/plain": text}
    palette = dict(zip(parts, cycle(PALETTE), strict=False)) if assembly.rules.imported else colours(parts)
    scene = Scene(assembly, palette, 0.0, [card_of(record, {}) for record in list_parts(assembly)])
    picture = b64encode(pictures(assembly, palette, 0.0)[0]).decode()
    page = render("notebook.html", title=subject.name, scene=scene.packed(), pictures=[picture])
    frame = f'title="{escape(subject.name)}" sandbox="allow-scripts" style="width: 100%; height: 520px; border: 0"'
    return {"text/html": f'<iframe {frame} srcdoc="{escape(page)}"></iframe>', "image/png": picture, "text/plain": text}
