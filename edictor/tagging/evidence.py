"""All that a linear engine sees of a sentence before it chooses any tag."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from edictor.progress import Progress, portion, silent
from edictor.tagging.arrays import Array, shifted
from edictor.tagging.features import attributes, kind, normal, shape, skeleton
from edictor.tagging.lattice import Lattice
from edictor.tagging.lexicon import Lexicon
from edictor.tagging.tagger import TaggedSentence
from edictor.tagging.weights import TagHashes, Weights, conjoin, hashes

_FOLDS = 10
_CANDIDATES = 20
_LEAST_LIKELY = 3e-4
_LEXICON_WEIGHT = 0.4


class Evidence(NamedTuple):
    lattice: Lattice  # scored by the lexicon
    features: Array  # words × templates
    words: Array  # the hash of each word in lower case
    endings: Array

    def part(self, sentences: Array | slice) -> tuple["Evidence", Array]:
        """The evidence on some sentences, and the numbers that its words have in this one."""
        lattice, words, _ = self.lattice.part(sentences)
        return Evidence(lattice, self.features[words], self.words[words], self.endings[words]), words

    def scores(self, weights: Weights) -> Array:
        """The score of each candidate, apart from the tags around it."""
        lattice = self.lattice
        scores = _LEXICON_WEIGHT * lattice.scores
        rivals = (lattice.sizes[lattice.words] > 1).nonzero()[0]
        scores[rivals] += weights.scores(self.features, lattice.words[rivals], lattice.tags[rivals])
        return scores


def gather(lexicon: Lexicon, sentences: Sequence[Sequence[str]], progress: Progress = silent) -> Evidence:
    """Model files depend on the templates and their order: a change needs a new version of the format."""
    lattice = lexicon.lattice(sentences, progress, _CANDIDATES, _LEAST_LIKELY)
    types: dict[str, int] = {}
    tokens = [types.setdefault(word, len(types)) for words in sentences for word in words]
    spellings = hashes(text for word in types for text in _spelling(normal(word))).reshape(len(types), 13)
    word, bare, form, capital, end1, end2, end3, end4, end5, start2, start3, start4, host = spellings[tokens].T.copy()

    relatives = hashes(text for word in types for text in _kinship(lexicon, normal(word).lower()))
    kin_class, kin_tag, kin_change, own_change = relatives.reshape(len(types), 4)[tokens].T.copy()

    names = TagHashes(lexicon.tags)
    best = lattice.tags[lattice.starts]
    second = lattice.starts + (lattice.sizes > 1)
    rival = np.where(lattice.scores[second] > -3, lattice.tags[second], best)
    likely, likely_class = names.whole[best], names.classes[best]
    ambiguity = likely_class + 3 * names.classes[rival]
    sureness = np.digitize(lattice.scores[lattice.starts], (-1.0, -0.5, -0.2, -0.05)).astype(np.int64)

    def at(values: Array, distance: int) -> Array:
        return shifted(values, lattice.lengths, distance, 0)

    before, after = at(word, -1), at(word, 1)
    class_before, class_after, class_beyond = at(likely_class, -1), at(likely_class, 1), at(likely_class, 2)
    templates = [
        *([part] for part in (word, bare, form, end1, end2, end3, end4, end5, start2, start3, start4, host)),
        [capital, at(capital, -1)],
        [capital, at(capital, 1)],
        [likely, sureness],
        [ambiguity],
        [kin_class],
        [kin_class, own_change],
        [kin_tag, end1],
        [kin_change, own_change],
        *([part] for part in (before, after, at(word, -2), at(word, 2), at(end2, -1), at(end2, 1))),
        [before, word],
        [word, after],
        [at(likely, 1)],
        [at(ambiguity, 1)],
        [class_after, class_beyond],
        [word, at(likely, 1)],
        [word, class_before],
        [word, class_after, class_beyond],
        [word, class_before, at(likely_class, -2)],
        [ambiguity, class_before, class_after],
    ]
    return Evidence(lattice, conjoin(templates), word, end2)


def _spelling(word: str) -> tuple[str, ...]:
    lower = word.lower()
    endings = (lower[-length:] for length in range(1, 6))
    host = lower.partition("-")[0][-3:] if "-" in lower else str(min(len(lower), 9))
    return lower, skeleton(word), shape(word), kind(word), *endings, lower[:2], lower[:3], lower[:4], host


def _kinship(lexicon: Lexicon, word: str) -> tuple[str, ...]:
    tag, its_ending, own_ending = lexicon.relative(word)
    return attributes(tag)["class"], tag, its_ending, own_ending


def gather_for_training(
    lexicon: Lexicon, sentences: Sequence[TaggedSentence], weight: float, progress: Progress
) -> Evidence:
    """The evidence on sentences that `lexicon` has counted `weight` times. The right tag is always a candidate.

    Each part is looked up in the lexicon of the other parts, so that training meets unknown words as tagging will.
    A word with no tag has its likeliest as its only candidate, and so teaches nothing.
    """
    parts: list[Evidence] = []
    size = -(-len(sentences) // _FOLDS)
    for start in range(0, len(sentences), size):
        fold = sentences[start : start + size]
        watched = portion(progress, start / len(sentences), (start + len(fold)) / len(sentences))
        evidence = gather(lexicon.extended(fold, -weight), [sentence.words for sentence in fold], watched)
        lattice, gold = evidence.lattice, lexicon.encode(fold)[0]
        offered = np.logical_or.reduceat(lattice.tags == gold[lattice.words], lattice.starts)
        gold = np.where(gold < 0, lattice.tags[lattice.starts], gold)
        parts.append(evidence._replace(lattice=lattice.forcing(np.where(offered, -1, gold))))
    lattices, *columns = zip(*parts, strict=True)
    return Evidence(Lattice.joined(lattices), *map(np.concatenate, columns))
