"""Whether every emission source is in the records (VM0039 Table 1 and Section 8.2)."""

from dataclasses import replace

from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.checks.shared.cargo import hauls_by_production, tonnes_by_material
from vm0039.checks.shared.coverage import Coverage, Kind, coverage
from vm0039.records.findings import either, quoted
from vm0039.records.typed_text import is_placeholder
from vm0039.rules.ledger import SHARED
from vm0039.rules.result import Result

_HOW_TO_RECORD = {
    "material": "Add it to materials.",
    "haul": "Add its trips, and name the load under cargo.",
    "machine": "Add its hours to equipment.",
}


@on_result("material-not-recorded")
def materials_recorded(result: Result, rule: Rule) -> Verdicts:
    return _recorded(result, rule, "material")


@on_result("haul-not-recorded")
def hauls_recorded(result: Result, rule: Rule) -> Verdicts:
    return _recorded(result, rule, "haul")


@on_result("machine-not-recorded")
def machines_recorded(result: Result, rule: Rule) -> Verdicts:
    return _recorded(result, rule, "machine")


def _recorded(result: Result, rule: Rule, kind: Kind) -> Verdicts:
    for one in coverage(result):
        if one.kind != kind:
            continue
        if not one.is_missing:
            yield None
            continue
        owner, column = (one.site, "site") if one.site else (one.production, "production")
        message = (
            f"No {one.source} is recorded for this {column}, and no reason is given. {one.production.record.process} "
            "work is expected to have it."
        )
        fix = f"{_HOW_TO_RECORD[kind]} If there was none, say why under `absent`, with `source: {one.source}`."
        yield replace(rule.at(owner.place, column, message, one.typical_tco2e, fix=fix), subject=one.source)


@on_result("cargo-without-material")
def cargo_was_used(result: Result, rule: Rule) -> Verdicts:
    typical = {(one.production.position, one.source): one.typical_tco2e for one in coverage(result)}
    for work in result.works.productions:
        recorded = {name for name, tonnes in tonnes_by_material(result)[work.position].items() if tonnes}
        for haul in hauls_by_production(result)[work.position]:
            if not haul.is_material or haul.trips == 0:
                continue
            # Millings may be hauled away from a site as well as used.
            unused = haul.cargo - recorded - ({"RAP"} if haul.site != SHARED or not work.at_plant else set())
            message = (
                f"These trips carried {either(sorted(unused), 'and')}, but {quoted(work.record.production)} has none "
                "among its materials."
            )
            stake = sum(typical.get((work.position, name), 0) for name in unused) or None
            place, fix = result.project.trips.place(haul.first_row), "Add the material, or correct the cargo."
            yield rule.unless(not unused, place, "cargo", message, stake, fix=fix)


@on_result("absence-unused")
def absences_apply(result: Result, rule: Rule) -> Verdicts:
    covered = coverage(result)
    used = {one.declared_by for one in covered}
    for number, absence in enumerate(result.project.settings.absent, 1):
        place = result.project.places[f"absent.{number}"]
        if is_placeholder(absence.reason):
            message = f"{quoted(absence.reason)} is not a reason, so this entry is not used."
            yield rule.at(place, None, message, fix=f"Say in a sentence why there was no {absence.source}.")
            continue
        message = (
            f"This entry says that there was no {quoted(absence.source)}, but that source is recorded, is not "
            "expected, or is declared absent already."
        )
        if absence.jobs or absence.contractor or absence.tco2e is not None:
            message += " Or the entry names other jobs, or covers fewer tCO2e than are at stake."
        yield rule.unless(number in used, place, None, message, fix=_what_is_missing(covered))


def _what_is_missing(covered: list[Coverage]) -> str:
    missing = dict.fromkeys(one.source for one in covered if one.is_missing)
    if not missing:
        return "Remove the entry."
    return f"Check its source and its site, or remove it. The missing sources are {either(missing, 'and')}."
