"""The variable-length Markov model tagger (Kepler and Finger 2010, section 2)."""

from collections.abc import Sequence
from typing import Self

import numpy as np

from edictor.progress import Progress, portion, silent
from edictor.tagging.context_tree import ContextTree, MarkovChain, histories
from edictor.tagging.lattice import Lattice
from edictor.tagging.lexicon import Lexicon, LexiconTagger
from edictor.tagging.tagger import Engine, Fixed, Guess, State, TaggedSentence
from edictor.tagging.viterbi import decode

CUT = 30.0
DEPTH = 5
# A user's own text says more about the rest of it than the same amount of the original corpus does.
ADAPTATION_WEIGHT = 4.0


class Vlmm(LexiconTagger, Engine):
    name = "vlmm"

    def __init__(self, lexicon: Lexicon, tree: ContextTree):
        self.lexicon, self.tree = lexicon, tree
        self.chain = MarkovChain(tree)

    @classmethod
    def train(cls, sentences: Sequence[TaggedSentence], progress: Progress = silent, cut: float = CUT) -> Self:
        lexicon = Lexicon.of(sentences)
        progress(0.3)
        return cls(lexicon, ContextTree.of_tags(*lexicon.encode(sentences), len(lexicon.tags), cut, DEPTH))

    def adapted(self, sentences: Sequence[TaggedSentence], progress: Progress = silent) -> Self:
        lexicon = self.lexicon.extended(sentences, ADAPTATION_WEIGHT)
        progress(0.5)
        size = len(lexicon.tags)
        events = histories(*lexicon.encode(sentences), size, self.tree.depth)
        return type(self)(lexicon, self.tree.widened(size).counting(*events, ADAPTATION_WEIGHT))

    def lattice(self, sentences: Sequence[Sequence[str]], progress: Progress = silent) -> Lattice:
        """Candidates scored by P(word | tag), which Bayes's rule gives up to a factor that all of a word's share."""
        lattice = self.lexicon.lattice(sentences, progress)
        return lattice.scored(lattice.scores - np.log(self.tree.probabilities[0])[lattice.tags])

    def tag(
        self, sentences: Sequence[Sequence[str]], fixed: Fixed | None = None, progress: Progress = silent
    ) -> list[list[Guess]]:
        lattice = self.lattice(sentences, portion(progress, 0, 0.5))
        return decode(self.chain, lattice, self.tags, fixed, portion(progress, 0.5, 1))

    def state(self) -> State:
        return {"lexicon": self.lexicon.state(), "tree": self.tree.state()}

    @classmethod
    def from_state(cls, state: State) -> Self:
        lexicon, tree = Lexicon.from_state(state["lexicon"]), ContextTree.from_state(state["tree"])
        if tree.counts.shape[1] != len(lexicon.tags) + 1:
            raise ValueError("the context tree does not fit the tagset")
        return cls(lexicon, tree)
