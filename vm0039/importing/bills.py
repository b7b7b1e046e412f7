"""Green Button exports to electricity rows: one for each bill, or for each day of interval readings."""

import datetime
import math
import re
from collections import defaultdict
from dataclasses import dataclass

from vm0039.intake.grid import cell_text
from vm0039.records.fields import name_key
from vm0039.records.findings import Fault, Place, quoted
from vm0039.reference.aliases import unit_named
from vm0039.reference.units import convertible, ratio

from .conversion import Conversion

_Span = tuple[datetime.date, datetime.date]
_METER, _ESTIMATED = "Meter: ", "The utility estimated this read."


@dataclass(frozen=True)
class _Read:
    row: int
    span: _Span
    kwh: float
    estimated: bool


def convert_bills(work: Conversion) -> None:
    mapping, export = work.mapping, work.export
    if mapping.production:
        work.production(mapping.production, "production")
    elif not mapping.plant:
        work.gap("production", "Name the production, or the plant, that used this electricity.")
    if not mapping.subregion:
        work.gap("subregion", "Give the plant's eGRID subregion. `vm0039 factors grid` lists them.")
    account = [line for line in export.preamble() if re.match("account|service|meter", line, re.IGNORECASE)]
    meter = f"{_METER}{', '.join(account)}." if account else ""
    spans: dict[_Span, list[_Read]] = defaultdict(list)
    for read in export.each(lambda row: _read(work, row)):
        spans[read.span].append(read)
    held = _held(work, meter)
    for (start, end), reads in spans.items():
        reads = _without_repeats(work, reads)
        kwh = round(math.fsum(read.kwh for read in reads), 9)
        if work.is_new(reads[0].row, f"The use from {start} to {end}", kwh, held[start, end]):
            owner = {"production": mapping.production} if mapping.production else {"plant": mapping.plant}
            note = f"{meter} {_ESTIMATED * any(read.estimated for read in reads)}".strip()
            columns = owner | {"start": start, "end": end, "kwh": kwh, "subregion": mapping.subregion, "note": note}
            work.add("electricity", [read.row for read in reads], **columns)


def _read(work: Conversion, row: int) -> _Read | None:
    export = work.export
    service, unit_text = cell_text(export.cell(row, "type")), cell_text(export.cell(row, "unit"))
    if re.search(r"gas|water|therm|ccf|mcf", f"{service} {unit_text}", re.IGNORECASE):
        export.drop(row, "not-electricity", f"{quoted(service or unit_text)} is not electricity")
        return None
    export.required(row, "usage")
    value, written = export.figure(row, "usage") or (math.nan, None)
    unit_text = unit_text or written or work.mapping.unit or ""
    if not unit_text:
        work.gap("unit", "The export names no unit. Write kWh or MWh.")
        return None
    unit = unit_named(unit_text) or ""
    if not convertible(unit, "kWh"):
        raise Fault("unknown-unit", f"{quoted(unit_text)} is no unit of electricity. Use kWh or MWh.", "usage")
    if value < 0:
        message = "Power sent to the grid earns nothing under VM0039, so this counts as 0 kWh."
        export.findings.append(export.place(row, "usage").warning("negative-use", message))
    notes = cell_text(export.cell(row, "notes")).casefold()
    estimated = "estimat" in notes or notes in ("y", "yes", "true")
    if estimated:
        message = f"{_ESTIMATED} It counts; replace it when the corrected bill comes."
        export.findings.append(export.place(row, "notes").warning("estimated-read", message))
    start = export.date(row, "start")
    end = export.date(row, "end") if "end" in export.headings else start
    return _Read(row, (start, end), max(value, 0) * ratio(unit, "kWh"), estimated)


def _without_repeats(work: Conversion, reads: list[_Read]) -> list[_Read]:
    export, kept = work.export, list[_Read]()
    for read in reads:
        twin = next((r for r in kept if export.grid.cells(r.row) == export.grid.cells(read.row)), None)
        # The hour from 1:00 comes twice on the night when the clocks go back.
        is_clock_change = read.span[0].month == 11 and re.match(r"0?1:", cell_text(export.cell(read.row, "time")))
        if twin and not is_clock_change:
            export.drop(read.row, "row-repeated", f"it repeats row {export.place(twin.row).row} in every cell")
            continue
        if kept and read.span[0] != read.span[1]:
            message = f"Row {export.place(kept[0].row).row} bills the same days. Both count: check them."
            export.findings.append(export.place(read.row).warning("row-repeated", message))
        kept.append(read)
    return kept


def _held(work: Conversion, meter: str) -> dict[_Span, list[tuple[Place, float]]]:
    table, held = work.project.electricity, defaultdict(list)
    owner = name_key(work.mapping.production or work.mapping.plant or "")
    for at, bill in enumerate(table.all_records):
        note = bill.note or ""
        is_same_meter = note.startswith(meter) or not note.startswith(_METER)
        # The same meter under another owner is a corrected mapping, and must not count twice.
        is_ours = name_key(bill.production or bill.plant or "") == owner or (meter and note.startswith(meter))
        if is_same_meter and is_ours:
            held[bill.start, bill.end].append((table.place(at), bill.kwh))
    return held
