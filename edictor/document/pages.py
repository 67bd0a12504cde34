"""Edits of the source's layout: breaks, headers, footers, page numbers and the zones of lines."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from edictor.document.edits import Draft, Edit, rewrite
from edictor.document.parts import Block, Break, BreakKind, Zone
from edictor.document.structure import held_furniture, shift_anchors, with_block, without_block
from edictor.document.text import BODY, BREAK, PAGE_BREAK, PARAGRAPH, Text
from edictor.document.token import Token
from edictor.errors import EdictorError
from edictor.i18n import _

Margin = Literal["header", "footer"]


def insert_break(text: Text, index: int, kind: BreakKind, offset: int | None = None, number: str = "") -> Edit:
    """Puts a break in a token, by default at its end. It replaces a line or column break at the same place."""
    token, draft = text.tokens[index], Draft(text)
    if kind != "line" and token.place != "body":
        raise EdictorError(_("A header or footer can only hold line breaks."))
    at = len(token.original) if offset is None else max(1, min(offset, len(token.original)))
    if kind != "page" and any(each.offset == at and each.kind == "page" for each in token.breaks):
        raise EdictorError(_("There is a page break here. Remove it first."))
    others = [each for each in token.breaks if each.offset != at or each.kind == "page"]
    if kind == "page":
        shift_anchors(draft, index, 1, sum(each.kind == "page" and each.offset <= at for each in others))
    breaks = sorted([*others, Break(kind, at, number)], key=lambda each: each.offset)
    draft[index] = token._replace(breaks=tuple(breaks))
    return draft.edit()


def remove_breaks(text: Text, index: int) -> Edit:
    """Removes a token's breaks, and with a page break the footer and header that it holds."""
    draft = Draft(text)
    draft[index] = text.tokens[index]._replace(breaks=())
    for at in held_furniture(text, index):
        draft.remove(at)
    return draft.edit()


def move_breaks(text: Text, index: int, step: int) -> tuple[Edit, int]:
    """Passes a token's breaks, with any footer and header, to its neighbour. Gives the neighbour's new index too."""
    token, other = text.tokens[index], text.neighbour(index, step)
    if not token.breaks:
        raise EdictorError(_("This token has no break."))
    if other is None or text.tokens[other].breaks or text.tokens[other].opened("number"):
        raise EdictorError(_("The break cannot move further."))
    heir, draft, furniture = text.tokens[other], Draft(text), held_furniture(text, index)
    breaks = tuple(each._replace(offset=len(heir.original)) for each in token.breaks)
    draft[index] = token._replace(breaks=(), space=None)
    draft[other] = heir._replace(breaks=breaks, space=None)
    for at in furniture:
        draft.remove(at)
    draft.insert(other + 1, (text.tokens[at] for at in furniture))
    return draft.edit(), other - len(furniture) if step > 0 else other


def margin_of(text: Text, page: int, margin: Margin) -> Sequence[int]:
    """The tokens of a page's header or footer."""
    on_page = text.page_range(page)
    found = (index for index in on_page if text.tokens[index].place == margin)
    first = next(found, None) if len(on_page) > text.count(BODY, on_page.start, on_page.stop) else None
    return () if first is None else text.extent(margin, first)


def page_number(text: Text, page: int) -> int | None:
    """The token that is the page's number."""
    margins = (*margin_of(text, page, "header"), *margin_of(text, page, "footer"))
    return next((index for index in margins if text.tokens[index].opened("number")), None)


def add_to_margin(text: Text, page: int, margin: Margin, tokens: Sequence[Token]) -> Edit:
    """Adds paragraphs, or a page number, to a page's header or footer, which is made if the page has none."""
    if not tokens:
        return ()
    if not text.tokens:
        raise EdictorError(_("Transcribe some text first."))
    new = [_in_margin(token, margin) for token in tokens]
    draft, existing = Draft(text), margin_of(text, page, margin)
    if existing:
        # A number comes first in a header and last in a footer.
        at = existing[-1] + 1
        if new[0].opened("number") and margin == "header":
            at = existing[0]
        elif margin == "footer" and text.tokens[existing[-1]].opened("number"):
            at = existing[-1]
        taken: tuple[str, ...] = ("section", margin) if at == existing[0] else ()
    else:
        at, anchor = _place_for_margin(text, page, margin)
        new[0] = with_block(new[0], Block(margin, (("t", margin),), anchor=anchor))
        taken = ("section",) if at == 0 else ()
    for block in text.tokens[at].opens if taken else ():
        if block.kind in taken:
            new[0], draft[at] = with_block(new[0], block), without_block(draft[at], block.kind)
    draft.insert(at, new)
    return draft.edit()


