"""The base of records that are trees of keys, such as project.yaml, and not rows."""

import re
from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationInfo, model_validator

from .fields import Date


def key_name(key: object) -> str:
    """Keys match whatever their case, and with spaces or hyphens for underscores."""
    return re.sub(r"[\s\-]+", "_", str(key).strip().casefold())


def as_typed(kind: str) -> BeforeValidator:
    """Text goes first to the reader of that kind, which the caller puts in the validation context."""

    def read(value: object, info: ValidationInfo) -> object:
        reader = (info.context or {}).get(kind)
        return reader(value) if reader and isinstance(value, str) else value

    return BeforeValidator(read)


TypedDate = Annotated[Date, as_typed("date")]


class Document(BaseModel):
    """A set of keys and values. A blank value counts as absent, and an unknown key is an error."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", defer_build=True, str_strip_whitespace=True, coerce_numbers_to_str=True
    )

    @model_validator(mode="before")
    @classmethod
    def _tidy_keys(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        return {key_name(key): value for key, value in data.items() if value is not None and value != ""}
