import unicodedata
from functools import cache

import pytest

from edictor.errors import Cancelled
from edictor.tagging.engines import engine_class
from edictor.tagging.evaluation import Evaluation
from edictor.tagging.features import attributes
from edictor.tagging.igtree import IgTree, gain_ratio
from edictor.tagging.memory import Memory
from edictor.tagging.models import Model, load_model, save_model
from edictor.tagging.tagger import Guess, TaggedSentence
from edictor.tagging.vlmm import Vlmm
from edictor.tagging.vlmm_right import VlmmRight
from edictor.tagging.vote import Vote, pool
from tests.tagging.toy import parsed, toy_corpus

SINGLE = ["vlmm", "vlmm-right", "perceptron", "guided", "factored", "memory"]
every_engine = pytest.mark.parametrize("name", [*SINGLE, "vote"])


@cache
def trained(name):
    if name == "vote":
        return Vote([trained("vlmm"), trained("guided")])
    return engine_class(name).train(toy_corpus() + parsed("Não/NEG há/HV-P pão/N ./."))


def tags_of(tagger, text, fixed=None):
    return [guess.tag for guess in tagger.tag([text.split()], fixed and [fixed])[0]]


@every_engine
def test_it_tags_new_text_with_unknown_words(name):
    result = Evaluation(trained(name), toy_corpus(40, seed=2))
    assert result.unknown.total > 20
    assert result.overall.accuracy > 97
    for outcome in result.outcomes:
        shares = [share for _, share in outcome.guess.alternatives]
        assert shares == sorted(shares, reverse=True)
        assert 0 < outcome.guess.probability <= 1
        assert outcome.guess.probability + sum(shares) <= 1.0001


@every_engine
def test_a_fixed_tag_stays_and_guides_its_neighbour(name):
    tagger = engine_class(name).train(
        parsed(*["o/D canto/N", "o/PRO canto/VB", "um/D canto/N", "eu/PRO canto/VB"] * 20)
    )
    assert tags_of(tagger, "o canto", ["D", None]) == ["D", "N"]
    assert tags_of(tagger, "o canto", ["PRO", None]) == ["PRO", "VB"]


@every_engine
def test_a_fixed_tag_may_be_foreign_to_the_model(name):
    guesses = trained(name).tag([["Cantim", "falou", "a", "falar", "."]], [[None, "NEW", None, None, None]])[0]
    assert guesses[1] == Guess("NEW", 1.0)
    assert guesses[3].tag == "VB"


@every_engine
def test_empty_and_odd_input(name):
    tagger = trained(name)
    assert tagger.tag([]) == []
    assert tagger.tag([[]], [[]]) == [[]]
    odd = ["", "-", "a-", "-a", "\u0303", "𝔞", "x" * 3000, "a b", "\t", "İ"]
    answer = tagger.tag([[], odd, []])
    assert list(map(len, answer)) == [0, len(odd), 0]
    assert {guess.tag for guess in answer[1]} <= set(tagger.tags)


@pytest.mark.parametrize("name", ["vlmm", "guided"])
def test_a_sentence_of_five_thousand_tokens(name):
    words, tags = ["Cantim", "falou", "a", "falar", "."] * 1000, ["NPR", "VB-D", "P", "VB", "."] * 1000
    result = Evaluation(trained(name), [TaggedSentence(words, tags)])
    assert result.of_word("a").errors == 0
    assert all(0 < outcome.guess.probability <= 1 for outcome in result.outcomes)


@every_engine
def test_decomposed_accents_are_the_same_word(name):
    composed = ["Não", "há", "pão", "."]
    decomposed = [unicodedata.normalize("NFD", word) for word in composed]
    assert trained(name).knows(decomposed[2])
    assert trained(name).tag([decomposed]) == trained(name).tag([composed])


@every_engine
def test_a_saved_model_gives_the_same_answers(name, tmp_path):
    save_model(Model(trained(name)), tmp_path / "m")
    text = [sentence.words for sentence in toy_corpus(10, seed=3)]
    assert load_model(tmp_path / "m").tagger.tag(text) == trained(name).tag(text)


