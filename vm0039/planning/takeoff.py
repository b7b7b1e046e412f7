"""From dimensions to areas, tonnes and truck loads. Each works on floats and on arrays of draws."""

from typing import Any, Self

import numpy as np
from pydantic import Field, model_validator

from vm0039.records.document import Document
from vm0039.records.findings import Fault
from vm0039.reference.units import ratio

from .measures import Area, Chooser, Length


class Extent(Document):
    area: Area | None = Field(None, description="The area, such as 70400 sqyd.")
    length: Length | None = Field(None, description="Or the length, with a width.")
    width: Length | None = Field(None, description="The width.")

    @model_validator(mode="after")
    def _one_way_to_the_area(self) -> Self:
        if (self.length is None) != (self.width is None):
            raise Fault(
                "missing-value",
                "Length and width go together. Give both, or an area.",
                "length" if self.width else "width",
            )
        if self.area and self.length:
            raise Fault("conflicting-values", "Give an area, or a length and width, but not both.", "area")
        return self

    @property
    def has_area(self) -> bool:
        return bool(self.area or self.length)

    def square_metres(self, value: Chooser) -> Any:
        """None if no area is given."""
        if self.length and self.width:
            return value(self.length) * value(self.width)
        return value(self.area) if self.area else None


def layer_tonnes(square_metres: Any, depth_m: Any, lb_per_ft3: Any) -> Any:
    return square_metres * depth_m * lb_per_ft3 * ratio("lb/ft3", "t/m3")


def whole_loads(tonnes: Any, payload_t: Any) -> Any:
    return np.ceil(np.round(tonnes / payload_t, 9))
