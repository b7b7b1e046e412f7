"""Rewrites the generated files: `python -m tools.generate`. A test fails when they drift."""

from pathlib import Path

from .pages import pages
from .schemas import schemas

ROOT = Path(__file__).resolve().parent.parent


def generated() -> dict[str, str]:
    return schemas() | pages()


if __name__ == "__main__":
    for name, text in generated().items():
        (ROOT / name).write_bytes(text.encode())