@every_engine
def test_adapting_learns_a_new_tag_and_leaves_the_original_alone(name):
    before = tags_of(trained(name), "Cantim falou ergo a falar .")
    adapted = trained(name).adapted(parsed(*["Morim/NPR levou/VB-D ergo/FW a/P lavrar/VB ./."] * 6))
    assert tags_of(adapted, "Cantim falou ergo a falar .") == ["NPR", "VB-D", "FW", "P", "VB", "."]
    assert Evaluation(adapted, toy_corpus(20, seed=2)).overall.accuracy > 95
    assert tags_of(trained(name), "Cantim falou ergo a falar .") == before


@every_engine
def test_one_word_is_enough_to_train_on(name):
    assert tags_of(engine_class(name).train(parsed("sim/ADV")), "sim Não 3") == ["ADV"] * 3


@pytest.mark.parametrize("name", SINGLE)
def test_a_word_without_a_tag_is_not_learnt(name):
    tagger = engine_class(name).train(parsed("o/D mysterio/ canta/VB", "o/D galo/N canta/VB", "só/"))
    assert sorted(tagger.tags) == ["D", "N", "VB"]
    assert not tagger.knows("mysterio")


@every_engine
def test_training_and_tagging_can_be_cancelled(name):
    def cancel(_done):
        raise Cancelled

    with pytest.raises(Cancelled):
        engine_class(name).train(toy_corpus(10), cancel)
    with pytest.raises(Cancelled):
        trained(name).tag([["a"]], progress=cancel)


def test_the_vlmm_remembers_far_back_unless_the_cut_value_forbids():
    corpus = parsed(*["mais/R x/X y/Y z/Z que/C", "o/D x/X y/Y z/Z que/WPRO"] * 60)
    assert Evaluation(Vlmm.train(corpus), corpus[:2]).overall.errors == 0
    assert Evaluation(Vlmm.train(corpus, cut=1000), corpus[:2]).overall.errors == 1


def test_the_right_tree_hears_what_the_plain_vlmm_cannot():
    corpus = parsed(*["a/P x/X y/Y", "a/D x/X z/Z", "a/P x/X y/Y"] * 12)
    assert Evaluation(Vlmm.train(corpus), corpus[:2]).overall.errors == 1
    assert Evaluation(VlmmRight.train(corpus), corpus[:2]).overall.errors == 0
    assert Evaluation(VlmmRight.train(corpus, words=["x"]), corpus[:2]).overall.errors == 1


def test_old_spellings_and_clitics_of_unknown_words():
    extra = parsed(
        "elle/PRO", "deu-lhe/VB-D+CL", "levou-me/VB-D+CL", "dar-lhe/VB+CL", "tomar-me/VB+CL", "vio-se/VB-D+SE"
    )
    tagger = Vlmm.train(toy_corpus() + extra)
    assert [tags_of(tagger, word)[0] for word in ("ele", "pescar-lhe", "pescou-lhe")] == ["PRO", "VB+CL", "VB-D+CL"]


def test_the_users_word_list_outranks_the_training_data():
    tagger = Memory.train(toy_corpus(), listed={"canto": "LISTED", "Évora": "NPR"})
    assert tags_of(tagger, "o canto Évora") == ["D", "LISTED", "NPR"]


def test_igtree_goes_past_a_value_that_it_has_never_seen():
    instances = [(("usual", "x"), "A")] * 6 + [(("usual", "y"), "B")] * 3 + [(("odd", "y"), "A")] * 2
    probabilities = IgTree().with_instances(instances, leading=1).classify(("unseen", "y"))
    assert max(probabilities, key=probabilities.get) == "B"
    assert gain_ratio("xxyy", "AABB") == pytest.approx(1)
    assert gain_ratio("wxyz", "AABB") == pytest.approx(0.5)


def test_a_vote_takes_the_mean_probability():
    guess = pool([Guess("N", 0.6, (("VB", 0.4),)), Guess("VB", 1.0)])
    assert guess == Guess("VB", 0.7, (("N", 0.3),))


@pytest.mark.parametrize(
    ("tag", "structure"),
    [
        ("NOUN|Gender=Fem", {"class": "NOUN", "Gender": "Fem"}),
        ("P+D-F", {"class": "P+D", "-F": "F"}),
        ("Scfs", {"class": "S", "type": "Sc", "-2": "f", "-1": "s"}),
        (".", {"class": "."}),
    ],
)
def test_tags_as_feature_structures(tag, structure):
    assert attributes(tag) == structure
