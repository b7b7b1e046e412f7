"""A job's facts as the cells of a table: each one's value or gap, and the rows and answers behind it."""

import functools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from vm0039.base.formatting import figure, fixed
from vm0039.jobs.fact_values import written_fact
from vm0039.jobs.meanings import meaning_of
from vm0039.jobs.merging import STAND_INS
from vm0039.jobs.quantities import CEMENT, PLANT_GALLONS, PLANT_HOURS, cargo_of, is_material
from vm0039.overview.standing import Overview
from vm0039.records.job_entries import AREA, BINDER, GALLONS, HOURS, LOADS, MIX, Fact, Origin, Record
from vm0039.records.season import Job, Known
from vm0039.reference.job_facts import fact_kinds, topics
from vm0039.reference.units import ratio

OIL = "oil"
HAUL_FACTS = ("miles", "loads", "origin", "destination", "way", "basis")
_WEIGHTS = {MIX: "amount_t", BINDER: "binder_t", CEMENT: "cement_t"}
_ADDED_UP = {"area_sqyd": (AREA,), "hours": (HOURS, PLANT_HOURS), "gallons": (GALLONS, PLANT_GALLONS)}
_UNIT_WORDS = {"hours": "", "miles": "miles, one way", "area_sqyd": "SY", "depth_in": "inches", "density": "pcf"}


@dataclass(frozen=True)
class Column:
    """What an answer in it would say: a fact, and the cargo or material that it is about."""

    fact: str
    about: str = ""
    heading: str = ""

    @property
    def cargo(self) -> str:
        """As a job's records and hauls name it."""
        return _cargo(self.about)

    @property
    def label(self) -> str:
        """Its name where it stands alone."""
        if self.fact == "quantity":
            return f"{self.about[:1].upper()}{self.about[1:]} used"
        label = fact_kinds()[self.fact].label
        return f"{label} ({self.about})" if self.about else label


@dataclass(frozen=True)
class JobCell:
    """A value, a gap that can be typed in, records that give no single value, or nothing that applies."""

    column: Column
    state: Literal["value", "gap", "records", "none"]
    text: str = ""
    is_answered: bool = False
    # A question asks for it, and the job has no figure without it.
    is_asked: bool = False
    blocks: bool = False


def _of_hauls(fact: str, heading: str) -> list[Column]:
    return [Column(fact, cargo, heading.format(cargo.capitalize())) for cargo in (OIL, CEMENT, MIX)]


VIEWS: dict[str, tuple[str, Sequence[Column]]] = {
    "main": ("Main facts", [
        Column("process"), Column("mix"), Column("state"), Column("start", heading="First day"),
        Column("end", heading="Last day"), Column("quantity", MIX, "Mix laid"), Column("quantity", OIL, "Oil"),
        Column("quantity", CEMENT, "Cement"), Column("hours", heading="Machine hours"),
    ]),
    "hauls": ("Place and hauls", [
        Column("latitude"), Column("longitude"), *_of_hauls("miles", "{} haul"),
        *_of_hauls("loads", "{} loads"),
    ]),
    "design": ("Size and mix design", [
        Column("area_sqyd"), Column("depth_in"), Column("design_binder"), Column("design_cement"),
        Column("residue", heading="Residue"), Column("density", heading="Density"), Column("layer_coefficient"),
        Column("quantity", "water", "Water"),
    ]),
    "addresses": ("Haul addresses", [
        Column(fact, cargo, f"{cargo.capitalize()} {end}")
        for cargo in (OIL, CEMENT, MIX)
        for fact, end in (("origin", "from"), ("destination", "to"))
    ]),
    "papers": ("Contractor and ownership", [
        Column("contractor"), Column("road"), Column("county"), Column("project_type"), Column("ownership"),
    ]),
}  # fmt: skip
# On a job's own screen only.
RARER_COLUMNS = (
    Column("name"), Column("gallons"), Column("lb_per_gal"), Column("hma_haul_miles"), Column("hma_plant"),
    Column("eligibility_area"), Column("batch"),
)  # fmt: skip


