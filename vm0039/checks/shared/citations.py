"""Whether a cell that should name a document or a place names one."""

import re

from vm0039.records.placeholders import is_placeholder_value

_THERE_IS_NONE = re.compile(
    r"\W*(0+|none|nil|no( \w+)?|not( \w+){1,2}|unsigned|unavailable|missing|lost|verbal(ly)?( \w+)?)\W*", re.IGNORECASE
)


def names_something(text: str | None) -> bool:
    """Not if it is blank, is a placeholder, or says that there is nothing to name."""
    text = text or ""
    is_denial = _THERE_IS_NONE.fullmatch(text) and not re.search("[1-9]", text)
    return not (is_denial or is_placeholder_value(text))
