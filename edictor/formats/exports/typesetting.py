"""A text as paragraphs of formatted spans, for paper: Word, PDF and the printer."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from edictor.document.document import Document
from edictor.document.pages import page_number
from edictor.document.parts import DEPTH, Block, Comment
from edictor.document.text import Text
from edictor.formats.exports.catalogue import byline
from edictor.formats.exports.options import ExportOptions
from edictor.formats.exports.wording import Gap, Run, Word, Wording, margin, shares
from edictor.progress import Progress

Style = Literal["title", "byline", "heading", "body", "margin", "note"]
POINTS: dict[Style, int] = {"title": 20, "byline": 13, "heading": 14, "body": 12, "margin": 10, "note": 10}
RAISED, LABEL = "raised", "label"  # formats, beside "b", "i" and "u"; a label is ours, not the source's


class Span(NamedTuple):
    text: str  # "\n" is a line end
    formats: frozenset[str] = frozenset()
    comments: tuple[Comment, ...] = ()


class Paragraph(NamedTuple):
    style: Style
    spans: list[Span]
    starts_page: bool = False


def typeset(document: Document, options: ExportOptions, progress: Progress) -> Iterator[Paragraph]:
    wording = Wording(document.profile, options.level_in(document), options)
    for at, (text, share) in enumerate(shares(options.texts_in(document), progress)):
        setter = _Typesetter(text, wording)
        setter.starts_page = at > 0
        setter.set_text(share)
        yield from setter.paragraphs


class _Typesetter:
    def __init__(self, text: Text, wording: Wording) -> None:
        self.text, self.wording, self.options = text, wording, wording.options
        self.layout = self.options.chosen_layout
        self.paragraphs: list[Paragraph] = []
        self.starts_page = False
        self._style: Style = "body"
        self._spans: list[tuple[list[str], frozenset[str], tuple[Comment, ...]]] = []
        self._comments = text.block.comments  # those that wait for a word to stand on
        self._page = -1

    def set_text(self, progress: Progress) -> None:
        headings: tuple[tuple[Style, str], ...] = (
            ("title", self.text.block.get("title")),
            ("byline", byline(self.text)),
        )
        for style, heading in headings:
            self._end_paragraph(style)
            self._add(heading, takes_comments=True)
        self._set_words(self.wording.body(self.text, progress), "body")
        if self.options.pages and self.layout == "lines" and self._page >= 0:
            self._set_margin("footer")
        self._end_paragraph("body")

    def _set_words(self, words: Iterable[Word], style: Style) -> None:
        blocks: dict[int, Block] = {}
        inherited: frozenset[str] = frozenset()
        gap = ""
        for word in words:
            if word.opens:
                depth = min(DEPTH[block.kind] for block in word.opens)
                blocks = {at: block for at, block in blocks.items() if at < depth}
                blocks |= {DEPTH[block.kind]: block for block in word.opens}
                inherited = frozenset(letter for block in blocks.values() for letter in block.formats)
                if depth < DEPTH["sentence"]:
                    subtype = blocks.get(DEPTH["paragraph"], word.opens[0]).subtype
                    self._end_paragraph("heading" if style == "body" and subtype in ("title", "subtitle") else style)
                elif self.layout == "sentences":
                    gap = "\n"
            formats = inherited | set(word.token.formats) if word.token.formats else inherited
            if self._spans:
                self._add(gap, formats & self._spans[-1][1])
            if style == "body" and self.options.pages:
                self._turn_to(self.text.page_of(word.at))
            self._set_word(word, formats)
            gap = self._gap(word.gap)

    def _set_word(self, word: Word, formats: frozenset[str]) -> None:
        if self.options.subtypes:
            for subtype in filter(None, (*(block.subtype for block in word.opens), word.token.subtype)):
                self._add(f"[{subtype}] ", frozenset([LABEL]))
        if word.opens or word.comments:
            self._comments += (*(comment for block in word.opens for comment in block.comments), *word.comments)
        for at, part in enumerate(word.parts, 1):
            if isinstance(part, Run):
                self._add(part.text, formats | {RAISED} if part.raised else formats, at == len(word.parts))
            else:
                self._add(self._gap(part), formats)

    def _gap(self, gap: Gap) -> str:
        return "\n" if gap.breaks and self.layout == "lines" else " " * gap.spaced

    def _turn_to(self, page: int) -> None:
        """The source's lines get its pages too; running text only names them."""
        while self._page < page:
            style = self._style
            if self.layout == "lines" and self._page >= 0:
                self._set_margin("footer")
                self._end_paragraph(style)
                self.starts_page = True
            self._page += 1
            if self.layout == "lines":
                self._set_margin("header")
                self._end_paragraph(style)
            else:
                number = page_number(self.text, self._page)
                label = self._page + 1 if number is None else self.text.tokens[number].original
                self._add(f"[p. {label}] ", frozenset([LABEL]))

    def _set_margin(self, place: str) -> None:
        if not self.options.analysis_only:
            self._set_words(self.wording.words(self.text, margin(self.text, self._page, place)), "margin")

    def _add(self, letters: str, formats: frozenset[str] = frozenset(), takes_comments: bool = False) -> None:
        if not letters:
            return
        comments: tuple[Comment, ...] = ()
        if takes_comments and self._comments:
            comments, self._comments = self._comments if self.options.comments else (), ()
        if not comments and self._spans and self._spans[-1][1:] == (formats, ()):
            self._spans[-1][0].append(letters)
        else:
            self._spans.append(([letters], formats, comments))

    def _end_paragraph(self, next_style: Style) -> None:
        if self._spans:
            spans = [Span("".join(pieces), formats, comments) for pieces, formats, comments in self._spans]
            spans[-1] = spans[-1]._replace(text=spans[-1].text.rstrip())
            self.paragraphs.append(Paragraph(self._style, spans, self.starts_page))
            self.starts_page = False
        self._spans, self._style = [], next_style
