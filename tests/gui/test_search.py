import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from edictor.document.document import Document
from edictor.formats.native import save
from edictor.gui.search.folder import FolderSearch
from edictor.gui.search.panel import SearchPanel
from edictor.transcription.rendering import transcription
from tests.formats.exports.samples import Sample, letter


def panel_of(editor):
    return editor.window.findChild(SearchPanel)


def wait_for_status(editor, text):
    editor.qtbot.waitUntil(lambda: panel_of(editor).status.text() == text)


def click_row(editor, table, row):
    middle = table.visualRect(table.model().index(row, 3)).center()
    editor.qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=middle)


def test_find_goes_forwards_backwards_and_around(editor):
    editor.open("Hum dia, hum anno, hum mez")
    editor.press("Ctrl+F")
    editor.type("hum")
    visited = []
    for key in ("Return", "Return", "Esc", "F3", "F3", "Shift+F3", "Shift+F3", "Shift+F3"):
        editor.press(key)
        visited.append(editor.workspace.cursor)
    assert visited == [0, 3, 3, 6, 0, 6, 3, 0]


def test_the_concordance_follows_edits_and_jumps_into_other_texts(editor):
    editor.window.files.show(Sample("hum dia", "mais hum dia").document)
    editor.press("Ctrl+F")
    editor.type("um dia")
    wait_for_status(editor, "2 matches")
    click_row(editor, panel_of(editor).table, 1)
    assert (editor.workspace.text, editor.workspace.selection) == (editor.workspace.document.texts[1], range(1, 3))
    editor.workspace.change_token(editor.workspace.token._replace(original="o"), "Correct")
    wait_for_status(editor, "1 match")


def test_a_tag_is_found_whole_and_shown_in_morphology(editor):
    editor.window.files.show(letter().tag("Auiso", "NPR-P").document)
    editor.press("Ctrl+F")
    panel_of(editor).bar.choose("tag")
    editor.type("NPR\n")
    assert (editor.window.tab_name, editor.workspace.token.original, editor.workspace.segment) == (
        "morphology",
        "Oſnr",
        1,
    )


def test_earlier_queries_come_back_and_a_bad_one_is_explained(editor):
    editor.open("hum (dia)")
    editor.press("Ctrl+F")
    editor.type("(d\n")
    editor.press("Ctrl+F")
    editor.type("hum\n")
    editor.press("Down")
    panel = panel_of(editor)
    assert panel.bar.query.text == "(d"
    panel.bar.switches["is_regex"].click()
    editor.qtbot.waitUntil(panel.problem.isVisible)
    assert "mistake" in panel.problem.text()


def test_replace_all_leaves_unticked_matches_and_is_one_step(editor):
    editor.open("hum dia, Hum anno, hum mez")
    editor.press("Ctrl+H")
    editor.type("hum\t")
    editor.type("um")
    editor.in_dialog(lambda dialog: editor.press("Space", "Return"))
    panel_of(editor).replace_all_button.click()
    assert editor.forms() == "hum dia , Um anno , um mez"
    editor.run("undo")
    assert editor.forms() == "hum dia , Hum anno , hum mez"


@pytest.mark.parametrize("tab", ["edition", "transcription"])
def test_replace_shows_a_match_before_changing_it_and_never_finds_its_own_work(editor, tab):
    editor.open("a b a b a")
    editor.window.show_tab(tab)
    editor.press("Ctrl+H")
    editor.type("a\taa\n")
    assert editor.forms() == "a b a b a"
    editor.type("\n\n")
    assert editor.forms() == "aa b aa b a"


def test_the_transcription_is_searched_as_typed_and_keeps_its_annotation(editor):
    editor.window.files.show(Sample("hum | dia").edit("hum", mod="um").document)
    editor.window.show_tab("transcription")
    editor.press("Ctrl+End")
    editor.type(" | bom")
    editor.press("Ctrl+H")
    editor.type("bo\n")
    assert editor.window.tabs["transcription"].editor.textCursor().selectedText() == "bo"
    panel_of(editor).bar.switches["is_regex"].click()
    editor.press("Ctrl+H")
    editor.type(" \\| \t\\n")
    editor.in_dialog(lambda dialog: editor.press("Return"))
    panel_of(editor).replace_all_button.click()
    assert (transcription(editor.workspace.text), editor.forms()) == ("hum\ndia\nbom", "um dia bom")


def test_a_folder_is_searched_past_a_bad_file_and_a_hit_opens_its_document(editor, tmp_path):
    (tmp_path / "sub").mkdir()
    save(letter().document, tmp_path / "sub" / "carta.xml")
    save(Document(), tmp_path / "vazio.xml")
    (tmp_path / "broken.xml").write_text("<document><body>")
    editor.run("search_folder")
    dialog = editor.window.findChild(FolderSearch)
    dialog.folder.setText(str(tmp_path))
    editor.qtbot.keyClicks(dialog.bar.field, "cheios\r")
    assert dialog.status.text().startswith("1 match  ·  2 files searched")
    assert dialog.problems_button.isVisible()
    dialog.copy_button.click()
    assert QApplication.clipboard().text().split("\t")[::2] == ["carta, 2", "cheios", "cheos"]
    click_row(editor, dialog.table, 0)
    editor.qtbot.keyClick(dialog.table, Qt.Key.Key_Return)
    assert (editor.window.files.name, editor.workspace.token.original) == ("carta.xml", "cheos")
