"""A STEP file's tree of parts, in millimetres whatever its own unit."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from io import BytesIO
from pathlib import Path

from cadquery import Location, Shape
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from mechwright.assemblies.imported.leaves import Leaf, is_made_up
from mechwright.core.errors import InputError
from mechwright.geometry.core import kernel

_EXPORT_AGAIN = "Export it again, as STEP AP203, AP214 or AP242."
_ENDS = 4096  # bytes at each end of the file
_SOLID = re.compile(rb"=\s*(?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)\s*\(")
_OCCURRENCE = re.compile(rb"=\s*NEXT_ASSEMBLY_USAGE_OCCURRENCE\s*\(")


def read_step(file: Path) -> list[Leaf]:
    try:
        text = _as_utf_8(file.read_bytes())
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", remedy="Check the path.") from error
    _check_ends(text[:_ENDS], text[-_ENDS:])
    kernel.silence()
    document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    reader = STEPCAFControl_Reader()
    for leave_out in (reader.SetColorMode, reader.SetLayerMode, reader.SetPropsMode, reader.SetGDTMode):
        leave_out(False)
    if reader.ReadStream("model", BytesIO(text)) != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise InputError("is damaged: it is not well-formed STEP", remedy=_EXPORT_AGAIN)
    # The kernel would carry on past these, and a part that it dropped would collide with nothing.
    if (syntax := reader.Reader().WS().Model().GlobalCheck(True)).HasFailed():
        raise InputError(f"is damaged: {syntax.CFail(1).strip()}", remedy=_EXPORT_AGAIN)
    reader.Transfer(document)
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots := TDF_LabelSequence())
    tree = _Tree()
    leaves = [leaf for root in roots for leaf in tree.leaves(root, Location(), None if roots.Length() == 1 else ())]
    shells = sum(len(shape.Shells()) for shape in {leaf.shape for leaf in leaves})
    for what, read, record in (("solids", shells, _SOLID), ("placed parts", len(tree.occurrences), _OCCURRENCE)):
        if read < (written := len(record.findall(text))):
            raise InputError(f"is damaged: only {read} of its {written} {what} could be read", remedy=_EXPORT_AGAIN)
    return leaves


def _as_utf_8(text: bytes) -> bytes:
    """Convert a file to UTF-8.

    Programs on Windows write accents in its own code page, and editors add a byte-order mark.
    """
    try:
        text.decode()
    except UnicodeError:
        wide = text.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return text.decode("utf-16" if wide else "cp1252", errors="replace").encode()
    return text.removeprefix(codecs.BOM_UTF8)


def _check_ends(head: bytes, tail: bytes) -> None:
    if not head.strip():
        raise InputError("is empty", remedy=_EXPORT_AGAIN)
    if head.startswith(b"version https://git-lfs"):
        raise InputError("is a Git LFS pointer, not the model", remedy="Run 'git lfs pull'.")
    if head.startswith((b"PK", b"\x1f")):
        raise InputError("is compressed, not a plain STEP file", remedy="Unpack it first.")
    if not re.search(rb"ISO-10303-21\s*;", head):
        raise InputError("is not a STEP file: it does not begin with ISO-10303-21", remedy=_EXPORT_AGAIN)
    if b"END-ISO-10303-21" not in tail:
        raise InputError("is truncated: it does not end with END-ISO-10303-21", remedy="Copy or export it again.")


class _Tree:
    def __init__(self) -> None:
        self.occurrences: set[tuple[int, int]] = set()
        self._nameless: dict[Shape, str] = {}

    def leaves(
        self, product: TDF_Label, at: Location, group: tuple[str, ...] | None, label: str = ""
    ) -> Iterator[Leaf]:
        """Yield the parts under a product.

        `group` is None for the whole assembly, whose name is no part of any path.
        """
        name, children = _name(product), _children(product)
        self.occurrences.update((product.Tag(), occurrence.Tag()) for occurrence, _ in children)
        # Some programs split a part into unnamed solids and curves, which are no subassembly.
        if any(_name(target) not in ("", "SOLID", "COMPOUND", "SHELL") for _, target in children):
            inner = () if group is None else group if is_made_up(name) else (*group, name)
            for occurrence, target in children:
                within = at * Location(XCAFDoc_ShapeTool.GetLocation_s(occurrence))
                yield from self.leaves(target, within, inner, _name(occurrence))
        elif not (solid := XCAFDoc_ShapeTool.GetShape_s(product)).IsNull():
            shape = Shape.cast(solid)
            if is_made_up(name):
                name = self._nameless.setdefault(shape, f"part-{len(self._nameless) + 1}")
            # CadQuery gives its occurrences each other's names, so only a plain numbering is trusted.
            yield Leaf(name, shape, at, group or (), label if label.startswith(name) else "")


def _children(product: TDF_Label) -> list[tuple[TDF_Label, TDF_Label]]:
    """Return each occurrence, and what it is an occurrence of."""
    XCAFDoc_ShapeTool.GetComponents_s(product, occurrences := TDF_LabelSequence())
    children = []
    for occurrence in occurrences:
        XCAFDoc_ShapeTool.GetReferredShape_s(occurrence, target := TDF_Label())
        children.append((occurrence, target))
    return children


def _name(label: TDF_Label) -> str:
    if not label.IsAttribute(TDataStd_Name.GetID_s()):
        return ""
    label.FindAttribute(TDataStd_Name.GetID_s(), attribute := TDataStd_Name())
    name = str(attribute.Get().ToExtString())
    with suppress(UnicodeError):
        name = name.encode("latin-1").decode()  # CadQuery encodes accents twice
    return " ".join("".join(letter if letter.isprintable() else " " for letter in name).split())
