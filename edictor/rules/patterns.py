"""Patterns over sequences of words, and the automata that they compile to."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from edictor.rules.conditions import Condition, size


@dataclass(frozen=True)
class Series:
    parts: tuple["Pattern", ...]


@dataclass(frozen=True)
class Choice:
    parts: tuple["Pattern", ...]


@dataclass(frozen=True)
class Repeat:
    part: "Pattern"
    least: int
    most: int | None


Pattern = Condition | Series | Choice | Repeat


def weight(pattern: Pattern) -> int:
    """How many conditions the pattern has once its counted repeats are unrolled."""
    if isinstance(pattern, Series | Choice):
        return sum(map(weight, pattern.parts))
    if isinstance(pattern, Repeat):
        return weight(pattern.part) * max(pattern.least, pattern.most or 1)
    return size(pattern)


class _Fragment(NamedTuple):
    first: frozenset[int]
    last: frozenset[int]
    optional: bool


_EMPTY = _Fragment(frozenset(), frozenset(), True)


class Automaton:
    """Glushkov's automaton: a state for each word of the pattern. It never backtracks, however repeats are nested."""

    def __init__(self, parts: Sequence[Pattern], backwards: bool = False):
        self.backwards = backwards
        self.conditions: list[Condition] = []
        self.follow: list[set[int]] = []
        self.first, self.last, self.optional = self._build(Series(tuple(parts)))

    def _build(self, pattern: Pattern) -> _Fragment:
        if isinstance(pattern, Series):
            whole = _EMPTY
            for part in reversed(pattern.parts) if self.backwards else pattern.parts:
                whole = self._join(whole, self._build(part))
            return whole
        if isinstance(pattern, Choice):
            first, last, optional = zip(*map(self._build, pattern.parts), strict=True)
            return _Fragment(frozenset().union(*first), frozenset().union(*last), any(optional))
        if isinstance(pattern, Repeat):
            whole = _EMPTY
            copies = max(pattern.least, pattern.most or 1)
            for count in range(1, copies + 1):
                copy = self._build(pattern.part)
                if pattern.most is None and count == copies:
                    self._join(copy, copy)
                whole = self._join(whole, copy._replace(optional=copy.optional or count > pattern.least))
            return whole
        state = frozenset([len(self.conditions)])
        self.conditions.append(pattern)
        self.follow.append(set())
        return _Fragment(state, state, False)

    def _join(self, one: _Fragment, other: _Fragment) -> _Fragment:
        for state in one.last:
            self.follow[state] |= other.first
        return _Fragment(
            one.first | other.first if one.optional else one.first,
            one.last | other.last if other.optional else other.last,
            one.optional and other.optional,
        )
