"""The words inside Portuguese contractions (`do`) and verbs with clitics (`dar-lhe-ei`)."""

import re
import unicodedata
from typing import NamedTuple

from edictor.document.tagsets import VERB_BASES, coarse, tag_parts


class Piece(NamedTuple):
    word: str
    tag: str


def _inflect(*stems: str) -> list[str]:
    return [form for stem in stems for form in (stem, stem + "s")]


_ARTICLES = _inflect("o", "a")
_DEMONSTRATIVES = [
    *_inflect("este", "esta", "esse", "essa", "aquele", "aquela", "aquelle", "aquella"),
    *("isto", "isso", "aquilo", "aquillo"),
]
_AFTER_DE_OR_EM = [
    *_ARTICLES,
    *_DEMONSTRATIVES,
    *_inflect("ele", "ela", "elle", "ella", "uma", "huma", "outro", "outra", "alguma"),
    *("um", "uns", "hum", "algum", "alguns", "outrem"),
]
_DATIVES = {"m": "me", "t": "te", "lh": "lhe"}
CONTRACTIONS: dict[str, tuple[str, ...]] = {
    **{"d" + word: ("de", word) for word in (*_AFTER_DE_OR_EM, "aqui", "aí", "ahi", "ali", "alli", "onde", "antes")},
    **{"n" + word: ("em", word) for word in _AFTER_DE_OR_EM},
    **{stem + word: ("por", word) for stem in ("pel", "pell", "pol", "poll") for word in _ARTICLES},
    **{"à" + word[1:]: ("a", word) for word in (*_ARTICLES, *_DEMONSTRATIVES) if word[0] == "a"},
    **{"á" + word[1:]: ("a", word) for word in (*_ARTICLES, *_DEMONSTRATIVES) if word[0] == "a"},
    **{"a" + word: ("a", word) for word in ("o", "os", "onde")},
    **{stem + word: (dative, word) for stem, dative in _DATIVES.items() for word in _ARTICLES},
    **dict.fromkeys(("comigo", "commigo"), ("com", "mim")),
    **dict.fromkeys(("contigo", "comtigo"), ("com", "ti")),
    **dict.fromkeys(("consigo", "comsigo"), ("com", "si")),
    **dict.fromkeys(("conosco", "connosco", "comnosco"), ("com", "nós")),
    **dict.fromkeys(("convosco", "comvosco"), ("com", "vós")),
}
# Each of these is also a word by itself: a pronoun, a form of `dar` or `conseguir`, a noun, a conjunction.
AMBIGUOUS = frozenset(
    (
        *("nos", "no", "na", "nas", "deste", "destes", "desse", "desses", "consigo", "mas", "mos", "tos"),
        *("pelo", "pelos", "pela", "pelas", "polo", "polos", "ás", "donde", "aonde", "dantes", "ma", "mo", "to", "ta"),
    )
)
_ACCUSATIVE = "(?:[ln]|ll)?[oa]s?"
_CLITIC = f"(?:me|te|se|lhes?|nos?|vos?|(?:m|t|lh)['’]?[oa]s?|{_ACCUSATIVE})"
_FUTURE_ENDING = "h?(?:ei|[aá]s?|emos|eis|ão|[ií]a[sm]?|íamos|íeis|ião)"
_WITH_CLITICS = re.compile(f"(.+?)((?:-{_CLITIC}){{1,3}}?)(?:-({_FUTURE_ENDING}))?")
_UNHYPHENATED = re.compile("(.{2,}?)(se|me|te|lhes?|nos|vos|l?l[oa]s?|[oa]s?)")
_BARE_VOWELS = str.maketrans("áâêéíô", "aaeeio")
# Verbs whose last letter, lost before `-lo`, is not the `r` of an infinitive.
_SHORTENED = {
    **{"fê": "fez", "fi": "fiz", "fá": "faz", "di": "diz", "trá": "traz", "pô": "pôs", "pu": "pus", "qui": "quis"},
    "ei": "eis",
}


def split_form(word: str) -> tuple[str, ...] | None:
    """The words that `word` would hold if it is a contraction or a verb with clitics, judging by its letters alone."""
    lower = _plain(word)
    pieces = _contraction(lower) or _verb_and_clitics(lower, "")
    return recased(pieces, word) if pieces else None


