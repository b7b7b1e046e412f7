"""A grouped project's eligibility areas and batches, and the place of each site in them."""

import re
from collections import defaultdict

from vm0039.checks.rule import Rule, Untested, Verdicts, on_result
from vm0039.records.fields import name_key
from vm0039.records.findings import did_you_mean, either, quoted
from vm0039.records.program_settings import county_key
from vm0039.reference.vcs_program import governing_standard
from vm0039.rules.instances import instances
from vm0039.rules.result import Result


def _needs_batches(result: Result) -> bool:
    return governing_standard(result.project.settings).has_batches


def _listed_ids(result: Result) -> dict[str, list[str]]:
    settings = result.project.settings
    return {
        "eligibility_areas": [area.id for area in settings.eligibility_areas],
        "batches": [batch.id for batch in settings.batches],
    }


@on_result("areas-missing")
def areas_are_listed(result: Result, rule: Rule) -> Verdicts:
    settings, place = result.project.settings, result.project.places["grouped"]
    if settings.eligibility_areas and not settings.grouped:
        message = "The project lists eligibility areas, but does not say that it is a grouped project."
        yield rule.at(place, None, message, fix="Write `grouped: yes`, or remove the areas.")
    elif settings.grouped and _needs_batches(result):
        message = f"This grouped project lists no eligibility area ({governing_standard(settings).cite('areas')})."
        fix = "List each one under `eligibility_areas`, with its id and states."
        yield rule.unless(settings.eligibility_areas, place, None, message, fix=fix)


@on_result("group-id-pattern")
def ids_follow_the_form(result: Result, rule: Rule) -> Verdicts:
    if not _needs_batches(result):
        return
    settings, places = result.project.settings, result.project.places
    digits = re.search(r"\d+", settings.vcs_id or "")
    pattern, example = (digits[0], digits[0]) if digits else (r"\d+", "9001")
    fix = "Correct it here and in the sites table."
    for number, area in enumerate(settings.eligibility_areas, 1):
        message = f"{quoted(area.id)} is not the project's ID followed by _EA and a number, as in {example}_EA1."
        follows = re.fullmatch(rf"{pattern}_EA\d+", area.id)
        yield rule.unless(follows, places[f"eligibility_areas.{number}.id"], None, message, fix=fix)
    for number, batch in enumerate(settings.batches, 1):
        message = f"{quoted(batch.id)} is not its area's ID followed by _B and a number, as in {example}_EA1_B1."
        follows = re.fullmatch(rf"{re.escape(batch.area_id)}_B\d+", batch.id)
        yield rule.unless(follows, places[f"batches.{number}.id"], None, message, fix=fix)


@on_result("group-id-repeated")
def ids_are_unique(result: Result, rule: Rule) -> Verdicts:
    for key, ids in _listed_ids(result).items():
        seen = set()
        for number, name in enumerate(ids, 1):
            message = f"{quoted(name)} is listed more than once. Sites are checked against its first entry."
            place = result.project.places[f"{key}.{number}.id"]
            yield rule.unless(name_key(name) not in seen, place, None, message, fix="Give each its own ID.")
            seen.add(name_key(name))


@on_result("group-id-unknown")
def ids_are_listed(result: Result, rule: Rule) -> Verdicts:
    settings, listed = result.project.settings, _listed_ids(result)
    # Elsewhere, a column headed "batch" is more likely about the mix.
    if not (settings.grouped or any(listed.values())):
        return
    uses = [
        (result.project.places[f"batches.{number}"], None, batch.area_id, "eligibility_areas")
        for number, batch in enumerate(settings.batches, 1)
    ]
    columns = {"eligibility_area": "eligibility_areas", "batch": "batches"}
    site_uses = [
        (work.place, column, getattr(work.record, column), key)
        for work in result.works.sites
        for column, key in columns.items()
        if work.counted and getattr(work.record, column)
    ]
    known = {key: set(map(name_key, ids)) for key, ids in listed.items()}
    for place, column, name, key in (*uses, *site_uses):
        if name_key(name) in known[key]:
            yield None
        else:
            fix = f"{did_you_mean(name, listed[key])} Correct it, or add it there.".strip()
            yield rule.at(place, column, f"{quoted(name)} is not listed under `{key}`.", fix=fix)


@on_result("batch-unused")
def batches_have_sites(result: Result, rule: Rule) -> Verdicts:
    used = {name_key(one.batch.id) for one in instances(result) if one.batch}
    for number, batch in enumerate(result.project.settings.batches, 1):
        message = f"No site that counts in this period is in the batch {quoted(batch.id)}."
        fix = "Write its ID in the batch column of its sites. Remove it if it joined in an earlier period."
        place = result.project.places[f"batches.{number}.id"]
        yield rule.unless(name_key(batch.id) in used, place, None, message, fix=fix)


@on_result("site-without-area")
def sites_have_areas(result: Result, rule: Rule) -> Verdicts:
    if result.project.settings.eligibility_areas:
        for one in instances(result):
            message = "This site names no eligibility area. Areas may overlap, so its location does not settle which."
            is_placed = one.area_id or one.batch_id
            stake, fix = one.site.reductions_tco2e, "Write the area's ID."
            yield rule.unless(is_placed, one.work.place, "eligibility_area", message, stake, fix=fix)


