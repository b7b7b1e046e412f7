"""Tells whether a file is read by job, or straight into the tables by a mapping of one of the five other kinds."""

import contextlib
import re
from pathlib import Path

from vm0039.files.keys.tree_documents import read_document
from vm0039.files.keys.trees import read_yaml
from vm0039.importing.by_job.job_mapping import JobMapping
from vm0039.importing.exports.export_mapping import read_mapping
from vm0039.importing.guessing.kept_mappings import kept_mapping_for, text_of
from vm0039.importing.history.originals import stem_of
from vm0039.importing.preparation import kind_in
from vm0039.project.import_logs import Receipt
from vm0039.records.findings import InputError, Place

from .listing import Listed
from .store import Store

JOBS = "jobs"


def kind_of(text: str, place: Place) -> str:
    """The kind that a mapping states. Raises InputError if it is no YAML."""
    return kind_in(read_mapping(text, place))


def job_mapping_in(text: str, place: Place) -> JobMapping:
    """Raises InputError if the text is no sound mapping of `kind: jobs`."""
    mapping, findings = read_document(read_yaml(text.encode(), place), JobMapping)
    if mapping is None:
        raise InputError(findings)
    return mapping


def goes_by_job(store: Store, listed: Listed, redo: bool) -> bool | None:
    """What a mapping or an earlier import says about it, or None if nothing does."""
    if listed.mapping.is_file():
        is_by_job = kind_of(text_of(listed.mapping), Place(str(listed.mapping))) == JOBS
        # A file that was read by job must not count a second time through a mapping that came later.
        return is_by_job or (not listed.named_mapping and store.holds(listed.path))
    if store.holds(listed.path) or (redo and store.same_name(listed.name)):
        return True
    if earlier_log(store, listed, redo) or store.tables_from(listed.path):
        return False
    with contextlib.suppress(InputError):  # whoever reads the file will say what is wrong with it
        if kept_mapping_for(store.folder, listed.path, None):
            return False
    return None


def earlier_log(store: Store, listed: Listed, redo: bool) -> Receipt | None:
    """The last log of an import into the tables: of this very file, or for a redo of one with its name."""
    copy = listed.replaces or store.copy_of(listed.path)
    for log in reversed(store.table_logs.values()):
        if copy and log.original == Path(copy).name:
            return log
        if redo and not copy and re.fullmatch(rf"{re.escape(stem_of(listed.path))}(-\d+)?", Path(log.original).stem):
            return log
    return None
