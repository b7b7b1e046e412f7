"""Sets values in YAML by splicing its text, so that comments, order, spelling and line ends stay as they are."""

import itertools
import re
from collections.abc import Iterator, Mapping
from typing import Any

import yaml

from vm0039.records.findings import Fault, Place, has_errors

from .key_changes import REMOVE, Changes, KeyPath, as_read, changed, dotted, filled, spelling_in, value_at
from .number_signs import shielded, unshielded, whole_value
from .trees import read_yaml

_PLAIN = re.compile(r"(?!(null|Null|NULL)\Z)[A-Za-z0-9][A-Za-z0-9 _./()-]*")
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t"}
_COMMENT = re.compile(r"[ \t\xa0]*#[^\r\n]*")
_ANCHOR_OR_TAG = re.compile(r"[&!]\S*\s+(#[^\r\n]*\s+)*")
_REST_OF_LINE = re.compile(r"[^\r\n]*")


def with_values(text: str, changes: Changes) -> str:
    """The text with these values set in turn, adding keys and list entries as needed. None blanks a value.

    Raises Fault unless our reader then finds exactly these values, and every other value unchanged.
    """
    before = read_yaml(text.encode(errors="replace"), Place())
    if has_errors(before.findings):
        first = next(one for one in before.findings if one.level == "error")
        raise Fault(first.code, str(first))
    expected, mark = before.data, "\ufeff" if text.startswith("\ufeff") else ""
    text = text.removeprefix(mark)
    for path, value in changes.items():
        if value_at(expected, path) == (None if value is REMOVE else as_read(value)):
            continue
        expected = changed(expected, path, value)
        try:
            text = _Splicer(text).with_value(path, value)
        except yaml.YAMLError as error:
            raise _unsafe() from error
    after = read_yaml(text.encode(errors="replace"), Place())
    if has_errors(after.findings) or filled(after.data) != filled(expected):
        raise _unsafe()
    return mark + text


def _unsafe() -> Fault:
    message = "The way this file is laid out does not allow that change without altering other values."
    return Fault("invalid-yaml", f"{message} Make the change in a text editor.")


