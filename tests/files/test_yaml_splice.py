import pytest

from vm0039.files.keys.key_changes import REMOVE, value_at
from vm0039.files.keys.trees import read_yaml
from vm0039.files.keys.yaml_splice import with_values
from vm0039.records.findings import Fault, Place

TEXT = """# Ours
Name: Contract #14  # as signed
version: 1.10
period:
  start:   # such as 2025-01-01
story: |
  Two
  lines

# Next
list:
- {a: 1}
- a: 2
  b: 3
empty:
"""


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("path", "value", "old", "new"),
    [
        (("name",), "Elm", "Contract #14", '"Elm"'),
        (("version",), None, " 1.10", ""),
        (("period", "start"), "2025-02-01", "start:", 'start: "2025-02-01"'),
        (("period", "end"), "x", "01-01\n", "01-01\n  end: x\n"),
        (("story",), "One", "|\n  Two\n  lines", "One"),
        (("list", 0, "b"), "a, b", "{a: 1}", '{a: 1, b: "a, b"}'),
        (("list", 2), {"a": 4, "b": [5]}, "  b: 3\n", "  b: 3\n- a: 4\n  b:\n    - 5\n"),
        (("list", 1), REMOVE, "- a: 2\n  b: 3\n", ""),
        (("empty", 0, "a"), True, "empty:\n", "empty:\n  - a: true\n"),
        (("more", "a"), 1.5, "empty:\n", "empty:\nmore:\n  a: 1.5\n"),
    ],
)
def test_only_the_value_changes(newline, path, value, old, new):
    assert with_values(TEXT.replace("\n", newline), {path: value}) == TEXT.replace(old, new).replace("\n", newline)


@pytest.mark.parametrize("typed", ["null", "a: b #c", 'x"\\\n\n- y', "*a", "é\xa0\u200b\u2028😀\x00z", "[a #1]", "~"])
def test_any_text_reads_back(typed):
    paths = [("name",), ("story",), ("list", 0, "a"), ("list", 1, "c"), ("new", typed)]
    data = read_yaml(with_values(TEXT, dict.fromkeys(paths, typed)).encode(), Place()).data
    assert [value_at(data, path) for path in paths] == [typed] * 5
    assert data["version"] == "1.10"


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("old", "value", "new"),
    [
        ("a:  # why\n  Elm\n", "Oak", 'a: "Oak"  # why\n'),
        ("a:  # why\n  Elm\n", None, "a:  # why\n"),
        ("a:\n  # why\n  Elm  # who\n", "Oak", 'a: "Oak"\n  # why\n  # who\n'),
        ("a: |  # why\n  Elm\n  # text\n", "Oak", 'a: "Oak"  # why\n'),
        ("a: &x  # why\n  Elm\n", "Oak", 'a: "Oak"  # why\n'),
        ("a: >- # why\n  Elm\n", "Oak\nAsh", 'a: "Oak\\nAsh" # why\n'),
        ("a:  # why\n  |  # how\n  Elm\n", "Oak", 'a: "Oak"  # why\n  # how\n'),
        ("a:  # why\n- WI  # home\n- 'M # N'\n", ["IA"], "a:  # why\n  # home\n  - IA\n"),
        ("a: [WI,  # home\n  MN]  # why\n", ["IA"], "a:  # home\n  # why\n  - IA\n"),
    ],
)
def test_comments_around_a_value_are_kept(newline, old, value, new):
    before, after = (f"{own}# Next\nb: 1\n".replace("\n", newline) for own in (old, new))
    assert with_values(before, {("a",): value}) == after


def test_a_comment_in_a_list_entry_or_in_braces_is_kept():
    assert with_values("a:\n- |  # why\n  Elm\n", {("a", 0): "Oak"}) == 'a:\n- "Oak"  # why\n'
    assert "# why\n" in with_values("a: {b:  # why\n  Elm, c: 1}\n", {("a", "b"): "Oak"})


def test_a_change_that_would_reach_another_value_is_refused():
    with pytest.raises(Fault, match="other values"):
        with_values("a: &both {x: 1}\nb: *both\n", {("a", "x"): 2})
