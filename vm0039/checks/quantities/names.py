"""Shows how the crews' names for machines and materials were read (readings 16, 23 and 26)."""

from dataclasses import replace

from vm0039.base.formatting import figure
from vm0039.checks import stakes
from vm0039.checks.rule import Records, Rule, Verdicts, on_records, on_result
from vm0039.records.findings import quoted
from vm0039.reference.aliases import material_named
from vm0039.reference.material_names import recognize_material
from vm0039.rules.disclosures import rate_uses
from vm0039.rules.equations import KG_PER_TONNE
from vm0039.rules.ledger import SHARED
from vm0039.rules.machines.appendix_2 import choose_machine
from vm0039.rules.machines.machine_reading import MILL, NAME_COLUMNS, correction_for, kind_named
from vm0039.rules.result import Result


@on_result("machine-name-read")
def machine_names(result: Result, rule: Rule) -> Verdicts:
    told = set()
    for use in rate_uses(result):
        rate, reading = use.rate, use.rate.reading
        if reading is None or reading.kind is None or (reading.read_by == "class" and reading.is_listed):
            continue
        charge = f"{figure(rate.factor)} {rate.factor_unit}"
        if rate.machine and not rate.is_own_factor:
            charge += f" (Appendix 2: {rate.machine.name})"
        elif rate.grams_per_hp_hour and not rate.is_own_factor:
            charge += f" (for its {reading.hp:g} hp)"
        message = f"{quoted(reading.written)} was read as {quoted(reading.kind)}, and charged {charge}."
        if message not in told:
            told.add(message)
            # With no row, so that each name keeps a line of its own.
            yield rule.at(replace(use.first_place, row=None), "equipment", message)


@on_result("material-name-read")
def material_names(result: Result, rule: Rule) -> Verdicts:
    table = result.project.materials
    for text in table.labels("material"):
        name = recognize_material(text)
        if name and name != text.casefold() and not material_named(text):
            first = int(table.equals("material", text).argmax())
            yield rule.at(replace(table.place(first), row=None), "material", f"{quoted(text)} was read as {name}.")


@on_result("mill-as-recycler")
def mills(result: Result, rule: Rule) -> Verdicts:
    for rate in result.ledger.rates:
        if "leads-train" in rate.marks and rate.reading:
            message = (
                f"{quoted(rate.reading.written)} is a mill on a CIR job that has no cold recycler, so it is charged as "
                "the train's recycler."
            )
            yield from rule.each_of(result.project.equipment, stakes.rows_at(result, rate), "equipment", message)


@on_result("mill-may-be-recycler")
def mills_beside_own_factors(result: Result, rule: Rule) -> Verdicts:
    """A machine with its own factor is taken for the recycler, but it may be no more than a water truck."""
    methodology, groups = result.reference.methodology, result.ledger.groups
    recycler = methodology.recycler_class
    recycled = {(g.production, g.site) for g in groups if g.rate.machine_class == recycler and g.quantity}
    for group in groups:
        rate, production = group.rate, result.works.productions[group.production]
        if not (production.record.process == "CIR" and rate.machine_class == MILL and rate.is_machine_hours):
            continue
        served = [site.position for site in production.sites if group.is_shared or site.position == group.site]
        owners = ({(production.position, SHARED), (production.position, site)} for site in served)
        if all(own & recycled for own in owners):
            yield None
            continue
        assert rate.reading
        as_recycler = choose_machine(recycler, rate.reading.maker, rate.reading.stated_hp, methodology).factor.value
        stake = group.quantity * (as_recycler - rate.factor) * result.ledger.counted_share[group.first_line]
        message = (
            f"This CIR job has a mill at {rate.factor:g} kgCO2e/h and no cold recycler. If the mill did the recycling, "
            f"its rate is {as_recycler:g}."
        )
        fix = "Enter the mill, or whichever machine did the recycling, as a cold recycler."
        place = result.ledger.place(group.first_line)
        yield rule.unless(stake <= 0, place, "equipment", message, stake / KG_PER_TONNE, fix=fix)


@on_result("model-differs-from-class")
def models_fit_their_class(result: Result, rule: Rule) -> Verdicts:
    methodology = result.reference.methodology
    for use in rate_uses(result):
        rate, reading = use.rate, use.rate.reading
        if not (reading and reading.model and reading.is_listed and rate.is_machine_hours and rate.factor):
            continue
        of_class = methodology.proxies.get(reading.model.kind, reading.model.kind)
        if of_class == rate.machine_class or all(row.machine_class != of_class for row in methodology.machines):
            yield None
            continue
        fitting = choose_machine(of_class, reading.maker, reading.stated_hp, methodology).factor.value
        message = (
            f"{quoted(reading.written)} is entered as {quoted(reading.kind)}, but its model is known as "
            f"{quoted(reading.model.kind)}, which VM0039 charges more for."
        )
        stake = use.counted_tco2e * (fitting / rate.factor - 1)
        yield rule.unless(
            fitting <= rate.factor, use.first_place, "model", message, stake, fix="Correct the class or the model."
        )


@on_records("correction-unreadable")
def corrections_name_a_kind(records: Records, rule: Rule) -> Verdicts:
    for number, correction in enumerate(records.project.settings.machines, 1):
        if correction.equipment:
            message = (
                f"{quoted(correction.equipment)} is not a kind of machine that we know. Write a class such as paver, "
                'roller or cold recycler, or write "other" and give its hp.'
            )
            place = records.project.places[f"machines.{number}.equipment"]
            yield rule.unless(kind_named(correction.equipment), place, None, message)


@on_result("correction-unused")
def corrections_apply(result: Result, rule: Rule) -> Verdicts:
    table, corrections = result.project.equipment, result.project.settings.machines
    rows = table.records(table.distinct(NAME_COLUMNS)[1]) if corrections else []
    used = {id(correction_for(row, corrections)) for row in rows}
    for number, correction in enumerate(corrections, 1):
        message = (
            f"This entry changes no row: no machine is named {quoted(correction.name)}, or another entry covers it."
        )
        fix = "Spell the name as the rows do, or remove the entry."
        place = result.project.places[f"machines.{number}.name"]
        yield rule.unless(id(correction) in used, place, None, message, fix=fix)


@on_result("additive")
def additives(result: Result, rule: Rule) -> Verdicts:
    for rate in result.ledger.rates:
        if "additive" in rate.marks:
            message = (
                f"VM0039 has no factor for {rate.item}, so a published one is used: {rate.factor:g} "
                f"{rate.factor_unit}. The report lists this as a deviation."
            )
            yield from rule.each_of(result.project.materials, stakes.rows_at(result, rate), "material", message)
