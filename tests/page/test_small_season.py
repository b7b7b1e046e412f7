"""The small season goes from a blank project to its true facts in Chromium, and the user's actions are counted.

An action is a click, a selection or a typed answer, with the Enter that ends it. Nothing is pasted.
"""

import json
from pathlib import Path

import pytest
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select

from tests.support.chromium import chromium, served, settle
from tests.support.commands import run_json
from tests.support.job_files import ACME, blank_project, sent, take
from vm0039.base.installation import EXAMPLES
from vm0039.tasks.answering import saved_answers

TRUTH = Path(__file__).parents[1] / "fixtures/seasons/ten-jobs.truth.json"
EMAIL, PDF = "RE haul distances.eml", "GBR mix designs.pdf"
PIEDMONT, WABASH = "Example Piedmont Recycling, Inc.", "Example Wabash Paving"
SETTINGS = {
    "name": "Season", "proponent": "Example Proponent LLC", "monitoring_period.start": "2026-01-01",
    "monitoring_period.end": "2026-12-31", "crediting_period.start": "2026-01-01", "crediting_period.end": "2032-12-31",
    "regulatory_surplus": "No law requires it.",
}  # fmt: skip
OIL, CEMENT, MIX = (f"{cargo}: one-way haul (miles)" for cargo in ("Oil", "Cement", "Mix"))
EACH = "the same for each"
# For each question that blocks, the document that has its answers, and what is typed from it.
READ_OFF = {
    f"state:{PIEDMONT}": (EMAIL, {f"State, {EACH}": "VA"}),
    f"state:{WABASH}": (EMAIL, {f"State, {EACH}": "IN"}),
    "state": (EMAIL, {f"State, {EACH}": "NV"}),
    f"miles:{PIEDMONT}": (EMAIL, {
        f"{OIL}, 26-104": "58", f"{CEMENT}, 26-104": "112", f"{OIL}, 26-111": "41", f"{CEMENT}, 26-111": "96",
        f"{OIL}, 26-118": "162", f"{CEMENT}, 26-118": "44", f"{OIL}, 26-130": "76", f"{CEMENT}, 26-130": "104",
    }),
    f"miles:{WABASH}": (EMAIL, {
        f"{OIL}, {EACH}": "24", f"{MIX}, 2607": "17", f"{MIX}, 2612": "9", f"{MIX}, 2619": "21", f"{CEMENT}, 2619": "38",
    }),
    "miles": (EMAIL, {f"{OIL}, 4021": "246", f"{OIL}, 4035": "262"}),
    "cement": (PDF, {f"Cement (US tons), {EACH}": "0"}),
    f"plant-power:{WABASH}": (EMAIL, {"The plant has a power hookup, The plant": "no"}),
    # No file holds this. It is counted all the same.
    f"horsepower:{PIEDMONT}": (None, {"Horsepower, Cat 140 Motor Grader": "250"}),
}  # fmt: skip
PLACES = {
    "26-104": "38.2105 -77.6402", "26-111": "38.6441 -77.7986", "26-118": "36.9833 -79.8021",
    "26-123": "37.5792 -77.761", "26-130": "38.421 -77.8835", "2607": "39.8712 -86.523", "2612": "40.113 -86.4419",
    "2619": "40.2209 -86.3975", "4021": "40.3921 -116.6105", "4035": "38.1342 -116.7214",
}  # fmt: skip
PASTE = """
const clipboardData = new DataTransfer();
clipboardData.setData("text/plain", arguments[1]);
arguments[0].dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
"""


class User:
    def __init__(self, browser, address):
        self.browser, self.actions = browser, 0
        browser.get(address)
        settle(browser)

    def find(self, name):
        """By its label, name or id."""
        return self.browser.find_element(By.XPATH, f'//*[@aria-label="{name}" or @name="{name}" or @id="{name}"]')

    def act(self, action, *, leaves):
        self.actions += 1
        self.browser.execute_script("window.left = arguments[0]", leaves)
        action()
        settle(self.browser)

    def press(self, text):
        button = self.browser.find_element(By.XPATH, f'(//a | //button)[normalize-space(text())="{text}"]')
        self.act(lambda: button.send_keys(Keys.ENTER), leaves=True)

    def choose(self, name, text):
        self.act(lambda: Select(self.find(name)).select_by_visible_text(text), leaves=False)

    def fill(self, typed, *, then="", leaves=False):
        for at, (name, text) in enumerate(typed.items(), 1):
            box, is_last = self.find(name), at == len(typed)
            keys = (Keys.CONTROL, "a", Keys.NULL) if box.get_attribute("value") else ()
            keys += (text, then if is_last else "")
            self.act(lambda box=box, keys=keys: box.send_keys(*keys), leaves=leaves and is_last)

    def fill_cells(self, view, document, typed):
        self.press(view)
        self.choose("evidence", document)
        self.fill(typed, then=Keys.ENTER)

    def answer_the_question(self):
        document, typed = READ_OFF[self.browser.find_element(By.CLASS_NAME, "alone").get_attribute("data-question")]
        if document and self.find("viewer").get_attribute("data-label") != document:
            self.choose("document", document)
        if self.find("cite").is_selected() != bool(document):
            self.act(lambda: self.find("cite").send_keys(" "), leaves=False)
        self.fill(typed, then=Keys.ENTER, leaves=True)


