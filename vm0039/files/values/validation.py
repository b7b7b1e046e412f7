"""pydantic's verdicts, in words that say what to do."""

import functools
from collections.abc import Sequence
from typing import Any

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from vm0039.files.grid import cell_text
from vm0039.records.findings import Fault, quoted

_ADVICE = {
    "greater_than": "must be above {gt:g}. Write the figure from the record, or clear it",
    "greater_than_equal": "is below {ge:g}, the lowest value allowed. Correct it from the record",
    "less_than": "must be below {lt:g}. Correct it from the record",
    "less_than_equal": "is above {le:g}, the highest value allowed. Check the figure and its unit",
    "finite_number": "is not a number. Write one figure, such as 1250.5",
    "float_parsing": "is not a number. Write one figure, such as 1250.5",
    "int_parsing": "is not a whole number. Write it with no decimals",
    "string_too_long": "is longer than {max_length:,} characters. Shorten it",
    "literal_error": "is not allowed here. Write {expected}",
    "too_short": "is an empty list. Add an item",
    "bool_parsing": "is not yes or no. Write one of them",
}
_SHAPES = {
    "model_type": "keys with values, each on an indented line of its own",
    "dict_type": "keys with values, each on an indented line of its own",
    "tuple_type": 'a list, each item on a line that starts with "- "',
    "string_type": "plain text. If it has a colon or a bracket, put it in quotation marks",
}


def explained(error: ErrorDetails) -> Fault:
    """One of pydantic's errors as a fault in plain words."""
    context = error.get("ctx", {})
    cause = context.get("error")
    if isinstance(cause, Fault):
        return cause
    if error["type"] in _SHAPES:
        return Fault("invalid-value", f"This must be {_SHAPES[error['type']]}.")
    seen = quoted(cell_text(error["input"]))
    if error["type"] in _ADVICE:
        return Fault("invalid-value", f"{seen} {_ADVICE[error['type']].format_map(context)}.")
    return Fault("invalid-value", f"{seen} cannot be used. {cause or error['msg'] + '. Correct it.'}")


@functools.cache
def _adapter(annotation: Any) -> TypeAdapter[list[Any]]:
    return TypeAdapter(list[annotation | None])


def refused(values: Sequence[object], annotation: Any) -> dict[int, Fault]:
    """The positions of the values that a field's type does not accept."""
    try:
        _adapter(annotation).validate_python(values)
    except ValidationError as error:
        return {int(detail["loc"][0]): explained(detail) for detail in error.errors(include_url=False)}
    return {}