def _in_margin(token: Token, margin: Margin) -> Token:
    breaks = tuple(each._replace(kind="line") for each in token.breaks)  # a margin has no columns or pages
    return without_block(token, "section")._replace(place=margin, breaks=breaks)


def as_margin_paragraph(tokens: Sequence[Token]) -> list[Token]:
    """Body tokens as a paragraph of their own, with their editions, for `add_to_margin`."""
    bare = [token._replace(opens=(), breaks=(), space=None, tags=()) for token in tokens]
    return [bare[0]._replace(opens=(Block("paragraph"), Block("sentence"))), *bare[1:]]


def _place_for_margin(text: Text, page: int, margin: Margin) -> tuple[int, int | None]:
    ending = page if margin == "footer" else page - 1  # the page whose break holds it
    if ending < 0:
        return 0, None
    if ending >= len(text.page_starts) - 1:
        return len(text.tokens), None
    at = text.page_starts[ending + 1]
    holder = text.rfind(PAGE_BREAK, at - 1)
    return at, ending - text.page_of(holder)


def set_page_number(text: Text, page: int, margin: Margin, number: str) -> Edit:
    """Sets the number in a page's header or footer, replacing the one there."""
    for index in margin_of(text, page, margin):
        if (old := text.tokens[index]).opened("number"):
            # Editions and marks were of the old number.
            new = old._replace(original=number, editions=(), marks=(), breaks=(), parts=(), phonological="")
            return () if number == old.original else rewrite(text, {index: new})
    return add_to_margin(text, page, margin, [Token(number, opens=(Block("number", (("t", "pgn"),)),))])


class Line(NamedTuple):
    """A line of the source, which starts `offset` characters into token `index`."""

    index: int  # type: ignore[assignment]
    offset: int = 0


def line_of(text: Text, index: int) -> Line:
    """The line on which a token starts."""
    if text.tokens[index].place != "body":
        while not text.tokens[index].opens[:-1] and (previous := text.neighbour(index, -1)) is not None:
            if text.tokens[previous].breaks or text.tokens[index].opened("number"):
                break
            index = previous
        return Line(index)
    paragraph, broken = text.rfind(PARAGRAPH, index), text.rfind(BREAK, index - 1)
    if paragraph > broken:
        return Line(paragraph)
    token = text.tokens[broken]
    return Line(text.find(BODY, broken + 1)) if token.trailing_breaks else Line(broken, token.breaks[-1].offset)


def lines_of_page(text: Text, page: int) -> list[Line]:
    """The page's lines in reading order, header and footer included."""
    on_page = text.page_range(page)
    lines = [line_of(text, index) for index in on_page[:1]]
    for index in on_page:
        token = text.tokens[index]
        if token.opens or index == 0 or text.tokens[index - 1].breaks or text.tokens[index - 1].place != token.place:
            lines.append(line_of(text, index))
        lines += (Line(index, each.offset) for each in token.breaks and token.inner_breaks if each.kind != "page")
    return list(dict.fromkeys(lines))


def zone_of(text: Text, line: Line) -> Zone | None:
    # A junction's space comes between the break and the zone of the line after it.
    zones = text.tokens[line.index].zones
    return next((z for z in zones if z.offset == line.offset or (line.offset and z.offset == line.offset + 1)), None)


def set_zone(text: Text, line: Line, points: Sequence[tuple[int, int]]) -> Edit:
    """Sets a line's outline on the image; no points remove it."""
    token, old = text.tokens[line.index], zone_of(text, line)
    zones = [zone for zone in token.zones if zone is not old] + ([Zone(tuple(points), line.offset)] if points else [])
    return rewrite(text, {line.index: token._replace(zones=tuple(sorted(zones, key=lambda zone: zone.offset)))})
