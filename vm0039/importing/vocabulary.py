"""The headings and words of other programs' files, from reference_data/imports.yaml."""

import functools
from collections.abc import Mapping
from typing import Any

from vm0039.base.installation import REFERENCE_DATA
from vm0039.files.tables.headers import heading_fits
from vm0039.reference.factors import read_data


@functools.cache
def patterns() -> Mapping[str, Any]:
    """The contents of imports.yaml."""
    return dict(read_data(REFERENCE_DATA / "imports.yaml"))


def fits(pattern: str, text: str) -> bool:
    """Whether a heading or a value has the pattern, apart from its spelling and a unit in brackets."""
    return heading_fits(text, pattern)
