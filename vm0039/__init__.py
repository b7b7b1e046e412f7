"""Credits and monitoring reports for cold-recycled asphalt under Verra's VM0039.

Only the names in `__all__` are public.
"""

import importlib
from typing import TYPE_CHECKING, Any

from .base.installation import __version__

if TYPE_CHECKING:
    from .api import build, calculate, import_file, load, pack, report, verify
    from .planning.estimate.estimate_run import estimate_designs as estimate
    from .records.findings import Finding, InputError
    from .records.project import Project
    from .rules.result import Result

__all__ = [
    "Finding",
    "InputError",
    "Project",
    "Result",
    "__version__",
    "build",
    "calculate",
    "estimate",
    "import_file",
    "load",
    "pack",
    "report",
    "verify",
]

# Each public name's module, and its name there.
_HOMES = {
    "build": ("api", "build"),
    "calculate": ("api", "calculate"),
    "estimate": ("planning.estimate.estimate_run", "estimate_designs"),
    "import_file": ("api", "import_file"),
    "load": ("api", "load"),
    "pack": ("api", "pack"),
    "report": ("api", "report"),
    "verify": ("api", "verify"),
    "Finding": ("records.findings", "Finding"),
    "InputError": ("records.findings", "InputError"),
    "Project": ("records.project", "Project"),
    "Result": ("rules.result", "Result"),
}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that `vm0039 --help` does not wait for pandas.
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module, attribute = _HOMES[name]
    return getattr(importlib.import_module(f".{module}", __name__), attribute)


def __dir__() -> list[str]:
    return __all__
