"""Lining an old spelling up with its modern form, letter by letter."""

from functools import cache, lru_cache

from rapidfuzz.distance import Postfix, Prefix

from edictor.spelling.letters import unaccented

_ALIKE = ("aeiouy", "uvb", "ijyg", "scçzx", "mn", "cqk", "fp")


@cache
def _cost(old: str, new: str) -> int:
    if old == new:
        return 0
    old, new = unaccented(old), unaccented(new)
    if old == new:
        return 2
    return 8 if any(old in group and new in group for group in _ALIKE) else 15


@lru_cache(1 << 16)
def align(old: str, new: str) -> tuple[str, ...]:
    """What `new` has before the first letter of `old`, then what it has for each letter."""
    start = Prefix.similarity(old, new)
    end = Postfix.similarity(old[start:], new[start:])
    source, target = old[start : len(old) - end], new[start : len(new) - end]
    gap = 10
    costs = [list(range(0, gap * len(target) + 1, gap))]
    for letter in source:
        above, row = costs[-1], [costs[-1][0] + gap]
        for j, other in enumerate(target):
            row.append(min(above[j] + _cost(letter, other), above[j + 1] + gap, row[j] + gap))
        costs.append(row)
    middle = [""] * (len(source) + 1)
    i, j = len(source), len(target)
    while i or j:
        if j and costs[i][j] == costs[i][j - 1] + gap:
            middle[i], j = target[j - 1] + middle[i], j - 1
        elif costs[i][j] == costs[i - 1][j] + gap:
            i -= 1
        else:
            middle[i], i, j = target[j - 1] + middle[i], i - 1, j - 1
    before = ["", *old[:start]]
    before[-1] += middle[0]
    return (*before, *middle[1:], *old[len(old) - end :])
