"""How a token looks: the cells that the text view sets in rows."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetricsF, QStaticText, QTransform
from PySide6.QtWidgets import QApplication

from edictor.document.parts import Block, Tag
from edictor.document.profile import ORIGINAL, Level, Profile
from edictor.document.spacing import bracketed
from edictor.document.text import Text
from edictor.document.token import Token
from edictor.gui.theme import Role, reading_font
from edictor.tagging.revision import is_doubtful

Underline = Literal["", "solid", "dotted", "wavy", "struck"]
_BREAK_SIGNS = {"line": "|", "column": "‖", "page": "‖"}
_LONGEST = 120  # characters drawn of one token


class Run(NamedTuple):
    """A piece of text in one font and colour. `x` and `y` are its top left corner within its cell."""

    shape: QStaticText
    font: QFont
    role: Role
    x: float
    y: float
    width: float
    underline: Underline
    baseline: float


class Cell(NamedTuple):
    runs: tuple[Run, ...]
    width: float
    segment: int | None = 0  # None: a sign of structure, not the token itself
    ends_line: bool = False


class Typesetter:
    """Shapes pieces of text, each once, in the fonts of one text size."""

    def __init__(self, points: float) -> None:
        self._points = points
        self._fonts: dict[str, tuple[QFont, QFontMetricsF]] = {}
        self._shapes: dict[tuple[str, str], tuple[QStaticText, float]] = {}
        metrics = self.font("")[1]
        self.space = metrics.horizontalAdvance(" ") * 1.35
        self.line_height = round(metrics.xHeight() * 3.55)
        self.baseline = round(self.line_height * 0.7)

    def font(self, style: str) -> tuple[QFont, QFontMetricsF]:
        """`style` holds b, i, u for the formats; ^ superscript, - smaller, C drop capital, and s for signs and tags."""
        if style not in self._fonts:
            font = QFont(QApplication.font()) if "s" in style else reading_font()
            scale = 0.6 if "s" in style else 0.7 if "^" in style else 0.85 if "-" in style else 1
            font.setPointSizeF(self._points * scale * (1.3 if "C" in style else 1))
            font.setBold("b" in style or "C" in style)
            font.setItalic("i" in style)
            font.setUnderline("u" in style)
            self._fonts[style] = (font, QFontMetricsF(font))
        return self._fonts[style]

    def run(self, text: str, style: str, role: Role, x: float, line: int = 0, underline: Underline = "") -> Run:
        font, metrics = self.font(style)
        if (text, style) not in self._shapes:
            if len(self._shapes) > 20_000:
                self._shapes.clear()
            shape = QStaticText(text if len(text) <= _LONGEST else text[:_LONGEST] + "…")
            shape.setTextFormat(Qt.TextFormat.PlainText)
            shape.prepare(QTransform(), font)
            self._shapes[text, style] = (shape, shape.size().width())
        shape, width = self._shapes[text, style]
        baseline = self.baseline + line * self.stacked_height - (self.line_height * 0.22 if "^" in style else 0)
        return Run(shape, font, role, x, baseline - metrics.ascent(), width, underline, baseline)

    @property
    def stacked_height(self) -> int:
        return round(self.line_height * 0.72)


class Display(NamedTuple):
    """What the view shows."""

    level: Level
    shows_tags: bool = False  # a cell for each segment, as word/TAG
    stack: tuple[Level, ...] = ()  # the interlinear view's levels; empty for running text
    stacks_tag: bool = False
    follows_lines: bool = False
    shows_structure: bool = True

    @property
    def depth(self) -> int:
        return max(len(self.stack) + self.stacks_tag, 1)


def tag_look(tag: Tag) -> tuple[str, str, Role, Underline]:
    """A tag's text, style, colour and underline. Each state differs by more than colour."""
    if not tag.value:
        return "—", "s", "faint", ""
    if tag.stale:
        return tag.value + "*", "si", "doubtful", "dotted"
    if tag.confidence is None:
        return tag.value, "sb", "confirmed", ""
    if is_doubtful(tag):
        return tag.value + "?", "s", "doubtful", "wavy"
    return tag.value, "s", "tag", ""


