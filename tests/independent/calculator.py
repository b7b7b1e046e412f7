"""VM0039 in exact arithmetic, written from the methodology and the readings without sight of the package's rules.

It takes valid projects only. `met` collects the name of each case that a calculation passes through, so that a test
can show which cases it covered.
"""

import csv
from collections import defaultdict

import yaml

from tests.independent.credits import owed, shares, whole_credits
from tests.independent.emissions import bill_kg, material_kg, tonnes, tonnes_laid, trip_kg
from tests.independent.figures import BENCHMARK_2014, DENSITY, DISCOUNT, LAYER_COEFFICIENT, THETA, YEARLY_FALL, exact
from tests.independent.machines import machines_kg

TABLES = ("productions", "sites", "loads", "materials", "trips", "equipment", "electricity")
SUMMED = ("amount_t", "baseline_tco2e", "project_tco2e", "reductions_tco2e")


def read(folder):
    """A folder of project.yaml and plain CSV files."""
    project = {"settings": yaml.safe_load((folder / "project.yaml").read_text(encoding="utf-8"))}
    for path in folder.glob("*.csv"):
        project[path.stem] = list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
    return project


def calculate(project, met):
    """The result's figures, under the keys of its JSON."""
    settings = project["settings"]
    tables = {name: [_filled(row) for row in project.get(name, [])] for name in TABLES}
    for site in tables["sites"]:
        site["counts"] = _counts(site, settings["monitoring_period"], met)
    laid, made = _tonnes(tables, met)
    sites, contractor_of, emitted = [], {}, 0
    for production in tables["productions"]:
        name = production["production"]
        shared = _shared_kg(production, tables, made, settings["egrid_edition"], met)
        emitted += sum(shared.values())
        for site in _where(tables["sites"], production=name):
            own = _own_kg(site, production, tables, met)
            emitted += sum(own.values())
            if site["counts"]:
                amount = laid[site["site"]]
                intensity = {stage: shared[stage] / made[name] + own.get(stage, 0) / amount for stage in shared}
                sites.append(_site(site, production, amount, intensity, settings, met))
                contractor_of[site["site"]] = site.get("contractor", production.get("contractor", "Unassigned"))
    groups = [_judge(members, met) for members in _by(sites, "production", "stratum", "year").values()]
    years = {year: _sums(members) for (year,), members in _by(sites, "year").items()}
    loss = owed(settings.get("earlier_periods", []))
    credits = whole_credits({year: sums["reductions_tco2e"] for year, sums in years.items()}, met, loss)
    return {
        "totals": _sums(sites) | {"credits": sum(credits.values())},
        "vintages": [years[year] | {"year": year, "credits": credits[year]} for year in sorted(years)],
        "sites": sites,
        "groups": groups,
        "contractors": _contractors(sites, contractor_of, credits, met),
        "uncounted_tco2e": exact(emitted) / 1000 - _total(sites, "project_tco2e"),
    }


def _filled(row):
    return {column: cell for column, cell in row.items() if cell not in (None, "")}


def _where(rows, **cells):
    return [row for row in rows if all(row.get(column) == cell for column, cell in cells.items())]


def _by(rows, *columns):
    found = defaultdict(list)
    for row in rows:
        found[tuple(row[column] for column in columns)].append(row)
    return found


def _total(rows, column):
    return sum(row[column] for row in rows)


def _sums(sites):
    return {column: _total(sites, column) for column in SUMMED} | {"leakage_tco2e": 0}


def _tonnes(tables, met):
    """Tonnes laid by site, and made by production (reading 2)."""
    laid, made = {}, {}
    for production in tables["productions"]:
        name = production["production"]
        own = {
            site["site"]: tonnes_laid(site, production, _where(tables["loads"], site=site["site"]), met)
            for site in _where(tables["sites"], production=name)
        }
        laid |= own
        made[name] = sum(own.values())
        if "amount" in production and production["process"] == "CCPR":
            met.add("made: more than laid")
            made[name] = tonnes(production, "amount")
        elif "amount" in production:
            met.add("made: only a cross-check")
    return laid, made


def _cir_crews(sites, production, tables):
    """The machines of each counted CIR site, its own and shared."""
    if production["process"] != "CIR":
        return []
    shared = _where(tables["equipment"], site=None, production=production["production"])
    return [shared + _where(tables["equipment"], site=site["site"]) for site in sites if site["counts"]]


def _own_kg(site, production, tables, met):
    process = production["process"]
    crews = _cir_crews([site], production, tables)
    return {
        "to_site": sum(map(trip_kg, _where(tables["trips"], site=site["site"]))),
        "installation": machines_kg(_where(tables["equipment"], site=site["site"]), site, process, crews, met),
    }


