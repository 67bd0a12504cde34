"""The Tycho Brahe corpus as training data: its tagset, and its texts brought to one convention."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import product
from pathlib import Path

from edictor.files import read_text
from edictor.tagging.tagger import TaggedSentence

# The texts of the fixed benchmark. They share the convention that the models follow.
REFERENCE_TEXTS = frozenset({
    "a_001", "a_004", "a_005", "b_003", "b_008", "c_001", "c_003", "c_004", "c_006", "c_007",
    "g_003", "g_005", "h_001", "l_001", "m_003", "s_001", "v_001", "v_002", "v_004",
})  # fmt: skip
# Texts tagged for, or taken back from, the parsed corpus, which has no CONJS and tags `se` as any other clitic.
PARSED_TEXTS = frozenset({"a_003", "b_001", "b_005", "f_002", "g_001", "g_008", "g_010", "v_005"})

_NOT_A_WORD = re.compile(r".*/(CODE|ID|PONFP)|</text>|(0|\*\w*\*.*)/(?!NUM).*")
_MARKUP = {
    "<paren>": "(",
    "<$$paren>": ")",
    "<lparen>": "(",
    "<rparen>": ")",
    "<LPAREN>": "(",
    "<RPAREN>": ")",
    ">>": "»",
}
_PUNCTUATION = ((r"[-–—―()]+", "("), (r"[\"“”«»‘’']", "QT"), (",", ","), (r"[.;:?!¿¡…]+", "."))


@cache
def tagset() -> frozenset[str]:
    """Every tag that the annotation system's grammar allows."""

    def each(*choices: str) -> set[str]:
        """Every way to pick one item from each list, in which `_` is nothing."""
        return {"".join(picked).replace("_", "") for picked in product(*map(str.split, choices))}

    verbs, inflected = "VB SR HV ET TR", "_ -F -P -F-P"
    tenses, clitics = "_ -F -I -P -SP -D -RA -SD -R -SR -G", "_ +CL +SE +CL+CL +SE+CL"
    determiners = each("D D-UM OUTRO D+OUTRO Q WD WPRO", inflected) | each("D Q", "-G -G-P")
    nouns = each("N NPR", "_ -P")
    return frozenset().union(
        each("( , . QT C CONJ CONJS CONJ-NEG DEM FP FW INTJ NEG NUM NUM-F P PRO SENAO WADV WQ XX"),
        each("CL SE", "_ +CL") | each("ADV", "_ -R -S -NEG +CL"),
        nouns | determiners | each("PRO$ WPRO$ Q-NEG ADJ-S", inflected) | each("ADJ ADJ-R", inflected + " -G -G-P"),
        each("P+", " ".join(nouns | determiners) + " ADV CL DEM PRO WADV VB"),
        each(verbs, tenses, clitics) | each(verbs, "-PP") | each("VB HV TR", "-AN", inflected),
        each(verbs, "-R!", "CL SE CL+CL SE+CL"),  # mesoclisis: dar-lhe-ei
        each("HV-P+P", clitics),  # hei-de
        each("HV-SP+CL+SE HV-SR+CL+SE TR+G+SE"),  # outside the grammar, but in E-Dictor 1.0's list
    )


def read_texts(folder: Path) -> dict[str, list[TaggedSentence]]:
    """Each `NAME_pos.txt` of the folder, cleaned. A tag that cannot be trusted is left empty."""
    paths = sorted(folder.glob("*_pos.txt"))
    return harmonised({path.stem.removesuffix("_pos"): list(cleaned(read_text(path))) for path in paths})


def cleaned(text: str) -> Iterator[TaggedSentence]:
    for line in text.splitlines():
        items = (item.rpartition("/") for item in line.split() if not _NOT_A_WORD.fullmatch(item))
        if tokens := [_cleaned_token(word, tag) for word, _slash, tag in items if word]:
            yield TaggedSentence(*zip(*tokens, strict=True))


@cache
def _cleaned_token(word: str, tag: str) -> tuple[str, str]:
    word = "«" if word.startswith("<<") else _MARKUP.get(word, word)
    for pattern, mark in _PUNCTUATION:
        if re.fullmatch(pattern, word):
            return word, mark
    tag = re.sub(r"-\d+$", "", tag.replace("_", "-"))
    return word, tag if tag in tagset() and tag != "XX" else ""


def harmonised(texts: Mapping[str, list[TaggedSentence]]) -> dict[str, list[TaggedSentence]]:
    """The texts, with the parsed ones in the convention of the reference texts."""
    reference = _Usage(sentence for name in REFERENCE_TEXTS & texts.keys() for sentence in texts[name])
    return {name: _converted(text, reference) if name in PARSED_TEXTS else text for name, text in texts.items()}


class _Usage:
    """How often each word takes each tag."""

    def __init__(self, sentences: Iterable[TaggedSentence]) -> None:
        self.pairs = Counter(
            pair for words, tags, _lemmas in sentences for pair in zip(map(str.lower, words), tags, strict=True)
        )
        self.words: Counter[str] = Counter()
        for (word, _tag), count in self.pairs.items():
            self.words[word] += count

    def share(self, word: str, tag: str) -> float:
        return self.pairs[word, tag] / self.words[word]


def _converted(text: list[TaggedSentence], reference: _Usage) -> list[TaggedSentence]:
    own = _Usage(text)

    def convert(word: str, tag: str) -> str:
        if tag == "CL" and word.strip("-@") in ("se", "s"):
            return "SE"
        if word in ("como", "porque", "quando") and tag != "CONJS":
            return ""  # the conventions draw different lines between CONJ, CONJS, C, P and WADV
        if tag == "C" and word in ("se", "embora", "enquanto", "conquanto", "porquanto"):
            return "CONJS"
        # A habit of this text that the reference texts hardly know is a convention, not a fact about the word.
        habit = own.pairs[word, tag] >= 4 and reference.words[word] >= 40
        return "" if habit and own.share(word, tag) > max(0.1, 12 * reference.share(word, tag)) else tag

    return [
        TaggedSentence(words, [convert(word.lower(), tag) for word, tag in zip(words, tags, strict=True)])
        for words, tags, _lemmas in text
    ]
