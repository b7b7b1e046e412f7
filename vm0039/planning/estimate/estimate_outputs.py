"""The files of an estimate: its short report, and its records as a project."""

import contextlib
import errno
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import yaml
from markupsafe import Markup

from vm0039.base.formatting import fixed
from vm0039.base.writing import write_files
from vm0039.planning.uncertainty import tornado
from vm0039.planning.yaml_inputs import load_tree
from vm0039.project.table_saving import table_csv
from vm0039.records.findings import InputError
from vm0039.reference.rulebook import program_limits
from vm0039.reports.content.claim_tables import vintage_dates
from vm0039.reports.content.project_facts import sites_shown
from vm0039.reports.finding_lists import folded
from vm0039.reports.graphics.charts import SERIES_COLORS, Span, floating_bars
from vm0039.reports.graphics.result_charts import intensity_chart, reduction_chart
from vm0039.reports.outputs import write_document
from vm0039.reports.rendering import render
from vm0039.rules.result import to_json

from .estimating import Estimate, inputs_shown
from .takeoff_rows import planned_period

JSON_NAME = "estimate.json"


def document_of(estimates: Sequence[Estimate]) -> dict[str, Any]:
    """The estimates as JSON data. With several, the top level is the first and `options` has them all."""
    documents = [estimate.to_dict() for estimate in estimates]
    return documents[0] | ({"options": documents} if len(documents) > 1 else {})


def write_estimate(estimates: Sequence[Estimate], folder: Path) -> tuple[list[str], list[str]]:
    """Write the PDF, HTML and JSON. Returns the file names, and any messages for the user."""
    figures = document_of(estimates)
    _protect_named_estimate(folder / JSON_NAME, to_json(figures).encode())
    html = render(
        "estimate.html",
        estimates=estimates,
        range_chart=_range_chart(estimates),
        intensity_chart=intensity_chart,
        reduction_chart=reduction_chart,
        tornado=tornado,
        sites_shown=sites_shown,
        inputs_shown=inputs_shown,
        planned_period=planned_period,
        vintage_dates=vintage_dates,
        folded=folded,
        large_above=program_limits()["materiality.large above"].value,
    )
    return write_document(folder, "estimate", html, figures)


def _protect_named_estimate(path: Path, content: bytes) -> None:
    """A project's ex-ante figures must stay as they were at validation."""
    if not path.is_file() or path.read_bytes() == content:
        return
    for settings in (folder / "project.yaml" for folder in path.resolve().parents):
        with contextlib.suppress(InputError, OSError, ValueError):
            named = load_tree(settings).data.get("estimate") if settings.is_file() else None
            if isinstance(named, str) and (settings.parent / named).resolve() == path.resolve():
                break
    else:
        return
    raise FileExistsError(errno.EEXIST, f"This file is the ex-ante estimate that {settings} names", str(path))


def _range_chart(estimates: Sequence[Estimate]) -> Markup | None:
    colors = {"P10 to P50": SERIES_COLORS[1], "P50 to P90": SERIES_COLORS[0], "P1 to P99": SERIES_COLORS[4]}
    lower, upper, tails = colors.values()
    spans = []
    for estimate in estimates:
        if len(estimate.samples) and np.ptp(estimate.samples) > 1e-6:
            p1, p10, p50, p90, p99 = np.percentile(estimate.samples, (1, 10, 50, 90, 99)).tolist()
            name = estimate.plan.name
            spans += [
                Span(name, p1, p99, tails, fixed(p50, 1)),
                Span(name, p10, p50, lower),
                Span(name, p50, p90, upper),
            ]
    return floating_bars("The range of the net reduction", "tCO₂e", spans, list(colors.items())) if spans else None


def write_records(estimate: Estimate, folder: Path) -> list[str]:
    """Write the estimated records as a project. It names its own estimate, so that its report compares the two."""
    remark = "# Every row starts as an estimate. As tickets arrive, enter their figures and clear `estimated`.\n"
    settings = dict(estimate.settings) | {"date_order": "month-first", "estimate": JSON_NAME}
    # Through text, so that the dates carry no YAML anchors.
    plain = {k: {n: str(day) for n, day in v.items()} if isinstance(v, dict) else v for k, v in settings.items()}
    files = {"project.yaml": (remark + yaml.safe_dump(plain, sort_keys=False, allow_unicode=True)).encode()}
    files |= {f"{name}.csv": table_csv(name, rows, all_columns=True) for name, rows in estimate.rows.items()}
    files[JSON_NAME] = to_json(estimate.to_dict()).encode()
    write_files(folder, files, replace=False)
    return list(files)
