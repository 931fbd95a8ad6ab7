"""STEP files: a named, coloured tree in which each distinct part is stored once."""

import re
from collections.abc import Mapping
from datetime import datetime
from itertools import count
from pathlib import Path

from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Quantity import Quantity_Color, Quantity_TypeOfColor
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from mechwright.assemblies.assembly import Assembly
from mechwright.geometry.core import kernel
from mechwright.geometry.core.part import Part
from mechwright.outputs.pictures.colours import Colour


class _Document:
    def __init__(self) -> None:
        self.document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
        self.shapes = XCAFDoc_DocumentTool.ShapeTool_s(self.document.Main())

    def add_part(self, part: Part, colour: Colour) -> TDF_Label:
        label = self.shapes.NewShape()
        self.shapes.SetShape(label, kernel.baked(part.solid).wrapped)
        XCAFDoc_DocumentTool.ColorTool_s(self.document.Main()).SetColor(
            label, Quantity_Color(*colour, Quantity_TypeOfColor.Quantity_TOC_sRGB), XCAFDoc_ColorType.XCAFDoc_ColorSurf
        )
        return _named(label, part.name)

    def write(self, file: Path, name: str, date: datetime) -> None:
        kernel.silence()
        self.shapes.UpdateAssemblies()
        writer = STEPCAFControl_Writer()
        Interface_Static.SetCVal_s("write.step.unit", "MM")
        writer.Transfer(self.document)
        if writer.Write(str(file)) != IFSelect_ReturnStatus.IFSelect_RetDone:
            raise OSError(0, "the STEP file could not be written", str(file))
        header = f"FILE_NAME('{_escaped(name)}','{date:%Y-%m-%dT%H:%M:%S}',(''),(''),'Open CASCADE','mechwright','');"
        text = re.sub(r"FILE_NAME\(.*?\);", lambda _: header, file.read_text(encoding="utf-8"), count=1, flags=re.S)
        file.write_text(_restore_names(_renumber_occurrences(_sort_styles(text))), encoding="ascii", newline="\n")


def write_part(part: Part, colour: Colour, file: Path, date: datetime) -> None:
    document = _Document()
    document.add_part(part, colour)
    document.write(file, part.name, date)


def write_assembly(assembly: Assembly, colours: Mapping[Part, Colour], pose: float, file: Path, date: datetime) -> None:
    document = _Document()
    groups: dict[tuple[str, ...], TDF_Label] = {(): _named(document.shapes.NewShape(), assembly.name)}

    def group(path: tuple[str, ...]) -> TDF_Label:
        if path not in groups:
            groups[path] = _named(document.shapes.NewShape(), path[-1])
            _named(document.shapes.AddComponent(group(path[:-1]), groups[path], TopLoc_Location()), path[-1])
        return groups[path]

    parts = {part: document.add_part(part, colours[part]) for part in assembly.quantities()}
    for member in assembly.members:
        location = kernel.location(member.at(pose)).wrapped
        _named(document.shapes.AddComponent(group(member.group), parts[member.part], location), member.part.name)
    document.write(file, assembly.name, date)


def dated(content: bytes, date: datetime) -> bytes:
    """Return one of our STEP files with another date in its header."""
    stamp = f"'{date:%Y-%m-%dT%H:%M:%S}'".encode()
    return re.sub(rb"'[-\dT:]{19}'(?=,\(''\),\(''\),'Open CASCADE')", stamp, content, count=1)


def _named(label: TDF_Label, name: str) -> TDF_Label:
    """Name a label in hexadecimal, since the kernel's writer garbles accents and splits long text."""
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(f"NAME_{name.encode().hex()}"))
    return label


def _renumber_occurrences(text: str) -> str:
    """Number the occurrences afresh.

    The kernel counts on from the last file that it wrote, so the same assembly would never give the same bytes.
    """
    numbers = count(1)
    # Line breaks go too, since they fall by the length of the old number.
    occurrence = r"NEXT_ASSEMBLY_USAGE_OCCURRENCE\(\s*'\d+'([^;]*;)"
    return re.sub(
        occurrence, lambda m: f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{next(numbers)}'{''.join(m[1].split())}", text
    )


def _sort_styles(text: str) -> str:
    """Sort the colours at the end of a file. The kernel writes them in the order of their addresses in memory."""
    if not (first := re.search(r"#(\d+) = MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION", text)):
        return text
    end, numbers = text.rindex("ENDSEC;"), dict[str, str]()
    styles = {key: "".join(body.split()) for key, body in re.findall(r"(#\d+) = ([^;]*);", text[first.start() : end])}
    if any(key in styles for key in re.findall(r"#\d+", text[: first.start()])):
        return text

    def number(key: str) -> None:
        if key in styles and key not in numbers:
            numbers[key] = f"#{int(first[1]) + len(numbers)}"
            for used in re.findall(r"#\d+", styles[key]):
                number(used)

    roots = (key for key, body in styles.items() if body.startswith("MECHANICAL_DESIGN"))
    for key in (*sorted(roots, key=lambda key: int(re.findall(r"#(\d+)", styles[key])[-1])), *styles):
        number(key)
    lines = (re.sub(r"#\d+", lambda m: numbers.get(m[0], m[0]), f"{key} = {styles[key]};\n") for key in numbers)
    return text[: first.start()] + "".join(lines) + text[end:]


def _restore_names(text: str) -> str:
    def restore(found: re.Match[str]) -> str:
        return f"'{_escaped(bytes.fromhex(found[1]).decode())}'"

    return re.sub(r"'NAME_([0-9a-f\s]*)'", restore, text)


def _escaped(text: str) -> str:
    """Escape a string as ISO 10303-21 requires."""
    text = text.replace("\\", "\\\\").replace("'", "''")
    return re.sub("[^ -~]+", lambda found: f"\\X2\\{found[0].encode('utf-16-be').hex().upper()}\\X0\\", text)
