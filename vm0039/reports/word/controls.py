"""Moves our content controls back to where we put them.

ECMA-376 17.5.2 lets a control be stored around runs, paragraphs, a cell or a row, and a reader sees no difference.
Comparing and refreshing expect one shape: a part or a gap holds paragraphs and tables, and a figure holds no cell.
"""

from . import marks
from .word_file import WordFile
from .word_xml import CELL, CONTROL_CONTENT, PARAGRAPH, ROW, TABLE, Element, blocks_in, children, unwrap


def restore_controls(file: WordFile) -> None:
    """The text stays as it is. Inner controls go first, so that they stay inside the outer ones."""
    for tag, control in reversed(list(marks.tagged(file.body, (marks.PART, marks.FIGURE, marks.GAP)))):
        holder = next(control.iterancestors(PARAGRAPH, CELL, ROW, TABLE), file.body)
        if holder.tag in (ROW, TABLE):
            _restore_in_table(control, holder, is_part=tag.startswith(marks.PART))
        elif holder.tag == PARAGRAPH and not tag.startswith(marks.FIGURE):
            _move_around(control, [holder])


def _restore_in_table(control: Element, holder: Element, *, is_part: bool) -> None:
    rows = list(children(control, ROW))
    cells = [cell for parent in rows or [control] for cell in children(parent, CELL)]
    is_label_and_answer = is_part and len(rows) <= 1 and len(cells) == 2
    if len(cells) == 1 or is_label_and_answer:
        _move_around(control, blocks_in(cells[-1]))
    elif is_part and rows and rows == list(children(holder, ROW)):
        _move_around(control, [holder])
    else:
        # Nothing shows which cell it marks, so it counts as a control that was deleted.
        unwrap(control)


def _move_around(control: Element, blocks: list[Element]) -> None:
    unwrap(control)
    if blocks:
        blocks[0].addprevious(control)
        control.find(CONTROL_CONTENT).extend(blocks)
