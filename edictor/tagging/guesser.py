"""The likely tags of a word from its spelling alone: capitals, digits, endings and clitics."""

from bisect import bisect_left
from collections.abc import Iterable
from typing import Protocol

import numpy as np

from edictor.tagging.arrays import Array
from edictor.tagging.features import kind

_LONGEST_ENDING = 7
_CACHED_LENGTH = 4
_BORROWING = 2.0
_LAST_CHARACTER = "\U0010ffff"


# A word, one of its tags, and the share of the word's occurrences that had that tag.
Entries = Iterable[tuple[str, int, float]]


class Guesser(Protocol):
    def probabilities(self, word: str) -> Array:
        """P(tag | spelling) for every tag."""


class EndingGuesser:
    """Learns from rare words, since unknown words resemble them. Each ending is smoothed with the next shorter."""

    def __init__(self, entries: Entries, size: int):
        # In this order, the words that share an ending lie together, so no table of endings is needed.
        rows = sorted((key, tag, share) for word, tag, share in entries for key in _keys(word))
        self._keys = [row[0] for row in rows]
        self._tags = np.array([row[1] for row in rows], np.int64)
        self._shares = np.array([row[2] for row in rows])
        overall = np.bincount(self._tags, self._shares, size) + 1 / size
        self._endings: dict[str, tuple[Array, int, int]] = {"": (overall / overall.sum(), 0, len(rows))}

    def probabilities(self, word: str) -> Array:
        own, *hosts = _keys(word)
        guess = self._after(own)
        for host in hosts:
            guess = guess * self._after(host) / self._after(host[0])
            guess /= guess.sum()
        return guess

    def _after(self, key: str) -> Array:
        guess, low, high = self._endings[""]
        for length in range(1, len(key) + 1):
            ending = key[:length]
            if (cached := self._endings.get(ending)) is not None:
                guess, low, high = cached
                continue
            low = bisect_left(self._keys, ending, low, high)
            high = bisect_left(self._keys, ending + _LAST_CHARACTER, low, high)
            if low == high:
                break
            counts = np.bincount(self._tags[low:high], self._shares[low:high], len(guess))
            borrowed = _BORROWING * np.count_nonzero(counts) ** 0.5
            guess = (counts + borrowed * guess) / (counts.sum() + borrowed)
            if length <= _CACHED_LENGTH or high - low > 8:
                self._endings[ending] = guess, low, high
        return guess


def _keys(word: str) -> tuple[str, ...]:
    """The word's kind and then its letters backwards. In `dar-lhe`, the clitic and its host each have a key."""
    letters, spelling = word.lower(), kind(word)
    if spelling == "-":
        host, _, clitics = letters.partition("-")
        return "-" + ("-" + clitics)[: -_LONGEST_ENDING - 1 : -1], "+" + host[: -_LONGEST_ENDING - 1 : -1]
    return (spelling + letters[: -_LONGEST_ENDING - 1 : -1],)
