"""Whether the scales and meters were calibrated for all the work (VM0039 Section 9.3)."""

import math
from collections import defaultdict
from dataclasses import replace

from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.checks.shared.agreements import DOSED
from vm0039.checks.shared.cargo import MIX, tonnes_by_material
from vm0039.checks.shared.spans import uncovered
from vm0039.records.fields import name_key
from vm0039.records.findings import quoted
from vm0039.records.settings import Calibration
from vm0039.records.typed_text import names_something
from vm0039.rules.result import Result


@on_result("calibration-missing")
def instruments_listed(result: Result, rule: Rule) -> Verdicts:
    certificates = result.project.settings.calibrations
    for work in stakes.counted_productions(result):
        measured: list[str] = [name for name in DOSED if tonnes_by_material(result)[work.position].get(name)]
        if any(site.counted and site.basis != "geometry" for site in work.sites):
            measured.insert(0, MIX)
        own = [
            one
            for one in certificates
            if name_key(one.production or work.record.production) == name_key(work.record.production)
        ]
        for name in measured:
            message = f"No calibrated scale or meter is listed for the {name}."
            fix = (
                f"Add its certificate under `calibrations`, with `measures: {name}`. A supplier's certified scale will "
                "do."
            )
            finding = rule.unless(any(name in one.measured for one in own), work.place, "production", message, fix=fix)
            yield finding and replace(finding, subject=name)
    for number, certificate in enumerate(certificates, 1):
        message = f"The calibration of {quoted(certificate.instrument)} cites no certificate."
        place, fix = result.project.places[f"calibrations.{number}.evidence"], "Name the certificate under evidence."
        yield rule.unless(names_something(certificate.evidence), place, None, message, fix=fix)


def _stand_ins(result: Result, certificate: Calibration) -> list[Calibration]:
    """A scale may be replaced in midseason, or a supplier changed, and then neither covers all the work."""
    measured, served = set(certificate.measured), ("", name_key(certificate.production or ""))
    return [
        other
        for other in result.project.settings.calibrations
        if measured and measured <= set(other.measured) and name_key(other.production or "") in served
    ]


@on_result("calibration-lapsed")
def calibration_current(result: Result, rule: Rule) -> Verdicts:
    instruments = defaultdict(list)
    for number, certificate in enumerate(result.project.settings.calibrations, 1):
        key = name_key(certificate.instrument), name_key(certificate.production or "")
        instruments[key].append((number, certificate))
    productions = {name_key(work.record.production) for work in result.works.productions}
    for (_, production), certificates in instruments.items():
        own = [certificate for _, certificate in certificates]
        spans = [(one.calibrated, one.valid_until) for one in (*own, *_stand_ins(result, own[-1]))]
        lapsed = [
            site
            for work, site in stakes.counted_sites(result)
            # A name that matches no production is held against them all.
            if (production not in productions or production == name_key(site.production))
            and uncovered((work.record.start, work.record.end), spans)
        ]
        if not lapsed:
            yield None
            continue
        number, certificate = certificates[-1]
        others = f" and {len(lapsed) - 1:,} more sites" if len(lapsed) > 1 else ""
        message = (
            f"The calibration of {quoted(certificate.instrument)} does not cover all the days worked on "
            f"{quoted(lapsed[0].site)}{others}."
        )
        stake = math.fsum(site.reductions_tco2e for site in lapsed)
        place = result.project.places[f"calibrations.{number}.valid_until"]
        yield rule.at(place, None, message, stake, fix="Add the certificate that covers those days.")
