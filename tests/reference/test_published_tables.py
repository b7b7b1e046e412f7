"""The methodology's own worked figures."""

import pytest

from tests.support.projects import calculate, central_plant, material, trip
from tools.survey import SURVEY, derive, patching_intensities
from vm0039.reference.catalog import load_reference
from vm0039.reference.egrid import egrid_editions, load_egrid
from vm0039.reference.methodology import load_methodology


def test_table_a1_materials_and_deliveries():
    project = central_plant()
    project["sites"][0]["amount"] = 83612
    tonnes = {"crushed rock": 68562.4, "sand": 6689.0, "RAP": 4180.6, "bitumen": 4180.6}
    project["materials"] = [material(*row) for row in tonnes.items()]
    hauls = ((65, 185.8), (11, 3047.2), (31, 297.3))
    project["trips"][:1] = [trip(production="P", distance=km, trips=n, unit="km", way="one-way") for km, n in hauls]
    intensity = calculate(project).sites[0].intensity
    assert intensity.materials * 83.612 == pytest.approx(5879.65, abs=0.05)
    assert intensity.to_plant * 83.612 == pytest.approx(694.39, rel=0.001)


def test_table_a3_intensities():
    printed = [135.2, 47.3, 52.6, 53.3, 79.1, 59.6, 54.3, 42.7, 45.0, 76.5]
    assert patching_intensities() == pytest.approx(printed, abs=0.35)


def test_benchmarks_and_discounts_from_the_survey():
    derived = derive(SURVEY["patching"]["printed"], SURVEY["roadway"]["printed"]).values()
    # 96 and 64 are the methodology's counts; the benchmarks come from a separate calculation.
    assert [stratum.points for stratum in derived] == [96, 64, 128]
    assert [round(stratum.benchmark, 1) for stratum in derived] == [122.7, 144.2, 94.4]
    assert [round(stratum.discount, 2) for stratum in derived] == [0.15, 0.12, 0.15]


def test_appendix_2_is_power_times_rate_but_for_two_misprints():
    machines = load_methodology("1.1").machines
    assert len(machines) == 72
    off = {
        machine.name: (machine.printed, machine.factor.value)
        for machine in machines
        if machine.hp and abs(machine.hp * machine.grams_per_hp_hour / 1000 - machine.printed) > 0.11
    }
    assert off == {"Air Compressors, Others, 19.5 hp": (23.8, 23.8), "Trenchers, Others, 28.9 hp": (1.3, 31.3)}
    assert [machine.name for machine in machines if machine.printed != machine.factor.value] == list(off)[1:]


@pytest.mark.parametrize("stratum, first", [(1, 121.9), (2, 142.4), (3, 95.1)])
def test_table_3_falls_by_a_tenth_a_year(stratum, first):
    methodology = load_methodology("1.1")
    printed = [methodology[f"benchmark.{stratum}.{year}"] for year in range(2014, 2026)]
    assert printed == pytest.approx([first - years / 10 for years in range(12)])


@pytest.mark.parametrize("edition", egrid_editions())
def test_every_factor_has_a_unit_and_a_source(edition):
    factors = load_reference("1.1", edition).factors.values()
    assert all(factor.unit and factor.source and factor.value >= 0 for factor in factors)
    assert len(load_egrid(edition).factors) >= 26


def test_editions_sort_by_release():
    released = [load_egrid(edition).released for edition in egrid_editions()]
    assert released == sorted(released)
