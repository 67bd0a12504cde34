"""A word as rules see it, and the names and features by which a pattern can ask for it."""

import unicodedata
from functools import lru_cache
from typing import NamedTuple

from edictor.document.tagsets import UPOS, Universal, is_universal, parse_features, tag_parts, to_universal

ROOT = -1


class Link(NamedTuple):
    head: int  # the head's index in the sentence, or ROOT
    relation: str


class Word(NamedTuple):
    form: str
    tag: str = ""
    features: str = ""  # as in CoNLL-U; a Tycho Brahe tag carries its own
    lemma: str = ""
    original: str = ""  # the source's spelling, where it is not `form`
    confirmed: bool = False  # a person gave the tag, so no rule changes it
    lemma_confirmed: bool = False
    link: Link | None = None  # a person's, which no rule changes


Attribute = tuple[str, str]

CATEGORIES = frozenset((*UPOS, "PRP", "CARD"))
SPELLINGS = ("token", "word", "original")
# The values of each feature as UD writes them, and DepPattern's letters for them.
FEATURE_VALUES = {
    "gender": {"M": "Masc", "F": "Fem", "N": "Neut", "C": "Com"},
    "number": {"S": "Sing", "P": "Plur"},
    "mood": {"I": "Ind", "S": "Sub", "M": "Imp", "C": "Cnd"},
    "tense": {"P": "Pres", "S": "Past", "I": "Imp", "F": "Fut", "M": "Pqp"},
    "verbform": {"V": "Fin", "N": "Inf", "G": "Ger", "P": "Part"},
}
TYPE_LETTERS = tuple("ACDGIMNOPQRST")
FEATURES = {
    name.lower(): name
    for name in (
        *("Abbr", "AdpType", "Animacy", "Aspect", "Case", "Clitic", "Definite", "Degree", "ExtPos", "Foreign"),
        *("Gender", "Mood", "NumForm", "NumType", "Number", "Person", "Polarity", "Polite", "Poss", "PrepCase"),
        *("PronType", "PunctSide", "PunctType", "Reflex", "Tense", "Typo", "VerbForm", "Voice"),
    )
}
ATTRIBUTES = frozenset((*SPELLINGS, *FEATURES, "lemma", "tag", "upos", "type", "plus", "has", "with", "is"))

# As in DepPattern, a proper noun is a kind of noun and an auxiliary a kind of verb.
_WIDER = {"PROPN": "NOUN", "AUX": "VERB", "ADP": "PRP", "NUM": "CARD"}
# These are also Tycho Brahe tags, which keep their narrower sense on text that has them.
_WIDER_IN_UD = {"PRON": "PRO", "CCONJ": "CONJ", "SCONJ": "CONJ"}
_TYPES = {"NOUN": "C", "PROPN": "P", "ADP": "P", "VERB": "M", "AUX": "A", "CCONJ": "C", "SCONJ": "S"}
_PRONOUN_TYPES = {"Art": "A", "Dem": "D", "Prs": "P", "Ind": "I", "Tot": "I", "Neg": "I", "Rel": "R", "Int": "T"}


def composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def readings(word: Word) -> list[Universal]:
    """What the tag says of each part of the word: `da/P+D-F` has two."""
    features = word.features.split("+")
    found = []
    for index, part in enumerate(tag_parts(word.tag)):
        reading = to_universal(part, word.form) or Universal("ADP" if part == "PRP" else "X")
        own = features[index] if index < len(features) else ""
        found.append(Universal(reading.upos, own or reading.features))
    return found


@lru_cache(maxsize=1 << 15)
def attributes(form: str, tag: str, features: str, lemma: str, original: str) -> tuple[Attribute, ...]:
    """All that a pattern can ask of a word, but its dependents."""
    token = composed(form)
    # The Tycho Brahe corpus marks the halves of a split contraction with "@".
    word = token.lower().strip("@") or token
    lemmas = composed(lemma).lower() or word
    return (
        ("token", token),
        ("word", word),
        ("original", composed(original) or token),
        *(("lemma", each) for each in {lemmas, *filter(None, lemmas.split("+"))}),  # `do` has the lemma `de+o`
        *_tag_attributes(tag, tuple(readings(Word(form, tag, features)))),
    )


@lru_cache(maxsize=1 << 12)
def _tag_attributes(tag: str, parts: tuple[Universal, ...]) -> tuple[Attribute, ...]:
    upos = parts[0].upos
    values = parse_features(parts[0].features)
    if upos == "ADP" and len(parts) > 1:
        values |= parse_features(parts[1].features)  # `das` is plural, but `deu-lhes` is not
    names = {tag, upos, _WIDER.get(upos, upos)}
    if is_universal(tag):
        names.add(_WIDER_IN_UD.get(upos, upos))
    return (
        ("tag", tag),
        ("upos", upos),
        *(("name", name) for name in names),
        *(("plus", part.upos) for part in parts[1:]),
        *(("type", letter) for letter in _types(upos, values)),
        *((name.lower(), each) for name, value in values.items() for each in value.split(",")),
    )


def _types(upos: str, values: dict[str, str]) -> set[str]:
    """The second letter of an EAGLES tag, which DepPattern calls the type."""
    if upos == "ADJ":
        return {"O" if values.get("NumType") == "Ord" else "Q"}
    if upos == "ADV":
        return {"N" if values.get("Polarity") == "Neg" else "G"}
    if upos in ("DET", "PRON"):
        return {_PRONOUN_TYPES[kind] for kind in values.get("PronType", "").split(",") if kind in _PRONOUN_TYPES}
    return set(_TYPES.get(upos, ""))
