"""Plain text: a transcription, or one for each page."""

from collections.abc import Sequence

from edictor.document.document import Document
from edictor.document.spacing import MARKERS
from edictor.formats.imports.source import Source
from edictor.transcription.structuring import structure


def read_pages(sources: Sequence[Source]) -> Document:
    *earlier, last = (source.text() for source in sources)
    profile = sources[0].profile
    return Document([structure("".join(map(_with_page_break, earlier)) + last, profile)], profile)


def _with_page_break(page: str) -> str:
    if page.rstrip(" \n").endswith((MARKERS["page"], "\f")):
        return page
    return page.removesuffix("\n") + f"\n{MARKERS['page']}\n"
