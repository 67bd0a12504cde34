"""Cutting a transcript into tokens, and giving each what the markup said of its letters."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import pairwise

from edictor.document.junction import LINE_END_HYPHENS
from edictor.document.parts import Block, Break, Edition, Mark, Zone
from edictor.document.profile import JUNCTION, Profile
from edictor.document.spacing import GAP, breaks_at_end, read_gap, usual_gap
from edictor.document.token import DELETED, Token
from edictor.formats.imports.transcript import Stretch, Transcript
from edictor.transcription.structuring import SECTION, read_tokens

Span = tuple[int, int]
_PUNCTUATION = frozenset('.,;:!?()[]«»“”"')
_SPELLING = "gra"
_HYPHEN_CONFIDENCE = 0.5
_MOST_WORDS_ALIGNED = 300  # aligning is quadratic


def tokens_of(transcript: Transcript, profile: Profile) -> list[Token]:
    return _Tokens(transcript, profile).finished()


class _Tokens:
    def __init__(self, transcript: Transcript, profile: Profile) -> None:
        self._transcript, self._profile = transcript, profile
        self._source = transcript.finish()
        self._stretches = [piece for each in transcript.stretches for piece in self._trimmed(each)]
        self._starts: list[int] = []
        self._stops: list[int] = []
        self._pieces: dict[int, list[Span]] = {}  # of the tokens that reach across a gap
        self._opens: dict[int, tuple[Block, ...]] = {}
        self._cut()
        self._tokens = [self._plain(index) for index in range(len(self._starts))]

    def _after_gap(self, at: int) -> int:
        gap = GAP.match(self._source, at)
        return gap.end() if gap else at

    def _trimmed(self, stretch: Stretch) -> Iterator[Stretch]:
        stretch = stretch._replace(start=min(self._after_gap(stretch.start), stretch.stop))
        return _word_by_word(stretch, self._source) if stretch.kind == "edition" else iter([stretch])

    def _guessed(self) -> Iterator[tuple[int, int, tuple[Block, ...]]]:
        """The tokens that structuring finds, also cut where a word or block of the markup begins or ends."""
        edges = {edge for each in self._stretches if each.kind == "word" for edge in each[:2]}
        cuts = sorted(edges | self._transcript.blocks.keys())
        stop = 0
        # Read as plain text, a comment in 1.0's notation would be taken out, and shift every offset after it.
        for token in read_tokens(self._source.replace("@>comm:", "@>COMM:"), self._profile)[1]:
            start, opens = self._after_gap(stop), token.opens
            stop = start + len(token.original)
            for cut in cuts[bisect_right(cuts, start) : bisect_left(cuts, stop)]:
                yield start, cut, opens
                start, opens = cut, ()
            yield start, stop, opens

    def _cut(self) -> None:
        held, in_sentence = bytearray(len(self._source) + 1), bytearray(len(self._source) + 1)
        for start, stop, kind, *_rest in self._stretches:
            if kind in ("word", "edition", "sentence") and stop > start:
                (in_sentence if kind == "sentence" else held)[start + 1 : stop] = b"\1" * (stop - start - 1)
        for start, stop, *said in self._stretches:
            if said[:2] == ["mark", "illegible"]:  # the dots for lost letters are part of their word
                held[start] |= self._source[start - 1 : start].isalpha()
                held[stop] |= self._source[stop : stop + 1].isalpha()
        for at, _kind in self._transcript.inner_breaks:
            held[at] |= self._source[at : at + 1].isalpha()
        for start, stop, opens in self._guessed():
            last = len(self._starts) - 1
            if held[start] and last >= 0:
                if last in self._pieces or start > self._stops[last]:
                    pieces = self._pieces.setdefault(last, [(self._starts[last], self._stops[last])])
                    pieces.append((pieces.pop()[0] if pieces[-1][1] == start else start, stop))
                self._stops[last] = stop
                continue
            if len(opens) == 1 and in_sentence[start]:
                opens = ()
            if given := self._transcript.blocks.get(start):
                depth = max(len(opens), *(3 - at for at, block in enumerate(SECTION) if block.kind in given))
                opens = tuple(given.get(block.kind, block) for block in SECTION[-depth:])
            if opens:
                self._opens[last + 1] = opens
            self._starts.append(start)
            self._stops.append(stop)

    def _original(self, index: int) -> str:
        if index in self._pieces:
            return " ".join(self._source[start:stop] for start, stop in self._pieces[index])
        return self._source[self._starts[index] : self._stops[index]]

    def _plain(self, index: int) -> Token:
        original, is_last = self._original(index), index + 1 == len(self._starts)
        gap = self._source[self._stops[index] : None if is_last else self._starts[index + 1]]
        kinds, ends_paragraph = ([], False) if gap in (" ", "") else read_gap(gap)
        usual = usual_gap(original, None if is_last else self._original(index + 1), kinds, ends_paragraph)
        breaks, pieces, offset = [], self._pieces.get(index, ()), -1
        for (start, stop), (following, _stop) in pairwise(pieces):
            offset += stop - start + 1
            breaks += [Break(kind, offset) for kind in read_gap(self._source[stop:following])[0]]
        editions = (Edition(JUNCTION, original.replace(" ", "")),) if breaks else ()
        all_breaks = (*breaks, *breaks_at_end(original, kinds))
        return Token(
            original, None, editions, (), self._opens.get(index, ()), all_breaks, None if gap == usual else gap
        )

    def _holder(self, at: int) -> int:
        return max(bisect_right(self._starts, at) - 1, 0)

    def _offset(self, index: int, at: int) -> int:
        """Where a place in the transcription falls in a token's original."""
        offset = 0
        for start, stop in self._pieces.get(index) or [(self._starts[index], self._stops[index])]:
            if at <= stop:
                return offset + max(at - start, 0)
            offset += stop - start + 1
        return offset - 1

    def finished(self) -> list[Token]:
        if self._tokens:
            self._add_layout()
            self._add_stretches()
            for index in {self._holder(at - 1) for at, _kind in self._transcript.inner_breaks}:
                self._tokens[index] = _unhyphenated(self._tokens[index])
        return self._tokens

    def _add_layout(self) -> None:
        transcript, tokens = self._transcript, self._tokens
        inner: dict[int, list[Break]] = defaultdict(list)
        for at, kind in transcript.inner_breaks:
            index = self._holder(at - 1)
            inner[index].append(Break(kind, self._offset(index, at)))
        for index, added in inner.items():
            breaks = sorted([*added, *tokens[index].breaks], key=lambda each: each.offset)
            tokens[index] = tokens[index]._replace(breaks=tuple(breaks))
        for at, number in transcript.line_numbers.items():
            index = self._holder(at - 1)
            offset = self._offset(index, at)
            numbered = (b._replace(number=number) if b[:2] == ("line", offset) else b for b in tokens[index].breaks)
            tokens[index] = tokens[index]._replace(breaks=tuple(numbered))
        for at, points in transcript.zones:
            index = self._holder(at)
            tokens[index] = tokens[index]._replace(zones=(*tokens[index].zones, Zone(points, self._offset(index, at))))
        for at, comment in transcript.comments:
            index = self._holder(at)
            tokens[index] = tokens[index]._replace(comments=(*tokens[index].comments, comment))

    def _add_stretches(self) -> None:
        tokens = self._tokens
        edited: dict[int, list[Stretch]] = defaultdict(list)
        in_part: Counter[tuple[int, str, str]] = Counter()  # how many letters of a token have a format or mark
        for stretch in self._stretches:
            if stretch.kind == "edition":
                index = self._holder(stretch.stop - 1)
                edited[index].append(self._within(index, stretch))
            elif stretch.kind != "sentence":
                for index in range(bisect_right(self._stops, stretch.start), bisect_left(self._starts, stretch.stop)):
                    local = self._within(index, stretch)
                    tokens[index] = _with(tokens[index], local)
                    if local.stop - local.start < len(tokens[index].original):
                        in_part[index, local.kind, local.value] += local.stop - local.start
        for (index, kind, value), letters in in_part.items():
            if letters < len(tokens[index].original):
                self._transcript.has_widened_formats |= kind == "format"
                # A word that is struck out whole is not analysed; letters struck out of one must be edited away.
                if (kind, value) == ("mark", "deleted") and index not in edited:
                    struck = (mark for mark in tokens[index].marks if mark.kind == "deleted")
                    edited[index] = [Stretch(mark.start, mark.stop, "edition", "", _SPELLING) for mark in struck]
        for index, changes in edited.items():
            tokens[index] = _edited(tokens[index], changes, self._profile)

    def _within(self, index: int, stretch: Stretch) -> Stretch:
        return stretch._replace(start=self._offset(index, stretch.start), stop=self._offset(index, stretch.stop))


