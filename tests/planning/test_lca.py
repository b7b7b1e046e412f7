import copy

import pypdf
import pytest
import yaml

from tests.support.commands import run, run_json
from vm0039.base.installation import EXAMPLES

OWN_SET = {
    "format": 1,
    "name": "made-up",
    "source": "Made up.",
    "items": {
        "bitumen": {"per": "t", "flows": {"co2_kg": 200, "nox_kg": 1}},
        "stone": {"per": "1000 kg", "flows": {"co2_kg": 5}},
        "RAP": {"per": "t", "free": "yes"},
        "diesel": {"per": "gal", "flows": {"co2_kg": 10, "nox_kg": 0.1}},
        "truck": {"per": "5 mi", "uses": {"diesel": "1 gal"}, "payload": "20 t"},
        "paver": {"per": "h", "uses": {"diesel": "8 gal"}, "load": "50%"},
    },
}
LAYER = {
    "depth": "100 mm",
    "density": "2 t/m3",
    "recipe": {"bitumen": "5%", "stone": "rest"},
    "hauls": {"other": "none", "mix": {"distance": "10 mi", "by": "truck"}},
    "crew": {"paver": {"rate": "50 t/h"}},
}
STUDY = {
    "format": 1,
    "factors": "own.yaml",
    "area": "1000 m2",
    "scenarios": [{"name": "A", "life": "10 years", "layers": [LAYER]}],
}
TRAFFIC = {
    "vehicles_per_day": 1000,
    "length": "1 mi",
    "fleet": {"car": {"share": "100%", "energy": "4 MJ/mi"}},
    "control": {"roughness": "3 m/km", "texture": "1 mm"},
}


@pytest.fixture
def lca(tmp_path):
    def compare(layer=None, scenario=None, code=0, **keys):
        study = copy.deepcopy(STUDY) | keys
        study["scenarios"][0]["layers"][0] |= layer or {}
        study["scenarios"][0] |= scenario or {}
        (tmp_path / "own.yaml").write_text(yaml.safe_dump(OWN_SET))
        (tmp_path / "study.yaml").write_text(yaml.safe_dump(study))
        return run_json("lca", tmp_path / "study.yaml", code=code)

    return compare


def test_a_scenario_worked_by_hand(lca):
    """200 t: 10 t of bitumen and 190 of stone, 200 truck miles and 4 paver hours."""
    (found,) = lca()["scenarios"]
    stages = {"materials": 2000 + 950, "plant": 0, "hauling": 400, "equipment": 160}
    assert {stage: flows["co2_kg"] for stage, flows in found["stages"].items()} == pytest.approx(stages)
    per = {"tonne": 3510 / 200, "m2": 3.51, "lane_mile": 3.51 * 7040 * 0.83612736, "service_year": 351}
    assert {size: flows["co2_kg"] for size, flows in found["per"].items()} == pytest.approx(per)


def test_what_a_set_lacks_is_null_and_reported(lca):
    document = lca()
    (found,) = document["scenarios"]
    assert (found["co2e_kg"], found["energy_mj"], found["nox_kg"]) == (None, None, None)
    assert found["incomplete"] == {"nox_kg": {"known": pytest.approx(15.6), "lacking": ["stone"]}}
    assert [finding["code"] for finding in document["findings"]] == ["flows-incomplete"]


def test_rap_replaces_binder_and_stone(lca):
    """50 t of RAP bring 1.25 t of active binder."""
    (found,) = lca({"rap": {"share": "25%", "binder": "5%", "active": "50%"}})["scenarios"]
    assert found["stages"]["materials"]["co2_kg"] == pytest.approx(8.75 * 200 + (190 - 48.75) * 5)


def test_the_use_stage_and_its_payback(lca):
    document = lca(scenario={"surface": {"roughness": "63.36 in/mi", "texture": "1 mm"}}, traffic=TRAFFIC)
    use = document["scenarios"][0]["use_stage"]
    yearly_mj = 365_000 * 4 * 0.116122 * 0.1 * (3 - 1) / 0.5
    assert use["energy_saved_mj"] == pytest.approx([yearly_mj] * 10)
    assert (use["co2_saved_kg"][0], use["payback_year"]) == (pytest.approx(yearly_mj * 0.0733), 1)
    assert any("MOVES" in finding["message"] for finding in document["findings"])
    rough = lca(scenario={"surface": {"roughness": "9 m/km", "texture": "1 mm"}}, traffic=TRAFFIC)
    assert rough["scenarios"][0]["use_stage"]["payback_year"] is None
    assert "outside-fit" in {finding["code"] for finding in rough["findings"]}


