"""Sharing one change of spelling out among the edition levels."""

import unicodedata
from functools import lru_cache

from edictor.document.profile import SEGMENTATION, Profile
from edictor.spelling import letters
from edictor.spelling.alignment import align
from edictor.spelling.forms import Forms

SPELLING, EXPANSION, MODERNISATION = "gra", "exp", "mod"
# Rewrites that change how a sound is written and leave the word as it was.
_SAME_LETTER = {
    "uv",
    "vu",
    "ij",
    "ji",
    "yi",
    "yj",
    "ãam",
    "ãan",
    "ẽem",
    "ẽen",
    "ĩim",
    "ĩin",
    "õom",
    "õon",
    "ũum",
    "ũun",
}


def layered(word: str, form: str, profile: Profile, enclitics: set[str]) -> Forms:
    """The editions that lead from `word` to `form`, each at its proper level. None is written that changes nothing."""
    word = unicodedata.normalize("NFC", word)
    stages = {SEGMENTATION: _segmented(word, form, enclitics)}
    olds, news = stages[SEGMENTATION].split(" "), form.split(" ")
    if len(olds) == len(news) and any(map(letters.expands, olds, news)):
        stages[EXPANSION] = form
    else:
        stages[SPELLING] = _respelt(stages[SEGMENTATION], form)
    codes = [level.code for level in profile.levels]
    final = MODERNISATION if MODERNISATION in codes else codes[-1]
    stages[final] = form
    forms, last = [], word
    for code in codes[: codes.index(final) + 1]:
        if stages.get(code, last) != last:
            forms.append((code, last := stages[code]))
    return tuple(forms)


def _pieces(word: str, form: str) -> tuple[str, ...]:
    """What `form` has for each character of `word`."""
    return align("".join(letters.modern_glyphs(letter).lower()[0] for letter in word), form.lower())[1:]


def _segmented(word: str, form: str, enclitics: set[str]) -> str:
    has_enclitic = form.lower().partition("-")[2] in enclitics
    if " " in word or "-" in word or not (" " in form or has_enclitic):
        return word
    if " " in form and (cut := next((i for i in range(1, len(word)) if word[i].isupper() > word.isupper()), 0)):
        return f"{word[:cut]} {word[cut:]}"
    cut_up = ""
    for letter, piece in zip(word, _pieces(word, form), strict=True):
        cut_up += (
            f" {letter}" if piece[:1] in (" ", "-") and piece[1:] else letter + " " * (" " in piece or "-" in piece)
        )
    return " ".join(cut_up.split())


@lru_cache(1 << 14)
def _respelt(word: str, form: str) -> str:
    word = letters.modern_glyphs(word)
    if "ão" in form.lower() or form.lower().endswith("am"):
        word = word.replace("aõ", "ão").replace("AÕ", "ÃO")
    respelt = ""
    for letter, piece in zip(word, _pieces(word, form), strict=True):
        piece = letters.unaccented(piece)
        if letter.lower() + piece in _SAME_LETTER:
            letter = piece.upper() if word.isupper() else piece.title() if letter.isupper() else piece
        respelt += letter
    return respelt
