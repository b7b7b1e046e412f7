"""Reads the YAML of designs, scenarios and factor sets."""

from pathlib import Path

from vm0039.files import limits
from vm0039.files.keys.tree_documents import D, read_document
from vm0039.files.keys.trees import Tree, read_yaml
from vm0039.records.document import key_name
from vm0039.records.findings import InputError, Place, faults_at, grouped, has_errors
from vm0039.reference.aliases import proper_name


def load_tree(path: Path, name: str | None = None) -> Tree:
    """A YAML file of keys and values. Errors are raised, and warnings stay in the tree's findings."""
    place = Place(name or str(path))
    with faults_at(place):
        tree = read_yaml(limits.read_bytes(path, limits.YAML_BYTES), place)
    if has_errors(tree.findings):
        raise InputError(tree.findings)
    if not isinstance(tree.data, dict):
        raise InputError(
            [place.error("invalid-yaml", 'This file has no keys. Write keys with values, such as "format: 1".')]
        )
    tree.data = {key_name(key): value for key, value in tree.data.items()}
    return tree


def validated(tree: Tree, model: type[D], *, as_printed: bool = False) -> D:
    """The tree as a document. With `as_printed`, each calibrated input takes the value that its source prints."""
    ton = proper_name("choices", str(tree.data.get("tons")), ("short", "metric"))
    document, findings = read_document(tree, model, {"ton": ton, "as_printed": as_printed})
    if document is None:
        raise InputError(grouped(findings))
    return document
