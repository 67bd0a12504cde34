import pytest
from hypothesis import given
from hypothesis import strategies as st

from edictor.errors import Cancelled
from edictor.rules.compiler import compile_grammar, load_grammar
from edictor.rules.engine import analyse, would_loop
from edictor.rules.library import GRAMMARS, STARTER_CORRECTIONS
from edictor.rules.treebank import HEAD, UPOS, Treebank
from edictor.rules.triples import triples
from edictor.rules.words import ROOT, Link, Word
from tests.rules.sentences import heads, run, tags, words

NOUN_PHRASE = "AdjnL: ADJ NOUN\nAgreement: gender, number\n%\nSpecL: DET NOUN\nAgreement: gender, number\n%"
IDIOM = """
TermR_lex: [VERB<lemma:ter>] [ADV]? PRP<lemma:em> NOUN<lemma:conta>
NEXT
ComplR_lex: VERB<lemma:ter> [ADV]? PRP<lemma:em> [NOUN<lemma:conta>]
%
AdjnR: VERB ADV
%
"""
ARTICLE = "Single: DET<token:[Aa]> [NOUN<number:P>|ADJ<number:P>]\nCorr: tag:PRP, type:P, lemma:a\n%"

SHIPPED = {name: load_grammar(name) for name in GRAMMARS}


@pytest.mark.parametrize("text", ["Um/D-UM lindo/ADJ carro/N", "Um/DET/um/Gender=Masc lindo/ADJ carro/NOUN"])
def test_a_dependent_leaves_the_input_of_later_rules(text):
    assert triples(run(NOUN_PHRASE, text)) == ["(SpecL carro_NOUN_2; um_DET_0)", "(AdjnL carro_NOUN_2; lindo_ADJ_1)"]


def test_agreement_and_type_restrict_a_dependency():
    rule = "SpecR: NOUN ADJ<type:Q>\nAgreement: gender, number"
    assert heads(run(rule, "casas/N-P velhas/ADJ-F-P")) == [0, 1]
    assert heads(run(rule, "casas/N-P velha/ADJ-F")) == [None, None]
    assert heads(run(rule, "dia/NOUN primeiro/ADJ//NumType=Ord")) == [None, None]


def test_agreement_passes_over_a_nearer_head():
    analysis = run("amodR: NOUN [X]* ADJ\nAgreement: number", "casas/N-P de/P pedra/N velhas/ADJ-F-P")
    assert analysis.links[3] == Link(0, "amod")


def test_a_lexical_unit_may_have_a_gap():
    assert triples(run(IDIOM, "teve/TR-D/ter hoje/ADV em/P conta/N")) == [
        "(AdjnR ter@em@conta_VERB_0; hoje_ADV_1)",
        "(ComplR_lex ter@em@conta_VERB_0; em@conta_PRP_2)",
        "(TermR_lex em@conta_PRP_2; conta_NOUN_3)",
    ]
    later = IDIOM + "objR: VERB<lemma:ter@em@conta> PRON"
    assert heads(run(later, "teve/TR-D/ter em/P conta/N isso/DEM")) == [0, 1, 2, 1]


def test_a_block_can_give_a_word_two_heads():
    analysis = run("AtrR: [NOUN] VERB ADJ\nNEXT\nAdjnR: NOUN [VERB] ADJ", "Ana/NPR chegou/VB-D triste/ADJ-G")
    assert triples(analysis) == ["(AtrR chegou_VERB_1; triste_ADJ_2)", "(AdjnR ana_NOUN_0; triste_ADJ_2)"]
    assert analysis.links[2].head == 1


def test_operators_that_keep_repeat_and_pass_on():
    text = "bom/ADJ velho/ADJ rei/N"
    assert heads(run("amodL: ADJ NOUN", text)) == [None, 3, None]
    assert heads(run("amodL: ADJ NOUN\nRecursivity", text)) == heads(run("amodL: ADJ+ NOUN", text)) == [3, 3, 0]
    assert heads(run("amodL: ADJ NOUN\nNoUniq\n%\ndepR: ADJ ADJ<is:amod>\n%\namodL: ADJ NOUN", text)) == [3, 3, 0]
    inherit = "auxL: VERB VERB\nInherit: verbform\nAdd: compound:yes\n%\nnsubjL: PRO VERB<verbform:Fin&compound:yes>"
    assert heads(run(inherit, "ele/PRO tem/TR-P lido/VB-PP")) == [3, 3, 0]


def test_declared_types_give_their_side_and_relation():
    assert run("Subject DepHead nsubj\nSubject: NOUN VERB", "Ana/NPR lê/VB-P").links[0] == Link(1, "nsubj")


def test_a_correction_is_written_in_the_tagset_of_the_text():
    tycho = run(ARTICLE, "chegou/VB-D a/D-F/o boas/ADJ-F-P horas/N-P")
    assert tycho.words[1] == Word("a", "P", lemma="a")
    universal = run(ARTICLE, "chegou/VERB a/DET/o/Gender=Fem|Number=Sing boas/ADJ/bom/Number=Plur horas/NOUN")
    assert universal.words[1] == Word("a", "ADP", lemma="a")
    assert tags(run(ARTICLE, "a/D-F hora/N")) == "D-F N"


