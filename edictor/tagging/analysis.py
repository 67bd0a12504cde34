"""A model's full analysis of words: tag, features, lemma and confidence."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

from edictor.document.tagsets import is_tycho, is_universal, label_of, tag_and_features, tag_parts
from edictor.progress import Progress, portion, silent
from edictor.tagging.lemmatiser import PORTUGUESE, Lemmatiser, portuguese
from edictor.tagging.models import Model, load_model, model_path
from edictor.tagging.tagger import Fixed, Guess, Tagger
from edictor.tagging.whole_words import WholeWordTagger

ALTERNATIVES = 4
_SLIGHTEST_ALTERNATIVE = 0.005


class Analysis(NamedTuple):
    tag: str
    features: str
    lemma: str
    probability: float
    alternatives: tuple[tuple[str, float], ...]

    @property
    def label(self) -> str:
        return label_of(self.tag, self.features)


class Analyser:
    def __init__(self, model: Model):
        self.model = model

    @cached_property
    def lemmatiser(self) -> Lemmatiser | None:
        """The model's own, or else the Portuguese one if its tags are Tycho Brahe's."""
        if self.model.lemmatiser is not None:
            return self.model.lemmatiser
        # A build with only openly licensed data lacks the file.
        return portuguese() if PORTUGUESE.exists() and uses_tycho_tags(self.model.tagger.tags) else None

    @cached_property
    def whole_word_tagger(self) -> Tagger:
        tagger = self.model.tagger
        # A treebank may keep a few contractions whole by mistake; a word/TAG file that has them means it.
        split = self.model.column or not any(map(tagger.knows, ("do", "da", "del")))
        return WholeWordTagger(tagger) if split and WholeWordTagger.suits(tagger) else tagger

    @cached_property
    def tags(self) -> list[str]:
        """The model's tags without their features."""
        return list(self._labels)

    @cached_property
    def _labels(self) -> dict[str, list[str]]:
        labels = defaultdict(list)
        for label in self.model.tagger.tags:
            labels[tag_and_features(label)[0]].append(label)
        return dict(labels)

    def analyse(
        self,
        sentences: Sequence[Sequence[str]],
        fixed: Fixed | None = None,
        progress: Progress = silent,
        *,
        whole_words: bool = True,
    ) -> list[list[Analysis]]:
        """With `whole_words`, a contraction gets a compound tag even from a model that was trained on its parts."""
        tagger = self.whole_word_tagger if whole_words else self.model.tagger
        if fixed is not None:
            fixed = self._with_features(tagger, sentences, fixed, portion(progress, 0, 0.1))
        guesses = tagger.tag(sentences, fixed, portion(progress, 0.1, 0.7))
        analyses = []
        for index, (words, found) in enumerate(zip(sentences, guesses, strict=True)):
            progress(0.7 + 0.3 * index / len(sentences))
            analyses.append(list(map(self._analysis, words, found)))
        return analyses

    def lemma(self, word: str, label: str) -> str:
        if self.lemmatiser is None:
            return ""
        tagger, labels = self.whole_word_tagger, tag_parts(label)
        pieces = tagger.pieces(word) if len(labels) > 1 and isinstance(tagger, WholeWordTagger) else None
        if pieces and len(pieces) == len(labels):
            return "+".join(self.lemmatiser.lemmatise(pieces, labels))
        return self.lemmatiser.lemma(word, label)

    def _analysis(self, word: str, guess: Guess) -> Analysis:
        tag, features = tag_and_features(guess.tag)
        # The annotator revises tags, so labels that differ only in features count as one.
        shares = {tag: guess.probability}
        for label, share in guess.alternatives:
            other = tag_and_features(label)[0]
            shares[other] = shares.get(other, 0) + share
        probability = min(shares.pop(tag), 1.0)
        likely = sorted((pair for pair in shares.items() if pair[1] >= _SLIGHTEST_ALTERNATIVE), key=lambda p: -p[1])
        return Analysis(tag, features, self.lemma(word, guess.tag), probability, tuple(likely[:ALTERNATIVES]))

    def _with_features(
        self, tagger: Tagger, sentences: Sequence[Sequence[str]], fixed: Fixed, progress: Progress
    ) -> Fixed:
        """A person gives `NOUN`, while the model's labels have features: take the likeliest label of that tag."""
        if len(self._labels) == len(tagger.tags):
            return fixed
        bare = [index for index, tags in enumerate(fixed) if any(tag and "|" not in tag for tag in tags)]
        completed = list(fixed)
        for index, guesses in zip(bare, tagger.tag([sentences[i] for i in bare], None, progress), strict=True):
            completed[index] = [tag and _fullest(tag, guess) for tag, guess in zip(fixed[index], guesses, strict=True)]
        return completed


def _fullest(tag: str, guess: Guess) -> str:
    labels = (guess.tag, *(label for label, _share in guess.alternatives))
    return next((label for label in labels if tag_and_features(label)[0] == tag), tag)


def uses_tycho_tags(tags: Sequence[str]) -> bool:
    return sum(is_tycho(tag) and not is_universal(tag) for tag in tags) > len(tags) / 2


def load_analyser(model: str | Path | None = None) -> Analyser:
    """For a model by name or path, or the default one. The latest few keep what they have worked out."""
    path = model_path(model)
    status = path.stat()
    return _analyser(path, (status.st_ino, status.st_mtime_ns, status.st_size))


@lru_cache(maxsize=2)
def _analyser(path: Path, _stamp: tuple[int, ...]) -> Analyser:
    return Analyser(load_model(path))