def _shared_kg(production, tables, made, edition, met):
    name, process = production["production"], production["process"]
    crews = _cir_crews(_where(tables["sites"], production=name), production, tables)
    trips = sum(map(trip_kg, _where(tables["trips"], production=name, site=None)))
    machines = machines_kg(_where(tables["equipment"], production=name, site=None), None, process, crews, met)
    materials = sum(material_kg(row, met) for row in _where(tables["materials"], production=name))
    power = sum(bill_kg(row, edition, met) for row in _where(tables["electricity"], production=name))
    if "plant" in production:
        sharing = [row["production"] for row in _where(tables["productions"], plant=production["plant"])]
        bills = _where(tables["electricity"], plant=production["plant"], production=None)
        power += sum(bill_kg(row, edition, met) for row in bills) * made[name] / sum(map(made.get, sharing))
        if bills and sharing[1:]:
            met.add("electricity: shared bill")
    if process == "CCPR":
        if not power:
            met.add("electricity: off the grid")
        stages = {"to_plant": trips, "in_plant": machines + power, "to_site": 0, "installation": 0}
    else:
        if power:
            met.add("electricity: in place")
        stages = {"to_plant": 0, "in_plant": power, "to_site": trips, "installation": machines}
    return {"materials": materials} | stages


def _counts(site, period, met):
    """Readings 5 and 9."""
    end, first, last = str(site["end"]), str(period["start"]), str(period["end"])
    if "excluded" in site:
        met.add("site: excluded")
        return False
    edges = {"before": end < first, "first day": end == first, "last day": end == last, "after": end > last}
    met.update(f"site: {edge}" for edge, holds in edges.items() if holds)
    return first <= end <= last


def _stratum(site):
    if site["project_type"] == "roadway":
        return 3
    return 1 if exact(site["hma_haul_miles"]) <= 40 else 2


def _theta(production, met):
    """Reading 7."""
    mix = production["mix"]
    density = exact(production.get("density", DENSITY[mix]))
    coefficient = exact(production.get("layer_coefficient", LAYER_COEFFICIENT[mix]))
    if (density, coefficient) == (DENSITY[mix], LAYER_COEFFICIENT[mix]):
        met.add("theta: printed")
        return THETA[mix]
    theta = exact(0.0025) * density / coefficient
    if theta < THETA[mix] and "evidence" not in production:
        met.add("theta: lower, with no evidence")
        return THETA[mix]
    met.add("theta: lower" if theta < THETA[mix] else "theta: higher")
    return theta


def _site(site, production, amount, intensity, settings, met):
    """Reading 1."""
    year, stratum, theta = int(str(site["end"])[:4]), _stratum(site), _theta(production, met)
    benchmark = BENCHMARK_2014[stratum] - YEARLY_FALL * (year - 2014)
    version = settings.get("methodology", "1.1")
    discount = 0 if version == "1.0" else DISCOUNT[stratum]
    met.update({f"v{version}", f"{production['process']} {production['mix']} stratum {stratum}"})
    total = sum(intensity.values())
    baseline, emitted = benchmark * (1 - discount) / theta * amount / 1000, total * amount / 1000
    return {
        "site": site["site"],
        "production": production["production"],
        "year": year,
        "stratum": stratum,
        "amount_t": amount,
        "benchmark": benchmark,
        "discount": discount,
        "theta": theta,
        "intensity": intensity | {"total": total},
        "baseline_tco2e": baseline,
        "project_tco2e": emitted,
        "reductions_tco2e": baseline - emitted,
    }


def _judge(sites, met):
    """Reading 8. Marks the group's sites with its verdict."""
    amount = _total(sites, "amount_t")
    intensity = _total(sites, "project_tco2e") * 1000 / amount
    additional = intensity < sites[0]["benchmark"]
    forfeited = not additional and _total(sites, "reductions_tco2e") > 0
    if not additional:
        met.add("group: forfeits a gain" if forfeited else "group: fails with a loss")
    for site in sites:
        site["additional"] = additional
        if forfeited:
            site |= {"baseline_tco2e": site["project_tco2e"], "reductions_tco2e": 0}
    group = {key: sites[0][key] for key in ("production", "stratum", "year", "benchmark")}
    return group | {"amount_t": amount, "intensity": intensity, "additional": additional, "forfeited": forfeited}


def _contractors(sites, contractor_of, credits, met):
    jobs = [site | {"contractor": contractor_of[site["site"]]} for site in sites]
    earned = defaultdict(int)
    for (year,), of_year in _by(jobs, "year").items():
        reductions = {name: _total(own, "reductions_tco2e") for (name,), own in _by(of_year, "contractor").items()}
        for name, share in shares(credits[year], reductions, met).items():
            earned[name] += share
    return [
        {"contractor": name, "credits": earned[name]}
        | {column: _total(own, column) for column in ("amount_t", "reductions_tco2e")}
        for (name,), own in _by(jobs, "contractor").items()
    ]
