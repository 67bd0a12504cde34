"""Reading tagged text: word/TAG files and CoNLL-U, told apart by their content."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from edictor.errors import EdictorError
from edictor.files import read_text
from edictor.i18n import _
from edictor.tagging.tagger import TaggedSentence

COLUMNS = ("upos", "upos+feats", "xpos")
DEFAULT_COLUMN = "upos+feats"
# The Tycho Brahe corpus tags its markup, its sentence ids and the stop that it adds to each sentence.
_NOT_WORDS = frozenset({"CODE", "ID", "PONFP"})
_NOT_A_SENTENCE = re.compile(r"\s*(\|:\||#!|</?\w+>\s*$)")
_CONLLU_ROW = re.compile(r"\d+([-.]\d+)?\t")
_ITEM = re.compile(r"[^ \t\f\v]+")  # a word may hold a no-break space


class Corpus(NamedTuple):
    sentences: list[TaggedSentence]
    column: str  # the CoNLL-U column that the tags came from; empty if no file was CoNLL-U


def read_corpus(paths: Sequence[Path], column: str = "") -> Corpus:
    """The sentences of all the files. `column`, one of `COLUMNS`, says which tags to take from CoNLL-U."""
    sentences: list[TaggedSentence] = []
    used = ""
    for path in paths:
        lines = read_text(path).split("\n")
        if _is_conllu(lines):
            used = column or DEFAULT_COLUMN
            found = list(_conllu_sentences(lines, used, path))
        else:
            found = list(_slashed_sentences(lines, path))
        if not found:
            raise EdictorError(_("it holds no tagged words."), path)
        sentences += found
    return Corpus(sentences, used)


def _is_conllu(lines: list[str]) -> bool:
    first = next((line for line in lines if line.strip() and not line.startswith("#")), "")
    return bool(_CONLLU_ROW.match(first))


def _slashed_sentences(lines: list[str], path: Path) -> Iterator[TaggedSentence]:
    for number, line in enumerate(lines, 1):
        if _NOT_A_SENTENCE.match(line) or line.isspace():
            continue
        words, tags = [], []
        for item in _ITEM.findall(line):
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
        if tag in ("_", ""):
            name = "XPOS" if column == "xpos" else "UPOS"
            raise EdictorError(_("“{word}” has no tag in the column {name}.", word=word[:40], name=name), path, number)
        words.append(word)
        tags.append(f"{tag}|{features}" if column == "upos+feats" and features not in ("_", "") else tag)
        lemmas.append("" if lemma == "_" and word != "_" else lemma)
