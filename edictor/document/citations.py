"""A hit in its context, as a line of a concordance."""

from typing import NamedTuple

from edictor.document.profile import ORIGINAL, Level, Profile
from edictor.document.query import COMMENT
from edictor.document.search import Hit, comments_at
from edictor.document.spacing import is_spaced
from edictor.document.text import Text

CONTEXT = 10  # tokens on each side


class Citation(NamedTuple):
    page: int  # from 1
    left: str
    match: str
    right: str
    original: str
    other: str  # the original if the match differs from it, else any different form at the highest level
    detail: str  # the match's tags, with any lemmas; or the comment that matched


def cite(text: Text, hit: Hit, field: str, level: Level, profile: Profile) -> Citation:
    """The line as it reads at `level`. A match that is deleted there shows its original."""
    place = text.tokens[hit.first].place
    own = [index for index in range(hit.first, hit.last + 1) if text.tokens[index].place == place]
    if field == COMMENT:
        comment = comments_at(text, hit.first)[hit.segment]
        detail = ": ".join(filter(None, (comment.author, comment.title, comment.text)))
    else:
        tags = (tag for index in own for tag in text.tokens[index].tags if tag.value or tag.lemma)
        detail = " ".join(f"{tag.value}/{tag.lemma}" if tag.lemma else tag.value for tag in tags)
    original = _reading(text, own, ORIGINAL)
    match = _reading(text, own, level) or original
    others = (form for form in (original, _reading(text, own, profile.top_level)) if form != match)
    return Citation(
        text.page_of(hit.first) + 1,
        _reading(text, _beside(text, hit.first, -1)[::-1], level),
        match,
        _reading(text, _beside(text, hit.last, 1), level),
        original,
        next(others, ""),
        " ".join(detail.split()),
    )


def _beside(text: Text, index: int, step: int) -> list[int]:
    found: list[int] = []
    while len(found) < CONTEXT and (beside := text.neighbour(found[-1] if found else index, step)) is not None:
        found.append(beside)
    return found


def _reading(text: Text, indices: list[int], level: Level) -> str:
    tokens = [text.tokens[index] for index in indices]
    forms = (
        " " * (at > 0 and is_spaced(tokens[at - 1], token)) + token.form_at(level) for at, token in enumerate(tokens)
    )
    return " ".join("".join(forms).split())
