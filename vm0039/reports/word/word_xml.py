"""The few pieces of Word's XML that the other modules share."""

import functools
from collections.abc import Iterator
from typing import Any

from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement

# An lxml element. lxml has no type annotations.
Element = Any

PARAGRAPH, RUN, TEXT, TABLE, ROW, CELL = map(qn, ("w:p", "w:r", "w:t", "w:tbl", "w:tr", "w:tc"))
CONTROL, CONTROL_CONTENT = qn("w:sdt"), qn("w:sdtContent")
_WRAPPERS = (CONTROL, CONTROL_CONTENT, qn("w:customXml"))
_REVISIONS = ("ins", "del", "moveFrom", "moveTo", "rPrChange", "pPrChange", "tblPrChange", "trPrChange", "tcPrChange")


def make(tag: str, *children: Element | None, **attributes: object) -> Element:
    """An element whose attributes share its prefix. A child that is None is left out."""
    prefix = tag.partition(":")[0]
    element = OxmlElement(tag, {qn(f"{prefix}:{name}"): str(value) for name, value in attributes.items()})
    element.extend(child for child in children if child is not None)
    return element


def text_element(tag: str, text: str) -> Element:
    """Text whose spaces Word keeps."""
    element: Element = OxmlElement(tag, {qn("xml:space"): "preserve"})
    element.text = text
    return element


def find(element: Element, path: str) -> Element | None:
    """The first element at a path such as "w:pPr/w:sectPr"."""
    return element.find(_qualified(path))


@functools.cache
def _qualified(path: str) -> str:
    return "/".join(map(qn, path.split("/")))


def value_at(element: Element, path: str) -> str | None:
    """The `w:val` at a path: None if the element is missing, and "" if it has no value."""
    found = find(element, path)
    return None if found is None else str(found.get(qn("w:val"), ""))


def inside(element: Element, *tags: str) -> list[Element]:
    """The element and its descendants that have one of the tags."""
    return list(element.iter(*map(qn, tags)))


def children(element: Element, tag: str) -> Iterator[Element]:
    """The rows of a table or the cells of a row, also where a content control wraps one."""
    for child in element:
        if child.tag == tag:
            yield child
        elif child.tag in _WRAPPERS:
            yield from children(child, tag)


def blocks_in(cell: Element) -> list[Element]:
    """What a cell holds."""
    return [child for child in cell if child.tag != qn("w:tcPr")]


def tracked_changes(element: Element) -> list[Element]:
    """The changes in it that have been neither accepted nor rejected."""
    return inside(element, *(f"w:{name}" for name in _REVISIONS))


def remove(element: Element) -> None:
    """Take an element out of its parent."""
    element.getparent().remove(element)


def unwrap(control: Element) -> None:
    """Take a content control out, and leave what it held in its place."""
    for child in list(control.find(CONTROL_CONTENT)):
        control.addprevious(child)
    remove(control)
