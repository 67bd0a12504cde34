"""Patterns as searches."""

from collections.abc import Sequence
from typing import NamedTuple

from edictor.progress import Progress, silent
from edictor.rules.batch import batches, positions
from edictor.rules.grammar import Search
from edictor.rules.words import Word


class Match(NamedTuple):
    sentence: int
    start: int
    end: int  # the index after the last word


def find(searches: Sequence[Search], sentences: Sequence[Sequence[Word]], progress: Progress = silent) -> list[Match]:
    """The matches in the order of the text. Repeats take all that they can, but a gap is as short as it can be."""
    matches = set()
    for batch in batches(sentences, progress) if searches else ():
        for search in searches:
            batch.begin_rule(search.file, search.line)
            ends = (batch.beyond(search.after) & batch.words) << 1
            starts = batch.crossing(search.backwards)(ends) << 1 & batch.beyond(search.before) & batch.words
            forwards = batch.crossing(search.forwards)
            end = 0
            for start in positions(starts):
                if start >= end:
                    reached = forwards(1 << start - 1) & ends
                    end = (reached & -reached if search.has_gap else reached).bit_length() - 1
                    sentence, index = batch.places[start]
                    matches.add(Match(sentence, index, index + end - start))
    return sorted(matches)
