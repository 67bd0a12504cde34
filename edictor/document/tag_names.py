"""Tags in words, for Tycho Brahe and for UD: `VB-D+CL` is “verb, past + clitic pronoun”."""

from edictor.document.tagsets import AGREEING_BASES, VERB_BASES, is_tycho, parse_features, tag_parts
from edictor.i18n import N_, _

_TYCHO = {
    "VB": N_("verb"),
    "SR": N_("verb “ser”"),
    "ET": N_("verb “estar”"),
    "TR": N_("verb “ter”"),
    "HV": N_("verb “haver”"),
    "N": N_("noun"),
    "NPR": N_("proper noun"),
    "PRO": N_("personal pronoun"),
    "PRO$": N_("possessive"),
    "CL": N_("clitic pronoun"),
    "SE": N_("clitic “se”"),
    "D": N_("determiner"),
    "DEM": N_("invariable demonstrative"),
    "ADJ": N_("adjective"),
    "Q": N_("quantifier"),
    "NUM": N_("numeral"),
    "OUTRO": N_("“outro”"),
    "ADV": N_("adverb"),
    "P": N_("preposition"),
    "C": N_("complementiser"),
    "CONJ": N_("coordinating conjunction"),
    "CONJS": N_("subordinating conjunction"),
    "NEG": N_("negation"),
    "SENAO": N_("“senão”"),
    "FP": N_("focus particle"),
    "INTJ": N_("interjection"),
    "WPRO": N_("relative or interrogative pronoun"),
    "WPRO$": N_("relative possessive"),
    "WD": N_("interrogative or exclamative determiner"),
    "WADV": N_("relative or interrogative adverb"),
    "WQ": N_("“se” of an indirect question"),
    "FW": N_("foreign word"),
    "XX": N_("unidentified word"),
    ".": N_("final punctuation"),
    ",": N_("internal punctuation"),
    "(": N_("bracket or dash"),
    ")": N_("bracket or dash"),
    "QT": N_("quotation mark"),
    '"': N_("quotation mark"),
    "PUNC": N_("punctuation"),
    "PONFP": N_("final punctuation"),
}
_VERB_FORMS = {
    "": N_("infinitive"),
    "F": N_("inflected infinitive"),
    "I": N_("imperative"),
    "P": N_("present"),
    "SP": N_("present subjunctive"),
    "D": N_("past"),
    "RA": N_("pluperfect"),
    "SD": N_("past subjunctive"),
    "R": N_("future or conditional"),
    "SR": N_("future subjunctive"),
    "G": N_("gerund"),
    "PP": N_("perfect participle"),
    "AN": N_("agreeing participle"),
}
_NOMINAL_SUFFIXES = {
    "UM": N_("indefinite"),
    "R": N_("comparative"),
    "S": N_("superlative"),
    "NEG": N_("negative"),
    "F": N_("feminine"),
    "G": N_("either gender"),
    "P": N_("plural"),
}
_UPOS = {
    "ADP": N_("preposition"),
    "AUX": N_("auxiliary verb"),
    "CCONJ": N_("coordinating conjunction"),
    "DET": N_("determiner"),
    "NOUN": N_("noun"),
    "PART": N_("particle"),
    "PRON": N_("pronoun"),
    "PROPN": N_("proper noun"),
    "PUNCT": N_("punctuation"),
    "SCONJ": N_("subordinating conjunction"),
    "SYM": N_("symbol"),
    "VERB": N_("verb"),
    "X": N_("other word"),
    **{tag: _TYCHO[tag] for tag in ("ADJ", "ADV", "INTJ", "NUM")},
}
# In the order in which a grammar gives them.
_FEATURES = {
    "Definite=Def": N_("definite"),
    "Definite=Ind": N_("indefinite"),
    "PronType=Art": N_("article"),
    "PronType=Dem": N_("demonstrative"),
    "PronType=Ind": N_("indefinite"),
    "PronType=Int": N_("interrogative"),
    "PronType=Prs": N_("personal"),
    "PronType=Rel": N_("relative"),
    "Poss=Yes": N_("possessive"),
    "NumType=Card": N_("cardinal"),
    "NumType=Ord": N_("ordinal"),
    "Polarity=Neg": N_("negative"),
    "VerbForm=Inf": N_("infinitive"),
    "VerbForm=Ger": N_("gerund"),
    "VerbForm=Part": N_("participle"),
    "Tense=Pres": N_("present"),
    "Tense=Past": N_("past"),
    "Tense=Imp": N_("imperfect"),
    "Tense=Pqp": N_("pluperfect"),
    "Tense=Fut": N_("future"),
    "Mood=Ind": N_("indicative"),
    "Mood=Sub": N_("subjunctive"),
    "Mood=Imp": N_("imperative"),
    "Mood=Cnd": N_("conditional"),
    "Voice=Pass": N_("passive"),
    "Case=Nom": N_("nominative"),
    "Case=Acc": N_("accusative"),
    "Case=Dat": N_("dative"),
    "Person=1": N_("first person"),
    "Person=2": N_("second person"),
    "Person=3": N_("third person"),
    "Gender=Masc": N_("masculine"),
    "Gender=Fem": N_("feminine"),
    "Number=Sing": N_("singular"),
    "Number=Plur": N_("plural"),
}


def explain(tag: str) -> str:
    """A Tycho Brahe tag or a UD label in the user's language; empty for a tag of another tagset."""
    parts = [_universal(part) or _tycho(part) for part in tag_parts(tag)]
    return " + ".join(", ".join(map(_, names)) for names in parts) if all(parts) else ""


def _universal(part: str) -> list[str]:
    upos, _bar, features = part.partition("|")
    if upos not in _UPOS:
        return []
    present = {f"{name}={value}" for name, value in parse_features(features).items()}
    return [_UPOS[upos], *(name for feature, name in _FEATURES.items() if feature in present)]


def _tycho(part: str) -> list[str]:
    if not is_tycho(part):
        return []
    base, *suffixes = part.split("-")
    names = [_TYCHO[base]]
    if base in VERB_BASES:
        names.append(_VERB_FORMS[suffixes.pop(0) if suffixes else ""])
    names += [_NOMINAL_SUFFIXES[suffix] for suffix in suffixes if suffix != "P"]
    if base in AGREEING_BASES and not {"F", "G"} & set(suffixes):
        names.append(N_("masculine"))
    return names + [_NOMINAL_SUFFIXES["P"]] * ("P" in suffixes)
