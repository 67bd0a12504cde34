"""Taking a revised transcription back into a text, with the annotation of every untouched token kept."""

from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from edictor.document.edits import Edit, TokenChange, set_field
from edictor.document.junction import respelt
from edictor.document.parts import Block, BlockKind
from edictor.document.profile import Profile
from edictor.document.spacing import as_transcribed, gap_after, gap_between
from edictor.document.structure import held_furniture, with_block, with_comments_of, without_block
from edictor.document.text import BODY, Splice, Text
from edictor.document.token import Token
from edictor.transcription.alignment import Survivor, survivors
from edictor.transcription.rendering import transcription, transcription_with_spans
from edictor.transcription.structuring import cut, read_tokens

_INNER: tuple[BlockKind, ...] = ("paragraph", "sentence")
_Spare = defaultdict[BlockKind, deque[Block]]  # blocks whose first word went


class Revision(NamedTuple):
    edit: Edit
    growth: int = 0  # in tokens
    lost: int = 0  # annotated tokens, headers and footers that the new transcription no longer has


@dataclass
class _Word:
    """A body token, with the tokens that travel with it."""

    token: Token
    gap: str
    before: list[Token] = field(default_factory=list)  # the footer and header where a section starts
    pages: list[list[Token]] = field(default_factory=list)  # for each page break, the footer and header in it


def revise(text: Text, stretch: range, source: str, profile: Profile) -> Revision:
    """The edit that makes a stretch of the text read `source`."""
    if source == transcription(text, stretch):
        return Revision(())
    # One more token on each side brings the gaps at the stretch's ends into play.
    first, last = text.rfind(BODY, stretch.start - 1), text.find(BODY, stretch.stop)
    if first >= 0:
        source = as_transcribed(text.tokens[first]) + gap_after(text, first) + source
    if last < len(text.tokens):
        source += as_transcribed(text.tokens[last]) + gap_after(text, last)
    old_source, spans = transcription_with_spans(text, range(max(first, 0), min(last + 1, len(text.tokens))))
    lead, fresh = read_tokens(source, profile)
    _lead, words, gaps, _comments = cut(source, profile)
    old = _old_words(text, [span.token for span in spans])
    new = [
        _Word(token, gap, [], [[] for _ in range(token.page_breaks)]) for token, gap in zip(fresh, gaps, strict=True)
    ]
    merger = _Merger(old, new, profile)
    merged = merger.merge(list(survivors(old_source, spans, words, gaps, profile)) if old else [])
    start, stop = (spans[0].token, held_furniture(text, spans[-1].token).stop) if spans else (0, len(text.tokens))
    if not merged:
        start, stop = 0, len(text.tokens)
    following = text.find(BODY, stop)
    tokens = _flattened(merged, text.tokens[following] if following < len(text.tokens) else None)
    change = TokenChange(text, _trimmed(text.tokens, Splice(start, stop, tuple(tokens))))
    edit = (change, *(set_field(text, "lead", lead) if first <= 0 and stretch.start == 0 else ()))
    margins_lost = _count_margins(text.tokens[start:stop]) - _count_margins(tokens)
    return Revision(edit, len(tokens) - (stop - start), merger.lost + margins_lost)


def _count_margins(tokens: Sequence[Token]) -> int:
    return sum(block.kind in ("header", "footer") for token in tokens for block in token.opens)


def _old_words(text: Text, indices: Sequence[int]) -> list[_Word]:
    words: list[_Word] = []
    done = indices[0] if indices else 0
    for index in indices:
        token, held = text.tokens[index], held_furniture(text, index)
        word = _Word(token, gap_after(text, index), text.tokens[done:index], [[] for _ in range(token.page_breaks)])
        anchor = 0
        for aside in text.tokens[held.start : held.stop]:
            anchor = next((block.anchor for block in aside.opens if block.anchor is not None), anchor)
            word.pages[min(anchor, len(word.pages) - 1)].append(aside)
        words.append(word)
        done = held.stop
    return words