@functools.lru_cache(maxsize=256)
def _cargo(about: str) -> str:
    return cargo_of(meaning_of(about)) if about else ""


def cargoes_of(job: Job) -> list[str]:
    """All that the job had hauled or could have, in the trade's words."""
    cargoes = dict.fromkeys((*job.hauls, *filter(is_material, job.counted)))
    return [OIL if cargo == BINDER else cargo for cargo in cargoes]


class JobCells:
    """The cells of one project's jobs. Weights are in its own kind of ton, as its files have them."""

    def __init__(self, overview: Overview) -> None:
        self.weight_unit = "short ton" if overview.project.settings.tons == "short" else "t"
        self._plants = {plant.party: plant for plant in overview.project.season.plants}
        self._asked: dict[tuple[Job, str, str], bool] = {}
        for gap in overview.project.season.gaps:
            topic = topics()[gap.topic]
            for fact in gap.facts or topic.facts:
                about = _cargo(gap.about) if fact == "quantity" or fact in HAUL_FACTS else ""
                for job in gap.jobs:
                    self._asked[job, fact, about] = self._asked.get((job, fact, about)) or topic.blocks

    def unit(self, column: Column) -> str:
        """That of its figures, if they do not show it themselves."""
        if column.fact == "quantity" and column.cargo == "water":
            return "gallons"
        if column.fact == "quantity":
            return "short tons" if self.weight_unit == "short ton" else "metric tons"
        return _UNIT_WORDS.get(column.fact, fact_kinds()[column.fact].unit or "")

    def cell(self, job: Job, column: Column) -> JobCell:
        """A site that was typed has no gaps, since no answer changes its row."""
        asked = self._asked.get((job, column.fact, column.cargo))
        if text := self._text(job, column):
            return JobCell(column, "value", text, any(answers_behind(job, column)))
        if _records(job, column) or job.unsure.intersection(_quantities(column)):
            is_unsure = bool(job.unsure.intersection(_quantities(column)))
            return JobCell(column, "records", "in doubt" if is_unsure else "see records", blocks=is_unsure)
        plant = self._plants.get(job.party) if job.text("process") == "CCPR" else None
        if plant and column.cargo != MIX and column.cargo in plant.counted and column.cargo not in job.counted:
            return JobCell(column, "none", "the plant's")
        if job.is_typed or not _applies(job, column):
            return JobCell(column, "none")
        return JobCell(column, "gap", is_asked=asked is not None, blocks=bool(asked))

    def _text(self, job: Job, column: Column) -> str:
        if column.fact == "contractor":
            return job.contractor
        if column.fact in HAUL_FACTS:
            return _haul_text(job, column)
        if column.fact == "quantity":
            return self._weight_text(job, column)
        known = job.facts.get(column.fact)
        if known is None:
            return ""
        kind = fact_kinds()[column.fact]
        if isinstance(known.value, float) and kind.kind == "number":
            return figure(known.value, 9 if kind.unit == "degrees" else 6)
        return written_fact(kind, known.value)

    def _weight_text(self, job: Job, column: Column) -> str:
        tonnes = job.number(_WEIGHTS.get(column.cargo, ""))
        if tonnes is not None:
            return fixed(tonnes * ratio("t", self.weight_unit), 1)
        records = job.counted.get(column.cargo, [])
        if len({record.unit for record in records}) == 1 and column.cargo not in job.unsure:
            return f"{figure(sum(record.quantity or 0 for record in records), 6)} {records[0].unit}"
        return ""


