"""The evidence that a word's neighbours give for each of its candidates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from edictor.spelling.candidates import Candidates, Proposer
from edictor.spelling.vocabulary import Vocabulary, code

Codes = NDArray[np.uint64]

REACH = 40  # words on each side that tell how old the spelling of a passage is
CUE_BITS = 19
# Runs of words (w) and word classes (c), by their distance from the word in question.
_RUNS = (
    ("w", 0), ("c", 0), ("ww", -1), ("ww", 0), ("www", -2), ("www", -1), ("www", 0), ("cw", -1), ("wc", 0),
    ("wc", -1), ("cw", 0), ("cwc", -1), ("ccw", -2), ("wcc", 0), ("ccc", -1), ("ccc", -2), ("ccc", 0),
)  # fmt: skip
_SHAPES = sorted({shape for shape, _start in _RUNS})


def _mix(salt: str, *columns: Codes) -> Codes:
    mixed = np.full(len(columns[0]), code(salt), np.uint64)
    for column in columns:
        mixed = (mixed ^ column) * np.uint64(0x9E3779B97F4A7C15)
        mixed ^= mixed >> np.uint64(29)
    return mixed


def _run_keys(shape: str, words: Sequence[Codes], classes: Sequence[Codes]) -> NDArray[np.uint32]:
    columns = (words[i] if kind == "w" else classes[i] for i, kind in enumerate(shape))
    return (_mix(shape, *columns) >> np.uint64(32)).astype(np.uint32)


@dataclass
class Phrases:
    """How often short runs of words and word classes occur in a modern text. Runs are known by a hash."""

    keys: NDArray[np.uint32]
    levels: NDArray[np.uint8]  # 8 * log(1 + count)

    @classmethod
    def count(cls, sentences: Iterable[Sequence[str]], vocabulary: Vocabulary, least: int) -> "Phrases":
        flow = ["", "", *(word for sentence in sentences for word in (*sentence, "", ""))]
        known = {word: (code(word), vocabulary.entry(word).word_class if word else 0) for word in set(flow)}
        table = np.array([known[word] for word in flow], np.uint64)
        words, classes = ([np.roll(column, -i) for i in range(3)] for column in table.T)
        keys, counts = np.unique(np.concatenate([_run_keys(s, words, classes) for s in _SHAPES]), return_counts=True)
        return cls(keys[counts >= least], np.round(8 * np.log1p(counts[counts >= least])).astype(np.uint8))

    def including(self, other: "Phrases") -> "Phrases":
        """The runs of both, each with the higher of its counts."""
        keys, levels = np.concatenate([self.keys, other.keys]), np.concatenate([self.levels, other.levels])
        order = np.argsort(levels, kind="stable")[::-1]
        keys, highest = np.unique(keys[order], return_index=True)
        return Phrases(keys, levels[order][highest])

    def log_counts(self, keys: NDArray[np.uint32]) -> NDArray[np.float32]:
        if not len(self.keys):
            return np.zeros(len(keys), np.float32)
        places = np.minimum(np.searchsorted(self.keys, keys), len(self.keys) - 1)
        return np.where(self.keys[places] == keys, self.levels[places], 0).astype(np.float32) / np.float32(8)


class Contest(NamedTuple):
    """The candidates of several words, a row for each."""

    evidence: NDArray[np.float32]
    cues: NDArray[np.int32]  # hashed pairings of the candidate with its neighbours, each with a weight of its own
    sizes: NDArray[np.intp]  # how many rows each word has


def ages(words: Sequence[str], proposer: Proposer) -> NDArray[np.float32]:
    """Around each word: the share of plainly old spellings, the share of accented words, and how many words tell."""
    kinds = {word: (proposer.is_old(word), any(c in "áéíóúâêôà" for c in word), True) for word in set(words)}
    sums = np.cumsum([(0, 0, 0), *(kinds[word] for word in words)], axis=0)
    places = np.arange(len(words))
    near = sums[np.minimum(places + REACH + 1, len(words))] - sums[np.maximum(places - REACH, 0)]
    old, accented, total = near.T
    shares = [np.log((old + 0.3) / (total + 2)), (accented + 0.1) / (total + 2), np.log(total)]
    return np.column_stack(shares).astype(np.float32)


def contest(sentences: Sequence[Sequence[Candidates]], age: NDArray[np.float32], phrases: Sequence[Phrases]) -> Contest:
    words = [word for sentence in sentences for word in sentence]
    sizes = np.array([len(word.forms) for word in words], np.intp)
    owner, firsts = np.repeat(np.arange(len(words)), sizes), np.cumsum(sizes) - sizes
    own = np.concatenate([word.codes for word in words])
    # Each neighbour is read as its likeliest form, and two blanks stand between sentences.
    places = np.arange(len(words)) + 2 * np.repeat(np.arange(1, len(sentences) + 1), [len(s) for s in sentences])
    flow = np.zeros((places[-1] + 3, 4), np.uint64)
    flow[places] = own[firsts]
    around = [own if distance == 0 else flow[places[owner] + distance] for distance in range(-2, 3)]
    forms, classes = [codes[:, 0] for codes in around], [codes[:, 1] for codes in around]
    columns = []
    for shape, start in _RUNS:
        keys, again = np.unique(_run_keys(shape, forms[start + 2 :], classes[start + 2 :]), return_inverse=True)
        for table in phrases:
            counts = table.log_counts(keys)[again]
            columns += [counts, counts - np.maximum.reduceat(counts, firsts)[owner]]
    opens = (forms[1] == 0).astype(np.float32)
    evidence = np.column_stack([np.concatenate([word.evidence for word in words]), age[owner], opens, *columns])
    return Contest(evidence, _cues(own, forms, classes), sizes)


def _cues(own: Codes, forms: list[Codes], classes: list[Codes]) -> NDArray[np.int32]:
    form, word_class, change, ending = own.T
    pairings: list[tuple[Codes, ...]] = [(change,), (ending,), (change, word_class)]
    for distance in (0, 1, 3, 4):
        pairings += [(form, forms[distance]), (form, classes[distance]), (ending, forms[distance])]
    for distance in (1, 3):
        pairings += [(change, classes[distance]), (word_class, forms[distance])]
    pairings += [(form, classes[1], classes[3]), (form, classes[3], classes[4]), (form, classes[0], classes[1])]
    cues = [_mix(str(i), *pairing) >> np.uint64(64 - CUE_BITS) for i, pairing in enumerate(pairings)]
    return np.column_stack(cues).astype(np.int32)
