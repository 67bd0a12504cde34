"""An averaged structured perceptron whose tag features are the VLMM's contexts (Kepler and Finger 2010, 3.4)."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from edictor.progress import Progress, portion, silent
from edictor.tagging.arrays import Array
from edictor.tagging.context_tree import histories
from edictor.tagging.evidence import Evidence, gather
from edictor.tagging.linear import DEPTH, MARGIN, LinearEngine
from edictor.tagging.tagger import Fixed, Guess
from edictor.tagging.viterbi import Beam, Chain, best_path, decode
from edictor.tagging.weights import Learner, conjoin

_MARKOV_WEIGHT = 0.15
_TRAINING_BEAM = Beam(margin=6.0, width=8)


class _Blended(NamedTuple):
    """The perceptron's chain with a little of the VLMM's, which has an opinion where training made no mistake."""

    learnt: Chain
    gains: Array  # contexts × tags
    start: int
    edge: int

    def step(self, states: Array, tags: Array) -> tuple[Array, Array]:
        reached, scores = self.learnt.step(states, tags)
        return reached, scores + self.gains[states, tags]


class Perceptron(LinearEngine):
    """It is its own chain: the states are the nodes of its context tree."""

    name = "perceptron"
    directions = (1,)

    @property
    def start(self) -> int:
        return int(self.trees[0].successors[0, self.edge])

    def step(self, states: Array, tags: Array) -> tuple[Array, Array]:
        return self.trees[0].successors[states, tags], self.weights.scores(self._state_features, states, tags)

    @cached_property
    def _state_features(self) -> Array:
        """For each context: itself and the shorter ones in it, and the classes and inflection of its last tags."""
        tree, names = self.trees[0], self.names
        history = np.array([(*context, *[-1] * DEPTH)[:DEPTH] for context in tree.contexts])
        contexts = names.of_contexts(tree.contexts)[tree.paths(history).T]
        last, earlier = history[:, 0], history[:, 1]
        coarse = [[names.classes[last]], [names.inflections[last]], [names.classes[last], names.classes[earlier]]]
        return conjoin([*([context] for context in contexts), *coarse])

    @cached_property
    def _chain(self) -> _Blended:
        table = self.trees[0].probabilities
        gains = np.pad(_MARKOV_WEIGHT * np.log(table / table[0]), ((0, 0), (0, 1)))
        return _Blended(self, gains, self.start, self.edge)

    def learn(self, evidence: Evidence, gold: Array, learner: Learner) -> None:
        lattice = evidence.lattice
        scores = evidence.scores(self.weights)
        scores[gold] -= MARGIN
        found = best_path(self, lattice.scored(scores), _TRAINING_BEAM)
        wrong = (found != gold).nonzero()[0]

        def features(path: Array) -> list[tuple[Array, Array]]:
            tags = lattice.tags[path]
            history, outcomes = histories(tags, lattice.lengths, self.edge, DEPTH)
            contexts = self._state_features[self.trees[0].locate(history)]
            return [(evidence.features[wrong], tags[wrong]), (contexts, outcomes)]

        learner.update(features(gold), features(found))

    def tag(
        self, sentences: Sequence[Sequence[str]], fixed: Fixed | None = None, progress: Progress = silent
    ) -> list[list[Guess]]:
        evidence = gather(self.lexicon, sentences, portion(progress, 0, 0.3))
        lattice = evidence.lattice.scored(evidence.scores(self.weights))
        return decode(self._chain, lattice, self.tags, fixed, portion(progress, 0.4, 1), self.temperature)
