"""Guided learning: the easiest word first, with the tags on both sides as its context.

The method is that of Shen, Satta and Joshi (2007) as Kepler and Finger (2010, 3.5) describe it, with a context tree
for each side in place of trigrams. A word is tagged in the same round as every other that is easier than the untagged
words next to it, since their choices cannot affect each other.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from edictor.progress import Progress, portion, silent
from edictor.tagging.arrays import Array, batches, best_of_runs, log_softmax, offsets, ranges
from edictor.tagging.evidence import Evidence, gather
from edictor.tagging.linear import DEPTH, MARGIN, LinearEngine
from edictor.tagging.tagger import Fixed, Guess
from edictor.tagging.weights import Learner, conjoin

_BEAM = 3
_BATCH_TOKENS = 4000
_DISTANCES = np.arange(1, DEPTH + 1)


class Guided(LinearEngine):
    name = "guided"
    directions = (1, -1)

    @cached_property
    def context_hashes(self) -> list[Array]:
        return [self.names.of_contexts(tree.contexts) for tree in self.trees]

    def learn(self, evidence: Evidence, gold: Array, learner: Learner) -> None:
        spans, tags = _Spans(self, evidence, 1), evidence.lattice.tags
        while len(words := spans.untagged()):
            actions = _Actions(spans, words)
            easiest = spans.easiest(words, actions.ease())
            found = actions.best(actions.scores - MARGIN * (actions.candidates == gold[words][actions.owner]))
            wrong = easiest[found[easiest] != gold[words[easiest]]]
            if len(wrong):
                features = np.hstack((evidence.features[words[wrong]], actions.features[wrong]))
                learner.update([(features, tags[gold[words[wrong]]])], [(features, tags[found[wrong]])])
            spans.chosen[0, words[easiest]] = gold[words[easiest]]

    def tag(
        self, sentences: Sequence[Sequence[str]], fixed: Fixed | None = None, progress: Progress = silent
    ) -> list[list[Guess]]:
        evidence = gather(self.lexicon, sentences, portion(progress, 0, 0.3))
        evidence = evidence._replace(lattice=evidence.lattice.fixing(fixed, self.tags))
        lattice = evidence.lattice
        chosen, probabilities = lattice.starts.copy(), np.ones(len(lattice.tags))
        for batch in batches(lattice.lengths, _BATCH_TOKENS):
            progress(0.3 + 0.7 * batch.start / len(sentences))
            part, numbers = evidence.part(batch)
            spans = _Spans(self, part, _BEAM)
            if not len(ambiguous := spans.untagged()):
                continue
            while len(words := spans.untagged()):
                spans.accept(words[spans.easiest(words, _Actions(spans, words).ease())])
            # A word's confidence is taken last, when the tags on both its sides are known.
            actions, first = _Actions(spans, ambiguous), lattice.starts[numbers[0]]
            chosen[numbers] = first + spans.chosen[0]
            probabilities[first + actions.candidates] = np.exp(actions.normalised(self.temperature))
        return lattice.guesses(chosen, probabilities, self.tags, fixed)


class _Spans:
    """The accepted spans of some sentences, each with its best hypotheses. Row 0 holds the best."""

    def __init__(self, engine: Guided, evidence: Evidence, beam: int):
        self.engine, self.evidence = engine, evidence
        self.lattice = lattice = evidence.lattice
        self.local_scores = evidence.scores(engine.weights)
        self.before, self.sentence = ranges(np.zeros_like(lattice.lengths), lattice.lengths)
        self.after = lattice.lengths[self.sentence] - self.before - 1
        # Hypotheses × words: the candidate taken, or -1; and the score of the hypothesis on the word's whole span.
        self.chosen = np.tile(np.where(lattice.sizes == 1, lattice.starts, -1), (beam, 1))
        self.scores = np.full(self.chosen.shape, -np.inf)
        self.scores[0] = 0
        self._tags = np.append(lattice.tags, -1)

    def untagged(self) -> Array:
        return np.flatnonzero(self.chosen[0] < 0)

    def easiest(self, words: Array, ease: Array) -> Array:
        """Which of the untagged `words` are easier than those with which they compete for a span."""
        ease = ease + words * 0.618034 % 1 * 1e-9  # or a run of equal words would take a round each
        apart = np.diff(self.sentence[words]) != 0
        falls = ease[:-1] >= ease[1:]
        return np.flatnonzero(np.append(apart | falls, True) & np.append(True, apart | ~falls))

    def history(self, words: Array, hypotheses: Array, way: int) -> Array:
        """The tags to the left (-1) or right (1) of each word, nearest first, with -1 where there is none yet."""
        room = (self.after if way > 0 else self.before)[words, None]
        places = words[:, None] + way * np.minimum(_DISTANCES, room)
        tags = self._tags[self.chosen[hypotheses[:, None], places]]
        return np.where(room >= _DISTANCES, tags, np.where(room + 1 == _DISTANCES, self.engine.edge, -1))

    def accept(self, words: Array) -> None:
        """Tags each word, joining the spans beside it into one, which keeps the best combinations of hypotheses."""
        beam, count = self.chosen.shape
        untagged = np.concatenate(([-1], self.untagged(), [count]))
        place = untagged.searchsorted(words)
        start = np.maximum(untagged[place - 1] + 1, words - self.before[words])
        end = np.minimum(untagged[place + 1] - 1, words + self.after[words])
        # Where there is no span, these are the word's own column, which has one empty hypothesis.
        prior = self.scores[:, start].T[:, :, None] + self.scores[:, end].T[:, None, :]
        word, left, right = np.isfinite(prior).nonzero()
        actions = _Actions(self, words[word], left, right)
        total = prior[word, left, right][actions.owner] + actions.normalised()
        ranked = np.lexsort((-total, word[actions.owner]))
        sizes = np.bincount(word[actions.owner])
        rank = np.arange(beam)[:, None]
        kept = ranked[offsets(sizes)[:-1] + np.minimum(rank, sizes - 1)]
        members, span = ranges(start, end - start + 1)
        source = actions.owner[kept][:, span]
        self.chosen[:, members] = self.chosen[np.where(members < words[span], left[source], right[source]), members]
        self.chosen[:, words] = actions.candidates[kept]
        self.scores[:, members] = np.where(rank < sizes, total[kept], -np.inf)[:, span]


class _Actions:
    """Each way to tag some words, with its score after the given hypotheses on their left and right."""

    def __init__(self, spans: _Spans, words: Array, left: Array | None = None, right: Array | None = None):
        best, lattice = np.zeros_like(words), spans.lattice
        sides = (
            spans.history(words, best if left is None else left, -1),
            spans.history(words, best if right is None else right, 1),
        )
        self.features = _context_features(spans.engine, sides, spans.evidence, words)
        self.candidates, self.owner = ranges(lattice.starts[words], lattice.sizes[words])
        self.starts = offsets(lattice.sizes[words])[:-1]
        in_context = spans.engine.weights.scores(self.features, self.owner, lattice.tags[self.candidates])
        self.scores = spans.local_scores[self.candidates] + in_context

    def normalised(self, temperature: float = 1.0) -> Array:
        return log_softmax(self.scores / temperature, self.starts, self.owner)

    def ease(self) -> Array:
        return np.maximum.reduceat(self.normalised(), self.starts)

    def best(self, scores: Array) -> Array:
        return self.candidates.take(best_of_runs(scores, self.starts, self.owner))


def _context_features(engine: Guided, sides: tuple[Array, Array], evidence: Evidence, words: Array) -> Array:
    names, word, ending = engine.names, evidence.words[words], evidence.endings[words]
    templates: list[list[Array]] = []
    for history, tree, contexts in zip(sides, engine.trees, engine.context_hashes, strict=True):
        path, near = contexts[tree.paths(history).T], history[:, 0]
        templates += [[context] for context in path]
        templates += [[names.classes[near]], [names.inflections[near]], [word, path[0]], [word, path[1]]]
        templates += [[ending, names.inflections[near]], [names.classes[near], names.classes[history[:, 1]]]]
    left, right = sides[0][:, 0], sides[1][:, 0]
    templates += [[names.whole[left], names.whole[right]], [word, names.classes[left], names.classes[right]]]
    return conjoin(templates)
