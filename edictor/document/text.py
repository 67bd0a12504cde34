"""A text: one flat list of tokens, with quick ways to find its sentences, lines and pages.

Headers and footers are in the list too, where a reader meets them: the token that ends a page, that page's footer,
the next page's header, then the body again. So a sentence's tokens need not be next to one another.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from edictor.document.parts import Block, BlockKind, Image
from edictor.document.profile import Profile
from edictor.document.token import Token

# Landmarks: the bits of one byte kept for each token, so that the nearest one is found at the speed of memchr.
SECTION, PARAGRAPH, SENTENCE, BODY, FURNITURE, BREAK, PAGE_BREAK, NOTE = (1 << bit for bit in range(8))
_OPENING: dict[str, int] = {"section": SECTION, "paragraph": PARAGRAPH, "sentence": SENTENCE}


def landmarks(token: Token) -> int:
    in_body = token.place == "body"
    found = BODY if in_body else FURNITURE
    for block in token.opens:
        if in_body or block.kind == "section":
            found |= _OPENING[block.kind]
        if block.comments:
            found |= NOTE
    if token.breaks and in_body:
        found |= BREAK | PAGE_BREAK if token.page_breaks else BREAK
    return found | NOTE if token.comments or token.flagged else found


@cache
def _sieve(landmark: int) -> bytes:
    return bytes(bool(value & landmark) for value in range(256))


class Splice(NamedTuple):
    """Puts `tokens` in the place of a text's `tokens[start:stop]`."""

    start: int
    stop: int
    tokens: tuple[Token, ...]


class Sentence(NamedTuple):
    """A sentence of the body: where its tokens are, and the blocks around it."""

    indices: Sequence[int]
    block: Block
    paragraph: Block
    section: Block

    def is_ignored(self, profile: Profile) -> bool:
        return any(ignores_block(block, profile) for block in (self.block, self.paragraph, self.section))


def ignores_block(block: Block, profile: Profile) -> bool:
    return bool(block.attributes) and (bool(block.language) or (block.kind, block.subtype) in profile.ignored_subtypes)


def ignores_token(token: Token, profile: Profile) -> bool:
    """Whether the token is out of analysis on its own account, whatever sentence it is in."""
    if token.place != "body" or (token.subtype and ("token", token.subtype) in profile.ignored_subtypes):
        return True
    whole = (mark.kind for mark in token.marks if mark.start == 0 and mark.stop >= len(token.original))
    return bool(token.marks) and any(kind in ("catchword", "deleted") for kind in whole)


