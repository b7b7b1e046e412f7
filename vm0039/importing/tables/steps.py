"""Works out one value of the mapping for one row: split, look up, translate, then arithmetic."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from vm0039.files.grid import cell_text
from vm0039.files.tables.sheet_table import SheetTable
from vm0039.files.values.cells import read_figure
from vm0039.records.fields import name_key
from vm0039.records.findings import Fault, quoted
from vm0039.reference.units import convertible, ratio

from .references import CellReading, Problem, Scope, read_cell
from .table_mapping import BLANK, SKIP, LookUp, Value, matches

_SIGNS = {"plus": 1, "minus": -1}


class Skipped(Exception):
    """The mapping says to leave this row out. The argument is the reason, in a few words."""


@dataclass(frozen=True)
class Steps:
    """Works out values for one row."""

    scope: Scope
    # Gives the table that a `look_up` names, or None if the file has no such sheet.
    find_sheet: Callable[[LookUp], SheetTable | None]

    def run(self, value: Value, key: str) -> CellReading:
        """Raises Problem for a fault in the sheet or the mapping, and Skipped for a value translated to skip."""
        reading = self.scope.fill(value.value or "", key)
        if value.part and reading.cell is not None:
            reading = self._part(reading, value.split_at, value.part)
        if value.look_up and reading.cell is not None:
            reading = self._looked_up(reading, value.look_up, f"{key}.look_up")
        if value.translate is not None:
            reading = self._translated(reading, value, f"{key}.translate")
        if reading.cell is None:
            return self._without_first_figure(reading, value, key)
        if value.operands() or value.round:
            reading = self._calculated(reading, value, key)
        return reading

    def figure(self, reading: CellReading, key: str) -> tuple[float, str | None]:
        """The number, with the unit that is written in its cell or else in its heading."""
        place = reading.place or self.scope.places[key]
        if reading.cell is None or reading.blank_part:
            message = "The cell is blank, and the mapping calculates with it. Fill it in."
            raise Problem((reading.blank_part or place).error("missing-value", message))
        try:
            number, written = read_figure(reading.cell, self.scope.conventions_for(reading))
        except Fault as fault:
            raise Problem(place.error(fault.code, fault.message)) from None
        return number, written or reading.unit

    def _without_first_figure(self, blank: CellReading, value: Value, key: str) -> CellReading:
        """A blank adds nothing on either side of a sum, so a day with only overtime counts."""
        if value.plus and self._is_recorded(value.plus, f"{key}.plus"):
            added = self.run(value.plus, f"{key}.plus")
            amount, its_unit = (0.0, None) if added.cell is None else self.figure(added, f"{key}.plus")
            if amount:
                unit = self._unit_of_blank(blank, value, key) or its_unit
                return self._calculated(CellReading(0.0, added.place or blank.place, unit), value, key)
        if value.minus and not blank.says_none and self._is_recorded(value.minus, f"{key}.minus"):
            return replace(blank, blank_part=blank.place)
        return blank

    def _is_recorded(self, operand: Value, key: str) -> bool:
        """Half an hour that is added to every day is no sign that the machine ran."""
        if operand.look_up is None and any(self.scope.has_own_cell(own, key) for own in operand.templates()):
            return True
        return any(self._is_recorded(inner, f"{key}.{name}") for name, inner in operand.operands().items())

    def _unit_of_blank(self, blank: CellReading, value: Value, key: str) -> str | None:
        """The unit in its heading, or after its name, as in "<Day shift> lb"."""
        if value.part or value.look_up or value.translate is not None:
            return blank.unit
        try:
            return self.figure(self.scope.fill(value.value or "", key, blank=0.0), key)[1]
        except Problem:
            return None  # its unit is a blank cell too

    def _part(self, reading: CellReading, mark: str, number: int) -> CellReading:
        parts = reading.text.split(None if mark.casefold() == "space" else mark)
        if number > len(parts) and reading.place:
            message = f"{quoted(reading.text)} has no part {number} when it is split at {quoted(mark)}. Correct it."
            raise Problem(reading.place.error("invalid-value", message))
        return replace(reading, cell="".join(parts[number - 1 : number]).strip(" ()[]") or None)

    def _looked_up(self, reading: CellReading, look_up: LookUp, key: str) -> CellReading:
        sheet = self.find_sheet(look_up)
        if sheet is None:
            message = f"The file has no sheet {quoted(look_up.sheet)} with these headings. Correct the name."
            raise self.scope.gap(f"{key}.sheet", message)
        find_in, take = sheet.index(look_up.find_in), sheet.index(look_up.take)
        if find_in is None or take is None:
            missing = look_up.find_in if find_in is None else look_up.take
            raise self.scope.gap(key, f"The sheet {quoted(sheet.name)} has no column {quoted(missing)}. Correct it.")
        rows = sheet.rows_with(find_in, reading.text)
        found = [read_cell(sheet, row, take) for row in rows]
        if len({own.text for own in found}) != 1:
            seen = "is in no row" if not rows else f"has more than one {quoted(look_up.take)}"
            message = f"{quoted(reading.text)} {seen} of the sheet {quoted(sheet.name)}. Give it one row there."
            raise Problem((reading.place or self.scope.places[key]).error("invalid-value", message))
        self.scope.cited.append((sheet, rows[0]))
        return found[0]

    def _translated(self, reading: CellReading, value: Value, key: str) -> CellReading:
        entries, text = value.translate or {}, reading.text or BLANK
        exact = (name for name in entries if name_key(name) == name_key(text))
        by_star = (name for name in entries if reading.cell is not None and matches(name, text))
        name = next(exact, None) or next(by_star, None)
        result = entries[name] if name else value.otherwise
        if result is None:
            # A blank stays blank, except where it decides whether a row counts.
            if reading.cell is None and not key.endswith("include.translate"):
                return reading
            raise self.scope.gap(
                key, f"The sheet has {quoted(text)}, and the mapping does not say what it means. Add it."
            )
        if name_key(result) == SKIP:
            raise Skipped(f"the mapping skips {quoted(text)}")
        if name_key(result) == BLANK:
            return CellReading(None, reading.place, says_none=True)
        return self.scope.fill(result, key)

    def _calculated(self, reading: CellReading, value: Value, key: str) -> CellReading:
        number, unit = self.figure(reading, key)
        for name, operand in value.operands().items():
            own_key = f"{key}.{name}"
            if name == "lb_per_gal":
                continue
            other = self.run(operand, own_key)
            # No overtime is a blank cell. A blank first reading of a meter is not a zero.
            if name == "plus" and other.cell is None:
                continue
            amount, its_unit = self.figure(other, own_key)
            if name in _SIGNS:
                number += _SIGNS[name] * amount * self._ratio(its_unit, unit, value, own_key)
            elif its_unit in ("%", "share"):
                number = self._scaled(number, name, self._share(other, amount, its_unit, own_key), other, own_key)
            else:
                if name == "divide_by" and its_unit:
                    number *= self._load_ratio(unit, its_unit, value, key)
                number, unit = self._scaled(number, name, amount, other, own_key), None
        number = float(f"{number:.12g}")
        if value.round and not value.combine:
            number = float(math.ceil(number))
        return CellReading(number, reading.place, unit)

    def _scaled(self, number: float, name: str, amount: float, other: CellReading, key: str) -> float:
        if name == "times":
            return number * amount
        if not amount:
            message = "This is 0, and the mapping divides by it. Correct it."
            raise Problem((other.place or self.scope.places[key]).error("invalid-value", message))
        return number / amount

    def _share(self, reading: CellReading, amount: float, unit: str, key: str) -> float:
        if unit == "share":
            return amount
        if amount <= 1 and "%" not in reading.text:
            message = (
                f"{cell_text(amount)} under a heading in percent could mean {amount:g}% or {amount * 100:g}%. "
                'Write "<Heading> %" for the first, or "<Heading> share" for the second.'
            )
            raise self.scope.gap(key, message)
        return amount / 100

    def _load_ratio(self, unit: str | None, load_unit: str, value: Value, key: str) -> float:
        if unit is None:
            message = (
                f"The mapping divides by an amount in {load_unit}, but the value has no unit. "
                f'Write its unit after it, as in "{value.value} {load_unit}".'
            )
            raise self.scope.gap(key, message)
        return self._ratio(unit, load_unit, value, f"{key}.divide_by")

    def _ratio(self, unit: str | None, target: str | None, value: Value, key: str) -> float:
        """How many of `target` make one `unit`. Gallons and weights convert by `lb_per_gal`."""
        if unit is None or target is None or unit == target:
            return 1.0
        unit, target = self._definite(unit, key), self._definite(target, key)
        if convertible(unit, target):
            return ratio(unit, target)
        if convertible(unit, "gal") and convertible(target, "lb"):
            return ratio(unit, "gal") * self._gallon(value, key) * ratio("lb", target)
        if convertible(unit, "lb") and convertible(target, "gal"):
            return ratio(unit, "lb") / self._gallon(value, key) * ratio("gal", target)
        raise self.scope.gap(key, f"An amount in {unit} cannot be converted to {target}. Correct the unit.")

    def _gallon(self, value: Value, key: str) -> float:
        key = f"{key.rpartition('.')[0]}.lb_per_gal"
        if value.lb_per_gal is None:
            raise self.scope.gap(key, "Gallons must be converted to a weight here. Add lb_per_gal, such as 8.4.")
        weight = self.figure(self.run(value.lb_per_gal, key), key)[0]
        if weight <= 0:
            raise self.scope.gap(key, "The weight of a gallon must be above 0. Correct it.")
        return weight

    def _definite(self, unit: str, key: str) -> str:
        if unit != "ton":
            return unit
        if self.scope.conventions.tons is None:
            message = (
                '"ton" could mean short tons or metric tonnes. Write "short ton" or "t", or set `tons` in project.yaml.'
            )
            raise Problem(self.scope.places[key].error("ambiguous-ton", message))
        return {"short": "short ton", "metric": "t"}[self.scope.conventions.tons]
