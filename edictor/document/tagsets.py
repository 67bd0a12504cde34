"""What a tag says, in the terms of Universal Dependencies (UD).

Two tagsets are understood. A Tycho Brahe tag has parts joined by `+` (contraction, enclisis) or `!` (mesoclisis),
each a base with `-` suffixes: `VB-D+CL`. A UD label is a UPOS with its features: `NOUN|Gender=Fem|Number=Sing`.
"""

import re
from functools import lru_cache
from typing import NamedTuple


class Universal(NamedTuple):
    upos: str
    features: str = ""  # as in CoNLL-U: `Gender=Fem|Number=Sing`

    @property
    def label(self) -> str:
        return f"{self.upos}|{self.features}" if self.features else self.upos


UPOS = (
    *("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM"),
    *("PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X"),
)
VERB_BASES = ("VB", "SR", "ET", "TR", "HV")
# The bases whose lack of a suffix means masculine singular.
AGREEING_BASES = ("D", "ADJ", "PRO$", "Q", "OUTRO")

_BASES = {
    "VB": "VERB",
    "SR": "AUX",
    "ET": "AUX",
    "TR": "VERB",
    "HV": "VERB",
    "N": "NOUN|Number=Sing",
    "NPR": "PROPN|Number=Sing",
    "PRO": "PRON|PronType=Prs",
    "PRO$": "DET|Poss=Yes|PronType=Prs",
    "CL": "PRON|PronType=Prs",
    "SE": "PRON|Person=3|PronType=Prs|Reflex=Yes",
    "D": "DET",  # articles and demonstratives alike
    "DEM": "PRON|PronType=Dem",
    "ADJ": "ADJ",
    "Q": "DET|PronType=Ind",
    "NUM": "NUM|NumType=Card",
    "OUTRO": "DET|PronType=Ind",
    "ADV": "ADV",
    "P": "ADP",
    "C": "SCONJ",
    "CONJ": "CCONJ",
    "CONJS": "SCONJ",
    "NEG": "ADV|Polarity=Neg",
    "SENAO": "ADV",
    "FP": "ADV",
    "INTJ": "INTJ",
    "WPRO": "PRON|PronType=Int,Rel",
    "WPRO$": "DET|Poss=Yes|PronType=Rel",
    "WD": "DET|PronType=Int",
    "WADV": "ADV|PronType=Int,Rel",
    "WQ": "SCONJ",
    "FW": "X|Foreign=Yes",
    "XX": "X",
    **dict.fromkeys((".", ",", "(", ")", '"', "QT", "PUNC", "PONFP"), "PUNCT"),
}
# `D` covers the perfect and the imperfect, and `R` the future and the conditional: only the word can tell them apart.
_VERB_SUFFIXES = {
    "F": "VerbForm=Inf",
    "I": "Mood=Imp|VerbForm=Fin",
    "P": "Mood=Ind|Tense=Pres|VerbForm=Fin",
    "SP": "Mood=Sub|Tense=Pres|VerbForm=Fin",
    "D": "Mood=Ind|Tense=Past|VerbForm=Fin",
    "RA": "Mood=Ind|Tense=Pqp|VerbForm=Fin",
    "SD": "Mood=Sub|Tense=Imp|VerbForm=Fin",
    "R": "Mood=Ind|Tense=Fut|VerbForm=Fin",
    "SR": "Mood=Sub|Tense=Fut|VerbForm=Fin",
    "G": "VerbForm=Ger",
    "PP": "VerbForm=Part",
    "AN": "Gender=Masc|Number=Sing|VerbForm=Part",
}
_NOMINAL_SUFFIXES = {
    "UM": "Definite=Ind|PronType=Art",
    "R": "Degree=Cmp",
    "S": "Degree=Abs",
    "NEG": "Polarity=Neg",
    "F": "Gender=Fem",
    "G": "",
    "P": "Number=Plur",
}
_CONDITIONAL = re.compile(r"r[ií](?:a[sm]?|ão|amos|eis)$|-h?[ií](?:a[sm]?|ão|amos|eis)$")
_IMPERFECT = re.compile(
    r"(?:[aá]v|[ií]|^[eé]r|(?:t[ií]|v[ií]|p[uú])nh)(?:a[sm]?|ão|amos)$|(?:áv|í|^ér|[íú]nh)eis$",
)