@pytest.mark.parametrize(
    ("before", "correction", "after"),
    [
        ("N", "number:P", "N-P"),
        ("D", "gender:F, number:P", "D-F-P"),
        ("N-P", "type:P", "NPR-P"),
        ("ADJ-F-P", "tag:NOUN", "N-P"),
        ("VB-P+CL", "mood:S", "VB-SP+CL"),
        ("TR-P", "mood:S", "TR-SP"),
        ("P", "tag:P+D-F", "P+D-F"),
    ],
)
def test_correcting_a_feature_finds_the_tycho_tag(before, correction, after):
    assert tags(run(f"Single: X\nCorr: {correction}", f"x/{before}")) == after


def test_later_rules_see_a_correction():
    assert heads(run(ARTICLE + "\ncaseL: PRP NOUN", "a/D-F horas/N-P")) == [2, 0]


def test_confirmed_tags_stay_and_are_counted():
    analysis = run(ARTICLE, "*a/D-F horas/N-P *a/P dias/N-P *a/P pé/N *de/P dias/N-P a/D-F pés/N-P")
    assert tags(analysis) == "D-F N-P P N-P P N P N-P P N-P"
    assert [each.position for each in analysis.disagreements] == [0]
    assert [each.position for each in analysis.agreements] == [2]
    assert [each.position for each in analysis.corrections] == [8]


def test_a_head_given_by_a_person_stays_and_no_loop_forms():
    sentence = words("o/D rei/N lê/VB-P")
    sentence[1] = sentence[1]._replace(link=Link(0, "mine"))
    analysis = analyse(compile_grammar("detL: DET NOUN\n%\nnsubjL: NOUN VERB"), [sentence])[0]
    assert analysis.links == [None, Link(0, "mine"), None]


def test_context_never_reaches_into_another_sentence():
    grammar = compile_grammar("Single: DET [!VERB]* [NOUN]\nCorr: tag:P")
    assert [tags(each) for each in analyse(grammar, [words("a/D"), [], words("rei/N")])] == ["D", "", "N"]


def test_work_can_be_cancelled():
    def cancel(done):
        raise Cancelled

    with pytest.raises(Cancelled):
        analyse(compile_grammar(ARTICLE), [words("a/D")], cancel)


def test_one_portuguese_grammar_serves_both_tagsets():
    grammar = load_grammar("portuguese")
    tycho = words("O/D rei/N não/NEG tinha/TR-D lido/VB-PP a/D-F carta/N de/P Goa/NPR ./.")
    universal = words(
        "O/DET rei/NOUN não/ADV tinha/AUX//VerbForm=Fin lido/VERB//VerbForm=Part a/DET carta/NOUN de/ADP "
        "Goa/PROPN ./PUNCT"
    )
    for sentence in (tycho, universal):
        analysis = analyse(grammar, [sentence])[0]
        assert heads(analysis) == [2, 5, 5, 5, 0, 7, 5, 9, 7, 5]
        assert " ".join(link.relation for link in analysis.links) == "det nsubj advmod aux root det obj case nmod punct"


VOCABULARY = words(
    "o/D rei/N que/WPRO que/C lê/VB-P ler/VB é/SR-P do/P+D de/P e/CONJ ,/, ./. bom/ADJ não/NEG se/SE dele/P+PRO (/( )/("
)


@pytest.mark.parametrize("name", GRAMMARS)
@given(st.lists(st.lists(st.sampled_from(VOCABULARY), max_size=25), min_size=8, max_size=8))
def test_shipped_grammars_give_trees(name, sentences):
    grammar = SHIPPED[name]
    for sentence, analysis in zip(sentences, analyse(grammar, sentences), strict=True):
        links = analysis.links
        assert not any(link and would_loop(links, index, link.head) for index, link in enumerate(links))
        if any(word.tag not in ".,(" for word in sentence):
            assert all(links) and sum(link.head == ROOT for link in links) == 1


def test_the_starter_set_mends_what_it_describes():
    sentence = words("a/D-F respeito/N do/P+D Império/N desde/P que/WPRO você/VB-P chegou/VB-D a/D-F casa/N")
    analysis = analyse(load_grammar(STARTER_CORRECTIONS), [sentence])[0]
    assert tags(analysis) == "P N P+D NPR P C PRO VB-D D-F N"


def test_the_portuguese_grammar_attaches_most_of_bosque(shared):
    path = shared / "data" / "ud" / "pt_bosque-ud-dev.conllu"
    treebank = Treebank(path.read_text("utf-8"), path)
    analyses = analyse(SHIPPED["portuguese"], treebank.sentences[:300])
    right = [
        str(head) == row[HEAD]
        for rows, analysis in zip(treebank.rows, analyses, strict=False)
        for row, head in zip(rows, heads(analysis), strict=True)
        if row[UPOS] != "PUNCT"
    ]
    assert sum(right) / len(right) > 0.8
