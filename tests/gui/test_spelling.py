from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QPushButton, QRadioButton

from edictor.document.profile import tycho_profile
from edictor.gui.spelling.revision import RevisionPanel
from edictor.gui.spelling.strip import SuggestionStrip


def open_on_edition(editor, source, profile=None):
    editor.open(source, profile)
    editor.window.show_tab("edition")
    return editor.window.findChild(SuggestionStrip)


def wait_for_suggestion(editor, strip, form):
    first = strip.chips[0]
    editor.qtbot.waitUntil(lambda: first.isVisible() and first.form.text() == form, timeout=30_000)
    return first.note.text()


def unconfirmed(editor):
    return [token.original for token in editor.tokens if any(edition.by_machine for edition in token.editions)]


def click(editor, dialog, label):
    button = next(each for each in dialog.findChildren(QPushButton) if each.text() == label)
    editor.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)


@pytest.fixture
def edited(editor):
    open_on_edition(editor, "Hum anno e hum dia na caza")
    editor.press("Ctrl+Shift+A")
    editor.finish_work()
    return editor


def test_one_key_accepts_and_moves_on(editor):
    wait_for_suggestion(editor, open_on_edition(editor, "Elle man-\ndou hum"), "Ele")
    editor.press("F7", "F7", "F7")
    assert (editor.forms(), unconfirmed(editor)) == ("Ele mandou um", [])


def test_what_was_just_typed_is_suggested_next(editor):
    strip = open_on_edition(editor, "huma huma")
    wait_for_suggestion(editor, strip, "uma")
    editor.type("hua\n")
    assert "this document" in wait_for_suggestion(editor, strip, "hua")
    editor.qtbot.mouseClick(strip.chips[0], Qt.MouseButton.LeftButton)
    assert editor.forms() == "hua hua"


def test_automatic_edition_is_one_undo_step(edited):
    assert edited.forms() == "Um ano e um dia na casa"
    edited.press("Ctrl+Z")
    assert edited.forms() == "Hum anno e hum dia na caza"


def test_revising_in_reading_order(edited):
    edited.press("F7", "Shift+F7", "Ctrl+D", "F7")
    assert (edited.forms(), unconfirmed(edited)) == ("Um anno e um dia na casa", ["caza"])
    assert edited.workspace.token.original == "caza"


def test_revising_in_the_table(edited):
    edited.press("Ctrl+R")
    panel = edited.window.findChild(RevisionPanel)
    panel.groups.sortByColumn(0, Qt.SortOrder.DescendingOrder)
    assert panel.contexts.model().rowCount() == 2
    edited.press("Return")
    assert unconfirmed(edited) == ["anno", "caza"]
    edited.press("Del")
    assert edited.forms() == "Um ano e um dia na caza"
    edited.qtbot.mouseClick(panel.accept_above, Qt.MouseButton.LeftButton)
    assert (edited.forms(), unconfirmed(edited)) == ("Um ano e um dia na caza", [])


def test_a_lexicon_learnt_and_corrected_serves_the_next_document(editor):
    open_on_edition(editor, "xpto")
    editor.type("Christo\n")

    def learn_and_correct(browser):
        click(editor, browser, "Learn from this document")
        browser.table.setFocus()
        browser.table.setCurrentIndex(browser.table.model().index(0, 8))
        editor.press("F2", "Ctrl+A")
        editor.type("Messias\n")
        editor.qtbot.wait(10)
        click(editor, browser, "Save")

    editor.in_dialog(learn_and_correct)
    editor.run("project_lexicon")
    assert "project lexicon" in wait_for_suggestion(editor, open_on_edition(editor, "xpto vive"), "Messias")


def test_a_missing_model_is_named(editor):
    strip = open_on_edition(editor, "hum", replace(tycho_profile(), spelling_model="gone.spelling"))
    editor.qtbot.waitUntil(lambda: "gone.spelling" in strip.note.text(), timeout=30_000)


def test_a_model_trained_on_the_document_becomes_its_model(editor, tmp_path, monkeypatch):
    open_on_edition(editor, "Wee haue the kyng. " * 50)
    editor.type("We")
    editor.in_dialog(lambda dialog: dialog.accept())
    editor.press("Ctrl+Return")
    path = tmp_path / "english.spelling"
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_arguments: (str(path), ""))
    editor.in_dialog(lambda dialog: (dialog.findChildren(QRadioButton)[1].click(), dialog.accept()))
    editor.run("spelling_model")
    told = editor.answer("OK")
    editor.qtbot.waitUntil(lambda: bool(told), timeout=60_000)
    assert "50 sentences" in told[0]
    assert path.exists() and editor.workspace.profile.spelling_model == str(path.resolve())
