"""Loads a factor set, and expands an item to its energy and emissions."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from vm0039.base.installation import REFERENCE_DATA
from vm0039.planning.measures import Chooser
from vm0039.planning.yaml_inputs import load_tree, validated
from vm0039.records.findings import Fault, Finding, Place, did_you_mean, either, quoted
from vm0039.reference.aliases import names_of
from vm0039.reference.catalog import load_reference
from vm0039.reference.methodology import methodology_versions
from vm0039.reference.units import ratio
from vm0039.rules.machines.appendix_2 import choose_machine, machine_class

from .models import FactorSet, Item, Layer
from .recipes import among, respelled, with_recipe

_FOLDER = REFERENCE_DATA / "lca"
METHODOLOGY_SET = "vm0039"
_DEEPEST = 20


def shipped_sets() -> list[str]:
    """The names of the built-in factor sets."""
    return sorted(path.stem for path in _FOLDER.glob("*.yaml") if path.stem != "traffic")


def load_set(name: str, folder: Path, *, as_printed: bool = False) -> FactorSet:
    """A built-in set, or your own file in the folder. With `as_printed`, it has no calibrated inputs."""
    if name.casefold() not in shipped_sets():
        if not name.casefold().endswith((".yaml", ".yml")):
            raise Fault(
                "unknown-factor-set",
                f"{quoted(name)} is not a known factor set. Write {either(shipped_sets())}, or name your .yaml file.",
            )
        own = validated(load_tree(folder / name), FactorSet, as_printed=as_printed)
        if own.name.casefold() in shipped_sets():
            raise Fault(
                "unknown-factor-set",
                f"Your factor set is named {own.name}, the same as a built-in set. Give it a different name.",
            )
        if own.based_on is None:
            return _with_own_recipes(own.model_copy(update={"recipes": {}}), own.recipes)
        if own.based_on.casefold() not in shipped_sets():
            raise Fault("unknown-factor-set", f"`based_on` is not a built-in set. Write {either(shipped_sets())}.")
        base = load_set(own.based_on, folder, as_printed=as_printed)
        merged = {key: getattr(base, key) for key in ("items", "scores")}
        merged = {key: theirs | respelled(getattr(own, key), theirs) for key, theirs in merged.items()}
        return _with_own_recipes(own.model_copy(update=merged | {"recipes": base.recipes}), own.recipes)
    tree = load_tree(_FOLDER / f"{name.casefold()}.yaml", name)
    if name.casefold() == METHODOLOGY_SET:
        tree.data["items"] |= _methodology_items()
    return validated(tree, FactorSet, as_printed=as_printed)


def _with_own_recipes(factors: FactorSet, own: Mapping[str, Layer]) -> FactorSet:
    """Each may be like one before it."""
    for name, layer in respelled(own, factors.recipes).items():
        factors = factors.model_copy(update={"recipes": factors.recipes | {name: with_recipe(layer, factors)}})
    return factors


def unused_additions(factors: FactorSet, used: Iterable[str], place: Place) -> list[Finding]:
    """A warning about items that your own set adds but nothing uses, since one may be a misspelled override."""
    base = load_set(factors.based_on, Path()).items if factors.based_on else factors.items
    idle = sorted(factors.items.keys() - base.keys() - set(used))
    if not idle:
        return []
    hints = "".join(did_you_mean(name, base) for name in idle[:3])
    message = f"{factors.name} adds {either(map(quoted, idle), 'and')}, which nothing here uses."
    fix = f"{hints} To change an item of {factors.based_on}, use the same name.".lstrip()
    return [place.warning("item-unused", message, fix=fix)]


def _methodology_items() -> dict[str, Any]:
    """The same figures that credit, so that none is written twice."""
    reference = load_reference(methodology_versions()[-1], None)
    methodology = reference.methodology
    keys = {key.partition(".")[2]: key for key in reference.factors if key.startswith(("material.", "equipment."))}
    keys |= {"emulsion": "material.bitumen", "truck": "truck.per mile"}
    keys |= {f"electricity {name}": f"grid.{name}" for name in reference.grid.names}
    for name in names_of("equipment"):
        keys[name] = choose_machine(machine_class(name, methodology)[0] or name, None, None, methodology).factor.key
    per = {"material": "kg", "equipment": "h", "truck": "mi", "grid": f"{ratio('kg', 'lb')} MWh"}
    return {
        name: {
            "per": per[key.partition(".")[0]],
            "flows": {"co2e_kg": reference.factors[key].value},
            "source": reference.factors[key].source,
        }
        for name, key in keys.items()
    }


@dataclass
class Inventory:
    """The sum of each flow so far as it is known, and the items for which the set lacks it."""

    known: dict[str, float] = field(default_factory=dict)
    lacking: dict[str, set[str]] = field(default_factory=dict)

    def add(self, other: "Inventory", times: float) -> None:
        """Add a multiple of another inventory."""
        for flow, amount in other.known.items():
            self.known[flow] = self.known.get(flow, 0) + amount * times
        for flow, items in other.lacking.items() if times else ():
            self.lacking.setdefault(flow, set()).update(items)

    def whole(self, flow: str) -> float | None:
        """The flow's total, or None if a factor is missing."""
        return None if flow in self.lacking else self.known.get(flow)


