"""Rules on a CoNLL-U file: they change its tags and dependencies, and leave all else as it is."""

from collections.abc import Sequence
from pathlib import Path

from edictor.document.tagsets import is_tycho, is_universal
from edictor.rules.engine import Analysis
from edictor.rules.words import Word, readings
from edictor.tagging.conllu_tagging import FEATS, FORM, LEMMA, UPOS, XPOS, word_rows

HEAD, DEPREL, DEPS = 6, 7, 8


class Treebank:
    def __init__(self, text: str, path: Path):
        self._lines = [line.split("\t") for line in text.removesuffix("\n").split("\n")]
        self.rows = word_rows(self._lines, path)
        own = {row[XPOS] for sentence in self.rows for row in sentence} - {"_"}
        untagged = all(row[UPOS] == "_" for sentence in self.rows for row in sentence)
        # Tycho Brahe tags say more than the UPOS that was derived from them.
        tycho = sum(map(is_tycho, own)) > 0.9 * len(own) and not all(map(is_universal, own))
        self._column = XPOS if tycho or untagged else UPOS
        self.sentences = [[self._word(row) for row in sentence] for sentence in self.rows]

    def _word(self, row: list[str]) -> Word:
        tag, features, lemma = ("" if row[field] == "_" else row[field] for field in (self._column, FEATS, LEMMA))
        return Word(row[FORM], tag, features if self._column == UPOS else "", lemma)

    def text(self, analyses: Sequence[Analysis], parsed: bool) -> str:
        """The file with the corrections, and if it was `parsed`, with the new dependencies in place of the old."""
        for rows, analysis in zip(self.rows, analyses, strict=True):
            for correction in analysis.corrections:
                self._correct(rows[correction.position], correction.before, correction.after)
            if parsed:
                _fill_dependencies(rows, analysis)
        return "".join("\t".join(row) + "\n" for row in self._lines)

    def _correct(self, row: list[str], before: Word, after: Word) -> None:
        row[FORM], row[LEMMA] = after.form, after.lemma or "_"
        if (before.tag, before.features) != (after.tag, after.features):
            row[self._column] = after.tag
            if is_tycho(after.tag) or is_universal(after.tag):
                reading = readings(after)[0]
                row[UPOS], row[FEATS] = reading.upos, reading.features or "_"


def _fill_dependencies(rows: list[list[str]], analysis: Analysis) -> None:
    for row, link in zip(rows, analysis.links, strict=True):
        row[HEAD], row[DEPREL] = (str(link.head + 1), link.relation) if link else ("_", "_")
        row[DEPS] = "_"
