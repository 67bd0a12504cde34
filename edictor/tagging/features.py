"""What a word's spelling, and a tag's name, tell about it."""

import re
import unicodedata
from functools import lru_cache

_MARKS = re.compile("[\u0300-\u036f]")
_REPEATS = re.compile(r"(.)\1+")
_OLD_LETTERS = str.maketrans({"y": "i", "j": "i", "v": "u", "z": "s", "h": None, "'": None, "’": None})


def normal(word: str) -> str:
    """The form under which words are compared: composed and decomposed accents are the same."""
    return unicodedata.normalize("NFC", word)


def skeleton(word: str) -> str:
    """What the variant spellings of a word share: `Hê` and `é`, `elle` and `ele`, `vſo` and `uso`."""
    bare = _MARKS.sub("", unicodedata.normalize("NFKD", word.lower()))
    return _REPEATS.sub(r"\1", bare.translate(_OLD_LETTERS)) or bare


def shape(word: str) -> str:
    """The word's kinds of character, without repeats: `Ex.mo` is `Aa.a`, `100$000` is `9$9`."""
    kinds = ("9" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c for c in _MARKS.sub("", word))
    return _REPEATS.sub(r"\1", "".join(kinds))


def kind(word: str) -> str:
    """One character for the broad class of spelling: digits, signs, capitalised, hyphenated or plain."""
    if word.isalpha():
        return "A" if word[0].isupper() else "a"
    if any(map(str.isdigit, word)):
        return "9"
    if not any(map(str.isalpha, word)):
        return "."
    return "A" if word[0].isupper() else "-" if "-" in word[1:] else "a"


@lru_cache(maxsize=8192)
def attributes(tag: str) -> dict[str, str]:
    """A tag as a feature structure, whose `class` is the part of speech.

    It reads named features (`NOUN|Gender=Fem`), parts (`VB-D+CL`) and positional codes (`Scms`, `NCFS000`).
    """
    if "|" in tag[1:]:
        head, *features = tag.split("|")
        return {"class": head} | {name: value or name for name, _, value in (f.partition("=") for f in features)}
    if re.fullmatch(r"[A-Z][a-z0-9]+|[A-Z][A-Z0-9]*[0-9][A-Z0-9]*", tag):
        # Counted from the end, where gender and number stand in every class. EAGLES codes are padded with zeros.
        rest = (tag.rstrip("0") if tag.isupper() else tag)[2:]
        places = {str(place): letter for place, letter in enumerate(rest, -len(rest)) if letter != "0"}
        return {"class": tag[0], "type": tag[:2]} | places
    first, *joined = tag.split("+")
    head, *parts = re.split(r"(?<=.)[-.:_](?=.)", first)
    for piece in joined:
        piece_head, *piece_parts = piece.split("-")
        head, parts = f"{head}+{piece_head}", parts + piece_parts
    return {"class": head} | {f"-{part}": part for part in parts}


def agreement(tag: str) -> str:
    """The part of a tag that its neighbours may have to share."""
    structure = attributes(tag)
    if "|" in tag:
        return " ".join(structure.get(name, "") for name in ("Case", "Gender", "Number"))
    return " ".join([value for name, value in structure.items() if name.startswith("-")][-2:])
