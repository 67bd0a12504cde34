"""Finding forms, tags, lemmas, comments and expressions in a text."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from edictor.document.expressions import KINDS, recognise
from edictor.document.parts import Comment
from edictor.document.profile import ORIGINAL, Level, Profile
from edictor.document.query import COMMENT, FORM, TAG, Pattern, Query, Spans, folded
from edictor.document.text import FURNITURE, Text, ignores_token
from edictor.document.token import Token
from edictor.progress import Progress, silent

# A text is searched a stretch at a time, so that finding the next hit, or finding again after an edit, is as quick
# in a long text as in a short one.
STRETCH = 2048
_OVERLAP = 64  # tokens; a phrase longer than this is missed where two stretches meet


class Hit(NamedTuple):
    """Tokens `first` to `last`, which hold one match or several."""

    first: int
    last: int
    segment: int = 0  # for a comment: which of `comments_at`
    level: str = ""  # for a form: the lowest level where it matches
    matches: tuple[Spans, ...] = ()  # from the start of the first token's `cell`, folded; or in the comment's text


def comments_at(text: Text, index: int) -> tuple[Comment, ...]:
    """Those of the blocks that a token opens, then its own. The first token stands for the whole text too."""
    token = text.tokens[index]
    blocks = (text.block, *token.opens) if index == 0 else token.opens
    return (*(comment for block in blocks for comment in block.comments), *token.comments)


def cell(token: Token, field: str, level: Level) -> str:
    """What a token holds in a field, a segment a line. Empty for a deleted token."""
    if field == FORM:
        values = token.form_at(level).split()
    else:
        tags = map(token.tag, range(len(token.segments(level)) if token.editions else 1))
        values = [(tag.value if field == TAG else tag.lemma).replace(" ", "_") for tag in tags]
    return "\n".join(values) + "\n" if values else ""


class Search:
    """A query at work. It remembers the stretches that it has read, and reads again only those that changed."""

    def __init__(self, query: Query, profile: Profile) -> None:
        self.query, self.profile = query, profile
        self.pattern = Pattern(query, prose=query.field == COMMENT)
        self.level = profile.level(query.level) if query.level and query.field == FORM else profile.tagging_level
        self._known: dict[tuple[object, int], tuple[list[Token], list[Hit]]] = {}
        self._originals: dict[str, str] = {}

    def hits(self, text: Text, progress: Progress = silent) -> list[Hit]:
        found: list[Hit] = []
        for start in range(0, len(text.tokens), STRETCH):
            progress(start / len(text.tokens))
            found += self.in_stretch(text, start)
        return found

    def nearest(self, text: Text, place: tuple[int, int], step: int) -> Hit | None:
        """The first hit after (1) or before (-1) a place, which is a token and a segment."""
        starts = range(0, len(text.tokens), STRETCH)
        here = max(place[0], 0) // STRETCH
        for start in starts[here:] if step > 0 else starts[min(here, len(starts)) :: -1]:
            for hit in self.in_stretch(text, start)[::step]:
                if (hit.first, hit.segment) > place if step > 0 else (hit.first, hit.segment) < place:
                    return hit
        return None

    def in_stretch(self, text: Text, start: int) -> list[Hit]:
        """The hits that begin in the stretch at `start`, a multiple of STRETCH."""
        own = range(start, min(start + STRETCH, len(text.tokens)))
        read = range(max(start - _OVERLAP, 0), min(own.stop + _OVERLAP, len(text.tokens)))
        key, tokens = (text.block, start), text.tokens[read.start : read.stop]
        if key not in self._known or self._known[key][0] != tokens:
            if self.query.field in KINDS:
                found = self._expressions(text, read)
            else:
                found = self._comments(text, own) if self.query.field == COMMENT else self._words(text, read)
            self._known[key] = (tokens, sorted(hit for hit in found if hit.first in own))
        return self._known[key][1]

    def _words(self, text: Text, read: range) -> Iterator[Hit]:
        order: Sequence[int] = read
        if text.count(FURNITURE, read.start, read.stop):
            # A phrase runs on across a page's footer and header, so they are read after the body.
            order = sorted(read, key=lambda index: text.tokens[index].place != "body")
        tokens = [text.tokens[index] for index in order]
        found: dict[int, Hit] = {}
        for code, cells in self._readings(tokens):
            if order is not read:
                cells = [
                    each + "\n" * (text.neighbour(index, 1) is None) for index, each in zip(order, cells, strict=True)
                ]
            for hit in self._in_cells(cells, code):
                found.setdefault(hit.first, hit._replace(first=order[hit.first], last=order[hit.last]))
        return iter(found.values())

    def _readings(self, tokens: Sequence[Token]) -> Iterator[tuple[str, list[str]]]:
        """The tokens' cells at each level that is searched and reads differently from the one below."""
        field, accents = self.query.field, self.query.match_accents
        if field != FORM:
            yield "", [folded(cell(token, field, self.level), accents) for token in tokens]
            return
        known = self._originals
        cells = [
            known.get(token.original) or known.setdefault(token.original, folded(cell(token, FORM, ORIGINAL), accents))
            for token in tokens
        ]
        edited: dict[str, list[int]] = {}
        for at, token in enumerate(tokens):
            for edition in token.editions:
                edited.setdefault(edition.level, []).append(at)
        for level in (ORIGINAL, *self.profile.levels):
            for at in edited.get(level.code, ()):
                cells[at] = folded(cell(tokens[at], FORM, level), accents)
            if level.code == self.query.level:
                yield level.code, cells
                return
            if not self.query.level and (level is ORIGINAL or level.code in edited):
                yield level.code, cells

    def _in_cells(self, cells: list[str], code: str) -> list[Hit]:
        hits: list[Hit] = []
        starts: list[int] = []
        for spans in self.pattern.matches("".join(cells)):
            starts = starts or list(accumulate(map(len, cells), initial=0))
            first, last = (bisect_right(starts, at) - 1 for at in (spans[0][0], spans[0][1] - 1))
            segment = cells[first].count("\n", 0, spans[0][0] - starts[first])
            hit = hits.pop() if hits and hits[-1].last == first else Hit(first, last, segment, code)
            origin = starts[hit.first]
            spans = tuple((max(start - origin, -1), max(stop - origin, -1)) for start, stop in spans)
            hits.append(Hit(hit.first, last, hit.segment, code, (*hit.matches, spans)))
        return hits

    def _comments(self, text: Text, stretch: range) -> Iterator[Hit]:
        for index in stretch:
            if text.tokens[index].opens or text.tokens[index].comments:
                for at, comment in enumerate(comments_at(text, index)):
                    found = self.pattern.matches_in(comment.text)
                    if found or self.pattern.matches_in(comment.title) or self.pattern.matches_in(comment.author):
                        yield Hit(index, index, at, "", tuple(found))

    def _expressions(self, text: Text, stretch: range) -> Iterator[Hit]:
        """Those of the query's kind; if it has a text, only those that hold it."""
        for sentence in text.sentences(stretch.start, stretch.stop):
            # Only the part in the stretch, or a text that is one long sentence would be read whole for each.
            inside = slice(*(bisect_left(sentence.indices, edge) for edge in (stretch.start, stretch.stop)))
            indices = () if sentence.is_ignored(self.profile) else sentence.indices[inside]
            kept = (index for index in indices if not ignores_token(text.tokens[index], self.profile))
            words = [(at, *segment) for at in kept for segment in enumerate(text.tokens[at].segments(self.level))]
            forms = [form for _index, _segment, form in words]
            for kind, start, end in recognise(forms, self.profile.expressions):
                if kind == self.query.field and (
                    not self.query.text.strip() or self.pattern.matches_in("\n".join(forms[start:end]))
                ):
                    yield Hit(words[start][0], words[end - 1][0], words[start][1])
