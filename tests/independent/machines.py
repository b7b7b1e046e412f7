"""Readings 16 to 18, 22 and 23: what the machines of one site, or of one whole production, emit."""

from collections import defaultdict

from tests.independent.figures import APPENDIX_2, CONVERSION, DIESEL_KG_PER_GALLON, exact

RECYCLER, MILL, OTHER = "Cold recycler", "Milling machine", "other"
KINDS = {row.kind.lower(): row.kind for row in APPENDIX_2} | {
    "roller": "Rollers",
    "excavator": "Excavators",
    "loader": "Rubber Tired Loaders",
    "truck": "Dumpers/Tenders",
    "bitumen truck": "Water Trucks",
    "cement spreader": "Water Trucks",
    "reclaimer": RECYCLER,
    "other": OTHER,
    "grader": OTHER,
    "generator": OTHER,
}
# Appendix 2 lists none of these makers in these classes.
MODELS = {"Cat AP1055F": "Paver", "Hamm GRW 280": "Rollers", "Roadtec RX-900e": MILL}


def kind_of(row):
    return KINDS[row["equipment"].lower()]


def leads_train(row, crews):
    """Whether the row is a mill that does the recycling. `crews` has the machines of each counted CIR site it serves.

    Format 1 fixes the figures of projects in which a machine with its own factor stands for the recycler (reading 20).
    So a mill is not promoted if it has its own factor, nor beside such a machine unless its model is given.
    """
    is_named = MODELS.get(row.get("model")) == MILL
    if "factor" in row or not (is_named or kind_of(row) == MILL):
        return False
    lacking = [crew for crew in crews if RECYCLER not in map(kind_of, crew)]
    return any(is_named or not any("factor" in other for other in crew) for crew in lacking)


def listed_rate(kind, maker, hp, met):
    """Reading 16, in kgCO2e/h."""
    rows = [row for row in APPENDIX_2 if row.kind == kind]
    steps = {}
    for step, name in zip(("by name", "by first word"), [maker, *maker.split()], strict=False):
        if name:
            steps[step] = [row for row in rows if row.maker.lower().startswith(name.lower())]
    steps |= {"Others": [row for row in rows if row.maker in ("Other", "Others")], "whole class": rows}
    step, candidates = next((step, found) for step, found in steps.items() if found)
    met.add(f"maker: {step}")
    if len(candidates) == 1:
        return candidates[0].kg_per_h
    big_enough = [row for row in candidates if hp and row.hp and row.hp >= hp]
    if big_enough:
        met.add("hp: next row up")
        return min(big_enough, key=lambda row: (row.hp, -row.kg_per_h)).kg_per_h
    met.add("hp: above every row" if hp else "hp: blank")
    return max(row.kg_per_h for row in candidates)


def unlisted_rate(hp, kind_of_model, met):
    """Reading 23, in kgCO2e/h."""
    rated = [row for row in APPENDIX_2 if row.hp]
    near = [row for row in rated if hp / 2 <= row.hp <= hp * 2]
    met.add("other: half to twice" if near else "other: nearest row")
    near = near or [min(rated, key=lambda row: abs(row.hp - hp))]
    rate = hp * max(row.g_per_hp_h for row in near) / 1000
    floor = listed_rate(kind_of_model, "", hp, met) if kind_of_model else 0
    if floor > rate:
        met.add("other: its model's class")
    return max(rate, floor)


def _rate(row, crews, met):
    if "factor" in row:
        met.add("own factor: machine")
        return exact(row["factor"])
    hp = exact(row.get("hp", 0))
    promoted = RECYCLER if leads_train(row, crews) else None
    if kind_of(row) == MILL and crews:
        met.add("mill: leads" if promoted else "mill: beside a recycler")
    if kind_of(row) == OTHER:
        return unlisted_rate(hp, promoted or MODELS.get(row.get("model")), met)
    return listed_rate(promoted or kind_of(row), row.get("manufacturer", ""), hp, met)


def _hours(row, kind, site, process, met):
    count = exact(row.get("count", 1))
    if row["basis"] == "speed":
        return count * exact(site["length_miles"]) * exact(site.get("passes", 1)) / exact(site["speed_mph"])
    if row["basis"] == "labor" and process == "CCPR" and site:
        met.add("labor: converted")
        return count * exact(row["hours"]) * CONVERSION.get(kind, 1)
    if row["basis"] == "labor":
        met.add("labor: in full")
    return count * exact(row["hours"])


def machines_kg(rows, site, process, crews, met):
    """Each machine is charged the higher of its hours and its gallons. `site` is None for shared rows."""
    machines = defaultdict(list)
    for row in rows:
        machines[row["equipment"].lower(), row.get("manufacturer"), row.get("model")].append(row)
    total = 0
    for own in machines.values():
        kind = kind_of(own[0])
        timed = [row for row in own if row["basis"] != "fuel"]
        by_hours = sum(_rate(row, crews, met) * _hours(row, kind, site, process, met) for row in timed)
        by_fuel = sum(exact(row.get("gallons", 0)) for row in own) * DIESEL_KG_PER_GALLON
        if by_fuel and by_hours:
            met.add(f"{'gallons' if by_fuel > by_hours else 'hours'} win: {'several rows' if own[1:] else 'one row'}")
        elif by_fuel:
            met.add("gallons alone: recycler" if kind == RECYCLER else "gallons alone")
        total += max(by_hours, by_fuel)
    return total
