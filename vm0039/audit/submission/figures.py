"""A result's figures by path, such as `sites/CR-12/intensity/total`, and the comparison of two sets."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

_NAMED_BY = {
    "vintages": ("year",),
    "sites": ("site",),
    "groups": ("production", "stratum", "year"),
    "contractors": ("contractor",),
}
TOLERANCE = 1e-9


def flattened(document: Any, path: str = "") -> dict[str, Any]:
    """The values of a nested document, each under its path."""
    if isinstance(document, list):
        return {
            key: value
            for name, item in _named(document, path)
            for key, value in flattened(item, f"{path}/{name}").items()
        }
    if isinstance(document, Mapping):
        branches = (flattened(item, f"{path}/{name}".lstrip("/")) for name, item in document.items())
        return {key: value for branch in branches for key, value in branch.items()}
    return {path: document}


def _named(items: list[Any], path: str) -> Iterator[tuple[str, Any]]:
    seen = set()
    for number, item in enumerate(items, 1):
        keys = _NAMED_BY.get(path, ()) if isinstance(item, Mapping) else ()
        name = "/".join(str(item.get(key)) for key in keys) or str(number)
        # A repeated entry must not hide behind its twin.
        yield f"{name} (again, {number})" if name in seen else name, item
        seen.add(name)


def is_number(value: object) -> bool:
    """Whether a value from a document is a number."""
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300


def agree(found: Any, expected: Any) -> bool:
    """Whether a packed value matches the recalculated one, within the tolerance."""
    if is_number(found) and is_number(expected):
        return math.isclose(found, expected, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return type(found) is type(expected) and found == expected


def differences(found: Mapping[str, Any], expected: Mapping[str, Any], *, all_expected: bool) -> Iterator[str]:
    """A later release may add keys, so absent ones count only with `all_expected`."""
    for path, value in found.items():
        if path not in expected:
            yield f"{path} is {_shown(value)}, and should not be there"
        elif not agree(value, expected[path]):
            yield f"{path} is {_shown(value)}, and should be {_shown(expected[path])}"
    if all_expected:
        yield from (f"{path} is missing" for path in expected if path not in found)


def _shown(value: object) -> str:
    return f"{value:,.10g}" if is_number(value) else repr(value)[:80]
