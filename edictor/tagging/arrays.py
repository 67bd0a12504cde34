"""Operations on ragged data held in flat arrays, which let the engines work on many sentences at once."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def offsets(sizes: Array | Sequence[int]) -> Array:
    """Where each run of the given sizes starts, and then where the last one ends."""
    starts = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, out=starts[1:])
    return starts


def ranges(starts: Array, sizes: Array) -> tuple[Array, Array]:
    """The given ranges end to end, and for each of their items the number of its range."""
    owner = np.arange(len(sizes)).repeat(sizes)
    return (starts - sizes.cumsum() + sizes)[owner] + np.arange(len(owner)), owner


def runs(keys: Array) -> tuple[Array, Array]:
    """Where each run of equal keys starts, and for each key the number of its run."""
    first = np.ones(len(keys), bool)
    np.not_equal(keys[1:], keys[:-1], out=first[1:])
    return first.nonzero()[0], first.cumsum() - 1


def best_of_runs(values: Array, starts: Array, owner: Array) -> Array:
    """The index of each run's first greatest value."""
    ties: Array = np.flatnonzero(values == np.maximum.reduceat(values, starts)[owner])
    return ties if len(ties) == len(starts) else ties[runs(owner[ties])[0]]


def log_softmax(values: Array, starts: Array, owner: Array) -> Array:
    """Scores as logarithms of probabilities that add up to 1 in each run."""
    shifted = values - np.maximum.reduceat(values, starts)[owner]
    return np.asarray(shifted - np.log(np.add.reduceat(np.exp(shifted), starts))[owner])


def shifted(values: Array, lengths: Array, distance: int, outside: int) -> Array:
    """For each word, the value `distance` words to its right, or `outside` where the sentence has none."""
    place, sentence = ranges(np.full(len(lengths), distance), lengths)
    inside = (place >= 0) & (place < lengths[sentence])
    return np.where(inside, np.roll(values, -distance), outside)


def batches(lengths: Array, tokens: int) -> Iterator[slice]:
    """Consecutive sentences, about `tokens` words at a time."""
    before = offsets(lengths)
    start = 0
    while start < len(lengths):
        end = min(int(np.searchsorted(before, before[start] + tokens)), len(lengths))
        yield slice(start, end)
        start = end
