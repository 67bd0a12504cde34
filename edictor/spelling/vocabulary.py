"""The words of the modern language, and the search for those that an old spelling could stand for."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Collection, Mapping
from functools import lru_cache
from math import log
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from edictor.spelling.rewrites import Choices

_BEAM = 9
_FOUND = 5
_FREQUENCY_WEIGHT = 0.45
_LAST = "\U0010ffff"


class Entry(NamedTuple):
    frequency: int
    listed: bool  # in a dictionary, not just seen in a text
    word_class: int


def code(text: str) -> int:
    """A number for `text` that is the same on every machine and run."""
    return crc32(text.encode("utf-8", "replace"))


class Vocabulary:
    """Words in code point order, so that those with one beginning are neighbours."""

    def __init__(self, words: list[str], entries: NDArray[np.uint32]):
        self.words, self.entries = words, entries
        self._cumulative = np.concatenate([[0], np.cumsum(entries[:, 0] + 0.3)]).data  # a view gives plain floats
        self.log_size = log(self._cumulative[-1] + 1)
        self.entry = lru_cache(1 << 16)(self._entry)
        self._promise = lru_cache(1 << 18)(self._weigh_beginning)

    @classmethod
    def gather(cls, counts: Counter[str], listed: Collection[str], classes: Mapping[str, str]) -> "Vocabulary":
        words = sorted({*counts, *listed})
        rows = [(counts[word], word in listed, code(classes[word]) if word in classes else 0) for word in words]
        return cls(words, np.array(rows, np.uint32).reshape(-1, 3))

    def including(self, counts: Counter[str]) -> "Vocabulary":
        """This vocabulary, with the words and counts of another text added."""
        new = sorted(word for word in counts if self._index(word) is None)
        places = [bisect_left(self.words, word) for word in new]
        words, entries = sorted(self.words + new), np.insert(self.entries, places, 0, axis=0)
        for word, count in counts.items():
            entries[bisect_left(words, word), 0] += count
        return Vocabulary(words, entries)

    def _index(self, word: str) -> int | None:
        index = bisect_left(self.words, word)
        return index if index < len(self.words) and self.words[index] == word else None

    def _entry(self, word: str) -> Entry:
        index = self._index(word)
        frequency, listed, word_class = (0, 0, 0) if index is None else self.entries[index].tolist()
        return Entry(frequency, bool(listed), word_class or code(word[-2:]))

    def has(self, word: str) -> bool:
        entry = self.entry(word)
        return entry.listed or entry.frequency > 0

    def _weigh_beginning(self, beginning: str) -> float | None:
        low = bisect_left(self.words, beginning)
        if low == len(self.words) or not self.words[low].startswith(beginning):
            return None
        near = min(low + 64, len(self.words) - 1)  # most beginnings have few words, and far ones are slow to reach
        stop = len(self.words) if self.words[near].startswith(beginning) else near
        high = bisect_left(self.words, beginning + _LAST, low, stop)
        return _FREQUENCY_WEIGHT * log(self._cumulative[high] - self._cumulative[low])

    def spelt_out(self, beginning: str, ending: str, limit: int) -> list[str]:
        """The commonest longer words that begin and end so."""
        low, high = bisect_left(self.words, beginning), bisect_left(self.words, beginning + _LAST)
        counts = self.entries[low:high, 0]
        common = np.flatnonzero(counts > 1)
        words = (self.words[low + i] for i in common[np.argsort(counts[common], kind="stable")[::-1]].tolist())
        return [word for word in words if word.endswith(ending) and len(word) > len(beginning + ending)][:limit]

    def search(self, choices: list[Choices], enclitics: Mapping[str, bool], margin: float) -> list[str]:
        """The words that `choices` can spell, within `margin` of the likeliest in log probability.

        `enclitics` tells of each beginning of one if it is whole.
        """
        beam, promise_of = [(0.0, 0.0, "")], self._promise
        for options in choices:
            grown: dict[str, tuple[float, float, str]] = {}
            floor = -1e9
            for hope, score, beginning in beam:
                for piece, cost in options.items():
                    if hope + cost < floor or cost < -margin:
                        break
                    longer = beginning + piece
                    promise = promise_of(longer)
                    if promise is None and "-" in longer:
                        promise = self._weigh_host(longer, enclitics)
                    if promise is not None and (longer not in grown or grown[longer][1] < score + cost):
                        grown[longer] = (score + cost + promise, score + cost, longer)
                        floor = max(floor, grown[longer][0] - margin)
            beam = sorted(grown.values(), reverse=True)[:_BEAM]
        found = []
        for _hope, score, word in grown.values():
            host, _hyphen, enclitic = word.partition("-")
            if self.has(word) or enclitics.get(enclitic):
                frequency = self.entry(word).frequency + 0.02 * self.entry(host).frequency
                found.append((score + _FREQUENCY_WEIGHT * log(frequency + 0.3), word))
        found.sort(reverse=True)
        return [word for score, word in found[:_FOUND] if score > found[0][0] - margin + 1.5]

    def _weigh_host(self, beginning: str, enclitics: Mapping[str, bool]) -> float | None:
        host, _hyphen, enclitic = beginning.partition("-")
        if enclitic in enclitics and (entry := self.host_entry(host)):
            return _FREQUENCY_WEIGHT * log(0.05 * entry.frequency + 0.3)
        return None

    def host_entry(self, host: str) -> Entry | None:
        """The entry of a word as it stands before a hyphen, where it may have lost a last letter (fazê-lo)."""
        infinitive = host[:-1] + {"á": "ar", "ê": "er", "ô": "or", "i": "ir"}.get(host[-1:], host[-1:] + "s")
        return next((self.entry(word) for word in (host, infinitive) if self.has(word)), None)
