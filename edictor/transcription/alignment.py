"""Finding a text's tokens again in a revised transcription."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from rapidfuzz.distance import Indel, Levenshtein

from edictor.document.profile import Profile
from edictor.transcription.rendering import Span
from edictor.transcription.structuring import cut

_MOST_PAIRS = 20_000**2  # Indel takes a bit of memory for each pair of words
_ANCHOR = 8  # so many words in a row are no chance match


class Survivor(NamedTuple):
    """Old tokens that are still there, and the new words that they cover. Both sides may be several."""

    old: range
    new: range
    spelt: Sequence[str]  # those words as they were


def survivors(
    old_source: str, spans: Sequence[Span], words: Sequence[str], gaps: Sequence[str], profile: Profile
) -> Iterator[Survivor]:
    """In order. A token whose words were respelt counts as surviving.

    The old source is cut as the new one was, since the tokens themselves may have been joined or imported.
    """
    lead, old_words, old_gaps, _comments = cut(old_source, profile)
    starts = list(accumulate((len(w) + len(g) for w, g in zip(old_words, old_gaps, strict=True)), initial=len(lead)))
    ends = [start + len(word) for start, word in zip(starts, old_words, strict=False)]
    partner = _partners(old_words, words)
    first_token = first_word = 0
    for token, span in enumerate(spans):
        word = min(bisect_left(ends, span.stop - _trailing_space(old_source, span)), len(ends) - 1)
        if word < first_word or (token + 1 < len(spans) and spans[token + 1].start < ends[word]):
            continue  # the next token starts inside this word
        old, covered = range(first_token, token + 1), range(first_word, word + 1)
        first_token, first_word = token + 1, word + 1
        if (at := partner.get(covered[0])) is None:
            continue
        new = range(at, at + len(covered))
        spelt = old_words[covered.start : covered.stop]
        if len(old) == len(covered) == 1 or (
            [partner.get(each) for each in covered] == list(new)
            and (len(old) == 1 or spelt == words[new.start : new.stop])
            and old_gaps[covered.start : covered.stop - 1] == gaps[new.start : new.stop - 1]
        ):
            yield Survivor(old, new, spelt)


def _trailing_space(source: str, span: Span) -> int:
    letters = source[span.start : span.stop]
    return len(letters) - len(letters.rstrip())


def _partners(old: Sequence[str], new: Sequence[str]) -> dict[int, int]:
    partner: dict[int, int] = {}
    old_at = new_at = 0
    for old_start, new_start, size in (*_runs(old, new), (len(old), len(new), 0)):
        if old_start - old_at == new_start - new_at:
            pairs = zip(range(old_at, old_start), range(new_at, new_start), strict=True)
            partner.update((a, b) for a, b in pairs if _is_respelling(old[a], new[b]))
        old_at, new_at = old_start + size, new_start + size
        partner.update(zip(range(old_start, old_at), range(new_start, new_at), strict=True))
    return partner


def _runs(old: Sequence[str], new: Sequence[str]) -> Iterator[tuple[int, int, int]]:
    """Where each run of common words starts on either side, and its length.

    Indel keeps the most words. Levenshtein needs little memory, so it cuts a long text into pieces for Indel.
    """
    if len(old) * len(new) <= _MOST_PAIRS:
        yield from ((run.a, run.b, run.size) for run in Indel.opcodes(old, new).as_matching_blocks() if run.size)
        return
    old_at = new_at = 0
    short: list[tuple[int, int, int]] = []
    for run in Levenshtein.opcodes(old, new, score_hint=64).as_matching_blocks():  # the last is empty
        if 0 < run.size < _ANCHOR:
            short.append((run.a, run.b, run.size))
            continue
        if (run.a - old_at) * (run.b - new_at) <= _MOST_PAIRS:
            short = [(old_at + a, new_at + b, size) for a, b, size in _runs(old[old_at : run.a], new[new_at : run.b])]
        yield from (*short, (run.a, run.b, run.size))
        old_at, new_at, short = run.a + run.size, run.b + run.size, []


def _is_respelling(old: str, new: str) -> bool:
    both_are_words = any(map(str.isalnum, old)) and any(map(str.isalnum, new))
    return both_are_words and (
        max(len(old), len(new)) <= 2 or Indel.normalized_similarity(old.lower(), new.lower()) >= 0.4
    )
