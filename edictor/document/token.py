"""The token: an original form that never changes unasked, and everything that editors add to it."""

import unicodedata
from typing import NamedTuple

from edictor.document.parts import (
    NOTHING,
    Block,
    BlockKind,
    Break,
    Comment,
    Edition,
    Kept,
    Mark,
    Place,
    Tag,
    Zone,
)
from edictor.document.profile import Level

DELETED = "_"
_INVISIBLE = str.maketrans("", "", "\xad\u200b\u2060\ufeff")


def canonical(form: str) -> str:
    """`form` as it is matched and analysed: in NFC, without soft hyphens or other invisible characters."""
    return form if form.isascii() else unicodedata.normalize("NFC", form.translate(_INVISIBLE) or form)


class Layout(NamedTuple):
    """How the file wrote a token, where that was out of the ordinary."""

    order: str = ""  # one letter for each child of <w>
    word: Kept = NOTHING
    original: Kept = NOTHING
    phonological: Kept = NOTHING


class Token(NamedTuple):
    """A word or punctuation mark. Tokens are values: an edit puts a changed copy in a token's place."""

    original: str
    id: str | None = None  # None: the document gives it one
    editions: tuple[Edition, ...] = ()
    tags: tuple[Tag, ...] = ()  # the i-th is for the i-th segment at the tagging level
    opens: tuple[Block, ...] = ()  # the blocks that start here, outermost first
    breaks: tuple[Break, ...] = ()
    space: str | None = None  # the gap after it as transcribed, if not the usual one (see `spacing`)
    place: Place = "body"
    subtype: str = ""
    language: str = ""
    formats: tuple[str, ...] = ()  # of "b", "i", "u"
    drop_capital: bool = False
    phonological: str = ""
    original_is_phonological: bool = False
    marks: tuple[Mark, ...] = ()
    comments: tuple[Comment, ...] = ()
    flagged: bool = False
    zones: tuple[Zone, ...] = ()
    rejected: tuple[tuple[str, str], ...] = ()  # (level, form) of proposals that a person turned down
    parts: tuple["Token", ...] = ()  # the tokens that a junction was made of
    layout: Layout | None = None

    def edition(self, code: str) -> Edition | None:
        """The edition made at exactly this level."""
        return next((edition for edition in self.editions if edition.level == code), None)

    def edition_at(self, level: Level) -> Edition | None:
        """The edition of the highest edited level up to `level`."""
        if self.editions:
            for code in level.reach:
                for edition in self.editions:
                    if edition.level == code:
                        return edition
        return None

    def form_at(self, level: Level) -> str:
        """The form at the highest edited level up to `level`, else the original. Empty if deleted there."""
        edition = self.edition_at(level)
        return self.original if edition is None else " ".join(edition.form.replace(DELETED, " ").split())

    def segments(self, level: Level) -> list[str]:
        """The words that analysis sees at `level`: none if the token is deleted, several if it is segmented."""
        edition = self.edition_at(level)
        if edition is None:
            return [canonical(self.original)] if self.original.strip() else []
        return canonical(edition.form).replace(DELETED, " ").split()

    def tag(self, segment: int) -> Tag:
        return self.tags[segment] if segment < len(self.tags) else Tag()

    def with_tag(self, segment: int, tag: Tag) -> "Token":
        tags = [*self.tags, *[Tag()] * (segment + 1 - len(self.tags))]
        tags[segment] = tag
        while tags and tags[-1] == Tag():
            tags.pop()
        return self._replace(tags=tuple(tags))

    def opened(self, kind: BlockKind) -> Block | None:
        return next((block for block in self.opens if block.kind == kind), None)

    @property
    def trailing_breaks(self) -> tuple[Break, ...]:
        return tuple(each for each in self.breaks if each.offset >= len(self.original))

    @property
    def inner_breaks(self) -> tuple[Break, ...]:
        return tuple(each for each in self.breaks if each.offset < len(self.original))

    @property
    def page_breaks(self) -> int:
        return sum(each.kind == "page" for each in self.breaks)

    def confirmed_only(self) -> "Token":
        """The token without the machine's unconfirmed editions."""
        if any(edition.by_machine for edition in self.editions):
            return self._replace(editions=tuple(each for each in self.editions if not each.by_machine))
        return self
