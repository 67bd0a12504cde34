"""Facsimiles, made small enough to travel inside a web page."""

import io
from base64 import b64encode
from pathlib import Path
from typing import NamedTuple

import PIL.Image
import PIL.ImageOps

from edictor.document.parts import Image


class Picture(NamedTuple):
    address: str  # empty if the file is missing or damaged
    name: str
    width: int = 0
    height: int = 0


def picture(image: Image, side: int) -> Picture:
    """The image as a JPEG of at most `side` pixels each way."""
    path = Path(image.path)
    try:
        scan = _decoded(path, image.frame, side)
    except Exception:  # each decoder has errors of its own, and the edition is worth having without one image
        return Picture("", path.name)
    file = io.BytesIO()
    scan.save(file, "JPEG", quality=78)
    return Picture("data:image/jpeg;base64," + b64encode(file.getvalue()).decode(), path.name, *scan.size)


def _decoded(path: Path, frame: int, side: int) -> PIL.Image.Image:
    with path.open("rb") as file:
        is_pdf = file.read(5) == b"%PDF-"
    if is_pdf:
        import pypdfium2

        with pypdfium2.PdfDocument(path) as pdf:
            page = pdf[frame]
            rendered: PIL.Image.Image = page.render(scale=side / max(page.get_size())).to_pil().convert("RGB")
            return rendered
    with PIL.Image.open(path) as opened:
        opened.seek(frame)
        opened.draft(None, (side, side))
        scan = PIL.ImageOps.exif_transpose(opened)
    if scan.mode.startswith("I"):
        scan = scan.convert("I").point(lambda grey: grey / 256)  # 16-bit scans would be clipped to white
    scan = scan.convert("RGBA" if scan.has_transparency_data else "RGB" if scan.mode not in ("1", "L", "I") else "L")
    scan.thumbnail((side, side))
    if scan.mode == "RGBA":
        scan = PIL.Image.alpha_composite(PIL.Image.new("RGBA", scan.size, "white"), scan).convert("RGB")
    return scan
