"""Lemmas from a dictionary, and for unseen words from the affix rules that the dictionary implies.

Tags are compared as UPOS and features where the tagset is known, so a dictionary made with UD tags serves Tycho Brahe
tags too. Any other tagset is compared tag by tag.
"""

import gzip
import json
import unicodedata
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property
from typing import Any, NamedTuple

from edictor.document.contractions import split_tagged
from edictor.document.tagsets import coarse, parse_features, tag_parts, to_universal
from edictor.errors import EdictorError
from edictor.i18n import _
from edictor.locations import RESOURCES
from edictor.tagging.old_spelling import modern_endings, skeleton
from edictor.tagging.tagger import TaggedSentence

FORMAT = 1
PORTUGUESE = RESOURCES / "lemmas" / "portuguese.json.gz"

_LONGEST_ENDING = 8
_SHORTER_ENDING_WEIGHT = 1.5  # as many words' worth of evidence
_CLASS_WEIGHT = 0.15  # of the rules of the whole word class, beside those of the exact tag
_HEADWORD_WEIGHT = 40.0  # how much likelier a rule is when it gives a known lemma
_RESPELT_WEIGHT = 0.5  # of an unknown lemma that needs the word to be in an old spelling
_NEGLIGIBLE = 0.003
_INFLECTED = ("VERB", "NOUN", "ADJ", "PROPN")

Rule = tuple[str, str]  # the ending to strip, and the one to add


class Entry(NamedTuple):
    tag: str
    lemma: str
    times: int


