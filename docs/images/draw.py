"""Draws the gallery's pictures of examples: python docs/images/draw.py examples/cam.toml ..."""

import sys
from io import BytesIO
from pathlib import Path

from PIL import Image, ImageOps

import mechwright
from mechwright.outputs.pictures.colours import colours
from mechwright.outputs.pictures.picture import pictures


def draw(example: Path) -> None:
    assembly = mechwright.assemble(example)
    whole = pictures(assembly, colours(assembly.quantities()), pose=0.0)[0]
    picture = ImageOps.pad(Image.open(BytesIO(whole)), (480, 360), Image.Resampling.LANCZOS, color="white")
    picture.quantize(96).save(Path(__file__).with_name(f"{example.stem}.png"), optimize=True)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        draw(Path(name))
