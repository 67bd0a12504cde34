"""The modern forms that an old word could have, each with the evidence for it that needs no context."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from math import log, log1p
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from edictor.spelling import letters
from edictor.spelling.alignment import align
from edictor.spelling.rewrites import Choices, Rewrites
from edictor.spelling.vocabulary import Entry, Vocabulary, code

Memory = dict[str, dict[str, int]]  # key of an old word -> modern form -> count

LONGEST_WORD = 40
_WELL_KNOWN = 8  # a word met this often has shown all its forms
_FORWARD, _FREQUENCY, _SHARE, _LISTED, _JOINT = range(5)  # the first columns of the evidence
_COMPOUNDS = {"feira", "geral", "mor", "novo", "rei"}
_NOTHING = Entry(0, False, 0)


class Candidates(NamedTuple):
    forms: list[str]  # in lower case, the likeliest out of context first
    evidence: NDArray[np.float32]  # a row for each form
    codes: NDArray[np.uint64]  # for each form: its own code, and those of its class, its change and its ending
    plausibility: float  # the log of how often one would expect to meet the old word


def remember(pairs: Iterable[tuple[str, str]]) -> Memory:
    memory: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for (old, form), count in Counter((letters.key(old), letters.plain(new)) for old, new in pairs).most_common():
        memory[old][form] = count
    return dict(memory)


class Proposer:
    def __init__(self, memory: Memory, sounds: Memory, rewrites: Rewrites, vocabulary: Vocabulary):
        self.memory, self.sounds, self.rewrites, self.vocabulary = memory, sounds, rewrites, vocabulary
        self._uses: Counter[str] = Counter()
        for forms in memory.values():
            for form, count in forms.items():
                self._uses[form] += count
        hosts = Counter(form.partition("-")[2] for form in self._uses if "-" in form)
        # Few endings follow a hyphen after several different words; nearly all of them are pronouns.
        self.enclitics = {tail for tail, count in hosts.items() if count > 2 and 0 < len(tail) < 8} - _COMPOUNDS
        self._enclitic_beginnings = {
            tail[:end]: tail[:end] in self.enclitics for tail in self.enclitics for end in range(len(tail) + 1)
        }
        self.candidates = lru_cache(1 << 15)(self._candidates)
        self._respellings = lru_cache(1 << 12)(self._respell)

    @classmethod
    def learn(cls, memory: Memory, examples: Iterable[tuple[str, str]], vocabulary: Vocabulary) -> "Proposer":
        """`examples` are further pairs that teach rewrites, but are not remembered as words."""
        sounds: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for old, forms in memory.items():
            sounds[letters.skeleton(old)].update(forms)
        pairs = {(old, form) for old, forms in memory.items() for form in forms}.union(examples)
        rewrites = Rewrites.learn(sorted(pair for pair in pairs if max(map(len, pair)) <= LONGEST_WORD))
        return cls(memory, {sound: dict(forms.most_common(4)) for sound, forms in sounds.items()}, rewrites, vocabulary)

    def is_old(self, word: str) -> bool:
        """Whether the word is plainly not in today's spelling. An unknown name is not counted."""
        form = letters.plain(word)
        if letters.modern_glyphs(word) != word:
            return True
        if remembered := self.memory.get(letters.key(word)):
            return form not in remembered and self.vocabulary.entry(form).frequency < 40
        return word.islower() and word.isalpha() and not self.vocabulary.has(form)

    def homographs(self, word: str) -> set[str]:
        """The forms that only context can choose among, as é and e; none if the word has one usual form."""
        remembered = self.memory.get(letters.key(word), {})
        least = max(3, min(0.06 * sum(remembered.values()), 12))
        forms = {form for form, count in remembered.items() if count >= least}
        return forms if len(forms) > 1 else set()

    def _respell(self, old: str) -> tuple[list[Choices], list[str]]:
        choices, remembered = self.rewrites.choices(old), self.memory.get(old, {})
        forms = list(remembered)[:7]
        if sum(remembered.values()) < _WELL_KNOWN and not any(map(str.isdigit, old)):
            margin = 6.5 if remembered or self.vocabulary.entry(old).listed else 8.5
            forms += self.vocabulary.search(choices, self._enclitic_beginnings, margin)
            forms += list(self.sounds.get(letters.skeleton(old), ()))[:3]
            if not remembered:
                forms.append("".join(next(iter(options)) for options in choices))
        return choices, forms

    def _usual_form(self, old: str) -> str | None:
        if remembered := self.memory.get(old):
            return next(iter(remembered))
        if self.vocabulary.has(old):
            return old
        return next(iter(self.sounds.get(letters.skeleton(old), ())), None)

    def _splits(self, word: str) -> dict[str, bool]:
        """Readings as a short common word and another, each with whether the writing shows the boundary."""
        splits = {}
        if sum(self.memory.get(letters.key(word), {}).values()) < 3:
            for cut in range(1, min(6, len(word))):
                first = self.memory.get(letters.key(word[:cut]), {})
                if sum(first.values()) >= 60 and (second := self._usual_form(letters.key(word[cut:]))):
                    shown = word[cut].isupper() and not word.isupper()
                    splits[f"{next(iter(first))} {second}"] = shown or word[cut - 1] in "'’"
        return splits

    def _candidates(self, word: str) -> Candidates:
        is_and, word = word in letters.AND_SIGNS, letters.signs_spelt_out(word)
        old, unchanged = letters.key(word)[:LONGEST_WORD], letters.plain(word)
        point, splits = letters.abbreviation_point(word), {}
        choices, forms = self._respellings(old)
        stays_short = (
            point and next(iter(self.memory.get(old, ())), "") == old and not self.vocabulary.entry(old).listed
        )
        if is_and or stays_short or len(word) > LONGEST_WORD:
            forms = []
        elif point:
            # To drop the stop and leave the word short is no edition.
            forms = [form for form in forms if len(form) > len(old) or form != old in self.memory]
            forms += self.vocabulary.spelt_out(old[:point], old[point:], 3)
        else:
            splits = self._splits(word)
        forms = [form for form in dict.fromkeys([*forms, unchanged, *splits]) if form.strip()]
        rows = {form: self._evidence(word, old, form, choices, splits) for form in forms}
        promise = {form: r[_FORWARD] + 0.45 * r[_FREQUENCY] + 6 * r[_SHARE] + r[_LISTED] for form, r in rows.items()}
        forms.sort(key=promise.__getitem__, reverse=True)
        best, best_joint = promise[forms[0]], max(row[_JOINT] for row in rows.values())
        evidence = np.array([[*rows[f], promise[f] - best, rows[f][_JOINT] - best_joint] for f in forms], np.float32)
        whole = [r[_FORWARD] + r[_FREQUENCY] for form, r in rows.items() if form not in splits and r[_FREQUENCY] > -3]
        plausibility = max([*whole, log(sum(self.memory.get(old, {}).values()) * 8 + 1e-6)])
        return Candidates(forms, evidence, np.array([self._codes(old, f) for f in forms], np.uint64), plausibility)

    def _codes(self, old: str, form: str) -> tuple[int, int, int, int]:
        pieces = zip(["", *old], align(old, form[:LONGEST_WORD]), strict=True)
        change = " ".join(f"{letter}>{piece}" for letter, piece in pieces if letter != piece)
        host, _hyphen, enclitic = form.partition("-")
        if enclitic in self.enclitics:  # only some classes of word take one
            change = f"-{(self.vocabulary.host_entry(host) or _NOTHING).word_class}"
        return code(form), self.vocabulary.entry(form).word_class, code(change), code(f"{old[-2:]}>{form[-3:]}")

    def _evidence(self, word: str, old: str, form: str, choices: list[Choices], splits: dict[str, bool]) -> list[float]:
        remembered, alike = self.memory.get(old, {}), self.sounds.get(letters.skeleton(old), {})
        met, count = sum(remembered.values()), remembered.get(form, 0)
        forward, weakest, joint = self.rewrites.scores(old, form[:LONGEST_WORD], choices)
        entry, own = self.vocabulary.entry(form), self.vocabulary.entry(letters.plain(word))
        host, hyphen, enclitic = form.partition("-")
        part = _NOTHING
        if form in splits:
            first, _space, second = form.partition(" ")
            forward, weakest, _joint = self.rewrites.scores(old, (first + second)[:LONGEST_WORD], choices)
            part = self.vocabulary.entry(second)
        elif enclitic in self.enclitics:
            part = self.vocabulary.host_entry(host) or _NOTHING
        weight = entry.frequency + 0.3 * entry.listed + 0.01 * (part.frequency + 10 * part.listed)
        marked, expands = letters.is_marked_abbreviation(word), letters.expands(word, form)
        return [
            max(forward, -25),
            log(weight + 0.005),
            count / (met + 0.5),
            entry.listed,
            joint,
            form in splits,
            splits.get(form, False),
            weakest,
            joint / (len(old) + 2),
            form == letters.plain(word),
            form == old,
            log1p(count),
            log1p(met),
            met == 0,
            count == 0,
            log((count + 0.1) / (met + 1)),
            log((count + 0.1) / (self._uses[form] + 1)),
            log1p(self._uses[form]),
            alike.get(form, 0) / (sum(alike.values()) + 0.5),
            log1p(alike.get(form, 0)),
            entry.frequency == 0,
            log1p(part.frequency),
            part.listed,
            bool(hyphen),
            own.listed,
            log1p(own.frequency),
            min(len(old), 14),
            max(-4, min(len(form) - len(old), 6)),
            letters.skeleton(form) == letters.skeleton(old),
            letters.unaccented(form) == letters.unaccented(old),
            len(form.encode("ascii", "ignore")) - len(form) - len(old.encode("ascii", "ignore")) + len(old),
            word[0].isupper(),
            word.isupper() and len(word) > 1,
            marked,
            expands,
            marked and expands,
            "'" in word or "’" in word,
            any(map(str.isdigit, word)),
            word[0].isupper() and entry.word_class == code("NPR"),
            old != letters.plain(word),
        ]
