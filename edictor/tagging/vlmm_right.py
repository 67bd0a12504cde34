"""The VLMM with a second context tree, over the unambiguous words to the right (Kepler and Finger 2010, 3.3)."""

from collections import Counter
from collections.abc import Sequence
from typing import Self

import numpy as np

from edictor.progress import Progress, portion, silent
from edictor.tagging.arrays import Array, shifted
from edictor.tagging.context_tree import ContextTree
from edictor.tagging.features import normal
from edictor.tagging.lattice import Lattice
from edictor.tagging.lexicon import LexiconTagger
from edictor.tagging.tagger import Engine, Fixed, Guess, State, TaggedSentence
from edictor.tagging.viterbi import decode
from edictor.tagging.vlmm import Vlmm

_CHOSEN_WORDS = 20
_DEPTH = 3
_CUT = 4.0
_UNAMBIGUOUS = 0.95  # not 1, or one slip in the corpus would make a frequent word ambiguous
_WEIGHT = 0.5  # the left tree already hears something of the next tag, through Viterbi


class VlmmRight(LexiconTagger, Engine):
    name = "vlmm-right"

    def __init__(self, left: Vlmm, words: Sequence[str], right: ContextTree):
        """A context in `right` is the number of one of `words`, and then the tags that follow it."""
        self.left, self.words, self.right = left, list(words), right
        self.lexicon = left.lexicon

    @classmethod
    def train(cls, sentences: Sequence[TaggedSentence], progress: Progress = silent, words: Sequence[str] = ()) -> Self:
        """`words` get a right context; by default, those on which the plain VLMM errs most."""
        chosen = [normal(word).lower() for word in words] or _hardest_words(sentences, portion(progress, 0, 0.4))
        left = Vlmm.train(sentences, portion(progress, 0.4, 0.6))
        events = _events(left, chosen, sentences, portion(progress, 0.6, 1))
        return cls(left, chosen, ContextTree.grow(*events, len(left.tags), _CUT))

    def adapted(self, sentences: Sequence[TaggedSentence], progress: Progress = silent) -> Self:
        left = self.left.adapted(sentences, portion(progress, 0, 0.5))
        events = _events(left, self.words, sentences, portion(progress, 0.5, 1))
        return type(self)(left, self.words, self.right.with_outcomes(len(left.tags)).counting(*events))

    def tag(
        self, sentences: Sequence[Sequence[str]], fixed: Fixed | None = None, progress: Progress = silent
    ) -> list[list[Guess]]:
        lattice = self.left.lattice(sentences, portion(progress, 0, 0.5)).fixing(fixed, self.tags)
        paths = self.right.paths(_histories(self.left, self.words, sentences, lattice))
        word, context = paths[:, 0][lattice.words], paths.max(axis=1, initial=0)[lattice.words]
        tags, table = np.minimum(lattice.tags, len(self.tags) - 1), self.right.probabilities
        scores = lattice.scores + _WEIGHT * np.log(table[context, tags] / table[word, tags])
        return decode(self.left.chain, lattice.scored(scores), self.tags, fixed, portion(progress, 0.5, 1))

    def state(self) -> State:
        return {"left": self.left.state(), "words": self.words, "right": self.right.state()}

    @classmethod
    def from_state(cls, state: State) -> Self:
        left, right = Vlmm.from_state(state["left"]), ContextTree.from_state(state["right"])
        if right.counts.shape[1] != len(left.tags):
            raise ValueError("the right context tree does not fit the tagset")
        return cls(left, state["words"], right)


def _hardest_words(sentences: Sequence[TaggedSentence], progress: Progress) -> list[str]:
    seen, unseen = [sentence for number, sentence in enumerate(sentences) if number % 5], sentences[::5]
    if not any(any(sentence.tags) for sentence in seen):
        return []
    guesses = Vlmm.train(seen).tag([sentence.words for sentence in unseen], progress=progress)
    errors = Counter(
        normal(word).lower()
        for sentence, guessed in zip(unseen, guesses, strict=True)
        for word, tag, guess in zip(sentence.words, sentence.tags, guessed, strict=True)
        if tag and guess.tag != tag
    )
    return [word for word, count in errors.most_common(_CHOSEN_WORDS) if count > 1]


def _events(
    left: Vlmm, words: Sequence[str], sentences: Sequence[TaggedSentence], progress: Progress
) -> tuple[Array, Array]:
    texts = [sentence.words for sentence in sentences]
    history = _histories(left, words, texts, left.lattice(texts, progress))
    tags = left.lexicon.encode(sentences)[0]
    chosen = (history[:, 0] >= 0) & (tags >= 0)
    return history[chosen], tags[chosen]


def _histories(left: Vlmm, words: Sequence[str], sentences: Sequence[Sequence[str]], lattice: Lattice) -> Array:
    numbers = {word: number for number, word in enumerate(words)}
    own = np.array([numbers.get(normal(word).lower(), -1) for sentence in sentences for word in sentence], np.int64)
    likeliest = lattice.tags[lattice.starts]
    prior = left.tree.probabilities[0].take(likeliest, mode="clip")
    sure = (lattice.sizes == 1) | (np.exp(lattice.scores[lattice.starts]) * prior >= _UNAMBIGUOUS)
    tags = np.where(sure, likeliest, -1)
    return np.stack([own, *(shifted(tags, lattice.lengths, step, -1) for step in range(1, _DEPTH + 1))], axis=1)
