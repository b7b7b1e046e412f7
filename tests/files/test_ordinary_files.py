"""A file as people save it gives the clean result, and an ambiguous one an error that names the cause."""

import csv
import datetime
import io

import openpyxl
import pandas as pd
import pytest

import vm0039
from tests.support.projects import (
    ROAD_TCO2E,
    append,
    calculate,
    codes,
    edit,
    finding,
    findings_of,
    in_place,
    reductions,
)

MIXED_TCO2E = pytest.approx(1762.885, abs=0.002)
TABLES = ("productions", "sites", "materials", "trips", "equipment", "electricity")
SITES = "site,production,project_type,state,start,end,amount,unit,length_miles,speed_mph\n"
MATERIALS = "production,material,quantity,unit\n"


def delimited(rows, separator=",", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, **options).writerows(rows)
    return text.getvalue()


def decimal_commas(rows):
    return [
        [cell.replace(".", ",") if cell.replace(".", "").lstrip("-").isdigit() else cell for cell in row]
        for row in rows
    ]


def as_workbook(rows):
    def typed(cell):
        for kind in (float, datetime.date.fromisoformat):
            try:
                return kind(cell)
            except ValueError:
                pass
        return cell or None

    book, target = openpyxl.Workbook(), io.BytesIO()
    for row in [["Job records"], [], *rows]:
        book.active.append([typed(cell) for cell in row])
    book.save(target)
    return target.getvalue()


FORMS = {
    "bom": (".csv", lambda rows: delimited(rows).encode("utf-8-sig")),
    "unicode text": (".txt", lambda rows: delimited(rows, "\t").encode("utf-16")),
    "utf-16 unmarked": (".tsv", lambda rows: delimited(rows, "\t").encode("utf-16-le")),
    "code page and title": (".csv", lambda rows: delimited([["Paving – 2025"], [], *rows]).encode("cp1252")),
    "semicolons": (".csv", lambda rows: delimited(decimal_commas(rows), ";").encode()),
    "sep line": (".csv", lambda rows: ("sep=|\n" + delimited(rows, "|")).encode()),
    "old mac, quoted": (".CSV", lambda rows: delimited(rows, quoting=csv.QUOTE_ALL, lineterminator="\r").encode()),
    "columns reversed": (".csv", lambda rows: delimited([row[::-1] for row in rows]).encode()),
    "headings": (".csv", lambda rows: delimited([[c.replace("_", " ").title() for c in rows[0]], *rows[1:]]).encode()),
    "repeated header": (".csv", lambda rows: delimited([*rows[:2], [""] * len(rows[0]), rows[0], *rows[2:]]).encode()),
    "total": (".csv", lambda rows: delimited([*rows, ["Total", *[""] * (len(rows[0]) - 1)]]).encode()),
    "padded": (".csv", lambda rows: delimited([[f" {cell}\xa0" for cell in row] for row in rows]).encode()),
    "xlsx": (".xlsx", as_workbook),
}


@pytest.mark.parametrize("suffix, write", FORMS.values(), ids=FORMS)
def test_every_table_in_another_form(example, suffix, write):
    folder = example("mixed-season")
    for table in TABLES:
        rows = list(csv.reader((folder / f"{table}.csv").read_text().splitlines()))
        (folder / f"{table}.csv").unlink()
        (folder / f"{table}{suffix}").write_bytes(write(rows))
    assert reductions(folder) == MIXED_TCO2E


@pytest.mark.parametrize(
    "table, text",
    [
        ("materials", 'Usage,,,\nProduction,Material,Qty,UOM\nTRAIN,Asphalt Binder,"220,000",KG\n'
         'TRAIN,Portland Cement ,"100,000",KG\nTotal,,"320,000",\n'),
        ("materials", "Production,Material,Quantity (tonnes)\nTRAIN,bitumen,220\nTRAIN,cement,100\n"),
        ("materials", "production,material,quantity\n,-,(kg)\nTRAIN,bitumen,220000\nTRAIN,cement,100000\n"),
        ("materials", "production,material,quantity\nTRAIN,PG 58-28,220 t\nTRAIN,cement,100 000 kg\n"),
        ("sites", SITES.replace(",", ";") + "CR-12;TRAIN;Roadway;Wisconsin;14.07.2025;18.07.2025;10.000,0;t;8;0,25\n"),
        ("sites", SITES + 'CR-12,TRAIN,road,wi,7/8/25,7/18/2025 4:30 PM,"10,000",MT,8,.25\n'),
        ("sites", SITES + 'CR-12,TRAIN,roadway,WI,"Mon, July 14th, 2025",45856,1e4,t,8,22 ft/min\n'),
        ("sites", SITES.replace("length_miles", "Length (ft)") + "CR-12,TRAIN,roadway,WI,14-Jul-25,20250718,10000,t,42240,0.25\n"),
        ("equipment", "Site,Machine,Make,Hrs,Basis\ncr-12,recycler,Wirtgen 12’,,Speed\nCR-12 ,Water truck,FORD,-,speed\n"
         "CR-12,Roller,dynapac,39:30,Operating\nCR-12,roller,Dynapac,0.5 h,engine\n"),
    ],
)  # fmt: skip
def test_values_as_typed(road, table, text):
    (road / f"{table}.csv").write_text(text, encoding="utf-8")
    assert reductions(road) == pytest.approx(ROAD_TCO2E, rel=1e-12)


