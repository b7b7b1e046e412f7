"""A job's machines: what each is, where it worked, and what is still needed to charge it."""

import functools
from collections.abc import Iterable
from dataclasses import dataclass, replace

from vm0039.records.job_entries import OTHER_WORK, RECYCLING, Record
from vm0039.records.rows import Equipment
from vm0039.records.settings import MachineCorrection
from vm0039.reference.aliases import spelling_key
from vm0039.reference.trade_words import word_list
from vm0039.rules.machines.machine_reading import OTHER, read_machine

from .meanings import Meanings, fleet_code, meaning_of

RECYCLERS = ("Cold recycler", "Reclaimer")


@dataclass(frozen=True)
class Machine:
    """The cells of its equipment rows, and how the calculation will read them."""

    equipment: str
    model: str | None
    hp: float | None
    # None if it is not recognized.
    kind: str | None
    # VM0039 has no rate for it, and its horsepower is unknown.
    needs_hp: bool

    @property
    def may_recycle(self) -> bool:
        """On a train with no cold recycler, the mill does that work."""
        return self.kind in (*RECYCLERS, "Milling machine")


class Fleet:
    """Reads the machines of one contractor's records."""

    def __init__(self, meanings: Meanings, corrections: tuple[MachineCorrection, ...]) -> None:
        self.meanings, self.corrections = meanings, corrections
        self._read = functools.cache(self._machine)

    def machine(self, record: Record) -> Machine:
        """The machine of a record of hours or gallons."""
        return self._read(record.item, record.number)

    def slot(self, record: Record) -> str:
        """The same for one machine under the names of two files, as far as that can be told."""
        return self.machine(record).kind or ""

    def named_as_in(self, fuel: Record, hours: Iterable[Record]) -> Record:
        """The fuel under its machine's name in the hours, so that the calculation compares the two and adds neither."""
        machines = {(one.item, one.number): one for one in hours}
        if not fuel.item or (fuel.item, fuel.number) in machines:
            return fuel
        same = [one for one in machines.values() if fleet_code(fuel) and fleet_code(one) == fleet_code(fuel)]
        if not same and (kind := self.slot(fuel)):
            same = [
                one
                for one in machines.values()
                if self.slot(one) == kind and not (fleet_code(one) and fleet_code(fuel))
            ]
        if len(same) != 1:
            return fuel
        return replace(fuel, item=same[0].item, number=same[0].number)

    def is_at_plant(self, record: Record) -> bool:
        """For a job that a plant supplied: whether this is the plant's work, and not the road's."""
        if told := self.meanings.said("at_plant", record.number, record.item):
            return told.value == "yes"
        return record.at_plant or spelling_key(self.machine(record).kind or "") in word_list("plant_machines")

    def _machine(self, name: str, number: str) -> Machine:
        told, power = (self.meanings.said(fact, number, name) for fact in ("is", "hp"))
        hp = power.value if power and isinstance(power.value, float) else None
        equipment, model = name, None
        if told and meaning_of(str(told.value)) not in (RECYCLING, OTHER_WORK):
            equipment, model = str(told.value), name
        if not equipment:
            return Machine("", None, None, None, needs_hp=False)
        row = Equipment.model_construct(equipment=equipment, model=model, hp=hp, manufacturer=None)
        reading = read_machine(row, self.corrections)
        if reading.kind is None and hp:
            return Machine(OTHER, name, hp, OTHER, needs_hp=False)
        return Machine(equipment, model, hp, reading.kind, needs_hp=not (reading.listed_kind or reading.hp))
