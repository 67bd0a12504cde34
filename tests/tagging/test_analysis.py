from pathlib import Path

import pytest

from edictor.errors import EdictorError
from edictor.tagging.analysis import Analyser
from edictor.tagging.conllu_tagging import tag_conllu
from edictor.tagging.lemmatiser import Lemmatiser
from edictor.tagging.models import Model
from edictor.tagging.raw_evaluation import evaluate_raw, written_sentences
from edictor.tagging.tagger import TaggedSentence
from edictor.tagging.vlmm import Vlmm

UD = """
ele/PRON/ele falou/VERB|Tense=Past/falar de/ADP/de o/DET|Number=Sing/o rei/NOUN|Number=Sing/rei ./PUNCT/.
ele/PRON/ele nos/PRON/nós falou/VERB|Tense=Past/falar em/ADP/em os/DET|Number=Plur/o paços/NOUN|Number=Plur/paço
Mário/PROPN/Mário Soares/PROPN/Soares falou/VERB|Tense=Past/falar lhe/PRON/ele ./PUNCT/.
"""


def sentences(text):
    lines = text.strip().split("\n")
    return [TaggedSentence(*zip(*(item.split("/") for item in line.split()), strict=True)) for line in lines]


@pytest.fixture(scope="module")
def analyser():
    corpus = sentences(UD) * 5
    return Analyser(Model(Vlmm.train(corpus), lemmatiser=Lemmatiser.train(corpus)))


def test_a_model_trained_on_parts_tags_whole_contractions(analyser):
    (found,) = analyser.analyse([["ele", "falou-lhe", "do", "rei"]])
    assert [(a.tag, a.lemma) for a in found[1:3]] == [("VERB+PRON", "falar+ele"), ("ADP+DET", "de+o")]
    assert found[2].features == "_+Number=Sing"


def test_the_neighbours_tags_decide_an_ambiguous_contraction(analyser):
    (found,) = analyser.analyse([["ele", "nos", "falou", "nos", "paços"]])
    assert [a.tag for a in found] == ["PRON", "PRON", "VERB", "ADP+DET", "NOUN"]


def test_a_fixed_tag_stays_and_gains_its_features(analyser):
    (found,) = analyser.analyse([["nos", "paços", "do"]], [["PRON", "NOUN", "ADP+DET"]])
    assert [(a.tag, a.features) for a in found] == [("PRON", ""), ("NOUN", "Number=Plur"), ("ADP+DET", "_+Number=Sing")]


def test_conllu_keeps_all_but_the_filled_columns(analyser):
    def rows(de, o):
        lines = ["# text = do", "1-2 do _ _ _ _ _ _ _ SpaceAfter=No", f"1 de {de} 2 case _ _", f"2 o {o} 0 root _ A=b"]
        return "\n".join([lines[0], *(line.replace(" ", "\t") for line in lines[1:])]) + "\n\n"

    tagged = tag_conllu(rows("_ _ prp _", "x X art Old=Yes"), Path("a"), analyser)
    assert tagged == rows("de ADP prp _", "o DET art Number=Sing")
    with pytest.raises(EdictorError, match="line 2"):
        tag_conllu("# a\n1\tde\t_\n", Path("a"), analyser)


def test_the_four_ways_of_counting_differ_as_in_the_paper(analyser):
    gold = written_sentences(sentences("Mário_Soares/PROPN/Mário falou/VERB|Tense=Imp/falar lhe/PRON/ele"))
    scores = evaluate_raw(analyser, gold, lambda text: [text.split()])
    assert scores.full == {"NoTok": (2, 3), "Tok": (1, 4), "NoLoc": (1, 2), "OnlyTag": (3, 4)}
    assert scores.coarse["OnlyTag"] == (4, 4)
