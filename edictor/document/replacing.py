"""Replacing what a search found, as one edit."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from edictor.document.editions import with_original, with_typed_form
from edictor.document.edits import Draft, Edit, set_field
from edictor.document.junction import draft_join
from edictor.document.parts import Comment, Tag
from edictor.document.profile import ORIGINAL
from edictor.document.query import COMMENT, FORM, LEMMA, TAG, Query
from edictor.document.search import Hit, Search, cell, comments_at
from edictor.document.structure import draft_removal
from edictor.document.text import Text
from edictor.document.token import DELETED, Token
from edictor.i18n import _

_WORD_OR_MARK = re.compile(r"\S*[^\s,;:.!?]|[,;:.!?]+")


class Outcome(NamedTuple):
    becomes: str
    obstacle: str = ""  # why the hit cannot be replaced


def is_replaceable(query: Query) -> bool:
    """A form is replaced at one level, never at whichever happens to match."""
    return bool(query.level) if query.field == FORM else query.field in (TAG, LEMMA, COMMENT)


class Replacement:
    def __init__(self, search: Search, replacement: str) -> None:
        self._search, self._replacement = search, replacement
        self._field, self._level, self._profile = search.query.field, search.level, search.profile

    def outcome(self, text: Text, hit: Hit) -> Outcome:
        if self._field == COMMENT:
            return Outcome(self._comment(text, hit).text, "" if hit.matches else _("not in the comment's text"))
        _indices, old, new = self._rewritten(text, hit)
        return Outcome(" ".join(new.split()), self._obstacle(old, new))

    def edit(self, text: Text, hits: Iterable[Hit]) -> Edit:
        """Passes over the hits that have an obstacle."""
        draft, block, done = Draft(text), text.block, -1
        removed: list[int] = []
        for hit in hits:
            if self._field == COMMENT:
                old_comment, comment = comments_at(text, hit.first)[hit.segment], self._comment(text, hit)
                block = block._replace(comments=_swapped(block.comments, old_comment, comment))
                draft[hit.first] = _with_comment(draft[hit.first], old_comment, comment)
                continue
            indices, old, new = self._rewritten(text, hit)
            if self._obstacle(old, new) or (hit.first <= done and text.tokens[hit.first].place == "body"):
                continue
            done = max(done, hit.last) if text.tokens[hit.first].place == "body" else done
            if self._field != FORM:
                self._draft_tags(draft, indices, old, new)
            elif self._level == ORIGINAL:
                removed += self._draft_originals(draft, indices, old, new)
            else:
                self._draft_editions(draft, indices, old, new)
        draft_removal(draft, removed)
        return draft.edit() + set_field(text, "block", block)

    def _comment(self, text: Text, hit: Hit) -> Comment:
        comment = comments_at(text, hit.first)[hit.segment]
        return comment._replace(text=self._search.pattern.replaced(comment.text, [*hit.matches], self._replacement))

    def _rewritten(self, text: Text, hit: Hit) -> tuple[list[int], list[str], str]:
        """The hit's tokens, the cell of each, and what the cells become together."""
        place, pattern = text.tokens[hit.first].place, self._search.pattern
        flow = (index for index in range(hit.first, hit.last + 1) if text.tokens[index].place == place)
        cells = {index: each for index in flow if (each := cell(text.tokens[index], self._field, self._level))}
        source = "".join(cells.values())
        new = pattern.replaced(source, pattern.unfolded(source, [*hit.matches]), self._replacement)
        return list(cells), list(cells.values()), new

    def _obstacle(self, old: Sequence[str], new: str) -> str:
        if self._field != FORM:
            values = _values(new, old)
            if values is None:
                return _("changes the number of words")
            if self._field == TAG and not self._profile.allow_new_tags:
                added = set(values) - set("".join(old).split("\n"))
                return "" if added.issubset(self._profile.tagset) else _("not in the tagset")
        elif self._level == ORIGINAL:
            forms = _shared_out(old, new)
            if any(len(form.split()) > len(each.split()) for each, form in zip(old, forms, strict=True)):
                return _("adds a word: replace it in the transcription")
        return ""

    def _draft_tags(self, draft: Draft, indices: list[int], old: list[str], new: str) -> None:
        values = iter(_values(new, old) or ())
        for index, each in zip(indices, old, strict=True):
            for segment, (before, after) in enumerate(zip(each.split("\n")[:-1], values, strict=False)):
                if before != after:
                    draft[index] = draft[index].with_tag(segment, self._retagged(draft[index].tag(segment), after))

    def _retagged(self, tag: Tag, value: str) -> Tag:
        if self._field == LEMMA:
            return tag._replace(lemma=value, lemma_by_machine=False)
        return tag._replace(value=value, confidence=None, alternatives=(), stale=False, features="")

    def _draft_originals(self, draft: Draft, indices: list[int], old: list[str], new: str) -> list[int]:
        """Gives the tokens of which nothing is left."""
        forms = dict(zip(indices, _shared_out(old, new), strict=True))
        for index, form in forms.items():
            if form:
                draft[index] = with_original(draft[index], form, self._profile)
        return [index for index, form in forms.items() if not form]

    def _draft_editions(self, draft: Draft, indices: list[int], old: list[str], new: str) -> None:
        words = new.split()
        # `de certo` for `decerto` is a junction, as a philologist would make it.
        if len(indices) > 1 and len(words) == 1 and words[0].lower() == "".join("".join(old).split()).lower():
            place = draft[indices[0]].place
            flow = [at for at in range(indices[0], indices[-1] + 1) if draft.text.tokens[at].place == place]
            if not any(draft[at].opens for at in flow[1:]) and words[0][-1].isalnum():
                draft_join(draft, flow, self._profile)
                draft[flow[0]] = with_typed_form(draft[flow[0]], self._level, words[0], self._profile)
                return
        for index, each, form in zip(indices, old, _shared_out(old, new), strict=True):
            if form.split() != each.split():
                draft[index] = with_typed_form(draft[index], self._level, form or DELETED, self._profile)


