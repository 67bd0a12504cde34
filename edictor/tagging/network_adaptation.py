"""Fits a trained network to a user's tags by backpropagation, on numpy alone."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from edictor.progress import Progress, silent
from edictor.tagging.network import (
    LONGEST_LESSON,
    Floats,
    Indices,
    Layer,
    Network,
    Packing,
    fused,
    lstm_steps,
    padded,
    quantized,
    softmax,
)
from edictor.tagging.network_features import WHOLE_WORD, tag_feature, tag_parts, word_features
from edictor.tagging.tagger import TaggedSentence

_EPOCHS = 6
_FEWEST_STEPS = 60  # so that a handful of sentences still teaches something
_MOST_TOKENS = 400_000  # read in all, which bounds the time on a large corpus
_BATCH_SENTENCES = 12
_RATE, _OUTPUT_RATE = 0.0015, 0.0006
# An affix is shared with words that the lessons do not show, so it moves far less than a word's own features.
_WORD_RATE, _AFFIX_RATE = 0.04, 0.003
_NEW_TAG_PACE = 15
_DROPOUT = 0.3


def adapt_network(network: Network, sentences: Sequence[TaggedSentence], progress: Progress = silent) -> Network:
    """A copy of the network that has learnt from the sentences. An empty tag is not learnt from."""
    progress(0)
    sentences = [piece for sentence in sentences for piece in sentence.pieces(LONGEST_LESSON) if any(piece.tags)]
    if not sentences:
        return network
    features = {word: word_features(word) for sentence in sentences for word in sentence.words}
    learner = _Learner(_extended(network, sentences, features), features, len(network.tags))
    tokens = sum(len(sentence.words) for sentence in sentences)
    epochs = min(_EPOCHS, max(2, _MOST_TOKENS // tokens))
    steps = max(_FEWEST_STEPS, epochs * len(sentences) // _BATCH_SENTENCES)
    for step, batch in zip(range(steps), _batches(sentences, learner.chance), strict=False):
        progress(step / steps)
        learner.learn(batch, pace=min((step + 1) / 5, 1 - step / steps))
    return learner.result()


def _batches(sentences: Sequence[TaggedSentence], chance: np.random.Generator) -> Iterator[list[TaggedSentence]]:
    while True:
        for chosen in np.array_split(chance.permutation(len(sentences)), max(1, len(sentences) // _BATCH_SENTENCES)):
            yield [sentences[index] for index in chosen]


def _extended(network: Network, sentences: Sequence[TaggedSentence], features: dict[str, list[str]]) -> Network:
    """The network with room for the new words and tags. A new tag starts as a less likely copy of its nearest kin."""
    tags = sorted({tag for sentence in sentences for tag in sentence.tags if tag} - set(network.tags))
    names = dict.fromkeys([*map(tag_feature, tags), *(name for names in features.values() for name in names)])
    new = [name for name in names if name not in network.rows]
    kinship = np.zeros((len(network.tags), len(tags)), np.float32)
    for column, tag in enumerate(tags):
        parts = set(tag_parts(tag))
        likeness = np.array([len(parts & kin) / len(parts | kin) for kin in map(set, map(tag_parts, network.tags))])
        nearest = likeness == likeness.max()
        kinship[nearest, column] = 1 / nearest.sum()
    return replace(
        network,
        tags=[*network.tags, *tags],
        features=[*network.features, *new],
        embeddings=np.pad(network.embeddings, ((0, len(new)), (0, 0))),
        output=np.hstack([network.output, network.output @ kinship]),
        bias=np.concatenate([network.bias, network.bias @ kinship - 3]),
    )


class _Learner:
    def __init__(self, network: Network, features: dict[str, list[str]], old_tags: int) -> None:
        self.network = network
        self.chance = np.random.default_rng(1)
        self.tag_index = {tag: index for index, tag in enumerate(network.tags)}
        self.word_index = {word: index for index, word in enumerate(features)}
        table = padded([[network.rows[name] for name in names] for names in features.values()])
        # Only the rows that these words use are copied. Row 0, which stays zero, comes first.
        self.used = np.union1d([0], table)
        self.table = np.searchsorted(self.used, table)
        self.embeddings = network.embeddings[self.used] * np.float32(network.step)
        whole = [network.features[row].startswith(WHOLE_WORD) for row in self.used]
        self.row_rates = np.where(whole, _WORD_RATE, _AFFIX_RATE).astype(np.float32)
        self.squares = np.zeros(len(self.used), np.float32)
        self.layers = [Layer(*(weights.copy() for weights in layer)) for layer in network.layers]
        self.output, self.bias = network.output.copy(), network.bias.copy()
        self.weights = [*self.layers[0], *self.layers[1], self.output, self.bias]
        by_tag = np.where(np.arange(len(self.bias)) < old_tags, 1, _NEW_TAG_PACE).astype(np.float32) * _OUTPUT_RATE
        self.rates: list[float | Floats] = [*[_RATE] * 6, by_tag, by_tag]
        self.means = [np.zeros_like(weights) for weights in self.weights]
        self.variances = [np.zeros_like(weights) for weights in self.weights]
        self.steps = 0

    def learn(self, batch: list[TaggedSentence], pace: float) -> None:
        rows = self.table[[self.word_index[word] for sentence in batch for word in sentence.words]]
        rows[self.chance.random(rows.shape) < 0.1] = 0
        targets = np.array([self.tag_index.get(tag, -1) for sentence in batch for tag in sentence.tags])
        widths = (self.embeddings.shape[1], *(2 * layer.recurrent.shape[1] for layer in self.layers))
        kept = [self.chance.random((len(rows), width)) >= _DROPOUT for width in widths]
        masks = [(mask / (1 - _DROPOUT)).astype(np.float32) for mask in kept]
        packing = Packing([len(sentence.words) for sentence in batch])
        vectors = self.embeddings[rows].sum(1)
        by_vector, by_weight = gradients(self.layers, self.output, self.bias, vectors, packing, targets, masks)
        self._step_weights(by_weight, pace)
        self._step_embeddings(rows, by_vector, pace)

    def _step_weights(self, by_weight: list[Floats], pace: float) -> None:
        """Adam, damped so that a weight on which the sentences hardly bear stays where it is."""
        self.steps += 1
        for weights, gradient, mean, variance, rate in zip(
            self.weights, by_weight, self.means, self.variances, self.rates, strict=True
        ):
            mean += 0.1 * (gradient - mean)
            variance += (gradient * gradient - variance) / min(self.steps, 50)
            weights -= rate * pace * mean / (np.sqrt(variance) + 0.02)

    def _step_embeddings(self, rows: Indices, by_vector: Floats, pace: float) -> None:
        """Adagrad, with one accumulator a row."""
        tokens, columns = np.nonzero(rows)
        order = np.argsort(rows[tokens, columns])
        touched, starts = np.unique(rows[tokens, columns][order], return_index=True)
        gradient = np.add.reduceat(by_vector[tokens[order]], starts)
        self.squares[touched] += np.square(gradient).mean(1)
        self.embeddings[touched] -= (
            gradient * (self.row_rates[touched] * pace / np.sqrt(self.squares[touched] + 1e-3))[:, None]
        )

    def result(self) -> Network:
        embeddings = self.network.embeddings.copy()
        embeddings[self.used] = quantized(self.embeddings, self.network.step)
        return replace(self.network, embeddings=embeddings, layers=self.layers, output=self.output, bias=self.bias)


def gradients(
    layers: Sequence[Layer],
    output: Floats,
    bias: Floats,
    vectors: Floats,
    packing: Packing,
    targets: Indices,
    masks: Sequence[Floats],
) -> tuple[Floats, list[Floats]]:
    """Of the summed cross-entropy, by the vectors and by each weight. A negative target is left out."""
    vectors = vectors * masks[0]
    first = _forward(layers[0], vectors, packing)
    lower = packing.unpack(first[0]) * masks[1]
    second = _forward(layers[1], lower, packing)
    joined = np.hstack([lower + packing.unpack(second[0]) * masks[2], vectors])
    by_logit = softmax(joined @ output + bias)
    by_logit[np.arange(len(targets)), targets] -= 1
    by_logit[targets < 0] = 0
    by_state, by_vector = np.hsplit(by_logit @ output.T, [lower.shape[1]])
    by_lower, by_second = _backward(layers[1], lower, packing, second, by_state * masks[2])
    by_input, by_first = _backward(layers[0], vectors, packing, first, (by_state + by_lower) * masks[1])
    return (by_vector + by_input) * masks[0], [*by_first, *by_second, joined.T @ by_logit, by_logit.sum(0)]


def _forward(layer: Layer, inputs: Floats, packing: Packing) -> tuple[Floats, Floats, Floats]:
    """The packed states, cells and gates of both directions."""
    _steps, states, cells, gates = zip(*lstm_steps(fused(layer), inputs, packing), strict=True)
    return np.concatenate(states, axis=1), np.concatenate(cells, axis=1), np.concatenate(gates, axis=2)


def _backward(
    layer: Layer, inputs: Floats, packing: Packing, run: tuple[Floats, Floats, Floats], by_output: Floats
) -> tuple[Floats, Layer]:
    states, cells, gates = run
    earlier_states, earlier_cells = np.zeros_like(states), np.zeros_like(cells)
    for before, step in zip(packing.steps, packing.steps[1:], strict=False):
        source = slice(before.start, before.start + step.stop - step.start)
        earlier_states[:, step], earlier_cells[:, step] = states[:, source], cells[:, source]
    admit, keep, candidate, emit = gates.swapaxes(0, 1)
    squashed = np.tanh(cells)
    cell_slope = emit * (1 - squashed * squashed)
    slopes = (candidate * admit * (1 - admit), earlier_cells * keep * (1 - keep), admit * (1 - candidate * candidate))
    by_gate = np.stack([*slopes, squashed * emit * (1 - emit)], axis=2)
    by_state = np.stack([half[tokens] for half, tokens in zip(np.hsplit(by_output, 2), packing.tokens, strict=True)])
    recurrent = np.ascontiguousarray(layer.recurrent.mT)
    later_state, later_cell = np.zeros((2, 2, packing.steps[0].stop, states.shape[2]), states.dtype)
    for step in reversed(packing.steps):
        width = step.stop - step.start
        state = by_state[:, step] + later_state[:, :width]
        cell = state * cell_slope[:, step] + later_cell[:, :width]
        by_gate[:, step, :3] *= cell[:, :, None]
        by_gate[:, step, 3] *= state
        later_state[:, :width] = by_gate[:, step].reshape(2, width, -1) @ recurrent
        later_cell[:, :width] = cell * keep[:, step]
    by_gate = by_gate.reshape(2, len(inputs), -1)
    by_input = sum(np.hsplit(packing.unpack(by_gate @ layer.inputs.mT), 2), np.zeros_like(inputs))
    return by_input, Layer(inputs[packing.tokens].mT @ by_gate, earlier_states.mT @ by_gate, by_gate.sum(1))
