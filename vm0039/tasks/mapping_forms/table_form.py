"""The questions for a mapping of `kind: table`."""

from collections.abc import Iterator, Mapping, Sequence
from fnmatch import fnmatch
from typing import Any

from vm0039.files.keys.key_changes import KeyPath
from vm0039.records.columns import Column, columns_of
from vm0039.records.rows import ROW_MODELS

from .questions import Control, Question, QuestionGroup, as_dict, as_list, label_of

# By sheet and heading, the different texts in a column.
Sheets = Mapping[str, Mapping[str, Sequence[str]]]
_MOST_TRANSLATED = 40
# What can be done to a value: the words for it, and the keys that it starts with.
_STEPS: Mapping[str, tuple[str, object]] = {
    "divide_by": ("divide it by a figure or the size of a load", None),
    "times": ("multiply it", None),
    "minus": ("subtract from it", None),
    "round": ("round it up", "up"),
    "lb_per_gal": ("give the weight of a gallon", None),
    "combine": ("combine rows that agree otherwise", "sum"),
    "look_up": ("look it up in another sheet", {"sheet": None, "find_in": None, "take": None}),
}
# Columns that a table does not require, but that its rows seldom do without.
_USUAL = {
    "sites": ("site", "amount"),
    "trips": ("site", "cargo", "trips"),
    "equipment": ("site", "equipment", "hours"),
    "electricity": ("production",),
}
# Columns that the checks ask for, but that a contractor's file seldom has. Each gets a box, with this example.
_OFFERED = {
    "productions": {"density": "Such as 130 lb/ft3.", "design_binder": "", "design_cement": ""},
    "sites": {"ownership": "Such as Contract 25-101, section 9."},
    "trips": {"cargo": "Such as emulsion, cement or mix. For another cargo, add another part of trips."},
}
_STEP_HELP = {
    "divide_by": "Such as the size of a load: 25 short ton, or 4000 gal.",
    "lb_per_gal": "The weight of a gallon. Remove this if a load is in gallons too.",
}


def table_groups(data: Mapping[str, Any], headings: Sheets) -> Iterator[QuestionGroup]:
    """The parts of the form, in the mapping's order."""
    rules = _items(data.get("sheets"))
    names = [name for name in headings if name]
    for index, rule in enumerate(rules):
        path, wanted = ("sheets", index), as_list(rule.get("sheet"))
        own = [name for name in headings if not wanted or any(name == one or fnmatch(name, one) for one in wanted)]
        columns = list(dict.fromkeys(heading for name in own for heading in headings[name]))
        title, recipes = ", ".join(wanted) or "the file", _items(rule.get("write"))
        asker = _Asker(columns, own, headings)
        for number, recipe in enumerate(recipes):
            yield asker.recipe_group(recipe, (*path, "write", number), title)
        questions = [
            Question((*path, "header_row"), "Row of headings", rule.get("header_row"), (), "text", "Such as 3 or 3-4."),
            Question((*path, "last_row"), "Last row", rule.get("last_row"), (), "text", "If something else follows."),
            *(asker.about(rule["include"], (*path, "include"), "Rows that count") if "include" in rule else ()),
            Question((*path, "fill_down"), "A blank means the same as above", rule.get("fill_down"), columns, "list"),
            Question((*path, "ignore"), "Columns that do not affect the records", rule.get("ignore"), columns, "list"),
        ]
        if names:
            questions.append(Question((*path, "sheet"), "Sheets that are read this way", wanted, names, "list"))
        additions = {f"Rows of {table}": ((*path, "write", len(recipes)), _blank(table)) for table in ROW_MODELS}
        yield QuestionGroup(f"How to read {title}", questions, additions, path if len(rules) > 1 else None)
    whole = [Question(("date_order",), "Date order", data.get("date_order"), ("month-first", "day-first"))]
    if names:
        whole.append(Question(("ignore_sheets",), "Sheets to leave out", data.get("ignore_sheets"), names, "list"))
    more = {f"Read the sheet {name}": (("sheets", len(rules)), {"sheet": name}) for name in names}
    yield QuestionGroup("The whole file", whole, more)


def _items(value: object) -> list[dict[str, Any]]:
    return [as_dict(item) for item in value] if isinstance(value, list) else []


def _blank(table: str) -> dict[str, str | None]:
    required = [name for name, column in columns_of(ROW_MODELS[table]).items() if column.required and name != "unit"]
    return {"table": table} | dict.fromkeys([*_USUAL.get(table, ()), *required])


