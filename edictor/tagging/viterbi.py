"""Viterbi and forward-backward decoding over the states of any chain, for many sentences at once."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from edictor.progress import Progress, silent
from edictor.tagging.arrays import Array, batches, best_of_runs, ranges, runs
from edictor.tagging.lattice import Lattice
from edictor.tagging.tagger import Fixed, Guess

_BATCH_TOKENS = 8000
_STATE_BITS = 48


class Chain(Protocol):
    """Scores sequences of tags. A state is a number below 2⁴⁸ for all that it remembers of the tags so far."""

    @property
    def edge(self) -> int:
        """The tag that ends a sentence: the size of the tagset."""

    @property
    def start(self) -> int:
        """The state before the first word."""

    def step(self, states: Array, tags: Array) -> tuple[Array, Array]:
        """The state that each tag leads to, and the score of going there."""


class Beam(NamedTuple):
    margin: float = 12.0  # a path that falls this far behind the best is dropped
    width: int = 40  # the most states kept for a word


_BEAM = Beam()


class _Column(NamedTuple):
    """The arcs into one position of every sentence that reaches it, grouped by the state that they arrive in."""

    source: Array
    target: Array
    candidate: Array
    share: Array  # of its target's forward probability; empty if only the best path is wanted
    best: Array  # for each state, the arc on the best path to it
    kept: Array  # the states that stayed in the beam, by which the next column numbers its sources
    ended: Array  # which of the states end a sentence


def decode(
    chain: Chain,
    lattice: Lattice,
    tagset: Sequence[str],
    fixed: Fixed | None = None,
    progress: Progress = silent,
    temperature: float = 1.0,
) -> list[list[Guess]]:
    """The best sequence of tags for each sentence, each with its posterior probability.

    Scores are divided by `temperature` for the probabilities, so more than 1 makes them less sure.
    """
    lattice = lattice.fixing(fixed, tagset)
    chosen = np.zeros(len(lattice.sizes), np.int64)
    probabilities = np.zeros(len(lattice.tags))
    by_length = np.argsort(lattice.lengths, kind="stable")
    done = 0
    # Each sentence counts its edge too, so that a batch of empty ones is bounded.
    for batch in batches(lattice.lengths[by_length] + 1, _BATCH_TOKENS):
        part, words, candidates = lattice.part(by_length[batch])
        columns = _forward(chain, part, Beam(_BEAM.margin * temperature), temperature)
        chosen[words] = candidates[_trace_back(columns, part)]
        probabilities[candidates] = _posteriors(columns, part)
        done += len(words)
        progress(done / max(len(chosen), 1))
    return lattice.guesses(chosen, probabilities, tagset, fixed)


def best_path(chain: Chain, lattice: Lattice, beam: Beam = _BEAM) -> Array:
    """The candidate that each word takes in the best sequence."""
    return _trace_back(_forward(chain, lattice, beam, None), lattice)


def _forward(chain: Chain, lattice: Lattice, beam: Beam, temperature: float | None) -> list[_Column]:
    # One more word, whose only candidate is the edge, ends every sentence.
    last = len(lattice.sizes)
    starts, sizes = np.append(lattice.starts, len(lattice.tags)), np.append(lattice.sizes, 1)
    tags, scores = np.append(lattice.tags, chain.edge), np.append(lattice.scores, 0.0)
    sentence = np.arange(len(lattice.lengths))
    state = np.full(len(sentence), chain.start)
    score = forward = np.zeros(len(sentence))
    columns: list[_Column] = []
    while len(sentence):
        position = len(columns)
        word = np.where(position < lattice.lengths[sentence], lattice.first_words[sentence] + position, last)
        candidate, source = ranges(starts[word], sizes[word])
        reached, gain = chain.step(state[source], tags[candidate])
        key = sentence[source] << _STATE_BITS | np.where(word[source] == last, 0, reached)
        order = key.argsort()
        key, source, candidate, gain = key[order], source[order], candidate[order], gain[order]
        gain = gain + scores[candidate]
        first, target = runs(key)
        total = score[source] + gain
        best = best_of_runs(total, first, target)
        sentence, state, score = key[best] >> _STATE_BITS, key[best] & (1 << _STATE_BITS) - 1, total[best]
        ended = position == lattice.lengths[sentence]
        kept = _within(beam, sentence, score, ~ended)
        share: Array = np.zeros(0)
        if temperature is not None:
            mass = forward[source] + gain / temperature
            peak = np.maximum.reduceat(mass, first)
            share = np.exp(mass - peak[target])
            arriving = np.add.reduceat(share, first)
            share /= arriving[target]
            forward = (peak + np.log(arriving))[kept]
        columns.append(_Column(source, target, candidate, share, best, kept, ended))
        sentence, state, score = sentence[kept], state[kept], score[kept]
    return columns


def _within(beam: Beam, sentence: Array, score: Array, open_: Array) -> Array:
    first, owner = runs(sentence)
    good = open_ & (score >= np.maximum.reduceat(score, first)[owner] - beam.margin)
    if np.add.reduceat(good, first).max() > beam.width:
        ranked = np.lexsort((-score, owner))
        good[ranked[np.arange(len(ranked)) - first[owner] >= beam.width]] = False
    return good.nonzero()[0]


def _trace_back(columns: list[_Column], lattice: Lattice) -> Array:
    path = np.zeros(len(lattice.tags) + 1, bool)
    sources = np.zeros(0, np.int64)
    for column in reversed(columns):
        arcs = np.concatenate((column.best[column.kept[sources]], column.best[column.ended]))
        path[column.candidate[arcs]] = True
        sources = column.source[arcs]
    return path[:-1].nonzero()[0]


def _posteriors(columns: list[_Column], lattice: Lattice) -> Array:
    masses: list[Array] = []
    sources: Array = np.zeros(0, np.int64)
    mass: Array = np.zeros(0)
    for column in reversed(columns):
        through = column.ended + np.bincount(column.kept[sources], mass, len(column.ended))
        sources, mass = column.source, through[column.target] * column.share
        masses.append(mass)
    candidates = np.concatenate([column.candidate for column in reversed(columns)])
    return np.bincount(candidates, np.concatenate(masses), len(lattice.tags) + 1)[:-1]