class CellMaker:
    def __init__(self, text: Text, profile: Profile, display: Display, typesetter: Typesetter) -> None:
        self._text, self._profile, self._display, self._type = text, profile, display, typesetter
        self._made: dict[tuple[int, str, bool], tuple[Token, list[Cell]]] = {}

    def cells(self, index: int, inherited: str, is_ignored: bool) -> list[Cell]:
        """`inherited` holds the formats of the blocks around the token."""
        token = self._text.tokens[index]
        key = (id(token), inherited, is_ignored)
        if key not in self._made:
            if len(self._made) > 5_000:
                self._made.clear()
            style = "".join(letter for letter in "biu" if letter in inherited or letter in token.formats)
            signs = [self._sign(block) for block in token.opens if self._is_signed(block, token)]
            make: Callable[[Token, str, bool], list[Cell]] = self._segments if self._display.shows_tags else self._word
            self._made[key] = (token, signs + make(token, style, is_ignored))  # the token is held to keep its id
        return self._made[key][1]

    def _is_signed(self, block: Block, token: Token) -> bool:
        if block.kind not in ("paragraph", "sentence"):
            return False
        is_bare = not (block.subtype or block.language or block.comments)
        return self._display.shows_structure and not (is_bare and token.opened("paragraph"))

    def _sign(self, block: Block) -> Cell:
        words = [("¶" if block.kind == "paragraph" else "›"), block.subtype, block.language, "+" * bool(block.comments)]
        run = self._type.run(" ".join(filter(None, words)), "s", "faint", 0)
        return Cell((run,), run.width, None)

    def _word(self, token: Token, style: str, is_ignored: bool) -> list[Cell]:
        display = self._display
        if display.stack:
            runs = [run for line, level in enumerate(display.stack) for run in self._stacked(token, level, style, line)]
            x = 0.0
            for segment in range(len(token.segments(self._profile.tagging_level)) * display.stacks_tag):
                text, tag_style, role, underline = tag_look(token.tag(segment))
                runs.append(self._type.run(text, tag_style, role, x, len(display.stack), underline))
                x += runs[-1].width + self._type.space
            return [self._finished(token, runs, token.breaks)]
        role = "ink" if token.place == "body" else "faint"
        if token.edition_at(display.level) or not display.follows_lines or not token.inner_breaks:
            return [self._finished(token, self._form(token, display.level, style, role), token.breaks)]
        cells, start = [], 0
        for each in token.inner_breaks:
            runs = self._original(token, style, role, 0, start, each.offset)
            cells.append(Cell(tuple(runs), _right_edge(runs), 0, True))
            start = each.offset + (token.original[each.offset] == " ")
        return [*cells, self._finished(token, self._original(token, style, role, 0, start), token.trailing_breaks)]

    def _stacked(self, token: Token, level: Level, style: str, line: int) -> list[Run]:
        is_working = level.code == self._display.level.code
        if level is ORIGINAL:
            return self._original(token, style, "ink", line, marks_edited=False)
        if not is_working and token.edition(level.code) is None:
            return []
        return self._form(token, level, style if is_working else style + "-", "faint", line)

    def _form(self, token: Token, level: Level, style: str, role: Role, line: int = 0) -> list[Run]:
        edition = token.edition_at(level)
        if edition is None:
            return self._original(token, style, role, line)
        form = token.form_at(level).replace(" ", "_")
        underline: Underline = "struck" if not form else "dotted" if edition.by_machine else "solid"
        role = "proposed" if edition.by_machine else "edited"
        return [self._type.run(form or token.original, style, role, 0, line, underline)]

    def _original(
        self, token: Token, style: str, role: Role, line: int, start: int = 0, stop: int | None = None,
        *, marks_edited: bool = True,
    ) -> list[Run]:  # fmt: skip
        """The original, with its marks and inner breaks. A faint line tells of editions above the level shown."""
        stop = len(token.original) if stop is None else stop
        underline: Underline = "solid" if token.editions and marks_edited and not self._display.stack else ""
        raised = [mark for mark in token.marks if mark.kind == "superscript"]
        cuts = {at for mark in raised for at in (mark.start, mark.stop)} | {each.offset for each in token.breaks}
        bounds = [start, *sorted(at for at in cuts | {1 * token.drop_capital} if start < at < stop), stop]
        runs: list[Run] = []
        for left, right in pairwise(bounds):
            for each in token.breaks if left > start else ():
                if each.offset == left:
                    runs.append(self._type.run(_BREAK_SIGNS[each.kind], "s", "faint", _right_edge(runs), line))
            extra = "^" * any(m.start <= left < m.stop for m in raised) + "C" * (token.drop_capital and not left)
            letters = bracketed(token, self._profile, left, right).replace("\xad", "‧") or "∅"
            runs.append(self._type.run(letters, style + extra, role, _right_edge(runs), line, underline))
        return runs

    def _segments(self, token: Token, style: str, is_ignored: bool) -> list[Cell]:
        segments = token.segments(self._display.level)
        if is_ignored or not segments:
            run = self._type.run(
                " ".join(segments) or token.original, style, "faint", 0, 0, "" if segments else "struck"
            )
            return [self._finished(token, [run], token.breaks)]
        cells = []
        for at, segment in enumerate(segments):
            word = self._type.run(segment, style, "ink", 0)
            text, tag_style, role, underline = tag_look(token.tag(at))
            if self._display.stack:
                runs = [word, self._type.run(text, tag_style, role, 0, 1, underline)]
            else:
                runs = [word, self._type.run("/" + text, tag_style, role, word.width + 1, 0, underline)]
            is_last = at == len(segments) - 1
            cell = self._finished(token, runs, token.breaks) if is_last else Cell(tuple(runs), _right_edge(runs))
            cells.append(cell._replace(segment=at))
        return cells

    def _finished(self, token: Token, runs: list[Run], breaks: Sequence[object]) -> Cell:
        """The token's last cell, with the signs that follow it."""
        signs: list[tuple[str, str, Role]] = []
        if token.comments:
            signs.append(("+", "sb^", "confirmed"))
        if token.flagged:
            signs.append(("⚑", "s^", "doubtful"))
        if token.breaks and token.trailing_breaks and self._display.shows_structure:
            kind = token.trailing_breaks[-1].kind
            if kind == "column" or (kind == "line" and not self._display.follows_lines):
                signs.append((" " + _BREAK_SIGNS[kind], "s", "faint"))
        for text, style, role in signs:
            runs.append(self._type.run(text, style, role, _right_edge([r for r in runs if r.y < self._type.baseline])))
        return Cell(tuple(runs), _right_edge(runs), 0, bool(breaks) and self._display.follows_lines)


def _right_edge(runs: Sequence[Run]) -> float:
    return max((run.x + run.width for run in runs), default=0)
