"""The immutable values that tokens are made of."""

from typing import Literal, NamedTuple

from edictor.i18n import N_

Attributes = tuple[tuple[str, str], ...]
LAST = -1  # as a position among children: after them all

BreakKind = Literal["line", "column", "page"]
BlockKind = Literal["text", "section", "header", "footer", "paragraph", "number", "sentence"]
Place = Literal["body", "header", "footer"]

BLOCK_NAMES: dict[str, str] = {
    "text": N_("Text"),
    "section": N_("Section"),
    "header": N_("Header"),
    "footer": N_("Footer"),
    "paragraph": N_("Paragraph"),
    "number": N_("Page number"),
    "sentence": N_("Sentence"),
    "token": N_("Token"),
}
# How deep each kind of block nests.
DEPTH: dict[BlockKind, int] = {"section": 0, "header": 1, "footer": 1, "paragraph": 2, "number": 2, "sentence": 3}

MARK_NAMES = {
    "superscript": N_("Superscript"),
    "unclear": N_("Unclear"),
    "illegible": N_("Illegible"),
    "supplied": N_("Supplied"),
    "deleted": N_("Deleted"),
    "added": N_("Added"),
    "catchword": N_("Catchword"),
}


class Foreign(NamedTuple):
    """XML that the model has no place for, kept to be written back."""

    xml: str
    at: int = LAST  # how many of the parent's own children, or characters, come before it


class Kept(NamedTuple):
    """What an element of the file held beyond the model."""

    attributes: Attributes = ()
    nodes: tuple[Foreign, ...] = ()


NOTHING = Kept()


class Comment(NamedTuple):
    text: str
    author: str = ""
    date: str = ""  # opaque: 1.0 wrote the locale's short date
    title: str = ""
    id: str = ""
    at: int = LAST
    kept: Kept = NOTHING


class Edition(NamedTuple):
    """A token's whole form at one level. Spaces or `_` part its segments; `_` alone deletes the token."""

    level: str
    form: str
    confidence: float | None = None  # the machine's; None is a person's work
    kept: Kept = NOTHING

    @property
    def by_machine(self) -> bool:
        return self.confidence is not None


class Tag(NamedTuple):
    """The analysis of one segment. An empty `value` is an untagged segment."""

    value: str = ""
    confidence: float | None = None  # the machine's; None is a person's work
    alternatives: tuple[tuple[str, float], ...] = ()
    stale: bool = False  # the segment was edited after it was tagged
    lemma: str = ""
    lemma_by_machine: bool = False
    features: str = ""  # as in CoNLL-U: Gender=Fem|Number=Sing
    # Dependencies name their ends by label, not by position, so that no edit has to renumber them.
    node: int = 0  # this segment's label, unique in its text; 0 for none
    head: int | None = None  # the head's label; 0 for the root. One that is not in the sentence means no head.
    relation: str = ""
    head_by_machine: bool = False
    form: str = ""  # 1.0's copy of the segment, which nothing reads
    kept: Kept = NOTHING

    @property
    def by_machine(self) -> bool:
        return self.confidence is not None

    @property
    def confirmed(self) -> bool:
        return bool(self.value) and self.confidence is None


class Break(NamedTuple):
    """The end of a line, column or page, after `offset` characters of a token's original."""

    kind: BreakKind
    offset: int
    number: str = ""  # of the line that it ends
    id: str | None = None  # None: the document gives it one
    number_xml: str = ""  # `number` as the file had it
    kept: Kept = NOTHING


class Mark(NamedTuple):
    """An editorial mark (one of `MARK_NAMES`) on `original[start:stop]`."""

    kind: str
    start: int
    stop: int


class Zone(NamedTuple):
    """The outline, in pixels of the page's image, of the line that starts at `offset` in a token's original."""

    points: tuple[tuple[int, int], ...]
    offset: int = 0


class Image(NamedTuple):
    """The facsimile of a page. `path` is absolute in memory and relative in the file; empty for no image."""

    path: str = ""
    frame: int = 0  # the page of a PDF or TIFF, from 0


class Block(NamedTuple):
    """A text, section, paragraph, sentence, header, footer or page number. The token that opens it holds it."""

    kind: BlockKind
    attributes: Attributes = ()  # by their names in the file: t, l, f; for a text also title, author, year, born
    comments: tuple[Comment, ...] = ()
    # For a header or footer: which page break of the body token before it holds it, from 0.
    # None for the header that opens a section and the footer that ends it.
    anchor: int | None = None
    id: str | None = None  # None: the document gives it one
    foreign: tuple[Foreign, ...] = ()

    def get(self, name: str) -> str:
        return next((value for key, value in self.attributes if key == name), "")

    def having(self, **values: str) -> "Block":
        """A copy with these attributes set; an empty value removes one."""
        merged = dict(self.attributes) | values
        return self._replace(attributes=tuple(item for item in merged.items() if item[1] or item[0] not in values))

    @property
    def subtype(self) -> str:
        return "" if self.kind in ("header", "footer", "number") else self.get("t")

    @property
    def language(self) -> str:
        return self.get("l")

    @property
    def formats(self) -> tuple[str, ...]:
        return split_formats(self.get("f"))


def split_formats(listed: str) -> tuple[str, ...]:
    return tuple(filter(None, listed.replace(" ", "").split(",")))
