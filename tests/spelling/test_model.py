import json
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edictor.errors import EdictorError
from edictor.spelling.alignment import align
from edictor.spelling.model_file import SHIPPED, load_model


def modernised(model, sentence):
    return " ".join(guesses[0].form for guesses in model.guess([sentence.split()])[0])


@pytest.mark.parametrize(
    ("old", "modern"),
    [
        ("Eſte philoſopho naõ diſſe tudo", "Este filósofo não disse tudo"),
        ("o tẽpo da vniuerſal pharmacia & do Rey", "o tempo da universal farmácia e do Rei"),
        ("esta caza ja esta vendida", "esta casa já está vendida"),
        ("ontem elles chegarão e ja estam bons", "ontem eles chegaram e já estão bons"),
        ("ha dous annos que fuy a igreja", "há dois anos que fui à igreja"),
        ("elle e muito bom e honrado", "ele é muito bom e honrado"),
        ("vim de lysboa com Antonio", "vim de Lisboa com António"),
        ("ELLE pagou 100$000 em 1750 a Luis XVI", "ELE pagou 100$000 em 1750 a Luís XVI"),
    ],
)
def test_old_spellings_become_modern(model, old, modern):
    assert modernised(model, old) == modern


def test_modern_text_is_left_alone(model):
    text = "A diretora da NASA e o técnico Schwartz dirão esta semana se a aplicação do iPhone é económica ."
    assert modernised(model, text) == text


def test_one_token_gets_what_it_gets_in_the_whole_text(model):
    sentences = [["Elle", "foy", "."], ["Esta", ",", "senhor", ",", "e", "a", "verdade", "toda"]]
    whole, single = model.guess(sentences)[1][4], model.guess_one(sentences, 1, 4)
    assert [guess.form for guess in single] == [guess.form for guess in whole]
    assert single[0].confidence == pytest.approx(whole[0].confidence, abs=1e-4)


@given(st.lists(st.lists(st.text("aãeſq̃.-'^ İß1Vꝑ&ª|$", min_size=1) | st.text(min_size=1), max_size=4), max_size=3))
def test_any_token_gets_a_form_and_a_confidence(model, sentences):
    guessed = model.guess(sentences)
    assert list(map(len, guessed)) == list(map(len, sentences))
    for guesses in (each for sentence in guessed for each in sentence):
        assert guesses[0].form and 0 <= sum(guess.confidence for guess in guesses) <= 1.001


@given(st.text("abcãu", max_size=8), st.text("abcav-", max_size=8))
def test_an_alignment_spells_the_new_form(old, new):
    pieces = align(old, new)
    assert (len(pieces), "".join(pieces)) == (len(old) + 1, new)


def test_the_shipped_model_is_small_and_carries_its_credit(model):
    assert SHIPPED.stat().st_size < 15_000_000
    assert "Post Scriptum" in model.credit


def test_a_damaged_or_newer_model_is_refused(tmp_path):
    path = tmp_path / "m.spelling"
    path.write_bytes(SHIPPED.read_bytes()[:5000])
    with pytest.raises(EdictorError, match="damaged"):
        load_model(path)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("model.json", json.dumps({"format": "E-Dictor spelling model", "version": 2}))
    with pytest.raises(EdictorError, match="newer"):
        load_model(path)
