import pytest

from edictor.document.document import Document
from edictor.document.editions import with_edition
from edictor.document.edits import rewrite
from edictor.document.parts import Tag
from edictor.document.profile import tycho_profile
from edictor.tagging import revision
from edictor.tagging.analysis import load_analyser
from edictor.tagging.annotation import tag_text, training_sentences
from edictor.tagging.revision import Position
from edictor.transcription.structuring import structure

PROFILE = tycho_profile()


@pytest.fixture(scope="module")
def analyser():
    return load_analyser("tycho-vlmm")


def document_of(source, **changes):
    """`changes` maps `t3` to a function of the fourth token."""
    document = Document([text := structure(source, PROFILE)], PROFILE)
    document.apply(rewrite(text, {int(k[1:]): change(text.tokens[int(k[1:])]) for k, change in changes.items()}))
    return document, text


def tagged(*arguments, **fields):
    return lambda token: token.with_tag(0, Tag(*arguments, **fields))


def values(text):
    return [" ".join(tag.value for tag in token.tags) for token in text.tokens]


def test_tagging_reads_editions_skips_what_is_ignored_and_is_undone_whole(analyser):
    document, text = document_of(
        "Elle veyo dacasa xx. Outro dia.",
        t1=lambda token: with_edition(token, "mod", "veio", PROFILE),
        t2=lambda token: with_edition(token, "seg", "da casa", PROFILE),
        t3=lambda token: with_edition(token, "cor", "_", PROFILE),
    )
    before = list(text.tokens)
    undo = document.apply(tag_text(text, PROFILE, analyser, 1, 2))
    assert values(text) == ["PRO", "VB-D", "P+D-F N", "", ".", "", "", ""]
    assert [tag.lemma for tag in text.tokens[2].tags] == ["de+o", "casa"]
    document.apply(undo)
    assert text.tokens == before


def test_a_persons_tag_and_lemma_stay_and_the_tag_mends_its_neighbour(analyser):
    document, text = document_of("a guarda", t1=tagged("N", lemma="guarda-mor"))
    document.apply(tag_text(text, PROFILE, analyser))
    assert (values(text), text.tokens[1].tag(0)) == (["D-F", "N"], Tag("N", lemma="guarda-mor"))
    document.apply(revision.revise(text, PROFILE, [Position(0)], "CL", None, analyser.lemma))
    document.apply(revision.revise(text, PROFILE, [Position(1)], "", "", analyser.lemma))
    document.apply(tag_text(text, PROFILE, analyser))
    assert (values(text), text.tokens[1].tag(0).lemma) == (["CL", "VB-P"], "guardar")


def test_a_stale_tag_is_replaced_only_if_it_was_the_machines(analyser):
    document, text = document_of("os reis", t0=tagged("XX", stale=True), t1=tagged("XX", 1.0, stale=True))
    document.apply(tag_text(text, PROFILE, analyser))
    assert [(token.tag(0).value, token.tag(0).stale) for token in text.tokens] == [("XX", True), ("N-P", False)]


def test_only_confirmed_tags_are_training_data_and_ud_contractions_are_split():
    changes = {"t0": tagged("VERB"), "t1": tagged("ADP+DET", features="_+A=b"), "t2": tagged("NOUN", lemma="rei")}
    document, _text = document_of("Fala do rei agora. Sim", **changes, t3=tagged("ADV", 0.99), t4=tagged("PUNCT"))
    (sentence,) = training_sentences(document)
    assert sentence.words == ("Fala", "de", "o", "rei", "agora", ".")
    assert sentence.tags == ("VERB", "ADP", "DET|A=b", "NOUN", "", "PUNCT")
    assert sentence.lemmas == ("", "", "", "rei", "", "")


def test_seeking_a_doubtful_tag_wraps_and_passes_sure_ones():
    _document, text = document_of("a b c", t0=tagged("N", 0.5), t1=tagged("N", 0.999), t2=tagged("N"))
    assert revision.seek(text, PROFILE, Position(0), 1, revision.is_doubtful) is None
    assert revision.seek(text, PROFILE, Position(1), 1, revision.is_doubtful, wrap=True) == Position(0)
    assert revision.seek(text, PROFILE, Position(2), -1) == Position(1)


@pytest.mark.parametrize(
    ("typed", "first"), [("vbdcl", "VB-D+CL"), ("n", "N"), ("p+", "P+D"), ("pd", "P+D"), ("wp", "WPRO"), (",", ",")]
)
def test_completion_needs_no_capitals_or_hyphens(typed, first):
    assert revision.completions(typed, PROFILE.tagset, likely=["NPR"])[0] == first
