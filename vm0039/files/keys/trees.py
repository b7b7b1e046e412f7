"""YAML as a tree of text in which every key knows its row."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import yaml

from vm0039.files import limits
from vm0039.files.formats.decoding import decode
from vm0039.records.document import key_name
from vm0039.records.findings import Fault, Finding, Place
from vm0039.records.project import KeyPlaces
from vm0039.reference.factors import SafeLoader

from .number_signs import COMMENT_FIX, shielded, unshielded, whole_value

_NULLS = ("", "~", "null", "Null", "NULL")
_LONGEST_TAIL = 20_000
SIMPLIFY = "Write the values out plainly."


@dataclass
class Tree:
    """Scalars stay text: YAML would turn 1.10 into 1.1, 007 into 7 and NO into false."""

    source: Place
    # None if the file could not be parsed.
    data: Any = None
    rows: dict[str, int] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    @property
    def places(self) -> KeyPlaces:
        """Where each key is in the file."""
        return KeyPlaces(self.source, self.rows)

    def enter(self, key: str, row: int) -> None:
        """Record a key's row. A key that is given twice is an error."""
        if key in self.rows:
            message = f"{key} is also in row {self.rows[key]}. Keep one of them."
            self.findings.append(replace(self.source, row=row).error("duplicate-key", message, key))
        self.rows.setdefault(key, row)


def read_yaml(content: bytes, source: Place) -> Tree:
    """A YAML file as a tree. Its faults are the tree's findings."""
    tree = Tree(source)
    try:
        # Text pasted from a web page or an email is indented with no-break spaces.
        text = decode(content)[0].replace("\xa0", " ")
        try:
            tree.data = _YamlReader(tree, shielded(text)).document()
        except yaml.YAMLError:
            # What looked like a key was text with a comment after it.
            tree = Tree(source)
            tree.data = _YamlReader(tree, text).document()
    except Fault as fault:
        tree.findings.append(source.error(fault.code, fault.message))
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        message = (
            "This file's layout cannot be read. Indent with spaces, not tabs, and put quotation marks around text that "
            f"has a colon. (Technical detail: {getattr(error, 'problem', None) or 'it has a control character'}.)"
        )
        place = replace(source, row=mark.line + 1 if mark else None)
        # The parser reads ahead, and may meet its own limit on nesting before we meet ours.
        too_deep = f"The file has more than {limits.YAML_DEPTH} levels of nesting, which is the limit. {SIMPLIFY}"
        if "nesting" in message:
            tree.findings.append(place.error("limit-exceeded", too_deep))
        else:
            tree.findings.append(place.error("invalid-yaml", message))
    return tree


class _YamlReader:
    """Works from the parser's events, so that limits apply before anything is built."""

    def __init__(self, tree: Tree, text: str) -> None:
        self.tree = tree
        self.events: Iterator[Any] = yaml.parse(text, SafeLoader)
        self.lines = re.split("[\n\x85\u2028\u2029]", text)
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.values = self.aliases = 0

    def document(self) -> Any:
        documents = []
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                documents.append(self.node(event, "", 0))
        documents = [document for document in documents if document is not None]
        if len(documents) > 1:
            raise Fault("invalid-yaml", 'The file holds more than one document. Remove the "---" between them.')
        return documents[0] if documents else {}

    def node(self, event: Any, path: str, depth: int) -> Any:
        limits.within(depth, limits.YAML_DEPTH, "levels of nesting", SIMPLIFY)
        before = self.values
        self.values += 1
        value: Any
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise Fault("invalid-yaml", f'*{event.anchor} refers to nothing. Quote text that starts with "*".')
            value, size = self.anchors[event.anchor]
            self.values, self.aliases = self.values + size, self.aliases + 1
            limits.within(self.aliases, limits.YAML_ALIASES, "aliases", SIMPLIFY)
        elif isinstance(event, yaml.ScalarEvent):
            value = self.scalar(event, path)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self.sequence(path, depth)
        else:
            value = self.mapping(path, depth)
        limits.within(self.values, limits.YAML_VALUES, "values, with its aliases spelled out", SIMPLIFY)
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self.anchors[event.anchor] = value, self.values - before
        return value

    def scalar(self, event: Any, path: str) -> str | None:
        value = unshielded(event.value).strip()
        if event.style:
            return value
        if event.value in _NULLS:
            return None
        end = event.end_mark
        rest = self.lines[end.line][end.column : end.column + _LONGEST_TAIL]
        if not rest.lstrip().startswith("#"):
            return value
        value, doubt = whole_value(path, value, unshielded(rest))
        if doubt:
            place = replace(self.tree.source, row=end.line + 1)
            self.tree.findings.append(place.warning(doubt.code, doubt.message, path, fix=COMMENT_FIX))
        return value

    def sequence(self, path: str, depth: int) -> list[Any]:
        items: list[Any] = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            key = f"{path}.{len(items) + 1}".lstrip(".")
            self.tree.rows[key] = event.start_mark.line + 1
            items.append(self.node(event, key, depth + 1))
        return items

    def mapping(self, path: str, depth: int) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            name = str(self.node(event, path, depth + 1))
            key = f"{path}.{key_name(name)}".lstrip(".")
            self.tree.enter(key, event.start_mark.line + 1)
            entries[name] = self.node(next(self.events), key, depth + 1)
        return entries
