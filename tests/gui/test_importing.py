import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QFileDialog

from edictor.gui.importing.mismatches import MismatchPanel

PAGE = "<PcGts><Page><TextRegion><TextEquiv><Unicode>{}</Unicode></TextEquiv></TextRegion></Page></PcGts>"


@pytest.fixture
def chosen(tmp_path, monkeypatch):
    """The file that the user picks in any file dialog, or its folder."""
    path = tmp_path / "1"
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path))
    return path


def tags(editor):
    return [token.tag(0).value for token in editor.tokens]


def test_imported_tags_list_their_mismatches_and_undo_at_once(editor, chosen):
    editor.open("o rei viu o mar azul hoje")
    chosen.write_text("o/D rei/N via/VB-D o/D mar/N hoje/ADV")
    editor.run("import_tags")
    assert tags(editor) == ["D", "N", "", "D", "N", "", "ADV"]
    panel = editor.window.findChild(MismatchPanel)
    assert panel.summary.text() == "5 tags were merged. 2 places do not match."
    panel.table.selectRow(0)
    editor.press("Down")
    assert editor.workspace.token.original == "azul"
    editor.run("undo")
    assert not any(tags(editor))


def test_revised_tags_are_replaced_only_with_leave(editor, chosen):
    editor.open("o rei")
    chosen.write_text("o/D rei/N")
    editor.run("import_tags")
    chosen.write_text("o/D rei/NPR")
    for button, tag in (("Cancel", "N"), ("Replace", "NPR")):
        editor.answer(button)
        editor.run("import_tags")
        assert tags(editor) == ["D", tag]


def test_a_further_text_is_added_and_a_bad_file_changes_nothing(editor, chosen):
    editor.open("primeiro")
    chosen.write_text("<TEI><text><body><p>segun")
    said = editor.answer("OK")
    editor.run("import_text")
    assert "breaks off" in said[0]
    chosen.write_text("<TEI><text><body><p>segundo</p></body></text></TEI>")
    editor.run("import_text")
    assert editor.forms() == "segundo"
    assert [text.tokens[0].id for text in editor.workspace.document.texts] == ["1", "2"]
    editor.run("undo")
    assert (editor.forms(), len(editor.workspace.document.texts)) == ("primeiro", 1)


def test_a_folder_of_pages_opens(editor, chosen):
    chosen.write_text(PAGE.format("um"))
    chosen.with_name("2").write_text(PAGE.format("dois"))
    editor.run("import_folder")
    assert (editor.forms(), editor.workspace.text.page_starts) == ("um dois", [0, 1])


def test_a_dropped_file_opens(editor, chosen):
    chosen.write_text("o/D rei/N")
    dropped = QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(str(chosen))])
    buttons = (Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    editor.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, dropped, *buttons))
    editor.qtbot.waitUntil(lambda: tags(editor) == ["D", "N"])
