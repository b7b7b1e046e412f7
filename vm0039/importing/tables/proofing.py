"""Reads the drafts as the project will, and traces each fault back to the sheet or to the mapping."""

from collections.abc import Iterator, Sequence

from vm0039.files.formats.delimited import read_delimited
from vm0039.project.table_reading import read_table
from vm0039.project.table_saving import table_csv
from vm0039.records.findings import Finding, Place
from vm0039.records.project import KeyPlaces
from vm0039.records.rows import Row
from vm0039.records.settings import Settings

from .drafts import Draft

_FIRST_RECORD_ROW = 2


def proofread(drafts: Sequence[Draft], settings: Settings, places: KeyPlaces) -> tuple[dict[Draft, Row], list[Finding]]:
    """The record that each draft would be read as, and the errors. The drafts are those of one recipe."""
    recipe = drafts[0].recipe
    content = table_csv(recipe.table, [draft.cells | {"evidence": "draft"} for draft in drafts], all_columns=True)
    table, findings = read_table(read_delimited(content, Place(recipe.table)), recipe.model, settings)
    errors = [traced for finding in findings for traced in _traced(finding, drafts, places)]
    own = (drafts[row - _FIRST_RECORD_ROW] for row in table.row.tolist())
    return dict(zip(own, table.all_records, strict=True)), list(dict.fromkeys(errors))


def _traced(finding: Finding, drafts: Sequence[Draft], places: KeyPlaces) -> Iterator[Finding]:
    # What the project would pass over with a warning must not be written in the first place.
    if finding.level != "error" and finding.code not in ("cell-ignored", "total-row"):
        return
    for row in finding.rows or (finding.row or _FIRST_RECORD_ROW,):
        draft, name = drafts[max(row - _FIRST_RECORD_ROW, 0)], finding.column or ""
        code = finding.code if finding.level == "error" else "invalid-value"
        if name in draft.places:
            yield draft.places[name].error(code, f"For {name} in {draft.recipe.table}: {finding.message}")
        elif name in draft.recipe.values:
            yield places[f"{draft.key}.{name}"].error(code, finding.message)
        elif name:
            message = f"The mapping gives no {name} for these {draft.recipe.table}. {finding.message}"
            if code == "missing-value":
                message = f"These {draft.recipe.table} need {name}. Add that key: {draft.recipe.columns[name].help}"
                code = "incomplete-mapping"
            yield places[f"{draft.key}.{name}"].error(code, message)
        else:
            yield draft.place.error(code, finding.message)
