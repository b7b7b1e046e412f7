"""Dates that cannot be true (VM0039 Section 9.3)."""

import datetime
from collections.abc import Iterator

import numpy as np

from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.records.arrays import members
from vm0039.records.settings import Settings
from vm0039.rules.result import Result


@on_result("date-outside-work")
def dates_within_work(result: Result, rule: Rule) -> Verdicts:
    project = result.project
    grace, lead = np.timedelta64(int(rule["grace_days"]), "D"), np.timedelta64(int(rule["lead_days"]), "D")
    never = np.datetime64("NaT", "D")
    starts, ends = project.sites.dates("start"), project.sites.dates("end")
    own_sites = members(project.sites.codes("production"), len(project.productions))
    first = np.array([starts[sites].min() if len(sites) else never for sites in own_sites])
    last = np.array([ends[sites].max() if len(sites) else never for sites in own_sites])
    message = "This date is outside the days when its site or production was worked."
    for table in project.tables_with("date"):
        dated = table.filled("date")
        if not dated.any():
            continue
        site, production = table.owner_codes("site"), table.owner_codes("production")
        earliest = np.where(site >= 0, starts[site] - grace, first[production] - lead)
        latest = np.where(site >= 0, ends[site] + grace, last[production] + grace)
        outside = (table.dates("date") < earliest) | (table.dates("date") > latest)
        tco2e = stakes.by_row(result, table.name)
        yield from rule.rows(table, outside, "date", message, tco2e, fix="Check the date and the job.", among=dated)


@on_result("report-dated-early")
def report_follows_period(result: Result, rule: Rule) -> Verdicts:
    settings = result.project.settings
    if completed := settings.report.date:
        end = settings.monitoring_period.end
        message = f"The report is dated {completed}, before its monitoring period ends on {end}."
        fix = "Correct the report's date, or end the period earlier."
        yield rule.unless(completed >= end, result.project.places["report.date"], None, message, fix=fix)


@on_result("date-after-report")
def records_precede_report(result: Result, rule: Rule) -> Verdicts:
    project = result.project
    completed = project.settings.report.date
    if completed is None:
        return
    message = f"This date is after {completed}, when the report was completed, so it had not happened yet."
    fix = "Correct this date or the report's."
    for site in result.works.sites:
        stake = stakes.shed_by(result, site) or stakes.reductions_of(result, site)
        yield rule.unless(site.record.end <= completed, site.place, "end", message, stake, fix=fix)
    for table in project.activity_tables:
        for column in table.columns.keys() & {"date", "end"}:
            if (dated := table.filled(column)).any():
                late = table.dates(column) > np.datetime64(completed)
                yield from rule.rows(
                    table, late, column, message, stakes.by_row(result, table.name), fix=fix, among=dated
                )
    for key, date in _past_events(project.settings):
        yield rule.unless(date <= completed, project.places[key], None, message, fix=fix)


def _past_events(settings: Settings) -> Iterator[tuple[str, datetime.date]]:
    for number, certificate in enumerate(settings.calibrations, 1):
        yield f"calibrations.{number}.calibrated", certificate.calibrated
    for number, revision in enumerate(settings.report.history, 1):
        yield f"report.history.{number}.date", revision.date
    for number, period in enumerate(settings.earlier_periods, 1):
        yield f"earlier_periods.{number}.end", period.end


@on_result("work-before-start")
def work_follows_project_start(result: Result, rule: Rule) -> Verdicts:
    if start := result.project.settings.start_date:
        for work, site in stakes.counted_sites(result):
            message = f"This work began on {work.record.start}, before the project's start date of {start}."
            fix = "Correct one of the dates."
            yield rule.unless(work.record.start >= start, work.place, "start", message, site.reductions_tco2e, fix=fix)
