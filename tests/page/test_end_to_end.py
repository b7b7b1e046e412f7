"""Files go in through a real browser: dropped on the page, and as a chosen folder."""

import shutil

import pytest
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select

from tests.support.chromium import chromium, served, settle
from vm0039.base.installation import EXAMPLES

EXAMPLE = EXAMPLES / "ten-jobs"
DROP = """
window.left = true;
const dataTransfer = new DataTransfer();
dataTransfer.items.add(new File([arguments[0]], "made-up.csv"));
document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
"""


@pytest.fixture
def address(tmp_path):
    unwanted = shutil.ignore_patterns("received", "answers.csv")
    folder = shutil.copytree(EXAMPLE, tmp_path / "season", ignore=unwanted)
    with served(folder) as own:
        yield own


@pytest.fixture
def browser():
    with chromium() as own:
        yield own


def press(browser, path):
    browser.execute_script("window.left = true")
    browser.find_element(By.XPATH, path).send_keys("\n")
    settle(browser)


def test_files_are_dropped_and_a_column_is_told_with_its_unit(address, browser):
    browser.get(address)
    settle(browser)
    press(browser, "//nav/a[.='Files']")
    browser.execute_script(DROP, "Job,Ticket,Product,Zq\n26-101,501,Portland cement,4000\n")
    settle(browser)
    press(browser, "//a[.='Say what it is']")
    unit = browser.find_element(By.CSS_SELECTOR, "[aria-label='The unit of Zq']")
    assert not unit.is_displayed()
    Select(browser.find_element(By.CSS_SELECTOR, "[aria-label='What Zq is']")).select_by_value("quantity")
    Select(browser.find_element(By.CSS_SELECTOR, "[aria-label='What Product is']")).select_by_value("item")
    Select(unit).select_by_visible_text("pounds")
    press(browser, "//*[@id='confirm']")
    assert "4,000 pounds" in browser.find_element(By.CLASS_NAME, "words").text

    press(browser, "//nav/a[.='Files']")
    browser.execute_script("window.left = true")
    browser.find_element(By.ID, "folder").send_keys(str(EXAMPLE / "received"))
    settle(browser)
    assert browser.find_element(By.ID, "done").text.startswith("9 files: 2 kept as evidence, 7 read.")
