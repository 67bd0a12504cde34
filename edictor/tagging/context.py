"""The VLMM with context: a network scores each word's tags, and Viterbi over the context tree picks the sequence."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from importlib.util import find_spec
from itertools import groupby
from typing import Self

import numpy as np

from edictor.errors import EdictorError
from edictor.i18n import _
from edictor.progress import Progress, portion, silent
from edictor.tagging.arrays import Array, batches, offsets, ranges, shifted
from edictor.tagging.context_tree import ContextTree, MarkovChain, histories
from edictor.tagging.lattice import Lattice
from edictor.tagging.network import Network
from edictor.tagging.network_adaptation import adapt_network
from edictor.tagging.tagger import Engine, Fixed, Guess, State, TaggedSentence
from edictor.tagging.viterbi import decode

VERSION = 1
_TREE_WEIGHT = 0.3
_CUT, _DEPTH = 100.0, 4
# A correction has to outweigh a network that was sure of the opposite, so fixed tags count for more than others.
_SHOWN_WEIGHT, _NEIGHBOUR_WEIGHT = 2.0, 0.5
_BATCH_TOKENS = 6000
_MARGIN = 7.0  # a tag that scores this far below a word's best is not a candidate
_MOST_CANDIDATES = 12


@dataclass(frozen=True, eq=False)
class ContextTagger(Engine):
    name = "context"

    network: Network
    tree: ContextTree
    words: frozenset[str]
    temperature: float
    tree_weight: float = _TREE_WEIGHT

    @classmethod
    def train(cls, sentences: Sequence[TaggedSentence], progress: Progress = silent) -> Self:
        if not find_spec("torch"):
            raise EdictorError(
                _(
                    "training the context engine needs PyTorch. Install it with “python -m pip install torch”, "
                    "or choose another engine. Adapting a model needs nothing more."
                )
            )
        from edictor.tagging.network_training import Recipe, train_network

        return cls.around(train_network(sentences, Recipe.suiting(sentences), progress), sentences)

    @classmethod
    def around(cls, network: Network, sentences: Sequence[TaggedSentence]) -> Self:
        """The tagger for a network that was trained on these sentences."""
        tree = ContextTree.of_tags(*_tagged_runs(sentences, network.tags), len(network.tags), _CUT, _DEPTH)
        # The less it saw, the more a network overrates itself. Fitted on held-out text at 12,000 and 700,000 tokens.
        tokens = sum(len(sentence.words) for sentence in sentences)
        return cls(network, tree, _words(sentences), float(np.interp(np.log(tokens), np.log([12e3, 7e5]), [2.5, 1.6])))

    def adapted(self, sentences: Sequence[TaggedSentence], progress: Progress = silent) -> Self:
        """A word with an empty tag serves only as context."""
        if not any(any(sentence.tags) for sentence in sentences):
            return self
        network = adapt_network(self.network, sentences, progress)
        size = len(network.tags)
        tree = self.tree.widened(size).counting(*histories(*_tagged_runs(sentences, network.tags), size, _DEPTH))
        return replace(self, network=network, tree=tree, words=self.words | _words(sentences))

    @property
    def tags(self) -> Sequence[str]:
        return self.network.tags

    def knows(self, word: str) -> bool:
        return unicodedata.normalize("NFC", word) in self.words

    @cached_property
    def _chain(self) -> MarkovChain:
        return MarkovChain(self.tree, self.tree_weight)

    def tag(
        self, sentences: Sequence[Sequence[str]], fixed: Fixed | None = None, progress: Progress = silent
    ) -> list[list[Guess]]:
        if fixed is not None and list(map(len, fixed)) != list(map(len, sentences)):
            raise ValueError("the fixed tags do not match the words")
        if not any(sentences):
            return [[] for _words in sentences]
        lattice = self._lattice(sentences, fixed, portion(progress, 0, 0.85))
        return decode(self._chain, lattice, self.tags, fixed, portion(progress, 0.85, 1), self.temperature)

    def _lattice(self, sentences: Sequence[Sequence[str]], fixed: Fixed | None, progress: Progress) -> Lattice:
        types: dict[str, int] = {}
        tokens = np.array([types.setdefault(word, len(types)) for words in sentences for word in words])
        vectors = self.network.embed(list(types), portion(progress, 0, 0.15))
        given = np.array([tag or "" for tags in fixed or () for tag in tags], object)
        lengths = np.array([len(words) for words in sentences])
        starts = offsets(lengths)
        # Sentences of like length go together, since a batch takes as many steps as its longest has words.
        by_length = np.argsort(lengths, kind="stable")[np.count_nonzero(lengths == 0) :]
        found, done = [], 0
        for batch in batches(lengths[by_length], _BATCH_TOKENS):
            chosen = by_length[batch]
            places = ranges(starts[chosen], lengths[chosen])[0]
            inputs = vectors[tokens[places]]
            if fixed is None:
                logits = self.network.scores(inputs, lengths[chosen].tolist())
            else:
                logits = self._scores_given(inputs, lengths[chosen], given[places].tolist())
            rows, tags, scores = _candidates(logits)
            found.append((places[rows], tags, scores))
            done += len(places)
            progress(0.15 + 0.85 * done / len(tokens))
        words, tags, scores = map(np.concatenate, zip(*found, strict=True))
        order = words.argsort(kind="stable")
        # The network has already counted how common each tag is, so the tree adds only what the context changes.
        scores = scores - self.tree_weight * np.log(self.tree.probabilities[0])[tags]
        return Lattice(lengths, np.bincount(words), tags[order], scores[order])

    @cached_property
    def _affinities(self) -> Array:
        """Tags x tags: the logarithm of how much likelier the second is right after the first."""
        size, probabilities = len(self.tags), self.tree.probabilities
        return np.asarray(np.log(probabilities[self.tree.successors[0, :size]] / probabilities[0])[:, :size])

    def _scores_given(self, inputs: Array, lengths: Array, given: list[str]) -> Array:
        """The network's scores when it sees the fixed tags, with each one's pull on the words beside it."""
        logits = self.network.scores(inputs + _SHOWN_WEIGHT * self.network.embed_tags(given), lengths.tolist())
        numbers = {tag: number for number, tag in enumerate(self.tags)}
        tags = np.array([numbers.get(tag, -1) for tag in given])
        for distance, affinities in ((-1, self._affinities), (1, self._affinities.T)):
            beside = shifted(tags, lengths, distance, -1)
            logits[beside >= 0] += _NEIGHBOUR_WEIGHT * affinities[beside[beside >= 0]]
        return logits

    def state(self) -> State:
        return {
            "version": VERSION,
            "network": self.network.state(),
            "tree": self.tree.state(),
            "words": sorted(self.words),
            "tree_weight": self.tree_weight,
            "temperature": self.temperature,
        }

    @classmethod
    def from_state(cls, state: State) -> Self:
        if state["version"] > VERSION:
            raise EdictorError(_("this model was made by a later version of E-Dictor. Update E-Dictor to use it."))
        network, tree = Network.from_state(state["network"]), ContextTree.from_state(state["tree"])
        if tree.counts.shape[1] != len(network.tags) + 1 or state["temperature"] <= 0:
            raise ValueError("the parts do not fit together")
        return cls(network, tree, frozenset(state["words"]), float(state["temperature"]), float(state["tree_weight"]))


def _candidates(logits: Array) -> tuple[Array, Array, Array]:
    """The row, tag and score of each likely tag."""
    floors = logits.max(1) - _MARGIN
    rows, tags = np.divmod(np.flatnonzero(logits >= floors[:, None]), logits.shape[1])
    scores = logits[rows, tags] - floors[rows] - _MARGIN
    best_first = np.lexsort((-scores, rows))
    kept = best_first[np.arange(len(rows)) - rows.searchsorted(rows) < _MOST_CANDIDATES]
    return rows[kept], tags[kept], scores[kept]


def _words(sentences: Iterable[TaggedSentence]) -> frozenset[str]:
    tagged = {word for words, tags, _lemmas in sentences for word, tag in zip(words, tags, strict=True) if tag}
    return frozenset(unicodedata.normalize("NFC", word) for word in tagged)


def _tagged_runs(sentences: Iterable[TaggedSentence], tagset: Sequence[str]) -> tuple[Array, Array]:
    """The tags' numbers, and the length of each stretch of tagged words."""
    numbers = {tag: number for number, tag in enumerate(tagset)}
    stretches = [list(tags) for sentence in sentences for tagged, tags in groupby(sentence.tags, bool) if tagged]
    return np.array([numbers[tag] for tags in stretches for tag in tags]), np.array(list(map(len, stretches)))
