"""The same made-up records, read as an export and as `kind: table`, give the same totals and the same doubts.

The generator knows which records are real, so the right total comes from it and not from either reading.
"""

import random
from dataclasses import dataclass

import pandas as pd
import pytest

from tests.support.sheets import project_with
from vm0039.files.formats.delimited import read_delimited
from vm0039.importing.following import convert, frames_of
from vm0039.importing.preparation import MappingSource, prepare
from vm0039.records.findings import Place

SEEDS = range(6)
PRODUCTIONS = [{"production": "P", "process": "CCPR", "mix": "FSB"}]
SITE = {"production": "P", "project_type": "roadway", "state": "WI", "start": "2025-07-01", "end": "2025-07-31"}
JOBS = "jobs: {A: {site: A, haul_miles: 5}, B: {site: B, haul_miles: 5}}"
TICKET_COLUMNS = "columns: {ticket: Ticket, date: Date, job: Job, product: Item, net: AMOUNT}\nunit: t"
TRIP = "{table: trips, production: P, date: <Date>, ticket: <Ticket>, trips: 1, distance: 5 mi, way: one-way, "
MACHINES = "machines: {Cat AP1055F: {equipment: paver}, Hamm HD120: {equipment: roller}}"
MACHINE = "table: equipment, site: <Job>, equipment: <Item>, date: <Date>"


@dataclass(frozen=True)
class Kind:
    table: str
    column: str
    heading: str
    items: tuple[str, ...]
    export: str
    recipes: str
    has_tickets: bool = False

    def mappings(self, heading):
        table = f"kind: table\nsheets:\n- write: [{self.recipes}]"
        return [f"format: 1\n{text}\n".replace("AMOUNT", heading) for text in (self.export, table)]


KINDS = {
    "loads": Kind(
        *("loads", "weight", "Net", ("Base",)),
        f"kind: tickets\n{TICKET_COLUMNS}\n{JOBS}\nproducts: {{Base: {{counts_as: mix}}}}",
        "{table: loads, site: <Job>, ticket: <Ticket>, date: <Date>, weight: <AMOUNT>, unit: t}, "
        f"{TRIP}basis: logged, site: <Job>}}",
        has_tickets=True,
    ),
    "supplies": Kind(
        *("materials", "quantity", "Net", ("cement",)),
        f"kind: tickets\n{TICKET_COLUMNS}\n{JOBS}\nproducts: {{cement: {{counts_as: cement}}}}",
        "{table: materials, production: P, material: <Item>, ticket: <Ticket>, date: <Date>, quantity: <AMOUNT>, "
        f"unit: t}}, {TRIP}basis: logged}}",
        has_tickets=True,
    ),
    "timecards": Kind(
        *("equipment", "hours", "Hours", ("Cat AP1055F", "Hamm HD120")),
        f"kind: timecards\ncolumns: {{date: Date, job: Job, machine: Item, run: AMOUNT}}\n{JOBS}\n{MACHINES}",
        f"{{{MACHINE}, hours: <AMOUNT>, basis: operating}}",
    ),
    "fuel": Kind(
        *("equipment", "gallons", "Gallons", ("Cat AP1055F", "Hamm HD120")),
        "kind: fuel\ncolumns: {date: Date, job: Job, machine: Item, quantity: AMOUNT, receipt: Ticket}\nunit: gal\n"
        f"products: {{(all): {{counts_as: diesel}}}}\n{JOBS}\n{MACHINES}",
        f"{{{MACHINE}, gallons: <AMOUNT>, ticket: <Ticket>}}",
    ),
    "bills": Kind(
        *("electricity", "kwh", "Usage", ("M1", "M2")),
        "kind: bills\ncolumns: {start: Date, meter: Item, usage: AMOUNT}\nunit: kWh\nproduction: P\nsubregion: MROW",
        "{table: electricity, production: P, subregion: MROW, meter: <Item>, start: <Date>, end: <Date>, "
        "kwh: <AMOUNT>}",
    ),
}
each_kind = pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)


def clean_records(kind, chance):
    return [
        [100 + day, f"2025-07-{day:02}", chance.choice("AB"), chance.choice(kind.items), chance.randint(4, 11), ""]
        for day in range(1, 11)
    ]


