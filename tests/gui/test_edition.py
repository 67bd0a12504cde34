import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QInputMethodEvent, QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from edictor.document.edits import rewrite
from edictor.document.parts import Edition, Mark, Tag
from edictor.transcription.rendering import transcription


def test_a_word_costs_its_letters_and_enter(editor):
    editor.open("hum dia chuuoso")
    editor.type("um\n\nchuvoso\n")
    assert editor.visible_rows() == ["um dia chuvoso"]
    assert editor.forms("orig") == "hum dia chuuoso"
    assert [token.editions for token in editor.tokens[:2]] == [(Edition("mod", "um"),), ()]


@pytest.mark.parametrize("key", ["Tab", "Down", "Ctrl+Space", "Ctrl+PgUp", "Alt+Up", "F6", "Alt+End"])
def test_moving_away_keeps_what_was_typed(editor, key):
    editor.open("hum dia")
    editor.type("um")
    editor.press(key)
    assert editor.forms() == "um dia"


def test_a_click_elsewhere_keeps_what_was_typed_in_the_text_or_the_panel(editor):
    editor.open("hum dia chuuoso")
    editor.type("um")
    editor.select("chuuoso")
    editor.press("F6")
    editor.type("chuvoso")
    editor.select("dia")
    assert editor.forms() == "um dia chuvoso"


def test_escape_drops_the_typing(editor):
    editor.open("hum dia")
    editor.type("um")
    editor.press("Escape")
    assert editor.forms() == "hum dia"
    assert not editor.window.isWindowModified()


def test_a_composed_character_starts_the_typing(editor):
    editor.open("agoa")
    view = editor.window.tabs["edition"].view
    QApplication.sendEvent(view, QInputMethodEvent("´", []))
    composed = QInputMethodEvent()
    composed.setCommitString("á")
    QApplication.sendEvent(view, composed)
    editor.type("gua\n")
    assert editor.forms() == "água"


def test_altgr_types_its_character_instead_of_running_a_command(editor):
    editor.open("cr")
    altgr = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
    view = editor.window.tabs["edition"].view
    override = QKeyEvent(QEvent.Type.ShortcutOverride, Qt.Key.Key_C, altgr, "₢")
    override.ignore()
    QApplication.sendEvent(view, override)
    assert override.isAccepted()
    QApplication.sendEvent(view, QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_C, altgr, "₢"))
    editor.press("Return")
    assert editor.forms() == "₢"


def test_typing_only_spaces_is_a_segmentation(editor):
    editor.open("daPiedade anoua")
    editor.type("da Piedade\na nova\n")
    assert [token.editions for token in editor.tokens] == [(Edition("seg", "da Piedade"),), (Edition("mod", "a nova"),)]


def test_a_stray_key_never_changes_the_original_but_f2_corrects_it(editor):
    editor.open("hum dia")
    editor.press(*["Alt+Up"] * 8)
    editor.type("x")
    assert editor.forms("orig") == "hum dia"
    editor.press("F2")
    editor.type("a\n")
    assert editor.forms("orig") == "huma dia"


def test_the_panel_writes_several_levels_and_properties_in_one_step(editor):
    editor.open("Sereniſsimo rei")
    panel = editor.window.tabs["edition"].panel
    QTest.keyClicks(panel.forms["gra"], "Serenissimo")
    QTest.keyClicks(panel.forms["mod"], "Sereno")
    QTest.keyClicks(panel.language, "la")
    QTest.mouseClick(panel.apply_button, Qt.MouseButton.LeftButton)
    assert (editor.forms("exp"), editor.forms(), editor.tokens[0].language) == ("Serenissimo rei", "Sereno rei", "la")
    assert panel.original.text() == "rei"
    editor.press("Ctrl+Z")
    assert (editor.forms(), editor.tokens[0].language, panel.original.text()) == ("Sereniſsimo rei", "", "Sereniſsimo")


def test_joining_keeps_both_tokens_work_and_can_be_reversed(editor):
    editor.open("tam\nbem vem")
    editor.type("tão\nbém\n")
    before = list(editor.tokens)
    editor.select("tam")
    editor.press("F4")
    assert (editor.forms("jun"), editor.forms()) == ("tambem vem", "tãobém vem")
    assert transcription(editor.workspace.text) == "tam\nbem vem"
    editor.press("Shift+F4")
    assert editor.tokens == before


def accept(dialog):
    QTest.keyClick(dialog.table, Qt.Key.Key_Return)


