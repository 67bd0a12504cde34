"""Scoring from raw text, where the program's tokens need not be the gold ones (Garcia and Gamallo 2010, section 2.2).

- NoTok counts a stretch that was cut differently once, by the tag of its first word.
- Tok counts each word of such a stretch as an error.
- NoLoc leaves such stretches out.
- OnlyTag does too, after splitting the gold multiword forms (`Mário_Soares`) into words with the same tag.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from edictor.document.profile import default_profile
from edictor.document.tagsets import coarse, tag_parts
from edictor.files import read_text
from edictor.progress import Progress, silent
from edictor.tagging.analysis import Analyser
from edictor.tagging.tagger import TaggedSentence
from edictor.tagging.whole_words import WholeWordTagger
from edictor.transcription.structuring import structure

METHODS = ("NoTok", "Tok", "NoLoc", "OnlyTag")
_MULTIWORD_GAP = re.compile(r"(?<=[^\W_])[_ ](?=[^\W_])")
_NO_SPACE_BEFORE = frozenset(".,;:?!)]»”")
_NO_SPACE_AFTER = frozenset("([«“¿¡")


class Word(NamedTuple):
    tag: str
    lemma: str


class Written(NamedTuple):
    """A token as it stands in the text, with its one word or, for a contraction, its several."""

    form: str
    words: tuple[Word, ...]
    space_after: bool = True


class Tally(NamedTuple):
    right: int
    total: int

    @property
    def accuracy(self) -> float | None:
        return 100 * self.right / self.total if self.total else None


class RawScores(NamedTuple):
    full: dict[str, Tally]  # by method
    coarse: dict[str, Tally]
    lemmas: Tally  # on aligned words, ignoring case


def written_sentences(sentences: Sequence[TaggedSentence], paths: Sequence[Path] = ()) -> list[list[Written]]:
    """The gold sentences as they were written. The contractions and spacing come from `paths`, if they are CoNLL-U."""
    layouts = [layout for path in paths for layout in _conllu_layouts(read_text(path))]
    if [sum(size for _form, size, _space in layout) for layout in layouts] != [len(s.words) for s in sentences]:
        layouts = [_usual_layout(sentence.words) for sentence in sentences]
    written = []
    for sentence, layout in zip(sentences, layouts, strict=True):
        words = map(Word, sentence.tags, sentence.lemmas or [""] * len(sentence.tags))
        written.append([Written(form, tuple(next(words) for _ in range(size)), space) for form, size, space in layout])
    return written


def cut_sentences(source: str) -> list[list[str]]:
    """The sentences and tokens that a new document would get."""
    profile = default_profile()
    text = structure(source, profile)
    return [[text.tokens[index].original for index in sentence.indices] for sentence in text.sentences()]


def evaluate_raw(
    analyser: Analyser,
    gold: Sequence[Sequence[Written]],
    tokenise: Callable[[str], list[list[str]]] = cut_sentences,
    progress: Progress = silent,
) -> RawScores:
    """`tokenise` cuts a text into sentences of tokens, dropping only spaces."""
    texts = [
        "".join(_MULTIWORD_GAP.sub(" ", token.form) + " " * token.space_after for token in sentence)
        for sentence in gold
    ]
    cut = [tokenise(text) for text in texts]
    analyses = iter(analyser.analyse([words for sentences in cut for words in sentences], progress=progress))
    split = isinstance(analyser.whole_word_tagger, WholeWordTagger)
    counts: Counter[tuple[str, str, bool]] = Counter()
    for expected, sentences in zip(gold, cut, strict=True):
        found = [
            Written(form, _words(analysis.label, analysis.lemma, split))
            for forms in sentences
            for form, analysis in zip(forms, next(analyses), strict=True)
        ]
        counts.update(_outcomes(expected, found))

    def tally(level: str, method: str) -> Tally:
        return Tally(counts[level, method, True], counts[level, method, True] + counts[level, method, False])

    full, rough = ({method: tally(level, method) for method in METHODS} for level in ("full", "coarse"))
    return RawScores(full, rough, tally("lemma", "NoLoc"))


def lemma_tally(analyser: Analyser, gold: Sequence[TaggedSentence], tags: Sequence[Sequence[str]]) -> Tally:
    """The lemmas that follow from `tags` on the gold words, ignoring case. Words with no gold lemma do not count."""
    outcomes = [
        analyser.lemma(word, tag).lower() == lemma.lower()
        for sentence, found in zip(gold, tags, strict=True)
        for word, tag, lemma in zip(sentence.words, found, sentence.lemmas, strict=False)
        if lemma and analyser.lemmatiser
    ]
    return Tally(sum(outcomes), len(outcomes))


def _words(label: str, lemma: str, split: bool) -> tuple[Word, ...]:
    tags = tag_parts(label) if split else [label]
    lemmas = lemma.split("+") if len(tags) > 1 else [lemma]
    return tuple(map(Word, tags, lemmas if len(lemmas) == len(tags) else [""] * len(tags)))


def _outcomes(gold: Sequence[Written], found: Sequence[Written]) -> Iterator[tuple[str, str, bool]]:
    divided = [Written(form, token.words) for token in gold for form in _MULTIWORD_GAP.split(token.form)]
    for level, reduce in (("full", str), ("coarse", coarse)):
        for expected, given, aligned in _stretches(gold, found):
            right = [reduce(a.tag) == reduce(b.tag) for a, b in zip(expected, given, strict=False)]
            if aligned:
                yield from ((level, method, outcome) for method in METHODS[:3] for outcome in right)
            else:
                yield level, "NoTok", right[:1] == [True]
                yield from [(level, "Tok", False)] * max(len(expected), len(given))
        for expected, given, aligned in _stretches(divided, found):
            for a, b in zip(expected, given, strict=True) if aligned else ():
                yield level, "OnlyTag", reduce(a.tag) == reduce(b.tag)
                if level == "full" and a.lemma and b.lemma:
                    yield "lemma", "NoLoc", a.lemma.lower() == b.lemma.lower()


def _stretches(gold: Sequence[Written], found: Sequence[Written]) -> Iterator[tuple[list[Word], list[Word], bool]]:
    """The words of both sides between one shared token boundary and the next, and whether they pair off."""
    waiting = (list(reversed(gold)), list(reversed(found)))
    while any(waiting):
        taken: tuple[list[Written], list[Written]] = ([], [])
        letters = [0, 0]
        while any(waiting) and not (all(taken) and letters[0] == letters[1]):
            side = int(not waiting[0] or (bool(waiting[1]) and letters[1] < letters[0]))
            taken[side].append(waiting[side].pop())
            letters[side] += len("".join(_MULTIWORD_GAP.sub("", taken[side][-1].form).split()))
        expected, given = ([word for token in tokens for word in token.words] for tokens in taken)
        yield expected, given, len(taken[0]) == len(taken[1]) == 1 and len(expected) == len(given)


Layout = list[tuple[str, int, bool]]  # each token's form, its number of words, and whether a space follows


def _usual_layout(words: Sequence[str]) -> Layout:
    following = [*words[1:], ""]
    return [
        (a, 1, a not in _NO_SPACE_AFTER and b not in _NO_SPACE_BEFORE) for a, b in zip(words, following, strict=True)
    ]


def _conllu_layouts(text: str) -> Iterator[Layout]:
    layout: Layout = []
    covered = 0
    for line in [*text.split("\n"), ""]:
        fields = line.split("\t")
        if layout and not line.strip():
            yield layout
            layout, covered = [], 0
        elif len(fields) == 10 and (span := re.fullmatch(r"(\d+)(?:-(\d+))?", fields[0])) and int(span[1]) > covered:
            covered = int(span[2] or span[1])
            layout.append((fields[1], covered - int(span[1]) + 1, "SpaceAfter=No" not in fields[9]))