def _with(token: Token, stretch: Stretch) -> Token:
    if stretch.kind == "format":
        return token._replace(formats=tuple(sorted({*token.formats, stretch.value})))
    if stretch.kind == "language":
        return token._replace(language=token.language or stretch.value)  # inner stretches end first
    if stretch.kind == "word":
        return token._replace(tags=token.tags or stretch.tags)
    # Word cuts its runs anywhere, so one mark may come in pieces.
    mark = Mark(stretch.value, stretch.start, stretch.stop)
    touching = [m for m in token.marks if m.kind == mark.kind and m.start <= mark.stop and mark.start <= m.stop]
    whole = Mark(mark.kind, min(m.start for m in (mark, *touching)), max(m.stop for m in (mark, *touching)))
    marks = [whole, *(each for each in token.marks if each not in touching)]
    return token._replace(marks=tuple(sorted(marks, key=lambda each: (each.start, -each.stop, each.kind))))


def _unhyphenated(token: Token) -> Token:
    """Only proposes it, since a hyphen at the line's end may be the word's own (dar-lhe)."""
    hyphens = {each.offset - 1 for each in token.inner_breaks if token.original[each.offset - 1] in LINE_END_HYPHENS}
    if token.editions or not hyphens:
        return token
    form = "".join(letter for at, letter in enumerate(token.original) if at not in hyphens)
    return token._replace(editions=(Edition(_SPELLING, form, _HYPHEN_CONFIDENCE),))


