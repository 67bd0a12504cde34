from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QPushButton

from edictor import i18n
from edictor.document.editions import with_edition
from edictor.document.parts import Tag
from edictor.document.profile import Level, Subtype, default_profile, tycho_profile
from edictor.formats.legacy_preferences import read_profile
from edictor.gui.preferences.dialog import PreferencesDialog
from edictor.gui.theme import colour


@pytest.fixture
def preferences(editor):
    def open_dialog():
        dialog = PreferencesDialog(editor.window)
        dialog.setModal(True)
        dialog.show()
        return dialog

    return open_dialog


def page(dialog, title):
    dialog.contents.setCurrentItem(dialog.contents.findItems(title, Qt.MatchFlag.MatchExactly)[0])
    QApplication.processEvents()
    return next(each for each in dialog.pages if each.title == title)


def press(owner, label):
    button = next(each for each in owner.findChildren(QPushButton) if each.text().replace("&", "") == label)
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)


def codes(profile):
    return " ".join(level.code for level in profile.levels)


def edit(editor, code, form):
    workspace = editor.workspace
    workspace.change_token(with_edition(workspace.token, code, form, workspace.profile), "")


@pytest.mark.parametrize("language", ["en", "pt_BR"])
def test_ok_with_no_change_changes_nothing_in_either_language(editor, language):
    editor.open("hum dia", replace(tycho_profile(), levels=(Level("gra", "Grafia"), Level("mod")), tagset=("A B",)))
    i18n.set_language(language)
    try:
        editor.in_dialog(lambda dialog: dialog.accept())
        editor.run("preferences")
    finally:
        i18n.set_language("")
    assert not editor.workspace.is_modified


def test_every_page_goes_into_one_undo_step(editor, preferences):
    editor.open("hum dia")
    dialog = preferences()
    levels = page(dialog, "Edition levels")
    press(levels, "Add")
    editor.type("lex\tLexical")
    press(levels, "Move up")
    press(page(dialog, "Subtypes"), "Add")
    editor.type("gloss\t \tcolor: red")
    tags = page(dialog, "Tagset")
    tags.tags.setPlainText("N\nVB \nN")
    tags.allow_new.click()
    page(dialog, "Abbreviations and expressions").expressions.setPlainText("Vossa Mercê\n")
    press(page(dialog, "Metadata fields"), "Add")
    editor.type("Fonte\tCota")
    page(dialog, "Brackets").fields["supplied"][0].setText("⟨")
    press(dialog, "OK")
    profile = editor.workspace.profile
    assert codes(profile) == "jun seg gra exp cor pun crx lex mod"
    assert profile.level("lex").name == "Lexical"
    assert profile.subtypes[-1] == Subtype("token", "gloss", True, "color: red")
    assert (profile.tagset, profile.allow_new_tags, profile.expressions) == (("N", "VB"), False, ("Vossa Mercê",))
    assert (profile.metadata_fields, profile.brackets_for("supplied")) == ((("Fonte", "Cota"),), ("⟨", "]"))
    editor.press("Ctrl+Z")
    assert editor.workspace.profile == default_profile() == tycho_profile()


def test_fixed_levels_and_levels_in_use_stay(editor, preferences):
    editor.open("hum dia")
    edit(editor, "gra", "um")
    dialog = preferences()
    rows = page(dialog, "Edition levels").rows
    for row in (3, 2, 1):
        rows.table.setCurrentCell(row, 0)
        press(rows, "Remove")
        assert rows.remark.isVisible() == (row == 2)
    QTest.keyClicks(rows.cell(2, 0), "x")
    press(dialog, "OK")
    assert codes(editor.workspace.profile) == "jun seg gra cor pun crx mod"


@pytest.mark.parametrize(("code", "said"), [("mod", "twice"), ("a b", "needs a code"), ("orig", "the original")])
def test_a_bad_code_is_refused_and_the_dialog_stays(editor, preferences, code, said):
    editor.open("hum dia")
    dialog = preferences()
    press(page(dialog, "Edition levels"), "Add")
    editor.type(code)
    asked = editor.answer("OK")
    press(dialog, "OK")
    assert said in asked[0]
    assert dialog.isVisible()
    assert not editor.workspace.is_modified


def test_loading_old_preferences_keeps_levels_in_use_and_rules(editor, preferences, tmp_path, monkeypatch):
    path = tmp_path / "equipe.cfg"
    path.write_text("[Preferences]\neditiontypes = jun|Junção,seg|Segmentação,gra|Grafia,mod|Moderna\n", "utf-8")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    editor.open("q dia", replace(tycho_profile(), correction_rules="# ours"))
    edit(editor, "exp", "que")
    dialog = preferences()
    press(dialog, "Load…")
    assert "Expansion" in dialog.status.text()
    dialog.as_default.click()
    press(dialog, "OK")
    profile = editor.workspace.profile
    assert (codes(profile), profile.top_level.name) == ("jun seg gra exp mod", "Moderna")
    assert (profile.correction_rules, editor.forms(), default_profile()) == ("# ours", "que dia", profile)


def test_tags_that_no_longer_fit_their_segments_are_kept_for_revision(editor, preferences):
    editor.open("deque dia")
    edit(editor, "seg", "de que")
    editor.workspace.change_token(editor.workspace.token._replace(tags=(Tag("P"), Tag("WPRO"))), "")
    dialog = preferences()
    page(dialog, "Edition levels").tagging_level.setCurrentText("Original")
    press(dialog, "OK")
    assert editor.tokens[0].tags == (Tag("P", stale=True), Tag("WPRO", stale=True))


def test_with_no_document_the_default_is_edited_and_a_damaged_one_mended(editor, preferences, user_folder):
    (user_folder / "default-profile.json").write_text("{")
    asked = editor.answer("OK")
    dialog = preferences()
    assert "damaged" in asked[0]
    page(dialog, "Abbreviations and expressions").abbreviations.setPlainText("Capp.")
    press(dialog, "OK")
    editor.run("new")
    assert editor.workspace.profile.abbreviations == ("Capp.",)


def test_the_theme_changes_at_once_and_cancel_takes_it_back(editor, preferences):
    light, dialog = colour("paper"), preferences()
    dialog.general.theme.setCurrentText("Dark")
    assert colour("paper") != light
    press(dialog, "Cancel")
    assert colour("paper") == light
    dialog = preferences()
    dialog.general.language.setCurrentText("Português (Brasil)")
    dialog.general.backup.click()
    press(dialog, "OK")
    settings = editor.window.settings
    assert (settings.get("language", ""), settings.get("files/backup", True)) == ("pt_BR", False)


def test_a_profile_is_saved_to_a_file_as_it_stands_in_the_dialog(editor, preferences, tmp_path):
    editor.open("hum dia")
    dialog = preferences()
    dialog.name.setText("Forais")
    editor.in_dialog(lambda chooser: (chooser.findChild(QLineEdit).setText(str(tmp_path / "equipe")), chooser.accept()))
    press(dialog, "Save to a file…")
    assert read_profile(tmp_path / "equipe.json") == replace(tycho_profile(), name="Forais")
    assert not editor.workspace.is_modified
