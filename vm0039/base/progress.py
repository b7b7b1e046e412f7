"""How a long job tells its caller what it is doing."""

from collections.abc import Callable

# Called with a short phrase, such as "Writing the workbook", as each step starts.
Progress = Callable[[str], None]


def silent(step: str) -> None:
    """The progress callback for a caller that does not want to be told."""