@pytest.mark.parametrize(
    "change, code, column",
    [
        ({"layer": {"recipe": {"tar": "5%", "stone": "rest"}}}, "missing-factor", "scenarios.1.layers.1.recipe.tar"),
        ({"layer": {"recipe": {"bitumen": "5%", "stone": "99%"}}}, "shares-over-100", "scenarios.1.layers.1.recipe"),
        ({"layer": {"recipe": {"bitumen": "5%"}}}, "missing-value", "scenarios.1.layers.1.recipe"),
        ({"layer": {"density": None}}, "missing-value", "scenarios.1.layers.1.density"),
        ({"layer": {"crew": {"paver": None}}}, "missing-value", "scenarios.1.layers.1.crew.paver"),
        ({"layer": {"depth": "equal strength"}}, "missing-value", "scenarios.1.layers.1.depth"),
        ({"layer": {"like": "overlay"}}, "missing-factor", "scenarios.1.layers.1.like"),
        ({"layer": {"hauls": {"stoen": "none"}}}, "unknown-key", "scenarios.1.layers.1.hauls.stoen"),
        ({"layer": {"rap": {"share": "20%"}}}, "missing-value", "scenarios.1.layers.1.rap"),
        (
            {"layer": {"recipe": {"stone": "9 kg/m2"}, "amount": "5 t"}},
            "conflicting-values",
            "scenarios.1.layers.1.amount",
        ),
        ({"layer": {"recipe": {"stone": "1 gal/sqyd"}}}, "unknown-unit", "scenarios.1.layers.1.recipe.stone"),
        ({"scenario": {"baseline": "B"}}, "invalid-value", "scenarios.1.baseline"),
        ({"factors": "ecoinvent"}, "unknown-factor-set", "factors"),
        ({"items": {"lime": {"per": "t", "flows": {"co2_kg": 1}}}}, "sets-mixed", "items.lime"),
        (
            {"items": {"loop": {"per": "t", "uses": {"loop": "1 t"}}}, "layer": {"plant": "loop"}},
            "invalid-value",
            "scenarios.1.layers.1.plant",
        ),
    ],
)
def test_a_bad_scenario_gets_a_located_finding(lca, change, code, column):
    errors = [found for found in lca(code=1, **change)["findings"] if found["level"] == "error"]
    assert [(found["code"], found["column"]) for found in errors] == [(code, column)]


def test_sets_never_mix_silently(lca):
    both = [STUDY["scenarios"][0], {"name": "B", "factors": "min2020", "layers": [{"like": "overlay"}]}]
    assert "sets-mixed" in {finding["code"] for finding in lca(scenarios=copy.deepcopy(both))["findings"]}
    assert lca(scenario={"baseline": "B"}, scenarios=copy.deepcopy(both), code=1)["findings"][0]["code"] == "sets-mixed"


def test_a_monitored_project_under_each_set():
    document = run_json("lca", EXAMPLES / "one-road-cir")
    named = {scenario["name"]: scenario for scenario in document["scenarios"]}
    assert document["credited_tco2e"] == pytest.approx(541.4517)
    assert named["This project, vm0039"]["co2e_kg"] == pytest.approx(241881.6)
    # Min's 480 and 927 kg/t; 1,500 miles at 17 t; 32 h of 950 and 240 hp and 40 h of 85 hp, at 62% load.
    ours = 220 * 480 + 100 * 927 + 1500 * 1.609344 * 17 * 0.0542 + (32 * 1190 + 40 * 85) * 0.62 * 0.527
    hot = 10000 / 1.02 * (52.95 + 1.95 * 30 * 0.0542 + 0.05 * 300 * 0.021 + 161 * 0.62 * 0.527 / 151.875)
    assert named["This project, min2020"]["saving"]["co2e_kg"] == pytest.approx(hot - ours)
    assert [f["message"].split()[0] for f in document["findings"] if f["code"] == "set-skipped"] == ["gangaram2014"]


@pytest.mark.parametrize("source", ["studies/use-stage.yaml", "patching-ccpr"])
def test_every_output_says_that_it_earns_nothing(tmp_path, source):
    notice = "Nothing here earns or changes a credit"
    assert notice in run("lca", EXAMPLES / source, "-o", tmp_path).stdout
    assert all(notice in page.extract_text() for page in pypdf.PdfReader(tmp_path / "lca.pdf").pages)
    assert all(notice in (tmp_path / name).read_text(encoding="utf-8") for name in ("lca.html", "lca.json"))


def test_a_sets_items_can_be_listed():
    assert "Inferred: Tables 3.5 and 3.6 imply 203" in run("factors", "emulsion", "--set", "gangaram2014").stdout
    assert "coefficient: 0.3" in run("factors", "CIR", "--set", "min2020").stdout


