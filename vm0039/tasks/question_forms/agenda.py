"""All that there is to answer in a project, in order: the questions, and then the checks' warnings."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from vm0039.asking.requests import addressee
from vm0039.jobs.quantities import cargo_of
from vm0039.overview.standing import OpenQuestion, Overview
from vm0039.project.answers_saving import Answer
from vm0039.records.findings import Finding
from vm0039.records.project import Project
from vm0039.records.season import Gap, Job, Question
from vm0039.reference.job_facts import topics
from vm0039.reference.rulebook import check_specs, keeps_draft
from vm0039.reports.finding_groups import Entry, entries_of
from vm0039.tasks.checking import check, entries
from vm0039.tasks.projects import Assessment
from vm0039.tasks.settings_forms.details import details_form, open_settings

from .boxes import Box, EntryKey, Sheet, Sheets, mark
from .for_findings import FindingBoxes
from .for_questions import ask_how_to_read, sheets_for

# For each warning, the topic that asks for the same thing.
_TOPIC_OF = {
    "missing-address": "addresses", "missing-ownership": "ownership", "no-residue": "residue",
    "default-assumed": "mix-design", "no-mix-design": "mix-design", "no-coordinates": "location",
    "material-not-recorded": "other-materials", "row-estimated": "loads",
}  # fmt: skip
_SENTENCE_END = re.compile(r"(?<=[.?])\s+(?=[A-Z`])")
_FLAG = re.compile(r"(?: with(?:out)?)?(?:^| )--[a-z]{3,}")


@dataclass(frozen=True)
class Item:
    """One screen: a question, or the findings of one kind on one contractor's jobs."""

    id: str
    # "blocking", "question", "warning", "explained" or "note"; "error" only where there are no jobs to ask about.
    kind: str
    title: str
    # What was seen, each with where.
    points: Sequence[tuple[str, str]] = ()
    contractor: str = ""
    jobs: Sequence[str] = ()
    tco2e: float | None = None
    is_estimate: bool = False
    keeps_draft: bool = False
    sheets: Sequence[Sheet] = ()
    # The findings whose rows are worth showing, and whose answers may be taken back.
    findings: Sequence[Finding] = ()
    # The contractor can be sent a workbook that asks it.
    can_be_asked: bool = False
    # The screen on which the rest of it is put right: "files" or "details".
    elsewhere: str = ""
    explanation: str = ""

    @property
    def is_open(self) -> bool:
        """Whether it still wants an answer."""
        return self.kind not in ("explained", "note")

    @property
    def takes_evidence(self) -> bool:
        """Facts and certificates cite theirs. A setting or an explanation has none."""
        targets = (box.target for sheet in self.sheets for box in sheet.boxes())
        return any(
            isinstance(one, Answer) or (isinstance(one, EntryKey) and one.entry.list_key == "calibrations")
            for one in targets
        )

    @property
    def box_names(self) -> frozenset[str]:
        """Those of its own boxes, without the ones for all jobs."""
        return frozenset(box.name for sheet in self.sheets for box in sheet.boxes())


def agenda(assessed: Assessment, overview: Overview | None) -> list[Item]:
    """Warnings are known only once every job is ready or left out. A submission's have no boxes."""
    result = check(assessed.result).result if assessed.result else None
    if overview is None:
        if result is None:
            return [_errors_alone(assessed.findings)]
        return [_entry_item(entry, ()) for entry in entries(result)]
    project = result.project if result else overview.project
    boxes = FindingBoxes(project)
    findings = list(result.every_finding) if result else []
    items = []
    for asked in overview.questions:
        taken = _stood_for(asked.question, findings, boxes)
        findings = [one for one in findings if id(one) not in taken]
        items.append(_question_item(asked, list(taken.values()), assessed, overview.project, boxes))
    for entry in entries_of(project, findings):
        sheets = Sheets()
        if entry.level == "warning" and not entry.explanation:
            boxes.corrections(sheets, entry.findings)
            boxes.reasons(sheets, entry.findings)
        items.append(_entry_item(entry, sheets))
    return items


def plain(text: str) -> str:
    """Without the sentences that speak of keys, commands and mappings. The page has boxes for those."""
    kept = [one for one in _SENTENCE_END.split(text) if "`" not in one and "mapping" not in one]
    return without_flags(" ".join(kept) or text.replace("`", ""))


def without_flags(text: str) -> str:
    """Without the sentences that name a flag of the command line. If each does, only the flags go."""
    kept = [one for one in _SENTENCE_END.split(text) if not _FLAG.search(one)]
    return " ".join(kept) or _FLAG.sub("", text)


