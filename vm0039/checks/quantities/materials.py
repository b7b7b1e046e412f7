"""The binder, cement and other materials: their doses, residues and weights (reading 14)."""

import numpy as np

from vm0039.base.formatting import figure
from vm0039.checks import stakes
from vm0039.checks.rule import Rule, Verdicts, on_result
from vm0039.checks.shared.work_totals import doses, material_rows, material_tonnes
from vm0039.records.fields import Mix
from vm0039.records.findings import quoted
from vm0039.rules.rates import BINDERS
from vm0039.rules.result import Result


@on_result("binder-dose")
def binder_dose(result: Result, rule: Rule) -> Verdicts:
    return _dose(result, rule, "bitumen", BINDERS)


@on_result("cement-dose")
def cement_dose(result: Result, rule: Rule) -> Verdicts:
    return _dose(result, rule, "cement", ("cement",))


def _dose(result: Result, rule: Rule, name: str, materials: tuple[str, ...]) -> Verdicts:
    factor = result.reference.methodology[f"material.{name}"]
    for dose in doses(result, *materials):
        prefix = "foamed_" if name == "bitumen" and dose.work.record.mix == "FSB" else ""
        message = (
            f"The {name} comes to {figure(dose.percent, 3)}% of the mix from {quoted(dose.work.record.production)}. "
            f"{rule.usual('%', prefix)}"
        )
        fix = f"Check the {name} and the tonnage against the mix design."
        stake = rule.beyond(dose.percent, prefix) / 100 * dose.work.counted_t * factor
        yield rule.unless(rule.allows(dose.percent, prefix), dose.work.place, "production", message, stake, fix=fix)


@on_result("binder-differs-from-mix")
def binder_matches_mix(result: Result, rule: Rule) -> Verdicts:
    used = {name: material_tonnes(result, name, residue=True) for name in BINDERS}
    for work in result.works.productions:
        main = max(BINDERS, key=lambda name: used[name][work.position])
        implied: Mix = "FSB" if main == "bitumen" else "emulsion"
        message = (
            f"The mix is entered as {work.record.mix}, but most of its binder is {main}. The kind of mix changes the "
            "credits."
        )
        stake, fix = stakes.gain_by_theta(result, work, implied), "Correct the mix or the material."
        yield rule.unless(implied == work.record.mix, work.place, "mix", message, stake, fix=fix)


@on_result("residue-unusual")
def residue(result: Result, rule: Rule) -> Verdicts:
    materials = result.project.materials
    percent = np.where(material_rows(result, "emulsion"), np.round(100 * materials.numbers("residue"), 9), np.nan)
    if (stated := ~np.isnan(percent)).any():
        message, fix = f"This emulsion's residue is unusual. {rule.usual('%')}", "Check the supplier's certificate."
        stake = stakes.by_row(result, "materials") * (np.clip(percent, rule["low"], rule["high"]) / percent - 1)
        unusual = (percent < rule["low"]) | (percent > rule["high"])
        yield from rule.rows(materials, unusual, "residue", message, stake, fix=fix, among=stated)


@on_result("no-residue")
def emulsion_residue(result: Result, rule: Rule) -> Verdicts:
    message = "This emulsion has no residue stated, so its whole weight is charged as bitumen, water included."
    rows, fix = stakes.rows_marked(result, "no-residue"), "Fill in the residue from the supplier's certificate."
    return rule.rows(
        result.project.materials, rows, "residue", message, fix=fix, among=material_rows(result, "emulsion")
    )


@on_result("value-unused")
def values_apply(result: Result, rule: Rule) -> Verdicts:
    materials = result.project.materials
    stated = materials.filled("residue")
    unused = stated & (~material_rows(result, "emulsion") | materials.filled("factor"))
    message = (
        "This residue is not used, and the row is charged on its whole weight. A residue applies only to emulsion "
        "with no factor of its own."
    )
    return rule.rows(materials, unused, "residue", message, fix="Clear the residue.", among=stated)


@on_result("gallon-weight-assumed")
def gallon_weights_stated(result: Result, rule: Rule) -> Verdicts:
    for rate in result.ledger.rates:
        if "assumed-gallon-weight" in rate.marks:
            weight = result.reference.factors[f"gallon.{rate.item}"].value
            message = f"A gallon of {rate.item} is assumed to weigh {weight:g} lb."
            fix = "If the supplier gives a figure, enter it under lb_per_gal."
            yield from rule.each_of(
                result.project.materials, stakes.rows_at(result, rate), "lb_per_gal", message, fix=fix
            )


@on_result("gallon-weight-unusual")
def gallon_weights_usual(result: Result, rule: Rule) -> Verdicts:
    materials = result.project.materials
    if (stated := materials.filled("lb_per_gal") & material_rows(result, *BINDERS, "water")).any():
        weights = materials.numbers("lb_per_gal")
        usual = np.clip(weights, rule["low"], rule["high"])
        message = f"This weight per gallon is unusual for binder or water. {rule.usual(' lb')}"
        tco2e, fix = (
            stakes.by_row(result, "materials") * np.nan_to_num(usual / weights - 1),
            "Check the supplier's figure.",
        )
        yield from rule.rows(
            materials, stated & (weights != usual), "lb_per_gal", message, tco2e, fix=fix, among=stated
        )