def split_tagged(word: str, tag: str) -> list[Piece]:
    """`do/P+D` as `de/P o/D`. A word with a simple tag, or whose parts cannot be found, comes back as one piece."""
    tags = tag_parts(tag)
    if len(tags) > 1:
        lower = _plain(word)
        verb = coarse(tags[0]) in (*VERB_BASES, "VERB", "AUX")
        readings = (
            None if verb else _contraction(lower),
            _verb_and_clitics(lower, tag),
            tuple(filter(None, lower.split("-"))),
            _glued_clitic(lower, tag) if verb else _glued_preposition(lower),
        )
        for pieces in readings:
            if pieces and len(pieces) == len(tags):
                return [Piece(*pair) for pair in zip(recased(pieces, word), tags, strict=True)]
    return [Piece(word, tag)]


def _plain(word: str) -> str:
    return unicodedata.normalize("NFC", word).lower().replace("ſ", "s")


def _contraction(word: str) -> tuple[str, ...] | None:
    if elided := re.fullmatch(r"([dn])['’](\w.*)", word):
        return ("de" if elided[1] == "d" else "em", elided[2])
    return CONTRACTIONS.get(re.sub("['’]", "", word).replace("ê", "e"))


def _verb_and_clitics(word: str, tag: str) -> tuple[str, ...] | None:
    match = _WITH_CLITICS.fullmatch(word) if "-" in word and len(word) < 60 else None
    if match is None:
        return None
    verb, clitics, ending = match[1], match[2][1:].split("-"), match[3]
    if ending in ("a", "as") and "!" not in tag:  # `deu-se-a` has a second clitic, not a future ending
        clitics, ending = [*clitics, ending], None
    verb = _restored(verb, clitics[0], tag, future=bool(ending)) + (ending or "").removeprefix("h")
    pieces = [verb]
    for clitic in clitics:
        fused = CONTRACTIONS.get(re.sub("['’]", "", clitic), ("",))
        if fused[0] in _DATIVES.values():
            pieces += fused
        else:
            pieces.append({"no": "nos", "vo": "vos"}.get(clitic, clitic) if clitic != clitics[-1] else clitic)
    return tuple(pieces)


def _restored(verb: str, clitic: str, tag: str, future: bool) -> str:
    """The verb with the letter that it lost before the clitic."""
    if verb.endswith("mo") and re.match("nos|l[oa]", clitic) and verb not in ("como", "tomo", "temo", "chamo", "amo"):
        return verb + "s"
    if not re.fullmatch("l?l[oa]s?", clitic) or verb.endswith("r"):
        return verb
    first = tag_parts(tag)[0]
    infinitive = future or first in VERB_BASES or "VerbForm=Inf" in first
    if verb in _SHORTENED and not infinitive and (tag or verb != "pô"):
        return _SHORTENED[verb]
    if verb == "pô" and not future:
        return "pôr"
    return verb[:-1] + verb[-1].translate(_BARE_VOWELS) + ("r" if infinitive or verb[-1] in "áâêéíôiae" else "s")


def _glued_clitic(word: str, tag: str) -> tuple[str, ...] | None:
    """Old texts write `disselhe`, `fazello` and `hade`."""
    if tag.endswith("+P") and len(word) > 3 and word.endswith("de"):
        return word[:-2], "de"
    match = _UNHYPHENATED.fullmatch(word)
    return _verb_and_clitics(f"{match[1]}-{match[2]}", tag) if match else None


def _glued_preposition(word: str) -> tuple[str, ...] | None:
    """Old texts write `dalma` and `nagoa`."""
    return ("de" if word[0] == "d" else "em", word[1:]) if re.match("[dn][aeiouháéíóúâêô]", word) else None


def recased(pieces: tuple[str, ...], word: str) -> tuple[str, ...]:
    if len(word) > 1 and word.isupper():
        return tuple(piece.upper() for piece in pieces)
    first, *rest = pieces
    # The capital of `d'Almeida` stays where it is.
    rest = [word[-len(piece) :] if word.lower().endswith(piece) and piece != word.lower() else piece for piece in rest]
    return (first.capitalize() if word[:1].isupper() else first, *rest)
