"""Makes a trained network quicker by taking away the hidden units that the others can best stand in for."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from edictor.tagging.network import Floats, Indices, Layer, Network, Packing, fused, layer_states
from edictor.tagging.tagger import TaggedSentence

_SAMPLE_TOKENS = 20_000


def narrowed(network: Network, sentences: Sequence[TaggedSentence], hidden: int) -> Network:
    """The network with `hidden` units a direction, for such sentences. More training regains what it loses."""
    step = max(1, sum(len(sentence.words) for sentence in sentences) // _SAMPLE_TOKENS)
    sample = [sentence.words for sentence in sentences[::step]]
    packing = Packing([len(words) for words in sample])
    lower = layer_states(fused(network.layers[0]), network.embed([word for words in sample for word in words]), packing)
    upper = layer_states(fused(network.layers[1]), lower, packing)
    wide = lower.shape[1] // 2
    # The output adds the two layers unit by unit, so both keep the same units.
    halves = list(zip(np.hsplit(lower, 2), np.hsplit(upper, 2), strict=True))
    kept = [_least_redundant(pair, hidden) for pair in halves]
    both = np.concatenate([kept[0], kept[1] + wide])
    gates = [np.add.outer(np.arange(4) * wide, units).ravel() for units in kept]
    layers = []
    for depth, inputs in enumerate((network.layers[0].inputs, _restoring(lower, both) @ network.layers[1].inputs)):
        _inputs, recurrent, bias = network.layers[depth]
        directions = [
            (inputs[way][:, own], _restoring(halves[way][depth], kept[way]) @ recurrent[way][:, own], bias[way, own])
            for way, own in enumerate(gates)
        ]
        layers.append(Layer(*map(np.stack, zip(*directions, strict=True))))
    output = np.vstack([_restoring(lower + upper, both) @ network.output[: 2 * wide], network.output[2 * wide :]])
    return replace(network, layers=layers, output=output)


def _least_redundant(layers: Sequence[Floats], count: int) -> Indices:
    """Drops, one at a time, the unit that leaves the least variance unexplained by the rest."""
    moments = [states.T @ states + np.eye(states.shape[1]) for states in layers]
    units = np.arange(len(moments[0]))
    while len(units) > count:
        unexplained = sum(1 / np.linalg.inv(moment[np.ix_(units, units)]).diagonal() for moment in moments)
        units = np.delete(units, np.argmin(unexplained))
    return units


def _restoring(states: Floats, kept: Indices) -> Floats:
    """The matrix that best gives back all the units from those kept."""
    return np.linalg.lstsq(states[:, kept], states)[0].astype(np.float32)
