"""The manual's tutorial, step by step, on the example."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import edictor
from edictor.gui.help.manual import Manual


def test_the_tutorial_leads_from_the_example_to_a_saved_and_tagged_edition(editor, tmp_path):
    editor.run("example")
    editor.press("Ctrl+PgUp", "Ctrl+End")
    editor.type("\n\nJoanna Maria da Sylveyra")
    editor.run("generate_structure")
    original = editor.forms("orig")
    assert original.endswith("lhe quer Joanna Maria da Sylveyra")

    editor.press("Ctrl+Home")
    editor.select("goſto")
    editor.type("gosto\n")
    editor.select("hum")
    editor.type("um")
    editor.in_dialog(lambda dialog: editor.press("Return"))
    editor.press("Ctrl+Return")
    editor.select("cai-")
    editor.press("F4")
    editor.press("Return")
    editor.select("hade")
    editor.type("há de\n")
    editor.press("Ctrl+Shift+A")
    editor.finish_work()
    assert "tive um grande gosto" in editor.forms()
    assert "duas caixas de açúcar e um barril" in editor.forms()

    editor.press("Ctrl+T")
    editor.finish_work()
    assert editor.window.tab_name == "morphology"
    editor.press("Tab", "1", "Shift+Return")
    assert any(tag.confirmed for token in editor.tokens for tag in token.tags)

    editor.in_dialog(lambda dialog: editor.press("Ctrl+A") or editor.type(f"{tmp_path / 'carta'}\n"))
    editor.press("Ctrl+S")
    saved = edictor.open(tmp_path / "carta.xml")
    assert editor.forms("orig") == original
    assert "duas cai-\nxas de aſſucar" in saved.text("orig")
    assert [token.tags for token in saved.tokens() if token.form() == "caixas"] == [["N-P"]]


def test_the_manual_opens_offline_and_its_links_work(editor):
    editor.press("F1")
    browser = editor.window.findChild(Manual).browser
    browser.setFocus()
    for key in (Qt.Key.Key_Tab, Qt.Key.Key_Tab, Qt.Key.Key_Return):
        QTest.keyClick(browser, key)
    assert browser.toPlainText().startswith("From facsimile to export")
