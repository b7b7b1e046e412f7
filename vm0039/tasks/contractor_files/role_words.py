"""What a column can be, in the trade's words, with the units that each can have."""

import functools
from dataclasses import dataclass

from vm0039.importing.by_job.job_mapping import GroupRole
from vm0039.importing.by_job.roles import AMOUNT_ROLES, CARGOES, HAUL_ROLES, IGNORE, UNKNOWN_ROLE, USUAL_UNITS

UNIT_WORDS = {
    "ton": "tons", "short ton": "short tons", "t": "metric tonnes", "lb": "pounds", "kg": "kilograms",
    "cwt": "hundredweight", "gal": "gallons", "Mgal": "thousand gallons", "L": "liters", "sqyd": "square yards",
    "sqft": "square feet", "m2": "square meters", "h": "hours", "kWh": "kWh", "MWh": "MWh", "in": "inches",
    "ft": "feet", "yd": "yards", "station": "stations", "mi": "miles", "mm": "millimeters", "cm": "centimeters",
    "m": "meters", "km": "kilometers", "lb/ft3": "pounds per cubic foot", "kg/m3": "kg per cubic meter",
    "%": "percent",
}  # fmt: skip
CARGO_WORDS = {
    "mix": "Recycled mix", "binder": "Oil (foamed or emulsion)", "bitumen": "Asphalt for foaming",
    "emulsion": "Emulsion", "cement": "Cement", "lime": "Lime", "fly ash": "Fly ash", "water": "Water",
    "RAP": "RAP or millings", "crushed rock": "New aggregate",
}  # fmt: skip
GROUP_WORDS: dict[GroupRole, str] = {
    "job": "Jobs",
    "work": "Cost codes",
    "item": "Products or items",
    "machine": "Machines",
}

_WEIGHT, _VOLUME = ("ton", "short ton", "t", "lb", "kg", "cwt"), ("gal", "Mgal", "L")
_AREA, _DEPTH, _DENSITY = ("sqyd", "sqft", "m2"), ("in", "ft", "mm", "cm"), ("lb/ft3", "kg/m3")
_UNITS = {
    **dict.fromkeys(("mix", "gross", "gross to check", "tare", *CARGOES), _WEIGHT),
    **dict.fromkeys(("binder", "bitumen", "emulsion", "water"), (*_WEIGHT, *_VOLUME)),
    **dict.fromkeys(("gallons", "machine gallons"), ("gal", "L")),
    **dict.fromkeys(("depth", "plan depth"), _DEPTH),
    **dict.fromkeys(("density", "design density"), _DENSITY),
    **dict.fromkeys(("residue", "binder dose", "cement dose"), ("%",)),
    "quantity": (*_WEIGHT, *_VOLUME, *_AREA, "h", "kWh"),
    "area": _AREA,
    "kwh": ("kWh", "MWh"),
    "length": ("ft", "yd", "station", "mi", "m", "km"),
    "width": ("ft", "in", "m"),
}
_HAUL_WORDS = {
    "miles": "miles, one way", "round trip miles": "miles, round trip", "loads": "number of loads",
    "from": "hauled from", "to": "hauled to",
}  # fmt: skip
_GROUPS = {
    "": {IGNORE: "Not used", UNKNOWN_ROLE: "Not sure yet"},
    "The job": {
        "job": "Job number", "job name": "Job name", "other job number": "Another number for the job",
        "contractor": "Contractor", "owner": "Owner or agency", "process": "Process (CIR, FDR or CCPR)",
        "mix type": "Foam or emulsion", "additive": "Additive", "project type": "Roadway, lot or patching",
        "road": "Road", "county": "County", "state": "State", "coordinates": "GPS position", "latitude": "Latitude",
        "longitude": "Longitude", "ownership": "Agreement on the credits", "subregion": "Power grid subregion",
    },
    "Dates": {
        "date": "Date", "start": "Start date", "end": "End date", "dates": "Start and end dates",
        "period": "Period covered", "period end": "Week or period ending", "month": "Month",
    },
    "What the row is": {
        "item": "Product or pay item", "item number": "Item or product number", "work": "Cost code name",
        "work code": "Cost code number", "cost type": "Cost type", "ticket": "Ticket or BOL number",
        "invoice": "Invoice or receipt number", "estimate": "Pay estimate number", "status": "Status, such as void",
        "entry type": "Transaction type", "direction": "Inbound or outbound", "supplier": "Supplier or hauler",
        "employee": "Employee", "meter": "Electric meter number", "notes": "Notes",
    },
    "Quantities": {
        "quantity": "Quantity or net weight", "unit": "Unit of the quantity", "gross": "Gross weight (no net given)",
        "gross to check": "Gross weight (beside a net)", "tare": "Tare weight", "area": "Area recycled",
        "lane miles": "Lane miles recycled", "length": "Length recycled", "width": "Width recycled",
        **{cargo: f"{words}: amount" for cargo, words in CARGO_WORDS.items()},
    },
    "Machines and energy": {
        "machine": "Machine", "machine number": "Equipment number", "make": "Make", "horsepower": "Horsepower",
        "hours": "Hours run", "idle": "Idle hours", "overtime": "Overtime hours", "meter start": "Hour meter at start",
        "meter end": "Hour meter at end", "machine hours": "Hours of the machine in the heading",
        "day's hours": "Hours on the day in the heading", "gallons": "Diesel",
        "machine gallons": "Diesel of the machine in the heading", "kwh": "Electricity used",
    },
    "Mix design and tests": {
        "depth": "Depth as built", "plan depth": "Plan depth", "density": "Density as built",
        "design density": "Design density", "binder dose": "Design oil content", "cement dose": "Design cement content",
        "residue": "Emulsion residue", "lb per gal": "Pounds per gallon", "layer coefficient": "Layer coefficient",
    },
    "Hauls": {
        f"{cargo} {part}".strip(): f"{words}: {_HAUL_WORDS[part]}"
        for cargo, words in {"": "The row's product", **CARGO_WORDS}.items()
        for part in HAUL_ROLES
    },
}  # fmt: skip


@dataclass(frozen=True)
class RoleChoice:
    """One entry of a column's drop-down."""

    name: str
    label: str
    group: str
    # Empty if its figures need no unit.
    units: tuple[str, ...]
    # The one that holds unless another is stated.
    usual_unit: str
    can_be_to_date: bool


@functools.cache
def role_choices() -> dict[str, RoleChoice]:
    """By the role's name, in the order of the drop-down."""
    return {
        name: RoleChoice(name, label, group, _UNITS.get(name, ()), USUAL_UNITS.get(name, ""), name in AMOUNT_ROLES)
        for group, labels in _GROUPS.items()
        for name, label in labels.items()
    }
