"""A stand-in for Verra's form, in our own words, with the quirks of the real one.

Those are: text split into runs, numbers typed into some headings, empty headings that hold a section break, cover titles
based on a heading style, bookmarks, a footnote, tick boxes and drop-down lists as content controls, a control around a
whole cell, a floating table on a landscape page, and example rows.
"""

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.ns import nsdecls
from docx.shared import RGBColor

from vm0039.reports.word.form_specs import forms
from vm0039.reports.word.word_xml import make

ASKS = {"No Double Issuance", "Methodology Details", "Loss Events", "CORSIA Label Eligibility"}
TYPED_NUMBERS = {"Data and Parameters Available at Validation": "A2.1 ", "Data and Parameters Monitored": "A2. 2\t"}


def split(paragraph, text):
    for piece in (text[:3], text[3:]):
        paragraph.add_run(piece)
    return paragraph


def hint(cell, text):
    cell.paragraphs[0].style = "Instruction"
    split(cell.paragraphs[0], text)


def wrap(element, kind):
    control = make("w:sdt", make("w:sdtPr", make(kind)), make("w:sdtContent"))
    element.addprevious(control)
    control[1].append(element)


def box(document, labels):
    table = document.add_table(len(labels), 2)
    for row, label in zip(table.rows, labels, strict=True):
        split(row.cells[0].paragraphs[0], f"{label} ")
        hint(row.cells[1], "Made-up advice for this row.")
        if label == "Sectoral scope":
            wrap(row.cells[1]._tc, "w:dropDownList")


def grid(document, columns):
    table = document.add_table(3, len(columns))
    for column, heading in zip(table.columns, columns, strict=True):
        split(column.cells[0].paragraphs[0], heading.replace("₂", "2").replace("/", "/ "))
        hint(column.cells[1], "Example: 12 345")
    table.cell(2, 0).text = "…"
    return table


def page_break(paragraph, orient):
    paragraph._p.get_or_add_pPr().append(make("w:sectPr", make("w:pgSz", w=15840, h=12240, orient=orient)))


def stand_in(path, edition="5.0A", without=()):
    document = docx.Document()
    instruction = document.styles.add_style("Instruction", WD_STYLE_TYPE.PARAGRAPH)
    instruction.font.italic, instruction.font.color.rgb = True, RGBColor(80, 80, 80)
    document.styles.add_style("Template Title", WD_STYLE_TYPE.PARAGRAPH).base_style = document.styles["Heading 1"]
    split(document.sections[0].header.paragraphs[0], f"VCS Monitoring Report Template, v{edition}")
    notes = f'<w:footnotes {nsdecls("w")}><w:footnote w:id="7"><w:p><w:r><w:t>Made-up note.</w:t></w:r></w:p></w:footnote></w:footnotes>'
    part = Part(PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, notes.encode(), document.part.package)
    document.part.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)
    split(document.add_paragraph(style="Template Title"), "Monitoring Report: [Project Name]")
    for number, section in enumerate(forms()[0].sections):
        if section.edition not in (None, edition) or section.title in without:
            continue
        if number:
            split(document.add_heading(level=2), f"{TYPED_NUMBERS.get(section.title, '')}{section.title} ")
        advice = split(document.add_paragraph(style="Instruction"), f"Made-up advice on {section.title}.")
        advice._p.extend([make("w:bookmarkStart", id=number, name=f"_Ref{number}"), make("w:bookmarkEnd", id=number)])
        if section.title == "Baseline Emissions":
            advice.add_run()._r.append(make("w:footnoteReference", id=7))
        if section.title in ASKS:
            document.add_paragraph("Is this made-up question true?")
            wrap(split(document.add_paragraph(), "☐  Yes ☐  No").runs[0]._r, "w:text")
        if labels := [part.label for part in section.parts if part.label]:
            box(document, labels)
        for part in section.parts:
            if part.labels:
                box(document, part.labels)
            if part.columns:
                table = grid(document, part.columns)
                document.add_paragraph()
            if part.key == "vintages":
                table._tbl.tblPr.insert(0, make("w:tblpPr", tblpY=200))
                grid(document, ["Country", "Buffer"])
                page_break(document.add_paragraph("Made-up advice before a break.", "Instruction"), "landscape")
        if section.title == "Non-Permanence Risk Analysis":
            page_break(document.add_heading(level=3), "portrait")
    document.save(path)
    return path
