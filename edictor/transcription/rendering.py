"""The body of a text as the plain transcription that it was made from."""

from collections.abc import Iterator
from typing import NamedTuple

from edictor.document.spacing import as_transcribed, gap_after
from edictor.document.text import Text


class Span(NamedTuple):
    """Where a token stands in a transcription."""

    token: int
    start: int
    stop: int


def _pieces(text: Text, stretch: range) -> Iterator[tuple[int, str, str]]:
    for index in stretch:
        if (token := text.tokens[index]).place == "body":
            yield index, as_transcribed(token), gap_after(text, index)


def transcription(text: Text, stretch: range | None = None) -> str:
    """The originals of a stretch of tokens, by default all, with their gaps and break markers."""
    return transcription_with_spans(text, range(len(text.tokens)) if stretch is None else stretch)[0]


def transcription_with_spans(text: Text, stretch: range) -> tuple[str, list[Span]]:
    written = [text.lead if stretch.start == 0 else ""]
    spans, at = [], len(written[0])
    for index, letters, gap in _pieces(text, stretch):
        spans.append(Span(index, at, at + len(letters)))
        written += (letters, gap)
        at += len(letters) + len(gap)
    return "".join(written), spans
