"""Many sentences laid end to end, so that a pattern is tried on all their words at once.

A set of words is an integer with a bit for each position. A pattern then costs a few operations on integers for a
whole batch, and Python only spends time on the words that match.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

from edictor.errors import EdictorError
from edictor.i18n import _
from edictor.progress import Progress
from edictor.rules.conditions import Condition, Either, Has, Not
from edictor.rules.patterns import Automaton
from edictor.rules.words import Attribute, Word, attributes

# A longer sentence is taken in pieces, which keeps the cost of a rule in proportion to the text.
MAX_WORDS = 1000
_MAX_STEPS = 400_000  # for one rule on one batch
_MIRRORED = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))

Place = tuple[int, int]  # a sentence's index, and a word's index in it


def positions(words: int) -> Iterator[int]:
    """The positions in a set, in order."""
    digits = f"{words:b}"[::-1]
    position = digits.find("1")
    while position >= 0:
        yield position
        position = digits.find("1", position + 1)


def batches(sentences: Sequence[Sequence[Word]], progress: Progress) -> Iterator["Batch"]:
    pieces: list[tuple[int, range]] = []
    length = 0
    for number, sentence in enumerate(sentences):
        for start in range(0, len(sentence), MAX_WORDS):
            pieces.append((number, range(start, min(len(sentence), start + MAX_WORDS))))
            length += len(pieces[-1][1]) + 3
            if length >= MAX_WORDS:
                yield Batch(sentences, pieces, progress, number / len(sentences))
                pieces, length = [], 0
    if pieces:
        yield Batch(sentences, pieces, progress, 1)


class Batch:
    def __init__(
        self, sentences: Sequence[Sequence[Word]], pieces: list[tuple[int, range]], progress: Progress, done: float
    ):
        self.places: dict[int, Place] = {}
        self._progress, self._done = progress, done
        self._index: defaultdict[str, defaultdict[str, int]] = defaultdict(lambda: defaultdict(int))
        self._steps = 0
        self._rule: tuple[Path | None, int] = None, 0
        self.confirmed = starts = ends = position = 0
        alike: defaultdict[tuple[str, str, str, str, str], int] = defaultdict(int)
        for number, indexes in pieces:
            # Between sentences: an end, a wall that nothing matches, and a start.
            starts |= 1 << position + 1
            position += 2
            for index in indexes:
                self.places[position] = number, index
                word = sentences[number][index]
                alike[word[:5]] |= 1 << position
                if word.confirmed:
                    self.confirmed |= 1 << position
                position += 1
            ends |= 1 << position
            position += 1
        for described, words in alike.items():
            for attribute, value in attributes(*described):
                self._index[attribute][value] |= words
        self._index["edge"].update(start=starts, end=ends)
        self._bytes = position // 8 + 1
        self._edges = starts | ends
        self.everywhere = (1 << position + 1) - 1
        self.words = self.everywhere & ~(self._edges | starts >> 1 | 1 << position)  # those that have not left
        self._gone = 0

    def add(self, position: int, described: Iterable[Attribute]) -> None:
        bit, index = 1 << position, self._index
        for attribute, value in described:
            index[attribute][value] |= bit

    def discard(self, position: int, described: Iterable[Attribute]) -> None:
        for attribute, value in described:
            self._index[attribute][value] &= ~(1 << position)

    def values(self, position: int, attribute: str) -> list[str]:
        bit = 1 << position
        return [value for value, words in self._index[attribute].items() if words & bit]

    def remove(self, words: int) -> None:
        """From now on patterns pass over these words as if they were not there."""
        self._gone |= words
        self.words &= ~words

    def begin_rule(self, file: Path | None, line: int) -> None:
        self._steps, self._rule = 0, (file, line)
        self._progress(self._done)

    def agreeing(self, position: int, features: Iterable[str]) -> int:
        """The words that agree with this one. A word that lacks a feature agrees in it with any other."""
        agreeing, bit = self.words, 1 << position
        for feature in features:
            same = marked = 0
            for value, words in self._index[feature].items():
                if value != "Com":
                    marked |= words
                    if words & bit:
                        same |= words
            if same:
                agreeing &= same | ~marked
        return agreeing

    def where(self, condition: Condition) -> int:
        """The words, and the ends of sentences, at which `condition` holds."""
        self._steps += 1
        present = self.words | self._edges
        if isinstance(condition, Has):
            index = self._index[condition.attribute]
            values = list(index.keys() & condition.values)
            for expression in condition.expressions:
                values += expression.select(index)
            found = 0
            for value in values:
                found |= index[value]
            return found & present
        if isinstance(condition, Not):
            return present & ~self.where(condition.condition)
        if isinstance(condition, Either):
            found = 0
            for each in condition.conditions:
                found |= self.where(each)
            return found
        found = present if condition.conditions else self.words
        for each in condition.conditions:
            found &= self.where(each)
            if not found:
                break
        return found

    def beyond(self, automaton: Automaton) -> int:
        """The positions just beyond any match."""
        return self.everywhere if automaton.optional else self.crossing(automaton)(self.everywhere & ~self._gone)

    def crossing(self, automaton: Automaton) -> Callable[[int], int]:
        """A function from some words to the positions just beyond the matches that begin next to them."""
        turn = self._mirror if automaton.backwards else int
        fitting = [turn(self.where(condition)) for condition in automaton.conditions]
        gone = turn(self._gone)

        def cross(origins: int) -> int:
            # Adding `gone` carries each bit over the words that have left, to the next one present.
            offered = ((turn(origins) << 1) + gone) & ~gone
            reached = offered if automaton.optional else 0
            pending = dict.fromkeys(automaton.first, offered)
            seen = [0] * len(fitting)
            while pending:
                state = min(pending)
                taken = pending.pop(state) & fitting[state] & ~seen[state]
                if not taken:
                    continue
                follow = automaton.follow[state]
                self.spend(1 + len(follow))
                if state in follow:  # a carry also takes a whole run of repeats in one step
                    run = fitting[state] | gone
                    taken |= ((taken + run) ^ run) & fitting[state]
                seen[state] |= taken
                offered = ((taken << 1) + gone) & ~gone
                if state in automaton.last:
                    reached |= offered
                for following in follow:
                    pending[following] = pending.get(following, 0) | offered
            return turn(reached & ((1 << 8 * self._bytes) - 1))

        return cross

    def _mirror(self, words: int) -> int:
        # A carry only runs upwards, so leftward patterns run on the batch's mirror image.
        return int.from_bytes(words.to_bytes(self._bytes, "little").translate(_MIRRORED), "big")

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > _MAX_STEPS:
            raise EdictorError(_("this rule is too slow on this text. Simplify its repeats."), *self._rule)
