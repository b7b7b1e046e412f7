"""The Contractors sheet: each vintage's credits, shared by largest remainder."""

import math
from dataclasses import dataclass

from vm0039.records.fields import name_key
from vm0039.rules.contractors import SHARE_DECIMALS, contractor_by_site, exact_shares, share_vintages
from vm0039.rules.result import Result

from .live_sheets import RATIO, WHOLE, LiveSheet


@dataclass(frozen=True)
class _Row:
    contractor: str
    year: int
    amount_t: float = 0.0
    reductions_tco2e: float = 0.0
    exact: float = 0.0
    credits: int = 0


def contractor_numbers(result: Result) -> dict[str, int]:
    """By name, in alphabetical order, which also breaks a tie."""
    names = sorted(set(contractor_by_site(result.works).values()), key=name_key)
    return {name: number for number, name in enumerate(names, 1)}


def contractors_sheet(result: Result) -> LiveSheet[_Row]:
    """A row for every contractor and year, so that a changed date still finds its place."""
    numbers, period = contractor_numbers(result), result.project.settings.monitoring_period
    shares, known = share_vintages(result.works, result.sites, result.vintages), {}
    for vintage in result.vintages:
        own = [share for share in shares if share.year == vintage.year]
        exact = exact_shares(vintage.credits, {share.contractor: share.reductions_tco2e for share in own})
        for share in own:
            figures = share.amount_t, share.reductions_tco2e, exact[share.contractor], share.credits
            known[share.contractor, share.year] = _Row(share.contractor, share.year, *figures)
    years = range(period.start.year, period.end.year + 1)
    rows = [known.get((name, year), _Row(name, year)) for name in numbers for year in years]

    about = "Each vintage's credits, shared among the contractors with a positive reduction by largest remainder."
    sheet = LiveSheet("Contractors", "contractor", about, rows)
    sheet.label("no", "No.", lambda row: numbers[row.contractor], 6)
    sheet.label("name", "Contractor", lambda row: row.contractor, 30)
    sheet.label("year", "Vintage", lambda row: row.year, 9)
    own_sites = "site_contractor,{no},site_year,{year}"
    sheet.formula(
        "tonnes", "Laid (t)", "Reductions sheet", f"SUMIFS(reduction_tonnes,{own_sites})", lambda row: row.amount_t
    )
    formula = f"SUMIFS(reduction_reductions,{own_sites})"
    sheet.formula("reductions", "Net reduction (tCO2e)", "Reductions sheet", formula, lambda row: row.reductions_tco2e)
    credits = "SUMIFS(vintage_credits,vintage_year,{year})"
    gains = 'SUMIFS(contractor_reductions,contractor_year,{year},contractor_reductions,">0")'
    formula = f"IF({{reductions}}>0,ROUND({credits}*{{reductions}}/{gains},{SHARE_DECIMALS}),0)"
    sheet.formula("exact", "Share of the credits", "Reading 10", formula, lambda row: row.exact, RATIO)
    sheet.formula("whole", "Rounded down", "", "ROUNDDOWN({exact},0)", lambda row: math.floor(row.exact), WHOLE)
    formula = f"ROUND({{exact}}-{{whole}},{SHARE_DECIMALS})"
    sheet.formula("rest", "Remainder", "", formula, lambda row: round(row.exact % 1, SHARE_DECIMALS), RATIO)
    ahead = (
        "SUMPRODUCT((contractor_year={year})*((contractor_rest>{rest})+(contractor_rest={rest})*(contractor_no<{no})))"
    )
    left_over = f"{credits}-SUMIFS(contractor_whole,contractor_year,{{year}})"
    formula = f"{{whole}}+IF({ahead}<{left_over},1,0)"
    sheet.formula("credits", "Credits", "Reading 10", formula, lambda row: row.credits, "#,##0")
    return sheet
