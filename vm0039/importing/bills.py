"""Green Button exports to electricity rows: one for each bill, or for each day of interval readings."""

import datetime
import math
import re
import statistics
from collections import defaultdict
from dataclasses import dataclass

from vm0039.intake.grid import cell_text
from vm0039.records.fields import name_key, number_key
from vm0039.records.findings import Fault, quoted
from vm0039.records.rows import Electricity
from vm0039.reference.aliases import unit_named
from vm0039.reference.units import convertible, ratio

from .conversion import Conversion

_Span = tuple[datetime.date, datetime.date]
_HOURS = 24
_ESTIMATED = "The utility estimated this read."


@dataclass(frozen=True)
class _Read:
    row: int
    meter: str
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
    lines = (line for line in export.preamble() if re.match("account|service|meter", line, re.IGNORECASE))
    account = ", ".join(lines)[:100]
    spans: dict[tuple[str, _Span], list[_Read]] = defaultdict(list)
    for read in export.each(lambda row: _read(work, row, account)):
        spans[read.meter, read.span].append(read)
    spans = {key: _without_repeats(work, reads) for key, reads in spans.items()}
    usual_count = statistics.median_high(map(len, spans.values())) if spans else 0
    # Readings more than once a day come at least hourly.
    usual_count = max(usual_count, _HOURS) if usual_count > 1 else usual_count
    for index, heading in export.unused.items():
        if "mult" in heading.casefold() and any(
            cell_text(export.grid.columns[index][row]) != "1" for row in export.body
        ):
            message = f"{quoted(heading)} is not applied. Check against a bill that the usage has it already."
            export.findings.append(export.place(export.header).warning("column-ignored", message))
    table, held = work.project.electricity, defaultdict(list)
    for at, bill in enumerate(table.all_records):
        held[bill.start, bill.end].append((table.place(at), bill))
    owner = {"production": mapping.production} if mapping.production else {"plant": mapping.plant}
    for (meter, (start, end)), reads in spans.items():
        # The day when the clocks go forward has 23 hours.
        if "time" in export.headings and start == end and len(reads) < usual_count * (_HOURS - 1) // _HOURS:
            message = f"{start} has {len(reads)} readings, where a whole day has {usual_count}. Export the whole day."
            export.findings.append(export.place(reads[0].row).warning("reads-missing", message))
        kwh = round(math.fsum(read.kwh for read in reads), 9)
        twins = [(place, bill) for place, bill in held[start, end] if _is_same_supply(work, bill, meter)]
        if work.is_new(reads[0].row, f"The use from {start} to {end}", kwh, [(at, bill.kwh) for at, bill in twins]):
            columns = {"start": start, "end": end, "kwh": kwh, "subregion": mapping.subregion, "meter": meter}
            note = _ESTIMATED * any(read.estimated for read in reads)
            work.add("electricity", [read.row for read in reads], **owner, **columns, note=note)
        else:
            work.compare(*twins[0], owner | {"subregion": mapping.subregion})


def _is_same_supply(work: Conversion, bill: Electricity, meter: str) -> bool:
    if bill.meter and meter:
        # Under another owner it is a corrected mapping, and must not count twice.
        return number_key(bill.meter) == number_key(meter)
    return name_key(bill.production or bill.plant or "") == name_key(
        work.mapping.production or work.mapping.plant or ""
    )


def _read(work: Conversion, row: int, account: str) -> _Read | None:
    export = work.export
    service, unit_text = cell_text(export.cell(row, "type")), cell_text(export.cell(row, "unit"))
    if re.search(r"gas|water|therm|ccf|mcf", f"{service} {unit_text}", re.IGNORECASE):
        export.drop(row, "not-electricity", f"{quoted(service or unit_text)} is not electricity")
        return None
    if unit_named(unit_text) == "kW" and "demand" in service.casefold():
        export.drop(row, "not-electricity", "peak demand is no use of energy")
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
    meter = cell_text(export.cell(row, "meter"))[:100] or account
    return _Read(row, meter, (start, end), max(value, 0) * ratio(unit, "kWh"), estimated)


def _without_repeats(work: Conversion, reads: list[_Read]) -> list[_Read]:
    export, kept = work.export, list[_Read]()
    for read in reads:
        # The hour from 1:00 comes twice on the night when the clocks go back.
        is_clock_change = read.span[0].month == 11 and re.match(r"0?1:", cell_text(export.cell(read.row, "time")))
        if not is_clock_change and export.drop_if_repeat(read.row):
            continue
        if kept and read.span[0] != read.span[1]:
            message = f"Row {export.place(kept[0].row).row} bills the same days. Both count: check them."
            export.findings.append(export.place(read.row).warning("row-repeated", message))
        kept.append(read)
    return kept
