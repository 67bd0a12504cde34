"""A document: its texts, metadata and profile, and the one door through which they change."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from edictor.document.edits import Edit, FieldChange, TokenChange
from edictor.document.parts import NOTHING, Block, Kept
from edictor.document.profile import Profile, default_profile
from edictor.document.text import Splice, Text
from edictor.document.token import Token

INTERNAL_GROUP = "edictor_internal"  # the metadata that saving refreshes
ELEMENTS = {
    "text": "text",
    "section": "sc",
    "header": "sce",
    "footer": "sce",
    "paragraph": "p",
    "number": "te",
    "sentence": "s",
}


class Field(NamedTuple):
    name: str
    value: str = ""
    xml: str = ""  # how the file had it, if it held more than a name and a value


class Group(NamedTuple):
    name: str
    fields: tuple[Field, ...] = ()
    kept: Kept = NOTHING


class Envelope(NamedTuple):
    """What the file held around the metadata and the texts."""

    xml: str = ""
    head: Kept = NOTHING
    extension: Kept = NOTHING


class Document:
    def __init__(
        self,
        texts: Iterable[Text] = (),
        profile: Profile | None = None,
        metadata: Iterable[Group] = (),
        envelope: Envelope | None = None,
    ) -> None:
        self.texts = tuple(texts) or (Text(),)
        self.profile = profile or default_profile()
        self.metadata = tuple(metadata)
        self.envelope = envelope or Envelope()
        # Each is called after a change, with the edit as it was made and the edit that undoes it.
        self.listeners: list[Callable[[Edit, Edit], None]] = []
        self._last_ids: dict[str, int] | None = None
        for text in self.texts:
            text.block = self._identified_block(text.block)
            text.tokens[:] = map(self._identified, text.tokens)

    def apply(self, edit: Edit) -> Edit:
        """Makes the edit, and returns the edit that undoes it."""
        made: list[TokenChange | FieldChange] = []
        undoing: list[TokenChange | FieldChange] = []
        for step in edit:
            if isinstance(step, TokenChange):
                splices = tuple(Splice(s.start, s.stop, tuple(map(self._identified, s.tokens))) for s in step.splices)
                step = TokenChange(step.text, splices)
                undoing.append(TokenChange(step.text, step.text.splice(splices)))
            else:
                undoing.append(step._replace(value=getattr(step.owner, step.name)))
                setattr(step.owner, step.name, step.value)
                for text in self.texts:
                    text.block = self._identified_block(text.block)
            made.append(step)
        inverse = tuple(reversed(undoing))
        for listener in self.listeners:
            listener(tuple(made), inverse)
        return inverse

    def snapshot(self) -> "Document":
        """A copy for another thread to read. It shares the tokens, which are immutable, so it is cheap."""
        twin = Document((), self.profile, self.metadata, self.envelope)
        twin.texts, twin._last_ids = tuple(text.copy() for text in self.texts), None
        return twin

    def _identified(self, token: Token) -> Token:
        if token.id is None:
            token = token._replace(id=self._new_id(""))
        if token.opens and any(block.id is None for block in token.opens):
            token = token._replace(opens=tuple(map(self._identified_block, token.opens)))
        if token.breaks and any(each.id is None for each in token.breaks):
            breaks = (b._replace(id=self._new_id("bk_")) if b.id is None else b for b in token.breaks)
            token = token._replace(breaks=tuple(breaks))
        return token

    def _identified_block(self, block: Block) -> Block:
        return block._replace(id=self._new_id(ELEMENTS[block.kind] + "_")) if block.id is None else block

    def _new_id(self, prefix: str) -> str:
        if self._last_ids is None:
            self._last_ids = {}
            for used in self._ids():
                name = used.rstrip("0123456789")
                if 0 < len(used) - len(name) < 16:
                    self._last_ids[name] = max(self._last_ids.get(name, 0), int(used[len(name) :]))
        self._last_ids[prefix] = self._last_ids.get(prefix, 0) + 1
        return f"{prefix}{self._last_ids[prefix]}"

    def _ids(self) -> Iterator[str]:
        for text in self.texts:
            yield text.block.id or ""
            words = [token.id for token in text.tokens if token.id and token.id.isdecimal()]
            yield max(words, key=lambda word: (len(word), word), default="")
            for token in text.tokens:
                if token.opens or token.breaks or token.parts:
                    yield from (each.id or "" for each in token.opens + token.breaks + token.parts)
