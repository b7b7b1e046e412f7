"""A gathered job has no cells to fill in, so the fix for a finding on one names the answer to give."""

from collections.abc import Iterable
from dataclasses import replace

from vm0039.records.findings import JOBS, Finding
from vm0039.records.project import Project
from vm0039.reference.job_facts import fact_kinds
from vm0039.reference.rulebook import wording_of

# The fact behind each column that goes by another name.
_FACT_OF = {"amount": "quantity", "weight": "quantity", "distance": "miles", "trips": "loads", "equipment": "is"}


def with_advice_for_jobs(project: Project, findings: Iterable[Finding]) -> list[Finding]:
    """The findings, with another fix for each that is on a gathered row."""
    season = project.season
    records = (record for job in (*season.jobs, *season.plants) for record in job.records)
    files = {JOBS, *(record.place.file for record in records if record.place)} if season.jobs else set()
    return [_advised(one) if one.file in files and one.row else one for one in findings]


def _advised(finding: Finding) -> Finding:
    fact = _FACT_OF.get(finding.column or "", finding.column or "")
    if answer := wording_of(finding.code).answer:
        fix = answer.format(fact=fact, subject=finding.subject)
    elif fact in fact_kinds() and (finding.fix or finding.level == "error"):
        fix = f"{finding.fix} This job is gathered from files, so to change the value, answer `{fact}`.".lstrip()
    else:
        return finding
    return replace(finding, message=f"{finding.statement} {fix}", fix=fix)
