"""ALTO, versions 1 to 4."""

from collections.abc import Iterator

from edictor.document.parts import Image
from edictor.formats.imports.assembly import corners, linked_image, points_in
from edictor.formats.imports.regions import Line, Page, Region
from edictor.formats.imports.source import Source, name_of
from edictor.formats.imports.transcript import Points, Stretch
from edictor.formats.xml import Element
from edictor.i18n import _

_STYLES = {
    "bold": ("format", "b"),
    "italics": ("format", "i"),
    "underline": ("format", "u"),
    "superscript": ("mark", "superscript"),
    "strikethrough": ("mark", "deleted"),
}
_MARGINS = {"TopMargin": "header", "BottomMargin": "footer", "LeftMargin": "marginalia", "RightMargin": "marginalia"}


def alto_pages(root: Element, source: Source) -> Iterator[Page]:
    labels = {tag.get("ID", ""): tag.get("LABEL", "") for tag in root.iterfind("{*}Tags/{*}*")}
    styles = {each.get("ID", ""): each.get("FONTSTYLE", "") for each in root.iterfind("{*}Styles/{*}TextStyle")}
    order = {each.get("REF", ""): at for at, each in enumerate(root.iterfind("{*}ReadingOrder//{*}ElementRef"))}
    link = root.findtext("{*}Description/{*}sourceImageInformation/{*}fileName", "").strip()
    in_pixels = root.findtext("{*}Description/{*}MeasurementUnit", "pixel").strip() == "pixel"
    for position, page in enumerate(root.iterfind("{*}Layout/{*}Page")):
        image = linked_image(link, source, page, or_namesake=True)
        if position:
            image = image._replace(frame=position) if image.path.lower().endswith(("pdf", "tif", "tiff")) else Image()
        scale = 1.0 if in_pixels else _pixels_per_unit(page, image, source)
        regions = []
        for block in sorted(page.iter("{*}TextBlock"), key=lambda each: order.get(each.get("ID", ""), len(order))):
            lines = [_line(line, styles, scale, source) for line in block.iterfind("{*}TextLine")]
            regions.append(Region(_kind(block, labels), [line for line in lines if line.text.strip()]))
        yield Page(image, [region for region in regions if region.lines])


def _pixels_per_unit(page: Element, image: Image, source: Source) -> float:
    import PIL.Image

    try:
        with PIL.Image.open(image.path) as opened:
            return opened.width / float(page.get("WIDTH", ""))
    except (OSError, ValueError, ZeroDivisionError, PIL.Image.DecompressionBombError):
        source.note(_("the zones were left out: they are not in pixels, and the image's size is not known."), page)
        return 0


def _kind(block: Element, labels: dict[str, str]) -> str:
    named = (labels[name] for name in block.get("TAGREFS", "").split() if name in labels)
    margins = (_MARGINS[name] for name in map(name_of, block.iterancestors()) if name in _MARGINS)
    return (next(named, "") or next(margins, "")).partition(":")[0].partition("#")[0].lower()


def _line(line: Element, styles: dict[str, str], scale: float, source: Source) -> Line:
    pieces: list[str] = []
    stretches: list[Stretch] = []
    size = 0
    for element in line.iterchildren("{*}String", "{*}HYP"):
        content = element.get("CONTENT", "")
        is_hyphen = name_of(element) == "HYP"
        # Some programs give a hyphen by its code.
        pieces.append(("-" if content.isdigit() else content) if is_hyphen else " " + content)
        start, size = size, size + len(pieces[-1])
        inherited = (name for each in (element, *element.iterancestors()) for name in each.get("STYLEREFS", "").split())
        used = " ".join([element.get("STYLE", ""), *(styles.get(name, "") for name in inherited)]).split()
        stretches += (Stretch(start, size, *_STYLES[style]) for style in used if style in _STYLES)
        for other in element.iterfind("{*}ALTERNATIVE"):
            stretches.append(Stretch(start, size, "comment", _("Other reading: {text}", text=other.text or "")))
    if not "".join(pieces).strip():
        source.note(_("a line with no text was left out, with its zone."), line)
    return Line("".join(pieces), _outline(line, scale) if scale else (), tuple(stretches))


def _outline(line: Element, scale: float) -> Points:
    polygon = line.find("{*}Shape/{*}Polygon")
    if polygon is not None and (points := points_in(polygon.get("POINTS", ""), scale)):
        return points
    box = points_in(" ".join(line.get(name, "?") for name in ("HPOS", "VPOS", "WIDTH", "HEIGHT")), scale)
    return corners(*box[0], box[0][0] + box[1][0], box[0][1] + box[1][1]) if len(box) == 2 else ()
