"""Shared emissions are charged once over a chain of periods, and a loss is absorbed once."""

import shutil

import openpyxl
import pytest

from tests.independent import calculator
from tests.next.chains import add, advance, baseline, change, first_period, in_year, result_of, started, train
from tests.reports.test_workbook import save_poisoned
from tests.support.commands import run
from tests.support.programs import recalculated
from tests.support.projects import (
    bill,
    calculate,
    central_plant,
    codes,
    finding,
    in_place,
    machine,
    material,
    reductions,
    save,
    site,
    trip,
    with_site,
)

pytestmark = pytest.mark.usefixtures("without_pdf")
SHARED, OWN = 35.0754, 6.379
GUARDS = {"carried-rows-missing", "carried-site-missing"}


def close(value):
    return pytest.approx(value, abs=1e-7)


def test_three_periods_add_up_to_one_long_one(tmp_path):
    project = with_site(train(), "C", amount=4000, **in_year(2027))
    project["settings"]["decimal_mark"] = "comma"
    second = started(project, tmp_path, "--xlsx")
    third = advance(second)
    for folder, year, tonnes in ((tmp_path / "first", 2025, 1000), (second, 2026, 2000), (third, 2027, 4000)):
        assert reductions(folder) == close(baseline(year, tonnes) - OWN - SHARED * tonnes / 7000)
        assert not codes(folder) & GUARDS
    assert [(one.site, one.amount) for one in result_of(third).project.claimed_sites] == [("A", 1000), ("B", 2000)]


def test_a_plant_with_unlaid_mix_and_a_shared_bill(tmp_path):
    project = with_site(first_period(central_plant()), "B", amount=2000, **in_year(2026))
    project["productions"][0] |= {"amount": 3300, "unit": "t", "plant": "Yard"}
    project["productions"].append({"production": "Q", "process": "CCPR", "mix": "FSB", "plant": "Yard"})
    with_site(project, "C", production="Q", amount=700)
    project["materials"].append(material("bitumen", 14, production="Q"))
    project["trips"].append(trip(production="Q"))
    project["equipment"].append(machine("loader", 5, production="Q"))
    project["electricity"] = [bill(production=None, plant="Yard", kwh=8000)]
    second = started(project, tmp_path)
    carried = result_of(second).project
    assert carried.productions.record(0).amount == close(2300)
    assert carried.electricity.record(0).kwh == close(8000 * 2300 / 4000)
    project["settings"]["monitoring_period"]["end"] = "2026-12-31"
    assert reductions(tmp_path / "first") + reductions(second) == close(calculate(project).totals.reductions_tco2e)
    change(second, "electricity", lambda rows: [bill(kwh=9000)])
    assert "4,600 kWh" in finding(second, "carried-rows-missing").message


def test_more_work_a_repeated_import_and_deleted_rows(tmp_path):
    second = started(train(), tmp_path)
    export = tmp_path / "tickets.csv"
    export.write_text("Ticket,Date,Job,Product,Net,Unit\n77,2025-07-14,P,bitumen,60,t\n78,2026-07-14,P,bitumen,30,t\n")
    run("import", second, export, "--haul", "P=none")
    add(
        second,
        sites=[site("C", amount=500, **in_year(2026))],
        trips=[trip(site="C")],
        equipment=[machine("cold recycler", 10, site="C")],
    )
    whole = baseline(2025, 1000) + baseline(2026, 2500) - 3 * OWN - SHARED - 30 * 0.48
    assert reductions(tmp_path / "first") + reductions(second) == close(whole)
    assert not codes(second) & GUARDS

    with_claimed_site = shutil.copytree(second, tmp_path / "with-claimed-site")
    add(with_claimed_site, sites=[site("A")])
    assert "Remove it" in str(finding(with_claimed_site, "emissions-leave-claim"))

    without_rows = shutil.copytree(second, tmp_path / "without-rows")
    change(without_rows, "materials", lambda rows: [])
    assert finding(without_rows, "carried-rows-missing").tco2e == close(40 * 0.48)
    for table in ("sites", "trips", "equipment"):
        change(second, table, lambda rows: [row for row in rows if row["site"] != "B"])
    assert '"B"' in finding(second, "carried-site-missing").message


def test_a_job_sheet_that_is_imported_again_changes_nothing(tmp_path):
    second = started(train(), tmp_path)
    for table in ("sites", "materials"):
        file, mapping = tmp_path / f"first/{table}.csv", tmp_path / f"{table}.mapping.yaml"
        cells = ", ".join(f"{name}: <{name}>" for name in file.read_text("utf-8-sig").splitlines()[0].split(","))
        mapping.write_text(f"format: 1\nkind: table\nsheets:\n  - write: [{{table: {table}, {cells}}}]\n")
        run("import", second, file, "--mapping", mapping)
    assert reductions(second) == close(baseline(2026, 2000) - OWN - SHARED * 2 / 3)


def test_a_loss_comes_off_until_it_is_absorbed(tmp_path):
    def add_road(folder, year, tonnes):
        name = f"Road {year}"
        add(
            folder,
            productions=in_place()["productions"],
            sites=[site(name, amount=tonnes, **in_year(year))],
            materials=[material("bitumen", 20)],
            trips=[trip(site=name)],
            equipment=[machine("cold recycler", 10, site=name)],
        )

    project = first_period(in_place())
    project["materials"] = [material("bitumen", 400)]
    second = started(project, tmp_path)  # 78.3333 - 192 - 6.379 = -120.0457
    add_road(second, 2026, 1000)  # 78.25 - 15.979 = 62.271
    assert result_of(second).totals.credits == 0
    third = advance(second)
    add_road(third, 2027, 2000)  # 156.3333 - 15.979 = 140.3543, less 57.7747
    result = result_of(third)
    assert (result.totals.credits, result.contractors[0].credits) == (82, 82)
    for command in ("calc", "explain"):
        assert "loss of 57.77" in run(command, third).stdout
    run("report", third, "-o", tmp_path / "out")
    assert "A net loss of 57.77" in (tmp_path / "out/monitoring-report.html").read_text(encoding="utf-8")


def after(*nets):
    project = in_place()
    periods = [{"start": f"{year}-01-01", "end": f"{year}-12-31"} for year in (2023, 2024)]
    project["settings"]["earlier_periods"] = [p | {"reductions_tco2e": n} for p, n in zip(periods, nets, strict=True)]
    return project


@pytest.mark.parametrize("nets, credits", [((50, -10), 52), ((-10, 50), 62), ((-10, 4), 56), ((-40, -40), 0)])
def test_only_a_later_gain_absorbs_a_loss(nets, credits):
    """The period's own reduction is 62.35 tCO2e."""
    assert calculate(after(*nets)).totals.credits == credits
    assert calculator.calculate(after(*nets), set())["totals"]["credits"] == credits


def test_the_workbook_takes_the_loss_off_too(tmp_path):
    (book,) = recalculated([save_poisoned(calculate(after(50, -10)), tmp_path / "calculations.xlsx")], tmp_path)
    sheets = openpyxl.load_workbook(book, data_only=True)
    ((sheet, cell),) = sheets.defined_names["total_credits"].destinations
    assert sheets[sheet][cell].value == 52


def test_diff_shows_a_loss_that_was_dropped(tmp_path):
    folders = save(after(0, -10), tmp_path / "a"), save(after(0, 0), tmp_path / "b")
    assert "changes by" in run("diff", *folders, code=1).stdout
