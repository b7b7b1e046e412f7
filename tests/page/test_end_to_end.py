"""The three raw files of `three-contractors` go in through the page, with no ready mapping."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest
from selenium import webdriver
from selenium.common.exceptions import WebDriverException
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

from tests.support.commands import run_json
from tests.support.programs import program
from vm0039.base.installation import EXAMPLES

EXAMPLE = EXAMPLES / "three-contractors"
TICKETS, FUEL, JOBS = RAW = ("CCPR scale tickets 2025.csv", "CCPR fuel receipts.csv", "CIR jobs 2025.xlsx")
SUMMARY, DAILY = ("sheets", 0, "write"), ("sheets", 1, "write")
LOGGED = {"way": "one-way", "basis": "logged"}


@pytest.fixture
def address(tmp_path):
    unwanted = shutil.ignore_patterns("imported", "*.mapping.yaml", *RAW)
    folder = shutil.copytree(EXAMPLE, tmp_path / "season", ignore=unwanted)
    installed = os.environ.get("VM0039_PROGRAM")
    command = [installed] if installed else [sys.executable, "-m", "vm0039"]
    with subprocess.Popen([*command, "serve", folder, "--no-browser"], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(found[0] for line in server.stdout if (found := re.search(r"http://\S+", line)))
        finally:
            server.terminate()


@pytest.fixture
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = program("Chromium", "chromium", "chromium-browser", "google-chrome")
    quiet = ("--disable-background-networking", "--disable-component-update", "--no-proxy-server")
    only_here = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    for flag in ("--headless", "--window-size=1280,1400", "--disable-dev-shm-usage", only_here, *quiet):
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(options, webdriver.ChromeService(program("chromedriver", "chromedriver"))) as own:
        yield own


def settle(browser):
    is_there = "return document.readyState == 'complete' && !window.left && !document.querySelector('progress')"
    WebDriverWait(browser, 60, 0.05, [WebDriverException]).until(lambda _: browser.execute_script(is_there))


def press(browser, path):
    browser.execute_script("window.left = true")
    browser.find_element(By.XPATH, path).send_keys("\n")
    settle(browser)


def review(browser, name):
    press(browser, f"//tr[th='{name}']//a")


def answer(browser, answers=(), add=(), remove=()):
    """`answers` has the values under each key, and `add` has the title of a part with what to add to it."""
    browser.execute_script("for (const part of document.querySelectorAll('.group')) part.open = true")
    for path, values in dict(answers).items():
        for key, value in values.items():
            field = browser.find_element(By.CSS_SELECTOR, f"[name='{json.dumps([*path, key])}']")
            field.send_keys(value)
    for title, label in add:
        menu = browser.find_element(By.XPATH, f"//details[starts-with(summary, '{title}')]//select[@name='add']")
        Select(menu).select_by_visible_text(label)
    for path in remove:
        browser.find_element(By.CSS_SELECTOR, f"[name=remove][value='{json.dumps(path)}']").send_keys(" ")
    press(browser, "//*[@id='check']")


def confirm(browser, name):
    assert browser.find_elements(By.ID, "confirm"), browser.find_element(By.TAG_NAME, "main").text
    press(browser, "//*[@id='confirm']")
    assert "Imported" in browser.find_element(By.XPATH, f"//tr[th='{name}']").text


def answer_for_the_workbook(browser):
    """What the contractor said. Oil was hauled in the loads of the daily reports, and water from 3 miles away."""
    water, oil = (*SUMMARY, 6), (*DAILY, 1)
    divide, rounded = "Trips: divide it by a figure or the size of a load", "Trips: round it up"
    guessed = {
        (*SUMMARY, 0): {"process": "CIR"},
        (*SUMMARY, 1): {"project_type": "roadway"},
        (*SUMMARY, 2, "residue", "translate"): {"HFMS-2s": "63%", "CIR-EE": "63%"},
        (*SUMMARY, 5): LOGGED,
        (*SUMMARY, 5, "trips"): {"divide_by": "25 short ton"},
        (*DAILY, 0): {"basis": "operating"},
    }
    more = [("How to read 2025", "Rows of trips"), ("How to read 25-", "Rows of trips"), ("Trips of cement", rounded)]
    answer(browser, guessed, more, remove=[(*SUMMARY, 3)])
    trips = {
        water: {"site": "<Job #>", "cargo": "water", "trips": "<Water (gal)>", "distance": "3 mi", **LOGGED},
        oil: {"site": "<tab>", "cargo": "<tab>", "trips": "<Oil loads>", "distance": "<tab>", **LOGGED},
    }
    look_up = "look it up in another sheet"
    answer(browser, trips, [("Trips from 2025", divide), ("Trips from 25-", f"Cargo: {look_up}")])
    in_summary = {"sheet": "2025 CIR Summary", "find_in": "Job #"}
    answer(
        browser,
        {(*water, "trips"): {"divide_by": "4000 gal"}, (*oil, "cargo", "look_up"): {**in_summary, "take": "Oil Type"}},
        [("Trips of water", rounded), ("Trips from 25-", f"Distance: {look_up}")],
    )
    answer(browser, {(*oil, "distance", "look_up"): {**in_summary, "take": "Miles to terminal"}})


def test_three_raw_files_give_the_command_lines_credits(address, browser):
    browser.get(address)
    settle(browser)
    press(browser, "//a[.='1 Files']")
    browser.find_element(By.NAME, "files").send_keys("\n".join(str(EXAMPLE / "received" / name) for name in RAW))
    press(browser, "//*[@id='add']")

    review(browser, TICKETS)
    hauls = {"P-2207": "9.5", "P-2231": "14"}
    answer(browser, {("jobs", job): {"haul_miles": miles, "basis": "logged"} for job, miles in hauls.items()})
    confirm(browser, TICKETS)

    review(browser, FUEL)
    confirm(browser, FUEL)

    review(browser, JOBS)
    answer_for_the_workbook(browser)
    confirm(browser, JOBS)

    press(browser, "//a[.='See the credits']")
    assert browser.find_element(By.ID, "credits").text == "6,235"
    assert run_json("calc", EXAMPLE)["totals"]["credits"] == 6235
