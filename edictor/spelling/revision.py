"""A person's word on suggestions and on the machine's editions."""

from collections.abc import Iterable
from typing import NamedTuple

from edictor.document.editions import confirmed, with_edition
from edictor.document.edits import Draft, Edit, rewrite
from edictor.document.junction import draft_join, draft_unjoin, is_joined, parted
from edictor.document.profile import JUNCTION, Level, Profile
from edictor.document.text import Text
from edictor.document.token import Token, canonical
from edictor.spelling.forms import Suggestion, with_forms


class Change(NamedTuple):
    """One change that the machine made, and the places where it waits for revision."""

    original: str
    form: str
    places: list[tuple[float, int]]  # confidence and token index, surest first


def confidence_of(token: Token) -> float | None:
    """How sure the machine is of its editions of the token; None if it has made none."""
    return min((e.confidence for e in token.editions if e.confidence is not None), default=None)


def next_unconfirmed(text: Text, index: int, step: int) -> int | None:
    """The nearest token after (1) or before (-1) `index` that has an edition by the machine."""
    tokens = text.tokens
    ahead = range(index + step, len(tokens) if step > 0 else -1, step)
    return next((at for at in ahead if tokens[at].editions and confidence_of(tokens[at]) is not None), None)


def unconfirmed_changes(text: Text, profile: Profile) -> list[Change]:
    """The machine's editions, grouped by change whatever their capitals."""
    changes: dict[tuple[str, str], Change] = {}
    for index, token in enumerate(text.tokens):
        if token.editions and (confidence := confidence_of(token)) is not None:
            original, form = canonical(token.original), token.form_at(profile.top_level)
            if (name := (original.lower(), form.lower())) not in changes:
                changes[name] = Change(original, form, [])
            changes[name].places.append((confidence, index))
    for change in changes.values():
        change.places.sort(key=lambda place: -place[0])
    return list(changes.values())


def accept(text: Text, index: int, suggestion: Suggestion, level: Level, profile: Profile) -> Edit:
    """Makes the suggestion a person's edition, in place of any at `level`."""
    draft = Draft(text)
    if suggestion.joins and (following := text.neighbour(index, 1)) is not None:
        draft[index], draft[following] = (with_forms(text.tokens[at], (), profile) for at in (index, following))
        draft_join(draft, (index, following), profile)
    token = draft[index] if level.code == JUNCTION else with_edition(draft[index], level.code, "", profile)
    draft[index] = confirmed(with_forms(token, suggestion.forms, profile))
    return draft.edit()


def turn_down(text: Text, index: int, suggestion: Suggestion) -> Edit:
    """Remembers that a suggestion which was never made is wrong here."""
    token = text.tokens[index]
    refusal = suggestion.forms[0 if suggestion.joins else -1]
    return rewrite(text, {index: token._replace(rejected=(*token.rejected, refusal))})


def confirm(text: Text, indices: Iterable[int]) -> Edit:
    return rewrite(text, {index: confirmed(text.tokens[index]) for index in indices})


def reject(text: Text, indices: Iterable[int], profile: Profile) -> Edit:
    """Takes the machine's editions back, and remembers not to make them again."""
    draft, rank = Draft(text), {level.code: at for at, level in enumerate(profile.levels)}
    for index in indices:
        token = text.tokens[index]
        made = sorted((e for e in token.editions if e.by_machine), key=lambda edition: rank.get(edition.level, 0))
        if not made:
            continue
        others = len(token.editions) > len(made) or any(tag.confirmed for tag in token.tags)
        if made[0].level == JUNCTION and is_joined(token) and not others:
            first, *rest = parted(token)
            draft_unjoin(draft, index, [first._replace(rejected=(*first.rejected, made[0][:2])), *rest])
        else:  # a junction that a person has built on stays, as theirs
            draft[index] = confirmed(with_forms(token, (), profile))._replace(rejected=(*token.rejected, made[-1][:2]))
    return draft.edit()
