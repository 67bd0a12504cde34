"""Reading TEI P5: E-Dictor's own exports exactly, and any other edition as far as the model reaches."""

from collections.abc import Iterator
from dataclasses import replace

from edictor.document.document import Document, Field, Group
from edictor.document.parts import Block
from edictor.formats.imports.assembly import document_of, text_block, text_from
from edictor.formats.imports.source import Source, name_of, text_of
from edictor.formats.tei.edition import EditionReader
from edictor.formats.tei.exported import read_exported, stored_profile
from edictor.formats.tei.facsimile import Facsimile
from edictor.formats.tei.words import ChangedElsewhere
from edictor.formats.xml import Element
from edictor.i18n import _

_STATEMENTS = ("fileDesc", "teiHeader")  # their children are the groups of metadata
_VALUES = ("p", "ab", "bibl", "persName", "orgName", "placeName", "name", "respStmt", "author", "editor", "change")


def read(source: Source) -> Document:
    root = source.xml()
    profile = stored_profile(root, source)
    if profile is not None:
        try:
            return read_exported(root, profile, source)
        except ChangedElsewhere as change:
            source.note(_("the export was changed by another program, so it was read as any TEI file."), change.where)
    source = replace(source, profile=profile or source.profile)
    works = [text for text in root.iter("{*}text") if name_of(text.getparent()) != "xenoData"]  # type: ignore[arg-type]
    works = [text for text in works if any(name_of(child) in ("front", "body", "back") for child in text)]
    if not any(map(text_of, works)):
        works = list(root.iter("{*}sourceDoc")) or works
    elif any(map(text_of, root.iter("{*}sourceDoc"))):
        source.note(_("<{name}> was left out.", name="sourceDoc"), root.find(".//{*}sourceDoc"))
    if not works:
        raise source.error(_("this TEI file holds no text."), root)
    facsimile, texts = Facsimile(root, source), []
    for work in works:
        reader = EditionReader(source, facsimile, work)
        texts.append(text_from(reader.body, reader.margins, source, _described(work)))
    groups = [group for header in root.iter("{*}teiHeader") for group in _groups(header)]
    for other in root.iter("{*}standOff"):
        groups.append(Group("standOff", tuple(_fields(other))))
    return document_of(texts, source.profile, _uniquely_named(groups))


def _described(work: Element) -> Block:
    headers = (header for ancestor in work.iterancestors() for header in ancestor.iterchildren("{*}teiHeader"))
    header = next(headers, work)
    paths = {"title": "{*}titleStmt/{*}title", "author": "{*}titleStmt/{*}author", "year": "{*}creation//{*}date"}
    found = {name: each for name, path in paths.items() if (each := header.find(".//" + path)) is not None}
    return text_block(**{name: each.get("when", "")[:4] or text_of(each) for name, each in found.items()})


def _groups(statement: Element) -> Iterator[Group]:
    for child in statement.iterchildren("{*}*"):
        if name_of(child) in _STATEMENTS:
            yield from _groups(child)
        elif child.get("type") != "edictor-profile":
            yield Group(name_of(child), tuple(_fields(child)))


def _fields(element: Element) -> Iterator[Field]:
    has_own_text = any((text or "").strip() for text in (element.text, *(child.tail for child in element)))
    if name_of(element) == "fs":
        return
    if len(element) and not has_own_text and name_of(element) not in _VALUES:
        for child in element.iterchildren("{*}*"):
            yield from _fields(child)
        return
    # The parts of a name often have no space between their tags.
    text = text_of(element) if has_own_text else " ".join(" ".join(map(str, element.itertext())).split())
    pointers = (element.get(name, "") for name in ("when", "notBefore", "notAfter", "ident", "target", "ref"))
    if value := " ".join([text, *(f"({each})" if text else each for each in pointers if each and each != text)]):
        kind = element.get("type") or element.get("role")
        yield Field(f"{name_of(element)} ({kind})" if kind else name_of(element), value.strip())


def _uniquely_named(groups: list[Group]) -> Iterator[Group]:
    """E-Dictor 1.0 keeps only the last of two groups with one name."""
    fields: dict[str, list[Field]] = {}
    for group in groups:
        fields.setdefault(group.name, []).extend(group.fields)
    return (Group(name, tuple(each)) for name, each in fields.items())
