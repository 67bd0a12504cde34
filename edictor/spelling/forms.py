"""A word's editions as one value, and the suggestion of them. The window imports this at launch: keep it light."""

from typing import Literal, NamedTuple

from edictor.document.editions import with_tags_in_step
from edictor.document.parts import Edition
from edictor.document.profile import JUNCTION, Level, Profile
from edictor.document.token import DELETED, Token
from edictor.i18n import N_

Forms = tuple[tuple[str, str], ...]  # a word's editions, as level code and form, lowest level first
Source = Literal["document", "lexicon", "model"]
SOURCE_NAMES = {"document": N_("this document"), "lexicon": N_("project lexicon"), "model": N_("model")}


class Suggestion(NamedTuple):
    form: str  # as the token would read
    forms: Forms  # the editions to make; none for leaving it as it is
    confidence: float
    source: Source
    joins: bool = False  # the editions are for this token joined with the next


def up_to(forms: Forms, level: Level) -> Forms:
    return tuple(pair for pair in forms if pair[0] in level.reach)


def reading(forms: Forms, word: str) -> str:
    """How `word` reads with these editions."""
    return " ".join(forms[-1][1].replace(DELETED, " ").split()) if forms else word


def without_proposal(token: Token) -> Token:
    """The token without the machine's editions, but for a junction, which only parting the token takes back."""
    if not token.editions:
        return token
    return token._replace(editions=tuple(e for e in token.editions if not e.by_machine or e.level == JUNCTION))


def with_forms(token: Token, forms: Forms, profile: Profile, confidence: float | None = None) -> Token:
    """The token with `forms` in place of the machine's editions and of any at the same levels."""
    codes = dict(forms)
    kept = (edition for edition in without_proposal(token).editions if edition.level not in codes)
    editions = (*kept, *(Edition(code, form, confidence) for code, form in forms))
    return token if editions == token.editions else with_tags_in_step(token, token._replace(editions=editions), profile)
