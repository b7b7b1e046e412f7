"""A form's fields, drawn from the models that describe a project's settings."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from vm0039.files.keys.key_changes import REMOVE, KeyPath, dotted, value_at
from vm0039.files.keys.tree_documents import models_in
from vm0039.records.fields import Text
from vm0039.records.findings import Finding

_WORDS = {"vcs": "VCS", "id": "ID", "egrid": "eGRID", "tco2e": "tCO₂e", "t": "in tonnes", "kwh": "kWh"}
_LONG_TEXT = get_args(Text)[1].metadata[-1]
Kind = Literal["line", "text", "lines", "choice", "remove"]


@dataclass
class Field:
    """One input. `was` is what the file says, and `value` what is shown."""

    name: str
    path: KeyPath
    label: str
    help: str = ""
    kind: Kind = "line"
    choices: tuple[str, ...] = ()
    was: str = ""
    value: str = ""
    errors: list[str] = field(default_factory=list)

    @property
    def is_changed(self) -> bool:
        """Whether it shows something that is not saved."""
        return self.value != self.was


@dataclass
class FieldGroup:
    """The fields of one key, or of one entry in a list."""

    name: str
    label: str
    help: str
    parts: "list[Field | FieldGroup]"
    is_blank_entry: bool = False

    def fields(self) -> Iterator[Field]:
        """At any depth."""
        for part in self.parts:
            yield from part.fields() if isinstance(part, FieldGroup) else [part]


def label_of(key: str) -> str:
    """A key as words."""
    words = " ".join(_WORDS.get(word, word) for word in key.split("_"))
    return words if words.startswith(("eGRID", "tCO")) else words[0].upper() + words[1:]


def part_for(model: type[BaseModel], key: str, data: Any, path: KeyPath = (), prefix: str = "") -> Field | FieldGroup:
    """The field or group for one of a model's keys, filled from the whole file's `data`."""
    info, path, name = model.model_fields[key], (*path, key), prefix + key
    label, about, stated = info.title or label_of(key), info.description or "", value_at(data, path)
    inner = next(models_in(info.annotation), None)
    if inner is None:
        kind, choices = _kind_of(info)
        text = "\n".join(map(str, stated)) if isinstance(stated, list) else str(stated or "")
        return Field(name, path, label, about, "text" if "\n" in text and kind == "line" else kind, choices, text, text)

    def parts_at(path: KeyPath, name: str) -> list[Field | FieldGroup]:
        return [part_for(inner, own, data, path, f"{name}.") for own in inner.model_fields]

    if get_origin(info.annotation) is not tuple:
        return FieldGroup(name, label, about, parts_at(path, name))
    entries: list[Field | FieldGroup] = []
    for index in range(len(stated) if isinstance(stated, list) else 0):
        own = f"{name}.{index + 1}"
        remove = Field(f"{own}.remove", (*path, index), "Remove this entry", kind="remove")
        entries.append(FieldGroup(own, f"Entry {index + 1}", "", [*parts_at((*path, index), own), remove]))
    blank = parts_at((*path, len(entries)), f"{name}.new")
    return FieldGroup(
        name, label, about, [*entries, FieldGroup(f"{name}.new", "Add an entry", "", blank, is_blank_entry=True)]
    )


def _within(annotation: Any) -> Iterator[Any]:
    yield annotation
    for argument in annotation.metadata if isinstance(annotation, FieldInfo) else get_args(annotation):
        yield from _within(argument)


def _kind_of(info: FieldInfo) -> tuple[Kind, tuple[str, ...]]:
    parts = [*_within(info.annotation), *info.metadata]
    if any(get_origin(part) is tuple for part in parts):
        return "lines", ()
    if bool in parts:
        return "choice", ("yes", "no")
    if choices := tuple(str(own) for part in parts if get_origin(part) is Literal for own in get_args(part)):
        return "choice", choices
    return ("text" if _LONG_TEXT in parts else "line"), ()


def typed(form: Mapping[str, str], name: str) -> str:
    """Without the carriage returns that a browser adds."""
    return form.get(name, "").replace("\r\n", "\n").strip()


def take_changes(fields: Sequence[Field], form: Mapping[str, str]) -> dict[KeyPath, object]:
    """What the user changed since the form was made. Those fields then show it."""
    changes: dict[KeyPath, object] = {}
    removed = []
    for one in fields:
        text = typed(form, one.name)
        if one.name not in form or text == typed(form, f"was:{one.name}"):
            continue
        one.value = text
        if one.kind == "remove":
            removed.append(one.path)
        elif one.kind == "lines":
            changes[one.path] = [line for line in text.split("\n") if line.strip()] or None
        else:
            changes[one.path] = text or None
    # Last first, so that the other entries keep their positions.
    return changes | dict.fromkeys(reversed(removed), REMOVE)


def place_errors(fields: Sequence[Field], findings: Sequence[Finding]) -> list[Finding]:
    """Give each error to its field, or to the first of its group. Returns those that have no field."""
    keys, others = [(f"{dotted(one.path)}.", one) for one in fields if one.kind != "remove"], []
    for finding in (one for one in findings if one.level == "error"):
        column = f"{finding.column}."
        if owner := next((one for key, one in keys if key.startswith(column) or column.startswith(key)), None):
            owner.errors.append(finding.message)
        else:
            others.append(finding)
    return others
