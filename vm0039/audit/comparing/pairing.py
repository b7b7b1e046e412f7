"""Pairs the rows of two versions of a table, at any size."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from vm0039.records.arrays import Ints

Hashes = NDArray[np.uint64]


def hashed(labels: Iterable[object], codes: Ints) -> Hashes:
    """A hash of each row's label, with code -1 for a blank."""
    return np.asarray(pd.util.hash_array(np.array([*map(str, labels), ""], dtype=object), categorize=False))[codes]


def combined(*columns: NDArray[Any]) -> Hashes:
    key = np.zeros(len(columns[0]), dtype=np.uint64)
    for column in columns:
        key = np.asarray(pd.util.hash_array(key ^ np.asarray(pd.util.hash_array(column))))
    return key


def pair(old_keys: Sequence[Hashes], new_keys: Sequence[Hashes]) -> Ints:
    """For each new row its old one, or -1. Keys are tried in turn, the strictest first, on the rows still unpaired."""
    partner = np.full(len(new_keys[0]), -1, dtype=np.intp)
    is_free = np.ones(len(old_keys[0]), dtype=bool)
    for old_key, new_key in zip(old_keys, new_keys, strict=True):
        old, new = np.flatnonzero(is_free), np.flatnonzero(partner < 0)
        found = pd.Index(_numbered(old_key[old])).get_indexer(pd.Index(_numbered(new_key[new])))
        partner[new[found >= 0]] = old[found[found >= 0]]
        is_free[partner[partner >= 0]] = False
    return partner


def _numbered(keys: Hashes) -> Hashes:
    """Equal keys are told apart by their order."""
    return combined(keys, pd.Series(keys).groupby(keys, sort=False).cumcount().to_numpy())
