"""Made-up seasons for Hypothesis: valid projects with fuel, unlisted machines, geometry and several contractors."""

import copy
import random

from hypothesis import strategies as st

from tests.independent.calculator import TABLES
from tests.independent.figures import ADDITIVES, APPENDIX_2, EGRID, KG, MATERIALS
from tests.independent.machines import KINDS, MILL, MODELS, OTHER, RECYCLER
from tests.support.projects import SETTINGS, bill, machine, material, site, trip

PERIOD = {"start": "2024-03-01", "end": "2026-10-31"}
ENDS_INSIDE = ["2024-03-01", "2024-12-31", "2025-01-01", "2025-07-18", "2025-07-18", "2026-10-31"]
ENDS_OUTSIDE = ["2024-02-29", "2026-11-01"]
CONTRACTORS = [None, "Birch Paving", "alder Roads", "Cedar Recycling"]
WAYS = ["one-way", "round-trip", "backhaul", "total"]
OWN_SOURCE = {"factor_source": "Made-up declaration"}
HELPERS = [name for name, kind in KINDS.items() if kind not in (RECYCLER, MILL, OTHER)]


def makers(kind):
    """A blank, a stranger, and each listed maker in full, cut short and followed by other words."""
    listed = sorted({row.maker for row in APPENDIX_2 if row.kind == kind} - {"Other", "Others"})
    varied = [name for maker in listed for name in (maker, maker.split()[0].upper(), f"{maker.split()[0]} Inc")]
    return [None, "Acme", *dict.fromkeys(varied)]


def seasons():
    """A season takes hundreds of choices, which are quicker and more even from one seed than drawn one by one."""
    return st.integers(0, 2**32).map(lambda seed: Season(seed).project)


