"""Our files, read back by other code than wrote them."""

from typing import NamedTuple

import ezdxf
from cadquery import Shape
from ezdxf import disassemble
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool
from OCP.XCAFPrs import XCAFPrs_DocumentExplorer


class Leaf(NamedTuple):
    path: tuple
    shape: Shape


def step_leaves(file):
    document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    assert STEPCAFControl_Reader().Perform(str(file), document)
    walk, leaves = XCAFPrs_DocumentExplorer(document, 0), []
    while walk.More():
        if not (node := walk.Current()).IsAssembly:
            path = tuple(_name(walk.Current(depth).RefLabel) for depth in range(walk.CurrentDepth() + 1))
            shape = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetShape_s(node.RefLabel)
            leaves.append(Leaf(path, Shape.cast(shape.Moved(node.Location))))
        walk.Next()
    return leaves


def _name(label):
    label.FindAttribute(TDataStd_Name.GetID_s(), name := TDataStd_Name())
    return name.Get().ToExtString()


def texts(entities):
    return [e.plain_text() for e in disassemble.recursive_decompose(entities) if e.dxftype() == "TEXT"]


def dxf_texts(file):
    return texts(ezdxf.readfile(file).modelspace())


def dxf_dimensions(file):
    """What each dimension prints, and what it measures at full size."""
    found = []
    for entity in ezdxf.readfile(file).modelspace().query("DIMENSION"):
        found.append((" ".join(texts([entity])), entity.get_measurement() * entity.override().get("dimlfac")))
    return found
