"""Puts a part where the form asks for it, and takes out the instructions that it answers."""

from docx.opc.oxml import serialize_part_xml
from docx.oxml.ns import qn
from docx.oxml.parser import parse_xml

from . import marks
from .form_sections import Blanks, Section, is_ours
from .parts import FormPart, Setter
from .word_file import WordFile
from .word_tables import headings_of, labels_of, plain
from .word_xml import (
    CELL,
    CONTROL_CONTENT,
    PARAGRAPH,
    ROW,
    TABLE,
    Element,
    blocks_in,
    children,
    find,
    inside,
    make,
    remove,
    unwrap,
)

_BOOKMARKS = ("w:bookmarkStart", "w:bookmarkEnd")


class Placer:
    """Writes parts that a file does not have yet. `warnings` is what the user should be told."""

    def __init__(self, setter: Setter) -> None:
        self._setter, self._file = setter, setter.file
        self.blanks = Blanks(setter.file, setter.form)
        self.warnings: list[str] = []

    def place(self, part: FormPart, section: Section) -> Element | None:
        """The part's control. None if it has no place, or if the user has written there and it is theirs."""
        if part.spec.kind == "title":
            return self._title(part, section)
        if part.spec.label:
            return self._beside_label(part, section)
        if part.spec.columns or part.spec.labels:
            return self._for_table(part, section)
        return self._at_end(part, section)

    def tidy(self, section: Section, *, clears: bool) -> None:
        """Remove a filled section's instructions, unless they explain something that is left to answer."""
        blanks = self.blanks
        if clears:
            unwanted = list(filter(blanks.is_unused, section.elements))
        elif any(blanks.has_open_question(one) or blanks.has_open_cells(one) for one in section.elements):
            return
        else:
            unwanted = list(filter(blanks.is_instruction, section.elements))
        for element in unwanted:
            self._discard(element)
        if not any(inside(one, "w:tbl") for one in section.elements):
            # The landscape pages were for tables that have gone.
            for element in unwanted:
                size = find(element, "w:pPr/w:sectPr/w:pgSz")
                if size is None or inside(element, "w:headerReference", "w:footerReference"):
                    continue
                if size.get(qn("w:orient")) == "landscape":
                    remove(size.getparent())

    def _control(self, part: FormPart, model: Element | None = None) -> Element:
        return marks.control(marks.PART + part.spec.key, part.title, self._setter.blocks(part, model))

    def _title(self, part: FormPart, section: Section) -> Element | None:
        opening = plain(self._setter.form.cover_title + "[")
        for element in section.elements:
            if element.tag == PARAGRAPH and plain(self._file.text(element)).startswith(opening):
                return self._in_place_of(element, self._control(part, element))
        return None

    def _beside_label(self, part: FormPart, section: Section) -> Element | None:
        rows = (list(children(row, CELL)) for table in _tables(section) for row in children(table, ROW))
        label = plain(part.spec.label)
        cell = next((row[1] for row in rows if len(row) == 2 and plain(self._file.text(row[0])) == label), None)
        if cell is None:
            self.warnings.append(
                f'The form has no row "{part.spec.label}" in {section.title}, so it was not filled in. '
                "Put the row back, and run the command again."
            )
            return None
        control, earlier = self._control(part), blocks_in(cell)
        is_blank = self.blanks.is_blank_answer(cell)
        if not is_blank and part.spec.yields:
            return None
        cell.append(control)
        if is_blank or _repeats(self._file, earlier, control):
            for element in earlier:
                self._discard(element)
        else:
            self._warn_of_both(part)
        # A drop-down list may wrap the whole cell, and Word allows no other control inside one.
        while cell.getparent().tag == CONTROL_CONTENT:
            unwrap(cell.getparent().getparent())
        return control

    def _for_table(self, part: FormPart, section: Section) -> Element | None:
        spec = part.spec
        texts_of, is_blank = headings_of, self.blanks.is_blank_grid
        if spec.labels:
            texts_of, is_blank = labels_of, self.blanks.is_blank_box
        wanted = list(map(plain, spec.columns or spec.labels))
        model = next((table for table in _tables(section) if texts_of(self._file, table) == wanted), None)
        if model is None:
            return None if section.heading is None else self._at_end(part, section)
        if is_blank(model):
            return self._in_place_of(model, self._control(part, model))
        if spec.yields:
            return None
        self._warn_of_both(part)
        control, space = self._control(part, model), make("w:p")
        model.addnext(space)
        space.addnext(control)
        return control

    def _at_end(self, part: FormPart, section: Section) -> Element:
        """After all that the section holds, but before the parts that follow it and any closing page break."""
        control = self._control(part)
        specs = part.section.all_parts
        later = {one.key for one in specs[specs.index(part.spec) + 1 :] if not (one.columns or one.labels or one.label)}
        for marked in marks.marked_parts(self._file):
            if marked.key in later and marked.control in section.elements:
                marked.control.addprevious(control)
                return control
        filled = (one for one in reversed(section.elements) if self.blanks.text(one) or is_ours(one))
        last: Element = next(filled, section.heading)
        last.addnext(control)
        return control

    def _in_place_of(self, element: Element, control: Element) -> Element:
        element.addprevious(control)
        self._discard(element)
        return control

    def _warn_of_both(self, part: FormPart) -> None:
        self.warnings.append(
            f'You had already written in "{part.title}". Your text is kept, and ours is below it. Delete your own.'
        )

    def _discard(self, element: Element) -> None:
        """Bookmarks stay, since the contents refer to them, and so do the breaks between pages."""
        _drop_footnotes(self._file, {one.get(qn("w:id")) for one in inside(element, "w:footnoteReference")})
        for bookmark in inside(element, *_BOOKMARKS):
            if bookmark is element:
                return
            element.addprevious(bookmark)
        page_breaks = [one for one in inside(element, "w:br") if one.get(qn("w:type")) == "page"]
        if element.tag == PARAGRAPH and (page_breaks or find(element, "w:pPr/w:sectPr") is not None):
            element[:] = [*element.findall(qn("w:pPr")), *(make("w:r", one) for one in page_breaks)]
        else:
            remove(element)


def _tables(section: Section) -> list[Element]:
    return [element for element in section.elements if element.tag == TABLE]


def _repeats(file: WordFile, typed: list[Element], control: Element) -> bool:
    """Whether the user typed just what we would write, with no comment or tracked change on it."""
    marked = any(inside(one, "w:commentReference", "w:ins", "w:del") for one in typed)
    return not marked and marks.wording(file, *typed).casefold() == marks.wording(file, control).casefold()


def _drop_footnotes(file: WordFile, numbers: set[str]) -> None:
    for link in file.document.part.rels.values() if numbers else ():
        if link.reltype.endswith("/footnotes"):
            notes = parse_xml(link.target_part.blob)
            notes[:] = [note for note in notes if note.get(qn("w:id")) not in numbers]
            # python-docx has no public way to change footnotes.
            link.target_part._blob = serialize_part_xml(notes)
