"""What can be told from a word's letters alone: its glyphs, its sound, its capitals, its marks of abbreviation."""

import re
import unicodedata
from functools import lru_cache

_GLYPHS = str.maketrans({"ſ": "s", "ꝛ": "r", "ꞇ": "t", "ı": "i", "ȷ": "j", "ꝺ": "d", "ﬅ": "st", "ﬆ": "st", "ß": "ss"})
_GLYPHS |= str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})
_SIGNS = {"ꝑ": "per", "ꝓ": "pro", "ꝯ": "con", "ꝰ": "os", "ꝗ": "que", "ꝙ": "que", "ꝝ": "rum", "⁊": "e"}
AND_SIGNS = ("&", "⁊")
_SIGN_LETTERS = str.maketrans(
    _SIGNS | {sign.upper(): text.title() for sign, text in _SIGNS.items() if sign.islower() and sign.upper() != sign}
)
_SPELT_OUT = str.maketrans({"æ": "e", "œ": "e", "=": "-"} | dict.fromkeys(".^'’\u0303\u0304\u0305", ""))
_RAISED = "ªºᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛˣᶻ"
_MARK = re.compile(f"[.^{_RAISED}]")
_SIGN = re.compile(f"^&$|[{''.join(_SIGNS)}]|[^aeiouy][\u0303-\u0305]")
_MACRONS = str.maketrans("āēīōū", "ãẽĩõũ")
_SOUNDS = [
    (re.compile(old), new)
    for old, new in (
        ("ph", "f"),
        ("ch", "x"),
        ("c\u0327|c(?=[ei])|z", "s"),
        ("g(?=[ei])|[jy]", "i"),
        ("qu?", "c"),
        ("[\u0303m]", "n"),
        ("[\u0300-\u036f]|[h -]", ""),
        ("v", "u"),
        (r"(.)\1+", r"\1"),
    )
]


@lru_cache(1 << 16)
def is_word(token: str) -> bool:
    return token in AND_SIGNS or any(map(str.isalnum, token))


def signs_spelt_out(word: str) -> str:
    """The word with letters in place of the medieval signs that always stand for the same ones."""
    return "e" if word in AND_SIGNS else word.translate(_SIGN_LETTERS)


def modern_glyphs(word: str) -> str:
    """The word with today's shapes of the same letters."""
    return word if word.isascii() else word.translate(_GLYPHS)


@lru_cache(1 << 16)
def plain(word: str) -> str:
    """The word in lower case, in NFC and in today's glyphs: the form in which modern words are kept."""
    return unicodedata.normalize("NFC", modern_glyphs(word.lower()))


@lru_cache(1 << 16)
def key(word: str) -> str:
    """What is left of an old word once the habits of its printer or transcriber are taken away."""
    if word.isascii() and word.isalpha():
        return word.lower()
    bare = unicodedata.normalize("NFKC", plain(signs_spelt_out(word))).translate(_SPELT_OUT).translate(_MACRONS)
    return " ".join(bare.replace("aõ", "ão").replace("oẽ", "õe").replace("aẽs", "ães").split()) or plain(word)


@lru_cache(1 << 16)
def skeleton(form: str) -> str:
    """A rough sound of the form, which most spellings of one word share."""
    form = unicodedata.normalize("NFD", form)
    for pattern, sound in _SOUNDS:
        form = pattern.sub(sound, form)
    return form


def unaccented(form: str) -> str:
    if form.isascii():
        return form
    return "".join(letter for letter in unicodedata.normalize("NFD", form) if not unicodedata.combining(letter))


def abbreviation_point(word: str) -> int:
    """How many letters stand before the word's first stop or raised letter; 0 if it has none."""
    mark = _MARK.search(word)
    return len(key(word[: mark.start()])) if mark and mark.start() else 0


@lru_cache(1 << 12)
def is_marked_abbreviation(word: str) -> bool:
    return bool(abbreviation_point(word) or _SIGN.search(plain(word)))


def expands(word: str, form: str) -> bool:
    """Whether `form` spells out letters that `word` leaves unwritten, rather than respelling it."""
    short, full = skeleton(key(word)), skeleton(plain(form))
    if is_marked_abbreviation(word):
        return len(full) > len(short) or (bool(_SIGN.search(plain(word))) and plain(word) != plain(form))
    return len(full) - len(short) >= 2 and len(form) > len(word) and full[:1] == short[:1]


def with_capitals_of(word: str, form: str) -> str:
    """`form` with the initial capital of `word`, or all in capitals if `word` is."""
    letters = [letter for letter in word if letter.isalpha()]
    if len(letters) > 1 and word.isupper() and not (len(letters) < 4 and expands(word, form)):
        return form.upper()
    return form[:1].upper() + form[1:] if letters and letters[0].isupper() else form
