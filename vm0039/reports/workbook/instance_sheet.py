"""The Instances sheet: every counted site of a grouped project, by eligibility area and batch."""

from vm0039.reports.content.grouped_tables import NOT_VERRAS_FORM, batch_label, by_batch
from vm0039.rules.instances import Instance
from vm0039.rules.result import Result

from .live_sheets import AMOUNT, DATE, Sheet


def instance_sheets(result: Result) -> list[Sheet[Instance]]:
    """The sheet, or none if the project lists no area or batch."""
    rows = by_batch(result)
    if not rows:
        return []
    sheet = Sheet("Instances", "instance", f"The counted sites, by area and batch. {NOT_VERRAS_FORM}", rows)
    sheet.label("area", "Eligibility area ID", lambda one: one.area_id)
    sheet.label("batch", "Batch ID", batch_label)
    sheet.label("site", "Instance", lambda one: one.site.site, 30)
    sheet.label("state", "State", lambda one: one.work.record.state, 7)
    sheet.label("county", "County", lambda one: one.work.record.county)
    sheet.label("latitude", "Latitude", lambda one: one.work.record.latitude, 11)
    sheet.label("longitude", "Longitude", lambda one: one.work.record.longitude, 11)
    sheet.label("start", "Start", lambda one: one.work.record.start, 12, DATE)
    sheet.label("end", "End", lambda one: one.work.record.end, 12, DATE)
    sheet.label("reductions", "Net reduction as reported (tCO2e)", lambda one: one.site.reductions_tco2e, 18, AMOUNT)
    sheet.label("ownership", "Ownership", lambda one: one.work.record.ownership, 40)
    return [sheet]
