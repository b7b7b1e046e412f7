"""What a sheet's headings seem to mean, for the first guess at its mapping."""

import functools
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from vm0039.base.installation import REFERENCE_DATA
from vm0039.files.grid import cell_text
from vm0039.files.tables.headers import Heading, read_heading
from vm0039.files.tables.sheet_table import SheetTable
from vm0039.files.tables.totals import figure_in
from vm0039.records.fields import name_key
from vm0039.records.rows import ROW_MODELS
from vm0039.reference.aliases import unit_named
from vm0039.reference.factors import read_data
from vm0039.reference.machine_names import read_machine_name
from vm0039.reference.material_names import recognize_material
from vm0039.reference.units import convertible

BINDER = "binder"
_COORDINATES = re.compile(r"\(?-?\d+\.\d+\s*,\s*-?\d+\.\d+\)?")
_FIGURE_ROLES = ("quantity", "distance", "trips", "residue")


@functools.cache
def heading_words() -> Mapping[str, Any]:
    """The contents of sheet_headings.yaml."""
    return dict(read_data(REFERENCE_DATA / "sheet_headings.yaml"))


def words_of(text: str) -> str:
    """Its words in lower case, without punctuation."""
    return " ".join(re.findall(r"[^\W_]+|%", text.casefold()))


def is_a(kind: str, text: str) -> bool:
    """Whether the whole text is one of the ways to write this."""
    return bool(re.fullmatch(heading_words()[kind], words_of(text)))


def our_column(heading: str, table: str) -> Heading | None:
    """The column of one of our tables that a heading means."""
    bare = re.sub(rf"\b({heading_words()['qualifiers']})\b\.?", "", heading, flags=re.IGNORECASE).strip()
    if table == "sites" and convertible(unit_named(bare) or "", "sqyd") and unit_named(bare) != "lane-mile":
        bare = f"area ({bare})"
    return read_heading(0, heading, ROW_MODELS[table]) or read_heading(0, bare, ROW_MODELS[table])


def machine_column(heading: str) -> tuple[str, str | None, str]:
    """The machine's name, what its column holds if the heading says, and the heading as `for_each` reads it."""
    for holds, pattern in heading_words()["machine_columns"].items():
        if match := re.fullmatch(rf"(.+?)(\s+[-(\[]?\s*(?:{pattern})[.)\]]*)", heading, re.IGNORECASE):
            return match[1], holds, f"<each{match[2]}>"
        if match := re.fullmatch(rf"((?:{pattern})[-:.]?\s+)(?P<name>.+)", heading, re.IGNORECASE):
            return match["name"], holds, f"<{match[1]}each>"
    return heading, None, "<each>"


def is_machine(heading: str) -> bool:
    """Whether the heading names a machine."""
    return read_machine_name(machine_column(heading)[0]) is not None


def supply_column(heading: str) -> tuple[str, str] | None:
    """The material that a heading speaks of, and the role of its column: "Cement miles" is cement's distance."""
    rest, roles = words_of(heading), []
    for role, pattern in heading_words()["roles"].items():
        rest, found = re.subn(rf"\b({pattern})\b", "", rest)
        if found:
            roles.append(role)
    rest = " ".join(re.sub(rf"\b(to|of|{heading_words()['qualifiers']})\b", "", rest).split())
    if roles[:1] == ["residue"]:
        rest = rest.replace("%", "").strip() or BINDER
    material = BINDER if is_a("binder", rest) else recognize_material(rest)
    if material is None or "%" in rest:
        return None
    return material, next(iter(roles), "quantity")


def is_known(heading: str) -> bool:
    """Whether we can tell anything from this heading."""
    is_ours = any(our_column(heading, table) for table in ROW_MODELS)
    return is_ours or is_a("job", heading) or is_machine(heading) or supply_column(heading) is not None


@dataclass
class Survey:
    """The columns of sheets that are laid out alike. A column leaves `free` once a guess has taken it."""

    sheets: list[SheetTable]
    headings: list[str] = field(init=False)
    free: list[str] = field(init=False)

    def __post_init__(self) -> None:
        names = (heading for sheet in self.sheets for heading in sheet.headings)
        self.headings = list({name_key(name): name for name in names}.values())
        # A heading with an angle bracket cannot be written between two.
        self.free = [heading for heading in self.headings if self.texts(heading) and not re.search("[<>]", heading)]

    def texts(self, heading: str) -> list[str]:
        """The distinct texts in a column."""
        columns = [(sheet, index) for sheet in self.sheets if (index := sheet.index(heading)) is not None]
        texts = (cell_text(sheet.cell(row, index)) for sheet, index in columns for row in sheet.body)
        return list({name_key(text): text for text in texts if text}.values())

    def has_blanks(self, heading: str) -> bool:
        """Whether any record leaves this column blank."""
        columns = [(sheet, index) for sheet in self.sheets if (index := sheet.index(heading)) is not None]
        return any(sheet.cell(row, index) is None for sheet, index in columns for row in sheet.body)

    def has_figures(self, heading: str) -> bool:
        """Whether the column holds quantities."""
        return any(figure_in(text) is not None for text in self.texts(heading))

    def take(self, heading: str) -> str:
        """The heading as a mapping writes it."""
        if heading in self.free:
            self.free.remove(heading)
        return f"<{heading}>"

    def ours(self, table: str) -> dict[str, tuple[str, Heading]]:
        """The free headings by the column of the table that they mean. Where two mean the same, neither is guessed."""
        found: dict[str, list[tuple[str, Heading]]] = {}
        for heading in self.free:
            if meant := our_column(heading, table):
                found.setdefault(meant.column.name, []).append((heading, meant))
        return {name: own[0] for name, own in found.items() if len(own) == 1}

    def unit_beside(self, heading: str) -> str | None:
        """The heading of the next column, if that holds units."""
        following = self.headings[self.headings.index(heading) + 1 :][:1]
        texts = [text for own in following for text in self.texts(own)]
        if texts and sum(bool(unit_named(text)) for text in texts) * 2 >= len(texts):
            return following[0]
        return None

    def coordinates(self) -> str | None:
        """The heading of a column with both latitude and longitude."""
        named = (heading for heading in self.free if is_a("coordinates", heading))
        return next((own for own in named if all(map(_COORDINATES.fullmatch, self.texts(own)))), None)

    def station_ends(self) -> tuple[str, str] | None:
        """The headings of the first and the last station, where each has a column and is written as 10+00."""
        written = [heading for heading in self.free if any("+" in text for text in self.texts(heading))]
        firsts = [heading for heading in written if is_a("first_station", heading)]
        lasts = [heading for heading in written if is_a("last_station", heading)]
        if len(firsts) == len(lasts) == 1:
            return firsts[0], lasts[0]
        return None

    def supplies(self) -> dict[str, dict[str, str]]:
        """For each material that has a column of its own, its headings by their role."""
        supplies: dict[str, dict[str, str]] = {}
        for heading in self.free:
            meant = supply_column(heading)
            if meant and self.has_figures(heading) == (meant[1] in _FIGURE_ROLES):
                supplies.setdefault(meant[0], {}).setdefault(meant[1], heading)
        for roles in supplies.values():
            # "Miles to terminal" follows "Oil Terminal", and does not repeat the material's name.
            following = self.headings[self.headings.index(roles["origin"]) + 1 :][:1] if "origin" in roles else []
            for heading in following:
                if re.search(r"\b(miles|km|distance)\b", words_of(heading)) and not supply_column(heading):
                    roles.setdefault("distance", heading)
        return supplies
