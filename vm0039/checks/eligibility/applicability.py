"""Whether VM0039 can credit the work at all (Sections 4 and 7), and whether the records can be true."""

import math

from vm0039.checks.rule import Records, Rule, Verdicts, on_records
from vm0039.records.fields import name_key
from vm0039.records.findings import did_you_mean, quoted
from vm0039.records.narrative import is_stated
from vm0039.reference.aliases import proper_name


@on_records("not-base-layer")
def base_layer(records: Records, rule: Rule) -> Verdicts:
    for site in records.works.sites:
        layer = site.record.layer
        message = (
            f"This layer is {quoted(layer)}, but VM0039 credits only a base layer (Section 4). "
            "Correct the layer, or withdraw the site by giving a reason under excluded."
        )
        is_other = site.counted and layer and not proper_name("choices", layer, ("base",))
        yield rule.unless(not is_other, site.place, "layer", message)


@on_records("no-regulatory-surplus")
def regulatory_surplus(records: Records, rule: Rule) -> Verdicts:
    statement = records.project.settings.regulatory_surplus
    # While rows are estimates the report is a draft anyway, and lists the statement as still to come.
    is_overdue = not is_stated(statement) and not records.project.has_estimates
    says_nothing = is_overdue or statement.casefold() in ("no", "false", "n/a", "none")
    message = (
        f"{quoted(statement)} is not a statement. VM0039 needs your word that no law requires the cold recycling "
        "(Section 7). Write that here as a sentence."
    )
    yield rule.unless(not says_nothing, records.project.places["regulatory_surplus"], None, message)


@on_records("outside-crediting-period")
def within_crediting_period(records: Records, rule: Rule) -> Verdicts:
    settings = records.project.settings
    crediting, monitoring = settings.crediting_period, settings.monitoring_period
    if monitoring.start < crediting.start or monitoring.end > crediting.end:
        message = f"The monitoring period is not inside the crediting period, {crediting}. Correct one of them."
        yield rule.at(records.project.places["monitoring_period"], None, message)
    for site in records.works.sites:
        start = site.record.start
        is_early = site.counted and start and start < crediting.start
        message = (
            f"Work began on {start}, before the crediting period ({crediting}). "
            "Correct the date, or withdraw the site by giving a reason under excluded."
        )
        yield rule.unless(not is_early, site.place, "start", message)


@on_records("before-first-benchmark")
def has_benchmark(records: Records, rule: Rule) -> Verdicts:
    first = records.reference.methodology.benchmark_years[0]
    for site in records.works.sites:
        is_early = site.counted and site.record.end and site.record.end.year < first
        message = f"VM0039 has no benchmark before {first}. Correct the date, or withdraw the site."
        yield rule.unless(not is_early, site.place, "end", message)


@on_records("dates-reversed")
def dates_run_forward(records: Records, rule: Rule) -> Verdicts:
    for table in records.project.tables_with("start", "end"):
        reversed_rows = table.dates("end") < table.dates("start")
        yield from rule.rows(table, reversed_rows, "end", "The end date is before the start date. Correct one of them.")
    for number, certificate in enumerate(records.project.settings.calibrations, 1):
        if certificate.valid_until < certificate.calibrated:
            place = records.project.places[f"calibrations.{number}.valid_until"]
            yield rule.at(place, None, "This certificate expires before it was issued. Correct one of the dates.")


@on_records("laid-exceeds-made")
def laid_within_made(records: Records, rule: Rule) -> Verdicts:
    for work in records.works.productions:
        if work.at_plant and work.stated_t:
            message = (
                f"This plant's sites laid {work.laid_t:,.2f} t, which is more than the {work.stated_t:,.2f} t that it "
                "made. Check the amounts and their units."
            )
            is_over = work.laid_t > work.stated_t and not math.isclose(work.laid_t, work.stated_t)
            yield rule.unless(not is_over, work.place, "amount", message)


@on_records("density-impossible")
def density_possible(records: Records, rule: Rule) -> Verdicts:
    return _within_bounds(records, rule, "density", " lb/ft3")


@on_records("layer-coefficient-impossible")
def coefficient_possible(records: Records, rule: Rule) -> Verdicts:
    return _within_bounds(records, rule, "layer_coefficient", "")


def _within_bounds(records: Records, rule: Rule, column: str, unit: str) -> Verdicts:
    for work in records.works.productions:
        if value := getattr(work.record, column):
            message = (
                f"{value:g}{unit} is not possible for a cold mix. It must be from {rule['low']:g} to "
                f"{rule['high']:g}{unit}. Check the figure and its unit."
            )
            yield rule.unless(rule.allows(value), work.place, column, message)


@on_records("speed-not-allowed")
def speed_in_place_only(records: Records, rule: Rule) -> Verdicts:
    equipment = records.project.equipment
    central = [work.record.production for work in records.works.productions if work.at_plant]
    if (by_speed := equipment.equals("basis", "speed")).any():
        message = "Hours can be worked out from speed only for CIR and FDR. For CCPR, give operating or labor hours."
        yield from rule.rows(
            equipment, by_speed & equipment.equals("production", *central), "basis", message, among=by_speed
        )


@on_records("unknown-plant")
def plants_exist(records: Records, rule: Rule) -> Verdicts:
    bills, productions = records.project.electricity, records.project.productions
    if not productions.readable or not productions.sound("plant").all():
        return
    known = {name_key(plant) for plant in productions.labels("plant")}
    for plant in bills.labels("plant"):
        message = (
            f"No production has the plant {quoted(plant)}.{did_you_mean(plant, productions.labels('plant'))} "
            "Name it in the plant column of productions."
        )
        its_bills = bills.equals("plant", plant) & ~bills.filled("production")
        yield from rule.rows(bills, its_bills & (name_key(plant) not in known), "plant", message, among=its_bills)
