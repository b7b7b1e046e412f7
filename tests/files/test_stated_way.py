"""Headings that say whether a distance is one way or a round trip."""

import pytest

from tests.support.projects import central_plant, save
from vm0039.project.loading import read_project


def read(tmp_path, headings, cells):
    folder = save(central_plant(), tmp_path)
    (folder / "trips.csv").write_text(f"site,trips,basis,{headings}\nA,5,logged,{cells}\n")
    project = read_project(folder)
    return project.trips.record(0), [found.code for found in project.findings if found.level == "error"]


@pytest.mark.parametrize(
    "heading, unit, way",
    [
        ("One-way miles", "mi", "one-way"),
        ("Miles (one way)", "mi", "one-way"),
        ("one_way_km", "km", "one-way"),
        ("Round trip distance (mi)", "mi", "round-trip"),
        ("Haul miles each way", "mi", "one-way"),
        ("RT Miles", "mi", "round-trip"),
    ],
)
def test_the_heading_gives_the_unit_and_the_way(tmp_path, heading, unit, way):
    trip, errors = read(tmp_path, heading, "12")
    assert (trip.distance, trip.unit, trip.way, errors) == (12, unit, way, [])


def test_a_row_may_not_contradict_its_heading(tmp_path):
    assert read(tmp_path, "One-way miles,way", "12,round-trip")[1] == ["conflicting-values"]


def test_a_plain_distance_wins(tmp_path):
    trip, errors = read(tmp_path, "One-way miles,Miles,way", "12,24,round-trip")
    assert (trip.distance, trip.way, errors) == (24, "round-trip", [])