class Prices:
    """One set's factors, for one choice of their ranges."""

    def __init__(self, factors: FactorSet, value: Chooser) -> None:
        self.factors, self._value = factors, value
        self._flows = list(dict.fromkeys(flow for item in factors.items.values() for flow in item.flows))
        self.used: dict[str, Inventory] = {}

    def name_of(self, written: str) -> str:
        """The set's name for an item. Raises Fault if it has none."""
        name = written if written in self.factors.items else among(written, self.factors.items)
        if name is None:
            message = (
                f"{self.factors.name} has no factor for {quoted(written)}.{did_you_mean(written, self.factors.items)}"
            )
            raise Fault(
                "missing-factor", f"{message} Pick an item from `vm0039 factors --set`, or add it to your own set."
            )
        return name

    def item(self, written: str) -> Item:
        """The item with this name, however it is spelled."""
        return self.factors.items[self.name_of(written)]

    def total(self, amounts: Iterable[tuple[str, float]]) -> Inventory:
        """The flows of these amounts of items, with the set's impact scores."""
        total = Inventory(dict.fromkeys(self._flows, 0.0))
        for name, quantity in amounts:
            total.add(self.of_one(name), quantity)
        for score, weights in self.factors.scores.items():
            _add_score(total, score, weights)
        return total

    def of_one(self, written: str, depth: int = 0) -> Inventory:
        """The flows for one unit of the item, such as one tonne, hour or kilometer."""
        name = self.name_of(written)
        if depth > _DEEPEST:
            raise Fault(
                "invalid-value", f"{quoted(name)} uses itself, directly or through other items. Remove that use."
            )
        if name not in self.used:
            item, value = self.factors.items[name], self._value
            own = Inventory({flow: value(amount) for flow, amount in item.flows.items()})
            own.lacking = {flow: {name} for flow in self._flows if item.flows and flow not in item.flows}
            for other, amount in item.uses.items():
                if amount.unit != self.item(other).per.unit:
                    wanted = self.item(other).per.written
                    raise Fault(
                        "unknown-unit",
                        f"{quoted(name)} takes {other} in {amount.written}, but it is measured in {wanted}. "
                        "Change the unit to match.",
                    )
                own.add(self.of_one(other, depth + 1), value(amount) * (value(item.load) if item.load else 1))
            self.used[name] = Inventory()
            self.used[name].add(own, 1 / value(item.per))
        return self.used[name]


def _add_score(total: Inventory, score: str, weights: Mapping[str, float]) -> None:
    total.known[score] = sum(weight * total.known.get(flow, 0) for flow, weight in weights.items())
    lacking = {
        item for flow in weights for item in total.lacking.get(flow, () if flow in total.known else ["every item"])
    }
    total.lacking.pop(score, None)
    if lacking:
        total.lacking[score] = lacking
