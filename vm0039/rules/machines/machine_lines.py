"""Which of the equipment rows' hours and gallons are charged, and as what."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from vm0039.records.arrays import Floats, Ints, Mask, distinct_rows, exact_sums, look_up
from vm0039.records.project import Project
from vm0039.reference.methodology import Methodology
from vm0039.rules.made_and_laid import Works
from vm0039.rules.rates import Adjustment, Rate

from .machine_reading import MILL, NAME_COLUMNS, MachineReading, read_machine


@dataclass(frozen=True)
class Fleet:
    """The project's distinct machines. Row i of the equipment table is `readings[codes[i]]`."""

    readings: list[MachineReading | None]
    codes: Ints

    def rows_of_kind(self, *kinds: str) -> Mask:
        """The equipment rows of these listed kinds."""
        return look_up((bool(one and one.listed_kind in kinds) for one in self.readings), self.codes, False)


def read_fleet(project: Project) -> Fleet:
    """Reads each distinct name once. A row whose equipment cell has an error has no reading."""
    table = project.equipment
    codes, firsts = table.distinct(NAME_COLUMNS)
    readings = [
        read_machine(row, project.settings.machines) if row.equipment else None for row in table.records(firsts)
    ]
    return Fleet(_told_apart_by_power(readings), codes)


def _told_apart_by_power(readings: list[MachineReading | None]) -> list[MachineReading | None]:
    """One name with two stated horsepowers is two machines."""
    powers: dict[str, set[float]] = defaultdict(set)
    for reading in readings:
        if reading and reading.stated_hp:
            powers[reading.identity].add(reading.stated_hp)
    told_apart = []
    for reading in readings:
        if reading and len(powers[reading.identity]) > 1:
            reading = replace(reading, identity=f"{reading.identity} {reading.stated_hp} hp")
        told_apart.append(reading)
    return told_apart


def mills_leading_trains(project: Project, works: Works, fleet: Fleet, methodology: Methodology) -> Mask:
    """Reading 16: on a CIR site with no cold recycler, the mill does the recycling and is charged as one."""
    table = project.equipment
    recycler = methodology.recycler_class
    proxies = [kind for kind, stand_in in methodology.proxies.items() if stand_in == recycler]
    has_own_factor = table.filled("factor")
    is_idle = (table.numbers("count") == 0) | ((table.numbers("hours") == 0) & ~(table.numbers("gallons") > 0))
    is_idle |= table.equals("basis", "fuel") & (table.numbers("gallons") == 0)
    recycles = fleet.rows_of_kind(recycler, *proxies) & ~is_idle
    is_free_mill = fleet.rows_of_kind(MILL) & ~has_own_factor
    is_free_mill &= look_up((bool(one and one.read_by != "correction") for one in fleet.readings), fleet.codes, False)
    has_model = look_up((bool(one and one.model and one.model.model) for one in fleet.readings), fleet.codes, False)
    # A machine with its own factor may be the recycler, but never beside a mill that is known by its model.
    may_recycle = recycles | (has_own_factor & ~is_idle)
    named_mills = is_free_mill & has_model & _serves_a_site_without(recycles, project, works)
    leading: Mask = named_mills | (is_free_mill & _serves_a_site_without(may_recycle, project, works))
    return leading


def _serves_a_site_without(rows: Mask, project: Project, works: Works) -> Mask:
    """The equipment rows of the counted CIR sites that have none of `rows`, their own or shared."""
    site_of, production_of = project.equipment.codes("site"), project.equipment.codes("production")
    is_shared = ~project.equipment.filled("site")
    own, shared = set(site_of[rows].tolist()), set(production_of[rows & is_shared].tolist())
    lacking = [
        site
        for production in works.productions
        if production.record.process == "CIR" and production.position not in shared
        for site in production.sites
        if site.counted and site.position not in own
    ]
    on_such_a_site = np.isin(site_of, [site.position for site in lacking])
    return on_such_a_site | (is_shared & np.isin(production_of, [site.production_position for site in lacking]))


def machines_on_sites(project: Project, fleet: Fleet) -> tuple[Ints, int]:
    """A number for each row, the same for the rows of one machine on one site, and how many numbers there are."""
    table = project.equipment
    identities = np.array([one.identity if one else "" for one in fleet.readings], dtype=object)[fleet.codes]
    numbers, firsts = distinct_rows([table.codes("production"), table.codes("site"), identities], len(table))
    return numbers, len(firsts)


def compare_hours_with_fuel(machines: Ints, count: int, by_hours: Floats, by_fuel: Floats) -> tuple[Mask, Mask]:
    """Reading 22. Given each row's kgCO2e, or NaN: whether its machine has any hours, and whether fuel is higher."""
    has_hours = np.isin(machines, machines[~np.isnan(by_hours)])
    hours, fuel = (exact_sums(np.nan_to_num(kgco2e), machines, count) for kgco2e in (by_hours, by_fuel))
    return has_hours, (fuel > hours)[machines]


def outweighed(rate: Rate) -> Rate:
    """The rate of the lower of a machine's hours and gallons, which stays in the ledger at 0."""
    nothing = Adjustment("its hours are higher" if "fuel" in rate.marks else "its fuel is higher", 0.0)
    return replace(rate, adjustments=(*rate.adjustments, nothing), marks=rate.marks | {"outweighed"})


def fuel_only(rate: Rate) -> Rate:
    """The rate of gallons that have no hours beside them."""
    return replace(rate, marks=rate.marks | {"fuel-only"})
