"""Writing a document as TEI P5 that validates against tei_all and reads back as the same document."""

from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from edictor.document.document import Document, Group
from edictor.document.parts import Block
from edictor.formats.tei import residue
from edictor.formats.tei.body import TextWriter
from edictor.formats.tei.exported import VERSION as FORMAT_VERSION
from edictor.formats.tei.exported import Whole, read_metadata
from edictor.formats.tei.words import attributes, writable
from edictor.formats.xml import escape
from edictor.i18n import _
from edictor.progress import Progress, silent
from edictor.version import VERSION


def write_tei(document: Document, path: Path | None = None, progress: Progress = silent) -> Iterator[str]:
    """The file, a piece at a time. Links to images are relative to `path`, or else to the current folder."""
    used_ids: set[str] = set()
    writers = [TextWriter(text, at, document.profile, used_ids) for at, text in enumerate(document.texts, 1)]
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<TEI xmlns="http://www.tei-c.org/ns/1.0">'
    yield _header(document)
    for writer in writers:
        yield from writer.facsimile(path or Path("document.xml"))
    is_group = len(writers) > 1
    expected = 2 * sum(len(text.tokens) for text in document.texts) + 1
    yield "\n  <text><group>" * is_group
    for done, piece in enumerate(piece for writer in writers for piece in writer.pieces()):
        if done % 2000 == 0:
            progress(min(done / expected, 1))
        yield piece
    yield "\n  </group></text>" * is_group + "\n</TEI>\n"


def _element(name: str, text: str, **said: str) -> str:
    return text and writable(f"<{name}{attributes(**said)}>{escape(text)}</{name}>")


def _reference(text: Block) -> str:
    title, author = _element("title", text.get("title")), _element("author", text.get("author"))
    dates = _element("date", text.get("year")) + _element("date", text.get("born"), type="author-born")
    return f"<bibl>{title}{author}{dates}</bibl>"


def _group(group: Group) -> str:
    fields = [
        f"\n          <label>{escape(each.name)}</label><item>{escape(each.value)}</item>" for each in group.fields
    ]
    listed = f'<list type="gloss">{"".join(fields)}</list>' if fields else ""
    return writable(f'\n        <note type="metadata"{attributes(n=group.name)}>{listed}</note>')


def _header(document: Document) -> str:
    first = document.texts[0].block
    notes = "".join(map(_group, document.metadata))
    carried = Whole(read_metadata(etree.fromstring(f"<notesStmt>{notes}</notesStmt>")))
    features = residue.markup(residue.differences(Whole(document.metadata, document.envelope), carried))
    notes += features and f'\n        <note type="edictor">{features}</note>'
    levels = ", ".join(f"{level.code} ({level.name})" for level in document.profile.levels)
    practice = _("Each token has its original form, and may have a form at these levels, lowest first: {levels}.")
    profile = escape(residue.writable_json(document.profile.to_json()))
    return f"""
  <teiHeader>
    <fileDesc>
      <titleStmt>
        {_element("title", first.get("title")) or "<title/>"}{_element("author", first.get("author"))}
        <respStmt xml:id="machine">{_element("resp", _("Automatic annotation"))}<name>E-Dictor</name></respStmt>
      </titleStmt>
      <publicationStmt>{_element("p", _("Exported from E-Dictor."))}</publicationStmt>
      {notes and f"<notesStmt>{notes}</notesStmt>"}
      <sourceDesc>{"".join(_reference(text.block) for text in document.texts)}</sourceDesc>
    </fileDesc>
    <encodingDesc>
      <editorialDecl>{_element("p", practice.format(levels=levels))}</editorialDecl>
      <appInfo><application ident="E-Dictor" version="{VERSION}"><label>E-Dictor</label></application></appInfo>
    </encodingDesc>
    <xenoData type="edictor-profile" n="{FORMAT_VERSION}">{profile}</xenoData>
  </teiHeader>"""
