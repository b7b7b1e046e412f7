"""Cell values from the calamine library, for every workbook format that it reads."""

import contextlib
import io
from collections.abc import Iterator
from typing import TYPE_CHECKING

from vm0039.files.grid import Merge
from vm0039.records.findings import Fault

from .sheet_values import Rows, damaged, locked

if TYPE_CHECKING:
    from python_calamine import CalamineWorkbook


@contextlib.contextmanager
def calamine_faults() -> Iterator[None]:
    """Whatever calamine cannot read becomes a Fault."""
    from python_calamine import CalamineError, PasswordError

    try:
        yield
    except Fault:
        raise
    except PasswordError as error:
        raise locked() from error
    except (CalamineError, ValueError, OverflowError, OSError) as error:
        raise damaged() from error
    except BaseException as error:
        # A panic in its Rust code arrives as a class that cannot be imported.
        if type(error).__name__ == "PanicException":
            raise damaged() from error
        raise


def open_with_calamine(content: bytes) -> "CalamineWorkbook":
    """A workbook of any format that calamine reads."""
    from python_calamine import CalamineWorkbook

    with calamine_faults():
        return CalamineWorkbook.from_filelike(io.BytesIO(content))


def sheet_values(book: "CalamineWorkbook", name: str) -> tuple[Rows, list[Merge]]:
    """A sheet's rows from A1 on, and its merged cells."""
    with calamine_faults():
        sheet = book.get_sheet_by_name(name)
        rows = sheet.to_python(skip_empty_area=False) if sheet.start else []
        return rows, list(sheet.merged_cell_ranges or ())
