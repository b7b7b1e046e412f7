"""The two charts of a result."""

import math
from collections.abc import Sequence

from markupsafe import Markup

from vm0039.base.formatting import STAGE_NAMES, fixed, signed
from vm0039.rules.breakdown import breakdown
from vm0039.rules.equations import baseline_intensity
from vm0039.rules.rates import STAGES
from vm0039.rules.result import Result, SiteResult

from .charts import GAIN, LOSS, SERIES_COLORS, Bar, Span, floating_bars, stacked_bars


def intensity_chart(sites: Sequence[SiteResult]) -> Markup:
    """Each site's intensity by stage, against its benchmark."""
    bars = [
        Bar(
            site.site,
            [getattr(site.intensity, stage) for stage in STAGES],
            (site.benchmark, baseline_intensity(site.benchmark, site.discount, site.theta)),
        )
        for site in sites
    ]
    marks = ("Benchmark (additionality)", "Baseline after discount and θ (crediting)")
    title = "Emission intensity of each site by stage, against its benchmark"
    return stacked_bars(title, "kgCO₂e per tonne of mix", list(STAGE_NAMES.values()), bars, marks)


def reduction_chart(result: Result) -> Markup:
    """The steps from the benchmark down to the net reduction."""
    parts, net = breakdown(result.sites), result.totals.reductions_tco2e
    baseline_steps = {"Upstream discount (DF)": parts.discount, "Correction (θ)": parts.theta}
    steps = [(name, tco2e, SERIES_COLORS[4]) for name, tco2e in baseline_steps.items()]
    if not math.isclose(parts.forfeited, 0, abs_tol=1e-6):
        steps.append(("Not additional", parts.forfeited, SERIES_COLORS[4]))
    steps += [(STAGE_NAMES[stage], tco2e, LOSS) for stage, tco2e in parts.stages.items() if tco2e]
    level = parts.benchmark
    spans = [Span("Benchmark × tonnes", 0, level, SERIES_COLORS[3], fixed(level, 1))]
    for name, tco2e, color in steps:
        spans.append(Span(name, level, level - tco2e, color, signed(-tco2e, 1)))
        level -= tco2e
    spans.append(Span("Net reduction", 0, net, GAIN, fixed(net, 1)))
    legend = (("Adjustments to the baseline", SERIES_COLORS[4]), ("Project emissions", LOSS))
    return floating_bars("From benchmark to net reduction", "tCO₂e", spans, legend)
