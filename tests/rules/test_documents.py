from dataclasses import replace

import pytest

from edictor.document.edits import Draft, rewrite
from edictor.document.parts import Tag
from edictor.document.token import Token
from edictor.errors import EdictorError
from edictor.formats import native
from edictor.rules.compiler import compile_grammar, load_grammar
from edictor.rules.documents import apply_grammar, with_kept_rules
from edictor.rules.trees import confirm_links, set_link
from edictor.rules.words import ROOT, Link
from tests.rules.documents import ARTICLE, arcs, tag_values, tagged

PORTUGUESE = load_grammar("portuguese")


def apply(document, grammar):
    return document.apply(apply_grammar(grammar, document.texts[0], document.profile))


def choose(document, dependent, link):
    text = document.texts[0]
    document.apply(set_link(text, next(text.analysed(document.profile)), dependent, link))


@pytest.fixture
def parsed():
    document = tagged("O/D rei/N leu/VB-D cartas/N-P velhas/ADJ-F-P")
    apply(document, PORTUGUESE)
    assert arcs(document) == ["O>rei", "rei>leu", "leu>ROOT", "cartas>leu", "velhas>cartas"]
    return document


def test_corrections_are_one_edit_and_spare_confirmed_tags():
    document = tagged("a/D-F horas/N-P *a/D-F dias/N-P a/D-F pés/N-P")
    before = list(document.texts[0].tokens)
    undo = apply(document, compile_grammar(ARTICLE))
    assert tag_values(document) == "P N-P D-F N-P P N-P"
    tag = document.texts[0].tokens[0].tag(0)
    assert (tag.by_machine, tag.lemma, tag.lemma_by_machine, tag.alternatives[0][0]) == (True, "a", True, "D-F")
    document.apply(undo)
    assert document.texts[0].tokens == before


def test_a_rule_gives_lemmas_under_confirmed_tags_but_keeps_a_persons():
    document = tagged("*hum/D-UM *hum/D-UM")
    text = document.texts[0]
    document.apply(rewrite(text, {1: text.tokens[1].with_tag(0, Tag("D-UM", lemma="hum"))}))
    apply(document, compile_grammar("Single: <word:hum>\nCorr: lemma:um"))
    assert [(token.tag(0).lemma, token.tag(0).confirmed) for token in text.tokens] == [("um", True), ("hum", True)]


def test_correcting_a_token_makes_an_edition_and_keeps_the_original():
    document = tagged("hum/D-UM dia/N")
    apply(document, compile_grammar("Single: <token:hum>\nCorr: token:um"))
    token = document.texts[0].tokens[0]
    assert (token.original, token.form_at(document.profile.top_level), token.tag(0).stale) == ("hum", "um", False)


def test_kept_rules_run_with_a_tagging():
    document = tagged("a/N horas/N")
    text = document.texts[0]
    tagging = rewrite(text, {i: text.tokens[i].with_tag(0, Tag(tag, 0.9)) for i, tag in enumerate(["D-F", "N-P"])})
    with pytest.raises(EdictorError, match="the profile's correction rules, line 1, column 9"):
        with_kept_rules(tagging, text, replace(document.profile, correction_rules="Single: ?"))
    document.apply(with_kept_rules(tagging, text, replace(document.profile, correction_rules=ARTICLE)))
    assert tag_values(document) == "P N-P"


def test_dependencies_survive_saving_and_parsing_again_changes_nothing(parsed, tmp_path):
    native.save(parsed, tmp_path / "a.xml")
    loaded = native.load(tmp_path / "a.xml")
    assert arcs(loaded) == arcs(parsed)
    assert apply_grammar(PORTUGUESE, loaded.texts[0], loaded.profile) == ()


def test_dependencies_follow_their_words_through_edits(parsed):
    draft = Draft(parsed.texts[0])
    draft.insert(1, [Token("bom")])
    draft.remove(3)
    parsed.apply(draft.edit())
    assert arcs(parsed) == ["O>rei", "rei>leu", "leu>ROOT"]


def test_a_persons_head_outlives_parsing(parsed):
    choose(parsed, 4, Link(2, "xcomp"))
    apply(parsed, PORTUGUESE)
    assert arcs(parsed)[-1] == "velhas>leu"


def test_confirmed_dependencies_outlive_another_grammar(parsed):
    text, before = parsed.texts[0], arcs(parsed)
    parsed.apply(confirm_links(text, next(text.analysed(parsed.profile))))
    apply(parsed, compile_grammar("depR: X X"))
    assert arcs(parsed) == before


def test_turning_an_arc_round_or_moving_the_root_keeps_a_tree(parsed):
    choose(parsed, 3, Link(4, "nmod"))
    assert arcs(parsed)[3:] == ["cartas>velhas", "velhas>leu"]
    choose(parsed, 1, Link(ROOT, "root"))
    assert arcs(parsed)[:3] == ["O>rei", "rei>ROOT", "leu>rei"]
    with pytest.raises(EdictorError, match="its own head"):
        choose(parsed, 1, Link(1, "dep"))
