import unicodedata

import pytest

from edictor.document import query as query_module
from edictor.document.parts import Comment, Tag
from edictor.document.query import Query
from edictor.document.replacing import Replacement
from edictor.document.search import STRETCH, Search
from edictor.errors import EdictorError
from tests.formats.exports.samples import Sample, letter


def found(sample, *query, **options):
    hits = Search(Query(*query, **options), sample.profile).hits(sample.text)
    tokens = sample.text.tokens
    return [
        " ".join(t.original for t in tokens[hit.first : hit.last + 1] if t.place == tokens[hit.first].place)
        for hit in hits
    ]


def replace(sample, text, replacement, field="form", level="mod", **options):
    search = Search(Query(text, field, level, **options), sample.profile)
    return sample.document.apply(Replacement(search, replacement).edit(sample.text, search.hits(sample.text)))


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        (Query("cheos"), ["cheos"]),
        (Query("cheios"), ["cheos"]),
        (Query("cheos", level="mod"), []),
        (Query("man-dou", level="jun"), ["man- dou"]),
        (Query("senhor mandou, dois"), ["Oſnr man- dou , dous"]),
        (Query("barcos cheios"), ["barcos cheos"]),
        (Query("reclamo"), ["reclamo"]),
        (Query("reclamo 12v"), []),
        (Query("o", whole_word=True, match_case=False), ["Oſnr"]),
        (Query("agua", match_accents=False), ["agoa"]),
        (Query("agua"), []),
        (Query("."), [".", "."]),
        (Query("("), []),
        (Query("^d.*s$ .*os$", is_regex=True), ["dous barcos"]),
        (Query("x*", is_regex=True), []),
        (Query("NPR VB-D", "tag", whole_word=True), ["Oſnr man- dou"]),
        (Query("N", "tag", whole_word=True), []),
        (Query("N-P SR-P", "tag"), []),
        (Query("ser", "lemma"), ["he"]),
        (Query("", "number"), ["dous"]),
        (Query("três", "number"), []),
    ],
)
def test_finding(query, expected):
    assert found(letter(), *query) == expected


@pytest.mark.parametrize("text_form", ["NFC", "NFD"])
@pytest.mark.parametrize("query_form", ["NFC", "NFD"])
def test_unicode_forms_are_alike_and_the_untouched_letters_stay(text_form, query_form):
    sample = Sample(unicodedata.normalize(text_form, "ação q̃ q"))
    assert found(sample, "q") == ["q"]
    replace(sample, unicodedata.normalize(query_form, "ão"), "am", level="orig")
    assert sample.text.tokens[0].original == unicodedata.normalize(text_form, "açam")


def test_a_bad_or_endless_expression_is_an_error(monkeypatch):
    with pytest.raises(EdictorError, match="mistake at character"):
        found(letter(), "a)(b", is_regex=True)
    monkeypatch.setattr(query_module, "TIME_LIMIT", 0.02)
    with pytest.raises(EdictorError, match="too long"):
        found(Sample("a" * 60 + "b"), "(a|aa)+$", is_regex=True)


def test_a_phrase_is_found_once_where_stretches_meet_and_again_after_an_edit():
    sample = Sample("x " * (STRETCH - 1) + "hum dia x hum")
    search = Search(Query("hum dia", level="mod"), sample.profile)
    assert [hit[:2] for hit in search.hits(sample.text)] == [(STRETCH - 1, STRETCH)]
    assert search.nearest(sample.text, (STRETCH + 2, 0), -1).first == STRETCH - 1
    assert search.hits(sample.edit("dia", mod="ano").text) == []


@pytest.mark.parametrize(
    ("source", "query", "replacement", "options", "expected"),
    [
        ("Hum hum HUM", "hum", "um", {"match_case": False}, "Um um UM"),
        ("ellalle", "ll", "l", {}, "elale"),
        ("a de de b", "de de", "de", {}, "a de b"),
        ("de certo modo", "de certo modo", "de modo", {}, "de modo"),
        ("hum dia, e", "dia,", "ano;", {}, "hum ano; e"),
        ("ora pois bem", "pois", "", {}, "ora bem"),
        ("fállaõ", r"(a.*)ao$", r"\1am", {"is_regex": True, "match_accents": False}, "fállam"),
        ("a", "a", r"\1", {}, r"\1"),
    ],
)
def test_replacing_makes_editions_that_one_step_undoes(source, query, replacement, options, expected):
    sample = Sample(source)
    before = list(sample.text.tokens)
    inverse = replace(sample, query, replacement, **options)
    assert (sample.export(), sample.export(level="orig")) == (expected + "\n", source)
    sample.document.apply(inverse)
    assert sample.text.tokens == before


def test_two_words_replaced_by_their_sum_are_joined():
    sample = Sample("he de certo")
    replace(sample, "de certo", "decerto")
    assert sample.text.tokens[1].editions[0][:2] == ("jun", "decerto")


def test_an_original_can_be_removed_but_not_made_two():
    sample = Sample("a | b\nc")
    replace(sample, "|", "", level="orig")
    assert replace(sample, "b", "d e", level="orig") == ()
    assert sample.export(level="orig") == "a b\nc"


def test_a_replaced_tag_is_a_persons_and_keeps_its_lemma():
    sample = letter().tag("Oſnr", Tag("D", 0.5), Tag("NPR", 0.5, lemma="senhor"))
    replace(sample, "NPR", "N", "tag")
    assert sample.text.tokens[1].tags == (Tag("D", 0.5), Tag("N", lemma="senhor"))
    assert replace(sample, "VB-D", "VB D", "tag") == ()


def test_comments_are_searched_and_replaced():
    sample = letter().set("sal", comments=(Comment("certo"), Comment("um  borrão aqui", "Ana")))
    assert found(sample, "Ana", "comment") == ["sal"]
    replace(sample, "um borrao", "mancha", "comment", match_accents=False)
    assert [each.text for each in sample.text.tokens[sample.where("sal")[0]].comments] == ["certo", "mancha aqui"]
