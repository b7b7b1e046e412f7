"""What `next` starts from, what it carries, and what it then keeps from being claimed again."""

import datetime
from pathlib import Path

import pytest

import vm0039
from tests.next.chains import add, advance, change, first_period, in_year, result_of, started
from tests.support.commands import run, snapshot
from tests.support.projects import codes, edit, finding, in_place, machine, material, site, trip
from tests.support.submissions import members, replaced, resealed, zipped
from vm0039.next_period.carried_keys import KEYS, LASTING_STATEMENTS, next_settings
from vm0039.records.narrative import Narrative
from vm0039.records.settings import Period, Settings

pytestmark = pytest.mark.usefixtures("without_pdf")
OLD_ZIP = Path(__file__).parents[1] / "fixtures/submission-format-1.zip"


def test_every_key_has_its_fate():
    assert KEYS.keys() == Settings.model_fields.keys()
    assert set(LASTING_STATEMENTS) < Narrative.model_fields.keys()


def test_the_last_release_starts_a_period_and_nothing_is_overwritten(tmp_path):
    run("next", OLD_ZIP, tmp_path / "next")
    before, project = snapshot(tmp_path), vm0039.load(tmp_path / "next")
    last = project.settings.earlier_periods[-1]
    assert project.settings.monitoring_period.start == last.end + datetime.timedelta(days=1)
    assert [one.site for one in project.claimed_sites] == list(last.sites) != []
    assert "already a project" in run("next", OLD_ZIP, tmp_path / "next", "--xlsx", code=1).output
    assert "no-next-period" in run("next", OLD_ZIP, tmp_path / "late", "--end", "2099-01-01", code=1).output
    assert snapshot(tmp_path) == before


def test_a_renewal_keeps_the_claimed_sites(tmp_path):
    project = first_period(in_place())
    project["settings"]["crediting_period"] = {"start": "2021-01-01", "end": "2025-12-31"}
    project["settings"]["registration"] = {"methodology": "1.0", "verification_requested": "2026-02-01"}
    project["settings"]["eligibility_areas"] = [{"id": "9001_EA1", "states": ["WI"]}]
    settings = vm0039.load(started(project, tmp_path, "--renewed-to", "12/31/2030", "--xlsx")).settings
    assert (str(settings.crediting_period), settings.crediting_start.year) == ("2026-01-01 to 2030-12-31", 2021)
    assert (settings.registration.methodology, settings.registration.verification_requested) == ("1.0", None)
    assert (settings.eligibility_areas[0].states, settings.earlier_periods[0].sites) == (("WI",), ("A",))


def test_an_altered_submission_starts_nothing(tmp_path):
    files = members(OLD_ZIP)
    files["inputs/materials.csv"] = replaced(files["inputs/materials.csv"], b"cement", b"water")
    forged = zipped(resealed(files), tmp_path / "forged.zip")
    assert "does not verify" in run("next", forged, tmp_path / "next", code=1).output
    assert not (tmp_path / "next").exists()


def test_what_lasts_and_what_is_cleared():
    def scale(until):
        return {"instrument": "Scale", "calibrated": "2025-01-01", "valid_until": until}

    stated = {
        "report": {"version": "1"},
        "narrative": {"summary": "One road.", "personnel": "The foreman."},
        "ex_ante": [{"year": year, "reductions_tco2e": 5, "explanation": "Rain."} for year in (2025, 2026)],
        "calibrations": [scale("2025-12-31"), scale("2026-01-01")],
        "absent": [{"source": "mill", "reason": "None was used."}],
        "machines": [{"name": "RT-500", "equipment": "paver"}],
    }
    last = Settings.model_validate(first_period(in_place())["settings"] | stated)
    period = Period(start="2026-01-01", end="2026-12-31")
    new = next_settings(last, period, period.start)
    assert (new.report.version, new.narrative.summary, new.absent) == (None, None, ())
    assert (new.narrative.personnel, new.machines) == ("The foreman.", last.machines)
    assert [(one.year, one.explanation) for one in new.ex_ante] == [(2026, None)]
    assert new.calibrations == last.calibrations[1:]


def test_a_road_is_not_claimed_again(tmp_path):
    project = first_period(in_place())
    project["sites"][0] |= {"road": "County Road 14", "county": "Dane County", "latitude": 43.07, "longitude": -89.4}
    project["settings"]["crediting_period"]["end"] = "2026-09-30"
    second = started(project, tmp_path)
    shared = {"trips": [trip(production="P")], "equipment": [machine("cold recycler", 10, production="P")]}
    add(second, productions=project["productions"], materials=[material("bitumen", 20)], **shared)

    def claiming(name, **columns):
        change(second, "sites", lambda rows: [site(name, **in_year(2026), **columns)])
        return second

    assert "site-already-claimed" in codes(claiming("a"), "error")
    assert "road-claimed-again" not in codes(claiming("New", road="CR 14", county="Rock"))
    assert '"A"' in finding(claiming("New", latitude=43.071, longitude=-89.4), "road-claimed-again").message
    assert '"A"' in finding(claiming("New", road="CR-14", county="dane"), "road-claimed-again").message
    answer = "[{code: road-claimed-again, site: New, tco2e: 70, explanation: It is the next two miles north.}]"
    edit(second / "project.yaml", "\nexplanations:", f"\nexplanations: {answer}")
    assert finding(second, "road-claimed-again").explanation
    assert str(result_of(second).project.settings.monitoring_period) == "2026-01-01 to 2026-09-30"
    (second / "earlier/claimed-2025-12-31.csv").unlink()
    assert "unreadable-file" in codes(second, "error")


def test_the_next_import_finds_its_mapping(road, tmp_path):
    def export(year, job):
        path = tmp_path / f"cards {year}.csv"
        path.write_text(f"Date,Job,Equipment,Hours\n{year}-07-15,{job},Big Bertha,8\n")
        return path

    first = result_of(road).sites[0]
    columns = "{date: Date, job: Job, machine: Equipment, run: Hours}"
    mapping = f"format: 1\nkind: timecards\ncolumns: {columns}\nmachines: {{Big Bertha: {{equipment: paver}}}}\n"
    (tmp_path / "cards 2025.mapping.yaml").write_text(mapping)
    run("import", road, export(2025, first.site))
    second = advance(road)
    add(second, productions=in_place()["productions"], sites=[site("New", **in_year(2026))])
    assert "mapping-carried" in run("import", second, export(2026, "New")).output
    assert vm0039.load(second).equipment.record(0).equipment == "paver"
