"""Trains the network with PyTorch, which nothing else in the program needs."""

import random
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import torch
from torch.nn import functional

from edictor.progress import Progress, silent
from edictor.tagging.network import LONGEST_LESSON, Floats, Indices, Layer, Network, padded, quantized
from edictor.tagging.network_features import tag_feature, tag_parts, word_features
from edictor.tagging.tagger import TaggedSentence

# Another way in which the sentence might have been written, or the sentence itself.
Variation = Callable[[TaggedSentence, random.Random], TaggedSentence]

_NO_TAG = -100  # PyTorch's mark for a token that is left out of the loss
_MOST_FEATURES = 32
_STEP = 1 / 32
_DIRECTIONS = ("l0", "l0_reverse")


@dataclass(frozen=True)
class Recipe:
    epochs: int = 16
    embedding: int = 96
    hidden: int = 128
    batch_tokens: int = 1200
    rate: float = 0.004
    embedding_rate: float = 0.05
    dropout: float = 0.3
    rarity: float = 3.0  # a feature seen n times is hidden with probability rarity / (rarity + n)
    decay: float = 0.15
    vary: Variation | None = None

    @classmethod
    def suiting(cls, sentences: Sequence[TaggedSentence]) -> "Recipe":
        """A small corpus needs smaller batches and more passes to take enough steps."""
        tokens = sum(len(sentence.words) for sentence in sentences)
        return cls(epochs=16 if tokens > 100_000 else 30, batch_tokens=min(1200, max(30, int(1.5 * tokens**0.5))))


def train_network(
    sentences: Sequence[TaggedSentence], recipe: Recipe, progress: Progress = silent, start: Network | None = None
) -> Network:
    """A network fitted to the sentences, from scratch or from `start`. An empty tag is not learnt from."""
    chance = random.Random(1)
    torch.manual_seed(1)
    sentences = [piece for sentence in sentences for piece in sentence.pieces(LONGEST_LESSON) if any(piece.tags)]

    def varied() -> list[TaggedSentence]:
        return [recipe.vary(sentence, chance) if recipe.vary else sentence for sentence in sentences]

    progress(0)
    vocabulary = _Vocabulary(sentences, varied(), progress)
    model = _Model(vocabulary, recipe, start)
    for epoch in range(recipe.epochs):
        batches = list(_batches(varied(), recipe.batch_tokens, chance))
        chance.shuffle(batches)
        for number, batch in enumerate(batches):
            done = (epoch + number / len(batches)) / recipe.epochs
            progress(done)
            model.learn(batch, pace=min(0.02 + done * 50, 1, (1 - done) * 1.5))
    return model.network()


def _batches(sentences: list[TaggedSentence], tokens: int, chance: random.Random) -> Iterator[list[TaggedSentence]]:
    batch: list[TaggedSentence] = []
    for sentence in sorted(sentences, key=lambda sentence: len(sentence.words) + chance.random()):
        if batch and (len(batch) + 1) * len(sentence.words) > tokens:
            yield batch
            batch = []
        batch.append(sentence)
    yield batch


class _Vocabulary:
    """The tags, and the features that are frequent enough to deserve a row."""

    def __init__(self, sentences: list[TaggedSentence], varied: list[TaggedSentence], progress: Progress) -> None:
        self.tags = sorted({tag for sentence in sentences + varied for tag in sentence.tags if tag})
        self.tag_index = {tag: index for index, tag in enumerate(self.tags)}
        words = Counter(word for sentence in sentences for word in sentence.words)
        variants = Counter(word for sentence in varied for word in sentence.words)
        words.update({word: count for word, count in variants.items() if count >= 3 and word not in words})
        counts: Counter[str] = Counter()
        forms: dict[str, set[str]] = {}
        for number, (word, count) in enumerate(words.items()):
            if number % 5000 == 0:
                progress(0)
            names = word_features(word)
            for name in names:
                counts[name] += count
                if len(seen := forms.setdefault(name, set())) < 3:
                    seen.add(names[1])

        def useful(name: str) -> bool:
            if name[0] in "pzk":  # an affix of a single word says no more than the word
                return len(forms[name]) >= (3 if name[0] == "z" else 2)
            return name[0] == "b" or counts[name] >= 3

        self.features = ["", *map(tag_feature, self.tags), *filter(useful, counts)]
        self.counts = np.array([counts[name] or 1e9 for name in self.features], np.float32)
        self._rows = {name: row for row, name in enumerate(self.features)}
        self._words: dict[str, Indices] = {}

    def rows(self, word: str) -> Indices:
        if word not in self._words:
            rows = [self._rows.get(name, 0) for name in word_features(word)]
            self._words[word] = np.array(rows + [0] * (_MOST_FEATURES - len(rows)), np.int32)
        return self._words[word]


