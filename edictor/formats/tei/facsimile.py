"""What a TEI file's `facs` attributes point to: images, and zones on them."""

import re

from edictor.document.parts import Image
from edictor.formats.imports.assembly import corners, linked_image, points_in
from edictor.formats.imports.source import Source, name_of
from edictor.formats.imports.transcript import Points
from edictor.formats.xml import Element

XML_ID = "{http://www.w3.org/XML/1998/namespace}id"


class Facsimile:
    def __init__(self, root: Element, source: Source) -> None:
        self._source = source
        self._targets = {f"#{each.get(XML_ID)}": each for each in root.iter("{*}facsimile", "{*}surface", "{*}graphic")}
        self.zones = {f"#{zone.get(XML_ID)}": _outline(zone) for zone in root.iter("{*}zone", "{*}line")}
        self._targets |= {f"#{zone.get(XML_ID)}": _surface(zone) for zone in root.iter("{*}zone")}

    def image(self, element: Element) -> Image:
        """The image of a `pb` or a `surface`."""
        link = element.get("facs", "").strip()
        target = self._targets.get(link, element)
        graphic = next(target.iter("{*}graphic"), None)
        if graphic is not None:
            link = graphic.get("url", "")
        elif target is not element:
            link = target.get("facs", "")
        name, frame = split_link(link)
        return linked_image(name, self._source, element)._replace(frame=frame) if name else Image()

    def zone(self, element: Element) -> Points:
        return self.zones.get(element.get("facs", "").partition(" ")[0]) or _outline(element)


def split_link(link: str) -> tuple[str, int]:
    """The file, and which of its pages is meant, from 0."""
    name, _hash, fragment = link.partition("#")
    page = re.fullmatch(r"page=([1-9][0-9]{0,8})", fragment)
    return name, int(page[1]) - 1 if page else 0


def _surface(zone: Element) -> Element:
    return next((each for each in zone.iterancestors() if name_of(each) == "surface"), zone)


def _outline(zone: Element) -> Points:
    if points := points_in(zone.get("points", "")):
        return points
    box = points_in(" ".join(zone.get(name, "?") for name in ("ulx", "uly", "lrx", "lry")))
    return corners(*box[0], *box[1]) if len(box) == 2 else ()
