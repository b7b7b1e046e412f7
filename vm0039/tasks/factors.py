"""Looks up the factors that credits are calculated with."""

from vm0039.records.findings import did_you_mean, either, quoted
from vm0039.reference.catalog import factors_matching, load_reference
from vm0039.reference.egrid import egrid_editions
from vm0039.reference.factors import Factor
from vm0039.reference.methodology import methodology_versions

from . import WrongRequest


class NoSuchFactor(LookupError):
    """The message suggests a name that is close."""


def find_factors(word: str, methodology: str | None, egrid_edition: str | None) -> list[Factor]:
    """Those whose names contain the word. The newest version and edition are the defaults."""
    for stated, known in ((methodology, methodology_versions()), (egrid_edition, egrid_editions())):
        if stated and stated not in known:
            raise WrongRequest(f"{quoted(stated)} is not included in this release. Choose {either(known)}.")
    reference = load_reference(methodology or methodology_versions()[-1], egrid_edition)
    found = factors_matching(word, reference)
    if not found:
        names = (part for key in reference.factors for part in key.replace(",", ".").split("."))
        raise NoSuchFactor(f"No factor matches {quoted(word)}.{did_you_mean(word, names)}")
    return list(found)