def _values(new: str, old: Sequence[str]) -> list[str] | None:
    """A tag or lemma for each segment, unless their number has changed."""
    count = sum(each.count("\n") for each in old)
    values = new.removesuffix("\n").replace(" ", "\n").split("\n") if new.strip() else [""] * count
    return values if len(values) == count else None


def _shared_out(old: Sequence[str], new: str) -> list[str]:
    """The new form of each token. Those at either end that read as before keep their words."""
    if len(old) == 1:
        return [" ".join(new.split())]
    cells = [each.split() for each in old]
    words = new.split()
    if len(words) != sum(map(len, cells)):
        kept = {word for each in cells for word in each}
        words = [piece for word in words for piece in ([word] if word in kept else _WORD_OR_MARK.findall(word))]
    before: list[list[str]] = []
    after: list[list[str]] = []
    while len(cells) > 1 and words[: len(cells[0])] == cells[0]:
        words = words[len(cells[0]) :]
        before.append(cells.pop(0))
    while len(cells) > 1 and words[-len(cells[-1]) :] == cells[-1]:
        words = words[: -len(cells[-1])]
        after.insert(0, cells.pop())
    for each in cells[:-1]:
        before.append(words[: len(each)])
        words = words[len(each) :]
    return [" ".join(each) for each in (*before, words, *after)]


def _swapped(comments: tuple[Comment, ...], old: Comment, new: Comment) -> tuple[Comment, ...]:
    return tuple(new if comment is old else comment for comment in comments)


def _with_comment(token: Token, old: Comment, new: Comment) -> Token:
    opens = tuple(block._replace(comments=_swapped(block.comments, old, new)) for block in token.opens)
    return token._replace(opens=opens, comments=_swapped(token.comments, old, new))
