"""Reading tagged text: word/TAG files, CoNLL-U and E-Dictor documents, told apart by their content."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from edictor.document.contractions import split_tagged
from edictor.errors import EdictorError
from edictor.files import decode, read_bytes, read_text
from edictor.formats.recognition import NOT_A_SENTENCE, recognise
from edictor.i18n import _
from edictor.tagging.tagger import TaggedSentence

COLUMNS = ("upos", "upos+feats", "xpos")
DEFAULT_COLUMN = "upos+feats"
SUFFIXES = (".txt", ".pos", ".conllu", ".xml")  # of the files to take from a folder
# The Tycho Brahe corpus tags its markup, its sentence ids and the stop that it adds to each sentence.
_NOT_WORDS = frozenset({"CODE", "ID", "PONFP"})
_CONLLU_ROW = re.compile(r"\d+([-.]\d+)?\t")
_SPACE_AFTER_TAG = re.compile(r"(/[^\s/\d][^\s/]*)[^\S ]")
_ITEM = re.compile(r"[^ \t\f\v]+")  # a word, but not a tag, may hold a no-break space


class Corpus(NamedTuple):
    sentences: list[TaggedSentence]
    column: str  # the CoNLL-U column that the tags came from; empty if no file was CoNLL-U


def read_corpus(paths: Sequence[Path], column: str = "") -> Corpus:
    """The sentences of all the files. `column`, one of `COLUMNS`, says which tags to take from CoNLL-U."""
    sentences: list[TaggedSentence] = []
    used = ""
    for path in paths:
        data = read_bytes(path)
        kind = recognise(data, path)
        if kind == "native":
            found = _confirmed_sentences(data, path)
        elif kind == "conllu":
            used = column or DEFAULT_COLUMN
            found = list(_conllu_sentences(decode(data, path).text.split("\n"), used, path))
            if not any(any(sentence.tags) for sentence in found):
                name = "XPOS" if used == "xpos" else "UPOS"
                raise EdictorError(_("its column {name} is empty. Choose another with --column.", name=name), path)
        elif kind in ("tagged", "text"):
            found = list(_slashed_sentences(decode(data, path).text.split("\n"), path))
        else:
            raise EdictorError(_("it is not a word/TAG file, CoNLL-U or an E-Dictor document."), path)
        if not found:
            raise EdictorError(_("it holds no tagged words."), path)
        sentences += found
    return Corpus(sentences, used)


def read_word_list(paths: Sequence[Path]) -> dict[str, str]:
    """Words and their tags, each written as word/TAG, or as a line with a tab between the two."""
    listed: dict[str, str] = {}
    for path in paths:
        lines = [re.sub(r"^([^\t/]+)\t(?=[^\t/]+$)", r"\1/", line.strip()) for line in read_text(path).split("\n")]
        for sentence in _slashed_sentences(lines, path):
            listed.update(zip(sentence.words, sentence.tags, strict=True))
    return listed


def segmented(sentences: Sequence[TaggedSentence]) -> list[TaggedSentence]:
    """With contractions and clitics as words of their own, as in Kepler and Finger's segmented corpus."""
    split = []
    for sentence in sentences:
        pieces = [piece for pair in zip(sentence.words, sentence.tags, strict=True) for piece in split_tagged(*pair)]
        words, tags = zip(*pieces, strict=True)
        split.append(sentence if len(words) == len(sentence.words) else TaggedSentence(words, tags))
    return split


def _confirmed_sentences(data: bytes, path: Path) -> list[TaggedSentence]:
    from edictor.formats.native import read_native
    from edictor.tagging.annotation import training_sentences

    if sentences := training_sentences(read_native(data, path)):
        return sentences
    raise EdictorError(_("it has no confirmed tags. Confirm the right ones in the Morphology tab first."), path)


def _slashed_sentences(lines: list[str], path: Path) -> Iterator[TaggedSentence]:
    for number, line in enumerate(lines, 1):
        if NOT_A_SENTENCE.match(line) or line.isspace():
            continue
        words, tags = [], []
        for item in _ITEM.findall(_SPACE_AFTER_TAG.sub(r"\1 ", line)):
            word, slash, tag = item.rpartition("/")
            if not slash:
                cause = _("“{word}” has no tag. Each word must be written as word/TAG.", word=item[:40])
                raise EdictorError(cause, path, number)
            # Half an item (`/N`, `meu/`) is a slip that the Tycho Brahe files have, and teaches nothing.
            if word and tag and tag not in _NOT_WORDS:
                words.append(word)
                tags.append(tag)
        if words:
            yield TaggedSentence(words, tags)


def _conllu_sentences(lines: list[str], column: str, path: Path) -> Iterator[TaggedSentence]:
    words: list[str] = []
    tags: list[str] = []
    lemmas: list[str] = []
    for number, line in enumerate([*lines, ""], 1):
        if line.startswith("#"):
            continue
        fields = line.rstrip().split("\t")
        if words and (not line.strip() or fields[0] == "1"):
            yield TaggedSentence(words, tags, lemmas if any(lemmas) else ())
            words, tags, lemmas = [], [], []
        if not line.strip():
            continue
        if len(fields) != 10 or not _CONLLU_ROW.match(line) or not fields[1]:
            raise EdictorError(_("a CoNLL-U line must have a number and nine more fields, between tabs."), path, number)
        if not fields[0].isdigit():  # a contraction above its words, or an empty node
            continue
        _id, word, lemma, upos, xpos, features = fields[:6]
        tag = xpos if column == "xpos" else upos
        words.append(word)
        if tag in ("_", ""):  # treebanks leave a few words untagged
            tags.append("")
        else:
            tags.append(f"{tag}|{features}" if column == "upos+feats" and features not in ("_", "") else tag)
        lemmas.append("" if lemma == "_" and word != "_" else lemma)
