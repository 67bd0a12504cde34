"""Tagging whole contractions (`do`, `dar-lhe`) with a model that was trained on their parts, as UD models are."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import lru_cache
from math import prod

from edictor.document.contractions import AMBIGUOUS, Piece, recased, split_form, split_tagged
from edictor.document.tagsets import coarse, is_universal, tag_parts
from edictor.progress import Progress, portion, silent
from edictor.tagging.tagger import Fixed, Guess, Tagger

Pieces = tuple[str, ...]

_ARTICLES = ("o", "a", "os", "as")
_GALICIAN_AFTER_DE = (
    *_ARTICLES,
    *("un", "unha", "uns", "unhas", "el", "ela", "eles", "elas", "isto", "iso", "aquilo", "aquel", "algún", "algunha"),
    *(stem + plural for stem in ("este", "esta", "ese", "esa", "aquela", "outro", "outra") for plural in ("", "s")),
    *("aqueles", "algúns", "algunhas"),
)
_GALICIAN: dict[str, Pieces] = {
    **{"d" + word: ("de", word) for word in _GALICIAN_AFTER_DE},
    **{"n" + word: ("en", word) for word in _GALICIAN_AFTER_DE},
    **{"pol" + word: ("por", "l" + word) for word in _ARTICLES},
    **{"c" + word: ("con", word) for word in ("o", "os", "un", "unha", "uns", "unhas")},
    **{"co" + word: ("con", word) for word in ("a", "as")},
    **{"ll" + word: ("lle", word) for word in _ARTICLES},
    **{"ao": ("a", "o"), "aos": ("a", "os"), "ó": ("a", "o"), "ós": ("a", "os"), "á": ("a", "a"), "ás": ("a", "as")},
}
_SPANISH: dict[str, Pieces] = {"del": ("de", "el"), "al": ("a", "el")}
# Galician and Spanish write a clitic with no hyphen.
_GLUED_CLITIC = re.compile(r"(.+?(?:r|ndo|ou|[eií]u|[oae]n|[ae]))(se|me|nos|ll?es?|l[oa]s?)")
_STRESS = str.maketrans("áéíó", "aeio")
_BEFORE_A_VERB = frozenset(("não", "eu", "tu", "me", "te", "lhe", "lhes", "nos", "vos", "nunca"))


class Splitter:
    def __init__(self, knows: Callable[[str], bool]):
        """`knows` says whether a word is in the vocabulary of a model or a text, which shows its language."""
        self._knows = knows
        self.table = None  # Portuguese
        if not knows("em") and knows("en"):
            self.table = _GALICIAN if knows("unha") or not knows("y") else _SPANISH

    def pieces(self, word: str) -> Pieces | None:
        """The parts that `word` has if it is a contraction here."""
        lower = unicodedata.normalize("NFC", word).lower()
        if self.table is None:
            # A known word with a hyphen (`bem-te-vi`) is no verb.
            return None if lower == "mas" or ("-" in word and self._knows(word)) else split_form(word)
        if lower in self.table:
            return recased(self.table[lower], word)
        glued = _GLUED_CLITIC.fullmatch(lower) if len(lower) < 30 and not self._knows(lower) else None
        if glued and not self._knows(word):
            verb = glued[1].translate(_STRESS)
            verb_like = verb != glued[1] or (len(verb) > 4 and re.search("(r|ndo|[oeií]u)$", verb))
            if self._knows(verb) or (word == lower and verb_like):
                return recased((verb, glued[2]), word)
        return None

    def split_tagged(self, word: str, tag: str) -> list[Piece]:
        """The parts of `word`, if `tag` has as many; else the word whole."""
        if self.table is None:
            return split_tagged(word, tag)
        pieces, tags = self.pieces(word) or (), tag_parts(tag)
        return list(map(Piece, pieces, tags)) if len(pieces) == len(tags) else [Piece(word, tag)]


class WholeWordTagger(Tagger):
    """Gives a contraction one compound label, such as `ADP+DET|Gender=Masc`."""

    def __init__(self, tagger: Tagger):
        self._tagger = tagger
        splitter = Splitter(tagger.knows)
        self.pieces, self._table = lru_cache(maxsize=1 << 16)(splitter.pieces), splitter.table

    @staticmethod
    def suits(tagger: Tagger) -> bool:
        tags = tagger.tags
        return tagger.knows("de") and "ADP" in map(coarse, tags) and all(is_universal(t) and "+" not in t for t in tags)

    @property
    def tags(self) -> Sequence[str]:
        return self._tagger.tags

    def knows(self, word: str) -> bool:
        return all(map(self._tagger.knows, self.pieces(word) or (word,)))

    def tag(
        self, sentences: Sequence[Sequence[str]], fixed: Fixed | None = None, progress: Progress = silent
    ) -> list[list[Guess]]:
        given = fixed or [[None] * len(words) for words in sentences]
        splits = [list(map(self._split, words, tags)) for words, tags in zip(sentences, given, strict=True)]
        guesses = self._tag_pieces(splits, given, portion(progress, 0, 0.9))
        again = []
        for index, (words, tags) in enumerate(zip(sentences, given, strict=True)):
            for place, word in enumerate(words):
                if len(splits[index][place]) > 1 and not tags[place] and self._is_whole(words, guesses[index], place):
                    splits[index][place] = (word,)
                    again.append(index)
        again = list(dict.fromkeys(again))
        second = self._tag_pieces([splits[i] for i in again], [given[i] for i in again], portion(progress, 0.9, 1))
        for index, sentence in zip(again, second, strict=True):
            guesses[index] = sentence
        return guesses

    def _split(self, word: str, tag: str | None) -> Pieces:
        pieces = self.pieces(word) or (word,)
        return pieces if tag is None or len(tag_parts(tag)) == len(pieces) else (word,)

    def _is_whole(self, words: Sequence[str], guesses: Sequence[Guess], place: int) -> bool:
        """Whether the tags around a word that was split show that it is one word after all."""
        word, first = words[place].lower(), coarse(guesses[place].tag).partition("+")[0]
        if self._table is not None and word not in self._table:
            return first not in ("VERB", "AUX")
        if word not in AMBIGUOUS:
            return False
        before = coarse(guesses[place - 1].tag).rpartition("+")[2] if place else ""
        following = guesses[place + 1].tag if place + 1 < len(words) else "PUNCT"
        after = coarse(following).partition("+")[0]
        verb_follows = after in ("VERB", "AUX") and "VerbForm=Part" not in following
        if word == "nos":
            # The split reading pushes an unseen verb towards a noun, but the article needs a plural after it.
            noun = words[place + 1] if after in ("NOUN", "ADJ") else "s"
            unlike_a_plural = not noun.lower().endswith("s") or (noun.endswith("mos") and not self._tagger.knows(noun))
            return verb_follows or (unlike_a_plural and noun.islower()) or list(words[place + 1 : place + 2]) == ["não"]
        if word.startswith(("des", "consigo")):
            negated = place > 0 and words[place - 1].lower() in _BEFORE_A_VERB
            return (negated and after not in ("NOUN", "ADJ")) or (word == "consigo" and "VerbForm=Inf" in following)
        if word.startswith(("pel", "pol", "ás")) and self._table is None:
            return before in ("DET", "ADP") and after not in ("NOUN", "ADJ", "PROPN", "DET", "NUM", "PRON")
        return word[0] in "mt" and not verb_follows

    def _tag_pieces(self, splits: Sequence[Sequence[Pieces]], fixed: Fixed, progress: Progress) -> list[list[Guess]]:
        words = [[piece for pieces in sentence for piece in pieces] for sentence in splits]
        tags = [
            [part for pieces, tag in zip(sentence, given, strict=True) for part in _fixed_parts(pieces, tag)]
            for sentence, given in zip(splits, fixed, strict=True)
        ]
        tagged = map(iter, self._tagger.tag(words, tags, progress)) if words else ()
        return [
            [_joined([next(guesses) for _piece in pieces]) for pieces in sentence]
            for sentence, guesses in zip(splits, tagged, strict=True)
        ]


def _fixed_parts(pieces: Pieces, tag: str | None) -> Sequence[str | None]:
    return [tag] * len(pieces) if tag is None or len(pieces) == 1 else tag_parts(tag)


def _joined(guesses: list[Guess]) -> Guess:
    if len(guesses) == 1:
        return guesses[0]
    tags, shares = [guess.tag for guess in guesses], [guess.probability for guess in guesses]
    alternatives = [
        ("+".join([*tags[:place], tag, *tags[place + 1 :]]), prod([*shares[:place], share, *shares[place + 1 :]]))
        for place, guess in enumerate(guesses)
        for tag, share in guess.alternatives
    ]
    return Guess("+".join(tags), prod(shares), tuple(sorted(alternatives, key=lambda pair: -pair[1])))
