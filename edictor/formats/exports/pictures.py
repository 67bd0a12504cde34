"""Facsimiles, made small enough to travel inside a web page."""

import io
from base64 import b64encode
from pathlib import Path
from typing import NamedTuple

from edictor.document.parts import Image
from edictor.errors import EdictorError
from edictor.formats.facsimiles import decode_scan


class Picture(NamedTuple):
    address: str  # empty if the file is missing or damaged
    name: str
    width: int = 0
    height: int = 0


def picture(image: Image, side: int) -> Picture:
    """The image as a JPEG of at most `side` pixels each way."""
    path = Path(image.path)
    try:
        scan = decode_scan(image, side).picture
    except EdictorError:  # the edition is worth having without one image
        return Picture("", path.name)
    scan.thumbnail((side, side))
    file = io.BytesIO()
    scan.save(file, "JPEG", quality=78)
    return Picture("data:image/jpeg;base64," + b64encode(file.getvalue()).decode(), path.name, *scan.size)
