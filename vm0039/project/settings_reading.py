"""Reads a project's settings. If they have errors, stand-ins let the tables be checked in the same run."""

import datetime
from typing import Any

from vm0039.base.installation import FORMAT
from vm0039.files.keys.tree_documents import read_document
from vm0039.files.keys.trees import Tree
from vm0039.records.document import key_name
from vm0039.records.findings import Finding, either, quoted
from vm0039.records.settings import Settings
from vm0039.reference.aliases import spelling_key
from vm0039.reference.egrid import egrid_editions
from vm0039.reference.methodology import methodology_versions

_ALWAYS = {"start": datetime.date(1990, 1, 1), "end": datetime.date(2199, 12, 31)}
_STAND_INS: dict[str, Any] = {
    "format": FORMAT,
    "name": "?",
    "proponent": "?",
    "regulatory_surplus": "Unread",
    "crediting_period": _ALWAYS,
    "monitoring_period": _ALWAYS,
}


def read_settings(tree: Tree) -> tuple[Settings, list[Finding]]:
    """The settings, with stand-ins for any that have errors, and the findings about them."""
    settings, findings = read_document(tree, Settings)
    settings = settings or _salvaged(tree, findings)
    for key, known in (("methodology", methodology_versions()), ("egrid_edition", egrid_editions())):
        stated = getattr(settings, key)
        matches = [name for name in known if stated and spelling_key(name) == spelling_key(stated)]
        if stated and not matches:
            message = f"{quoted(stated)} is not included in this version of vm0039. Write {either(known)}."
            findings.append(tree.places[key].error("unknown-version", message))
        if stated:
            settings = settings.model_copy(update={key: matches[0] if matches else known[-1]})
    return settings, findings


def _salvaged(tree: Tree, findings: list[Finding]) -> Settings:
    faulty = {(finding.column or "").partition(".")[0] for finding in findings}
    if faulty & {"crediting_period", "monitoring_period"}:
        faulty |= {"crediting_period", "earlier_periods"}
    stated = tree.data if isinstance(tree.data, dict) else {}
    sound = {key_name(key): value for key, value in stated.items() if key_name(key) not in faulty and value}
    partial, _ = read_document(Tree(tree.source, _STAND_INS | sound), Settings)
    return partial or plain_settings()


def plain_settings() -> Settings:
    """For a table that belongs to no project."""
    return Settings.model_validate(_STAND_INS)
