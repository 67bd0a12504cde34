"""Images and PDFs: a facsimile that waits for its transcription."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import PIL.Image

from edictor.document.document import Document
from edictor.document.parts import Image
from edictor.document.text import Text
from edictor.formats.facsimiles import count_frames
from edictor.formats.imports.source import Source
from edictor.i18n import _


def read_pages(sources: Sequence[Source]) -> Document:
    images = [image for source in sources for image in images_of(source)]
    sources[0].note(_("it was attached as the facsimile. No text is read from an image or a PDF."))
    return Document([Text(images=images)], sources[0].profile)


def images_of(source: Source) -> list[Image]:
    count = count_frames(source.path)
    try:
        _check_whole(source.path)
    except (OSError, SyntaxError) as error:
        raise source.error(_("the image or PDF is damaged, or protected by a password.")) from error
    return [Image(os.path.normpath(source.path.absolute()), frame) for frame in range(count)]


def _check_whole(path: Path) -> None:
    """Finds a JPEG or PNG that was cut off, without the cost of decoding it in full."""
    with suppress(PIL.UnidentifiedImageError), PIL.Image.open(path, formats=("JPEG", "PNG")) as image:
        if image.format == "JPEG":  # which has no checksum
            image.draft("L", (1, 1))
            image.load()
        else:
            image.verify()
