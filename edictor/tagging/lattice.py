"""The candidate tags of every word in some sentences, with their scores."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from edictor.tagging.arrays import Array, offsets, ranges
from edictor.tagging.tagger import Fixed, Guess

_SURE = 0.99999
_ALTERNATIVES = 4
_LEAST_ALTERNATIVE = 0.001


@dataclass(frozen=True)
class Lattice:
    """Every word has at least one candidate.

    Tags are numbers in a tagset of n tags. Number n stands for the edge of a sentence, and n + 1 for a fixed tag
    from outside the tagset.
    """

    lengths: Array  # words in each sentence
    sizes: Array  # candidates of each word
    tags: Array  # of each candidate
    scores: Array  # of each candidate, on a logarithmic scale

    @classmethod
    def from_matrix(cls, lengths: Sequence[int], scores: Array, margin: float = 8.0) -> "Lattice":
        """From a words × tags matrix, keeping the tags within `margin` of each word's best."""
        kept = scores >= scores.max(axis=1, keepdims=True) - margin
        return cls(np.asarray(lengths, np.int64), kept.sum(axis=1), kept.nonzero()[1], scores[kept])

    @classmethod
    def joined(cls, lattices: Sequence["Lattice"]) -> "Lattice":
        columns = zip(*((part.lengths, part.sizes, part.tags, part.scores) for part in lattices), strict=True)
        return cls(*map(np.concatenate, columns))

    @cached_property
    def starts(self) -> Array:
        """The first candidate of each word."""
        return offsets(self.sizes)[:-1]

    @cached_property
    def words(self) -> Array:
        """The word of each candidate."""
        return np.arange(len(self.sizes)).repeat(self.sizes)

    @cached_property
    def first_words(self) -> Array:
        return offsets(self.lengths)[:-1]

    def scored(self, scores: Array) -> "Lattice":
        return replace(self, scores=scores)

    def part(self, sentences: Array | slice) -> tuple["Lattice", Array, Array]:
        """The lattice of some sentences, and the numbers that its words and candidates have in this one."""
        words = ranges(self.first_words[sentences], self.lengths[sentences])[0]
        chosen = ranges(self.starts[words], self.sizes[words])[0]
        part = Lattice(self.lengths[sentences], self.sizes[words], self.tags[chosen], self.scores[chosen])
        return part, words, chosen

    def fixing(self, fixed: Fixed | None, tagset: Sequence[str]) -> "Lattice":
        """With each fixed tag as the only candidate of its word."""
        if fixed is None:
            return self
        if [len(sentence) for sentence in fixed] != self.lengths.tolist():
            raise ValueError("the fixed tags do not match the words")
        numbers = {tag: number for number, tag in enumerate(tagset)}
        forced = np.array([numbers.get(t, len(tagset) + 1) if t else -1 for tags in fixed for t in tags], np.int64)
        return self.forcing(forced)

    def forcing(self, forced: Array) -> "Lattice":
        """With the given tag as the only candidate of each word, except where it is -1."""
        sizes = np.where(forced < 0, self.sizes, 1)
        chosen, word = ranges(self.starts, sizes)
        tags = np.where(forced[word] < 0, self.tags[chosen], forced[word])
        return Lattice(self.lengths, sizes, tags, self.scores[chosen])

    def guesses(
        self, chosen: Array, probabilities: Array, tagset: Sequence[str], fixed: Fixed | None
    ) -> list[list[Guess]]:
        """The answer of a tagger, from each word's `chosen` candidate and the probability of every candidate."""
        names = [*tagset, "", ""]
        probabilities = np.minimum(probabilities, 1.0)
        likely = probabilities >= _LEAST_ALTERNATIVE
        likely[chosen] = False
        rivals = likely.nonzero()[0]
        rivals = rivals[np.lexsort((-probabilities[rivals], self.words[rivals]))]
        alternatives: list[tuple[tuple[str, float], ...]] = [()] * len(chosen)
        columns = (column[rivals].tolist() for column in (self.words, self.tags, probabilities))
        for word, tag, probability in zip(*columns, strict=True):
            if len(alternatives[word]) < _ALTERNATIVES:
                alternatives[word] += ((names[tag], probability),)
        tags = [names[tag] for tag in self.tags[chosen].tolist()]
        # Most words of a text get the same few sure answers. Sharing them spares memory and the garbage collector.
        sure = {name: Guess(name, 1.0) for name in names}
        answers = zip(tags, probabilities[chosen].tolist(), alternatives, strict=True)
        flat = [sure[tag] if share > _SURE else Guess(tag, share, others) for tag, share, others in answers]
        spans = zip(self.first_words.tolist(), self.lengths.tolist(), strict=True)
        return keep_fixed([flat[start : start + length] for start, length in spans], fixed)


def keep_fixed(guesses: list[list[Guess]], fixed: Fixed | None) -> list[list[Guess]]:
    if fixed is None:
        return guesses
    return [
        [Guess(tag, 1.0) if tag else guess for guess, tag in zip(sentence, tags, strict=True)]
        for sentence, tags in zip(guesses, fixed, strict=True)
    ]
