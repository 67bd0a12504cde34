import conllu
from hypothesis import given
from hypothesis import strategies as st

from edictor.document.parts import Tag
from edictor.formats.exports.options import ExportOptions
from edictor.formats.exports.registry import export
from edictor.formats.reading import read_document
from tests.formats.exports.samples import Sample, letter


def test_tagged_text_has_a_word_for_each_segment_and_no_ignored_material():
    first = "O/D senhor/NPR mandou/VB-D ,/, dois/NUM barcos/N-P cheios de sal ."
    assert letter().export("tagged") == f"{first}\n\nIsto é/SR-P água .\n"
    assert letter().export("tagged", ids=True, pages=True).split("\n\n") == [
        *("<P_1>/CODE", f"{first} carta,1.2/ID", "<P_2>/CODE", "Isto é/SR-P água . carta,2.3/ID\n")
    ]
    assert letter().export("tagged", lemmas=True).startswith("O/D/o senhor/NPR/senhor mandou/VB-D/mandar ,/,/_ ")


def test_below_the_segmentation_a_token_takes_a_compound_tag():
    assert letter().export("tagged", level="orig").startswith("Oſnr/D+NPR man-dou/VB-D ")


def test_a_slash_in_a_word_is_kept():
    assert Sample("x y").set("x", original="1/2").set("y", original="e/ou").tag("1/2", "NUM").export("tagged") == (
        "1/2/NUM e/ou/\n"
    )


def test_conllu_has_ranges_universal_tags_and_originals():
    sentence = conllu.parse(letter().export("conllu"))[0]
    assert sentence.metadata["text"] == "Oſnr mandou, dois barcos cheios de sal."
    assert [word["id"] for word in sentence[:3]] == [(1, "-", 2), 1, 2]
    verb = sentence[3]
    assert (verb["form"], verb["lemma"], verb["upos"], verb["xpos"]) == ("mandou", "mandar", "VERB", "VB-D")
    assert verb["feats"]["Tense"] == "Past"
    assert verb["misc"] == {"Orig": r"man-\sdou", "SpaceAfter": "No"}
    assert verb["head"] is None


@given(st.lists(st.none() | st.integers(0, 7), min_size=5, max_size=5).filter(lambda heads: 0 in heads))
def test_any_heads_make_one_tree(heads):
    sample = Sample("a b c d e")
    for node, (word, head) in enumerate(zip("abcde", heads, strict=True), 1):
        sample.tag(word, Tag("N", node=node, head=head, relation="obj"))
    [sentence] = conllu.parse(sample.export("conllu"))
    assert [word["deprel"] for word in sentence if word["head"] == 0] == ["root"]
    for word, head in zip(sentence, heads, strict=True):
        assert (word["head"] == head) or word["misc"] == {"Unattached": "Yes"}
        for _step in sentence:
            word = sentence[word["head"] - 1] if word["head"] else word
        assert word["head"] == 0


def test_a_treebank_goes_through_unchanged(tmp_path):
    treebank = """# newdoc id = d1
# newpar
# sent_id = d1-1
# text = Fala do mar.
# source = ours
1	Fala	falar	VERB	v-fin	Mood=Ind	0	root	_	_
2-3	do	_	_	_	_	_	_	_	Orig=do
2	de	de	ADP	prp	_	4	case	_	_
3	o	o	DET	art	Definite=Def	4	det	_	_
4	mar	mar	NOUN	n	Gender=Masc	1	obl	_	Gloss=sea|SpaceAfter=No
5	.	.	PUNCT	pu	_	1	punct	_	_

"""
    (path := tmp_path / "a.conllu").write_text(treebank, "utf-8")
    assert export(read_document(path).document, "conllu", ExportOptions()).decode() == treebank
