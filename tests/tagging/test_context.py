import random
import subprocess
import sys
import unicodedata

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from edictor.errors import Cancelled, EdictorError
from edictor.tagging.context import ContextTagger
from edictor.tagging.models import Model, load_model, save_model
from edictor.tagging.network import Layer, Network, Packing, softmax
from edictor.tagging.network_adaptation import gradients
from edictor.tagging.network_features import blind, plain, word_features
from edictor.tagging.tagger import TaggedSentence


def sentence(text):
    return TaggedSentence(*zip(*(item.rsplit("/", 1) for item in text.split()), strict=True))


def tags(tagger, text, fixed=None):
    return [guess.tag for guess in tagger.tag([text.split()], fixed and [fixed])[0]]


@pytest.fixture(scope="module")
def tycho():
    return load_model("tycho").tagger


@pytest.mark.parametrize(
    "spellings",
    [
        "uma huma hũa",
        "não naõ nam",
        "ele elle êle",
        "coisa coyza coiſa",
        "que q̃",
        "ações acçoens",
        "uso vſo",
        "e ⁊ &",
    ],
)
def test_spellings_share_a_key(spellings):
    assert len({blind(plain(word)) for word in spellings.split()}) == 1


@given(st.text())
def test_features_are_few_and_blind_to_unicode_form(word):
    assert word_features(word) == word_features(unicodedata.normalize("NFD", word))
    assert len(word_features(word)) < 32


def test_backpropagation_agrees_with_finite_differences():
    chance = np.random.default_rng(0)

    def normal(*shape):
        return (chance.normal(size=shape) / 2).astype(np.float32)

    layers = [Layer(normal(2, size, 8), normal(2, 2, 8), normal(2, 8)) for size in (3, 4)]
    output, bias, vectors, lengths = normal(7, 3), normal(3), normal(8, 3), [2, 5, 1]
    targets = np.array([0, 1, 2, -1, 0, 1, 1, 2])

    def loss():
        network = Network("abc", [""], np.zeros((1, 3), np.int8), 1.0, layers, output, bias)
        return -np.log(softmax(network.scores(vectors, lengths))[np.arange(8), targets])[targets >= 0].sum()

    by_vector, by_weight = gradients(layers, output, bias, vectors, Packing(lengths), targets, np.ones(3, np.float32))
    for values, gradient in zip([vectors, *layers[0], *layers[1], output, bias], [by_vector, *by_weight], strict=True):
        nudge = normal(*values.shape) / 100
        values += nudge
        above = loss()
        values -= 2 * nudge
        assert (above - loss()) / 2 == pytest.approx((gradient * nudge).sum(), abs=2e-5, rel=0.01)
        values += nudge


def test_training_learns_from_far_to_the_right_and_survives_saving(tmp_path):
    pytest.importorskip("torch")
    chance = random.Random(0)
    corpus = [
        sentence(f"x/{kind} {'y/Y ' * chance.randint(1, 5)} z/ {kind.lower()}/END")
        for kind in chance.choices("AB", k=30)
    ]
    save_model(Model(ContextTagger.train(corpus)), tmp_path / "toy.model")
    tagger = load_model(tmp_path / "toy.model").tagger
    assert [tags(tagger, f"x y y y z {last}")[0] for last in "ab"] == ["A", "B"]
    assert sorted(tagger.tags) == ["A", "B", "END", "Y"]
    assert (tagger.knows("y"), tagger.knows("z")) == (True, False)


def test_without_pytorch_only_training_is_refused():
    script = """if True:
        import sys
        sys.modules["torch"] = None
        from edictor.tagging.models import load_model
        from edictor.tagging.tagger import TaggedSentence
        tagger, text = load_model("treegal").tagger, [TaggedSentence(["can"], ["X"])]
        print(tagger.adapted(text).tag([["can"]])[0][0].tag)
        tagger.train(text)
    """
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, errors="replace")
    assert result.stdout == "X\n"
    assert "pip install torch" in result.stderr.splitlines()[-1]


def test_a_sentence_is_tagged_alike_whatever_comes_with_it(tycho):
    words = ["Disse", "que", "a", "casa", "que", "viu", "era", "nova", "."]
    alone = tycho.tag([words])[0]
    empty, long, among, odd = tycho.tag([[], words * 556, words, ["", " ", "\0", "é" * 9999]])
    assert (empty, len(odd), tycho.tag([]), tycho.tag([[]])) == ([], 4, [], [[]])
    assert [guess.tag for guess in among] == [guess.tag for guess in alone] == [guess.tag for guess in long[-9:]]
    assert [guess.probability for guess in among] == pytest.approx([guess.probability for guess in alone], abs=1e-3)


def test_a_doubtful_word_has_its_rivals_in_order(tycho):
    guess = tycho.tag([["que"]])[0][0]
    shares = [guess.probability, *(share for _tag, share in guess.alternatives)]
    assert len(shares) > 1
    assert shares == sorted(shares, reverse=True)
    assert 0.9 < sum(shares) <= 1.0001


def test_a_fixed_tag_mends_its_neighbour(tycho):
    assert tags(tycho, "Eu a canto", [None, None, "VB-P"])[1] == "CL"
    assert tags(tycho, "e o canto", [None, "CL", None])[2] == "VB-P"
    assert tags(tycho, "e o canto", [None, "D", None])[2] == "N"
    assert tags(tycho, "o gato dorme", [None, "MINE", None]) == ["D", "MINE", "VB-P"]


def test_adapting_learns_a_new_tag_from_partly_tagged_sentences(tycho):
    lessons = ["O/ gato/BICHO dorme/ ./", "Vi/ um/ gato/BICHO preto/", "Dei/ leite/ ao/ gato/BICHO ./."]
    adapted = tycho.adapted([sentence(text) for text in lessons])
    assert tags(adapted, "O menino viu o gato na rua") == ["D", "N", "VB-D", "D", "BICHO", "P+D-F", "N"]
    assert tags(tycho, "o gato") == ["D", "N"]


def test_adapting_can_be_cancelled(tycho):
    def cancel(done):
        if done > 0:
            raise Cancelled

    with pytest.raises(Cancelled):
        tycho.adapted([sentence("gato/N")], cancel)


def test_a_later_version_of_the_engine_is_refused(tycho):
    with pytest.raises(EdictorError, match="later version"):
        ContextTagger.from_state({**tycho.state(), "version": 99})
