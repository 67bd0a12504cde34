"""Scoring a tagger on tagged text, as in tables 1, 2 and 8 of Kepler and Finger (2010)."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from edictor.progress import Progress, silent
from edictor.tagging.features import normal
from edictor.tagging.tagger import Guess, TaggedSentence, Tagger


class Score(NamedTuple):
    errors: int
    total: int

    @property
    def accuracy(self) -> float | None:
        """In percent; None if there was nothing to score."""
        return 100 * (1 - self.errors / self.total) if self.total else None


class Outcome(NamedTuple):
    word: str
    gold: str
    guess: Guess
    known: bool

    @property
    def wrong(self) -> bool:
        return self.gold != self.guess.tag


def _score(outcomes: Iterable[Outcome]) -> Score:
    wrong = [outcome.wrong for outcome in outcomes]
    return Score(sum(wrong), len(wrong))


class Evaluation:
    def __init__(self, tagger: Tagger, gold: Sequence[TaggedSentence], progress: Progress = silent):
        self.guesses = tagger.tag([sentence.words for sentence in gold], progress=progress)
        self.outcomes = [
            Outcome(normal(word), tag, guess, tagger.knows(word))
            for sentence, guesses in zip(gold, self.guesses, strict=True)
            for word, tag, guess in zip(sentence.words, sentence.tags, guesses, strict=True)
            if tag
        ]

    @property
    def overall(self) -> Score:
        return _score(self.outcomes)

    @property
    def known(self) -> Score:
        return _score(outcome for outcome in self.outcomes if outcome.known)

    @property
    def unknown(self) -> Score:
        return _score(outcome for outcome in self.outcomes if not outcome.known)

    def of_word(self, word: str) -> Score:
        """On exactly this form: `a` is not `A`."""
        word = normal(word)
        return _score(outcome for outcome in self.outcomes if outcome.word == word)

    def worst_words(self, count: int) -> dict[str, Score]:
        totals = Counter(outcome.word for outcome in self.outcomes)
        errors = Counter(outcome.word for outcome in self.outcomes if outcome.wrong)
        return {word: Score(wrong, totals[word]) for word, wrong in errors.most_common(count)}

    def confusion(self, word: str) -> dict[str, dict[str, int]]:
        """Gold tag -> predicted tag -> occurrences of `word`, commonest gold tag first."""
        word = normal(word)
        table: dict[str, Counter[str]] = {}
        for outcome in self.outcomes:
            if outcome.word == word:
                table.setdefault(outcome.gold, Counter())[outcome.guess.tag] += 1
        return {gold: dict(row.most_common()) for gold, row in sorted(table.items(), key=lambda item: -item[1].total())}

    @property
    def errors_in_doubtful_tenth(self) -> float | None:
        """The percentage of all errors that lie in the least confident tenth of the tokens."""
        doubtful = sorted(self.outcomes, key=lambda outcome: outcome.guess.probability)[: len(self.outcomes) // 10]
        return 100 * _score(doubtful).errors / errors if (errors := self.overall.errors) else None
