"""A one-page statement for each contractor, with that contractor's jobs and no one else's."""

import math
import re
import unicodedata
from collections.abc import Iterator

from vm0039.rules.contractors import names_contractors, share_vintages
from vm0039.rules.earlier_periods import loss_statement
from vm0039.rules.result import Result

from .rendering import render

PREFIX = "statement-"
# With the vintages' rows, as many lines as fit on one page.
_LINES_SHOWN = 20


def statements(result: Result) -> Iterator[tuple[str, str]]:
    """Each statement's file name, without its ending, and its HTML. None unless the project names a contractor."""
    if not names_contractors(result.contractors):
        return
    shares = share_vintages(result.works, result.sites, result.vintages)
    records = {site.record.site: site for site in result.works.sites}
    taken: set[str] = set()
    for contractor in result.contractors:
        own = [share for share in shares if share.contractor == contractor.contractor]
        sites = sorted((site for share in own for site in share.sites), key=lambda site: -site.amount_t)
        room = max(_LINES_SHOWN - len(own), 1)
        shown, rest = sites[:room], sites[room:]
        html = render(
            "statement.html",
            result=result,
            settings=result.project.settings,
            contractor=contractor,
            shares=own,
            loss=loss_statement(result),
            jobs=[(site, records[site.site]) for site in sorted(shown, key=lambda site: records[site.site].position)],
            other_jobs=len(rest),
            other_tonnes=math.fsum(site.amount_t for site in rest),
            other_reductions=math.fsum(site.reductions_tco2e for site in rest),
            is_draft=bool(result.draft_reasons),
        )
        yield _free_stem(contractor.contractor, taken), html


def _free_stem(contractor: str, taken: set[str]) -> str:
    """A name that every system allows, and that no other contractor has."""
    plain = unicodedata.normalize("NFKD", contractor).encode("ascii", "ignore").decode().lower()
    base = PREFIX + (re.sub(r"[^a-z0-9]+", "-", plain)[:50].strip("-") or "contractor")
    stem, number = base, 1
    while stem in taken:
        number += 1
        stem = f"{base}-{number}"
    taken.add(stem)
    return stem