class Lemmatiser:
    def __init__(
        self,
        dictionary: Mapping[str, Sequence[Entry]],
        headwords: Mapping[str, Sequence[str]] | None = None,
        old_spelling: bool = False,
    ):
        """`dictionary` is by lower-case word. `headwords` are further lemmas by word class, commonest first.

        With `old_spelling`, an unseen word may be an old Portuguese spelling of a known one.
        """
        self._old_spelling = old_spelling
        self._dictionary = dictionary
        self._further_headwords = headwords or {}
        self._lemmas: dict[tuple[str, str], str] = {}
        self._examples: dict[tuple[str, bool], list[tuple[str, Rule]]] = {}
        self._rules: dict[tuple[str, bool, str], list[tuple[Rule, int]]] = {}
        self._headwords: dict[str, tuple[set[str], dict[str, str]]] = {}

    @classmethod
    def train(
        cls,
        sentences: Iterable[TaggedSentence],
        headwords: Mapping[str, Sequence[str]] | None = None,
        old_spelling: bool = False,
    ) -> "Lemmatiser":
        """Learns from every word that has a lemma."""
        counts = Counter(
            (_key(word), tag, unicodedata.normalize("NFC", lemma))
            for sentence in sentences
            for word, tag, lemma in zip(sentence.words, sentence.tags, sentence.lemmas, strict=False)
            if lemma and (lemma != "_" or word == "_")
        )
        dictionary = defaultdict(list)
        for (word, tag, lemma), times in sorted(counts.items()):
            dictionary[word].append(Entry(tag, lemma, times))
        return cls(dict(dictionary), headwords, old_spelling)

    def extended(self, other: "Lemmatiser") -> "Lemmatiser":
        """This one with `other`'s words added. Where both have a word in one class, `other` decides."""
        dictionary = dict(self._dictionary)
        for word, entries in other._dictionary.items():
            classes = {word_class(entry.tag) for entry in entries}
            dictionary[word] = [*entries, *(e for e in dictionary.get(word, ()) if word_class(e.tag) not in classes)]
        headwords = {**other._further_headwords, **self._further_headwords}
        return Lemmatiser(dictionary, headwords, self._old_spelling or other._old_spelling)

    def to_data(self) -> dict[str, Any]:
        by_tag: dict[str, list[tuple[str, str, int]]] = defaultdict(list)
        for word, entries in self._dictionary.items():
            for tag, lemma, times in entries:
                by_tag[tag].append((word, "" if lemma == word else lemma, times))
        return {"format": FORMAT, "words": by_tag, "headwords": self._further_headwords, "old": self._old_spelling}

    @classmethod
    def from_data(cls, data: Any) -> "Lemmatiser":
        try:
            if data["format"] != FORMAT:
                raise EdictorError(_("its lemmas were made by a newer version of E-Dictor."))
            dictionary = defaultdict(list)
            for tag, rows in data["words"].items():
                for word, lemma, times in rows:
                    dictionary[str(word)].append(Entry(tag, str(lemma or word), int(times)))
            headwords = {name: list(map(str, words)) for name, words in data["headwords"].items()}
            return cls(dict(dictionary), headwords, bool(data["old"]))
        except (KeyError, TypeError, ValueError, AttributeError) as error:
            raise EdictorError(_("its dictionary of lemmas is damaged.")) from error

    def lemmatise(self, words: Sequence[str], tags: Sequence[str]) -> list[str]:
        return [self.lemma(word, tag) for word, tag in zip(words, tags, strict=True)]

    def lemma(self, word: str, tag: str) -> str:
        """A contraction has a lemma for each part: `das/P+D-F-P` gives `de+o`."""
        found = self._lemmas.get((word, tag))
        if found is None:
            if any(entry.tag == tag for entry in self._dictionary.get(_key(word), ())):
                found = self._simple(word, tag)
            else:
                found = "+".join(self._simple(*piece) for piece in split_tagged(word, tag))
            self._lemmas[word, tag] = found
        return found

    def _simple(self, word: str, tag: str) -> str:
        key, kind = _key(word), word_class(tag)
        entries = self._dictionary.get(key, ())
        lemma = _best(entries, tag)
        if lemma is None and (kind == "PROPN" or not any(map(str.isalpha, key)) or any(map(str.isdigit, key))):
            return word
        if lemma is None and self._old_spelling and key not in self._headwords_of(kind)[0]:
            lemma = _best(self._by_skeleton.get(skeleton(key), ()), tag, exact=True)
        if lemma is None and kind not in _INFLECTED and to_universal(tag_parts(tag)[0]):
            # Tagsets disagree on which function word is a pronoun, a determiner or an adverb.
            lemma = _commonest([entry for entry in entries if word_class(entry.tag) not in _INFLECTED])
        lemma = lemma or self._by_rule(key, tag)
        return word if kind == "PROPN" and lemma.lower() == key else lemma

    def _by_rule(self, word: str, tag: str) -> str:
        known, by_skeleton = self._headwords_of(word_class(tag))
        scores: dict[str, float] = defaultdict(float)
        for exact, weight in ((True, 1.0), (False, _CLASS_WEIGHT)):
            for place, form in enumerate(modern_endings(word) if self._old_spelling else [word]):
                for (strip, add), probability in self._likely_rules(form, tag, exact).items():
                    lemma, score = form.removesuffix(strip) + add, weight * probability
                    if lemma in known:
                        score *= _HEADWORD_WEIGHT
                    elif by_skeleton and (modern := by_skeleton.get(skeleton(lemma))):
                        lemma, score = modern, score * _HEADWORD_WEIGHT / 4
                    elif place:
                        score *= _RESPELT_WEIGHT
                    scores[lemma] += score
            if max(scores.values(), default=0) > _CLASS_WEIGHT * _HEADWORD_WEIGHT:
                break  # nothing that follows could outweigh it
        return max(scores, key=scores.__getitem__, default=word)

    def _likely_rules(self, word: str, tag: str, exact: bool) -> dict[Rule, float]:
        """The share of each rule among words with the same ending, smoothed by ever shorter endings."""
        shares: dict[Rule, float] = defaultdict(float)
        left = 1.0
        for start in range(max(len(word) - _LONGEST_ENDING, 0), len(word) + 1):
            counts = self._rules_at(word[start:], tag, exact)
            fitting = [(rule, n) for rule, n in counts if word.endswith(rule[0]) and word != rule[0]]
            total = sum(n for _rule, n in fitting) + _SHORTER_ENDING_WEIGHT
            for rule, n in fitting:
                shares[rule] += left * n / total
            left *= _SHORTER_ENDING_WEIGHT / total
            if left < _NEGLIGIBLE:
                break
        return shares

    def _rules_at(self, ending: str, tag: str, exact: bool) -> Sequence[tuple[Rule, int]]:
        group = tag if exact else word_class(tag)
        if (group, exact, ending) in self._rules:
            return self._rules[group, exact, ending]
        if (group, exact) not in self._examples:
            tags = [t for t in self._by_tag if (_fit(t, tag) > 1 if exact else word_class(t) == group)]
            self._examples[group, exact] = sorted({example for t in tags for example in self._by_tag[t]})
        examples, start = self._examples[group, exact], ending[::-1]
        first = bisect_left(examples, (start,))
        if first == len(examples) or not examples[first][0].startswith(start):
            return ()
        span = examples[first : bisect_left(examples, (start + "\U0010ffff",), first)]
        counts = self._rules[group, exact, ending] = list(Counter(rule for _word, rule in span).items())
        return counts

    @cached_property
    def _by_tag(self) -> dict[str, list[tuple[str, Rule]]]:
        """Each word backwards, so that words with one ending sort together, with its rule."""
        examples = defaultdict(list)
        for word, entries in self._dictionary.items():
            for tag, lemma, _times in entries:
                examples[tag].append((word[::-1], _rule(word, lemma.lower())))
        return examples

    @cached_property
    def _by_skeleton(self) -> dict[str, list[Entry]]:
        entries: dict[str, list[Entry]] = defaultdict(list)
        for word, found in self._dictionary.items():
            entries[skeleton(word)] += found
        return entries

    def _headwords_of(self, kind: str) -> tuple[set[str], dict[str, str]]:
        if kind not in self._headwords:
            found = (e for entries in self._dictionary.values() for e in entries if word_class(e.tag) == kind)
            lemmas = [entry.lemma.lower() for entry in sorted(found, key=lambda entry: -entry.times)]
            lemmas = list(dict.fromkeys([*lemmas, *self._further_headwords.get(kind, ())]))
            by_skeleton = {skeleton(lemma): lemma for lemma in reversed(lemmas)} if self._old_spelling else {}
            self._headwords[kind] = set(lemmas), by_skeleton
        return self._headwords[kind]


