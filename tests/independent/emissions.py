"""Tonnes, and the kgCO2e of materials, trips and electricity."""

from tests.independent.figures import (
    ADDITIVES,
    DENSITY,
    EGRID,
    FEET_PER_MILE,
    KG,
    KG_PER_LB,
    MAP_UPLIFT,
    MATERIALS,
    MILES,
    TRUCK_KG_PER_MILE,
    exact,
)


def tonnes(row, column):
    return exact(row[column]) * KG[row["unit"]] / 1000


def _square_feet(site, met):
    if "area_sqyd" in site:
        met.add("area: square yards")
        return exact(site["area_sqyd"]) * 9
    if "lane_miles" in site:
        met.add("area: lane-miles with a lane width" if "lane_width_ft" in site else "area: lane-miles at 12 ft")
        return exact(site["lane_miles"]) * FEET_PER_MILE * exact(site.get("lane_width_ft", 12))
    if "length_miles" in site:
        met.add("area: length by width")
        return exact(site["length_miles"]) * FEET_PER_MILE * exact(site["width_ft"])
    met.add("area: stations by width")
    first, last = (exact(station.replace("+", "")) for station in site["stations"].split(" to "))
    return abs(last - first) * exact(site["width_ft"])


def tonnes_laid(site, production, loads, met):
    """Readings 2 and 3."""
    weighed = {}
    if "amount" in site:
        weighed["amount"] = tonnes(site, "amount")
    if loads:
        weighed["loads"] = sum(tonnes(load, "weight") for load in loads)
    if weighed:
        least = min(weighed, key=weighed.get)
        met.add(f"tonnes: {least} {'the smaller' if len(weighed) == 2 else 'alone'}")
        return weighed[least]
    density = exact(production.get("density", DENSITY[production["mix"]]))
    return _square_feet(site, met) * exact(site["depth_in"]) / 12 * density * KG_PER_LB / 1000


def material_kg(row, met):
    """Readings 14, 15 and 26."""
    name = row["material"]
    kg_per_unit = exact(row["lb_per_gal"]) * KG_PER_LB if row["unit"] == "gal" else KG[row["unit"]]
    weight = exact(row["quantity"]) * kg_per_unit
    if "factor" in row:
        met.add("own factor: additive" if name in ADDITIVES else "own factor: material")
        return weight * exact(row["factor"])
    met.add(f"material: {name}")
    if name == "emulsion":
        met.add("residue: given" if "residue" in row else "residue: blank")
        return weight * exact(row.get("residue", 1)) * MATERIALS["bitumen"]
    return weight * (MATERIALS | ADDITIVES)[name]


def trip_kg(row):
    """Readings 12 and 13."""
    miles = exact(row["distance"]) * MILES[row["unit"]]
    if row["way"] != "total":
        miles *= exact(row["trips"])
    if row["way"] == "one-way":
        miles *= 2
    if row["basis"] == "map":
        miles *= MAP_UPLIFT
    return miles * TRUCK_KG_PER_MILE


def bill_kg(row, edition, met):
    """Readings 15 and 19."""
    if "factor" in row:
        met.add("own factor: electricity")
        return exact(row["kwh"]) * exact(row["factor"])
    met.add(edition)
    return exact(row["kwh"]) / 1000 * EGRID[edition][row["subregion"]] * KG_PER_LB
