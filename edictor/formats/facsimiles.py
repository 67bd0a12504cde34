"""Decoding the image of a page, from an image file, a multi-page TIFF or a PDF."""

import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import PIL.Image
import PIL.ImageOps

from edictor.document.parts import Image
from edictor.errors import EdictorError
from edictor.files import describe
from edictor.i18n import _

PDF_DPI = 300  # a PDF has no pixels of its own, so its zones count in these: part of the file format
_PDFIUM = threading.Lock()  # PDFium crashes if two threads are in it at once, even for different files
warnings.simplefilter("ignore", PIL.Image.DecompressionBombWarning)  # scans are that large; the hard limit stays


class Scan(NamedTuple):
    picture: PIL.Image.Image  # upright, in 8-bit grey or RGB
    size: tuple[int, int]  # in the pixels that zones count in, which differ from the picture's for a PDF


def count_frames(path: Path) -> int:
    """How many pages the file holds. No pixel is decoded."""
    with _explained(path):
        if _is_pdf(path):
            with _pdf(path) as pdf:
                return len(pdf)
        with PIL.Image.open(path) as opened:
            return int(getattr(opened, "n_frames", 1)) if opened.format == "TIFF" else 1


def decode_scan(image: Image, pdf_side: int = 4200) -> Scan:
    """A PDF's page is drawn with `pdf_side` pixels on its longer side."""
    path = Path(image.path)
    if image.frame and not 0 <= image.frame < count_frames(path):
        raise EdictorError(_("the file has no page {page}.", page=image.frame + 1), path)
    with _explained(path):
        if _is_pdf(path):
            with _pdf(path) as pdf:
                width, height = (page := pdf[image.frame]).get_size()
                bitmap = page.render(scale=pdf_side / max(width, height))
                picture = bitmap.to_pil().convert("RGB")
                bitmap.close()  # here, under the lock, and not whenever it is collected
            return Scan(picture, (round(width * PDF_DPI / 72), round(height * PDF_DPI / 72)))
        # From an open file, which Pillow does not map into memory: Windows would then keep it from being moved.
        with path.open("rb") as file:
            opened = PIL.Image.open(file)
            opened.seek(image.frame)
            opened.load()
            PIL.ImageOps.exif_transpose(opened, in_place=True)
        return Scan(_in_eight_bits(opened), opened.size)


def _in_eight_bits(picture: PIL.Image.Image) -> PIL.Image.Image:
    if picture.mode.startswith(("I", "F")):
        # Scanners use anything from 10 to 16 of the bits, and plain conversion would turn most of them white.
        wide = picture.convert("F")
        brightest: Any = wide.getextrema()[1] or 1
        return wide.point(lambda value: value * (255 / brightest)).convert("L")
    if picture.has_transparency_data:
        page = PIL.Image.new("RGB", picture.size, "white")
        page.paste(layer := picture.convert("RGBA"), mask=layer)
        return page
    return picture if picture.mode in ("L", "RGB") else picture.convert("L" if picture.mode == "1" else "RGB")


def _is_pdf(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(5) == b"%PDF-"


@contextmanager
def _pdf(path: Path) -> Iterator[Any]:
    import pypdfium2

    with _PDFIUM, pypdfium2.PdfDocument(path) as pdf:
        yield pdf


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (PIL.Image.DecompressionBombError, MemoryError) as error:
        raise EdictorError(_("the image is too large to show. Save a smaller copy of it."), path) from error
    except (FileNotFoundError, PermissionError, IsADirectoryError) as error:
        raise EdictorError(_("it cannot be read: {cause}.", cause=describe(error)), path) from error
    except Exception as error:  # each decoder has errors of its own
        raise EdictorError(_("the image or PDF is damaged, or protected by a password."), path) from error