class _Model:
    def __init__(self, vocabulary: _Vocabulary, recipe: Recipe, start: Network | None) -> None:
        self.vocabulary, self.recipe = vocabulary, recipe
        self.chance = np.random.default_rng(1)
        self.embeddings = torch.zeros(len(vocabulary.features), recipe.embedding)
        self.squares = torch.zeros(len(vocabulary.features))
        self.layers = [
            torch.nn.LSTM(size, recipe.hidden, bidirectional=True) for size in (recipe.embedding, 2 * recipe.hidden)
        ]
        parts: dict[str, int] = {"": 0}
        table = padded([[parts.setdefault(part, len(parts)) for part in tag_parts(tag)] for tag in vocabulary.tags])
        self.parts = torch.from_numpy(table)
        self.part_weights = torch.randn(len(parts), 2 * recipe.hidden + recipe.embedding) * 0.02
        self.bias = torch.zeros(len(vocabulary.tags))
        if start:
            self._continue(start)
        self.weights = [self.part_weights.requires_grad_(), self.bias.requires_grad_()]
        self.weights += [weight for layer in self.layers for weight in layer.parameters()]
        self.optimizer = torch.optim.AdamW(self.weights, betas=(0.9, 0.98), weight_decay=recipe.decay, fused=True)
        # Drawing a new mask costs more than the layer that it masks, so masks are cut from one long draw.
        self.masks = (torch.rand(1 << 22) >= recipe.dropout) / (1 - recipe.dropout)
        self.bfloat16 = bool(getattr(torch.cpu, "_is_avx512_bf16_supported", bool)())

    def _continue(self, start: Network) -> None:
        rows = [start.rows.get(name, 0) for name in self.vocabulary.features]
        self.embeddings = torch.from_numpy(start.embeddings[rows] * np.float32(start.step))
        self.squares = torch.from_numpy(np.minimum(self.vocabulary.counts, 1e4) * (np.array(rows) > 0) * 1e-9).float()
        for layer, weights in zip(self.layers, start.layers, strict=True):
            for direction, name in enumerate(_DIRECTIONS):
                values = (weights.inputs[direction].T, weights.recurrent[direction].T, weights.bias[direction] / 2)
                for kind, value in zip(
                    ("weight_ih", "weight_hh", "bias_ih", "bias_hh"), (*values, values[2]), strict=True
                ):
                    getattr(layer, f"{kind}_{name}").data.copy_(torch.from_numpy(value))
        self.part_weights.zero_()
        for old, tag in enumerate(start.tags):
            if (new := self.vocabulary.tag_index.get(tag)) is not None:
                self.part_weights[self.parts[new, 0]] = torch.from_numpy(start.output[:, old])
                self.bias[new] = float(start.bias[old])

    def _output(self) -> Any:
        return functional.embedding_bag(self.parts, self.part_weights, mode="sum", padding_idx=0)

    def _drop(self, values: Any) -> Any:
        at = int(self.chance.integers(len(self.masks) - values.numel()))
        return values * self.masks[at : at + values.numel()].view(values.shape)

    def _encode(self, batch: list[TaggedSentence]) -> tuple[Indices, Indices]:
        """Each token's feature rows and target, by position and sentence."""
        vocabulary, chance = self.vocabulary, self.chance
        lengths = np.array([len(sentence.words) for sentence in batch])
        present = np.arange(lengths.max()) < lengths[:, None]
        rows = np.zeros((*present.shape, _MOST_FEATURES), np.intp)
        rows[present] = [vocabulary.rows(word) for sentence in batch for word in sentence.words]
        targets = np.full(present.shape, _NO_TAG)
        targets[present] = [vocabulary.tag_index.get(tag, _NO_TAG) for sentence in batch for tag in sentence.tags]
        # One draw for all of a token's features: a rare word loses its rare affixes too, as an unknown word would.
        draw = chance.random((*present.shape, 1), np.float32)
        rows[draw * (self.recipe.rarity + vocabulary.counts[rows]) < self.recipe.rarity] = 0
        rows[chance.random(rows.shape, np.float32) < 0.1] = 0
        # Some sentences show some of their tags, which teaches the network to use those that a person fixed.
        shown = (chance.random(present.shape) < 0.15) & (chance.random((len(batch), 1)) < 0.25) & (targets >= 0)
        rows[shown, -1] = targets[shown] + 1
        targets[shown] = _NO_TAG
        return rows.transpose(1, 0, 2), targets.T

    def learn(self, batch: list[TaggedSentence], pace: float) -> None:
        rows, targets = self._encode(batch)
        flat = rows.reshape(-1, _MOST_FEATURES)
        tokens, columns = np.nonzero(flat)
        used = flat[tokens, columns]
        starts = np.searchsorted(tokens, np.arange(len(flat)))
        vectors = _sums(self.embeddings, used, starts).view(*targets.shape, -1).requires_grad_()
        with torch.autocast("cpu", enabled=self.bfloat16):
            inputs = self._drop(vectors)
            lower = self._drop(self.layers[0](inputs)[0])
            upper = self._drop(self.layers[1](lower)[0])
            logits = functional.linear(torch.cat([lower + upper, inputs], 2).flatten(0, 1), self._output(), self.bias)
        loss = functional.cross_entropy(logits.float(), torch.from_numpy(targets.flatten()), reduction="sum")
        self.optimizer.zero_grad()
        (loss / self.recipe.batch_tokens).backward()
        torch.nn.utils.clip_grad_norm_(self.weights, 1.0, foreach=True)
        self.optimizer.param_groups[0]["lr"] = self.recipe.rate * pace
        self.optimizer.step()
        # Adagrad, with one accumulator a row, on the rows that this batch used.
        order = np.argsort(used)
        starts = np.flatnonzero(np.diff(used[order], prepend=-1))
        gradient = _sums(vectors.grad.flatten(0, 1), tokens[order], starts)
        touched = torch.from_numpy(used[order][starts])
        squares = self.squares[touched] + gradient.square().mean(1)
        self.squares[touched] = squares
        gradient *= (-self.recipe.embedding_rate * pace / (squares + 1e-10).sqrt())[:, None]
        self.embeddings.index_add_(0, touched, gradient)

    def network(self) -> Network:
        def both(layer: Any, kind: str) -> Floats:
            return np.ascontiguousarray([getattr(layer, f"{kind}_{name}").detach().numpy().T for name in _DIRECTIONS])

        layers = [
            Layer(both(layer, "weight_ih"), both(layer, "weight_hh"), both(layer, "bias_ih") + both(layer, "bias_hh"))
            for layer in self.layers
        ]
        embeddings = quantized(self.embeddings.numpy(), _STEP)
        output, bias = self._output().detach().numpy().T.copy(), self.bias.detach().numpy()
        return Network(self.vocabulary.tags, self.vocabulary.features, embeddings, _STEP, layers, output, bias)


def _sums(table: Any, rows: Indices, starts: Indices) -> Any:
    """The sum of each run of `rows` of the table."""
    return functional.embedding_bag(torch.from_numpy(rows), table, torch.from_numpy(starts), mode="sum")
