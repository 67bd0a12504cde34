"""Plain text at any level. The original comes back as it was transcribed."""

import re
from collections.abc import Iterable, Iterator

from edictor.document.document import Document
from edictor.document.parts import DEPTH, Block
from edictor.document.spacing import MARKER, read_gap
from edictor.document.text import Text
from edictor.formats.exports.catalogue import header_lines
from edictor.formats.exports.options import ExportOptions
from edictor.formats.exports.wording import Gap, Run, Word, Wording, margin, running, shares
from edictor.progress import Progress

_PAGE_MARKER = re.compile("@pag@|\f")


def write(document: Document, options: ExportOptions, progress: Progress) -> bytes:
    level = options.level_in(document)
    wording = Wording(document.profile, level, options)
    written: list[str] = []
    for text, share in shares(options.texts_in(document), progress):
        if written:
            written[-1] = written[-1].rstrip("\n") + "\n\n"
        header = header_lines(document, text, options, f"Simple Text [{level.code}]") if options.header else []
        written.append("\n".join([*header, "", ""]) * bool(header) + "".join(_PlainText(text, wording).pieces(share)))
    return "".join(written).encode(errors="replace")


def without_markers(gap: str) -> str:
    """Break markers become one line end, with the blank lines, form feeds and indent around them kept."""
    if "@" not in gap:
        return gap
    stretches = MARKER.split(gap)
    indent = stretches[-1].rpartition("\n")[2] if "\n" in stretches[-1] else ""
    blank_lines = max(stretch.count("\n") for stretch in stretches) if read_gap(gap)[1] else 0
    return "\n" * max(blank_lines, 1) + "\f" * gap.count("\f") + indent


class _PlainText:
    def __init__(self, text: Text, wording: Wording) -> None:
        self.text, self.wording, self.options = text, wording, wording.options
        self.layout = self.options.chosen_layout
        self.page = 0
        self.labelled: list[int] = []  # the depths of the blocks whose subtype's bracket is open

    def pieces(self, progress: Progress) -> Iterator[str]:
        if self.layout == "lines":
            yield self.text.lead if self.options.pages else without_markers(self.text.lead)
        previous: Word | None = None
        for word in self.wording.body(self.text, progress):
            if previous is None:
                self.page = self.text.page_of(word.at)
                yield from (header + "\n" for header in self._margin("header"))
            else:
                if word.opens and self.labelled:
                    yield self._closed(min(DEPTH[block.kind] for block in word.opens))
                yield self._gap(previous.gap, word.opens)
            if word.opens:
                yield from self._opened(word)
            letters = "".join(part.text if isinstance(part, Run) else self._gap(part) for part in word.parts)
            yield f"[{word.token.subtype}: {letters}]" if self.options.subtypes and word.token.subtype else letters
            previous = word
        if previous is not None:
            yield self._closed(0)
            ending = self._gap(previous.gap)
            for footer in self._margin("footer"):
                ending += "\n" * (not ending.endswith("\n")) + footer + "\n"
            yield ending if self.layout == "lines" else ending.rstrip() + "\n"

    def _opened(self, word: Word) -> Iterator[str]:
        for block in word.opens:
            if block.kind == "sentence" and self.options.ids:
                yield f"[{block.id}] "
            if self.options.subtypes and block.kind == "section":
                yield f"[ {block.subtype or 'section'} ]\n\n"
            elif self.options.subtypes and block.subtype:
                self.labelled.append(DEPTH[block.kind])
                yield f"[{block.subtype}: "

    def _closed(self, depth: int) -> str:
        before = len(self.labelled)
        self.labelled = [each for each in self.labelled if each < depth]
        return "]" * (before - len(self.labelled))

    def _gap(self, gap: Gap, opens: Iterable[Block] = ()) -> str:
        if self.layout == "lines":
            if not self.options.pages:
                return without_markers(gap.source)
            return _PAGE_MARKER.sub(lambda marker: "\n".join(self._page_change(marker.group())), gap.source)
        space = " " * gap.spaced
        for block in reversed(tuple(opens)):
            if block.kind != "sentence":
                space = "\n" if self.options.analysis_only and self.layout == "sentences" else "\n\n"
            elif self.layout == "sentences":
                space = "\n"
        if self.options.pages and "page" in gap.breaks:
            marks = [mark for kind in gap.breaks if kind == "page" for mark in self._page_change("@pag@")]
            return space + " ".join(marks) + space
        return space

    def _page_change(self, marker: str) -> list[str]:
        footer = self._margin("footer")
        self.page += 1
        return [*footer, marker, *self._margin("header")]

    def _margin(self, place: str) -> list[str]:
        if not self.options.pages or self.options.analysis_only:
            return []
        written = ""
        for word in self.wording.words(self.text, margin(self.text, self.page, place)):
            letters = running(word.parts)
            if word.opens:
                written = written.rstrip() + " "
            written += f"[p.{letters}]" if word.token.opened("number") else letters
            written += " " * word.gap.spaced
        return [f"[{place}: {written.strip()}]"] if written else []
