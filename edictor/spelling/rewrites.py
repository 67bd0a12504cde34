"""Character rewrites, learnt from pairs of an old and a modern spelling."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from math import log

from edictor.spelling.alignment import align

# Letters seen to the left and to the right, from most to fewest. The two chains' estimates are averaged.
_CHAINS = (((2, 4), (1, 3), (0, 2), (0, 1), (0, 0)), ((3, 2), (2, 1), (1, 1), (1, 0), (0, 0)))
_WINDOWS = sorted({window for chain in _CHAINS for window in chain})
_TRUST = 2.0  # how many examples a context needs, for each of its outcomes, to weigh as much as the shorter ones
_KEPT_OUTCOMES = 16
_NEGLIGIBLE = 5e-5
_UNSEEN = -11.5

Choices = dict[str, float]  # what may stand for a letter, with its log probability, likeliest first


def _padded(old: str) -> str:
    return f"^^^^{old}$$$$"


def _context(padded: str, position: int, left: int, right: int) -> str:
    return str(left) + padded[position + 3 - left : position + 4 + right]


def _steps(old: str, pieces: tuple[str, ...]) -> list[str]:
    return ["", "", *(letter + piece for letter, piece in zip("^" + old, pieces, strict=True)), "$"]


@dataclass
class Rewrites:
    outcomes: dict[str, dict[str, int]]  # a letter in its context -> what stood for it -> in how many words
    sequences: dict[str, int]  # counts of one, two and three rewrites in a row

    @classmethod
    def learn(cls, pairs: Iterable[tuple[str, str]]) -> "Rewrites":
        seen: Counter[tuple[str, str]] = Counter()
        sequences: Counter[str] = Counter()
        for old, new in pairs:
            pieces, padded = align(old, new), _padded(old)
            seen.update((_context(padded, i, *window), piece) for i, piece in enumerate(pieces) for window in _WINDOWS)
            steps = _steps(old, pieces)
            sequences.update("|".join(steps[i : i + n]) for n in (1, 2, 3) for i in range(len(steps) - n + 1))
            sequences["total"] += len(steps)
        outcomes: defaultdict[str, dict[str, int]] = defaultdict(dict)
        for (context, piece), count in seen.most_common():
            if len(outcomes[context]) < _KEPT_OUTCOMES:
                outcomes[context][piece] = count
        kept = {context: pieces for context, pieces in outcomes.items() if sum(pieces.values()) > 1}
        return cls(kept, {sequence: count for sequence, count in sequences.items() if count > 1})

    def choices(self, old: str) -> list[Choices]:
        """What may stand before the first letter of `old`, then for each of its letters."""
        padded, positions, outcomes = _padded(old), [], self.outcomes.get
        for middle, letter in enumerate(["", *old], 3):
            shares = {letter: _NEGLIGIBLE}
            for chain in _CHAINS:
                rest = 1 / len(_CHAINS)
                for left, right in chain:
                    # _context, written out: this loop is a quarter of the time that a text takes.
                    if pieces := outcomes(f"{left}{padded[middle - left : middle + 1 + right]}"):
                        doubt = _TRUST * len(pieces)
                        unit = rest / (sum(pieces.values()) + doubt)
                        for piece, count in pieces.items():
                            if (share := unit * count) < _NEGLIGIBLE:
                                break
                            shares[piece] = shares.get(piece, 0.0) + share
                        if (rest := unit * doubt) < 10 * _NEGLIGIBLE:
                            break
                shares[letter] += rest
            positions.append({piece: log(shares[piece]) for piece in sorted(shares, key=shares.__getitem__)[::-1]})
        return positions

    def scores(self, old: str, new: str, choices: list[Choices]) -> tuple[float, float, float]:
        """Log probabilities: of `new` given `old`, of its least likely rewrite, and of the two spellings together."""
        pieces = align(old, new)
        each = [options.get(piece, _UNSEEN) for options, piece in zip(choices, pieces, strict=True)]
        steps, count, joint = _steps(old, pieces), self.sequences.get, 0.0
        total = count("total", 0) + 1
        for first, second, third in zip(steps, steps[1:], steps[2:], strict=False):
            share = (count(third, 0) + 0.3) / total
            share = (count(f"{second}|{third}", 0) + 25 * share) / (count(second, 0) + 25)
            joint += log((count(f"{first}|{second}|{third}", 0) + 12 * share) / (count(f"{first}|{second}", 0) + 12))
        return sum(each), min(each), joint
