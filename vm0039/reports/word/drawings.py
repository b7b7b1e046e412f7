"""The pictures in a document: which are ours, their IDs, and the files behind them."""

import itertools
import re
from collections.abc import Iterator

from docx.oxml.ns import qn
from docx.oxml.parser import parse_xml

from . import marks
from .word_file import WordFile
from .word_xml import RUN, Element, inside, make

# Saved reports hold these names, so they must never change.
_OUR_NAME = re.compile(r"Picture [0-9a-f]{12}")
_WITH_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}AlternateContent"
# Pictures, charts, shapes, text boxes, ink and embedded files, in Word's new markup and its old.
_OBJECTS = (*map(qn, ("w:drawing", "w:pict", "w:object", "w:contentPart")), _WITH_FALLBACK)


def picture_name(svg: str) -> str:
    """The name of one of our pictures, which changes when the picture does."""
    return f"Picture {marks.digest(svg)}"


def our_pictures(root: Element) -> list[Element]:
    """The elements that hold their names and IDs."""
    return [one for one in inside(root, "wp:docPr") if _OUR_NAME.fullmatch(one.get("name", ""))]


def take_users_pictures(block: Element) -> list[Element]:
    """Take every picture or other object that is not ours out of a block. Gives a paragraph for each."""
    return [make("w:p", make("w:r", one)) for one in list(_objects(block)) if not our_pictures(one)]


def _objects(element: Element) -> Iterator[Element]:
    for child in element:
        if element.tag == RUN and child.tag in _OBJECTS:
            yield child
        else:
            yield from _objects(child)


def number_pictures(file: WordFile) -> None:
    """Give each of our pictures an ID that nothing else in the document has, or Word may offer to repair it."""
    ours = our_pictures(file.body)
    roots = [file.body, *_other_parts(file)]
    taken = {one.get("id") for root in roots for one in root.iter("{*}docPr", "{*}cNvPr") if one not in ours}
    # The lowest, because one more than the highest may be too large for Word.
    free = (number for number in map(str, itertools.count(1)) if number not in taken)
    for name in ours:
        name.set("id", next(free))


def _other_parts(file: WordFile) -> Iterator[Element]:
    """Headers, footers, notes, comments and the like."""
    for part in file.document.part.package.iter_parts():
        if part is file.document.part or not re.search(r"wordprocessingml\..*\+xml$", part.content_type):
            continue
        try:
            yield parse_xml(part.blob)
        except SyntaxError as error:
            raise file.unreadable() from error


def picture_links(file: WordFile) -> set[str]:
    """The links from the document's body to its picture files."""
    return {picture.get(qn("r:embed")) for picture in inside(file.body, "a:blip")}
