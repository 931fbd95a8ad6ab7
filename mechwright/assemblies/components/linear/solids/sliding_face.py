"""The place where the parts of a sliding face are made."""

from dataclasses import replace

from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.ports import Face
from mechwright.assemblies.motion import STILL, Carried
from mechwright.assemblies.workshop.jig import Jig


def riding_jig(jig: Jig, sized: Sized, port: str) -> Jig:
    """Make a jig at the component's origin move with a face, so that its parts are one body with what rides there."""
    face = sized.ports[port]
    assert isinstance(face, Face)
    own = face.motion.within(jig.frame)
    return replace(jig, motion=own if jig.motion == STILL else Carried(own, jig.motion))