class _Asker:
    """Offers the columns of the sheets that one entry reads."""

    def __init__(self, columns: Sequence[str], sheets: Sequence[str], headings: Sheets) -> None:
        self.texts: dict[str, dict[str, None]] = {"<tab>": dict.fromkeys(sheets)}
        for sheet in sheets:
            for heading, texts in headings[sheet].items():
                self.texts.setdefault(f"<{heading}>", {}).update(dict.fromkeys(texts))
        self.columns, self.headings = columns, headings
        self.cells = [f"<{name}>" for name in (*columns, "tab")]

    def recipe_group(self, recipe: Mapping[str, Any], path: KeyPath, sheet: str) -> QuestionGroup:
        table = str(recipe.get("table"))
        known = columns_of(ROW_MODELS[table]) if table in ROW_MODELS else {}
        questions: list[Question] = []
        additions: dict[str, tuple[KeyPath, object]] = {}
        for key, value in recipe.items():
            if key == "for_each":
                questions.append(Question((*path, key), "A row for each of these", value, self.columns, "list"))
            elif key != "table":
                questions += self.about(value, (*path, key), label_of(key), known.get(key))
                for step, (words, first) in _STEPS.items():
                    is_offered = step == "look_up" or (key in known and known[key].kind == "number")
                    if is_offered and step not in as_dict(value):
                        additions[f"{label_of(key)}: {words}"] = (*path, key, step), first
                additions |= self._translations(value, (*path, key, "translate"), label_of(key))
        offered = {key: example for key, example in _OFFERED.get(table, {}).items() if key not in recipe}
        for key, example in offered.items():
            label, help_text = f"{label_of(key)} (optional)", f"{known[key].help} {example}"
            questions.append(Question((*path, key), label, None, self.cells, "text", help_text))
        missing = {label_of(key): ((*path, key), None) for key in known if key not in recipe and key not in offered}
        what = [own for key in ("material", "cargo") if isinstance(own := recipe.get(key), str)]
        title = " ".join([label_of(table), *(f"of {own}" for own in what), "from", sheet])
        return QuestionGroup(title, questions, missing | additions, path)

    def _translations(self, value: object, path: KeyPath, label: str) -> dict[str, tuple[KeyPath, object]]:
        """A fact by job or product: a list of them to start with, or the entries that a list lacks."""
        cell = str(as_dict(value).get("value", value))
        texts, listed = self.texts.get(cell, {}), as_dict(as_dict(value).get("translate"))
        if not 0 < len(texts) <= _MOST_TRANSLATED:
            return {}
        if not listed:
            return {f"{label}: give a value for each {cell}": (path, texts)}
        return {f"{label} for {text}": ((*path, text), None) for text in texts if text not in listed}

    def about(self, value: object, path: KeyPath, label: str, column: Column | None = None) -> Iterator[Question]:
        choices = list(column.choices) if column else []
        help_text = _STEP_HELP.get(str(path[-1]), column.help if column else "")
        control: Control = "select" if choices else "text"
        if not isinstance(value, dict):
            is_optional = not (column and column.required) or path[-1] == "unit"
            yield Question(path, label, value, [*choices, *self.cells], control, help_text, can_be_removed=is_optional)
            return
        for step, own in value.items():
            at, words = (*path, step), f"{label}: {step.replace('_', ' ')}"
            if step == "translate":
                for found, result in as_dict(own).items():
                    options = [*choices, "(blank)", "skip"]
                    yield Question((*at, found), f"{label} for {found}", result, options, control, help_text)
            elif step == "look_up":
                yield from self._look_up(as_dict(own), at, label)
            elif step in ("round", "combine"):
                ways = ("up",) if step == "round" else ("sum", "earliest", "latest")
                yield Question(at, words, own, ways, can_be_removed=True)
            elif step == "value":
                yield Question(at, label, own, self.cells, "text")
            else:
                yield from self.about(own, at, words)

    def _look_up(self, stated: Mapping[str, Any], path: KeyPath, label: str) -> Iterator[Question]:
        everything = [heading for own in self.headings.values() for heading in own]
        columns = list(self.headings.get(str(stated.get("sheet")), everything))
        yield Question((*path, "sheet"), f"{label}: look in sheet", stated.get("sheet"), list(self.headings))
        yield Question((*path, "find_in"), f"{label}: find it under", stated.get("find_in"), columns)
        yield Question((*path, "take"), f"{label}: take", stated.get("take"), columns)
