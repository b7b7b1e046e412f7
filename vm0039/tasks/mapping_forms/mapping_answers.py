"""Puts a form's answers into a mapping's text."""

import json
from collections.abc import Mapping, Sequence

from vm0039.files.keys.key_changes import REMOVE, KeyPath, value_at
from vm0039.files.keys.trees import read_yaml
from vm0039.files.keys.yaml_splice import with_values
from vm0039.records.findings import Place

from .questions import as_dict, as_list

_ENTRIES = ("jobs", "products", "machines")
_AMOUNTS = ("net", "quantity", "usage", "reading")


def answered(text: str, settled: str, form: Mapping[str, Sequence[str]]) -> str:
    """Only what the user changed is written. `settled` is the mapping that the form showed."""
    saved, shown = (as_dict(read_yaml(own.encode(), Place()).data) for own in (text, settled))
    changes = _changes(form)
    if shown.get("unit") and any(("columns", role) in changes for role in _AMOUNTS):
        changes.setdefault(("unit",), None)  # it was the unit of the other column
    for path in list(changes):
        # A saved entry takes the place of the whole guess, so the rest of the guess must be saved with it.
        parent = path[:-1]
        if (path[0] in _ENTRIES or path[0] == "columns") and not value_at(saved, parent):
            for key, value in as_dict(value_at(shown, parent)).items():
                changes.setdefault((*parent, key), value)
    text = with_values(text, changes)
    for addition in filter(None, form.get("add", ())):
        keys, value = json.loads(addition)
        text = _with_added(text, tuple(keys), value)
    # From the end, so that the numbers of the earlier items hold.
    removed = sorted((tuple(json.loads(name)) for name in form.get("remove", ())), reverse=True)
    return with_values(text, dict.fromkeys(removed, REMOVE))


def _with_added(text: str, path: KeyPath, value: object) -> str:
    holder = value_at(read_yaml(text.encode(), Place()).data, path[:-1])
    if isinstance(path[-1], str) and not isinstance(holder, dict):
        # A plain value that gets a step becomes that step's `value`.
        return with_values(text, {path[:-1]: {"value": holder, path[-1]: value}})
    if value is None:
        # A blank is not written for a key that is absent, but this one must be there to be asked about.
        text = with_values(text, {path: "blank"})
    return with_values(text, {path: value})


def _changes(form: Mapping[str, Sequence[str]]) -> dict[KeyPath, object]:
    changes: dict[KeyPath, object] = {}
    for field, sent in form.items():
        control, _, name = field.partition(":")
        if control in ("was", "were"):
            values = [value.strip() for value in form.get(name, ()) if value.strip()]
            if sorted(values) != sorted(as_list(json.loads(sent[0]))):
                changes[tuple(json.loads(name))] = values if control == "were" else next(iter(values), None)
    return changes
