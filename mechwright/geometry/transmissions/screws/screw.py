"""A power screw as a part: a stepped shaft with two threads."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from cadquery import Shape

from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Cylinder, Distance, Feature, FlatFace, Note, Surface
from mechwright.geometry.core.mesh import Mesh, triangulate
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.shafts.shaft import Shaft
from mechwright.geometry.transmissions.screws.data import thread_table
from mechwright.sizing.standards.fasteners import LockNutSize
from mechwright.sizing.transmissions.screws.thread import PowerThread


@dataclass(frozen=True, kw_only=True)
class Leadscrew(Shaft):
    """A power screw.

    Like a bolt's, its threads are modelled at the bores of their nuts, and drawn at their outside diameters.

    It has the frames of a `Shaft` with the steps "drive", "lock", "journal", "collar", "thread" and perhaps "tail".
    """

    thread: PowerThread
    lock_nut: LockNutSize

    def title(self) -> Phrase:
        return Phrase("Power screw")

    def build(self) -> Shape:
        return self._plain(self.thread.nut_bore, self.lock_nut.tap_drill)

    def drawn_solid(self) -> Shape:
        return self._blank()

    def mesh(self, deflection: Millimetres) -> Mesh:
        return triangulate(self.solid, deflection)

    def features(self) -> tuple[Feature, ...]:
        # Nothing rests on the shoulder at the tail.
        turned = (each for each in super().features() if not (isinstance(each, FlatFace) and each.point[2] > 0))
        return (*map(self._threaded, turned), thread_table(self.thread, nut=False), *self._notes())

    def _plain(self, thread: Millimetres, lock: Millimetres) -> Shape:
        diameters = {"thread": thread, "lock": lock}
        steps = tuple(
            replace(step, diameter=diameters[step.name], chamfer=0.0) if step.name in diameters else step
            for step in self.shape.steps
        )
        return Shaft(name=self.name, material=self.material, shape=replace(self.shape, steps=steps)).solid

    def _threaded(self, feature: Feature) -> Feature:
        if isinstance(feature, Cylinder) and feature.name == "thread":
            return replace(feature, thread=self.thread.designation(), surface=Surface(1.6))
        if isinstance(feature, Cylinder) and feature.name == "lock":
            return replace(feature, thread=f"{self.lock_nut.thread}-6g")
        if isinstance(feature, Distance):
            return replace(feature, tolerance=None)  # the tail floats in its bush
        return feature

    def _notes(self) -> Iterator[Note]:
        yield Note(
            Phrase("The STEP model shows the threads at Ø{} and Ø{}", self.thread.nut_bore, self.lock_nut.tap_drill)
        )
        yield Note(Phrase("Straight within {} in each 300", 0.1))
        yield Note(Phrase("Remove the incomplete turns at both ends of the thread"))
