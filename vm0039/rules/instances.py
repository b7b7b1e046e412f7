"""Places each counted site of a grouped project in its eligibility area and batch. It changes no figure."""

from dataclasses import dataclass

from vm0039.records.fields import name_key
from vm0039.records.program_settings import Batch, EligibilityArea
from vm0039.records.typed_text import names_in, words_of

from .made_and_laid import SiteWork
from .result import Result, SiteResult


@dataclass(frozen=True)
class Instance:
    """A counted site. Its area or batch is None if it names none, or one that the project does not list."""

    work: SiteWork
    site: SiteResult
    area: EligibilityArea | None
    batch: Batch | None
    is_initial: bool

    @property
    def area_id(self) -> str | None:
        """As the project lists it, or else as the site's row has it."""
        return self.area.id if self.area else self.work.record.eligibility_area

    @property
    def batch_id(self) -> str | None:
        """As the project lists it, or else as the site's row has it."""
        return self.batch.id if self.batch else self.work.record.batch


def instances(result: Result) -> list[Instance]:
    """Every counted site, or none if the project lists no area or batch.

    A blank area is that of the site's batch, or else the one that has it as an initial instance, or else the only one.
    """
    settings = result.project.settings
    if not (settings.eligibility_areas or settings.batches):
        return []
    areas = {name_key(area.id): area for area in reversed(settings.eligibility_areas)}
    batches = {name_key(batch.id): batch for batch in reversed(settings.batches)}
    initial = {
        key: {name for entry in area.initial_instances for name in names_in(entry)} for key, area in areas.items()
    }
    placed = []
    for work in result.works.sites:
        if not work.counted:
            continue
        record = work.record
        batch = batches.get(name_key(record.batch or ""))
        name = words_of(record.site)
        homes = [key for key, names in initial.items() if name in names]
        candidates = homes or list(areas)
        key = ""
        if record.eligibility_area:
            key = name_key(record.eligibility_area)
        elif batch:
            key = name_key(batch.area_id)
        elif len(candidates) == 1:
            key = candidates[0]
        placed.append(Instance(work, result.site_named[record.site], areas.get(key), batch, key in homes))
    return placed
