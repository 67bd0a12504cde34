from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from edictor.tagging.context_tree import ContextTree, MarkovChain, histories
from edictor.tagging.lattice import Lattice
from edictor.tagging.viterbi import decode

TAGS = ["A", "B", "C"]


def path_probability(tree, scores, path):
    """By the definition, with none of the decoder's states."""
    history, outcomes = histories(np.array(path, np.int64), np.array([len(path)]), len(TAGS), tree.depth)
    return tree.probabilities[tree.locate(history), outcomes].prod() * np.exp(scores[range(len(path)), path].sum())


@given(st.integers(0, 10_000), st.lists(st.integers(1, 4), min_size=1, max_size=3))
def test_the_decoder_agrees_with_trying_every_sequence(seed, lengths):
    random = np.random.default_rng(seed)
    tree = ContextTree.of_tags(random.integers(0, 3, 120), np.full(20, 6), 3, cut=1.2, depth=3)
    scores = random.normal(size=(sum(lengths), 3)) / 2
    answers = decode(MarkovChain(tree), Lattice.from_matrix(lengths, scores), TAGS)
    for guesses, own in zip(answers, np.split(scores, np.cumsum(lengths)[:-1]), strict=True):
        paths = {path: path_probability(tree, own, path) for path in product(range(3), repeat=len(own))}
        assert tuple(TAGS.index(guess.tag) for guess in guesses) == max(paths, key=paths.get)
        for place, guess in enumerate(guesses):
            through = sum(mass for path, mass in paths.items() if TAGS[path[place]] == guess.tag)
            assert guess.probability == pytest.approx(through / sum(paths.values()), abs=1e-3)


def test_a_leaf_is_cut_exactly_when_its_gain_is_below_the_cut_value():
    history, outcomes = np.array([[0, 1]] * 10 + [[0, 2]] * 30), np.array([0] * 10 + [1] * 30)
    gain = 10 * np.log(1 / 0.25)
    assert ContextTree.grow(history, outcomes, 2, gain - 0.01).contexts == [(), (0,), (0, 1)]
    assert ContextTree.grow(history, outcomes, 2, gain + 0.01).contexts == [(), (0,)]
