"""The VCS Program's rules, with dates worked out by hand. All the records are made up."""

import io

import openpyxl
import pytest

import vm0039
from tests.support.projects import calculate, in_place, with_site
from tests.vcs.cases import AREA, CASES, SECOND_HALF, cover, grouped, period
from vm0039.reference.vcs_program import form_edition
from vm0039.reports.content.report import report_content
from vm0039.reports.workbook.book import calculations_xlsx
from vm0039.starter.blank_workbook import project_workbook

OURS = {*CASES, "crediting-period-length", "superseded-methodology", "later-template"}
OLD = {"requested": "2026-12-31"}


def raised(project):
    """`calculate` raises on an error, so these are all warnings."""
    return {finding.code for finding in calculate(project).findings} & OURS


@pytest.mark.parametrize("code", CASES)
def test_the_check_warns(code):
    assert code in raised(CASES[code])


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"report": cover("4.7", "2026-12-31")},
        {"report": cover("v4.7"), "registration": {"verification_requested": "2026-12-31"}},
        {"report": cover("VCS Standard Version 5"), "start_date": "2026-01-01"},
        {"start_date": "2026-07-14", "registration": OLD},
        {
            "initial_crediting_start": "2010-01-01",
            "start_date": None,
            "registration": {"renewal_requested": "2027-12-31"},
        },
        {"registration": {"listing_requested": "2027-01-01", "requested": "2028-01-01"}},
        {"registration": {"renewal_requested": "2029-12-31", "last_verification_approved": "2022-02-01"}},
        {"registration": OLD | {"validated": "2028-01-01"}},
        {"registration": {"requested": "2027-01-01", "validated": "2028-01-02"}},
        {"methodology": "1.0", "registration": {"methodology": "v1"}},
    ],
)
def test_what_is_just_allowed(settings):
    assert raised(grouped(**settings)) == set()


@pytest.mark.parametrize(
    "registration, end, is_allowed",
    [
        ({"requested": "2027-01-01"}, "2030-12-31", True),
        ({"requested": "2027-01-01"}, "2031-01-01", False),
        ({"requested": "2027-01-01"}, "2032-12-31", False),
        ({}, "2032-12-31", False),
        (OLD, "2030-12-31", True),
        (OLD, "2032-12-31", True),
        (OLD, "2032-12-30", False),
        (OLD, "2035-12-31", True),
        (OLD, "2036-01-01", False),
    ],
)
def test_the_length_of_the_crediting_period(registration, end, is_allowed):
    project = grouped(registration=registration, crediting_period=period("2026-01-01", end))
    assert (raised(project) == set()) == is_allowed


def test_an_older_project_raises_no_false_alarm_under_version_5():
    project = in_place()
    project["settings"] |= {"start_date": "2025-07-14", "report": cover("5.0")}
    project["sites"][0]["batch"] = "Mix 12"
    assert raised(project) == set()


def test_batches_are_not_asked_for_under_version_4():
    project = grouped(
        {"batch": None, "start": "2026-06-30"}, batches=[], report=cover("4.7", "2026-12-31"), **SECOND_HALF
    )
    assert raised(project) == set()


@pytest.mark.parametrize("registration", [{}, {"methodology": "1.0", "requested": "2027-01-01"}])
def test_the_old_methodology_needs_a_timely_registration(registration):
    assert "superseded-methodology" in raised(grouped(methodology="1.0", registration=registration))


@pytest.mark.parametrize(
    "counties, county, is_inside",
    [
        ("Dane, St. Croix", "Saint Croix County", True),
        ("Dane", None, False),
        ("Polk MN", "Rock", True),
        ("Polk, MN; Dane, WI", "Polk", False),
        ("Polk, MN; Dane, WI", "Dane", True),
    ],
)
def test_counties(counties, county, is_inside):
    project = grouped({"county": county}, eligibility_areas=[AREA | {"states": "WI, MN", "counties": counties}])
    project["sites"][0]["county"] = county
    assert ("site-outside-area" not in raised(project)) == is_inside


@pytest.mark.parametrize(
    "settings, edition",
    [
        ({"start_date": "2026-12-31"}, "5.0A"),
        ({"start_date": "2027-01-01"}, "5.0B"),
        ({"registration": {"reassessment_requested": "2029-12-31"}}, "5.0A"),
        ({"registration": {"renewal_requested": "2030-01-01"}}, "5.0B"),
    ],
)
def test_the_edition_of_the_form(settings, edition):
    assert form_edition(vm0039.build(**grouped(**settings)).settings) == edition


def test_the_workbook_lists_every_instance_that_the_report_leaves_out():
    project = grouped()
    for number in range(68):
        with_site(project, f"C{number}", start="2026-08-03", end="2026-08-04", batch="9001_ea1_b1")
    result = calculate(project)
    table = report_content(result).tables["instances"]
    assert "not Verra's" in table.note
    assert "60 of 70" in table.note
    sheet = openpyxl.load_workbook(io.BytesIO(calculations_xlsx(result)), read_only=True)["Instances"]
    batches = [row[1] for row in sheet.iter_rows(min_row=5, values_only=True)]
    assert batches == ["Initial instance", *["9001_EA1_B1"] * 69]


def test_the_keys_survive_a_project_workbook(tmp_path):
    area = AREA | {"states": "WI, MN", "counties": "Dane WI, Rock WI", "processes": "cir; FDR"}
    project = vm0039.build(**grouped(eligibility_areas=[area], registration=OLD | {"methodology": "1.0"}))
    (tmp_path / "project.xlsx").write_bytes(project_workbook(project))
    settings = vm0039.load(tmp_path).settings
    assert settings.eligibility_areas[0].states == ("WI", "MN")
    for key in ("eligibility_areas", "batches", "registration"):
        assert getattr(settings, key) == getattr(project.settings, key)
