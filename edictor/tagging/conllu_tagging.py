"""Filling the tags, features and lemmas of a CoNLL-U file, and leaving all else as it is."""

import re
from collections.abc import Sequence
from pathlib import Path

from edictor.document.tagsets import is_universal, tag_parts, to_universal
from edictor.errors import EdictorError
from edictor.i18n import _
from edictor.progress import Progress, silent
from edictor.tagging.analysis import Analyser, Analysis, uses_tycho_tags

_ROW = re.compile(r"\d+([-.]\d+)?\t")
FORM, LEMMA, UPOS, XPOS, FEATS = range(1, 6)


def is_conllu(text: str) -> bool:
    first = re.search(r"^(?!#)[^\S\n]*\S.*", text, re.MULTILINE)
    return bool(first and _ROW.match(first[0]))


def tag_conllu(text: str, path: Path, analyser: Analyser, progress: Progress = silent) -> str:
    """`path` only names the file in errors."""
    rows = [line.split("\t") for line in text.removesuffix("\n").split("\n")]
    sentences = word_rows(rows, path)
    words = [[row[FORM] for row in sentence] for sentence in sentences]
    tags = analyser.model.tagger.tags
    tycho, universal = uses_tycho_tags(tags), all(map(is_universal, tags))
    # The words of a UD file are already split: none may get a compound UPOS.
    analyses = analyser.analyse(words, progress=progress, whole_words=False)
    with_features = any("|" in tag for tag in tags)
    for sentence, found in zip(sentences, analyses, strict=True):
        for row, analysis in zip(sentence, found, strict=True):
            row[LEMMA] = analysis.lemma or row[LEMMA]
            if universal:
                row[UPOS] = tag_parts(analysis.tag)[0]
                row[FEATS] = (analysis.features.partition("+")[0] or "_") if with_features else row[FEATS]
            else:
                _fill_own_tag(row, analysis, tycho)
    return "".join("\t".join(row) + "\n" for row in rows) if text else ""


def _fill_own_tag(row: list[str], analysis: Analysis, tycho: bool) -> None:
    row[XPOS] = analysis.tag
    if tycho:
        upos, features = to_universal(tag_parts(analysis.tag)[0], row[FORM]) or ("X", "")
        row[UPOS], row[FEATS] = upos, features or "_"


def word_rows(rows: Sequence[list[str]], path: Path) -> list[list[list[str]]]:
    """The rows of each sentence's words: not comments, contractions above their words, or empty nodes."""
    sentences: list[list[list[str]]] = [[]]
    for number, row in enumerate(rows, 1):
        if row[0].startswith("#"):
            continue
        if not "".join(row).strip() or row[0] == "1":
            sentences.append([])
        if "".join(row).strip():
            if len(row) != 10 or not _ROW.match(row[0] + "\t") or not row[FORM]:
                cause = _("a CoNLL-U line must have a number and nine more fields, between tabs.")
                raise EdictorError(cause, path, number)
            if row[0].isdigit():
                sentences[-1].append(row)
    return [sentence for sentence in sentences if sentence]
