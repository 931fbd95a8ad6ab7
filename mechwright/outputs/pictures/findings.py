"""A picture of each finding: the whole with its two parts marked, and a close view of the place."""

from collections.abc import Iterator, Sequence
from functools import cache
from io import BytesIO
from pathlib import Path

import numpy as np
from manifold3d import Manifold
from PIL import Image, ImageDraw, ImageFont, PngImagePlugin

from mechwright.assemblies.clearance import Clearance, Finding
from mechwright.assemblies.clearance.models import Model, as_mesh
from mechwright.core.errors import InputError
from mechwright.core.frames import Array
from mechwright.geometry.core.mesh import Mesh
from mechwright.geometry.core.part import Part
from mechwright.outputs.drawing.layout.lettering import FONT_FILE
from mechwright.outputs.pictures.picture import VIEW, shaded
from mechwright.outputs.pictures.raster import rasterise

_FIRST, _SECOND, _OTHERS = (0.86, 0.25, 0.2), (0.2, 0.45, 0.85), (0.85, 0.86, 0.88)
_PANEL = 640  # pixels
_CAPTION = 64
_ROUGH = 0.2  # mm, for the parts in the background
_SIGNATURE = "mechwright"


def finding_pictures(clearance: Clearance) -> Iterator[bytes]:
    """Yield PNG files, in the order of the findings."""
    rough, model = cache(_rough_mesh), cache(Model)
    for finding in clearance.findings:
        others = [rough(m.part).moved(m.at(finding.pose)) for m in clearance.members if m not in finding.members]
        marked = [rough(member.part).moved(member.at(finding.pose)) for member in finding.members]
        place = np.array(finding.at_mm)
        close = marked
        if len(marked) == 2:
            reach = max(0.35 * min(np.linalg.norm(np.ptp(mesh.bounds, axis=0)) for mesh in marked), 3 * finding.gap_mm)
            window = Manifold.cube((2 * reach,) * 3, True).translate(place)
            solids = (model(m.part).manifold.transform(m.at(finding.pose).matrix[:3]) for m in finding.members)
            close = [as_mesh(solid ^ window) for solid in solids]
        yield _png(finding, _panel(marked, others, place), _panel(close, [], place))


def write_finding_pictures(clearance: Clearance, folder: Path) -> None:
    """Write a picture of each finding.

    Those of an earlier run are removed, so that a mended fault is not shown again.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for old in folder.glob("finding-*.png"):
            if _SIGNATURE.encode() in old.read_bytes()[:200]:
                old.unlink()
        for number, picture in enumerate(finding_pictures(clearance), 1):
            (folder / f"finding-{number}.png").write_bytes(picture)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", file=str(folder), remedy="Check the path.") from error


def _rough_mesh(part: Part) -> Mesh:
    return part.mesh(_ROUGH)


def _panel(marked: Sequence[Mesh], others: Sequence[Mesh], place: Array) -> Image.Image:
    """Draw one panel, in which the marked parts show through the others and through each other."""
    around = np.concatenate([place[None], *(mesh.vertices for mesh in (*marked, *others))])
    background = rasterise(others, VIEW, _PANEL, around)
    image = 0.35 + 0.65 * shaded(background, [_OTHERS] * len(others))
    covered = np.zeros(background.owner.shape, dtype=bool)
    for mesh, colour in zip(marked, (_FIRST, _SECOND), strict=False):
        layer = rasterise([mesh], VIEW, _PANEL, around)
        opacity = ((layer.owner >= 0) * np.where(covered, 0.5, 0.85))[..., None]
        image = (1 - opacity) * image + opacity * shaded(layer, [colour])
        covered |= layer.owner >= 0
    picture = Image.fromarray((255 * np.clip(image[::-1], 0, 1)).astype(np.uint8))
    x, y = (np.array([VIEW.right, VIEW.up]) @ place - background.corner) / background.pixel
    for ring_colour, width in (("black", 5), ("yellow", 3)):
        ImageDraw.Draw(picture).circle((x, picture.height - y), 13 + width / 2, outline=ring_colour, width=width)
    return picture


def _png(finding: Finding, *panels: Image.Image) -> bytes:
    picture = Image.new("RGB", (_PANEL * len(panels), _CAPTION + max(panel.height for panel in panels)), "white")
    for column, panel in enumerate(panels):
        picture.paste(panel, (_PANEL * column + (_PANEL - panel.width) // 2, _CAPTION))
    pen, font, left = ImageDraw.Draw(picture), ImageFont.truetype(FONT_FILE, 18), 12.0
    for path, colour in zip(finding.paths, (_FIRST, _SECOND), strict=False):
        pen.text((left, 8), path, tuple(round(255 * share) for share in colour), font)
        left += font.getlength(path) + 24
    pen.text((12, 34), f"{finding.verdict} {finding.when_and_where}", "black", font)
    (notes := PngImagePlugin.PngInfo()).add_text("Software", _SIGNATURE)
    picture.save(stream := BytesIO(), "PNG", pnginfo=notes)
    return stream.getvalue()
