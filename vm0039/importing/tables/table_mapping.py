"""What a mapping of `kind: table` may say."""

import re
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, ConfigDict, Field, model_validator

from vm0039.records.columns import Column, columns_of
from vm0039.records.document import Document, as_typed, key_name
from vm0039.records.fields import Text, name_key
from vm0039.records.findings import Fault, did_you_mean, either, quoted
from vm0039.records.rows import ROW_MODELS, Row
from vm0039.records.settings import DateOrder

# A cell's name between angle brackets, as in a mail merge.
REFERENCE = re.compile(r"<([^<>]+)>")
# Words with a meaning of their own in `translate`.
SKIP, BLANK = "skip", "(blank)"
NO_HEADER = "none"
_OPERANDS = ("plus", "minus", "times", "divide_by", "lb_per_gal")


def _listed(value: object) -> object:
    """One name may stand without the brackets of a list."""
    if isinstance(value, str):
        return [value]
    return value


def _blanks_kept(data: Mapping[str, Any], names: set[str]) -> dict[str, Any]:
    """A key with nothing after it is a question that is still open, so it must not read as absent."""
    return {**data, **{key: {} for key, value in data.items() if key_name(key) in names and value in (None, "")}}


Names = Annotated[tuple[Text, ...], BeforeValidator(_listed)]
RowNumber = Annotated[int, Field(ge=1)]


class LookUp(Document):
    """Finds the value in a column of a sheet, and takes another cell of that row, as Excel's XLOOKUP does."""

    sheet: Text = Field(description="The sheet to look in.")
    find_in: Text = Field(description="The heading of the column that holds the value.")
    take: Text = Field(description="The heading of the column to take.")


class Value(Document):
    """What goes in one column. The steps apply in the order of these fields."""

    value: Text | None = None
    split_at: Text = ","
    part: RowNumber | None = None
    look_up: LookUp | None = None
    translate: dict[str, Text | None] | None = None
    otherwise: Text | None = None
    plus: "Value | None" = None
    minus: "Value | None" = None
    times: "Value | None" = None
    divide_by: "Value | None" = None
    lb_per_gal: "Value | None" = None
    round: Literal["up"] | None = None
    combine: Literal["sum", "earliest", "latest"] | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_shorthand(cls, data: Any) -> Any:
        if isinstance(data, str):
            return {"value": data}
        if isinstance(data, list):
            raise Fault("invalid-value", "This is a list. To name a column, write its heading as <Heading>.")
        if isinstance(data, Mapping):
            return _blanks_kept(data, set(_OPERANDS))
        return data

    @model_validator(mode="after")
    def _is_well_formed(self) -> Self:
        for text in self.templates():
            if re.search(r"<[^\s\d=]", REFERENCE.sub("", text)):
                message = (
                    f'{quoted(text)} has a "<" with no ">". If the heading has a comma or a colon, put the whole '
                    'value in quotation marks, as in "<Miles, one way>".'
                )
                raise Fault("invalid-value", message)
        if self.otherwise and self.translate is None:
            raise Fault("invalid-value", "otherwise applies only with translate. Add that, or remove it.", "otherwise")
        return self

    def operands(self) -> dict[str, "Value"]:
        """The values that this one's arithmetic uses, by key."""
        return {name: getattr(self, name) for name in _OPERANDS if getattr(self, name) is not None}

    def templates(self) -> list[str]:
        """Its own texts that may name cells."""
        return [text for text in (self.value, self.otherwise, *(self.translate or {}).values()) if text]

    def walk(self, key: str) -> Iterator[tuple[str, "Value"]]:
        """This value and all those inside it, each with its key in the mapping."""
        yield key, self
        for name, operand in self.operands().items():
            yield from operand.walk(f"{key}.{name}")


