from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from edictor.transcription.rendering import transcription


def test_a_new_transcription_is_structured_and_comes_back_letter_for_letter(editor):
    QTest.mouseClick(editor.window.centralWidget().currentWidget().buttons["new"], Qt.MouseButton.LeftButton)
    editor.type("V. M.ce  ſabe,\u00a0q̃ vai.")
    editor.press("Ctrl+Return")
    editor.type("Fim")
    editor.press("Ctrl+Alt+G")
    assert editor.window.tab_name == "edition"
    assert editor.visible_rows() == ["V. M.ce ſabe , q̃ vai .", "Fim"]
    assert editor.workspace.cursor == 0
    assert transcription(editor.workspace.text) == "V. M.ce  ſabe,\u00a0q̃ vai.\n@pag@\nFim"


def test_going_back_to_the_transcription_keeps_the_editions(editor):
    editor.open("hum dia chuuoso")
    editor.type("um\n\nchuvoso\n")
    editor.select("dia")
    editor.press("Ctrl+PgUp")
    editor.type("bom ")
    editor.press("Ctrl+PgDown")
    assert editor.forms() == "um bom dia chuvoso"


def test_undo_goes_on_from_the_typing_into_the_document(editor):
    editor.open("hum dia")
    editor.type("um\n")
    editor.press("Ctrl+PgUp", "End")
    editor.type("s")
    field = editor.window.tabs["transcription"].editor
    editor.press("Ctrl+Z")
    assert (field.source, editor.forms()) == ("hum dia", "um dia")
    editor.press("Ctrl+Z")
    assert editor.forms() == "hum dia"


def test_a_long_text_is_revised_a_stretch_at_a_time(editor):
    source = "\n".join(f"linha {number} do livro" for number in range(3000))
    editor.open(source)
    editor.workspace.go_to(4 * 1500)
    editor.press("Ctrl+PgUp")
    tab = editor.window.tabs["transcription"]
    assert len(tab.editor.source) < len(source) / 3
    editor.type("nova ")
    QTest.mouseClick(tab.later, Qt.MouseButton.LeftButton)
    QApplication.processEvents()
    assert transcription(editor.workspace.text) == source.replace("linha 1500 ", "nova linha 1500 ")
    assert "linha 1750 " in tab.editor.source


def test_looking_at_a_transcription_is_no_change(editor):
    editor.run("new")
    assert not editor.window.isWindowModified()
    editor.open("hum dia")
    editor.press("Ctrl+PgUp", "End")
    assert (editor.window.isWindowModified(), editor.workspace.token.original) == (False, "dia")
    editor.type("s")
    assert editor.window.isWindowModified()
