"""The makers, models and words of machine_models.yaml, indexed for reading names."""

import functools
import itertools
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from vm0039.base.installation import REFERENCE_DATA

from .aliases import spelling_key, spellings
from .factors import read_data

MACHINE_MODELS_FILE = REFERENCE_DATA / "machine_models.yaml"
PIECE = re.compile(r"[^\W\d_]+|\d+|[+#&]")


@dataclass(frozen=True)
class Model:
    """A model without its series letters. The first of `makers` is the one assumed."""

    name: str
    kind: str
    makers: tuple[str, ...]
    needs_maker: bool


@dataclass(frozen=True)
class KindWord:
    """A word for a machine: what it means alone, if anything, and every kind that it may be said of."""

    alone: str | None
    fits: frozenset[str]
    # What tells it from another machine of its kind, such as a roller's drum.
    variety: str = ""


@dataclass(frozen=True)
class Vocabulary:
    """Everything that a machine's name may be made of. Words are keyed by `spelling_key`, models by `model_key`."""

    unlisted_kinds: tuple[str, ...]
    abbreviations: Mapping[str, str]
    makers: Mapping[str, str]
    kinds_made: Mapping[str, list[str]]
    models: Mapping[str, list[Model]]
    series: frozenset[str]
    twin_varieties: Mapping[str, list[str]]
    kind_words: Mapping[str, KindWord]
    fillers: frozenset[str]
    labels: frozenset[str]
    refused: frozenset[str]
    horsepower: Mapping[tuple[str, str], tuple[float, str]]


def plain(text: str) -> str:
    """The text in lower case, without accents."""
    return "".join(mark for mark in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(mark))


def model_key(pieces: Iterable[str]) -> str:
    """Join runs of letters and digits, keeping two numbers apart so that "CB1 5" is not "CB15"."""
    key = ""
    for piece in pieces:
        if key[-1:].isdigit() and piece.isdigit():
            key += "-"
        key += piece
    return key


def _expanded(family: str) -> list[str]:
    """Every model that a family stands for: "W {50,100}" is "W 50" and "W 100"."""
    choices = [part.split(",") for part in re.split(r"[{}]", family)]
    return ["".join(parts) for parts in itertools.product(*choices)]


def key_of(model: str) -> str:
    """The key of a model as it is written."""
    return model_key(PIECE.findall(model.casefold()))


def _models(families: Mapping[str, Mapping[str, list[str]]]) -> dict[str, list[Model]]:
    models = defaultdict(list)
    for brands, kinds in families.items():
        makers = tuple(brands.split(" / "))
        for kind, written in kinds.items():
            for family in written:
                for spelled in _expanded(family.removeprefix("~")):
                    left_out, _, said = spelled.rpartition("|")
                    model = Model(left_out + said, kind, makers, needs_maker=family.startswith("~"))
                    models[key_of(said)].append(model)
    return dict(models)


def _keys(words: Iterable[str]) -> frozenset[str]:
    return frozenset(spelling_key(word) for word in words)


@functools.cache
def vocabulary() -> Vocabulary:
    """Load the file, once."""
    data = read_data(MACHINE_MODELS_FILE)
    names = dict(spellings("equipment"))
    for kind, words in (data["kinds"] | data["unlisted_kinds"]).items():
        names |= dict.fromkeys(_keys([kind, *words]), kind)
    kind_words = {key: KindWord(kind, frozenset([kind])) for key, kind in names.items()}
    for entry in data["loose_words"]:
        word = KindWord(entry.get("alone"), frozenset(entry["fits"]), entry.get("variety", ""))
        kind_words |= dict.fromkeys(_keys(entry["words"]), word)
    return Vocabulary(
        unlisted_kinds=tuple(data["unlisted_kinds"]),
        abbreviations=data["abbreviations"],
        makers={
            spelling_key(plain(name)): maker for maker, others in data["makers"].items() for name in (maker, *others)
        },
        kinds_made=data["kinds_made"],
        models=_models(data["families"]),
        series=frozenset(data["series"]),
        twin_varieties=data["twin_varieties"],
        kind_words=kind_words,
        fillers=_keys(data["fillers"]),
        labels=_keys(data["labels"]),
        refused=_keys(data["refused"]),
        horsepower={
            (entry["maker"], key_of(model)): (float(hp), entry["source"])
            for entry in data["horsepower"]
            for model, hp in entry["models"].items()
        },
    )
