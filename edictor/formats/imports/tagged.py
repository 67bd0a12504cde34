"""Tagged text: a sentence a line, each word as word/TAG or word/TAG/lemma. Words are never cut again."""

import re
from functools import cache

from edictor.document.document import Document, Field, Group
from edictor.document.parts import Block, Break, Comment, Tag
from edictor.document.token import Token
from edictor.formats.imports.assembly import document_of, text_block
from edictor.formats.imports.margins import Margins
from edictor.formats.imports.source import Source
from edictor.formats.recognition import NOT_A_SENTENCE
from edictor.i18n import _
from edictor.transcription.structuring import PARAGRAPH, SECTION

_PAGE = re.compile(r"<P[_.](.+)>")
_HEADER = re.compile(r"\|:\|\s*([^:]+):\s*(.*\S)")
_HEADING = Block("paragraph", (("t", "heading"),))  # not "title", which would be left out of analysis


def read(source: Source) -> Document:
    lines = source.text().split("\n")
    reader = _Sentences(source, _has_lemmas(lines))
    header: dict[str, str] = {}
    for number, line in enumerate(lines, 1):
        if field := _HEADER.match(line):
            header[field[1]] = field[2]
        elif not NOT_A_SENTENCE.match(line):
            reader.add(line.split(), number)
        if number % 500 == 0:
            source.progress(number / len(lines))
    block = text_block(title=header.pop("Title", ""), author=header.pop("Author", ""))
    metadata = [Group("tagged", tuple(Field(*item) for item in header.items()))]
    return document_of([reader.margins.around(reader.tokens, block)], source.profile, metadata)


def _has_lemmas(lines: list[str]) -> bool:
    items = (item for line in lines[:200] if not NOT_A_SENTENCE.match(line) for item in line.split())
    words = [item for item in items if not item.endswith(("/CODE", "/ID"))]
    return bool(words) and all(word.count("/") > 1 for word in words)


def _fields(item: str, has_lemmas: bool) -> tuple[str, str, str]:
    """The word, tag and lemma. A word may hold slashes, and a lemma too if it is the same."""
    parts = item.split("/")
    if has_lemmas and len(parts) > 2:
        middle = len(parts) // 2
        at = middle if parts[:middle] == parts[middle + 1 :] else len(parts) - 2
        word, tag, lemma = "/".join(parts[:at]), parts[at], "/".join(parts[at + 1 :])
        return word or item, "" if tag == "_" else tag, "" if lemma == "_" else lemma
    word = "/".join(parts[:-1])
    return (word, parts[-1], "") if word and not parts[-1].isdigit() else (item, "", "")  # bare, or 1/2


class _Sentences:
    def __init__(self, source: Source, has_lemmas: bool) -> None:
        self._has_lemmas = has_lemmas
        self.tokens: list[Token] = []
        self.margins = Margins()
        self._source = source
        self._page = self._start = 0
        self._in_heading = False
        self._tagged = cache(lambda value, lemma: (Tag(value, lemma=lemma),) if value or lemma else ())

    def add(self, items: list[str], line: int) -> None:
        is_first = True
        for item in items:
            word, tag, lemma = _fields(item, self._has_lemmas)
            if tag == "CODE" or item == "/CODE":
                self._code(word, line)
            elif tag == "PONFP":
                self._source.note(_("the full stop that the corpus adds to a sentence (PONFP) was left out."), line)
            elif tag == "ID":
                self._identify(word)
            else:
                opens: tuple[Block, ...] = ()
                if is_first:
                    paragraph = _HEADING if self._in_heading else PARAGRAPH[0]
                    opens = (SECTION[0], paragraph, PARAGRAPH[1])[bool(self.tokens) :]
                    self._start, is_first = len(self.tokens), False
                if not tag:
                    self._source.note(_("a word has no tag."), line)
                self.tokens.append(Token(word, None, (), self._tagged(tag, lemma), opens))

    def _identify(self, reference: str) -> None:
        if self.tokens:
            *outer, sentence = (first := self.tokens[self._start]).opens
            self.tokens[self._start] = first._replace(opens=(*outer, sentence.having(ref=reference)))

    def _code(self, code: str, line: int) -> None:
        if page := _PAGE.fullmatch(code):
            if self.tokens:
                last = self.tokens[-1]
                self.tokens[-1] = last._replace(breaks=(*last.breaks, Break("page", len(last.original))))
                self._page += 1
            # E-Dictor's exports give a page's position, which is no printed number.
            if page[1] != str(self._page + 1) or self.margins.has_number(self._page):
                self.margins.set_number(self._page, Token(page[1]))
        elif code in ("<heading>", "<_heading>"):
            self._in_heading = code == "<heading>"
        elif self.tokens:
            self.tokens[-1] = self.tokens[-1]._replace(
                comments=(*self.tokens[-1].comments, Comment(code, title="CODE"))
            )
            self._source.note(_("markup tagged CODE became a comment."), line)
        else:
            self._source.note(_("“{code}”, before the first word, was left out.", code=code), line)
