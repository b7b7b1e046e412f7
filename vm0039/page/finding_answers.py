"""What can be typed beside a finding: an explanation, a reason for an absence, or a machine's correction."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from vm0039.files.keys.key_changes import REMOVE, KeyPath, value_at
from vm0039.records.fields import name_key

from .form_fields import Field, typed

# For each list in the settings: the keys that the page fills in, and the label of each that the user types.
_FILLED = {
    "explanations": ("code", "site", "production", "file", "tco2e"),
    "absent": ("source", "site", "production"),
    "machines": ("name",),
}
_TYPED = {
    "explanations": {"explanation": "Why is the record right as it stands? The report prints this."},
    "absent": {"reason": "If there was none, say why."},
    "machines": {"equipment": "What kind of machine is it?", "hp": "Its horsepower, if the rows have none"},
}


@dataclass
class FindingAnswer:
    """An entry for one of the lists. `name` is its prefix in the form."""

    name: str
    list_key: str
    about: str
    filled: dict[str, str]
    fields: list[Field]

    @classmethod
    def of(cls, name: str, list_key: str, about: str, filled: Mapping[str, str | None], data: Any) -> "FindingAnswer":
        """With the text of the entry that the settings already have for it, if any."""
        answer = cls(name, list_key, about, {key: value for key, value in filled.items() if value}, [])
        index = answer.position_in(data)
        for key, label in _TYPED[list_key].items():
            text = "" if index is None else str(value_at(data, (list_key, index, key)) or "")
            kind: Any = "line" if list_key == "machines" else "text"
            answer.fields.append(Field(f"{name}.{key}", (list_key, index or 0, key), label, "", kind, (), text, text))
        return answer

    def position_in(self, data: Any) -> int | None:
        """That of the entry about the same thing. A site's entry may also name its production."""
        ignored = ("tco2e", "production") if "site" in self.filled else ("tco2e",)
        wanted = {key: _plain(self.filled.get(key)) for key in _FILLED[self.list_key] if key not in ignored}
        for index, entry in enumerate(_entries(data, self.list_key)):
            if all(_plain(value_at(entry, (key,))) == value for key, value in wanted.items()):
                return index
        return None


def _plain(text: object) -> str:
    return name_key(str(text or "")).strip("[]")


def _entries(data: Any, list_key: str) -> list[Any]:
    entries = value_at(data, (list_key,))
    return entries if isinstance(entries, list) else []


def typed_answers(form: Mapping[str, str], data: Any) -> list[FindingAnswer]:
    """The answers whose text was changed, or that were confirmed for a larger stake."""
    answers = []
    for name in (key.removesuffix(".list") for key, value in form.items() if key.endswith(".list") and value in _TYPED):
        list_key = form[f"{name}.list"]
        filled = {key: typed(form, f"{name}.{key}") for key in _FILLED[list_key]}
        answer = FindingAnswer.of(name, list_key, typed(form, f"{name}.about"), filled, data)
        taken = [one.take(form) for one in answer.fields]
        if f"{name}.confirmed" in form or any(taken):
            answers.append(answer)
    return answers


def changes_for(answers: list[FindingAnswer], data: Any) -> dict[KeyPath, object]:
    """Each answer updates its entry, or adds one. An answer that was cleared removes its entry."""
    changes: dict[KeyPath, object] = {}
    removed = set()
    free = {key: itertools.count(len(_entries(data, key))) for key in _TYPED}
    for answer in answers:
        index = answer.position_in(data)
        if not any(one.value for one in answer.fields):
            if index is not None:
                removed.add((answer.list_key, index))
            continue
        entry = (answer.list_key, next(free[answer.list_key]) if index is None else index)
        changes |= {(*entry, key): value for key, value in answer.filled.items() if index is None or key == "tco2e"}
        for one in answer.fields:
            one.path = (*entry, one.path[-1])
            changes[one.path] = one.value or None
    return changes | dict.fromkeys(sorted(removed, reverse=True), REMOVE)
