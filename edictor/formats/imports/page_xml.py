"""PAGE XML, as Transkribus, eScriptorium and OCR-D write it."""

import re
from collections.abc import Iterator

from edictor.formats.imports.assembly import linked_image, points_in
from edictor.formats.imports.regions import Line, Page, Region
from edictor.formats.imports.source import Source
from edictor.formats.imports.transcript import Points, Stretch
from edictor.formats.xml import Element
from edictor.i18n import _

_CUSTOM = re.compile(r"(?<![\w-])([\w-]+)\s*\{([^{}]*)\}")
_STYLES = {
    "bold": ("format", "b"),
    "italic": ("format", "i"),
    "underlined": ("format", "u"),
    "superscript": ("mark", "superscript"),
    "strikethrough": ("mark", "deleted"),
}
_MARKS = {"unclear": "unclear", "supplied": "supplied", "add": "added", "gap": "illegible"}
_EDITIONS = {"abbrev": ("expansion", "exp"), "sic": ("correction", "cor")}


def page_xml_pages(root: Element, source: Source) -> Iterator[Page]:
    for page in root.iterfind("{*}Page"):
        order = {name: at for at, name in enumerate(_reading_order(page.find("{*}ReadingOrder")))}
        elements = _by_index(list(page.iter("{*}TextRegion", "{*}TableCell")))
        elements.sort(key=lambda each: _rank(each, order))
        regions = (Region(_kind(element), list(_lines(element, source))) for element in elements)
        image = linked_image(page.get("imageFilename", ""), source, page, or_namesake=True)
        yield Page(image, [region for region in regions if region.lines])


def _reading_order(group: Element | None) -> Iterator[str]:
    for member in _by_index([] if group is None else list(group.iterchildren("{*}*"))):
        if name := member.get("regionRef"):
            yield name
        yield from _reading_order(member)


def _rank(region: Element, order: dict[str, int]) -> int:
    """A cell stands where its table does; what the order omits comes last."""
    names = (each.get("id", "") for each in (region, *region.iterancestors()))
    return next((order[name] for name in names if name in order), len(order))


def _by_index(elements: list[Element]) -> list[Element]:
    indices = [each.get("index") or _property(each, "readingOrder", "index") for each in elements]
    if not all(re.fullmatch(r"[0-9]{1,9}", index) for index in indices):
        return elements
    if len({each.getparent() for each in elements}) > 1:
        return elements
    return [each for _index, each in sorted(zip(indices, elements, strict=True), key=lambda pair: int(pair[0]))]


def _custom(element: Element) -> Iterator[tuple[str, dict[str, str]]]:
    for name, listed in _CUSTOM.findall(element.get("custom", "")):
        pairs = (item.partition(":") for item in listed.split(";"))
        yield name, {key.strip(): _unescaped(value.strip()) for key, _colon, value in pairs}


def _unescaped(value: str) -> str:
    return re.sub(r"\\u([0-9a-fA-F]{4})", lambda code: chr(int(code[1], 16)), value)


def _property(element: Element, name: str, key: str) -> str:
    return next((properties.get(key, "") for each, properties in _custom(element) if each == name), "")


def _kind(region: Element) -> str:
    return (_property(region, "structure", "type") or region.get("type", "")).partition(":")[0].lower()


def _text(element: Element) -> str:
    readings = _by_index(element.findall("{*}TextEquiv"))
    return (readings[0].findtext("{*}Unicode") or readings[0].findtext("{*}PlainText") or "") if readings else ""


def _lines(region: Element, source: Source) -> Iterator[Line]:
    elements = _by_index(region.findall("{*}TextLine"))
    texts = [_text(line) or " ".join(map(_text, line.iterfind("{*}Word"))) for line in elements]
    if not any(map(str.strip, texts)) and region.find("{*}TextRegion") is None:
        yield from (Line(text, ()) for text in _text(region).splitlines() if text.strip())
    for element, text in zip(elements, texts, strict=True):
        if text.strip():
            yield Line(text, _outline(element), tuple(_stretches(element, text, source)))
        else:
            source.note(_("a line with no text was left out, with its zone."), element)


def _outline(line: Element) -> Points:
    coordinates = line.find("{*}Coords")
    if coordinates is None:
        return ()
    older = " ".join(f"{point.get('x')},{point.get('y')}" for point in coordinates.iterfind("{*}Point"))
    return points_in(coordinates.get("points") or older)


def _stretches(line: Element, text: str, source: Source) -> Iterator[Stretch]:
    """Transkribus's tags on stretches of a line."""
    for name, properties in _custom(line):
        offset, length = properties.pop("offset", ""), properties.pop("length", "")
        if not re.fullmatch("[0-9]{1,9} [0-9]{1,9}", f"{offset} {length}"):
            continue
        start, stop = min(int(offset), len(text)), min(int(offset) + int(length), len(text))
        if name == "textStyle":
            yield from (Stretch(start, stop, *_STYLES[key]) for key in _STYLES if properties.get(key) == "true")
        elif name in _MARKS and start < stop:
            yield Stretch(start, stop, "mark", _MARKS[name])
        elif name in _EDITIONS and (form := properties.get(_EDITIONS[name][0])):
            yield Stretch(start, stop, "edition", form, _EDITIONS[name][1])
        else:
            details = "; ".join(f"{key}: {value}" for key, value in properties.items() if value)
            yield Stretch(start, stop, "comment", f"{name}: {text[start:stop]}" + (details and f" ({details})"))
            source.note(_("the tag “{name}” became a comment.", name=name), line)
