"""Tables of boxes. Each box knows the answer or the setting that it gives."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from vm0039.files.keys.key_changes import KeyPath
from vm0039.project.answers_saving import Answer, as_one_job
from vm0039.records.fields import STATES
from vm0039.records.season import Job
from vm0039.reference.job_facts import fact_kinds

US_TON = "short ton"
_UNIT_WORDS = {
    US_TON: "US tons", "gal": "gallons", "sqyd": "square yards", "in": "inches", "mi": "miles", "h": "", "hp": "",
    "lb/ft3": "lb/cu ft",
}  # fmt: skip
_TRADE_WORDS = {"binder": "oil", "kwh": "electricity", "gallons": "diesel"}
# No two jobs have the same value of these.
_EACH_ITS_OWN = ("latitude", "longitude", "area_sqyd", "job")


def mark(*parts: object) -> str:
    """A short name that depends on nothing but the parts."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


@dataclass(frozen=True)
class NewEntry:
    """An entry for a list in the settings, as far as it is known before anything is typed."""

    list_key: str
    filled: tuple[tuple[str, str], ...]
    # The job that it covers, with the tCO2e at stake as they were shown.
    job: tuple[str, str] | None = None


@dataclass(frozen=True)
class EntryKey:
    """The key of a new entry that a box fills."""

    entry: NewEntry
    key: str


@dataclass(frozen=True)
class MachineName:
    """A box that says which machine the rest of its line is about."""

    job: str
    contractor: str
    number: int


@dataclass(frozen=True)
class Box:
    """One input. An Answer as its target lacks only the value, and a path is that of a setting."""

    target: Answer | EntryKey | MachineName | KeyPath
    choices: tuple[str, ...] = ()
    # Nothing but one of the choices will do.
    is_closed: bool = False
    # The values that the records give, each with its source, to choose from.
    sides: tuple[tuple[str, str], ...] = ()
    # That of a bare number, where the fact has none of its own.
    unit: str = ""
    named_by: MachineName | None = None
    # Its answer is there already, and ticking it gives that again with evidence.
    is_tick: bool = False
    is_long: bool = False
    is_date: bool = False

    @property
    def name(self) -> str:
        """It goes by the target, so that a form from an older screen can never answer something else."""
        return f"box-{mark(self.target, self.named_by)}"


@dataclass
class Line:
    """A job, machine or product, with its boxes by heading."""

    label: str
    note: str = ""
    boxes: dict[str, Box] = field(default_factory=dict)


@dataclass
class Sheet:
    """A table of boxes."""

    title: str = ""
    # The heading over the lines' labels.
    subject: str = "Job"
    lines: dict[object, Line] = field(default_factory=dict)
    # It is the second choice, and stays closed until it is wanted.
    is_folded: bool = False
    # Whether one value can sensibly hold for every line.
    takes_one_for_all: bool = True

    def put(self, key: object, label: str, heading: str, box: Box, note: str = "") -> None:
        """Add a box, and its line if that is new."""
        line = self.lines.setdefault(key, Line(label))
        line.boxes[heading] = box
        if note not in line.note:
            line.note = f"{line.note} {note}".strip()

    def ask(self, job: Job, fact: str, about: str = "", note: str = "") -> None:
        """Add the box for one fact of one job."""
        note = note or job.text("name") or job.text("road")
        self.put(job, job.name, heading_of(fact, about), fact_box(fact, about, job.name, job.contractor), note)

    @property
    def headings(self) -> list[str]:
        """Those of all its lines."""
        return list(dict.fromkeys(heading for line in self.lines.values() for heading in line.boxes))

    def boxes(self, heading: str | None = None) -> list[Box]:
        """All of them, or those of one column."""
        return [box for line in self.lines.values() for own, box in line.boxes.items() if heading in (None, own)]

    def for_all(self) -> dict[str, Box]:
        """By heading, the box whose value goes in each of the column's that is left blank."""
        found = {}
        for heading in self.headings if self.takes_one_for_all else ():
            first, *others = self.boxes(heading)
            is_own = isinstance(first.target, Answer) and first.target.fact in _EACH_ITS_OWN
            if others and not is_own and all(box.choices == first.choices for box in others):
                target = ("all", mark(self.title, heading, *(box.name for box in (first, *others))))
                found[heading] = Box(
                    target, first.choices, first.is_closed,
                    is_tick=first.is_tick, is_long=first.is_long, is_date=first.is_date,
                )  # fmt: skip
        return found


class Sheets:
    """Tables by title, made as they are first used."""

    def __init__(self) -> None:
        self._sheets: dict[tuple[str, str], Sheet] = defaultdict(Sheet)

    def get(self, title: str = "", subject: str = "Job", *, one_for_all: bool = True) -> Sheet:
        """The table of this title and subject."""
        sheet = self._sheets[title, subject]
        sheet.title, sheet.subject, sheet.takes_one_for_all = title, subject, one_for_all
        return sheet

    def __iter__(self) -> Iterator[Sheet]:
        return (sheet for sheet in self._sheets.values() if sheet.lines)


def fact_box(fact: str, about: str, job: str, contractor: str, choices: Sequence[str] = ()) -> Box:
    """The box for an answer. `choices` are suggestions, for a fact that has none of its own."""
    kind = fact_kinds()[fact]
    own: Iterable[str] = sorted(STATES) if kind.kind == "state" else kind.choices
    return Box(
        Answer(fact, "", as_one_job(job), contractor, about if kind.about else ""),
        tuple(own or choices),
        is_closed=bool(kind.choices),
        unit=_bare_unit(fact, about),
        is_date=kind.kind == "date",
    )


def heading_of(fact: str, about: str = "") -> str:
    """Such as "Oil: one-way haul (miles)"."""
    kind = fact_kinds()[fact]
    label = kind.label
    if fact == "quantity" and about:
        label = subject_words(about)
    elif about and kind.about:
        label = f"{subject_words(about)}: {label[0].lower()}{label[1:]}"
    unit = "%" if kind.kind == "share" else _bare_unit(fact, about) or kind.unit or ""
    unit = _UNIT_WORDS.get(unit, unit)
    return f"{label} ({unit})" if unit else label


def subject_words(about: str) -> str:
    """The trade's word for it, to start a line with."""
    words = " ".join(_TRADE_WORDS.get(word, word) for word in about.split())
    return words[:1].upper() + words[1:]


def _bare_unit(fact: str, about: str) -> str:
    if fact != "quantity":
        return ""
    return "gal" if about == "water" else US_TON
