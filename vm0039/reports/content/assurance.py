"""What the checks found: warnings, explanations, unsupported figures and each check's outcome."""

from collections import defaultdict
from collections.abc import Iterator

from vm0039.base.formatting import counted
from vm0039.records.findings import Place
from vm0039.reference.rulebook import check_specs
from vm0039.reports.finding_lists import folded, most_at_stake_first, stake_text
from vm0039.rules.result import CheckOutcome, Result, Unsupported

from .model import ROWS_SHOWN, Cell, ReportTable, more, named, table

_UNSUPPORTED_SHOWN = 20
# Notes whose facts stand in a table or a deviation of the report.
_SHOWN_ELSEWHERE = {
    "additive",
    "benchmark-extended",
    "gallon-weight-assumed",
    "machine-name-read",
    "no-coordinates",
    "own-factor",
    "proxy-equipment",
    "site-excluded",
    "site-outside-period",
    "tonnes-by-geometry",
}


def outcome_text(check: CheckOutcome) -> str:
    """A check passes only on the records that it compared."""
    if check.outcome == "raised":
        text = f"Raised {counted(check.findings, 'finding')}"
    elif check.compared:
        text = f"Passed on {counted(check.compared, 'record')}"
    else:
        return f"Could not run: {check.reason}."
    if check.untested:
        return f"{text}; {check.untested:,} not tested, because {check.reason}."
    return f"{text}."


def _stake(result: Result, tco2e: float | None) -> Cell:
    if tco2e is None:
        return Cell("–", "right")
    return Cell(stake_text(tco2e, result.totals.reductions_tco2e).removesuffix(" tCO2e"), "right")


def findings(result: Result) -> Iterator[ReportTable]:
    """Open warnings, explained warnings and notes. No explanation is left out for length."""
    lines = most_at_stake_first(folded(result.findings))
    rows = [
        (named(line.where), named(f"{line.statement} [{line.code}]"), _stake(result, line.tco2e))
        for line in lines
        if line.level == "warning" and not line.explanation
    ]
    headings = ("Place", "Finding", ">tCO₂e at stake")
    yield table("warnings", "Open warnings", headings, rows[:ROWS_SHOWN], note=more(len(rows)))
    yield table(
        "explained",
        "Warnings that the proponent has explained. The tool does not test an explanation.",
        ("Place", "Finding", "The proponent's explanation", ">tCO₂e at stake"),
        (
            (named(line.where), named(line.statement), named(line.explanation), _stake(result, line.tco2e))
            for line in lines
            if line.explanation
        ),
    )
    notes = [
        (named(line.where), named(line.statement))
        for line in lines
        if line.level == "note" and line.code not in _SHOWN_ELSEWHERE
    ]
    yield table("notes", "Notes, for information", ("Place", "Note"), notes[:ROWS_SHOWN], note=more(len(notes)))


def place_of(one: Unsupported) -> str:
    """Where an unsupported figure stands."""
    place = str(Place(one.file, one.row, one.sheet, one.column))
    return f"{place}, and {counted(one.rows - 1, 'more row')}" if one.rows > 1 else place


def uncorroborated(result: Result) -> ReportTable:
    """The figures that rest on one record, most tCO2e first."""
    return table(
        "uncorroborated",
        "Figures that no second record supports, largest first",
        ("Figure", "Record", ">tCO₂e resting on it"),
        (
            (named(one.what), named(place_of(one)), _stake(result, one.tco2e))
            for one in result.uncorroborated[:_UNSUPPORTED_SHOWN]
        ),
        note="The amounts overlap, and do not add up. " + more(len(result.uncorroborated), _UNSUPPORTED_SHOWN),
    )


def checks(result: Result) -> Iterator[ReportTable]:
    """The checks that compared something or passed over records, and the reasons why the others did not apply."""
    specs, rows = check_specs(), []
    idle = defaultdict(list)
    for check in result.checks:
        if specs[check.code].family == "Disclosures":
            continue
        if check.compared or check.findings or check.untested:
            outcome = Cell(outcome_text(check), style="bad" if check.findings else "plain")
            rows.append((specs[check.code].title.replace("`", ""), outcome))
        else:
            idle[check.reason].append(check.code)
    yield table("checks", "Checks and their outcomes", ("What was tested", "Outcome"), rows)
    reasons = "; ".join(f"{reason} ({', '.join(codes)})" for reason, codes in idle.items())
    yield table("idle_checks", "", ("Checks that could not run, and why",), [(f"{reasons}.",)] if idle else [])