def _haul_text(job: Job, column: Column) -> str:
    haul = job.hauls.get(column.cargo)
    if haul is None:
        return ""
    if column.fact in ("miles", "loads"):
        number = haul.one_way_miles if column.fact == "miles" else haul.loads
        return "" if number is None else figure(number, 5)
    text = str(getattr(haul, column.fact))
    if column.fact == "way":
        text = "loaded" if haul.way == "backhaul" else "empty"
    return f"{text} (assumed)" if column.fact in haul.assumed else text


def _applies(job: Job, column: Column) -> bool:
    if column.fact == "residue":
        return job.text("mix") != "FSB"
    if column.fact not in HAUL_FACTS or column.cargo in job.hauls:
        return True
    if column.cargo == MIX:
        return job.text("process") in ("", "CCPR")
    if column.cargo in job.counted:
        return any(record.quantity for record in job.counted[column.cargo])
    return job.number(_WEIGHTS.get(column.cargo, "")) != 0


def _quantities(column: Column) -> Sequence[str]:
    if column.fact == "quantity":
        return (column.cargo,)
    return _ADDED_UP.get(column.fact, ())


def _records(job: Job, column: Column) -> list[Record]:
    return [record for quantity in _quantities(column) for record in job.counted.get(quantity, ())]


def _is_of(column: Column, fact: Fact) -> bool:
    if fact.fact not in (column.fact, STAND_INS.get(column.fact)):
        return False
    if column.fact in HAUL_FACTS:
        return (_cargo(fact.about) or MIX) == column.cargo
    return column.fact in _ADDED_UP or _cargo(fact.about) == column.cargo


def known_value(job: Job, column: Column) -> Known | None:
    """The job's fact that a column shows, with its sources."""
    if column.fact == "quantity":
        return job.facts.get(_WEIGHTS.get(column.cargo, ""))
    if column.fact in HAUL_FACTS and job.is_typed and (haul := job.hauls.get(column.cargo)):
        return Known(_haul_text(job, column), haul.sources, "typed")
    return job.facts.get(column.fact)


def answers_behind(job: Job, column: Column) -> list[int]:
    """The rows of the answers that a cell's value rests on. One for many jobs only fills a gap."""
    if records := _records(job, column):
        own = [answer for answer in job.answers if answer.job and _is_of(column, answer)][:1]
        return _rows([*own, *(record.answer for record in records if record.answer)])
    known = job.facts.get(column.fact)
    if known and known.how != "answered":
        return []
    is_stated = not known and any(_is_of(column, fact) for fact in job.stated)
    return _rows([one for one in job.answers if _is_of(column, one) and (one.job or not is_stated)][:1])


def _rows(answers: Iterable[Fact]) -> list[int]:
    return sorted({answer.origin.row for answer in answers if answer.origin.row})


def origins_behind(job: Job, column: Column) -> tuple[list[Origin], list[Origin]]:
    """The cells of the files that give a value, and the others that speak of the same thing."""
    stated = [fact.origin for fact in job.stated if _is_of(column, fact)]
    quantities = (column.cargo, f"{column.cargo} {LOADS}") if column.fact in ("miles", "loads") else _quantities(column)
    counted = [record for quantity in quantities for record in job.counted.get(quantity, ())]
    checking = [record for quantity in quantities for view in job.checking.get(quantity, ()) for record in view]
    if column.fact == "miles":
        counted, checking = ([one for one in own if one.miles is not None] for own in (counted, checking))
    known = known_value(job, column)
    origins = [record.origin for record in counted if not (record.answer or record.is_typed)]
    others = [record.origin for record in checking if not (record.answer or record.is_typed)]
    if known and not counted:
        # A date, a mix or a tonnage may have been worked out from cells that state something else.
        every = [fact.origin for fact in job.stated] + [record.origin for record in job.records]
        cited = [one for one in stated if one.citation in known.sources]
        origins = cited or [one for one in every if one.citation in known.sources]
    if not known and not answers_behind(job, column):
        origins += stated
    counting = set(origins)
    return origins, [one for one in (*stated, *others) if one not in counting]
