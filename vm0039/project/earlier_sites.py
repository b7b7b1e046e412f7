"""The files that `vm0039 next` leaves in a project: the sites claimed in earlier periods, and their mappings."""

from pathlib import Path

from vm0039.base.file_names import as_on_disk, in_order
from vm0039.records.carried import MAPPING_SUFFIX, MAPPINGS
from vm0039.records.findings import Fault, Finding, Place, quoted
from vm0039.records.rows import Site
from vm0039.records.settings import Settings

from .evidence import evidence_files
from .project_files import Sources, open_grid
from .table_reading import read_table


def with_claimed_sites(
    settings: Settings, sources: Sources, findings: list[Finding]
) -> tuple[Settings, tuple[Site, ...]]:
    """The settings, with each period's `sites` filled in from its file, and the rows of all those files."""
    periods, claimed = [], []
    for number, period in enumerate(settings.earlier_periods, 1):
        if period.sites_file:
            place = sources.settings.places[f"earlier_periods.{number}.sites_file"]
            sites = _read_sites(period.sites_file, place, settings, sources, findings)
            names = dict.fromkeys((*period.sites, *(site.site for site in sites)))
            periods.append(period.model_copy(update={"sites": tuple(names)}))
            claimed += sites
        else:
            periods.append(period)
    if not any(period.sites_file for period in periods):
        return settings, ()
    if sources.folder:
        # They are packed, so that a mapping that this period does not use still reaches the next one.
        sources.files += [path.relative_to(sources.folder).as_posix() for path in kept_mappings(sources.folder)]
    return settings.model_copy(update={"earlier_periods": tuple(periods)}), tuple(claimed)


def kept_mappings(folder: Path) -> list[Path]:
    """The mappings that the project in this folder keeps from earlier periods."""
    paths = as_on_disk(folder / MAPPINGS).glob(f"[!.~]*{MAPPING_SUFFIX}")
    return in_order(path for path in paths if path.is_file() and path.resolve().is_relative_to(folder.resolve()))


def _read_sites(name: str, place: Place, settings: Settings, sources: Sources, findings: list[Finding]) -> list[Site]:
    files = evidence_files([name], sources.folder).get(name, ())
    if sources.folder is None or len(files) != 1 or files[0].state != "found":
        message = (
            f"{quoted(name)}, the list of the sites that this period claimed, is not in the project's folder. Put it "
            "back. To get another copy, run `vm0039 next` again into an empty folder."
        )
        findings.append(place.error("unreadable-file", message))
        return []
    name = files[0].name
    sources.files.append(name)
    try:
        table, found = read_table(open_grid(sources.folder / name, name), Site, settings)
    except Fault as fault:
        findings.append(Place(name).error(fault.code, fault.message))
        return []
    findings += found
    return [site for site, is_sound in zip(table.all_records, table.sound(), strict=True) if is_sound]
