"""The first guess at a `kind: table` mapping, on made-up sheets."""

import re

import pytest
import yaml

from tests.support.projects import site
from tests.support.sheets import convert_text, of_level, only, project_with, sheet, written
from vm0039.importing.guessing.table_entries import guess_mapping

KNOWN = {"productions": [{"production": "P", "process": "CIR", "mix": "FSB"}], "sites": [site("A"), site("B")]}


def answered(grids, project=None, **answers):
    """Converts by the guess, once its blanks are filled in. They must be just these."""
    project = project or project_with(**KNOWN)
    text = guess_mapping(grids, project)
    blanks = {finding.column.rpartition(".")[2] for finding in of_level(convert_text(grids, text, project), "error")}
    assert blanks == answers.keys(), text
    for key, answer in answers.items():
        text = re.sub(rf"{key}:  #.*", f"{key}: {answer}", text)
    return convert_text(grids, text, project)


def test_a_row_for_each_job():
    grid = sheet(
        """
        2025 jobs
        Project No,St,Begin,Completed,Area (SY),Depth,Emulsion gal,Lime (tons),Lime miles,Price
        7,Iowa,2025-07-01,2025-07-02,9000,4,12000,60,35,88000
        """
    )
    answers = {"process": "FDR", "mix": "emulsion", "project_type": "roadway", "depth_in": "<Depth> in"}
    hauls = {"divide_by": "25 ton", "way": "one-way", "basis": "logged"}
    converted = answered([grid], residue="63%", **answers, **hauls)
    assert written(converted, "sites", "site", "state", "area_sqyd") == [("7", "Iowa", 9000)]
    assert written(converted, "materials", "material", "quantity", "unit") == [
        ("emulsion", 12000, "gal"),
        ("lime", 60, "ton"),
    ]
    assert written(converted, "trips", "trips", "distance") == [(2.4, 35)]
    assert of_level(converted, "warning") == []


def test_tabs_with_different_machines():
    grids = [
        sheet("Date,Paver,Unit 12,Roller,Crew size\n2025-07-01,8,3,7,5", "A"),
        sheet("Date,Paver,water trk\n2025-07-01,6,2", "B"),
    ]
    converted = answered(grids, basis="operating")
    hours = [("A", "Paver", 8), ("A", "Unit 12", 3), ("A", "Roller", 7), ("B", "Paver", 6), ("B", "water trk", 2)]
    assert written(converted, "equipment", "site", "equipment", "hours") == hours
    assert only(converted, "warning").column == "Crew size"


def test_months_are_not_jobs():
    grids = [sheet("Date,Paver\n2025-07-01,8", "July"), sheet("Date,Paver\n2025-08-01,6", "Aug 2025")]
    assert written(answered(grids, site="A", basis="labor"), "equipment", "hours") == [(8,), (6,)]


@pytest.mark.parametrize(
    "text",
    [
        "Fleet log\nJob,Date,Paver,,Roller,\n,,Hrs,Gal,Hrs,Gal\nA,2025-07-01,8,40,7,25",
        ",,Paver,Paver,Roller,Roller\nJob,Date,Hours,Diesel gal,Hours,Diesel gal\nA,2025-07-01,8,40,7,25",
        ",,Hours,,Gallons,\nJob,Date,Paver,Roller,Paver,Roller\nA,2025-07-01,8,7,40,25",
    ],
)
def test_headings_in_two_rows(text):
    converted = answered([sheet(text)], basis="operating")
    assert written(converted, "equipment", "equipment", "hours", "gallons") == [("Paver", 8, 40), ("Roller", 7, 25)]


def test_a_list_of_deliveries_with_a_status():
    grid = sheet(
        "Job,Date,Ticket,Product,Qty,UOM,Status\nA,2025-07-01,1,CSS-1h,5000,gal,OK\nB,2025-07-01,2,lime,9,t,Void"
    )
    assert written(answered([grid]), "materials", "production", "material", "quantity", "unit", "ticket") == [
        ("P", "CSS-1h", 5000, "gal", "1")
    ]


def test_a_list_of_hauls():
    grid = sheet("Job,Date,Loads,Miles,Cargo\nA,2025-07-01,4,12,cement")
    converted = answered([grid], way="one-way", basis="logged")
    assert written(converted, "trips", "site", "trips", "distance", "unit") == [("A", 4, 12, "mi")]


def test_daily_tabs_alone_make_their_sites():
    text = "Date,SY,Paver\n2025-07-01,100,8\n2025-07-02,250,9"
    answers = {"process": "CIR", "mix": "FSB", "project_type": "roadway", "state": "WI", "basis": "operating"}
    converted = answered([sheet(text, "J-1"), sheet(text, "J-2")], project_with(), **answers)
    assert written(converted, "sites", "site", "area_sqyd") == [("J-1", 350), ("J-2", 350)]


def test_a_sheet_that_says_nothing_is_left_to_the_user():
    text = guess_mapping([sheet("Foo,Bar\n1,2")], project_with())
    assert "does not say what to write" in only(convert_text([sheet("Foo,Bar\n1,2")], text), "error").message


@pytest.mark.parametrize("name", ["No", "null", "a: b", "x #1", "*", "[1], {2}", 'say "hi"', "é – ½"])
def test_any_name_survives_in_the_mapping(name):
    text = guess_mapping([sheet("Date,Paver\n2025-07-01,8", name)], project_with())
    assert yaml.load(text, yaml.BaseLoader)["sheets"][0]["sheet"] == name


def test_no_product_is_taken_for_cold_mix_unasked():
    grids = [sheet("Ticket,Date,Job,Product,Net (lb)\n1,2025-07-01,A,Base,40000\n2,2025-07-01,A,Surface,41000")]
    text = guess_mapping(grids, project_with(**KNOWN))
    assert '"Base" and "Surface"' in only(convert_text(grids, text), "error").message


def test_loads_of_oil_in_gallons_ask_for_the_weight_of_a_gallon():
    grid = sheet("Job,Oil Type,Oil Qty,Unit,Oil Terminal,Miles to terminal\nA,PG 58-28,10000,GAL,Tama,60")
    converted = answered([grid], divide_by="25 ton", lb_per_gal="8.5", way="one-way", basis="logged")
    assert written(converted, "trips", "trips", "distance", "origin") == [(1.7, 60, "Tama")]
