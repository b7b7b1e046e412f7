"""Writes a guessed mapping as YAML that a person can read, with a remark beside each blank."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

_PLAIN = re.compile(r"[\w<(][\w <>()/.+%&'*-]*")
_NULLS = ("null", "Null", "NULL")
_PREFACE = """\
# How `vm0039 import` reads this file. Fill in the blanks, correct the guesses, and run it again.
# <Heading> stands for a column's cell, and <tab> for the sheet's name. Other text is the same in every row.
# Put a value in quotation marks if it has a "#", a comma or a colon.
"""


@dataclass(frozen=True)
class Blank:
    """Something that the file does not show."""

    remark: str = ""


def outline_text(data: Mapping[str, Any]) -> str:
    """The mapping's text."""
    return _PREFACE + "".join(f"{line}\n" for line in _lines(data))


def _lines(data: Mapping[str, Any]) -> Iterator[str]:
    for name, value in data.items():
        key = _scalar(name)
        if isinstance(value, Blank):
            yield f"{key}:  # {' '.join(value.remark.split())}".removesuffix("  # ")
        elif isinstance(value, Mapping):
            yield f"{key}:"
            yield from (f"  {line}" for line in _lines(value))
        elif isinstance(value, list) and value and isinstance(value[0], Mapping):
            yield f"{key}:"
            for item in value:
                first, *rest = _lines(item)
                yield f"  - {first}"
                yield from (f"    {line}" for line in rest)
        elif isinstance(value, list):
            yield f"{key}: [{', '.join(map(_scalar, value))}]"
        else:
            yield f"{key}: {_scalar(value)}"


def _scalar(value: object) -> str:
    text = "".join(mark if mark.isprintable() else " " for mark in str(value)).strip()
    if _PLAIN.fullmatch(text) and text not in _NULLS:
        return text
    return json.dumps(text, ensure_ascii=False)
