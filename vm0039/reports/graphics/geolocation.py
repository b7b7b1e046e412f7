"""The KML file: a point for each site, and a polygon for each eligibility area."""

from collections.abc import Iterator

from vm0039.reference.outlines import CREDIT, outlines
from vm0039.reports.rendering import render
from vm0039.rules.instances import instances
from vm0039.rules.result import Result


def sites_kml(result: Result) -> str:
    """The text of sites.kml."""
    groups = {work.record.site: (work.record.eligibility_area, work.record.batch) for work in result.works.sites}
    # A counted site may be in an area that its row leaves blank.
    groups |= {one.site.site: (one.area_id, one.batch_id) for one in instances(result)}
    return render("sites.kml", result=result, groups=groups, rings_of=_rings_of, credit=CREDIT)


def _rings_of(state: str) -> Iterator[str]:
    for ring in outlines()[state].rings:
        # KML's rings run counterclockwise, and its longitudes stop at 180.
        yield " ".join(f"{(x + 180) % 360 - 180:.3f},{y:.3f}" for x, y in reversed(ring.tolist()))
