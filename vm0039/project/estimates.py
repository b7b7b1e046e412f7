"""The saved estimate that a project names. Only its figures are read, so they stay as they were at validation."""

from typing import Annotated

from pydantic import BaseModel, Field, ValidationError

from vm0039.files import limits
from vm0039.records.findings import Fault, Finding, quoted
from vm0039.records.settings import ExAnte, Settings

from .evidence import evidence_files
from .project_files import Sources

_Figure = Annotated[float, Field(allow_inf_nan=False, ge=-1e12, le=1e12)]


class _Vintage(BaseModel):
    year: int
    amount_t: _Figure
    reductions_tco2e: _Figure


class _Saved(BaseModel):
    vintages: list[_Vintage]
    # Only an estimate has this, and only a comparison has options.
    range: object
    options: None = None


def with_named_estimate(settings: Settings, sources: Sources, findings: list[Finding]) -> Settings:
    """A figure typed under `ex_ante` wins over the file's."""
    name, place = settings.estimate or "", sources.settings.places["estimate"]
    fix = "Run `vm0039 estimate DESIGN -o DIR` on one design or program, and name its estimate.json."
    files = evidence_files([name], sources.folder).get(name, ())
    if sources.folder is None or len(files) != 1 or files[0].state != "found":
        message = f"{quoted(name)} is not a JSON file in the project's folder. {fix}"
        findings.append(place.error("bad-estimate", message))
        return settings
    try:
        saved = _Saved.model_validate_json(limits.read_bytes(sources.folder / files[0].name, limits.TABLE_BYTES))
    except (Fault, ValidationError):
        findings.append(place.error("bad-estimate", f"{quoted(name)} is not a single estimate. {fix}"))
        return settings
    sources.files.append(files[0].name)
    by_year = {vintage.year: dict(vintage) for vintage in saved.vintages}
    typed = [
        entry.model_copy(update=by_year.get(entry.year, {})) if entry.reductions_tco2e is None else entry
        for entry in settings.ex_ante
    ]
    rest = [ExAnte.model_construct(**by_year[year]) for year in by_year if all(e.year != year for e in typed)]
    return settings.model_copy(update={"ex_ante": (*typed, *rest)})
