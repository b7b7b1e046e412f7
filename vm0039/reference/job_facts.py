"""The facts that a job can have, and the topics of the questions about them."""

import functools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from vm0039.base.installation import REFERENCE_DATA

from .factors import read_data


@dataclass(frozen=True)
class FactKind:
    """An entry of job_facts.yaml, which explains each key."""

    name: str
    label: str
    kind: Literal["text", "choice", "state", "number", "share", "date", "quantity"]
    unit: str | None = None
    choices: Sequence[str] = ()
    about: str = ""
    counts: Literal["lower", "higher"] | None = None
    low: float = 0
    high: float = 1e9
    from_files: bool = False


@dataclass(frozen=True)
class Topic:
    """An entry of questions.yaml, which explains each key."""

    name: str
    text: str
    facts: Sequence[str]
    blocks: bool = False
    for_us: bool = False
    warning: str = ""


@functools.cache
def fact_kinds() -> Mapping[str, FactKind]:
    """Each fact, by its name."""
    return {name: FactKind(name, **entry) for name, entry in read_data(REFERENCE_DATA / "job_facts.yaml").items()}


@functools.cache
def topics() -> Mapping[str, Topic]:
    """Each topic, in the order in which they are asked."""
    return {name: Topic(name, **entry) for name, entry in read_data(REFERENCE_DATA / "questions.yaml").items()}
