"""Figures with units, each of which may be low, likely and high."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, PlainValidator, ValidationInfo

from vm0039.base.formatting import figure
from vm0039.files.values.cells import as_share
from vm0039.files.values.numbers import NumberStyle, read_number
from vm0039.records.document import key_name
from vm0039.records.findings import Fault, either, quoted
from vm0039.reference.aliases import unit_named
from vm0039.reference.units import convertible, ratio, unit_factors

_NUMBER_AND_UNIT = re.compile(r"([-+−]?[0-9.,][0-9.,]*(?:[eE][-+]?[0-9]+)?(?: [0-9]+/[0-9]+)?)\s*(.*)", re.DOTALL)
_LARGEST, _SMALLEST = 1e9, 1e-9
_POINTS = ("low", "likely", "high")
_MARKS = {'"': "in", "'": "ft", "day": "workday"}
_SHORTHAND = {"tph": "ton/h"}
# A haul of "45 m" is more likely miles than meters.
_ROAD_UNITS = ("mi", "km")
_THREE_POINTS = "Give one number, or all three like this: {low: 3 in, likely: 4 in, high: 5 in}."
SHARE, PLAIN = "share", ""


@dataclass(frozen=True, eq=False)
class Range:
    """In `unit`. Each is its own input: two that are equal still vary apart."""

    low: float
    likely: float
    high: float
    unit: str
    # The unit as the user wrote it, and how many of `unit` make one.
    written: str = ""
    scale: float = 1.0

    @property
    def varies(self) -> bool:
        """Whether the low and high values differ."""
        return self.low < self.high

    def text(self, value: float) -> str:
        """A value in the unit that the user wrote."""
        return f"{figure(value / self.scale, 5)}{'' if self.written == '%' else ' '}{self.written}".rstrip()

    def __str__(self) -> str:
        text = self.text(self.likely)
        if self.varies:
            text += f" ({self.text(self.low)} to {self.text(self.high)})"
        if "day" in self.written:
            text += f", at {ratio('workday', 'h'):g} h a day"
        return text


# Gives an input's value for one run: a float, or an array of draws.
Chooser = Callable[[Range], Any]


def likely(measure: Range) -> float:
    """Choose an input's likely value."""
    return measure.likely


def measured(*units: str, positive: bool = False, most: float = _LARGEST) -> PlainValidator:
    """A figure in the first of these units that its own converts to."""

    def read(value: object, info: ValidationInfo) -> Range:
        if isinstance(value, Range):
            return value
        measure = read_range(value, units, (info.context or {}).get("ton"))
        if measure.low < (_SMALLEST if positive else 0):
            raise Fault("invalid-value", f"{measure} is too small. Enter {'more than 0' if positive else '0 or more'}.")
        if measure.high > (1 if measure.unit == SHARE else most):
            raise Fault("invalid-value", f"{measure} is too large. Check the number and its unit.")
        return measure

    shape = str | float | list[str | float] | dict[str, str | float]
    return PlainValidator(read, json_schema_input_type=shape)


Share = Annotated[Range, measured(SHARE)]
# Nobody means 0.63% by a residue of 0.63, so this needs no percent sign.
Fraction = Annotated[Range, measured(SHARE, PLAIN, positive=True, most=1)]
Count = Annotated[Range, measured(PLAIN)]
Coefficient = Annotated[Range, measured(PLAIN, positive=True)]
Area = Annotated[Range, measured("m2", positive=True)]
Length = Annotated[Range, measured("m", positive=True)]
Distance = Annotated[Range, measured("mi")]
Mass = Annotated[Range, measured("t", positive=True)]
Density = Annotated[Range, measured("lb/ft3", positive=True)]


