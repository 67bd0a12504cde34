import pytest

from edictor.tagging.models import default_model_name, load_model, read_notice, shipped_models
from edictor.tagging.tycho import tagset

SHIPPED = ["bosque", "treegal", "treegal-xpos", "tycho", "tycho-vlmm"]


def tagged(name, text):
    words = [item.split("/")[0] for item in text.split()]
    guesses = load_model(name).tagger.tag([words])[0]
    return " ".join(f"{word}/{guess.tag}" for word, guess in zip(words, guesses, strict=True))


def test_each_model_is_small_and_carries_its_credit_and_terms():
    assert (sorted(shipped_models()), default_model_name()) == (SHIPPED, "tycho")
    for path in shipped_models().values():
        notice = read_notice(path)
        assert "Trained on" in notice.credit
        assert notice.terms
        assert path.stat().st_size < 20_000_000


@pytest.mark.parametrize("name", ["tycho-vlmm", "tycho"])
def test_tycho_models_keep_to_the_tagset_and_take_words_whole_or_in_segments(name):
    assert set(load_model(name).tagger.tags) <= tagset()
    for text in (
        "Deu-lhe/VB-D+CL a/D-F chave/N da/P+D-F casa/N no/P+D jardim/N",
        "Deu/VB-D lhe/CL a/D-F chave/N de/P a/D-F casa/N em/P o/D jardim/N",
    ):
        assert tagged(name, text) == text


def test_the_default_model_reads_old_spelling():
    text = "Elle/PRO diſſe/VB-D q̃/C naõ/NEG tinha/TR-D hũa/D-UM-F caza/N ⁊/CONJ foyſe/VB-D+SE"
    assert tagged("tycho", text) == text


@pytest.mark.parametrize(("name", "words"), [("bosque", "As casas caíram"), ("treegal", "As casas caeron")])
def test_treebank_models_give_features_and_lemmas(name, words):
    model = load_model(name)
    tags = [guess.tag for guess in model.tagger.tag([words.split()])[0]]
    assert tags[1] == "NOUN|Gender=Fem|Number=Plur"
    assert model.lemmatiser.lemmatise(words.split(), tags)[:2] == ["o", "casa"]