class _Merger:
    def __init__(self, old: list[_Word], new: list[_Word], profile: Profile) -> None:
        self._old, self._new, self._profile = old, new, profile
        self._merged: list[_Word] = []
        self._waiting: list[_Word] = []  # dropped words whose section has no new first word yet
        # Between two page breaks that stayed: the furniture of those that went, and those that came.
        self._orphans: list[list[Token]] = []
        self._new_pages: list[list[Token]] = []
        self.lost = 0
        if old and new:  # the stretch may start in the middle of a sentence
            kinds = [block.kind for block in old[0].token.opens]
            new[0].token = new[0].token._replace(opens=tuple(Block(kind) for kind in _INNER if kind in kinds))

    def merge(self, found: list[Survivor]) -> list[_Word]:
        old_at = new_at = 0
        for survivor in found:
            dropped, added = self._old[old_at : survivor.old.start], self._new[new_at : survivor.new.start]
            kept, guessed = self._old[survivor.old.start : survivor.old.stop], self._new[survivor.new.start]
            self._replace(dropped, added, kept[0], guessed)
            words = self._new[survivor.new.start : survivor.new.stop]
            if len(kept) == 1:
                spellings = list(zip(survivor.spelt, (word.token.original for word in words), strict=True))
                kept[0].token = respelt(kept[0].token, spellings, self._profile)
            self._keep(kept, words)
            old_at, new_at = survivor.old.stop, survivor.new.stop
        self._replace(self._old[old_at:], self._new[new_at:], None, None)
        self._rehouse_furniture()
        return self._merged

    def _replace(self, dropped: list[_Word], added: list[_Word], kept: _Word | None, guessed: _Word | None) -> None:
        """Puts `added` in the place of `dropped`, and settles which blocks the next kept word opens."""
        if (
            not dropped
            and not added
            and kept
            and guessed
            and not (kept.token.opens or guessed.token.opens or kept.before)
        ):
            return  # most words
        self.lost += sum(bool(w.token.editions or w.token.tags or w.token.comments or w.token.marks) for w in dropped)
        self._move_zones(dropped, added, kept, guessed)
        self._orphans += (page for word in dropped for page in word.pages)
        self._waiting += (word for word in dropped if word.before or word.token.opened("section"))
        spare: _Spare = defaultdict(deque)
        for block in (block for word in dropped for block in word.token.opens):
            spare[block.kind].append(block)
        if kept and guessed:
            wanted = self._kinds_opened(dropped, added, kept, guessed)
            for block in (block for block in kept.token.opens if block.kind not in wanted):
                spare[block.kind].append(block)
            if kept.token.opened("section") and added and ("paragraph" not in wanted or kept is self._old[0]):
                self._waiting.append(_Word(kept.token, "", kept.before))
                kept.token, kept.before = without_block(kept.token, "section"), []
        for word in added:
            word.token = word.token._replace(opens=tuple(_reused(spare, block) for block in word.token.opens))
            self._new_pages += word.pages
            self._append(word)
        if kept and guessed:
            opens = [kept.token.opened(kind) or _reused(spare, Block(kind), last=True) for kind in wanted]
            merged = [spare[kind].pop() for kind in _INNER if kind not in wanted and spare[kind]]
            section = kept.token.opened("section")
            kept.token = with_comments_of(merged, kept.token)._replace(opens=tuple(filter(None, (section, *opens))))
        self.lost += sum(bool(block.comments) for kind in _INNER for block in spare[kind])

    def _move_zones(self, dropped: list[_Word], added: list[_Word], kept: _Word | None, guessed: _Word | None) -> None:
        """A line's outline on the image is held by its first word, so it passes to the word that is first now."""
        zones = [zone for word in dropped for zone in word.token.zones if not zone.offset]
        if not zones and not (kept and kept.token.zones):
            return
        starts, ended = [], not self._merged or bool(self._merged[-1].token.trailing_breaks)
        for word in added:
            if ended or word.token.opened("paragraph"):
                starts.append(word)
            ended = bool(word.token.breaks)
        if kept and guessed:
            own = tuple(zone for zone in kept.token.zones if not zone.offset)
            if ended or guessed.token.opened("paragraph"):
                starts += [] if own else [kept]
            elif own and len(starts) > len(zones):
                heir = starts.pop()
                heir.token = heir.token._replace(zones=own)
                kept.token = kept.token._replace(zones=kept.token.zones[len(own) :])
        for word, zone in zip(starts, zones, strict=False):
            word.token = word.token._replace(zones=(zone, *word.token.zones))

    def _kinds_opened(
        self, dropped: list[_Word], added: list[_Word], kept: _Word, guessed: _Word
    ) -> Sequence[BlockKind]:
        starts_section = kept.before or (kept.token.opened("section") and not added)
        if guessed.token.opened("paragraph") or starts_section:
            return _INNER
        opened = bool(kept.token.opened("sentence"))
        if not dropped and not added and not kept.token.opened("paragraph"):
            return _INNER[1:] if opened else ()  # untouched: the user's own division stands
        opened = opened or (not added and any(word.token.opened("sentence") for word in dropped))
        has_moved = any(word.token.opened("sentence") for word in added)
        lost_its_cause = kept.token.opened("paragraph") or any(not w.token.original.strip(".?!…") for w in dropped)
        return (
            _INNER[1:] if guessed.token.opened("sentence") or (opened and not has_moved and not lost_its_cause) else ()
        )

    def _keep(self, kept: list[_Word], words: list[_Word]) -> None:
        last, fresh = kept[-1], words[-1]
        if comments := tuple(comment for word in words for comment in word.token.comments):
            last.token = last.token._replace(comments=last.token.comments + comments)
        if [b.kind for b in last.token.trailing_breaks] != [b.kind for b in fresh.token.breaks]:
            inner = last.token.inner_breaks
            ending = tuple(each._replace(offset=len(last.token.original)) for each in fresh.token.breaks)
            staying = sum(each.kind == "page" for each in inner)
            self._orphans += last.pages[staying:]
            self._new_pages += fresh.pages
            last.token, last.pages = last.token._replace(breaks=inner + ending), last.pages[:staying] + fresh.pages
        elif any(word.pages for word in kept):
            self._rehouse_furniture()
        last.gap = fresh.gap
        for word in kept:
            self._append(word)

    def _append(self, word: _Word) -> None:
        if self._waiting:
            heir = self._waiting[0 if not self._merged else -1]
            if not word.before and not word.token.opened("section"):
                word.before = heir.before
                blocks = [heir.token.opened("section"), *(word.token.opened(k) or Block(k) for k in _INNER)]
                word.token = word.token._replace(opens=tuple(filter(None, blocks)))
            self._waiting.clear()
        self._merged.append(word)

    def _rehouse_furniture(self) -> None:
        for page, furniture in zip(self._new_pages, self._orphans, strict=False):
            page += furniture
        self._orphans, self._new_pages = [], []


