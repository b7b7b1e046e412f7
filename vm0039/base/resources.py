"""Where the shipped data lives: inside the package in a wheel, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

REFERENCE_DATA = _ROOT / "reference_data"
EXAMPLES = REFERENCE_DATA / "examples"
SCHEMAS = _ROOT / "schemas"
TEMPLATES = _ROOT / "templates"
