"""Junction, removal and Replace all keep everybody's work."""

import pytest

from edictor.document import junction, pages
from edictor.document import structure as edits
from edictor.document.document import Document
from edictor.document.editions import with_capitals_of, with_edition, with_format
from edictor.document.edits import Draft, rewrite
from edictor.document.parts import Comment, Edition, Mark
from edictor.document.profile import tycho_profile
from edictor.document.repetition import Repetition
from edictor.document.spacing import bracketed
from edictor.document.token import Token
from edictor.transcription.rendering import transcription
from edictor.transcription.structuring import structure

PROFILE, NOTE = tycho_profile(), (Comment("rever"),)


class Letter:
    def __init__(self, source):
        self.document = Document([structure(source, PROFILE)], PROFILE)
        self.text, self.apply = self.document.texts[0], self.document.apply
        self.tokens = self.text.tokens

    def change(self, at, **fields):
        self.apply(rewrite(self.text, {at: self.tokens[at]._replace(**fields)}))

    def comment_on(self, kind, at):
        self.apply(edits.set_block(self.text, at, self.text.block_at(kind, at)._replace(comments=NOTE)))

    def join(self, *indices):
        junction.draft_join(draft := Draft(self.text), indices, PROFILE)
        self.apply(draft.edit())

    def replace_all(self, at, before, after):
        repetition, draft = Repetition(before, after, PROFILE), Draft(self.text)
        matches = repetition.matches(self.text, at, match_case=False)
        repetition.draft(draft, [match for match in matches if match.ticked])
        self.apply(draft.edit())
        return matches


def test_joining_several_tokens_keeps_the_sentence_that_started_among_them():
    letter = Letter("a Gov. Sá e mais")
    letter.comment_on("sentence", 3)
    letter.join(1, 2, 3, 4)
    assert [sentence.block.comments for sentence in letter.text.sentences()] == [(), NOTE]


@pytest.mark.parametrize("action", ["join", "back", "on"])
def test_a_paragraph_that_loses_its_only_word_leaves_its_comments_on_it(action):
    letter = Letter("cai-\n\nxas\n\nFim")
    letter.comment_on("paragraph", 1)
    if action == "join":
        letter.join(0, 1)
    else:
        letter.apply(edits.move_token(letter.text, 1, -1 if action == "back" else 1)[0])
    assert [token.comments for token in letter.tokens if "xas" in token.original] == [NOTE]


def test_parting_keeps_what_was_set_on_the_joined_word():
    letter = Letter("de facto")
    letter.join(0, 1)
    letter.change(0, formats=("i",), language="la", flagged=True, drop_capital=True)
    letter.apply(junction.unjoin(letter.text, 0))
    assert [(t.formats, t.language, t.flagged, t.drop_capital) for t in letter.tokens] == [
        (("i",), "la", True, True),
        (("i",), "la", False, False),
    ]


def test_the_parts_of_a_junction_removed_in_1_0_do_not_come_back():
    letter = Letter("de certo")
    letter.change(0, parts=(Token("de"), Token("facto")), editions=(Edition("mod", "d"),))
    before = letter.tokens[0].editions
    letter.join(0, 1)
    letter.apply(junction.unjoin(letter.text, 0))
    assert letter.tokens[0].editions == before


def test_everything_can_be_removed_from_a_text_of_several_pages():
    letter = Letter("hum @pag@ dous @pag@ tres")
    letter.apply(pages.set_page_number(letter.text, 1, "header", "2"))
    letter.apply(edits.remove_tokens(letter.text, range(4)))
    assert letter.tokens == []


def test_removing_a_paragraphs_first_line_leaves_no_break_on_the_paragraph_before():
    letter = Letter("Carta\n\nhum dia\ne outro")
    letter.apply(edits.remove_tokens(letter.text, [1, 2]))
    assert transcription(letter.text) == "Carta\n\ne outro"


def test_a_page_number_keeps_its_format_and_if_unchanged_its_edition():
    letter = Letter("carta")
    letter.apply(pages.set_page_number(letter.text, 0, "header", "ij"))
    letter.change(0, editions=(Edition("mod", "2"),), formats=("i",))
    assert pages.set_page_number(letter.text, 0, "header", "ij") == ()
    letter.apply(pages.set_page_number(letter.text, 0, "header", "iij"))
    assert (letter.tokens[0].form_at(PROFILE.top_level), letter.tokens[0].formats) == ("iij", ("i",))


def test_replace_all_adds_a_format_without_taking_the_others_away():
    letter = Letter("hum e hum")
    letter.change(2, formats=("i",))
    letter.replace_all(0, letter.tokens[0], with_format(letter.tokens[0], "b", True))
    assert letter.tokens[2].formats == ("b", "i")


def test_replace_all_leaves_another_language_unticked():
    letter = Letter("si si si")
    letter.change(1, language="es")
    letter.replace_all(0, letter.tokens[0], letter.tokens[0]._replace(language="la"))
    assert [token.language for token in letter.tokens[1:]] == ["es", "la"]


def test_replace_all_joins_across_a_line_or_page_but_not_across_a_paragraph():
    letter = Letter("de certo, De\nCerto, de @pag@ certo, de\n\ncerto")
    letter.join(0, 1)
    after = with_edition(letter.tokens[0], "mod", "decerto", PROFILE)
    letter.replace_all(0, after._replace(editions=()), after)
    assert [token.form_at(PROFILE.level("jun")) for token in letter.tokens if token.original != ","] == [
        *("decerto", "DeCerto", "decerto", "de", "certo")
    ]


@pytest.mark.parametrize(
    ("source", "form", "model", "expected"),
    [
        ("hum", "um", "Hum", "Um"),
        ("HUM", "UM", "hum", "um"),
        ("HUM", "UM", "Hum", "Um"),
        ("hum", "um", "HUM", "UM"),
        ("VM", "Vossa Mercê", "Vm", "Vossa Mercê"),
        ("'te", "até", "'Te", "Até"),
        ("[h]um", "[u]m", "[H]um", "[U]m"),
        ("elrey", "el rey", "ElRey", "El Rey"),
        ("e", "e", "é", "e"),
        ("lixboa", "Lisboa", "Lixboa", "Lisboa"),
    ],
)
def test_each_match_keeps_its_capitals(source, form, model, expected):
    assert with_capitals_of(model, form, source) == expected


def test_brackets_close_where_1_0_shortened_the_original_under_a_mark():
    assert bracketed(Token("car", marks=(Mark("supplied", 1, 5),)), PROFILE) == "c[ar]"
