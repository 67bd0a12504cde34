"""Images and PDFs: a facsimile that waits for its transcription."""

import os
from collections.abc import Sequence
from pathlib import Path

from edictor.document.document import Document
from edictor.document.parts import Image
from edictor.document.text import Text
from edictor.formats.imports.source import Source
from edictor.i18n import _


def read_pages(sources: Sequence[Source]) -> Document:
    images = [image for source in sources for image in images_of(source)]
    sources[0].note(_("it was attached as the facsimile. No text is read from an image or a PDF."))
    return Document([Text(images=images)], sources[0].profile)


def images_of(source: Source) -> list[Image]:
    try:
        count = _count_pages(source.path)
    except Exception as error:  # each decoder has errors of its own
        raise source.error(_("the image or PDF is damaged, or protected by a password.")) from error
    return [Image(os.path.normpath(source.path.absolute()), frame) for frame in range(count)]


def _count_pages(path: Path) -> int:
    with path.open("rb") as file:
        is_pdf = file.read(5) == b"%PDF-"
    if is_pdf:
        import pypdfium2

        with pypdfium2.PdfDocument(path) as pdf:
            return len(pdf)
    import PIL.Image

    with PIL.Image.open(path) as image:
        if image.format == "JPEG":  # it has no checksum; decoding it at an eighth of its size is quick
            image.draft("L", (1, 1))
            image.load()
        else:
            image.verify()
    with PIL.Image.open(path) as image:
        return int(getattr(image, "n_frames", 1)) if image.format == "TIFF" else 1
