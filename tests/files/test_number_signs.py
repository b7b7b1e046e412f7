import pytest

import vm0039
from tests.support.projects import ROAD_TCO2E, append, edit, reductions
from vm0039.files.keys.trees import read_yaml
from vm0039.records.findings import Place


@pytest.mark.parametrize(
    "text, data",
    [
        ("name: County Contract #2025-14", {"name": "County Contract #2025-14"}),
        ("name: Café #A: phase #2  # a remark", {"name": "Café #A: phase #2"}),
        ("name: Route 9 #north", {"name": "Route 9 #north"}),
        ("name: Route 9  # 2025 only", {"name": "Route 9"}),
        ("name: Route 9 # a remark", {"name": "Route 9"}),
        ("name: Route 9    #lined up", {"name": "Route 9"}),
        ('name: "Route #9" #remark', {"name": "Route #9"}),
        ("name:\n  Route 9 # see: below", {"name": "Route 9"}),
        ("sites: [\n  A, #1: first\n  B]", {"sites": ["A", "B"]}),
        ("name: #remark", {"name": None}),
        ("name: |\n  Job #1: a #2\n  b", {"name": "Job #1: a #2\nb"}),
        ("name: One\n  two #three: four", {"name": "One two #three: four"}),
        ("columns:\n  ticket: Ticket #\n  unit: Unit #  # truck\n  net: Net #in pounds", {"columns": {"ticket": "Ticket #", "unit": "Unit #", "net": "Net"}}),
        ("Job #: site\nJob #12:\n  site: Lot #2", {"Job #": "site", "Job #12": {"site": "Lot #2"}}),
        ("sites:\n  - Lot #2\n  - A # see: below", {"sites": ["Lot #2", "A"]}),
        ("sites: [Lot #2, Lot #3] #two [sic]", {"sites": ["Lot #2", "Lot #3"]}),
        ("columns: {ticket: Ticket #, job: Job #}", {"columns": {"ticket": "Ticket #", "job": "Job #"}}),
        ("sites: [A, #first\n  B]", {"sites": ["A", "B"]}),
        ("tons: short #2000 lb\nformat: 1 #\ndepth: 4 in #2 lifts\nend: 2025-12-31 #4Q", {"tons": "short", "format": "1", "depth": "4 in", "end": "2025-12-31"}),
        ("evidence: scale.pdf #2", {"evidence": "scale.pdf"}),
    ],
)  # fmt: skip
def test_text_is_kept_and_comments_are_not(text, data):
    tree = read_yaml(text.encode(), Place("x.yaml"))
    assert (tree.data, tree.findings) == (data, [])


def test_what_could_be_either_is_a_comment_with_a_warning():
    tree = read_yaml(b"format: 1 # 1 is all\nname: Contract # 2025-14\n", Place("x.yaml"))
    assert tree.data == {"format": "1", "name": "Contract"}
    assert [(found.level, found.code, found.row) for found in tree.findings] == [("warning", "comment-or-text", 2)]


def test_a_project_keeps_its_name_and_its_figure(road):
    settings = road / "project.yaml"
    lines = [line for line in settings.read_text().splitlines() if not line.startswith(("name:", "tons:"))]
    settings.write_text("\n".join(lines) + "\n")
    append(settings, "name: County Contract #2025-14\ntons: short #as on tickets")
    edit(settings, "format: 1", "format: 1 #version")
    assert vm0039.load(road).settings.name == "County Contract #2025-14"
    assert reductions(road) == pytest.approx(ROAD_TCO2E)
