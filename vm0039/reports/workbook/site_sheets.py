"""The Productions and Sites sheets: tonnes, theta, stratum and benchmark."""

import math
from collections.abc import Callable

from vm0039.base.formatting import STAGE_NAMES
from vm0039.records.fields import name_key
from vm0039.rules import equations
from vm0039.rules.contractors import contractor_by_site
from vm0039.rules.made_and_laid import ASSUMED_LANE_WIDTH_FT, ProductionWork, SiteWork
from vm0039.rules.rates import STAGES
from vm0039.rules.result import Result, SiteResult

from .activity_sheets import plant_numbers
from .contractor_sheet import contractor_numbers
from .live_sheets import DATE, NOT_APPLICABLE, RATIO, WHOLE, LiveSheet

NONE = f'"{NOT_APPLICABLE}"'
_TONNES = "{amount}*VLOOKUP({unit},mass_units,2,FALSE)/1000"


def if_counted(formula: str) -> str:
    """Wrap a formula so that it applies only to a counted site."""
    return f"IF({{counted}}=1,{formula},{NONE})"


def of_counted(result: Result, value: Callable[[SiteResult], object]) -> Callable[[SiteWork], object]:
    return lambda work: value(result.site_named[work.record.site]) if work.counted else None


def _shared(table: str, stage: str) -> str:
    return f'SUMIFS({table}_kg,{table}_production,{{no}},{table}_site,0,{table}_stage,"{stage}")'


def productions_sheet(result: Result) -> LiveSheet[ProductionWork]:
    """The Productions sheet: tonnes made, θ and shared emissions."""
    methodology, plants = result.reference.methodology, plant_numbers(result)
    about = "Tonnes made, θ, and the emissions that a production's sites share."
    sheet = LiveSheet("Productions", "production", about, result.works.productions)
    sheet.label("no", "No.", lambda w: w.position + 1, 6)
    sheet.label("name", "Production", lambda w: w.record.production)
    sheet.label("source", "Record", lambda w: str(w.place), 24)
    sheet.input("process", "Process", lambda w: w.record.process, width=9)
    sheet.input("mix", "Mix", lambda w: w.record.mix)
    sheet.input("amount", "Amount", lambda w: w.record.amount)
    sheet.input("unit", "Unit", lambda w: w.record.unit)
    sheet.input("stated_density", "Density (lb/ft3)", lambda w: w.record.density)
    sheet.input("stated_coefficient", "Layer coefficient", lambda w: w.record.layer_coefficient)
    sheet.input("evidence", "Evidence", lambda w: w.record.evidence, width=20)
    sheet.input("plant", "Plant no.", lambda w: plants.get(name_key(w.record.plant or ""), 0), WHOLE, 7)
    sheet.formula("laid", "Laid (t)", "", "SUMIFS(site_tonnes,site_production,{no})", lambda w: w.laid_t)
    formula = f'IF(AND({{process}}="CCPR",{{amount}}<>""),{_TONNES},{{laid}})'
    sheet.formula("made", "Made (t)", "Reading 2", formula, lambda w: w.made_t)
    density, coefficient, theta = (
        f"VLOOKUP({{mix}},default_{n},2,FALSE)" for n in ("densities", "coefficients", "thetas")
    )
    formula = f'IF({{stated_density}}="",{density},{{stated_density}})'
    sheet.formula("density", "DE (lb/ft3)", "Footnote 6", formula, lambda w: w.density)
    formula = f'IF({{stated_coefficient}}="",{coefficient},{{stated_coefficient}})'
    sheet.formula("coefficient", "LC", "Footnote 6", formula, lambda w: w.layer_coefficient)
    sheet.formula(
        "calculated",
        "θ calculated",
        "Equation 14",
        "theta_constant*{density}/{coefficient}",
        lambda w: equations.theta(w.density, w.layer_coefficient, methodology),
        RATIO,
    )
    is_default = f"AND({{density}}={density},{{coefficient}}={coefficient})"
    formula = f'IF({is_default},{theta},IF({{evidence}}="",MAX({{calculated}},{theta}),{{calculated}}))'
    sheet.formula("theta", "θ applied", "Reading 7", formula, lambda w: w.theta, RATIO)

    plant_made = "SUMIFS(production_made,production_plant,{plant})"
    share = f"IF({plant_made}>0,{{made}}/{plant_made},1/COUNTIF(production_plant,{{plant}}))"
    bills = "SUMIFS(electricity_kg,electricity_production,{no})"
    bills += f"+IF({{plant}}>0,SUMIFS(electricity_kg,electricity_plant,{{plant}})*{share},0)"
    formulas = {
        "materials": ("Equation 2", "SUMIFS(material_kg,material_production,{no})"),
        "to_plant": ("Equation 3", _shared("trip", "to_plant")),
        "in_plant": ("Equations 5-7", f"{_shared('equipment', 'in_plant')}+{_shared('fuel', 'in_plant')}+{bills}"),
        "to_site": ("Equation 4", _shared("trip", "to_site")),
        "installation": ("Equation 8", f"{_shared('equipment', 'installation')}+{_shared('fuel', 'installation')}"),
    }

    def shared_kgco2e(stage: int) -> Callable[[ProductionWork], float]:
        return lambda work: float(result.ledger.shared_kgco2e[work.position, stage])

    for index, stage in enumerate(STAGES):
        sheet.formula(stage, f"{STAGE_NAMES[stage]}, shared (kgCO2e)", *formulas[stage], shared_kgco2e(index))
    return sheet


