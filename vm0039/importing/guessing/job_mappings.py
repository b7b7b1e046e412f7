"""Guesses a file's mapping of `kind: jobs`. A layout that was confirmed before is read the same way."""

import re
from collections.abc import Collection, Iterable, Sequence

from vm0039.files.tables.sheet_table import tab_name
from vm0039.importing.by_job.job_mapping import GroupRole, JobMapping, TableLayout, closest_layout
from vm0039.importing.by_job.parts import Part
from vm0039.importing.by_job.roles import AMOUNT_ROLES, CARGOES, IGNORE, Role, read_role
from vm0039.importing.by_job.row_meanings import product_of
from vm0039.importing.by_job.surroundings import group_role
from vm0039.records.fields import name_key
from vm0039.records.job_entries import OTHER_WORK, UNKNOWN
from vm0039.reference.trade_words import plain_words, says, word_list

from .column_guesser import guess_roles
from .guessed_columns import JobKey, job_keys

# A table with this share of a confirmed layout's headings is that layout, with changes.
_SAME_LAYOUT = 0.6
_COMPANY = re.compile(
    r"(.+?\b(?:inc|llc|l\.l\.c|corp|corporation|company|co|ltd|lp|llp)\b\.?(?:,? (?:inc|llc)\b\.?)?)", re.I
)


def guess_job_mapping(
    parts: Sequence[Part], known_jobs: Collection[JobKey] = (), confirmed: Sequence[JobMapping] = ()
) -> JobMapping:
    """The mapping for a file's parts. `known_jobs` come from the other files, and `confirmed` from the user."""
    layouts: list[TableLayout] = []
    labels: dict[str, str] = {}
    known_layouts = [layout for mapping in confirmed for layout in mapping.tables]
    known_labels = {label: role for mapping in reversed(confirmed) for label, role in mapping.labels.items()}
    guessed: list[Part] = []
    for alike in _alike(parts):
        part = max(alike, key=lambda own: sum(int((column.codes >= 0).sum()) for column in own.columns))
        before = closest_layout(known_layouts, part.headings, _SAME_LAYOUT) if part.table else None
        settled = _settled(part, known_labels if part.table is None else before.columns if before else {})
        # One sheet's jobs help with the next, as another file's do.
        so_far = JobMapping(tables=tuple(layouts), labels=labels)
        known_jobs = {*known_jobs, *jobs_named(guessed, so_far)}
        guessed = alike
        roles = guess_roles(part, known_jobs, settled)
        # A column that is blank in one tab may be filled in another.
        for other in alike if len(alike) > 1 and any(not column.values for column in part.columns) else ():
            filled = {at: role for at, role in enumerate(roles) if role.name != IGNORE or part.columns[at].values}
            roles = guess_roles(other, known_jobs, filled)
        written = {heading: str(role) for heading, role in zip(part.headings, roles, strict=True)}
        if part.table is None:
            labels = {
                label: role for label, role in written.items() if role != IGNORE or label in known_labels
            } | labels
        else:
            groups = before.groups if before else _groups(alike, roles, known_jobs)
            item = (before and before.item) or _item_of_all_rows(part, parts, roles, groups)
            layouts.append(TableLayout(columns=written, groups=groups, item=item))
    return JobMapping(contractor=_contractor(parts, layouts, labels), tables=tuple(layouts), labels=labels)


def jobs_named(parts: Iterable[Part], mapping: JobMapping) -> set[JobKey]:
    """The jobs that a file names, by which a column of another file may be known."""
    keys: set[JobKey] = set()
    for part in parts:
        layout = closest_layout(mapping.tables, part.headings) if part.table else None
        roles = _settled(part, layout.columns if layout else mapping.labels)
        for at, role in roles.items():
            if role.name in ("job", "other job number", "job name"):
                keys.update(*map(job_keys, part.columns[at].values))
        if layout and "job" in layout.groups:
            keys.update(*(job_keys(text) for _, text in part.group_rows if group_role(text) == "job"))
    return keys


def _alike(parts: Iterable[Part]) -> Iterable[list[Part]]:
    by_headings: dict[tuple[object, ...], list[Part]] = {}
    for part in parts:
        if part.headings:
            by_headings.setdefault((part.table is None, *map(name_key, part.headings)), []).append(part)
    return by_headings.values()


def _settled(part: Part, roles: dict[str, str]) -> dict[int, Role]:
    by_key = {name_key(heading): role for heading, role in roles.items()}
    return {at: read_role(by_key[key]) for at, key in enumerate(map(name_key, part.headings)) if key in by_key}