def _reused(spare: _Spare, block: Block, *, last: bool = False) -> Block:
    """A block of that kind whose first word went, with its subtype and comments; else `block`."""
    like = spare[block.kind]
    return block if not like else like.pop() if last else like.popleft()


def _flattened(words: list[_Word], after: Token | None) -> list[Token]:
    tokens: list[Token] = []
    for at, word in enumerate(words):
        token, following = word.token, words[at + 1].token if at + 1 < len(words) else after
        if gap_between(token, following) != word.gap:
            token = token._replace(space=None)
            token = token if gap_between(token, following) == word.gap else token._replace(space=word.gap)
        tokens += (*word.before, token)
        for anchor, page in enumerate(word.pages):
            for aside in page:
                block = aside.opened("header") or aside.opened("footer")
                tokens.append(with_block(aside, block._replace(anchor=anchor)) if block else aside)
    return tokens


def _trimmed(old: Sequence[Token], splice: Splice) -> tuple[Splice, ...]:
    start, stop, tokens = splice
    head, most = 0, min(stop - start, len(tokens))
    while head < most and old[start + head] == tokens[head]:
        head += 1
    tail = 0
    while tail < most - head and old[stop - 1 - tail] == tokens[-1 - tail]:
        tail += 1
    changed = tokens[head : len(tokens) - tail]
    return (Splice(start + head, stop - tail, changed),) if changed or start + head < stop - tail else ()
