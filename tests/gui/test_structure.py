from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit, QPushButton, QToolButton

from edictor.document.document import Field, Group
from edictor.transcription.rendering import transcription


def sentences(editor):
    return [" ".join(editor.tokens[i].original for i in each.indices) for each in editor.workspace.text.sentences()]


def test_sentences_are_split_and_merged_by_key(editor):
    editor.open("foi e veio")
    editor.press("Ctrl+Alt+.")
    assert sentences(editor) == ["foi", "e veio"]
    editor.press("Right", "Ctrl+Shift+M")
    assert sentences(editor) == ["foi e veio"]


def test_tokens_are_inserted_moved_and_removed(editor):
    editor.open("hum dia")
    editor.in_dialog(lambda dialog: editor.type("em\n"))
    editor.press("Ctrl+Alt+I")
    assert editor.forms() == "em hum dia"
    editor.select("hum")
    editor.press("Alt+Shift+Right")
    assert editor.forms() == "em dia hum"
    editor.press("Shift+Del")
    assert editor.forms() == "em dia"


def test_a_break_goes_where_the_caret_is_put(editor):
    editor.open("terra noua")
    editor.in_dialog(lambda dialog: editor.press("Left", "Left", "Return"))
    editor.press("Ctrl+Alt+\\")
    assert transcription(editor.workspace.text) == "ter\nra noua"


def test_page_numbers_and_catchwords_leave_the_body(editor):
    editor.open("12r\nCarta que\nvai\n@pag@\nvai bem")
    editor.press("Ctrl+Alt+N")
    editor.select("vai")
    editor.run("make_catchword")
    assert "{vai}" in editor.visible_rows()
    assert [(token.original, token.place) for token in editor.tokens if token.place != "body"] == [
        ("12r", "header"),
        ("vai", "footer"),
    ]
    assert transcription(editor.workspace.text) == "Carta que\n@pag@\nvai bem"
    editor.press("Ctrl+Z", "Ctrl+Z")
    assert transcription(editor.workspace.text) == "12r\nCarta que\nvai\n@pag@\nvai bem"


def test_a_page_number_moves_between_header_and_footer(editor):
    editor.open("Carta")
    editor.in_dialog(lambda dialog: editor.type("12r\n"))
    editor.run("page_number")
    editor.in_dialog(lambda dialog: editor.press("Tab", "Down", "Return"))
    editor.run("page_number")
    assert [(token.original, token.place) for token in editor.tokens] == [("Carta", "body"), ("12r", "footer")]


def test_each_text_of_a_file_can_be_reached(editor):
    editor.open("Primeira.\n\nSegunda.")
    editor.select("Segunda")
    editor.run("start_text")
    assert editor.visible_rows() == ["Segunda ."]
    QTest.keyClick(editor.window.navigation.texts, Qt.Key.Key_Up)
    assert editor.visible_rows() == ["Primeira ."]
    editor.press("Ctrl+Z")
    assert (len(editor.workspace.document.texts), editor.forms()) == (1, "Primeira . Segunda .")


def test_comments_and_flags_are_listed_and_lead_to_their_tokens(editor):
    editor.open("hum dia. Outro anno")
    editor.select("anno")

    def on_the_sentence(dialog):
        dialog.owner.setCurrentIndex(1)
        editor.type("<b>tinta</b> fraca")
        editor.press("Ctrl+Return")

    editor.in_dialog(on_the_sentence)
    editor.press("Ctrl+K")
    editor.select("dia")
    editor.press("F8", "Ctrl+F8")
    assert editor.window.focusWidget().notes == [(1, "Flag", ""), (3, "Sentence", "<b>tinta</b> fraca")]
    editor.press("Down", "Down")
    assert editor.workspace.token.original == "Outro"


def test_metadata_groups_are_made_in_the_tab_and_undone(editor):
    editor.open("Carta")
    editor.press("Ctrl+Alt+M")
    editor.type("Bilhete")
    tab = editor.window.tabs["metadata"]
    QTest.mouseClick(tab.widget().findChild(QPushButton, "add group"), Qt.MouseButton.LeftButton)
    editor.type("fonte")
    QTest.keyClicks(tab.widget().findChild(QLineEdit, "name 0 0"), "Acervo")
    QTest.keyClicks(tab.widget().findChild(QLineEdit, "value 0 0"), "Particular")
    editor.press("Ctrl+PgUp")
    assert editor.workspace.text.block.get("title") == "Bilhete"
    assert editor.workspace.document.metadata == (Group("fonte", (Field("Acervo", "Particular"),)),)
    editor.run("undo")
    assert editor.workspace.document.metadata == ()


def test_a_special_character_is_typed_by_click_or_by_the_users_key(editor):
    editor.run("new")
    editor.press("Ctrl+Shift+K")
    long_s = next(button for button in editor.window.findChildren(QToolButton) if button.text() == "ſ")
    QTest.mouseClick(long_s, Qt.MouseButton.LeftButton)
    editor.in_dialog(lambda dialog: editor.press("Tab", "Ctrl+7") or dialog.accept())
    long_s.customContextMenuRequested.emit(long_s.rect().center())
    editor.press("Ctrl+7")
    assert editor.window.tabs["transcription"].editor.source == "ſſ"


def test_the_command_list_finds_and_runs_a_command(editor):
    editor.open("tam bem")
    editor.in_dialog(lambda dialog: editor.type("JOIN next\n"))
    editor.press("Ctrl+Shift+P")
    assert editor.forms() == "tambem"


def test_no_key_runs_two_commands_on_any_tab(editor):
    editor.open("hum dia")
    for tab in editor.window.tabs:
        editor.window.show_tab(tab)
        enabled = (command.action for command in editor.window.commands if command.action.isEnabled())
        keys = [key.toString(QKeySequence.SequenceFormat.PortableText) for each in enabled for key in each.shortcuts()]
        assert sorted(keys) == sorted(set(keys)), tab


def test_the_command_list_prefers_a_commands_own_name_and_runs_nothing_unasked(editor):
    editor.open("Carta que vai")
    for query in ("", "no such thing"):
        editor.in_dialog(lambda dialog, query=query: editor.type(query + "\n"))
        editor.press("Ctrl+Shift+P")
    editor.in_dialog(lambda dialog: editor.type("move selection footer\n"))
    editor.press("Ctrl+Shift+P")
    assert [token.place for token in editor.tokens] == ["body", "body", "footer"]


def test_a_table_opened_with_ctrl_still_down_has_its_row_selected(editor):
    editor.open("hum dia")
    editor.press("F8", "Ctrl+F8")
    table = editor.window.focusWidget()
    QTest.keyPress(editor.window.windowHandle(), Qt.Key.Key_Control, Qt.KeyboardModifier.ControlModifier)
    table.selectRow(0)
    table.selectRow(0)
    QTest.keyRelease(editor.window.windowHandle(), Qt.Key.Key_Control)
    assert table.selected_rows == [0]