class Text:
    """One work. Read it freely; change it only through `Document.apply`."""

    def __init__(
        self, tokens: Iterable[Token] = (), block: Block | None = None, images: Iterable[Image] = (), lead: str = ""
    ) -> None:
        self.tokens = list(tokens)
        self.block = block or Block("text", (("t", "full"),))
        self.images = tuple(images)  # by page, from 0
        self.lead = lead  # blank space and break markers transcribed before the first token
        self._landmarks = bytearray(map(landmarks, self.tokens))
        self._sieved: dict[int, bytearray] = {}
        self._page_starts: list[int] | None = None

    def copy(self) -> "Text":
        twin = Text((), self.block, self.images, self.lead)
        twin.tokens, twin._landmarks = self.tokens.copy(), self._landmarks.copy()
        return twin

    def _only(self, landmark: int) -> bytearray:
        if landmark not in self._sieved:
            self._sieved[landmark] = self._landmarks.translate(_sieve(landmark))
        return self._sieved[landmark]

    def find(self, landmark: int, start: int) -> int:
        """The first token from `start` on with any of these landmarks, else the number of tokens."""
        found = self._only(landmark).find(1, max(start, 0))
        return len(self.tokens) if found < 0 else found

    def rfind(self, landmark: int, last: int) -> int:
        """The last token up to `last` with any of these landmarks, else -1."""
        return self._only(landmark).rfind(1, 0, max(last + 1, 0))

    def count(self, landmark: int, start: int, stop: int) -> int:
        return self._only(landmark).count(1, start, stop)

    def lines_before(self, start: int, index: int) -> int:
        """How many lines of the body end from token `start` up to token `index`. A paragraph's end is a line's."""
        start = self.find(BODY, start)
        ends = int.from_bytes(self._only(BREAK)[start:index]) | int.from_bytes(
            self._only(PARAGRAPH)[start + 1 : index + 1]
        )
        return ends.bit_count()

    def all(self, landmark: int) -> Iterator[int]:
        index = self.find(landmark, 0)
        while index < len(self.tokens):
            yield index
            index = self.find(landmark, index + 1)

    def neighbour(self, index: int, step: int) -> int | None:
        """The next (1) or previous (-1) token of the same flow: the body, or this token's header or footer."""
        if self.tokens[index].place == "body":
            if 0 <= index + step < len(self.tokens) and self.tokens[index + step].place == "body":
                return index + step
            found = self.find(BODY, index + 1) if step > 0 else self.rfind(BODY, index - 1)
            return found if 0 <= found < len(self.tokens) else None
        later = max(index, index + step)
        if not 0 < later < len(self.tokens) or self.tokens[index + step].place != self.tokens[index].place:
            return None
        return None if any(b.kind in ("header", "footer") for b in self.tokens[later].opens) else index + step

    def start_of(self, kind: BlockKind, index: int) -> int | None:
        """The token that opens the block of this kind around token `index`."""
        if kind == "section" or self.tokens[index].place == "body":
            found = self.rfind(_OPENING[kind], index) if kind in _OPENING else -1
            return found if found >= 0 else None
        at: int | None = index
        while at is not None and not (opened := self.tokens[at].opened(kind)):
            if kind in ("paragraph", "sentence", "number") and self._opens_sibling(at, kind):
                return None
            at = self.neighbour(at, -1)
        return at if at is not None and opened else None

    def _opens_sibling(self, index: int, kind: BlockKind) -> bool:
        return self.tokens[index].opened("paragraph" if kind == "number" else "number") is not None

    def extent(self, kind: BlockKind, index: int) -> Sequence[int]:
        """The tokens of the block of this kind around token `index`. Only a section includes headers and footers."""
        start = self.start_of(kind, index)
        if start is None:
            return ()
        if kind == "section":
            return range(start, self.find(SECTION, start + 1))
        if self.tokens[index].place == "body":
            return self._body(start, self.find(_OPENING[kind], start + 1))
        ends = () if kind in ("header", "footer") else (kind, "paragraph", "number")
        last = start
        while self.neighbour(last, 1) is not None and not any(b.kind in ends for b in self.tokens[last + 1].opens):
            last += 1
        return range(start, last + 1)

    def _body(self, start: int, stop: int) -> Sequence[int]:
        if not self.count(FURNITURE, start, stop):
            return range(start, stop)
        return [index for index in range(start, stop) if self.tokens[index].place == "body"]

    def block_at(self, kind: BlockKind, index: int) -> Block | None:
        start = self.start_of(kind, index)
        return None if start is None else self.tokens[start].opened(kind)

    def blocks_around(self, index: int) -> list[Block]:
        """The blocks that hold token `index`, outermost first."""
        kinds: tuple[BlockKind, ...] = ("section", "header", "footer", "paragraph", "number", "sentence")
        return [block for kind in kinds if (block := self.block_at(kind, index))]

    def is_ignored(self, index: int, profile: Profile) -> bool:
        """Whether the token is left out of analysis."""
        if ignores_token(self.tokens[index], profile):
            return True
        return any(ignores_block(block, profile) for block in self.blocks_around(index))

    def sentences(self, start: int = 0, stop: int | None = None) -> Iterator[Sentence]:
        """The whole body sentences that `tokens[start:stop]` touches."""
        stop = len(self.tokens) if stop is None else min(stop, len(self.tokens))
        first = self.find(SENTENCE, self.rfind(SENTENCE, start))
        paragraph, section = Block("paragraph"), Block("section")
        fresh = True
        while first < stop:
            token, end = self.tokens[first], self.find(SENTENCE, first + 1)
            if fresh or len(token.opens) > 1:
                paragraph = self.block_at("paragraph", first) or paragraph
                if fresh or self._landmarks[first] & SECTION or self._landmarks[first - 1] & FURNITURE:
                    section = self.block_at("section", first) or section
            yield Sentence(self._body(first, end), token.opens[-1], paragraph, section)
            first, fresh = end, False

    def analysed(
        self, profile: Profile, start: int = 0, stop: int | None = None
    ) -> Iterator[list[tuple[int, int, str]]]:
        """For each sentence that is analysed, its words at the tagging level, as (token, segment, form)."""
        level, tokens = profile.tagging_level, self.tokens
        for sentence in self.sentences(start, stop):
            if not sentence.is_ignored(profile):
                kept = (index for index in sentence.indices if not ignores_token(tokens[index], profile))
                if words := [(i, *segment) for i in kept for segment in enumerate(tokens[i].segments(level))]:
                    yield words

    @property
    def page_starts(self) -> list[int]:
        """The first token of each page. A word that holds a page break is on the earlier page, as is the footer."""
        if self._page_starts is None:
            self._page_starts = [0]
            for index in self.all(PAGE_BREAK):
                start = index + 1
                for anchor in range(self.tokens[index].page_breaks):
                    start = self._after_page_end(start, anchor)
                    self._page_starts.append(start)
        return self._page_starts

    def _after_page_end(self, start: int, anchor: int) -> int:
        while start < len(self.tokens) and (place := self.tokens[start].place) != "body":
            block = self.tokens[start].opened(place)
            if block and (block.anchor is None or (block.anchor, place == "header") >= (anchor, True)):
                break
            start += 1
        return start

    def page_of(self, index: int) -> int:
        return bisect_right(self.page_starts, index) - 1

    def page_range(self, page: int) -> range:
        bounds = [*self.page_starts[page : page + 2], len(self.tokens), len(self.tokens)]
        return range(bounds[0], bounds[1])

    def image_of(self, page: int) -> Image | None:
        return self.images[page] if page < len(self.images) and self.images[page].path else None

    def splice(self, splices: Sequence[Splice]) -> tuple[Splice, ...]:
        """Makes ascending, disjoint splices, and returns those that undo them. For `Document.apply`."""
        inverse, shift = [], 0
        for start, stop, tokens in splices:
            inverse.append(Splice(start + shift, start + shift + len(tokens), tuple(self.tokens[start:stop])))
            shift += len(tokens) - (stop - start)
        if sum(len(tokens) != stop - start for start, stop, tokens in splices) > 8:
            self._rebuild(splices)
        else:
            for start, stop, tokens in reversed(splices):
                marks = bytes(map(landmarks, tokens))
                if marks != self._landmarks[start:stop]:
                    self._landmarks[start:stop] = marks
                    self._sieved, self._page_starts = {}, None
                elif any(mark & (PAGE_BREAK | FURNITURE) for mark in marks):
                    self._page_starts = None
                self.tokens[start:stop] = tokens
        return tuple(inverse)

    def _rebuild(self, splices: Sequence[Splice]) -> None:
        """One pass instead of moving the list's tail for each splice."""
        rebuilt: list[Token] = []
        marks, done = bytearray(), 0
        for start, stop, tokens in splices:
            rebuilt += self.tokens[done:start]
            rebuilt += tokens
            marks += self._landmarks[done:start] + bytes(map(landmarks, tokens))
            done = stop
        self.tokens[:] = rebuilt + self.tokens[done:]
        self._landmarks = marks + self._landmarks[done:]
        self._sieved, self._page_starts = {}, None
