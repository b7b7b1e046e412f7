"""Whole valid projects for Hypothesis, over every route, stratum, unit and basis."""

import copy

from hypothesis import strategies as st

from tests.support.projects import SETTINGS, bill, machine, material, site, trip

MASS_UNITS = {"t": 1000, "kg": 1, "lb": 0.45359237, "short ton": 907.18474}
# Appendix 2's row for each with no maker, and the CF of Section 9.1.1.
MACHINES = {"paver": (126.5, 0.5), "roller": (46.3, 0.59), "loader": (145.7, 0.33), "excavator": (132.0, 1)}


def amounts(low, high):
    return st.integers(int(low * 100), int(high * 100)).map(lambda hundredths: hundredths / 100)


@st.composite
def _mass(draw, low, high):
    unit = draw(st.sampled_from(list(MASS_UNITS)))
    return draw(amounts(low, high)) * 1000 / MASS_UNITS[unit], unit


@st.composite
def _trips(draw, **owner):
    return trip(
        trips=draw(amounts(0.5, 60)),
        distance=draw(amounts(1, 80)),
        unit=draw(st.sampled_from(["mi", "km"])),
        way=draw(st.sampled_from(["one-way", "round-trip", "backhaul", "total"])),
        basis=draw(st.sampled_from(["logged", "map"])),
        **owner,
    )


@st.composite
def _machines(draw, **owner):
    basis, count = draw(st.sampled_from(["operating", "labor"])), draw(st.sampled_from([None, 1, 2]))
    return machine(draw(st.sampled_from(list(MACHINES))), draw(amounts(1, 60)), basis=basis, count=count, **owner)


@st.composite
def _site(draw, name, production, alike):
    amount, unit = draw(_mass(60, 4000))
    row = site(name, production, amount=amount, unit=unit, length_miles=draw(amounts(0.2, 5)), speed_mph=0.25)
    if alike:
        return row | alike
    year = draw(st.sampled_from([2025, 2025, 2026, 2026, 2027]))
    row |= {"start": f"{year}-07-14", "end": f"{year}-07-18", **draw(_strata())}
    if draw(st.integers(0, 4)) == 4:
        row |= {"amount": None, "unit": None, "area_sqyd": draw(amounts(500, 20000)), "depth_in": draw(amounts(2, 6))}
    return row | {"excluded": draw(st.sampled_from([None] * 6 + ["No agreement"]))}


def _strata():
    hauls = st.sampled_from([12, 40, 40.5, 70]).map(lambda miles: {"project_type": "patching", "hma_haul_miles": miles})
    return st.just({"project_type": "roadway"}) | hauls


@st.composite
def projects(draw, one_group=False):
    """With `one_group`, one production whose sites share a stratum and year and use all that it made."""
    tables = ("productions", "sites", "loads", "materials", "trips", "equipment", "electricity")
    project = {"settings": copy.deepcopy(SETTINGS)} | {table: [] for table in tables}
    for number in range(1 if one_group else draw(st.integers(1, 3))):
        _add_production(draw, project, f"P{number}", draw(_strata()) if one_group else None)
    return project


def _add_production(draw, project, name, alike):
    process, mix = draw(st.sampled_from(["CCPR", "CIR", "FDR"])), draw(st.sampled_from(["FSB", "emulsion"]))
    production = {"production": name, "process": process, "mix": mix}
    sites = [draw(_site(f"{name}-{number}", name, alike)) for number in range(draw(st.integers(1, 3)))]
    if not alike:
        production["density"] = draw(st.sampled_from([None, None, 120, 145]))
        production["layer_coefficient"] = draw(st.sampled_from([None, None, 0.27, 0.35]))
        production["evidence"] = draw(st.sampled_from([None, "Specification 12"]))
        if process == "CCPR" and draw(st.booleans()):
            production |= {"amount": 20000, "unit": "t"}
    project["productions"].append(production)
    project["sites"] += sites
    for kind in ("bitumen" if mix == "FSB" else "emulsion", "cement"):
        quantity, unit = draw(_mass(1, 150))
        residue = draw(st.sampled_from([None, 0.63])) if kind == "emulsion" else None
        project["materials"].append(material(kind, quantity, production=name, unit=unit, residue=residue))
    if process == "CCPR" or draw(st.booleans()):
        project["trips"].append(draw(_trips(production=name)))
        project["equipment"].append(draw(_machines(production=name)))
    if process == "CCPR":
        owner = {"production": name}
        if not alike and draw(st.booleans()):
            production["plant"], owner = "Yard", {"production": None, "plant": "Yard"}
        project["electricity"].append(bill(kwh=draw(amounts(100, 20000)), **owner))
    for row in sites:
        project["trips"] += draw(st.lists(_trips(site=row["site"]), min_size=1, max_size=2))
        project["equipment"].append(draw(_machines(site=row["site"])))
        if process != "CCPR":
            project["equipment"].append(machine("cold recycler", None, site=row["site"], basis="speed"))
        if not alike and draw(st.integers(0, 4)) == 4:
            for ticket in range(2):
                weight, unit = draw(_mass(20, 400))
                load = {"site": row["site"], "date": row["end"], "ticket": f"{row['site']}-{ticket}"}
                project["loads"].append(load | {"weight": weight, "unit": unit})