@pytest.fixture
def user(tmp_path):
    with served(tmp_path) as address, chromium() as browser:
        yield User(browser, address)


def test_the_small_season_takes_25_actions_to_a_figure_and_90_to_all_that_its_files_hold(user, tmp_path):
    user.press("Start a project")
    user.fill(SETTINGS)
    user.choose("tons", "short")
    user.press("Start the project")
    user.actions += 1  # the click that opens the browser's dialog
    user.act(lambda: user.find("folder").send_keys(str(EXAMPLES / "ten-jobs/received")), leaves=True)
    user.press("Answer the questions")
    while "tCO₂e so far" not in user.find("next-step").text:
        user.answer_the_question()
    to_a_figure = user.actions
    while user.find("next-step").get_attribute("data-step") == "questions":
        user.answer_the_question()

    user.press("Jobs")
    user.choose("evidence", EMAIL)
    user.fill({"26-123: State": "VA"}, then=Keys.ENTER)
    hauls = {"26-123: One-way haul (cement)": "148", "4021: Loads (oil)": "17", "4035: Loads (oil)": "14"}
    for job, place in PLACES.items():
        hauls[f"{job}: Latitude"], hauls[f"{job}: Longitude"] = place.split()
    user.fill_cells("Place and hauls", EMAIL, hauls)
    design = {}
    for job, oil, density in (("4021", "2.5", "128"), ("4035", "2.7", "127")):
        own = {"Design oil": oil, "Design cement": "0", "Emulsion residue": "64", "Compacted density": density}
        design |= {f"{job}: {label}": text for label, text in own.items()}
    user.fill_cells("Size and mix design", PDF, design)
    user.act(lambda: user.find("Select all jobs of Contractor not known yet").send_keys(" "), leaves=False)
    user.choose("column", "Contractor")
    user.fill({"value": "Example Basin Recycling LLC"}, then=Keys.ENTER)

    print(f"{to_a_figure} actions to a figure, {user.actions} in all")
    assert to_a_figure <= 25
    assert user.actions <= 90
    document = run_json("jobs", tmp_path / "season")
    assert user.find("so-far").text == f"{document['reductions_so_far_tco2e']:,.2f}"
    ours, truth = {job["job"]: job for job in document["jobs"]}, json.loads(TRUTH.read_text(encoding="utf-8"))["jobs"]
    assert ours.keys() == truth.keys()
    for name, true in truth.items():
        job = ours[name]
        assert (job["status"] == "ready", job["contractor"]) == (true["eligible"], true["contractor"]), name
        for fact, value in true["facts"].items():
            is_number = isinstance(value, int | float)
            assert job[fact] == (pytest.approx(value, rel=0.005) if is_number else value), (name, fact)
        assert {haul.pop("cargo"): haul for haul in job["hauls"]} == true["hauls"], name
    assert not [one["id"] for one in document["questions"] if one["id"].startswith(("location", "loads"))]
    assert all(answer.evidence for answer in saved_answers(tmp_path / "season") if answer.fact != "hp")


def test_a_pasted_block_keeps_its_shape_and_a_refused_cell_keeps_the_rest(user, tmp_path):
    jobs = f"{ACME}\nJob,Process,Mix,Area (SY),Depth (in)\n101,CIR,Foam,,\n102,CIR,Foam,9000,\n103,CIR,Foam,,\n"
    take(blank_project(tmp_path / "season"), sent(tmp_path / "sent", {"jobs.csv": jobs}))
    user.browser.refresh()
    user.press("season")
    user.press("Size and mix design")
    user.browser.execute_script(PASTE, user.find("101: Area"), "1,000\t4\r\n2000\t\r\n3000\t600\r\n")
    assert "Cells filled: 4. Not used, because they fell outside the gaps: 1." in user.find("told").text
    user.act(lambda: user.find("101: Depth").send_keys(Keys.ENTER), leaves=False)
    assert "Nothing was saved" in user.find("told").text
    assert user.find("103: Depth").get_attribute("aria-invalid")
    assert user.browser.switch_to.active_element == user.find("102: Depth")

    user.fill({"103: Depth": "6"}, then=Keys.ENTER)
    saved = [(answer.job, answer.value) for answer in saved_answers(tmp_path / "season")]
    assert saved == [("101", "1,000"), ("101", "4"), ("103", "3000"), ("103", "6")]

    # Typing goes on in the next cell while the last one is saved.
    user.act(lambda: user.find("101: Design oil").send_keys("2.5", Keys.ENTER, "2.7"), leaves=False)
    assert user.browser.switch_to.active_element.get_attribute("value") == "2.7"
    user.act(lambda: user.browser.switch_to.active_element.send_keys(Keys.ENTER), leaves=False)
    user.press("Undo")
    assert [(answer.job, answer.value) for answer in saved_answers(tmp_path / "season")] == [*saved, ("101", "2.5")]
