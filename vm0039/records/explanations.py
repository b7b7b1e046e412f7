"""What the proponent says about a missing source or a warning."""

from typing import Annotated

from pydantic import Field

from .document import Document, as_typed
from .fields import Name, Quantity, Text


class Absence(Document):
    """An expected emission source that the work did not have."""

    source: Name = Field(description='The source, as the warning names it, such as "mill" or "RAP haul".')
    reason: Text = Field(description="Why there was none, in a sentence.")
    site: Name | None = Field(None, description="The site. Leave out both this and production for the whole project.")
    production: Name | None = Field(None, description="Or the production, for all its sites.")


class Explanation(Document):
    """The proponent's answer to a warning."""

    code: Name = Field(description="The warning's code, which `check` prints in brackets.")
    site: Name | None = Field(None, description="The site that the warning is on.")
    production: Name | None = Field(None, description="Or the production, for its own warnings and its sites'.")
    file: Text | None = Field(
        None, description="For an import's warning, the name of the imported file. Leave it out to cover them all."
    )
    tco2e: Annotated[Quantity, as_typed("number")] = Field(
        description="The tCO2e at stake that you are explaining, or 0. The warning comes back if the stake grows."
    )
    explanation: Text | None = Field(None, description="Why the record is right as it stands. The report prints this.")
