"""A form that was made before another tab saved."""

import re

import pytest

import vm0039
from tests.page.test_typing import started, submit, values

MILESTONES = "milestones:\n" + "".join(
    f"  - {{milestone: {name}, start: 2025-06-01, end: 2025-06-02, description: About {name}}}\n"
    for name in ("Milling", "Paving", "Striping")
)


@pytest.fixture
def tabs(tmp_path):
    """The page, the project, and what the second tab showed before the first one saved."""
    page, folder = started(tmp_path)
    file = folder / "project.yaml"
    file.write_text(re.sub(r"milestones:\n( .*\n)+", MILESTONES, file.read_text("utf-8")), "utf-8")
    return page, folder, page.get("/project/road/details")


def save_twice(page, typed, shown):
    refused = submit(page, "details", typed, shown)
    assert refused.status_code == 422
    assert submit(page, "details", {}, refused).status_code == 200
    return refused.text


def milestones(folder):
    return {one.milestone: one.description for one in vm0039.load(folder).settings.milestones}


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ({"milestones.2.description": "Rain"}, {"Paving": "Rain", "Striping": "About Striping"}),
        ({"milestones.3.description": "Rain"}, {"Paving": "About Paving", "Striping": "Rain"}),
        ({"milestones.2.remove": "yes"}, {"Striping": "About Striping"}),
    ],
)
def test_a_change_follows_its_entry_when_an_earlier_one_is_removed(tabs, typed, expected):
    page, folder, shown = tabs
    submit(page, "details", {"milestones.1.remove": "yes"})
    save_twice(page, typed, shown)
    assert milestones(folder) == expected


def test_text_for_a_removed_entry_is_handed_back_and_saved_nowhere(tabs):
    page, folder, shown = tabs
    submit(page, "details", {"milestones.1.remove": "yes"})
    assert "you typed: Two days of rain" in save_twice(page, {"milestones.1.description": "Two days of rain"}, shown)
    assert milestones(folder) == {"Paving": "About Paving", "Striping": "About Striping"}


def test_an_entry_removed_in_both_tabs_takes_no_other_with_it(tabs):
    page, folder, shown = tabs
    submit(page, "details", {"milestones.1.remove": "yes"})
    save_twice(page, {"milestones.1.remove": "yes"}, shown)
    assert list(milestones(folder)) == ["Paving", "Striping"]


def test_the_other_tabs_text_is_shown_before_it_is_replaced(tabs):
    page, _, shown = tabs
    submit(page, "details", {"narrative.sampling": "Every tenth load"})
    refused = submit(page, "details", {"narrative.sampling": "Every load", "vcs_id": "77"}, shown)
    assert refused.text.count("Saving again replaces it") == 1
    assert "Saving again replaces it: Every tenth load" in refused.text
    assert values(refused)["narrative.sampling"] == "Every load"