def _edited(token: Token, changes: Sequence[Stretch], profile: Profile) -> Token:
    """Each edition holds the whole form, with the changes of lower levels that its own do not cover."""
    editions = list(token.editions)
    if " " in token.original and not editions:
        editions.append(Edition(JUNCTION, token.original.replace(" ", "")))
    codes = {change.level for change in changes}
    is_known = codes <= set(profile.top_level.reach)
    for level in (profile if is_known else profile.including(sorted(codes))).levels:
        if level.code in codes:
            letters = ["", *("" if letter == " " else letter for letter in token.original)]
            for code in filter(codes.__contains__, reversed(level.reach)):
                for start, stop, _kind, form, *_rest in (change for change in changes if change.level == code):
                    if start == stop:
                        letters[start] += form
                    else:
                        letters[start + 1 : stop + 1] = [form, *[""] * (stop - start - 1)]
            editions.append(Edition(level.code, " ".join("".join(letters).split()) or DELETED))
    return token._replace(editions=tuple(editions))


def _word_by_word(edition: Stretch, source: str) -> Iterator[Stretch]:
    """An edition of several words, as editions of as few words each as can be."""
    letters = GAP.sub(lambda gap: " " * len(gap[0]), source[edition.start : edition.stop])
    spans = [(edition.start + word.start(), edition.start + word.end()) for word in re.finditer("[^ ]+", letters)]
    old, new = letters.split(), edition.value.split()
    if not spans:
        yield edition
    for first, last, words in _aligned(old, new) if spans else ():
        start, stop, form = spans[first][0], spans[last][1], " ".join(words)
        # Punctuation that both sides share stays a token of its own.
        while form[-1:] in _PUNCTUATION and form[-1] == source[stop - 1] and stop - start > 1:
            stop, form = stop - 1, form[:-1]
        while form[:1] in _PUNCTUATION and form[0] == source[start] and stop - start > 1:
            start, form = start + 1, form[1:]
        if form != source[start:stop]:
            yield edition._replace(start=start, stop=stop, value=form)


def _aligned(old: list[str], new: list[str]) -> list[tuple[int, int, list[str]]]:
    """The first and last of each group of old words, and the new words for it."""
    if len(old) == len(new) or max(len(old), len(new)) > _MOST_WORDS_ALIGNED:
        return [(at, at, new[at : at + 1] if at + 1 < len(old) else new[at:]) for at in range(len(old))]
    groups: list[tuple[int, int, list[str]]] = []
    leading: list[str] = []
    for _change, start, stop, first, last in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if start == stop:
            (groups[-1][2] if groups else leading).extend(new[first:last])
        elif last - first in (0, stop - start):
            groups += ((start + at, start + at, new[first:last][at : at + 1]) for at in range(stop - start))
        else:
            groups.append((start, stop - 1, new[first:last]))
    groups[0][2][:0] = leading
    return groups