@pytest.mark.parametrize(
    "table, text, code, row, column",
    [
        ("materials", MATERIALS + "TRAIN,bitumen,220,tons\n", "ambiguous-ton", 2, "unit"),
        ("materials", MATERIALS + "\nTRAIN,bitumen,#REF!,t\n", "spreadsheet-error", 3, "quantity"),
        ("materials", MATERIALS + "TRAIN,bitumen,,t\n", "missing-value", 2, "quantity"),
        ("materials", MATERIALS + "TRAIN,bitumen,n/a,t\n", "not-a-number", 2, "quantity"),
        ("materials", MATERIALS + "TRAIN,bitumen,nan,t\n", "not-a-number", 2, "quantity"),
        ("materials", MATERIALS + "TRAIN,bitumen,-220,t\n", "invalid-value", 2, "quantity"),
        ("materials", MATERIALS + "TRAIN,bitumen,220 lb,t\n", "conflicting-values", 2, "unit"),
        ("materials", MATERIALS + "TRAIN,bitumen,220,t,50\n", "extra-cells", 2, "E"),
        ("materials", MATERIALS + "TRIAN,bitumen,220,t\n", "unknown-production", 2, "production"),
        ("materials", MATERIALS + 'TRAIN,"bitumen,220,t\n', "unclosed-quote", None, None),
        ("materials", MATERIALS.replace(",", ";") + "TRAIN;bitumen;220.000;kg\n", "ambiguous-number", 2, "quantity"),
        ("materials", MATERIALS[:-1] + ",residue\nTRAIN,emulsion,220,t,63\n", "ambiguous-share", 2, "residue"),
        ("materials", MATERIALS[:-1] + ",resdue\nTRAIN,emulsion,220,t,0.6\n", "misspelt-column", 1, "resdue"),
        ("materials", MATERIALS[:-1] + ",Quantity\nTRAIN,bitumen,220,t,9\n", "duplicate-column", 1, "quantity"),
        ("materials", "production,material,quantity\nTRAIN,bitumen,220\n", "missing-column", 1, "unit"),
        ("materials", "P1,bitumen,220,t\n", "missing-header", 1, None),
        ("sites", SITES + "CR-12,TRAIN,roadway,WI,7/7/2025,7/8/2025,10000,t,8,0.25\n", "ambiguous-date", 2, "end"),
        ("sites", SITES + "CR-12,TRAIN,roadway,WI,2025-02-30,2025-07-18,10000,t,8,0.25\n", "not-a-date", 2, "start"),
        (
            "sites",
            SITES + "CR-12,TRAIN,roadway,Ontario,2025-07-14,2025-07-18,10000,t,8,0.25\n",
            "not-in-us",
            2,
            "state",
        ),
        (
            "sites",
            SITES + "CR-12,TRAIN,roadway,WI,2025-07-14,2025-07-18,10000,t,8,0.25\n" * 2,
            "duplicate-site",
            3,
            "site",
        ),
    ],
)
def test_a_fault_has_its_place(road, table, text, code, row, column):
    (road / f"{table}.csv").write_text(text)
    found = finding(road, code)
    assert (found.level, found.file, found.row, found.column) == ("error", f"{table}.csv", row, column)


def test_nothing_is_passed_over_without_a_finding(road):
    (road / "materials.csv").write_text(f"July\n{MATERIALS[:-1]},driver\nTRAIN,bitumen,220,t,Al\nTotal,,220,\n")
    (road / "trips 2.csv").write_text("site,distance\n")
    assert {(f.code, f.row) for f in vm0039.load(road).findings} == {
        ("column-ignored", 2),
        ("table-ignored", None),
        ("row-skipped", 1),
        ("total-row", 4),
    }


