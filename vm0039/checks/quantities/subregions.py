"""Whether a plant's eGRID subregion is one that serves the states where its mix was laid (reading 19)."""

import functools

from vm0039.base.resources import REFERENCE_DATA
from vm0039.checks.rule import Rule, Untested, Verdicts, on_result
from vm0039.records.findings import either
from vm0039.reference.factors import read_data
from vm0039.rules.equations import KG_PER_TONNE
from vm0039.rules.result import Result


@functools.cache
def _states_by_factor() -> dict[str, set[str]]:
    listed = read_data(REFERENCE_DATA / "subregion_states.yaml")
    return {f"grid.{subregion}": set(states.split()) for subregion, states in listed.items()}


@on_result("subregion-elsewhere")
def subregion_serves_the_sites(result: Result, rule: Rule) -> Verdicts:
    ledger, factors, served = result.ledger, result.reference.grid.factors, _states_by_factor()
    tolerated = abs(result.totals.reductions_tco2e) * rule["percent"] / 100
    for group in ledger.groups:
        rate = group.rate
        if rate.factor_key not in served:
            continue
        states = {site.record.state for site in result.works.productions[group.production].sites}
        local = [factors[key].value for key in factors if served.get(key, set()) & states]
        if not local:
            yield Untested(1, "no subregion is known for the plant's sites")
            continue
        counted = group.kgco2e * ledger.counted_share[group.first_line] / KG_PER_TONNE
        stake = counted * (min(local) / factors[rate.factor_key].value - 1)
        message = (
            f"This subregion does not serve {either(sorted(states))}, where the mix was laid, and its rate is lower "
            "than any that does."
        )
        fix = "Look up the plant's ZIP code in the EPA's Power Profiler."
        yield rule.unless(stake <= tolerated, ledger.place(group.first_line), "subregion", message, stake, fix=fix)
