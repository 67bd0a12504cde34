"""Context trees of variable depth (Rissanen 1983; Kepler and Finger 2010, section 2)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from edictor.tagging.arrays import Array, shifted
from edictor.tagging.tagger import State

_SYMBOL_BITS = 32
# How much of its parent's distribution a context borrows for each distinct outcome that it has seen.
_BORROWING = 4.0


def histories(tags: Array, lengths: Array, edge: int, depth: int) -> tuple[Array, Array]:
    """For each word and each end of a sentence, the tags before it, nearest first; and its own tag, if any."""
    closed = np.insert(tags, lengths.cumsum(), edge)
    before = np.stack([shifted(closed, lengths + 1, -distance, edge) for distance in range(1, depth + 1)], axis=1)
    before[:, 1:][before[:, :-1] == edge] = -1
    return before[closed >= 0], closed[closed >= 0]


@dataclass(frozen=True)
class ContextTree:
    """Counts of an outcome after each context. Node 0 is the empty context; nodes are in breadth-first order.

    A history is a row of symbols, the most telling first, which -1 cuts short.
    """

    parents: Array
    symbols: Array  # what each node adds to its parent's context
    counts: Array  # nodes × outcomes

    @classmethod
    def grow(cls, history: Array, outcomes: Array, size: int, cut: float) -> "ContextTree":
        """The tree of all the histories, without the leaves beyond depth 1 whose gain is below the cut value K."""
        contexts: set[tuple[int, ...]] = set()
        rows, node = np.arange(len(outcomes)), np.zeros(len(outcomes), np.int64)
        above = (np.bincount(outcomes, minlength=size) / max(len(outcomes), 1))[outcomes]
        for depth in range(history.shape[1]):
            going = history[rows, depth] >= 0
            rows, node, above = rows[going], node[going], above[going]
            key = node << _SYMBOL_BITS | history[rows, depth]
            _, example, node, seen = np.unique(key, return_index=True, return_inverse=True, return_counts=True)
            _, pair, together = np.unique(node * size + outcomes[rows], return_inverse=True, return_counts=True)
            here = together[pair] / seen[node]
            # Summed over a context's occurrences, this is the paper's C(vu) Σ P(t|vu) log(P(t|vu) / P(t|v)).
            gain = np.bincount(node, np.log(here / above))
            worthy = example[(gain >= cut) & (seen > 1)] if depth else example
            contexts.update(map(tuple, history[rows[worthy], : depth + 1].tolist()))
            going = seen[node] > 1
            rows, node, above = rows[going], node[going], here[going]
        return cls._of(contexts, size).counting(history, outcomes)

    @classmethod
    def of_tags(cls, tags: Array, lengths: Array, size: int, cut: float, depth: int) -> "ContextTree":
        """The tree of a Markov chain over `size` tags, and the edge of a sentence as one more."""
        history, outcomes = histories(tags, lengths, size, depth)
        grown = cls.grow(history, outcomes, size + 1, cut).contexts
        # A chain can only enter a context from the one that held a word earlier, so those are states too.
        closed = {context[start:] for context in grown for start in range(len(context))}
        return cls._of(closed, size + 1).counting(history, outcomes)

    @classmethod
    def _of(cls, contexts: set[tuple[int, ...]], size: int) -> "ContextTree":
        inner = {context[:end] for context in contexts for end in range(1, len(context) + 1)}
        ordered = [(), *sorted(inner, key=lambda context: (len(context), context))]
        numbers = {context: number for number, context in enumerate(ordered)}
        parents = np.array([numbers[context[:-1]] for context in ordered])
        symbols = np.array([context[-1] if context else -1 for context in ordered])
        return cls(parents, symbols, np.zeros((len(ordered), size), np.float32))

    @cached_property
    def contexts(self) -> list[tuple[int, ...]]:
        contexts: list[tuple[int, ...]] = [()]
        for parent, symbol in zip(self.parents[1:].tolist(), self.symbols[1:].tolist(), strict=True):
            contexts.append((*contexts[parent], symbol))
        return contexts

    @property
    def depth(self) -> int:
        return len(self.contexts[-1])

    @cached_property
    def _keys(self) -> Array:
        return np.append(self.parents[1:] << _SYMBOL_BITS | self.symbols[1:], np.iinfo(np.int64).max)

    def paths(self, history: Array) -> Array:
        """For each history, its node at each depth from 1 on, or 0 where the tree does not go that far."""
        paths = np.zeros(history.shape, np.int64)
        rows, node = np.arange(len(history)), np.zeros(len(history), np.int64)
        for depth in range(history.shape[1]):
            key = node << _SYMBOL_BITS | history[rows, depth]
            place = self._keys.searchsorted(key)
            found = self._keys[place] == key
            rows, node = rows[found], place[found] + 1
            paths[rows, depth] = node
        return paths

    def locate(self, history: Array) -> Array:
        """The context function: the node of the longest context that each history has in the tree."""
        return np.asarray(self.paths(history).max(axis=1, initial=0))

    def counting(self, history: Array, outcomes: Array, weight: float = 1.0) -> "ContextTree":
        """The same contexts, with these events counted too."""
        size = self.counts.shape[1]
        paths = self.paths(history)
        cells = np.concatenate((outcomes, (paths * size + outcomes[:, None])[paths > 0]))
        added = np.bincount(cells, minlength=self.counts.size).reshape(self.counts.shape)
        return ContextTree(self.parents, self.symbols, (self.counts + weight * added).astype(np.float32))

    def with_outcomes(self, size: int) -> "ContextTree":
        return ContextTree(self.parents, self.symbols, np.pad(self.counts, ((0, 0), (0, size - self.counts.shape[1]))))

    def widened(self, size: int) -> "ContextTree":
        """A tree `of_tags` for a tagset that has grown to `size`. Each new tag becomes a context."""
        edge = self.counts.shape[1] - 1
        moved = [tuple(size if tag == edge else tag for tag in context) for context in self.contexts]
        tree = self._of({*moved, *((tag,) for tag in range(size))}, size + 1)
        numbers = {context: number for number, context in enumerate(tree.contexts)}
        tree.counts[np.ix_([numbers[context] for context in moved], [*range(edge), size])] = self.counts
        return tree

    @cached_property
    def probabilities(self) -> Array:
        """Nodes × outcomes, each context interpolated with its parent (Witten-Bell)."""
        table = self.counts.copy()
        table[0] = (table[0] + 0.1) / (table[0] + 0.1).sum()
        borrowed = _BORROWING * np.maximum((self.counts > 0).sum(axis=1, keepdims=True), 1)
        totals = self.counts.sum(axis=1, keepdims=True) + borrowed
        depths = np.array([len(context) for context in self.contexts])
        for depth in range(1, self.depth + 1):
            level = depths == depth
            table[level] = (table[level] + borrowed[level] * table[self.parents[level]]) / totals[level]
        return table

    @cached_property
    def successors(self) -> Array:
        """For a tree `of_tags`, nodes × tags: the context after one more tag. A foreign tag leads to the root."""
        numbers = {context: number for number, context in enumerate(self.contexts)}
        table = np.zeros((len(numbers), self.counts.shape[1] + 1), np.int32)
        for node, context in enumerate(self.contexts[1:], 1):
            table[numbers[context[1:]], context[0]] = node
        for node, parent in enumerate(self.parents.tolist()):
            np.maximum(table[node], table[parent], out=table[node])
        return table

    def state(self) -> State:
        return {"parents": self.parents, "symbols": self.symbols, "counts": self.counts}

    @classmethod
    def from_state(cls, state: State) -> "ContextTree":
        tree = cls(state["parents"].astype(np.int64), state["symbols"].astype(np.int64), state["counts"])
        if len(tree.contexts) != len(tree.counts) or tree.counts.ndim != 2 or tree.counts.min() < 0:
            raise ValueError("the counts do not fit the contexts")
        return tree


class MarkovChain:
    """A tree `of_tags` as the decoder's chain. Its scores are `weight` × log P(tag | context)."""

    def __init__(self, tree: ContextTree, weight: float = 1.0):
        self.edge: int = tree.counts.shape[1] - 1
        self.successors = tree.successors
        self.scores = np.pad(weight * np.log(tree.probabilities), ((0, 0), (0, 1)))
        self.start = int(self.successors[0, self.edge])

    def step(self, states: Array, tags: Array) -> tuple[Array, Array]:
        return self.successors[states, tags], self.scores[states, tags]
