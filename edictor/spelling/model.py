"""A spelling model: from the words of a text to their modern forms, each with a confidence."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from edictor.progress import Progress, silent
from edictor.spelling import letters
from edictor.spelling.candidates import Proposer
from edictor.spelling.context import Phrases, ages, contest
from edictor.spelling.ranker import Ranker

_WORDS_AT_ONCE = 1500
_ROMAN_NUMERAL = re.compile(r"(?=[A-Z]{2})M{0,3}(CM|CD|D?C{0,4})(XC|XL|L?X{0,4})(IX|IV|V?I{0,4})\.?")
_NEGLIGIBLE = 0.002
_NAME = 0.75  # the most confidence that giving a word a capital, and nothing else, can have
DEFAULT_THRESHOLD = 0.8  # changes at least this sure are right some 98 times in 100; see docs/figures/spelling.md


class Guess(NamedTuple):
    form: str
    confidence: float


@dataclass
class SpellingModel:
    proposer: Proposer
    general: Phrases  # of modern text at large
    edited: Phrases  # of the editions that the model learnt from
    ranker: Ranker
    names: dict[str, str]  # words that are always written with capitals, by their lower case
    credit: str = ""

    def guess(self, sentences: Sequence[Sequence[str]], progress: Progress = silent) -> list[list[list[Guess]]]:
        """For each token of each sentence, its forms from the likeliest down. A form may be the token itself."""
        # Old punctuation says little about modern syntax, so words see each other across it.
        spoken = [[token for token in sentence if letters.is_word(token)] for sentence in sentences]
        age = ages([word for sentence in spoken for word in sentence], self.proposer)
        guesses: list[list[Guess]] = []
        for batch in _batches(spoken):
            progress(len(guesses) / len(age))
            guesses += self._rank(batch, age[len(guesses) : len(guesses) + sum(map(len, batch))])
        each = iter(guesses)
        return [[next(each) if letters.is_word(t) else [Guess(t, 1.0)] for t in sentence] for sentence in sentences]

    def guess_one(self, sentences: Sequence[Sequence[str]], sentence: int, position: int) -> list[Guess]:
        """What `guess` gives for one token, without the cost of the others."""
        tokens = sentences[sentence]
        if not letters.is_word(tokens[position]):
            return [Guess(tokens[position], 1.0)]
        before, after = (list(filter(letters.is_word, part)) for part in (tokens[:position], tokens[position:]))
        earlier = sum(letters.is_word(token) for other in sentences[:sentence] for token in other) + len(before)
        age = ages([token for other in sentences for token in other if letters.is_word(token)], self.proposer)
        near = before[-2:] + after[:3]
        return self._rank([near], age[[earlier] * len(near)])[len(before[-2:])]

    def _rank(self, sentences: list[list[str]], age: NDArray[np.float32]) -> list[list[Guess]]:
        candidates = [[self.proposer.candidates(word) for word in sentence] for sentence in sentences]
        shares = iter(self.ranker.probabilities(contest(candidates, age, (self.general, self.edited))).tolist())
        ranked = []
        for sentence, proposed in zip(sentences, candidates, strict=True):
            for word, options in zip(sentence, proposed, strict=True):
                scored = sorted(((next(shares), form) for form in options.forms), reverse=True)
                kept = scored[:1] + [pair for pair in scored[1:] if pair[0] > _NEGLIGIBLE]
                guesses = [Guess(self._written(word, form), share) for share, form in kept]
                for at, (form, share) in enumerate(guesses):
                    if form.lower() == word != form:  # the ranker is blind to capitals, and Silva may be a bramble
                        guesses[at] = Guess(form, share * _NAME)
                ranked.append([Guess(word, 1.0)] if _ROMAN_NUMERAL.fullmatch(word) else guesses)
        return ranked

    def _written(self, word: str, form: str) -> str:
        """`form` with the capitals that it should have in place of `word`."""
        if form == letters.plain(word):
            stray_capitals = word[1:] != word[1:].lower() and not word.isupper() and word.isalpha()
            if not (word.islower() and form in self.names) and not (stray_capitals and form in self.proposer.memory):
                return letters.modern_glyphs(word)
        first, *others = (self.names.get(part, part) for part in form.split(" "))
        if others and not word.isupper() and any(map(str.isupper, word[1:])):
            others[-1] = others[-1][:1].upper() + others[-1][1:]
        return letters.with_capitals_of(word, " ".join([first, *others]))


def _batches(sentences: list[list[str]]) -> Iterator[list[list[str]]]:
    """Runs of sentences that are quick to rank. A text with no sentence breaks is cut where it must be."""
    batch: list[list[str]] = []
    size = 0
    for sentence in sentences:
        for start in range(0, len(sentence), _WORDS_AT_ONCE):
            batch.append(sentence[start : start + _WORDS_AT_ONCE])
            size += len(batch[-1])
            if size >= _WORDS_AT_ONCE:
                yield batch
                batch, size = [], 0
    if batch:
        yield batch
