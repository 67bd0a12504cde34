"""A recognised page, as PAGE XML and ALTO both describe it."""

from typing import NamedTuple

from edictor.document.parts import Image
from edictor.formats.imports.transcript import Points, Stretch


class Line(NamedTuple):
    text: str
    points: Points
    stretches: tuple[Stretch, ...] = ()  # by offsets in `text`; the kind "comment" puts its value on a word


class Region(NamedTuple):
    kind: str  # in small letters
    lines: list[Line]  # at least one, each with some text


class Page(NamedTuple):
    image: Image
    regions: list[Region]  # in reading order
