"""Word documents. python-docx gives neither footnotes nor tracked changes, so their XML is read directly."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator

from edictor.document.document import Document, Field, Group
from edictor.document.parts import Block, Comment
from edictor.errors import EdictorError
from edictor.formats.imports.assembly import document_of, text_block, text_from
from edictor.formats.imports.margins import Margins
from edictor.formats.imports.source import Source, name_of, text_of
from edictor.formats.imports.transcript import Transcript
from edictor.formats.xml import Element, parse
from edictor.i18n import N_, _

MAX_PART_MEGABYTES = 200  # unpacked
_SIGNS = {"tab": "\t", "ptab": "\t", "noBreakHyphen": "-", "softHyphen": "\xad"}
_NOTES = {"footnoteReference": "footnotes", "endnoteReference": "endnotes", "commentReference": "comments"}
_NOTE_TITLES = {"footnotes": N_("Footnote"), "endnotes": N_("Endnote")}
_LOOKS = {
    "b": ("format", "b"),
    "i": ("format", "i"),
    "u": ("format", "u"),
    "strike": ("mark", "deleted"),
    "dstrike": ("mark", "deleted"),
    "vertAlign": ("mark", "superscript"),
}
_OFF = ("0", "false", "off", "none", "baseline", "subscript")
_UNREAD = ("pPr", "sdtPr", "sectPr", "Fallback", "moveFrom", "instrText")


def read(source: Source) -> Document:
    package = _Package(source)
    main = next((target for kind, target in package.related("") if kind == "officeDocument"), "")
    root = package.part(main) if main else None
    if root is None or (body := root.find("{*}body")) is None:
        raise source.error(_("it is a ZIP archive, but not a Word document. Unpack it, or save it as DOCX."))
    related = [*package.related(""), *package.related(main)]
    wanted = ("styles", "core-properties", "header", "footer", *_NOTES.values())
    parts = [(kind, part) for kind, name in related if kind in wanted and (part := package.part(name)) is not None]
    reader = _Body(source, dict(parts))
    for position, element in enumerate(body):
        reader.add(element)
        if position % 200 == 0:
            source.progress(0)
    properties = (each for kind, part in parts if kind == "core-properties" for each in part.iterchildren("{*}*"))
    fields = {name_of(each): text_of(each) for each in properties if text_of(each)}
    running = dict.fromkeys(text for kind, part in parts if kind in ("header", "footer") and (text := _words(part)))
    if running:
        source.note(_("Word's running headers and footers became comments on the text."))
    block = text_block(title=fields.get("title", ""))._replace(comments=tuple(map(Comment, running)))
    metadata = [Group("docx", tuple(Field(*item) for item in fields.items()))]
    return document_of([text_from(reader.transcript, Margins(), source, block)], source.profile, metadata)


class _Package:
    def __init__(self, source: Source) -> None:
        self._source = source

    def part(self, name: str) -> Element | None:
        try:
            with zipfile.ZipFile(io.BytesIO(self._source.data)) as archive:
                if name not in archive.namelist():
                    return None
                if archive.getinfo(name).file_size > MAX_PART_MEGABYTES << 20:
                    cause = _("unpacked, it is larger than the limit of {limit} MB.", limit=MAX_PART_MEGABYTES)
                    raise self._source.error(cause)
                with archive.open(name) as file:
                    data = file.read(MAX_PART_MEGABYTES << 20)
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
            raise self._source.error(_("the Word document is damaged or cut off.")) from error
        try:
            return parse(data, self._source.path)
        except EdictorError as error:
            raise EdictorError(error.cause, f"{self._source.path} ({name})", error.line) from error

    def related(self, name: str) -> Iterator[tuple[str, str]]:
        """The kind and name of each part that a part refers to."""
        folder, base = posixpath.split(name)
        listing = self.part(posixpath.join(folder, "_rels", base + ".rels"))
        for each in () if listing is None else listing.iterchildren("{*}Relationship"):
            target = posixpath.normpath(posixpath.join(folder, each.get("Target", ""))).lstrip("/")
            yield each.get("Type", "").rpartition("/")[2], target


def _get(element: Element | None, name: str = "val") -> str:
    """An attribute, which is in its element's namespace: Strict and Transitional files differ in that."""
    return "" if element is None else element.get(f"{str(element.tag).rpartition('}')[0]}}}{name}", "")


def _letters(element: Element) -> Iterator[str]:
    for child in element.iterchildren("{*}*"):
        name = name_of(child)
        if name in ("t", "delText"):
            yield child.text or ""
        elif name not in _UNREAD:
            yield " " if name in ("p", "br", "cr") else _SIGNS.get(name, "")
            yield from _letters(child)