def sites_sheet(result: Result) -> LiveSheet[SiteWork]:
    """The Sites sheet: whether each site counts, its tonnes and its benchmark."""

    def hours(work: SiteWork) -> float | None:
        return None if math.isnan(work.hours_by_speed) else work.hours_by_speed

    contractor_of, numbers = contractor_by_site(result.works), contractor_numbers(result)
    sheet = LiveSheet("Sites", "site", "Whether each site counts, its tonnes, and its benchmark.", result.works.sites)
    sheet.label("no", "No.", lambda w: w.position + 1, 6)
    sheet.label("name", "Site", lambda w: w.record.site)
    sheet.label("source", "Record", lambda w: str(w.place), 20)
    sheet.input("production", "Production no.", lambda w: w.production_position + 1, WHOLE)
    sheet.input("contractor", "Contractor no.", lambda w: numbers[contractor_of[w.record.site]], WHOLE)
    sheet.input("type", "Type", lambda w: w.record.project_type)
    sheet.input("haul", "Hot-mix haul (mi)", lambda w: w.record.hma_haul_miles, width=9)
    sheet.input("end", "End", lambda w: w.record.end, DATE, 12)
    sheet.input("excluded", "Withdrawn because", lambda w: w.record.excluded, width=22)
    sheet.input("amount", "Amount", lambda w: w.record.amount)
    sheet.input("unit", "Unit", lambda w: w.record.unit)
    sheet.input("stated_area", "Area (sqyd)", lambda w: w.record.area_sqyd, width=9)
    sheet.input("lanes", "Lane-miles", lambda w: w.record.lane_miles, width=8)
    sheet.input("lane_width", "Lane width (ft)", lambda w: w.record.lane_width_ft, width=8)
    sheet.input("width", "Full width (ft)", lambda w: w.record.width_ft, width=8)
    sheet.input("depth", "Depth (in)", lambda w: w.record.depth_in, width=7)
    sheet.input("length", "Length L (mi)", lambda w: w.record.length_miles, width=8)
    sheet.input("passes", "Passes", lambda w: w.record.passes, width=8)
    sheet.input("speed", "Speed S (mph)", lambda w: w.record.speed_mph, width=8)
    formula = 'IF(AND({excluded}="",{end}>=period_start,{end}<=period_end),1,0)'
    sheet.formula("counted", "Counted (1 = yes)", "Readings 5, 9", formula, lambda w: int(w.counted), WHOLE)
    formula = f'IF({{amount}}="",{NONE},{_TONNES})'
    sheet.formula("stated", "By amount (t)", "", formula, lambda w: w.measures.get("amount"))
    formula = f"IF(COUNTIF(load_site,{{no}})=0,{NONE},SUMIFS(load_tonnes,load_site,{{no}}))"
    sheet.formula("weighed", "By loads (t)", "", formula, lambda w: w.measures.get("loads"))
    by_lanes = f'{{lanes}}*5280*IF({{lane_width}}="",{ASSUMED_LANE_WIDTH_FT},{{lane_width}})/9'
    by_width = f'IF(OR({{length}}="",{{width}}=""),{NONE},{{length}}*5280*{{width}}/9)'
    formula = f'IF({{stated_area}}<>"",{{stated_area}},IF({{lanes}}<>"",{by_lanes},{by_width}))'
    sheet.formula("area", "Area applied (sqyd)", "Reading 3", formula, lambda w: w.area_sqyd)
    formula = "{area}*9*{depth}/12*INDEX(production_density,{production})*kg_per_lb/1000"
    formula = f'IF(OR({{area}}={NONE},{{depth}}=""),{NONE},{formula})'
    sheet.formula("measured", "By geometry (t)", "Reading 3", formula, lambda w: w.measures.get("geometry"))
    formula = "IF(COUNT({stated}:{weighed})>0,MIN({stated}:{weighed}),{measured})"
    sheet.formula("tonnes", "Project amount (t)", "Reading 2", formula, lambda w: w.tonnes)
    formula = f'IF(OR({{length}}="",{{speed}}=""),{NONE},{{length}}*IF({{passes}}="",1,{{passes}})/{{speed}})'
    sheet.formula("hours", "Hours by speed", "Equation 12", formula, hours)
    sheet.formula(
        "year", "Vintage", "Reading 5", if_counted("YEAR({end})"), of_counted(result, lambda s: s.year), WHOLE
    )
    formula = if_counted('IF({type}="roadway",3,IF({haul}="",NA(),IF({haul}<=haul_limit,1,2)))')
    sheet.formula("stratum", "Stratum", "Table 2", formula, of_counted(result, lambda s: s.stratum), WHOLE)
    printed = 'VLOOKUP("stratum "&{stratum}&", "&MIN({year},last_printed_year),benchmarks,2,FALSE)'
    formula = if_counted(f"{printed}-yearly_fall*MAX(0,{{year}}-last_printed_year)")
    sheet.formula(
        "benchmark", "CB (kgCO2e/t)", "Tables 3, 4; reading 6", formula, of_counted(result, lambda s: s.benchmark)
    )
    formula = if_counted("VLOOKUP({stratum},discounts,2,FALSE)")
    sheet.formula("discount", "DF", "Table A5", formula, of_counted(result, lambda s: s.discount))
    sheet.label("state", "State", lambda w: w.record.state, 7)
    sheet.label("start", "Start", lambda w: w.record.start, 12, DATE)
    sheet.label("hma_plant", "Hot-mix plant", lambda w: w.record.hma_plant, 30)
    sheet.label("ownership", "Ownership", lambda w: w.record.ownership, 36)
    sheet.label("evidence", "Evidence", lambda w: w.record.evidence, 36)
    return sheet
