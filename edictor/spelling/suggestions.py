"""Ranked suggestions for a token: from the document's own editions, the project's lexicon and the model."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from math import prod

from edictor.document.profile import JUNCTION, SEGMENTATION, Level, Profile
from edictor.document.text import Text
from edictor.document.token import Token, canonical
from edictor.spelling import letters
from edictor.spelling.context import REACH
from edictor.spelling.forms import Forms, Source, Suggestion, reading, up_to
from edictor.spelling.junctions import Junction, junction_of, mended
from edictor.spelling.levels import SPELLING, layered
from edictor.spelling.lexicon import Lexicon
from edictor.spelling.model import Guess, SpellingModel

_WORTH_SHOWING = 0.02
_DOUBT = 0.1  # what the sources below weigh, against one edition by a person
_COMMON = 8000  # each time that a modern word was met this often, one more edition of it is taken as an exception
_ONE_OFF_LEVELS = ("cor", "pun", "crx")  # these mend one place, and say little about the next


@dataclass
class Adviser:
    profile: Profile
    model: SpellingModel
    own: Lexicon
    project: Lexicon

    def suggest(self, text: Text, index: int, level: Level) -> list[Suggestion]:
        """What the token could read at `level`, best first, other than what a person has made or left it."""
        token, following = text.tokens[index], text.neighbour(index, 1)
        found = self._in_context(text, token, index, index, level)
        if following is not None and (junction := self.junction(token, text.tokens[following])):
            found = [each._replace(confidence=each.confidence * (1 - junction.confidence)) for each in found]
            seam = ((JUNCTION, junction.token.form_at(self.profile.levels[0])),)
            for each in self._in_context(text, junction.token, index, following, level)[:2]:
                found.append(
                    each._replace(forms=seam + each.forms, confidence=each.confidence * junction.confidence, joins=True)
                )
        present = canonical(token.confirmed_only().form_at(level))
        shown = (s for s in found if s.joins or (s.forms and s.form != present))
        return sorted((s for s in shown if s.confidence >= _WORTH_SHOWING), key=lambda s: -s.confidence)

    def junction(self, first: Token, second: Token) -> Junction | None:
        if second.opened("paragraph") and not first.original.endswith(("-", "=")):
            return None
        pair = f"{first.original} {second.original}"
        return junction_of(first, second, self.profile, self.model.proposer, pair in self.own or pair in self.project)

    def settled(self, token: Token, level: Level) -> Forms:
        """The editions below `level` that suggestions build on: a person's, and any junction."""
        if not token.editions:
            return ()
        kept = {e.level: canonical(e.form) for e in token.editions if not e.by_machine or e.level == JUNCTION}
        below = level.reach if level.code == JUNCTION else level.reach[1:]
        return tuple((code, kept[code]) for code in reversed(below) if code in kept)

    def words(self, token: Token, level: Level) -> list[str]:
        """What the model reads for the token."""
        form = reading(self.settled(token, level), canonical(token.original))
        return (mended(token, form, self.model.proposer) if token.breaks or " " in token.original else form).split()

    def mending(self, token: Token, words: list[str]) -> Forms:
        """The edition that takes the token to its `words`, if they differ from it."""
        settled, word = self.settled(token, level := self.profile.top_level), " ".join(words)
        return self._editions(reading(settled, canonical(token.original)), word, word, settled, level) if word else ()

    def _in_context(self, text: Text, token: Token, first: int, last: int, level: Level) -> list[Suggestion]:
        before, after = self._beside(text, first, -1, level), self._beside(text, last, 1, level)
        words = self.words(token, level)
        sentences = [before[1], before[0] + words + after[0], after[1]]
        guesses = [self.model.guess_one(sentences, 1, len(before[0]) + at) for at in range(len(words))]
        return self.rank(token, words, guesses, level)

    def _beside(self, text: Text, index: int, step: int, level: Level) -> tuple[list[str], list[str]]:
        """The words on one side of a token, in reading order: those of its sentence, and those beyond."""
        sides: tuple[list[str], list[str]] = ([], [])
        beyond = False
        for _ in range(REACH + REACH // 4):
            if (other := text.neighbour(index, step)) is None:
                break
            beyond = beyond or text.tokens[max(index, other)].opened("sentence") is not None
            sides[beyond].extend(self.words(text.tokens[other], level)[::step])
            index = other
        return sides[0][::step], sides[1][::step]

    def rank(self, token: Token, words: list[str], guesses: Sequence[list[Guess]], level: Level) -> list[Suggestion]:
        """Every reading of the token, best first, given the model's `guesses` for each of its `words`."""
        settled = self.settled(token, level)
        base = reading(settled, canonical(token.original))
        found: dict[str, Suggestion] = {}
        for chosen in product(*(each[: 5 if len(guesses) == 1 else 2 if len(guesses) < 4 else 1] for each in guesses)):
            forms = self._editions(base, " ".join(words), " ".join(guess.form for guess in chosen), settled, level)
            form, confidence = reading(forms, base), prod(guess.confidence for guess in chosen)
            earlier = found.get(form, Suggestion(form, forms, 0, "model"))
            found[form] = earlier._replace(confidence=earlier.confidence + confidence)
        sources: tuple[tuple[Lexicon, Source], ...] = ((self.project, "lexicon"), (self.own, "document"))
        for lexicon, source in sources:
            if token.original in lexicon:
                votes: Counter[Forms] = Counter()
                for forms, count in lexicon.votes(token.original, self.profile, self.model.names).items():
                    if set(settled) <= set(forms) and (not settled or forms != settled):
                        votes[up_to(forms, level)[len(settled) :]] += count
                found = self._outweigh(found, votes, base, source)
        refused = {letters.plain(form) for code, form in token.rejected if code != JUNCTION}
        kept = (s for s in found.values() if not (refused and s.forms and letters.plain(s.form) in refused))
        return sorted(kept, key=lambda suggestion: -suggestion.confidence)

    def _editions(self, base: str, word: str, form: str, settled: Forms, level: Level) -> Forms:
        if form == base:
            return ()
        forms = dict(layered(word, form, self.profile, self.model.proposer.enclitics))
        codes = [each.code for each in self.profile.levels]
        if word != base:  # the mark of a line break was dropped, which 1.0's users record as spelling
            forms.setdefault(SPELLING if SPELLING in codes and SEGMENTATION not in forms else codes[-1], word)
        free = codes[codes.index(settled[-1][0]) + 1 :] if settled else codes
        if not forms.keys() & set(free):
            forms[codes[-1]] = form
        return up_to(tuple((code, forms[code]) for code in free if code in forms), level)

    def _outweigh(
        self, below: dict[str, Suggestion], votes: Counter[Forms], base: str, source: Source
    ) -> dict[str, Suggestion]:
        """`below`, giving way to what people did with this word."""
        proposer = self.model.proposer
        homographs = proposer.homographs(base)
        stays = below[base].confidence if base in below else 0
        trust = _DOUBT + stays * proposer.vocabulary.entry(letters.plain(base)).frequency / _COMMON
        weights: dict[str, float] = {}
        habits: dict[str, Forms] = {}
        for forms, count in votes.most_common():
            form = reading(forms, base)
            habits.setdefault(form, forms)
            if letters.plain(form) in homographs:
                trust += count  # that one "e" was "é" says nothing of the next: context decides
                continue
            one_off = any(code in _ONE_OFF_LEVELS for code, _form in forms) or form != base == form.lower()
            weights[form] = weights.get(form, 0) + count / (1 + one_off)
            trust += count / 2 * one_off
        total = sum(weights.values()) + trust
        merged = {form: s._replace(confidence=s.confidence * trust / total) for form, s in below.items()}
        for form, forms in habits.items():
            confidence = weights.get(form, 0) / total + (merged[form].confidence if form in merged else 0)
            merged[form] = Suggestion(form, forms, max(confidence, _WORTH_SHOWING), source)
        return merged