class _Splicer:
    def __init__(self, text: str) -> None:
        self.text = text
        self.newline = next(iter(re.findall(r"\r\n|\n|\r", text)), "\n")
        # Each of these keeps every character in its position.
        spaced = text.replace("\xa0", " ")
        try:
            self.root = yaml.compose(shielded(spaced), yaml.SafeLoader)
        except yaml.YAMLError:
            self.root = yaml.compose(spaced, yaml.SafeLoader)

    def with_value(self, path: KeyPath, value: object) -> str:
        if self.root is None or isinstance(self.root, yaml.ScalarNode):
            start = self.text.rstrip("\r\n")
            return (start + self._block(_nested(path, value), 0)).lstrip("\r\n") + self.newline
        parent, depth = self.root, 0
        while True:
            key, node = _child(parent, path[depth])
            depth += 1
            if node is None:
                return self._added(parent, _nested(path[depth - 1 :], value))
            if depth == len(path) and value is REMOVE:
                return self._removed(parent, key, node)
            wanted = yaml.SequenceNode if path[depth:] and isinstance(path[depth], int) else yaml.MappingNode
            if depth == len(path) or not isinstance(node, wanted):
                return self._replaced(parent, key, node, path[:depth], _nested(path[depth:], value))
            parent = node

    def _added(self, parent: Any, entry: Any) -> str:
        if parent.flow_style:
            at = self._end(_last(parent)) if parent.value else parent.end_mark.index - 1
            return self._spliced(at, at, (", " if parent.value else "") + _flow(entry)[1:-1])
        first = parent.value[0][0] if isinstance(parent, yaml.MappingNode) else parent
        at = self._line_end(self._end(parent))
        return self._spliced(at, at, self._block(entry, first.start_mark.column))

    def _replaced(self, parent: Any, key: Any, node: Any, path: KeyPath, value: Any) -> str:
        start, end = node.start_mark.index, self._value_end(node, path)
        is_on_key_line = key is None or node.start_mark.line == key.end_mark.line
        if not is_on_key_line:
            start = self.text.index(":", key.end_mark.index) + 1
        lead = self.text[:start].rstrip(" ")
        if lead.endswith((":", "-")):
            start = len(lead)
        indent = (key or parent).start_mark.column + 2
        rest = self.text[end : self._line_end(end)]
        if parent.flow_style:
            comments = self._comments(start, end, node, path, indent)
            line_end = self.newline + " " * indent if comments else " "
            return self._spliced(start, end, comments + line_end + _flow(value, is_quoted="#" in rest))
        end += len(rest)
        comments = self._comments(start, end, node, path, indent)
        if _has_parts(value):
            return self._spliced(start, end, comments + self._block(value, indent))
        if value is None:
            return self._spliced(start, end, comments)
        return self._spliced(start, end, f" {_flow(value, is_quoted=bool(comments))}{comments}")

    def _comments(self, start: int, end: int, node: Any, path: KeyPath, indent: int) -> str:
        """Those in and around a value that is replaced. Each has a line of its own, unless it was on the first."""
        spans = [span for span in self._text_spans(node, path) if start <= span[0] < end]
        bounds = [start, *itertools.chain.from_iterable(spans), end]
        kept = ""
        for gap_start, gap_end in zip(bounds[::2], bounds[1::2], strict=True):
            for comment in _COMMENT.finditer(self.text, gap_start, gap_end):
                if comment.start() < self._line_end(start):
                    kept += comment[0]
                else:
                    kept += self.newline + " " * indent + comment[0].lstrip()
        return kept

    def _text_spans(self, node: Any, path: KeyPath) -> Iterator[tuple[int, int]]:
        """Where the keys and values under a node are. A "#" there starts no comment."""
        if isinstance(node, yaml.MappingNode):
            for key, own in node.value:
                yield key.start_mark.index, key.end_mark.index
                yield from self._text_spans(own, (*path, str(key.value)))
        elif isinstance(node, yaml.SequenceNode):
            for position, own in enumerate(node.value):
                yield from self._text_spans(own, (*path, position))
        else:
            start = node.start_mark.index
            while marked := _ANCHOR_OR_TAG.match(self.text, start):
                start = marked.end()
            if node.style in ("|", ">"):
                start = self._line_end(start)
            yield start, max(start, self._value_end(node, path))

    def _value_end(self, node: Any, path: KeyPath) -> int:
        """Our reader takes the "#14" of "Contract #14" as part of the value."""
        end = self._end(node)
        if not isinstance(node, yaml.ScalarNode) or not node.value or node.style:
            return end
        whole, _ = whole_value(dotted(path), node.value, self.text[end : self._line_end(end)])
        return end + len(whole) - len(node.value)

    def _removed(self, parent: Any, key: Any, node: Any) -> str:
        start, end = (key or node).start_mark.index, self._end(node)
        if parent.flow_style:
            comma = re.match(r"\s*,\s*", self.text[end:])
            return self._spliced(start, end + (comma.end() if comma else 0), "")
        if key is None:
            start = self.text.rindex("-", 0, start)
        lead = self.text[:start].rstrip(" ")
        if lead.endswith("-"):  # the first key of a list entry shares its line with the dash
            return self._spliced(len(lead), self._line_end(end), "")
        return self._spliced(len(lead.removesuffix(self.newline)), self._line_end(end), "")

    def _block(self, value: Any, indent: int) -> str:
        """Lines that each start with a line end."""
        start, lines = self.newline + " " * indent, []
        if isinstance(value, Mapping):
            for key, own in value.items():
                rest = self._block(own, indent + 2) if _has_parts(own) else f" {_flow(own)}".removesuffix(" null")
                lines.append(f"{start}{_flow(key)}:{rest}")
        else:
            for own in value:
                lines.append(f"{start}- {self._block(own, indent + 2).lstrip() if _has_parts(own) else _flow(own)}")
        return "".join(lines)

    def _end(self, node: Any) -> int:
        """The parser ends a block after the blank lines and comments that follow it."""
        while not isinstance(node, yaml.ScalarNode) and not node.flow_style:
            node = _last(node)
        return len(self.text[: node.end_mark.index].rstrip())

    def _line_end(self, index: int) -> int:
        rest = _REST_OF_LINE.match(self.text, index)
        return rest.end() if rest else index

    def _spliced(self, start: int, end: int, middle: str) -> str:
        return self.text[:start] + middle + self.text[end:]


def _child(parent: Any, part: str | int) -> tuple[Any, Any]:
    """The nodes of its key, if it has one, and of its value."""
    if isinstance(part, int) != isinstance(parent, yaml.SequenceNode):
        raise _unsafe()
    if isinstance(part, int):
        return None, parent.value[part] if part < len(parent.value) else None
    pairs = {unshielded(str(key.value)).strip(): (key, node) for key, node in parent.value}
    return pairs.get(spelling_in(list(pairs), part), (None, None))


def _last(parent: Any) -> Any:
    return parent.value[-1][1] if isinstance(parent, yaml.MappingNode) else parent.value[-1]


def _nested(path: KeyPath, value: object) -> Any:
    for part in reversed(path):
        value = [value] if isinstance(part, int) else {part: value}
    return value


def _has_parts(value: object) -> bool:
    return isinstance(value, Mapping | list | tuple) and bool(value)


def _flow(value: object, *, is_quoted: bool = False) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_flow(key)}: {_flow(own)}" for key, own in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_flow, value)) + "]"
    if value is None:
        return "null"
    text: str = as_read(value)
    if _PLAIN.fullmatch(text) and not is_quoted:
        return text
    return '"' + "".join(map(_escaped, text)) + '"'


def _escaped(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    return character if character.isprintable() else character.encode("unicode_escape").decode()
