"""Edits: descriptions of change that `Document.apply` carries out and can reverse.

An edit is a tuple of steps, made in order, so `first + second` is an edit too, and `()` changes nothing.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from edictor.document.text import Splice, Text
from edictor.document.token import Token


class TokenChange(NamedTuple):
    text: Text
    splices: tuple[Splice, ...]  # ascending and disjoint, by the indices before the change


class FieldChange(NamedTuple):
    """Sets a document's `profile`, `metadata` or `texts`, or a text's `block`, `images` or `lead`."""

    owner: object
    name: str
    value: object


Edit = tuple[TokenChange | FieldChange, ...]


def rewrite(text: Text, changed: Mapping[int, Token]) -> Edit:
    """Puts each token in the place of the one at its index."""
    draft = Draft(text)
    for index, token in changed.items():
        draft[index] = token
    return draft.edit()


def set_field(owner: object, name: str, value: object) -> Edit:
    return () if getattr(owner, name) == value else (FieldChange(owner, name, value),)


class Draft:
    """Gathers changes to a text's tokens into one edit. Indices stay those of the text as it is now."""

    def __init__(self, text: Text) -> None:
        self.text = text
        self._changed: dict[int, Token | None] = {}
        self._inserted: dict[int, list[Token]] = {}

    def __getitem__(self, index: int) -> Token:
        return self._changed.get(index) or self.text.tokens[index]

    def __setitem__(self, index: int, token: Token) -> None:
        self._changed[index] = token

    def remove(self, index: int) -> None:
        self._changed[index] = None

    def is_removed(self, index: int) -> bool:
        return self._changed.get(index, True) is None

    def insert(self, before: int, tokens: Iterable[Token]) -> None:
        self._inserted.setdefault(before, []).extend(tokens)

    def edit(self) -> Edit:
        splices = []
        for index in sorted(self._changed.keys() | self._inserted.keys()):
            inserted = tuple(self._inserted.get(index, ()))
            if index in self._changed and (token := self._changed[index]) != self.text.tokens[index]:
                splices.append(Splice(index, index + 1, inserted if token is None else (*inserted, token)))
            elif inserted:
                splices.append(Splice(index, index, inserted))
        return (TokenChange(self.text, tuple(splices)),) if splices else ()


def follow(index: int, splices: Iterable[Splice]) -> int:
    """Where the token at `index` is after the splices; for a removed one, where the next is."""
    shift = 0
    for start, stop, tokens in splices:
        if index < start:
            break
        if index < stop:
            return start + shift + min(index - start, max(len(tokens) - 1, 0))
        shift += len(tokens) - (stop - start)
    return index + shift


def rebase(edit: Edit, snapshot: Text, live: Text) -> Edit:
    """An edit worked out on `snapshot`, for the `live` text that it was copied from.

    Work on tokens that changed meanwhile is dropped, together with the splices that touch it. Of the edit's
    steps, one at most may change tokens.
    """
    return tuple(
        _rebase_tokens(step, snapshot, live)
        if isinstance(step, TokenChange)
        else step._replace(owner=live if step.owner is snapshot else step.owner)
        for step in edit
    )


def _rebase_tokens(change: TokenChange, snapshot: Text, live: Text) -> TokenChange:
    old = snapshot.tokens
    if len(old) == len(live.tokens) and all(a is b for a, b in zip(old, live.tokens, strict=True)):
        return TokenChange(live, change.splices)
    now = {id(token): index for index, token in enumerate(live.tokens)}
    landed: list[Splice] = []
    for group in _interdependent(change.splices, snapshot):
        start, stop = group[0].start, min(max(group[-1].stop, group[-1].start + 1), len(old))
        shift = now.get(id(old[min(start, len(old) - 1)]), -len(old)) - start if old else 0
        in_order = start + shift >= (landed[-1].stop if landed else 0)
        if in_order and all(now.get(id(old[index])) == index + shift for index in range(start, stop)):
            landed += (Splice(each.start + shift, each.stop + shift, each.tokens) for each in group)
    return TokenChange(live, tuple(landed))


def _interdependent(splices: Iterable[Splice], text: Text) -> list[list[Splice]]:
    """Groups each removal with the change to the token before it, which is the other half of a junction."""
    groups: list[list[Splice]] = []
    for splice in splices:
        removes = len(splice.tokens) < splice.stop - splice.start
        if groups and removes and groups[-1][-1].stop > (text.neighbour(splice.start, -1) or 0):
            groups[-1].append(splice)
        else:
            groups.append([splice])
    return groups
