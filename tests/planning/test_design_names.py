"""Trade names and additives in a design, and the findings that an estimate shows."""

import pytest

from vm0039 import InputError
from vm0039.base.installation import EXAMPLES
from vm0039.planning.estimate.design_findings import APPLIES_TO_ESTIMATES
from vm0039.planning.estimate.estimate_run import OneDesignNeeded, estimate_designs
from vm0039.reference.rulebook import check_specs

ROAD = "format: 1\nprocess: CIR\nmix: FSB\nproject_type: roadway\nstate: WI\nyear: 2025\namount: 1000 t\n"


@pytest.fixture
def estimated(tmp_path):
    def run(text):
        (tmp_path / "design.yaml").write_text(ROAD + text)
        return estimate_designs(tmp_path / "design.yaml", draws=50)

    return run


def reduction(run):
    return run.estimates[-1].result.totals.reductions_tco2e


def test_trade_names_give_what_the_usual_names_give(estimated):
    usual = estimated("recipe: {bitumen: 2.5%, cement: 1%}\nhauls: {bitumen: 45 mi}")
    trade = estimated("recipe: {PG 58-28: 2.5%, Portland Type I/II: 1%}\nhauls: {PG 58-28: 45 mi}")
    assert trade.to_dict()["range"] == usual.to_dict()["range"]
    assert reduction(trade) == reduction(usual)


def test_an_options_trade_name_replaces_the_binder(estimated):
    run = estimated("recipe: {bitumen: 2.5%}\noptions: [{mix: emulsion, recipe: {CSS-1h emulsified asphalt: 3%}}]")
    assert list(run.estimates[0].plan.jobs[0].design.recipe) == ["emulsion"]


def test_an_additive_takes_its_published_factor(estimated):
    plain = reduction(estimated("recipe: {bitumen: 2.5%}"))
    run = estimated("recipe: {bitumen: 2.5%, hydrated lime: 1%}\nhauls: {hydrated lime: 0 mi}")
    assert plain - reduction(run) == pytest.approx(10 * 1.6)
    assert "additive" in {finding.code for finding in run.findings}


@pytest.mark.parametrize(
    "recipe",
    [
        "recipe: {CSS-1h emulsified asphalt: 3%, Class C fly ash: 2%, quicklime: 1%}",
        "recipe: {CSS-1h emulsified asphalt: 3%}\n"
        "factors: {CSS-1h emulsified asphalt: {factor: 0.5, factor_source: EPD}}",
        "recipe: {PG 64-22: 2%, lime: 1%}\nfactors: {lime: {factor: 1.1, factor_source: EPD}}",
    ],
)
def test_the_draws_agree_with_the_full_calculation(estimated, recipe):
    (job,) = estimated(recipe).estimates[0].plan.jobs
    cargoes = ", ".join(f"{name}: 20 UNIT" for name in job.design.recipe)
    fixed = f"\nhauls: {{{cargoes.replace('UNIT', 'mi')}}}\npayloads: {{{cargoes.replace('UNIT', 't')}}}"
    run = estimated(recipe + fixed + "\nrate: 200 t/h\nresidue: 63%")
    assert run.estimates[0].samples == pytest.approx(reduction(run))


def test_an_unknown_material_points_to_the_designs_own_key(estimated):
    with pytest.raises(InputError, match=r"recipe\.moon_?\s?dust.*under `factors`"):
        estimated("recipe: {bitumen: 2.5%, moon dust: 1%}")


def test_text_that_was_read_as_a_comment_is_reported(estimated):
    run = estimated("recipe: {bitumen: 2.5%}\nname: Contract # 2025-14")
    assert [finding.row for finding in run.findings if finding.code == "comment-or-text"] == [9]


def test_the_codes_for_estimates_exist():
    assert check_specs().keys() >= APPLIES_TO_ESTIMATES


def test_records_need_one_design(tmp_path):
    with pytest.raises(OneDesignNeeded):
        estimate_designs(EXAMPLES / "designs" / "options.yaml", records=tmp_path / "records")
    assert not (tmp_path / "records").exists()
