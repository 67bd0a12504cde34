from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edictor.document.edits import rewrite
from edictor.document.profile import Level, tycho_profile
from edictor.spelling.revision import confirm, reject, unconfirmed_changes
from edictor.transcription.rendering import transcription


@pytest.mark.parametrize(
    ("word", "editions"),
    [
        ("vniuerſal", {"gra": "universal"}),
        ("tẽpo", {"gra": "tempo"}),
        ("foraõ", {"gra": "forão", "mod": "foram"}),
        ("elle", {"mod": "ele"}),
        ("q̃", {"exp": "que"}),
        ("m.to", {"exp": "muito"}),
        ("daPiedade", {"seg": "da Piedade"}),
        ("diserãome", {"seg": "diserão me", "mod": "disseram-me"}),
        ("man-\ndou", {"jun": "man-dou", "gra": "mandou"}),
        ("ter=\nra", {"jun": "ter=ra", "gra": "terra"}),
        ("dinhei\nro", {"jun": "dinheiro"}),
        ("dar-\nlhe", {"jun": "dar-lhe"}),
        ("ma-\nnei-\nra", {"jun": "ma-nei-ra", "gra": "maneira"}),
        ("Xiqui-\ntraba", {"jun": "Xiqui-traba", "gra": "Xiquitraba"}),
        ("por\nisso", {}),
        ("V.M.", {}),
        ("el Rey", {"jun": "elRey", "gra": "elRei", "mod": "El-Rei"}),
    ],
)
def test_each_change_is_made_at_its_level(desk, word, editions):
    letter = desk(f"Ontem {word} aly na caza")
    letter.edit_automatically()
    assert letter.editions(1) == editions
    assert all(edition.by_machine for edition in letter.text.tokens[1].editions)


def test_a_profile_with_other_levels_gets_the_form_at_its_last(desk):
    letter = desk("q̃ diſſe", profile=replace(tycho_profile(), levels=(Level("norm"),)))
    letter.edit_automatically()
    assert [letter.editions(0), letter.editions(1)] == [{"norm": "que"}, {"norm": "disse"}]


def test_a_persons_edition_and_a_foreign_word_are_never_touched(desk):
    letter = desk("elle foy hum anno")
    letter.edit(0, "elle mesmo", "gra")
    letter.document.apply(rewrite(letter.text, {3: letter.text.tokens[3]._replace(language="la")}))
    letter.edit_automatically()
    assert letter.reads() == "elle mesmo foi um anno"


def test_a_page_is_edited_alone(desk):
    letter = desk("elle foy @pag@ hum anno")
    letter.edit_automatically(span=letter.text.page_range(1))
    assert letter.reads() == "elle foy um ano"


def test_a_rejection_is_remembered_there_and_for_the_same_word(desk):
    letter = desk("hum anno man-\ndou outro anno")
    letter.edit_automatically()
    letter.document.apply(reject(letter.text, [1, 2], letter.profile))
    assert letter.reads() == "um anno man- dou outro ano"
    letter.edit_automatically()
    assert letter.reads() == "um anno man- dou outro anno"
    assert "ano" not in [suggestion.form for suggestion in letter.suggest(1)]


def test_changes_are_grouped_until_confirmed(desk):
    letter = desk("Hum anno e hum dia")
    letter.edit_automatically()
    changes = unconfirmed_changes(letter.text, letter.profile)
    assert [(c.original, c.form, sorted(at for _c, at in c.places)) for c in changes] == [
        ("Hum", "Um", [0, 3]),
        ("anno", "ano", [1]),
    ]
    assert len(letter.adviser.own) == 0
    letter.document.apply(confirm(letter.text, [0, 3]))
    assert [change.form for change in unconfirmed_changes(letter.text, letter.profile)] == ["ano"]
    assert "hum" in letter.adviser.own


PIECES = ["hum ", "man-\n", "dou ", "q̃ ", "Elle ", ". ", "ter=\n", "@pag@ ", "daPiedade ", "\n\n", "İ", "ß-\n", "_ "]


@given(st.lists(st.sampled_from(PIECES), max_size=12))
def test_the_source_survives_and_one_edit_undoes_it_all(desk, pieces):
    letter = desk("".join(pieces))
    before, source = list(letter.text.tokens), transcription(letter.text)
    undo = letter.edit_automatically()
    assert transcription(letter.text) == source
    undo = letter.document.apply(reject(letter.text, range(len(letter.text.tokens)), letter.profile)) + undo
    assert transcription(letter.text) == source
    assert not any(token.editions for token in letter.text.tokens)
    letter.document.apply(undo)
    assert letter.text.tokens == before


def test_a_list_whose_lines_end_in_hyphens_is_not_joined_into_one_word(desk):
    letter = desk("pam-\nvinho-\nsal-\n" * 4)
    letter.edit_automatically()
    assert max(len(token.parts) for token in letter.text.tokens) == 4
