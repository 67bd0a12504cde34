"""What the perceptron and guided learning share: their data, their training loop and their state."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import ClassVar, Self

import numpy as np

from edictor.progress import Progress, portion, silent
from edictor.tagging.arrays import Array, batches
from edictor.tagging.context_tree import ContextTree
from edictor.tagging.evidence import Evidence, gather_for_training
from edictor.tagging.lexicon import Lexicon, LexiconTagger
from edictor.tagging.tagger import Engine, State, TaggedSentence
from edictor.tagging.vlmm import ADAPTATION_WEIGHT
from edictor.tagging.weights import Learner, TagHashes, Weights

CUT = 8.0
DEPTH = 3
MARGIN = 4.0  # in training, the right tag must win by this much
_RATE = 0.04
_ADAPTATION_RATE = 0.02
_PASSES = 8
_MUCH_TEXT = 200_000
_PASSES_OVER_MUCH_TEXT = 5
_LONGEST_SENTENCE = 200  # in training, longer ones are cut up: a whole text on one line would be one update


class LinearEngine(LexiconTagger, Engine):
    directions: ClassVar[tuple[int, ...]]  # a context tree reads the text forwards (1) or backwards (-1)

    def __init__(self, lexicon: Lexicon, trees: Sequence[ContextTree], table: Array):
        self.lexicon, self.trees = lexicon, trees
        self.weights = Weights(lexicon.tags, table)
        self.names = TagHashes(lexicon.tags)
        self.edge = len(lexicon.tags)

    @cached_property
    def temperature(self) -> float:
        """Weights keep growing with the training data, faster than accuracy does, so confidences are tempered."""
        tokens = sum(sum(entry.values()) for entry in self.lexicon.counts.values())
        return 1.1 + 0.1 * math.log(max(tokens / 10_000, 1))

    @abstractmethod
    def learn(self, evidence: Evidence, gold: Array, learner: Learner) -> None:
        """Tags a few sentences, and corrects the weights where it strays from the `gold` candidates."""

    @classmethod
    def train(cls, sentences: Sequence[TaggedSentence], progress: Progress = silent) -> Self:
        lexicon = Lexicon.of(sentences)
        tags, lengths = lexicon.encode(sentences)
        trees = [
            ContextTree.of_tags(tags[::way], lengths[::way], len(lexicon.tags), CUT, DEPTH) for way in cls.directions
        ]
        engine = cls(lexicon, trees, np.zeros(1 << min(max(len(tags).bit_length() + 6, 18), 22), np.float32))
        engine._fit(sentences, 1.0, _RATE, progress)
        return engine

    def adapted(self, sentences: Sequence[TaggedSentence], progress: Progress = silent) -> Self:
        lexicon = self.lexicon.extended(sentences, ADAPTATION_WEIGHT)
        engine = type(self)(lexicon, [tree.widened(len(lexicon.tags)) for tree in self.trees], self.weights.table)
        engine._fit(sentences, ADAPTATION_WEIGHT, _ADAPTATION_RATE, progress)
        return engine

    def _fit(self, sentences: Sequence[TaggedSentence], weight: float, rate: float, progress: Progress) -> None:
        sentences = [piece for sentence in sentences for piece in sentence.pieces(_LONGEST_SENTENCE)]
        evidence = gather_for_training(self.lexicon, sentences, weight, portion(progress, 0, 0.15))
        tags, lengths = self.lexicon.encode(sentences)
        tags = np.where(tags < 0, evidence.lattice.tags[evidence.lattice.starts], tags)
        learner = Learner(self.weights, rate)
        random = np.random.default_rng(0)
        passes = _PASSES if len(tags) < _MUCH_TEXT else _PASSES_OVER_MUCH_TEXT
        for done in range(passes):
            # Sentences of like length decode fastest together.
            order = np.argsort(lengths * random.uniform(0.8, 1.2, len(lengths)))
            groups = list(batches(lengths[order], min(max(len(tags) // 50, 50), 1500)))
            for number, group in enumerate(random.permutation(len(groups))):
                progress(0.15 + 0.85 * (done + number / len(groups)) / passes)
                part, words = evidence.part(order[groups[group]])
                self.learn(part, np.flatnonzero(part.lattice.tags == tags[words][part.lattice.words]), learner)
                learner.batches += 1
        learner.average()

    def state(self) -> State:
        trees = [tree.state() for tree in self.trees]
        return {"lexicon": self.lexicon.state(), "trees": trees, "weights": self.weights.table.astype(np.float16)}

    @classmethod
    def from_state(cls, state: State) -> Self:
        trees = [ContextTree.from_state(tree) for tree in state["trees"]]
        return cls(Lexicon.from_state(state["lexicon"]), trees, state["weights"])
