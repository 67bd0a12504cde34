"""What a pattern asks of one word."""

import math
import re
import time
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import regex

from edictor.errors import EdictorError
from edictor.i18n import _

_MAX_EXPRESSION = 2000
_MAX_COUNTED_REPEATS = 1000
_SECONDS_FOR_A_WORD = 0.25
_EXOTIC_GROUP = re.compile(r"\(\?(?![:=!]|<[=!]|i\))")


def _unrolled(source: str) -> int:
    """At most how many copies the counted repeats make of anything."""
    counts = (re.findall("[0-9]{1,9}", braces) for braces in re.findall(r"\{[^}]*\}", source))
    return math.prod(max([1, *map(int, numbers)]) for numbers in counts)


class Expression:
    """A user's regular expression, which must match a whole value and is stopped if it is slow."""

    def __init__(self, source: str, ignore_case: bool, file: Path | None, line: int, column: int):
        self._source, self._place = source, (file, line, column)
        self._verdicts: dict[str, bool] = {}
        self._seconds = 0.0
        # Counted repeats are unrolled as they compile, and recursion can fill the memory before any timeout.
        if len(source) > _MAX_EXPRESSION or _unrolled(source) > _MAX_COUNTED_REPEATS or _EXOTIC_GROUP.search(source):
            raise self._too_slow()
        try:
            self._compiled = regex.compile(source, regex.IGNORECASE if ignore_case else 0)
        except (regex.error, RecursionError, ValueError, LookupError, OverflowError) as error:
            cause = _(
                "“{text}” is not a valid regular expression. To mean it literally, put it in quotes.", text=source
            )
            raise EdictorError(cause, *self._place) from error

    def select(self, values: Collection[str]) -> list[str]:
        """Those of `values` that match."""
        verdicts = self._verdicts
        for value in values:
            if value not in verdicts:
                verdicts[value] = self._matches(value)
        return [value for value in values if verdicts[value]]

    def _matches(self, value: str) -> bool:
        start = time.thread_time()
        try:
            found = self._compiled.fullmatch(value, timeout=_SECONDS_FOR_A_WORD, concurrent=False)
        except (TimeoutError, MemoryError) as error:
            raise self._too_slow() from error
        # An expression may also be slow on every word without ever reaching the timeout.
        self._seconds += time.thread_time() - start
        if self._seconds > 1 + len(self._verdicts) * 1e-4:
            raise self._too_slow()
        return found is not None

    def _too_slow(self) -> EdictorError:
        cause = _("the regular expression “{text}” is too complex. Simplify it.", text=self._source[:60])
        return EdictorError(cause, *self._place)


@dataclass(frozen=True)
class Has:
    """The attribute has one of the values, or one that an expression matches."""

    attribute: str
    values: frozenset[str]
    expressions: tuple[Expression, ...] = ()


@dataclass(frozen=True)
class Every:
    conditions: tuple["Condition", ...]


@dataclass(frozen=True)
class Either:
    conditions: tuple["Condition", ...]


@dataclass(frozen=True)
class Not:
    """Also holds at either end of the sentence, where there is no word."""

    condition: "Condition"


Condition = Has | Every | Either | Not

ANY_WORD = Every(())
START = Has("edge", frozenset(["start"]))
END = Has("edge", frozenset(["end"]))


def size(condition: Condition) -> int:
    if isinstance(condition, Has):
        return 1
    return 1 + (size(condition.condition) if isinstance(condition, Not) else sum(map(size, condition.conditions)))


def asking_only(condition: Condition, attributes: Collection[str]) -> Condition:
    """`condition` without what it asks of any other attribute."""
    if isinstance(condition, Has):
        return condition if condition.attribute in attributes else ANY_WORD
    if isinstance(condition, Not):
        return condition if asking_only(condition.condition, attributes) == condition.condition else ANY_WORD
    return type(condition)(tuple(asking_only(each, attributes) for each in condition.conditions))