def read_range(value: object, units: tuple[str, ...], ton: str | None) -> Range:
    """From "4 in", "3 / 4 / 5 in", a list of three, or keys low, likely and high."""
    unit = ""
    if isinstance(value, Mapping):
        keys = {key_name(key): text for key, text in value.items()}
        unit = str(keys.pop("unit", ""))
        value = [keys[point] for point in _POINTS] if keys.keys() == set(_POINTS) else []
    elif not isinstance(value, list):
        value = str(value).split(" / ") if " / " in str(value) else [value] * 3
    if len(value) != 3 or any(isinstance(part, list | dict) or part is None for part in value):
        raise Fault("invalid-value", _THREE_POINTS)
    parts = [_split(str(text)) for text in value]
    stated = {written for _, written in parts if written}
    unit = unit or (stated.pop() if len(stated) == 1 else "")
    converted = [_converted(number, written or unit, units, ton) for number, written in parts]
    low, mid, high = (number for number, _, _ in converted)
    if len({target for _, target, _ in converted}) > 1 or not low <= mid <= high:
        shown = " / ".join(map(str, value))
        raise Fault(
            "range-reversed", f"{quoted(shown)} is not a valid range. Write low, likely, high in the same units."
        )
    return Range(low, mid, high, converted[1][1], parts[1][1] or unit, converted[1][2])


def _split(text: str) -> tuple[float, str]:
    match = _NUMBER_AND_UNIT.fullmatch(text.strip().removeprefix("$"))
    if match and re.match(r"([-–/]|to)\s*[0-9.]", match[2]):
        raise Fault("invalid-value", f"{quoted(text)} is not a single number. {_THREE_POINTS}")
    number, _ = read_number(match[1] if match else text, NumberStyle(comma_allowed=False))
    return number, match[2] if match else ""


def _converted(number: float, written: str, units: tuple[str, ...], ton: str | None) -> tuple[float, str, float]:
    if SHARE in units and (unit_named(written) == "%" or (not written and len(units) == 1)):
        if not written and number:
            as_share(number, None)
            message = f"{number:g} has no percent sign. Write {number:g}% or {100 * number:g}%."
            raise Fault("ambiguous-share", message)
        return number / 100, SHARE, 0.01
    if not written and PLAIN not in units:
        raise Fault("missing-unit", f"{number:g} has no unit. Write it with one, such as {_examples(units)}.")
    for target in units:
        if target in _ROAD_UNITS and unit_named(written) not in _ROAD_UNITS:
            continue
        if (scale := _scale(_SHORTHAND.get(written.casefold(), written), target, ton)) is not None:
            # Rounded, so that 130 lb/ft3 is the same default whichever unit it came in.
            return float(f"{number * scale:.14g}"), target, scale
    fix = f"Use a unit such as {_examples(units)}" if any(units) else "Write a plain number"
    raise Fault("unknown-unit", f"{quoted(written)} is not a valid unit here. {fix}.")


def _scale(written: str, target: str, ton: str | None) -> float | None:
    if not written or not target:
        return 1.0 if written == target else None
    name = _MARKS.get(written.strip()) or unit_named(written)
    if (name == "ton" or written.strip() == "T") and convertible("t", target):
        if ton is None:
            message = 'A "ton" could be short or metric. Write "short ton" or "t", or set `tons: short` or `metric`.'
            raise Fault("ambiguous-ton", message)
        name = "short ton" if ton == "short" else "t"
    if name and convertible(name, target):
        return ratio(name, target)
    parts, wanted = re.split(r"/| per ", written), target.split("/")
    if len(parts) != 2 or len(wanted) != 2:
        return None
    top, bottom = (_scale(part, unit, ton) for part, unit in zip(parts, wanted, strict=True))
    return top / bottom if top and bottom else None


def _examples(units: tuple[str, ...]) -> str:
    sizes = _ROAD_UNITS if units[0] in _ROAD_UNITS else [key.partition(".")[2] for key in unit_factors()]
    alike = [name for name in sizes if convertible(name, units[0])] if len(units) == 1 else []
    return either(alike or ["%" if unit == SHARE else unit for unit in units])


def ranges_in(branch: object, path: str = "") -> Iterator[tuple[str, Range]]:
    """Every measure in a document, with its dotted key."""
    if isinstance(branch, Range):
        yield path, branch
    elif isinstance(branch, BaseModel | Mapping | tuple):
        twigs = enumerate(branch, 1) if isinstance(branch, tuple) else dict(branch).items()
        for key, twig in twigs:
            name = getattr(twig, "name", None) if isinstance(branch, tuple) else None
            yield from ranges_in(twig, f"{path}.{name or key}".lstrip("."))
