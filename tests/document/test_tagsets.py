import pytest
from hypothesis import given
from hypothesis import strategies as st

from edictor import i18n
from edictor.document.contractions import split_form, split_tagged
from edictor.document.expressions import recognise
from edictor.document.tag_names import explain
from edictor.document.tagsets import coarse, tag_parts, to_universal
from edictor.locations import RESOURCES


@pytest.mark.parametrize(
    ("tag", "word", "label"),
    [
        ("N-P", "", "NOUN|Number=Plur"),
        ("ADJ", "", "ADJ"),
        ("ADJ-R-G-P", "", "ADJ|Degree=Cmp|Number=Plur"),
        ("VB-P", "", "VERB|Mood=Ind|Tense=Pres|VerbForm=Fin"),
        ("VB-AN-F-P", "", "VERB|Gender=Fem|Number=Plur|VerbForm=Part"),
        ("SR-SR", "", "AUX|Mood=Sub|Tense=Fut|VerbForm=Fin"),
        ("VB-D", "dizia", "VERB|Mood=Ind|Tense=Imp|VerbForm=Fin"),
        ("VB-D", "disseram", "VERB|Mood=Ind|Tense=Past|VerbForm=Fin"),
        ("VB-R", "diria", "VERB|Mood=Cnd|VerbForm=Fin"),
        ("D-F", "Esta", "DET|Gender=Fem|Number=Sing|PronType=Dem"),
        ("NOUN|Gender=Fem", "", "NOUN|Gender=Fem"),
    ],
)
def test_a_tag_reads_as_upos_and_features(tag, word, label):
    assert to_universal(tag, word).label == label


def test_each_part_of_a_contraction_has_its_own_reading():
    assert [to_universal(part).upos for part in tag_parts("VB-R!SE")] == ["VERB", "PRON"]
    assert to_universal("Ncms") is None
    assert (coarse("P+D-F"), coarse("ADP+DET|Gender=Fem"), tag_parts("+")) == ("P+D", "ADP+DET", ["+"])


def test_tags_are_explained_in_the_users_language():
    assert explain("VB-D+CL") == "verb, past + clitic pronoun"
    assert explain("NOUN|Gender=Fem|Number=Plur") == "noun, feminine, plural"
    assert explain("Ncms") == ""
    i18n.set_language("pt_BR")
    try:
        assert explain("P+D-P") == "preposição + determinante, masculino, plural"
    finally:
        i18n.set_language("")


def test_the_whole_shipped_tagset_is_explained():
    tags = (RESOURCES / "profiles" / "tycho-tags.txt").read_text("utf-8").split()
    assert {tag for tag in tags if not explain(tag)} <= {"TR+G+SE"}  # a slip in 1.0's list, kept for its files


@pytest.mark.parametrize(
    ("item", "pieces"),
    [
        ("Das/P+D-F-P", "De/P as/D-F-P"),
        ("dar-lhe-ei/VB-R!CL", "darei/VB-R lhe/CL"),
        ("fá-lo-ia/VB-R!CL", "faria/VB-R lo/CL"),
        ("vendê-lo/VB+CL", "vender/VB lo/CL"),
        ("fê-lo/VB-D+CL", "fez/VB-D lo/CL"),
        ("tirou-lha/VB-D+CL+CL", "tirou/VB-D lhe/CL a/CL"),
        ("vamo-nos/VB-I+CL", "vamos/VB-I nos/CL"),
        ("disselhe/VB-D+CL", "disse/VB-D lhe/CL"),
        ("d'Évora/P+NPR", "de/P Évora/NPR"),
        ("nos/P+D-P", "em/P os/D-P"),
        ("deſſa/P+D-F", "de/P essa/D-F"),
        ("hade/HV-P+P", "ha/HV-P de/P"),
        ("nos/CL", "nos/CL"),
        ("deste/VB-D", "deste/VB-D"),
        ("consigo/P+PRO", "com/P si/PRO"),
        ("consigo/VB-P", "consigo/VB-P"),
        ("casa/P+D", "casa/P+D"),
    ],
)
def test_the_tag_decides_how_a_word_splits(item, pieces):
    assert " ".join(map("/".join, split_tagged(*item.split("/")))) == pieces


@given(st.text("adelmnorsé-'İ", max_size=12), st.sampled_from(["P+D", "VB+CL", "VB-R!CL", "VB+SE+CL", "N"]))
def test_any_word_splits_into_nonempty_pieces_or_stays_whole(word, tag):
    pieces = split_tagged(word, tag)
    assert pieces == [(word, tag)] or ([p.tag for p in pieces] == tag_parts(tag) and all(p.word for p in pieces))
    assert all(split_form(word) or ())


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("aos vinte e dous dias do mez de Mayo de 1701 veio", [("date", "vinte e dous dias do mez de Mayo de 1701")]),
        ("na era de mil e trezentos e hum", [("date", "era de mil e trezentos e hum")]),
        ("deu 100$000 réis e hũa arroba e meia", [("quantity", "100$000 réis"), ("quantity", "hũa arroba e meia")]),
        ("um homem e três filhos em 12/03/1755", [("number", "três"), ("date", "12/03/1755")]),
        ("dois é três", [("number", "dois"), ("number", "três")]),
        ("A FIM DE ver o fim", [("expression", "A FIM DE")]),
    ],
)
def test_expressions_are_recognised(text, found):
    words = text.split()
    assert [(kind, " ".join(words[a:b])) for kind, a, b in recognise(words, ["a fim", "a fim de"])] == found