def tag_parts(tag: str) -> list[str]:
    """The tag of each word in a contraction: `P+D-F` gives `P` and `D-F`."""
    parts = re.split(r"[+!]", tag)
    return parts if all(parts) else [tag]


def coarse(tag: str) -> str:
    """The word class alone: `NOUN` of a UD label, `P+D` of `P+D-F`."""
    return "+".join(re.split(r"(?<=.)[-|]", part)[0] for part in tag_parts(tag))


def is_tycho(tag: str) -> bool:
    return all(_from_tycho(part) for part in tag_parts(tag))


def is_universal(tag: str) -> bool:
    """`ADJ`, `ADV`, `NUM` and `INTJ` belong to both tagsets."""
    return all(part.partition("|")[0] in UPOS for part in tag_parts(tag))


def to_universal(part: str, word: str = "") -> Universal | None:
    """UPOS and features of one part of a tag of either tagset, or None if it is of neither.

    With `word`, a Tycho Brahe tag also gives the imperfect, the conditional and the kind of determiner.
    """
    upos, _, features = part.partition("|")
    if upos in UPOS:
        return Universal(upos, features)
    found = _from_tycho(part)
    if found is None or not word:
        return found
    word, values = word.lower(), parse_features(found.features)
    base, *suffixes = part.split("-")
    if base in VERB_BASES and suffixes == ["R"] and _CONDITIONAL.search(word):
        values = {"Mood": "Cnd", "VerbForm": "Fin"}
    elif base in VERB_BASES and suffixes == ["D"] and _IMPERFECT.search(word):
        values["Tense"] = "Imp"
    elif base == "D" and "UM" not in suffixes:
        article = word.lstrip("@") in ("o", "a", "os", "as", "el", "lo", "la", "los", "las", "ho", "ha", "hos", "has")
        values |= {"Definite": "Def", "PronType": "Art"} if article else {"PronType": "Dem"}
    return Universal(found.upos, format_features(values))


@lru_cache(maxsize=4096)
def tag_and_features(label: str) -> tuple[str, str]:
    """`NOUN|Number=Sing` as `NOUN` and `Number=Sing`; `ADP+DET|Number=Sing` as `ADP+DET` and `_+Number=Sing`."""
    if "|" not in label or not is_universal(label):
        return label, ""
    parts = [part.partition("|") for part in tag_parts(label)]
    return "+".join(part[0] for part in parts), "+".join(part[2] or "_" for part in parts)


def label_of(tag: str, features: str) -> str:
    """The reverse of `tag_and_features`."""
    tags, values = tag_parts(tag), features.split("+")
    if not features or len(tags) != len(values) or not is_universal(tag):
        return tag
    return "+".join(part if value == "_" else f"{part}|{value}" for part, value in zip(tags, values, strict=True))


def parse_features(features: str) -> dict[str, str]:
    return {name: value for name, _, value in (item.partition("=") for item in features.split("|")) if value}


def format_features(values: dict[str, str]) -> str:
    return "|".join(f"{name}={values[name]}" for name in sorted(values, key=str.lower))


@lru_cache(maxsize=4096)
def _from_tycho(part: str) -> Universal | None:
    base, *suffixes = part.split("-")
    if base not in _BASES:
        return None
    upos, _, features = _BASES[base].partition("|")
    values = parse_features(features)
    if base in VERB_BASES:
        form = _VERB_SUFFIXES.get(suffixes.pop(0)) if suffixes else "VerbForm=Inf"
        if form is None:
            return None
        values |= parse_features(form)
    elif base in AGREEING_BASES:
        values |= {"Gender": "Masc", "Number": "Sing"}
    for suffix in suffixes:
        if suffix not in _NOMINAL_SUFFIXES:
            return None
        values |= parse_features(_NOMINAL_SUFFIXES[suffix])
        if suffix == "G":
            values.pop("Gender", None)
    return Universal(upos, format_features(values))