class Recipe(Document):
    """How a row of the sheet becomes a row of one table. Every other key is a column of that table."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, Value] = Field(init=False)

    table: Text = Field(description=f"The table to write to: {either(ROW_MODELS)}.")
    for_each: Names = ()
    include: Value | None = None

    @model_validator(mode="before")
    @classmethod
    def _keep_blanks(cls, data: Any) -> Any:
        if isinstance(data, Mapping):
            return _blanks_kept(data, set(map(key_name, data)) - {"table", "for_each"})
        return data

    @model_validator(mode="after")
    def _fits_its_table(self) -> Self:
        if self.table not in ROW_MODELS:
            hint = did_you_mean(self.table, ROW_MODELS)
            message = f"There is no table {quoted(self.table)}.{hint} Write {either(ROW_MODELS)}."
            raise Fault("invalid-value", message, "table")
        for name, value in self.values.items():
            if name not in self.columns:
                hint = did_you_mean(name, self.columns) or f" Its columns are {either(self.columns, 'and')}."
                raise Fault("unknown-key", f"The {self.table} table has no column {quoted(name)}.{hint}", name)
            _check_combine(value, self.columns[name])
        return self

    @property
    def model(self) -> type[Row]:
        """The model of the rows that it writes."""
        return ROW_MODELS[self.table]

    @property
    def columns(self) -> Mapping[str, Column]:
        """All the columns of its table."""
        return columns_of(self.model)

    @property
    def values(self) -> Mapping[str, Value]:
        """What it puts in each column that it names."""
        return self.__pydantic_extra__

    def walk(self, key: str) -> Iterator[tuple[str, Value]]:
        """All its values, each with its key in the mapping."""
        if self.include:
            yield from self.include.walk(f"{key}.include")
        for name, value in self.values.items():
            yield from value.walk(f"{key}.{name}")


def _check_combine(value: Value, column: Column) -> None:
    needed = {"sum": "number", "earliest": "date", "latest": "date", None: column.kind}[value.combine]
    if needed != column.kind:
        message = f"`combine: {value.combine}` works on a {needed}, and {column.name} is not one. Remove it."
        raise Fault("invalid-value", message, f"{column.name}.combine")


class SheetRule(Document):
    """How to read one sheet, or several that are laid out alike."""

    sheet: Names = ("*",)
    header_row: Text | None = None
    last_row: RowNumber | None = None
    fill_down: Names = ()
    include: Value | None = None
    ignore: Names = ()
    write: tuple[Recipe, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _keep_blanks(cls, data: Any) -> Any:
        if isinstance(data, Mapping):
            return _blanks_kept(data, {"include"})
        return data

    @model_validator(mode="after")
    def _header_is_a_row(self) -> Self:
        if self.header_row not in (None, NO_HEADER) and not self.header_rows:
            message = (
                f"{quoted(self.header_row)} is not a row number. Write one such as 3, or 3-4 for headings in two "
                "rows, or none for a form that has no table."
            )
            raise Fault("invalid-value", message, "header_row")
        return self

    @property
    def header_rows(self) -> range:
        """The rows of the headings as the spreadsheet numbers them. Empty where the mapping gives none."""
        span = re.fullmatch(r"([1-9][0-9]{0,6})(?:\s*-\s*([0-9]{1,7}))?", self.header_row or "")
        if span is None:
            return range(0)
        return range(int(span[1]), int(span[2] or span[1]) + 1)

    def walk(self, key: str) -> Iterator[tuple[str, Value]]:
        """All its values, each with its key in the mapping."""
        if self.include:
            yield from self.include.walk(f"{key}.include")
        for number, recipe in enumerate(self.write, 1):
            yield from recipe.walk(f"{key}.write.{number}")


class TableMapping(Document):
    """How the sheets of one file become project rows."""

    format: Annotated[Literal[1], as_typed("format")] = Field(description="The version of this format: 1.")
    kind: Literal["table"] = Field(description="table.")
    date_order: DateOrder | None = None
    sheets: tuple[SheetRule, ...] = Field(min_length=1, description="A list with an entry for each sheet to read.")
    ignore_sheets: Names = ()


def matches(pattern: str, name: str) -> bool:
    """Whether the name fits, whatever its case and spacing. A star stands for any text."""
    first, *rest = name_key(pattern).split("*")
    text = name_key(name)
    if not rest:
        return first == text
    if not text.startswith(first):
        return False
    text = text.removeprefix(first)
    for piece in filter(None, rest[:-1]):
        _, found, text = text.partition(piece)
        if not found:
            return False
    return text.endswith(rest[-1])
