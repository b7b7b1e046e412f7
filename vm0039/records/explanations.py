"""What the proponent says about a missing source or a warning."""

import math
from typing import Annotated

from pydantic import Field

from .document import Document, as_typed
from .fields import Name, Quantity, Text, name_key

# Stakes are printed to two decimals, and are copied from there.
ROUNDING = 0.0051

Stake = Annotated[Quantity, as_typed("number")]


class CoveredJob(Document):
    """One of the jobs that an entry covers."""

    job: Name = Field(description="The job or site, or a production that several share.")
    tco2e: Stake | None = Field(None, description="The tCO2e at stake on it. Its warning comes back if that grows.")


class Absence(Document):
    """An expected emission source that the work did not have."""

    source: Name = Field(description='The source, as the warning names it, such as "mill" or "RAP haul".')
    reason: Text = Field(description="Why there was none, in a sentence.")
    site: Name | None = Field(None, description="The site. Leave out both this and production for the whole project.")
    production: Name | None = Field(None, description="Or the production, for all its sites.")
    contractor: Name | None = Field(None, description="Or the contractor, for all of their jobs.")
    jobs: tuple[CoveredJob, ...] = Field((), description="Or several jobs, each with its own stake.")
    tco2e: Stake | None = Field(None, description="The most tCO2e that it covers on a job with no stake of its own.")


class Explanation(Document):
    """The proponent's answer to a warning."""

    code: Name = Field(description="The warning's code, which `check` prints in brackets.")
    site: Name | None = Field(None, description="The site that the warning is on.")
    production: Name | None = Field(None, description="Or the production, for its own warnings and its sites'.")
    file: Text | None = Field(
        None, description="For an import's warning, the name of the imported file. Leave it out to cover them all."
    )
    contractor: Name | None = Field(None, description="Or the contractor, for all of their jobs.")
    jobs: tuple[CoveredJob, ...] = Field((), description="Or several jobs, each with its own stake.")
    tco2e: Stake = Field(
        0,
        description="The tCO2e at stake that you are explaining, or 0. The warning comes back if the stake grows. "
        "With contractor or jobs, it is for each job that has no stake of its own.",
    )
    explanation: Text | None = Field(None, description="Why the record is right as it stands. The report prints this.")


def covered_tco2e(entry: Absence | Explanation, job: str, contractor: str) -> float | None:
    """The most that the entry covers on this job, going by its `contractor` and `jobs`. None if it is for others."""
    if entry.contractor and name_key(entry.contractor) != name_key(contractor):
        return None
    own = next((one for one in entry.jobs if name_key(one.job) == name_key(job)), None)
    if own is None and entry.jobs and not entry.contractor:
        return None
    most = entry.tco2e if own is None or own.tco2e is None else own.tco2e
    return math.inf if most is None else most + ROUNDING
