"""Reading E-Dictor's own TEI back into the document that it was written from."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from edictor.document.document import Document, Envelope, Field, Group
from edictor.document.parts import DEPTH, Block, BlockKind, Image, Place, Zone
from edictor.document.profile import Profile
from edictor.document.spacing import usual_space
from edictor.document.text import Text
from edictor.document.token import Token
from edictor.formats.imports.source import Source, name_of
from edictor.formats.imports.transcript import Points
from edictor.formats.native import values
from edictor.formats.tei import residue, words
from edictor.formats.tei.facsimile import XML_ID, Facsimile, split_link
from edictor.formats.tei.words import BREAKS, XML_LANG, ChangedElsewhere
from edictor.formats.xml import Element
from edictor.i18n import _
from edictor.progress import Progress, silent

VERSION = 1
_KINDS: dict[tuple[str, str], BlockKind] = {
    ("fw", "header"): "header",
    ("fw", "footer"): "footer",
    ("fw", "pageNum"): "number",
    ("seg", "paragraph"): "paragraph",
    ("seg", "sentence"): "sentence",
}
_NAMED: dict[str, BlockKind] = {"text": "text", "div": "section", "p": "paragraph", "ab": "paragraph", "s": "sentence"}
_NATIVE_TYPES = {"text": "full", "header": "header", "footer": "footer", "number": "pgn"}
_PARENTS = {"section": ("body",), "paragraph": ("div", "fw"), "sentence": ("p", "ab", "seg"), "number": ("fw",)}


class Whole(NamedTuple):
    """What belongs to the document and to none of its texts."""

    metadata: tuple[Group, ...]
    envelope: Envelope = Envelope()


class Start(NamedTuple):
    lead: str = ""


def stored_profile(root: Element, source: Source) -> Profile | None:
    stored = root.find("{*}teiHeader/{*}xenoData[@type='edictor-profile']")
    if stored is not None and stored.get("n") != str(VERSION):
        raise source.error(_("it was made by a newer E-Dictor. Update the program to open it."))
    return None if stored is None else Profile.from_json(stored.text or "", source.path)


def read_exported(root: Element, profile: Profile, source: Source) -> Document:
    zones = Facsimile(root, source).zones
    elements = root.findall("{*}text/{*}group/{*}text") or root.findall("{*}text")
    facsimiles = {each.get("n"): each for each in root.iterchildren("{*}facsimile")}
    texts = []
    for position, element in enumerate(elements, 1):
        reader = TokenReader(zones, source.progress)
        reader.add_children(element, "body")
        block = restored(read_block(element, "text", False), element)
        images = _images(facsimiles.get(str(position)), source.path)
        texts.append(Text(reader.finished(), block, images, restored(Start(), element, "edictor-start").lead))
    notes = root.find("{*}teiHeader/{*}fileDesc/{*}notesStmt")
    whole = Whole(()) if notes is None else restored(Whole(read_metadata(notes)), notes[-1] if len(notes) else notes)
    levels = (edition.level for text in texts for token in text.tokens for edition in token.editions)
    return Document(texts, profile.including(levels), *whole)


def restored(value: residue.Value, element: Element, kind: str = "edictor") -> residue.Value:
    try:
        return residue.restored(value, residue.features_in(element, kind)) if len(element) else value
    except ValueError as error:
        raise ChangedElsewhere(element) from error


def read_metadata(notes: Element) -> tuple[Group, ...]:
    groups = []
    for note in notes.iterfind("{*}note[@type='metadata']"):
        pairs = zip(note.iterfind("{*}list/{*}label"), note.iterfind("{*}list/{*}item"), strict=False)
        groups.append(
            Group(note.get("n", ""), tuple(Field(name.text or "", value.text or "") for name, value in pairs))
        )
    return tuple(groups)


def _images(facsimile: Element | None, path: Path) -> list[Image]:
    images = []
    for surface in () if facsimile is None else facsimile.iterchildren("{*}surface"):
        graphic = surface.find("{*}graphic")
        link, frame = split_link("" if graphic is None else graphic.get("url", ""))
        images.append(Image(values.read_link(unquote(link, errors="surrogateescape"), path), frame))
    while images and not images[-1].path:
        images.pop()
    return images


def read_block(element: Element, kind: BlockKind, is_anchored: bool) -> Block:
    """The block, but for its residue."""
    subtype = _NATIVE_TYPES.get(kind) or element.get("subtype" if name_of(element) == "seg" else "type", "")
    said = {"l": element.get(XML_LANG, ""), "f": ",".join(words.read_formats(element)), "ref": element.get("n", "")}
    block = Block(kind, (), words.read_comments(element), 0 if is_anchored else None, element.get(XML_ID))
    return block.having(t=subtype, **said)


def implied_space(token: Token, following: Token | None, is_joined: bool) -> str | None:
    """The gap that `join` stands for, as a token records it."""
    if following is None or len(following.opens) > 1 or (token.breaks and token.trailing_breaks):
        return None
    gap = "" if is_joined else " "
    return None if gap == usual_space(token.original, following.original) else gap


class TokenReader:
    def __init__(self, zones: Mapping[str, Points], progress: Progress = silent) -> None:
        self.tokens: list[Token] = []
        self._zones, self._progress = zones, progress
        self._opening: list[Block] = []
        self._last: dict[Place, int] = {}
        self._zone: dict[Place, Points] = {}  # of the line that the next word begins
        self._joined: set[int] = set()
        self._with_residue: list[tuple[int, Element]] = []

    def add_children(self, element: Element, place: Place) -> None:
        if (element.text or "").strip():
            raise ChangedElsewhere(element)
        for child in element:
            name = name_of(child)
            if name in ("w", "pc"):
                self._word(child, place)
            elif name in BREAKS:
                self._break(child, place)
            elif name == "body":
                self.add_children(child, place)
            elif name and name not in ("note", "fs"):
                self._block(child, name_of(element), place)
            if child.tail and not child.tail.isspace():
                raise ChangedElsewhere(child)

    def _block(self, element: Element, parent: str, place: Place) -> None:
        name = name_of(element)
        kind = _KINDS.get((name, element.get("type", ""))) or _NAMED.get(name)
        if kind not in DEPTH or parent not in _PARENTS.get(kind, ("div", "s")):
            raise ChangedElsewhere(element)
        block = restored(read_block(element, kind, parent == "s"), element)
        if block.kind != kind:
            raise ChangedElsewhere(element)
        self._opening.append(block)
        if kind in ("header", "footer"):
            place = "header" if kind == "header" else "footer"
            self._last.pop(place, None)
        self.add_children(element, place)
        del self._opening[-1:]  # it was empty

    def _word(self, element: Element, place: Place) -> None:
        index, token = len(self.tokens), words.read_word(element, self._zones)
        if name_of(element.getparent()) not in ("s", "seg", "fw"):  # type: ignore[arg-type]
            raise ChangedElsewhere(element)
        if place in self._zone:
            token = token._replace(zones=(Zone(self._zone.pop(place)), *token.zones))
        identifier = element.get(XML_ID, "").removeprefix("w") or None
        token = token._replace(id=identifier, opens=tuple(self._opening), place=place)
        self._opening.clear()
        if (previous := self._last.get(place)) is not None:
            space = implied_space(self.tokens[previous], token, previous in self._joined)
            if space is not None:
                self.tokens[previous] = self.tokens[previous]._replace(space=space)
        if element.get("join") == "right":
            self._joined.add(index)
        if len(element):
            self._with_residue.append((index, element))
        if index % 2000 == 1999:
            self._progress(0)
        self.tokens.append(token)
        self._last[place] = index

    def _break(self, milestone: Element, place: Place) -> None:
        if points := self._zones.get(milestone.get("facs", "")):
            self._zone[place] = points
        if milestone.get("type") != "first" and (last := self._last.get(place)) is not None:
            token = self.tokens[last]
            self.tokens[last] = token._replace(breaks=(*token.breaks, words.read_break(milestone, len(token.original))))

    def finished(self) -> list[Token]:
        for index, element in self._with_residue:
            token = self.tokens[index]
            self.tokens[index] = restored(token, element)._replace(opens=token.opens, place=token.place)
        return self.tokens
