"""Automatic edition of a text, as one edit."""

from itertools import pairwise
from typing import NamedTuple

from edictor.document.document import Document
from edictor.document.edits import Draft, Edit
from edictor.document.junction import draft_join
from edictor.document.profile import JUNCTION, SEGMENTATION
from edictor.document.text import Text, ignores_token
from edictor.document.token import Token
from edictor.progress import Progress, portion, silent
from edictor.spelling.forms import with_forms, without_proposal
from edictor.spelling.model import DEFAULT_THRESHOLD
from edictor.spelling.suggestions import Adviser


class Outcome(NamedTuple):
    edit: Edit
    edited: int  # tokens that now have an edition by the machine


def edit_document(document: Document, adviser: Adviser, threshold: float = DEFAULT_THRESHOLD) -> int:
    """Edits every text, and tells how many tokens now have an edition by the machine."""
    edited = 0
    for text in document.texts:
        outcome = edit_automatically(text, adviser, threshold=threshold)
        document.apply(outcome.edit)
        edited += outcome.edited
    return edited


def edit_automatically(
    text: Text,
    adviser: Adviser,
    span: range | None = None,
    threshold: float = DEFAULT_THRESHOLD,
    progress: Progress = silent,
) -> Outcome:
    """Makes the suggestions that reach `threshold`, marked as the machine's, in place of its earlier ones."""
    profile, draft = adviser.profile, Draft(text)
    span, level = range(len(text.tokens)) if span is None else span, profile.top_level
    sentences = [
        [at for at in sentence.indices if not (text.tokens[at].language or ignores_token(text.tokens[at], profile))]
        for sentence in text.sentences(span.start, span.stop)
        if not sentence.is_ignored(profile)
    ]
    _join([at for sentence in sentences for at in sentence], span, draft, adviser, threshold, portion(progress, 0, 0.3))
    words = {at: adviser.words(draft[at], level) for s in sentences for at in s if not draft.is_removed(at)}
    read = [[word for at in sentence for word in words.get(at, ())] for sentence in sentences]
    guesses = (each for sentence in adviser.model.guess(read, portion(progress, 0.3, 0.85)) for each in sentence)
    edited = 0
    for done, (at, own_words) in enumerate(words.items()):
        if done % 500 == 0:
            progress(0.85 + 0.15 * done / len(words))
        token, own_guesses = draft[at], [next(guesses) for _word in own_words]
        if at in span and _is_open(token):
            if token.original not in adviser.own and token.original not in adviser.project:
                own_guesses = [each[:1] for each in own_guesses]  # nothing can lift the others
                if not token.editions and [each[0].form for each in own_guesses] == [token.original]:
                    continue
            ranked = adviser.rank(token, own_words, own_guesses, level)
            if ranked and ranked[0].confidence >= threshold:
                draft[at] = with_forms(token, ranked[0].forms, profile, round(min(ranked[0].confidence, 0.999), 3))
            else:  # even a doubtful word loses the mark of its line break
                draft[at] = with_forms(token, adviser.mending(token, own_words), profile, threshold)
            edited += any(edition.by_machine for edition in draft[at].editions)
    return Outcome(draft.edit(), edited)


def _is_open(token: Token) -> bool:
    """Whether no person has decided on the token's spelling, and its letters can be trusted."""
    if any(mark.kind == "illegible" for mark in token.marks):
        return False
    refused = any(level != JUNCTION for level, _form in token.rejected)
    return not refused and all(e.by_machine or e.level in (JUNCTION, SEGMENTATION) for e in token.editions)


def _join(flow: list[int], span: range, draft: Draft, adviser: Adviser, threshold: float, progress: Progress) -> None:
    first = -1
    for done, (previous, at) in enumerate(pairwise(flow)):
        if done % 200 == 0:
            progress(done / len(flow))
        first = first if draft.is_removed(previous) else previous
        pair = draft[first], draft[at]
        if first not in span or draft.text.neighbour(previous, 1) != at or any(map(_has_own_work, pair)):
            continue
        if (junction := adviser.junction(*pair)) and junction.confidence >= threshold:
            draft[first], draft[at] = map(without_proposal, pair)
            draft_join(draft, (first, at), adviser.profile, round(junction.confidence, 3))


def _has_own_work(token: Token) -> bool:
    return any(not edition.by_machine for edition in token.editions) or any(tag.confirmed for tag in token.tags)
