"""Setting cells in rows, starting anywhere in a text, so that the cost never depends on its length."""

from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from edictor.document.pages import Line, line_of
from edictor.document.parts import BLOCK_NAMES
from edictor.document.profile import Profile
from edictor.document.spacing import is_spaced
from edictor.document.text import BREAK, PARAGRAPH, Text, ignores_block, ignores_token
from edictor.gui.reading.cells import Cell, CellMaker, Display, Typesetter
from edictor.i18n import _

_LOOK_BACK = 250  # tokens: how far back a row's natural start is sought

Start = tuple[int, int]  # a token, and which of its cells


class Placed(NamedTuple):
    token: int
    part: int
    x: float
    cell: Cell


class Row(NamedTuple):
    cells: list[Placed]
    above: int  # pixels over the text, for a gap or a heading
    height: int  # with `above`
    heading: str  # of the page, section, header or footer that starts here
    is_ruled: bool  # it starts a page
    label: str  # for the margin: the line's number

    @property
    def start(self) -> Start:
        return self.cells[0].token, self.cells[0].part


class RowSetter:
    def __init__(self, text: Text, profile: Profile, display: Display, typesetter: Typesetter, width: float) -> None:
        self._text, self._profile, self._display, self._type = text, profile, display, typesetter
        self._maker = CellMaker(text, profile, display, typesetter)
        self.width = width
        stacked = display.depth - 1
        self.text_height = typesetter.line_height + stacked * typesetter.stacked_height

    def rows(self, start: Start) -> Iterator[Row]:
        """The rows from `start` to the end of the text, made as they are asked for."""
        tokens, display, space = self._text.tokens, self._display, self._type.space
        placed: list[Placed] = []
        x, inherited, block_is_ignored, ended = 0.0, "", False, False
        glued = 0  # how many cells at the row's end have no space between them, and so wrap together
        for index in range(start[0], len(tokens)):
            token = tokens[index]
            changes_flow = index > 0 and tokens[index - 1].place != token.place
            if token.opens or changes_flow or index == start[0]:
                blocks = self._text.blocks_around(index)
                inherited = "".join(letter for block in blocks for letter in block.formats)
                block_is_ignored = any(ignores_block(block, self._profile) for block in blocks)
            is_ignored = display.shows_tags and (block_is_ignored or ignores_token(token, self._profile))
            is_loose = display.shows_tags or bool(display.stack)
            gap = space * 1.6 if is_loose else space * (not placed or is_spaced(tokens[index - 1], token))
            ended = ended or self._starts_row(index)
            for part, cell in enumerate(self._maker.cells(index, inherited, is_ignored)):
                if (index, part) < start:
                    continue
                gap = gap if cell.segment is not None else max(gap, space)
                glued = glued + 1 if not gap or (placed and placed[-1].cell.segment is None) else 1
                if placed and (ended or x + gap + cell.width > self.width):
                    carried = placed[len(placed) - glued + 1 :] if not ended and 1 < glued <= len(placed) else []
                    yield self._row(placed[: len(placed) - len(carried)])
                    placed = [each._replace(x=each.x - carried[0].x) for each in carried]
                    x = placed[-1].x + placed[-1].cell.width if placed else 0
                x += gap if placed else 0
                placed.append(Placed(index, part, x, cell))
                x, ended = x + cell.width, cell.ends_line
                gap = space * (0.6 if cell.segment is None else 1.6)
        if placed:
            yield self._row(placed)

    def rows_before(self, start: Start) -> list[Row]:
        """Some rows that end where `start` begins; none at the top of the text."""
        if start == (0, 0):
            return []
        first = self.natural_start(start[0] if start[1] else start[0] - 1)
        rows = list(takewhile(lambda row: row.start < start, self.rows((first, 0))))
        last = [each for each in rows[-1].cells if (each.token, each.part) < start]
        return [*rows[:-1], rows[-1]._replace(cells=last)]

    def natural_start(self, index: int) -> int:
        """A token up to `index` that starts a row however the text is scrolled, if there is one near."""
        for at in range(index, max(index - _LOOK_BACK, 0), -1):
            before = self._text.tokens[at - 1]
            if self._starts_row(at) or (self._display.follows_lines and before.breaks and before.trailing_breaks):
                return at
        return max(index - _LOOK_BACK, 0)

    def _starts_row(self, index: int) -> bool:
        token, before = self._text.tokens[index], self._text.tokens[max(index - 1, 0)]
        if before.place != token.place or (before.breaks and before.page_breaks):
            return True
        kinds = [block.kind for block in token.opens]
        if token.place != "body":
            return token.place in kinds or ("paragraph" in kinds and not before.opened("number"))
        return "paragraph" in kinds or ("sentence" in kinds and self._display.shows_tags)

    def _row(self, cells: list[Placed]) -> Row:
        text, index = self._text, cells[0].token
        token, is_first = text.tokens[index], cells[0].part == 0
        page = text.page_of(index)
        is_ruled = is_first and len(text.page_starts) > 1 and text.page_starts[page] == index
        headings = [_("Page {number}", number=page + 1)] if is_ruled else []
        for block in token.opens if is_first else ():
            is_notable = block.subtype or block.language or block.comments or index > 0
            if block.kind in ("header", "footer") or (block.kind == "section" and is_notable):
                words = (_(BLOCK_NAMES[block.kind]), block.subtype, block.language, "+" * bool(block.comments))
                headings.append(" ".join(filter(None, words)))
        above = self._type.line_height if headings else 0
        if not headings and is_first and index and self._starts_row(index):
            above = self._type.line_height // (2 if token.opened("paragraph") or not token.opens else 5)
        height = above + self.text_height + (self._type.line_height // 3 if self._display.stack else 0)
        return Row(cells, above, height, "  ·  ".join(headings), is_ruled, self._line_number(cells, page))

    def _line_number(self, cells: list[Placed], page: int) -> str:
        text, index = self._text, cells[0].token
        if not self._display.follows_lines or text.tokens[index].place != "body":
            return ""
        is_rest_of_word = cells[0].part > 0 and cells[0].cell.segment == 0 and not self._display.shows_tags
        previous = text.neighbour(index, -1)
        starts_line = line_of(text, index) == Line(index) or (previous is not None and text.tokens[previous].breaks)
        if not (is_rest_of_word and text.tokens[index].breaks) and not (cells[0].part == 0 and starts_line):
            return ""
        ending = text.find(BREAK, index + is_rest_of_word)
        if ending < text.find(PARAGRAPH, index + 1) and (number := text.tokens[ending].breaks[0].number):
            return number
        return str(text.lines_before(text.page_starts[page], index) + 1 + is_rest_of_word)
