import pytest

from edictor.errors import EdictorError
from edictor.tagging import auto
from edictor.tagging.corpus import Corpus
from edictor.tagging.models import Model
from edictor.tagging.tagger import TaggedSentence
from edictor.tagging.training import train_model
from edictor.tagging.vlmm import Vlmm
from tests.tagging.toy import parsed, toy_corpus


def test_auto_keeps_the_engine_that_does_best_and_reports_as_it_goes(monkeypatch):
    monkeypatch.setattr(auto, "CANDIDATES", ("vlmm", "vlmm-right"))
    reports, done = [], []
    corpus = Corpus(parsed(*["a/P x/X y/Y", "a/D x/X z/Z", "a/P x/X y/Y", "a/P x/X y/Y"] * 20), "")
    model, report = train_model(corpus, progress=done.append, watch=reports.append)
    assert model.tagger.name == "vlmm-right"
    assert dict(report.engines) == pytest.approx({"vlmm": 100 * 11 / 12, "vlmm-right": 100})
    assert [tokens for tokens, _ in report.curve] == [24, 48, 96, 192]
    assert (len(reports[0].engines), reports[-1], report.held_out) == (1, report, 240)
    assert done == sorted(done)


def test_auto_with_no_time_still_gives_a_model():
    model, report = train_model(Corpus(toy_corpus(30), ""), seconds=0)
    assert model.tagger.name == "vlmm"
    assert [name for name, _ in report.engines] == ["vlmm"]


def test_too_little_to_hold_out_claims_no_accuracy():
    model, report = train_model(Corpus(toy_corpus(2), ""))
    assert report.accuracy is None
    assert model.tagger.knows(".")


def test_the_folds_hold_out_each_sentence_once():
    sentences = list(range(47))
    folds = [auto.hold_out(sentences, fold) for fold in range(5)]
    assert sorted(item for _, unseen in folds for item in unseen) == sentences
    assert all(sorted(seen + unseen) == sentences for seen, unseen in folds)


def test_adapting_reports_before_and_after_and_keeps_the_terms():
    base = Model(Vlmm.train(toy_corpus()), "Toy.", "Us", "No commercial use")
    model, report = train_model(Corpus(parsed(*["hum/D-UM canto/N"] * 10), ""), base=base)
    assert report.before <= 50
    assert report.accuracy == 100
    assert (model.credit, model.terms, model.description) == ("Us", "No commercial use", "Toy. Adapted with 20 tokens.")


def test_lemmas_are_learnt_with_the_tags():
    model, _ = train_model(Corpus([TaggedSentence(["cães"], ["NOUN"], ["cão"])], "upos"))
    assert (model.column, model.lemmatiser.lemma("cães", "NOUN")) == ("upos", "cão")


def test_nothing_tagged_is_an_error():
    with pytest.raises(EdictorError, match="no confirmed tags"):
        train_model(Corpus([TaggedSentence(["a"], [""]), TaggedSentence([], [])], ""))
