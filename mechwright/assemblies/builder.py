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
    """Collects an assembly, part by part."""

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
        """Put the part's frame `by` on the frame `on`. A part that is not grounded must be held through contacts."""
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
        """Claim a contact between two placed parts. The clearance check tests it."""
        self._jig.bench.add(Contact(a, b, joint, gap, period, during))

    def include(self, assembly: Assembly, *, on: Frame = ORIGIN, grounded: bool = False) -> tuple[Placed, ...]:
        """Place a subassembly, and return its members. Unless `grounded`, it must be held through contacts."""
        if assembly.rules.imported:
            remedy = "Check it by itself, or place each of its solids as a SolidPart with a material."
            raise InputError(f"'{assembly.name}' is from another CAD system, and cannot be included", remedy=remedy)
        for member in assembly.members:
            self._require_own_name(member.part)
        return tuple(self._jig.at(on).include(assembly, grounded=grounded))

    def annotate(self, *features: Feature) -> None:
        """Add mounting dimensions, settings or notes to the assembly sheet."""
        self._jig.annotate(*features)

    def finish(self) -> Assembly:
        """Return the assembly, for `build`, `check` or a design file's `assembly`."""
        return self._jig.assembly()

    def _require_own_name(self, part: Part) -> None:
        if self._parts.setdefault(part.name, part) != part:
            raise InputError(f"two different parts are named '{part.name}'", remedy="Give each its own name.")
