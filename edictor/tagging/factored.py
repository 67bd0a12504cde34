"""Triviño's tagger: tags as feature structures, with a prediction suffix tree for each attribute."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import Self

import numpy as np

from edictor.progress import Progress, portion, silent
from edictor.tagging.arrays import Array, offsets, runs
from edictor.tagging.context_tree import ContextTree, histories
from edictor.tagging.features import attributes
from edictor.tagging.guesser import Guesser
from edictor.tagging.letter_tree import LetterTree
from edictor.tagging.lexicon import Lexicon, LexiconTagger
from edictor.tagging.tagger import Engine, Fixed, Guess, State, TaggedSentence
from edictor.tagging.viterbi import decode
from edictor.tagging.vlmm import ADAPTATION_WEIGHT

_ORDER = 3
_CUT = 15.0
_TAG_BITS = 16
_MOST_ATTRIBUTES = 18
# Attributes are not independent, as the model supposes: at full weight, each repeats what the class has said.
_INFLECTION_WEIGHT = 0.25


def _values(tags: Sequence[str], names: Sequence[str]) -> Array:
    """Attributes × tags. Values are numbered as they appear, so they keep their numbers as a tagset grows."""
    rows = []
    for name in names:
        numbers: dict[str, int] = {}
        rows.append([numbers.setdefault(attributes(tag).get(name, ""), len(numbers)) for tag in tags])
    return np.array(rows)


def _attribute_names(tags: Sequence[str]) -> list[str]:
    counts = Counter(name for tag in tags for name in attributes(tag))
    return [name for name, _ in counts.most_common(_MOST_ATTRIBUTES)]


class _LetterLexicon(Lexicon):
    """A tree grown to its end would give each known word its counts, so only the others go down the tree."""

    @cached_property
    def guesser(self) -> Guesser:
        return LetterTree(self.rare_entries(), _values(self.tags, _attribute_names(self.tags)))


class Factored(LexiconTagger, Engine):
    """It is its own chain: a state is the last few tags, from which each attribute's tree finds its context."""

    name = "factored"

    def __init__(self, lexicon: Lexicon, trees: dict[str, ContextTree]):
        self.lexicon, self.trees = lexicon, trees
        self.edge = len(lexicon.tags)
        # The nodes of all the trees are numbered together, with a column for each whole tag.
        self._roots = offsets([len(tree.parents) for tree in trees.values()])[:-1]
        successors, scores = [], []
        for (name, tree), values, root in zip(trees.items(), _values(self.tags, [*trees]), self._roots, strict=True):
            columns = np.append(values, (values.max() + 1, values.max() + 2))
            gain = np.log(tree.probabilities / tree.probabilities[0]) * (1 if name == "class" else _INFLECTION_WEIGHT)
            successors.append(tree.successors[:, columns] + np.int32(root))
            scores.append(np.pad(gain, ((0, 0), (0, 1)))[:, columns])
        self._successors, self._scores = np.concatenate(successors), np.concatenate(scores)
        self._remembered = max(tree.depth for tree in trees.values())
        self.start = sum(self.edge << _TAG_BITS * place for place in range(self._remembered))

    def step(self, states: Array, tags: Array) -> tuple[Array, Array]:
        first, state = runs(states)
        nodes = self._roots[None, :]
        for place in reversed(range(self._remembered)):
            nodes = self._successors[nodes, states[first, None] >> _TAG_BITS * place & (1 << _TAG_BITS) - 1]
        recent = states & (1 << _TAG_BITS * (self._remembered - 1)) - 1
        return recent << _TAG_BITS | tags, self._scores[nodes[state], tags[:, None]].sum(axis=1)

    @classmethod
    def train(cls, sentences: Sequence[TaggedSentence], progress: Progress = silent) -> Self:
        lexicon = _LetterLexicon.of(sentences)
        tags, lengths = lexicon.encode(sentences)
        names, trees = _attribute_names(lexicon.tags), dict[str, ContextTree]()
        for name, values in zip(names, _values(lexicon.tags, names), strict=True):
            progress(len(trees) / len(names))
            trees[name] = ContextTree.of_tags(np.append(values, -1)[tags], lengths, int(values.max()) + 1, _CUT, _ORDER)
        return cls(lexicon, trees)

    def adapted(self, sentences: Sequence[TaggedSentence], progress: Progress = silent) -> Self:
        lexicon = self.lexicon.extended(sentences, ADAPTATION_WEIGHT)
        tags, lengths = lexicon.encode(sentences)
        trees: dict[str, ContextTree] = {}
        for (name, tree), values in zip(self.trees.items(), _values(lexicon.tags, [*self.trees]), strict=True):
            progress(len(trees) / len(self.trees))
            size = int(values.max()) + 1
            trees[name] = tree.widened(size).counting(
                *histories(np.append(values, -1)[tags], lengths, size, _ORDER), ADAPTATION_WEIGHT
            )
        return type(self)(lexicon, trees)

    def tag(
        self, sentences: Sequence[Sequence[str]], fixed: Fixed | None = None, progress: Progress = silent
    ) -> list[list[Guess]]:
        lattice = self.lexicon.lattice(sentences, portion(progress, 0, 0.4))
        return decode(self, lattice, self.tags, fixed, portion(progress, 0.4, 1))

    def state(self) -> State:
        return {"lexicon": self.lexicon.state(), "trees": {name: tree.state() for name, tree in self.trees.items()}}

    @classmethod
    def from_state(cls, state: State) -> Self:
        trees = {name: ContextTree.from_state(tree) for name, tree in state["trees"].items()}
        return cls(_LetterLexicon.from_state(state["lexicon"]), trees)
