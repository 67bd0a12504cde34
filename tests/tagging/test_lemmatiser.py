import json

import pytest

from edictor.errors import EdictorError
from edictor.tagging.lemmatiser import Lemmatiser, portuguese
from edictor.tagging.tagger import TaggedSentence


def trained(text):
    return Lemmatiser.train([TaggedSentence(*zip(*(item.split("/") for item in text.split()), strict=True))])


def test_the_tag_chooses_between_lemmas_and_endings_serve_unseen_words():
    lemmatiser = trained("canto/Vip/cantar canto/Ncs/canto cantos/Ncp/canto leões/Ncp/leão")
    words, tags = ["Canto", "canto", "falo", "patos", "botões"], ["Vip", "Ncs", "Vip", "Ncp", "Ncp"]
    assert lemmatiser.lemmatise(words, tags) == ["cantar", "canto", "falar", "pato", "botão"]


def test_it_survives_json_and_refuses_damage():
    data = json.loads(json.dumps(trained("fui/VERB/ir").to_data()))
    assert Lemmatiser.from_data(data).lemma("fui", "VB-D") == "ir"
    for damaged in ({**data, "format": 2}, {**data, "words": {"VERB": [3]}}, []):
        with pytest.raises(EdictorError):
            Lemmatiser.from_data(damaged)


def test_a_users_lemmas_win_when_a_model_is_adapted():
    adapted = portuguese().extended(trained("cousas/N-P/coisa"))
    assert adapted.lemmatise(["cousas", "fizestes"], ["N-P", "VB-D"]) == ["coisa", "fazer"]


@pytest.mark.parametrize(
    "item",
    [
        *("fomos/SR-D/ser", "fomos/VB-D/ir", "houvéreis/HV-RA/haver", "propusésseis/VB-SD/propor", "vede/VB-I/ver"),
        *("pelas/P+D-F-P/por+o", "dir-lhe-ei/VB-R!CL/dizer+lhe", "vendê-las/VB+CL/vender+o", "Lisboa/NPR/Lisboa"),
        *("fallavaõ/VB-D/falar", "escreveo/VB-D/escrever", "occasioens/N-P/ocasião", "huma/D-UM-F/um"),
        *("ſenhores/N-P/senhor", "fermosas/ADJ-F-P/fermoso", "12$000/NUM/12$000"),
    ],
)
def test_the_shipped_lemmatiser_reads_tycho_tags_and_old_spellings(item):
    word, tag, lemma = item.split("/")
    assert portuguese().lemma(word, tag) == lemma