@cache
def portuguese() -> Lemmatiser:
    """The shipped lemmatiser for Tycho Brahe tags."""
    return Lemmatiser.from_data(json.loads(gzip.decompress(PORTUGUESE.read_bytes())))


@cache
def word_class(tag: str) -> str:
    universal = to_universal(tag_parts(tag)[0])
    if universal is None:
        # Positional tagsets (EAGLES and its kin) give the class in the first letter.
        return coarse(tag) if coarse(tag) != tag else tag[:1]
    return "VERB" if universal.upos == "AUX" else universal.upos


def _rule(word: str, lemma: str) -> Rule:
    stem = min(len(word), len(lemma))
    while word[:stem] != lemma[:stem]:
        stem -= 1
    return word[stem:], lemma[stem:]


def _key(word: str) -> str:
    return unicodedata.normalize("NFC", word).lower()


@cache
def _fit(known: str, tag: str) -> int:
    """4 for the same tag, 3 or 2 if no feature conflicts, 1 for the same word class, else 0."""
    if known == tag:
        return 4
    if word_class(known) != word_class(tag):
        return 0
    first, second = to_universal(known), to_universal(tag)
    if first is None or second is None:
        return 1
    theirs = parse_features(second.features)
    if any(theirs.get(name, value) != value for name, value in parse_features(first.features).items()):
        return 1
    return 3 if first.upos == second.upos else 2


def _best(entries: Sequence[Entry], tag: str, exact: bool = False) -> str | None:
    fit = max((_fit(entry.tag, tag) for entry in entries), default=0)
    return _commonest([entry for entry in entries if _fit(entry.tag, tag) == fit]) if fit > exact else None


def _commonest(entries: Sequence[Entry]) -> str | None:
    times: Counter[str] = Counter()
    for entry in entries:
        times[entry.lemma] += entry.times
    return max(times, key=times.__getitem__, default=None)
