"""Rules tried on a snapshot of a document, to be looked over before they are applied."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from edictor.document.document import Document
from edictor.document.edits import Edit
from edictor.document.text import Text
from edictor.progress import Progress, portion, silent
from edictor.rules.documents import Passage, edit_of, passage
from edictor.rules.engine import Analysis
from edictor.rules.findings import Finding, Kind, try_out
from edictor.rules.grammar import Grammar


class Place(NamedTuple):
    """A finding, and its tokens."""

    text: int  # among the document's texts
    first: int
    last: int
    segment: int
    finding: Finding


def passages_of(snapshot: Document, progress: Progress = silent) -> list[Passage]:
    return [passage(text, snapshot.profile, progress=progress) for text in snapshot.texts]


class Preview:
    def __init__(self, grammar: Grammar, passages: Sequence[Passage], progress: Progress = silent):
        self.grammar, self.passages = grammar, passages
        self.places: dict[Kind, list[Place]] = {}
        self._analyses: list[list[Analysis]] = []
        for number, source in enumerate(passages):
            share = portion(progress, number / len(passages), (number + 1) / len(passages))
            findings, analyses = try_out(grammar, source.sentences, share)
            self._analyses.append(analyses)
            for finding in findings:
                segments = source.segments[finding.sentence]
                (first, segment, _form), last = segments[finding.start], segments[finding.end - 1][0]
                self.places.setdefault(finding.kind, []).append(Place(number, first, last, segment, finding))

    def count(self, kind: Kind) -> int:
        return len(self.places.get(kind, ()))

    def edits(self, spared: Collection[Place] = ()) -> list[tuple[Text, Edit]]:
        """For each text of the snapshot, the edit that applies the rules, except to the words at `spared`."""
        edits = []
        for number, (source, found) in enumerate(zip(self.passages, self._analyses, strict=True)):
            analyses = list(found)
            for finding in (place.finding for place in spared if place.text == number):
                analysis = analyses[finding.sentence]
                kept = [each for each in analysis.corrections if each.position != finding.start]
                analyses[finding.sentence] = replace(analysis, corrections=kept)
            edits.append((source.text, edit_of(source, analyses, self.grammar.parses)))
        return edits
