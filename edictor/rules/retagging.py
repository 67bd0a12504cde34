"""What `Corr` makes of a word, in the tagset that the text uses."""

from functools import cache, lru_cache
from itertools import product

from edictor.document.tagsets import (
    AGREEING_BASES,
    UPOS,
    VERB_BASES,
    Universal,
    format_features,
    is_tycho,
    parse_features,
    tag_parts,
    to_universal,
)
from edictor.rules.words import FEATURES, Attribute, Word, readings

_UPOS_OF = {"PRP": "ADP", "CARD": "NUM"}
_KINDS = {("NOUN", "P"): "PROPN", ("PROPN", "C"): "NOUN", ("VERB", "A"): "AUX", ("AUX", "M"): "VERB"}
_PRONOUN_TYPES = {"A": "Art", "D": "Dem", "P": "Prs", "I": "Ind", "R": "Rel", "T": "Int"}
_NOMINAL = frozenset(("NOUN", "PROPN", "ADJ", "DET", "PRON"))
_VERBAL = frozenset(("VERB", "AUX"))


@lru_cache(maxsize=1 << 12)
def corrected(word: Word, corrections: tuple[Attribute, ...], universal: bool) -> Word:
    """`universal` tells that the text has UD tags, and not Tycho Brahe's."""
    asked = dict(corrections)
    word = word._replace(form=asked.pop("token", word.form), lemma=asked.pop("lemma", word.lemma))
    if not asked:
        return word
    tag = asked.pop("tag", None)
    if tag is not None and tag not in _UPOS_OF:
        foreign = to_universal(tag) is None and not (universal and is_tycho(tag))
        if foreign or (not universal and is_tycho(tag)):
            word = word._replace(tag=tag, features="" if tag != word.tag else word.features)
            tag = None
            if foreign or not asked:
                return word
    reading = _reading(word, tag, asked)
    others = word.tag[len(tag_parts(word.tag)[0]) :] if tag is None else ""
    if not universal:
        return word._replace(tag=_nearest_tycho(reading, tag_parts(word.tag)[0]) + others, features="")
    features = [reading.features, *word.features.split("+")[1:]] if others else [reading.features]
    return word._replace(tag=reading.upos + others, features="+".join(features))


def _reading(word: Word, tag: str | None, asked: dict[str, str]) -> Universal:
    old = readings(word)[0]
    new = Universal(old.upos) if tag is None else to_universal(_UPOS_OF.get(tag, tag)) or old
    kind = asked.get("type", "")
    upos = _KINDS.get((new.upos, kind), new.upos)
    values = parse_features(old.features)
    if upos != old.upos and not {upos, old.upos} <= _VERBAL:
        kept = ("Gender", "Number") if {upos, old.upos} <= _NOMINAL else ()
        values = {name: value for name, value in values.items() if name in kept}
    values |= parse_features(new.features)
    if upos in ("DET", "PRON") and kind in _PRONOUN_TYPES:
        values["PronType"] = _PRONOUN_TYPES[kind]
    values |= {FEATURES[name]: value for name, value in asked.items() if name in FEATURES}
    return Universal(upos, format_features(values))


def _nearest_tycho(wanted: Universal, old: str) -> str:
    values = parse_features(wanted.features)

    def fit(tag: str) -> tuple[int, bool, int]:
        has = parse_features(_tycho_tags()[tag].features)
        shared = sum(1 if values[name] == value else -2 for name, value in has.items() if name in values)
        return shared, tag.split("-")[0] == old.split("-")[0], -len(has.keys() - values.keys())

    candidates = [tag for tag, reading in _tycho_tags().items() if reading.upos == wanted.upos]
    return max(candidates, key=fit, default=old if wanted.upos in UPOS else wanted.upos)


@cache
def _tycho_tags() -> dict[str, Universal]:
    """The tags that a correction by category or feature can give, the plainest first."""
    agreeing = ("", "-F", "-P", "-F-P")
    tenses = ("", "-P", "-D", "-R", "-RA", "-SP", "-SD", "-SR", "-I", "-G", "-PP", *("-AN" + end for end in agreeing))
    tags = [
        *("N", "N-P", "NPR", "NPR-P", "P", "ADV", "NEG", "CONJ", "C", "NUM", "NUM-F", "INTJ", "FW", "."),
        *("PRO", "DEM", "WPRO", "SE"),
        *map("".join, product((*AGREEING_BASES, "D-UM", "ADJ-R", "ADJ-S"), agreeing)),
        *("ADJ-G", "ADJ-G-P", "ADV-R"),
        *map("".join, product(VERB_BASES, tenses)),
    ]
    return {tag: reading for tag in tags if (reading := to_universal(tag))}
