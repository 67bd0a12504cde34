"""Other ways in which a Portuguese sentence might reach the tagger: in old spelling, or cut into segments."""

import random
import re
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path

from edictor.document.contractions import split_tagged
from edictor.files import read_text
from edictor.tagging.tagger import TaggedSentence
from edictor.tagging.tycho import tagset

# Habits of old scribes and printers. A respelt sentence takes some of them and keeps to them.
_HABITS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        ("ão", "aõ"), ("ão$", "am"), ("(?<=..)am$", "ão"), ("(?<=..)am$", "aõ"), ("ão", "ao"),
        ("ões$", "oens"), ("õe", "oẽ"), ("(?<=[aeou])i(?![nmr])", "y"), ("i(?=m?$)", "y"),
        ("ais$", "aes"), ("eu$", "eo"), ("iu$", "io"), ("eia", "ea"), ("eio", "eo"),
        ("(?<=.)v", "u"), ("^u", "v"), ("^j", "i"), ("^J", "I"), ("^(?=um|ir$|ia|é$|er[ar]|onde)", "h"), ("^h", ""),
        ("^é$", "he"), ("^e$", "&"), ("^à", "á"), ("uma", "ũa"), ("(?<=[ae])l(?=[aeo])", "ll"),
        ("(?<=[aeiou])([tfnmpc])(?=[aeiou])", r"\1\1"), ("^r", "rr"), ("^([sf])(?=[aeiou])", r"\1\1"),
        ("(?<=[aeiou])s(?=[aeiou])", "z"), ("z$", "s"), ("ês$", "ez"), ("ss(?=[aou])", "ç"), ("ç", "ss"), ("ss", "s"),
        ("c(?=[ei])", "ç"), ("ç", "c"), ("m(?=[pb])", "n"), ("n(?=[tdcsg])", "m"),
        ("a[nm](?=[^aeiouh])", "ã"), ("e[nm](?![aeiouhé])", "ẽ"), ("o[nm](?![aeiouh])", "õ"), ("um(?!a)", "ũ"),
        ("que$", "q\u0303"), ("que$", "q"), ("mente$", "m.te"), ("mento$", "m.to"), ("^muito$", "m.to"),
        ("^para$", "p.a"),
        ("^Vossa$", "V."), ("^Senhor$", "Sr."), ("^Dom$", "D."), ("^São$", "S."), ("^Mercê$", "M.ce"),
        ("á$", "à"), ("á(?=s?$)", "aa"), ("^es(?=[tpc])", "is"), ("(?<=.)e(?=[^aeiou][aeiou].)", "i"),
        ("(?<=.)o(?=[^aeiou][aeiou].)", "u"), ("(?<=.)i(?=[^aeiou][aeiou].)", "e"),
    )
]  # fmt: skip
_UNACCENTED = str.maketrans("áàâéêíóôúÁÀÉÊÍÓ", "aaaeeioouAAEEIO")


def attested_spellings(files: list[Path]) -> dict[str, list[str]]:
    """For each modern word, the forms that it has in `original<TAB>modern` files, once for each occurrence."""
    pairs = Counter(tuple(line.lower().split("\t")) for path in files for line in read_text(path).splitlines())
    spellings: defaultdict[str, list[str]] = defaultdict(list)
    for pair, count in pairs.items():
        if len(pair) == 2 and all(form[:1].isalpha() and " " not in form for form in pair):
            spellings[pair[1]] += [pair[0]] * count
    return dict(spellings)


class Variation:
    """Respells some sentences and segments others."""

    def __init__(self, spellings: dict[str, list[str]], respelt: float = 0.3, segmented: float = 0.08) -> None:
        self.spellings, self.respelt, self.segmented = spellings, respelt, segmented

    def __call__(self, sentence: TaggedSentence, chance: random.Random) -> TaggedSentence:
        if chance.random() < self.segmented:
            sentence = segmented(sentence, hyphens=chance.random() < 0.4)
        if chance.random() < self.respelt:
            sentence = self._respell(sentence, chance)
        return sentence

    def _respell(self, sentence: TaggedSentence, chance: random.Random) -> TaggedSentence:
        habits = sum(1 << number for number in chance.sample(range(len(_HABITS)), 14))
        from_letters, unaccented, glued = (chance.random() < share for share in (0.4, 0.4, 0.5))
        words = []
        for word in sentence.words:
            if from_letters and (forms := self.spellings.get(word.lower())):
                form = chance.choice(forms)
                word = form.capitalize() if word[0].isupper() else form
            else:
                for number in _habits_of(word):
                    if habits >> number & 1:
                        word = _HABITS[number][0].sub(_HABITS[number][1], word)
                if unaccented:
                    word = word.translate(_UNACCENTED)
                if glued:
                    word = word.replace("-", "") or word
            words.append(word)
        return TaggedSentence(words, sentence.tags)


@cache
def _habits_of(word: str) -> list[int]:
    """The habits that touch the word."""
    return [number for number, (pattern, _old) in enumerate(_HABITS) if pattern.search(word)]


def segmented(sentence: TaggedSentence, hyphens: bool = False) -> TaggedSentence:
    """`da` as `de a`, and `deu-lhe` as `deu lhe` or, with `hyphens`, `deu -lhe`."""
    pieces = [
        piece for word, tag in zip(sentence.words, sentence.tags, strict=True) for piece in _pieces(word, tag, hyphens)
    ]
    return TaggedSentence(*zip(*pieces, strict=True))


@cache
def _pieces(word: str, tag: str, hyphens: bool) -> list[tuple[str, str]]:
    pieces = [(form, part) for form, part in split_tagged(word, tag)]
    if len(pieces) == 1 or not all(part in tagset() for _form, part in pieces):
        return [(word, tag)]
    mark = "-" if hyphens and "-" in word else ""
    return [pieces[0], *((mark + form, part) for form, part in pieces[1:])]
