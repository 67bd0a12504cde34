import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from edictor.gui.rules.panel import RulesPanel
from tests.rules.documents import ARTICLE, tag_values, tagged

TEXT = "a/D-F horas/N-P *a/P pés/N-P *a/P dias/N-P *a/D-F casas/N-P a/D-F mãos/N-P a/D-F mão/N"


@pytest.fixture
def panel(editor):
    editor.window.files.show(tagged(TEXT))
    assert editor.window.findChild(RulesPanel) is None
    editor.window.show_tab("edition")
    editor.press("F11")
    return editor.window.findChild(RulesPanel)


def write(editor, panel, rules):
    panel.editor.setFocus()
    editor.press("Ctrl+A")
    editor.type(rules)
    editor.qtbot.waitUntil(lambda: panel.preview is not None)


def rows(panel):
    model = panel.results.table.model()
    return [[model.index(row, column).data() for column in (3, 4, 5)] for row in range(model.rowCount())]


def click(button):
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)


def test_a_rule_is_previewed_applied_and_undone(editor, panel):
    before = tag_values(editor.workspace.document)
    write(editor, panel, ARTICLE)
    assert rows(panel)[1] == ["a", "mãos a mão", "D-F → P"] and len(rows(panel)) == 2
    assert panel.results.agreement.text() == "Agrees with 2 of 3 confirmed tags (66%)."
    assert tag_values(editor.workspace.document) == before
    editor.press("Ctrl+Return")
    assert tag_values(editor.workspace.document) == "P N-P P N-P P N-P D-F N-P P N-P D-F N"
    editor.press("Ctrl+Z")
    assert tag_values(editor.workspace.document) == before


def test_a_row_leads_to_its_word_and_can_be_spared(editor, panel):
    write(editor, panel, ARTICLE)
    panel.results.table.setFocus()
    editor.press("Down", "Space")
    assert editor.workspace.cursor == 8
    write(editor, panel, ARTICLE + "# the tick outlives a new preview")
    click(panel.apply_button)
    assert tag_values(editor.workspace.document) == "P N-P P N-P P N-P D-F N-P D-F N-P D-F N"


def test_applying_does_not_wait_for_the_preview(editor, panel):
    editor.type("Single: N\nCorr: tag:NPR")
    editor.press("Ctrl+Return")
    assert tag_values(editor.workspace.document).endswith("D-F NPR")


def test_a_pattern_alone_searches(editor, panel):
    write(editor, panel, "PRP NOUN")
    assert [row[0] for row in rows(panel)] == ["a pés", "a dias"]
    assert not panel.apply_button.isEnabled() and not panel.keep_button.isEnabled()
    write(editor, panel, "Single: D-F [N]")
    assert rows(panel) == [["a", "mão", "D-F"]]


def test_a_mistake_is_shown_in_place(editor, panel):
    editor.type("Single: NUON")
    editor.qtbot.waitUntil(lambda: "column" in panel.notice.text())
    assert panel.notice.text() == "Line 1, column 9: there is no tag or category “NUON”. Did you mean “NOUN”?"
    assert not panel.apply_button.isEnabled()


def test_keeping_rules_never_drops_earlier_ones_unasked(editor, panel):
    other = "Single: N\nCorr: tag:NPR"
    write(editor, panel, ARTICLE)
    click(panel.keep_button)
    assert editor.workspace.profile.correction_rules == ARTICLE
    write(editor, panel, other)
    editor.answer("Add")
    click(panel.keep_button)
    assert editor.workspace.profile.correction_rules == ARTICLE + other


def test_each_example_of_the_menu_runs(editor, panel):
    panel.menu.aboutToShow.emit()
    for action in panel.menu.actions()[:4]:
        action.trigger()
        editor.qtbot.waitUntil(lambda: panel.preview is not None)
        assert panel.results.isVisible()
