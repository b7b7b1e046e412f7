"""The form for a mapping: a question for each of its keys."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from vm0039.files.keys.key_changes import KeyPath
from vm0039.records.document import key_name

Control = Literal["select", "text", "list"]


@dataclass(frozen=True)
class Question:
    """One key. A "text" question only suggests its choices, and a "list" takes several of them."""

    path: KeyPath
    label: str
    value: Any
    choices: Sequence[str] = ()
    control: Control = "select"
    help: str = ""
    can_be_removed: bool = False

    @property
    def name(self) -> str:
        """Its field's name in the form."""
        return json.dumps(self.path)

    @property
    def key(self) -> str:
        """How a finding names it, once that has been through `key_name`."""
        return key_of(self.path)

    @property
    def chosen(self) -> list[str]:
        """Its value as a list."""
        return as_list(self.value)

    @property
    def options(self) -> list[str]:
        """The choices, and whatever else the mapping has, so that sending the form changes nothing unasked."""
        return list(dict.fromkeys([*self.choices, *self.chosen]))


@dataclass(frozen=True)
class QuestionGroup:
    """Questions under one title. `additions` are what can be added to it, by label: a key and its first value."""

    title: str
    questions: Sequence[Question]
    additions: Mapping[str, tuple[KeyPath, object]] = field(default_factory=dict)
    # Its own key, if it can be taken out of the mapping.
    removable: KeyPath | None = None

    @property
    def offers(self) -> dict[str, str]:
        """The additions, as the form sends them."""
        return {label: json.dumps(addition) for label, addition in self.additions.items()}


def as_list(value: object) -> list[str]:
    """The texts of a key that may hold none, one or several."""
    if isinstance(value, list):
        return [str(item) for item in value if item is not None]
    return [str(value)] if value else []


def as_dict(value: object) -> dict[str, Any]:
    """The entries of a key, or none if it holds something else."""
    return value if isinstance(value, dict) else {}


def label_of(key: str) -> str:
    """A key in words."""
    return key.replace("_", " ").capitalize()


def key_of(path: KeyPath) -> str:
    """A path as a YAML tree spells it, with items counted from 1."""
    return ".".join(str(part + 1) if isinstance(part, int) else key_name(part) for part in path)
