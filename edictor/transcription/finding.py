"""Finding and replacing in a text's transcription, where gaps and break markers are text like any other."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from edictor.document.edits import Edit
from edictor.document.profile import Profile
from edictor.document.query import Pattern, Spans
from edictor.document.text import Text
from edictor.transcription.rendering import Span, transcription_with_spans
from edictor.transcription.revising import revise


class Findings(NamedTuple):
    """The matches of a pattern in the transcription of a text."""

    text: Text
    source: str
    spans: list[Span]
    pattern: Pattern
    matches: list[Spans]

    @staticmethod
    def of(text: Text, pattern: Pattern) -> "Findings":
        source, spans = transcription_with_spans(text, range(len(text.tokens)))
        return Findings(text, source, spans, pattern, pattern.matches_in(source))

    def of_another(self, pattern: Pattern) -> "Findings":
        return self._replace(pattern=pattern, matches=pattern.matches_in(self.source))

    def token_at(self, offset: int) -> int:
        """The token at a place in `source`; in a gap, the one before."""
        return self.spans[max(bisect_right(self.spans, offset, key=lambda span: span.start) - 1, 0)].token

    def offset_of(self, stretch_start: int) -> int:
        """Where in `source` the transcription of a stretch starts."""
        at = bisect_right(self.spans, stretch_start - 1, key=lambda span: span.token)
        return 0 if stretch_start == 0 else self.spans[at].start if at < len(self.spans) else len(self.source)

    def edit(self, text: Text, chosen: Sequence[Spans], replacement: str, profile: Profile) -> Edit:
        """The edit for `text`, which is the one searched or its twin."""
        source = self.pattern.replaced(self.source, list(chosen), replacement)
        return revise(text, range(len(text.tokens)), source, profile).edit
