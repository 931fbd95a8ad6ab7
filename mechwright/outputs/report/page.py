"""HTML pages that need no other file, ask nothing of the network and run no script but ours."""

from base64 import b64encode
from hashlib import sha256
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from mechwright.outputs.report.mathml import equations_html, prose_html, symbol_html
from mechwright.outputs.report.typesetting import figure_text

_VIEWER = ("vectors", "scene", "camera", "renderer", "gestures", "viewer")  # joined, they share one module's scope


def render(template: str, *, scene: str | None, **values: object) -> str:
    """Fill a template. `scene` is what the 3D view shows, if the page has one."""
    loader = PackageLoader("mechwright.outputs.report")
    pages = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    pages.filters.update(
        figure=figure_text, equations=equations_html, prose=prose_html, symbol=symbol_html, css=_css_text
    )
    folder = files("mechwright.outputs.report") / "templates" / "script"
    names = ("navigation", *(_VIEWER if scene else ()))
    script = "".join((folder / f"{name}.js").read_text(encoding="utf-8") for name in names)
    digest = b64encode(sha256(script.encode()).digest()).decode()
    return pages.get_template(template).render(scene=scene, script=Markup(script), digest=digest, **values)


def _css_text(text: str) -> str:
    """Escape text for a quoted string in a style sheet, so that it cannot close the string."""
    return "".join(letter if letter.isalnum() else f"\\{ord(letter):06x}" for letter in text)
