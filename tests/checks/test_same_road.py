"""Every check agrees on when two made-up sites are on one road."""

import pytest

from tests.edges.changes import period
from tests.support.projects import calculate, codes, in_place, save, with_site

ONE_ROAD = [
    ({"road": "CR 12"}, {"road": "County Road 12"}),
    ({"road": "C.R. #12"}, {"road": "Co. Rd. No. 12"}),
    ({"road": "State Route 9"}, {"road": "SR-9"}),
    ({"road": "U.S. Highway 12"}, {"road": "US12"}),
    ({"road": "North Main Street"}, {"road": "N. Main St."}),
    ({"road": "CR 12", "county": "St. Croix County"}, {"road": "CR 12", "county": "saint croix"}),
    ({"road": "CR 12", "county": "Dane"}, {"road": "CR 12"}),
    ({"road": "CR 12"}, {"road": "CR 12", "county": "Dane"}),
]
TWO_ROADS = [
    ({"road": "CR 12"}, {"road": "CR 121"}),
    ({"road": "CR 12"}, {"road": "CR 1.2"}),
    ({"road": "CR 12"}, {"road": "State Road 12"}),
    ({"road": "CR 12", "county": "Dane"}, {"road": "CR 12", "county": "Rock"}),
    ({"road": "CR 12"}, {"road": "CR 12", "state": "MN"}),
]
each_pair = pytest.mark.parametrize(
    "one, other, is_same", [(*pair, True) for pair in ONE_ROAD] + [(*pair, False) for pair in TWO_ROADS], ids=str
)


def pair_of_sites(one, other, **columns):
    project = with_site(in_place(), "B", **(columns | other | {"amount": 1001}))
    project["sites"][0] |= columns | one
    return project


def found_in(project):
    return {finding.code for finding in calculate(project).findings}


@each_pair
def test_within_a_period(one, other, is_same):
    assert ("site-repeated" in found_in(pair_of_sites(one, other))) == is_same


@each_pair
def test_among_patches(one, other, is_same):
    project = pair_of_sites(one, other, project_type="patching", hma_haul_miles=10)
    assert ("patches-adjoin" in found_in(project)) == is_same


@each_pair
def test_across_periods(one, other, is_same, tmp_path):
    project = in_place()
    project["settings"]["earlier_periods"] = [period("2024-01-01", "2024-12-31") | {"sites_file": "claimed.csv"}]
    project["claimed"] = [project["sites"][0] | {"site": "Old"} | one]
    project["sites"][0] |= other
    assert not codes(save(project, tmp_path), "error")
    assert ("road-claimed-again" in codes(tmp_path)) == is_same


def test_a_site_with_no_road_may_be_named_for_it():
    assert "site-repeated" in found_in(with_site(pair_of_sites({"road": "County Road 12"}, {}), "CR 12", amount=1002))
