"""The answers that would settle a question."""

from dataclasses import dataclass

from vm0039.records.findings import either
from vm0039.records.job_entries import BINDER
from vm0039.records.season import Gap, Job, Question
from vm0039.reference.job_facts import FactKind, fact_kinds, topics

_UNIT_WORDS = {
    "mi": "miles", "in": "inches", "sqyd": "square yards", "h": "hours", "gal": "gallons", "hp": "horsepower",
    "lb/ft3": "pounds per cubic foot", "lb/gal": "pounds per gallon",
}  # fmt: skip
_FORMS = {
    "text": "text",
    "state": "a state, such as MD",
    "share": "a percentage",
    "date": "a date, such as 2026-07-14",
    "quantity": 'an amount, such as "25 short tons"',
}


@dataclass(frozen=True)
class Wanted:
    """One fact that a question asks for."""

    kind: FactKind
    # Empty if the fact is about the job itself, or if the user must say which machine it is about.
    about: str
    jobs: tuple[Job, ...]
    # One answer with no job settles it, as for a machine or a plant. Otherwise each job may have its own value.
    is_shared: bool

    @property
    def form(self) -> str:
        """What its value looks like."""
        return form_of(self.kind)


def form_of(kind: FactKind) -> str:
    """What the value of a fact looks like, such as "CIR, FDR or CCPR"."""
    if kind.choices:
        return either(kind.choices)
    if kind.kind == "number":
        return f"a number of {_UNIT_WORDS.get(kind.unit, kind.unit)}" if kind.unit else "a number"
    return _FORMS[kind.kind]


def answers_wanted(question: Question) -> list[Wanted]:
    """Empty for a question that is settled in the settings or the files."""
    jobs: dict[tuple[str, str, bool], dict[Job, None]] = {}
    for gap in question.gaps:
        for fact in _facts_of(gap):
            about = gap.about if fact_kinds()[fact].about else ""
            if about == BINDER:
                about = "oil"  # the trade's word, which an answer may use
            jobs.setdefault((fact, about, gap.is_shared), {}).update(dict.fromkeys(gap.jobs))
    return [Wanted(fact_kinds()[fact], about, tuple(own), shared) for (fact, about, shared), own in jobs.items()]


def _facts_of(gap: Gap) -> tuple[str, ...]:
    topic = topics().get(gap.topic)
    return gap.facts or tuple(topic.facts if topic else ())
