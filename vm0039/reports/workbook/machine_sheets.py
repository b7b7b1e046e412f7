"""The Equipment and Fuel sheets. A machine that is on both is charged the higher of the two (reading 22)."""

from collections.abc import Callable

from vm0039.records.rows import Equipment
from vm0039.reports.content.machine_list import kind_text
from vm0039.rules.machines.machine_pricing import labor_class_of
from vm0039.rules.result import Result

from .activity_sheets import IS_CCPR, records_sheet, with_evidence
from .entries import Entry, entries
from .live_sheets import WHOLE, LiveSheet

MachineEntry = Entry[Equipment]
_STAGE = f'IF(AND({IS_CCPR},{{site}}=0),"in_plant","installation")'
_BY_HOURS = "SUMIFS(equipment_full,equipment_machine,{machine})"
_BY_FUEL = "SUMIFS(fuel_full,fuel_machine,{machine})"


def machine_sheets(result: Result) -> tuple[LiveSheet[MachineEntry], LiveSheet[MachineEntry]]:
    """The sheet of hours and the sheet of gallons."""
    table, ledger = result.project.equipment, result.ledger
    # For hours by speed, the sum is of machines.
    hours = table.numbers("hours", blank=1) * table.numbers("count", blank=1)
    amounts = ("hours", "count", "gallons")
    timed = entries(result, table, hours, *amounts, lines=ledger.where(lambda rate: rate.is_machine_hours))
    is_fuel = ledger.where(lambda rate: "fuel" in rate.marks)
    fueled = entries(result, table, table.numbers("gallons", blank=0), *amounts, lines=is_fuel)
    numbers = {key: number for number, key in enumerate(dict.fromkeys(map(_machine_on_site, fueled)), 1)}

    def number_of(entry: MachineEntry) -> int:
        return numbers.get(_machine_on_site(entry), 0)

    return _equipment_sheet(result, timed, number_of), _fuel_sheet(fueled, number_of)


def _machine_on_site(entry: MachineEntry) -> tuple[int, int, str]:
    assert entry.rate.reading
    return entry.production, entry.site, entry.rate.reading.identity


def _start(name: str, about: str, rows: list[MachineEntry]) -> LiveSheet[MachineEntry]:
    sheet = records_sheet(name, name.lower(), about, rows, "production", "site")
    sheet.label("written", "As recorded", lambda e: e.rate.reading and e.rate.reading.written, 30)
    sheet.label("read", "Read as", lambda e: e.rate.reading and kind_text(e.rate.reading), 20)
    return sheet


def _equipment_sheet(
    result: Result, rows: list[MachineEntry], number_of: Callable[[MachineEntry], int]
) -> LiveSheet[MachineEntry]:
    def running_hours(entry: MachineEntry) -> float:
        if entry.record.basis == "speed":
            return entry.total * result.works.sites[entry.site - 1].hours_by_speed
        return entry.total

    def count(entry: MachineEntry) -> float | None:
        if not entry.is_sum:
            return entry.record.count
        return entry.total if entry.record.basis == "speed" else None

    def stated_hours(entry: MachineEntry) -> float | None:
        return entry.total if entry.is_sum and entry.record.basis != "speed" else entry.record.hours

    def in_full(entry: MachineEntry) -> float:
        return running_hours(entry) * entry.rate.adjustment_for("CF") * entry.rate.factor

    methodology = result.reference.methodology
    sheet = _start("Equipment", "Hours × CF × factor. Readings 16 and 23 chose each row of Appendix 2 or g/hp/h.", rows)
    sheet.input("row", "Row of Appendix 2", lambda e: e.rate.machine and e.rate.machine.name, width=42)
    sheet.input("hp", "hp", lambda e: e.rate.reading and e.rate.reading.hp, width=7)
    sheet.input("grams", "g/hp/h, if it has no row", lambda e: e.rate.grams_per_hp_hour)
    sheet.input("kind", "Class for CF", lambda e: labor_class_of(e.rate, e.record, methodology), width=15)
    sheet.input("count", "Count", count, width=7)
    sheet.input("stated", "Hours", stated_hours, width=8)
    sheet.input("basis", "Basis", lambda e: e.record.basis)
    sheet.input("own", "Own factor", lambda e: e.record.factor)
    sheet.input("machine", "Machine no. in Fuel (0 = none)", number_of, WHOLE)
    formula = 'IF({basis}="speed",INDEX(site_hours,{site}),{stated})*IF({count}="",1,{count})'
    sheet.formula("hours", "Machine hours", "Equation 12", formula, running_hours)
    formula = f'IF(AND({{basis}}="labor",{IS_CCPR},{{site}}>0,{{kind}}<>""),VLOOKUP({{kind}},labor_factors,2,FALSE),1)'
    sheet.formula("cf", "CF", "Equation 9", formula, lambda e: e.rate.adjustment_for("CF"))
    formula = 'IF({own}<>"",{own},IF({row}="",{hp}*{grams}/1000,VLOOKUP({row},equipment_factors,2,FALSE)))'
    sheet.formula("factor", "EF_EQ (kgCO2e/h)", "Appendix 2", formula, lambda e: e.rate.factor)
    sheet.formula("stage", "Stage", "", _STAGE, lambda e: e.rate.stage, "General")
    sheet.formula("full", "kgCO2e by hours", "Equations 6, 8", "{hours}*{cf}*{factor}", in_full)
    formula = f"IF({{machine}}=0,{{full}},IF({_BY_FUEL}>{_BY_HOURS},0,{{full}}))"
    sheet.formula("kg", "kgCO2e charged", "Reading 22", formula, lambda e: e.kgco2e)
    return with_evidence(sheet)


def _fuel_sheet(rows: list[MachineEntry], number_of: Callable[[MachineEntry], int]) -> LiveSheet[MachineEntry]:
    sheet = _start("Fuel", "Gallons × the diesel factor, charged unless the hourly charge is at least as high.", rows)
    sheet.input("gallons", "Gallons", lambda e: e.total)
    sheet.input("machine", "Machine no.", number_of, WHOLE)
    sheet.formula("stage", "Stage", "", _STAGE, lambda e: e.rate.stage, "General")
    sheet.formula("full", "kgCO2e by fuel", "Table A1", "{gallons}*diesel_factor", lambda e: e.total * e.rate.factor)
    sheet.formula("kg", "kgCO2e charged", "Reading 22", f"IF({_BY_FUEL}>{_BY_HOURS},{{full}},0)", lambda e: e.kgco2e)
    return with_evidence(sheet)