def _stood_for(question: Question, findings: Iterable[Finding], boxes: FindingBoxes) -> dict[int, Finding]:
    """The open warnings that ask what the question does, by their identity."""
    topic = topics().get(question.topic)
    gaps: dict[str, list[Gap]] = {}
    for gap in question.gaps:
        for job in gap.jobs:
            gaps.setdefault(job.site, []).append(gap)

    def is_asked(finding: Finding, job: Job) -> bool:
        own = gaps.get(job.site, [])
        if question.topic == "other-materials":
            return any(gap.about == cargo_of(finding.subject or "") for gap in own)
        if question.topic == "mix-design":
            return any(finding.column in gap.facts for gap in own)
        return bool(own)

    def is_same(finding: Finding) -> bool:
        if topic and finding.code == topic.warning:
            return finding.site in gaps if finding.site else any(gap.is_shared for gap in question.gaps)
        if _TOPIC_OF.get(finding.code) != question.topic:
            return False
        return any(is_asked(finding, job) for job in boxes.jobs_of(finding))

    return {id(one): one for one in findings if one.level == "warning" and not one.explanation and is_same(one)}


def _question_item(
    asked: OpenQuestion, warnings: Sequence[Finding], assessed: Assessment, project: Project, boxes: FindingBoxes
) -> Item:
    question = asked.question
    sheets = sheets_for(question, project)
    for error in asked.errors:
        ask_how_to_read(sheets, error.code)
    boxes.corrections(sheets, asked.errors)
    if question.topic == "errors":
        for job in question.jobs:
            sheets.get("Or leave the job out").ask(job, "left_out")
    if question.topic == "settings":
        _ask_for_settings(sheets, asked.errors, assessed)
    # An answer of 0 already says that a material was not used.
    boxes.reasons(sheets, [one for one in warnings if question.topic != "other-materials"])
    title, *rest = _SENTENCE_END.split(plain(question.text))
    while rest and "?" not in title and any("?" in one for one in rest):
        title += f" {rest.pop(0)}"
    points = [("", " ".join(rest))] if rest else []
    if asked.errors:
        title, points = _errors_title(question), []
    elsewhere = {"settings": "details", "unread-file": "files", "unreadable": "files", "impossible": "files"}
    is_empty = any(error.code == "no-sites" for error in asked.errors)
    return Item(
        id=question.id,
        kind="blocking" if question.blocks else "question",
        title="This project has no jobs yet." if is_empty and question.topic != "settings" else title,
        points=points,
        contractor=question.contractor,
        jobs=[job.name for job in question.all_jobs],
        tco2e=asked.tco2e,
        is_estimate=asked.is_estimate,
        keeps_draft=any(keeps_draft(one.code) for one in warnings),
        sheets=list(sheets),
        findings=asked.errors,
        can_be_asked=question.topic in topics()
        and bool(question.contractor)
        and any(addressee(gap, project.season) for gap in question.gaps),
        elsewhere=elsewhere.get(question.topic, "files" if is_empty else ""),
    )


def _errors_title(question: Question) -> str:
    if question.topic == "settings":
        return "No job has a figure until the project's details are put right."
    whose = f" of {question.contractor}" if question.contractor else ""
    return f"The records{whose} have errors that stop the calculation."


def _ask_for_settings(sheets: Sheets, errors: Sequence[Finding], assessed: Assessment) -> None:
    wanted = {error.column for error in errors if error.column}
    for one in details_form(open_settings(assessed.path, lambda path: path), "").fields():
        if one.kind in ("line", "text", "choice") and wanted & {one.name, one.name.rpartition(".")[0]}:
            section = one.name.rpartition(".")[0].replace("_", " ").replace(".", " ").capitalize()
            box = Box(one.path, one.choices, is_closed=bool(one.choices), is_long=one.kind == "text")
            sheets.get("", "Setting", one_for_all=False).put(one.name, one.label, "Its value", box, section)


def _entry_item(entry: Entry, sheets: Iterable[Sheet]) -> Item:
    spec, first = check_specs().get(entry.code), entry.findings[0]
    title = entry.heading
    points = [(point.where, plain(point.statement)) for point in entry.points]
    if not title.endswith("?") and (not title or title.startswith("On ")):
        title = f"{spec.finding_title if spec else 'A finding'}{f', o{title[1:]}' if title else '.'}"
    sheets = list(sheets)
    is_in_settings = (first.file or "").startswith("project.") and first.sheet in (None, "project")
    return Item(
        id=f"{entry.code}:{mark(entry.level, entry.contractor, bool(entry.jobs), entry.explanation)}",
        kind="explained" if entry.explanation else entry.level,
        title=title,
        points=points,
        contractor=entry.contractor,
        jobs=entry.jobs,
        tco2e=entry.tco2e,
        keeps_draft=entry.keeps_draft,
        sheets=sheets,
        findings=entry.findings,
        elsewhere="details" if is_in_settings or (entry.keeps_draft and not sheets) else "",
        explanation=entry.explanation or "",
    )


def _errors_alone(findings: Sequence[Finding]) -> Item:
    errors = [one for one in findings if one.level == "error"]
    return Item("errors", "error", "The records cannot be read.", findings=errors)
