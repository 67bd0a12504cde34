"""Triviño's single word tagger: an ID3 tree over a word's letters, which decides one attribute after another."""

from dataclasses import dataclass, field

import numpy as np

from edictor.tagging.arrays import Array
from edictor.tagging.features import kind
from edictor.tagging.guesser import Entries

_LAST_LETTERS = 8
_FIRST_LETTERS = 2
_DECIDED = 0.9  # an attribute is decided when one value has this share
_FEWEST_WORDS = 4
_BORROWING = 2.0
_SCEPTICISM = 5.0


@dataclass
class _Node:
    rows: Array
    probabilities: Array
    question: int | None  # the place of the letter to ask about; None in a leaf
    children: dict[int, "_Node"] = field(default_factory=dict)


class LetterTree:
    """A branch is grown when a word first goes down it, so the tree costs nothing to store or to load."""

    def __init__(self, entries: Entries, values: Array):
        """`values` is attributes × tags, with the class first."""
        rows = list(entries)
        letters = np.array([_letters(word) for word, _, _ in rows], np.int64)
        self._letters = letters.reshape(len(rows), 1 + _LAST_LETTERS + _FIRST_LETTERS)
        self._tags = np.array([tag for _, tag, _ in rows], np.int64)
        self._shares = np.array([share for _, _, share in rows])
        self._values = values
        self._root = self._grow(np.arange(len(rows)), np.full(values.shape[1], 1 / values.shape[1]))
        self._root.question = 0  # capitals and digits first, or some branch would never ask about them

    def probabilities(self, word: str) -> Array:
        letters, node = _letters(word), self._root
        while node.question is not None:
            answer = letters[node.question]
            if answer not in node.children:
                rows = node.rows[self._letters[node.rows, node.question] == answer]
                if not len(rows):
                    break
                node.children[answer] = self._grow(rows, node.probabilities)
            node = node.children[answer]
        return node.probabilities

    def _grow(self, rows: Array, inherited: Array) -> _Node:
        counts = np.bincount(self._tags[rows], self._shares[rows], len(inherited))
        borrowed = _BORROWING * max(int(np.count_nonzero(counts)), 1) ** 0.5
        probabilities = (counts + borrowed * inherited) / (counts.sum() + borrowed)
        if len(rows) >= _FEWEST_WORDS and counts.max() < _DECIDED * counts.sum():
            for values in self._values:
                if np.bincount(values, counts).max() < _DECIDED * counts.sum():
                    return _Node(rows, probabilities, self._best_question(rows, values[self._tags[rows]]))
        return _Node(rows, probabilities, None)

    def _best_question(self, rows: Array, outcomes: Array) -> int | None:
        """The place whose letter leaves the least entropy in the outcome, and in the whole tag.

        Each word is predicted from the others, or a place with many different letters would always seem best.
        """
        letters = self._letters[rows]
        places = letters << 4 | np.arange(letters.shape[1])
        sharing, fit = _others(places), np.zeros(letters.shape[1])
        for truth in (outcomes, self._tags[rows]):
            prior = (np.bincount(truth)[truth] / len(rows))[:, None]
            agreeing = _others(places << 20 | truth[:, None])
            fit += np.log((agreeing + _SCEPTICISM * prior) / (sharing + _SCEPTICISM)).sum(axis=0)
        fit[(letters == letters[0]).all(axis=0)] = -np.inf
        return int(fit.argmax()) if np.isfinite(fit.max()) else None


def _others(keys: Array) -> Array:
    _, place, counts = np.unique(keys, return_inverse=True, return_counts=True)
    return np.asarray(counts[place] - 1)


def _letters(word: str) -> list[int]:
    lower = word.lower()
    ending, start = lower[: -_LAST_LETTERS - 1 : -1], lower[:_FIRST_LETTERS]
    return list(map(ord, kind(word) + ending.ljust(_LAST_LETTERS) + start.ljust(_FIRST_LETTERS)))