class Season(random.Random):
    def __init__(self, seed):
        super().__init__(seed)
        settings = copy.deepcopy(SETTINGS) | {"monitoring_period": dict(PERIOD)}
        settings |= {"methodology": self.pick("1.1", "1.1", "1.0"), "egrid_edition": self.pick(*EGRID)}
        self.project = {"settings": settings} | {table: [] for table in TABLES}
        for number in range(self.randint(1, 4)):
            self.add_production(f"P{number}")
        for table in TABLES:
            self.shuffle(self.project[table])

    def pick(self, *choices):
        return self.choice(choices)

    def one_in(self, count):
        return self.randrange(count) == 0

    def number(self, low, high):
        return round(self.uniform(low, high), 2)

    def mass(self, column, tonnes):
        unit = self.pick(*KG)
        return {column: round(tonnes * 1000 / float(KG[unit]), 3), "unit": unit}

    def add_production(self, name):
        process, mix = self.pick("CCPR", "CIR", "FDR"), self.pick("FSB", "emulsion")
        row = {"production": name, "process": process, "mix": mix, "contractor": self.choice(CONTRACTORS)}
        row["density"] = self.pick(None, None, 105, 130, 140, 148)
        row["layer_coefficient"] = self.pick(None, None, 0.27, 0.3, 0.32, 0.35)
        row["evidence"] = self.pick(None, "Specification 12")
        if self.one_in(4):
            row |= self.mass("amount", self.number(40000, 45000))
        self.project["productions"].append(row)
        if self.one_in(12):
            return self.add_narrow_failure(row)
        self.add_materials(name, mix)
        if process == "CCPR" or self.one_in(2):
            self.add_trips(production=name)
            self.add_crew(["operating", "labor"], production=name)
        self.add_power(row)
        leaders = {"CCPR": [MILL], "CIR": [RECYCLER, MILL], "FDR": [RECYCLER, "reclaimer"]}[process]
        shares_leader = process != "CCPR" and self.one_in(5)
        if shares_leader:
            self.add_machine(self.choice(leaders), ["operating"], production=name)
        bases = ["operating", "labor"] if process == "CCPR" else ["operating", "labor", "speed"]
        for number in range(self.randint(1, 3)):
            job = self.add_site(f"{name}-{number}", name, must_count=number == 0)
            own_bases = bases if "speed_mph" in job else bases[:2]
            self.add_trips(site=job["site"])
            self.add_crew(own_bases, site=job["site"])
            if not shares_leader:
                leader = self.choice(leaders)
                self.add_machine(leader, own_bases, site=job["site"])
                if leader != MILL and self.one_in(3):
                    self.add_machine(MILL, own_bases, site=job["site"])
        if self.one_in(3):
            self.add_twin(job)
        return None

    def add_narrow_failure(self, production):
        """Just over the benchmark, with a theta so low that the group would still show a gain."""
        name = production["production"]
        production |= {"process": "CIR", "mix": "FSB", "density": 95, "layer_coefficient": 0.35, "evidence": "Spec 3"}
        self.project["materials"].append(material("bitumen", self.number(380, 410), production=name))
        for job in (f"{name}-0", f"{name}-1"):
            self.project["sites"].append(site(job, name, contractor=self.choice(CONTRACTORS)))
            self.project["trips"].append(trip(site=job))
            self.project["equipment"].append(machine(RECYCLER, self.number(8, 20), site=job))

    def add_twin(self, job):
        """The same job again for another contractor, so that their shares can tie."""
        name = job["site"] + " twin"
        job["contractor"], other = self.sample(["Elm Paving", "dogwood Roads", "Fir Milling"], 2)
        self.project["sites"].append(job | {"site": name, "contractor": other})
        for table in ("loads", "trips", "equipment"):
            rows = [row | {"site": name} for row in self.project[table] if row.get("site") == job["site"]]
            self.project[table] += [row | {"ticket": row["ticket"] + "b"} if "ticket" in row else row for row in rows]

    def add_materials(self, production, mix):
        extras = [name for name in (*MATERIALS, *ADDITIVES, "crumb rubber") if name != "bitumen"]
        for name in ["bitumen" if mix == "FSB" else "emulsion", *self.sample(extras, 3)]:
            row = material(name, None, production=production) | self.mass("quantity", self.number(1, 60))
            if name == "emulsion":
                row["residue"] = self.pick(None, 0.57, 0.63)
            if name in ("bitumen", "emulsion") and self.one_in(4):
                row |= {"quantity": self.number(500, 20000), "unit": "gal", "lb_per_gal": self.number(8.3, 8.6)}
            if name == "crumb rubber" or self.one_in(6):
                row |= OWN_SOURCE | {"factor": self.number(0.01 if name in ADDITIVES else 0.84, 1.7)}
            self.project["materials"].append(row)

    def add_power(self, production):
        owner = {"production": production["production"]}
        if production["process"] != "CCPR" and not self.one_in(6):
            return
        if production["process"] == "CCPR" and self.one_in(4):
            production["grid_power"] = "no"
            self.add_machine("generator", ["operating"], **owner)
            return
        if production["process"] == "CCPR" and not self.one_in(4):
            production["plant"] = "Yard"
            owner = self.pick(owner, *[{"production": None, "plant": "Yard"}] * 3)
        row = bill(kwh=self.number(100, 20000), subregion=self.pick(*EGRID["eGRID2020"]), **owner)
        row["meter"] = production["production"]
        if self.one_in(4):
            row |= OWN_SOURCE | {"factor": self.number(0.1, 0.9)}
        self.project["electricity"].append(row)

    def add_site(self, name, production, must_count):
        end = self.choice(ENDS_INSIDE if must_count else ENDS_INSIDE + ENDS_OUTSIDE)
        row = site(name, production, start=self.pick(end, "2024-02-20"), end=end, amount=None, unit=None)
        row["contractor"] = self.pick(None, None, *CONTRACTORS)
        if not self.one_in(3):
            row |= {"project_type": "patching", "hma_haul_miles": self.pick(12, 40, 40.01, 70)}
        if not must_count and self.one_in(5):
            row["excluded"] = "No agreement"
        tonnes = self.pick(self.number(60, 400), self.number(1000, 6000), self.number(1000, 6000))
        records = self.pick({"amount"}, {"amount", "loads"}, {"loads", "area"}, {"amount", "area"}, {"area"}, {"area"})
        if "amount" in records:
            row |= self.mass("amount", tonnes)
        if "area" in records:
            row |= self.area() | {"depth_in": self.number(2, 6)}
        if "loads" in records:
            for ticket in range(2):
                load = {"site": name, "date": end, "ticket": f"{name}-{ticket}"}
                self.project["loads"].append(load | self.mass("weight", tonnes * self.number(0.4, 0.6)))
        if "length_miles" in row or not row.keys() & {"width_ft", "stations"}:
            row.setdefault("length_miles", self.number(0.2, 3))
            row |= {"speed_mph": self.number(0.2, 0.5), "passes": self.pick(None, 2, 3)}
        self.project["sites"].append(row)
        return row

    def area(self):
        stations = f"{self.randint(0, 20)}+{self.randint(10, 99)} to {self.randint(40, 110)}+{self.randint(10, 99)}"
        return self.pick(
            {"area_sqyd": self.number(500, 30000)},
            {"lane_miles": self.number(0.5, 4), "lane_width_ft": self.pick(10, 11, 13.5)},
            {"lane_miles": self.number(0.5, 4), "width_ft": self.pick(None, 22)},
            {"length_miles": self.number(0.2, 2), "width_ft": self.number(10, 26)},
            {"stations": stations, "width_ft": self.number(10, 26)},
        )

    def add_trips(self, **owner):
        for _ in range(self.randint(1, 2)):
            row = trip(trips=self.number(0.5, 40), distance=self.number(1, 50), unit=self.pick("mi", "km"), **owner)
            self.project["trips"].append(row | {"way": self.choice(WAYS), "basis": self.pick("logged", "map")})

    def add_crew(self, bases, **owner):
        by_kind = {KINDS[name]: name for name in self.sample(HELPERS, 2)}
        for name in by_kind.values():
            self.add_machine(name, bases, **owner)
        if self.one_in(2):
            self.add_machine(self.pick("other", "grader"), bases, **owner)

    def add_machine(self, name, bases, **owner):
        kind, basis = KINDS[name.lower()], self.choice(bases)
        row = machine(name, None, basis=basis, count=self.pick(None, None, 1, 2), **owner)
        if basis != "speed":
            row["hours"] = self.number(1, 30)
        if kind == OTHER:
            row["hp"] = self.pick(1.5, 18, 36, 144, 145, self.number(5, 600), 2000)
            row["model"] = self.pick(None, None, *MODELS) if name == "other" else None
        else:
            row |= {"manufacturer": self.choice(makers(kind)), "hp": self.pick(None, self.number(5, 1000), 240)}
        if self.one_in(12):
            row |= OWN_SOURCE | {"factor": self.number(2000, 2200)}
        fuel = row | {"basis": "fuel", "hours": None, "gallons": self.number(5, 400)}
        fuel |= {"factor": None, "factor_source": None}
        both = row | {"gallons": self.number(5, 400)}
        self.project["equipment"] += self.pick(
            [row], [row], [row], [fuel], [both], [row, fuel], [both, dict(row)], [both, fuel]
        )
