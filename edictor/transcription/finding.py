"""Finding and replacing in a text's transcription, where gaps and break markers are text like any other."""

from bisect import bisect_right
from collections.abc import Sequence

from edictor.document.edits import Edit
from edictor.document.profile import Profile
from edictor.document.query import Pattern, Query, Spans
from edictor.document.text import Text
from edictor.transcription.rendering import transcription_with_spans
from edictor.transcription.revising import revise


class Findings:
    """The matches of a query in the transcription of a text as it is now."""

    def __init__(self, text: Text, query: Query) -> None:
        self.text, self.pattern = text, Pattern(query, prose=True)
        self.source, self._spans = transcription_with_spans(text, range(len(text.tokens)))
        self.matches = self.pattern.matches_in(self.source)

    def token_at(self, offset: int) -> int:
        """The token at a place in `source`; in a gap, the one before."""
        return self._spans[max(bisect_right(self._spans, offset, key=lambda span: span.start) - 1, 0)].token

    def offset_of(self, stretch_start: int) -> int:
        """Where in `source` the transcription of a stretch starts."""
        at = bisect_right(self._spans, stretch_start - 1, key=lambda span: span.token)
        return 0 if stretch_start == 0 else self._spans[at].start if at < len(self._spans) else len(self.source)

    def edit(self, text: Text, chosen: Sequence[Spans], replacement: str, profile: Profile) -> Edit:
        """The edit for `text`, which is the one searched or its twin."""
        source = self.pattern.replaced(self.source, list(chosen), replacement)
        return revise(text, range(len(text.tokens)), source, profile).edit
