import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edictor.document import junction, pages
from edictor.document import structure as edits
from edictor.document.document import Document
from edictor.document.editions import with_edition
from edictor.document.edits import rewrite
from edictor.document.parts import Comment
from edictor.document.profile import tycho_profile
from edictor.transcription import alignment
from edictor.transcription.rendering import transcription
from edictor.transcription.revising import revise
from edictor.transcription.structuring import structure

PROFILE = tycho_profile()
SOURCE = "Carta\n\nhum bar-\nco vem e vai. Outro @pag@ dia"


@pytest.fixture
def document():
    document = Document([structure(SOURCE, PROFILE)], PROFILE)
    text = document.texts[0]
    document.apply(junction.join(text, 2, PROFILE))
    document.apply(
        rewrite(
            text, {at: with_edition(text.tokens[at], "mod", form, PROFILE) for at, form in ((1, "um"), (2, "barco"))}
        )
    )
    document.apply(edits.start_block(text, 4, "sentence"))
    document.apply(edits.set_block(text, 0, text.block_at("paragraph", 0).having(t="title")))
    document.apply(pages.set_page_number(text, 1, "header", "2"))
    return document


def retype(document, old, new):
    text = document.texts[0]
    source = transcription(text).replace(old, new)
    revision = revise(text, range(len(text.tokens)), source, PROFILE)
    document.apply(revision.edit)
    assert transcription(text) == source
    return revision


def reading(document):
    tokens = document.texts[0].tokens
    return " ".join("/ " * bool(t.opened("sentence")) + t.form_at(PROFILE.top_level) for t in tokens)


def test_untouched_tokens_keep_junctions_editions_and_the_users_sentences(document):
    before = list(document.texts[0].tokens)
    retype(document, "vem e", "vem, agora e")
    assert reading(document) == "/ Carta / um barco vem , agora / e vai . / Outro 2 dia"
    assert [token for token in document.texts[0].tokens if token in before] == before


def test_a_respelt_word_keeps_its_edition_and_asks_for_a_second_look(document):
    retype(document, "hum", "huum")
    token = document.texts[0].tokens[1]
    assert (token.original, token.form_at(PROFILE.top_level), token.flagged) == ("huum", "um", True)


def test_a_paragraph_keeps_its_subtype_when_its_words_change_or_another_comes_before(document):
    retype(document, "Carta", "Prologo\n\nCarta")
    retype(document, "Carta", "Epistola")
    text = document.texts[0]
    assert [text.block_at("paragraph", at).subtype for at in range(3)] == ["", "title", ""]


def test_a_header_follows_its_page_break(document):
    assert retype(document, "Outro @pag@ dia", "Outro bom @pag@ dia @pag@ novo").lost == 0
    text = document.texts[0]
    assert [pages.page_number(text, page) is not None for page in range(3)] == [False, True, False]


def test_annotation_that_goes_with_deleted_text_is_counted(document):
    assert retype(document, "hum ", "").lost == 1
    assert retype(document, " @pag@", "").lost == 1
    document.apply(pages.set_page_number(document.texts[0], 0, "header", "1"))
    assert retype(document, transcription(document.texts[0]), "").lost == 2  # barco, and the header


TYPING = st.lists(st.sampled_from(["", "a", "Novo", " ", "\n", "\n\n", ".", ",", "@pag@", "-"]), max_size=6).map(
    "".join
)


@settings(max_examples=300)
@given(st.integers(0, 12), st.integers(1, 12), st.integers(0, 60), st.integers(0, 20), TYPING)
def test_the_text_always_reads_as_it_was_typed(first, size, at, erased, typed):
    document = Document([structure(SOURCE + " e mais", PROFILE)], PROFILE)
    text = document.texts[0]
    document.apply(junction.join(text, 2, PROFILE))
    first = min(first, len(text.tokens) - 1)
    stretch = range(first, min(first + size, len(text.tokens)))
    before, old, after = (
        transcription(text, part) for part in (range(first), stretch, range(stretch.stop, len(text.tokens)))
    )
    new = old[:at] + typed + old[at + erased :]
    document.apply(revise(text, stretch, new, PROFILE).edit)
    assert transcription(text) == before + new + after


@pytest.mark.parametrize("erased", ["\n\n", "\n\nhum "])
def test_the_comments_of_a_paragraph_that_is_run_into_the_one_before_stay(document, erased):
    text, note = document.texts[0], (Comment("rever"),)
    document.apply(edits.set_block(text, 1, text.block_at("paragraph", 1)._replace(comments=note)))
    retype(document, erased, " ")
    assert text.tokens[1].comments == note


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("dia", "xyzw", [1, 2, 3]),
        ("dia ", "", [1, 2, 3]),
        ("dia", "bom dia", [1, 2, 3]),
        ("hum", "Era hum", [1, 2, 3]),
        ("dia", "linha nova\ndia", [1, None, 2, 3]),
        ("dia claro\n", "", [1, 3]),
    ],
)
def test_a_line_keeps_its_zone_when_its_first_word_changes(old, new, expected):
    document = Document([structure("hum bello\ndia claro\ne frio", PROFILE)], PROFILE)
    text = document.texts[0]
    for number, line in enumerate(pages.lines_of_page(text, 0), 1):
        document.apply(pages.set_zone(text, line, [(0, number), (9, 9)]))
    retype(document, old, new)
    zones = [pages.zone_of(text, line) for line in pages.lines_of_page(text, 0)]
    assert [zone and zone.points[0][1] for zone in zones] == expected


def test_a_text_too_long_to_align_whole_keeps_as_many_tokens(monkeypatch):
    monkeypatch.setattr(alignment, "_MOST_PAIRS", 100)
    document = Document([structure(" ".join(f"hum dia{n} " + "e " * 9 for n in range(20)), PROFILE)], PROFILE)
    kept = {token.id for token in document.texts[0].tokens if token.original != "hum"}
    retype(document, "hum dia3 ", "dia3 novo ")
    retype(document, "hum ", "")
    assert kept <= {token.id for token in document.texts[0].tokens}


def test_respelling_one_piece_of_a_junction_keeps_the_junction_and_its_edition(document):
    assert retype(document, "bar-", "barr-").lost == 0
    token = document.texts[0].tokens[2]
    assert ([each.form for each in token.editions], token.flagged) == (["barr-co", "barco"], True)
