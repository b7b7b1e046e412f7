"""Cases that use inputs worked back from a published result say so, and also give the figure from printed inputs."""

import functools

import pytest

from vm0039.base.installation import EXAMPLES
from vm0039.planning.lca.comparison_tables import listings
from vm0039.planning.lca.lca_run import compare_life_cycles

STUDIES = EXAMPLES / "studies"
LANE_MILE_M2, HAUL_KM = 1609.344 * 3.6576, 20 * 1.609344


@functools.cache
def scenarios(file):
    return {one["name"]: one for one in compare_life_cycles(STUDIES / f"{file}.yaml").to_dict()["scenarios"]}


def seal_kg(emulsion, rock, laying):
    """Gangaram's Table 3.3 as printed, on a 12 ft lane."""
    return LANE_MILE_M2 * ((emulsion * 20.3 + rock * 1.42 + (emulsion + rock) * HAUL_KM * 0.0617) / 1000 + laying)


def mill_and_overlay_kg(milled_mm, laid_mm):
    """Min's Tables 3-5 and E-3 as printed, on 7,000 m2."""
    milled, laid = 7 * milled_mm * 2.42, 7 * laid_mm * 2.42
    hauls = (milled + 1.95 * laid) * 30 * 0.06846 + 0.05 * laid * 300 * 0.021
    return laid * 52.95 + hauls + (7 * milled_mm / 40 * 433 * 0.78 + laid / 151.875 * 161 * 0.62) * 0.527


@pytest.mark.parametrize(
    "file, name, flow, expected, within",
    [
        # The first three come from a separate recalculation of each thesis.
        ("huang-heathrow", "Virgin", "co2_kg", 887_000, 500),
        ("min-baselines", "CIR baseline", "co2e_kg", 104_196, 0.5),
        ("gangaram-treatments", "Chip seal", "co2_kg", 787, 0.5),
        ("gangaram-treatments", "Slurry seal", "co2_kg", seal_kg(1.218, 7.482, 0.0306), 0.01),
        ("min-baselines", "FDR baseline", "co2e_kg", mill_and_overlay_kg(150, 120), 0.01),
        ("min-ontario-2017", "Mill and overlay 100", "co2e_kg", mill_and_overlay_kg(75, 90), 0.01),
    ],
)
def test_the_figure_from_printed_inputs(file, name, flow, expected, within):
    assert scenarios(file)[name]["calibrated"]["from_printed_inputs"][flow] == pytest.approx(expected, abs=within)


def test_foths_37_tonnes_of_cement_take_41_mj_more_each():
    road = scenarios("foth-new-construction")["New construction"]
    assert road["calibrated"]["from_printed_inputs"]["energy_mj"] - road["energy_mj"] == pytest.approx(37 * 41)
    assert [text.partition(":")[0] for text in road["calibrated"]["inputs"]] == ["cement"]


def test_only_these_cases_are_not_calibrated():
    plain = {
        name for path in STUDIES.glob("*.yaml") for name, one in scenarios(path.stem).items() if not one["calibrated"]
    }
    assert plain == {"Built design", "Mill and fill", "Fog seal", "Slurry seal", "Chip seal", "Removal"}


def test_the_tables_and_the_report_give_both_figures(tmp_path):
    run = compare_life_cycles(STUDIES / "min-baselines.yaml", output=tmp_path)
    (table,) = [listing for listing in listings(run.comparison) if listing.title == "Calibrated results"]
    assert table.rows[0] == ("CIR baseline", "kgCO2e", "99,774", "104,196")
    html = (tmp_path / "lca.html").read_text(encoding="utf-8")
    assert all(text in html for text in ("Calibrated results", "104,196", "not an independent check", "68.46"))


def test_a_project_is_calibrated_only_under_a_set_with_such_inputs():
    document = compare_life_cycles(EXAMPLES / "one-road-cir").to_dict()
    marks = {one["name"]: bool(one["calibrated"]) for one in document["scenarios"]}
    assert marks["Hot-mix base, min2020"] and not marks["Hot-mix base, vm0039"]