def test_a_site_may_be_called_total(road):
    for table in ("sites", "trips", "equipment"):
        edit(road / f"{table}.csv", "CR-12", "Total")
    assert reductions(road) == pytest.approx(ROAD_TCO2E)


def test_a_long_file_is_read_as_a_short_one_is(road):
    lines = [f"CR-12 ,1,0.01,{'mi' if n % 2 else 'Miles'},total,logged,,,,log {n}" for n in range(40_000)]
    append(road / "trips.csv", "\n".join([*lines, "", "CR-12,1,100,mi,total,logged"]))
    assert reductions(road) == pytest.approx(ROAD_TCO2E - 500 * 0.0102)
    append(road / "trips.csv", "CR-12,1,1,mi,total,logged,,,,,left over")
    assert finding(road, "extra-cells").row == 40_006


def test_a_column_of_faults_reads_as_one(road):
    append(road / "trips.csv", "\n".join(f"CR-12,1,x{n},mi,one-way,logged" for n in range(5000)))
    (found,) = findings_of(road)
    assert (found.code, found.row, found.count) == ("not-a-number", 4, 5000)


@pytest.mark.parametrize("name, code", [("sites.tsv", "duplicate-table"), ("electricty.csv", "misspelt-table")])
def test_a_doubtful_file_is_an_error(road, name, code):
    (road / name).write_text(SITES)
    assert codes(road, "error") == {code}


@pytest.mark.parametrize(
    "old, new",
    [
        ('methodology: "1.1"', "Methodology: v1.1"),
        ("{start: 2025-01-01, end: 2025-12-31}", '\n  Start: Jan 1, 2025\n  End: "12/31/2025"'),
        ("eGRID2023rev2", "egrid 2023 rev2"),
        ("name: One road", "name: 2025"),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_settings_as_typed(road, old, new, encoding):
    text = (road / "project.yaml").read_text(encoding="utf-8").replace(old, new)
    (road / "project.yaml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert reductions(road) == pytest.approx(ROAD_TCO2E)


@pytest.mark.parametrize(
    "old, new, code, row",
    [
        ("format: 1", "format: 2", "unknown-format", 2),
        ('"1.1"', "1.10", "unknown-version", 6),
        ("vcs_id: 9001", "name: Twice", "duplicate-key", 5),
        ("vcs_id: 9001", "\tvcs_id: 9001", "invalid-yaml", 5),
        ("end: 2025-12-31", "end: 2024-12-31", "dates-reversed", 8),
        ("vcs_id: 9001", "tons: long", "invalid-value", 5),
    ],
)
def test_a_fault_in_the_settings_has_its_row(road, old, new, code, row):
    edit(road / "project.yaml", old, new)
    with pytest.raises(vm0039.InputError) as raised:
        vm0039.load(road)
    assert [(f.code, f.row) for f in raised.value.findings] == [(code, row)]


@pytest.mark.parametrize("heading, machines", [("# of machines", 2), ("# Machines", 2), ("#count", 1)])
def test_a_number_sign_is_a_count_or_leaves_a_column_out(heading, machines):
    project = in_place()
    project["equipment"][0][heading] = 2
    assert calculate(project).totals.project_tco2e == pytest.approx(10.62 + 5.359 * machines)


def test_tables_as_a_program_holds_them():
    project = in_place()
    project |= {"loads": None, "equipment": pd.DataFrame(project["equipment"]).set_index("site")}
    assert calculate(project).totals.project_tco2e == pytest.approx(15.979)
    with pytest.raises(TypeError, match="a dict for each row"):
        vm0039.build(**project | {"trips": "trips.csv"})


@pytest.mark.parametrize("cells", [{"unit": "T"}, {"amount": "1,000 T", "unit": None}])
@pytest.mark.parametrize("tons, expected", [(None, {"capital-t"}), ("short", {"ambiguous-ton"}), ("metric", set())])
def test_a_capital_t_may_be_a_foremans_ton(cells, tons, expected):
    project = in_place()
    project["settings"]["tons"] = tons
    project["sites"][0] |= cells
    assert codes(project) & {"capital-t", "ambiguous-ton"} == expected


def test_records_under_another_name_are_pointed_out(road):
    (road / "August.csv").write_text("site,equipment,hours,basis\nCR-12,Paver,10,operating\n")
    assert finding(road, "table-ignored").level == "warning"
