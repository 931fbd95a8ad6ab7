"""The notebook view of parts and assemblies."""

from pkgutil import resolve_name

# Named, not imported: the viewer is a higher layer, and only a notebook needs it.
_VIEWER = "mechwright.outputs.report.viewer.notebook:draw"


class Displayed:
    """A base class for objects that show as a 3D view at the end of a notebook cell."""

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        return dict(resolve_name(_VIEWER)(self))
