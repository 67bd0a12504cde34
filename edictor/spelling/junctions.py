"""Finding two tokens that are one word."""

from math import exp
from typing import NamedTuple

from edictor.document.junction import LINE_END_HYPHENS, joined
from edictor.document.profile import JUNCTION, Profile
from edictor.document.token import Token, canonical
from edictor.spelling import letters
from edictor.spelling.candidates import Proposer

# Log odds, before their letters are seen, that two tokens are one word.
_AT_LINE_END = -2.5
_WITHIN_LINE = -7.5
_MOST_PIECES = 4  # more is a list whose lines end in dashes, not a word
_RAREST = -3.0  # the plausibility of a word never met


class Junction(NamedTuple):
    token: Token  # the two as one, with no edition but the junction
    confidence: float


def junction_of(first: Token, second: Token, profile: Profile, proposer: Proposer, usual: bool) -> Junction | None:
    """`usual` tells that the user has joined these two before."""
    left, right = first.form_at(profile.levels[0]), second.form_at(profile.levels[0])
    stem = left.rstrip(LINE_END_HYPHENS)
    if not (stem[-1:].isalpha() or "\u0300" <= stem[-1:] <= "\u036f") or not right.lstrip("-=")[:1].isalpha():
        return None
    if first.original.count(" ") + second.original.count(" ") + 2 > _MOST_PIECES:
        return None
    if first.rejected and any(level == JUNCTION for level, _form in first.rejected):
        return None
    broken = bool(first.trailing_breaks)
    if stem != left:
        confidence = 0.99 if broken and not right[0].isupper() else 0.9 if broken else 0.6
    else:
        whole = letters.key(canonical(left + right))
        if not (broken or usual or whole in proposer.memory or proposer.vocabulary.entry(whole).frequency > 2):
            return None
        a, b, both = (proposer.candidates(canonical(word)).plausibility for word in (left, right, left + right))
        odds = both - max(a, _RAREST) - max(b, _RAREST) + proposer.vocabulary.log_size
        odds += _AT_LINE_END if broken else _WITHIN_LINE
        odds -= 4 * (right[0].isupper() and not right.isupper())
        confidence = min(1 / (1 + exp(-odds)), 0.98)
        if whole in proposer.memory and sum(proposer.memory.get(letters.key(f"{left} {right}"), {}).values()) > 2:
            confidence = max(confidence, 0.85)  # the model's editors joined them often: el Rey
        if usual:  # still not sure, if both halves are words: "de certo" is not always "decerto"
            confidence = max(confidence, 0.9 if min(a, b) < 1 else 0.6)
    if confidence < 0.1:
        return None
    return Junction(joined(first.confirmed_only(), second.confirmed_only(), profile), confidence)


def mended(token: Token, form: str, proposer: Proposer) -> str:
    """`form` without the marks of a break at the line's end. A hyphen that belongs to the word stays."""
    seams = [each.offset for each in token.inner_breaks] + [at for at, c in enumerate(token.original) if c == " "]
    for seam in sorted(set(seams), reverse=True):
        before = canonical(token.original[:seam].replace(" ", ""))
        head, tail = before.rstrip(LINE_END_HYPHENS), form[len(before) :].lstrip(LINE_END_HYPHENS)
        if head and tail and head != before and form.startswith(before):
            closed, hyphenated = (proposer.candidates(word).plausibility for word in (head + tail, f"{head}-{tail}"))
            compound = closed < -2 and all(
                len(h) > 3 and proposer.vocabulary.has(letters.plain(h)) for h in (head, tail)
            )
            form = f"{head}-{tail}" if compound or hyphenated > closed else head + tail
    return form