def _groups(parts: list[Part], roles: list[Role], known_jobs: Collection[JobKey]) -> tuple[GroupRole, ...]:
    """What the headings between the rows name, where no column says it already."""
    names = {role.name for role in roles}
    job = next((at for at, role in enumerate(roles) if role.name == "job"), None)
    is_job_blank = job is None or all((part.columns[job].codes < 0).mean() > 0.5 for part in parts if len(part.rows))
    lacking: dict[GroupRole, bool] = {
        "job": is_job_blank,
        "work": names.isdisjoint(("work", "work code")),
        "item": "item" not in names and not names.isdisjoint(("quantity", "gross")),
        "machine": names.isdisjoint(("machine", "machine number")) and not names.isdisjoint(("hours", "gallons")),
    }
    texts = [text for part in parts for _, text in part.group_rows]
    if texts and is_job_blank and all(any(key in known_jobs for key in job_keys(text)) for text in texts):
        return ("job",)
    found = {group_role(text) for part in parts for _, text in part.group_rows}
    groups = [role for role, is_lacking in lacking.items() if is_lacking and role in found]
    if not groups and any(map(_has_unknown_groups, parts)):
        groups += [role for role in reversed(lacking) if lacking[role] and role != "work"][:1]
    return tuple(groups)


def _has_unknown_groups(part: Part) -> bool:
    """A heading right over another, such as QuickBooks' "Parts" over an item, is no sign of a job."""
    groups = dict(part.group_rows)
    return any(group_role(text) is None and row + 1 not in groups for row, text in groups.items())


def _item_of_all_rows(part: Part, parts: Sequence[Part], roles: list[Role], groups: Sequence[str]) -> str | None:
    """A list of one product names it in its title, its tab or its file's name."""
    names = {role.name for role in roles}
    if names.isdisjoint(("quantity", "gross")) or not names.isdisjoint(("item", "unit", "machine")) or "item" in groups:
        return None
    titles = [line for own in parts if own.grid is part.grid for line in own.lines]
    for text in (tab_name(part.grid), *reversed(titles), str(part.grid.source.file).rpartition(".")[0]):
        if says("diesel", text):
            return "diesel"
        if (product := product_of(text)) in CARGOES and product not in (UNKNOWN, OTHER_WORK):
            return "cold mix" if product == "mix" else product
    return None


def _contractor(parts: Sequence[Part], layouts: Sequence[TableLayout], labels: dict[str, str]) -> str | None:
    """The company that a label names as the contractor, or else a title's. On a supplier's list it is the customer."""
    names = {read_role(role).name for layout in layouts for role in layout.columns.values()}
    names.update(*(layout.groups for layout in layouts))
    own_roles = {"work", "work code", "supplier", *AMOUNT_ROLES} - {"quantity", "gallons", "kwh"}
    is_suppliers = names.isdisjoint(own_roles) and not names.isdisjoint(("ticket", "invoice", "kwh"))
    is_suppliers = is_suppliers and not any(map(_lists_mix, parts))
    forms = [part for part in parts if part.table is None]
    for part in forms:
        roles = _settled(part, labels)
        for at, (label, column) in enumerate(zip(part.headings, part.columns, strict=True)):
            text = str(column.values[0])[:200]
            if at in roles and roles[at].name == "contractor" and "address" not in label.casefold():
                return _company_in(text) or text
            is_customers = is_suppliers and re.match(
                r"(?i)(name|customer|client|sold to|bill to|service address)", label
            )
            if (is_customers or label.casefold() == "company") and (company := _company_in(text)):
                return company
    if is_suppliers:
        return None
    lines = (line for part in forms for line in part.lines[:4])
    phrases = (phrase for line in lines for phrase in re.split(r"\s+[-–—|·]\s+|\s{2,}", line))
    return next(filter(None, map(_company_in, phrases)), None)


def _lists_mix(part: Part) -> bool:
    few = (column.values for column in part.columns if part.table and len(column.values) < 50)
    return any(
        isinstance(cell, str) and says("mix_word", cell) and product_of(cell) == "mix"
        for cells in few
        for cell in cells
    )


def _company_in(text: str) -> str | None:
    match = _COMPANY.match(text[:200])
    name = match[1] if match else text.strip()
    words = plain_words(name).split()
    if not match:
        ends = [at for at, word in enumerate(name.split()) if plain_words(word) in word_list("company_trades")]
        name = " ".join(name.split()[: ends[-1] + 1]).rstrip(",:") if ends else ""
        words = plain_words(name).split()
    if not 1 < len(words) < 9 or says("not_a_contractor", name) or says("report_word", name):
        return None
    # "Boone Co" is a county, and "CIR Recycling" a kind of work.
    is_county = len(words) == 2 and words[1] == "co"
    return None if is_county or says("for_recycling", words[0]) or says("road_word", words[0]) else name
