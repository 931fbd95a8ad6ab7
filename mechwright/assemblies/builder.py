"""The public way to put an assembly together by hand, without the machine graph."""

from mechwright.assemblies.assembly import WHOLE_CYCLE, Assembly, Contact, Joint, Placed
from mechwright.assemblies.motion import STILL, Motion
from mechwright.assemblies.workshop.jig import Jig
from mechwright.core.errors import InputError
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Feature
from mechwright.geometry.core.part import Part


class AssemblyBuilder:
    """A builder that collects an assembly, part by part. Lengths are plain numbers in mm.

    Args:
        name: The name of the assembly.

    >>> import cadquery as cq
    >>> cube = mw.SolidPart(name="cube", material="S235", shape=cq.Workplane().box(10, 10, 10))
    >>> builder = mw.AssemblyBuilder("stack")
    >>> lower = builder.place(cube, grounded=True)
    >>> upper = builder.place(cube, on=mw.Frame((0, 0, 10)))
    >>> builder.join(lower, upper, mw.Joint.WELD)
    >>> mw.check(builder.finish()).ok
    True
    """

    def __init__(self, name: str) -> None:
        self._jig = Jig.start(name)
        self._parts: dict[str, Part] = {}

    def place(
        self,
        part: Part,
        *,
        on: Frame = ORIGIN,
        by: str = "origin",
        motion: Motion = STILL,
        group: str = "",
        grounded: bool = False,
    ) -> Placed:
        """Place a part, and return the placed part.

        Args:
            part: The part. Equal parts may be placed many times.
            on: The frame in the assembly that it goes on.
            by: The name of the part's own frame that goes there.
            motion: Its motion, such as a `Rotation`. Left out, it is at rest.
            group: The name of a subassembly to put it in.
            grounded: Whether it is fixed to the ground. Any other part must be held through contacts.
        """
        self._require_own_name(part)
        return self._jig.add(part, on, by=by, motion=motion, group=group, grounded=grounded)

    def join(
        self,
        a: Placed,
        b: Placed,
        joint: Joint,
        *,
        gap: tuple[Millimetres, Millimetres] = (0.0, 0.0),
        period: float = 1.0,
        during: tuple[float, float] = WHOLE_CYCLE,
    ) -> None:
        """Declare a contact, which the clearance check then tests.

        Args:
            a: A placed part.
            b: The placed part that it touches.
            joint: The sort of contact.
            gap: The least and the greatest gap between them, in mm.
            period: The share of the cycle after which the contact repeats, such as one tooth of a mesh.
            during: The stretch of the cycle in which the contact holds.
        """
        self._jig.bench.add(Contact(a, b, joint, gap, period, during))

    def include(self, assembly: Assembly, *, on: Frame = ORIGIN, grounded: bool = False) -> tuple[Placed, ...]:
        """Place a subassembly with its motions and contacts, and return its placed parts.

        Args:
            assembly: What `finish` or `assemble` returned.
            on: The frame in this assembly that its origin goes on.
            grounded: Whether its grounded parts stay grounded. If not, it must be held through contacts.
        """
        if assembly.rules.imported:
            remedy = "Check it by itself, or place each of its solids as a SolidPart with a material."
            raise InputError(f"'{assembly.name}' is from another CAD system, and cannot be included", remedy=remedy)
        for member in assembly.members:
            self._require_own_name(member.part)
        return tuple(self._jig.at(on).include(assembly, grounded=grounded))

    def annotate(self, *features: Feature) -> None:
        """Add `features`, such as mounting dimensions, settings or notes, to the assembly sheet."""
        self._jig.annotate(*features)

    def finish(self) -> Assembly:
        """Return the assembly, for `check`, `build` or `include`."""
        return self._jig.assembly()

    def _require_own_name(self, part: Part) -> None:
        if self._parts.setdefault(part.name, part) != part:
            raise InputError(f"two different parts are named '{part.name}'", remedy="Give each its own name.")
