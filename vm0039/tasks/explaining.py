"""Shows where credits come from: the sites behind a total, the trace of a figure, and why two results differ."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from vm0039.records.fields import name_key
from vm0039.reports.trace import Step, explain
from vm0039.rules.contractors import contractor_by_site
from vm0039.rules.result import Result, SiteResult

if TYPE_CHECKING:
    from markupsafe import Markup

    from vm0039.audit.comparing.comparison import ResultComparison

SITE_FILTERS = ("year", "contractor", "find")


def sites_matching(result: Result, filters: Mapping[str, str]) -> tuple[list[SiteResult], Mapping[str, str]]:
    """The sites that pass these SITE_FILTERS, largest reduction first, and each site's contractor."""
    contractor_of = contractor_by_site(result.works)
    tests: dict[str, Callable[[SiteResult, str], bool]] = {
        "year": lambda site, wanted: str(site.year) == wanted,
        "contractor": lambda site, wanted: name_key(contractor_of[site.site]) == name_key(wanted),
        "find": lambda site, wanted: name_key(wanted) in name_key(site.site),
    }
    chosen = [site for site in result.sites if all(tests[name](site, wanted) for name, wanted in filters.items())]
    return sorted(chosen, key=lambda site: -site.reductions_tco2e), contractor_of


def trace(result: Result, site: str | None, like_rows: int | None) -> Step:
    """One site's figure, or the project's, down to the first `like_rows` rows of each kind."""
    return explain(result, site, like_rows)


def pictures(result: Result) -> tuple[dict[str, "Markup"], str]:
    """The report's charts by title, and its map, as SVG. The map is empty if no site has a location."""
    from vm0039.reports.content.project_facts import sites_shown
    from vm0039.reports.graphics.result_charts import intensity_chart, reduction_chart
    from vm0039.reports.graphics.site_map import site_map

    charts = {}
    if result.sites:
        charts["From benchmark to net reduction"] = reduction_chart(result)
        charts["Intensity of the largest sites"] = intensity_chart(sites_shown(result.sites))
    return charts, site_map(result) or ""


def difference(reported: Result, corrected: Result) -> "ResultComparison":
    """The causes of the change from one result to the other, and whether it is material."""
    from vm0039.audit.comparing.comparison import compare

    return compare(reported, corrected)
