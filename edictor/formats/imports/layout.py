"""The output of text recognition, PAGE XML and ALTO, as pages with their images and the zones of their lines."""

from collections.abc import Sequence
from itertools import pairwise

from edictor.document.document import Document
from edictor.document.pages import Margin
from edictor.document.parts import Block, Comment
from edictor.document.profile import Profile
from edictor.formats.imports.alto import alto_pages
from edictor.formats.imports.assembly import document_of, text_block, text_from
from edictor.formats.imports.margins import Margins
from edictor.formats.imports.page_xml import page_xml_pages
from edictor.formats.imports.regions import Line, Page, Region
from edictor.formats.imports.source import Source, name_of
from edictor.formats.imports.tokenising import tokens_of
from edictor.formats.imports.transcript import Transcript
from edictor.i18n import _

# The types of region of PAGE, and the zones of the SegmOnto vocabulary.
_NUMBERS = ("page-number", "numberingzone")
_MARGINS: dict[str, Margin] = {
    **dict.fromkeys(("header", "runningtitlezone"), "header"),
    **dict.fromkeys(("footer", "catch-word", "signature-mark", "quiremarkszone"), "footer"),
}
_SUBTYPES = {"heading": "title", "marginalia": "marginalia", "margintextzone": "marginalia", "footnote": "footnote"}


def read_pages(sources: Sequence[Source]) -> Document:
    profile = sources[0].profile
    body, margins = Transcript(), Margins()
    pages: list[tuple[Source, Page]] = []
    for source in sources:
        root = source.xml()
        found = list((alto_pages if name_of(root) == "alto" else page_xml_pages)(root, source))
        if not found:
            raise source.error(_("it describes no page."), root)
        pages += ((source, page) for page in found)
        source.progress(1)
    is_blank = not any(page.regions for _source, page in pages)
    subtype: str | None = None
    for position, (source, page) in enumerate(pages):
        body.add_break("page")
        at = position if is_blank else body.page
        if not body.at and not page.regions and not is_blank:
            source.note(_("a blank page before the first text was left out, with its image."))
            continue
        if page.image.path:
            margins.images[at] = page.image
        subtype = _add_page(page, body, margins, profile, subtype)
    return document_of([text_from(body, margins, sources[0], text_block())], profile)


def _add_page(page: Page, body: Transcript, margins: Margins, profile: Profile, subtype: str | None) -> str | None:
    """Gives the subtype of its last paragraph, which the next page's first goes on with if it has the same."""
    in_body = [region for region in page.regions if region.kind not in (*_NUMBERS, *_MARGINS)]
    previous: Region | None = None
    for region in page.regions:
        if in_body and region.kind in (*_NUMBERS, *_MARGINS):
            _add_to_margin(region, "header" if previous is None else "footer", body.page, margins, profile)
            continue
        own = _SUBTYPES.get(region.kind, "")
        if own == subtype and previous is not None and _is_next_column(previous, region):
            body.add_break("column")
        elif own != subtype or previous is not None:
            body.begin(Block("paragraph").having(t=own))
        _write(region.lines, body)
        previous, subtype = region, own
    return subtype


def _is_next_column(earlier: Region, later: Region) -> bool:
    last, first = earlier.lines[-1].points, later.lines[0].points
    if min(len(earlier.lines), len(later.lines)) < 2 or not last or not first:
        return False
    is_right_of = min(x for x, _y in first) > (min(x for x, _y in last) + max(x for x, _y in last)) / 2
    return is_right_of and max(y for _x, y in first) < min(y for _x, y in last)


def _add_to_margin(region: Region, side: Margin, page: int, margins: Margins, profile: Profile) -> None:
    transcript = Transcript()
    _write(region.lines, transcript)
    is_number = region.kind in _NUMBERS and len(region.lines) == 1 and not margins.has_number(page)
    if is_number or region.kind == "catch-word":
        transcript.cover(0, *(("word", "") if is_number else ("mark", "catchword")))
    tokens = tokens_of(transcript, profile)
    if is_number and tokens:
        margins.set_number(page, tokens[0], side)
    else:
        margins.add(page, _MARGINS.get(region.kind, side), tokens)


def _write(lines: Sequence[Line], transcript: Transcript) -> None:
    for position, line in enumerate(lines):
        if position:
            transcript.add_break("line")
        transcript.begin_line(zone=line.points)
        edges = sorted({0, len(line.text), *(edge for each in line.stretches for edge in each[:2])})
        places = {0: transcript.at}
        for start, stop in pairwise(edges):
            transcript.flow(line.text[start:stop])
            places[stop] = transcript.at
        for each in line.stretches:
            if each.kind == "comment":
                transcript.comments.append((max(places[each.stop] - 1, 0), Comment(each.value)))
            elif places[each.start] < places[each.stop]:
                transcript.stretches.append(each._replace(start=places[each.start], stop=places[each.stop]))
