"""This installation: its version, and its data, which is inside the package in a wheel and beside it in a checkout."""

from pathlib import Path

__version__ = "0.2.0"

# The version of the project format and of the JSON result.
FORMAT = 1

_PACKAGE = Path(__file__).resolve().parents[1]
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

REFERENCE_DATA = _ROOT / "reference_data"
EXAMPLES = REFERENCE_DATA / "examples"
SCHEMAS = _ROOT / "schemas"
TEMPLATES = _ROOT / "templates"
