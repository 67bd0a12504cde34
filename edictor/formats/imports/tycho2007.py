"""The Tycho Brahe XML of 2007, in which only the edited words are marked up."""

from pathlib import Path

from edictor.document.document import Document, Field, Group
from edictor.document.parts import Block, Comment
from edictor.document.profile import tycho_profile
from edictor.document.token import Token
from edictor.formats.imports.assembly import document_of, text_block, text_from
from edictor.formats.imports.margins import Margins
from edictor.formats.imports.source import Report, Source, name_of, text_of
from edictor.formats.imports.tokenising import tokens_of
from edictor.formats.imports.transcript import Transcript
from edictor.formats.xml import Element
from edictor.i18n import _

_PHONOLOGICAL = "fon"
_FORMATS = ("b", "i", "u")


def read(source: Source) -> Document:
    root = source.xml()
    body = next(root.iter("body"), root)
    reader = _Body(source)
    reader.add_content(body)
    first = next(body.iter("text"), body)
    block = text_block(**{name: first.get(name, "") for name in ("title", "author", "year", "born")})
    text = text_from(reader.transcript, reader.margins, source, block)
    text.tokens[:] = map(_with_phonological, text.tokens)
    groups = [
        Group(group.get("generation", ""), tuple(map(_field, group.iterchildren("meta"))))
        for group in root.iterfind("head/metadata")
    ]
    others = (each for each in root.iterfind("head/*") if each.tag != "metadata")
    groups.append(Group("head", tuple(Field(name_of(each), text_of(each)) for each in others)))
    return document_of([text], source.profile, groups)


def edited_words(mark: Element) -> list[Token]:
    """An `ed_mark` that was left among the words of a native file. With no original, it is kept as it is."""
    reader = _Body(Source(Path(), b"", tycho_profile(), Report()))
    if mark.find(".//or") is not None:
        reader.add_edition(mark)
    return list(map(_with_phonological, tokens_of(reader.transcript, tycho_profile())))


def _field(meta: Element) -> Field:
    name, value = (str(meta.xpath(f"string({child})")).strip() for child in ("n|name", "v|value"))
    return Field(name, value if name else text_of(meta))


def _with_phonological(token: Token) -> Token:
    if (edition := token.edition(_PHONOLOGICAL)) is None:
        return token
    others = tuple(each for each in token.editions if each is not edition)
    return token._replace(editions=others, phonological=edition.form)


class _Body:
    def __init__(self, source: Source) -> None:
        self.transcript, self.margins = Transcript(), Margins()
        self._source = source

    def add_content(self, element: Element) -> None:
        self.transcript.flow(element.text)
        for child in element:
            self._add(child)
            self.transcript.flow(child.tail)

    def _add(self, element: Element) -> None:
        name, subtype, transcript = name_of(element), element.get("t", ""), self.transcript
        if name == "sec" and subtype in ("pag", "col", "ln"):
            transcript.add_break("page" if subtype == "pag" else "column" if subtype == "col" else "line")
            self._margin(element)
        elif name in ("p", "sec", "s", "sc", "text"):
            self._block(element)
        elif name == "ed_mark":
            self.add_edition(element)
        elif name in ("comment", "text_el"):
            transcript.comment(Comment(text_of(element), element.get("author", ""), element.get("date", ""), subtype))
        elif name:
            start = transcript.at
            self.add_content(element)
            if name in ("ad", *_FORMATS):
                transcript.cover(start, *(("mark", "added") if name == "ad" else ("format", name)))
            elif name != "or":
                self._source.note(_("the element <{name}> has no equal here; its text was kept.", name=name), element)

    def _block(self, element: Element) -> None:
        name, subtype, start = element.tag, element.get("t", ""), self.transcript.at
        self._source.progress(0)
        is_section = name in ("sc", "text") or (name == "sec" and element.find("p") is not None)
        block = Block("section" if is_section else "sentence" if name == "s" else "paragraph")
        self.transcript.begin(block.having(t="" if name == "text" else subtype))
        self.add_content(element)
        if name == "s":
            self.transcript.cover(start, "sentence")
            self.transcript.flow(" ")
        self.transcript.begin(block)

    def _margin(self, element: Element) -> None:
        """What a page break holds: a page number, or else a note of what stood in the margin."""
        words = " ".join(map(str, element.itertext())).split()
        if len(words) == 1 and element.get("t") == "pag":
            self.margins.set_number(self.transcript.page, Token(words[0]))
        elif words:
            self.transcript.comment(Comment(" ".join(words)), ahead=True)

    def add_edition(self, mark: Element) -> None:
        transcript, start = self.transcript, self.transcript.at
        if mark.find("or") is None and mark.find("ed_mark") is None:
            self.add_content(mark)
            transcript.cover(start, "mark", "supplied")
            return
        transcript.flow((mark.text or "").strip())
        for child in mark:
            if child.tag != "ed":
                self._add(child)
            transcript.flow((child.tail or "").strip())
        is_supplied = transcript.at == start
        for edition in mark.iterchildren("ed"):
            if is_supplied and transcript.at == start:
                transcript.flow(text_of(edition))
                transcript.cover(start, "mark", "supplied")
            else:
                code = edition.get("t", "").strip().lower()[:3] or self._source.profile.top_level.code
                transcript.cover(start, "edition", text_of(edition), code)
