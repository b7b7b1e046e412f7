"""What can be typed beside a finding: an explanation, a reason for an absence, or a machine's correction."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from vm0039.base.formatting import counted, fixed
from vm0039.files.keys.key_changes import REMOVE, KeyPath, value_at
from vm0039.project.settings_saving import SettingsFile
from vm0039.records.fields import name_key
from vm0039.records.findings import Finding, InputError, Place, quoted
from vm0039.records.project import Project
from vm0039.reference.aliases import names_of
from vm0039.rules.machines.machine_reading import kind_named
from vm0039.tasks.checking import WorklistItem, answered_with, owner_name, owner_of
from vm0039.tasks.cited_rows import rows_at
from vm0039.tasks.projects import Assessment

from .form_fields import Field, typed

_MISSING_SOURCE = ("material-not-recorded", "haul-not-recorded", "machine-not-recorded")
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
            if value_at(entry, ("jobs",)) or value_at(entry, ("contractor",)):
                continue  # it speaks for other jobs too
            if all(_plain(value_at(entry, (key,))) == value for key, value in wanted.items()):
                return index
        return None


def _plain(text: object) -> str:
    return name_key(str(text or "")).strip("[]")


def _entries(data: Any, list_key: str) -> list[Any]:
    entries = value_at(data, (list_key,))
    return entries if isinstance(entries, list) else []


def _typed_answers(form: Mapping[str, str], data: Any) -> list[FindingAnswer]:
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


def _changes_for(answers: list[FindingAnswer], data: Any) -> dict[KeyPath, object]:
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


def answers_for(items: Sequence[WorklistItem], assessed: Assessment, file: SettingsFile) -> list[list[FindingAnswer]]:
    """What can be typed beside each item. A question that several share is asked beside the first."""
    found, asked = [], set()
    for number, item in enumerate(items):
        answers: list[FindingAnswer] = []
        for list_key, about, filled in _questions(item, assessed):
            if (list_key, about) not in asked:
                asked.add((list_key, about))
                answers.append(FindingAnswer.of(f"{number}-{len(answers)}", list_key, about, filled, file.tree.data))
        found.append(answers)
    return found


def machine_kinds() -> Sequence[str]:
    """The names to suggest for a machine's correction."""
    return names_of("equipment")


def save_answers(file: SettingsFile, sent: Mapping[str, str]) -> tuple[list[FindingAnswer], Sequence[Finding]]:
    """The answers that were typed, and why they were not saved, if they were not."""
    answers = _typed_answers(sent, file.tree.data)
    changes = _changes_for(answers, file.tree.data)
    if unknown := list(_unknown_kinds(answers)):
        return answers, unknown
    try:
        file.save(changes, sent.get("digest", ""))
    except InputError as error:
        return answers, error.findings
    return answers, ()


def _unknown_kinds(answers: list[FindingAnswer]) -> Iterator[Finding]:
    for one in (one for answer in answers for one in answer.fields if one.path[-1] == "equipment"):
        if one.value and not kind_named(one.value):
            message = f'{quoted(one.value)} is not a kind of machine that we know. Choose one, or write "other".'
            yield Place().error("correction-unreadable", message, f"machines.{int(one.path[1]) + 1}.equipment")


def _machine_names(finding: Finding, project: Project) -> Iterator[str]:
    """Each row's most exact name, so that a correction reaches as few other machines as it can."""
    for cells in rows_at(project, finding.file, finding.sheet, finding.rows or [finding.row or 0]).values():
        columns = ("manufacturer", "model") if "model" in cells else ("equipment",)
        yield " ".join(str(cells[column]) for column in columns if column in cells)


def _questions(item: WorklistItem, assessed: Assessment) -> Iterator[tuple[str, str, dict[str, str]]]:
    """For each thing that can be typed: its list in the settings, what it is about, and the keys to fill in."""
    subjects = dict.fromkeys(one.subject for one in item.findings if one.subject)
    if item.code == "unknown-equipment" and assessed.project:
        for name in _machine_names(item.findings[0], assessed.project):
            yield "machines", f"Correct {quoted(name)} in all its rows", {"name": name}
    stake = item.stake
    if stake is None or assessed.result is None:
        return
    owner, where = owner_of(stake), owner_name(stake)
    if item.code in _MISSING_SOURCE:
        for source in subjects:
            yield "absent", f"Declare that {where} had no {source}", {"source": source, **owner}
    if stake.can_be_explained:
        sites, tco2e = answered_with(stake, assessed.result)
        about = f"Explain [{item.code}] for {where}"
        if sites:
            about += f" and {counted(sites, 'site')} that it supplied, {fixed(tco2e)} tCO2e in all"
        filled = {"code": item.code, **owner}
        if stake.file:
            filled["file"] = stake.file
        yield "explanations", about, filled | {"tco2e": f"{tco2e:.2f}"}
