"""IGTree (Daelemans and others 1997): instances in a trie, most telling feature first, with SEPE's δ′ distance."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import log2
from typing import Any, NamedTuple

from edictor.tagging.tagger import State

Instance = tuple[tuple[str, ...], str]  # features and tag
_SAMPLE = 20_000
_BORROWING = 1.5


class _Node(NamedTuple):
    counts: dict[str, int]
    children: dict[str, "_Node"]


def gain_ratio(values: Sequence[str], tags: Sequence[str]) -> float:
    split = _entropy(values)
    return (_entropy(tags) + split - _entropy(zip(values, tags, strict=True))) / split if split else 0.0


def _entropy(items: Iterable[object]) -> float:
    counts = Counter(items)
    total = counts.total()
    return -sum(count / total * log2(count / total) for count in counts.values())


class IgTree:
    def __init__(self, order: Sequence[int] = (), root: _Node | None = None):
        self.order = list(order)  # of the features, by falling gain ratio
        self.root = root or _Node({}, {})
        self._domains: list[set[str]] = [set() for _ in order]
        for depth, value in self._branches(self.root, 0):
            self._domains[depth].add(value)

    def _branches(self, node: _Node, depth: int) -> Iterator[tuple[int, str]]:
        for value, child in node.children.items():
            yield depth, value
            yield from self._branches(child, depth + 1)

    def with_instances(self, instances: Sequence[Instance], leading: int) -> "IgTree":
        """A tree that also holds `instances`. The first `leading` features come first whatever their gain ratio."""
        if not instances:
            return self
        order = self.order or _ranked(instances[:: len(instances) // _SAMPLE + 1], leading)
        return IgTree(order, _merged(self.root, instances, order))

    def classify(self, features: Sequence[str]) -> dict[str, float]:
        """The probability of each tag, from the counts of the last few nodes that match."""
        path = [self.root]
        for depth, feature in enumerate(self.order):
            children, value = path[-1].children, features[feature]
            if value in children:
                path.append(children[value])
            elif children and value not in self._domains[depth] and depth < len(self.order) / 2:
                # δ′: a telling feature has a value never seen, so the nearest is the likeliest in this context.
                total = sum(path[-1].counts.values())
                nearest = max(children.values(), key=lambda child: sum(child.counts.values()))
                if 2 * sum(nearest.counts.values()) < total:
                    break
                path.append(nearest)
            else:
                break
        probabilities: dict[str, float] = {}
        remaining = 1.0
        for node in reversed(path[1:] or path):
            share = remaining / (sum(node.counts.values()) + _BORROWING * len(node.counts) or 1)
            for tag, count in node.counts.items():
                probabilities[tag] = probabilities.get(tag, 0) + share * count
            remaining = share * _BORROWING * len(node.counts)
            if remaining < 0.02:
                break
        return probabilities

    def state(self) -> State:
        return {"order": self.order, "root": self.root}

    @classmethod
    def from_state(cls, state: State) -> "IgTree":
        def node(data: Any) -> _Node:
            counts = {tag: max(int(count), 1) for tag, count in data[0].items()}
            return _Node(counts, {value: node(child) for value, child in data[1].items()})

        return cls([int(feature) for feature in state["order"]], node(state["root"]))


def _ranked(instances: Sequence[Instance], leading: int) -> list[int]:
    columns = list(zip(*(features for features, _ in instances), strict=True))
    # What counts is what a feature adds to the leading ones: `la` and `que` need no context to tell them apart.
    groups: defaultdict[tuple[str, ...], list[int]] = defaultdict(list)
    for number, (features, _) in enumerate(instances):
        groups[features[: min(leading, 1)]].append(number)
    large = [rows for rows in groups.values() if len(rows) >= 30]

    def weight(feature: int) -> float:
        values = columns[feature]
        return sum(len(rows) * gain_ratio([values[i] for i in rows], [instances[i][1] for i in rows]) for rows in large)

    return [*range(leading), *sorted(range(leading, len(columns)), key=weight, reverse=True)]


def _merged(old: _Node, instances: Sequence[Instance], order: Sequence[int]) -> _Node:
    counts = Counter(old.counts)
    counts.update(tag for _, tag in instances)
    children = dict(old.children)
    if order and len(counts) > 1:
        groups: defaultdict[str, list[Instance]] = defaultdict(list)
        for instance in instances:
            groups[instance[0][order[0]]].append(instance)
        for value, group in groups.items():
            children[value] = _merged(children.get(value) or _Node({}, {}), group, order[1:])
    return _Node(dict(counts), children)
