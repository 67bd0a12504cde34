"""The weights of a linear model over features and tags, and their training as an averaged perceptron."""

import zlib
from collections.abc import Iterable, Sequence

import numpy as np

from edictor.tagging.arrays import Array, offsets, ranges
from edictor.tagging.features import agreement, attributes

_ODD = np.uint64(0x9E3779B97F4A7C15)
_HALF = np.uint64(32)
_ROWS_AT_ONCE = 4000


def hashes(texts: Iterable[str]) -> Array:
    """A number for each text. Model files depend on these and on `conjoin`, so neither may ever change."""
    return np.array([zlib.crc32(text.encode("utf-8", "surrogatepass")) for text in texts], np.int64)


def conjoin(templates: Sequence[Sequence[Array]]) -> Array:
    """Rows × templates: one feature for each template's combination of hashes."""
    columns = []
    for number, parts in enumerate(templates):
        mixed = np.full(len(parts[0]), (number + 1) << 40, np.uint64)
        for part in parts:
            mixed = (mixed ^ part.view(np.uint64)) * _ODD
            mixed ^= mixed >> _HALF
        columns.append(mixed)
    return (np.stack(columns, axis=1) * _ODD >> np.uint64(34)).astype(np.int32)


class TagHashes:
    """Hashes of each tag, of its class and of its inflection. The edge, a foreign tag and -1 for none follow."""

    def __init__(self, tags: Sequence[str]):
        extra = ["\0edge", "\0foreign", "\0none"]
        self.whole = hashes([*tags, *extra])
        self.classes = hashes([*(attributes(tag)["class"] for tag in tags), *extra])
        self.inflections = hashes([*map(agreement, tags), *extra])

    def of_contexts(self, contexts: Sequence[tuple[int, ...]]) -> Array:
        names = self.whole.tolist()
        return hashes(" ".join(str(names[tag]) for tag in context) for context in contexts)


class Weights:
    """A hashed table. A tag's score adds those of the whole tag and its attributes, so rare tags learn from kin."""

    def __init__(self, tags: Sequence[str], table: Array):
        if table.ndim != 1 or len(table).bit_count() != 1:
            raise ValueError("the size of the table is not a power of two")
        self.table = table.astype(np.float32)
        numbers: dict[tuple[str, str], int] = {}
        units = [
            [numbers.setdefault(unit, len(numbers) + 2) for unit in (("", tag), *attributes(tag).items())]
            for tag in tags
        ]
        units += [[0], [1]]  # the edge of a sentence, and a foreign tag
        self._sizes = np.array([len(row) for row in units])
        self._starts = offsets(self._sizes)
        self._units = np.array([unit for row in units for unit in row], np.int32)

    def cells(self, features: Array, tags: Array) -> tuple[Array, Array]:
        """The places in the table that score each row of features with its tag, and the row that each line serves."""
        unit, row = ranges(self._starts[tags], self._sizes[tags])
        cells = features.take(row, axis=0)
        cells += self._units[unit][:, None]
        cells &= len(self.table) - 1
        return cells, row

    def scores(self, features: Array, rows: Array, tags: Array) -> Array:
        """The score of each tag, with the row of `features` that `rows` gives it."""
        scores = np.zeros(len(tags))
        for start in range(0, len(tags), _ROWS_AT_ONCE):
            part = slice(start, start + _ROWS_AT_ONCE)
            cells, row = self.cells(features.take(rows[part], axis=0), tags[part])
            scores[part] = np.bincount(row, np.einsum("ij->i", self.table.take(cells)))
        return scores


class Learner:
    """Perceptron updates, in steps that shrink for each weight as it is corrected (AdaGrad), and their average."""

    def __init__(self, weights: Weights, rate: float):
        self.weights, self._rate = weights, rate
        self._squares = np.ones_like(weights.table)
        self._lateness = np.zeros_like(weights.table)
        self.batches = 0  # the average is taken over these, whether or not they needed a correction

    def update(self, promoted: Sequence[tuple[Array, Array]], demoted: Sequence[tuple[Array, Array]]) -> None:
        """Each pair is rows of features and their tags."""
        up, down = (
            np.concatenate([self.weights.cells(*pair)[0].ravel() for pair in pairs]) for pairs in (promoted, demoted)
        )
        cells, place = np.unique(np.concatenate((up, down)), return_inverse=True)
        change = np.bincount(place, np.repeat((1.0, -1.0), (len(up), len(down))))
        self._squares[cells] += change * change
        step = self._rate * change / np.sqrt(self._squares[cells])
        self.weights.table[cells] += step
        self._lateness[cells] += self.batches * step

    def average(self) -> None:
        """Ends the training. The weights are rounded as a model file rounds them."""
        self.weights.table[:] = (self.weights.table - self._lateness / max(self.batches, 1)).astype(np.float16)
