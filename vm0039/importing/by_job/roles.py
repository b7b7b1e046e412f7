"""What a column can be, and how a mapping writes it: "job", "cement miles" or "quantity to date (ton)"."""

import functools
import re
from dataclasses import dataclass

from vm0039.records.findings import Fault, did_you_mean, quoted
from vm0039.reference.aliases import unit_named

IGNORE, UNKNOWN_ROLE = "ignore", "unknown"
CARGOES = ("mix", "binder", "bitumen", "emulsion", "cement", "lime", "fly ash", "water", "RAP", "crushed rock")
# The fact that each of these roles states.
FACT_ROLES = {
    "job name": "name",
    "other job number": "also_called",
    "road": "road",
    "county": "county",
    "state": "state",
    "project type": "project_type",
    "ownership": "ownership",
    "subregion": "subregion",
    "latitude": "latitude",
    "longitude": "longitude",
    "depth": "depth_in",
    "plan depth": "plan_depth_in",
    "density": "density",
    "design density": "design_density",
    "layer coefficient": "layer_coefficient",
    "residue": "residue",
    "lb per gal": "lb_per_gal",
    "binder dose": "design_binder",
    "cement dose": "design_cement",
}
# Each of these makes a record of its own.
AMOUNT_ROLES = (
    *CARGOES, "quantity", "area", "lane miles", "hours", "gallons", "kwh", "machine hours", "machine gallons",
    "day's hours",
)  # fmt: skip
HAUL_ROLES = ("miles", "round trip miles", "loads", "from", "to")
# A sheet may have several columns of these.
REPEATABLE = (
    IGNORE, UNKNOWN_ROLE, "machine hours", "machine gallons", "day's hours", "overtime", "other job number", "process",
    "mix type", "status", "notes",
)  # fmt: skip
# The unit of a role whose mapping states none.
USUAL_UNITS = {
    "area": "sqyd", "lane miles": "lane-mile", "hours": "h", "idle": "h", "overtime": "h", "machine hours": "h",
    "day's hours": "h", "gallons": "gal", "machine gallons": "gal", "kwh": "kWh", "width": "ft",
}  # fmt: skip
_OTHERS = (
    "job", "contractor", "process", "mix type", "coordinates", "date", "start", "end", "dates", "period",
    "period end", "month", "status", "entry type", "estimate", "ticket", "invoice", "meter", "work", "work code",
    "cost type", "item", "item number", "machine", "machine number", "make", "horsepower", "employee", "supplier",
    "owner", "direction", "unit", "gross", "tare", "idle", "overtime", "meter start", "meter end", "length",
    "width", "notes", "additive", "gross to check", IGNORE, UNKNOWN_ROLE,
)  # fmt: skip
_WRITTEN = re.compile(r"(.+?)( to date)?(?: \((.+)\))?")


@dataclass(frozen=True)
class Role:
    """One column's meaning."""

    name: str
    # The unit of its figures, unless the cells or another column say.
    unit: str = ""
    # Its figures are totals so far, of which only the last counts.
    is_to_date: bool = False

    def __str__(self) -> str:
        return self.name + (" to date" if self.is_to_date else "") + (f" ({self.unit})" if self.unit else "")

    @functools.cached_property
    def haul(self) -> tuple[str, str] | None:
        """For a role such as "cement miles": the cargo, which may be "", and the part of its haul."""
        for part in sorted(HAUL_ROLES, key=len, reverse=True):
            cargo = self.name.removesuffix(part).strip()
            if self.name.endswith(part) and cargo in ("", *CARGOES):
                return cargo, part
        return None


@functools.cache
def role_names() -> tuple[str, ...]:
    """Every role."""
    hauls = (f"{cargo} {part}".strip() for cargo in ("", *CARGOES) for part in HAUL_ROLES)
    return (*_OTHERS, *FACT_ROLES, *AMOUNT_ROLES, *hauls)


@functools.lru_cache(maxsize=1024)
def read_role(text: str) -> Role:
    """The role as a mapping writes it. Raises a Fault if there is no such role or unit."""
    match = _WRITTEN.fullmatch(" ".join(text.split()))
    names = {name.casefold(): name for name in role_names()}
    if match is None or match[1].casefold() not in names:
        raise Fault(
            "invalid-value", f"{quoted(text)} is not something that a column can be.{did_you_mean(text, names)}"
        )
    unit = match[3] and unit_named(match[3])
    if match[3] and not unit:
        raise Fault("unknown-unit", f"{quoted(match[3])} is not a unit. Write one such as short ton, lb, gal or SY.")
    return Role(names[match[1].casefold()], unit or "", bool(match[2]))
