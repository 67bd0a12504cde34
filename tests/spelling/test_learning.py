import pytest

from edictor.document.profile import tycho_profile
from edictor.errors import EdictorError
from edictor.formats import native
from edictor.spelling.learning import learn_model
from edictor.spelling.lexicon import Usage
from edictor.spelling.lexicon_file import read_lexicon, write_lexicon
from edictor.spelling.project import lexicon_at, setting_for


def test_a_folder_teaches_confirmed_editions_and_what_was_left_alone(desk, tmp_path):
    letter = desk("Cousa de cousa, cousa. Hum anno.")
    letter.edit(2, "coisa")
    letter.edit_automatically(span=range(6, 9))
    native.save(letter.document, tmp_path / "a.xml")
    (tmp_path / "b.xml").write_text("<broken")
    skipped = []
    lexicon = lexicon_at(tmp_path, letter.profile, skipped)
    assert dict(iter(lexicon)) == {Usage("cousa", (("mod", "coisa"),)): 1, Usage("cousa", ()): 2}
    assert [error.file.name for error in skipped] == ["b.xml"]
    write_lexicon(lexicon, tmp_path / "l.csv", letter.profile)
    assert set(read_lexicon(tmp_path / "l.csv", letter.profile, [])) == set(lexicon)


def test_a_lexicon_of_the_first_version_is_read(desk, tmp_path):
    path = tmp_path / "old.csv"
    header = "Item,Junção,Segmentação,Grafia,Expansão,Correção,Pontuação,Ilegível,Modernização"
    path.write_text(f"|:| [carta]\n\n{header}\nxpto,,,,Cristo,,,,\nal fim,alfim,,,,,,,enfim\n", "utf-8")
    letter = desk("al fim xpto", read_lexicon(path, tycho_profile(), []))
    assert letter.suggest(0)[0].forms == (("jun", "alfim"), ("mod", "enfim"))
    assert letter.suggest(2)[0].forms == (("exp", "Cristo"),)


def test_a_model_for_another_language_learns_its_rewrites():
    words = ["dijo", "dejar", "bajo", "ejemplo", "caja", "lejos", "mejilla", "bruja", "queja", "rojo"]
    frames = ["y el {} de los reyes", "pero no {} muy bien", "con un {} del pueblo", "sin su {} hoy", "la {} y yo"]
    sentences = [[(w.replace("j", "x"), w) for w in frame.format(word).split()] for word in words for frame in frames]
    model = learn_model(sentences)
    assert [guesses[0].form for guesses in model.guess([["y", "el", "dixo", "dexaron", "hoy"]])[0]] == [
        *("y", "el", "dijo", "dejaron", "hoy")
    ]


def test_too_few_editions_are_refused():
    with pytest.raises(EdictorError, match="at least 50"):
        learn_model([[("hum", "um")]])


def test_a_file_beside_the_document_is_named_so_that_the_folder_can_move(tmp_path):
    assert setting_for(tmp_path / "lex" / "l.csv", tmp_path / "carta.xml") == "lex/l.csv"
