"""Where a zipped workbook keeps its parts. Its relationships say so (ECMA-376 Part 2), and not the parts' names."""

import io
import posixpath
import zipfile
from dataclasses import dataclass
from urllib.parse import unquote
from xml.etree import ElementTree

from vm0039.records.findings import Fault

from .safe_xml import parse_xml
from .sheet_values import damaged
from .zip_packages import Package

_USUAL_BOOKS = ("xl/workbook.bin", "xl/workbook.xml")
_TABLES = ("styles", "sharedStrings")
_SHEETS = ("worksheet", "chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet")
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


@dataclass(frozen=True)
class Link:
    """A relationship: the last word of its type, such as "worksheet", and the part that it leads to."""

    kind: str
    part: str


def main_part(package: Package) -> str | None:
    """The part that holds an Office file's document. None if it is another kind of zip file."""
    try:
        stated = [link.part for link in _links_of(package, "").values() if link.kind == "officeDocument"]
    except Fault:
        stated = []
    return next((part for part in (*stated, *_USUAL_BOOKS) if part in package), None)


def holds_workbook(package: Package) -> bool:
    """Whether it is an .xlsx, .xlsm or .xlsb workbook."""
    part = main_part(package)
    if part is None:
        return False
    return part in _USUAL_BOOKS or part.lower().endswith(".bin") or parse_xml(package.read(part)).tag == "workbook"


class WorkbookParts:
    """The parts of one workbook."""

    def __init__(self, package: Package) -> None:
        book = main_part(package)
        if book is None:
            raise damaged()
        self.book = book
        self.is_binary = book.lower().endswith(".bin")
        # By the ids that the workbook knows them by.
        self.links = _links_of(package, book)
        self._package = package
        self._ending = "bin" if self.is_binary else "xml"

    def table(self, kind: str) -> str:
        """The part with the "styles" or the "sharedStrings". Some exporters write it without a relationship."""
        stated = (link.part for link in self.links.values() if link.kind == kind and link.part in self._package)
        return next(stated, posixpath.join(posixpath.dirname(self.book), f"{kind}.{self._ending}"))

    def where_excel_puts_them(self, content: bytes) -> bytes:
        """The workbook for calamine, which finds some parts by name alone and would read dates as plain numbers."""
        places = {f"xl/workbook.{self._ending}": self.book}
        places |= {f"xl/{kind}.{self._ending}": self.table(kind) for kind in _TABLES}
        sheets = {key: link for key, link in self.links.items() if link.kind in _SHEETS}
        are_sheets_in_place = all(link.part.startswith(f"xl/{link.kind}s/") for link in sheets.values())
        is_plainly_linked = not any(mark in self._package.read(_links_part(self.book)) for mark in (b"%", b"./"))
        if are_sheets_in_place and is_plainly_linked and all(usual == part for usual, part in places.items()):
            return content
        links: dict[str, Link] = {}
        moved: dict[str, str] = {}
        for key, link in sheets.items():
            # Two links to one part must not make two copies of it.
            target = moved.setdefault(link.part, f"{link.kind}s/sheet{len(moved)}.{self._ending}")
            links[key] = Link(link.kind, target)
            places[f"xl/{target}"] = link.part
        copy = io.BytesIO()
        with zipfile.ZipFile(copy, "w") as archive:
            archive.writestr("_rels/.rels", _links_xml({"book": Link("officeDocument", f"xl/workbook.{self._ending}")}))
            archive.writestr(f"xl/_rels/workbook.{self._ending}.rels", _links_xml(links))
            for usual, part in places.items():
                if part in self._package:
                    archive.writestr(usual, self._package.read(part))
        return copy.getvalue()


def _links_part(source: str) -> str:
    folder, name = posixpath.split(source)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _links_of(package: Package, source: str) -> dict[str, Link]:
    links = {}
    for own in parse_xml(package.read(_links_part(source))):
        target = own.get("Target", "").replace("\\", "/")
        part = posixpath.normpath(posixpath.join("/", posixpath.dirname(source), target)).lstrip("/")
        if part not in package:
            part = unquote(part)
        links[own.get("Id", "")] = Link(own.get("Type", "").rpartition("/")[2], part)
    return links


def _links_xml(links: dict[str, Link]) -> bytes:
    root = ElementTree.Element("Relationships", xmlns=_RELATIONSHIPS)
    for key, link in links.items():
        ElementTree.SubElement(root, "Relationship", Id=key, Type=f"{_TYPES}/{link.kind}", Target=link.part)
    return bytes(ElementTree.tostring(root))
