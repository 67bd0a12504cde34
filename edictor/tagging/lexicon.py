"""The words of the training data with their tags, and from them the candidate tags of any word."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from os.path import commonprefix
from typing import Self

import numpy as np

from edictor.progress import Progress, silent
from edictor.tagging.arrays import Array, offsets, ranges
from edictor.tagging.features import normal, skeleton
from edictor.tagging.guesser import EndingGuesser, Entries, Guesser
from edictor.tagging.lattice import Lattice
from edictor.tagging.tagger import State, TaggedSentence

_RARE = 10  # words seen up to this often teach the guesser
_SETTLED = 100  # a word seen this often takes no tag that it has not had
_KNOWN_ENDING = 3
_NOVELTY = 0.4  # how many occurrences the guess from spelling is worth, for a known word


class Lexicon:
    def __init__(self, tags: Sequence[str], counts: dict[str, dict[int, float]]):
        self.tags = list(tags)
        self.numbers = {tag: number for number, tag in enumerate(tags)}
        self.counts = counts  # word in NFC -> tag number -> occurrences

    @classmethod
    def of(cls, sentences: Sequence[TaggedSentence]) -> Self:
        return cls([], {}).extended(sentences)

    def extended(self, sentences: Sequence[TaggedSentence], weight: float = 1.0) -> Self:
        """With `sentences` counted too, or taken away if `weight` is -1. Tags keep their numbers."""
        pairs = Counter(pair for sentence in sentences for pair in zip(sentence.words, sentence.tags, strict=True))
        pairs = Counter({(word, tag): count for (word, tag), count in pairs.items() if tag})
        lexicon = type(self)([*self.tags, *sorted({tag for _, tag in pairs} - set(self.tags))], dict(self.counts))
        for (spelling, tag), count in pairs.items():
            word, number = normal(spelling), lexicon.numbers[tag]
            entry = dict(lexicon.counts.pop(word, {}))
            entry[number] = entry.get(number, 0) + weight * count
            if entry := {number: total for number, total in entry.items() if total > 0}:
                lexicon.counts[word] = entry
        return lexicon

    def knows(self, word: str) -> bool:
        return normal(word) in self.counts

    def encode(self, sentences: Sequence[TaggedSentence]) -> tuple[Array, Array]:
        """The number of every tag in `sentences`, or -1 where it is empty; and the length of each sentence."""
        tags = np.array([self.numbers[tag] if tag else -1 for sentence in sentences for tag in sentence.tags], np.int64)
        return tags, np.array([len(sentence.tags) for sentence in sentences], np.int64)

    @cached_property
    def guesser(self) -> Guesser:
        return EndingGuesser(self.rare_entries(), len(self.tags))

    def rare_entries(self) -> Entries:
        totals = ((word, entry, sum(entry.values())) for word, entry in self.counts.items())
        return ((word, tag, n / total) for word, entry, total in totals if total <= _RARE for tag, n in entry.items())

    @cached_property
    def _spellings(self) -> dict[str, list[str]]:
        spellings: dict[str, list[str]] = {}
        for word in self.counts:
            if word.islower():
                spellings.setdefault(skeleton(word), []).append(word)
        return spellings

    @cached_property
    def _in_order(self) -> list[str]:
        return sorted(word for word in self.counts if word.islower())

    def relative(self, word: str) -> tuple[str, str, str]:
        """For the other known word that shares most of the stem: its likeliest tag, its ending and this word's."""
        place = bisect_left(self._in_order, word)
        best, stem = (0, 0, ""), 0
        for other in self._in_order[max(place - 3, 0) : place + 4]:
            shared = len(commonprefix((word, other)))  # noqa: RUF071
            if other != word and shared >= max(3, len(word) - 5) and (shared, -len(other), other) > best:
                best, stem = (shared, -len(other), other), shared
        if not stem:
            return "", "", ""
        entry = self.counts[best[2]]
        return self.tags[max(entry, key=entry.__getitem__)], best[2][stem:], word[stem:]

    def probabilities(self, word: str, first: bool = False) -> Array:
        """P(tag | word) for every tag. `word` is in NFC; a capital says little if it is `first` in its sentence."""
        entry = self.counts.get(word, {})
        lower = word.lower()
        if sum(entry.values()) >= _SETTLED:
            return self._smoothed(entry, np.zeros(len(self.tags)), 0.0)
        if word != lower:
            trust = 0.8 if first else 0.5 if word.isupper() else 0.25 if lower in self.counts else 0.05
            guess = trust * self.probabilities(lower) + (1 - trust) * self.guesser.probabilities(word)
            return self._smoothed(entry, guess, 2.0 if first else 2 * _NOVELTY)
        # A longer ending of a known word would only find the word itself, and suggest no other tag.
        guess = self.guesser.probabilities(word[-_KNOWN_ENDING:] if entry and word.isalpha() else word)
        if not entry and (variants := self._spellings.get(skeleton(word))):
            pooled: Counter[int] = sum((Counter(self.counts[variant]) for variant in variants), Counter())
            guess = 0.6 * self._smoothed(dict(pooled), guess, _NOVELTY) + 0.4 * guess
        return self._smoothed(entry, guess, _NOVELTY)

    @staticmethod
    def _smoothed(entry: dict[int, float], guess: Array, worth: float) -> Array:
        share = 1 / (sum(entry.values()) + worth)
        smoothed = guess * (worth * share)
        for tag, count in entry.items():
            smoothed[tag] += count * share
        return smoothed

    def lattice(
        self, sentences: Sequence[Sequence[str]], progress: Progress = silent, most: int = 16, least: float = 5e-4
    ) -> Lattice:
        """Each word's `most` likely tags, down to `least` times the likeliest, best first, scored log P(tag | word)."""
        types: dict[tuple[str, bool], int] = {}
        tokens = [types.setdefault((word, not i), len(types)) for words in sentences for i, word in enumerate(words)]
        tags, shares = [np.zeros(0, np.int64)], [np.zeros(0)]
        for (word, first), number in types.items():
            if number % 1000 == 0:
                progress(number / len(types))
            probabilities = self.probabilities(normal(word), first)
            likely = (probabilities >= least * probabilities.max()).nonzero()[0]
            tags.append(likely[(-probabilities[likely]).argsort(kind="stable")[:most]])
            shares.append(probabilities[tags[-1]])
        sizes = np.array([len(row) for row in tags[1:]], np.int64)
        chosen = ranges(offsets(sizes)[tokens], sizes[tokens])[0]
        lengths = np.array([len(words) for words in sentences], np.int64)
        return Lattice(lengths, sizes[tokens], np.concatenate(tags)[chosen], np.log(np.concatenate(shares))[chosen])

    def state(self) -> State:
        entries = self.counts.values()
        return {
            "tags": self.tags,
            "words": list(self.counts),
            "sizes": np.array([len(entry) for entry in entries], np.int32),
            "numbers": np.array([tag for entry in entries for tag in entry], np.int32),
            "counts": np.array([count for entry in entries for count in entry.values()], np.float32),
        }

    @classmethod
    def from_state(cls, state: State) -> Self:
        tags, words, numbers, counts = state["tags"], state["words"], state["numbers"], state["counts"]
        texts = all(isinstance(text, str) for text in (*tags, *words))
        if not texts or numbers.min() < 0 or numbers.max() >= len(tags) or counts.min() <= 0:
            raise ValueError("the lexicon does not fit its tagset")
        pairs = list(zip(numbers.tolist(), counts.tolist(), strict=True))
        ends = offsets(state["sizes"]).tolist()
        return cls(tags, {word: dict(pairs[a:b]) for word, a, b in zip(words, ends[:-1], ends[1:], strict=True)})


class LexiconTagger:
    """The part of the tagger interface that an engine's lexicon answers."""

    lexicon: Lexicon

    @property
    def tags(self) -> Sequence[str]:
        return self.lexicon.tags

    def knows(self, word: str) -> bool:
        return self.lexicon.knows(word)