@pytest.fixture
def ontario(tmp_path):
    """Scenarios on 1,000 m2 under Min's factors, where 100 mm weighs 242 t."""

    def compare(*stacks, code=0, **own):
        scenarios = [
            {"name": f"S{n}", "layers": list(layers)} | ({"baseline": "S0"} if n else {})
            for n, layers in enumerate(stacks)
        ]
        mine = {"format": 1, "name": "mine", "source": "Made up.", "based_on": "min2020"}
        (tmp_path / "own.yaml").write_text(yaml.safe_dump(mine | own))
        (tmp_path / "study.yaml").write_text(yaml.safe_dump(STUDY | {"scenarios": scenarios}))
        return run_json("lca", tmp_path / "study.yaml", code=code)

    return compare


OVERLAY = {"like": "overlay"}
SOLVED = [{"like": "CIR"}, {"like": "overlay", "depth": "equal strength"}]


@pytest.mark.parametrize(
    "later",
    [
        [OVERLAY | {"area": "50 m2"}],
        [{"like": "milling"}, OVERLAY],
        [OVERLAY | {"amount": "500 t"}],
        [{"depth": "50 mm", "density": "2 t/m3", "recipe": {"crushed rock": "rest"}, "hauls": "none"}],
    ],
)
def test_equal_strength_counts_only_what_it_can(ontario, later):
    (found,) = ontario([OVERLAY, *later], SOLVED, code=1)["findings"]
    assert "structural: no" in found["message"]
    marked = ontario([OVERLAY, *(layer | {"structural": "no"} for layer in later)], SOLVED)
    # (0.42 - 0.30) x 100 / 0.42 is 28.6 mm.
    assert marked["scenarios"][1]["layers"][1]["depth_mm"] == 30


def test_an_own_item_replaces_the_one_that_it_spells_otherwise(ontario):
    items = {name: {"per": "t", "flows": {"co2e_kg": 30}} for name in ("hot mix plant", "asphalt binder", "cemnet")}
    document = ontario([OVERLAY], items=items)
    stages = document["scenarios"][0]["stages"]
    assert (stages["plant"]["co2e_kg"], stages["materials"]["co2e_kg"]) == pytest.approx(
        (242 * 30, 242 * (1.5 + 10.45))
    )
    (found,) = document["findings"]
    assert (found["code"], 'Did you mean "cement"' in found["message"]) == ("item-unused", True)


def test_a_layer_merges_with_its_ready_recipe(ontario):
    def items(layer, **own):
        return {line["item"]: line["quantity"] for line in ontario([layer], **own)["scenarios"][0]["lines"]}

    added = items({"like": "CIR", "recipe": {"cement": "1%"}, "crew": {"heater": {"rate": "121 t/h"}, "pavers": 0}})
    assert [added.get(name) for name in ("emulsion", "cement", "heater", "paver")] == pytest.approx(
        [4.84, 2.42, 2, None]
    )
    assert "milling machine" in added
    assert "emulsion" not in items({"like": "CIR", "recipe": {"bitumen": "2%"}})
    assert items(OVERLAY | {"plant": "none", "hauls": "none"}).keys() == {"bitumen", "crushed rock", "paver"}
    thin = items({"like": "thin"}, recipes={"thin": OVERLAY | {"depth": "25 mm"}})
    assert thin["hot-mix plant"] == pytest.approx(60.5)
    tack = items({"area": "1000 sqyd", "recipe": {"emulsion": "0.1 gal/sqyd"}})
    assert tack["emulsion"] == pytest.approx(840 * 0.45359237 / 1000)


@pytest.mark.parametrize("slip", [{"depth": "100 m"}, {"density": "145 kg/m3"}])
def test_a_unit_slip_in_a_layer_is_doubted(ontario, slip):
    assert [found["code"] for found in ontario([OVERLAY | slip])["findings"]] == ["layer-unusual"]


@pytest.mark.parametrize("life, length, years, is_doubted", [(2, 250, 2, False), (9, 250, 3, True), (3, 2500, 3, True)])
def test_the_use_stage_keeps_to_the_life_and_the_road(lca, life, length, years, is_doubted):
    scenario = {"life": life, "surface": {"roughness": ["1 m/km"] * 3, "texture": "1 mm"}}
    document = lca(scenario=scenario, traffic=TRAFFIC | {"length": f"{length / 1000} km"})
    assert len(document["scenarios"][0]["use_stage"]["co2_saved_kg"]) == years
    assert ("use-stage-mismatch" in {found["code"] for found in document["findings"]}) == is_doubted
