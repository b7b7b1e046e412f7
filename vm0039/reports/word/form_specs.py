"""What is specific to each form, from reference_data/forms/, and how a file is recognized as one of them."""

import functools
import re
from typing import Literal

from pydantic import BaseModel, ConfigDict

from vm0039.base.installation import REFERENCE_DATA
from vm0039.records.findings import either
from vm0039.reference.factors import read_data

from .word_file import WordFile

FORMS = REFERENCE_DATA / "forms"
STATEMENT = "say_"


class _Data(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class PartSpec(_Data):
    """One of our parts. It is running text, unless it has a `kind`, a `label`, `columns` or `labels`."""

    # Saved reports hold the key, so it must never change.
    key: str
    # Its content's key in `form_content.py`, if that differs.
    source: str = ""
    # What tells it from the other parts of its section, in messages.
    name: str = ""
    kind: Literal["title"] | None = None
    # The answer goes beside this label.
    label: str = ""
    # The rows go in the table that has these headings.
    columns: tuple[str, ...] = ()
    # The table that has these labels is repeated for each box.
    labels: tuple[str, ...] = ()
    # Once the user has edited or deleted it, it is theirs.
    yields: bool = False
    # The section can be complete without it.
    optional: bool = False


class SectionSpec(_Data):
    """The parts under one heading."""

    title: str
    # The only edition that has it.
    edition: str | None = None
    # Keys of the project's `narrative`.
    statements: tuple[str, ...] = ()
    parts: tuple[PartSpec, ...] = ()
    # Any one part completes it.
    either: bool = False
    # Its unused tables and questions go with its instructions: always, or when the part with this key is written.
    clears: bool = False
    clears_with: str = ""

    @property
    def all_parts(self) -> tuple[PartSpec, ...]:
        """The statements, and then the other parts."""
        said = (PartSpec(key=STATEMENT + key, name="statement", yields=True) for key in self.statements)
        return (*said, *self.parts)


class Form(_Data):
    """One form in all its editions. Its first section is the cover, which has no heading."""

    name: str
    editions: tuple[str, ...]
    # A pattern in the form's pages or headers, whose group is the edition.
    identified_by: str
    file_name: str
    cover_title: str
    # The name of the style for the tables that we add.
    table_style: str
    answer_fill: str
    rewordings: dict[str, str]
    sections: tuple[SectionSpec, ...]
    # The digests of the blank form's paragraphs, by which its instructions are told from a user's text.
    blank_paragraphs: frozenset[str]


@functools.cache
def forms() -> tuple[Form, ...]:
    """Every form that can be filled."""
    return tuple(
        Form(**read_data(path), blank_paragraphs=path.with_suffix(".digests").read_text(encoding="ascii").split())
        for path in sorted(FORMS.glob("*.yaml"))
    )


def recognize(file: WordFile) -> tuple[Form, str]:
    """The form that a file is, with only the sections of its edition, and that edition. Raises InputError."""
    headers = (link.target_part for link in file.document.part.rels.values() if link.reltype.endswith("/header"))
    pages = [*(header.element for header in headers), *file.body[:10]]
    text = " ".join(" ".join(map(file.text, pages)).split())
    for form in forms():
        if found := re.search(form.identified_by, text, re.IGNORECASE):
            edition = found[1].upper()
            if edition in form.editions:
                own = tuple(section for section in form.sections if section.edition in (None, edition))
                return form.model_copy(update={"sections": own}), edition
    known = either([f"{form.name} Template v{edition}" for form in forms() for edition in form.editions])
    message = (
        f"This is not a form that vm0039 can fill in: neither its page header nor its first page says {known}. "
        "Download the form from verra.org, and leave its header as it is."
    )
    raise file.error("unknown-form", message)
