"""Turns a workbook of questions that a contractor has sent back into answers that cite its copy."""

from collections.abc import Sequence
from dataclasses import replace

from vm0039.base.formatting import counted
from vm0039.files.grid import Grid
from vm0039.importing.asked import answers_in
from vm0039.importing.history.log_keeping import logged_warnings
from vm0039.jobs.parties import is_same_company
from vm0039.project.answers_saving import Answer, changed_answers, saved_answers

from .store import Held, Store


def is_same_sender(store: Store, held: Held, grids: Sequence[Grid]) -> bool:
    """Two contractors may send the blank workbook back under one name, and neither replaces the other."""
    if not held.log.has_answers:
        return False
    earlier = store.answers_taken.get(store.original(held)) or _saved_from(store, store.original(held))
    before = {answer.contractor for answer in earlier} - {""}
    now = {answer.contractor for answer in answers_in(grids, store.original(held))[0]} - {""}
    return not before or not now or any(is_same_company(one, other) for one in before for other in now)


def take_answers(store: Store, held: Held, grids: Sequence[Grid]) -> None:
    """They take the place of those that cite its copy now. A cell that cannot be read gives a warning."""
    original = store.original(held)
    answers, findings = answers_in(grids, original)
    store.answers_taken[original] = answers
    summary = f"a returned workbook of questions: {counted(len(answers), 'answer')}"
    held.note(summary=summary, warnings=logged_warnings(findings, original, {}))


def write_answers(store: Store) -> None:
    """Those of a workbook that says nothing new keep their place, so that later answers still win over them."""
    changed = {
        original: answers
        for original, answers in sorted(store.answers_taken.items())
        if answers != _saved_from(store, original)
    }
    if changed:
        added = [answer for answers in changed.values() for answer in answers]
        store.write(*changed_answers(store.settings_file, added, lambda one: any(_cites(one, own) for own in changed)))


def _saved_from(store: Store, original: str) -> list[Answer]:
    return [replace(answer, row=None) for answer in saved_answers(store.settings_file) if _cites(answer, original)]


def _cites(answer: Answer, original: str) -> bool:
    return any(f"{part.strip()} ".startswith((f"{original} ", f"{original},")) for part in answer.evidence.split(";"))
