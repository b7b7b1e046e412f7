"""Everything that `vm0039 lca` does, as one function."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from vm0039.calculation import calculate
from vm0039.project.loading import read_project
from vm0039.records.findings import Finding
from vm0039.reports.finding_lists import folded
from vm0039.reports.outputs import write_document
from vm0039.reports.rendering import render
from vm0039.rules.result import Result

from .comparison_tables import listings, stage_charts, swing_charts
from .monitored import compare_project
from .results import NOTICE, ScenarioComparison
from .studies import compare_scenarios

PathLike = str | os.PathLike[str]


class FactorsNotForScenarios(ValueError):
    """Extra factor sets were given for a file of scenarios, which names its own."""


@dataclass(frozen=True)
class LifeCycleRun:
    """A life-cycle comparison, and the files that were written."""

    comparison: ScenarioComparison
    report_files: tuple[Path, ...] = ()
    # What the user should know about the files, such as why there is no PDF.
    messages: tuple[str, ...] = ()

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The comparison's warnings and notes."""
        return tuple(self.comparison.findings)

    def to_dict(self) -> dict[str, Any]:
        """The document that `vm0039 lca --json` prints."""
        return self.comparison.to_dict()


def is_scenario_file(path: Path) -> bool:
    """Whether the path names a file of scenarios and not a monitored project."""
    return path.suffix.lower() in (".yaml", ".yml") and path.stem.lower() != "project"


def compare_life_cycles(
    source: PathLike | Result,
    *,
    factors: Iterable[PathLike] = (),
    output: PathLike | None = None,
    progress: Callable[[str], None] = lambda step: None,
) -> LifeCycleRun:
    """Compare the scenarios in a file, or compare a monitored project with the hot mix that it replaced.

    `source` is a file of scenarios, a project's folder or workbook, or a calculated Result. `factors` lists your own
    factor sets, for a project only. `output` is a folder for the PDF, HTML and JSON report. `progress` is called with
    the name of each slow step.

    Raises InputError if the input has errors, FactorsNotForScenarios if `factors` is given with a file of scenarios,
    and OSError if a file cannot be written.
    """
    own_sets = [os.fspath(path) for path in factors]
    if isinstance(source, Result):
        comparison = compare_project(source, own_sets)
    elif not is_scenario_file(Path(source)):
        comparison = compare_project(calculate(read_project(Path(source), progress)), own_sets)
    elif own_sets:
        raise FactorsNotForScenarios("A file of scenarios names its own factor set, under `factors`.")
    else:
        comparison = compare_scenarios(Path(source))
    if output is None:
        return LifeCycleRun(comparison)
    progress("Laying out the PDF")
    names, messages = write_document(Path(output), "lca", _report_html(comparison), comparison.to_dict())
    return LifeCycleRun(comparison, tuple(Path(output, name) for name in names), tuple(messages))


def _report_html(comparison: ScenarioComparison) -> str:
    return render(
        "lca.html",
        comparison=comparison,
        notice=NOTICE,
        listings=list(listings(comparison)),
        stage_charts=list(stage_charts(comparison)),
        swing_charts=list(swing_charts(comparison)),
        findings=folded(comparison.findings),
    )
