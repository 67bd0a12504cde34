"""A two-layer bidirectional LSTM that scores every tag for every word, on numpy alone."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from edictor.progress import Progress, silent
from edictor.tagging.network_features import tag_feature, word_features
from edictor.tagging.tagger import State

Floats = NDArray[np.float32]
Indices = NDArray[np.intp]

LONGEST_LESSON = 150  # a longer sentence is learnt in pieces
_WORDS_AT_ONCE = 2000
_DIRECTIONS = np.array([[0], [1]])


class Layer(NamedTuple):
    """Axis 0 is the direction. The gates lie in PyTorch's order: input, forget, cell, output."""

    inputs: Floats  # 2 x inputs x gates
    recurrent: Floats  # 2 x hidden x gates
    bias: Floats  # 2 x gates


class Packing:
    """Lays sentences side by side, longest first, so that each step of the LSTM is one product with no padding."""

    def __init__(self, lengths: Sequence[int]) -> None:
        sizes = np.array(lengths)
        order = np.argsort(-sizes, kind="stable")
        starts, sizes = (np.cumsum(sizes) - sizes)[order], sizes[order]
        widths = np.searchsorted(-sizes, -np.arange(sizes[0]))
        ends = np.cumsum(widths)
        step = np.repeat(np.arange(len(widths)), widths)
        sentence = np.arange(len(step)) - (ends - widths)[step]
        self.steps = [slice(end - width, end) for end, width in zip(ends.tolist(), widths.tolist(), strict=True)]
        # For each direction, the token that each packed row reads.
        self.tokens = np.stack([starts[sentence] + step, (starts + sizes - 1)[sentence] - step])

    def unpack(self, states: Floats) -> Floats:
        """Both directions' packed rows, side by side in the order of the text."""
        joined = np.empty((states.shape[1], 2, states.shape[2]), np.float32)
        for direction in (0, 1):
            joined[self.tokens[direction], direction] = states[direction]
        return joined.reshape(len(joined), -1)


def fused(layer: Layer) -> Floats:
    """The layer as one table (direction x gate x [inputs, state, 1] x hidden), so that a step is one product."""
    table = np.concatenate([layer.inputs, layer.recurrent, layer.bias[:, None]], axis=1)
    table = np.stack(np.split(table, 4, axis=2), axis=1)
    # sigmoid(x) = tanh(x / 2) / 2 + 1 / 2, so one tanh opens all four gates.
    table[:, [0, 1, 3]] /= 2
    return table


def lstm_steps(table: Floats, inputs: Floats, packing: Packing) -> Iterator[tuple[slice, Floats, Floats, Floats]]:
    """For each step of a `fused` layer: its packed rows, and both directions' states, cells and opened gates."""
    size, hidden, sentences = inputs.shape[1], table.shape[3], packing.steps[0].stop
    seen = np.zeros((2, sentences, size + hidden + 1), table.dtype)
    seen[..., -1] = 1
    cell = np.zeros((2, sentences, hidden), table.dtype)
    for step in packing.steps:
        width = step.stop - step.start
        seen[:, :width, :size] = inputs.take(packing.tokens[:, step], 0)
        gates = seen[:, None, :width] @ table
        np.tanh(gates, out=gates)
        for sigmoid in (gates[:, :2], gates[:, 3]):
            sigmoid += 1
            sigmoid *= 0.5
        cell = gates[:, 1] * cell[:, :width]
        cell += gates[:, 0] * gates[:, 2]
        state = np.tanh(cell)
        state *= gates[:, 3]
        seen[:, :width, size:-1] = state
        yield step, state, cell, gates


def layer_states(table: Floats, inputs: Floats, packing: Packing) -> Floats:
    """Both directions' states, side by side in the order of the text."""
    states = np.empty((len(inputs), 2, table.shape[3]), np.float32)
    for step, state, _cell, _gates in lstm_steps(table, inputs, packing):
        states[packing.tokens[:, step], _DIRECTIONS] = state
    return states.reshape(len(inputs), -1)


@dataclass(frozen=True, eq=False)
class Network:
    tags: Sequence[str]
    features: Sequence[str]  # the first is "", whose row is zero: it stands for any unknown feature
    embeddings: NDArray[np.int8]  # a row for each feature, in multiples of `step`
    step: float
    layers: Sequence[Layer]
    output: Floats  # (2 x hidden + embedding) x tags
    bias: Floats

    @cached_property
    def rows(self) -> dict[str, int]:
        return dict(zip(self.features, range(len(self.features)), strict=True))

    @cached_property
    def _tables(self) -> list[Floats]:
        return [fused(layer) for layer in self.layers]

    def embed(self, words: Sequence[str], progress: Progress = silent) -> Floats:
        """For each word, the sum of its features' rows."""
        row = self.rows.get
        total = np.zeros((len(words), self.embeddings.shape[1]), np.int16)
        for at in range(0, len(words), _WORDS_AT_ONCE):
            progress(at / len(words))
            table = padded([[row(name, 0) for name in word_features(word)] for word in words[at : at + _WORDS_AT_ONCE]])
            for column in table.T:
                total[at : at + _WORDS_AT_ONCE] += self.embeddings.take(column, 0)
        return total * np.float32(self.step)

    def embed_tags(self, tags: Sequence[str]) -> Floats:
        """What to add to each word's vector to show the network its tag. An empty or unknown tag adds nothing."""
        return self.embeddings[[self.rows.get(tag_feature(tag), 0) for tag in tags]] * np.float32(self.step)

    def scores(self, vectors: Floats, lengths: Sequence[int]) -> Floats:
        """A logit for each token and tag. `vectors` holds the embedded tokens of sentences of these lengths."""
        packing = Packing(lengths)
        lower = layer_states(self._tables[0], vectors, packing)
        upper = layer_states(self._tables[1], lower, packing)
        upper += lower
        logits: Floats = np.hstack([upper, vectors]) @ self.output
        logits += self.bias
        return logits

    def state(self) -> State:
        return {
            "tags": list(self.tags),
            "features": list(self.features),
            "embeddings": self.embeddings,
            "step": self.step,
            "layers": [[weights.astype(np.float16) for weights in layer] for layer in self.layers],
            "output": self.output.astype(np.float16),
            "bias": self.bias,
        }

    @classmethod
    def from_state(cls, state: State) -> "Network":
        tags, features, embeddings = list(map(str, state["tags"])), state["features"], state["embeddings"]
        layers = [Layer(*(weights.astype(np.float32) for weights in layer)) for layer in state["layers"]]
        output, bias = state["output"].astype(np.float32), state["bias"].astype(np.float32)
        if len(embeddings) != len(features) or embeddings.dtype != np.int8 or bias.shape != (len(tags),):
            raise ValueError("the weights do not fit their names")
        return cls(tags, features, embeddings, float(state["step"]), layers, output, bias)


def padded(rows: Sequence[Sequence[int]]) -> Indices:
    """The lists as one table, filled out with 0."""
    sizes = np.array([len(row) for row in rows])
    table = np.zeros((len(rows), sizes.max()), np.intp)
    table[np.arange(table.shape[1]) < sizes[:, None]] = [index for row in rows for index in row]
    return table


def quantized(embeddings: Floats, step: float) -> NDArray[np.int8]:
    return np.asarray(np.clip(np.rint(embeddings / step), -127, 127), np.int8)


def softmax(logits: Floats) -> Floats:
    # The floor keeps clear of denormal numbers, on which processors slow down.
    shares: Floats = np.exp(np.maximum(logits - logits.max(1, keepdims=True), -40))
    shares /= shares.sum(1, keepdims=True)
    return shares
