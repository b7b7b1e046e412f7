import os
from xml.etree import ElementTree

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By

import vm0039
from tests.support.commands import run, run_json
from tests.support.programs import program
from tests.support.projects import EXAMPLE_NAMES, append, calculate, in_place, with_site
from vm0039.base.installation import EXAMPLES
from vm0039.reports.graphics.geolocation import sites_kml
from vm0039.reports.monitoring import monitoring_html


def steps(step):
    yield step
    for child in step["children"]:
        yield from steps(child)


@pytest.mark.parametrize("name", EXAMPLE_NAMES[:2])
def test_the_tree_reaches_every_row_once(name):
    found = [s for s in steps(run_json("explain", EXAMPLES / name)) if s["unit"] == "kgCO2e" and s["row"]]
    tables = [path for path in (EXAMPLES / name).glob("*.csv") if path.stem not in ("sites", "productions")]
    rows = [(path.name, row) for path in tables for row in range(2, len(path.read_text().splitlines()) + 1)]
    assert sorted((step["file"], step["row"]) for step in found) == sorted(rows)


def test_one_site(road):
    text = run("explain", road, "cr-12").stdout
    assert text.startswith("Site CR-12: 541.4517 tCO2e = (94 × (1 − 0.15) / 1.02 − 24.18816) × 10,000 / 1,000 [Eq. 16]")
    assert (
        "10 trips × 50 mi × 2 (return leg) × 1.1 (map uplift) × 10.2 kgCO2e/mi [Eq. 4; trips.csv row 2; VM0039" in text
    )
    assert 'Did you mean "CR-12"' in run("explain", road, "CR-21", code=1).stderr


def test_many_like_rows_are_cut_short_and_still_sum(road):
    append(road / "trips.csv", "\n".join(["CR-12,1,10,mi,total,logged"] * 30))
    (group,) = [s for s in steps(run_json("explain", road)) if len(s["children"]) > 20]
    assert (group["children"][-1]["label"], group["children"][-1]["value"]) == ("10 more rows", pytest.approx(1020))
    assert "trips.csv row 33" in run("explain", road, "--all-rows").stdout


def test_a_site_that_is_not_counted_says_why():
    assert "withdrawn: No ownership agreement" in run("explain", EXAMPLES / "mixed-season", "LOT-C").stdout


def test_the_tree_clicks_open_in_a_browser_that_is_offline(tmp_path):
    page = tmp_path / "report.html"
    page.write_text(monitoring_html(vm0039.calculate(vm0039.load(EXAMPLES / "one-road-cir"))), encoding="utf-8")
    options = webdriver.ChromeOptions()
    options.binary_location = program("Chromium", "chromium", "chromium-browser", "google-chrome")
    quiet = (
        "--headless",
        "--disable-background-networking",
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND",
    )
    # Chromium refuses to start as root with its sandbox on.
    for flag in (*quiet, "--disable-dev-shm-usage", *["--no-sandbox"] * (os.geteuid() == 0)):
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(program("chromedriver", "chromedriver"))) as browser:
        browser.set_network_conditions(offline=True, latency=0, throughput=0)
        browser.get(page.as_uri())
        record = browser.find_element(By.XPATH, "//*[@id='trace']//span[.='materials.csv row 3']")
        for label in ("Site CR-12", "Intensity EI", "Materials"):
            assert not record.is_displayed()
            browser.find_element(By.XPATH, f"//summary[b='{label}']").click()
        assert record.is_displayed()
        assert "83,000 kgCO2e" in record.find_element(By.XPATH, "..").text
        assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0


def test_the_map_has_a_point_for_each_site_with_coordinates():
    name = "]]></name><b>&\x01"
    project = with_site(in_place(), name, latitude=43.07, longitude=-89.4)
    with_site(project, "C", latitude=44, longitude=-90, excluded="<script>")
    marks = ElementTree.fromstring(sites_kml(calculate(project))).findall(".//{*}Placemark")
    assert [mark.findtext("{*}name") for mark in marks] == ["]]></name><b>& ", "C"]
    assert marks[0].findtext(".//{*}coordinates") == "-89.400000,43.070000,0"
    assert marks[1].findtext("{*}description").endswith("1,000.00 t. Withdrawn, and not counted.")
