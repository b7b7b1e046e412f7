"""Our parts of a form, and each one as Word's paragraphs and tables."""

import io
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from docx.oxml.ns import qn
from docx.shared import Twips

from vm0039.base.formatting import printable
from vm0039.reports.content.model import Cell, Facts, ReportTable
from vm0039.reports.content.passages import Block, Equation, Paragraph, Picture
from vm0039.rules.result import Result

from .drawings import picture_name
from .form_content import Answer, answers
from .form_specs import Form, PartSpec, SectionSpec
from .runs import Look, runs, word_equation, word_paragraph
from .word_file import WordFile
from .word_tables import INDENT, TEXT_WIDTH, Tables
from .word_xml import Element, inside, make, text_element

_PICTURE_PIXELS = 1800


@dataclass(frozen=True)
class FormPart:
    """`captions` has the label of each block, such as "Table 3", or "" for one that has none."""

    section: SectionSpec
    spec: PartSpec
    answer: Answer
    captions: tuple[str, ...]

    @property
    def title(self) -> str:
        """What messages call it."""
        name = self.spec.name or self.spec.label or self.spec.kind or ("table" if self.spec.columns else "")
        return f"{self.section.title}: {name}" if name else self.section.title


def parts_of(result: Result, form: Form) -> dict[str, FormPart]:
    """Every part by its key, in the form's order."""
    found, counts, parts = answers(result, form), Counter[str](), {}
    for section in form.sections:
        for spec in section.all_parts:
            answer, captions = found[spec.source or spec.key], []
            for block in answer:
                kind = "" if spec.columns else _caption_kind(block)
                counts[kind] += 1
                captions.append(kind and f"{kind} {counts[kind]}")
            parts[spec.key] = FormPart(section, spec, answer, tuple(captions))
    return parts


def _caption_kind(block: Block | Facts) -> str:
    if isinstance(block, Equation) and block.numbers:
        return "Equation"
    if isinstance(block, ReportTable) and block.caption:
        return "Table"
    return "Figure" if isinstance(block, Picture) else ""


@dataclass
class Setter:
    """Sets parts for one file. A picture has only its name until `draw_pictures`, since comparing needs no more."""

    file: WordFile
    form: Form
    _undrawn: dict[Element, tuple[str, str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._tables = Tables(self.file, self.form)

    def blocks(self, part: FormPart, model: Element | None = None) -> list[Element]:
        """`model` is the table, or for the title the paragraph, that the part takes the place of."""
        if part.spec.kind == "title":
            return list(self._title(part, model))
        pairs = zip(part.answer, part.captions, strict=True)
        return [element for block, caption in pairs for element in self._block(part.spec, block, caption, model)]

    def draw_pictures(self) -> None:
        """Draw those that have been put in the document."""
        from vm0039.reports.graphics.pictures import png_of

        for name, (svg, description) in self._undrawn.items():
            if self.file.body in name.iterancestors():
                png = io.BytesIO(png_of(svg, _PICTURE_PIXELS))
                picture = self.file.document.part.new_pic_inline(png, Twips(TEXT_WIDTH - INDENT), None)
                picture.docPr.attrib.update({"name": name.get("name"), "descr": description})
                # Without these, LibreOffice pads the picture into the margin.
                picture.attrib.update({"distL": "0", "distR": "0"})
                name.getparent().replace(name, picture)

    def _title(self, part: FormPart, model: Element | None) -> Iterator[Element]:
        name = "".join(cell.text for line in part.answer if isinstance(line, Paragraph) for cell in line.cells)
        text = text_element("w:t", printable(self.form.cover_title + name))
        styles = [] if model is None else inside(model, "w:pStyle")
        style = make("w:pStyle", val=styles[0].get(qn("w:val"))) if styles else None
        yield make("w:p", make("w:pPr", style), make("w:r", make("w:br"), text))

    def _block(self, spec: PartSpec, block: Block | Facts, caption: str, model: Element | None) -> Iterator[Element]:
        match block:
            case Paragraph() if spec.label:
                yield word_paragraph(self._runs(*block.cells), spacing=(60, 60))
            case Paragraph():
                line = self._runs(*block.cells)
                yield word_paragraph(line, indent=INDENT, spacing=(160, 160), keeps_with_next=block.leads_in)
            case Equation():
                if caption:
                    source = ", ".join(filter(None, (f"VM0039 Eq. {block.numbers}", block.part)))
                    yield self._caption(f"{caption} ", f"({source})")
                yield word_paragraph([word_equation(block)], indent=INDENT)
            case Picture():
                svg = str(block.draw())
                name = make("wp:docPr")
                name.set("name", picture_name(svg))
                self._undrawn[name] = svg, block.caption
                yield self._caption(f"{caption}. ", block.caption)
                yield word_paragraph([make("w:r", make("w:drawing", name))], indent=INDENT, is_close=True)
            case Facts():
                yield self._tables.box(block, spec.labels, model)
                yield word_paragraph([], is_close=True)
            case ReportTable():
                yield from self._table(spec, block, caption, model)

    def _table(self, spec: PartSpec, table: ReportTable, caption: str, model: Element | None) -> Iterator[Element]:
        if spec.columns:
            table = replace(table, headings=tuple(map(Cell, spec.columns)))
        if caption:
            yield self._caption(f"{caption}. ", table.caption)
        yield self._tables.grid(table, model if spec.columns else None)
        note = runs([Cell(table.note)], Look(18), self.form.rewordings)
        yield word_paragraph(note, indent=INDENT, spacing=(60, 60), is_close=True)

    def _caption(self, label: str, text: str) -> Element:
        content = [*runs([Cell(label)], Look(is_bold=True), {}), *self._runs(Cell(text))]
        return word_paragraph(content, indent=INDENT, spacing=(160, 60), keeps_with_next=True)

    def _runs(self, *cells: Cell) -> Iterator[Element]:
        return runs(cells, Look(), self.form.rewordings)