def _words(element: Element) -> str:
    return " ".join("".join(_letters(element)).split())


class _Body:
    def __init__(self, source: Source, parts: dict[str, Element]) -> None:
        self.transcript = Transcript()
        self._source = source
        children = {kind: list(part.iterchildren("{*}*")) for kind, part in parts.items()}
        self._styles = {_get(style, "styleId"): style for style in children.get("styles", ())}
        self._styles.pop("", None)
        self._notes = {(kind, _get(note, "id")): note for kind in _NOTES.values() for note in children.get(kind, ())}
        self._style_looks: dict[str, dict[str, bool]] = {}
        self._paragraph_looks: dict[str, bool] = {}

    def add(self, element: Element) -> None:
        name = name_of(element)
        if name == "p":
            self._paragraph(element)
        elif name == "r":
            self._run(element)
        elif name == "del":
            self._aside(element, _("a tracked deletion became a comment."))
        elif name and name not in _UNREAD:
            if name == "tbl":
                self._source.note(_("a table's cells became paragraphs."))
            elif name == "altChunk":
                self._source.note(_("a picture or embedded object was left out."))
            for child in element:
                self.add(child)

    def _paragraph(self, paragraph: Element) -> None:
        style = _get(paragraph.find("{*}pPr/{*}pStyle"))
        style_name = _get(self._styles[style].find("{*}name")).lower() if style in self._styles else ""
        subtype = "title" if style_name.startswith(("heading", "title")) else "subtitle" * (style_name == "subtitle")
        before = paragraph.find("{*}pPr/{*}pageBreakBefore")
        if before is not None and _get(before) not in _OFF:
            self.transcript.add_break("page")
        if paragraph.find("{*}pPr/{*}numPr") is not None:
            self._source.note(_("Word's automatic numbers and bullets were left out."))
        self.transcript.begin(Block("paragraph").having(t=subtype))
        self._paragraph_looks = self._looks_of_style(style)
        for child in paragraph:
            self.add(child)
        section = paragraph.find("{*}pPr/{*}sectPr")
        if section is not None and _get(section.find("{*}type")) != "continuous":
            self.transcript.add_break("page")

    def _looks_of_style(self, name: str) -> dict[str, bool]:
        if name not in self._style_looks:
            chain: list[Element] = []
            style = self._styles.get(name)
            while style is not None and style not in chain:
                chain.insert(0, style)
                style = self._styles.get(_get(style.find("{*}basedOn")))
            self._style_looks[name] = {key: on for each in chain for key, on in _looks(each).items()}
        return self._style_looks[name]

    def _run(self, run: Element) -> None:
        transcript, start = self.transcript, self.transcript.at
        self._add_content(run)
        looks = self._paragraph_looks | self._looks_of_style(_get(run.find("{*}rPr/{*}rStyle"))) | _looks(run)
        for name in filter(looks.get, looks):
            transcript.cover(start, *_LOOKS[name])

    def _add_content(self, run: Element) -> None:
        for child in run:
            name = name_of(child)
            if name == "t":
                self.transcript.write((child.text or "").replace("\n", " "))
            elif name in _SIGNS:
                self.transcript.write(_SIGNS[name])
            elif name in ("br", "cr"):
                kind = _get(child, "type")
                self.transcript.add_break("page" if kind == "page" else "column" if kind == "column" else "line")
            elif name in _NOTES:
                self._note(_NOTES[name], _get(child, "id"))
            elif name == "sym":
                code = _get(child, "char").lower()
                is_code = len(code) == 4 and not code.strip("0123456789abcdef")
                self.transcript.write(chr(int(code, 16)) if is_code else "\ufffd")
                self._source.note(_("a sign of a symbol font was kept by its code, and may look different."))
            elif name in ("drawing", "pict", "object", "AlternateContent", "ruby"):
                has_text = self._aside(child, _("a text box became a comment."))
                if not has_text:
                    self._source.note(_("a picture or embedded object was left out."))

    def _note(self, kind: str, identifier: str) -> None:
        if (note := self._notes.get((kind, identifier))) is not None and (text := _words(note)):
            title = _(_NOTE_TITLES[kind]) if kind in _NOTE_TITLES else ""
            self.transcript.comment(Comment(text, _get(note, "author"), _get(note, "date")[:10], title))

    def _aside(self, element: Element, note: str) -> bool:
        if text := _words(element):
            self.transcript.comment(Comment(text, _get(element, "author")))
            self._source.note(note)
        return bool(text)


def _looks(element: Element) -> dict[str, bool]:
    return {
        name: _get(each) not in _OFF for each in element.iterfind("{*}rPr/{*}*") if (name := name_of(each)) in _LOOKS
    }
