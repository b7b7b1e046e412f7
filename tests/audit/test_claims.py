"""The one road has a baseline of 783.333 and emissions of 241.882 tCO2e, of which 5.61 are return legs."""

import json
from pathlib import Path

import pytest

from tests.support.commands import run, run_json
from tests.support.projects import in_place, save, with_site
from vm0039.base.installation import EXAMPLES


@pytest.fixture
def claim(tmp_path):
    def check(text, code, example="one-road-cir"):
        (tmp_path / "claim.csv").write_text(text)
        return run_json("verify", EXAMPLES / example, "--claimed", tmp_path / "claim.csv", code=code)

    return check


@pytest.mark.parametrize(
    "figure, code, slips",
    [
        ("679.69", 1, ["discount left out"]),  # 940 / 1.02 - 241.882
        ("557.12", 0, ["theta left out"]),  # 799 - 241.882
        ("547.06", 0, ["return legs left out"]),
        ("596.85", 1, ["short tons taken as tonnes"]),  # 541.452 / 0.907185
        ("621.6", 1, ["short tons taken as tonnes"]),  # 783.333 / 0.907185 - 241.882
        ("698.12", 1, ["discount left out", "theta left out"]),
        ("900", 1, []),
    ],
)
def test_a_familiar_slip_is_named(claim, figure, code, slips):
    (gap,) = claim(f"Site,Net reductions (tCO2e)\ncr-12,{figure}\n", code)["claimed"]["gaps"]
    assert (gap["agrees"], gap["slips"]) == (False, slips)


@pytest.mark.parametrize("text", ["site,reductions_tco2e\nCR-12,541.45\nTotal,541.5\n", "Year;VCUs\n2025;541\n"])
def test_rounding_is_no_gap(claim, text):
    assert all(gap["agrees"] for gap in claim(text, 0)["claimed"]["gaps"])


def test_a_wrong_total_under_right_rows(claim):
    assert claim("vintage,credits\n2025,204\n2026,1558\nTotal,2762\n", 1, "mixed-season")["claimed"]["materiality"][
        "material"
    ]


def test_a_withdrawn_site_earns_nothing(claim):
    document = claim("site,reductions\nRT-360,180.39\nLOT-C,12\n", 1, "mixed-season")["claimed"]
    assert [gap["recomputed"] for gap in document["gaps"]] == [pytest.approx(180.39, abs=0.005), 0]
    assert {finding["code"] for finding in document["findings"]} == {"claim-unmatched", "sites-unclaimed"}


@pytest.mark.parametrize(
    "text, code",
    [
        ("site,reductions\nCR-12,\n", "missing-value"),
        ("site,ER\nCR-12,1\nCR-12,2\n", "claimed-twice"),
        ("a,b\n1,2\n", "missing-header"),
    ],
)
def test_a_bad_table(claim, text, code):
    assert [finding["code"] for finding in claim(text, 1)["findings"]] == [code]


def test_as_text(tmp_path):
    (tmp_path / "claim.csv").write_text("vintage,credits\n2025,679\n")
    text = run("verify", EXAMPLES / "one-road-cir", "--claimed", tmp_path / "claim.csv", code=1).stdout
    assert "matches a common mistake: discount left out" in text
    assert "MATERIAL" in text


def test_credits_are_judged_beside_right_reductions(claim):
    assert claim("vintage,reductions,credits\n2025,541.45,641\n", 1)["claimed"]["claimed_tco2e"] == 641


def test_gaps_that_offset_are_totalled(claim):
    assert claim("vintage,credits\n2025,504\n2026,1258\n", 0, "mixed-season")["claimed"]["gross_tco2e"] == 600


def test_a_site_claimed_in_another_vintage(claim):
    (found,) = claim("site,vintage,reductions\nCR-12,2024,541.45\n", 1)["claimed"]["findings"]
    assert "Its vintage is 2025" in found["message"]


def test_a_table_of_the_gains_alone_bears_the_losses(claim):
    sites = json.loads((Path(__file__).parents[1] / "expected/patching-ccpr.json").read_text())["sites"]
    rows = "".join(f"{site['site']},{site['reductions_tco2e']}\n" for site in sites if site["reductions_tco2e"] > 0)
    document = claim(f"site,reductions\n{rows}", 0, "patching-ccpr")["claimed"]
    assert (document["claimed_tco2e"], document["recomputed_tco2e"]) == pytest.approx((79.68, 76.06), abs=0.01)


def test_credits_with_another_years_loss_left_out(tmp_path):
    """2025 gains 78.333 - 6.379 - 9.505 = 62.45, and 2026 loses 6.379 + 0.095 - 0.783 = 5.69."""
    project = with_site(in_place(), "B", start="2026-07-01", end="2026-07-02", amount=10)
    (tmp_path / "claim.csv").write_text("vintage,credits\n2025,62\n")
    document = run_json("verify", save(project, tmp_path / "p"), "--claimed", tmp_path / "claim.csv", code=1)
    assert document["claimed"]["gaps"][0]["slips"] == ["other years' losses left out"]
