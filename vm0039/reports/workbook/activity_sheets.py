"""The sheets of records: loads, materials, trips and electricity."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from vm0039.records.fields import name_key
from vm0039.records.rows import Electricity, Load, Material, Trip
from vm0039.records.table import R
from vm0039.reference.units import ratio
from vm0039.rules.result import Result

from .entries import Entry, entries
from .live_sheets import DATE, RATIO, WHOLE, LiveSheet

IS_CCPR = 'INDEX(production_process,{production})="CCPR"'


def plant_numbers(result: Result) -> Mapping[str, int]:
    """The number by which formulas refer to each plant."""
    names = (name_key(work.record.plant) for work in result.works.productions if work.record.plant)
    return {name: number for number, name in enumerate(dict.fromkeys(names), 1)}


def records_sheet(name: str, prefix: str, about: str, rows: list[Entry[R]], *owners: str) -> LiveSheet[Entry[R]]:
    """Start a sheet that lists the rows of one table."""
    summed = ""
    if any(row.is_sum for row in rows):
        summed = " Similar rows are added up; ledger.csv lists each one."
    sheet = LiveSheet(name, prefix, about + summed, rows)
    sheet.label("source", "Record", lambda e: e.source, 26)
    sheet.label("owner", "Belongs to", lambda e: next(filter(None, (getattr(e.record, o) for o in owners[::-1]))))
    if "production" in owners:
        sheet.input("production", "Production no.", lambda e: e.production, WHOLE)
    if "site" in owners:
        sheet.input("site", "Site no." + " (0 = shared)" * ("production" in owners), lambda e: e.site, WHOLE)
    return sheet


def with_evidence(sheet: LiveSheet[Entry[Any]]) -> LiveSheet[Entry[Any]]:
    """Add the columns that lead from a row to its evidence."""
    if sheet.prefix != "electricity":
        sheet.label("date", "Date", lambda e: None if e.is_sum else e.record.date, 12, DATE)
    if sheet.prefix not in ("load", "electricity"):
        sheet.label("ticket", "Ticket", lambda e: None if e.is_sum else e.record.ticket, 12)
    if sheet.prefix not in ("load", "trip", "fuel"):
        sheet.label("factor_source", "Source of own factor", lambda e: e.record.factor_source, 30)
    sheet.label("evidence", "Evidence", lambda e: None if e.is_sum else e.record.evidence, 36)
    return sheet


def loads_sheet(result: Result) -> LiveSheet[Entry[Load]]:
    """The Loads sheet: scale tickets in tonnes."""
    table = result.project.loads
    sheet = records_sheet(
        "Loads", "load", "Weighed loads of mix.", entries(result, table, table.numbers("weight"), "weight"), "site"
    )
    sheet.label("ticket", "Ticket", lambda e: None if e.is_sum else e.record.ticket, 12)
    sheet.input("weight", "Weight", lambda e: e.total)
    sheet.input("unit", "Unit", lambda e: e.record.unit)
    formula = "{weight}*VLOOKUP({unit},mass_units,2,FALSE)/1000"
    sheet.formula("tonnes", "Tonnes", "Reading 2", formula, lambda e: e.total * ratio(e.record.unit, "t"))
    return with_evidence(sheet)


def materials_sheet(result: Result) -> LiveSheet[Entry[Material]]:
    """The Materials sheet: Equation 2."""
    table = result.project.materials
    rows = entries(result, table, table.numbers("quantity"), "quantity")
    sheet = records_sheet("Materials", "material", "Weight × share charged × factor.", rows, "production")
    sheet.label("written", "As recorded", lambda e: e.record.material)
    sheet.input("name", "Material", lambda e: e.rate.item, width=16)
    sheet.input("quantity", "Quantity", lambda e: e.total)
    sheet.input("unit", "Unit", lambda e: e.record.unit)
    sheet.input("gallon", "lb/gal", lambda e: e.record.lb_per_gal, width=8)
    sheet.input("residue", "Residue", lambda e: e.record.residue, width=9)
    sheet.input("own", "Own factor", lambda e: e.record.factor)
    gallon = 'IF({gallon}="",VLOOKUP({name},gallon_weights,2,FALSE),{gallon})*kg_per_lb'
    formula = f'{{quantity}}*IF({{unit}}="gal",{gallon},VLOOKUP({{unit}},mass_units,2,FALSE))'
    sheet.formula("weight", "Weight W_M (kg)", "", formula, lambda e: e.total * e.rate.conversion)
    formula = 'IF(AND({name}="emulsion",{own}="",{residue}<>""),{residue},1)'
    sheet.formula("share", "Share charged", "Reading 14", formula, lambda e: e.rate.adjustment, RATIO)
    formula = 'IF({own}<>"",{own},VLOOKUP(IF({name}="emulsion","bitumen",{name}),material_factors,2,FALSE))'
    sheet.formula("factor", "EF_M (kgCO2e/kg)", "Section 9.1.1", formula, lambda e: e.rate.factor, RATIO)
    sheet.formula("kg", "kgCO2e", "Equation 2", "{weight}*{share}*{factor}", lambda e: e.kgco2e)
    return with_evidence(sheet)


def trips_sheet(result: Result) -> LiveSheet[Entry[Trip]]:
    """The Trips sheet: Equations 3 and 4."""
    table, uplift = result.project.trips, result.reference.methodology["truck.map uplift"]
    driven = table.numbers("distance") * np.where(table.equals("way", "total"), 1, table.numbers("trips"))
    rows = entries(result, table, driven, "trips", "distance")
    sheet = records_sheet("Trips", "trip", "Miles × legs × uplift × the truck factor.", rows, "production", "site")
    sheet.input("trips", "Trips", lambda e: 1 if e.is_sum else e.record.trips, width=8)
    sheet.input("distance", "Distance", lambda e: e.total if e.is_sum else e.record.distance)
    sheet.input("unit", "Unit", lambda e: e.record.unit, width=7)
    sheet.input("way", "Way", lambda e: e.record.way)
    sheet.input("basis", "Basis", lambda e: e.record.basis)
    formula = 'IF({way}="total",1,{trips})*{distance}*VLOOKUP({unit},length_units,2,FALSE)/metres_per_mile'
    sheet.formula("miles", "Miles", "", formula, lambda e: e.total * e.rate.conversion)
    sheet.formula(
        "legs", "Legs", "Reading 12", 'IF({way}="one-way",2,1)', lambda e: 1 + (e.record.way == "one-way"), WHOLE
    )
    formula = 'IF({basis}="map",1+map_uplift,1)'
    sheet.formula("uplift", "1 + DF_D", "Section 8.2.1", formula, lambda e: 1 + uplift * (e.record.basis == "map"))
    formula = f'IF(AND({IS_CCPR},{{site}}=0),"to_plant","to_site")'
    sheet.formula("stage", "Stage", "", formula, lambda e: e.rate.stage, "General")
    sheet.formula("kg", "kgCO2e", "Equations 3, 4", "{miles}*{legs}*{uplift}*truck_factor", lambda e: e.kgco2e)
    sheet.label("cargo", "Cargo", lambda e: None if e.is_sum else e.record.cargo)
    sheet.label("origin", "From", lambda e: None if e.is_sum else e.record.origin, 30)
    sheet.label("destination", "To", lambda e: None if e.is_sum else e.record.destination, 30)
    return with_evidence(sheet)


def electricity_sheet(result: Result) -> LiveSheet[Entry[Electricity]]:
    """The Electricity sheet: Equation 7."""
    table, plants = result.project.electricity, plant_numbers(result)
    rows = entries(result, table, table.numbers("kwh"), "kwh")
    about = "kWh × factor. The Productions sheet divides a plant's bills among its productions."
    sheet = records_sheet("Electricity", "electricity", about, rows, "plant", "production")
    sheet.input("plant", "Or plant no.", lambda e: 0 if e.production else plants[name_key(e.record.plant or "")], WHOLE)
    sheet.label("days", "Period", lambda e: None if e.is_sum else f"{e.record.start} to {e.record.end}", 24)
    sheet.input("kwh", "C_EL (kWh)", lambda e: e.total)
    sheet.input("subregion", "Subregion", lambda e: result.reference.grid.subregion_named(e.record.subregion))
    sheet.input("own", "Own factor", lambda e: e.record.factor)
    formula = 'IF({own}<>"",{own},VLOOKUP({subregion},grid_rates,2,FALSE)*kg_per_lb/1000)'
    sheet.formula("factor", "EF_EL (kgCO2e/kWh)", "Reading 19", formula, lambda e: e.rate.factor, "0.000000")
    sheet.formula("kg", "kgCO2e", "Equation 7", "{kwh}*{factor}", lambda e: e.kgco2e)
    return with_evidence(sheet)
