"""A row model's columns, described once for reading, the checks, the workbooks and the docs."""

import datetime
import functools
import types
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from .fields import Trait
from .rows import Row

Kind = Literal["text", "number", "date", "choice"]
_KINDS: Mapping[type, Kind] = {str: "text", float: "number", datetime.date: "date"}


@dataclass(frozen=True)
class Column:
    """One column of a table: its kind of value, unit, choices and help."""

    name: str
    kind: Kind
    required: bool
    help: str
    unit: str | None
    choices: tuple[str, ...]
    annotation: Any
    traits: frozenset[Trait]


@functools.cache
def columns_of(model: type[Row]) -> Mapping[str, Column]:
    """The model's own columns, then those that every table has."""
    names = sorted(model.model_fields, key=lambda name: name in Row.model_fields)
    return {name: _column(name, model.model_fields[name]) for name in names}


def columns_with(model: type[Row], trait: Trait) -> list[str]:
    """The names of the model's columns that have this trait."""
    return [name for name, column in columns_of(model).items() if trait in column.traits]


def _column(name: str, field: FieldInfo) -> Column:
    annotation: Any = field.annotation
    if get_origin(annotation) in (Union, types.UnionType):
        annotation = get_args(annotation)[0]
    base = get_args(annotation)[0] if get_origin(annotation) is Annotated else annotation
    choices = get_args(base) if get_origin(base) is Literal else ()
    extra: Any = field.json_schema_extra or {}
    return Column(
        name=name,
        kind="choice" if choices else _KINDS[base],
        required=field.is_required(),
        help=field.description or "",
        unit=extra.get("x-unit"),
        choices=choices,
        annotation=Annotated[annotation, *field.metadata] if field.metadata else annotation,
        traits=frozenset(extra.get("x-traits", ())),
    )
