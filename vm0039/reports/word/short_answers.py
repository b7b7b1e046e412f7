"""Short answers that the form asks for in rows of their own, and that the project states in another shape."""

import datetime
import re

from vm0039.records.settings import Settings
from vm0039.reference.vcs_program import registration_standard

_EMAIL = re.compile(r"(?<![\w.+'-])[\w.+'-]+@[\w-]+(?:\.[\w-]+)+")
_TELEPHONE = re.compile(
    r"(?<![\w+-])(?:\+?1[ .-]?)?(?:\(\d{3}\) ?|\d{3}[ .-])\d{3}[ .-]\d{4}\b(?:,? ?(?:ext\.?|x) ?\d+)?", re.IGNORECASE
)
_FIVE_YEARS = 5


def contact_rows(contact: str) -> dict[str, str]:
    """The contact's email address and telephone number. A row is empty unless there is just one to choose."""
    emails, numbers = _EMAIL.findall(contact), _TELEPHONE.findall(contact)
    if "fax" in contact.casefold():
        numbers = []
    return {key: found[0] if len(found) == 1 else "" for key, found in (("email", emails), ("telephone", numbers))}


def crediting_length(settings: Settings) -> str:
    """Empty for a length that the Standard does not provide for, which the proponent must explain."""
    start = settings.crediting_period.start
    after = settings.crediting_period.end + datetime.timedelta(days=1)
    if (after.month, after.day) != (start.month, start.day):
        return ""
    years, standard = after.year - start.year, registration_standard(settings)
    if years == _FIVE_YEARS:
        return "☒ Five years"
    if years in standard.crediting_years:
        return f"☒ Other: {years} years, which is a length that VCS Standard v{standard.version} allows."
    return ""


def crediting_number(settings: Settings) -> str:
    """Empty after a renewal, since the project does not say how many there were."""
    return "1" if settings.crediting_start == settings.crediting_period.start else ""


def standard_version(stated: str) -> str:
    """A bare number as the form's example has it, such as "VCS Standard, v5.0"."""
    return re.sub(r"^[vV]?(\d[\d.]*)$", r"VCS Standard, v\1", stated)
