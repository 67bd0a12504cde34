"""Running text as a reader meets it, with what the markup says of stretches of it. `tokenising` makes it tokens."""

import re
from typing import NamedTuple

from edictor.document.parts import DEPTH, Block, BlockKind, BreakKind, Comment, Tag
from edictor.document.spacing import usual_gap

Points = tuple[tuple[int, int], ...]
_LAYOUT = re.compile(r"[ \t\r\n]+")


class Stretch(NamedTuple):
    start: int
    stop: int
    # "format", "mark", "language", "sentence" (guess no other inside), "word" (one token) or "edition"
    kind: str
    value: str = ""  # the format, mark or language; an edition's form
    level: str = ""
    tags: tuple[Tag, ...] = ()


class Transcript:
    """Gaps, blocks and zones wait for the next letters, so empty paragraphs and stray spaces leave no trace."""

    def __init__(self) -> None:
        self.at = 0  # how many characters are written
        self.page = 0
        self.stretches: list[Stretch] = []
        self.blocks: dict[int, dict[BlockKind, Block]] = {}
        self.inner_breaks: list[tuple[int, BreakKind]] = []
        self.line_numbers: dict[int, str] = {}  # by where the line ends
        self.zones: list[tuple[int, Points]] = []
        self.comments: list[tuple[int, Comment]] = []  # by a character of the token that they are on
        self.has_widened_formats = False  # found when it is cut: only a whole token has a format
        self.taken: list[str] = []  # every piece of text that was given: letters, editions and comments
        self._written: list[str] = []
        self._space = ""
        self._breaks: list[BreakKind] = []
        self._opening: dict[BlockKind, Block] = {}
        self._zone: Points = ()
        self._early_comments: list[Comment] = []
        self._line_number = ""
        self._in_word = False  # a break has just said that the word goes on

    @property
    def at_word_start(self) -> bool:
        return not self.at or bool(self._space or self._breaks or self._opening)

    def write(self, text: str) -> None:
        """Adds text in which white space is as the author typed it."""
        letters = text.strip()
        if not self._in_word:
            self._space += text[: len(text) - len(text.lstrip())]
        if letters:
            self._close_gap()
            self._put(letters)
            self.taken.append(letters)
            self._space = text[len(text.rstrip()) :]

    def flow(self, text: str | None) -> None:
        """Adds text in which white space is the layout of an XML file."""
        if text:
            text = _LAYOUT.sub(" ", text)
            self.write(text.lstrip(" ") if self._space else text)

    def begin(self, block: Block) -> None:
        """Opens a section, paragraph or sentence at the next letters."""
        self._opening = {kind: each for kind, each in self._opening.items() if DEPTH[kind] < DEPTH[block.kind]}
        self._opening[block.kind] = block

    def add_break(self, kind: BreakKind, *, in_word: bool = False) -> None:
        if not self.at:
            return
        self.page += kind == "page"
        if self._line_number:
            self.line_numbers.setdefault(self.at, self._line_number)
            self._line_number = ""
        if (in_word or self._in_word) and not self._opening:
            earlier = [each for at, each in self.inner_breaks[-1:] if at == self.at] + self._breaks
            del self.inner_breaks[len(self.inner_breaks) - len(earlier) + len(self._breaks) :]
            self.inner_breaks += ((self.at, each) for each in _followed_by(earlier, kind))
            self._space, self._breaks, self._in_word = "", [], True
        else:
            self._breaks = _followed_by(self._breaks, kind)

    def begin_line(self, number: str = "", zone: Points = ()) -> None:
        self._line_number, self._zone = number, zone

    def cover(self, start: int, kind: str, value: str = "", level: str = "", tags: tuple[Tag, ...] = ()) -> None:
        """Says something of all that was written since `start`."""
        if start < self.at or kind == "edition":
            self.stretches.append(Stretch(start, self.at, kind, value, level, tags))
            self.taken += [value] * (kind == "edition")

    def comment(self, comment: Comment, *, ahead: bool = False) -> None:
        """On the last word; at the start of a paragraph, or if `ahead`, on the next."""
        self.taken.append(comment.text)
        if ahead or not self.at or self._opening.keys() - {"sentence"}:
            self._early_comments.append(comment)
        else:
            self.comments.append((self.at - 1, comment))

    def finish(self) -> str:
        """The transcription that the offsets refer to."""
        self.comments += ((self.at - 1, comment) for comment in self._early_comments)
        if self._line_number:
            self.add_break("line")
        if self._breaks not in ([], ["line"]) or (self._breaks and self.at in self.line_numbers):
            self._put(usual_gap("", None, self._breaks, False))
        return "".join(self._written)

    def _close_gap(self) -> None:
        ends_paragraph = bool(self._opening.keys() - {"sentence"})
        if ends_paragraph and self._breaks == ["line"] and self.at not in self.line_numbers:
            self._breaks = []
        if self.at and (self._breaks or ends_paragraph):
            self._put(usual_gap("", "", self._breaks, ends_paragraph))
        elif self.at:
            self._put(self._space)
        if self._opening:
            self.blocks[self.at] = self._opening
        if self._zone:
            self.zones.append((self.at, self._zone))
        self.comments += ((self.at, comment) for comment in self._early_comments)
        self._breaks, self._opening, self._zone, self._early_comments, self._in_word = [], {}, (), [], False

    def _put(self, text: str) -> None:
        self._written.append(text)
        self.at += len(text)


def _followed_by(breaks: list[BreakKind], kind: BreakKind) -> list[BreakKind]:
    """A page or column ends its line too, and only pages can be empty."""
    if not breaks or breaks[-1] == "line":
        return [kind]
    if kind == "page":
        breaks[len(breaks) - (breaks[-1] == "column") :] = [kind]
    return breaks
