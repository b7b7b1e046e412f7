"""Everything that `vm0039 estimate` does, as one function."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from vm0039.records.findings import Finding

from .estimate_outputs import document_of, write_estimate, write_records
from .estimating import Estimate, estimate
from .plans import read_plans

PathLike = str | os.PathLike[str]


class OneDesignNeeded(ValueError):
    """Estimated records were requested for a comparison of several designs."""


@dataclass(frozen=True)
class EstimateRun:
    """The estimate of each design or option, in order, and the files that were written."""

    estimates: tuple[Estimate, ...]
    record_files: tuple[Path, ...] = ()
    report_files: tuple[Path, ...] = ()
    # What the user should know about the files, such as why there is no PDF.
    messages: tuple[str, ...] = ()

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The warnings and notes of all the estimates, each listed once."""
        return tuple(dict.fromkeys(finding for one in self.estimates for finding in one.result.findings))

    def to_dict(self) -> dict[str, Any]:
        """The document that `vm0039 estimate --json` prints."""
        return document_of(self.estimates)


def estimate_designs(
    designs: PathLike | Iterable[PathLike],
    *,
    price: float | None = None,
    draws: int = 10_000,
    seed: int = 1,
    records: PathLike | None = None,
    output: PathLike | None = None,
    progress: Callable[[str], None] = lambda step: None,
) -> EstimateRun:
    """Estimate the credits of one design or table of jobs, or compare several.

    `price` is in dollars per credit and overrides the design's. `draws` is the number of Monte Carlo draws (0 skips the
    range), and the same `seed` gives the same range. `records` is a folder for the estimated records, as a new project.
    `output` is a folder for the PDF, HTML and JSON report. `progress` is called with the name of each slow step.

    Raises InputError if a design has errors, OneDesignNeeded if `records` is given for a comparison, and OSError if a
    file cannot be written.
    """
    if isinstance(designs, str | os.PathLike):
        designs = [designs]
    overrides = {} if price is None else {"price": f"{price:f}"}
    plans = [plan for path in designs for plan in read_plans(Path(path), overrides)]
    if not plans:
        raise ValueError("There is nothing to estimate. Give at least one design.")
    if draws < 0:
        raise ValueError("The number of draws cannot be negative. Use 0 to skip the range.")
    if records is not None and len(plans) > 1:
        raise OneDesignNeeded(
            f"Estimated records can be written for only one design or program, but this compares {len(plans)}."
        )

    progress("Estimating")
    estimates = tuple(estimate(plan, draws, seed) for plan in plans)
    record_files: list[Path] = []
    report_files: list[Path] = []
    messages: list[str] = []
    if records is not None:
        record_files = [Path(records, name) for name in write_records(estimates[0], Path(records))]
    if output is not None:
        progress("Laying out the PDF")
        names, messages = write_estimate(estimates, Path(output))
        report_files = [Path(output, name) for name in names]
    return EstimateRun(estimates, tuple(record_files), tuple(report_files), tuple(messages))
