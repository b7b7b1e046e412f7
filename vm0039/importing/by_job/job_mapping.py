"""The mapping of `kind: jobs`: what each column and label of a file is."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Literal

import yaml
from pydantic import AfterValidator, Field

from vm0039.records.document import Document, as_typed
from vm0039.records.fields import Name, Text, name_key

from .roles import IGNORE, UNKNOWN_ROLE, read_role

GroupRole = Literal["job", "work", "item", "machine"]
_REMARK = (
    "# What each column of the file is. Change any that is wrong, and import the file again.\n"
    "# Once you have changed this mapping, it is never guessed again.\n"
)


def _known_role(text: str) -> str:
    return str(read_role(text))


RoleText = Annotated[Name, AfterValidator(_known_role)]


class TableLayout(Document):
    """One layout of table. Every table in the file that has these headings is read this way."""

    columns: dict[Text, RoleText] = Field(description="What the column under each heading is.")
    groups: tuple[GroupRole, ...] = Field((), description="What the headings between the rows name.")
    job: Name | None = Field(None, description="The job of the rows that name none.")
    item: Name | None = Field(None, description="The product or machine of the rows that name none.")

    def overlap(self, headings: Iterable[str]) -> float:
        """The share of its used headings, and of the others too, that a table has."""
        own, others = set(map(name_key, self.columns)), set(map(name_key, headings))
        used = {name_key(heading) for heading, role in self.columns.items() if role not in (IGNORE, UNKNOWN_ROLE)}
        if own == others or (used and used <= others):
            return 1 + len(own & others) / len(own | others)
        return len(own & others) / len(own | others)


class JobMapping(Document):
    """How to read a file as facts and records about jobs."""

    format: Annotated[Literal[1], as_typed("format")] = Field(1, description="The version of this format: 1.")
    kind: Literal["jobs"] = Field("jobs", description="The kind of mapping: jobs.")
    contractor: Name | None = Field(None, description="Whose file it is. If blank, its jobs show that.")
    tables: tuple[TableLayout, ...] = Field((), description="The layouts of its tables.")
    labels: dict[Text, RoleText] = Field({}, description="What the value beside each label is, outside the tables.")

    def text(self) -> str:
        """As a YAML file."""
        data = {"format": self.format, "kind": self.kind} | self.model_dump(mode="json", exclude_defaults=True)
        return _REMARK + yaml.safe_dump(data, sort_keys=False, allow_unicode=True, width=1000)


def closest_layout(layouts: Iterable[TableLayout], headings: Sequence[str], least: float = 1) -> TableLayout | None:
    """The layout that fits a table best. By default, the table must have every heading that the layout uses."""
    best = max(layouts, key=lambda layout: layout.overlap(headings), default=None)
    return best if best and best.overlap(headings) >= least else None
