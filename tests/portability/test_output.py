"""Files are replaced together or not at all, and piped text keeps its meaning."""

import errno
import io
import itertools
import sys
from pathlib import Path

import pytest
import typer

from tests.support.commands import snapshot
from vm0039.base.writing import recover, write_files
from vm0039.cli import console
from vm0039.cli.encoding import spell_out_missing_characters

EARLIER = {"a.txt": b"earlier a", "b.txt": b"earlier b", "stale.txt": b"earlier c"}
FRESH = {"a.txt": b"fresh a", "a2/c.txt": b"fresh c", "b.txt": b"fresh b"}


def replace_failing(folder, monkeypatch, fails):
    write_files(folder, EARLIER, replace=False)
    replace, calls = Path.replace, itertools.count()

    def locked(source, target):
        if fails(next(calls)):
            raise PermissionError(errno.EACCES, "Access is denied", str(source))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(typer.Exit), console.reporting():
        write_files(folder, FRESH, replace=True, stale=["stale.txt"])


@pytest.mark.parametrize("failing", range(7))
def test_a_failed_move_is_undone(failing, tmp_path, monkeypatch, capsys):
    replace_failing(tmp_path, monkeypatch, lambda call: call == failing)
    assert snapshot(tmp_path) == EARLIER
    assert {path.name for path in tmp_path.iterdir()} == EARLIER.keys()
    message = capsys.readouterr().err
    assert "Nothing was written" in message and ".vm0039-" not in message


def test_what_cannot_be_undone_is_named_and_kept(tmp_path, monkeypatch, capsys):
    replace_failing(tmp_path, monkeypatch, lambda call: call >= 5)
    message = capsys.readouterr().err
    assert "Nothing was written" not in message and "a.txt, a2/c.txt, stale.txt" in message
    (aside,) = tmp_path.glob(".vm0039-*")
    assert str(aside) in message and snapshot(aside / "old") == {"a.txt": b"earlier a", "stale.txt": b"earlier c"}
    monkeypatch.undo()
    with console.reporting():
        recover(tmp_path)
    assert snapshot(tmp_path) == EARLIER and "undone" in capsys.readouterr().err


def test_a_read_only_folder_is_tried_once(tmp_path, monkeypatch):
    tried = []

    def refuse(path, mode=0o777):
        tried.append(mode)
        raise PermissionError(errno.EACCES, "Access is denied", str(path))

    monkeypatch.setattr("os.mkdir", refuse)
    with pytest.raises(PermissionError) as error:
        write_files(tmp_path, FRESH, replace=False)
    # Once for the folder itself and once within it, with the usual permissions.
    assert tried == [0o777, 0o777] and error.value.filename == str(tmp_path)


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [("cp1252", "(1 - 0.15) × theta <= 2 CO2 Peña \\u0141ad"), ("utf-8", "(1 − 0.15) × θ ≤ 2 CO₂ Peña Ład")],
)
def test_piped_text_keeps_its_meaning(encoding, expected, monkeypatch):
    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, io.TextIOWrapper(io.BytesIO(), encoding))
    spell_out_missing_characters()
    console.show("(1 − 0.15) × θ ≤ 2 CO₂ Peña Ład")
    assert sys.stdout.buffer.getvalue().decode(encoding).strip() == expected
