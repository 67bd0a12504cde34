"""A small network that weighs the evidence for each candidate.

A word's candidates share their probability with "none of these", so a best guess among poor ones stays doubtful.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from edictor.progress import Progress
from edictor.spelling.context import CUE_BITS, Contest

Floats = NDArray[np.float32]

_HIDDEN = (96, 32)
_BATCH = 256
_RATE = 0.003
_CUE_RATE = 0.06
_DECAY = 0.05


@dataclass
class Ranker:
    scale: Floats  # the mean and the spread of each kind of evidence
    layers: list[Floats]  # the last row of each is its bias
    cue_weights: Floats

    @classmethod
    def untrained(cls, evidence: Floats) -> "Ranker":
        random, sizes = np.random.default_rng(0), (evidence.shape[1], *_HIDDEN, 1)
        layers = [random.normal(0, n**-0.5, (n + 1, m)).astype(np.float32) for n, m in pairwise(sizes)]
        sample = evidence[:: len(evidence) // 50_000 + 1]
        return cls(np.stack([sample.mean(0), sample.std(0) + 0.1]), layers, np.zeros(1 << CUE_BITS, np.float32))

    def probabilities(self, contest: Contest) -> Floats:
        return self._forward(contest)[0]

    def _forward(self, contest: Contest) -> tuple[Floats, list[Floats]]:
        inputs = [(contest.evidence - self.scale[0]) / self.scale[1]]
        for layer in self.layers[:-1]:
            inputs.append(np.maximum(inputs[-1] @ layer[:-1] + layer[-1], 0))
        scores = (inputs[-1] @ self.layers[-1][:-1] + self.layers[-1][-1])[:, 0] + self.cue_weights[contest.cues].sum(1)
        odds = np.exp(np.clip(scores, -40, 40))
        totals = 1 + np.add.reduceat(odds, np.cumsum(contest.sizes) - contest.sizes)
        return odds / np.repeat(totals, contest.sizes), inputs

    def fit(self, contest: Contest, right: NDArray[np.bool_], epochs: int, progress: Progress) -> None:
        """Adam for the layers and Adagrad for the cues. `right` marks the rows of the right forms."""
        random, firsts = np.random.default_rng(0), np.cumsum(contest.sizes) - contest.sizes
        batches = [
            batch
            for _epoch in range(epochs)
            for batch in np.array_split(random.permutation(len(firsts)), len(firsts) // _BATCH + 1)
        ]
        moments = [(np.zeros_like(layer), np.zeros_like(layer)) for layer in self.layers]
        cue_squares = np.full_like(self.cue_weights, 0.3)
        for step, batch in enumerate(batches, 1):
            progress(step / len(batches))
            sizes = contest.sizes[batch]
            rows = np.arange(sizes.sum()) + np.repeat(firsts[batch] - np.cumsum(sizes) + sizes, sizes)
            cues = contest.cues[rows]
            probabilities, inputs = self._forward(Contest(contest.evidence[rows], cues, sizes))
            errors = probabilities - right[rows]
            if step <= len(batches) // epochs * 2:  # longer, and the cues learn the examples by heart
                wrong = np.abs(errors) > 0.002
                touched, blame = cues[wrong].ravel(), np.repeat(errors[wrong], cues.shape[1])
                np.add.at(cue_squares, touched, blame * blame)
                np.subtract.at(self.cue_weights, touched, _CUE_RATE * blame / np.sqrt(cue_squares[touched]))
            rate = _RATE * min(step / 30, 1.02 - step / len(batches))
            back = errors[:, None] / np.float32(len(batch))
            for layer, given, (mean, square) in zip(self.layers[::-1], inputs[::-1], moments[::-1], strict=True):
                gradient = np.vstack([given.T @ back, back.sum(0)])
                if layer is not self.layers[0]:
                    back = (back @ layer[:-1].T) * (given > 0)
                mean += 0.1 * (gradient - mean)
                square += max(0.005, 1 / step) * (gradient * gradient - square)
                layer -= rate * (mean / (np.sqrt(square) + 1e-7) + _DECAY * layer)