@on_result("site-without-batch")
def new_sites_have_batches(result: Result, rule: Rule) -> Verdicts:
    if _needs_batches(result):
        for one in instances(result):
            message = "This site is in no batch, and is not one of its area's initial instances."
            fix = "Write its batch's ID. If it was assessed at validation, add it to the area's `initial_instances`."
            has_joined = one.batch_id or one.is_initial
            yield rule.unless(has_joined, one.work.place, "batch", message, one.site.reductions_tco2e, fix=fix)


@on_result("batch-spans-areas")
def batch_in_one_area(result: Result, rule: Rule) -> Verdicts:
    for one in instances(result):
        if one.batch and one.area:
            message = (
                f"This site is in the area {quoted(one.area.id)}, but its batch belongs to "
                f"{quoted(one.batch.area_id)}. A batch lies in one area."
            )
            agrees = name_key(one.area.id) == name_key(one.batch.area_id)
            fix = "Correct the area, or move the site to a batch of its own area."
            yield rule.unless(agrees, one.work.place, "batch", message, one.site.reductions_tco2e, fix=fix)


@on_result("site-outside-area")
def sites_lie_in_their_areas(result: Result, rule: Rule) -> Verdicts:
    fix = "Correct the site's place or area. Withdraw the site if no area covers it."
    for one in instances(result):
        if not one.area:
            continue
        record, place, stake = one.work.record, one.work.place, one.site.reductions_tco2e
        counties, area = one.area.counties_in(record.state), quoted(one.area.id)
        if record.state not in one.area.states:
            message = f"This site is in {record.state}, but its area {area} covers {either(one.area.states, 'and')}."
            yield rule.at(place, "state", message, stake, fix=fix)
        elif not counties:
            yield None
        elif not record.county:
            message = f"This site names no county, and its area {area} covers only some counties of {record.state}."
            yield rule.at(place, "county", message, stake, fix="Write the county.")
        else:
            message = f"{quoted(record.county)} is not among the counties of the area {area}."
            is_inside = county_key(record.county) in map(county_key, counties)
            yield rule.unless(is_inside, place, "county", message, stake, fix=fix)


@on_result("batch-site-outside-period")
def batches_were_built_in_the_period(result: Result, rule: Rule) -> Verdicts:
    if not _needs_batches(result):
        return
    listed = {name_key(batch.id) for batch in result.project.settings.batches}
    for work in result.works.sites:
        if work.standing != "excluded" and name_key(work.record.batch or "") in listed:
            message = (
                f"This site ended on {work.record.end}, outside the monitoring period. Every instance in a batch must "
                "be implemented during the period that is verified."
            )
            fix = "Clear its batch, or correct its dates."
            yield rule.unless(work.counted, work.place, "batch", message, fix=fix)


@on_result("instance-straddles-periods")
def new_sites_began_in_the_period(result: Result, rule: Rule) -> Verdicts:
    if not _needs_batches(result):
        return
    first = result.project.settings.monitoring_period.start
    for one in instances(result):
        if not one.is_initial:
            message = (
                f"This new instance began on {one.work.record.start}, before the monitoring period. It must be "
                "implemented during the period, and the VCS Standard does not say whether finishing it is enough."
            )
            fix = "Ask your verifier, and put the answer under `explanations`."
            stake = one.site.reductions_tco2e
            yield rule.unless(one.work.record.start >= first, one.work.place, "start", message, stake, fix=fix)


@on_result("no-initial-instance")
def areas_have_initial_instances(result: Result, rule: Rule) -> Verdicts:
    if _needs_batches(result):
        for number, area in enumerate(result.project.settings.eligibility_areas, 1):
            message = f"The area {quoted(area.id)} lists no initial instance, and every area needs at least one."
            fix = "Under its `initial_instances`, name the jobs that the project description gives for it."
            place = result.project.places[f"eligibility_areas.{number}"]
            yield rule.unless(area.initial_instances, place, None, message, fix=fix)


@on_result("process-new-to-area")
def processes_were_validated(result: Result, rule: Rule) -> Verdicts:
    placed = [(one, one.area) for one in instances(result) if one.area]
    process_of = {site.record.site: work.record.process for work in result.works.productions for site in work.sites}
    built = defaultdict(set)
    for one, area in placed:
        if one.is_initial:
            built[area.id].add(process_of[one.site.site])
    for one, area in placed:
        if one.is_initial:
            continue
        validated, process = built[area.id] | set(area.processes), process_of[one.site.site]
        if not validated:
            yield Untested(1, "the area does not list the processes of its initial instances")
            continue
        message = (
            f"This site was built by {process}, but the initial instances of {quoted(area.id)} are known to use only "
            f"{either(sorted(validated), 'and')}. A new instance must use the same technology."
        )
        fix = "If the project description covers this process, add it to the area's `processes`."
        stake = one.site.reductions_tco2e
        yield rule.unless(process in validated, one.work.place, "production", message, stake, fix=fix)
