"""The last step of every reader: a document whose profile covers what was found."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from urllib.parse import unquote

from edictor.document.document import Document, Group
from edictor.document.parts import Block, Image
from edictor.document.profile import Profile, Subtype
from edictor.document.text import Text
from edictor.formats.imports.margins import Margins
from edictor.formats.imports.source import Source
from edictor.formats.imports.tokenising import tokens_of
from edictor.formats.imports.transcript import Points, Transcript
from edictor.formats.xml import Element
from edictor.i18n import _

_IMAGE_SUFFIXES = (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".JPG", ".PNG", ".TIF")


def text_block(**attributes: str) -> Block:
    return Block("text", (("t", "full"),)).having(**attributes)


def text_from(transcript: Transcript, margins: Margins, source: Source, block: Block) -> Text:
    tokens = tokens_of(transcript, source.profile)
    if transcript.has_widened_formats:
        source.note(_("a format on part of a word now covers the whole word."))
    if not tokens:
        block = block._replace(comments=(*block.comments, *(comment for _at, comment in transcript.comments)))
    return margins.around(tokens, block)


def document_of(texts: Sequence[Text], profile: Profile, metadata: Iterable[Group] = ()) -> Document:
    levels = dict.fromkeys(edition.level for text in texts for token in text.tokens for edition in token.editions)
    tags = {tag.value for text in texts for token in text.tokens for tag in token.tags}
    blocks = (block for text in texts for token in text.tokens for block in token.opens if block.attributes)
    used = {(block.kind, block.subtype) for block in blocks if block.subtype}
    added = (Subtype(*each) for each in sorted(used - {subtype[:2] for subtype in profile.subtypes}))
    profile = replace(profile.including(levels, tags), subtypes=(*profile.subtypes, *added))
    return Document(texts, profile, (group for group in metadata if group.fields))


def linked_image(link: str, source: Source, where: Element, *, or_namesake: bool = False) -> Image:
    """Exports name the image as it was on a server, so it is also sought beside the file and one folder up."""
    folder, name = source.path.absolute().parent, PureWindowsPath(unquote(link)).name
    # Even asking whether a network path exists would contact its host.
    is_local = "://" not in link and not link.replace("\\", "/").startswith("//")
    names = [name, *(source.path.stem + suffix for suffix in _IMAGE_SUFFIXES if or_namesake)]
    candidates = [folder / link] if is_local else []
    candidates += [home / each for each in names for home in (folder, folder.parent, folder / "images")]
    if found := next(filter(os.path.isfile, candidates), None):
        return Image(os.path.normpath(found))
    if not name:
        return Image()
    source.note(_("a page's image was not found beside the file. Its name was kept, to find it later."), where)
    return Image(os.path.normpath(folder / (link if is_local else Path(name))))


def points_in(listed: str, scale: float = 1) -> Points:
    """An outline written as `x,y x,y` or `x y x y`; none if it is damaged."""
    try:
        numbers = [round(float(each) * scale) for each in listed.replace(",", " ").split()]
        return tuple(zip(numbers[::2], numbers[1::2], strict=True))
    except (ValueError, OverflowError):
        return ()


def corners(left: int, top: int, right: int, bottom: int) -> Points:
    return (left, top), (right, top), (right, bottom), (left, bottom)