def test_replace_all_leaves_earlier_tokens_alone_and_is_one_step(editor):
    editor.open("hum dia, hum anno, hum mez")
    editor.select("hum", 2)
    editor.type("um")
    editor.in_dialog(accept)
    editor.press("Ctrl+Return")
    assert editor.forms() == "hum dia , um anno , um mez"
    editor.press("Ctrl+Z")
    assert editor.forms() == "hum dia , hum anno , hum mez"


def test_replace_all_keeps_capitals_and_other_editions(editor):
    editor.open("Hum e hum e HUM e hum")
    editor.select("hum", 2)
    editor.type("uns\n")
    editor.select("hum")
    editor.type("um")

    def everywhere(dialog):
        QTest.keyClick(dialog.scope, Qt.Key.Key_Down)
        dialog.letter_case.click()
        assert dialog.table.ticked == [0, 1]
        accept(dialog)

    editor.in_dialog(everywhere)
    editor.press("Ctrl+Return")
    assert editor.forms() == "Um e um e UM e uns"


def test_replace_all_repeats_a_junction_only_where_ticked(editor):
    editor.open("de certo vem, de certo modo, de certo vai")
    editor.press("F4")

    def untick_first(dialog):
        QTest.keyClick(dialog.table, Qt.Key.Key_Space)
        accept(dialog)

    editor.in_dialog(untick_first)
    editor.press("Ctrl+Return")
    assert editor.forms() == "decerto vem , de certo modo , decerto vai"


def test_several_tokens_are_formatted_and_copied(editor):
    editor.open("hum dia, senhor")
    editor.press("Shift+Right", "Shift+Right", "Ctrl+I", "Ctrl+C")
    assert [token.formats for token in editor.tokens] == [("i",), ("i",), ("i",), ()]
    assert QApplication.clipboard().text() == "hum dia,"


def test_a_mark_on_part_of_a_token_shows_in_the_profiles_brackets(editor):
    editor.open("dereita")

    def mark_second_letter(dialog):
        editor.press("Home", "Right", "Shift+Right", "Tab", "Down", "Down", "Down", "Return")

    editor.in_dialog(mark_second_letter)
    editor.press("Ctrl+M")
    assert editor.tokens[0].marks == (Mark("supplied", 1, 2),)
    assert editor.visible_rows() == ["d[e]reita"]


def test_arrows_cross_rows_and_pages(editor):
    editor.open("um dois\ntres quatro @pag@ cinco seis")
    editor.run("follows_lines")
    assert editor.visible_rows() == ["um dois", "tres quatro", "cinco seis"]
    assert [row.label for row in editor.window.tabs["edition"].view.rows] == ["1", "2", "1"]
    editor.press("Right", "Down", "Down")
    assert (editor.workspace.token.original, editor.window.navigation.page.value()) == ("seis", 2)
    editor.press("Alt+PgUp")
    assert editor.workspace.cursor == 0


def test_a_long_text_without_breaks_is_laid_out_only_where_it_is_read(editor):
    editor.open(" ".join(f"w{number}" for number in range(20_000)))
    view = editor.window.tabs["edition"].view
    editor.press("Ctrl+End")
    assert editor.visible_rows()[-1].endswith("w19999")
    editor.press(*["PgUp"] * 3, *["Up"] * 30)
    shown = [placed.token for row in view.rows for placed in row.cells]
    assert shown == list(range(shown[0], shown[0] + len(shown)))
    assert editor.workspace.cursor in shown
    assert len(shown) < 1000


def test_after_correcting_an_original_the_next_word_typed_is_an_edition(editor):
    editor.open("hun anno")
    editor.window.tabs["edition"].panel.original.setFocus()
    editor.press("End", "Backspace")
    editor.type("m\nano\n")
    assert (editor.forms("orig"), editor.forms()) == ("hum anno", "hum ano")


def test_joining_proposes_to_drop_a_line_end_hyphen_but_not_a_clitics(editor):
    editor.open("Por-\ntugal dar-\nlhe")
    editor.press("F4", "Right", "F4")
    assert (editor.forms("jun"), editor.forms()) == ("Por-tugal dar-lhe", "Portugal dar-lhe")
    assert editor.tokens[0].edition("gra").by_machine


def test_replace_all_marks_the_tags_of_changed_words_stale(editor):
    editor.open("hum hum")
    tagged = {at: token.with_tag(0, Tag("N", 0.5, lemma="hum")) for at, token in enumerate(editor.tokens)}
    editor.workspace.apply(rewrite(editor.workspace.text, tagged), "")
    editor.type("um")
    editor.in_dialog(accept)
    editor.press("Ctrl+Return")
    assert [token.tags for token in editor.tokens] == [(Tag("N", 0.5, stale=True, lemma="hum"),)] * 2
