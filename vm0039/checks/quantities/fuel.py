"""Machines that are charged by the gallon (reading 22)."""

from vm0039.base.formatting import figure, fixed
from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.records.findings import quoted
from vm0039.rules.machines.fuel_estimates import fuel_only_machines
from vm0039.rules.result import Result


@on_result("fuel-only")
def machines_have_hours(result: Result, rule: Rule) -> Verdicts:
    table = result.project.equipment
    for machine in fuel_only_machines(result):
        assert machine.rate.reading
        message = (
            f"{quoted(machine.rate.reading.written)} has {figure(machine.gallons)} gallons and no hours, so it is "
            f"charged for its fuel: {fixed(machine.charged_tco2e)} tCO2e. VM0039 charges by the hour, so a verifier "
            "may refuse this deviation."
        )
        if machine.likely_hours and machine.hourly_tco2e:
            message += (
                f" If it ran {figure(machine.likely_hours, 4)} hours, like the busiest machine beside it, it would be "
                f"charged {fixed(machine.hourly_tco2e)} tCO2e."
            )
        yield rule.at(
            table.place(machine.rows[0]), "hours", message, machine.shortfall_tco2e, fix="Add its hours if you can."
        )


@on_result("fuel-deviation-undeclared")
def recycler_by_fuel_is_declared(result: Result, rule: Rule) -> Verdicts:
    is_declared = any(deviation.topic == "fuel" for deviation in result.project.settings.deviations)
    for machine in fuel_only_machines(result):
        if machine.is_recycler:
            message = (
                "This recycler's emissions come from its gallons, but VM0039 asks for hours. The project has not "
                "declared this deviation."
            )
            fix = (
                "Add its hours, or add an entry under `deviations` with a title, section, description and "
                "`covers: fuel`."
            )
            yield rule.unless(is_declared, result.project.equipment.place(machine.rows[0]), "gallons", message, fix=fix)


@on_result("higher-of-hours-and-fuel")
def hours_against_fuel(result: Result, rule: Rule) -> Verdicts:
    for rate in result.ledger.rates:
        if "outweighed" in rate.marks and rate.reading:
            higher = "hours" if "fuel" in rate.marks else "gallons"
            message = (
                f"{quoted(rate.reading.written)} has both hours and gallons on one job. It is charged only for its "
                f"{higher}, which come to more."
            )
            yield from rule.each_of(result.project.equipment, stakes.rows_at(result, rate), "gallons", message)