def spoiled(kind, chance):
    """Records with faults among them, and the total and the number of those that should count."""
    lines, counting = [], []
    for record in clean_records(kind, chance):
        fault = chance.choice(["", "void", "remark", "pasted", *["reweighed", "voided later"] * kind.has_tickets])
        amount = record[4]
        if fault == "void":
            record[5], amount = chance.choice(["VOID", "Rejected", "void - wrong truck", "cancelled"]), None
        elif fault == "remark":
            record[5] = chance.choice(["rejected, too wet", "sent back", "may void this"]).replace(",", "")
        elif fault == "pasted":
            lines.append(record)
        elif fault == "reweighed":
            lines.append([*record[:4], amount + 1, ""])
            amount += kind.table == "materials"  # the weight that credits less
        elif fault == "voided later":
            lines.append([*record[:5], "VOID"])
            amount = None
        lines.append(record)
        counting += [amount] if amount else []
    chance.shuffle(lines)
    return lines, sum(counting), len(counting)


def read(lines, mapping, heading, held=None, name="file.csv"):
    text = "\n".join([f"Ticket,Date,Job,Item,{heading},Remarks", *(",".join(map(str, line)) for line in lines)])
    grids = [read_delimited(text.encode(), Place(name))]
    sites = [SITE | {"site": site} for site in "AB"]
    project = project_with(productions=PRODUCTIONS, sites=sites, **(held or {}))
    prepared = prepare(grids, project, MappingSource(Place("mapping.yaml"), mapping))
    return convert(grids, prepared, project, f"imported/originals/{name}", str)


def both(kind, lines, heading=None, held=None):
    heading = heading or kind.heading
    return [read(lines, mapping, heading, held, "later.csv") for mapping in kind.mappings(heading)]


def total(converted, table, column):
    return frames_of(converted).get(table, pd.DataFrame({column: []}))[column].sum()


def doubts(converted):
    found = [own for own in converted.findings if own.level != "note"]
    return {(own.level, own.code, row) for own in found for row in own.rows or [own.row]}


def as_held(converted):
    return {
        table: [{name: cell for name, cell in row.items() if not pd.isna(cell)} for row in rows.to_dict("records")]
        for table, rows in frames_of(converted).items()
    }


@each_kind
@pytest.mark.parametrize("seed", SEEDS)
def test_voids_remarks_and_repeats(kind, seed):
    lines, expected, count = spoiled(kind, random.Random(seed))
    as_export, as_table = both(kind, lines)
    assert doubts(as_export) == doubts(as_table)
    for converted in (as_export, as_table):
        assert total(converted, kind.table, kind.column) == expected
        assert total(converted, "trips", "trips") == count * kind.has_tickets


@each_kind
@pytest.mark.parametrize("first", [0, 1], ids=["export first", "table first"])
def test_records_already_held(kind, first):
    chance = random.Random(first)
    lines = clean_records(kind, chance)
    held = as_held(read(lines[:6], kind.mappings(kind.heading)[first], kind.heading))
    for converted in both(kind, lines, held=held):
        assert total(converted, kind.table, kind.column) == sum(line[4] for line in lines[6:])
        assert total(converted, "trips", "trips") == 4 * kind.has_tickets
        assert not any(level == "error" for level, _, _ in doubts(converted))
    changed = chance.randrange(6)
    lines[changed][4] += 1
    for converted in both(kind, lines, held=held):
        assert {own for own in doubts(converted) if own[0] == "error"} == {("error", "import-conflict", changed + 2)}


@each_kind
@pytest.mark.parametrize("heading", ["Cumulative", "Cum. qty", "Qty to date", "Meter", "Amount"])
def test_running_totals(kind, heading):
    lines = clean_records(kind, random.Random(0))
    for day, line in enumerate(lines):
        line[2:5] = "A", kind.items[0], 30 + day
    as_export, as_table = ({own[:2] for own in doubts(converted)} for converted in both(kind, lines, heading))
    assert as_export - {("warning", "long-day")} == as_table
    assert (("error", "running-total") in as_table) == (heading != "Amount" or kind.column == "hours")


@pytest.mark.parametrize("kind", [KINDS["loads"], KINDS["supplies"]], ids=["loads", "supplies"])
def test_a_held_ticket_that_is_void_now(kind):
    lines = clean_records(kind, random.Random(0))
    held = as_held(both(kind, lines)[0])
    lines[3][5] = "VOID"
    for converted in both(kind, lines, held=held):
        assert ("error", "import-conflict", 5) in doubts(converted)
